//! Blocks, and what holds them: functions, closures, loops, `if` and `match`.

use super::{
    Layout, Room, TAB, Widths, breaks, first_line, last_line, only_closes, prefers_next_line,
    unwrapped, width,
};
use crate::rust::syntax::{Expr, Form, Header, Pat};
use unstub_core::Collect;

fn is_block(expr: &Expr) -> bool {
    matches!(expr.form, Form::Block | Form::Statement | Form::Let(_))
}

fn is_control(expr: &Expr) -> bool {
    matches!(
        expr.form,
        Form::Match(_) | Form::If | Form::IfLet(_) | Form::For(_) | Form::While | Form::Loop
    )
}

impl Layout<'_> {
    /// `body` between braces, the second of which stands `indent` columns in.
    pub fn braced(&self, body: &Expr, indent: usize) -> String {
        let items = if body.form == Form::Block {
            &body.args[..]
        } else {
            std::slice::from_ref(body)
        };
        if items.is_empty() {
            return "{}".into();
        }
        let (room, mut text) = (self.line(indent + TAB), String::from("{"));
        let before = self.one_line_chains.replace(false);
        for item in items {
            // rustfmt leaves a statement alone if it cannot make it fit.
            let endless = || {
                let layout = Layout::new(self.names, Widths::ENDLESS);
                layout
                    .statement(item, layout.line(room.indent))
                    .expect("everything fits an endless line")
            };
            text += &room.newline();
            text += &self.statement(item, room).unwrap_or_else(endless);
        }
        self.one_line_chains.set(before);
        text + &self.line(indent).newline() + "}"
    }

    fn statement(&self, item: &Expr, room: Room) -> Option<String> {
        match (&item.form, &item.args[..]) {
            (Form::Let(pat), [value]) => {
                let left = format!("let {} =", self.pattern(pat, room.after(4)?.less(1)?)?);
                Some(self.assignment(left, value, room.less(1)?)? + ";")
            }
            (Form::Statement, [inner]) if is_control(inner) => self.control(inner, false, room),
            (Form::Statement, [inner]) => Some(self.expr(inner, room.less(1)?)? + ";"),
            (Form::Return, _) => Some(self.expr(item, room.less(1)?)? + ";"),
            (Form::Function(header), [body]) => Some(format!(
                "{} {}\n",
                self.header(header, room)?,
                self.braced(body, room.indent)
            )),
            _ => self.expr(item, room),
        }
    }

    fn header(&self, header: &Header, room: Room) -> Option<String> {
        let generics = if header.generics.is_empty() {
            String::new()
        } else {
            format!("<{}>", header.generics.join(", "))
        };
        let start = format!(
            "{}fn {}{generics}",
            if header.is_const { "const " } else { "" },
            self.names[&header.name]
        );
        let params = header
            .params
            .iter()
            .try_map_vec(|(pat, ty)| Some(format!("{}: {ty}", self.pattern(pat, room)?)))?;
        let result = header
            .result
            .as_ref()
            .map(|ty| format!(" -> {ty}"))
            .unwrap_or_default();
        let one_line = format!("{start}({}){result}", params.join(", "));
        if width(&one_line) + 2 <= room.width {
            return Some(one_line);
        }
        let below = self.line(room.indent + TAB).newline();
        Some(format!(
            "{start}({below}{},{}){result}",
            params.join(&format!(",{below}")),
            room.newline()
        ))
    }

    /// An expression with blocks. A short `if` that `is_value` takes one line.
    pub fn control(&self, expr: &Expr, is_value: bool, room: Room) -> Option<String> {
        let block = |body| self.braced(body, room.indent);
        match (&expr.form, &expr.args[..]) {
            (Form::If, [_, then, otherwise]) => {
                let short = is_value.then(|| self.short_if(&expr.args, room)).flatten();
                short.or_else(|| {
                    let rest = if otherwise.form == Form::If
                        || otherwise.form == Form::Statement && otherwise.args[0].form == Form::If
                    {
                        let inner = if otherwise.form == Form::If {
                            otherwise
                        } else {
                            &otherwise.args[0]
                        };
                        self.control(inner, false, self.line(room.indent).after("} else ".len())?)?
                    } else {
                        block(otherwise)
                    };
                    Some(format!(
                        "{}{} else {rest}",
                        self.head(expr, room)?,
                        block(then)
                    ))
                })
            }
            (Form::If | Form::IfLet(_) | Form::For(_) | Form::While, [_, body]) => {
                Some(self.head(expr, room)? + &block(body))
            }
            (Form::Loop, [body]) => Some(format!("loop {}", block(body))),
            (Form::Match(pats), [_, bodies @ ..]) => {
                let (mut text, inside) =
                    (self.head(expr, room)? + "{", self.line(room.indent + TAB));
                for (pat, body) in pats.iter().zip(bodies) {
                    text += &inside.newline();
                    text += &self.arm(pat, body, inside)?;
                }
                Some(text + &room.newline() + "}")
            }
            _ => Some(block(expr)),
        }
    }

    /// What stands before the first brace, with the space or the line break after it.
    fn head(&self, expr: &Expr, room: Room) -> Option<String> {
        let room = Room {
            width: self.widths.max.saturating_sub(room.column()),
            ..room
        };
        let after = |start: String| {
            Some(format!(
                "{start} {}",
                self.expr(&expr.args[0], room.after(width(&start) + 1)?)?
            ))
        };
        let text = match &expr.form {
            Form::IfLet(pat) => self.assignment(
                format!("if let {} =", self.pattern(pat, room.after(7)?)?),
                &expr.args[0],
                room,
            )?,
            Form::For(pat) => self.assignment(
                format!("for {} in", self.pattern(pat, room.after(4)?)?),
                &expr.args[0],
                room,
            )?,
            Form::If => after("if".into())?,
            Form::While => after("while".into())?,
            _ => after("match".into())?,
        };
        let is_aligned = only_closes(&text)
            && (matches!(expr.form, Form::Match(_))
                || !last_line(&text).starts_with(&" ".repeat(room.indent + 1)));
        let stays = if breaks(&text) == 0 {
            width(&text) + 2 <= room.width
        } else {
            is_aligned
        };
        Some(text + &if stays { " ".into() } else { room.newline() })
    }

    /// Whether what stands before the first brace of an `if` or a `match` takes several lines.
    pub fn has_long_head(&self, expr: &Expr, room: Room) -> bool {
        self.head(expr, room).is_some_and(|head| breaks(&head) > 0)
    }

    fn short_if(&self, args: &[Expr], room: Room) -> Option<String> {
        if args[1..].iter().any(is_block) || args[2].form == Form::If {
            return None;
        }
        let part = |index: usize| self.expr(&args[index], room);
        let text = format!("if {} {{ {} }} else {{ {} }}", part(0)?, part(1)?, part(2)?);
        (breaks(&text) == 0 && width(&text) <= room.width.min(self.widths.if_else)).then_some(text)
    }

    fn arm(&self, pat: &Pat, body: &Expr, room: Room) -> Option<String> {
        let start = self.pattern(pat, room.less(" => {".len())?)?;
        if is_block(body) {
            return Some(format!("{start} => {}", self.braced(body, room.indent)));
        }
        let write = |room| {
            if is_control(body) {
                self.control(body, false, room)
            } else {
                self.expr(body, room)
            }
        };
        let used = width(last_line(&start)) - if breaks(&start) > 0 { room.indent } else { 0 };
        let beside = room
            .after(used + " => ".len())
            .and_then(|room| room.less(1));
        let in_place = beside
            .filter(|&room| !matches!(body.form, Form::Match(_)) || !self.has_long_head(body, room))
            .and_then(write);
        let fits = |text: &str| beside.is_some_and(|room| width(first_line(text)) <= room.width);
        if let Some(text) = in_place
            .as_ref()
            .filter(|text| breaks(text) == 0 && fits(text))
        {
            return Some(format!("{start} => {text},"));
        }
        let may_spread = matches!(
            unwrapped(body).form,
            Form::Loop
                | Form::Match(_)
                | Form::Closure(_)
                | Form::List(_)
                | Form::Call
                | Form::Method(_)
                | Form::Macro(_)
                | Form::Struct(..)
                | Form::Tuple
        );
        let below = self.line(room.indent + TAB);
        match (in_place, write(below)) {
            (Some(text), next)
                if next.as_ref().is_none_or(|next| {
                    may_spread && fits(&text) && !prefers_next_line(&text, next)
                }) =>
            {
                Some(format!("{start} => {text},"))
            }
            (_, next) => {
                let semicolon = if body.form == Form::Return { ";" } else { "" };
                Some(format!(
                    "{start} => {{{}{}{semicolon}{}}}",
                    below.newline(),
                    next?,
                    room.newline()
                ))
            }
        }
    }

    pub fn closure(&self, params: &[Pat], body: &Expr, room: Room) -> Option<String> {
        let params = params
            .iter()
            .try_map_vec(|param| self.pattern(param, room))?;
        let start = format!("|{}|", params.join(", "));
        let beside = room.after(width(&start) + 1)?;
        let may_spread = self.in_macro.get()
            || matches!(unwrapped(body).form, Form::Match(_) | Form::Struct(..));
        let is_long = matches!(body.form, Form::Match(_)) && self.has_long_head(body, beside);
        let bare = (!is_block(body) && !is_long)
            .then(|| self.expr(body, beside))
            .flatten();
        let bare = bare.filter(|text| may_spread || breaks(text) == 0);
        Some(format!(
            "{start} {}",
            bare.unwrap_or_else(|| self.braced(body, room.indent))
        ))
    }
}
