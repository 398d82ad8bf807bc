//! Chains of method calls and fields.

use super::list::{Brackets, Item};
use super::{Layout, Room, TAB, breaks, first_line, last_line, only_closes, width};
use crate::rust::syntax::{Expr, Form};

/// A last link of this many lines stays on the line of the others.
const TALL: usize = 5;

/// A part of a chain, and how many `?` follow it.
#[derive(Clone, Copy)]
struct Link<'e>(&'e Expr, usize);

impl Layout<'_> {
    pub fn chain(&self, expr: &Expr, room: Room) -> Option<String> {
        let (mut root, mut tries, mut links) = (expr, 0, Vec::new());
        loop {
            match root.form {
                Form::Try => tries += 1,
                Form::Method(_) | Form::Field(_) => {
                    links.insert(0, Link(root, std::mem::take(&mut tries)))
                }
                _ => break,
            }
            root = &root.args[0];
        }
        let mut start = self.expr(root, room.less(tries)?)? + &"?".repeat(tries);
        let mut ends_in_block = breaks(&start) > 0;
        let limit = if links.len() == 1 {
            room.width
        } else {
            room.width.min(self.widths.chain)
        };
        // A root that is no wider than the indent keeps its first link.
        while !links.is_empty() && breaks(&start) == 0 && width(&start) + room.offset <= TAB {
            let Some(link) = self.link(links[0], room.after(width(&start))?) else {
                break;
            };
            start += &link;
            links.remove(0);
            ends_in_block = only_closes(&start);
        }
        let Some(last) = links.pop() else {
            return self.fitting(start, room);
        };
        let below = self.line(room.indent + if ends_in_block { 0 } else { TAB });
        let mut texts = vec![start];
        for link in links {
            texts.push(self.link(link, below)?);
        }

        let is_extendable = only_closes(&texts[0]);
        let used = last.1
            + if is_extendable {
                width(last_line(&texts[0]))
            } else {
                width(&texts.concat())
            };
        let budget = limit.saturating_sub(used);
        let is_flat = budget > 0 && texts.iter().all(|text| breaks(text) == 0);
        let own_line = || self.link(last, below.less(self.reserved(room) + last.1)?);
        let in_place = room
            .less(last.1)?
            .after(used)
            .filter(|_| is_flat)
            .and_then(|room| self.link(last, room));
        let in_place = in_place.filter(|text| width(first_line(text)) <= budget);
        let in_place = in_place.filter(|text| {
            breaks(text) == 0
                || breaks(text) + 1 >= TALL
                || own_line().is_none_or(|own| breaks(&own) >= breaks(text))
        });
        let text = match in_place {
            Some(end) => texts.concat() + &end,
            None if self.one_line_chains.get() => return None,
            None => {
                texts.push(own_line()?);
                texts.join(&below.newline())
            }
        };
        self.fitting(text, room)
    }

    fn link(&self, Link(expr, tries): Link<'_>, room: Room) -> Option<String> {
        let text = match &expr.form {
            Form::Method(name) => self.list(
                &format!(".{name}"),
                &Item::exprs(&expr.args[1..]),
                Brackets::Call,
                room.less(tries)?,
            )?,
            Form::Field(name) => format!(".{name}"),
            _ => unreachable!("a link is a method or a field"),
        };
        Some(text + &"?".repeat(tries))
    }
}
