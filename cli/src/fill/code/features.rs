//! Which features cargo will turn on in the members of the workspace.

use std::collections::{BTreeMap, BTreeSet};

use cargo_metadata::{Dependency, Package};

use crate::args::CargoArgs;

/// The chosen packages and the members that they depend on, by name, each with its features.
pub struct Features<'a> {
    members: &'a [Package],
    on: BTreeMap<&'a str, BTreeSet<String>>,
}

impl<'a> Features<'a> {
    pub fn resolve(members: &'a [Package], chosen: &'a [Package], args: &CargoArgs) -> Self {
        let on = BTreeMap::new();
        let mut features = Features { members, on };
        let asked = args.features.iter().flat_map(|list| list.split([',', ' ']));
        for package in chosen {
            features.include(package);
            if !args.no_default_features {
                features.enable(package, "default");
            }
            for name in package.features.keys().filter(|_| args.all_features) {
                features.enable(package, name);
            }
            for name in asked.clone() {
                let own = name.strip_prefix(&format!("{}/", package.name));
                features.enable(package, own.unwrap_or(name));
            }
        }
        features
    }

    /// The features of a package, or `None` if it is not built.
    pub fn of(&self, package: &Package) -> Option<&BTreeSet<String>> {
        self.on.get(package.name.as_str())
    }

    pub fn member(&self, dependency: &Dependency) -> Option<&'a Package> {
        let is_it = |member: &&Package| member.manifest_path.parent() == dependency.path.as_deref();
        self.members.iter().find(is_it)
    }

    fn include(&mut self, package: &'a Package) {
        if self.of(package).is_none() {
            self.on.insert(&package.name, BTreeSet::new());
            for dependency in package.dependencies.iter().filter(|d| !d.optional) {
                self.depend_on(dependency);
            }
        }
    }

    fn depend_on(&mut self, dependency: &Dependency) -> Option<&'a Package> {
        let member = self.member(dependency)?;
        self.include(member);
        let default = dependency.uses_default_features.then_some("default");
        for name in dependency.features.iter().map(|f| &**f).chain(default) {
            self.enable(member, name);
        }
        Some(member)
    }

    /// Follows one entry of a `[features]` list: `name`, `dep:name` or `name/feature`.
    fn enable(&mut self, package: &'a Package, entry: &str) {
        let (name, inner) = entry.split_once('/').unwrap_or((entry, ""));
        if let Some(implied) = package.features.get(name)
            && let Some(on) = self.on.get_mut(package.name.as_str())
            && on.insert(name.to_owned())
        {
            implied.iter().for_each(|entry| self.enable(package, entry));
        }
        if name.starts_with("dep:") || !inner.is_empty() {
            let name = name.trim_start_matches("dep:").trim_end_matches('?');
            let is_it = |d: &&Dependency| d.rename.as_ref().unwrap_or(&d.name) == name;
            let dependency = package.dependencies.iter().find(is_it);
            if let Some(member) = dependency.and_then(|d| self.depend_on(d)) {
                self.enable(member, inner);
            }
        }
    }
}
