//! `missing_items`: the required items that are absent, in the order required.
use unstub::synthesize;

#[synthesize(examples = [
    missing_items(&[], &[4, 7]) == Vec::<i32>::new(),
    missing_items(&[8, 3], &[]) == vec![8, 3],
    missing_items(&[5, 2, 9, 6], &[9, 7, 5]) == vec![2, 6],
    missing_items(&['r', 'w'], &['w', 'x', 'r']).is_empty(),
    missing_items(&["id", "name", "id"], &["name"]) == vec!["id", "id"],
])]
fn missing_items<T>(required: &[T], present: &[T]) -> Vec<T>
where
    T: Clone + PartialEq,
{
    todo!()
}
