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

#[unstub::synthesize(examples = [
    append([], [1]) == [1],
    append([1, 2], [3, 4]) == [1, 2, 3, 4],
])]
pub fn append<T>(front: List<T>, back: List<T>) -> List<T> {
    todo!()
}

#[unstub::synthesize(examples = [
    unzip([]) == ([], []),
    unzip([(1, 'a')]) == ([1], ['a']),
    unzip([(2, 'b'), (3, 'c')]) == ([2, 3], ['b', 'c']),
])]
pub fn unzip<A, B>(pairs: List<(A, B)>) -> (List<A>, List<B>) {
    todo!()
}

#[unstub::synthesize(examples = [
    with_len("abc") == ("abc", 3),
    with_len("hello") == ("hello", 5),
])]
pub fn with_len(word: String) -> (String, usize) {
    todo!()
}

#[unstub::synthesize(examples = [
    step(Door::Open, Action::Push) == Door::Shut,
    step(Door::Shut, Action::Push) == Door::Open,
    step(Door::Locked { owner: "al" }, Action::Push) == Door::Locked { owner: "al" },
    step(Door::Open, Action::Lock("bo")) == Door::Open,
    step(Door::Shut, Action::Lock("cy")) == Door::Locked { owner: "cy" },
    step(Door::Shut, Action::Lock("fay")) == Door::Locked { owner: "fay" },
    step(Door::Locked { owner: "di" }, Action::Lock("ed")) == Door::Locked { owner: "di" },
])]
pub fn step(door: Door, action: Action) -> Door {
    todo!()
}

#[unstub::synthesize(examples = [
    both(None, Ok(1)) == Err(None),
    both(None, Err("x")) == Err(None),
    both(Some("a"), Err("y")) == Err(Some("y")),
    both(Some("b"), Ok(2)) == Ok(("b", 2)),
    both(Some("c"), Ok(5)) == Ok(("c", 5)),
])]
pub fn both(
    host: Option<String>,
    port: Result<u16, String>,
) -> Result<(String, u16), Option<String>> {
    todo!()
}
