//! `fill_template`: renders a mail template, asking a closure for each field's text.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
enum Piece {
    Text(String),
    Field(u32),
    Newline,
}
use Piece::{Field, Newline};

#[helper]
fn text(s: &str) -> Piece {
    Piece::Text(s.to_string())
}

#[synthesize(examples = [
    fill_template(&[], |_| "x".to_string()) == "",
    fill_template(&[text("Hello")], |_| "x".to_string()) == "Hello",
    fill_template(&[text("Dear "), Field(2)], |_| "Ann".to_string()) == "Dear Ann",
    fill_template(&[Field(4), Newline, Field(17), text("!")], |id| id.to_string()) == "4\n17!",
    fill_template(&[Newline, text("Bye")], |id| id.to_string()) == "\nBye",
])]
fn fill_template(pieces: &[Piece], field: impl Fn(u32) -> String) -> String {
    todo!()
}
