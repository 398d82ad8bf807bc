//! `dotted`: a number with dots for its dashes.

use unstub::synthesize;

#[synthesize(examples = [
    dotted("721-130-723") == "721.130.723",
    dotted("764-194-384") == "764.194.384",
    dotted("948-700-865") == "948.700.865",
    dotted("430-252-578") == "430.252.578",
    dotted("861-929-416") == "861.929.416",
])]
fn dotted(s: &str) -> String {
    todo!()
}
