use unstub::{synthesize};

#[synthesize(examples = [backwards(&[1]) == [1]], properties = [
    |a: Vec<u8>, b: Vec<u8>| backwards(&[a.clone(), b.clone()].concat()) == [backwards(&b), backwards(&a)].concat(),
    |x: u8| backwards(&[x]) == [x],
])]
fn backwards<T: Clone>(items: &[T]) -> Vec<T> {
    todo!()
}
