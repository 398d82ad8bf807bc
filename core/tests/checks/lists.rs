//! A short way to write programs over lists of numbers.

use unstub_core::{
    Arm, Binding, Example, Function, FunctionId, Int, IntType, Library, Literal, Op, Pattern,
    Problem, Program, Term, TypeId, ValueId, Var, Variant,
};

pub const NUMBER: TypeId = TypeId::USIZE;
pub const NIL: Variant = Variant(0);
pub const CONS: Variant = Variant(1);

/// A library with the type of lists.
pub fn library() -> (Library, TypeId) {
    let mut library = Library::default();
    let (id, list) = library.types.declare();
    library.types.define(id, vec![vec![], vec![NUMBER, list]]);
    (library, list)
}

pub fn list_value(library: &mut Library, items: &[usize]) -> ValueId {
    let values = &mut library.values;
    let nil = values.ctor(NIL, &[]);
    items.iter().rfold(nil, |tail, &item| {
        let head = values.usize(item);
        values.ctor(CONS, &[head, tail])
    })
}

/// A problem from lists to numbers.
pub fn measure(library: &mut Library, list: TypeId, examples: &[(&[usize], usize)]) -> Problem {
    let example = |&(items, result)| {
        Example::equal(
            vec![list_value(library, items)],
            library.values.usize(result),
        )
    };
    Problem {
        params: vec![list],
        result: NUMBER,
        components: Vec::new(),
        examples: examples.iter().map(example).collect(),
        given: Default::default(),
    }
}

pub fn var(index: u32) -> Term {
    Term::Var(Var(index))
}

pub fn bind(index: u32) -> Pattern {
    Pattern::Bind(Var(index))
}

pub fn number(number: i128) -> Term {
    Term::Literal(Literal::Int(Int::wrapping(IntType::Usize, number)))
}

pub fn arithmetic(op: Op, left: Term, right: Term) -> Term {
    Term::Op(op, NUMBER, vec![left, right])
}

pub fn call<const N: usize>(function: usize, arguments: [Term; N]) -> Term {
    Term::Function(FunctionId(function)).apply(arguments.into())
}

/// Zero for the empty list, or else `body` with the head as `head` and the tail as `head + 1`.
pub fn uncons(list: Term, head: u32, body: Term) -> Term {
    list.matching(vec![
        Arm::new(Pattern::ctor(NIL, Vec::new()), number(0)),
        Arm::new(Pattern::ctor(CONS, vec![bind(head), bind(head + 1)]), body),
    ])
}

/// A function that gives a number. Its parameters are the variables from 0.
pub fn function(params: &[TypeId], body: Term) -> Function {
    let params = (0..).zip(params).map(|(index, &ty)| Binding {
        var: Var(index),
        ty,
    });
    Function {
        params: params.collect(),
        result: NUMBER,
        body,
    }
}

pub fn program(params: &[TypeId], body: Term) -> Program {
    Program {
        functions: vec![function(params, body)],
    }
}

/// Combines `item`, in which the head is variable 1, with the result for the tail.
pub fn folding(list: TypeId, op: Op, item: Term) -> Program {
    program(
        &[list],
        uncons(var(0), 1, arithmetic(op, item, call(0, [var(2)]))),
    )
}
