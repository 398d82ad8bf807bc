//! `ready_to_merge`: whether a change is out of draft, approved, and blocked by nobody.
use unstub::{Mirror, synthesize};

#[derive(Debug, Clone, Copy, PartialEq, Mirror)]
enum Review {
    Approve,
    Comment,
    Block,
}

#[derive(Debug, Mirror)]
struct Change {
    draft: bool,
    reviews: Vec<Review>,
}

use Review::{Approve, Block, Comment};

#[synthesize(examples = [
    ready_to_merge(&Change { draft: false, reviews: vec![Approve] }),
    !ready_to_merge(&Change { draft: true, reviews: vec![Approve] }),
    !ready_to_merge(&Change { draft: false, reviews: vec![] }),
    !ready_to_merge(&Change { draft: false, reviews: vec![Comment, Comment] }),
    ready_to_merge(&Change { draft: false, reviews: vec![Comment, Approve, Comment] }),
    !ready_to_merge(&Change { draft: false, reviews: vec![Approve, Block, Approve] }),
    !ready_to_merge(&Change { draft: false, reviews: vec![Block, Approve] }),
    ready_to_merge(&Change { draft: false, reviews: vec![Approve, Approve] }),
])]
fn ready_to_merge(change: &Change) -> bool {
    todo!()
}
