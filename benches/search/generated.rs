//! Tasks of any size, and tasks without an answer.

use fastrand::Rng;

/// An evaluator of expressions. The first examples show each variant, and the rest are random.
pub fn with_examples(count: usize) -> String {
    let mut rng = Rng::with_seed(1);
    let example = |index: usize| {
        let (text, value) = expression(&mut rng, index % 4, if index < 4 { 0 } else { 2 });
        format!("eval({text}) == {value},\n")
    };
    format!(
        "#[derive(Mirror)]
        enum Expr {{ Num(i64), Neg(Box<Expr>), Add(Box<Expr>, Box<Expr>), Mul(Box<Expr>, Box<Expr>) }}
        #[synthesize(examples = [{}])]
        fn eval(expr: &Expr) -> i64 {{ todo!() }}",
        (0..count).map(example).collect::<String>()
    )
}

fn expression(rng: &mut Rng, variant: usize, depth: u32) -> (String, i64) {
    if variant == 0 {
        let number = rng.i64(3..50);
        return (format!("Expr::Num({number})"), number);
    }
    let [(left, a), (right, b)] = [(); 2].map(|()| {
        let inner = if depth == 0 { 0 } else { rng.usize(1..4) };
        expression(rng, inner, depth.saturating_sub(1))
    });
    match variant {
        1 => (format!("Expr::Neg({left})"), -a),
        2 => (format!("Expr::Add({left}, {right})"), a + b),
        _ => (format!("Expr::Mul({left}, {right})"), a * b),
    }
}

/// The weight of a tree with leaves, wrappers and pairs in equal numbers, two examples for each.
pub fn with_variants(count: usize) -> String {
    let (mut variants, mut examples) = (String::new(), String::new());
    for index in 0..count {
        let (a, b, c) = (index + 3, 2 * index + 11, 5 * index + 47);
        let leaf = |weight| format!("Node::V0({weight})");
        let pair = format!("Node::V2({}, {})", leaf(a), leaf(b));
        let (fields, cases) = match index % 3 {
            0 => ("u64", [(a.to_string(), a), (b.to_string(), b)]),
            1 => ("Box<Node>", [(leaf(a), a + 1), (pair, a + b + 1)]),
            _ => (
                "Box<Node>, Box<Node>",
                [
                    (format!("{}, {pair}", leaf(c)), a + b + c),
                    (format!("{pair}, {}", leaf(a)), 2 * a + b),
                ],
            ),
        };
        variants += &format!("V{index}({fields}),\n");
        for (arguments, weight) in cases {
            examples += &format!("weight(Node::V{index}({arguments})) == {weight},\n");
        }
    }
    format!(
        "#[derive(Mirror)]
        enum Node {{ {variants} }}
        #[synthesize(examples = [{examples}])]
        fn weight(node: &Node) -> u64 {{ todo!() }}"
    )
}

/// A stub whose few examples stay the same however many variants its type has.
fn wide(count: usize, examples: &str, signature: &str) -> String {
    const SHAPES: [&str; 6] = [
        "(String)",
        "(Box<Node>)",
        "(Box<Node>, Box<Node>)",
        "(Vec<Node>)",
        "(u32, Option<Box<Node>>)",
        "",
    ];
    let variant = |index: usize| format!("Kind{index}{},\n", SHAPES[index % SHAPES.len()]);
    let variants: String = (0..count).map(variant).collect();
    format!(
        "#[derive(Mirror)] enum Node {{ {variants} }} #[synthesize(examples = [{examples}])] fn {signature} {{ todo!() }}"
    )
}

pub fn with_query(count: usize) -> String {
    let examples = "size(Kind5) == 1, size(Kind2(Kind1(Kind5), Kind3([Kind5, Kind5]))) == 6";
    wide(count, examples, "size(node: &Node) -> usize")
}

pub fn with_rewrite(count: usize) -> String {
    let examples = "strip(Kind1(Kind5)) == Kind5,
            strip(Kind2(Kind1(Kind5), Kind3([Kind1(Kind5)]))) == Kind2(Kind5, Kind3([Kind5]))";
    wide(count, examples, "strip(node: Node) -> Node")
}

pub fn with_names(count: usize) -> String {
    let examples = r#"name(Kind5) == "kind5", name(Kind3([])) == "kind3""#;
    wide(count, examples, "name(node: &Node) -> &'static str")
}

/// Results that follow no rule, so that the default budget is spent in full.
pub const HOPELESS: [(&str, &str); 3] = [
    (
        "numbers",
        "#[synthesize(examples = [
            f(&[3, 8], 5) == 7919, f(&[4, 1, 6], 2) == -613, f(&[9], 7) == 104_729, f(&[2, 7, 7, 5], 3) == 58,
            f(&[6, 2], 9) == -3571, f(&[5, 5, 1], 4) == 22_307, f(&[8, 3, 9], 6) == 991,
        ])]
        fn f(items: &[i64], n: i64) -> i64 { todo!() }",
    ),
    (
        "linked lists",
        "#[derive(Mirror)] enum Nat { Zero, Succ(Box<Nat>) }
        #[derive(Mirror)] enum List { Nil, Cons(Nat, Box<List>) }
        #[synthesize(examples = [
            f([1, 2], [3]) == [4, 0, 0, 2], f([0, 3, 1], [2, 2]) == [5], f([2], [1, 0, 4]) == [3, 3, 6, 1, 0],
            f([4, 4, 0, 1], [0]) == [2, 5, 1], f([3, 1], [4, 2]) == [0, 6], f([2, 0, 2], [1, 3, 3]) == [1, 4, 4, 0],
        ])]
        fn f(left: &List, right: &List) -> List { todo!() }",
    ),
    (
        "strings",
        r#"#[synthesize(examples = [
            f(&["ab", "c"], "x") == "qzx", f(&["de", "fg", "h"], "x") == "hwk", f(&["i"], "x") == "mmi p",
            f(&["jk", "l", "m", "n"], "uv") == "tu", f(&["o", "pq"], "uv") == "aqow!", f(&["rs", "t", "u"], "uv") == "e",
        ])]
        fn f(words: &[&str], glue: &str) -> String { todo!() }"#,
    ),
];
