use unstub::{synthesize};

#[synthesize(examples = [best_run(&[1, 1, 0, 1]) == 2, best_run(&[0, 5, 7, 2, 0, 3, 3]) == 3, best_run(&[0]) == 0, best_run(&[4, 0, 0, 6, 6, 9, 8]) == 4])]
fn best_run(numbers: &[u32]) -> u32 {
    let (mut best, mut run) = (0, 0);
    for &n in numbers {
        if n == 0 {
            run = 0;
        } else {
            run += todo!();
        }
        best = todo!();
    }
    best
}
