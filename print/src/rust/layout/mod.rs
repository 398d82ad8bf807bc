//! Breaks a body into lines by the rules of rustfmt's defaults (style edition 2024).
//!
//! Each function is given the [`Room`] that is left, and gives `None` if its text does not fit.

mod chain;
mod control;
mod list;
mod pattern;
mod prepare;

use super::names::Named;
use super::syntax::{Expr, Form};
use crate::rust::var_map::VarMap;
use list::{Brackets, Item};
use std::cell::Cell;
use unstub_core::Collect;

const TAB: usize = 4;

/// rustfmt's limits, under the names of its options.
#[derive(Clone, Copy)]
struct Widths {
    max: usize,
    call: usize,
    chain: usize,
    struct_lit: usize,
    if_else: usize,
}

impl Widths {
    const DEFAULT: Self = Self {
        max: 100,
        call: 60,
        chain: 60,
        struct_lit: 18,
        if_else: 50,
    };
    const ENDLESS: Self = {
        let max = usize::MAX / 4;
        Self {
            max,
            call: max,
            chain: max,
            struct_lit: max,
            if_else: max,
        }
    };
}

/// The body from `{` to `}`, for a `fn` that stands `indent` columns in.
pub fn body(named: &Named, indent: usize) -> String {
    Layout::new(&named.names, Widths::DEFAULT).braced(&prepare::prepare(named), indent)
}

/// The body with no regard for the length of its lines.
pub fn unbroken(named: &Named) -> String {
    Layout::new(&named.names, Widths::ENDLESS).braced(&prepare::prepare(named), 0)
}

struct Layout<'n> {
    names: &'n VarMap<String>,
    widths: Widths,
    /// Whether a chain that needs several lines counts as not fitting.
    one_line_chains: Cell<bool>,
    /// Whether this is inside a macro, where a closure's body may spread without a block.
    in_macro: Cell<bool>,
}

/// Where a piece of text starts, and how wide its first and last lines may be.
#[derive(Clone, Copy)]
struct Room {
    indent: usize,
    /// The columns used beyond the indent.
    offset: usize,
    width: usize,
}

impl Room {
    fn after(self, columns: usize) -> Option<Self> {
        Some(Self {
            offset: self.offset + columns,
            ..self.less(columns)?
        })
    }

    fn less(self, columns: usize) -> Option<Self> {
        Some(Self {
            width: self.width.checked_sub(columns)?,
            ..self
        })
    }

    fn column(self) -> usize {
        self.indent + self.offset
    }

    fn newline(self) -> String {
        format!("\n{}", " ".repeat(self.indent))
    }
}

fn width(text: &str) -> usize {
    text.chars().count()
}

fn first_line(text: &str) -> &str {
    text.split('\n').next().unwrap_or_default()
}

fn last_line(text: &str) -> &str {
    text.rsplit('\n').next().unwrap_or_default()
}

fn breaks(text: &str) -> usize {
    text.matches('\n').count()
}

/// Whether the last line only closes what is open, so that more may follow on it.
fn only_closes(text: &str) -> bool {
    last_line(text)
        .chars()
        .all(|character| "()]}?> ".contains(character))
}

/// Whether text that starts on a line of its own looks better than text that starts in place.
fn prefers_next_line(in_place: &str, next: &str) -> bool {
    let opens = |text: &str, bracket| first_line(text).ends_with(bracket);
    breaks(next) == 0
        || breaks(in_place) > breaks(next) + 1
        || ['(', '{', '[']
            .into_iter()
            .any(|bracket| opens(in_place, bracket) && !opens(next, bracket))
}

/// The operand behind any prefix operators and `?`.
fn unwrapped(expr: &Expr) -> &Expr {
    match expr.form {
        Form::Prefix(_) | Form::Try | Form::Infix("as") => unwrapped(&expr.args[0]),
        _ => expr,
    }
}

impl<'n> Layout<'n> {
    fn new(names: &'n VarMap<String>, widths: Widths) -> Self {
        Self {
            names,
            widths,
            one_line_chains: Cell::new(false),
            in_macro: Cell::new(false),
        }
    }

    /// A whole line at this indent.
    fn line(&self, indent: usize) -> Room {
        Room {
            indent,
            offset: 0,
            width: self.widths.max.saturating_sub(indent),
        }
    }

    /// The columns at the end of the line that are kept for what follows.
    fn reserved(&self, room: Room) -> usize {
        self.widths.max.saturating_sub(room.column() + room.width)
    }

    /// The line after `room`, one step further in.
    fn next_line(&self, room: Room) -> Option<Room> {
        self.line(room.indent + TAB).less(self.reserved(room))
    }

    fn fitting(&self, text: String, room: Room) -> Option<String> {
        let fits = width(first_line(&text)) <= room.width
            && text
                .split('\n')
                .skip(1)
                .all(|line| width(line) <= self.widths.max)
            && (breaks(&text) == 0 || width(last_line(&text)) <= room.column() + room.width);
        fits.then_some(text)
    }

    fn expr(&self, expr: &Expr, room: Room) -> Option<String> {
        let items = |exprs| Item::exprs(exprs);
        match (&expr.form, &expr.args[..]) {
            (Form::Path(text) | Form::Literal(text), _) => self.fitting(text.clone(), room),
            (Form::Call, [callee, arguments @ ..]) => self.list(
                &self.expr(callee, room)?,
                &items(arguments),
                Brackets::Call,
                room,
            ),
            (Form::Method(_) | Form::Field(_) | Form::Try, _) => self.chain(expr, room),
            (Form::Prefix(operator), [operand]) => Some(format!(
                "{operator}{}",
                self.expr(operand, room.after(operator.len())?)?
            )),
            (Form::Infix(operator), [target, value]) if prepare::is_assignment(operator) => self
                .assignment(
                    format!("{} {operator}", self.expr(target, room)?),
                    value,
                    room,
                ),
            (Form::Infix(operator), _) => self.operands(expr, operator, room),
            (Form::Joined(between), [first, second]) => self.pair(first, between, second, "", room),
            (Form::Index, [sequence, at]) => self.pair(sequence, "[", at, "]", room),
            (Form::Parens, [inner]) => {
                Some(format!("({})", self.expr(inner, room.after(1)?.less(1)?)?))
            }
            (Form::Tuple, [only]) => {
                Some(format!("({},)", self.expr(only, room.after(1)?.less(2)?)?))
            }
            (Form::Tuple, all) => self.list("", &items(all), Brackets::Call, room),
            (Form::List(name), [both]) if both.form == Form::Joined("; ") => {
                self.repeated(name, both, room)
            }
            (Form::List(name), all) => self.list(name, &items(all), Brackets::Square, room),
            (Form::Macro(name), all) => self.list(name, &items(all), Brackets::Macro, room),
            (Form::Struct(path, fields), values) => self.struct_literal(path, fields, values, room),
            (Form::Closure(params), [body]) => self.closure(params, body, room),
            (Form::Return, []) => Some("return".into()),
            (Form::Return, [value]) => {
                Some(format!("return {}", self.expr(value, room.after(7)?)?))
            }
            _ => self.control(expr, true, room),
        }
    }

    /// Two expressions, of which the second starts where the first ends.
    fn pair(
        &self,
        first: &Expr,
        between: &str,
        second: &Expr,
        end: &str,
        room: Room,
    ) -> Option<String> {
        let start = self.expr(first, room)? + between;
        let indent = if breaks(&start) > 0 { room.column() } else { 0 };
        let rest = room.after(width(last_line(&start)).saturating_sub(indent))?;
        Some(start + &self.expr(second, rest.less(end.len())?)? + end)
    }

    /// `left value`, where `left` ends in `=`.
    fn assignment(&self, left: String, value: &Expr, room: Room) -> Option<String> {
        let used =
            width(last_line(&left)).saturating_sub(if breaks(&left) > 0 { room.indent } else { 0 });
        let in_place = room.after(used + 1).and_then(|room| self.expr(value, room));
        if let Some(text) = in_place.as_ref().filter(|text| breaks(text) == 0) {
            return Some(format!("{left} {text}"));
        }
        let below = self.next_line(room)?;
        match (in_place, self.expr(value, below)) {
            (Some(text), next)
                if next
                    .as_ref()
                    .is_none_or(|next| !prefers_next_line(&text, next)) =>
            {
                Some(format!("{left} {text}"))
            }
            (_, next) => Some(format!("{left}{}{}", below.newline(), next?)),
        }
    }

    /// Operands with the same operator between each two.
    fn operands(&self, expr: &Expr, operator: &str, room: Room) -> Option<String> {
        let (mut first, mut rest) = (expr, Vec::new());
        while first.form == expr.form {
            rest.insert(0, &first.args[1]);
            first = &first.args[0];
        }
        let start = self.expr(first, room)?;
        let below = self.next_line(room)?;
        let own_line = |operand: &Expr| self.expr(operand, below.after(operator.len() + 1)?);
        let one_line = || {
            let (last, middle) = rest.split_last()?;
            let mut text = format!("{start} {operator} ");
            for operand in middle {
                text += &format!("{} {operator} ", own_line(operand)?);
            }
            let end = self
                .expr(last, room.after(width(&text))?)
                .filter(|_| breaks(&text) == 0)?;
            let may_spread = end.starts_with('{') || !end.starts_with('(') && width(&text) <= TAB;
            (breaks(&end) == 0 || may_spread).then(|| text + &end)
        };
        one_line().or_else(|| {
            let mut text = start.clone();
            for operand in rest {
                let used = width(last_line(&text));
                let column = used + if breaks(&text) == 0 { room.column() } else { 0 };
                let snug = room
                    .after(used + operator.len() + 2)
                    .filter(|_| column <= below.indent);
                text += &match snug.and_then(|room| self.expr(operand, room)) {
                    Some(snug) => format!(" {operator} {snug}"),
                    None => format!("{}{operator} {}", below.newline(), own_line(operand)?),
                };
            }
            Some(text)
        })
    }

    fn struct_literal(
        &self,
        path: &str,
        fields: &[String],
        values: &[Expr],
        room: Room,
    ) -> Option<String> {
        let below = self.line(room.indent + TAB);
        let field = |(name, value): (&String, &Expr)| {
            if value.form == Form::Path(name.clone()) {
                return Some(name.clone());
            }
            let in_place = below
                .less(1)?
                .after(width(name) + 2)
                .and_then(|room| self.expr(value, room));
            in_place.map(|text| format!("{name}: {text}")).or_else(|| {
                let further = self.line(below.indent + TAB);
                Some(format!(
                    "{name}:{}{}",
                    further.newline(),
                    self.expr(value, further)?
                ))
            })
        };
        // In `matches!` it is a pattern, which may end in `..`.
        let has_others = fields.last().is_some_and(|last| last == "..");
        let named = &fields[..fields.len() - usize::from(has_others)];
        let fields = named.iter().zip(values).try_map_vec(field)?;
        self.fields(path, &fields, has_others, room)
    }

    /// `path { fields }`, in an expression or a pattern, with `..` if it `has_others`.
    fn fields(
        &self,
        path: &str,
        fields: &[String],
        has_others: bool,
        room: Room,
    ) -> Option<String> {
        let below = self.line(room.indent + TAB).newline();
        let budget = room
            .width
            .saturating_sub(width(path) + if has_others { 9 } else { 5 })
            .min(self.widths.struct_lit);
        let joined = fields.join(", ");
        let text = match (fields.is_empty(), has_others) {
            (true, false) => format!("{path} {{}}"),
            (true, true) => format!("{path} {{ .. }}"),
            _ if breaks(&joined) > 0 || width(&joined) > budget => {
                let others = if has_others {
                    format!("{below}..")
                } else {
                    String::new()
                };
                format!(
                    "{path} {{{below}{},{others}{}}}",
                    fields.join(&format!(",{below}")),
                    room.newline()
                )
            }
            (_, true) if width(&joined) + 4 > budget => {
                format!("{path} {{{below}{joined}, ..{}}}", room.newline())
            }
            (_, true) => format!("{path} {{ {joined}, .. }}"),
            (_, false) => format!("{path} {{ {joined} }}"),
        };
        (width(first_line(&text)) <= room.width + 2).then_some(text)
    }
}
