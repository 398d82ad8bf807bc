//! Items between brackets: on one line, with the last one spreading, or one on each line.

use super::{Layout, Room, TAB, breaks, first_line, last_line, unwrapped, width};
use crate::rust::syntax::{Expr, Form, Pat};
use unstub_core::Collect;

/// Items no wider than this fill their lines, rustfmt's `short_array_element_width_threshold`.
const SHORT: usize = 10;

#[derive(Clone, Copy)]
pub enum Item<'i> {
    Expr(&'i Expr),
    Pat(&'i Pat),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Brackets {
    Call,
    Macro,
    Square,
    Pattern,
}

impl<'i> Item<'i> {
    pub fn exprs(exprs: &'i [Expr]) -> Vec<Self> {
        exprs.iter().map_vec(Self::Expr)
    }

    fn form(self) -> Option<&'i Form> {
        match self {
            Self::Expr(expr) => Some(&expr.form),
            Self::Pat(_) => None,
        }
    }

    /// Whether it may start on the line of the bracket and go on below, as the last of `count` items.
    fn may_spread(self, count: usize) -> bool {
        match self {
            Self::Pat(pat) => count == 1 && matches!(pat, Pat::Tuple(..) | Pat::Struct(..)),
            Self::Expr(expr) => match unwrapped(expr).form {
                Form::Block | Form::Closure(_) => true,
                Form::Match(_)
                | Form::If
                | Form::List(_)
                | Form::Struct(..)
                | Form::Macro(_)
                | Form::Call
                | Form::Method(_)
                | Form::Tuple => count == 1,
                _ => false,
            },
        }
    }

    fn is_call(self) -> bool {
        let is_call = |form: &Form| {
            matches!(form, Form::Call | Form::Macro(_))
                || matches!(form, Form::List(name) if !name.is_empty())
        };
        matches!(self, Self::Expr(expr) if is_call(&unwrapped(expr).form))
    }

    fn is_simple(self) -> bool {
        let Self::Expr(expr) = self else { return false };
        let expr = unwrapped(expr);
        match &expr.form {
            Form::Literal(_) => true,
            Form::Path(path) => !path.contains("::"),
            Form::Field(_) => Item::Expr(&expr.args[0]).is_simple(),
            _ => false,
        }
    }
}

impl Layout<'_> {
    fn item(&self, item: Item<'_>, room: Room) -> Option<String> {
        match item {
            Item::Expr(expr) => self.expr(expr, room),
            Item::Pat(pat) => self.pattern(pat, room),
        }
    }

    /// `head[item; count]`, which allows no comma at its end.
    pub fn repeated(&self, head: &str, both: &Expr, room: Room) -> Option<String> {
        let line = self.list(head, &[Item::Expr(both)], Brackets::Square, room);
        line.filter(|text| breaks(text) == 0).or_else(|| {
            let below = self.line(room.indent + TAB).less(1)?;
            let (item, count) = (
                self.expr(&both.args[0], below)?,
                self.expr(&both.args[1], below)?,
            );
            let (next, last) = (below.newline(), room.newline());
            Some(format!("{head}[{next}{item};{next}{count}{last}]"))
        })
    }

    /// `head(items)`.
    pub fn list(
        &self,
        head: &str,
        items: &[Item<'_>],
        brackets: Brackets,
        room: Room,
    ) -> Option<String> {
        let was_in_macro = self
            .in_macro
            .replace(self.in_macro.get() || brackets == Brackets::Macro);
        let text = self.bracketed(head, items, brackets, room);
        self.in_macro.set(was_in_macro);
        text
    }

    fn bracketed(
        &self,
        head: &str,
        items: &[Item<'_>],
        brackets: Brackets,
        room: Room,
    ) -> Option<String> {
        let (open, close) = if brackets == Brackets::Square {
            ('[', ']')
        } else {
            ('(', ')')
        };
        let Some((&last, others)) = items.split_last() else {
            return self.fitting(format!("{head}{open}{close}"), room);
        };
        let below = self.line(room.indent + TAB).less(1)?;
        let line = room.width.saturating_sub(width(last_line(head)) + 2);
        let limit = if brackets == Brackets::Pattern {
            line
        } else {
            line.min(self.widths.call)
        };
        let mut texts = others.iter().try_map_vec(|&item| self.item(item, below))?;
        let start: String = texts.iter().map(|text| format!("{text}, ")).collect();
        let inline = |end: &str| Some(format!("{head}{open}{start}{end}{close}"));

        let spread = self
            .spread(head, items, width(&start), limit, room)
            .filter(|_| breaks(&start) == 0);
        if let Some(end) = spread.filter(|end| width(&start) + width(first_line(end)) <= limit) {
            let whole = (others.is_empty() && breaks(&end) == 1)
                .then(|| self.item(last, below))
                .flatten();
            match whole.filter(|whole| breaks(whole) == 0) {
                Some(whole) if width(&whole) > line => {
                    return Some(format!(
                        "{head}{open}{}{whole},{}{close}",
                        below.newline(),
                        room.newline()
                    ));
                }
                whole => return inline(&whole.unwrap_or(end)),
            }
        }
        let end = self.item(last, below)?;
        if breaks(&start) + breaks(&end) == 0
            && width(&start) + width(&end) <= if others.is_empty() { line } else { limit }
        {
            return inline(&end);
        }

        texts.push(end);
        let (newline, is_simple) = (below.newline(), items.iter().all(|item| item.is_simple()));
        let lines = if head == "format!"
            && is_simple
            && texts.len() > 1
            && width(&texts[1..].join(", ")) <= below.width
        {
            vec![texts[0].clone(), texts[1..].join(", ")]
        } else if head == "write!"
            && is_simple
            && texts.len() > 2
            && width(&texts[2..].join(", ")) <= below.width
        {
            vec![texts[0].clone(), texts[1].clone(), texts[2..].join(", ")]
        } else if is_simple && texts.iter().all(|text| width(text) <= SHORT) {
            filled(&texts, ", ", below.width)
        } else {
            texts
        };
        let comma = if brackets == Brackets::Macro { "" } else { "," };
        Some(format!(
            "{head}{open}{newline}{}{comma}{}{close}",
            lines.join(&format!(",{newline}")),
            room.newline()
        ))
    }

    /// The last item where it starts on the line of the bracket, after `used` columns of others.
    fn spread(
        &self,
        head: &str,
        items: &[Item<'_>],
        used: usize,
        limit: usize,
        room: Room,
    ) -> Option<String> {
        let last = *items.last()?;
        let is_tight = items.len() == 1 && last.form().is_some() && head.len() < TAB;
        let closures = items
            .iter()
            .filter(|item| matches!(item.form(), Some(Form::Closure(_))))
            .count();
        if !is_tight && !last.may_spread(items.len()) || closures > 1 {
            return None;
        }
        let mut room = room.after(width(last_line(head)) + 1)?.less(1)?;
        if items.len() > 1 || last.is_call() {
            room = Room {
                width: room.width.min(limit),
                ..room
            }
            .after(used)?;
        }
        if let Item::Expr(
            expr @ Expr {
                form: Form::Match(_) | Form::If,
                ..
            },
        ) = last
            && !head.ends_with('!')
            && self.has_long_head(expr, room)
        {
            return None;
        }
        let is_chain = !is_tight && matches!(last.form(), Some(Form::Method(_)));
        let before = self
            .one_line_chains
            .replace(self.one_line_chains.get() || is_chain);
        let text = self.item(last, room);
        self.one_line_chains.set(before);
        text
    }
}

/// Lines that each hold as many `texts` as fit in `room` columns.
pub fn filled(texts: &[String], separator: &str, room: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for text in texts {
        match lines.last_mut() {
            Some(line) if width(line) + separator.len() + width(text) < room => {
                *line += &format!("{separator}{text}")
            }
            _ => lines.push(text.clone()),
        }
    }
    lines
}
