use unstub::{synthesize};

#[synthesize(examples = [or_first(Some(4), &[1, 2]) == Some(4), or_first(None, &[7, 8]) == Some(7), or_first::<u8>(None, &[]) == None])]
fn or_first<T: Clone>(chosen: Option<T>, items: &[T]) -> Option<T> {
    match chosen {
        Some(item) => Some(item),
        None => todo!(),
    }
}
