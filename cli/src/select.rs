//! Finds the one stub that a name on the command line means.

use std::path::Path;

use unstub_translate::diagnostic::nearest;
use unstub_translate::store::Finding;

use crate::driver::Survey;
use crate::output::Stop;
use crate::stub::Stub;

/// The stub that `name` fits. A name that fits none or several is a wrong call.
pub fn one<'a>(survey: &'a Survey, name: &str) -> Result<&'a Stub, Stop> {
    let fitting: Vec<&Stub> = survey.stubs.iter().filter(|s| fits(name, s)).collect();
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

fn fits(name: &str, stub: &Stub) -> bool {
    if let Some((file, line)) = name.rsplit_once(':')
        && let Ok(line) = line.parse::<usize>()
    {
        let (region, file) = (&stub.report.region, Path::new(file));
        let is_same = |path| region.file.canonicalize().is_ok_and(|own| own == path);
        return region.start.line == line
            && (region.file.ends_with(file) || file.canonicalize().is_ok_and(is_same));
    }
    let wanted: Vec<&str> = name.split("::").map(unraw).collect();
    if wanted.last() != Some(&unraw(stub.function_name())) {
        return false;
    }
    let path = stub.path();
    let path: Vec<&str> = path.iter().map(|segment| unraw(segment)).collect();
    match &wanted[..] {
        ["crate", rest @ ..] => path[1..] == *rest,
        _ => path.ends_with(&wanted),
    }
}

fn unraw(name: &str) -> &str {
    name.trim_start_matches("r#")
}
