use unstub::{synthesize};

#[synthesize(examples = [running(&[3]) == [3], running(&[2, 5, 1]) == [2, 7, 8], running(&[4, 4]) == [4, 8]])]
fn running(numbers: &[u32]) -> Vec<u32> {
    let mut total = 0;
    let mut sums = Vec::new();
    for &n in numbers {
        total += n;
        sums.push(todo!());
    }
    sums
}
