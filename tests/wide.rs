//! The stubs of `examples/syntax_tree.rs` are short, and follow their types.

use unstub_translate::pipeline::{Answer, solve_file};
use unstub_translate::store::Store;

const TREE: &str = include_str!("../examples/syntax_tree.rs");

/// The name and the body of each stub.
fn bodies(text: &str) -> Vec<(String, String)> {
    let stubs = solve_file(text, &Store::default()).unwrap();
    let solved = stubs.into_iter().map(|stub| match stub.result {
        Ok(body) => (stub.name.to_string(), body.text(0)),
        Err(error) => panic!("{}: {error}", stub.name),
    });
    solved.collect()
}

#[test]
fn the_stubs_take_a_third_of_the_lines_of_their_bodies_at_most() {
    let stubs = TREE.split("#[synthesize(").skip(1);
    let lines = |stub: &str| stub.lines().position(|line| line == "}").unwrap() + 1;
    let written: usize = stubs.map(lines).sum();
    let found: usize = bodies(TREE).iter().map(|it| it.1.lines().count()).sum();
    println!("{written} lines of stubs for {found} lines of bodies");
    assert!(3 * written <= found);
}

#[test]
fn every_stub_follows_a_new_variant() {
    let new = "enum Expr {\n    TryElse { attempt: Box<Expr>, handlers: Vec<(u16, Expr)> },";
    let grown = TREE.replace("enum Expr {", new);
    let with = |first: &str, second: &str| {
        format!("TryElse {{ attempt: {first}, handlers: [(404, {second})] }}")
    };
    let (names, nested) = (with(r#"Var("a")"#, r#"Var("b")"#), with("Nil", "Neg(Nil)"));
    let rewrite = |call: &str, rest: &str, before: &str, after: &str| {
        let (before, after) = (with(before, before), with(after, after));
        format!("{call}(Eval({before}){rest}) == Eval({after})")
    };
    let facts = [
        format!(r#"kind({nested}) == "try else""#),
        format!("size(Eval({nested})) == 5"),
        format!(r#"reads(Eval({names})) == ["a", "b"]"#),
        format!("suspends(Eval({}))", with("Nil", "Await(Nil)")),
        rewrite("rename", r#", "a", "z""#, r#"Var("a")"#, r#"Var("z")"#),
        rewrite("strip_parens", "", "Paren(Nil)", "Nil"),
        rewrite("fold", "", "Mul(Int(2), Int(8))", "Int(16)"),
        format!("depth({nested}) == 3"),
    ];
    // A body that some fact refuted would have to change once that fact is an example.
    let mut parts = grown.split("examples = [");
    let mut told = parts.next().unwrap().to_owned();
    for (part, fact) in parts.zip(&facts) {
        told += &format!("examples = [{fact},{part}");
    }
    let (untold, told) = (bodies(&grown), bodies(&told));
    assert_eq!(untold.len(), facts.len());
    for (untold, told) in untold.iter().zip(&told) {
        assert!(untold.1.contains("TryElse"), "{}", untold.1);
        assert_eq!(untold, told);
    }
}

#[test]
fn a_blank_is_any_value_and_a_result_may_repeat_it() {
    let body = |example: &str, signature: &str| {
        let text = format!(
            "#[derive(Default, Mirror)] struct Row {{ id: u32, size: u32, name: String }}
            #[synthesize(examples = [{example}])] fn f{signature} {{ todo!() }}"
        );
        bodies(&text).remove(0).1
    };
    let second = body("f(Row { size: 0, .. }) == 0", "(row: &Row) -> u32");
    assert!(!second.contains("row.id"), "{second}");
    let kept = "f(Row { id: 3, .. }, 8) == Row { id: 8, .. }";
    let kept = body(kept, "(row: Row, id: u32) -> Row");
    assert!(kept.contains("row"), "{kept}");
    let default =
        "f(Row { id: 5, ..Default::default() }) == (5, 0), f(Row { id: 1, size: 9, .. }) == (1, 9)";
    assert!(body(default, "(row: &Row) -> (u32, u32)").contains("(row.id, row.size)"));
}

/// A stub over a tree of this many variants.
fn tree(variants: usize, examples: &str, signature: &str) -> Answer {
    const SHAPES: [&str; 4] = ["(u32)", "(Box<Node>)", "(Vec<Node>)", ""];
    let variant = |at: usize| format!("Kind{at}{},", SHAPES[at % SHAPES.len()]);
    let text = format!(
        "#[derive(Mirror)] enum Node {{ {} }}
        #[synthesize(examples = [{examples}])] fn f{signature} {{ todo!() }}",
        String::from_iter((0..variants).map(variant))
    );
    let stub = solve_file(&text, &Store::default()).unwrap().remove(0);
    stub.result
        .unwrap_or_else(|error| panic!("{error}"))
        .solved
        .answer
}

#[test]
fn ten_times_the_variants_take_at_most_ten_times_the_steps() {
    for (examples, result) in [
        (
            "f(Kind3) == 1, f(Kind2([Kind1(Kind3), Kind3])) == 4",
            "usize",
        ),
        (
            r#"f(Kind3) == "kind3", f(Kind2([])) == "kind2""#,
            "&'static str",
        ),
    ] {
        let signature = format!("(node: &Node) -> {result}");
        let [few, many] = [24, 240].map(|count| tree(count, examples, &signature).steps.unwrap().0);
        assert!(many <= 10 * few, "{examples}: {few} and {many}");
    }
}

#[test]
fn examples_that_fit_both_any_and_all_leave_a_doubt() {
    let examples = "f(Kind1(Kind0(4)), 4), !f(Kind1(Kind0(3)), 5), f(Kind2([Kind0(8)]), 8), !f(Kind2([Kind0(6)]), 2)";
    let signature = "(node: &Node, wanted: u32) -> bool";
    assert!(tree(8, examples, signature).doubt.is_some());
    let told = format!("{examples}, f(Kind2([Kind0(1), Kind0(7)]), 7), !f(Kind5(Kind3), 9)");
    assert!(tree(8, &told, signature).doubt.is_none());
}
