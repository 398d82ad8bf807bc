use super::{Bank, Kind};
use crate::search::fixture::{NUMBER, arithmetic, base, root_scope, shown};
use crate::{Library, TypeId};

#[test]
fn focusing_finds_every_projection_and_keeps_the_products() {
    let mut library = Library::default();
    let inner = library.types.tuple(vec![NUMBER, TypeId::STR]);
    let outer = library.types.tuple(vec![inner, NUMBER]);
    let mut cx = base(&mut library, &[outer], NUMBER, Vec::new());
    let scope = root_scope(&mut cx);
    let atoms = Bank::default().atoms(&mut cx, scope);
    let atoms: Vec<_> = atoms.iter().map(|&atom| shown(&cx, atom)).collect();
    assert_eq!(atoms, ["x0", "x0.0", "x0.0.0", "x0.0.1", "x0.1"]);
}

#[test]
fn one_term_is_kept_for_each_behaviour() {
    let (mut cx, mut bank) = (arithmetic(&[[2, 2, 4]]), Bank::default());
    let scope = root_scope(&mut cx);
    let terms = bank.guess(&mut cx, scope, NUMBER, Kind::Elimination, 4);
    let has = |term: &str| terms.iter().any(|&id| shown(&cx, id) == term);
    // They agree on the example, and not on the samples.
    assert!(has("Add(x0, x1)") && has("Mul(x0, x1)"));
    assert!(!has("Add(x1, x0)") && !has("Add(x0, 0)") && !has("Max(x0, x0)"));
}
