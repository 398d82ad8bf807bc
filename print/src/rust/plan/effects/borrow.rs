//! A result that lends a part of a `&mut` parameter.

use super::standard;
use super::update::Updater;
use crate::model::{AdtId, Passing, Returns, RustType};
use crate::rust::node::{Effect, Kind, Node, Pattern, Place};
use unstub_core::{Collect, Op};

impl Updater<'_, '_> {
    /// The stub's body, with `&mut` for each reference in its result, unless that has no plain form.
    pub fn borrowed(&mut self, node: &Node, params: &[Place]) -> Option<Node> {
        let stub = &self.shapes.model.stub;
        let lenders = params
            .iter()
            .zip(&stub.params)
            .filter(|pair| pair.1.passing == Passing::Mut);
        let lenders = lenders.map_vec(|pair| pair.0.clone());
        match stub.returns {
            Returns::Borrow => self.lent(node, &stub.result, &lenders),
            _ => self.changed_and_lent(node, &lenders, &[]),
        }
    }

    pub fn lent(&mut self, node: &Node, ty: &RustType, lenders: &[Place]) -> Option<Node> {
        if ty.find(&mut |ty| matches!(ty, RustType::Ref(..))).is_none() {
            return Some(node.clone());
        }
        let source = node.args.get(usize::from(node.kind == Kind::Call));
        let lendable = |this: &Self, node: &Node| {
            node.place().filter(|place| {
                lenders.iter().any(|lender| lender.var == place.var) && this.is_writable(place)
            })
        };
        if let Some(place) = lendable(self, node) {
            let effect = match ty {
                RustType::Ref(..) => Effect::Lend,
                RustType::Adt(AdtId::OPTION, item) if matches!(item[0], RustType::Ref(..)) => {
                    Effect::Change("as_mut".into())
                }
                _ => return None,
            };
            return Some(effect.at([place], ty.clone(), []));
        }
        let subject = source.and_then(|source| lendable(self, source));
        let method = match (&node.kind, standard(self.shapes.model, node)) {
            (Kind::If | Kind::Match(_), _) => {
                return self.lent_by_cases(node, ty, subject, lenders);
            }
            (Kind::Build(..) | Kind::Tuple, _) => {
                let variant = if let Kind::Build(_, variant) = node.kind {
                    variant
                } else {
                    0
                };
                let fields = node.args.iter().zip(self.shapes.fields(ty, variant));
                let fields = fields.try_map_vec(|(field, ty)| self.lent(field, &ty, lenders))?;
                let clashes = |at: usize| {
                    node.args[at]
                        .free_places()
                        .iter()
                        .filter_map(Node::place)
                        .any(|place| node.args[..at].iter().any(|other| other.touches(&place)))
                };
                return (!matches!(ty, RustType::Ref(..)) && !(0..fields.len()).any(clashes))
                    .then(|| node.kind.clone().of(fields));
            }
            (Kind::Op(Op::First, _), _) => "first_mut",
            (Kind::Op(Op::Last, _), _) => "last_mut",
            (Kind::Op(Op::Element, _), _) | (_, Some("get")) => "get_mut",
            (Kind::Op(Op::Index, _), _) => "index_mut",
            (_, Some("value_of_key")) => "present_mut",
            (Kind::Op(Op::Find, _), _) => "find_mut",
            _ => return None,
        };
        let (subject, operands) = (
            subject?,
            &node.args[1 + usize::from(node.kind == Kind::Call)..],
        );
        let is_apart = !operands.iter().any(|operand| operand.touches(&subject));
        is_apart.then(|| Effect::Change(method.into()).at([subject], ty.clone(), operands))
    }

    fn lent_by_cases(
        &mut self,
        node: &Node,
        ty: &RustType,
        subject: Option<Place>,
        lenders: &[Place],
    ) -> Option<Node> {
        let (mut args, own) = (vec![node.args[0].clone()], self.shapes.of(&node.args[0]));
        if node.kind == Kind::If {
            args.extend(
                node.args[1..]
                    .iter()
                    .try_map_vec(|body| self.lent(body, ty, lenders))?,
            );
            return Some(Kind::If.of(args));
        }
        let is_flat = |pattern: &Pattern| {
            matches!(own, RustType::Adt(..))
                && pattern.children().into_iter().all(Pattern::is_catch_all)
                && !matches!(pattern, Pattern::Bind(_))
        };
        let binds = node.rows().any(|row| !row.0.binders().is_empty());
        let opened = subject.filter(|place| {
            binds
                && node
                    .rows()
                    .all(|row| is_flat(row.0) && !row.1.touches(place))
        });
        for (pattern, body) in node.rows() {
            self.shapes.bind(pattern, &own);
            let parts = pattern.binders().into_iter().filter(|_| opened.is_some());
            args.push(self.lent(body, ty, &[lenders, &parts.map_vec(Place::whole)].concat())?);
        }
        if let Some(place) = opened {
            args[0] = Effect::Lend.at([place], own, []);
        }
        Some(node.kind.clone().of(args))
    }
}
