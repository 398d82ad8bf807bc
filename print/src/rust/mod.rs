//! From a program of the calculus to a Rust body.
//!
//! | Stage | Job |
//! | --- | --- |
//! | `plan` | Reshapes the program: `let` for repeated calls, buffers, loops, local functions. |
//! | `write` | Restores references and boxes, and decides what is moved, lent or cloned. |
//! | `names` | Names the variables. |
//! | `layout` | Breaks lines as rustfmt does. |
//!
//! No stage holds a token, so the first two also serve as the search's [`Judge`].

mod fragment;
mod layout;
mod names;
mod node;
mod plan;
mod price;
mod shapes;
mod spelling;
mod syntax;
mod value;
mod var_map;
mod write;

pub use fragment::{Fragment, FragmentKind};
pub use price::Unprintable;
pub use spelling::{Plain, Spelling, Std, Symbol};

use crate::model::{Model, RustType};
use plan::{Lending, Plan};
use proc_macro2::TokenStream;
use shapes::Shapes;
use spelling::Dialect;
use unstub_core::{Judge, Library, Program, Ruling, Steps, ValueId};
use write::Draft;

/// Writes the programs of one problem as Rust.
pub struct Printer<'m> {
    model: &'m Model,
}

impl<'m> Printer<'m> {
    /// A printer for the programs that may answer the stub of `model`.
    pub fn new(model: &'m Model) -> Self {
        Self { model }
    }

    /// The body as plain Rust, from `{` to `}`, for a `fn` that stands `indent` columns in.
    pub fn text(
        &self,
        library: &Library,
        program: &Program,
        spelling: &dyn Spelling,
        indent: usize,
    ) -> Result<String, Unprintable> {
        let dialect = Dialect::Plain(spelling);
        let draft = self.draft(library, program, dialect);
        draft.price.verdict()?;
        Ok(layout::body(&names::assign(draft, dialect), indent))
    }

    /// The body for a message: a hole reads `todo!()`, and it need not compile.
    pub fn partial(&self, library: &Library, program: &Program) -> String {
        if !self.model.holes.is_empty() {
            return self.fragments(library, program);
        }
        let plain = Plain(self.model);
        let dialect = Dialect::Plain(&plain);
        let draft = self.draft(library, program, dialect);
        layout::body(&names::assign(draft, dialect), 0)
    }

    /// The body as a block in which every name comes from `spell`, and so means the same
    /// whatever the user has in scope. Tuple and unit structs are written with braces, so a type
    /// alias can stand for any type.
    pub fn tokens(
        &self,
        library: &Library,
        program: &Program,
        spell: &dyn Fn(Symbol<'_>) -> TokenStream,
    ) -> Result<TokenStream, Unprintable> {
        let draft = self.draft(library, program, Dialect::Hygienic);
        draft.price.verdict()?;
        let body = names::assign(draft, Dialect::Hygienic);
        Ok(spelling::tokens(&layout::unbroken(&body), spell))
    }

    /// Why `program` cannot be written, if it cannot.
    pub fn refusal(&self, library: &Library, program: &Program) -> Option<Unprintable> {
        let draft = self.draft(library, program, Dialect::Hygienic);
        draft.price.verdict().err()
    }

    /// A value as an example would write it, on one line and as well-typed Rust.
    pub fn value(&self, library: &Library, value: ValueId, ty: &RustType) -> String {
        value::text(self.model, &library.values, value, ty)
    }

    /// The cheapest way to write `program`.
    fn draft(&self, library: &Library, program: &Program, dialect: Dialect<'_>) -> Draft {
        if !self.model.holes.is_empty() {
            return self.draft_of_holes(library, program);
        }
        let write = |lending| {
            let mut shapes = Shapes::new(self.model);
            let plan = Plan::new(&mut shapes, &library.types, program, lending)?;
            Some(write::draft(shapes, dialect, plan))
        };
        let mut best = write(Lending::AsWritten).expect("a program has a plan as it is written");
        // What copies only strings has no price, but is no match for a change in place.
        if let Some(mut draft) = write(Lending::InPlace)
            && draft.price.weight() <= best.price.weight()
        {
            draft.attempts += best.attempts;
            best = draft;
        }
        for lending in [Lending::Functions, Lending::Whole, Lending::Everything] {
            if !best.price.is_avoidable() {
                break;
            }
            let Some(draft) = write(lending) else {
                continue;
            };
            let attempts = best.attempts + draft.attempts;
            if draft.price.weight() < best.price.weight() {
                best = draft;
            }
            best.attempts = attempts;
        }
        best
    }
}

impl Judge for Printer<'_> {
    fn rule(&self, library: &Library, program: &Program) -> Ruling {
        const STEPS_PER_ATTEMPT: u64 = 300;
        let draft = self.draft(library, program, Dialect::Hygienic);
        Ruling {
            surcharge: draft.price.verdict().ok(),
            effort: Steps(STEPS_PER_ATTEMPT * draft.attempts),
        }
    }
}
