use unstub::synthesize;


#[synthesize(examples = [
    anagram("listen", "silent"),
    !anagram("ab", "abb"),
    !anagram("aab", "abb"),
    anagram("tea", "eat"),
    !anagram("cat", "dog"),
    anagram("x", "x"),
    anagram("loop", "pool"),
    !anagram("abc", "ab"),
])]
fn anagram(a: &str, b: &str) -> bool {
    todo!()
}
