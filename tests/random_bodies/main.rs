//! For random datatypes and signatures, every body compiles without a warning and agrees with the
//! reference evaluator.
//!
//! Each seed gives a random program, and what the search finds from that program's results. Both
//! are written as plain Rust and as the macro writes them, and all go into one build.
//! `UNSTUB_SEEDS=1000..3000` tries other seeds.

mod programs;
mod source;
mod values;

use std::fmt::Write;
use std::path::Path;
use std::process::Command;

use fastrand::Rng;
use source::Source;
use unstub_core::{
    Cost, Evaluator, Example, Fuel, Judge, Options, Program, Steps, Type, ValueId, synthesize,
};
use unstub_print::model::{AdtId, Model, Param, Passing, Returns, RustType};
use unstub_print::rust::{Plain, Printer, Spelling, Symbol};
use unstub_translate::lower::{Lowered, lower};
use unstub_translate::source::read_file;

const FUEL: Fuel = Fuel {
    steps: 20_000,
    depth: 100,
};
const SEARCH: Options = Options {
    budget: Steps(20_000),
};

/// Names that the macro's bodies must not depend on.
const DECOYS: &str =
    "struct Some; struct None; struct Ok; struct Err; const head: () = (); const text: () = ();";

/// Plain names, in a file where each type that can be `Copy` is so if `copies` is set.
struct Names<'m> {
    model: &'m Model,
    copies: bool,
}

impl Spelling for Names<'_> {
    fn spell(&self, symbol: Symbol<'_>) -> String {
        Plain(self.model).spell(symbol)
    }

    fn derives_copy(&self, adt: AdtId) -> bool {
        let mut fields = self
            .model
            .adt(adt)
            .variants
            .iter()
            .flat_map(|variant| &variant.fields);
        self.copies
            && fields.all(|field| {
                matches!(
                    field.ty,
                    RustType::Int(_) | RustType::Param(_) | RustType::Ref(..)
                )
            })
    }
}

struct Case {
    rng: Rng,
    source: Source,
    lowered: Lowered,
}

impl Case {
    fn new(rng: Rng, source: Source) -> Self {
        let text = source.with_stub();
        let stub = read_file(&text).and_then(|mut stubs| stubs.remove(0).source);
        let lowered =
            stub.and_then(|stub| lower(&stub, &mut |_| unreachable!("there is one stub")));
        let lowered = lowered.unwrap_or_else(|error| panic!("{error:?}\n{text}"));
        Self {
            rng,
            source,
            lowered,
        }
    }

    /// Random arguments on which `program` does not overflow, with its results.
    fn runs(&mut self, program: &Program) -> Vec<(Vec<ValueId>, ValueId)> {
        let Lowered {
            library,
            problem,
            model,
            ..
        } = &mut self.lowered;
        let run = |_| {
            let argument = |(&ty, param): (_, &Param)| match library.types.get(ty) {
                Type::Fun(..) => library.values.helper(problem.components[0].helper),
                _ => {
                    let value = values::random(&mut self.rng, library, ty, 3);
                    values::normalized(model, &mut library.values, value, &param.ty)
                }
            };
            let arguments: Vec<_> = problem
                .params
                .iter()
                .zip(&model.stub.params)
                .map(argument)
                .collect();
            let result = Evaluator::new(library, FUEL)
                .running(problem, program)
                .run(&arguments);
            Some((
                arguments,
                values::normalized(model, &mut library.values, result.ok()?, &model.stub.result),
            ))
        };
        (0..5).filter_map(run).collect()
    }

    fn surcharge(&self, program: &Program) -> Option<Cost> {
        Printer::new(&self.lowered.model).surcharge(&self.lowered.library, program)
    }

    fn printable_program(&mut self) -> Option<Program> {
        (0..20).find_map(|_| {
            let program = programs::random(
                &mut self.rng,
                &mut self.lowered.library,
                &self.lowered.problem,
            )?;
            self.surcharge(&program).map(|_| program)
        })
    }

    fn search_like(&mut self, program: &Program) -> Option<Program> {
        let examples = self
            .runs(program)
            .into_iter()
            .map(|(arguments, result)| Example::equal(arguments, result));
        let Lowered {
            library,
            problem,
            model,
            ..
        } = &mut self.lowered;
        problem.examples = examples.collect();
        let outcome = synthesize(library, problem, &SEARCH, &Printer::new(model));
        Some(outcome.result.ok()?.best.program)
    }

    /// A module with both spellings of `program`, and a `check` that runs them.
    fn module(&mut self, name: &str, program: &Program) -> String {
        let runs = self.runs(program);
        let Lowered { library, model, .. } = &self.lowered;
        let (
            printer,
            Source {
                types,
                helpers,
                signature,
                ..
            },
        ) = (Printer::new(model), &self.source);

        // A body that is charged nothing must need no trait.
        let derives = if self.surcharge(program) == Some(Cost(0)) && !model.stub.lends() {
            "Debug"
        } else {
            "Debug, Clone, PartialEq"
        };
        let mut text = format!("mod {name} {{\n");
        if name.starts_with("random") {
            // Dice may ask whether an unsigned number is below 0. The search does not.
            text += "#![allow(unused_comparisons)]\n";
        }
        text += source::IMPORTS;
        let names = Names {
            model,
            copies: derives != "Debug" && self.rng.bool(),
        };
        for ty in types {
            let adt = model
                .adts
                .iter()
                .position(|adt| ty.split([' ', '<', '(']).nth(1) == Some(&adt.name));
            let copy = if adt.is_some_and(|adt| names.derives_copy(AdtId(adt))) {
                ", Copy"
            } else {
                ""
            };
            writeln!(text, "#[derive({derives}{copy})] {ty}").unwrap();
        }
        helpers
            .iter()
            .for_each(|helper| writeln!(text, "{helper}").unwrap());
        let plain = printer.text(library, program, &names, 0).unwrap();
        let spell = |symbol: Symbol<'_>| {
            let path = match symbol {
                Symbol::Std(item) => format!("::{}", item.path()),
                Symbol::Local(name) => format!("local_{name}"),
                _ => Plain(model).spell(symbol),
            };
            path.parse().unwrap()
        };
        let hygienic = printer.tokens(library, program, &spell).unwrap();
        writeln!(text, "{signature} {plain}").unwrap();
        writeln!(text, "#[allow(non_upper_case_globals, clippy::all)] mod hygienic {{ use super::*; {DECOYS}\npub(super) {signature} {hygienic} }}").unwrap();

        let typed = |value, ty: &RustType| match ty {
            RustType::Ref(_, to) if matches!(**to, RustType::Function(_)) => "&half".into(),
            RustType::Function(_) => "half".into(),
            _ => {
                let (ty, end) = match ty {
                    RustType::Collection(kind, item) if kind.is_iterator() => {
                        (&RustType::Vec(item.clone()), ".into_iter()")
                    }
                    ty => (ty, ""),
                };
                let ty = ty.substitute(&[RustType::Int(unstub_core::IntType::U8)]);
                format!(
                    "std::convert::identity::<{}>({}){end}",
                    model.describe(&ty),
                    printer.value(library, value, &ty)
                )
            }
        };
        text += "#[allow(clippy::all, suspicious_double_ref_op, unused_parens, unused_variables)] pub fn check() {\n";
        let generic = if model.stub.generics.iter().any(|param| param.name == "T") {
            "::<u8>"
        } else {
            ""
        };
        for (arguments, result) in runs {
            let (stub, mut statements, mut passed) = (&model.stub, String::new(), Vec::new());
            for (index, (&value, param)) in arguments.iter().zip(&stub.params).enumerate() {
                passed.push(if param.passing == Passing::Mut {
                    writeln!(
                        statements,
                        "let mut v{index} = {};",
                        typed(value, param.ty.children()[0])
                    )
                    .unwrap();
                    format!("&mut v{index}")
                } else {
                    typed(value, &param.ty)
                });
            }
            let is_lazy = stub
                .result
                .collection()
                .is_some_and(|kind| kind.is_iterator());
            let end = if is_lazy { ".collect::<Vec<_>>()" } else { "" };
            let outputs = stub
                .outputs()
                .into_iter()
                .map(|output| output.map_or("own".into(), |index| format!("v{index}")));
            let (outputs, passed) = (Vec::from_iter(outputs).join(", "), passed.join(", "));
            // A result that is lent must be gone before its lender can be read.
            let own = if stub.lends() {
                ".map(|it| it.clone())"
            } else {
                ""
            };
            let own = match stub.own_result() {
                Some(RustType::Ref(..)) if stub.lends() => ".clone()",
                _ => own,
            };
            for function in ["f", "hygienic::f"] {
                writeln!(text, "{{ {statements}match {function}{generic}({passed}){end}{own} {{ own => crate::agree(&({outputs}), &{}{end}) }}; }}", typed(result, &stub.result)).unwrap();
            }
        }
        text + "}\n}\n"
    }
}

#[test]
fn every_body_compiles_and_agrees_with_the_evaluator() {
    run_seeds("random_bodies", false);
}

#[test]
fn so_does_every_body_with_effects_and_collections() {
    run_seeds("random_effects", true);
}

#[test]
fn so_does_every_body_that_lends_from_what_it_changes() {
    let (mut text, mut names) = (String::from(PRELUDE), Vec::new());
    for seed in seeds() {
        let mut rng = Rng::with_seed(seed);
        let source = Source::of_lender(&mut rng);
        let mut case = Case::new(rng, source);
        let Lowered {
            library,
            problem,
            model,
            ..
        } = &mut case.lowered;
        assert_eq!(model.stub.returns, Returns::ChangedBorrow);
        let program = programs::lender(&mut case.rng, library, problem, model);
        if let Some(program) = program.filter(|it| case.surcharge(it).is_some()) {
            names.push(format!("random_{seed}"));
            text += &case.module(&names[names.len() - 1], &program);
        }
    }
    let count = names.len();
    assert!(3 * count > seeds().count(), "only {count} have a body");
    build_and_run("random_lenders", &text, &names);
}

fn seeds() -> std::ops::Range<u64> {
    let seeds = std::env::var("UNSTUB_SEEDS").unwrap_or("0..110".into());
    let (first, end) = seeds.split_once("..").expect("a range of seeds");
    first.parse().unwrap()..end.parse().unwrap()
}

fn run_seeds(file: &str, is_rich: bool) {
    let (mut text, mut names) = (String::from(PRELUDE), Vec::new());
    for seed in seeds() {
        let mut rng = Rng::with_seed(seed);
        let source = Source::random(&mut rng, is_rich);
        let mut case = Case::new(rng, source);
        let Some(random) = case.printable_program() else {
            continue;
        };
        let found = case.search_like(&random);
        for (kind, program) in [("random", Some(random)), ("found", found)] {
            if let Some(program) = program {
                names.push(format!("{kind}_{seed}"));
                text += &case.module(&names[names.len() - 1], &program);
            }
        }
    }
    let found = names
        .iter()
        .filter(|name| name.starts_with("found"))
        .count();
    assert!(
        4 * found > seeds().count(),
        "the search found only {found} bodies"
    );
    build_and_run(file, &text, &names);
}

#[test]
fn a_merge_is_a_loop_that_needs_no_clone() {
    let signatures = [
        "fn f(a: &[u32], b: &[u32]) -> Vec<u32>",
        "fn f(a: Vec<u32>, b: &Vec<u32>) -> Vec<u32>",
        "fn f<T: Ord>(a: Vec<T>, b: Vec<T>) -> Vec<T>",
        "fn f<'a, T: Ord>(a: &'a [T], b: &'a [T]) -> Vec<&'a T>",
        "fn f(a: Vec<String>, b: &[&str]) -> Vec<String>",
    ];
    let (mut text, mut names) = (String::from(PRELUDE), Vec::new());
    for (index, signature) in signatures.into_iter().enumerate() {
        let mut case = Case::new(Rng::with_seed(1), Source::of_sequences(signature));
        let program = programs::merge(&case.lowered.library, case.lowered.problem.result);
        assert_eq!(case.surcharge(&program), Some(Cost(0)), "{signature}");
        names.push(format!("merge_{index}"));
        let module = case.module(&names[index], &program);
        assert!(module.contains("loop {"), "{module}");
        text += &module;
    }
    build_and_run("merges", &text, &names);
}

const PRELUDE: &str = r#"#![deny(warnings)]
#![allow(dead_code, unused_imports)]
extern crate alloc;
#[track_caller]
fn agree(compiled: &dyn std::fmt::Debug, evaluated: &dyn std::fmt::Debug) {
    let text = |value| in_order(&mut format!("{value:#?}").lines(), false);
    assert_eq!(text(compiled), text(evaluated));
}
// The lines up to the bracket that closes them, with whatever is between braces sorted.
fn in_order(lines: &mut std::str::Lines<'_>, sorts: bool) -> String {
    let mut items = Vec::new();
    while let Some(line) = lines.next().map(str::trim).filter(|line| !line.starts_with([')', ']', '}'])) {
        let inside = line.ends_with(['(', '[', '{']).then(|| in_order(lines, line.ends_with('{')));
        items.push(format!("{line}{}", inside.unwrap_or_default()));
    }
    if sorts {
        items.sort();
    }
    items.concat() + ";"
}
"#;

/// Builds the modules in `text`, and runs the checks of those that have these names.
fn build_and_run(file: &str, text: &str, names: &[String]) {
    let checks: String = names
        .iter()
        .map(|name| format!("{name}::check();\n"))
        .collect();
    let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join(file);
    let file = program.with_extension("rs");
    std::fs::write(&file, format!("{text}fn main() {{\n{checks}}}\n")).unwrap();
    let mut build = Command::new("rustc");
    build.args(["--edition=2024", "-o"]).args([&program, &file]);
    for mut command in [build, Command::new(&program)] {
        let output = command.output().unwrap();
        assert!(
            output.status.success(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
    }
}
