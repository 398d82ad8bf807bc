use unstub::{synthesize};

#[synthesize(examples = [
    tagged("ab".to_string()) == ("ab!".to_string(), "ab".to_string()),
    tagged("xyz".to_string()) == ("xyz!".to_string(), "xyz".to_string()),
])]
fn tagged(word: String) -> (String, String) {
    let loud: String = todo!();
    (loud, word)
}
