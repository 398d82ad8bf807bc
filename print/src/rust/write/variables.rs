//! The variables that have been declared, and which places their later uses keep alive.

use super::loans::Loans;
use super::{Live, borrowed_places};
use crate::model::RustType;
use crate::rust::node::{Node, Place};
use crate::rust::var_map::VarMap;
use unstub_core::{Collect, Var};

/// How the name of a variable relates to its value.
#[derive(Clone)]
pub enum Role {
    /// It is an iterator over an owned sequence, whose rest is the value.
    Drained,
    /// It is a `&mut` reference to the value. What is borrowed from it has these loans.
    Exclusive(Loans),
}

#[derive(Default)]
pub struct Variables {
    /// The exact type of each, and what it borrows.
    declared: VarMap<(RustType, Loans)>,
    roles: VarMap<Role>,
    needing_mut: Vec<Var>,
}

impl Variables {
    pub fn declare(&mut self, var: Var, ty: RustType, loans: Loans) {
        self.declared.insert(var, (ty, loans));
    }

    pub fn get(&self, var: &Var) -> Option<&(RustType, Loans)> {
        self.declared.get(var)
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
        let captured = node
            .free_places()
            .into_iter()
            .filter_map(|node| self.declared.get(&node.place()?.var));
        live.iter()
            .cloned()
            .chain(captured.flat_map(|(_, loans)| borrowed_places(loans)))
            .collect_vec()
    }
}

impl std::ops::Index<&Var> for Variables {
    type Output = (RustType, Loans);

    fn index(&self, var: &Var) -> &Self::Output {
        &self.declared[var]
    }
}
