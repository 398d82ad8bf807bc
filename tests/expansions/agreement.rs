//! The functions that the macro compiled agree with the reference evaluator on random values,
//! which reach them and come back through `Mirror`.

use fastrand::Rng;
use unstub::Mirror;
use unstub_core::{Evaluator, Fuel, Library, Type, TypeId, Value, ValueId};
use unstub_translate::lower::Lowered;
use unstub_translate::pipeline::{FileResult, Solved};

use crate::{borrowed, constants, local_functions, owned, sequences, solve, values};

const FUEL: Fuel = Fuel {
    steps: 100_000,
    depth: 200,
};

/// A value of the calculus as `Mirror` sees it.
fn mirrored(library: &Library, value: ValueId, ty: TypeId) -> unstub::Value {
    let parts = |types: &[TypeId]| {
        let parts = library.values.parts(value).iter().zip(types.iter().cycle());
        parts
            .map(|(&part, &ty)| mirrored(library, part, ty))
            .collect()
    };
    match (library.values.get(value), library.types.get(ty)) {
        _ if ty == TypeId::BOOL => unstub::Value::Bool(value == ValueId::TRUE),
        (Value::Int(int), _) if int.ty().is_signed() => unstub::Value::Signed(int.bits()),
        (Value::Int(int), _) => unstub::Value::Unsigned(int.bits() as u128),
        (Value::Char(character), _) => unstub::Value::Char(character),
        (Value::Str(text), _) => unstub::Value::Str(text.into()),
        (Value::Seq(_), Type::Seq(element)) => unstub::Value::Seq(parts(&[*element])),
        (Value::Tuple(_), Type::Tuple(items)) => unstub::Value::Tuple(parts(items)),
        (Value::Ctor(variant, _), _) => {
            unstub::Value::Variant(variant.0, parts(library.types.fields(ty, variant)))
        }
        other => panic!("no stub here takes {other:?}"),
    }
}

/// Runs the stub `name` both ways. `compiled` takes the tuple of its arguments.
#[track_caller]
fn agree<Arguments: Mirror>(
    stubs: &mut [FileResult],
    name: &str,
    compiled: impl Fn(Arguments) -> unstub::Value,
) {
    let stub = stubs.iter_mut().find(|stub| stub.name == name).unwrap();
    let Solved { lowered, answer } = &mut stub.result.as_mut().unwrap().solved;
    let Lowered {
        library, problem, ..
    } = lowered;
    let mut rng = Rng::with_seed(7);
    for _ in 0..100 {
        let random = |&ty| values::random(&mut rng, library, ty, 5);
        let arguments: Vec<_> = problem.params.iter().map(random).collect();
        let result = Evaluator::new(library, FUEL)
            .running(problem, &answer.program)
            .run(&arguments)
            .unwrap();
        let inputs = arguments
            .iter()
            .zip(&problem.params)
            .map(|(&value, &ty)| mirrored(library, value, ty));
        let inputs = unstub::Value::Tuple(inputs.collect());
        let actual = compiled(Arguments::from_value(&inputs).unwrap());
        assert_eq!(
            actual,
            mirrored(library, result, problem.result),
            "{name} of {inputs:?}"
        );
    }
}

#[test]
fn on_borrowed_inputs() {
    let stubs = &mut solve("borrowed").1;
    agree(stubs, "size", |(expr,)| borrowed::size(&expr).to_value());
    agree(stubs, "swapped", |(expr,)| {
        borrowed::swapped(&expr).to_value()
    });
    agree(stubs, "is_transient", |(fault,)| {
        borrowed::is_transient(&fault).to_value()
    });
    agree(stubs, "subject", |(fault,)| {
        borrowed::Fault::subject(&fault).to_value()
    });
}

#[test]
fn on_owned_inputs() {
    let stubs = &mut solve("owned").1;
    agree(stubs, "append", |(front, back)| {
        owned::append::<u8>(front, back).to_value()
    });
    agree(stubs, "unzip", |(pairs,)| {
        owned::unzip::<u8, u8>(pairs).to_value()
    });
    agree(stubs, "with_len", |(word,)| {
        owned::with_len(word).to_value()
    });
    agree(stubs, "step", |(door, action)| {
        owned::step(door, action).to_value()
    });
    agree(stubs, "both", |(host, port)| {
        owned::both(host, port).to_value()
    });
}

#[test]
fn on_sequences_and_strings() {
    let stubs = &mut solve("sequences").1;
    agree(stubs, "older_than", |(users, age): (Vec<_>, _)| {
        sequences::older_than(&users, age).to_value()
    });
    agree(stubs, "sort_out", |(rows,)| {
        sequences::sort_out(rows).to_value()
    });
    agree(stubs, "label", |(name, count): (String, _)| {
        sequences::label(&name, count).to_value()
    });
}

#[test]
fn through_local_functions() {
    let stubs = &mut solve("local_functions").1;
    agree(stubs, "leaves", |(tree,)| {
        local_functions::leaves::<u8>(tree).to_value()
    });
    agree(stubs, "runs", |(statement,)| {
        local_functions::runs(&statement).to_value()
    });
}

#[test]
fn through_helpers_and_in_const_functions() {
    let stubs = &mut solve("constants").1;
    agree(stubs, "total", |(order,)| {
        constants::total(&order).to_value()
    });
    agree(stubs, "longer", |(sides,)| {
        constants::longer(sides).to_value()
    });
}
