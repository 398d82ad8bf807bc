//! Each shape of recursion that is admitted, beside a near miss that would loop.

use crate::lists::*;
use unstub_core::{
    Arm, Binding, FunctionId, Library, Op, Pattern, Problem, Program, Term, TypeId, Var, Variant,
    check_termination, check_types,
};

fn ends(library: &mut Library, program: &Program) -> bool {
    let params = program.main().params.iter().map(|param| param.ty).collect();
    let problem = Problem {
        params,
        result: NUMBER,
        components: Vec::new(),
        examples: Vec::new(),
        given: Default::default(),
    };
    assert_eq!(
        check_types(&mut library.types, &problem, program).err(),
        None
    );
    check_termination(&library.types, program).is_ok()
}

/// Whether a function of the lists 0 and 1 ends, if it splits them into 2, 3 and 4, 5 and then
/// makes these calls.
fn two_lists_end<const N: usize>(
    calls: impl Fn(&dyn Fn(u32, Term) -> Term) -> [[Term; 2]; N],
) -> bool {
    let (mut library, list) = library();
    let calls = calls(&|head, tail| Term::ctor(list, CONS, vec![var(head), tail]));
    let sum = calls.into_iter().fold(number(0), |sum, arguments| {
        arithmetic(Op::Add, sum, call(0, arguments))
    });
    ends(
        &mut library,
        &program(&[list, list], uncons(var(0), 2, uncons(var(1), 4, sum))),
    )
}

#[test]
fn either_argument_may_shrink_while_the_other_grows() {
    assert!(two_lists_end(|cons| [[var(3), cons(2, var(1))]]));
    assert!(two_lists_end(|cons| [[cons(4, var(0)), var(5)]]));
    assert!(!two_lists_end(|cons| [
        [var(3), cons(2, var(1))],
        [cons(4, var(0)), var(5)]
    ]));
}

#[test]
fn descent_may_be_lexicographic() {
    assert!(two_lists_end(|_| [[var(3), var(1)], [var(0), var(5)]]));
    assert!(two_lists_end(|cons| [
        [var(3), cons(2, var(1))],
        [var(0), var(5)]
    ]));
    assert!(!two_lists_end(|_| [[var(3), var(1)], [var(0), var(1)]]));
}

#[test]
fn arguments_may_swap() {
    assert!(two_lists_end(|_| [[var(1), var(3)]]));
    assert!(!two_lists_end(|_| [[var(1), var(0)]]));
    assert!(!two_lists_end(|_| [[var(5), var(1)]]));
}

#[test]
fn a_rebuilt_argument_is_as_large_as_it_was() {
    assert!(two_lists_end(|cons| [
        [var(3), cons(4, var(5))],
        [cons(2, var(3)), var(5)]
    ]));
    assert!(!two_lists_end(|cons| [[cons(2, var(3)), cons(4, var(5))]]));
}

#[test]
fn a_list_rebuilt_without_its_second_item_is_smaller() {
    let (mut library, list) = library();
    let keeping = |tail| {
        let again = call(0, [Term::ctor(list, CONS, vec![var(1), var(tail)])]);
        program(&[list], uncons(var(0), 1, uncons(var(2), 3, again)))
    };
    assert!(ends(&mut library, &keeping(4)));
    assert!(!ends(&mut library, &keeping(2)));
}

#[test]
fn one_field_of_a_tuple_may_shrink() {
    let (mut library, list) = library();
    let pair = library.types.tuple(vec![list, list]);
    let grown = Term::ctor(list, CONS, vec![var(1), var(0).proj(1)]);
    let passing = |fields| {
        program(
            &[pair],
            uncons(var(0).proj(0), 1, call(0, [Term::Tuple(fields)])),
        )
    };
    assert!(ends(&mut library, &passing(vec![var(2), grown.clone()])));
    assert!(!ends(&mut library, &passing(vec![grown, var(2)])));
}

#[test]
fn one_call_of_a_cycle_must_shrink() {
    let (mut library, list) = library();
    let passing_back = |passed| Program {
        functions: vec![
            function(&[list], call(1, [var(0)])),
            function(&[list], uncons(var(0), 1, call(0, [var(passed)]))),
        ],
    };
    assert!(ends(&mut library, &passing_back(2)));
    assert!(!ends(&mut library, &passing_back(0)));
}

#[test]
fn the_rest_of_a_sequence_is_smaller_if_something_is_split_off() {
    let mut library = Library::default();
    let numbers = library.types.seq(NUMBER);
    let splitting = |first| {
        let split = Arm::new(
            Pattern::Seq(first, Some(bind(1).into()), Vec::new()),
            call(0, [var(1)]),
        );
        program(
            &[numbers],
            var(0).matching(vec![split, Arm::new(Pattern::Wild, number(0))]),
        )
    };
    assert!(ends(&mut library, &splitting(vec![Pattern::Wild])));
    assert!(!ends(&mut library, &splitting(Vec::new())));
}

#[test]
fn an_operation_hands_its_function_the_elements() {
    let mut library = Library::default();
    let (id, tree) = library.types.declare();
    let (trees, numbers) = (library.types.seq(tree), library.types.seq(NUMBER));
    library.types.define(id, vec![vec![trees]]);
    let lambda = |body| {
        Term::lambda(
            vec![Binding {
                var: Var(1),
                ty: tree,
            }],
            body,
        )
    };
    let summing = |items, each| {
        let results = Term::Op(Op::Map, numbers, vec![items, each]);
        program(&[tree], Term::Op(Op::Sum, NUMBER, vec![results]))
    };
    let (children, itself) = (var(0).proj(0), Term::Function(FunctionId::MAIN));
    let filtered = Term::Op(
        Op::Filter,
        trees,
        vec![children.clone(), lambda(Term::bool(true))],
    );
    let replaced = Term::Op(Op::Map, trees, vec![children.clone(), lambda(var(0))]);
    assert!(ends(
        &mut library,
        &summing(children.clone(), itself.clone())
    ));
    assert!(ends(
        &mut library,
        &summing(filtered, lambda(call(0, [var(1)])))
    ));
    assert!(!ends(
        &mut library,
        &summing(children, lambda(call(0, [var(0)])))
    ));
    assert!(!ends(&mut library, &summing(replaced, itself.clone())));
    assert!(!ends(
        &mut library,
        &summing(Term::Seq(tree, vec![var(0)]), itself)
    ));
}

#[test]
fn a_choice_is_smaller_only_if_both_sides_are() {
    let (mut library, list) = library();
    let choosing = |other| {
        let arms = vec![
            Arm::new(Pattern::ctor(Variant::TRUE, Vec::new()), var(3)),
            Arm::new(Pattern::Wild, var(other)),
        ];
        let again = call(0, [var(1).matching(arms), var(1)]);
        program(
            &[list, TypeId::BOOL],
            uncons(var(0), 2, uncons(var(3), 4, again)),
        )
    };
    assert!(ends(&mut library, &choosing(5)));
    assert!(!ends(&mut library, &choosing(0)));
}

/// Whether `if n TEST limit { 0 } else { f(n OP by) }` ends.
fn descent_ends(test: Op, limit: i128, op: Op, by: i128) -> bool {
    let (mut library, _) = library();
    let condition = Term::Op(test, TypeId::BOOL, vec![var(0), number(limit)]);
    let again = call(0, [arithmetic(op, var(0), number(by))]);
    let body = condition.matching(vec![
        Arm::new(Pattern::ctor(Variant::TRUE, Vec::new()), number(0)),
        Arm::new(Pattern::ctor(Variant::FALSE, Vec::new()), again),
    ]);
    ends(&mut library, &program(&[NUMBER], body))
}

#[test]
fn a_number_may_shrink_where_a_test_shows_that_it_does() {
    assert!(descent_ends(Op::Le, 0, Op::Sub, 1));
    assert!(descent_ends(Op::Lt, 2, Op::Sub, 2));
    assert!(descent_ends(Op::Lt, 1, Op::Div, 10));
    assert!(!descent_ends(Op::Eq, 0, Op::Sub, 2));
    assert!(!descent_ends(Op::Eq, 5, Op::Sub, 1));
    assert!(!descent_ends(Op::Le, 0, Op::Sub, 0));
    assert!(!descent_ends(Op::Lt, 0, Op::Div, 2));
    assert!(!descent_ends(Op::Lt, 1, Op::Div, 1));
}
