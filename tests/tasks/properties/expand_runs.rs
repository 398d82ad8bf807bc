use unstub::{helper, synthesize};

#[helper]
fn runs(items: &[u8]) -> Vec<(u8, usize)> {
    let mut runs: Vec<(u8, usize)> = Vec::new();
    for &item in items {
        match runs.pop() {
            Some((last, count)) if last == item => runs.push((last, count + 1)),
            Some(other) => { runs.push(other); runs.push((item, 1)); }
            None => runs.push((item, 1)),
        }
    }
    runs
}

#[synthesize(properties = [|items: Vec<u8>| expand(&runs(&items)) == items])]
fn expand(runs: &[(u8, usize)]) -> Vec<u8> {
    todo!()
}
