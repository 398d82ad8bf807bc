//! `clip_samples`: scales audio samples by a gain and clips them to a symmetric limit.
use unstub::synthesize;

#[synthesize(examples = [
    clip_samples(&[], 2, 100) == vec![],
    clip_samples(&[5, -7, 12], 3, 100) == vec![15, -21, 36],
    clip_samples(&[40, 10], 4, 90) == vec![90, 40],
    clip_samples(&[-60, 8, 33], 2, 50) == vec![-50, 16, 50],
])]
fn clip_samples(samples: &[i32], gain: i32, limit: i32) -> Vec<i32> {
    todo!()
}
