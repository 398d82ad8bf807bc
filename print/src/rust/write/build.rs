//! Literals, tuples, constructors and `vec![]`.

use super::call::contract_of;
use super::loans::{self, Loan};
use super::types;
use super::{Goal, Home, Live, Val, Writer, all_loans, exprs};
use crate::model::{AdtId, Lifetime, RustType, Shape};
use crate::rust::node::{Kind, Node};
use crate::rust::shapes;
use crate::rust::spelling::Std;
use crate::rust::syntax::{Expr, Form, literal_text};
use crate::rust::toll::Unprintable;
use unstub_core::{Collect, FunctionId, Literal, Variant};

impl Writer<'_> {
    pub fn build(&mut self, node: &Node, goal: Goal<'_>, live: Live<'_>) -> Val {
        let want = goal.ty.map(shapes::owned);
        let is_lent = matches!(goal.ty, Some(RustType::Ref(..)));
        let mut val = match &node.kind {
            Kind::Literal(literal) => return self.literal(literal, goal),
            Kind::Bool(truth) => {
                self.made(Expr::literal(truth.to_string()), RustType::Bool, Vec::new())
            }
            Kind::Tuple => {
                let wanted = want.map(|want| self.shapes.fields(&want, 0));
                // The items of a tuple are inferred from its type, but not coerced.
                let is_inferred = goal.is_known
                    && !wanted.iter().flatten().any(|item| {
                        matches!(item, RustType::Ref(..)) || !loans::lifetimes(item).is_empty()
                    });
                let items = self.parts(&node.args, wanted.as_deref(), is_inferred, live);
                let ty = RustType::Tuple(items.iter().map_vec(|item| item.ty.clone()));
                let loans = all_loans(&items);
                self.made(Form::Tuple.of(exprs(items)), ty, loans)
            }
            Kind::Build(ty, variant) => {
                self.construct(node, want, ty, *variant, goal.is_known, live)
            }
            Kind::Seq(element) => {
                let element = want.as_ref().map_or(element.clone(), shapes::element);
                let wanted = vec![element.clone(); node.args.len()];
                let items = self.parts(&node.args, Some(&wanted), false, live);
                let is_array = matches!(goal.ty.map(RustType::peeled), Some(RustType::Array(..)))
                    || is_lent && matches!(goal.ty.map(RustType::peeled), Some(RustType::Slice(_)));
                self.sequence(items, element, is_array)
            }
            _ => unreachable!("`simple` takes the other kinds"),
        };
        // Rust keeps a constant in static memory, so a reference to one lives for ever.
        let is_constant = !node.any(&|node| {
            !matches!(
                node.kind,
                Kind::Bool(_) | Kind::Seq(_) | Kind::Build(..) | Kind::Literal(_)
            )
        });
        if is_lent
            && is_constant
            && (node.args.is_empty() && !matches!(val.ty, RustType::Vec(_))
                || self.typing.may_be_copy(&val.ty))
            && !matches!(goal.ty, Some(RustType::Ref(_, to)) if matches!(**to, RustType::Pointer(..)))
        {
            val.home = Home::Shared(Vec::new());
        }
        val
    }

    fn literal(&mut self, literal: &Literal, goal: Goal<'_>) -> Val {
        let mut text = literal_text(literal);
        let ty = match literal {
            Literal::Str(string) if string.is_empty() && goal.ty == Some(&RustType::String) => {
                let new = Expr::path(format!("{}::new", self.dialect.std(Std::String)));
                return self.made(new.call([]), RustType::String, Vec::new());
            }
            Literal::Str(_) => RustType::Ref(Lifetime::Static, Box::new(RustType::Str)),
            _ => shapes::of_literal(literal),
        };
        // A numeral that nothing constrains is an `i32`.
        if let Literal::Int(int) = literal
            && !goal.is_known
            && i32::try_from(int.bits()).is_err()
            && !text.contains(':')
        {
            text = format!("{text}_{}", int.ty().name());
        }
        let expr = match text.strip_prefix('-') {
            Some(magnitude) => Expr::literal(magnitude).prefix("-"),
            None => Expr::literal(text),
        };
        Val {
            home: Home::Shared(Vec::new()),
            ..self.made(expr, ty, Vec::new())
        }
    }

    /// Refuses a node that nothing around it gives a type, unless it has one of its own.
    pub fn check_inferable(&mut self, node: &Node) {
        if self.is_vague(node) {
            self.fault(Unprintable::Unsupported(
                "a constant whose type nothing tells",
            ));
        }
    }

    /// Whether `node` leaves a type argument open, as `None` and `[]` do.
    pub fn is_vague(&self, node: &Node) -> bool {
        let leaves = node.leaves();
        let Some(first) = leaves.first() else {
            return false;
        };
        let tells = |leaf: &&Node, index| match &leaf.kind {
            Kind::Build(RustType::Adt(id, _), variant) => {
                let mut fields = self.model.adt(*id).variants[*variant]
                    .fields
                    .iter()
                    .zip(&leaf.args);
                fields.any(|(field, value)| field.ty.mentions(index) && !self.is_vague(value))
            }
            Kind::Seq(_) => leaf.args.iter().any(|item| !self.is_vague(item)),
            Kind::Tuple => !self.is_vague(&leaf.args[index]),
            _ => true,
        };
        let open = match &first.kind {
            Kind::Build(ty, _) => ty.children().len(),
            Kind::Seq(_) => 1,
            Kind::Tuple => first.args.len(),
            _ => 0,
        };
        (0..open).any(|index| !leaves.iter().any(|leaf| tells(leaf, index)))
    }

    /// The values of `nodes`, at the wanted types or else at their own.
    fn parts(
        &mut self,
        nodes: &[Node],
        wanted: Option<&[RustType]>,
        is_known: bool,
        live: Live<'_>,
    ) -> Vec<Val> {
        self.in_order(nodes, live, &mut |this, index, live| {
            let ty = wanted.and_then(|wanted| wanted.get(index));
            let val = this.value(
                &nodes[index],
                Goal {
                    is_known,
                    ..Goal::maybe(ty)
                },
                live,
            );
            if ty.is_some() {
                val
            } else {
                this.settle(val, live)
            }
        })
    }

    fn sequence(&mut self, items: Vec<Val>, element: RustType, is_array: bool) -> Val {
        let (loans, length) = (all_loans(&items), items.len());
        if is_array {
            let ty = RustType::Array(Box::new(element), length);
            return self.made(Form::List(String::new()).of(exprs(items)), ty, loans);
        }
        let expr = if items.is_empty() {
            Expr::path(format!("{}::new", self.dialect.std(Std::Vec))).call([])
        } else {
            self.not_const("allocate");
            Form::List(self.dialect.std(Std::VecMacro) + "!").of(exprs(items))
        };
        self.made(expr, types::vector(element), loans)
    }

    fn construct(
        &mut self,
        node: &Node,
        want: Option<RustType>,
        own: &RustType,
        index: usize,
        is_known: bool,
        live: Live<'_>,
    ) -> Val {
        let is_some = matches!(own, RustType::Adt(AdtId::OPTION, _)) && index == Variant::SOME.0;
        if want.is_none() && is_some {
            let item = self.parts(&node.args, None, false, live).remove(0);
            return self.made(
                self.std(Std::Some).call([item.expr]),
                types::option(item.ty),
                item.loans,
            );
        }
        let ty = want.unwrap_or_else(|| loans::erase(own));
        let RustType::Adt(id, arguments) = &ty else {
            self.fault(Unprintable::Inconvertible(self.model.describe(&ty)));
            return self.hole(Goal::exactly(&ty));
        };
        let variant = &self.model.adt(*id).variants[index];
        if variant.non_exhaustive || variant.fields.iter().any(|field| !field.visible) {
            self.fault(Unprintable::Private(self.model.adt(*id).name.clone()));
        }
        let wanted = self.fields_with(&ty, index, &Lifetime::Elided);
        let fields = self.parts(
            &node.args,
            Some(&wanted),
            is_known || arguments.is_empty(),
            live,
        );
        let is_short_lived = |field: &Val| {
            matches!(field.ty, RustType::Ref(Lifetime::Elided, _))
                && field.loans.iter().any(Loan::is_elided)
        };
        if self.model.adt(*id).lifetimes > 0
            && fields.iter().any(is_short_lived)
            && self.result_names_its_lifetimes()
        {
            self.fault(Unprintable::Lifetime);
        }
        let (loans, path) = (all_loans(&fields), self.paths().variant_path(&ty, index));
        let expr = match self.paths().written_shape(*id, index) {
            Shape::Unit => Expr::path(path),
            Shape::Tuple => Expr::path(path).call(exprs(fields)),
            Shape::Named => {
                Form::Struct(path, self.paths().field_names(*id, index)).of(exprs(fields))
            }
        };
        self.made(expr, ty, loans)
    }

    /// Whether the stub returns a user's type that borrows, where Rust's rules of elision do not apply.
    fn result_names_its_lifetimes(&self) -> bool {
        let stub = &self.model.stub;
        let positions = |ty: &RustType| {
            loans::lifetimes(ty).len() + usize::from(loans::borrows_within(self.model, ty))
        };
        self.current == FunctionId::MAIN
            && !stub.has_receiver
            && loans::borrows_within(self.model, &stub.result)
            && contract_of(stub)
                .params
                .iter()
                .map(positions)
                .sum::<usize>()
                > 1
    }
}
