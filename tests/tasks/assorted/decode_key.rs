//! `decode_key`: the editor action bound to a key press.
use unstub::{Mirror, synthesize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Mirror)]
enum Key {
    Char(char),
    Ctrl(char),
    Escape,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Mirror)]
enum Action {
    Type(char),
    Save,
    Quit,
    Cancel,
}

#[synthesize(examples = [
    decode_key(Key::Char('a')) == Some(Action::Type('a')),
    decode_key(Key::Char('s')) == Some(Action::Type('s')),
    decode_key(Key::Ctrl('s')) == Some(Action::Save),
    decode_key(Key::Ctrl('q')) == Some(Action::Quit),
    decode_key(Key::Ctrl('c')) == Some(Action::Cancel),
    decode_key(Key::Ctrl('b')) == None,
    decode_key(Key::Ctrl('x')) == None,
    decode_key(Key::Escape) == Some(Action::Cancel),
])]
fn decode_key(key: Key) -> Option<Action> {
    todo!()
}
