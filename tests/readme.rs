//! The README's first screen shows a real expansion.

use unstub_translate::pipeline::solve_file;
use unstub_translate::store::Store;

#[test]
fn the_stub_has_the_body_that_is_shown() {
    let mut blocks = include_str!("../README.md")
        .split("```")
        .filter_map(|block| block.strip_prefix("rust"));
    let (stub, shown) = (blocks.next().unwrap(), blocks.next().unwrap());
    let solved = solve_file(stub, &Store::default()).unwrap().remove(0);
    let body = solved.result.unwrap().text(0);
    assert_eq!(shown[shown.find('{').unwrap()..].trim_end(), body);
}
