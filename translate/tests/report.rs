//! The drawn derivation, and the example lines that `strict` offers.

use unstub_print::rust::Printer;
use unstub_translate::diagnostic::Diagnostic;
use unstub_translate::lower::Lowered;
use unstub_translate::pipeline::{FileBody, solve_file};
use unstub_translate::report::Reporter;
use unstub_translate::store::Store;

fn solve(text: &str) -> Result<FileBody, Diagnostic> {
    solve_file(text, &Store::default())
        .unwrap()
        .remove(0)
        .result
}

fn explain(text: &str) -> String {
    let FileBody {
        source, mut solved, ..
    } = solve(text).unwrap();
    let Lowered {
        library,
        problem,
        model,
        claims,
        ..
    } = &mut solved.lowered;
    let printer = Printer::new(model);
    Reporter::new(source.stub(), model, problem, claims, &printer)
        .explain(library, &solved.answer.program)
}

#[test]
fn the_derivation_of_length_is_that_of_the_thesis() {
    let drawn = explain(
        "#[derive(Mirror)] enum Nat { O, S(Box<Nat>) }
        #[derive(Mirror)] enum List { Nil, Cons { head: Nat, tail: Box<List> } }
        #[synthesize(examples = [len([]) == 0, len([3]) == 1, len([4, 3]) == 2])]
        fn len(list: &List) -> Nat { todo!() }",
    );
    assert_eq!(drawn, include_str!("report/len.txt"), "\n{drawn}");
}

#[test]
fn a_derivation_shows_focusing_and_closures() {
    let drawn = explain(
        "#[derive(Mirror)] struct Order { prices: Vec<u32>, discount: u32 }
        #[synthesize(examples = [
            due(&Order { prices: vec![], discount: 3 }) == [],
            due(&Order { prices: vec![20, 45], discount: 7 }) == [13, 38],
            due(&Order { prices: vec![90], discount: 25 }) == [65],
        ])]
        fn due(order: &Order) -> Vec<u32> { todo!() }",
    );
    assert_eq!(drawn, include_str!("report/due.txt"), "\n{drawn}");
}

/// Each stub leaves a doubt, and has `MORE` where another example can go.
const DOUBTFUL: [&str; 6] = [
    "#[synthesize(strict, examples = [pick('a', 'a') == 'a', pick(9, 9) == 9, MORE])]
    fn pick<T>(first: T, second: T) -> T { todo!() }",
    "#[synthesize(strict, examples = [both(|n| n + 1, 4, 4) == 5, both(|n| n * 3, 2, 2) == 6, MORE])]
    fn both(change: impl Fn(u8) -> u8, first: u8, second: u8) -> u8 { todo!() }",
    r#"#[synthesize(strict, examples = [glue("ab", "ab") == "abab", glue("c", "c") == "cc", MORE])]
    fn glue(left: &str, right: &str) -> String { todo!() }"#,
    "#[synthesize(strict, examples = [total([1, 1, 1]) == 3, MORE])]
    fn total(sides: [usize; 3]) -> usize { todo!() }",
    "#[derive(Mirror)] enum Tree<T> { Leaf(T), Node(Box<Tree<T>>, Box<Tree<T>>) }
    #[synthesize] impl<T> Tree<T> {
        #[synthesize(strict, examples = [Tree::Leaf('x').is_leaf(), MORE])]
        fn is_leaf(&self) -> bool { todo!() }
    }",
    "#[derive(PartialEq, Mirror)] struct Span { start: i32, end: i32 }
    #[synthesize] impl Span {
        #[synthesize(strict, examples = [Span::new(4, 4) == Span { start: 4, end: 4 }, MORE])]
        fn new(start: i32, end: i32) -> Self { todo!() }
    }",
];

#[test]
fn every_line_that_a_doubt_offers_can_be_pasted() {
    for stub in DOUBTFUL {
        let doubt = match solve(&stub.replace("MORE", "")) {
            Ok(body) => {
                (body.solved.answer.doubt.expect(stub)).warning(&body.source.stub().head.sig.ident)
            }
            Err(refusal) => refusal,
        };
        let lines: Vec<_> = doubt
            .helps
            .iter()
            .flat_map(|help| help.lines().skip(1))
            .collect();
        assert!(!lines.is_empty(), "{doubt}");
        for line in lines {
            let pasted = stub.replace("strict,", "").replace("MORE", line);
            if let Err(error) = solve(&pasted) {
                panic!("{pasted}\n{error}");
            }
        }
    }
}
