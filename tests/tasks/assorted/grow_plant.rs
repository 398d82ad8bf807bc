//! `grow_plant`: one step of an L-system: stems lengthen and each bud becomes a forked stem.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Clone, PartialEq, Mirror)]
enum Plant {
    Bud,
    Flower,
    Stem(u32, Box<Plant>),
    Fork(Box<Plant>, Box<Plant>),
}
use Plant::{Bud, Flower};

#[helper]
fn stem(length: u32, top: Plant) -> Plant {
    Plant::Stem(length, Box::new(top))
}

#[helper]
fn fork(a: Plant, b: Plant) -> Plant {
    Plant::Fork(Box::new(a), Box::new(b))
}

#[synthesize(examples = [
    grow_plant(&Flower) == Flower,
    grow_plant(&Bud) == stem(1, fork(Bud, Bud)),
    grow_plant(&stem(4, Flower)) == stem(5, Flower),
    grow_plant(&stem(9, Bud)) == stem(10, stem(1, fork(Bud, Bud))),
    grow_plant(&fork(stem(2, Flower), Bud)) == fork(stem(3, Flower), stem(1, fork(Bud, Bud))),
])]
fn grow_plant(plant: &Plant) -> Plant {
    todo!()
}
