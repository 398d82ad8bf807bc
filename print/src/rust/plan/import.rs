//! Terms as nodes.

use super::{Lending, Plan, Routine};
use crate::model::{CollectionKind, RustType};
use crate::rust::node::{Fresh, Kind, Node, Pattern};
use crate::rust::price::Unprintable;
use crate::rust::shapes::Shapes;
use unstub_core::op::Shape;
use unstub_core::{self as core, Collect, Op, Program, Term, TypeId, Types, Var, Variant};

struct Importer<'i, 'm> {
    shapes: &'i mut Shapes<'m>,
    types: &'i Types,
    fresh: Fresh,
    /// The variables in scope, each with its new number.
    scope: Vec<(Var, Var)>,
    fault: Option<Unprintable>,
}

pub fn plan(shapes: &mut Shapes<'_>, types: &Types, program: &Program, lending: Lending) -> Plan {
    // A set is a sorted sequence, and what the stub has yet to sort or insert is none.
    let is_gathered = shapes
        .model
        .stub
        .result
        .collection()
        .is_some_and(CollectionKind::is_keyed)
        && matches!(program.main().body, Term::Op(Op::Dedup | Op::Fold, ..));
    let result = |function: &core::Function| {
        if function.result == program.main().result
            && (!is_gathered || std::ptr::eq(function, program.main()))
        {
            shapes.model.stub.result.clone()
        } else {
            shapes.of_id(types, function.result)
        }
    };
    shapes.results = program.functions.iter().map_vec(result);
    let results = shapes.results.clone();
    let mut importer = Importer {
        shapes,
        types,
        fresh: Fresh::default(),
        scope: Vec::new(),
        fault: None,
    };
    let routines = program
        .functions
        .iter()
        .zip(results)
        .map(|(function, result)| Routine {
            params: importer.params(&function.params),
            result,
            fills: false,
            changes: None,
            body: importer.node(&function.body),
        });
    let mut routines = routines.collect_vec();
    let (stub, body) = (&importer.shapes.model.stub, &mut routines[0].body);
    // To collect into a set is to sort and to drop repeats.
    let is_set = stub
        .result
        .collection()
        .is_some_and(|kind| kind.is_keyed() && !kind.is_map());
    if is_set
        && body.op() == Some(Op::Dedup)
        && body.args[0].op() == Some(Op::Sort)
        && body.args[0].args[0].callee().is_some()
    {
        *body = body.args[0].args[0].take();
    }
    Plan {
        routines,
        lending,
        fresh: importer.fresh,
        fault: importer.fault,
    }
}

impl Importer<'_, '_> {
    fn bind(&mut self, var: Var) -> Var {
        let new = self.fresh.var();
        self.scope.push((var, new));
        new
    }

    fn params(&mut self, params: &[core::Binding]) -> Vec<Var> {
        let declare = |param: &core::Binding| {
            let var = self.bind(param.var);
            self.shapes.declare(var, self.shape(param.ty));
            var
        };
        params.iter().map_vec(declare)
    }

    fn shape(&self, ty: TypeId) -> RustType {
        self.shapes.of_id(self.types, ty)
    }

    fn refuse(&mut self, what: &'static str) -> Node {
        self.fault = Some(Unprintable::Unsupported(what));
        Kind::Hole.leaf()
    }

    fn nodes(&mut self, terms: &[Term]) -> Vec<Node> {
        terms.iter().map_vec(|term| self.node(term))
    }

    fn node(&mut self, term: &Term) -> Node {
        match term {
            Term::Var(var) => match self.scope.iter().rfind(|entry| entry.0 == *var) {
                Some(entry) => Node::var(entry.1),
                None => self.refuse("a variable that is not bound"),
            },
            Term::Literal(literal) => Kind::Literal(literal.clone()).leaf(),
            Term::Tuple(items) => Kind::Tuple.of(self.nodes(items)),
            Term::Proj(whole, index) => Kind::Proj(*index).of([self.node(whole)]),
            Term::Ctor(TypeId::BOOL, variant, _) => Kind::Bool(*variant == Variant::TRUE).leaf(),
            Term::Ctor(ty, variant, fields) => match &**fields {
                Term::Tuple(fields) => {
                    Kind::Build(self.shape(*ty), variant.0).of(self.nodes(fields))
                }
                _ => self.refuse("the fields of a variant as one value"),
            },
            Term::Seq(element, items) => Kind::Seq(self.shape(*element)).of(self.nodes(items)),
            Term::Lambda(lambda) => {
                let depth = self.scope.len();
                let node = Kind::Lambda(self.params(&lambda.params)).of([self.node(&lambda.body)]);
                self.scope.truncate(depth);
                node
            }
            Term::Apply(callee, arguments) => {
                let mut args = vec![self.node(callee)];
                args.extend(self.nodes(arguments));
                Kind::Call.of(args)
            }
            Term::Function(id) => Kind::Function(*id).leaf(),
            Term::Component(id) => Kind::Component(*id).leaf(),
            Term::Op(op, ty, operands) => {
                let mut args = self.nodes(operands);
                // A function operand may need its argument converted, so each becomes a lambda.
                for (arg, shape) in args.iter_mut().zip(op.entry().scheme.params) {
                    if let Shape::Fun(params, _) = shape {
                        *arg = as_lambda(arg.take(), params.len(), &mut self.fresh);
                    }
                }
                Kind::Op(*op, self.shape(*ty)).of(args)
            }
            Term::Match(scrutinee, arms) => self.matching(scrutinee, arms),
            Term::Hole => Kind::Hole.leaf(),
            Term::Helper(_) | Term::Return(_) | Term::Panic(_) => {
                self.refuse("code that only a helper may have")
            }
        }
    }

    fn matching(&mut self, scrutinee: &Term, arms: &[core::Arm]) -> Node {
        let scrutinee = self.node(scrutinee);
        let ty = self.shapes.of(&scrutinee);
        let mut rows = Vec::new();
        for arm in arms {
            let depth = self.scope.len();
            let (Some(pattern), None) = (self.pattern(&arm.pattern), &arm.guard) else {
                return self.refuse("a pattern that only a helper may have");
            };
            self.shapes.bind(&pattern, &ty);
            let body = self.node(&arm.body);
            rows.push((pattern.trimmed(&body), body));
            self.scope.truncate(depth);
        }
        match &mut rows[..] {
            [(Pattern::Wild, body)] => body.take(),
            [(Pattern::Bind(var), body)] => Kind::Let(*var).of([scrutinee, body.take()]),
            [
                (Pattern::Parts(truth, _), first),
                (Pattern::Parts(..) | Pattern::Wild, second),
            ] if ty == RustType::Bool => {
                let (then, otherwise) = if *truth == Variant::TRUE.0 {
                    (first, second)
                } else {
                    (second, first)
                };
                Kind::If.of([scrutinee, then.take(), otherwise.take()])
            }
            _ => scrutinee.matching(rows),
        }
    }

    fn patterns(&mut self, patterns: &[core::Pattern]) -> Option<Vec<Pattern>> {
        patterns.iter().try_map_vec(|pattern| self.pattern(pattern))
    }

    fn pattern(&mut self, pattern: &core::Pattern) -> Option<Pattern> {
        Some(match pattern {
            core::Pattern::Wild => Pattern::Wild,
            core::Pattern::Bind(var) => Pattern::Bind(self.bind(*var)),
            core::Pattern::Literal(literal) => Pattern::Literal(literal.clone()),
            core::Pattern::Tuple(items) => Pattern::Parts(0, self.patterns(items)?),
            core::Pattern::Ctor(variant, fields) => match &**fields {
                core::Pattern::Tuple(fields) => Pattern::Parts(variant.0, self.patterns(fields)?),
                core::Pattern::Wild => Pattern::Parts(variant.0, Vec::new()),
                _ => return None,
            },
            core::Pattern::Seq(first, rest, last) if last.is_empty() => {
                let first = self.patterns(first)?;
                match rest {
                    Some(rest) => Pattern::Seq(first, Some(Box::new(self.pattern(rest)?))),
                    None => Pattern::Seq(first, None),
                }
            }
            _ => return None,
        })
    }
}

/// `function`, written as a lambda.
pub fn as_lambda(function: Node, arity: usize, fresh: &mut Fresh) -> Node {
    if let Kind::Lambda(_) = function.kind {
        return function;
    }
    let params = (0..arity).map_vec(|_| fresh.var());
    let call = [function]
        .into_iter()
        .chain(params.iter().copied().map(Node::var))
        .collect_vec();
    Kind::Lambda(params).of([Kind::Call.of(call)])
}
