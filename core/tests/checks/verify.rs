//! Each kind of flaw is found.

use crate::lists::*;
use unstub_core::{
    Arm, ExampleId, Fault, Flaw, FunctionId, Op, Pattern, Program, Term, TypeId, verify,
};

fn verdict_on_length(write: impl Fn(TypeId) -> Program) -> Result<(), Flaw> {
    let (mut library, list) = library();
    let problem = measure(&mut library, list, &[(&[], 0), (&[1], 1), (&[5, 7], 2)]);
    verify(&mut library, &problem, &write(list))
}

fn verdict_on_body(body: &Term) -> Result<(), Flaw> {
    verdict_on_length(|list| program(&[list], body.clone()))
}

#[test]
fn a_right_program_passes() {
    assert_eq!(
        verdict_on_length(|list| folding(list, Op::Add, number(1))),
        Ok(())
    );
}

#[test]
fn the_first_example_that_fails_is_named() {
    let sum = verdict_on_length(|list| folding(list, Op::Add, var(1)));
    assert_eq!(sum, Err(Flaw::Wrong(ExampleId(2))));
    let overflowing = verdict_on_length(|list| folding(list, Op::Sub, var(1)));
    assert_eq!(
        overflowing,
        Err(Flaw::Faulty(ExampleId(2), Fault::Arithmetic))
    );
}

#[test]
fn another_signature_is_refused() {
    assert_eq!(
        verdict_on_length(|_| program(&[NUMBER], var(0))),
        Err(Flaw::Signature)
    );
    assert_eq!(
        verdict_on_length(|_| Program {
            functions: Vec::new()
        }),
        Err(Flaw::Signature)
    );
}

#[test]
fn ill_typed_terms_are_refused() {
    let culprits = [
        var(0),
        var(9),
        var(0).proj(0),
        call(0, []),
        Term::Function(FunctionId(1)),
        arithmetic(Op::Add, var(0), var(0)),
        Term::Seq(NUMBER, vec![var(0)]),
        Term::ctor(NUMBER, NIL, Vec::new()),
        Term::Hole,
        uncons(number(1), 1, number(0)),
        var(0).matching(vec![Arm::new(
            Pattern::Or(vec![bind(1), Pattern::Wild]),
            number(0),
        )]),
    ];
    for term in culprits {
        assert_eq!(verdict_on_body(&term), Err(Flaw::IllTyped(term)));
    }
    assert_eq!(
        verdict_on_body(&uncons(var(0), 1, var(2))),
        Err(Flaw::IllTyped(var(2)))
    );
}

#[test]
fn a_variable_ends_with_its_arm() {
    let body = arithmetic(Op::Add, uncons(var(0), 1, var(1)), var(1));
    assert_eq!(verdict_on_body(&body), Err(Flaw::IllTyped(var(1))));
}

#[test]
fn an_arm_with_a_guard_covers_nothing() {
    let arm = Arm {
        guard: Some(Term::bool(true)),
        ..Arm::new(Pattern::Wild, number(0))
    };
    let body = var(0).matching(vec![arm]);
    assert_eq!(verdict_on_body(&body), Err(Flaw::NotExhaustive(body)));
}

#[test]
fn endless_recursion_is_refused_without_running_it() {
    assert_eq!(
        verdict_on_body(&call(0, [var(0)])),
        Err(Flaw::NotStructural(FunctionId::MAIN))
    );
}

#[test]
fn a_long_example_has_stack_enough() {
    let (mut library, list) = library();
    let problem = measure(&mut library, list, &[(&[1; 10_000], 10_000)]);
    assert_eq!(
        verify(&mut library, &problem, &folding(list, Op::Add, number(1))),
        Ok(())
    );
}
