//! `camel_case`: a name without its underscores, in capitals at each.

use unstub::synthesize;

#[synthesize(examples = [
    camel_case("brown") == "Brown",
    camel_case("fox_brown") == "FoxBrown",
    camel_case("apple_house_garden") == "AppleHouseGarden",
    camel_case("blue") == "Blue",
    camel_case("cloud_jump_apple") == "CloudJumpApple",
])]
fn camel_case(s: &str) -> String {
    todo!()
}
