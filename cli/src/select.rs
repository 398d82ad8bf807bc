//! Finds the one stub that a name on the command line means.

use std::path::Path;

use unstub_translate::diagnostic::nearest;
use unstub_translate::store::{Finding, Region};

use crate::driver::Survey;
use crate::output::Stop;
use crate::stub::Stub;

/// The stub that `name` fits. A name that fits none or several is a wrong call.
pub fn one<'a>(survey: &'a Survey, name: &str) -> Result<&'a Stub, Stop> {
    let is_meant = |stub: &&Stub| {
        fits(name, &stub.report.region, stub.function_name(), &|| {
            stub.path()
        })
    };
    let fitting: Vec<&Stub> = survey.stubs.iter().filter(is_meant).collect();
    match fitting[..] {
        [stub] => Ok(stub),
        [] if !survey.compiled => Err(Finding::new(format!("no solved stub is named `{name}`"))
            .help("mend the errors above first")
            .into()),
        [] => {
            let unknown = Finding::new(format!("no stub is named `{name}`"));
            let names = survey
                .stubs
                .iter()
                .flat_map(|s| [s.name(), s.function_name()]);
            Err(Stop::WrongCall(
                unknown.help(match nearest(name, names) {
                    Some(near) => format!("did you mean `{near}`?"),
                    None => "`cargo unstub show` lists the stubs; \
                         one behind a feature needs `--features`"
                        .into(),
                }),
            ))
        }
        _ => {
            let mut choices = String::from("give one of these paths or places:");
            for stub in &fitting {
                choices += &format!("\n  {}  {}", stub.path().join("::"), stub.place());
            }
            let message = format!("`{name}` fits {} stubs", fitting.len());
            Err(Stop::WrongCall(Finding::new(message).help(choices)))
        }
    }
}

/// Whether `name` fits the function `own` at `region`, whose path starts with its package.
pub fn fits(name: &str, region: &Region, own: &str, path: &dyn Fn() -> Vec<String>) -> bool {
    if let Some((file, line)) = name.rsplit_once(':')
        && let Ok(line) = line.parse::<usize>()
    {
        let file = Path::new(file);
        let is_same = |path| region.file.canonicalize().is_ok_and(|own| own == path);
        return region.start.line == line
            && (region.file.ends_with(file) || file.canonicalize().is_ok_and(is_same));
    }
    let wanted: Vec<&str> = name.split("::").map(unraw).collect();
    if wanted.last() != Some(&unraw(own)) {
        return false;
    }
    let path = path();
    let path: Vec<&str> = path.iter().map(|segment| unraw(segment)).collect();
    match &wanted[..] {
        ["crate", rest @ ..] => path[1..] == *rest,
        _ => path.ends_with(&wanted),
    }
}

fn unraw(name: &str) -> &str {
    name.trim_start_matches("r#")
}
