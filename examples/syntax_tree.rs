//! The syntax tree of a small scripting language, with 25 variants and eight passes over it.
//!
//! No example names more than a few variants. Each body is a rule, which covers the others too.
//!
//! ```text
//! cargo run --example syntax_tree
//! ```

#![allow(dead_code, reason = "the one tree below has only some of the variants")]

use unstub::{Mirror, synthesize};

#[derive(Debug, Clone, PartialEq, Mirror)]
enum Expr {
    Nil,
    Bool(bool),
    Int(i64),
    Str(String),
    Var(String),
    Paren(Box<Expr>),
    Neg(Box<Expr>),
    Not(Box<Expr>),
    Add(Box<Expr>, Box<Expr>),
    Mul(Box<Expr>, Box<Expr>),
    LessThan(Box<Expr>, Box<Expr>),
    List(Vec<Expr>),
    Table(Vec<(String, Expr)>),
    Index {
        base: Box<Expr>,
        index: Box<Expr>,
    },
    Call {
        name: String,
        args: Vec<Expr>,
    },
    Await(Box<Expr>),
    Lambda {
        params: Vec<String>,
        body: Vec<Stmt>,
    },
}

#[derive(Debug, Clone, PartialEq, Mirror)]
enum Stmt {
    Break,
    Eval(Expr),
    Let {
        name: String,
        value: Expr,
    },
    Assign {
        target: Expr,
        value: Expr,
    },
    Return(Option<Expr>),
    If {
        test: Expr,
        then: Vec<Stmt>,
        otherwise: Vec<Stmt>,
    },
    While {
        test: Expr,
        body: Vec<Stmt>,
    },
    ForEach {
        item: String,
        source: Expr,
        body: Vec<Stmt>,
    },
}

/// What a message calls an expression.
#[synthesize(examples = [
    kind(Nil) == "nil",
    kind(LessThan(..)) == "less than",
    kind(Var(_)) == "variable",
    kind(Call { .. }) == "call",
])]
fn kind(expr: &Expr) -> &'static str {
    todo!()
}

/// The number of expressions and statements.
#[synthesize(examples = [
    size(Break) == 1,
    size(Eval(Add(Int(_), Neg(Var(_))))) == 5,
    size(While { test: Nil, body: [Break, Break] }) == 4,
])]
fn size(stmt: &Stmt) -> usize {
    todo!()
}

/// The variables that are read, from left to right.
#[synthesize(examples = [
    reads(Eval(Call { args: [Var("x"), Str(_), Var("y")], .. })) == ["x", "y"],
    reads(Let { value: Neg(Var("z")), .. }) == ["z"],
])]
fn reads(stmt: &Stmt) -> Vec<&str> {
    todo!()
}

/// Whether running it may suspend. A lambda suspends only whoever calls it.
#[synthesize(examples = [
    suspends(Eval(Add(Int(1), Await(Nil)))),
    suspends(Return(Some(List([Await(Int(1))])))),
    !suspends(Return(Some(List([Add(Int(1), Nil)])))),
    !suspends(Eval(Lambda { body: [Eval(Await(Nil))], .. })),
])]
fn suspends(stmt: &Stmt) -> bool {
    todo!()
}

#[synthesize(examples = [
    rename(Eval(Add(Var("a"), Var("b"))), "b", "c") == Eval(Add(Var("a"), Var("c"))),
    rename(Return(Some(List([Var("k")]))), "k", "j") == Return(Some(List([Var("j")]))),
])]
fn rename(stmt: Stmt, from: &str, to: &str) -> Stmt {
    todo!()
}

#[synthesize(examples = [
    strip_parens(Eval(Paren(Var("x")))) == Eval(Var("x")),
    strip_parens(Eval(Neg(Paren(List([Paren(Nil)]))))) == Eval(Neg(List([Nil]))),
])]
fn strip_parens(stmt: Stmt) -> Stmt {
    todo!()
}

/// Works out sums and products of literals.
#[synthesize(examples = [
    fold(Eval(Mul(Int(3), Int(4)))) == Eval(Int(12)),
    fold(Eval(Not(Add(Int(7), Add(Int(2), Int(9)))))) == Eval(Not(Int(18))),
    fold(Eval(Add(Var("x"), Mul(Int(5), Int(6))))) == Eval(Add(Var("x"), Int(30))),
])]
fn fold(stmt: Stmt) -> Stmt {
    todo!()
}

/// The longest way down to a leaf, counted in expressions.
#[synthesize(examples = [
    depth(Int(_)) == 1,
    depth(Add(Neg(Nil), Not(Neg(Nil)))) == 4,
    depth(List([Neg(Nil), Nil, Nil])) == 3,
    depth(Lambda { body: [Eval(Nil)], .. }) == 2,
])]
fn depth(expr: &Expr) -> usize {
    todo!()
}

fn main() {
    use Expr::*;
    // for n in await range((2 * 50)) { total[n] = n + step }
    let limit = Paren(Mul(Int(2).into(), Int(50).into()).into());
    let (name, args) = ("range".to_string(), vec![limit]);
    let source = Await(Call { name, args }.into());
    println!("{} of depth {}", kind(&source), depth(&source));
    let [total, n, step] = ["total", "n", "step"].map(|name| Box::new(Var(name.into())));
    let assign = Stmt::Assign {
        target: Index {
            base: total,
            index: n.clone(),
        },
        value: Add(n, step),
    };
    let stmt = Stmt::ForEach {
        item: "n".into(),
        source,
        body: vec![assign],
    };
    println!("{} nodes, suspends: {}", size(&stmt), suspends(&stmt));
    let stmt = fold(strip_parens(rename(stmt, "step", "stride")));
    println!("{} nodes, reads {}", size(&stmt), reads(&stmt).join(" "));
}
