//! Names as data: their words, and the usual ways to spell them.

use super::shape::cases;
use crate::score::Bits;
use crate::{Collect, TypeId, Types, Variant};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Letters {
    Lower,
    Upper,
    /// As the name has them, but for the first of each word, which is a capital.
    Title,
    /// Like `Title`, with the first word in lower case.
    Camel,
    /// In lower case, but for the very first.
    Sentence,
}

/// Where one word ends and the next begins.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Breaks {
    /// `HTTPServer` and `Utf8Text` have two words each.
    Usual,
    BeforeDigits,
    AtEachCapital,
}

/// A way to write a name.
#[derive(Clone, Copy, Debug)]
pub struct Style {
    letters: Letters,
    separator: &'static str,
    breaks: Breaks,
    /// How many characters are kept. With 0, the first of each word is.
    length: usize,
    pub bits: Bits,
}

impl Style {
    /// Every style that tells some of `names` apart from the others, likeliest first.
    pub fn all(names: &[String]) -> Vec<Self> {
        use Letters::*;
        const WHOLE: usize = usize::MAX;
        #[rustfmt::skip]
        const USUAL: [(Letters, &str, usize, u32); 23] = [
            (Lower, "_", WHOLE, 2), (Title, "", WHOLE, 2), (Lower, "", WHOLE, 3),
            (Lower, "-", WHOLE, 3), (Upper, "_", WHOLE, 3), (Upper, "", WHOLE, 4),
            (Lower, " ", WHOLE, 4), (Camel, "", WHOLE, 4), (Title, " ", WHOLE, 4),
            (Sentence, " ", WHOLE, 5), (Title, "-", WHOLE, 5), (Upper, "-", WHOLE, 6),
            (Upper, " ", WHOLE, 6), (Lower, ".", WHOLE, 6), (Lower, "/", WHOLE, 8),
            (Title, "_", WHOLE, 8), (Title, "", 3, 8), (Lower, "", 3, 8), (Upper, "", 3, 8),
            (Upper, "", 1, 8), (Lower, "", 1, 8), (Upper, "", 0, 8), (Lower, "", 0, 9),
        ];
        let mut styles = Vec::new();
        for (breaks, rarity) in [
            (Breaks::Usual, 0),
            (Breaks::BeforeDigits, 4),
            (Breaks::AtEachCapital, 4),
        ] {
            let differs = |name: &String| words(name, breaks) != words(name, Breaks::Usual);
            if breaks == Breaks::Usual || names.iter().any(differs) {
                styles.extend(USUAL.map(|(letters, separator, length, bits)| Self {
                    letters,
                    separator,
                    breaks,
                    length,
                    bits: Bits::whole(bits + rarity),
                }));
            }
        }
        styles
    }

    pub fn spell(&self, name: &str) -> String {
        let mut text = String::new();
        for (at, word) in words(name, self.breaks).into_iter().enumerate() {
            if at > 0 {
                text += self.separator;
            }
            let (first, rest) = word.split_at(word.chars().next().map_or(0, char::len_utf8));
            let word = if self.length == 0 { first } else { word };
            text += &match (self.letters, at) {
                (Letters::Upper, _) => word.to_uppercase(),
                (Letters::Sentence, 0) => first.to_uppercase() + &rest.to_lowercase(),
                (Letters::Title, _) | (Letters::Camel, 1..) => first.to_uppercase() + rest,
                _ => word.to_lowercase(),
            };
        }
        if (1..text.len()).contains(&self.length)
            && let Some((end, _)) = text.char_indices().nth(self.length)
        {
            text.truncate(end);
        }
        text
    }
}

/// The words of a name, in the usual reading.
pub fn split(name: &str) -> Vec<&str> {
    words(name, Breaks::Usual)
}

fn words(name: &str, breaks: Breaks) -> Vec<&str> {
    let mut words = Vec::new();
    for part in name.split('_').filter(|part| !part.is_empty()) {
        let (mut start, mut last) = (0, ' ');
        for (at, letter) in part.char_indices() {
            let begins = if letter.is_uppercase() {
                !last.is_uppercase()
                    || breaks == Breaks::AtEachCapital
                    || part[at + letter.len_utf8()..].starts_with(char::is_lowercase)
            } else {
                breaks == Breaks::BeforeDigits && letter.is_numeric() && !last.is_numeric()
            };
            if begins && at > 0 {
                words.push(&part[start..at]);
                start = at;
            }
            last = letter;
        }
        words.push(&part[start..]);
    }
    words
}

pub fn variant_names(types: &Types, ty: TypeId) -> Vec<String> {
    let name = |(ty, variant)| types.variant_name(ty, variant).unwrap_or("").to_owned();
    cases(types, ty).into_iter().map_vec(name)
}

/// The names of a variant's fields, or none if they have none.
pub fn field_names(types: &Types, ty: TypeId, variant: Variant) -> Vec<String> {
    let names = (0..).map_while(|at| types.field_name(ty, variant, at));
    names.map_vec(str::to_owned)
}

/// `names` without the words that most of them begin or end with, if there are any.
pub fn stems(names: &[String]) -> Option<Vec<String>> {
    let mut split = names.iter().map_vec(|name| words(name, Breaks::Usual));
    let mut is_changed = false;
    for _ in 0..2 {
        // A word that most names end with is one of every two neighbours, somewhere.
        let pairs = split
            .windows(2)
            .filter(|pair| pair[0].last() == pair[1].last());
        let is_most = |word: &&str| {
            let ending = split
                .iter()
                .filter(|it| it.len() > 1 && it.last() == Some(word));
            2 * ending.count() > names.len()
        };
        let common = (pairs.filter_map(|pair| pair[0].last().copied()).take(4)).find(is_most);
        for words in &mut split {
            if words.len() > 1 && words.last().copied() == common {
                words.pop();
                is_changed = true;
            }
            words.reverse();
        }
    }
    is_changed.then(|| split.iter().map_vec(|words| words.join("_")))
}

/// For each of `names`, the place in `others` of the same name, in any style.
pub fn namesakes(names: &[String], others: &[String]) -> Vec<Option<usize>> {
    let key = |name: &String| name.replace('_', "").to_lowercase();
    let (own_stems, other_stems) = (stems(names), stems(others));
    let mut found = vec![None; names.len()];
    for own in [Some(names), own_stems.as_deref()].into_iter().flatten() {
        for other in [Some(others), other_stems.as_deref()].into_iter().flatten() {
            let mut places = crate::ordered::Map::new();
            for (at, name) in other.iter().enumerate().rev() {
                places.insert(key(name), at);
            }
            for (found, name) in found.iter_mut().zip(own) {
                *found = found.or_else(|| places.get(&key(name)).copied());
            }
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    fn owned(names: &[&str]) -> Vec<String> {
        names.iter().map_vec(|&name| name.to_owned())
    }

    #[test]
    fn acronyms_and_digits_stay_in_their_words() {
        assert_eq!(words("HTTPServer", Breaks::Usual), ["HTTP", "Server"]);
        assert_eq!(words("Utf8Text", Breaks::Usual), ["Utf8", "Text"]);
        assert_eq!(words("Utf8", Breaks::BeforeDigits), ["Utf", "8"]);
        assert_eq!(words("_über_größe", Breaks::Usual), ["über", "größe"]);
    }

    #[test]
    fn names_meet_across_styles_and_common_affixes() {
        let keys = owned(&["KeyPageUp", "KeyHome", "KeyEnd"]);
        let fields = owned(&["home", "page_up"]);
        assert_eq!(namesakes(&keys, &fields), [Some(1), Some(0), None]);
    }
}
