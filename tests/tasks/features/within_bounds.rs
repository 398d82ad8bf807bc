//! `within_bounds`: whether a value meets an optional inclusive minimum and exclusive maximum.
use unstub::{Mirror, synthesize};

#[derive(Debug, Mirror)]
struct Bounds<T> {
    from: Option<T>,
    below: Option<T>,
}

#[synthesize]
impl<T: PartialOrd> Bounds<T> {
    #[synthesize(examples = [
        Bounds { from: None, below: None }.within_bounds(&4),
        Bounds { from: Some(5), below: None }.within_bounds(&5),
        !Bounds { from: Some(5), below: None }.within_bounds(&2),
        Bounds { from: None, below: Some('m') }.within_bounds(&'c'),
        !Bounds { from: None, below: Some('m') }.within_bounds(&'m'),
        Bounds { from: Some(3), below: Some(9) }.within_bounds(&6),
        Bounds { from: Some(3), below: Some(9) }.within_bounds(&3),
        !Bounds { from: Some(3), below: Some(9) }.within_bounds(&1),
        !Bounds { from: Some(3), below: Some(9) }.within_bounds(&12),
    ])]
    fn within_bounds(&self, value: &T) -> bool {
        todo!()
    }
}
