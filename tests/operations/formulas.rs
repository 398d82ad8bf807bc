//! Random formulas around one operation, with a new parameter for each leaf.

use fastrand::Rng;
use unstub_core::op::{Class, Instance, Shape, Spelling};
use unstub_core::{Binding, FloatType, Int, IntType, Literal, Op, Term, Type, TypeId, Types, Var};

pub struct Maker<'m> {
    pub rng: Rng,
    pub types: &'m mut Types,
    pub params: Vec<Binding>,
    /// The parameters of the closures around the current term.
    locals: Vec<Binding>,
    next_var: u32,
}

impl<'m> Maker<'m> {
    pub fn new(seed: u64, types: &'m mut Types) -> Self {
        let (rng, params, locals) = (Rng::with_seed(seed), Vec::new(), Vec::new());
        Self {
            rng,
            types,
            params,
            locals,
            next_var: 0,
        }
    }

    fn scalar(&mut self) -> TypeId {
        use IntType::*;
        let ints = [U8, U32, U64, Usize, I8, I32, I64, U128, I128];
        match self.rng.u8(..8) {
            0 | 1 => TypeId::STR,
            2 => TypeId::CHAR,
            3 => self.types.intern(Type::Float(
                [FloatType::F32, FloatType::F64][self.rng.usize(..2)],
            )),
            _ => self
                .types
                .intern(Type::Int(ints[self.rng.usize(..ints.len())])),
        }
    }

    fn any_type(&mut self) -> TypeId {
        let scalar = self.scalar();
        if self.rng.u8(..5) == 0 {
            self.types.seq(scalar)
        } else {
            scalar
        }
    }

    /// `op` on operands that have up to `depth` more levels, and its type.
    pub fn around(&mut self, op: Op, wanted: Option<TypeId>, depth: u32) -> Option<(Term, TypeId)> {
        let (scheme, mut instance) = (op.entry().scheme, Instance::default());
        if wanted.is_some_and(|ty| !instance.unify(self.types, scheme.result, ty)) {
            return None;
        }
        let (a, b) = (self.any_type(), self.scalar());
        let (a, b) = (*instance.a.get_or_insert(a), *instance.b.get_or_insert(b));
        let is = |class: Class, ty| class.admits(self.types, ty);
        // What the type of a row allows and Rust does not, no proposer writes.
        let is_valid = match op {
            Op::Cast => {
                a != b
                    && (is(Class::Number, a) && is(Class::Number, b)
                        || a == TypeId::CHAR && is(Class::Integer, b))
            }
            Op::Narrow => a != b && is(Class::Integer, b),
            Op::Slice => a == TypeId::STR,
            _ => true,
        };
        if !is_valid || !is(scheme.class, a) {
            return None;
        }
        let mut operands = Vec::new();
        for (at, &shape) in scheme.params.iter().enumerate() {
            let ty = instance.resolve(self.types, shape)?;
            operands.push(match shape {
                Shape::Fun(..) => self.closure(ty, depth),
                _ if at == 1 && matches!(op.entry().spelling, Spelling::Format(_)) => {
                    Term::Literal(Literal::Int(Int::wrapping(
                        IntType::Usize,
                        self.rng.i128(2..6),
                    )))
                }
                _ if at > 0 && depth > 0 && self.rng.u8(..3) == 0 => {
                    self.literal(ty).unwrap_or_else(|| self.term(ty, depth))
                }
                _ => self.term(ty, depth),
            });
        }
        let ty = instance.resolve(self.types, scheme.result)?;
        Some((Term::Op(op, ty, operands), ty))
    }

    fn literal(&mut self, ty: TypeId) -> Option<Term> {
        Some(Term::Literal(match *self.types.get(ty) {
            Type::Int(int) => Literal::Int(Int::wrapping(int, self.rng.i128(1..4))),
            Type::Str => Literal::Str([" ", "a", ", "][self.rng.usize(..3)].into()),
            Type::Char => Literal::Char('a'),
            _ => return None,
        }))
    }

    fn bind(&mut self, ty: TypeId) -> Binding {
        self.next_var += 1;
        Binding {
            var: Var(self.next_var),
            ty,
        }
    }

    fn closure(&mut self, ty: TypeId, depth: u32) -> Term {
        let Type::Fun(params, result) = self.types.get(ty).clone() else {
            unreachable!("the shape is a function")
        };
        let params: Vec<_> = params.into_iter().map(|ty| self.bind(ty)).collect();
        let (outer, made) = (self.locals.len(), self.params.len());
        self.locals.extend(&params);
        let mut body = self.term(result, depth.max(1));
        for _ in 0..30 {
            if body.mentions(params[params.len() - 1].var) {
                break;
            }
            self.params.truncate(made);
            body = self.term(result, depth.max(1));
        }
        self.locals.truncate(outer);
        Term::lambda(params, body)
    }

    fn term(&mut self, ty: TypeId, depth: u32) -> Term {
        for _ in (0..200).take_while(|_| depth > 0) {
            let op = Op::ALL[self.rng.usize(..Op::ALL.len())];
            let loops = matches!(op.entry().scheme.params.last(), Some(Shape::Fun(..)));
            if op.entry().bits.is_some()
                && (!loops || self.locals.is_empty())
                && let Some((term, _)) = self.around(op, Some(ty), depth - 1)
            {
                return term;
            }
        }
        let known = self.locals.iter().chain(
            self.params
                .iter()
                .filter(|_| self.next_var.is_multiple_of(4)),
        );
        let known: Vec<_> = known.filter(|known| known.ty == ty).collect();
        if let Some(known) = self.rng.choice(known) {
            return Term::Var(known.var);
        }
        let param = self.bind(ty);
        self.params.push(param);
        Term::Var(param.var)
    }
}
