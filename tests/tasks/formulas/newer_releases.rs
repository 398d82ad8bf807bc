//! `newer_releases`: the releases after the installed one, by the derived order.

use unstub::{Mirror, synthesize};

#[derive(Debug, Clone, PartialEq, PartialOrd, Mirror)]
struct Release(u32, u32);

#[synthesize(examples = [
    newer_releases(&[Release(1, 9), Release(2, 0), Release(2, 3), Release(2, 4), Release(3, 1)], &Release(2, 3)) == 2,
    newer_releases(&[Release(7, 2), Release(4, 8), Release(5, 6), Release(5, 5)], &Release(5, 1)) == 3,
    newer_releases(&[Release(0, 9), Release(1, 0)], &Release(1, 2)) == 0,
])]
fn newer_releases(all: &[Release], installed: &Release) -> usize {
    todo!()
}
