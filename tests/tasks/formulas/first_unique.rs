use unstub::synthesize;


#[synthesize(examples = [
    first_unique("swiss") == Some('w'),
    first_unique("aabb") == None,
    first_unique("abcab") == Some('c'),
    first_unique("zebra") == Some('z'),
    first_unique("llama") == Some('m'),
    first_unique("aabbcde") == Some('c'),
])]
fn first_unique(text: &str) -> Option<char> {
    todo!()
}
