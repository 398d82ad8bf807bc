pub fn check() {
    assert_eq!(vending_credit(500, Coin(200)), 700);
    assert_eq!(vending_credit(0, Select { price: 1 }), 0);
    assert_eq!(vending_credit(99, Select { price: 100 }), 99);
    assert_eq!(vending_credit(101, Select { price: 100 }), 1);
    assert_eq!(vending_credit(900, Select { price: 5 }), 895);
    assert_eq!(vending_credit(3, Refund), 0);
}
