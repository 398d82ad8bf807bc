//! `replace_self_type`: puts a concrete type wherever a type mentions `Self`.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Clone, PartialEq, Mirror)]
enum Ty {
    SelfTy,
    Named(String),
    Ref(Box<Ty>),
    Tuple(Vec<Ty>),
}

use Ty::{SelfTy, Tuple};

#[helper]
fn named(name: &str) -> Ty {
    Ty::Named(name.to_string())
}

#[helper]
fn by_ref(ty: Ty) -> Ty {
    Ty::Ref(Box::new(ty))
}

#[synthesize(examples = [
    replace_self_type(SelfTy, &named("Point")) == named("Point"),
    replace_self_type(named("u8"), &named("Point")) == named("u8"),
    replace_self_type(by_ref(SelfTy), &named("File")) == by_ref(named("File")),
    replace_self_type(by_ref(named("str")), &named("File")) == by_ref(named("str")),
    replace_self_type(Tuple(vec![SelfTy, named("i8"), by_ref(SelfTy)]), &named("Id"))
        == Tuple(vec![named("Id"), named("i8"), by_ref(named("Id"))]),
])]
fn replace_self_type(ty: Ty, with: &Ty) -> Ty {
    todo!()
}
