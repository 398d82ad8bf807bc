//! `&mut` parameters, which are changed in place.

use unstub::{Mirror, helper};

#[derive(Clone, Debug, PartialEq, Mirror)]
pub struct Log {
    pub lines: Vec<String>,
    pub total: u32,
    pub pending: Option<String>,
}

#[helper]
pub fn log(lines: &[&str], total: u32) -> Log {
    let lines = lines.iter().map(|line| line.to_string()).collect();
    let pending = Some("p".to_string());
    Log {
        lines,
        total,
        pending,
    }
}

impl Log {
    pub fn record(&mut self, line: String) {
        self.lines.push(line);
        self.total += 1;
    }

    pub fn undo(&mut self) -> Option<String> {
        self.lines.pop()
    }

    pub fn flush(&mut self) -> Option<String> {
        self.pending.take()
    }

    pub fn charge(&mut self, amount: u32) -> u32 {
        self.total += amount;
        self.total
    }

    pub fn with_total(&mut self, total: u32) -> &mut Self {
        self.total = total;
        self
    }

    pub fn newest(&mut self) -> Option<&mut String> {
        self.lines.last_mut()
    }
}

#[derive(Debug, PartialEq, Mirror)]
pub enum Shape {
    Dot,
    Circle(u32),
    Label(String, u32),
}

pub fn grow(shape: &mut Shape, factor: u32) {
    if let Shape::Circle(n) | Shape::Label(_, n) = shape {
        *n *= factor;
    }
}

pub fn keep_above(numbers: &mut Vec<u32>, limit: u32) {
    numbers.retain(|&number| number > limit);
}

pub fn raise(levels: &mut [u32], step: u32) {
    for level in levels.iter_mut() {
        *level += step;
    }
}

pub fn exchange(left: &mut Vec<u8>, right: &mut Vec<u8>) {
    std::mem::swap(left, right);
}

#[helper]
pub fn stamp(log: &mut Log, by: u32) {
    for line in &mut log.lines {
        line.push('!');
    }
    if let Some(pending) = &mut log.pending {
        pending.clear();
    }
    log.total += by * by;
}

pub fn stamp_if(log: &mut Log, amount: Option<u32>) {
    if let Some(amount) = amount {
        stamp(log, amount);
    }
}

#[derive(Clone, Debug, PartialEq, Mirror)]
pub struct Row {
    pub cells: Vec<u8>,
    pub spare: u8,
}

impl Row {
    pub fn spare_mut(&mut self) -> &mut u8 {
        &mut self.spare
    }

    pub fn end_mut(&mut self) -> Option<&mut u8> {
        self.cells.last_mut()
    }
}

impl std::ops::Index<usize> for Row {
    type Output = u8;

    fn index(&self, at: usize) -> &u8 {
        &self.cells[at]
    }
}

impl std::ops::IndexMut<usize> for Row {
    fn index_mut(&mut self, at: usize) -> &mut u8 {
        &mut self.cells[at]
    }
}

#[derive(Debug, PartialEq, Mirror)]
pub enum Term {
    Number(i64),
    Name(String),
    Sum(Box<Term>, Box<Term>),
    Negation(Box<Term>),
    Block(Vec<Statement>, Option<Box<Term>>),
}

#[derive(Debug, PartialEq, Mirror)]
pub enum Statement {
    Run(Term),
    While(Term, Vec<Statement>),
    Break,
}

pub fn double(term: &mut Term) {
    fn double_statement(statement: &mut Statement) {
        match statement {
            Statement::Run(term) => double(term),
            Statement::While(term, children) => {
                double(term);
                for child in children.iter_mut() {
                    double_statement(child);
                }
            }
            Statement::Break => {}
        }
    }

    match term {
        Term::Number(n) => *n *= 2,
        Term::Name(_) => {}
        Term::Sum(left, right) => {
            double(left);
            double(right);
        }
        Term::Negation(inner) => double(inner),
        Term::Block(statements, term) => {
            for statement in statements.iter_mut() {
                double_statement(statement);
            }
            if let Some(term) = term {
                double(term);
            }
        }
    }
}
