//! The test that takes the place of a stub's examples.

use unstub_translate::store::Region;

use super::mentions;
use crate::layout;
use crate::source::{self, Site, SourceFile};
use crate::stub::Stub;

/// Its attributes and its signature.
pub fn head(stub: &Stub, file: &SourceFile, site: &Site) -> String {
    let mut head = String::new();
    for condition in &site.conditions {
        head += &format!("{}\n", &file.text[condition.clone()]);
    }
    head += "#[test]\n";
    if site.context.in_block {
        head += "#[allow(unnameable_test_items)] // It runs once it is moved to a module.\n";
    }
    let mut name = snake_case(stub.name()) + "_examples";
    while mentions(&file.text, &name) {
        name += "_too";
    }
    head + &format!("fn {name}()")
}

/// Its block. Comments among the examples and the properties stay beside them.
pub fn block(stub: &Stub, file: &SourceFile, site: &Site) -> String {
    let report = &stub.report;
    let assertions = if report.compared.iter().all(derives_comparison) {
        &report.assertions
    } else {
        &report.structural_assertions
    };
    let laws = site
        .law_gaps
        .windows(2)
        .map(|gaps| &file.text[gaps[0].end..gaps[1].start]);
    let (examples, tests) = assertions.split_at(assertions.len().saturating_sub(laws.len()));
    let tests: Vec<String> = tests.iter().zip(laws).map(as_typed).collect();
    let mut block = String::from("{");
    for (statements, gaps) in [(examples, &site.gaps), (&tests, &site.law_gaps)] {
        let mut gaps = gaps.iter().map(|gap| &file.text[gap.clone()]);
        for statement in statements {
            copy_comments(gaps.next(), &mut block);
            block += "\n    ";
            block += &layout::indent(statement, layout::UNIT, layout::UNIT);
        }
        copy_comments(gaps.next(), &mut block);
    }
    block + "\n}"
}

fn copy_comments(gap: Option<&str>, block: &mut String) {
    let gap = gap.unwrap_or_default().trim_start_matches(' ');
    for (index, line) in gap.strip_prefix(',').unwrap_or(gap).lines().enumerate() {
        match line.trim() {
            "" | "," => {}
            comment if index == 0 => *block += &format!(" {comment}"),
            comment => *block += &format!("\n    {comment}"),
        }
    }
}

/// The test of a law, with the law as it was typed if that has comments inside.
fn as_typed((test, law): (&String, &str)) -> String {
    match (
        test.split_once(" = "),
        law.contains("//") || law.contains("/*"),
    ) {
        (Some((name, rest)), true) => {
            let assertions = rest.find("\nassert!(holds(").unwrap_or(rest.len());
            format!("{name} = {law};{}", &rest[assertions..])
        }
        _ => test.clone(),
    }
}

/// Whether the type whose name is at `region` derives what `assert_eq!` needs. The macro cannot
/// tell, since a derive does not see the others in its list.
fn derives_comparison(region: &Region) -> bool {
    SourceFile::read(&region.file).is_ok_and(|file| {
        let derived = source::derives_of(&file, region.start);
        ["PartialEq", "Debug"]
            .iter()
            .all(|name| derived.iter().any(|found| found == name))
    })
}

/// `ApiError::from` as `api_error_from`.
fn snake_case(name: &str) -> String {
    let mut words = String::new();
    let mut after_lowercase = false;
    for character in name.replace("r#", "").chars() {
        if !character.is_alphanumeric() || (character.is_uppercase() && after_lowercase) {
            words.push(' ');
        }
        if character.is_alphanumeric() {
            words.extend(character.to_lowercase());
        }
        after_lowercase = !character.is_uppercase();
    }
    words.split_whitespace().collect::<Vec<_>>().join("_")
}

#[test]
fn test_names_are_snake_case() {
    assert_eq!(snake_case("ApiError::from"), "api_error_from");
    assert_eq!(snake_case("(u8, IO)::r#type_"), "u8_io_type");
}
