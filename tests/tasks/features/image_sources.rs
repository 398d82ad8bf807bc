//! `image_sources`: the address of every image in a post, in reading order.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
enum Block<'a> {
    Text(&'a str),
    Image { alt: &'a str, src: &'a str },
    Group(Vec<Block<'a>>),
}

use Block::{Group, Text};

#[helper]
fn image<'a>(alt: &'a str, src: &'a str) -> Block<'a> {
    Block::Image { alt, src }
}

#[synthesize(examples = [
    image_sources(&Text("hello")).is_empty(),
    image_sources(&image("a cat", "cat.png")) == vec!["cat.png"],
    image_sources(&Group(vec![image("z", "z.gif"), Text("or"), image("b", "b.jpg")]))
        == vec!["z.gif", "b.jpg"],
    image_sources(&Group(vec![Group(vec![Text("x"), image("up", "u.svg")]), image("", "d.svg")]))
        == vec!["u.svg", "d.svg"],
])]
fn image_sources<'a>(block: &Block<'a>) -> Vec<&'a str> {
    todo!()
}
