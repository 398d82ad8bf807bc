//! unstub's messages, for a crate that has no marks and whose examples are its tests.

use syn::spanned::Spanned;
use syn::{BinOp, Expr};
use unstub_translate::diagnostic::Diagnostic;
use unstub_translate::report::Doubt;
use unstub_translate::store::{Finding, Region};

use super::code::Code;
use super::reading::Assertion;

/// Advice on the attributes, and what it comes to here.
const REWORDINGS: [(&str, &str); 8] = [
    ("name it in `using = [..]`", "offer it with `--using NAME`"),
    ("in `using = [..]`", "with `--using NAME`"),
    ("`budget = ", "`--budget "),
    ("`#[helper]` function", "function"),
    ("`#[helper]` constant", "constant"),
    ("`#[helper]`", "function"),
    ("in the helper `", "in `"),
    ("the helper `", "`"),
];

/// Advice that only a user of the attributes can follow.
const MARKS: [&str; 4] = ["Mirror", "#[synthesize]", "add `#[helper]`", "mark it"];

/// A diagnostic of the engine's. A place that was made up is taken to be `fallback`.
pub fn finding(code: &Code, error: &Diagnostic, fallback: &Region) -> Finding {
    let locate = |span| code.files.region(span).unwrap_or(fallback.clone());
    let mut finding = Finding::locate(error, &locate);
    finding.message = reword(&finding.message);
    for lines in [&mut finding.notes, &mut finding.helps] {
        lines.retain(|line| !MARKS.iter().any(|mark| line.contains(mark)));
        lines.iter_mut().for_each(|line| *line = reword(line));
    }
    finding
}

/// Whether all that is wrong with an example is that it does not call the stub.
pub fn is_about_another(error: &Diagnostic) -> bool {
    let beginnings = ["this example does not call", "this example is about"];
    beginnings.iter().any(|b| error.message.starts_with(b))
}

/// Whether all that is wrong with an example is that it is not about just one call.
pub fn is_about_calls(error: &Diagnostic) -> bool {
    let phrases = [
        "` twice",
        "cannot be called from inside",
        "needed to synthesize itself",
    ];
    phrases.iter().any(|phrase| error.message.contains(phrase))
}

/// For a mistake in the function itself, or in what its signature reaches.
pub fn cannot_fill(name: &str, at: &Region, mut cause: Finding) -> Finding {
    cause.message = format!("`{name}` cannot be filled: {}", cause.message);
    if cause.labels.is_empty() {
        cause = cause.at(at.clone());
    }
    cause
}

pub fn nothing_read(name: &str, at: &Region) -> Finding {
    Finding::new(format!("no assertion about `{name}` could be read"))
        .at(at.clone())
        .help("add one that spells out its arguments and its result")
}

pub fn unread(code: &Code, name: &str, assertion: &Assertion, error: &Diagnostic) -> Finding {
    let place = code.files.extent(assertion.site).unwrap_or_default();
    let cause = finding(code, error, &place);
    let reason = cause.message;
    let mut warning = Finding::new(format!(
        "an assertion about `{name}` was not read: {reason}"
    ));
    let elsewhere =
        |at: &Region| at.file != place.file || at.end < place.start || place.end < at.start;
    let culprit = cause.labels.into_iter().next().map(|label| label.0);
    warning.labels.push((place.clone(), String::new()));
    (warning.labels).extend(
        culprit
            .filter(elsewhere)
            .map(|at| (at, "because of this".into())),
    );
    warning
}

/// The doubt, with its question as assertions.
pub fn doubt(code: &Code, doubt: &Doubt, name: &syn::Ident, at: &Region) -> Finding {
    let doubt = Doubt {
        answers: assertions(doubt),
        ..doubt.clone()
    };
    let mut finding = finding(code, &doubt.warning(name), at);
    for help in &mut finding.helps {
        *help = (help.replace("add the example", "add to a test the assertion"))
            .replace("add this example", "add this assertion to a test");
    }
    finding
}

/// The answers to a doubt's question, as statements for a test.
pub fn assertions(doubt: &Doubt) -> Vec<String> {
    let statement = |answer: &String| assertion(answer.trim_end_matches(','));
    doubt.answers.iter().map(statement).collect()
}

fn assertion(example: &str) -> String {
    let text = |syntax: &dyn Spanned| example.get(syntax.span().byte_range()).unwrap_or(example);
    match syn::parse_str(example) {
        Ok(Expr::Binary(test)) if matches!(test.op, BinOp::Eq(_)) => {
            format!("assert_eq!({}, {});", text(&test.left), text(&test.right))
        }
        Ok(Expr::Block(steps)) => match steps.block.stmts.split_last() {
            Some((last, before)) => {
                let before = before.iter().map(|step| format!("{} ", text(step)));
                String::from_iter(before) + &assertion(text(last))
            }
            None => format!("assert!({example});"),
        },
        _ => format!("assert!({example});"),
    }
}

fn reword(text: &str) -> String {
    let reword = |text: String, (old, new): &(&str, &str)| text.replace(old, new);
    REWORDINGS.iter().fold(text.to_owned(), reword)
}

#[test]
fn an_example_becomes_an_assertion() {
    assert_eq!(assertion("f(\"é\") == [1]"), "assert_eq!(f(\"é\"), [1]);");
    assert_eq!(assertion("!g(2)"), "assert!(!g(2));");
    assert_eq!(
        assertion("{ let mut v = 1; f(&mut v); v == 2 }"),
        "let mut v = 1; f(&mut v); assert_eq!(v, 2);"
    );
}
