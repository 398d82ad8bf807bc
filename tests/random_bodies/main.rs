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
use unstub_print::model::{AdtId, Model, RustType};
use unstub_print::rust::{Plain, Printer, Spelling, Symbol};
use unstub_translate::lower::{Lowered, lower};
use unstub_translate::source::read_file;

const FUEL: Fuel = Fuel {
    steps: 20_000,
    depth: 100,
};
const SEARCH: Options = Options {
    budget: Steps(20_000),
    rivals: false,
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
            library, problem, ..
        } = &mut self.lowered;
        let run = |_| {
            let argument = |&ty| match library.types.get(ty) {
                Type::Fun(..) => library.values.helper(problem.components[0].helper),
                _ => values::random(&mut self.rng, library, ty, 3),
            };
            let arguments: Vec<_> = problem.params.iter().map(argument).collect();
            let result = Evaluator::new(library, FUEL)
                .running(problem, program)
                .run(&arguments);
            Some((arguments, result.ok()?))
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
        Some(outcome.result.ok()?.program)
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
        let derives = if self.surcharge(program) == Some(Cost(0)) {
            "Debug"
        } else {
            "Debug, Clone, PartialEq"
        };
        let mut text = format!("mod {name} {{\n");
        if name.starts_with("random") {
            // Dice may ask whether an unsigned number is below 0. The search does not.
            text += "#![allow(unused_comparisons)]\n";
        }
        text += "use std::rc::Rc;\n";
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
                let ty = ty.substitute(&[RustType::Int(unstub_core::IntType::U8)]);
                format!(
                    "std::convert::identity::<{}>({})",
                    model.describe(&ty),
                    printer.value(library, value, &ty)
                )
            }
        };
        text += "#[allow(clippy::all)] pub fn check() {\n";
        let generic = if model.stub.generics.iter().any(|param| param.name == "T") {
            "::<u8>"
        } else {
            ""
        };
        for (arguments, result) in runs {
            let arguments: Vec<_> = arguments
                .iter()
                .zip(&model.stub.params)
                .map(|(&value, param)| typed(value, &param.ty))
                .collect();
            let (arguments, result) = (arguments.join(", "), typed(result, &model.stub.result));
            writeln!(text, "crate::agree(&f{generic}({arguments}), &hygienic::f{generic}({arguments}), &{result});").unwrap();
        }
        text + "}\n}\n"
    }
}

#[test]
fn every_body_compiles_and_agrees_with_the_evaluator() {
    let seeds = std::env::var("UNSTUB_SEEDS").unwrap_or("0..110".into());
    let (first, end) = seeds.split_once("..").expect("a range of seeds");
    let seeds = first.parse().unwrap()..end.parse().unwrap();
    let (mut text, mut names) = (String::from(PRELUDE), Vec::new());
    for seed in seeds.clone() {
        let mut rng = Rng::with_seed(seed);
        let source = Source::random(&mut rng);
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
        4 * found > seeds.count(),
        "the search found only {found} bodies"
    );
    build_and_run("random_bodies", &text, &names);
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
fn agree(plain: &dyn std::fmt::Debug, hygienic: &dyn std::fmt::Debug, evaluated: &dyn std::fmt::Debug) {
    assert_eq!(format!("{plain:?}"), format!("{evaluated:?}"));
    assert_eq!(format!("{hygienic:?}"), format!("{evaluated:?}"));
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
