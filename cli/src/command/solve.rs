//! `cargo unstub solve`.

use std::path::Path;

use proc_macro2::Span;
use serde_json::json;
use unstub_translate::pipeline::solve_file;
use unstub_translate::store::{Finding, Region, Store};

use crate::output::{Output, Stop};
use crate::source::{Edits, Site, SourceFile, position_of, start_of};

pub fn run(path: &Path, output: &mut Output) -> Result<(), Stop> {
    let file = SourceFile::read(path)?;
    let region = |span: Span| Region {
        file: path.into(),
        start: start_of(span),
        end: position_of(span.end()),
    };
    // As for rustc, a string of several lines is the same whatever the line endings.
    let results = solve_file(&file.text.replace("\r\n", "\n"), &Store::for_file(path))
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
                if let Some(doubt) = &body.solved.answer.doubt {
                    output.warning(&Finding::locate(&doubt.warning(&stub.name), &region));
                }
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

/// The body with its lines broken for the depth that it will stand at, and moved to the margin.
fn block(file: &SourceFile, site: &Site, text: &dyn Fn(usize) -> String) -> String {
    let indent = 4 * file.depth(site.keyword);
    text(indent).replace(&format!("\n{:indent$}", ""), "\n")
}

fn unreachable_stub(name: Region) -> Finding {
    Finding::new("`solve` cannot fill in a stub that a macro or `cfg_attr` writes")
        .at(name)
        .help("`cargo unstub show` prints its body")
}
