//! From cargo's packages and targets to crates that know one another's names.

use std::rc::Rc;

use cargo_metadata::{DependencyKind, Edition, Package, Target};

use super::features::Features;
use super::{Cfg, Code, Crate, ScopeId};
use crate::args::CargoArgs;

impl Code {
    /// Reads the targets of the chosen packages, and the libraries of the members that they use.
    pub fn read(members: &[Package], chosen: &[Package], args: &CargoArgs) -> Self {
        let mut code = Code::default();
        let features = Features::resolve(members, chosen, args);
        let platform = Cfg::of_platform(args.target.as_deref());
        let mut roots = Vec::new();
        for package in members {
            let Some(on) = features.of(package) else {
                continue;
            };
            let cfg = platform.with_features(on);
            for target in &package.targets {
                let is_chosen = chosen.contains(package) && is_wanted(target, args);
                let is_built = target.required_features.iter().all(|f| on.contains(f));
                if is_built && (is_chosen || is_library(target)) {
                    roots.push((package, target, code.add(package, target, &cfg, is_chosen)));
                }
            }
        }
        for &(package, target, root) in &roots {
            let dependencies = package.dependencies.iter();
            let dependencies = dependencies.filter(|d| d.kind != DependencyKind::Build);
            let mut others = Vec::from_iter(
                dependencies.filter_map(|d| Some((features.member(d)?, d.rename.as_ref()))),
            );
            others.push((package, None));
            for (other, rename) in others {
                let mut libraries = roots.iter().filter(|found| is_library(found.1));
                let Some(&(_, library, theirs)) = libraries.find(|found| found.0.id == other.id)
                else {
                    continue;
                };
                let name = rename.unwrap_or(&library.name).replace('-', "_");
                if let Some(doctests) = code.crates[&root].doctest_root {
                    code.scopes.add_extern(doctests, &name, theirs);
                }
                if target != library {
                    code.scopes.add_extern(root, &name, theirs);
                }
            }
        }
        for (_, target, root) in roots {
            code.load_root(root, target.src_path.as_std_path(), target.is_test());
        }
        code.scopes.resolve_imports();
        code
    }

    fn add(&mut self, package: &Package, target: &Target, cfg: &Cfg, is_chosen: bool) -> ScopeId {
        let is_oldest = target.edition == Edition::E2015;
        let mut krate = Crate {
            package: package.name.to_string(),
            edition: target.edition.as_str(),
            is_no_std: false,
            is_chosen,
            runs_tests: false,
            doctest_root: None,
            cfg: cfg.clone(),
        };
        if is_chosen && target.doctest && is_library(target) {
            let root = self.scopes.add_root(is_oldest);
            self.crates.insert(root, Rc::new(krate.clone()));
            krate.doctest_root = Some(root);
            krate.cfg = krate.cfg.with("doctest");
        }
        if is_chosen && target.test {
            krate.runs_tests = true;
            krate.cfg = krate.cfg.with("test");
        }
        let root = self.scopes.add_root(is_oldest);
        self.crates.insert(root, Rc::new(krate));
        root
    }
}

fn is_library(target: &Target) -> bool {
    let others = [
        Target::is_bin,
        Target::is_test,
        Target::is_example,
        Target::is_bench,
        Target::is_custom_build,
    ];
    !others.iter().any(|is_other| is_other(target))
}

fn is_wanted(target: &Target, args: &CargoArgs) -> bool {
    match (is_library(target), target.is_bin()) {
        (true, _) => args.lib || !args.bins,
        (_, true) => args.bins || !args.lib,
        _ => target.test && !args.lib && !args.bins,
    }
}
