//! The forms of an example, and the values in it.

use unstub_core::{Evaluator, Expectation, Fault, Fuel, Value, ValueId};

use super::{lowered, refusal, same_value};

const CHAINS: &str = "
    #[derive(Mirror)] enum Count { More(Box<Count>), Nothing }
    #[derive(Mirror)] enum Seq<T> { End, Then(T, Rc<Seq<T>>) }
    #[derive(Mirror)] enum Snoc { Start, After { before: Box<Snoc>, last: char } }
    #[helper] fn cons<T>(head: T, tail: Seq<T>) -> Seq<T> { Seq::Then(head, Rc::new(tail)) }";

const FUEL: Fuel = Fuel {
    steps: 1000,
    depth: 100,
};

/// For each result from 0 to 3, whether the example allows it.
fn allowed(example: &str) -> [bool; 4] {
    let text = format!("#[synthesize(examples = [{example}])] fn f(n: u8) -> Option<usize> {{}}");
    let mut lowered = lowered(&text);
    [0, 1, 2, 3].map(|number| {
        let number = lowered.library.values.usize(number);
        let result = lowered.library.values.option(Some(number));
        let mut evaluator = Evaluator::new(&mut lowered.library, FUEL);
        let mut alternatives = lowered.problem.examples[0].alternatives.iter();
        alternatives.any(|assertion| evaluator.meets(&assertion.expectation, result).unwrap())
    })
}

#[test]
fn each_form_of_assertion_allows_the_results_that_rust_would() {
    for (example, expected) in [
        ("f(1) == Some(2)", [false, false, true, false]),
        ("Some(2) == (f(1))", [false, false, true, false]),
        ("f(1) != Some(2)", [true, true, false, true]),
        ("!(f(1) != Some(1 + 1))", [false, false, true, false]),
        ("matches!(f(1), Some(1 | 3))", [false, true, false, true]),
        ("!matches!(f(1), Some(..2))", [false, false, true, true]),
        (
            "matches!(f(1), Some(n) if n % 2 == 0)",
            [true, false, true, false],
        ),
        (
            "f(1) == Some(0) || f(1) == Some(3)",
            [true, false, false, true],
        ),
        ("f(1).unwrap() > 1", [false, false, true, true]),
        (
            "Some(0) < f(1) && f(1) < Some(3)",
            [false, true, true, false],
        ),
        ("f(1).is_none()", [false; 4]),
    ] {
        assert_eq!(allowed(example), expected, "{example}");
    }
}

#[test]
fn a_claim_about_a_truth_is_an_equation() {
    let lowered = lowered(
        "#[synthesize(examples = [f(0), !f(1), f(2) != true, false != f(3)])] fn f(n: u8) -> bool {}",
    );
    let examples = lowered.problem.examples.iter();
    let found: Vec<_> = examples
        .map(|it| it.alternatives[0].expectation.clone())
        .collect();
    let expected = [true, false, false, true].map(|truth| Expectation::Equal(ValueId::bool(truth)));
    assert_eq!(found, expected);
}

#[test]
fn shorthand_goes_by_shape() {
    let forty = format!("{}Nothing{}", "More(".repeat(40), ")".repeat(40));
    let long = format!("[{}]", "'a', 'b', ".repeat(10));
    let nested = format!(
        "{}End{}",
        "Then('a', Then('b', ".repeat(10),
        "))".repeat(10)
    );
    for (ty, short, full) in [
        (
            "Count",
            "2",
            "Count::More(Box::new(Count::More(Box::new(Count::Nothing))))",
        ),
        ("&Count", "40", &forty),
        ("Seq<Count>", "[0, 1]", "cons(Nothing, cons(More(0), End))"),
        ("Seq<char>", &long, &nested),
        (
            "Seq<Seq<u8>>",
            "vec![[], [7]]",
            "cons(End, cons(cons(7, End), End))",
        ),
        (
            "Snoc",
            "['a', 'b']",
            "After { before: After { before: Start, last: 'a' }, last: 'b' }",
        ),
        ("&[String]", "[\"a\"]", "&vec![String::from(\"a\")]"),
    ] {
        assert!(same_value(CHAINS, ty, short, full), "{short}");
    }
    assert!(!same_value(CHAINS, "Seq<u8>", "[1, 2]", "[2, 1]"));
}

#[test]
fn exact_arguments_are_told_from_shorthand() {
    let signature = "fn f(a: &Count, b: &[String], g: impl Fn(&Count) -> u8) -> bool {}";
    for (arguments, expected) in [
        ("&Count::Nothing, &[\"a\".into()], |_| 1", [true; 3]),
        (
            "Count::Nothing, &[\"a\"], |n| match n { Count::Nothing => 1 }",
            [false; 3],
        ),
        (
            "&1, &vec![], |n| match n { 0 => 1, _ => 2 }",
            [false, true, false],
        ),
        (
            "&More(Nothing), [], |n| match n { Nothing => 1, More(_) => 2 }",
            [false, false, true],
        ),
    ] {
        let lowered = lowered(&format!(
            "{CHAINS} #[synthesize(examples = [f({arguments})])] {signature}"
        ));
        let found: Vec<_> = lowered.claims[0][0]
            .arguments
            .iter()
            .map(|it| it.exact)
            .collect();
        assert_eq!(found, expected, "{arguments}");
    }
}

#[test]
fn each_example_has_type_arguments_of_its_own() {
    let lowered = lowered(
        r#"#[synthesize(examples = [
            fold(&[1, 2], 0, |a, x| a + x) == 3u64,
            fold(&["b"], String::from("a"), |a, x| a + x) == "ab",
            fold(&[], None, |_, x: &char| Some(*x)) == None,
        ])]
        fn fold<T, A>(items: &[T], start: A, step: impl Fn(A, &T) -> A) -> A {}"#,
    );
    let shown = lowered.claims.iter().map(|claims| {
        let types = claims[0].type_arguments.iter();
        types
            .map(|ty| lowered.model.describe(ty))
            .collect::<Vec<_>>()
            .join(", ")
    });
    assert_eq!(
        Vec::from_iter(shown),
        ["u64, u64", "&str, String", "char, Option<char>"]
    );
}

#[test]
fn a_closure_that_lacks_arms_is_a_partial_function() {
    let mut lowered = lowered(
        "#[synthesize(examples = [f(|n| match n { 1 => true, 2 => false }, 1, 3)])]
        fn f(test: fn(u8) -> bool, inside: u8, outside: u8) -> bool {}",
    );
    let [test, inside, outside] = lowered.problem.examples[0].alternatives[0].arguments[..] else {
        panic!("there are three arguments");
    };
    let mut evaluator = Evaluator::new(&mut lowered.library, FUEL);
    assert_eq!(evaluator.apply(test, &[inside]), Ok(ValueId::TRUE));
    assert_eq!(evaluator.apply(test, &[outside]), Err(Fault::NoArm));
}

#[test]
fn functions_are_numbered_alike_in_any_order_of_examples() {
    let texts = |examples: &str| {
        let stub =
            format!("#[synthesize(examples = [{examples}])] fn f(g: fn(u8) -> u8) -> bool {{}}");
        lowered(&format!("#[helper] fn id(n: u8) -> u8 {{ n }} {stub}"))
            .model
            .function_texts
    };
    let forwards = texts("f(|n| n + 1), f(id), !f(|_| 0), f(|n| n + 1)");
    assert_eq!(forwards, texts("!f(|_| 0), f(id), f(|n| n + 1)"));
    assert_eq!(forwards.len(), 3);
}

#[test]
fn a_foreign_value_is_its_text_with_locals_filled_in() {
    let lowered = lowered(
        "#[derive(Mirror)] struct Job { after: Duration }
        #[helper] fn job(seconds: u64) -> Job { Job { after: Duration::from_secs(seconds * 2) } }
        #[synthesize(examples = [delay(&job(4)) == Duration::from_secs(4 * 2)])]
        fn delay(job: &Job) -> Duration {}",
    );
    let (assertion, values) = (
        &lowered.problem.examples[0].alternatives[0],
        &lowered.library.values,
    );
    let field = values.parts(assertion.arguments[0])[0];
    assert!(matches!(
        values.get(field),
        Value::Foreign("Duration::from_secs(4 * 2)")
    ));
    assert_eq!(assertion.expectation, Expectation::Equal(field));
}

#[test]
fn methods_of_traits_are_called_as_users_call_them() {
    let types = "#[derive(Mirror)] struct Id(u8);";
    for (block, method, examples) in [
        (
            "From<u8>",
            "from(n: u8) -> Self",
            "Id::from(1) == Id(1), Id(2) == 2.into(), Self::from(3) == Id(3), <Id as From<u8>>::from(4) == Id(4)",
        ),
        (
            "Add",
            "add(self, other: Self) -> Self",
            "Id(1) + Id(2) == Id(3), Id(2).add(Id(2)) == Id(4)",
        ),
        ("Neg", "neg(self) -> Id", "-Id(0) == Id(0)"),
        ("Default", "default() -> Self", "Id::default() == Id(7)"),
        (
            "FromStr",
            "from_str(s: &str) -> Result<Self, ()>",
            r#""a".parse::<Id>() == Ok(Id(1)), Id::from_str("") == Err(())"#,
        ),
        (
            "TryFrom<u16>",
            "try_from(n: u16) -> Result<Self, u16>",
            "Id::try_from(300) == Err(300)",
        ),
    ] {
        let stub = format!("#[synthesize(examples = [{examples}])] fn {method} {{}}");
        let lowered = lowered(&format!(
            "{types} #[synthesize] impl {block} for Id {{ {stub} }}"
        ));
        let is_equation = |it: &unstub_core::Example| {
            matches!(it.alternatives[0].expectation, Expectation::Equal(_))
        };
        assert!(
            lowered.problem.examples.iter().all(is_equation),
            "{examples}"
        );
    }
}

#[test]
fn another_stub_is_solved_and_then_run() {
    let items =
        "#[synthesize(examples = [total(&[]) == 0, total(&[4, 9, 20]) == 33, total(&[7]) == 7])]
        fn total(items: &[u16]) -> u16 {}";
    assert!(same_value(items, "u16", "total(&[100, 11])", "111"));
}

#[test]
fn examples_that_cannot_both_hold_are_refused() {
    let stub =
        |examples| format!("#[synthesize(examples = [{examples}])] fn f(n: u8) -> Option<u8> {{}}");
    for examples in [
        "f(2) == None, f(3) == None, f(1 + 1) == Some(1)",
        "f(2) != None, f(2) == None",
        "matches!(f(2), Some(_)), f(2) == None",
        "matches!(f(2), Some(1 | 2)), matches!(f(2), Some(3) | None)",
        "!matches!(f(2), Some(_)), matches!(f(2), Some(_))",
        "f(2).is_some(), f(2) == None",
        "f(2) == Some(1) || f(2) == Some(2), f(2) == Some(3)",
    ] {
        assert!(
            refusal(&stub(examples)).contains("contradicts"),
            "{examples}"
        );
    }
    let agreeing = "f(2) == Some(1), f(2) == Some(1), f(2) != None, f(2) == None || f(3) == None";
    assert_eq!(lowered(&stub(agreeing)).problem.examples.len(), 4);
}
