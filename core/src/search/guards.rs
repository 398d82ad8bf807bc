//! A condition on the fields of one variant, inside a closure: `matches!(item, Variant(n) if n > 0)`.

use super::Engine;
use super::backwards::Goal;
use super::expr::{ExprId, Form, slot_bit};
use super::query::{Reach, World};
use super::rank;
use super::scope::{Origin, Setting, bound_by};
use crate::{Collect, Type, TypeId, ValueId, Variant};

impl Engine<'_> {
    /// A variant that some world has, while all other worlds want one truth, and a query for its fields.
    pub(super) fn guards(&mut self, goal: Goal<'_>, found: &mut Vec<ExprId>) {
        let scope = self.scopes.get(goal.scope);
        if scope.setting != Setting::Closures(1) || goal.cost <= rank::VARIANT_TEST + rank::NODE {
            return;
        }
        let element = slot_bit(scope.slots.len() - 1);
        for &atom in self.atoms(goal.scope).iter() {
            if self.exprs.get(atom).slots != element || !self.is_plain_scrutinee(atom) {
                continue;
            }
            let mut tried = Vec::new();
            for world in goal.worlds {
                let value = self.value(atom, world.row);
                let (values, variant) = (&self.library.values, self.library.values.variant(value));
                if !values.parts(value).is_empty() && !tried.contains(&variant) {
                    tried.push(variant);
                    self.guard(goal, atom, variant, found);
                }
            }
        }
    }

    fn guard(&mut self, goal: Goal<'_>, atom: ExprId, variant: Variant, found: &mut Vec<ExprId>) {
        let (mut inside, mut otherwise) = (Vec::new(), ValueId::ANY);
        for world in goal
            .worlds
            .iter()
            .filter(|world| world.goal != ValueId::ANY)
        {
            let value = self.value(atom, world.row);
            if self.library.values.variant(value) == variant {
                inside.push((*world, value));
            } else if otherwise == ValueId::ANY {
                otherwise = world.goal;
            } else if otherwise != world.goal {
                return;
            }
        }
        let ty = self.exprs.get(atom).ty;
        let fields = bound_by(&self.library.types, ty, Origin::Other, variant);
        let first = self.scopes.get(goal.scope).slots.len();
        let inner = self
            .scopes
            .extend(goal.scope, Setting::Closures(2), &fields);
        let worlds = inside.into_iter().map_vec(|(world, value)| {
            let values = &self.library.values;
            let slots = [values.parts(self.env_of(world.row)), values.parts(value)].concat();
            let env = self.library.values.tuple(&slots);
            self.steps += 6;
            World {
                row: self.row(inner, env),
                ..world
            }
        });
        let query = self.ask(inner, TypeId::BOOL, Reach::Simple, &worlds);
        let closure = Type::Fun(fields.iter().map_vec(|field| field.ty), TypeId::BOOL);
        let closure = self.library.types.intern(closure);
        for &test in self
            .leaves(query, goal.cost - rank::VARIANT_TEST - rank::NODE)
            .iter()
        {
            if self.exprs.get(test).slots >= slot_bit(first) {
                let test = self.exprs.add(Form::Lambda(first), closure, 0, &[test]);
                let form = Form::Guard(variant, otherwise == ValueId::TRUE);
                self.steps += 4;
                found.push(
                    self.exprs
                        .add(form, TypeId::BOOL, rank::VARIANT_TEST, &[atom, test]),
                );
            }
        }
    }
}
