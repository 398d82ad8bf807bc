//! Values go through `Mirror` and come back the same.

use std::cmp::Ordering;
use std::fmt::Debug;
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

use unstub::{Mirror, Value};

#[track_caller]
fn comes_back<T: Mirror + PartialEq + Debug>(value: T) {
    assert_eq!(T::from_value(&value.to_value()), Some(value));
}

#[test]
fn standard_types() {
    comes_back((true, 'é', i128::MIN, u128::MAX, -0.5_f32, ()));
    comes_back(vec![Some(Ordering::Less), None, Some(Ordering::Greater)]);
    comes_back([Ok(Box::new(1_u8)), Err(String::from("no"))]);
    comes_back((Rc::<str>::from("a"), Arc::<[i8]>::from([1, -2])));
}

#[test]
fn references_and_boxes_leave_no_trace() {
    assert_eq!(
        (&&[Box::new("a")][..]).to_value(),
        Value::Seq(vec![Value::Str("a".into())])
    );
}

#[test]
fn a_tree_of_another_type_is_refused() {
    assert_eq!(u8::from_value(&Value::Unsigned(256)), None);
    assert_eq!(f32::from_value(&Value::Float(0.1)), None);
    assert_eq!(<[u8; 2]>::from_value(&[1_u8].to_value()), None);
    assert_eq!(Option::<u8>::from_value(&Value::Variant(2, vec![])), None);
}

#[derive(Debug, PartialEq, Mirror)]
enum Tree<'a, T: Copy, const N: usize = 1>
where
    T: PartialEq,
{
    Leaf,
    Node(Box<Self>, [T; N]),
    Named { name: &'a str },
    Timed(Option<Duration>, u8),
}

#[test]
fn derived_types() {
    #[derive(Clone, Copy, Debug, PartialEq, Mirror)]
    #[repr(C, packed)]
    struct Packed(u8, u32);

    #[derive(Debug, PartialEq, Mirror)]
    enum Never {}

    comes_back(Tree::Node(
        Box::new(Tree::Leaf),
        [Packed(1, 2), Packed(3, 4)],
    ));
    comes_back(None::<Never>);
}

#[test]
fn borrowed_and_foreign_fields_go_only_one_way() {
    let named: Tree<u8> = Tree::Named { name: "a" };
    let named = named.to_value();
    assert_eq!(named, Value::Variant(2, vec![Value::Str("a".into())]));
    assert_eq!(Tree::<u8>::from_value(&named), None);

    let timed = Tree::<u8>::Timed(None, 7).to_value();
    assert_eq!(
        timed,
        Value::Variant(3, vec![Value::Foreign, Value::Unsigned(7)])
    );
    assert_eq!(Tree::<u8>::from_value(&timed), None);
}
