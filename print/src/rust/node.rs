//! The tree that `plan` reshapes and `write` reads: a term, with statements added.

use crate::model::RustType;
use unstub_core::{Collect, ComponentId, FunctionId, Literal, Op, Var};

/// An expression or a statement. No two binders in a function share a variable.
#[derive(Clone, Debug, PartialEq)]
pub struct Node {
    pub kind: Kind,
    pub args: Vec<Node>,
}

/// What a node is. Each comment lists the node's arguments.
#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Var(Var),
    Literal(Literal),
    Bool(bool),
    Function(FunctionId),
    Component(ComponentId),
    Hole,
    /// The items.
    Tuple,
    /// The fields of this variant.
    Build(RustType, usize),
    /// The elements, which have this type.
    Seq(RustType),
    /// A tuple or a struct.
    Proj(usize),
    /// The body.
    Lambda(Vec<Var>),
    /// The callee, then its arguments.
    Call,
    /// The operands. The type is the result's.
    Op(Op, RustType),
    /// The condition and two branches.
    If,
    /// The scrutinee, then a body for each pattern.
    Match(Vec<Pattern>),
    /// The value and the body.
    Let(Var),
    /// The first contents and the body, in which the variable may be appended to.
    Buffer(Var),
    /// A buffer and what to add to it.
    Append,
    /// A buffer, passed to a function that appends to it.
    Lend,
    /// Statements in order. The last gives the value.
    Steps,
    /// A sequence and the statement to run for each element.
    For(Var),
    /// A statement, which ends in `Again` or `Return`. The variables may be assigned.
    Loop(Vec<Var>),
    /// The next value of each parameter of the function.
    Again,
    /// A sequence that a loop drains, which loses its first element.
    Next,
    /// The result, unless it is unit.
    Return,
    /// Something done to these places, which gives a value of this type.
    Effect(Effect, Vec<Place>, RustType),
}

/// What a [`Kind::Effect`] does. Each comment lists the node's arguments.
#[derive(Clone, Debug, PartialEq)]
pub enum Effect {
    /// A value, for a `let` that later changes must not reach.
    Keep,
    /// A value, for a `let mut`.
    Own,
    /// A value, where rustc does not know its type.
    Give,
    /// A call whose result is dropped.
    Discard,
    /// None. It gives what is in the place by now.
    Read,
    /// None. It gives `&mut` the place.
    Lend,
    /// The new value of each place.
    Assign,
    /// The operands of this method of the place.
    Change(String),
    /// The text for the `Formatter`.
    Write,
}

impl Effect {
    pub fn at(
        self,
        places: impl Into<Vec<Place>>,
        ty: RustType,
        args: impl Into<Vec<Node>>,
    ) -> Node {
        Kind::Effect(self, places.into(), ty).of(args)
    }
}

/// What a value is tested against.
#[derive(Clone, Debug, PartialEq)]
pub enum Pattern {
    Wild,
    Bind(Var),
    Literal(Literal),
    /// A variant and its fields. A tuple counts as variant 0, and `bool` has two.
    Parts(usize, Vec<Pattern>),
    /// The first elements, and the rest if the length is free.
    Seq(Vec<Pattern>, Option<Box<Pattern>>),
}

/// A variable, or a field of a field of one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    pub var: Var,
    pub path: Vec<usize>,
}

impl Place {
    pub fn whole(var: Var) -> Self {
        let path = Vec::new();
        Self { var, path }
    }

    pub fn node(&self) -> Node {
        self.path
            .iter()
            .fold(Node::var(self.var), |whole, &at| Kind::Proj(at).of([whole]))
    }

    /// Whether one of the two lies within the other.
    pub fn overlaps(&self, other: &Self) -> bool {
        self.var == other.var && self.path.iter().zip(&other.path).all(|(a, b)| a == b)
    }
}

/// A source of variables that no node uses yet.
#[derive(Clone, Debug, Default)]
pub struct Fresh(u32);

impl Fresh {
    pub fn var(&mut self) -> Var {
        self.0 += 1;
        Var(self.0)
    }
}

impl Kind {
    pub fn of(self, args: impl Into<Vec<Node>>) -> Node {
        let (kind, args) = (self, args.into());
        Node { kind, args }
    }

    pub fn leaf(self) -> Node {
        self.of([])
    }

    fn binders_mut(&mut self, visit: &mut dyn FnMut(&mut Var)) {
        match self {
            Self::Let(var) | Self::Buffer(var) | Self::For(var) => visit(var),
            Self::Lambda(vars) => vars.iter_mut().for_each(visit),
            Self::Match(patterns) => {
                for pattern in patterns {
                    pattern.rewrite(&mut |pattern| {
                        if let Pattern::Bind(var) = pattern {
                            visit(var);
                        }
                    });
                }
            }
            _ => {}
        }
    }
}

impl Node {
    pub fn var(var: Var) -> Self {
        Kind::Var(var).leaf()
    }

    /// The statement that does nothing.
    pub fn skip() -> Self {
        Kind::Steps.leaf()
    }

    /// An operation that gives a `bool`.
    pub fn test(op: Op, operands: impl Into<Vec<Self>>) -> Self {
        Kind::Op(op, RustType::Bool).of(operands)
    }

    pub fn matching(self, rows: impl IntoIterator<Item = (Pattern, Self)>) -> Self {
        let (patterns, mut args): (Vec<_>, Vec<_>) = rows.into_iter().unzip();
        args.insert(0, self);
        Kind::Match(patterns).of(args)
    }

    /// The arms, if this is a match.
    pub fn rows(&self) -> impl Iterator<Item = (&Pattern, &Self)> {
        let patterns = match &self.kind {
            Kind::Match(patterns) => &patterns[..],
            _ => &[],
        };
        patterns.iter().zip(self.args.iter().skip(1))
    }

    pub fn take(&mut self) -> Self {
        std::mem::replace(self, Kind::Hole.leaf())
    }

    pub fn op(&self) -> Option<Op> {
        match self.kind {
            Kind::Op(op, _) => Some(op),
            _ => None,
        }
    }

    pub fn is_var(&self, var: Var) -> bool {
        matches!(self.kind, Kind::Var(own) if own == var)
    }

    /// Whether this is `""` or `[]`.
    pub fn is_empty_literal(&self) -> bool {
        match &self.kind {
            Kind::Literal(Literal::Str(text)) => text.is_empty(),
            Kind::Seq(_) => self.args.is_empty(),
            _ => false,
        }
    }

    /// The function of the program that this calls, if it is such a call.
    pub fn callee(&self) -> Option<FunctionId> {
        match (&self.kind, self.args.first().map(|callee| &callee.kind)) {
            (Kind::Call, Some(Kind::Function(id))) => Some(*id),
            _ => None,
        }
    }

    pub fn place(&self) -> Option<Place> {
        match self.kind {
            Kind::Var(var) => Some(Place::whole(var)),
            Kind::Proj(index) => {
                let mut place = self.args[0].place()?;
                place.path.push(index);
                Some(place)
            }
            _ => None,
        }
    }

    /// The operands of a chain of concatenations, or else this node alone.
    pub fn pieces(&self) -> Vec<&Self> {
        match self.op() {
            Some(Op::Concat) => self.args.iter().flat_map(Self::pieces).collect_vec(),
            _ => vec![self],
        }
    }

    /// The nodes that may give this one its value, through any branches and `let`s.
    pub fn leaves(&self) -> Vec<&Self> {
        match self.kind {
            Kind::If | Kind::Match(_) | Kind::Let(_) => {
                self.args[1..].iter().flat_map(Self::leaves).collect_vec()
            }
            _ => vec![self],
        }
    }

    /// The arguments that run exactly once whenever this node runs.
    pub fn strict_args(&self) -> &[Self] {
        match self.kind {
            Kind::Lambda(_) | Kind::Loop(_) | Kind::Steps | Kind::Effect(..) => &[],
            Kind::If
            | Kind::Match(_)
            | Kind::Let(_)
            | Kind::Buffer(_)
            | Kind::For(_)
            | Kind::Op(Op::And | Op::Or, _) => &self.args[..1],
            _ => &self.args,
        }
    }

    /// The nodes inside this one that run exactly once whenever it runs, outermost first.
    pub fn strict_nodes(&self) -> Vec<&Self> {
        let mut found: Vec<&Self> = self.strict_args().iter().collect_vec();
        let mut next = 0;
        while let Some(&node) = found.get(next) {
            found.extend(node.strict_args());
            next += 1;
        }
        found
    }

    pub fn any(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self) || self.args.iter().any(|arg| arg.any(test))
    }

    pub fn count(&self, test: &dyn Fn(&Self) -> bool) -> usize {
        let inside: usize = self.args.iter().map(|arg| arg.count(test)).sum();
        inside + usize::from(test(self))
    }

    pub fn size(&self) -> usize {
        self.count(&|_| true)
    }

    pub fn mentions(&self, var: Var) -> bool {
        self.is_var(var) || self.args.iter().any(|arg| arg.mentions(var))
    }

    /// Whether an effect in this is on a part of `var`.
    pub fn changes(&self, var: Var) -> bool {
        self.any(&|node| matches!(&node.kind, Kind::Effect(_, places, _) if places.iter().any(|place| place.var == var)))
    }

    /// Whether this reads any part of `place`.
    pub fn touches(&self, place: &Place) -> bool {
        match self.place() {
            Some(own) => own.overlaps(place),
            None => self.args.iter().any(|arg| arg.touches(place)),
        }
    }

    /// The places that this reads and does not bind itself.
    pub fn free_places(&self) -> Vec<Self> {
        if self.place().is_some() {
            return vec![self.clone()];
        }
        let mut bound = match &self.kind {
            Kind::Let(var) | Kind::Buffer(var) | Kind::For(var) => vec![*var],
            Kind::Lambda(vars) => vars.clone(),
            Kind::Match(patterns) => patterns.iter().flat_map(Pattern::binders).collect_vec(),
            _ => Vec::new(),
        };
        unstub_core::ordered::Sort::order(&mut bound[..]);
        let is_bound =
            |node: &Self| matches!(node.kind, Kind::Var(var) if bound.binary_search(&var).is_ok());
        let inside = self.args.iter().flat_map(Self::free_places);
        inside.filter(|place| !place.any(&is_bound)).collect_vec()
    }

    /// Rewrites the nodes inside this one, and then this one.
    pub fn rewrite(&mut self, change: &mut dyn FnMut(&mut Self)) {
        self.args.iter_mut().for_each(|arg| arg.rewrite(change));
        change(self);
    }

    /// This node with `new` for everything that is [`like`](Self::like) `old`.
    pub fn replacing(&self, old: &Self, new: &Self) -> Self {
        if self.like(old) {
            return new.clone();
        }
        let args = self.args.iter().map(|arg| arg.replacing(old, new));
        self.kind.clone().of(args.collect_vec())
    }

    /// Whether the two differ at most in the variables that they bind.
    pub fn like(&self, other: &Self) -> bool {
        let renamed = |node: &Self| node.renamed(&mut Fresh(u32::MAX / 2));
        let binds =
            |node: &Self| matches!(node.kind, Kind::Lambda(_) | Kind::Match(_) | Kind::Let(_));
        std::mem::discriminant(&self.kind) == std::mem::discriminant(&other.kind)
            && self.args.len() == other.args.len()
            && (self == other || self.any(&binds) && renamed(self) == renamed(other))
    }

    /// A copy that binds new variables.
    pub fn renamed(&self, fresh: &mut Fresh) -> Self {
        fn rename(node: &mut Node, renames: &mut Vec<(Var, Var)>, fresh: &mut Fresh) {
            node.kind.binders_mut(&mut |var| {
                let new = fresh.var();
                renames.push((std::mem::replace(var, new), new));
            });
            let used = match &mut node.kind {
                Kind::Var(var) => vec![var],
                Kind::Effect(_, places, _) => places.iter_mut().map_vec(|place| &mut place.var),
                _ => Vec::new(),
            };
            for var in used {
                *var = renames
                    .iter()
                    .rfind(|rename| rename.0 == *var)
                    .map_or(*var, |rename| rename.1);
            }
            for arg in &mut node.args {
                rename(arg, renames, fresh);
            }
        }
        let mut copy = self.clone();
        rename(&mut copy, &mut Vec::new(), fresh);
        copy
    }
}

impl Pattern {
    pub fn children(&self) -> Vec<&Self> {
        match self {
            Self::Parts(_, parts) => parts.iter().collect_vec(),
            Self::Seq(first, rest) => first.iter().chain(rest.as_deref()).collect_vec(),
            _ => Vec::new(),
        }
    }

    pub fn rewrite(&mut self, change: &mut dyn FnMut(&mut Self)) {
        match self {
            Self::Parts(_, parts) => parts.iter_mut().for_each(|part| part.rewrite(change)),
            Self::Seq(first, rest) => {
                let parts = first.iter_mut().chain(rest.as_deref_mut());
                parts.for_each(|part| part.rewrite(change));
            }
            _ => {}
        }
        change(self);
    }

    pub fn binders(&self) -> Vec<Var> {
        match self {
            Self::Bind(var) => vec![*var],
            _ => self
                .children()
                .into_iter()
                .flat_map(Self::binders)
                .collect_vec(),
        }
    }

    /// This pattern with `_` for each variable that `body` does not use.
    pub fn trimmed(&self, body: &Node) -> Self {
        let mut trimmed = self.clone();
        trimmed.rewrite(&mut |pattern| {
            if matches!(pattern, Self::Bind(var) if !body.mentions(*var)) {
                *pattern = Self::Wild;
            }
        });
        trimmed
    }

    pub fn is_catch_all(&self) -> bool {
        matches!(self, Self::Wild | Self::Bind(_))
    }

    /// Whether some value may fit both.
    pub fn overlaps(&self, other: &Self) -> bool {
        let all = |a: &[Self], b: &[Self]| a.iter().zip(b).all(|(a, b)| a.overlaps(b));
        match (self, other) {
            (Self::Literal(a), Self::Literal(b)) => a == b,
            (Self::Parts(a, these), Self::Parts(b, those)) => a == b && all(these, those),
            (Self::Seq(a, a_rest), Self::Seq(b, b_rest)) => {
                (a.len() <= b.len() || b_rest.is_some())
                    && (b.len() <= a.len() || a_rest.is_some())
                    && all(a, b)
            }
            _ => true,
        }
    }
}
