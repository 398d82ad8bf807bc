//! The variables that have been declared, and which places their later uses keep alive.

use crate::model::{Model, RustType};
use crate::rust::node::{Fresh, Node, Place};
use crate::rust::shapes::Shapes;
use crate::rust::syntax::Expr;
use crate::rust::var_map::VarMap;
use crate::rust::write::base::loans::{Loans, borrowed_places};
use crate::rust::write::base::{Home, Live, Val};
use unstub_core::{Collect, Var};

/// What to call a variable.
#[derive(Clone, Debug)]
pub enum Hint {
    /// It is this parameter of the stub, which has this name.
    Param(usize, String),
    /// The first of these that is free.
    Names(Vec<String>),
    /// It takes over from another variable, and may take its name.
    Like(Var),
}

/// How the name of a variable relates to its value.
#[derive(Clone)]
pub enum Role {
    /// It is an iterator over an owned sequence, whose rest is the value.
    Drained,
    /// It is a `&mut` reference to the value. What is borrowed from it has these loans.
    Exclusive(Loans),
}

/// The type, loans, role and likely name of each variable.
pub struct Variables<'v> {
    shapes: Shapes<'v>,
    fresh: Fresh,
    /// The exact type of each, and what it borrows.
    declared: VarMap<(RustType, Loans)>,
    roles: VarMap<Role>,
    hints: VarMap<Hint>,
    needing_mut: Vec<Var>,
}

impl<'v> Variables<'v> {
    pub fn new(shapes: Shapes<'v>, fresh: Fresh) -> Self {
        let (declared, roles, hints, needing_mut) = Default::default();
        Self {
            shapes,
            fresh,
            declared,
            roles,
            hints,
            needing_mut,
        }
    }

    pub fn model(&self) -> &'v Model {
        self.shapes.model
    }

    pub fn shapes(&self) -> &Shapes<'v> {
        &self.shapes
    }

    pub fn shapes_mut(&mut self) -> &mut Shapes<'v> {
        &mut self.shapes
    }

    /// The type of `node`, owned and with no pointer around it.
    pub fn shape(&mut self, node: &Node) -> RustType {
        self.shapes.of(node)
    }

    pub fn supply(&mut self) -> &mut Fresh {
        &mut self.fresh
    }

    pub fn fresh(&mut self) -> Var {
        self.fresh.var()
    }

    /// A new variable, which would like this name.
    pub fn fresh_named(&mut self, name: &str) -> Var {
        let var = self.fresh();
        self.name(var, vec![name.into()]);
        var
    }

    pub fn declare(&mut self, var: Var, ty: RustType, loans: Loans) {
        self.shapes.declare(var, ty.clone());
        self.declared.insert(var, (ty, loans));
    }

    /// The exact type of `var`, once it is declared.
    pub fn ty(&self, var: Var) -> Option<&RustType> {
        Some(&self.declared.get(&var)?.0)
    }

    pub fn is_reference(&self, var: Var) -> bool {
        matches!(self.ty(var), Some(RustType::Ref(..)))
    }

    /// `var` as an expression. A `&mut` variable is the place that it refers to.
    pub fn val(&self, var: Var) -> Val {
        let ((ty, loans), name) = (self[&var].clone(), Expr::var(var));
        let (expr, home) = match self.roles.get(&var) {
            Some(Role::Exclusive(loans)) => (name.prefix("*"), Home::Shared(loans.clone())),
            Some(Role::Drained) => (name.method("as_slice", []), Home::Temporary),
            None => (name, Home::Owned(Place::whole(var))),
        };
        Val::made(self.model(), expr, ty, loans).at(home)
    }

    /// Notes that `var` has come to hold values with these loans.
    pub fn add_loans(&mut self, var: Var, loans: Loans) {
        if let Some((_, held)) = self.declared.get_mut(&var) {
            held.extend(loans);
        }
    }

    pub fn give_role(&mut self, var: Var, role: Role) {
        self.roles.insert(var, role);
    }

    pub fn is_drained(&self, var: Var) -> bool {
        matches!(self.roles.get(&var), Some(Role::Drained))
    }

    /// The loans of what is borrowed from `var`, if it is a `&mut` reference.
    pub fn exclusive(&self, var: Var) -> Option<&Loans> {
        match self.roles.get(&var)? {
            Role::Exclusive(loans) => Some(loans),
            Role::Drained => None,
        }
    }

    pub fn need_mut(&mut self, var: Var) {
        self.needing_mut.push(var);
    }

    pub fn needs_mut(&self, var: Var) -> bool {
        self.needing_mut.contains(&var)
    }

    pub fn suggest(&mut self, var: Var, hint: Hint) {
        self.hints.insert(var, hint);
    }

    pub fn name(&mut self, var: Var, names: Vec<String>) {
        self.suggest(var, Hint::Names(names));
    }

    /// Tells apart the fields of two scrutinees of one type, by the scrutinee's name.
    pub fn qualify(&mut self, vars: &[Var], scrutinee: &str) {
        let scrutinee = scrutinee.trim_start_matches("r#");
        for var in vars {
            if let Some(Hint::Names(names)) = self.hints.get_mut(var)
                && names[0] != scrutinee
            {
                let field = names[0].trim_start_matches("r#");
                names.insert(0, format!("{scrutinee}_{field}"));
            }
        }
    }

    pub fn hint(&self, var: Var) -> Option<&Hint> {
        self.hints.get(&var)
    }

    pub fn into_hints(self) -> VarMap<Hint> {
        self.hints
    }

    /// `live`, and all that `nodes` read or that those places borrow from.
    pub fn before(&self, nodes: &[Node], live: Live<'_>) -> Vec<Place> {
        let mut places = live.to_vec();
        let mut pending = nodes.iter().collect_vec();
        while let Some(node) = pending.pop() {
            let Some(place) = node.place() else {
                pending.extend(&node.args);
                continue;
            };
            if let Some((_, loans)) = self.declared.get(&place.var) {
                places.extend(borrowed_places(loans));
            }
            places.push(place);
        }
        places
    }

    /// `live`, and the places from outside that `node` reads.
    pub fn captures(&self, node: &Node, live: Live<'_>) -> Vec<Place> {
        let free = node.free_places();
        self.before(&free, live)
    }

    /// `live`, and the places that the variables of `node` borrow from. A closure holds those from
    /// its start, and a match until its arms are done.
    pub fn with_lenders(&self, node: &Node, live: Live<'_>) -> Vec<Place> {
        let mut places = live.to_vec();
        for free in node.free_places() {
            if let Some((_, loans)) = free.place().and_then(|it| self.declared.get(&it.var)) {
                places.extend(borrowed_places(loans));
            }
        }
        places
    }
}

impl std::ops::Index<&Var> for Variables<'_> {
    type Output = (RustType, Loans);

    fn index(&self, var: &Var) -> &Self::Output {
        &self.declared[var]
    }
}
