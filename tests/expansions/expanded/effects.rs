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
