//! An expression language. The parser is written by hand, and the passes over the tree are not.
//!
//! ```text
//! cargo run --example expressions -- 'x 2 + y neg *' x=5 y=3
//! ```

use std::process::ExitCode;
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, PartialEq, Mirror)]
enum Expr {
    Num(i64),
    Var(String),
    Neg(Box<Expr>),
    Add(Box<Expr>, Box<Expr>),
    Mul(Box<Expr>, Box<Expr>),
}
use Expr::{Add, Mul, Neg, Num, Var};

#[helper]
fn var(name: &str) -> Expr {
    Var(name.to_string())
}

#[synthesize(examples = [
    render(Num(42)) == "42",
    render(var("y")) == "y",
    render(Neg(var("x"))) == "-x",
    render(Neg(Num(9))) == "-9",
    render(Add(var("a"), Num(7))) == "(a + 7)",
    render(Add(Num(1), var("c"))) == "(1 + c)",
    render(Mul(Num(3), var("b"))) == "3 * b",
    render(Mul(Add(Neg(Num(5)), Mul(var("p"), var("q"))), Neg(Add(var("r"), var("s"))))) == "(-5 + p * q) * -(r + s)",
])]
fn render(expr: &Expr) -> String {
    todo!()
}

#[synthesize(examples = [
    variables(Num(4)) == [],
    variables(Neg(Add(var("b"), Mul(var("a"), var("c"))))) == ["b", "a", "c"],
    variables(Mul(Add(Neg(var("x")), Num(2)), Neg(var("y")))) == ["x", "y"],
    variables(Add(Mul(var("w"), var("h")), Add(var("d"), var("w")))) == ["w", "h", "d", "w"],
    variables(Add(Num(1), var("n"))) == ["n"],
])]
fn variables(expr: &Expr) -> Vec<&str> {
    todo!()
}

#[synthesize(examples = [
    assign(Num(4), "x", 9) == Num(4),
    assign(var("x"), "x", 6) == Num(6),
    assign(var("y"), "x", 5) == var("y"),
    assign(Neg(var("t")), "t", 2) == Neg(Num(2)),
    assign(Add(var("p"), var("p")), "p", 7) == Add(Num(7), Num(7)),
    assign(Neg(Add(var("a"), var("b"))), "a", 3) == Neg(Add(Num(3), var("b"))),
    assign(Add(var("z"), Mul(var("n"), Neg(var("n")))), "n", 8) == Add(var("z"), Mul(Num(8), Neg(Num(8)))),
])]
fn assign(expr: Expr, name: &str, value: i64) -> Expr {
    todo!()
}

/// The value of an expression that has no variables left.
#[synthesize(examples = [
    eval(Num(7)) == Some(7),
    eval(var("x")) == None,
    eval(Neg(Num(12))) == Some(-12),
    eval(Neg(Add(Num(20), Num(3)))) == Some(-23),
    eval(Add(Num(2), Num(9))) == Some(11),
    eval(Mul(Num(6), Num(5))) == Some(30),
    eval(Mul(Neg(Num(4)), Add(Num(5), Num(1)))) == Some(-24),
    eval(Add(Mul(Num(3), Num(5)), Neg(Num(8)))) == Some(7),
    eval(Add(Num(3), Neg(var("y")))) == None,
    eval(Add(Mul(Num(6), var("z")), Num(4))) == None,
    eval(Mul(var("w"), Num(2))) == None,
])]
fn eval(expr: &Expr) -> Option<i64> {
    todo!()
}

/// Reads postfix notation.
fn parse(text: &str) -> Option<Expr> {
    let mut stack = Vec::new();
    for word in text.split_whitespace() {
        let mut operand = || stack.pop().map(Box::new);
        let expr = match word {
            "neg" => Neg(operand()?),
            "+" | "*" => {
                let (right, left) = (operand()?, operand()?);
                if word == "+" {
                    Add(left, right)
                } else {
                    Mul(left, right)
                }
            }
            _ => word.parse().map_or_else(|_| var(word), Num),
        };
        stack.push(expr);
    }
    stack.pop().filter(|_| stack.is_empty())
}

fn run(text: &str, assignments: &[String]) -> Result<String, String> {
    let mut expr = parse(text).ok_or(format!("`{text}` is not a postfix expression"))?;
    let rendered = render(&expr);
    for assignment in assignments {
        let parts = assignment.split_once('=');
        let parsed = parts.and_then(|(name, value)| Some((name, value.parse().ok()?)));
        let (name, value) = parsed.ok_or(format!("`{assignment}` is not like `x=5`"))?;
        expr = assign(expr, name, value);
    }
    let value =
        eval(&expr).ok_or_else(|| format!("no value for {}", variables(&expr).join(", ")))?;
    Ok(format!("{rendered} = {} = {value}", render(&expr)))
}

fn main() -> ExitCode {
    let mut arguments: Vec<String> = std::env::args().skip(1).collect();
    if arguments.is_empty() {
        arguments = ["x 2 + y neg *", "x=5", "y=3"].map(String::from).into();
    }
    match run(&arguments[0], &arguments[1..]) {
        Ok(line) => println!("{line}"),
        Err(message) => {
            eprintln!("error: {message}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[test]
fn evaluates_or_names_what_is_missing() {
    let text = "a b * 10 a + neg +";
    let assignments = ["a=6", "b=7"].map(String::from);
    assert_eq!(
        run(text, &assignments).unwrap(),
        "(a * b + -(10 + a)) = (6 * 7 + -(10 + 6)) = 26"
    );
    assert_eq!(
        run(text, &assignments[1..]).unwrap_err(),
        "no value for a, a"
    );
}
