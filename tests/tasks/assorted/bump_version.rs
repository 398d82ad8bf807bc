//! `bump_version`: the next semantic version after a change.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Mirror)]
struct Version {
    major: u32,
    minor: u32,
    patch: u32,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Mirror)]
enum Change {
    Breaking,
    Feature,
    Fix,
    Docs,
}

#[helper]
fn v(major: u32, minor: u32, patch: u32) -> Version {
    Version { major, minor, patch }
}

#[synthesize]
impl Version {
    #[synthesize(examples = [
        v(2, 7, 4).bump(Change::Breaking) == v(3, 0, 0),
        v(8, 3, 5).bump(Change::Breaking) == v(9, 0, 0),
        v(2, 7, 4).bump(Change::Feature) == v(2, 8, 0),
        v(5, 12, 9).bump(Change::Feature) == v(5, 13, 0),
        v(2, 7, 4).bump(Change::Fix) == v(2, 7, 5),
        v(6, 3, 0).bump(Change::Fix) == v(6, 3, 1),
        v(4, 9, 2).bump(Change::Docs) == v(4, 9, 2),
    ])]
    fn bump(self, change: Change) -> Self {
        todo!()
    }
}
