//! Names across modules and members, and the habits of files.

use crate::project::Project;

const MODEL: &str = "\
#[path = \"elsewhere/kinds.rs\"]
mod hidden;
pub use hidden::*;
";

const KINDS: &str = "\
#[derive(Debug, PartialEq, Clone, Copy)]
pub enum Side { Left, Right, #[cfg(feature = \"middle\")] Middle }
#[derive(Debug, PartialEq)]
pub struct Step { pub side: Side, pub length: u32 }
";

const APP: &str = "\
pub mod walk;
pub mod units {
    pub fn scale(n: u32) -> u32 { n * 37 % 101 }
}
#[cfg(not(feature = \"scaled\"))]
pub fn scaled(n: u32) -> u32 { n }
#[cfg(feature = \"scaled\")]
pub fn scaled(n: u32) -> u32 { todo!() }
#[cfg(feature = \"scaled\")]
#[test]
fn scales() {
    assert_eq!([scaled(2), scaled(5), scaled(9), scaled(40)], [75, 85, 31, 67]);
}
";

const WALK: &str = "\u{feff}\
//! Schritte: é.

use shapes::Step as Move;

pub mod turn;

pub fn is_left(step: &Move) -> bool {
\t// Keep me.
\ttodo!()
}
";

const TURN: &str = "\
use super::*;

pub fn mirrored(step: Move) -> Move {
  todo!()
}
";

const TESTS: &str = "\
use app::walk::{self, turn::*};
use shapes::{Side::{self, Left as L}, Step};

fn step(side: Side, length: u32) -> Step { Step { side, length } }

#[test]
fn walks() {
    for length in [3, 18, 40] {
        assert!(walk::is_left(&step(L, length)));
        assert!(!walk::is_left(&step(Side::Right, length)));
        assert_eq!(mirrored(step(L, length)), step(Side::Right, length));
        assert_eq!(mirrored(step(Side::Right, length)), step(L, length));
    }
}
";

#[test]
fn names_are_resolved_and_only_bodies_and_imports_change() {
    let project = Project::empty("fill_workspace");
    let package = |name| format!("[package]\nname = \"{name}\"\nedition = \"2021\"\n[features]\n");
    let dependency =
        "scaled = []\n[dependencies]\nshapes = { path = \"../model\", package = \"model\" }";
    let walk = WALK.replace('\n', "\r\n");
    project.write(
        "Cargo.toml",
        "[workspace]\nmembers = [\"app\", \"model\"]\nresolver = \"2\"",
    );
    project.write(
        "rustfmt.toml",
        "use_field_init_shorthand = true\nstruct_lit_width = 0",
    );
    project.write("model/Cargo.toml", package("model") + "middle = []");
    project.write("model/src/lib.rs", MODEL);
    project.write("model/src/elsewhere/kinds.rs", KINDS);
    project.write("app/Cargo.toml", package("app") + dependency);
    project.write("app/src/lib.rs", APP);
    project.write("app/src/walk.rs", &walk);
    project.write("app/src/walk/turn.rs", TURN);
    project.write("app/tests/walks.rs", TESTS);

    project
        .unstub("fill --even-in-doubt")
        .exits(0)
        .says("Finished 2 filled\n");
    let filled = project.read("app/src/walk.rs");
    let head = walk.replace("use shapes::Step", "use shapes::Side;\r\nuse shapes::Step");
    let body = filled.strip_prefix(head.split("todo!()").next().unwrap());
    assert!(body.is_some_and(|body| body.contains("Side::")), "{filled}");
    assert!(!filled.replace("\r\n", "").contains('\n') && !filled.contains("  "));
    let turn = project.read("app/src/walk/turn.rs");
    assert!(
        turn.contains("Move {\n  ") && !turn.contains("Middle"),
        "{turn}"
    );
    assert_eq!(project.read("app/src/lib.rs"), APP);

    let line = "fill -p app --features scaled --using units::scale --even-in-doubt";
    project.unstub(line).exits(0);
    let source = project.read("app/src/lib.rs");
    assert!(
        source.contains("{\n    use crate::units::scale;\n    scale(n) + 1\n}"),
        "{source}"
    );
}
