//! A programmer repeats themselves: what stood in a place once is likely to stand there again.

use crate::score::grammar::Kind;
use crate::score::{Bits, spelled};
use crate::{Literal, Op, Term};

/// The counted frequencies weigh as much as this many terms of the program itself.
const CONVICTION: u64 = 2;

/// What a term is, without its children.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Head(pub Kind, pub Option<Op>);

/// A term's parent, and which child of it the term is.
pub type Slot = (Head, usize);

#[derive(Default)]
pub struct Habits<'h> {
    heads: Vec<(Slot, Head)>,
    literals: Vec<&'h Literal>,
    fields: Vec<&'h Term>,
    computed: Vec<&'h Term>,
}

impl<'h> Habits<'h> {
    /// What `head` costs in `slot`, given what it would cost in a program with no other term.
    pub fn head(&mut self, slot: Slot, head: Head, afresh: Bits) -> Bits {
        let (mut same, mut all) = (0, CONVICTION);
        for &(known_slot, known) in &self.heads {
            if known_slot == slot {
                (same, all) = (same + u64::from(known == head), all + 1);
            }
        }
        self.heads.push((slot, head));
        let certain = Bits(0).weight();
        match same {
            0 => afresh + Bits::share(CONVICTION, all).min(Bits::whole(1)),
            _ => Bits::share(same * certain + CONVICTION * afresh.weight(), all * certain),
        }
    }

    /// Nothing for a variable, 1 for a field that the program has read before, and 4 for a new one.
    pub fn fields(&mut self, name: &'h Term) -> usize {
        if !matches!(name, Term::Proj(..)) {
            return 0;
        }
        let is_known = self.fields.contains(&name);
        self.fields.push(name);
        if is_known { 1 } else { 4 }
    }

    /// What it takes to point at an operation or a call of a helper, if the program has had it before.
    pub fn computed(&mut self, term: &'h Term) -> Option<Bits> {
        match term {
            Term::Op(..) => {}
            Term::Apply(callee, _) if matches!(**callee, Term::Component(_)) => {}
            _ => return None,
        }
        if self.computed.contains(&term) {
            return Some(Bits::whole(2) + Bits::choice(self.computed.len() as u64));
        }
        self.computed.push(term);
        None
    }

    /// A literal is spelled once, and after that only pointed at.
    pub fn literal(&mut self, literal: &'h Literal) -> Bits {
        if self.literals.contains(&literal) {
            return spelled(literal).min(Bits::choice(2 * self.literals.len() as u64));
        }
        self.literals.push(literal);
        spelled(literal)
    }
}
