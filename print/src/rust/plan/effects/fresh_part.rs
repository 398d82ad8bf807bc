//! A result that lends a part of a `&mut` parameter which the function changes first.
//!
//! The pure result says what that part holds, in terms of the old state. The update that puts the
//! same value somewhere says where it is.

use super::standard;
use super::update::{Update, Updater, steps};
use crate::model::RustType;
use crate::rust::node::{Effect, Kind, Node, Pattern, Place};
use unstub_core::{ComponentId, Op, Variant};

/// A map and a key.
type Entry<'n> = &'n [Node];

impl Updater<'_, '_> {
    /// The body for a pure result, in a branch where the `absent` entries are known to be missing.
    pub fn changed_and_lent(
        &mut self,
        node: &Node,
        lenders: &[Place],
        absent: &[Entry<'_>],
    ) -> Option<Node> {
        let first = node.args.first()?;
        match (&node.kind, standard(self.shapes.model, first)) {
            (Kind::Tuple, _) => {
                let mut updates = Vec::new();
                for (place, value) in lenders.iter().cloned().zip(node.args[1..].iter().cloned()) {
                    self.split(Update { place, value }, &mut updates);
                }
                let ty = self.shapes.model.stub.own_result()?;
                self.after(updates, first, ty, lenders, absent)
            }
            (Kind::If, method) => {
                let known =
                    Vec::from_iter((method == Some("contains_key")).then(|| &first.args[1..]));
                let then = self.changed_and_lent(&node.args[1], lenders, absent)?;
                let otherwise =
                    self.changed_and_lent(&node.args[2], lenders, &[absent, &known].concat())?;
                Some(Kind::If.of([first.clone(), then, otherwise]))
            }
            // rustc would hold the map for both arms, if one of them gave out what the lookup found.
            (Kind::Match(_), Some("get")) => {
                let arm = |variant: Variant| {
                    node.rows()
                        .find(|row| !matches!(row.0, Pattern::Parts(own, _) if *own != variant.0))
                };
                let (pattern, found) = arm(Variant::SOME)?;
                let mut found = found.clone();
                match pattern.children()[..] {
                    [&Pattern::Bind(var)] => {
                        found =
                            found.replacing(&Node::var(var), &self.sibling(first, "value_of_key")?)
                    }
                    [Pattern::Wild] | [] if pattern.binders().is_empty() => {}
                    _ => return None,
                }
                let branches = [
                    self.sibling(first, "contains_key")?,
                    found,
                    arm(Variant::NONE)?.1.clone(),
                ];
                self.changed_and_lent(&Kind::If.of(branches), lenders, absent)
            }
            (Kind::Match(_), _) if !lenders.iter().any(|lender| first.touches(lender)) => {
                let (ty, mut args) = (self.shapes.of(first), vec![first.clone()]);
                for (pattern, body) in node.rows() {
                    self.shapes.bind(pattern, &ty);
                    args.push(self.changed_and_lent(body, lenders, absent)?);
                }
                Some(node.kind.clone().of(args))
            }
            (&Kind::Let(var), _) => self.changed_and_lent(
                &node.args[1].replacing(&Node::var(var), first),
                lenders,
                absent,
            ),
            _ => None,
        }
    }

    /// A call of another method of the same map, with the arguments of `call`.
    fn sibling(&self, call: &Node, name: &str) -> Option<Node> {
        let (model, mut call) = (self.shapes.model, call.clone());
        let params = &super::signature(model, &call)?.params;
        let at = model.components.iter().position(|other| {
            other.is_standard
                && other.signature.name == name
                && other.signature.params[0].ty == params[0].ty
        })?;
        call.args[0] = Kind::Component(ComponentId(at)).leaf();
        Some(call)
    }

    /// The updates, and then `result` of the type `ty`.
    fn after(
        &mut self,
        mut updates: Vec<Update>,
        result: &Node,
        ty: &RustType,
        lenders: &[Place],
        absent: &[Entry<'_>],
    ) -> Option<Node> {
        let (part, own) = match (&result.kind, &result.args[..]) {
            (&Kind::Build(_, variant), fields) if !matches!(ty, RustType::Ref(..)) => {
                let types = self.shapes.fields(ty, variant);
                if types
                    .iter()
                    .all(|ty| ty.find(&mut |ty| matches!(ty, RustType::Ref(..))).is_none())
                {
                    return Some(self.all(updates, Some(result.clone())));
                }
                match (fields, &types[..]) {
                    ([part], [own]) => (part, own.clone()),
                    _ => (result, ty.clone()),
                }
            }
            _ => (result, ty.clone()),
        };
        let is_reference = matches!(own, RustType::Ref(..));
        let located = (0..updates.len())
            .filter(|_| is_reference)
            .find_map(|at| Some((at, self.holder(&updates[at], part, absent)?)));
        let lent = match located {
            Some((at, (effect, operands))) => {
                let place = updates[at].place.clone();
                let is_stale = |operand| {
                    updates
                        .iter()
                        .any(|update| self.reads(operand, &update.place))
                };
                if operands.iter().any(is_stale) || !self.is_writable(&place) {
                    return None;
                }
                // A method that takes the value makes the update itself.
                if !operands.is_empty() {
                    updates.remove(at);
                }
                effect.at([place], own, operands)
            }
            None if updates.iter().any(|update| self.reads(part, &update.place)) => return None,
            None => self.lent(part, &own, lenders)?,
        };
        let result = if std::ptr::eq(part, result) {
            lent
        } else {
            result.kind.clone().of([lent])
        };
        Some(steps([self.all(updates, None), result]))
    }

    /// What lends the place to which `update` gives the value `part`, and its operands.
    fn holder(
        &self,
        update: &Update,
        part: &Node,
        absent: &[Entry<'_>],
    ) -> Option<(Effect, Vec<Node>)> {
        let (model, old, value) = (self.shapes.model, update.place.node(), &update.value);
        let fallback = |option: &dyn Fn(&Node) -> bool| {
            (part.op() == Some(Op::UnwrapOr) && option(&part.args[0])).then(|| &part.args[1])
        };
        let (method, operands) = match (standard(model, value), &value.args[..]) {
            _ if value == part => return Some((Effect::Lend, Vec::new())),
            (Some(method @ ("or_insert" | "insert_key")), [_, map, key, new]) if *map == old => {
                let entry = &value.args[1..3];
                let is_lookup =
                    |node: &Node| standard(model, node) == Some("get") && node.args[1..] == *entry;
                let is_kept = fallback(&is_lookup) == Some(new) && method == "or_insert"
                    || standard(model, part) == Some("value_of_key")
                        && part.args[1..] == [value.clone(), key.clone()]
                        && method == "or_insert";
                (is_kept || part == new && absent.contains(&entry))
                    .then_some(("entry_mut", vec![key.clone(), new.clone()]))?
            }
            (_, [only])
                if matches!(
                    value.kind,
                    Kind::Build(RustType::Adt(crate::model::AdtId::OPTION, _), _)
                ) && only == part =>
            {
                match fallback(&|option| *option == old) {
                    Some(new) => ("get_or_insert_mut", vec![new.clone()]),
                    None => ("insert_mut", vec![part.clone()]),
                }
            }
            _ => {
                let last = value
                    .pieces()
                    .pop()
                    .filter(|last| matches!(last.kind, Kind::Seq(_)))?;
                (last.args.last() == Some(part)).then_some(("newest_mut", Vec::new()))?
            }
        };
        Some((Effect::Change(method.into()), operands))
    }
}
