pub fn check() {
    let out = |amount, fee| Withdrawal { amount, fee };
    assert_eq!(closing_balance(-30, &[]), -30);
    assert_eq!(closing_balance(0, &[out(10, 0), out(0, 4)]), -14);
    assert_eq!(closing_balance(5, &[Memo("".into()), out(2, 9), Deposit(1000)]), 994);
    assert_eq!(closing_balance(7, &(1..=1000).map(Deposit).collect::<Vec<_>>()), 500_507);
}
