//! `token_from_char`: classifies one character of a glob pattern.
use unstub::{Mirror, synthesize};

#[derive(Debug, Clone, Copy, PartialEq, Mirror)]
enum Glob {
    AnyRun,
    AnyOne,
    Separator,
    Literal(char),
}

#[synthesize]
impl From<char> for Glob {
    #[synthesize(examples = [
        Glob::from('*') == Glob::AnyRun,
        Glob::from('?') == Glob::AnyOne,
        Glob::from('/') == Glob::Separator,
        Glob::from('\\') == Glob::Separator,
        Glob::from('a') == Glob::Literal('a'),
        Glob::from('.') == Glob::Literal('.'),
        Glob::from('7') == Glob::Literal('7'),
        matches!(Glob::from(' '), Glob::Literal(_)),
    ])]
    fn from(c: char) -> Self {
        todo!()
    }
}
