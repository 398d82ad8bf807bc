//! `loop_depth`: how deeply loops nest in a function body.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
struct Body(Vec<Stmt>);

#[derive(Debug, Mirror)]
enum Stmt {
    Work,
    Loop(Body),
    If { then: Body, otherwise: Body },
}

use Stmt::Work;

#[helper]
fn repeat(body: Vec<Stmt>) -> Stmt {
    Stmt::Loop(Body(body))
}

#[helper]
fn branch(then: Vec<Stmt>, otherwise: Vec<Stmt>) -> Stmt {
    Stmt::If { then: Body(then), otherwise: Body(otherwise) }
}

#[synthesize(examples = [
    loop_depth(&Body(vec![])) == 0,
    loop_depth(&Body(vec![Work, Work])) == 0,
    loop_depth(&Body(vec![repeat(vec![Work])])) == 1,
    loop_depth(&Body(vec![repeat(vec![]), repeat(vec![Work, repeat(vec![])]), Work])) == 2,
    loop_depth(&Body(vec![branch(vec![Work], vec![Work])])) == 0,
    loop_depth(&Body(vec![branch(vec![repeat(vec![repeat(vec![])])], vec![repeat(vec![])])])) == 2,
    loop_depth(&Body(vec![repeat(vec![branch(vec![], vec![repeat(vec![repeat(vec![])])])])])) == 3,
])]
fn loop_depth(body: &Body) -> u32 {
    todo!()
}
