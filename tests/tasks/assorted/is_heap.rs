//! `is_heap`: whether no job in a priority heap is more urgent than a limit or its parent.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
enum Heap {
    Empty,
    Job(u32, Box<Heap>, Box<Heap>),
}
use Heap::Empty;

#[helper]
fn job(urgency: u32, a: Heap, b: Heap) -> Heap {
    Heap::Job(urgency, Box::new(a), Box::new(b))
}

#[helper]
fn last(urgency: u32) -> Heap {
    job(urgency, Empty, Empty)
}

#[synthesize(examples = [
    is_heap(&Empty, 3),
    is_heap(&last(5), 5),
    !is_heap(&last(6), 5),
    is_heap(&job(9, last(4), last(7)), 20),
    !is_heap(&job(9, last(12), last(7)), 20),
    !is_heap(&job(9, last(4), last(15)), 20),
    is_heap(&job(8, job(8, last(2), Empty), last(3)), 10),
    !is_heap(&job(8, job(4, Empty, last(6)), last(3)), 10),
])]
fn is_heap(heap: &Heap, limit: u32) -> bool {
    todo!()
}
