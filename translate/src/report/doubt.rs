//! The warning for a body in doubt, which is also the error of `strict`.

use super::{Reporter, listing};
use crate::diagnostic::Diagnostic;
use syn::Ident;
use unstub_core::belief::{self, Reason};
use unstub_core::{Collect, Library, Solution, Steps, TypeId, Variant};
use unstub_print::Sketch;
use unstub_print::model::{Model, RustType};

/// A longer body is shown only in part.
const MOST_LINES: usize = 14;
const MOST_VARIANTS: usize = 6;

/// What stands against a body, in words.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Doubt {
    /// `memorized`, `variant`, `rival`, `unshown`, `unexercised` or `chance`.
    pub kind: String,
    /// The reason, as a clause.
    pub reason: String,
    /// The body, or its doubtful part.
    pub body: String,
    /// Another body that fits, if one answers the question otherwise.
    pub rival: Option<String>,
    /// The call whose result would tell most.
    pub call: Option<String>,
    /// Examples for that call, ready to paste: the body's own result first, and then its rivals'.
    pub answers: Vec<String>,
    /// Whether `strict` makes it an error.
    pub is_plain: bool,
}

impl Doubt {
    /// The message for the stub `name`.
    pub fn warning(&self, name: &Ident) -> Diagnostic {
        let mut warning = Diagnostic::at(
            name,
            format!("the body of `{name}` is in doubt: {}", self.reason),
        )
        .note(listing("the body is:", &self.body));
        if let Some(rival) = &self.rival {
            warning = warning.note(listing("but this fits as well:", rival));
        }
        if self.kind == "memorized" {
            warning = warning.help(
                "the function seems beyond reach: write its hard part in the body and leave `todo!()` for the rest, \
                 or put that part in a `#[helper]` and name it in `using = [..]`",
            );
        }
        let heading = match self.answers.len() {
 0 if self.kind == "unexercised" => return warning.help("weaken its precondition, or build the inputs that meet it from plainer ones, with a `#[helper]`"),
            0 => return warning.help("add an example for that case"),
            1 => "add this example, and correct its result if that is wrong:",
            _ => "add the example that you mean:",
        };
        warning.help(listing(heading, &self.answers.join("\n")))
    }
}

impl Reporter<'_> {
    /// What stands against a solution that took `steps`, unless its examples back it.
    pub fn doubt(&self, library: &mut Library, solution: &Solution, steps: Steps) -> Option<Doubt> {
        let sealed = sealed_types(self.model);
        for (id, ty) in &self.model.types {
            if matches!(ty, RustType::Collection(kind, _) if kind.is_keyed()) {
                library.types.key(*id);
            }
        }
        let found = belief::doubt(
            library,
            self.problem,
            solution,
            steps,
            &sealed,
            &self.watched(),
        )?;
        let mut names = Vec::new();
        let (kind, reason) = match &found.reason {
            Reason::Memorized => ("memorized", "it only memorizes its examples".into()),
            Reason::Variants(variants) => {
                let sketch = Sketch::new(self.model, &library.types);
                names = variants
                    .iter()
                    .map_vec(|&(ty, variant)| sketch.variant_path(ty, variant));
                (
                    "variant",
                    format!("no example reaches {}", listed(&sketch, variants)),
                )
            }
            Reason::Rival => ("rival", "its examples fit more than one function".into()),
            Reason::Unshown => ("unshown", "it has a case that no example reaches".into()),
            Reason::Hole(index) => (
                "unshown",
                match self.model.holes.len() {
                    1 => "no example reaches its hole".into(),
                    _ => format!("no example reaches its hole number {}", index + 1),
                },
            ),
            Reason::Unexercised(law) => (
                "unexercised",
                match self.stub.options.properties.get(*law) {
                    Some(law) => format!(
                        "no input exercises the property `{}`",
                        crate::source::text(law)
                    ),
                    None => "no input exercises a property that it shares".into(),
                },
            ),
            Reason::Loose => ("rival", "its properties leave every result open".into()),
            Reason::Chance => ("chance", "it may fit so few examples by chance".into()),
        };
        let body = self.body(library, &solution.best.program);
        let mut doubt = Doubt {
            kind: kind.into(),
            reason,
            is_plain: found.is_plain,
            ..Doubt::default()
        };
        let mut rival = None;
        if let Some(question) = &found.question {
            let (call, answers) = self.asked(library, question);
            (doubt.call, doubt.answers) = (Some(call), answers);
            let program = question
                .rival
                .as_ref()
                .filter(|_| found.reason == Reason::Rival);
            rival = program.map(|rival| self.body(library, rival));
        }
        let lacks = |other: &str, line: &str| !other.lines().any(|known| known == line);
        doubt.rival = rival
            .as_ref()
            .map(|rival| excerpt(rival, &|line| lacks(&body, line)));
        doubt.body = excerpt(&body, &|line| match &rival {
            Some(rival) => lacks(rival, line),
            None => names.iter().any(|name| line.contains(name)) || line.contains("_ =>"),
        });
        Some(doubt)
    }
}

/// A short body whole, and of a long one the lines that matter, or else the first.
fn excerpt(body: &str, matters: &dyn Fn(&str) -> bool) -> String {
    if body.lines().count() <= MOST_LINES {
        return body.into();
    }
    let (mut lines, is_any) = (Vec::new(), body.lines().any(matters));
    for line in body.lines() {
        if lines.len() < MOST_LINES && (matters(line) || !is_any) {
            lines.push(line);
        } else if lines.last() != Some(&"...") {
            lines.push("...");
        }
    }
    lines.join("\n")
}

/// Such as "`A`, `B` or `C`".
fn listed(sketch: &Sketch<'_>, variants: &[(TypeId, Variant)]) -> String {
    let mut names = variants
        .iter()
        .take(MOST_VARIANTS)
        .map_vec(|&(ty, variant)| {
            let path = sketch.variant_path(ty, variant);
            if path.contains("::") {
                format!("`{path}`")
            } else {
                // A signature may have several kinds of `None`.
                format!("`{path}` of `{}`", sketch.type_name(ty))
            }
        });
    if variants.len() > MOST_VARIANTS {
        names.push(format!("{} more", variants.len() - MOST_VARIANTS));
    }
    match names.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => names.concat(),
    }
}

/// The types of which an example cannot write just any value.
pub fn sealed_types(model: &Model) -> Vec<TypeId> {
    let is_sealed = |ty: &RustType| match ty {
        RustType::Array(..) => true,
        RustType::Collection(kind, _) => kind.is_keyed(),
        RustType::Adt(id, _) => model.adt(*id).variants.iter().any(|variant| {
            variant.non_exhaustive || variant.fields.iter().any(|field| !field.visible)
        }),
        _ => false,
    };
    let sealed = model.types.iter().filter(|(_, ty)| is_sealed(ty));
    sealed.map_vec(|&(id, _)| id)
}
