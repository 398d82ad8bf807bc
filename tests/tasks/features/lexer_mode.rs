//! `lexer_mode`: the mode of a line scanner after one more character.
use unstub::{Mirror, synthesize};

#[derive(Debug, Clone, Copy, PartialEq, Mirror)]
enum Mode {
    Code,
    Text,
    Escape,
    Comment,
}

#[synthesize(examples = [
    lexer_mode(Mode::Code, '"') == Mode::Text,
    lexer_mode(Mode::Code, '#') == Mode::Comment,
    lexer_mode(Mode::Code, '\\') == Mode::Code,
    lexer_mode(Mode::Text, '"') == Mode::Code,
    lexer_mode(Mode::Text, '\\') == Mode::Escape,
    lexer_mode(Mode::Text, '#') == Mode::Text,
    lexer_mode(Mode::Escape, '"') == Mode::Text,
    lexer_mode(Mode::Escape, 'n') == Mode::Text,
    lexer_mode(Mode::Comment, '\n') == Mode::Code,
    lexer_mode(Mode::Comment, '"') == Mode::Comment,
])]
fn lexer_mode(mode: Mode, next: char) -> Mode {
    todo!()
}
