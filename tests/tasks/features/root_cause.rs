//! `root_cause`: the message of the innermost error in a chain.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
struct Failure {
    message: String,
    source: Option<Box<Failure>>,
}

#[helper]
fn base(message: &str) -> Failure {
    Failure { message: message.into(), source: None }
}

#[helper]
fn wrap(message: &str, source: Failure) -> Failure {
    Failure { message: message.into(), source: Some(Box::new(source)) }
}

#[synthesize]
impl Failure {
    #[synthesize(examples = [
        base("timed out").root_cause() == "timed out",
        wrap("cannot save", base("disk full")).root_cause() == "disk full",
        wrap("startup", wrap("bad config", base("no file"))).root_cause() == "no file",
        wrap("a", wrap("b", wrap("c", base("refused")))).root_cause() == "refused",
    ])]
    fn root_cause(&self) -> &str {
        todo!()
    }
}
