//! `bounding_union`: the smallest axis-aligned box that covers two others.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Mirror)]
struct Bounds {
    left: i32,
    top: i32,
    right: i32,
    bottom: i32,
}

#[helper]
fn bounds(left: i32, top: i32, right: i32, bottom: i32) -> Bounds {
    Bounds { left, top, right, bottom }
}

#[synthesize]
impl Bounds {
    #[synthesize(examples = [
        bounds(1, 2, 5, 7).union(bounds(10, 12, 14, 19)) == bounds(1, 2, 14, 19),
        bounds(20, 30, 25, 38).union(bounds(3, 4, 8, 9)) == bounds(3, 4, 25, 38),
        bounds(-6, 5, 40, 11).union(bounds(2, -3, 13, 17)) == bounds(-6, -3, 40, 17),
        bounds(4, 6, 9, 8).union(bounds(0, 1, 50, 60)) == bounds(0, 1, 50, 60),
    ])]
    fn union(self, other: Bounds) -> Bounds {
        todo!()
    }
}
