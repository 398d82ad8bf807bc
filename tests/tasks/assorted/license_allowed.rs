//! `license_allowed`: whether a licence expression can be met with the approved licences.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
enum License {
    Id(String),
    Either(Box<License>, Box<License>),
    Both(Box<License>, Box<License>),
}

#[helper]
fn id(name: &str) -> License {
    License::Id(name.to_string())
}

#[helper]
fn or(a: License, b: License) -> License {
    License::Either(Box::new(a), Box::new(b))
}

#[helper]
fn and(a: License, b: License) -> License {
    License::Both(Box::new(a), Box::new(b))
}

#[synthesize(examples = [
    license_allowed(&id("MIT"), &|name| name == "MIT"),
    !license_allowed(&id("GPL"), &|name| name == "MIT"),
    license_allowed(&or(id("GPL"), id("MIT")), &|name| name == "MIT"),
    license_allowed(&or(id("ISC"), id("GPL")), &|name| name != "GPL"),
    !license_allowed(&or(id("GPL"), id("MPL")), &|name| name == "MIT"),
    !license_allowed(&and(id("MIT"), id("GPL")), &|name| name != "GPL"),
    !license_allowed(&and(id("GPL"), id("MIT")), &|name| name != "GPL"),
    license_allowed(&and(or(id("GPL"), id("ISC")), id("MIT")), &|name| name != "GPL"),
])]
fn license_allowed(license: &License, approved: &dyn Fn(&str) -> bool) -> bool {
    todo!()
}
