//! Rust to calculus: from a stub's [`Source`] to the problem that the search is asked.
//!
//! | Part | Job |
//! | --- | --- |
//! | `types` | Types, definitions and signatures |
//! | `body` | Expressions and patterns, with type inference |
//! | `examples` | From assertions to values, and contradictions between them |
//! | `components` | `using`, with generic helpers at the problem's types |
//! | `collections` | The methods of maps, sets and changed sequences, which need no `using` |
//! | `sketch` | A written body, and the scope of each of its holes |
//! | `laws` | `properties`, and the stubs that share them |
//! | `helpers` | The code of helpers and of other stubs |

mod body;
mod chain;
mod collections;
mod components;
mod examples;
mod helpers;
mod laws;
mod sketch;
mod stub;
mod suspects;
mod types;
mod unify;

use std::rc::Rc;

use syn::Expr;
use unstub_core::{FunctionId, Given, HelperId, Library, Problem, Program};
use unstub_print::model::Model;

pub(crate) use examples::misbehaviour;
pub use examples::{Claim, Written};
pub use laws::Property;
pub(crate) use sketch::{KeyTypes, unread_number};
pub use suspects::suspects;

use self::helpers::OtherStubs;
use self::types::{Catalog, Declared, Instances};
use crate::diagnostic::Diagnostic;
use crate::source::tokens::plain;
use crate::source::{self, DefId, Source};

type Lowering<T> = Result<T, Diagnostic>;

/// A stub as the search and the printer need it.
pub struct Lowered {
    /// Which of the source's stubs this is.
    pub stub: DefId,
    /// The types, values and helpers that the problem refers to.
    pub library: Library,
    /// What to search for. Its examples are in the order that they were written.
    pub problem: Problem,
    /// What Rust knows besides.
    pub model: Model,
    /// How each alternative of each example was written.
    pub claims: Vec<Vec<Claim>>,
    /// How each law was written. The stub's own come first.
    pub properties: Vec<Property>,
    /// Why each part of a written body that is not understood could not be lowered.
    pub(crate) unread: Vec<Diagnostic>,
    /// The choice that was made for the type of a key.
    pub(crate) keys: KeyTypes,
    /// The helper for each of the source's definitions that has one.
    helpers: Vec<Option<HelperId>>,
}

impl Lowered {
    /// The marked items that its examples, its helpers or its body may use.
    pub fn called(&self) -> impl Iterator<Item = DefId> {
        (0..self.helpers.len())
            .filter(|&index| self.helpers[index].is_some() && index != self.stub.0)
            .map(DefId)
    }
}

/// Finds the body of another stub, which the one being lowered calls.
pub type Solver<'f> = dyn FnMut(&mut Lowered) -> Result<Program, Diagnostic> + 'f;

/// Lowers the stub of `source`. Each other stub that it calls is lowered and given to `solve`.
///
/// # Errors
/// At the first mistake in its signature, its examples or the helpers that they reach.
pub fn lower(source: &Source, solve: &mut Solver<'_>) -> Result<Lowered, Diagnostic> {
    lower_stub(source, DefId::STUB, &mut OtherStubs::new(solve))
}

/// As [`lower`], with another of the [`KeyTypes`].
pub(crate) fn lower_again(
    source: &Source,
    solve: &mut Solver<'_>,
    key: usize,
) -> Result<Lowered, Diagnostic> {
    lower_with(
        source,
        DefId::STUB,
        &mut OtherStubs::new(solve),
        Reading {
            key,
            ..Reading::default()
        },
    )
}

/// What only the examples can tell of a signature.
#[derive(Clone, Copy, Default)]
struct Reading {
    splits_cows: bool,
    changes_lender: bool,
    /// Which of the [`KeyTypes`].
    key: usize,
}

/// A `Cow` is its text, unless the examples or helpers make sense only if its variants differ.
fn lower_stub(source: &Source, stub: DefId, others: &mut OtherStubs<'_, '_>) -> Lowering<Lowered> {
    lower_with(source, stub, others, Reading::default()).or_else(|error| {
        let mentions = |id: DefId| source::mentions::Mentions::of(&source[id].item).list;
        let has_cow = source.definitions().any(|(id, _)| {
            mentions(id)
                .iter()
                .any(|mention| mention.key.ends_with("Cow"))
        });
        let split = has_cow.then(|| {
            lower_with(
                source,
                stub,
                others,
                Reading {
                    splits_cows: true,
                    ..Reading::default()
                },
            )
            .ok()
        });
        split.flatten().ok_or(error)
    })
}

fn lower_with(
    source: &Source,
    stub: DefId,
    others: &mut OtherStubs<'_, '_>,
    reading: Reading,
) -> Lowering<Lowered> {
    let (definitions, chosen) = (source.definitions().count(), reading.key);
    let mut context = Context {
        source,
        stub,
        catalog: Catalog::new(source),
        library: Library::default(),
        params: Vec::new(),
        result: unstub_core::TypeId::UNIT,
        declared: vec![None; definitions],
        helpers: vec![None; definitions],
        methods: methods(source),
        unwritten: Vec::new(),
        prelude: body::Prelude::default(),
        sketching: None,
        keys: (stub == DefId::STUB).then_some(KeyTypes { count: 0, chosen }),
        forwards: Vec::new(),
        expects_change: false,
    };
    context.catalog.splits_cows = reading.splits_cows;
    context.catalog.changing_lender = reading.changes_lender.then_some(stub);
    let mut instances = Instances::default();
    let (params, result) = context.stub_types(&mut instances)?;
    (context.params, context.result) = (params.clone(), result);
    context.open_stub();
    let mut components = context.components(&mut instances)?;
    components.extend(context.collection_methods(&mut instances)?);
    context.check_foreign_types(&instances)?;
    let (listed, mut given) = (components.len(), Given::default());
    let unread = context.sketch(&mut instances, &mut components, &mut given)?;
    let properties = context.laws(&mut instances, &mut given)?;
    let unevaluated = context.read_examples()?;
    context.write_helpers(others)?;
    context.check_using(&components[..listed])?;
    let (examples, claims) = context.evaluate_examples(unevaluated)?;
    if context.expects_change {
        return lower_with(
            source,
            stub,
            others,
            Reading {
                changes_lender: true,
                ..reading
            },
        );
    }
    context.check_consistency(&examples)?;

    let budget = context.syntax().options.written_budget();
    let mut model = context.catalog.model;
    instances.record(&mut model, &context.library.types);
    let mut problem = Problem {
        params,
        result,
        components,
        examples,
        given,
    };
    let sealed = crate::report::sealed_types(&model);
    unstub_core::laws::make_inputs(&mut context.library, &mut problem, &sealed, budget);
    Ok(Lowered {
        stub,
        library: context.library,
        problem,
        properties,
        unread,
        keys: context.keys.unwrap_or_default(),
        model,
        claims,
        helpers: context.helpers,
    })
}

/// The state of lowering one stub.
struct Context<'s> {
    source: &'s Source,
    stub: DefId,
    catalog: Catalog<'s>,
    library: Library,
    /// The types of the problem's parameters and result, once they are known.
    params: Vec<unstub_core::TypeId>,
    result: unstub_core::TypeId,
    /// The signatures read so far, by [`DefId`].
    declared: Vec<Option<Rc<Declared>>>,
    /// The helpers mentioned so far, by [`DefId`].
    helpers: Vec<Option<HelperId>>,
    /// The marked functions that stand in an `impl`, with their names.
    methods: Vec<(String, DefId)>,
    /// Helpers that have an id and no code yet.
    unwritten: Vec<DefId>,
    /// What is gathered while a written body is lowered.
    sketching: Option<sketch::Sketching>,
    /// Only the stub that is asked for is tried with each, so another must name its own.
    keys: Option<KeyTypes>,
    /// The helpers that stand for stubs which are yet to be found, and their functions in the answer.
    forwards: Vec<(HelperId, FunctionId)>,
    prelude: body::Prelude,
    /// Whether an example of a stub that lends can hold only if the call changes its argument.
    expects_change: bool,
}

impl Context<'_> {
    /// The signature of a helper, a stub or a constant.
    fn declared(&mut self, id: DefId) -> Lowering<Rc<Declared>> {
        if let Some(known) = &self.declared[id.0] {
            return Ok(known.clone());
        }
        let declared = Rc::new(self.catalog.declared(id)?);
        self.declared[id.0] = Some(declared.clone());
        Ok(declared)
    }
}

fn methods(source: &Source) -> Vec<(String, DefId)> {
    let mut methods = Vec::new();
    for (id, definition) in source.definitions() {
        if let Some(head) = definition.item.head().filter(|head| head.owner.is_some()) {
            methods.push((plain(&head.sig.ident), id));
        }
    }
    methods
}

/// An expression without its parentheses, visible or not.
fn bare(mut expr: &Expr) -> &Expr {
    loop {
        match expr {
            Expr::Paren(inner) => expr = &inner.expr,
            Expr::Group(inner) => expr = &inner.expr,
            _ => return expr,
        }
    }
}

/// Like [`bare`], and without any `&` before it.
fn unborrowed(expr: &Expr) -> &Expr {
    match bare(expr) {
        Expr::Reference(inner) => unborrowed(&inner.expr),
        expr => expr,
    }
}

/// "1 field" or "2 fields".
fn count(number: usize, noun: &str) -> String {
    let ending = if number == 1 { "" } else { "s" };
    format!("{number} {noun}{ending}")
}
