//! Signatures, types and the instances of generic helpers.

use unstub_core::{DataKind, Type};
use unstub_print::model::Signature;
use unstub_translate::lower::{Lowered, suspects};

use super::lowered;

fn shown(lowered: &Lowered, signature: &Signature) -> String {
    let params = signature
        .params
        .iter()
        .map(|param| lowered.model.describe(&param.ty));
    let params = Vec::from_iter(params).join(", ");
    format!(
        "({params}) -> {}",
        lowered.model.describe(&signature.result)
    )
}

#[test]
fn aliases_defaults_and_self_are_written_out() {
    let lowered = lowered(
        "#[helper] const SIZE: usize = 2;
        #[helper] type Outcome<T, E = String> = std::result::Result<T, E>;
        #[derive(Mirror)] struct Grid<'a, T> { name: &'a str, cells: [T; SIZE] }
        #[synthesize] impl<'a, T> Lookup for Grid<'a, T> {
            type Found = Outcome<Arc<[T]>>;
            #[synthesize(examples = [Grid { name: \"g\", cells: [1, 2] }.find(|_| true, &|| 0).is_ok()])]
            fn find<F>(self: &Self, test: F, seed: &dyn Fn() -> u8) -> Self::Found where F: Fn(&T) -> bool {}
        }",
    );
    assert_eq!(
        shown(&lowered, &lowered.model.stub),
        "(&Grid<T>, impl Fn(&T) -> bool, &dyn Fn() -> u8) -> Result<Arc<[T]>, String>"
    );
}

#[test]
fn a_type_parameter_has_the_abilities_of_its_bounds() {
    let lowered = lowered(
        "#[synthesize(examples = [f(1, 2, 3, 4)])]
        fn f<A, B: Eq, C>(a: A, b: B, c: C, d: impl Ord) -> bool where C: std::cmp::PartialOrd {}",
    );
    let types = &lowered.library.types;
    let abilities = lowered
        .problem
        .params
        .iter()
        .map(|&ty| match types.get(ty) {
            Type::Opaque(id) => types.abilities(*id),
            other => panic!("{other:?} is not opaque"),
        });
    let counts = abilities.map(|can| [can.equate, can.compare, can.order].map(u8::from));
    assert_eq!(
        Vec::from_iter(counts),
        [[0, 0, 0], [1, 0, 0], [1, 1, 0], [1, 1, 1]]
    );
}

#[test]
fn the_users_own_types_shadow_those_of_std() {
    let lowered = lowered(
        "#[derive(Mirror)] enum Option { Some(u8), None, Unknown }
        #[derive(Mirror)] struct Vec { x: u8 }
        #[derive(Mirror)] struct Box(Vec);
        #[helper] fn first(all: &[u8]) -> Option { all.first().map_or(Option::None, |n| Option::Some(*n)) }
        #[synthesize(examples = [f(first(&[1]), Box(Vec { x: 1 })) == Some(1), f(Unknown, Box(Vec { x: 1 })) == None])]
        fn f(a: Option, b: Box) -> core::option::Option<u8> {}",
    );
    let (types, problem) = (&lowered.library.types, &lowered.problem);
    let kind = |ty| types.kind(types.as_data(ty).unwrap());
    assert!(
        problem
            .params
            .iter()
            .all(|&ty| kind(ty) == DataKind::Declared)
    );
    assert!(matches!(kind(problem.result), DataKind::Option(_)));
}

#[test]
fn a_generic_helper_is_offered_at_the_types_that_fit() {
    let lowered = lowered(
        "#[derive(Mirror)] enum List<T> { Nil, Cons(T, Box<List<T>>) }
        #[helper] fn size<T>(list: &List<T>) -> usize { 0 }
        #[helper] fn lesser<T: Ord + Copy>(a: T, b: T) -> T { a.min(b) }
        #[helper] fn label<T: fmt::Display>(a: &List<T>) -> bool { true }
        #[helper] const LIMIT: u8 = 3;
        #[synthesize(examples = [f([], [], 1.0) == 0], using = [size, lesser, LIMIT, label, size])]
        fn f<A>(a: &List<A>, b: &List<String>, c: f64) -> usize {}",
    );
    let components = lowered.model.components.iter();
    let found = components.map(|it| it.signature.name.clone() + &shown(&lowered, &it.signature));
    let mut found = Vec::from_iter(found);
    found.sort();
    assert_eq!(
        found,
        [
            "LIMIT() -> u8",
            "label(&List<String>) -> bool",
            "lesser(u8, u8) -> u8",
            "lesser(usize, usize) -> usize",
            "size(&List<A>) -> usize",
            "size(&List<String>) -> usize",
        ]
    );
}

#[test]
fn a_failed_search_has_suspects() {
    let mut lowered = lowered(
        "#[derive(Mirror)] struct Job { size: u8, owner: Owner }
        #[helper] fn spin(n: u8) -> u8 { spin(n) }
        #[helper] fn fine(n: u8) -> u8 { n }
        #[synthesize(examples = [f(Job { size: 1, owner: Owner::Root }) == 2], using = [fine, spin])]
        fn f(job: Job) -> u8 {}",
    );
    assert_eq!(
        suspects(&mut lowered),
        [
            "the helper `spin` does not finish on values from the examples",
            "`Owner` does not derive `Mirror`, so a body cannot look into it",
        ]
    );
}
