//! `has_null`: whether a null occurs anywhere in a JSON value.
use unstub::{Mirror, synthesize};

#[derive(Debug, Mirror)]
enum Json {
    Null,
    Number(f64),
    Array(Vec<Json>),
    Object(Vec<(String, Json)>),
}

use Json::{Array, Null, Number, Object};

#[synthesize(examples = [
    has_null(&Null),
    !has_null(&Number(2.5)),
    !has_null(&Array(vec![])),
    has_null(&Array(vec![Number(4.0), Null, Number(7.0)])),
    !has_null(&Array(vec![Number(3.0), Object(vec![])])),
    !has_null(&Object(vec![("null".into(), Array(vec![Number(6.0)]))])),
    has_null(&Object(vec![("a".into(), Number(8.0)), ("b".into(), Array(vec![Null]))])),
    has_null(&Array(vec![Object(vec![("c".into(), Null), ("d".into(), Number(9.0))])])),
])]
fn has_null(json: &Json) -> bool {
    todo!()
}
