//! `closing_balance`: an account's balance in cents after a list of transactions.
use unstub::{Mirror, synthesize};

#[derive(Debug, Mirror)]
enum Transaction {
    Deposit(i64),
    Withdrawal { amount: i64, fee: i64 },
    Memo(String),
}
use Transaction::*;

#[synthesize(examples = [
    closing_balance(500, &[]) == 500,
    closing_balance(100, &[Deposit(40)]) == 140,
    closing_balance(900, &[Withdrawal { amount: 200, fee: 15 }]) == 685,
    closing_balance(75, &[Memo("new card".into())]) == 75,
    closing_balance(20, &[Deposit(300), Withdrawal { amount: 450, fee: 3 }, Deposit(60)]) == -73,
    closing_balance(0, &[Deposit(8), Memo("audit".into()), Deposit(70)]) == 78,
])]
fn closing_balance(opening: i64, transactions: &[Transaction]) -> i64 {
    todo!()
}
