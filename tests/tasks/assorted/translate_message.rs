//! `translate_message`: a message's text in a locale or in the first fallback that has it.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
struct Locale {
    messages: Vec<(u32, String)>,
    fallback: Option<Box<Locale>>,
}

#[helper]
fn locale(messages: &[(u32, &str)], fallback: Option<Locale>) -> Locale {
    Locale {
        messages: messages.iter().map(|(id, text)| (*id, text.to_string())).collect(),
        fallback: fallback.map(Box::new),
    }
}

#[helper]
fn swiss() -> Locale {
    let english = locale(&[(4, "yes"), (7, "street"), (9, "help")], None);
    locale(&[(7, "Strasse")], Some(locale(&[(4, "ja"), (7, "Weg")], Some(english))))
}

#[synthesize(examples = [
    translate_message(&locale(&[], None), 4) == None,
    translate_message(&locale(&[(2, "oui"), (5, "non"), (8, "ici")], None), 5)
        == Some("non".into()),
    translate_message(&swiss(), 7) == Some("Strasse".into()),
    translate_message(&swiss(), 4) == Some("ja".into()),
    translate_message(&swiss(), 9) == Some("help".into()),
    translate_message(&swiss(), 6) == None,
])]
fn translate_message(from: &Locale, id: u32) -> Option<String> {
    todo!()
}
