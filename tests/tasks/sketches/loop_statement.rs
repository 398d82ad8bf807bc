use unstub::{synthesize};

#[synthesize(examples = [squares(&[]) == 0, squares(&[3]) == 9, squares(&[2, 5, 1]) == 30])]
fn squares(numbers: &[u32]) -> u32 {
    let mut total = 0;
    for n in numbers {
        todo!();
    }
    total
}
