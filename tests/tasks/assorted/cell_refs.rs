//! `cell_refs`: the cells that a spreadsheet formula reads, from left to right.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
enum Formula {
    Number(i64),
    Cell(char, u32),
    Negate(Box<Formula>),
    Call { name: String, args: Vec<Formula> },
}
use Formula::{Cell, Number};

#[helper]
fn negate(inner: Formula) -> Formula {
    Formula::Negate(Box::new(inner))
}

#[helper]
fn call(name: &str, args: Vec<Formula>) -> Formula {
    Formula::Call { name: name.to_string(), args }
}

#[synthesize(examples = [
    cell_refs(&Number(12)) == vec![],
    cell_refs(&Cell('B', 7)) == vec![('B', 7)],
    cell_refs(&negate(Cell('D', 2))) == vec![('D', 2)],
    cell_refs(&call("SUM", vec![Cell('C', 4), Number(5), Cell('A', 9)]))
        == vec![('C', 4), ('A', 9)],
    cell_refs(&call("MAX", vec![negate(call("ABS", vec![Cell('E', 3)])), Cell('E', 3)]))
        == vec![('E', 3), ('E', 3)],
])]
fn cell_refs(formula: &Formula) -> Vec<(char, u32)> {
    todo!()
}
