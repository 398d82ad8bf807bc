//! Texts of the examples that a body must not take for its own: in a label, and as keys.
use std::fmt;
use unstub::{Mirror, synthesize};

#[derive(Debug, Clone, PartialEq, Mirror)]
enum Upload {
    Queued,
    Sending { sent: u32, total: u32 },
    Done(u32),
    Failed(String),
}

#[synthesize]
impl fmt::Display for Upload {
    #[synthesize(examples = [
        Upload::Queued.to_string() == "queued",
        Upload::Sending { sent: 30, total: 120 }.to_string() == "30/120",
        Upload::Done(512).to_string() == "done (512 bytes)",
        Upload::Failed("timeout".to_string()).to_string() == "failed: timeout",
    ])]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        todo!()
    }
}

#[derive(Debug, Clone, PartialEq, Mirror)]
struct Signup {
    email: String,
    age: u32,
    agreed: bool,
}

#[derive(Debug, Clone, PartialEq, Mirror)]
enum Refusal {
    NoEmail,
    TooYoung(u32),
    NotAgreed,
}

#[synthesize(examples = [
    vet_signup(&Signup { email: "a@b.c".to_string(), age: 16, agreed: true }) == Ok(()),
    vet_signup(&Signup { email: "".to_string(), age: 12, agreed: false }) == Err(Refusal::NoEmail),
    vet_signup(&Signup { email: "k@l.m".to_string(), age: 15, agreed: false }) == Err(Refusal::TooYoung(15)),
    vet_signup(&Signup { email: "x@y.z".to_string(), age: 40, agreed: false }) == Err(Refusal::NotAgreed),
    vet_signup(&Signup { email: "p@q.r".to_string(), age: 9, agreed: true }) == Err(Refusal::TooYoung(9)),
    vet_signup(&Signup { email: "".to_string(), age: 33, agreed: true }) == Err(Refusal::NoEmail),
])]
fn vet_signup(form: &Signup) -> Result<(), Refusal> {
    todo!()
}
