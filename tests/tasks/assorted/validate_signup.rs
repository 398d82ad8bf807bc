//! `validate_signup`: accepts a sign-up form or gives the first thing wrong with it.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
struct Form {
    name: String,
    age: u32,
    agreed: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Mirror)]
enum Problem {
    NoName,
    TooYoung(u32),
    NotAgreed,
}

#[helper]
fn form(name: &str, age: u32, agreed: bool) -> Form {
    Form { name: name.to_string(), age, agreed }
}

#[synthesize(examples = [
    validate_signup(form("ann", 34, true)) == Ok("ann".into()),
    validate_signup(form("bo", 18, true)) == Ok("bo".into()),
    validate_signup(form("", 40, true)) == Err(Problem::NoName),
    validate_signup(form("", 9, false)) == Err(Problem::NoName),
    validate_signup(form("cyrus", 17, true)) == Err(Problem::TooYoung(17)),
    validate_signup(form("dee", 12, false)) == Err(Problem::TooYoung(12)),
    validate_signup(form("eve", 52, false)) == Err(Problem::NotAgreed),
])]
fn validate_signup(input: Form) -> Result<String, Problem> {
    todo!()
}
