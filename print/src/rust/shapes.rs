//! The Rust type of a node, up to references and pointers.

use super::node::{Kind, Node, Pattern};
use crate::model::{AdtId, Model, RustType};
use crate::rust::var_map::VarMap;
use unstub_core::{Collect, DataKind, Literal, Type, TypeId, Types, Var};

/// The types of the variables and of the results of the program's functions.
#[derive(Clone)]
pub struct Shapes<'m> {
    pub model: &'m Model,
    pub results: Vec<RustType>,
    vars: VarMap<RustType>,
}

impl<'m> Shapes<'m> {
    pub fn new(model: &'m Model) -> Self {
        let (results, vars) = Default::default();
        Self {
            model,
            results,
            vars,
        }
    }

    /// The Rust type for `id` that owns its contents.
    pub fn of_id(&self, types: &Types, id: TypeId) -> RustType {
        let of = |id| self.of_id(types, id);
        let declared = || {
            self.model
                .rust_type(id)
                .map(|ty| ty.peeled().clone())
                .unwrap_or_default()
        };
        match types.get(id) {
            Type::Tuple(items) => RustType::Tuple(items.iter().copied().map_vec(of)),
            Type::Int(int) => RustType::Int(*int),
            Type::Float(float) => RustType::Float(*float),
            Type::Char => RustType::Char,
            Type::Str => RustType::String,
            Type::Seq(element) => RustType::Vec(Box::new(of(*element))),
            Type::Fun(..) | Type::Opaque(_) => declared(),
            Type::Data(data) => match types.kind(*data) {
                DataKind::Bool => RustType::Bool,
                DataKind::Ordering => RustType::Adt(AdtId::ORDERING, Vec::new()),
                DataKind::Option(item) => RustType::Adt(AdtId::OPTION, vec![of(item)]),
                DataKind::Result(ok, error) => {
                    RustType::Adt(AdtId::RESULT, vec![of(ok), of(error)])
                }
                DataKind::Declared => declared(),
            },
        }
    }

    pub fn declare(&mut self, var: Var, ty: RustType) {
        self.vars.insert(var, ty);
    }

    /// The type that a variable was declared with, pointers included.
    pub fn of_var(&self, var: Var) -> RustType {
        self.vars.get(&var).cloned().unwrap_or_default()
    }

    /// The type of `node`, owned and with no pointer around it.
    pub fn of(&mut self, node: &Node) -> RustType {
        let ty = match &node.kind {
            Kind::Var(var) => self.of_var(*var),
            Kind::Literal(literal) => of_literal(literal),
            Kind::Bool(_) => RustType::Bool,
            Kind::Tuple => RustType::Tuple(node.args.iter().map_vec(|item| self.of(item))),
            Kind::Build(ty, _) | Kind::Op(_, ty) | Kind::Effect(_, _, ty) => ty.clone(),
            Kind::Seq(element) => RustType::Vec(Box::new(element.clone())),
            Kind::Proj(index) => {
                let whole = self.of(&node.args[0]);
                self.fields(&whole, 0)
                    .get(*index)
                    .cloned()
                    .unwrap_or_default()
            }
            Kind::Function(id) => self.results[id.0].clone(),
            Kind::Component(id) => self.model.components[id.0].signature.result.clone(),
            Kind::Call => match (self.of(&node.args[0]), node.args[0].place()) {
                (RustType::Function(function), Some(_)) => function.result,
                (result, _) => result,
            },
            Kind::Match(patterns) => {
                let scrutinee = self.of(&node.args[0]);
                patterns
                    .iter()
                    .for_each(|pattern| self.bind(pattern, &scrutinee));
                self.of_branches(&node.args[1..])
            }
            Kind::Let(var) | Kind::Buffer(var) => {
                let value = self.of(&node.args[0]);
                self.declare(*var, value);
                self.of(&node.args[1])
            }
            Kind::If => self.of_branches(&node.args[1..]),
            Kind::Steps => node
                .args
                .last()
                .map(|last| self.of(last))
                .unwrap_or_default(),
            _ => RustType::default(),
        };
        owned(&ty)
    }

    fn of_branches(&mut self, branches: &[Node]) -> RustType {
        let filled = branches.iter().find(|branch| branch.kind != Kind::Hole);
        filled.map(|branch| self.of(branch)).unwrap_or_default()
    }

    /// Declares the variables of a pattern for a value of type `ty`.
    pub fn bind(&mut self, pattern: &Pattern, ty: &RustType) {
        match pattern {
            Pattern::Bind(var) => self.declare(*var, ty.clone()),
            Pattern::Parts(variant, parts) => {
                for (part, ty) in parts.iter().zip(self.fields(ty, *variant)) {
                    self.bind(part, &ty);
                }
            }
            Pattern::Seq(first, rest) => {
                first.iter().for_each(|part| self.bind(part, &element(ty)));
                rest.iter().for_each(|rest| self.bind(rest, ty));
            }
            Pattern::Wild | Pattern::Literal(_) => {}
        }
    }

    /// The declared types of the items of a tuple or the fields of a variant.
    pub fn fields(&self, ty: &RustType, variant: usize) -> Vec<RustType> {
        fields(self.model, ty, variant)
    }
}

pub fn of_literal(literal: &Literal) -> RustType {
    match literal {
        Literal::Int(int) => RustType::Int(int.ty()),
        Literal::Float(float) => RustType::Float(float.ty()),
        Literal::Char(_) => RustType::Char,
        Literal::Str(_) => RustType::String,
    }
}

/// The type that owns what `ty` refers to.
pub fn owned(ty: &RustType) -> RustType {
    ty.peeled().to_owning()
}

/// The element of a sequence type.
pub fn element(ty: &RustType) -> RustType {
    ty.peeled().item().cloned().unwrap_or_default()
}

/// Like [`Shapes::fields`], where no variable matters.
pub fn fields(model: &Model, ty: &RustType, variant: usize) -> Vec<RustType> {
    match ty.peeled() {
        RustType::Tuple(items) => items.clone(),
        RustType::Adt(id, arguments) => model.field_types(*id, arguments, variant),
        _ => Vec::new(),
    }
}
