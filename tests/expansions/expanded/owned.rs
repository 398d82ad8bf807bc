//! Inputs by value: they are moved, and none of these types is `Clone`.

use unstub::Mirror;

#[derive(Mirror)]
pub enum List<T> {
    Nil,
    Cons(T, Box<List<T>>),
}

#[derive(Mirror)]
pub enum Door {
    Open,
    Shut,
    Locked { owner: String },
}

#[derive(Mirror)]
pub enum Action {
    Push,
    Lock(String),
}

pub fn append<T>(front: List<T>, back: List<T>) -> List<T> {
    match front {
        List::Nil => back,
        List::Cons(head, tail) => List::Cons(head, Box::new(append(*tail, back))),
    }
}

pub fn unzip<A, B>(pairs: List<(A, B)>) -> (List<A>, List<B>) {
    match pairs {
        List::Nil => (List::Nil, List::Nil),
        List::Cons((first, second), tail) => {
            let (left, right) = unzip(*tail);
            (
                List::Cons(first, Box::new(left)),
                List::Cons(second, Box::new(right)),
            )
        }
    }
}

pub fn with_len(word: String) -> (String, usize) {
    let len = word.len();
    (word, len)
}

pub fn step(door: Door, action: Action) -> Door {
    match (door, action) {
        (Door::Open, Action::Push) => Door::Shut,
        (Door::Shut, Action::Push) => Door::Open,
        (Door::Locked { owner }, Action::Push) | (Door::Shut, Action::Lock(owner)) => {
            Door::Locked { owner }
        }
        (door, Action::Lock(_)) => door,
    }
}

pub fn both(
    host: Option<String>,
    port: Result<u16, String>,
) -> Result<(String, u16), Option<String>> {
    match (host, port) {
        (None, _) => Err(None),
        (Some(host), Ok(port)) => Ok((host, port)),
        (Some(_), Err(error)) => Err(Some(error)),
    }
}
