use crate::project::{APPEND, LISTS, PICK, Project};

#[test]
fn an_ejected_crate_needs_no_unstub() {
    let project = Project::new("eject", LISTS);
    project.edit("src/lib.rs", "== [1],\n", "== [1], // Nothing in front.\n");
    let before = project.read("src/lib.rs");
    project
        .unstub("eject append --dry-run")
        .exits(0)
        .prints("-    todo!()\n+    match front {");
    assert_eq!(project.read("src/lib.rs"), before);

    project
        .unstub("eject append")
        .exits(0)
        .says("Ejected `append`");
    project
        .unstub("eject List::sum")
        .exits(0)
        .says("no stubs left");
    let after = project.read("src/lib.rs");
    assert!(
        after.contains(APPEND) && after.contains("// Nothing in front."),
        "{after}"
    );
    project.cargo("fmt --check").exits(0);

    project.edit(
        "src/lib.rs",
        "use unstub::Mirror;\n",
        "#![deny(warnings)]\n",
    );
    project.edit("src/lib.rs", "#[derive(Mirror)]\n", "");
    project.edit("Cargo.toml", "unstub =", "# unstub =");
    project
        .cargo("test --lib")
        .exits(0)
        .prints("append_examples ... ok")
        .prints("2 passed");

    project.edit(
        "src/lib.rs",
        "List::Nil => back",
        "List::Nil => { drop(back); List::Nil }",
    );
    project
        .cargo("test --lib")
        .exits(101)
        .prints("append_examples ... FAILED");
}

#[test]
fn every_other_byte_stays() {
    let before = "\u{feff}// Größe ✓\r\npub mod é {\r\n\tpub struct  Odd ; /* ñ */\r\n";
    let after = "\r\n\tpub const  LAST: u8=1; }";
    let stub = "\t#[unstub::synthesize(examples = [same('ü') == 'ü', same('a') == 'a'])]\r\n\
                \tpub fn same(c: char) -> char { todo!() } // beside";
    let project = Project::new("eject_bytes", &format!("{before}{stub}{after}"));
    project.unstub("eject same").exits(0);
    let ejected = "\tpub fn same(c: char) -> char {\r\n\t\tc\r\n\t} // beside\r\n\r\n\
                   \t#[test]\r\n\tfn same_examples() {\r\n\
                   \t\tassert_eq!(same('ü'), 'ü');\r\n\t\tassert_eq!(same('a'), 'a');\r\n\t}";
    assert_eq!(
        project.read("src/lib.rs"),
        format!("{before}{ejected}{after}")
    );
}

#[test]
fn a_type_that_the_module_does_not_import_is_imported() {
    let source = "\
pub mod signs {
    #[derive(unstub::Mirror)]
    pub enum Sign { Plus, Minus }
}
pub mod numbers {
    #[derive(unstub::Mirror)]
    pub struct Number { pub sign: crate::signs::Sign }
    #[unstub::helper]
    pub fn positive() -> Number { Number { sign: crate::signs::Sign::Plus } }
    #[unstub::helper]
    pub fn negative() -> Number { Number { sign: crate::signs::Sign::Minus } }
}
use numbers::{Number, negative, positive};
#[unstub::synthesize(examples = [is_negative(&negative()), !is_negative(&positive())])]
pub fn is_negative(number: &Number) -> bool { todo!() }
";
    let project = Project::new("eject_imports", source);
    project.unstub("eject is_negative").exits(0);
    project
        .cargo("test --lib")
        .exits(0)
        .prints("is_negative_examples ... ok");
}

#[test]
fn a_stub_that_another_calls_becomes_a_helper() {
    let caller = "
#[synthesize(examples = [bill(&[], 2) == 0, bill(&[3, 4], 3) == 21, bill(&[5], 9) == 45], using = [total])]
pub fn bill(list: &List, rate: u32) -> u32;
#[synthesize(examples = [total(&[]) == 0, total(&[5]) == 5, total(&[7, 2, 4]) == 13])]
pub fn total(list: &List) -> u32;
";
    let project = Project::new("eject_callee", &format!("{LISTS}{caller}"));
    project
        .unstub("eject total")
        .exits(0)
        .says("the stub `bill` calls it");
    assert!(
        project
            .read("src/lib.rs")
            .contains("#[unstub::helper]\npub fn total")
    );
}

#[test]
fn what_cannot_be_ejected_is_left_alone() {
    let source = format!(
        "pub mod a {{\n{PICK}}}\npub mod b {{\n{PICK}}}\n\
         macro_rules! stamp {{ () => {{\n{}}} }}\nstamp!();\n",
        PICK.replace("pick", "stamped"),
    );
    let project = Project::new("eject_refused", &source);
    project
        .unstub("eject pick")
        .exits(2)
        .says("a::pick  src/lib.rs:3")
        .says("b::pick  src/lib.rs:9");
    project
        .unstub("eject stamped")
        .exits(1)
        .says("written by a macro");

    // The test that `eject` adds would clash with one that it cannot see.
    project.edit(
        "src/lib.rs",
        "pub mod a {",
        "pub mod a { include!(\"clash.rs\");",
    );
    project.write("src/clash.rs", "pub fn pick_examples() {}\n");
    let source = project.read("src/lib.rs");
    project
        .unstub("eject a::pick")
        .exits(1)
        .says("the file is as it was");
    assert_eq!(project.read("src/lib.rs"), source);
}

#[test]
fn imports_and_pins_follow_what_is_left() {
    let source = "\
#![deny(warnings)]
use unstub::{Mirror, synthesize};

pub mod money {
    #[derive(unstub::Mirror)]
    pub struct Cents(u32);

    #[unstub::helper]
    pub fn cents(amount: u32) -> Cents {
        Cents(amount)
    }

    #[unstub::helper]
    pub fn seven() -> u32 {
        7
    }

    pub trait Area {
        fn area(&self, unused: bool) -> u32;
    }
}

use money::{Cents, cents, seven};

#[derive(Mirror)]
pub struct Rect(pub u32, pub u32);

#[synthesize]
impl money::Area for Rect {
    #[synthesize(examples = [Rect(2, seven()).area(true) == 14, Rect(5, 3).area(true) == 15, Rect(4, 9).area(false) == 36])]
    fn area(&self, unused: bool) -> u32;
}

#[synthesize(using = [cents], examples = [cost(3, 7) == cents(21), cost(5, 4) == cents(20)])]
pub fn cost(count: u32, each: u32) -> Cents;
";
    let project = Project::new("eject_tidy", source);
    project.unstub("lock").exits(0);
    project
        .unstub("eject area --dry-run")
        .exits(0)
        .prints("-[Rect::area]");
    project.unstub("eject area").exits(0);
    project.unstub("lock --check").exits(0).says("1 stub");
    project.unstub("eject cost").exits(0);
    let after = project.read("src/lib.rs");
    for line in [
        "use unstub::Mirror;",
        "use money::{Cents, cents};",
        "    use money::seven;",
    ] {
        assert!(after.lines().any(|found| found == line), "{after}");
    }
    project.cargo("check").exits(0);
    project.cargo("test --lib").exits(0).prints("2 passed");
    project.cargo("fmt --check").exits(0);
}

#[test]
fn an_import_that_other_tests_need_stays_for_them() {
    let source = "\
#![deny(warnings)]
pub mod numbers {
    #[unstub::helper]
    pub fn seven() -> u32 { 7 }
}
use numbers::seven;
use unstub::synthesize;
#[synthesize(examples = [same(seven()) == 7, same(20) == 20])]
pub fn same(n: u32) -> u32;
#[test]
fn other() { assert_eq!(seven(), 7); }
";
    let project = Project::new("eject_shared", source);
    project.unstub("eject same").exits(0);
    let after = project.read("src/lib.rs");
    assert!(
        after.contains("}\n#[cfg(test)]\nuse numbers::seven;\npub fn same"),
        "{after}"
    );
    project.cargo("check --all-targets").exits(0);
}

#[test]
fn a_renamed_crate_and_private_arguments_are_respected() {
    let source = "\
#![deny(warnings)]
#[macro_use]
extern crate other;
pub mod users {
    #[derive(other::Mirror)]
    #[mirror(crate = other)]
    pub struct User { pub age: u32, _secret: u8 }
    #[other::helper(crate = other)]
    pub fn user(age: u32) -> User { User { age, _secret: 1 } }
}
use users::{User, user};
#[synthesize(crate = other, examples = [age(user(3)) == 3, age(user(40)) == 40])]
pub fn age(user: &User) -> u32;
#[synthesize(crate = other, using = [age], examples = [sum([user(3), user(20)]) == 23, sum([user(9)]) == 9])]
pub fn sum(users: Vec<User>) -> u32;
";
    let project = Project::new("eject_renamed", source);
    project.edit(
        "Cargo.toml",
        "unstub = {",
        "other = { package = \"unstub\",",
    );
    project.unstub("eject age").exits(0);
    project.unstub("eject sum").exits(0);
    let after = project.read("src/lib.rs");
    assert!(
        after.contains("sum(vec![user(9)])") && !after.contains("macro_use"),
        "{after}"
    );
    project.cargo("test --lib").exits(0).prints("2 passed");
    project.cargo("check").exits(0);
}
