//! The statements that give places their new values.
//!
//! Every value is written in terms of the old state. So a place is changed only after all that
//! reads it, or that borrows from it, has run, which also satisfies the borrow checker.

use super::signature;
use crate::model::{PointerKind, Returns, RustType};
use crate::rust::node::{Effect, Fresh, Kind, Node, Pattern, Place};
use crate::rust::shapes::Shapes;
use unstub_core::{Collect, Var};

/// A place and its new value.
#[derive(Clone)]
pub struct Update {
    pub place: Place,
    pub value: Node,
}

/// A place whose variant is known in the arm being written.
struct Opened {
    place: Place,
    variant: usize,
    fields: Vec<Var>,
    /// Whether the fields are bound through `&mut`.
    is_exclusive: bool,
}

/// What is known inside the branches that are being written.
pub struct Updater<'u, 'm> {
    pub shapes: &'u mut Shapes<'m>,
    pub fresh: &'u mut Fresh,
    /// The parameter that each local function changes.
    pub changes: &'u [Option<usize>],
    /// The variables that may borrow, each with the places that it borrows from.
    aliases: Vec<(Var, Vec<Place>)>,
    opened: Vec<Opened>,
}

/// Writes the body of one branch.
type Leaf<'l, 'u, 'm> = &'l mut dyn FnMut(&mut Updater<'u, 'm>, &Node) -> Node;

pub fn branches(node: &Node) -> bool {
    matches!(node.kind, Kind::If | Kind::Match(_) | Kind::Let(_))
}

/// These in order, without those that do nothing.
pub fn steps(nodes: impl IntoIterator<Item = Node>) -> Node {
    let flat = nodes.into_iter().flat_map(|node| {
        if node.kind == Kind::Steps {
            node.args
        } else {
            vec![node]
        }
    });
    let mut flat = flat.collect_vec();
    if flat.len() == 1 {
        flat.remove(0)
    } else {
        Kind::Steps.of(flat)
    }
}

impl<'u, 'm> Updater<'u, 'm> {
    pub fn new(
        shapes: &'u mut Shapes<'m>,
        fresh: &'u mut Fresh,
        changes: &'u [Option<usize>],
    ) -> Self {
        Self {
            shapes,
            fresh,
            changes,
            aliases: Vec::new(),
            opened: Vec::new(),
        }
    }

    /// The body of a stub that has these parameters, and gives `pure` as its pure result.
    pub fn stub(&mut self, pure: &Node, params: &[Place]) -> Node {
        let stub = &self.shapes.model.stub;
        let outputs = stub.outputs();
        let body = self.by_cases(pure, &mut |this, leaf| {
            let (mut updates, mut result) = (Vec::new(), None);
            for (at, output) in outputs.iter().enumerate() {
                let value = match leaf.kind {
                    _ if outputs.len() == 1 || leaf.kind == Kind::Hole => leaf.clone(),
                    Kind::Tuple => leaf.args[at].clone(),
                    _ => Kind::Proj(at).of([leaf.clone()]),
                };
                match output {
                    Some(index) => updates.push(Update {
                        place: params[*index].clone(),
                        value,
                    }),
                    None => result = Some(value),
                }
            }
            this.all(updates, result)
        });
        match stub.returns {
            Returns::Receiver => steps([
                body,
                Effect::Lend.at([params[0].clone()], stub.params[0].ty.clone(), []),
            ]),
            _ => body,
        }
    }

    /// The declared type of a place, pointers included.
    pub fn type_of(&self, place: &Place) -> RustType {
        let whole = self.shapes.of_var(place.var);
        place.path.iter().fold(whole, |ty, &at| {
            self.shapes
                .fields(&ty, 0)
                .get(at)
                .cloned()
                .unwrap_or_default()
        })
    }

    /// Whether the parts of a place can be changed: no `&`, `Rc` or the like is on the way to them.
    pub fn is_writable(&self, place: &Place) -> bool {
        (0..=place.path.len()).all(|length| {
            let mut ty = &self.type_of(&Place {
                var: place.var,
                path: place.path[..length].to_vec(),
            });
            while let RustType::Pointer(PointerKind::Box, inner) = ty {
                ty = inner;
            }
            ty.peeled() == ty
        })
    }

    /// The places that `place` is, or may be, a part of.
    fn origins(&self, place: Place) -> Vec<Place> {
        for opened in &self.opened {
            if let Some(at) = opened.fields.iter().position(|&var| var == place.var) {
                let path = [&opened.place.path[..], &[at], &place.path].concat();
                return self.origins(Place {
                    var: opened.place.var,
                    path,
                });
            }
        }
        let alias = self.aliases.iter().rfind(|alias| alias.0 == place.var);
        alias.map_or(vec![place], |alias| alias.1.clone())
    }

    fn sources(&self, node: &Node) -> Vec<Place> {
        let places = node
            .free_places()
            .into_iter()
            .filter_map(|node| node.place());
        places.flat_map(|place| self.origins(place)).collect_vec()
    }

    /// Whether `node` reads `place`, itself or through a reference.
    pub fn reads(&self, node: &Node, place: &Place) -> bool {
        let written = self.origins(place.clone());
        self.sources(node)
            .iter()
            .any(|read| written.iter().any(|place| place.overlaps(read)))
    }

    /// `let var = value;` at the type `ty`, and then the `rest`.
    pub fn keeping(
        &mut self,
        effect: Effect,
        ty: RustType,
        value: Node,
        rest: &mut dyn FnMut(&mut Self, Var) -> Node,
    ) -> Node {
        let var = self.fresh.var();
        self.shapes.declare(var, ty.clone());
        Kind::Let(var).of([effect.at([], ty, [value]), rest(self, var)])
    }

    /// The branches of `node`, each of which ends in what `leaf` makes of its value.
    fn by_cases(&mut self, node: &Node, leaf: Leaf<'_, 'u, 'm>) -> Node {
        if !branches(node) {
            return leaf(self, node);
        }
        let (first, depth) = (&node.args[0], self.aliases.len());
        let (ty, sources) = (self.shapes.of(first), self.sources(first));
        let written = match &node.kind {
            Kind::Let(var)
                if signature(self.shapes.model, first)
                    .is_some_and(|it| !it.changed().is_empty()) =>
            {
                self.by_cases(&node.args[1].replacing(&Node::var(*var), first), leaf)
            }
            Kind::Let(var) => {
                let is_copied = matches!(
                    ty,
                    RustType::Bool | RustType::Char | RustType::Int(_) | RustType::Float(_)
                );
                self.aliases.extend((!is_copied).then_some((*var, sources)));
                self.shapes.declare(*var, ty);
                node.kind
                    .clone()
                    .of([first.clone(), self.by_cases(&node.args[1], leaf)])
            }
            Kind::Match(_) => self
                .matching(node, &ty, true, leaf)
                .or_else(|| self.matching(node, &ty, false, leaf))
                .expect("a match can always share"),
            _ => Kind::If.of([
                first.clone(),
                self.by_cases(&node.args[1], leaf),
                self.by_cases(&node.args[2], leaf),
            ]),
        };
        self.aliases.truncate(depth);
        written
    }

    /// A match whose arms change the fields that they bind, if it `may_lend` and they can.
    fn matching(
        &mut self,
        node: &Node,
        ty: &RustType,
        may_lend: bool,
        leaf: Leaf<'_, 'u, 'm>,
    ) -> Option<Node> {
        let subject = node.args[0]
            .place()
            .filter(|_| matches!(ty, RustType::Adt(..)));
        let is_flat = |pattern: &Pattern| {
            !matches!(pattern, Pattern::Bind(_))
                && pattern.children().into_iter().all(Pattern::is_catch_all)
        };
        let is_exclusive = may_lend
            && node.rows().all(|row| is_flat(row.0))
            && subject
                .as_ref()
                .is_some_and(|place| self.is_writable(place));
        let (sources, mut rows, mut lends, mut clashes) =
            (self.sources(&node.args[0]), Vec::new(), false, false);
        for (pattern, body) in node.rows() {
            let (mut pattern, depth) = (pattern.clone(), self.opened.len());
            if let (Some(place), true, Pattern::Parts(variant, parts)) =
                (&subject, is_flat(&pattern), &mut pattern)
            {
                let fields = parts
                    .iter()
                    .map_vec(|part| part.binders().pop().unwrap_or_else(|| self.fresh.var()));
                *parts = fields.iter().copied().map_vec(Pattern::Bind);
                self.opened.push(Opened {
                    place: place.clone(),
                    variant: *variant,
                    fields,
                    is_exclusive,
                });
            }
            let binders = pattern.binders();
            self.shapes.bind(&pattern, ty);
            self.aliases
                .extend(binders.iter().map(|&var| (var, sources.clone())));
            let body = self.by_cases(body, leaf);
            self.opened.truncate(depth);
            self.aliases.retain(|alias| !binders.contains(&alias.0));
            pattern.rewrite(&mut |part| {
                if matches!(*part, Pattern::Bind(var) if !body.mentions(var) && !body.changes(var))
                {
                    *part = Pattern::Wild;
                }
            });
            lends |= binders.iter().any(|&var| body.changes(var));
            clashes |= !pattern.binders().is_empty()
                && subject
                    .as_ref()
                    .is_some_and(|place| self.reads(&body, place));
            rows.push((pattern, body));
        }
        match subject.filter(|_| lends) {
            Some(_) if clashes => None,
            Some(place) => Some(Effect::Lend.at([place], ty.clone(), []).matching(rows)),
            None if rows.iter().all(|row| row.1 == Node::skip()) => Some(Node::skip()),
            None => Some(node.args[0].clone().matching(rows)),
        }
    }

    /// The updates of the smallest parts that make up this one, without those that change nothing.
    pub fn split(&self, update: Update, parts: &mut Vec<Update>) {
        let Update { place, value } = &update;
        if value.place().is_some_and(|own| {
            self.origins(own) == self.origins(place.clone()) && self.is_exact(value)
        }) {
            return;
        }
        let is_product = match &value.kind {
            Kind::Build(RustType::Adt(id, _), _) => self.shapes.model.adt(*id).is_struct,
            kind => *kind == Kind::Tuple,
        };
        let opened = self.opened.iter().rfind(|opened| {
            opened.place == *place
                && matches!(value.kind, Kind::Build(_, variant) if variant == opened.variant)
                && opened.fields.len() == value.args.len()
        });
        if opened.is_none() && !is_product {
            return parts.push(update);
        }
        let before = parts.len();
        for (at, value) in value.args.iter().cloned().enumerate() {
            let field = Place {
                var: place.var,
                path: [&place.path[..], &[at]].concat(),
            };
            self.split(
                Update {
                    place: opened.map_or(field, |opened| Place::whole(opened.fields[at])),
                    value,
                },
                parts,
            );
        }
        if parts.len() > before
            && !opened.map_or(self.is_writable(place), |opened| opened.is_exclusive)
        {
            parts.truncate(before);
            parts.push(update);
        }
    }

    /// Whether a place is the one that [`Self::origins`] gives, and not just borrowed from it.
    fn is_exact(&self, node: &Node) -> bool {
        let Some(place) = node.place() else {
            return false;
        };
        match self
            .opened
            .iter()
            .find(|opened| opened.fields.contains(&place.var))
        {
            Some(opened) => self.is_exact(&opened.place.node()),
            None => self.aliases.iter().all(|alias| alias.0 != place.var),
        }
    }

    /// Makes the updates, and then gives `result`.
    pub fn all(&mut self, wholes: Vec<Update>, result: Option<Node>) -> Node {
        let mut updates = Vec::new();
        wholes
            .into_iter()
            .for_each(|update| self.split(update, &mut updates));
        let Some(result) = result else {
            return self.in_order(updates);
        };
        let is_stale =
            |this: &Self, node: &Node| updates.iter().any(|update| this.reads(node, &update.place));
        if !is_stale(self, &result) {
            return steps([self.in_order(updates), result]);
        }
        let mut afterwards = result.clone();
        for Update { place, value } in updates
            .iter()
            .filter(|update| !update.value.args.is_empty())
        {
            afterwards = afterwards.replacing(
                value,
                &Effect::Read.at([place.clone()], self.type_of(place), []),
            );
        }
        if !is_stale(self, &afterwards) {
            return steps([self.in_order(updates), afterwards]);
        }
        for (at, update) in updates.iter().enumerate() {
            let mut others = updates.clone();
            others.remove(at);
            let Some((given, change)) = self.giving(update, &result) else {
                continue;
            };
            let var = self.fresh.var();
            let rest = result.replacing(&given, &Node::var(var));
            if is_stale(self, &rest)
                || others.iter().any(|other| {
                    self.reads(&update.value, &other.place)
                        || self.reads(&other.value, &update.place)
                })
            {
                continue;
            }
            let first = self.in_order(others);
            return steps([
                first,
                if rest.is_var(var) {
                    change
                } else {
                    Kind::Let(var).of([change, rest])
                },
            ]);
        }
        let ty = self
            .shapes
            .model
            .stub
            .own_result()
            .cloned()
            .unwrap_or_default();
        self.keeping(Effect::Keep, ty, result, &mut |this, var| {
            steps([this.in_order(updates.clone()), Node::var(var)])
        })
    }

    fn in_order(&mut self, mut updates: Vec<Update>) -> Node {
        let mut done = Vec::new();
        let is_ready = |this: &Self, updates: &[Update], at: usize| {
            (0..updates.len())
                .all(|other| other == at || !this.reads(&updates[other].value, &updates[at].place))
        };
        while let Some(at) = (0..updates.len()).find(|&at| is_ready(self, &updates, at)) {
            done.push(self.one(&updates.remove(at)));
        }
        if !updates.is_empty() {
            let (places, values): (Vec<_>, Vec<_>) = updates
                .into_iter()
                .map(|update| (update.place, update.value))
                .unzip();
            done.push(Effect::Assign.at(places, RustType::default(), values));
        }
        steps(done)
    }

    fn one(&mut self, Update { place, value }: &Update) -> Node {
        let assignment = Effect::Assign.at([place.clone()], RustType::default(), [value.clone()]);
        if !branches(value) {
            return self.in_place(place, value).unwrap_or(assignment);
        }
        let cases = self.update(place, value);
        let assigns = |leaf: &&Node| matches!(&leaf.kind, Kind::Effect(Effect::Assign, places, _) if *places == [place.clone()]);
        if cases.leaves().iter().all(assigns) {
            assignment
        } else {
            cases
        }
    }

    /// The statement that gives `place` this value.
    pub fn update(&mut self, place: &Place, value: &Node) -> Node {
        self.by_cases(value, &mut |this, leaf| {
            this.all(
                vec![Update {
                    place: place.clone(),
                    value: leaf.clone(),
                }],
                None,
            )
        })
    }
}
