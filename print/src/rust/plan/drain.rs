//! Loops over an owned sequence that move its elements out, so that they need no `Clone`.
//!
//! The sequence becomes an iterator. Patterns look at what is left of it, and `next` stands for
//! going on with the rest.

use crate::rust::node::{Kind, Node, Pattern};
use unstub_core::{Collect, Var};

/// The body of a loop that drains `sequence`, its parameter number `slot`, if each turn takes at
/// most the first element.
pub fn drain(body: &Node, sequence: Var, slot: usize) -> Option<Node> {
    Drain {
        sequence,
        slot,
        first: None,
        rest: None,
    }
    .turn(body)
}

#[derive(Clone, Copy)]
struct Drain {
    sequence: Var,
    slot: usize,
    /// What the enclosing arm has bound of the sequence.
    first: Option<Var>,
    rest: Option<Var>,
}

impl Drain {
    fn turn(self, node: &Node) -> Option<Node> {
        let mut node = node.clone();
        match &node.kind {
            Kind::Match(patterns) => {
                let arms = patterns
                    .iter()
                    .map_vec(|pattern| self.within(&node.args[0], pattern));
                for (arm, body) in arms.into_iter().zip(&mut node.args[1..]) {
                    *body = arm.turn(body)?;
                }
            }
            Kind::If | Kind::Let(_) => {
                for body in &mut node.args[1..] {
                    *body = self.turn(body)?;
                }
            }
            Kind::Again => return self.advance(vec![node]),
            Kind::Steps
                if node
                    .args
                    .last()
                    .is_some_and(|last| last.kind == Kind::Again) =>
            {
                return self.advance(node.args);
            }
            Kind::Steps if !node.args.is_empty() => {
                let last = node.args.pop()?;
                node.args.push(self.turn(&last)?);
            }
            _ => {}
        }
        Some(node)
    }

    fn within(self, scrutinee: &Node, pattern: &Pattern) -> Self {
        match pattern {
            Pattern::Parts(_, items) if scrutinee.kind == Kind::Tuple => scrutinee
                .args
                .iter()
                .zip(items)
                .fold(self, |known, (part, item)| known.within(part, item)),
            Pattern::Seq(first, Some(rest))
                if first.len() == 1 && scrutinee.is_var(self.sequence) =>
            {
                Self {
                    first: first[0].binders().pop(),
                    rest: rest.binders().pop(),
                    ..self
                }
            }
            _ => self,
        }
    }

    /// Steps that end in `Again`, with `next` in place of the assignment of the rest.
    fn advance(self, mut steps: Vec<Node>) -> Option<Node> {
        let value = &mut steps.last_mut()?.args[self.slot];
        if value.is_var(self.sequence) {
            return Some(Kind::Steps.of(steps));
        }
        self.rest.filter(|&rest| value.is_var(rest))?;
        *value = Node::skip();
        let next = Kind::Next.of([Node::var(self.sequence)]);
        let looks = |step: &Node| {
            [Some(self.sequence), self.first, self.rest]
                .into_iter()
                .flatten()
                .any(|var| step.mentions(var))
        };
        let pushes_first = |step: &Node| {
            step.kind == Kind::Append
                && matches!((&step.args[1].kind, &step.args[1].args[..]), (Kind::Seq(_), [only]) if self.first.is_some_and(|first| only.is_var(first)))
        };
        let push = steps
            .iter()
            .rposition(looks)
            .filter(|&last| pushes_first(&steps[last]));
        steps.last_mut()?.args[self.slot] = Node::var(self.sequence);
        match push {
            Some(push) => steps[push].args[1] = next,
            None => steps.push(next),
        }
        Some(Kind::Steps.of(steps))
    }
}
