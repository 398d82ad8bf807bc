//! The packages that a command works on.

use std::path::PathBuf;

use cargo_metadata::{MetadataCommand, Package};
use unstub_translate::diagnostic::nearest;
use unstub_translate::store::Finding;

use crate::args::CargoArgs;
use crate::output::Stop;

/// The members that `-p`, `--workspace` and `--exclude` choose, as cargo would choose them.
pub fn chosen_packages(args: &CargoArgs) -> Result<Vec<Package>, Stop> {
    let mut command = MetadataCommand::new();
    if let Some(manifest) = &args.manifest_path {
        command.manifest_path(manifest);
    }
    let metadata = command.no_deps().exec().map_err(|error| {
        Stop::WrongCall(Finding::new(match error {
            cargo_metadata::Error::CargoMetadata { stderr } => {
                stderr.trim().trim_start_matches("error: ").to_owned()
            }
            other => other.to_string(),
        }))
    })?;
    let members = metadata.workspace_packages();
    for spec in &args.package {
        if !members.iter().any(|package| fits(spec, package)) {
            let unknown = Finding::new(format!("the workspace has no package `{spec}`"));
            let names = members.iter().map(|package| package.name.as_str());
            return Err(Stop::WrongCall(match nearest(spec, names) {
                Some(near) => unknown.help(format!("did you mean `{near}`?")),
                None => unknown,
            }));
        }
    }
    let named = |specs: &[String], package: &Package| specs.iter().any(|spec| fits(spec, package));
    let chosen = members.into_iter().filter(|package| {
        if args.workspace {
            !named(&args.exclude, package)
        } else if args.package.is_empty() {
            metadata.workspace_default_members.contains(&package.id)
        } else {
            named(&args.package, package)
        }
    });
    Ok(chosen.cloned().collect())
}

/// The folder of a package's `Cargo.toml`.
pub fn root(package: &Package) -> PathBuf {
    let manifest = &package.manifest_path;
    manifest.parent().unwrap_or(manifest).into()
}

fn fits(spec: &str, package: &Package) -> bool {
    let (pattern, version) = spec.split_once('@').unwrap_or((spec, ""));
    spec == package.id.repr
        || (glob(pattern, &package.name) && package.version.to_string().starts_with(version))
}

fn glob(pattern: &str, name: &str) -> bool {
    let Some((prefix, rest)) = pattern.split_once('*') else {
        return pattern == name;
    };
    name.strip_prefix(prefix).is_some_and(|tail| {
        let mut endings = (0..=tail.len()).filter_map(|start| tail.get(start..));
        endings.any(|ending| glob(rest, ending))
    })
}

#[test]
fn a_star_stands_for_any_text() {
    assert!(glob("app-*", "app-core") && glob("*-c*e", "app-core") && glob("app*", "app"));
    assert!(!glob("app", "app-core") && !glob("*-cli", "app-core"));
}
