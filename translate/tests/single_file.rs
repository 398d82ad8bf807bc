//! How `solve` resolves names within one file.

use unstub_translate::pipeline::solve_file;
use unstub_translate::source::read_file;
use unstub_translate::store::Store;

/// The variants of every enum that the file's last stub reaches.
fn reached_variants(text: &str) -> Vec<String> {
    let source = read_file(text).unwrap().pop().unwrap().source.unwrap();
    let variants = source
        .definitions()
        .flat_map(|(_, definition)| match &definition.item {
            unstub_translate::source::Item::Enum(item) => Vec::from_iter(&item.variants),
            _ => Vec::new(),
        });
    variants.map(|variant| variant.ident.to_string()).collect()
}

/// Each stub's body on one line, or its error.
fn bodies(text: &str) -> Vec<String> {
    let results = solve_file(text, &Store::default()).unwrap().into_iter();
    let texts = results.map(|stub| {
        stub.result
            .map_or_else(|error| error.to_string(), |body| body.text(0))
    });
    texts
        .map(|text| text.split_whitespace().collect::<Vec<_>>().join(" "))
        .collect()
}

const TWO_OF_ONE_NAME: &str = "
    mod a { #[derive(Mirror)] pub enum T { InA } #[derive(Mirror)] enum U { Private } }
    mod b { #[derive(Mirror)] pub enum T { InB } #[derive(Mirror)] pub enum U { Public } pub use crate::a::T as V; }
";

fn reached_through(imports: &str, ty: &str) -> Vec<String> {
    let stub = format!("#[synthesize(examples = [f()])] fn f(x: {ty}) -> bool;");
    reached_variants(&format!(
        "{TWO_OF_ONE_NAME} mod user {{ {imports} {stub} }}"
    ))
}

#[test]
fn imports_lead_to_the_right_one_of_two_types() {
    assert_eq!(reached_through("", "super::b::T"), ["InB"]);
    assert_eq!(reached_through("use crate::a::T as R;", "R"), ["InA"]);
    assert_eq!(
        reached_through("use m::V; use crate::{b::{self as m}};", "V"),
        ["InA"]
    );
    assert_eq!(
        reached_through("use super::*; use a::*; use b::T;", "T"),
        ["InB"]
    );
    assert_eq!(reached_through("use crate::{a::*, b::*};", "U"), ["Public"]);
}

#[test]
fn a_name_that_is_not_in_scope_or_is_hidden_leads_nowhere() {
    assert!(reached_through("", "T").is_empty());
    assert!(reached_through("use crate::a::*; struct T;", "T").is_empty());
    assert!(
        reached_through(
            "use self::x::*; mod x { pub use super::*; } use P as Q; use Q as P;",
            "P"
        )
        .is_empty()
    );
}

#[test]
fn a_function_body_sees_its_own_items_first() {
    let text = "
        #[derive(Mirror)] enum T { Outer }
        #[derive(Mirror)] enum U { Shared }
        impl Any { fn method() { let _ = || { #[derive(Mirror)] enum T { Inner }
            if true { #[synthesize(examples = [f()])] fn f(t: T, u: U) -> bool {} } }; } }";
    assert_eq!(reached_variants(text), ["Inner", "Shared"]);
}

#[test]
fn cfg_is_decided_as_for_a_plain_build() {
    let text = r#"
        #[cfg(test)] #[derive(Mirror)] enum T { OnlyInTests }
        #[cfg(not(test))] #[derive(Mirror)] enum T { #[cfg(all())] On, #[cfg(feature = "x")] Off }
        #[synthesize(examples = [f()])] fn f(t: T) -> bool;"#;
    assert_eq!(reached_variants(text), ["On"]);
}

#[test]
fn a_body_names_types_as_its_module_can() {
    let text = "
        mod lamp {
            #[derive(Mirror)] pub enum Light { Off, On }
            #[derive(Mirror)] pub enum Lamp { Missing, Fitted(Light) }
            #[helper] pub fn fitted(on: bool) -> Lamp { Lamp::Fitted(if on { Light::On } else { Light::Off }) }
        }
        mod room {
            use crate::lamp::{Lamp as L, fitted};
            #[synthesize(examples = [lit(fitted(true)), !lit(fitted(false)), !lit(L::Missing)])]
            fn lit(lamp: L) -> bool;
        }";
    let body = &bodies(text)[0];
    assert!(
        body.contains("L::Fitted(") && body.contains("super::lamp::Light::O"),
        "{body}"
    );
}

#[test]
fn a_body_avoids_names_that_the_file_has_taken() {
    let text = "
        #[derive(Mirror)] enum Choice { Some, None }
        use Choice::*;
        #[synthesize(examples = [wrap(4) == std::option::Option::Some(4), wrap(9) == std::option::Option::Some(9)])]
        fn wrap(n: u8) -> Option<u8>;";
    assert_eq!(bodies(text), ["{ std::option::Option::Some(n) }"]);
}

#[test]
fn each_stub_has_its_own_result() {
    let text = "#!/usr/bin/env run
        #[helper] fn triple(n: u8) -> u8 { n * 3 }
        #[synthesize(examples = [a(1) == 3], using = [tripel])] fn a(n: u8) -> u8;
        #[synthesize(examples = [b(4) == 16, b(7) == 49])] fn b(n: u8) -> u8;
        macro_rules! m { () => { #[synthesize(examples = [c()])] fn c() -> bool; } }";
    let results = bodies(text);
    assert!(
        results[0].contains("did you mean `triple`?"),
        "{}",
        results[0]
    );
    assert_eq!(results[1], "{ n * n }");
    assert!(
        results[2].starts_with("`solve` cannot reach"),
        "{}",
        results[2]
    );
}

#[test]
fn deep_nesting_is_refused_by_name() {
    let parentheses = "(".repeat(100_000) + "1" + &")".repeat(100_000);
    for value in [
        parentheses,
        "-".repeat(100_000) + "1",
        "1 + ".repeat(100_000) + "1",
    ] {
        let text = format!("#[synthesize(examples = [f({value}) == 1])] fn f(n: i8) -> i8;");
        let error = solve_file(&text, &Store::default()).err().unwrap();
        assert!(
            error.to_string().contains("the limit on nesting is"),
            "{error}"
        );
    }
}
