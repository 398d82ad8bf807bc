//! Each layer by itself, on rows of small integers.

use super::bank::Found;
use super::goal::{Goal, Solver};
use super::rules::{Rule, selection, symmetry, totals};
use super::{pipeline, recursion, start};
use crate::{Collect, Example, Library, Op, Problem, Term, TypeId, ValueId};

/// What stands in a row.
#[derive(Clone, Copy)]
enum Cell {
    Number(usize),
    List(&'static [usize]),
    Truth(bool),
    Maybe(Option<usize>),
}
use Cell::*;

fn interned(library: &mut Library, cell: Cell) -> (TypeId, ValueId) {
    let Library { types, values, .. } = library;
    match cell {
        Number(number) => (TypeId::USIZE, values.usize(number)),
        Truth(truth) => (TypeId::BOOL, ValueId::bool(truth)),
        List(items) => {
            let items = items.iter().map_vec(|&item| values.usize(item));
            (types.seq(TypeId::USIZE), values.seq(&items))
        }
        Maybe(item) => {
            let item = item.map(|item| values.usize(item));
            (types.option(TypeId::USIZE), values.option(item))
        }
    }
}

/// The goal of a function whose result is the last cell of each row.
fn posed<const N: usize>(rows: &[[Cell; N]]) -> (Solver, Goal) {
    let mut library = Library::default();
    let rows = rows
        .iter()
        .map_vec(|row| row.map(|it| interned(&mut library, it)));
    let example = |row: &[(TypeId, ValueId); N]| {
        Example::equal(row[..N - 1].iter().map_vec(|it| it.1), row[N - 1].1)
    };
    let problem = Problem {
        params: rows[0][..N - 1].iter().map_vec(|it| it.0),
        result: rows[0][N - 1].0,
        components: Vec::new(),
        examples: rows.iter().map_vec(example),
        given: Default::default(),
    };
    let (mut solver, goal) = start(&mut library, &problem).unwrap();
    solver.bank.swap_library(&mut library);
    (solver, goal)
}

/// Whether some term has all these operations.
fn has(found: &[Found], ops: &[Op]) -> bool {
    let is_in =
        |term: &Term, op| term.contains(&|it| matches!(it, Term::Op(own, ..) if *own == op));
    found
        .iter()
        .any(|it| ops.iter().all(|&op| is_in(&it.term, op)))
}

/// The terms of a rule, once they are seen to meet the goal.
fn by_rule<const N: usize>(rule: Rule, effort: i32, rows: &[[Cell; N]]) -> Vec<Found> {
    let (mut solver, goal) = posed(rows);
    let found = rule(&mut solver, &goal, effort);
    assert!(found.iter().all(|it| solver.meets(&goal, &it.term)));
    found
}

#[test]
fn the_bank_keeps_one_formula_for_each_column() {
    let (mut solver, goal) = posed(&[[3, 8, 0], [5, 2, 0], [7, 7, 0]].map(|it| it.map(Number)));
    let mut all = solver.bodies(goal.view.scope, goal.ty, 7);
    all.retain(|&expr| !solver.bank.expr(expr).is_constant);
    let mut columns = all.iter().map_vec(|&expr| solver.bank.column(expr));
    columns.sort();
    columns.dedup();
    assert!(all.len() > 20 && columns.len() == all.len());
    assert!(all.is_sorted_by_key(|&expr| solver.cost(expr)));
}

#[test]
fn a_view_merges_what_differs_only_on_other_rows() {
    let (mut solver, goal) = posed(&[[3, 3, 0], [5, 5, 0], [7, 1, 0]].map(|it| it.map(Number)));
    let part = solver.part(&goal, goal.ty, &|at| (at < 2).then(|| goal.values[at]));
    assert_eq!(solver.known(&goal, goal.ty, 1).len(), 2);
    assert_eq!(solver.known(&part, goal.ty, 1).len(), 1);
}

#[test]
fn the_place_of_an_element_tells_the_test_that_found_it() {
    let rows = [
        [List(&[3, 41, 57]), Maybe(Some(1))],
        [List(&[40, 2]), Maybe(None)],
        [List(&[9, 12, 38, 90]), Maybe(Some(3))],
    ];
    assert!(has(
        &by_rule(selection::first, 6, &rows),
        &[Op::Position, Op::Lt]
    ));
}

#[test]
fn a_count_may_need_two_tests() {
    let rows = [
        [List(&[1, 9, 2, 7, 3]), Number(2)],
        [List(&[4, 5, 6, 8]), Number(0)],
        [List(&[9, 4, 4, 1, 6, 2, 8, 3, 5, 0]), Number(3)],
        [List(&[7, 3, 5, 2]), Number(1)],
        [List(&[2, 2, 1, 1, 3]), Number(0)],
    ];
    assert!(has(
        &by_rule(totals::totals, 11, &rows),
        &[Op::Windows, Op::And]
    ));
}

#[test]
fn a_test_is_repeated_for_each_parameter() {
    let row = |[a, b, c]: [usize; 3]| {
        [
            Number(a),
            Number(b),
            Number(c),
            Truth(a < b + c && b < a + c && c < a + b),
        ]
    };
    let rows = [
        [3, 4, 5],
        [1, 2, 3],
        [9, 2, 4],
        [2, 8, 3],
        [6, 6, 6],
        [7, 5, 3],
    ];
    assert!(has(
        &by_rule(symmetry::alike, 9, &rows.map(row)),
        &[Op::And, Op::Lt, Op::Add]
    ));
}

#[test]
fn a_pipeline_may_cut_its_list() {
    let rows = [
        [List(&[7, 3, 9, 5]), List(&[9, 25])],
        [List(&[8, 6, 2, 4, 11]), List(&[4, 16])],
        [List(&[12, 10, 1]), List(&[1, 100])],
    ];
    let found = by_rule(
        |solver, goal, effort| pipeline::solve(solver, goal, effort).unwrap(),
        9,
        &rows,
    );
    assert!(has(&found, &[Op::Sort, Op::Take, Op::Square]));
}

#[test]
fn a_recursive_step_may_name_the_smaller_argument() {
    let (mut solver, goal) = posed(&[[4, 0], [12, 2], [25, 6], [130, 32]].map(|it| it.map(Number)));
    assert!(has(
        &recursion::solve(&mut solver, &goal, 11),
        &[Op::Add, Op::Div]
    ));
}
