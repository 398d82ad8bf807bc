//! `duration_seconds`: converts a parking ticket's length to seconds.
use unstub::{Mirror, synthesize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Mirror)]
enum Span {
    Seconds(u64),
    Minutes(u64),
    Hours(u64),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Mirror)]
struct Seconds(u64);

#[synthesize]
impl From<Span> for Seconds {
    #[synthesize(examples = [
        Seconds::from(Span::Seconds(45)) == Seconds(45),
        Seconds::from(Span::Minutes(1)) == Seconds(60),
        Seconds::from(Span::Minutes(7)) == Seconds(420),
        Seconds::from(Span::Hours(1)) == Seconds(3600),
        Seconds::from(Span::Hours(5)) == Seconds(18_000),
    ])]
    fn from(span: Span) -> Seconds {
        todo!()
    }
}
