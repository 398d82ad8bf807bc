//! `find_subcommand`: the first subcommand that has the given name or alias.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, PartialEq, Mirror)]
struct Subcommand {
    name: String,
    aliases: Vec<String>,
}

#[helper]
fn cmd(name: &str, aliases: Vec<String>) -> Subcommand {
    Subcommand { name: name.into(), aliases }
}

#[helper]
fn s(text: &str) -> String {
    text.to_string()
}

#[synthesize(examples = [
    find_subcommand(&[], &s("run")) == None,
    find_subcommand(&[cmd("run", vec![s("r")])], &s("test")) == None,
    find_subcommand(&[cmd("new", vec![]), cmd("add", vec![]), cmd("doc", vec![])], &s("add"))
        == Some(&cmd("add", vec![])),
    find_subcommand(&[cmd("new", vec![s("n")]), cmd("remove", vec![s("del"), s("rm")])], &s("rm"))
        == Some(&cmd("remove", vec![s("del"), s("rm")])),
    find_subcommand(&[cmd("build", vec![s("b")]), cmd("b", vec![])], &s("b"))
        == Some(&cmd("build", vec![s("b")])),
])]
fn find_subcommand<'a>(commands: &'a [Subcommand], word: &String) -> Option<&'a Subcommand> {
    todo!()
}
