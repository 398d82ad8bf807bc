//! `cross_product`: the cross product of two vectors in space.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Mirror)]
struct Vec3 {
    x: i64,
    y: i64,
    z: i64,
}

#[helper]
fn v(x: i64, y: i64, z: i64) -> Vec3 {
    Vec3 { x, y, z }
}

#[synthesize]
impl Vec3 {
    #[synthesize(examples = [
        v(1, 0, 0).cross(&v(0, 1, 0)) == v(0, 0, 1),
        v(0, 1, 0).cross(&v(1, 0, 0)) == v(0, 0, -1),
        v(2, 3, 5).cross(&v(7, 11, 13)) == v(-16, 9, 1),
        v(4, -6, 9).cross(&v(3, 8, -2)) == v(-60, 35, 50),
    ])]
    fn cross(&self, other: &Vec3) -> Vec3 {
        todo!()
    }
}
