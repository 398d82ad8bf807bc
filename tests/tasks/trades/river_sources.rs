//! `river_sources`: the springs that feed a river, from left to right.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
enum River {
    Spring { name: String, flow: u32 },
    Dam { upstream: Box<River>, open: bool },
    Confluence(Vec<River>),
}

#[helper]
fn spring(name: &str, flow: u32) -> River {
    River::Spring {
        name: name.into(),
        flow,
    }
}

#[synthesize(examples = [
    river_sources(&spring("Ash", 4)) == ["Ash"],
    river_sources(&River::Dam { upstream: spring("Elm", 9), open: false }) == [],
    river_sources(&River::Dam { upstream: River::Confluence(vec![spring("Oak", 2), spring("Yew", 0)]), open: true }) == ["Oak", "Yew"],
    river_sources(&River::Confluence(vec![spring("Fir", 1), River::Dam { upstream: spring("Bay", 6), open: false }, River::Confluence(vec![spring("Box", 3)])])) == ["Fir", "Box"],
])]
fn river_sources(river: &River) -> Vec<String> {
    todo!()
}
