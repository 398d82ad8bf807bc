//! Each method that a helper may call means what it means in `std`, on edge values too.
//!
//! A case is compiled by rustc and also lowered from its text. Both run on the same seeded inputs,
//! and must give the same value or both panic.

#[rustfmt::skip]
mod cases;

use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;
use unstub::{Mirror, Value as Tree};
use unstub_core::{
    Evaluator, Fault, Float, FloatType, Fuel, Int, IntType, Value, ValueId, Values, Variant,
    on_large_stack,
};
use unstub_translate::lower::lower;
use unstub_translate::source::read_file;

const DRAWS: usize = 120;
const FUEL: Fuel = Fuel {
    steps: 200_000,
    depth: 1000,
};

/// The variables that a case may read, in the order of [`cases::PARAMETERS`].
type Inputs = (
    (i8, i8, u8, u8),
    (u32, usize, usize),
    (f64, f64),
    (char, char),
    (String, String),
    (Vec<i8>, Vec<i8>),
    (Option<i8>, Option<i8>, Result<i8, u8>),
);

/// An expression, as text and as compiled.
type Case = (&'static str, fn(Inputs) -> Tree);

fn draw(rng: &mut Rng) -> Inputs {
    fn two<T: Clone>(rng: &mut Rng, pool: &[T]) -> (T, T) {
        let mut one = || pool[rng.usize(..pool.len())].clone();
        (one(), one())
    }
    const SIGNED: [i8; 10] = [i8::MIN, -127, -7, -1, 0, 0, 1, 2, 12, i8::MAX];
    const FLOATS: [f64; 13] = [
        f64::NEG_INFINITY,
        -2.5,
        -0.5,
        -0.25,
        -0.0,
        0.0,
        0.499_999_999_999_999_94,
        0.5,
        1.5,
        3.0,
        1e300,
        f64::INFINITY,
        f64::NAN,
    ];
    const TEXTS: [&str; 22] = [
        "",
        "",
        "a",
        "aa",
        "aaa",
        "ab,a,",
        " a  B\t",
        "é",
        "aßé",
        "a\r\nb\n\n",
        "\r",
        ",",
        "+",
        "-",
        "-0",
        "+7",
        "128",
        "-129",
        "999x",
        "1.5",
        "true",
        "0",
    ];
    let ((a, b), (u, v)) = (
        two(rng, &SIGNED),
        two(rng, &[0, 1, 2, 9, b'0', b'A', b'z', b' ', 128, 255]),
    );
    let (s, t) = two(rng, &TEXTS);
    let mut items = || Vec::from_iter((0..rng.usize(..5)).map(|_| two(rng, &SIGNED).0));
    let lists = (items(), items());
    let (o, p) = two(rng, &[None, Some(a), Some(b), Some(0)]);
    (
        (a, b, u, v),
        (
            two(rng, &[0, 1, 2, 3, 8, 10, 16, 36]).0,
            rng.usize(..5),
            rng.usize(..5),
        ),
        two(rng, &FLOATS),
        two(
            rng,
            &[
                'a', 'a', 'Z', 'f', '7', ' ', '\n', '\x0b', ',', 'é', 'ß', '٣', '\0',
            ],
        ),
        (s.into(), t.into()),
        lists,
        (o, p, if rng.bool() { Ok(a) } else { Err(u) }),
    )
}

/// The value in the calculus. `types` gives the type of each integer in turn, and the last lasts.
fn interned(values: &mut Values, tree: &Tree, types: &mut &[IntType]) -> ValueId {
    let mut int = |bits| {
        let ty = types[0];
        *types = &types[usize::from(types.len() > 1)..];
        Int::wrapping(ty, bits)
    };
    match tree {
        Tree::Signed(number) => values.int(Int::wrapping(IntType::I8, *number)),
        Tree::Unsigned(number) => values.int(int(*number as i128)),
        Tree::Float(number) => values.float(Float::new(FloatType::F64, *number)),
        Tree::Char(character) => values.char(*character),
        Tree::Str(text) => values.str(text),
        Tree::Seq(parts) | Tree::Tuple(parts) | Tree::Variant(_, parts) => {
            let parts = Vec::from_iter(parts.iter().map(|part| interned(values, part, types)));
            match tree {
                Tree::Seq(_) => values.seq(&parts),
                Tree::Variant(variant, _) => values.ctor(Variant(*variant), &parts),
                _ => values.tuple(&parts),
            }
        }
        _ => unreachable!("no input is {tree:?}"),
    }
}

fn compiled_text(tree: &Tree) -> String {
    let all = |parts: &[Tree]| Vec::from_iter(parts.iter().map(compiled_text)).join(", ");
    match tree {
        Tree::Bool(truth) => format!("#{}()", u8::from(*truth)),
        Tree::Signed(number) => number.to_string(),
        Tree::Unsigned(number) => number.to_string(),
        Tree::Float(number) => format!("{number:?}"),
        Tree::Char(character) => format!("{character:?}"),
        Tree::Str(text) => format!("{text:?}"),
        Tree::Seq(parts) | Tree::Tuple(parts) => format!("[{}]", all(parts)),
        Tree::Variant(variant, parts) => format!("#{variant}({})", all(parts)),
        _ => unreachable!("no case gives {tree:?}"),
    }
}

fn evaluated_text(values: &Values, value: ValueId) -> String {
    let parts = values.parts(value).iter();
    let all = Vec::from_iter(parts.map(|&part| evaluated_text(values, part))).join(", ");
    match values.get(value) {
        Value::Int(number) => number.to_string(),
        Value::Float(number) => format!("{:?}", number.get()),
        Value::Char(character) => format!("{character:?}"),
        Value::Str(text) => format!("{text:?}"),
        Value::Ctor(variant, _) => format!("#{}({all})", variant.0),
        _ => format!("[{all}]"),
    }
}

/// How the case first departs from `std`, if it does.
fn departure((text, compiled): Case, inputs: &[Inputs]) -> Option<String> {
    use IntType::{U8, U32, Usize};
    let file = format!(
        "{}\n#[synthesize(examples = [f(|{}| {text})])] fn f<T>(case: T) -> bool;",
        cases::ITEMS,
        cases::PARAMETERS
    );
    let source = read_file(&file).and_then(|mut stubs| stubs.remove(0).source);
    let mut lowered = match source
        .and_then(|source| lower(&source, &mut |_| unreachable!("there is one stub")))
    {
        Ok(lowered) => lowered,
        Err(error) => return Some(format!("{text}: {} {:?}", error.message, error.notes)),
    };
    let (case, library) = (
        lowered.problem.examples[0].alternatives[0].arguments[0],
        &mut lowered.library,
    );
    inputs.iter().find_map(|inputs| {
        let argument = interned(
            &mut library.values,
            &inputs.to_value(),
            &mut &[U8, U8, U32, Usize, Usize, U8][..],
        );
        let evaluated = match Evaluator::new(library, FUEL).apply(case, &[argument]) {
            Ok(value) => evaluated_text(&library.values, value),
            Err(Fault::Arithmetic | Fault::Panic(_)) => "a panic".into(),
            Err(fault) => format!("{fault:?}"),
        };
        let expected = catch_unwind(AssertUnwindSafe(|| compiled(inputs.clone())));
        let expected = expected.map_or("a panic".into(), |tree| compiled_text(&tree));
        (evaluated != expected)
            .then(|| format!("{text}: {evaluated}, not {expected}, on {inputs:?}"))
    })
}

#[test]
fn every_case_agrees_with_std() {
    let mut rng = Rng::with_seed(1);
    let inputs = Vec::from_iter((0..DRAWS).map(|_| draw(&mut rng)));
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        // A case is meant to panic wherever its method does.
        if panic
            .payload()
            .downcast_ref::<String>()
            .is_some_and(|text| text.starts_with("unstub"))
        {
            report(panic);
        }
    }));
    let departures = on_large_stack(|| {
        Vec::from_iter(
            cases::ALL
                .iter()
                .filter_map(|&case| departure(case, &inputs)),
        )
    });
    assert!(
        departures.is_empty(),
        "unstub departs from std:\n{}",
        departures.join("\n")
    );
}

#[test]
fn every_method_has_a_case() {
    let folder = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/translate/src/lower/body/prelude"
    );
    let texts = cases::ALL.iter().map(|case| case.0);
    let used: BTreeSet<_> = texts
        .flat_map(|text| text.split(|c: char| !c.is_alphanumeric() && c != '_'))
        .collect();
    let (mut count, mut missing) = (0, Vec::new());
    for file in ["collections", "numbers", "options", "sequences", "strings"] {
        let text = std::fs::read_to_string(format!("{folder}/{file}.rs")).unwrap();
        // No helper can name the functions of these two tables.
        let tables = text
            .split("pub const ")
            .filter(|table| !table.starts_with("SYNTAX") && !table.starts_with("CHANGES"));
        for line in tables.flat_map(str::lines) {
            if let Some((name, _)) = line
                .trim()
                .strip_prefix("fn ")
                .and_then(|rest| rest.split_once('('))
            {
                count += 1;
                // Only a `Formatter` has `pad`.
                missing.extend((name != "pad" && !used.contains(name)).then(|| name.to_owned()));
            }
        }
    }
    assert!(
        count > 250 && missing.is_empty(),
        "unstub has {count} methods, and no case for {missing:?}"
    );
}
