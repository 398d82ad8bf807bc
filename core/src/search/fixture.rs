//! Small problems for the tests of the layers.

use super::base::{Base, ExprId, Family, Form, Member, ScopeId};
use crate::{Example, Library, Problem, Steps, TypeId, ValueId, Variant};

pub const NUMBER: TypeId = TypeId::USIZE;
pub const NIL: Variant = Variant(0);
pub const CONS: Variant = Variant(1);

pub fn base(
    library: &mut Library,
    params: &[TypeId],
    result: TypeId,
    examples: Vec<Example>,
) -> Base {
    let problem = Problem {
        params: params.into(),
        result,
        components: Vec::new(),
        examples,
        given: Default::default(),
    };
    let mut cx = Base::new(library, &problem, Steps(3_000_000));
    cx.exchange(library);
    cx
}

/// A function of two numbers, given as the arguments and the result of each example.
pub fn arithmetic(rows: &[[usize; 3]]) -> Base {
    let mut library = Library::default();
    let example = |row: &[usize; 3]| {
        let [a, b, result] = row.map(|number| library.values.usize(number));
        Example::equal(vec![a, b], result)
    };
    let examples = rows.iter().map(example).collect();
    base(&mut library, &[NUMBER; 2], NUMBER, examples)
}

/// A function from a linked list of numbers to a number.
pub fn over_lists(rows: &[(&[usize], usize)]) -> Base {
    let mut library = Library::default();
    let (data, ty) = library.types.declare();
    library
        .types
        .define(data, vec![Vec::new(), vec![NUMBER, ty]]);
    let example = |&(items, result): &(&[usize], usize)| {
        let values = &mut library.values;
        let list = items
            .iter()
            .rev()
            .fold(values.ctor(NIL, &[]), |tail, &head| {
                let head = values.usize(head);
                values.ctor(CONS, &[head, tail])
            });
        Example::equal(vec![list], values.usize(result))
    };
    let examples = rows.iter().map(example).collect();
    base(&mut library, &[ty], NUMBER, examples)
}

/// The scope of a main function that does not recurse.
pub fn root_scope(cx: &mut Base) -> ScopeId {
    let (params, result) = (cx.problem.params.clone(), cx.problem.result);
    let members = vec![Member { params, result }];
    let family = cx.scopes.add_family(Family {
        shrinking: None,
        members,
        walks: false,
    });
    cx.scopes.root(family, &cx.problem.params)
}

/// A term as `Add(x0, 1)`.
pub fn shown(cx: &Base, id: ExprId) -> String {
    let operands: Vec<_> = cx
        .exprs
        .operands(id)
        .iter()
        .map(|&operand| shown(cx, operand))
        .collect();
    match cx.exprs.get(id).form {
        Form::Slot(slot) => format!("x{slot}"),
        Form::Literal(value) => number(cx, value).to_string(),
        Form::Proj(field) => format!("{}.{field}", operands[0]),
        Form::Op(op) => format!("{op:?}({})", operands.join(", ")),
        Form::Call(_) => format!("recur({})", operands.join(", ")),
        form => format!("{form:?}({})", operands.join(", ")),
    }
}

fn number(cx: &Base, value: ValueId) -> i128 {
    match cx.library.values.get(value) {
        crate::Value::Int(int) => int.bits(),
        other => panic!("{other:?} is no integer"),
    }
}
