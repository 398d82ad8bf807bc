//! The names in scope: what it takes to choose one, and what it costs to leave one unused.
//! People do not declare what they do not need, and they recurse on what can be recursed on.

use crate::focus::Contexts;
use crate::score::Bits;
use crate::score::counts::{FIELDS, PARAMETERS};
use crate::{Collect, Term, TypeId, Types, Var};

/// The counted rate is that of all functions, of which some must take what a trait dictates.
pub const UNUSED_PARAMETER: Bits =
    Bits(Bits::share(PARAMETERS[0] as u64, PARAMETERS[1] as u64).0 * 7 / 4);
pub const UNUSED_FIELD: Bits = Bits::share(FIELDS[0] as u64, FIELDS[1] as u64);
/// A name that has not been used yet is this many times likelier.
const FRESHNESS: u64 = 2;
/// Fields tend to be used in the order in which they are declared.
const OUT_OF_ORDER: Bits = Bits(6);

/// What a variable is to its function.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Parameter,
    /// A field that can hold more of what it was taken from.
    Child,
    Payload,
    /// The parameter of a closure.
    Element,
}

/// How far a name has been used.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Usage {
    None,
    Read,
    /// Matched, or handed to a helper.
    Inspected,
    /// Looped over or recursed on.
    Descended,
}

pub struct Name {
    pub var: Var,
    pub ty: TypeId,
    pub role: Role,
    /// The position of the parameter that it is, or is a part of.
    pub origin: Option<usize>,
    pub usage: Usage,
    /// The types of it and of its projections.
    forms: Vec<TypeId>,
}

#[derive(Default)]
pub struct Names(pub Vec<Name>);

/// The variable that a term is, or is a field of.
pub fn root(term: &Term) -> Option<Var> {
    match term {
        Term::Var(var) => Some(*var),
        Term::Proj(product, _) => root(product),
        _ => None,
    }
}

impl Names {
    pub fn bind(&mut self, types: &Types, var: Var, ty: TypeId, role: Role, origin: Option<usize>) {
        let mut forms = vec![ty];
        if types.projections(ty).is_some() {
            let Contexts {
                focused, auxiliary, ..
            } = Contexts::new(vec![(Vec::new(), ty)]).focus(types);
            forms = focused.into_iter().chain(auxiliary).map_vec(|(_, ty)| ty);
        }
        self.0.push(Name {
            var,
            ty,
            role,
            origin,
            usage: Usage::None,
            forms,
        });
    }

    pub fn of(&self, term: &Term) -> Option<&Name> {
        let var = root(term)?;
        self.0.iter().rfind(|name| name.var == var)
    }

    /// Whether one has this type, or any.
    pub fn has(&self, ty: Option<TypeId>) -> bool {
        self.0
            .iter()
            .any(|name| ty.is_none_or(|ty| name.forms.contains(&ty)))
    }

    /// Choosing a form of `var` among those of type `ty`, or, at half the weight, of the other types too.
    pub fn choose(&mut self, var: Var, ty: TypeId, is_typed: bool, usage: Usage) -> Bits {
        let (mut all, mut chosen, mut order) = (0, 1, Bits(0));
        let mut is_waiting = false;
        for name in &mut self.0 {
            let weight = if name.usage > Usage::None && name.forms.len() == 1 {
                1
            } else {
                FRESHNESS
            };
            for &form in &name.forms {
                all += if form == ty {
                    2 * weight
                } else {
                    weight * u64::from(!is_typed)
                };
            }
            if name.var == var {
                chosen = 2 * weight;
                if is_waiting && name.usage == Usage::None {
                    order = OUT_OF_ORDER;
                }
                name.usage = name.usage.max(usage);
            }
            is_waiting |= name.usage == Usage::None && name.role != Role::Parameter;
        }
        Bits::share(chosen, all) + order
    }

    /// Like [`Names::leave`], for an arm with this `body` of a match on `subject`.
    pub fn leave_arm(&mut self, mark: usize, subject: &Term, body: &Term) -> Bits {
        let any = |is_wanted: &dyn Fn(&Name) -> bool| self.0[mark..].iter().any(is_wanted);
        let descends = any(&|it| it.role == Role::Child && it.usage == Usage::Descended);
        let is_getter = any(&|it| it.role == Role::Payload && Some(it.var) == root(body));
        let neglect = self.leave(mark, is_getter);
        let Some(whole) = self.0.iter_mut().rfind(|it| Some(it.var) == root(subject)) else {
            return neglect;
        };
        if descends {
            whole.usage = Usage::Descended;
        }
        // An arm that goes on with a whole field has only asked for its variant.
        neglect * usize::from(whole.role == Role::Parameter || !body.mentions(whole.var))
    }

    /// Ends the scope of the names from `mark` on, and gives the charge for those that were neglected.
    /// `is_getter` if the scope only hands out one of them, and so has no need of the others.
    pub fn leave(&mut self, mark: usize, is_getter: bool) -> Bits {
        let names = self.0.split_off(mark);
        let any = |role, least| {
            names
                .iter()
                .any(|name| name.role == role && name.usage >= least)
        };
        let recurses = any(Role::Child, Usage::Descended);
        let mut bits = Bits(0);
        if any(Role::Payload, Usage::None) && !any(Role::Payload, Usage::Read) {
            bits += if any(Role::Child, Usage::None) {
                UNUSED_FIELD
            } else {
                UNUSED_FIELD / 2
            };
        }
        for name in names.iter().filter(|name| name.ty != TypeId::UNIT) {
            bits += match (name.role, name.usage) {
                (Role::Child, Usage::None) if is_getter => UNUSED_FIELD / 2,
                (Role::Child, Usage::None) => UNUSED_FIELD * (7 + 3 * usize::from(recurses)) / 4,
                (Role::Child, Usage::Read) => UNUSED_FIELD * 7 / 8,
                (Role::Child, Usage::Inspected) => UNUSED_FIELD * 3 / 2,
                (Role::Parameter, Usage::None) => UNUSED_PARAMETER,
                (Role::Element, Usage::None) => UNUSED_FIELD * 2,
                _ => Bits(0),
            };
        }
        bits
    }
}
