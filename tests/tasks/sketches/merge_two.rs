use unstub::synthesize;


#[synthesize(examples = [
    merge_two(&[1, 4], &[2, 3]) == vec![1, 2, 3, 4],
    merge_two(&[5], &[1, 9]) == vec![1, 5, 9],
    merge_two(&[], &[2]) == vec![2],
    merge_two(&[2, 6, 8], &[3, 7]) == vec![2, 3, 6, 7, 8],
])]
fn merge_two(a: &[i32], b: &[i32]) -> Vec<i32> {
    let (mut i, mut j, mut out) = (0, 0, Vec::new()); while i < a.len() && j < b.len() { if todo!() { out.push(a[i]); i += 1; } else { out.push(b[j]); j += 1; } } out.extend(&a[i..]); out.extend(&b[j..]); out
}
