//! Spells out what the syntax tree leaves implicit: names, parentheses and macro arguments.

use crate::rust::names::Named;
use crate::rust::syntax::{Expr, Form, Pat};
use unstub_core::Collect;

pub fn prepare(named: &Named) -> Expr {
    let mut body = named.body.clone();
    body.rewrite(&mut |expr| {
        match &mut expr.form {
            Form::Var(var) => *expr = Expr::path(named.names[var].clone()),
            Form::Format(path, texts) => *expr = format(path, texts, &expr.args, named),
            Form::Matches(path, pat) => {
                expr.args.push(as_expr(pat));
                expr.form = Form::Macro(format!("{path}!"));
            }
            _ => {}
        }
        for index in 0..expr.args.len() {
            if needs_parens(expr, index) {
                expr.args[index] = Form::Parens.of([expr.args[index].clone()]);
            }
        }
    });
    body
}

/// `format!`, with the user's text escaped so that it stays text.
fn format(path: &str, texts: &[String], values: &[Expr], named: &Named) -> Expr {
    let escaped = |text: &String| text.replace('{', "{{").replace('}', "}}");
    let (mut template, mut arguments) = (escaped(&texts[0]), Vec::new());
    let (destination, values) = values.split_at(values.len() + 1 - texts.len());
    for (value, text) in values.iter().zip(&texts[1..]) {
        let (value, style) = match &value.form {
            Form::Styled(style) => (&value.args[0], format!(":{style}")),
            _ => (value, String::new()),
        };
        match value.form {
            Form::Var(var) if named.inlines_arguments && named.names[&var] != "self" => {
                template += &format!("{{{}{style}}}", named.names[&var].trim_start_matches("r#"));
            }
            _ => {
                template += &format!("{{{style}}}");
                arguments.push(value.clone());
            }
        }
        template += &escaped(text);
    }
    arguments.insert(0, Expr::literal(format!("{template:?}")));
    Form::Macro(format!("{path}!")).of([destination, &arguments].concat())
}

/// A pattern without variables as the expression that rustfmt takes it for inside a macro.
fn as_expr(pat: &Pat) -> Expr {
    let all = |pats: &[Pat]| pats.iter().map_vec(as_expr);
    match pat {
        Pat::Text(text)
            if text.starts_with(|first: char| first.is_alphabetic() || first == '_') =>
        {
            Expr::path(text.clone())
        }
        Pat::Text(text) => Expr::literal(text.clone()),
        Pat::Bind(..) | Pat::Typed(..) => Expr::path("_"),
        Pat::Tuple(path, items) if path.is_empty() => Form::Tuple.of(all(items)),
        Pat::Tuple(path, items) => Expr::path(path.clone()).call(all(items)),
        Pat::Slice(items) => Form::List(String::new()).of(all(items)),
        Pat::Or(cases) => all(cases)
            .into_iter()
            .reduce(|left, right| left.infix("|", right))
            .expect("an or-pattern has cases"),
        Pat::Struct(path, fields, has_others) => {
            let others = has_others.then(|| ("..".to_string(), Expr::path("..")));
            let fields = fields
                .iter()
                .map(|(name, pat)| (name.clone(), as_expr(pat)));
            let (names, values): (Vec<_>, Vec<_>) = fields.chain(others).unzip();
            Form::Struct(path.clone(), names).of(values)
        }
    }
}

pub fn is_assignment(operator: &str) -> bool {
    operator.ends_with('=') && !matches!(operator, "==" | "!=" | "<=" | ">=")
}

const COMPARISON: u8 = 4;
const PREFIX: u8 = 9;
const ATOM: u8 = 10;

fn precedence(expr: &Expr) -> u8 {
    match expr.form {
        Form::Closure(_) | Form::Return => 0,
        Form::Infix(operator) if is_assignment(operator) => 1,
        Form::Joined(_) => 1,
        Form::Infix("||") => 2,
        Form::Infix("&&") => 3,
        Form::Infix("|" | "&" | "^" | "<<" | ">>") => 5,
        Form::Infix("+" | "-") => 6,
        Form::Infix("*" | "/" | "%") => 7,
        Form::Infix("as") => 8,
        Form::Infix(_) => COMPARISON,
        Form::Prefix(_) => PREFIX,
        _ => ATOM,
    }
}

fn needs_parens(parent: &Expr, index: usize) -> bool {
    let child = &parent.args[index];
    // At the start of a statement, one of these would end it.
    let is_block = matches!(child.form, Form::Match(_) | Form::If | Form::Block);
    let (outer, inner) = (precedence(parent), precedence(child));
    match (&parent.form, index) {
        (Form::Call, 0) => inner < ATOM || matches!(child.form, Form::Field(_)),
        (Form::Method(_) | Form::Field(_) | Form::Try | Form::Index, 0) => inner < ATOM || is_block,
        (Form::Prefix("move "), _) => false,
        (Form::Prefix(operator), _) => {
            inner < PREFIX || *operator == "-" && child.form == parent.form
        }
        (Form::Joined(".." | "..="), _) => is_block,
        // Few readers know how the bit operations rank. A `|` may also be that of a pattern.
        (Form::Infix("|" | "&" | "^" | "<<" | ">>"), _) if inner < PREFIX => {
            index == 1 || child.form != parent.form
        }
        (Form::Infix("<"), 0) if ends_in_cast(child) => true,
        (Form::Infix(_), 0) => {
            inner < outer || inner == COMPARISON && outer == COMPARISON || is_block
        }
        (Form::Infix(_), _) => inner <= outer,
        (Form::Match(_) | Form::If | Form::IfLet(_) | Form::For(_) | Form::While, 0) => {
            shows_struct(child)
        }
        _ => false,
    }
}

/// Whether a `<` after `expr` would open the arguments of a type.
fn ends_in_cast(expr: &Expr) -> bool {
    expr.form == Form::Infix("as")
        || matches!(expr.form, Form::Infix(_)) && ends_in_cast(&expr.args[1])
}

/// Whether the braces of a struct in `expr` would be taken for a block after it.
fn shows_struct(expr: &Expr) -> bool {
    match expr.form {
        Form::Struct(..) => true,
        Form::Infix(_) | Form::Prefix(_) | Form::Joined(_) => expr.args.iter().any(shows_struct),
        Form::Method(_) | Form::Field(_) | Form::Try | Form::Index => shows_struct(&expr.args[0]),
        _ => false,
    }
}
