//! `rope_len`: the length in bytes of a text editor's rope.
use std::rc::Rc;
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
enum Rope {
    Empty,
    Chunk(String),
    Concat(Rc<Rope>, Rc<Rope>),
}

#[helper]
fn chunk(text: &str) -> Rope {
    Rope::Chunk(text.to_string())
}

#[helper]
fn concat(a: Rope, b: Rope) -> Rope {
    Rope::Concat(Rc::new(a), Rc::new(b))
}

#[synthesize]
impl Rope {
    #[synthesize(examples = [
        Rope::Empty.byte_len() == 0,
        chunk("hello").byte_len() == 5,
        concat(chunk("fn "), chunk("main() {}")).byte_len() == 12,
        concat(concat(chunk("ab"), Rope::Empty), concat(chunk("cdef"), chunk("g"))).byte_len() == 7,
    ])]
    fn byte_len(&self) -> usize {
        todo!()
    }
}
