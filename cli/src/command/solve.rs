//! `cargo unstub solve`.

use std::path::Path;

use proc_macro2::Span;
use serde_json::{Value, json};
use unstub_translate::pipeline::{FileBody, solve_file};
use unstub_translate::store::{Finding, Origin, Region, Store};

use crate::output::{Output, Stop};
use crate::question;
use crate::source::{Edits, Site, SourceFile, position_of, start_of};

pub fn run(path: &Path, output: &mut Output) -> Result<(), Stop> {
    let file = SourceFile::read(path)?;
    let region = |span: Span| Region {
        file: path.into(),
        start: start_of(span),
        end: position_of(span.end()),
    };
    let store = Store::for_file(path);
    // As for rustc, a string of several lines is the same whatever the line endings.
    let results = solve_file(&file.text.replace("\r\n", "\n"), &store)
        .map_err(|error| Finding::locate(&error, &region))?;

    let mut unsolved = Site::all(&file);
    let mut solved = Vec::new();
    let mut edits = Edits::new(&file);
    let mut errors = Vec::new();
    for stub in &results {
        let name = region(stub.name.span());
        let index = unsolved.iter().position(|site| site.is_at(name.start));
        match (&stub.result, index) {
            (Ok(body), Some(index)) => {
                let site = unsolved.remove(index);
                edits.remove(site.attribute.clone());
                edits.fill(&site, &block(&file, &site, &|indent| body.text(indent)));
                solved.push(site);
                for warning in body.solved.warnings(&body.source) {
                    output.warning(&Finding::locate(&warning, &region));
                }
                output.record("stubs", || to_json(&stub.name, &name, body));
            }
            (Ok(_), None) => errors.push(unreachable_stub(name)),
            (Err(error), _) => errors.push(Finding::locate(error, &region)),
        }
    }
    for site in unsolved.iter().filter(|site| site.context.in_macro) {
        errors.push(unreachable_stub(site.region(&file)));
    }
    for owner in solved.iter().filter_map(|site| site.context.owner.as_ref()) {
        if unsolved
            .iter()
            .all(|site| site.context.owner.as_ref() != Some(owner))
        {
            owner
                .attribute
                .iter()
                .for_each(|attribute| edits.remove(attribute.clone()));
        }
    }

    let contents = edits.apply();
    output.print(&contents);
    output.record(
        "files",
        || json!({ "file": path.to_string_lossy(), "contents": contents }),
    );
    // One mistake in a type or a helper is every stub's that reaches it.
    errors.dedup();
    errors.iter().for_each(|error| output.error(error));
    // Freeing the searches' arenas would take a noticeable part of a short run.
    std::mem::forget(results);
    Ok(())
}

fn to_json(name: &syn::Ident, region: &Region, body: &FileBody) -> Value {
    let answer = &body.solved.answer;
    let mut json = json!({
        "name": name.to_string(),
        "file": region.file.to_string_lossy(),
        "line": region.start.line,
        "column": region.start.column,
        "origin": answer.origin.name(),
        "steps": answer.steps.map(|steps| steps.0),
    });
    question::add_verdict(
        &mut json,
        answer.doubt.as_ref(),
        answer.origin == Origin::Lock,
    );
    json
}

/// The body with its lines broken for the depth that it will stand at, and moved to the margin.
fn block(file: &SourceFile, site: &Site, text: &dyn Fn(usize) -> String) -> String {
    let indent = 4 * file.depth(site.keyword);
    crate::layout::outdent(&text(indent), indent)
}

fn unreachable_stub(name: Region) -> Finding {
    Finding::new("`solve` cannot fill in a stub that a macro or `cfg_attr` writes")
        .at(name)
        .help("`cargo unstub show` prints its body")
}
