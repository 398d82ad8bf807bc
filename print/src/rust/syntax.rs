//! The Rust that a body is made of. It has no parentheses: `layout` adds those that it needs.

use unstub_core::{Collect, Literal, Var};

/// An expression or a statement.
#[derive(Clone, Debug, PartialEq)]
pub struct Expr {
    pub form: Form,
    pub args: Vec<Expr>,
}

/// What an expression is. Each comment lists its arguments.
#[derive(Clone, Debug, PartialEq)]
pub enum Form {
    Path(String),
    Literal(String),
    Var(Var),
    /// The callee, then its arguments.
    Call,
    /// The receiver, then the arguments.
    Method(String),
    /// The struct or tuple.
    Field(String),
    /// The operand of `?`.
    Try,
    /// The operand.
    Prefix(&'static str),
    /// Both operands of an operator or an assignment.
    Infix(&'static str),
    /// Both ends of a range, or the two parts of `[item; count]`, with nothing else between them.
    Joined(&'static str),
    /// The sequence and the position.
    Index,
    /// A value that `Format` writes with this after the colon.
    Styled(String),
    /// The items.
    Tuple,
    /// The items, in square brackets after this macro, if any.
    List(String),
    /// The value of each of these fields.
    Struct(String, Vec<String>),
    /// The values between these pieces of text, for the macro with this path. One more value comes
    /// first if the macro has a destination.
    Format(String, Vec<String>),
    /// The scrutinee, for the macro with this path.
    Matches(String, Pat),
    /// The body.
    Closure(Vec<Pat>),
    /// The scrutinee, then a body for each pattern.
    Match(Vec<Pat>),
    /// An iterator. None is left once the whole body is written.
    Marked(super::write::Mark),
    /// The expression inside. Only `layout` makes one.
    Parens,
    /// The arguments of the macro with this path. Only `layout` makes one.
    Macro(String),
    /// The condition, the block to run if it holds, and perhaps another.
    If,
    /// The scrutinee and the block to run if it fits.
    IfLet(Pat),
    /// Statements.
    Block,
    /// The value. This is a statement, and its variables last until the end of its block.
    Let(Pat),
    /// An expression that is run for its effect.
    Statement,
    /// The iterator and the body.
    For(Pat),
    /// The condition and the body.
    While,
    /// The body.
    Loop,
    /// The result, unless it is unit.
    Return,
    /// The body of a local function.
    Function(Box<Header>),
}

/// The signature of a local function, with its types spelt out.
#[derive(Clone, Debug, PartialEq)]
pub struct Header {
    pub is_const: bool,
    pub name: Var,
    pub generics: Vec<String>,
    pub params: Vec<(Pat, String)>,
    pub result: Option<String>,
}

/// A pattern.
#[derive(Clone, Debug, PartialEq)]
pub enum Pat {
    /// `_`, `..`, a literal or a unit variant.
    Text(String),
    /// A variable, between what is written before and after it, such as `ref ` or ` @ ..`.
    Bind(&'static str, Var, &'static str),
    /// A tuple variant, or a tuple if the path is empty.
    Tuple(String, Vec<Pat>),
    /// The fields that are named, and whether there are others.
    Struct(String, Vec<(String, Pat)>, bool),
    Slice(Vec<Pat>),
    /// The parameter of a closure, with its type.
    Typed(Box<Pat>, String),
    Or(Vec<Pat>),
}

impl Form {
    pub fn of(self, args: impl Into<Vec<Expr>>) -> Expr {
        let (form, args) = (self, args.into());
        Expr { form, args }
    }

    pub fn patterns_mut(&mut self) -> Vec<&mut Pat> {
        match self {
            Self::Matches(_, pat) | Self::IfLet(pat) | Self::Let(pat) | Self::For(pat) => vec![pat],
            Self::Closure(pats) | Self::Match(pats) => pats.iter_mut().collect_vec(),
            Self::Function(header) => header.params.iter_mut().map_vec(|param| &mut param.0),
            _ => Vec::new(),
        }
    }
}

impl Expr {
    pub fn path(path: impl Into<String>) -> Self {
        Form::Path(path.into()).of([])
    }

    pub fn literal(text: impl Into<String>) -> Self {
        Form::Literal(text.into()).of([])
    }

    pub fn var(var: Var) -> Self {
        Form::Var(var).of([])
    }

    pub fn call(self, arguments: impl IntoIterator<Item = Self>) -> Self {
        Form::Call.of([self].into_iter().chain(arguments).collect_vec())
    }

    pub fn method(self, name: &str, arguments: impl IntoIterator<Item = Self>) -> Self {
        let args = [self].into_iter().chain(arguments).collect_vec();
        Form::Method(name.into()).of(args)
    }

    pub fn prefix(self, operator: &'static str) -> Self {
        Form::Prefix(operator).of([self])
    }

    pub fn infix(self, operator: &'static str, right: Self) -> Self {
        Form::Infix(operator).of([self, right])
    }

    /// This expression without the `*` and `&` that a method call or a field access implies.
    pub fn receiver(mut self) -> Self {
        while matches!(self.form, Form::Prefix("*" | "&")) {
            self = self.args.remove(0);
        }
        self
    }

    pub fn statement(self) -> Self {
        match self.form {
            Form::Block | Form::Let(_) | Form::Statement => self,
            _ => Form::Statement.of([self]),
        }
    }

    /// These in order, as one block. Variables have distinct numbers, so blocks can merge.
    pub fn block(items: impl IntoIterator<Item = Self>) -> Self {
        let mut flat = Vec::new();
        for mut item in items {
            match item.form {
                Form::Block => flat.append(&mut item.args),
                _ => flat.push(item),
            }
        }
        match &flat[..] {
            [only] if !matches!(only.form, Form::Let(_) | Form::Statement) => flat.remove(0),
            _ => Form::Block.of(flat),
        }
    }

    /// Whether this is a number whose type only its surroundings tell.
    pub fn is_untyped(&self) -> bool {
        match &self.form {
            Form::Literal(text) => text
                .chars()
                .all(|c| c.is_ascii_digit() || c == '_' || c == '.'),
            Form::Prefix("-") | Form::Infix("<<" | ">>") => self.args[0].is_untyped(),
            Form::Infix("+" | "-" | "*" | "/" | "%" | "&" | "|" | "^") => {
                self.args.iter().all(Self::is_untyped)
            }
            Form::If | Form::Match(_) => self.args[1..].iter().all(Self::is_untyped),
            Form::Block => self.args.last().is_some_and(Self::is_untyped),
            _ => false,
        }
    }

    /// Whether rustc must know the types of this one's variables before it gets here.
    pub fn needs_types(&self) -> bool {
        let is_typed = |name: &str| !["min", "max", "len"].contains(&name);
        matches!(&self.form, Form::Method(name) if is_typed(name))
            || matches!(self.form, Form::Infix("as" | "<<" | ">>"))
            || self.args.iter().any(Self::needs_types)
    }

    /// Writes `2_u32` for `2`, if this [`is_untyped`](Self::is_untyped).
    pub fn give_type(&mut self, ty: &str) {
        if !self.is_untyped() {
            return;
        }
        match &mut self.form {
            Form::Literal(text) => *text = format!("{text}_{ty}"),
            Form::Prefix(_) | Form::Infix(_) => self.args[0].give_type(ty),
            _ => self
                .args
                .last_mut()
                .into_iter()
                .for_each(|last| last.give_type(ty)),
        }
    }

    pub fn is_empty_block(&self) -> bool {
        self.form == Form::Block && self.args.is_empty()
    }

    pub fn uses(&self, var: Var) -> usize {
        let inside: usize = self.args.iter().map(|arg| arg.uses(var)).sum();
        inside + usize::from(matches!(self.form, Form::Var(own) if own == var))
    }

    /// Rewrites this expression, and then those inside it.
    pub fn rewrite(&mut self, change: &mut dyn FnMut(&mut Self)) {
        change(self);
        self.args.iter_mut().for_each(|arg| arg.rewrite(change));
    }
}

impl Pat {
    pub fn wild() -> Self {
        Self::Text("_".into())
    }

    pub fn bind(var: Var) -> Self {
        Self::Bind("", var, "")
    }

    pub fn is_wild(&self) -> bool {
        matches!(self, Self::Text(text) if text == "_")
    }

    /// Rewrites the patterns inside this one, and then this one.
    pub fn rewrite(&mut self, change: &mut dyn FnMut(&mut Self)) {
        match self {
            Self::Tuple(_, items) | Self::Slice(items) | Self::Or(items) => {
                items.iter_mut().for_each(|item| item.rewrite(change));
            }
            Self::Struct(_, fields, _) => {
                fields.iter_mut().for_each(|field| field.1.rewrite(change))
            }
            Self::Typed(inner, _) => inner.rewrite(change),
            Self::Text(_) | Self::Bind(..) => {}
        }
        change(self);
    }

    pub fn vars_mut(&mut self, visit: &mut dyn FnMut(&mut Var)) {
        self.rewrite(&mut |pat| {
            if let Self::Bind(_, var, _) = pat {
                visit(var);
            }
        });
    }
}

/// A constant as Rust writes it.
pub fn literal_text(literal: &Literal) -> String {
    match literal {
        // The name reads better, and for `usize` the number would not fit a 32-bit target.
        Literal::Int(int)
            if int.ty().bits() >= 32
                && int.bits() != 0
                && [int.ty().min_value(), int.ty().max_value()].contains(int) =>
        {
            format!(
                "{}::{}",
                int.ty().name(),
                if int.is_negative() { "MIN" } else { "MAX" }
            )
        }
        Literal::Int(int) => grouped(&int.to_string()),
        Literal::Float(float) => {
            let ty = float.ty().name();
            match float.to_string() {
                text if text == "NaN" => format!("{ty}::NAN"),
                text if text == "inf" => format!("{ty}::INFINITY"),
                text if text == "-inf" => format!("{ty}::NEG_INFINITY"),
                text if text.contains('.') => text,
                text => text + ".0",
            }
        }
        Literal::Char(character) => format!("{character:?}"),
        Literal::Str(text) => format!("{text:?}"),
    }
}

/// A long numeral with its digits in threes.
fn grouped(numeral: &str) -> String {
    let digits = numeral.trim_start_matches('-');
    let mut text = numeral.to_string();
    if digits.len() > 4 {
        for from_end in (3..digits.len()).step_by(3) {
            text.insert(numeral.len() - from_end, '_');
        }
    }
    text
}
