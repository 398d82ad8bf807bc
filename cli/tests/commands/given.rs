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

#[synthesize(properties = [|shape: Shape| decode(&encode(&shape)) == Some(shape)])]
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
    assert_eq!(
        ejected.matches("// Cleaning is charged once.").count(),
        1,
        "{ejected}"
    );
    project.cargo("test --lib").exits(0).prints("2 passed");
    project.edit("src/lib.rs", "[7] =>", "[8] =>");
    project
        .cargo("test --lib")
        .exits(101)
        .prints("decode_examples ... FAILED");
}
