//! What the strict analysis finds, and what it lets pass.

use crate::lists::*;
use unstub_core::strict::doubts;
use unstub_core::{AnyProgram, Example, Op, Problem, Term, TypeId, ValueId, Variant};

#[test]
fn a_rival_that_differs_is_shown_on_a_small_input() {
    let (mut library, list) = library();
    let problem = measure(&mut library, list, &[(&[], 0), (&[1, 1, 1], 3)]);
    let [length, sum] = [number(1), var(1)].map(|item| folding(list, Op::Add, item));
    let found = doubts(&mut library, &problem, &length, &[sum], &[], &AnyProgram);
    let [difference, ..] = found.differences.as_slice() else {
        panic!("{found:?}")
    };
    assert_eq!(difference.input.arguments, [list_value(&mut library, &[2])]);
    assert_eq!(
        [difference.chosen, difference.other],
        [1, 2].map(|result| library.values.usize(result))
    );
}

#[test]
fn a_rival_that_differs_only_by_overflowing_is_no_doubt() {
    let (mut library, list) = library();
    let problem = measure(&mut library, list, &[(&[], 0), (&[4, 2], 6)]);
    let roundabout = arithmetic(Op::Add, arithmetic(Op::Sub, var(1), number(1)), number(1));
    let [sum, rival] = [var(1), roundabout].map(|item| folding(list, Op::Add, item));
    assert!(doubts(&mut library, &problem, &sum, &[rival], &[], &AnyProgram).is_empty());
}

#[test]
fn the_boundary_between_less_and_less_or_equal_is_tried() {
    let (mut library, _) = library();
    let mut example =
        |number, truth| Example::equal(vec![library.values.usize(number)], ValueId::bool(truth));
    let examples = vec![example(699, true), example(950, false)];
    let problem = Problem {
        params: vec![NUMBER],
        result: TypeId::BOOL,
        components: Vec::new(),
        examples,
        given: Default::default(),
    };
    let [less, at_most] = [Op::Lt, Op::Le].map(|op| {
        let mut program = program(
            &[NUMBER],
            Term::Op(op, TypeId::BOOL, vec![var(0), number(700)]),
        );
        program.functions[0].result = TypeId::BOOL;
        program
    });
    let found = doubts(&mut library, &problem, &less, &[], &[], &AnyProgram);
    assert_eq!(
        found.differences[0].input.arguments,
        [library.values.usize(700)]
    );
    assert_eq!(found.differences[0].rival, at_most);
}

#[test]
fn values_of_a_sealed_type_are_not_made_up() {
    let (mut library, list) = library();
    let problem = measure(&mut library, list, &[(&[], 0), (&[1, 1], 2)]);
    let [length, sum] = [number(1), var(1)].map(|item| folding(list, Op::Add, item));
    assert!(
        doubts(
            &mut library,
            &problem,
            &length,
            &[sum],
            &[list],
            &AnyProgram
        )
        .is_empty()
    );
}

#[test]
fn a_variant_is_reached_by_recursion_but_not_by_lying_in_an_input() {
    let (mut library, list) = library();
    let problem = measure(&mut library, list, &[(&[5], 1)]);
    let length = folding(list, Op::Add, number(1));
    let found = doubts(&mut library, &problem, &length, &[], &[], &AnyProgram);
    assert_eq!(found.unreached, []);

    let head = program(&[list], uncons(var(0), 1, var(1)));
    let found = doubts(&mut library, &problem, &head, &[], &[], &AnyProgram);
    let [unreached] = found.unreached.as_slice() else {
        panic!("{found:?}")
    };
    assert_eq!((unreached.ty, unreached.variant), (list, NIL));
    let (input, result) = unreached.call.clone().unwrap();
    assert_eq!(
        (input.arguments, result),
        (vec![list_value(&mut library, &[])], library.values.usize(0))
    );
}

#[test]
fn a_parameter_needs_every_variant_and_what_it_carries_does_not() {
    let (mut library, _) = library();
    let orderings = library.types.seq(TypeId::ORDERING);
    let less = library.values.ctor(Variant::LESS, &[]);
    let example = Example::equal(vec![less, library.values.seq(&[])], library.values.usize(0));
    let mut unreached = |params: [TypeId; 2]| {
        let problem = Problem {
            params: params.into(),
            result: NUMBER,
            components: Vec::new(),
            examples: vec![example.clone()],
            given: Default::default(),
        };
        let found = doubts(
            &mut library,
            &problem,
            &program(&params, number(0)),
            &[],
            &[],
            &AnyProgram,
        );
        found
            .unreached
            .iter()
            .map(|each| each.variant)
            .collect::<Vec<_>>()
    };
    assert_eq!(
        unreached([TypeId::ORDERING, orderings]),
        [Variant::EQUAL, Variant::GREATER]
    );
    assert_eq!(unreached([TypeId::BOOL, orderings]), []);
}

#[test]
fn variables_that_the_examples_never_tell_apart_are_rivals() {
    let (mut library, _) = library();
    let [seven, nine] = [7, 9].map(|number| library.values.usize(number));
    let mut rivals = |second| {
        let examples = vec![Example::equal(vec![seven, second], seven)];
        let problem = Problem {
            params: vec![NUMBER; 2],
            result: NUMBER,
            components: Vec::new(),
            examples,
            given: Default::default(),
        };
        let found = doubts(
            &mut library,
            &problem,
            &program(&[NUMBER; 2], var(0)),
            &[],
            &[],
            &AnyProgram,
        );
        Vec::from_iter(
            found
                .differences
                .into_iter()
                .map(|difference| difference.rival),
        )
    };
    assert_eq!(rivals(seven), [program(&[NUMBER; 2], var(1))]);
    assert_eq!(rivals(nine), []);
}
