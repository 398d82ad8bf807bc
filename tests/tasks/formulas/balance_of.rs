//! `balance_of`: an account's balance, which starts with the bonus.

use std::collections::HashMap;
use unstub::synthesize;

#[synthesize(examples = [
    { let mut all = HashMap::from([(4, 70)]); *balance_of(&mut all, 9, 25) == 25 && all == HashMap::from([(4, 70), (9, 25)]) },
    { let mut all = HashMap::from([(4, 70), (6, 11)]); *balance_of(&mut all, 6, 30) == 11 && all == HashMap::from([(4, 70), (6, 11)]) },
    { let mut all = HashMap::from([(3, 52), (8, 14)]); *balance_of(&mut all, 3, 5) == 52 && all == HashMap::from([(3, 52), (8, 14)]) },
    { let mut all = HashMap::from([(5, 19)]); *balance_of(&mut all, 2, 40) == 40 && all == HashMap::from([(2, 40), (5, 19)]) },
])]
fn balance_of(all: &mut HashMap<u32, i64>, account: u32, bonus: i64) -> &mut i64 {
    todo!()
}
