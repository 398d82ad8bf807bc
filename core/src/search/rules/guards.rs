//! A condition on the fields of one variant, inside a closure: `matches!(item, Variant(n) if n > 0)`.

use super::Rules;
use super::backwards::Goal;
use super::query::Reach;
use crate::search::base::{Base, ExprId, Form, Origin, Setting, bound_by, cost, slot_bit};
use crate::search::run::World;
use crate::{Collect, Type, TypeId, ValueId, Variant};

impl Rules {
    /// A variant that some world has, while all other worlds want one truth, and a query for its fields.
    pub(super) fn guards(&mut self, cx: &mut Base, goal: Goal<'_>, found: &mut Vec<ExprId>) {
        let scope = cx.scopes.get(goal.scope);
        if scope.setting != Setting::Closures(1) || goal.cost <= cost::VARIANT_TEST + cost::NODE {
            return;
        }
        let element = slot_bit(scope.slots.len() - 1);
        for &atom in self.bank.atoms(cx, goal.scope).iter() {
            if cx.exprs.get(atom).slots != element || !cx.is_plain_scrutinee(atom) {
                continue;
            }
            let mut tried = Vec::new();
            for world in goal.worlds {
                let value = self.bank.run.value(cx, atom, world.row);
                let (values, variant) = (&cx.library.values, cx.library.values.variant(value));
                if !values.parts(value).is_empty() && !tried.contains(&variant) {
                    tried.push(variant);
                    self.guard(cx, goal, atom, variant, found);
                }
            }
        }
    }

    fn guard(
        &mut self,
        cx: &mut Base,
        goal: Goal<'_>,
        atom: ExprId,
        variant: Variant,
        found: &mut Vec<ExprId>,
    ) {
        let (mut inside, mut otherwise) = (Vec::new(), ValueId::ANY);
        for world in goal
            .worlds
            .iter()
            .filter(|world| world.goal != ValueId::ANY)
        {
            let value = self.bank.run.value(cx, atom, world.row);
            if cx.library.values.variant(value) == variant {
                inside.push((*world, value));
            } else if otherwise == ValueId::ANY {
                otherwise = world.goal;
            } else if otherwise != world.goal {
                return;
            }
        }
        let ty = cx.exprs.get(atom).ty;
        let fields = bound_by(&cx.library.types, ty, Origin::Other, variant);
        let first = cx.scopes.get(goal.scope).slots.len();
        let inner = cx.scopes.extend(goal.scope, Setting::Closures(2), &fields);
        let worlds = inside.into_iter().map_vec(|(world, value)| {
            let values = &cx.library.values;
            let slots = [
                values.parts(self.bank.run.env_of(world.row)),
                values.parts(value),
            ]
            .concat();
            let env = cx.library.values.tuple(&slots);
            cx.meter.spend(6);
            World {
                row: self.bank.run.row(cx, inner, env),
                ..world
            }
        });
        let query = self.ask(cx, inner, TypeId::BOOL, Reach::Simple, &worlds);
        let closure = Type::Fun(fields.iter().map_vec(|field| field.ty), TypeId::BOOL);
        let closure = cx.library.types.intern(closure);
        for &test in self
            .leaves(cx, query, goal.cost - cost::VARIANT_TEST - cost::NODE)
            .iter()
        {
            if cx.exprs.get(test).slots >= slot_bit(first) {
                let test = cx.exprs.add(Form::Lambda(first), closure, 0, &[test]);
                let form = Form::Guard(variant, otherwise == ValueId::TRUE);
                cx.meter.spend(4);
                found.push(
                    cx.exprs
                        .add(form, TypeId::BOOL, cost::VARIANT_TEST, &[atom, test]),
                );
            }
        }
    }
}
