//! Texts that are one fixed frame around the texts of some values.

/// The `texts`, with a slot between each two.
#[derive(Clone, Debug, PartialEq)]
pub struct Template {
    pub texts: Vec<String>,
    /// The positions of the values that go there.
    pub slots: Vec<usize>,
}

impl Template {
    /// The one that gives each of `wanted` from its row of `values`.
    pub fn find(wanted: &[String], values: &[Vec<String>]) -> Option<Self> {
        let rows = || wanted.iter().zip(values);
        let fits = |it: &Self| rows().all(|(wanted, values)| it.filled(values) == *wanted);
        // A short value also turns up inside words by chance, and a later row is often richer.
        [true, false].into_iter().find_map(|are_words| {
            let read =
                |(wanted, values): (&String, &Vec<String>)| Self::read(wanted, values, are_words);
            rows()
                .rev()
                .take(12)
                .map(read)
                .find(|it| (!are_words || !it.slots.is_empty()) && fits(it))
        })
    }

    fn read(mut rest: &str, values: &[String], are_words: bool) -> Self {
        let (mut texts, mut slots) = (vec![String::new()], Vec::new());
        let is_word = |letter: Option<char>| letter.is_some_and(char::is_alphanumeric);
        while let Some(letter) = rest.chars().next() {
            let before = texts[slots.len()].chars().next_back();
            let is_here = |&at: &usize| {
                let Some(after) = rest.strip_prefix(&values[at]) else {
                    return false;
                };
                let is_inside = is_word(before) && is_word(Some(letter))
                    || is_word(values[at].chars().next_back()) && is_word(after.chars().next());
                !(values[at].is_empty() || are_words && is_inside)
            };
            let here = (0..values.len()).rev().filter(is_here);
            if let Some(at) = here.max_by_key(|at| (values[*at].len(), !slots.contains(at))) {
                rest = &rest[values[at].len()..];
                slots.push(at);
                texts.push(String::new());
            } else {
                rest = &rest[letter.len_utf8()..];
                texts[slots.len()].push(letter);
            }
        }
        Self { texts, slots }
    }

    fn filled(&self, values: &[String]) -> String {
        let pieces = self.slots.iter().zip(&self.texts[1..]);
        pieces.fold(self.texts[0].clone(), |text, (&at, after)| {
            text + &values[at] + after
        })
    }
}

#[test]
fn a_value_inside_a_fixed_word_is_no_slot() {
    let values = [vec!["a".to_owned(), "7".to_owned()]];
    let found = Template::find(&["name a: 7".to_owned()], &values).unwrap();
    assert_eq!(found.texts, ["name ", ": ", ""]);
    assert_eq!(found.slots, [0, 1]);
}
