//! `map_remote`: applies a function to fetched data, whether fresh or stale.
use unstub::{Mirror, synthesize};

#[derive(Debug, Clone, PartialEq, Mirror)]
enum Remote<T, E> {
    NotAsked,
    Loading { stale: Option<T> },
    Loaded(T),
    Failed(E),
}
use Remote::*;

#[synthesize]
impl<T, E> Remote<T, E> {
    #[synthesize(examples = [
        Remote::<i32, char>::NotAsked.map(|n| n + 1) == NotAsked,
        Remote::<i32, char>::Loading { stale: None }.map(|n| n + 1) == Loading { stale: None },
        Remote::<i32, char>::Loading { stale: Some(4) }.map(|n| n * 3)
            == Loading { stale: Some(12) },
        Remote::<i32, char>::Loaded(7).map(|n| n > 5) == Loaded(true),
        Remote::<i32, char>::Failed('x').map(|n| n + 1) == Failed('x'),
    ])]
    fn map<U>(self, f: impl FnOnce(T) -> U) -> Remote<U, E> {
        todo!()
    }
}
