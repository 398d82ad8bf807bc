//! `Vec` and slices: iterator chains and loops, never recursion.

use unstub::Mirror;

#[derive(Mirror)]
pub struct User {
    name: String,
    age: u8,
}

#[unstub::synthesize(examples = [
    older_than([], 3) == [],
    older_than([User { name: "al", age: 30 }, User { name: "bo", age: 9 }, User { name: "cy", age: 18 }], 18) == ["al"],
    older_than([User { name: "di", age: 5 }, User { name: "ed", age: 7 }, User { name: "fay", age: 6 }], 5) == ["ed", "fay"],
    older_than([User { name: "gus", age: 41 }, User { name: "hal", age: 2 }, User { name: "ivy", age: 64 }], 40) == ["gus", "ivy"],
    older_than([User { name: "jo", age: 12 }], 12) == [],
    older_than([User { name: "kit", age: 8 }, User { name: "lou", age: 77 }], 1) == ["kit", "lou"],
])]
pub fn older_than(users: &[User], age: u8) -> Vec<&str> {
    todo!()
}

#[unstub::synthesize(examples = [
    sort_out([]) == ([], []),
    sort_out([Ok("a"), Err("b"), Ok("c")]) == (["a", "c"], ["b"]),
    sort_out([Err("d"), Err("e"), Ok("f")]) == (["f"], ["d", "e"]),
])]
pub fn sort_out(rows: Vec<Result<String, String>>) -> (Vec<String>, Vec<String>) {
    todo!()
}

#[unstub::synthesize(examples = [
    label("x", 1) == "{x}: \"1\"",
    label("rate", 25) == "{rate}: \"25\"",
])]
pub fn label(name: &str, count: u32) -> String {
    todo!()
}
