//! `phrase_text`: the words of a parsed noun phrase, in reading order.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
enum Noun {
    Word(String),
    Described(String, Box<Noun>),
    Relative(Box<Noun>, Box<Verb>),
}

#[derive(Debug, Mirror)]
enum Verb {
    Alone(String),
    WithObject(String, Noun),
}

#[helper]
fn noun(word: &str) -> Noun {
    Noun::Word(word.to_string())
}

#[helper]
fn adj(word: &str, rest: Noun) -> Noun {
    Noun::Described(word.to_string(), Box::new(rest))
}

#[helper]
fn that(subject: Noun, verb: &str, object: Option<Noun>) -> Noun {
    let verb = match object {
        None => Verb::Alone(verb.to_string()),
        Some(object) => Verb::WithObject(verb.to_string(), object),
    };
    Noun::Relative(Box::new(subject), Box::new(verb))
}

#[synthesize(examples = [
    phrase_text(&noun("cats")) == "cats",
    phrase_text(&adj("big", adj("red", noun("buses")))) == "big red buses",
    phrase_text(&that(noun("dogs"), "bark", None)) == "dogs that bark",
    phrase_text(&that(noun("owls"), "eat", Some(noun("mice")))) == "owls that eat mice",
    phrase_text(&that(adj("old", noun("men")), "like", Some(that(noun("birds"), "sing", None))))
        == "old men that like birds that sing",
])]
fn phrase_text(phrase: &Noun) -> String {
    todo!()
}
