//! Input at a limit is lowered, and input past it is refused by the limit's name.

use unstub_translate::limits::*;

use super::{lowered, refusal};

const NAT: &str = "#[derive(Mirror)] enum Nat { Zero, Succ(Box<Nat>) }";

fn stub(items: &str, ty: &str, argument: &str) -> String {
    format!("{items} #[synthesize(examples = [f({argument})])] fn f(x: {ty}) -> bool {{}}")
}

#[track_caller]
fn assert_names(text: &str, limit: impl ToString) {
    let message = refusal(text);
    assert!(
        message.contains("limit") && message.contains(&limit.to_string()),
        "{message}"
    );
}

#[test]
fn depth_of_a_value() {
    lowered(&stub(NAT, "Nat", &MAX_VALUE_DEPTH.to_string()));
    assert_names(
        &stub(NAT, "Nat", &(MAX_VALUE_DEPTH + 1).to_string()),
        MAX_VALUE_DEPTH,
    );
    assert_names(&stub(NAT, "Nat", "4_000_000_000"), MAX_VALUE_DEPTH);
    assert_names(
        &stub(NAT, "Nat", "(0..2000).fold(Zero, |n, _| Succ(n))"),
        MAX_VALUE_DEPTH,
    );
}

#[test]
fn size_of_a_value() {
    lowered(&stub("", "Vec<u8>", "vec![0; 50_000]"));
    assert_names(
        &stub("", "Vec<Vec<u8>>", "vec![vec![0; 1000]; 1000]"),
        MAX_VALUE_SIZE,
    );
    assert_names(
        &stub("", "Vec<u8>", "vec![0; 4_000_000_000]"),
        MAX_EVALUATION_STEPS,
    );
}

#[test]
fn evaluation() {
    let down = "#[helper] fn down(n: u32) -> u32 { if n == 0 { 0 } else { down(n - 1) } }";
    lowered(&stub(down, "u32", "down(2000)"));
    assert_names(&stub(down, "u32", "down(u32::MAX)"), MAX_EVALUATION_DEPTH);
    let doubling = "#[helper] fn grow() -> String { let mut s = String::from(\"a\"); loop { s = s.clone() + &s; } }";
    assert_names(&stub(doubling, "String", "grow()"), MAX_EVALUATION_STEPS);
}

#[test]
fn number_of_examples() {
    let with = |count: usize| {
        let examples: String = (0..count).map(|n| format!("f({n}),")).collect();
        format!("#[synthesize(examples = [{examples}])] fn f(n: u32) -> bool {{}}")
    };
    assert_eq!(
        lowered(&with(MAX_EXAMPLES)).problem.examples.len(),
        MAX_EXAMPLES
    );
    assert_names(&with(MAX_EXAMPLES + 1), MAX_EXAMPLES);
}

#[test]
fn length_of_a_helper() {
    let helper = |body: String| {
        stub(
            &format!("#[helper] fn h(n: u32) -> u32 {{ {body} }}"),
            "u32",
            "h(0)",
        )
    };
    lowered(&helper("let n = n + 1;".repeat(MAX_CODE_DEPTH - 10) + "n"));
    assert_names(
        &helper("let n = n + 1;".repeat(MAX_CODE_DEPTH + 1) + "n"),
        MAX_CODE_DEPTH,
    );
}

/// rustc gives a macro 8 MiB of stack, and so does the command line.
#[test]
fn the_deepest_syntax_fits_half_of_a_main_threads_stack() {
    let deepest = || {
        for argument in [
            "1".to_owned() + &" + 1".repeat(480),
            "1u32".to_owned() + &".min(2)".repeat(240),
            "Some(".repeat(95) + "1" + &").unwrap()".repeat(95),
        ] {
            let _ = super::try_lower(&stub("", "u32", &argument));
        }
        lowered(&stub("", "u32", &("1".to_owned() + &" + 1".repeat(190))));
    };
    let thread = std::thread::Builder::new().stack_size(4 << 20);
    thread.spawn(deepest).unwrap().join().unwrap();
}

#[test]
fn size_of_a_type() {
    let doubled = |n: usize| format!("#[helper] type T{} = (T{n}, T{n});", n + 1);
    let aliases: String = (0..60).map(doubled).collect();
    assert_names(
        &stub(&(aliases + "#[helper] type T0 = u8;"), "T60", "1"),
        MAX_TYPE_SIZE,
    );
    assert!(
        refusal(&stub("#[helper] type Loop = Vec<Loop>;", "Loop", "[]"))
            .contains("stands for itself")
    );
    let nest =
        "#[derive(Mirror)] enum Nest<T> { One(T), A(Box<Nest<Vec<T>>>), B(Box<Nest<(T, T)>>) }";
    assert_names(&stub(nest, "Nest<u8>", "One(1)"), MAX_TYPES);
}

#[test]
fn inferred_types_of_exponential_size_end_in_an_error() {
    let helper = format!(
        "#[helper] fn h(x: u8) -> u8 {{ {} 1 }}",
        "let x = (x, x);".repeat(100)
    );
    assert!(refusal(&stub(&helper, "u8", "h(1)")).starts_with("mismatched types"));
}

#[test]
fn chain_of_stubs() {
    let link = |n: usize| {
        format!(
            "#[synthesize(examples = [s{0}(true)], using = [s{n}])] fn s{0}(b: bool) -> bool {{}}",
            n + 1
        )
    };
    let chain = |links| {
        let first = "#[synthesize(examples = [s0(true)])] fn s0(b: bool) -> bool {}";
        first.to_owned() + &(0..links).map(link).collect::<String>()
    };
    lowered(&chain(MAX_STUB_CHAIN - 1));
    assert_names(&chain(MAX_STUB_CHAIN), MAX_STUB_CHAIN);
}
