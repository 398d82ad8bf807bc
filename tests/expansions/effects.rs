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

#[unstub::synthesize]
impl Log {
    #[unstub::synthesize(examples = [
        { let mut l = log(&[], 4); l.record("a".into()); l.lines == ["a"] && l.total == 5 },
        { let mut l = log(&["z"], 6); l.record("".into()); l.lines == ["z", ""] && l.total == 7 },
        { let mut l = log(&["x", "y"], 9); l.record("b c".into()); l.lines == ["x", "y", "b c"] && l.total == 10 },
    ])]
    pub fn record(&mut self, line: String) {
        todo!()
    }

    #[unstub::synthesize(examples = [
        { let mut l = log(&[], 4); l.undo().is_none() && l.lines.is_empty() },
        { let mut l = log(&["x", "y"], 9); l.undo() == Some("y".into()) && l.lines == ["x"] },
        { let mut l = log(&["c", "a", "b"], 2); l.undo() == Some("b".into()) && l.lines == ["c", "a"] },
        { let mut l = log(&["d", "f", "e"], 3); l.undo() == Some("e".into()) && l.lines == ["d", "f"] },
        { let mut l = log(&["g"], 1); l.undo() == Some("g".into()) && l.lines.is_empty() },
    ])]
    pub fn undo(&mut self) -> Option<String> {
        todo!()
    }

    #[unstub::synthesize(examples = [
        { let mut l = log(&["x"], 4); l.flush() == Some("p".into()) && l.pending == None },
        { let mut l = log(&[], 7); l.pending = Some("q".into()); l.flush() == Some("q".into()) && l.pending == None },
        { let mut l = log(&["y"], 2); l.pending = None; l.flush() == None && l.pending == None },
    ])]
    pub fn flush(&mut self) -> Option<String> {
        todo!()
    }

    #[unstub::synthesize(examples = [
        { let mut l = log(&["x"], 4); l.charge(3) == 7 && l.total == 7 },
        { let mut l = log(&[], 20); l.charge(11) == 31 && l.total == 31 },
    ])]
    pub fn charge(&mut self, amount: u32) -> u32 {
        todo!()
    }

    #[unstub::synthesize(examples = [
        { let mut l = log(&["x"], 4); l.with_total(8); l == log(&["x"], 8) },
        { let mut l = log(&[], 20); l.with_total(3); l == log(&[], 3) },
    ])]
    pub fn with_total(&mut self, total: u32) -> &mut Self {
        todo!()
    }

    #[unstub::synthesize(examples = [
        { let mut l = log(&[], 4); l.newest() == None },
        { let mut l = log(&["x", "y"], 9); l.newest() == Some(&mut "y".to_string()) },
        { let mut l = log(&["c", "b", "a"], 2); l.newest() == Some(&mut "a".to_string()) },
        { let mut l = log(&["d", "e"], 2); l.newest().unwrap().push('!'); l.lines == ["d", "e!"] },
    ])]
    pub fn newest(&mut self) -> Option<&mut String> {
        todo!()
    }
}

#[derive(Debug, PartialEq, Mirror)]
pub enum Shape {
    Dot,
    Circle(u32),
    Label(String, u32),
}

#[unstub::synthesize(examples = [
    { let mut s = Shape::Dot; grow(&mut s, 3); s == Shape::Dot },
    { let mut s = Shape::Circle(4); grow(&mut s, 3); s == Shape::Circle(12) },
    { let mut s = Shape::Circle(7); grow(&mut s, 2); s == Shape::Circle(14) },
    { let mut s = Shape::Label("a".into(), 5); grow(&mut s, 4); s == Shape::Label("a".into(), 20) },
    { let mut s = Shape::Label("bc".into(), 9); grow(&mut s, 5); s == Shape::Label("bc".into(), 45) },
])]
pub fn grow(shape: &mut Shape, factor: u32) {
    todo!()
}

#[unstub::synthesize(examples = [
    { let mut v = vec![4, 9, 2, 7]; keep_above(&mut v, 4); v == [9, 7] },
    { let mut v = vec![30, 11, 12]; keep_above(&mut v, 11); v == [30, 12] },
    { let mut v = vec![5]; keep_above(&mut v, 8); v.is_empty() },
])]
pub fn keep_above(numbers: &mut Vec<u32>, limit: u32) {
    todo!()
}

#[unstub::synthesize(examples = [
    { let mut v = [4, 9]; raise(&mut v, 3); v == [7, 12] },
    { let mut v = [30, 11, 12]; raise(&mut v, 20); v == [50, 31, 32] },
])]
pub fn raise(levels: &mut [u32], step: u32) {
    todo!()
}

#[unstub::synthesize(examples = [
    { let (mut a, mut b) = (vec![1], vec![5, 6]); exchange(&mut a, &mut b); a == [5, 6] && b == [1] },
    { let (mut a, mut b) = (vec![8, 3], vec![7]); exchange(&mut a, &mut b); a == [7] && b == [8, 3] },
])]
pub fn exchange(left: &mut Vec<u8>, right: &mut Vec<u8>) {
    todo!()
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

#[unstub::synthesize(using = [stamp], examples = [
    { let mut l = log(&["a"], 1); stamp_if(&mut l, None); l == log(&["a"], 1) },
    { let mut l = log(&["a"], 1); stamp_if(&mut l, Some(3)); l == Log { pending: Some("".into()), ..log(&["a!"], 10) } },
    { let mut l = log(&["b", "c"], 2); stamp_if(&mut l, Some(5)); l == Log { pending: Some("".into()), ..log(&["b!", "c!"], 27) } },
])]
pub fn stamp_if(log: &mut Log, amount: Option<u32>) {
    todo!()
}

#[derive(Clone, Debug, PartialEq, Mirror)]
pub struct Row {
    pub cells: Vec<u8>,
    pub spare: u8,
}

#[unstub::synthesize]
impl Row {
    #[unstub::synthesize(examples = [
        { let mut r = Row { cells: vec![1], spare: 2 }; *r.spare_mut() = 5; r.spare == 5 },
        { let mut r = Row { cells: vec![], spare: 70 }; let spare = r.spare_mut(); *spare += 1; r.spare == 71 },
        { let mut r = Row { cells: vec![8, 3], spare: 19 }; *r.spare_mut() = 0; r.spare == 0 },
    ])]
    pub fn spare_mut(&mut self) -> &mut u8 {
        todo!()
    }

    #[unstub::synthesize(examples = [
        { let mut r = Row { cells: vec![1, 5, 9], spare: 0 }; *r.end_mut().unwrap() += 1; r.cells == [1, 5, 10] },
        { let mut r = Row { cells: vec![40, 23], spare: 7 }; if let Some(n) = r.end_mut() { *n = 0; } r.cells == [40, 0] },
        { let mut r = Row { cells: vec![], spare: 7 }; r.end_mut().is_none() },
    ])]
    pub fn end_mut(&mut self) -> Option<&mut u8> {
        todo!()
    }
}

impl std::ops::Index<usize> for Row {
    type Output = u8;

    fn index(&self, at: usize) -> &u8 {
        &self.cells[at]
    }
}

#[unstub::synthesize]
impl std::ops::IndexMut<usize> for Row {
    #[unstub::synthesize(examples = [
        { let mut r = Row { cells: vec![1, 2, 3], spare: 0 }; r[1] = 9; r.cells == [1, 9, 3] },
        { let mut r = Row { cells: vec![50, 60, 70], spare: 0 }; r[2] = 0; r.cells == [50, 60, 0] },
    ])]
    fn index_mut(&mut self, at: usize) -> &mut u8 {
        todo!()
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

#[unstub::synthesize(examples = [
    { let mut t = Number(3); double(&mut t); t == Number(6) },
    { let mut t = Sum(Number(5), Name("x")); double(&mut t); t == Sum(Number(10), Name("x")) },
    { let mut t = Block(vec![Run(Number(7)), Break], None); double(&mut t); t == Block(vec![Run(Number(14)), Break], None) },
    { let mut t = Negation(Number(41)); double(&mut t); t == Negation(Number(82)) },
])]
pub fn double(term: &mut Term) {
    todo!()
}
