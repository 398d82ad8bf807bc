//! `Vec` and slices: iterator chains and loops, never recursion.

use unstub::Mirror;

#[derive(Mirror)]
pub struct User {
    name: String,
    age: u8,
}

pub fn older_than(users: &[User], age: u8) -> Vec<&str> {
    users
        .iter()
        .filter(|user| user.age > age)
        .map(|user| user.name.as_str())
        .collect()
}

pub fn sort_out(rows: Vec<Result<String, String>>) -> (Vec<String>, Vec<String>) {
    let mut values = Vec::new();
    let mut errors = Vec::new();
    for row in rows {
        match row {
            Ok(value) => values.push(value),
            Err(error) => errors.push(error),
        }
    }
    (values, errors)
}

pub fn label(name: &str, count: u32) -> String {
    format!("{{{name}}}: \"{count}\"")
}
