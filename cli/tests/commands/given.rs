use crate::project::Project;

const SOURCE: &str = r#"#![deny(warnings)]

use unstub::{Mirror, helper, synthesize};

#[derive(Clone, Debug, PartialEq, Mirror)]
pub enum Shape {
    Dot,
    Circle(u8),
}

#[helper]
pub fn encode(shape: &Shape) -> Vec<u8> {
    match shape {
        Shape::Dot => vec![1],
        Shape::Circle(radius) => vec![2, *radius],
    }
}

#[synthesize(properties = [
    // Nothing is lost.
    |shape: Shape| decode(&encode(&shape)) == Some(shape),
    |tag: u8, size: u8| {
        // No other tag has a size.
        tag < 3 || decode(&[tag, size]).is_none()
    }, // For later versions.
])]
pub fn decode(bytes: &[u8]) -> Option<Shape> {
    todo!()
}

#[synthesize(examples = [fee(3, 70) == 215, fee(2, 95) == 195, fee(9, 40) == 365])]
pub fn fee(nights: u32, rate: u32) -> u32 {
    // Cleaning is charged once.
    let rooms: u32 = todo!();
    rooms + 5
}
"#;

#[test]
fn every_command_takes_holes_and_properties() {
    let project = Project::new("given", SOURCE);
    project
        .unstub("show")
        .exits(0)
        .prints("let rooms: u32 = nights * rate;")
        .prints("[1] => Some(Shape::Dot),");
    project
        .unstub("explain fee")
        .exits(0)
        .prints("fn hole_1(nights, rate)");
    project
        .unstub("explain decode")
        .exits(0)
        .prints("inputs: |shape: Shape|");
    project.unstub("check").exits(0);
    project.unstub("lock").exits(0);
    let origins = project
        .unstub("show --format json")
        .exits(0)
        .each_stub("origin");
    assert_eq!(origins, ["lock", "lock"]);
    project.cargo("test --lib").exits(0).prints("2 passed");

    // A pin holds only while it keeps the law.
    project.edit("src/lib.rs", "vec![1]", "vec![7]");
    project
        .unstub("show decode")
        .prints("[7] => Some(Shape::Dot),");

    project.unstub("eject fee").exits(0);
    project.unstub("eject decode").exits(0);
    let ejected = project.read("src/lib.rs");
    for comment in SOURCE.lines().filter_map(|line| line.split_once("//")) {
        assert_eq!(ejected.matches(comment.1).count(), 1, "{ejected}");
    }
    project.cargo("fmt --check").exits(0);
    project.cargo("test --lib").exits(0).prints("2 passed");
    project.edit("src/lib.rs", "[7] =>", "[8] =>");
    project
        .cargo("test --lib")
        .exits(101)
        .prints("decode_examples ... FAILED");
}

const EFFECTS: &str = r#"#![deny(warnings)]

use std::fmt;

use unstub::{Mirror, synthesize};

#[derive(Clone, Debug, PartialEq, Mirror)]
pub enum Part {
    Bolt(u32),
    Label { text: String, size: u8 },
    Spare(Box<Part>),
    Kit(Vec<Part>),
    Joint(Box<Part>, Box<Part>),
}

use Part::*;

#[derive(Clone, Debug, Default, PartialEq, Mirror)]
pub struct Order {
    pub part: Option<Part>,
    pub count: u32,
    pub note: String,
}

#[synthesize(examples = [
    bolts(&Joint(Bolt(_), Spare(Bolt(_)))) == 2,
    bolts(&Kit([Label { size: 3, .. }, Bolt(..), Bolt(4), Bolt(4)])) == 3,
])]
pub fn bolts(part: &Part) -> usize {
    todo!()
}

#[synthesize(examples = [
    doubled(Order { count: 4, .. }) == Order { count: 8, .. },
    doubled(Order { count: 7, ..Default::default() }).count == 14,
])]
pub fn doubled(order: Order) -> Order {
    Order {
        count: todo!(),
        ..order
    }
}

#[synthesize(examples = [
    { let mut kit = Kit(vec![Bolt(1), Spare(Bolt(5))]); widen(&mut kit); kit == Kit(vec![Bolt(2), Spare(Bolt(6))]) },
    { let mut pair = Joint(Label { size: 2, .. }, Bolt(7)); widen(&mut pair); pair == Joint(Label { size: 2, .. }, Bolt(8)) },
])]
pub fn widen(part: &mut Part) {
    match part {
        Bolt(size) => *size += 1,
        _ => todo!(),
    }
}

#[synthesize]
impl fmt::Display for Part {
    #[synthesize(examples = [Kit(_).to_string() == "kit", Joint(..).to_string() == "joint"])]
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Label { text, .. } => write!(out, "'{text}'"),
            _ => todo!(),
        }
    }
}
"#;

#[test]
fn blanks_and_holes_with_effects_are_ejected_as_plain_rust() {
    let project = Project::new("given_effects", EFFECTS);
    project.cargo("test --lib").exits(0).prints("4 passed");
    for stub in ["bolts", "doubled", "widen", "Part::fmt"] {
        project.unstub(&format!("eject {stub}")).exits(0);
    }
    project.cargo("fmt --check").exits(0);
    project.edit("src/lib.rs", "use unstub::Mirror;\n", "");
    project.edit("src/lib.rs", ", Mirror)]", ")]");
    project.edit("Cargo.toml", "unstub =", "# unstub =");
    project.cargo("test --lib").exits(0).prints("4 passed");
    project.edit("src/lib.rs", "Bolt(_) => 1", "Bolt(_) => 2");
    project
        .cargo("test --lib")
        .exits(101)
        .prints("bolts_examples ... FAILED");
}

#[test]
fn a_kept_expansion_still_points_at_the_written_code() {
    let source = "#[unstub::synthesize(examples = [fee(3, 70) == 210, fee(2, 95) == 190, fee(9, 40) == 360])]
pub fn fee(nights: u32, rate: u32) -> u32 {
    let total: u32 = todo!();
    if (total > 999) { 999 } else { total }
}
";
    let project = Project::new("given_kept", source);
    project.cargo("check").exits(0).says("src/lib.rs:4:8");
    project.write("src/lib.rs", format!("\n\n{source}"));
    project
        .cargo("check")
        .exits(0)
        .says("unnecessary parentheses")
        .says("src/lib.rs:6:8");
}
