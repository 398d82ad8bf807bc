//! Every operation that a body may have compiles without a warning, and does what `std` does.
//!
//! Each is printed alone, where it must also panic just when the evaluator says so, and inside random
//! formulas. All run on edge values. `UNSTUB_SEEDS=5..9` tries other seeds.

mod edges;
mod formulas;

use std::fmt::Write;
use std::path::Path;
use std::process::Command;

use fastrand::Rng;
use formulas::Maker;
use unstub_core::{Evaluator, Fault, Fuel, Function, Op, Program, Types};
use unstub_print::model::RustType;
use unstub_print::rust::{Plain, Printer, Symbol};
use unstub_translate::lower::{Lowered, lower};
use unstub_translate::source::read_file;

const FUEL: Fuel = Fuel {
    steps: 5000,
    depth: 100,
};

const PRELUDE: &str = r#"#![deny(warnings)]
#![allow(dead_code, unused_comparisons, unused_imports)]
extern crate alloc;
fn agree(name: &str, run: &dyn Fn() -> String, evaluated: Option<&dyn std::fmt::Debug>) {
    let result = std::panic::catch_unwind(std::panic::AssertUnwindSafe(run)).ok();
    let evaluated = evaluated.map(|value| format!("{value:?}"));
    if result != evaluated {
        println!("{name} gives {result:?}, but the evaluator {evaluated:?}");
    }
}
"#;

/// The formula that a seed makes around `op`. It is the same in any arena.
fn formula(seed: u64, types: &mut Types, op: Op, depth: u32) -> Option<Function> {
    let mut maker = Maker::new(seed, types);
    let (body, result) = maker.around(op, None, depth)?;
    Some(Function {
        params: maker.params,
        result,
        body,
    })
}

fn lowered(rng: &mut Rng, types: &Types, function: &Function) -> (String, Lowered) {
    let (mut params, mut samples) = (Vec::new(), Vec::new());
    for (at, param) in function.params.iter().enumerate() {
        let (ty, sample) = edges::spell(rng, types, param.ty, true);
        params.push(format!("p{at}: {ty}"));
        samples.push(sample);
    }
    let borrows = params.iter().any(|param| param.contains('&'));
    let (result, sample) = edges::spell(rng, types, function.result, borrows);
    let lifetime = if borrows { "<'a>" } else { "" };
    let signature = format!("fn f{lifetime}({}) -> {result}", params.join(", "));
    let text = format!(
        "#[synthesize(examples = [f({}) == {sample}])] {signature};",
        samples.join(", ")
    );
    let stub = read_file(&text).and_then(|mut stubs| stubs.remove(0).source);
    let lowered = stub.and_then(|stub| lower(&stub, &mut |_| unreachable!("there is one stub")));
    (
        signature,
        lowered.unwrap_or_else(|error| panic!("{error:?}\n{text}")),
    )
}

/// A module with both spellings of a formula and a `check` that runs them, unless it is refused.
fn module(name: &str, seed: u64, op: Op, depth: u32) -> Option<String> {
    let (mut rng, mut scratch) = (Rng::with_seed(seed), Types::default());
    let function =
        formula(seed, &mut scratch, op, depth).filter(|found| found.params.len() <= 6)?;
    let (
        signature,
        Lowered {
            mut library,
            problem,
            model,
            ..
        },
    ) = lowered(&mut rng, &scratch, &function);
    let program = Program {
        functions: vec![formula(seed, &mut library.types, op, depth)?],
    };
    let printer = Printer::new(&model);
    let plain = printer.text(&library, &program, &Plain(&model), 0).ok()?;
    let spell = |symbol: Symbol<'_>| {
        let path = match symbol {
            Symbol::Std(item) => format!("::{}", item.path()),
            _ => unstub_print::rust::Spelling::spell(&Plain(&model), symbol),
        };
        path.parse().unwrap()
    };
    let hygienic = printer.tokens(&library, &program, &spell).ok()?;
    let mut text = format!(
        "mod {name} {{\n{signature} {plain}\nmod hygienic {{ pub {signature} {hygienic} }}\npub fn check() {{ use std::cmp::Ordering;\n"
    );
    for run in 0..if depth == 0 { 14 } else { 3 } {
        let arguments: Vec<_> = problem
            .params
            .iter()
            .map(|&ty| edges::value(&mut rng, &mut library, ty))
            .collect();
        let result = Evaluator::new(&mut library, FUEL)
            .running(&problem, &program)
            .run(&arguments);
        let typed = |value, ty: &RustType| {
            format!(
                "std::convert::identity::<{}>({})",
                model.describe(ty).replace("'a ", ""),
                printer.value(&library, value, ty)
            )
        };
        let has_closure = plain.contains('|');
        let result = match result {
            Ok(value) => format!("Some(&{})", typed(value, &model.stub.result)),
            // An iterator is lazy, so among others it may never get to what panics.
            Err(Fault::Arithmetic | Fault::Panic(_)) if depth == 0 && !has_closure => "None".into(),
            Err(Fault::Stuck) => panic!("{name} is ill-typed: {plain}"),
            Err(_) => continue,
        };
        let arguments: Vec<_> = arguments
            .iter()
            .zip(&model.stub.params)
            .map(|(&value, param)| typed(value, &param.ty))
            .collect();
        let call = format!("{}f({})", ["", "hygienic::"][run % 2], arguments.join(", "));
        writeln!(
            text,
            "crate::agree({:?}, &|| format!(\"{{:?}}\", {call}), {result});",
            format!("{name}::{call}")
        )
        .unwrap();
    }
    Some(text + "}\n}\n")
}

#[test]
fn every_operation_compiles_and_agrees_with_std() {
    let seeds = std::env::var("UNSTUB_SEEDS").unwrap_or("0..1".into());
    let (first, end) = seeds.split_once("..").expect("a range of seeds");
    let (mut text, mut checks) = (String::from(PRELUDE), String::new());
    for seed in first.parse::<u64>().unwrap()..end.parse().unwrap() {
        let mut rng = Rng::with_seed(seed);
        for &op in Op::ALL.iter().filter(|op| op.entry().bits.is_some()) {
            for depth in 0..2 {
                let name = format!("{}_{depth}_{seed}", op.entry().name.to_lowercase());
                let module = (0..500).find_map(|_| module(&name, rng.u64(..), op, depth));
                text += &module.unwrap_or_else(|| panic!("the printer refuses every {name}"));
                checks += &format!("{name}::check();\n");
            }
        }
    }
    let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join("operations");
    let file = program.with_extension("rs");
    let main = format!("fn main() {{\nstd::panic::set_hook(Box::new(|_| {{}}));\n{checks}}}\n");
    std::fs::write(&file, text + &main).unwrap();
    let mut build = Command::new("rustc");
    build
        .args(["--edition=2024", "--error-format=short", "-o"])
        .args([&program, &file]);
    for mut command in [build, Command::new(&program)] {
        let output = command.output().unwrap();
        let said = [output.stdout, output.stderr].concat();
        assert!(
            output.status.success() && said.is_empty(),
            "{}",
            String::from_utf8_lossy(&said)
        );
    }
}
