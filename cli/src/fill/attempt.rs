//! Finds one function's body from the assertions that call it.

use std::collections::BTreeSet;

use syn::Expr;
use unstub_translate::diagnostic::{Diagnostic, guarded};
use unstub_translate::pipeline::{lower_with_dependencies, solve};
use unstub_translate::report::Doubt;
use unstub_translate::source::text;
use unstub_translate::store::{Finding, Store};

use super::code::{Code, ItemId};
use super::gather::Gatherer;
use super::reading::{Assertion, Form};
use super::{blanks, wording};

/// What the search may use, and for how long.
pub struct Means<'a> {
    pub using: &'a [ItemId],
    pub budget: Option<u64>,
    pub store: &'a Store,
}

pub struct Attempt {
    /// The assertions that became examples, by their index among all.
    pub read: Vec<usize>,
    /// The others that call the function, each with the reason.
    pub unread: Vec<(usize, Finding)>,
    /// `None` if no assertion calls the function.
    pub result: Option<Result<Body, Finding>>,
}

pub struct Body {
    /// From `{` to `}`, as it would stand at the margin.
    pub block: String,
    pub imports: Vec<String>,
    pub doubt: Option<Doubt>,
}

impl Body {
    /// The block with its imports inside it.
    pub fn with_imports(&self) -> String {
        let lines = self.imports.iter().map(|path| format!("\n    use {path};"));
        (self.block).replacen('{', &format!("{{{}", String::from_iter(lines)), 1)
    }
}

enum Verdict {
    Example(Expr),
    /// It calls another function of the same name.
    Unrelated,
    Unread(Diagnostic),
}

impl Attempt {
    pub fn body(&self) -> Option<&Body> {
        self.result.as_ref()?.as_ref().ok()
    }

    /// `assertions` are those that may call the function, with their indices.
    pub fn make(
        code: &mut Code,
        function: ItemId,
        assertions: &[(usize, &Assertion)],
        means: &Means,
    ) -> Self {
        let mut attempt = Attempt {
            read: Vec::new(),
            unread: Vec::new(),
            result: None,
        };
        let (name, at) = (code.name_of(function), blanks::region(code, function));
        let using = Vec::from_iter(means.using.iter().copied().filter(|&id| {
            let scopes = &code.scopes;
            id != function && scopes.sees(code[function].scope, code[id].privacy)
        }));
        let gatherer = &mut Gatherer::new(code, function, &using, means.budget);
        if let Err(error) = check(gatherer, &[], means) {
            let error = wording::finding(gatherer.code, &error, &at);
            attempt.result = Some(Err(wording::cannot_fill(&name, &at, error)));
            return attempt;
        }
        let (mut examples, mut texts) = (Vec::new(), BTreeSet::new());
        for &(index, assertion) in assertions {
            let verdict = match &assertion.forms {
                Ok(forms) => judge(gatherer, forms, means),
                Err(reason) => Verdict::Unread(Diagnostic::new(assertion.place, reason)),
            };
            match verdict {
                Verdict::Example(example) => {
                    attempt.read.push(index);
                    examples.extend(texts.insert(text(&example)).then_some(example));
                }
                Verdict::Unrelated => {}
                Verdict::Unread(error) => {
                    let warning = wording::unread(gatherer.code, &name, assertion, &error);
                    attempt.unread.push((index, warning));
                }
            }
        }
        attempt.result = match (examples.is_empty(), attempt.unread.is_empty()) {
            (true, true) => None,
            (true, false) => Some(Err(wording::nothing_read(&name, &at))),
            (false, _) => Some(
                search(gatherer, function, &examples, &using, means)
                    .map_err(|error| wording::finding(gatherer.code, &error, &at)),
            ),
        };
        attempt
    }
}

/// The first form of an assertion that unstub takes for an example of the function.
fn judge(gatherer: &mut Gatherer, forms: &[Form], means: &Means) -> Verdict {
    let mut verdict = Verdict::Unrelated;
    for form in forms {
        let example = form.to_expr();
        match check(gatherer, std::slice::from_ref(&example), means) {
            Ok(()) => return Verdict::Example(example),
            Err(error) if form.is_guess || wording::is_about_another(&error) => {}
            Err(error) => verdict = Verdict::Unread(error),
        }
    }
    verdict
}

fn check(gatherer: &mut Gatherer, examples: &[Expr], means: &Means) -> Result<(), Diagnostic> {
    let source = gatherer.gather(examples)?.source;
    let span = source.stub().head.sig.ident.span();
    guarded(span, || lower_with_dependencies(&source, means.store)).map(drop)
}

fn search(
    gatherer: &mut Gatherer,
    function: ItemId,
    examples: &[Expr],
    using: &[ItemId],
    means: &Means,
) -> Result<Body, Diagnostic> {
    let gathered = gatherer.gather(examples)?;
    let surroundings = gatherer.surroundings(&gathered);
    let (code, source) = (&*gatherer.code, &gathered.source);
    let span = code[function].name.span();
    guarded(span, || {
        let solved = solve(source, means.store)?;
        // Lines are broken for the depth at which they will stand.
        let at = blanks::region(code, function);
        let file = code.files.get(&at.file);
        let indent = 4 * file.depth(file.offset(at.start));
        let block = solved.text(source, &surroundings, indent);
        let block = block.replace(&format!("\n{:indent$}", ""), "\n");
        Ok(Body {
            imports: gatherer.names.imports_for(code, &block, using),
            doubt: solved.answer.doubt,
            block,
        })
    })
}
