//! Finds one function's body from the assertions that call it.

use std::collections::BTreeSet;

use syn::Expr;
use unstub_translate::diagnostic::{Diagnostic, guarded};
use unstub_translate::pipeline::{lower_with_dependencies, solve};
use unstub_translate::report::Doubt;
use unstub_translate::source::text;
use unstub_translate::store::{Finding, Store};

use super::code::{Code, ItemId};
use super::gather::{Claims, Gatherer};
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
    /// It is no example, for this reason, but it can be run on a body.
    Law(Expr, Diagnostic),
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
        if let Err(error) = check(gatherer, &Claims::default(), means) {
            let error = wording::finding(gatherer.code, &error, &at);
            attempt.result = Some(Err(wording::cannot_fill(&name, &at, error)));
            return attempt;
        }
        let (mut claims, mut texts, mut laws) = (Claims::default(), BTreeSet::new(), Vec::new());
        for &(index, assertion) in assertions {
            let verdict = match &assertion.forms {
                Ok(forms) => judge(gatherer, forms, means),
                Err(reason) => Verdict::Unread(Diagnostic::new(assertion.place, reason)),
            };
            let unread = |error| {
                (
                    index,
                    wording::unread(gatherer.code, &name, assertion, &error),
                )
            };
            let (claim, list) = match verdict {
                Verdict::Example(example) => (example, &mut claims.examples),
                Verdict::Law(law, error) => {
                    laws.push(unread(error));
                    (law, &mut claims.laws)
                }
                Verdict::Unrelated => continue,
                Verdict::Unread(error) => {
                    attempt.unread.push(unread(error));
                    continue;
                }
            };
            attempt.read.push(index);
            list.extend(texts.insert(text(&claim)).then_some(claim));
        }
        if attempt.read.is_empty() {
            let error = Err(wording::nothing_read(&name, &at));
            attempt.result = (!attempt.unread.is_empty()).then_some(error);
            return attempt;
        }
        let mut result = search(gatherer, function, &claims, &using, means);
        // A law may need what unstub cannot run, and the search does best with examples alone.
        if result.is_err() && !claims.examples.is_empty() && !laws.is_empty() {
            claims.laws.clear();
            result = search(gatherer, function, &claims, &using, means);
            attempt
                .read
                .retain(|&index| laws.iter().all(|law| law.0 != index));
            attempt.unread.extend(laws);
        }
        attempt.result = Some(result.map_err(|e| wording::finding(gatherer.code, &e, &at)));
        attempt
    }
}

/// The first form of an assertion that unstub takes for an example of the function.
fn judge(gatherer: &mut Gatherer, forms: &[Form], means: &Means) -> Verdict {
    let mut refusals = Vec::new();
    for form in forms {
        let mut claims = Claims::default();
        claims.examples.push(form.to_expr());
        match check(gatherer, &claims, means) {
            Ok(()) => return Verdict::Example(claims.examples.remove(0)),
            Err(error) if form.is_guess || wording::is_about_another(&error) => {}
            Err(error) => refusals.push((claims.examples.remove(0), error)),
        }
    }
    for (example, error) in refusals.iter().filter(|it| wording::is_about_calls(&it.1)) {
        let mut claims = Claims::default();
        claims.laws.push(syn::parse_quote!(|| #example));
        if check(gatherer, &claims, means).is_ok() {
            return Verdict::Law(claims.laws.remove(0), error.clone());
        }
    }
    let first = refusals.into_iter().next();
    first.map_or(Verdict::Unrelated, |(_, error)| Verdict::Unread(error))
}

fn check(gatherer: &mut Gatherer, claims: &Claims, means: &Means) -> Result<(), Diagnostic> {
    loop {
        let gathered = gatherer.gather(claims)?;
        let source = &gathered.source;
        let span = source.stub().head.sig.ident.span();
        match guarded(span, || lower_with_dependencies(source, means.store)) {
            Err(error) if gatherer.leave_out_culprit(&gathered, &error) => {}
            result => return result.map(drop),
        }
    }
}

fn search(
    gatherer: &mut Gatherer,
    function: ItemId,
    claims: &Claims,
    using: &[ItemId],
    means: &Means,
) -> Result<Body, Diagnostic> {
    let gathered = gatherer.gather(claims)?;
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
