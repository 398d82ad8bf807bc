use unstub::{synthesize};

#[synthesize(examples = [
    long_words(vec!["a".to_string(), "bcd".to_string(), "ef".to_string()], 2) == ["bcd", "ef"],
    long_words(vec!["hello".to_string(), "four".to_string(), "sixsix".to_string()], 5) == ["hello", "sixsix"],
])]
fn long_words(mut words: Vec<String>, least: usize) -> Vec<String> {
    words.retain(|word| todo!());
    eprintln!("{} left", words.len());
    words
}
