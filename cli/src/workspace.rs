//! The packages that a command works on.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use cargo_metadata::{Metadata, MetadataCommand, Package};
use unstub_translate::diagnostic::nearest;
use unstub_translate::store::Finding;

use crate::args::CargoArgs;
use crate::output::Stop;

/// The cargo that started this program.
pub fn cargo() -> Command {
    Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()))
}

/// The workspace, without its dependencies.
pub fn metadata(args: &CargoArgs) -> Result<Metadata, Stop> {
    let mut command = MetadataCommand::new();
    if let Some(manifest) = &args.manifest_path {
        command.manifest_path(manifest);
    }
    command.no_deps().exec().map_err(|error| {
        Stop::WrongCall(match error {
            cargo_metadata::Error::CargoMetadata { stderr } => complaint(&stderr),
            other => Finding::new(other.to_string()),
        })
    })
}

/// The members that `-p`, `--workspace` and `--exclude` choose.
pub fn chosen_packages(args: &CargoArgs) -> Result<Vec<Package>, Stop> {
    chosen_among(&metadata(args)?, args)
}

/// Like [`chosen_packages`], for a caller that has the metadata.
pub fn chosen_among(metadata: &Metadata, args: &CargoArgs) -> Result<Vec<Package>, Stop> {
    let mut members = metadata.workspace_packages();
    let named = |spec: &String| members.iter().any(|member| member.name.as_str() == spec);
    if args.package.iter().chain(&args.exclude).all(named) {
        members.retain(|member| match (args.workspace, &args.package[..]) {
            (true, _) => !args.exclude.contains(&member.name),
            (false, []) => metadata.workspace_default_members.contains(&member.id),
            (false, names) => names.contains(&member.name),
        });
        return Ok(members.into_iter().cloned().collect());
    }
    let lines = resolve(args).map_err(|unknown| {
        let names = || members.iter().map(|member| member.name.as_str());
        let mut specs = args.package.iter();
        Stop::WrongCall(match specs.find_map(|spec| nearest(spec, names())) {
            Some(near) => unknown.help(format!("did you mean `{near}`?")),
            None => unknown,
        })
    })?;
    let member = |line: &str| {
        let is_it = |it: &&&Package| line.starts_with(&format!("{} v{} (", it.name, it.version));
        let outsider = || Finding::new(format!("`{line}` is not a member of the workspace"));
        let found = members.iter().find(is_it).map(|&member| member.clone());
        found.ok_or_else(|| Stop::WrongCall(outsider()))
    };
    let lines = lines.lines().filter(|line| !line.is_empty());
    lines.map(member).collect()
}

/// Has cargo list the packages that versions, globs and URLs stand for.
fn resolve(args: &CargoArgs) -> Result<String, Finding> {
    let mut tree = cargo();
    tree.args(["tree", "--quiet", "--color=never", "--depth=0"]);
    tree.args(["--prefix=none", "--format={p}"]);
    tree.args(args.for_resolving());
    tree.args(args.workspace.then_some("--workspace"));
    tree.args(args.package.iter().map(|it| format!("--package={it}")));
    tree.args(args.exclude.iter().map(|it| format!("--exclude={it}")));
    let listed = tree.output();
    let listed = listed.map_err(|error| Finding::new(format!("cannot run cargo: {error}")))?;
    match listed.status.success() {
        true => Ok(String::from_utf8_lossy(&listed.stdout).into_owned()),
        false => Err(complaint(&String::from_utf8_lossy(&listed.stderr))),
    }
}

fn complaint(stderr: &str) -> Finding {
    Finding::new(stderr.trim().trim_start_matches("error: "))
}

/// The folder of a package's `Cargo.toml`.
pub fn root(package: &Package) -> PathBuf {
    let manifest = &package.manifest_path;
    manifest.parent().unwrap_or(manifest).into()
}

/// Whether the package may be published, and its `include` or `exclude` leaves out `file`.
pub fn is_published_without(package: &Package, file: &str) -> bool {
    let manifest = fs::read_to_string(&package.manifest_path).unwrap_or_default();
    let chooses_files = manifest.contains("include") || manifest.contains("exclude");
    if !chooses_files || package.publish.as_ref().is_some_and(Vec::is_empty) {
        return false;
    }
    let mut list = cargo();
    list.args(["package", "--list", "--allow-dirty", "--offline"]);
    list.arg("--manifest-path").arg(&package.manifest_path);
    list.output().is_ok_and(|listed| {
        let files = String::from_utf8_lossy(&listed.stdout);
        listed.status.success() && files.lines().all(|line| line != file)
    })
}
