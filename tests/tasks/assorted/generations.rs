//! `generations`: how many generations a family tree records.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
struct Person {
    born: u32,
    mother: Option<Box<Person>>,
    father: Option<Box<Person>>,
}

#[helper]
fn child(born: u32, mother: Option<Person>, father: Option<Person>) -> Person {
    Person { born, mother: mother.map(Box::new), father: father.map(Box::new) }
}

#[helper]
fn elder(born: u32) -> Option<Person> {
    Some(child(born, None, None))
}

#[synthesize(examples = [
    generations(&child(1990, None, None)) == 1,
    generations(&child(1985, elder(1960), None)) == 2,
    generations(&child(1972, None, elder(1941))) == 2,
    generations(&child(2001, elder(1975), elder(1970))) == 2,
    generations(&child(2010, Some(child(1980, None, elder(1950))), elder(1978))) == 3,
    generations(&child(2015, elder(1988), Some(child(1984, elder(1955), elder(1952))))) == 3,
])]
fn generations(person: &Person) -> u32 {
    todo!()
}
