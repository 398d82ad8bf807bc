//! Written bodies with holes, and properties: the text that comes back, and the verdict on it.

use unstub_translate::pipeline::solve_file;
use unstub_translate::store::Store;

/// The body of the file's last stub, and the reason why it is in doubt, if it is.
fn solved(text: &str) -> (String, Option<String>) {
    let stub = solve_file(text, &Store::default()).unwrap().pop().unwrap();
    let body = stub.result.unwrap_or_else(|error| panic!("{error}"));
    let doubt = body.solved.answer.doubt.as_ref();
    (body.text(0), doubt.map(|doubt| doubt.reason.clone()))
}

fn backed(text: &str) -> String {
    let (body, doubt) = solved(text);
    assert_eq!(doubt, None, "{body}");
    body
}

#[test]
fn all_but_the_holes_stays_as_it_was_typed() {
    let body = r#"{
    // No todo!() here.
    if n   ==   0 { todo!("never") }
    println!("todo!()
  {n:>4}");
    2 * HOLE /* nor todo!() here */
}"#;
    let head = "#[synthesize(examples = [f(3, 4) == 14, f(10, 1) == 22, f(7, 20) == 54])]
        fn f(n: u32, m: u32) -> u32";
    let found = backed(&format!("{head} {}", body.replace("HOLE", "std::todo!()")));
    assert_eq!(found, body.replace("HOLE", "(n + m)"));
}

#[test]
fn a_hole_neither_uses_what_is_gone_nor_moves_what_is_needed() {
    let gone = solved(
        r#"#[synthesize(examples = [f("ab".into()) == 2, f("wxyz".into()) == 4])]
        fn f(first: String) -> usize { let second = first; todo!() }"#,
    );
    assert!(gone.0.contains("second.len()"), "{}", gone.0);
    let needed = solved(
        r#"#[synthesize(examples = [f("ab".into()) == ("ab".into(), "ab".into()), f("c".into()) == ("c".into(), "c".into())])]
        fn f(word: String) -> (String, String) { (todo!(), word) }"#,
    );
    assert!(needed.0.contains("(word.clone(), word)"), "{}", needed.0);
}

#[test]
fn a_hole_that_is_a_statement_changes_a_variable() {
    let body = solved(
        "#[synthesize(examples = [f(&[3]) == 9, f(&[2, 5, 1]) == 30, f(&[4, 6]) == 52])]
        fn f(xs: &[u32]) -> u32 { let mut sum = 0; for x in xs { todo!(); } sum }",
    );
    assert!(body.0.contains("{ sum += x * x; }"), "{}", body.0);
}

#[test]
fn a_stub_with_holes_can_be_called_by_another() {
    let body = solved(
        "#[synthesize(examples = [g(0) == 7, g(3) == 6, g(10) == 20, g(21) == 42])]
        fn g(n: u32) -> u32 { if n == 0 { 7 } else { todo!() } }
        #[synthesize(examples = [f(0) == 8, f(4) == 9, f(50) == 101], using = [g])]
        fn f(n: u32) -> u32;",
    );
    assert!(body.0.contains("g(n) + 1"), "{}", body.0);
}

#[test]
fn what_nothing_shows_is_in_doubt() {
    let reason = |text| solved(text).1.unwrap_or_default();
    let unreached = "#[synthesize(examples = [f(0) == 1])]
        fn f(n: u32) -> u32 { if n == 0 { 1 } else { todo!() } }";
    assert_eq!(reason(unreached), "no example reaches its hole");
    let unexercised = "#[synthesize(properties = [|n: u32| f(n) == n, |n: u32| n * n != 49 * 49 * 121 || f(n) > 0])]
        fn f(n: u32) -> u32;";
    assert!(reason(unexercised).starts_with("no input exercises the property `|n: u32| n * n"));
    let loose = "#[synthesize(properties = [|n: i32| f(f(n)) == f(n)])] fn f(n: i32) -> i32;";
    assert_eq!(reason(loose), "its properties leave every result open");
}

#[test]
fn edge_values_count_unless_the_law_itself_overflows() {
    let wrapping = "#[helper] fn next(n: u8) -> u8 { n.wrapping_add(1) }
        #[synthesize(properties = [|n: u8| f(next(n)) == n])] fn f(n: u8) -> u8;";
    assert!(!backed(wrapping).contains("n - 1"));
    let plain = "#[synthesize(properties = [|n: u8| f(n + 1) == n])] fn f(n: u8) -> u8;";
    assert!(solved(plain).0.contains("n - 1"));
}

#[test]
fn a_round_trip_has_an_arm_for_every_variant_of_a_wide_type() {
    let names = Vec::from_iter((0..60).map(|at| format!("V{at}")));
    let arms = names
        .iter()
        .zip(100..)
        .map(|(name, code)| format!("E::{name} => {code},"));
    let body = backed(&format!(
        "#[derive(Mirror)] enum E {{ {} }}
        #[helper] fn code(e: &E) -> u16 {{ match e {{ {} }} }}
        #[synthesize(properties = [|e: E| f(code(&e)) == Some(e)])] fn f(code: u16) -> Option<E>;",
        names.join(", "),
        String::from_iter(arms),
    ));
    assert_eq!(body.matches("Some(E::V").count(), 60, "{body}");
}

#[test]
fn a_sum_in_a_hole_names_its_type() {
    let (body, _) = solved(
        "#[synthesize(examples = [f(&[]) == 5, f(&[3, 40]) == 48, f(&[7, 11, 200]) == 223])]
        fn f(parts: &[u32]) -> u32 { 5 + todo!() }",
    );
    assert!(body.contains("5 + parts.iter().sum::<u32>()"), "{body}");
}

#[test]
fn a_hole_in_a_closure_of_a_fmt_does_not_see_the_formatter() {
    let (body, _) = solved(
        r#"#[derive(Mirror)] struct L(Vec<u32>);
        #[synthesize] impl std::fmt::Display for L {
            #[synthesize(examples = [L(vec![3, 8]).to_string() == "6 16", L(vec![21]).to_string() == "42"])]
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                let parts: Vec<String> = self.0.iter().map(|n| { let m: u32 = todo!(); m.to_string() }).collect();
                f.write_str(&parts.join(" "))
            }
        }"#,
    );
    let is_double = |hole| body.contains(&format!("let m: u32 = {hole};"));
    assert!(
        ["n * 2", "n + n", "2 * n"].into_iter().any(is_double),
        "{body}"
    );
}
