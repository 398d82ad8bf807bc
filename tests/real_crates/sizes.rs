//! Large inputs, under the default `recursion_limit`.

use crate::workspace::Workspace;

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|index| line(index) + "\n").collect()
}

fn run(name: &str, code: &str, tests: usize) {
    let workspace = Workspace::package(name);
    workspace.write(
        "src/main.rs",
        &format!("use unstub::{{Mirror, synthesize}};\n{code}"),
    );
    workspace.run_and_test(&format!("--bin {name}"), tests);
}

#[test]
fn an_enum_of_200_variants() {
    let variants = lines(200, |n| format!("Case{n}(u32),"));
    let examples = lines(200, |n| format!("payload(Case{n}({0})) == {0},", n * 7 + 3));
    let checks = lines(200, |n| {
        format!("assert_eq!(payload(&Wide::Case{n}(5000)), 5000);")
    });
    let code = format!(
        "#[derive(Mirror)] enum Wide {{ {variants} }}
        use Wide::*;
        #[synthesize(examples = [{examples}])] fn payload(wide: &Wide) -> u32;
        fn main() {{ {checks} }}"
    );
    run("wide_enum", &code, 1);
}

#[test]
fn a_file_of_100_stubs() {
    let stubs = lines(100, |n| {
        format!(
            "#[synthesize(examples = [get{n}(Slot::Full(4), 9) == 4, get{n}(Slot::Full(8), 3) == 8, \
                 get{n}(Slot::Empty, {0}) == {0}, get{n}(Slot::Empty, 6) == 6])] fn get{n}(slot: Slot, default: u32) -> u32;",
            n + 10
        )
    });
    let checks = lines(100, |n| {
        format!("assert_eq!([get{n}(Slot::Full(1), 2), get{n}(Slot::Empty, 2)], [1, 2]);")
    });
    let code = format!(
        "#[derive(Mirror)] enum Slot {{ Empty, Full(u32) }} {stubs} fn main() {{ {checks} }}"
    );
    run("many_stubs", &code, 100);
}

/// Each type leads to the next and back to the first, which is the longest way round.
#[test]
fn fifty_mutually_recursive_types() {
    let types = lines(50, |n| {
        let next = (n + 1) % 50;
        format!(
            "#[derive(Mirror)] enum Node{n} {{ Leaf(u32), Next(Box<Node{next}>), Back(Vec<Node0>) }}"
        )
    });
    let code = format!(
        "{types}
        #[synthesize(examples = [
            leaf(Node0::Leaf(4)) == Some(4),
            leaf(Node0::Leaf(9)) == Some(9),
            leaf(Node0::Next(Node1::Leaf(2))) == None,
            leaf(Node0::Back(vec![Node0::Leaf(7)])) == None,
        ])]
        fn leaf(node: &Node0) -> Option<u32>;
        fn main() {{ assert_eq!(leaf(&Node0::Leaf(30)), Some(30)); }}"
    );
    run("deep_types", &code, 1);
}
