//! The code in the rows of the table of operations.

use crate::rust::syntax::{Expr, Form};

/// `code`, with each `$n` or `#n` replaced by that operand.
pub fn filled_in(code: &str, operands: &[Expr]) -> Expr {
    let rest = code;
    Reader { rest, operands }.expr()
}

/// Reads the little Rust that rows are written in: paths, calls, methods, ranges, `&` and `[]`.
struct Reader<'r> {
    rest: &'r str,
    operands: &'r [Expr],
}

impl<'r> Reader<'r> {
    fn eat(&mut self, token: &str) -> bool {
        let rest = self.rest.strip_prefix(token);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    fn word(&mut self) -> &'r str {
        let end = self.rest.find(['(', ')', '[', ']', '.', ',']);
        let (word, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        self.rest = rest;
        word
    }

    fn expr(&mut self) -> Expr {
        let start = self.operand();
        match ["..=", ".."].into_iter().find(|dots| self.eat(dots)) {
            Some(dots) => Form::Joined(dots).of([start, self.operand()]),
            None => start,
        }
    }

    fn operand(&mut self) -> Expr {
        if self.eat("&") {
            return self.operand().prefix("&");
        }
        let word = self.word();
        let index = word.strip_prefix(['$', '#']).and_then(|n| n.parse().ok());
        let mut expr = index.map_or_else(|| Expr::path(word), |n: usize| self.operands[n].clone());
        loop {
            expr = if self.eat("(") {
                expr.call(self.arguments())
            } else if self.eat("[") {
                let at = self.expr();
                self.eat("]");
                Form::Index.of([expr.receiver(), at])
            } else if !self.rest.starts_with("..") && self.eat(".") {
                let name = self.word();
                self.eat("(");
                expr.receiver().method(name, self.arguments())
            } else {
                return expr;
            };
        }
    }

    fn arguments(&mut self) -> Vec<Expr> {
        let mut arguments = Vec::new();
        while !self.eat(")") {
            arguments.push(self.expr());
            self.eat(", ");
        }
        arguments
    }
}
