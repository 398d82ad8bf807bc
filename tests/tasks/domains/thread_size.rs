//! `thread_size`: how many comments a forum thread shows, leaving out deleted ones.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
struct Thread {
    locked: bool,
    comments: Vec<Comment>,
}

#[derive(Debug, Mirror)]
enum Comment {
    Posted { votes: i32, replies: Thread },
    Deleted { replies: Thread },
}

#[helper]
fn thread(locked: bool, comments: Vec<Comment>) -> Thread {
    Thread { locked, comments }
}

#[helper]
fn posted(votes: i32, replies: Vec<Comment>) -> Comment {
    Comment::Posted { votes, replies: thread(false, replies) }
}

#[helper]
fn deleted(replies: Vec<Comment>) -> Comment {
    Comment::Deleted { replies: thread(true, replies) }
}

#[synthesize(examples = [
    thread_size(&thread(false, vec![])) == 0,
    thread_size(&thread(true, vec![posted(14, vec![])])) == 1,
    thread_size(&thread(false, vec![posted(8, vec![]), deleted(vec![]), posted(-3, vec![])])) == 2,
    thread_size(&thread(false, vec![deleted(vec![posted(5, vec![]), posted(9, vec![])])])) == 2,
    thread_size(&thread(false, vec![
        posted(20, vec![posted(6, vec![posted(2, vec![])]), posted(7, vec![])]), posted(4, vec![]),
    ])) == 5,
])]
fn thread_size(root: &Thread) -> usize {
    todo!()
}
