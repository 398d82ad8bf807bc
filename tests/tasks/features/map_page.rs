//! `map_page`: converts the items of one page of results, keeping the paging data.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, PartialEq, Mirror)]
struct Page<T> {
    items: Vec<T>,
    next: Option<String>,
    total: u64,
}

#[helper]
fn page<T>(items: Vec<T>, next: Option<String>, total: u64) -> Page<T> {
    Page { items, next, total }
}

#[synthesize]
impl<T> Page<T> {
    #[synthesize(examples = [
        page(vec![], None, 0).map_page(|n: i32| n + 1) == page(vec![], None, 0),
        page(vec![4, 9, 2], None, 23).map_page(|n| n * 10) == page(vec![40, 90, 20], None, 23),
        page(vec!['a', 'b'], Some("p2".into()), 7).map_page(|c| c == 'b')
            == page(vec![false, true], Some("p2".into()), 7),
    ])]
    fn map_page<U>(self, f: impl Fn(T) -> U) -> Page<U> {
        todo!()
    }
}
