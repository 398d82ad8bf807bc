pub fn check() {
    assert_eq!(apply_coupon(5, None), 5);
    assert_eq!(apply_coupon(70, Some(AmountOff(70))), 0);
    assert_eq!(apply_coupon(70, Some(AmountOff(69))), 1);
    assert_eq!(apply_coupon(1, Some(AmountOff(9000))), 0);
    assert_eq!(apply_coupon(400, Some(PercentOff(100))), 0);
    assert_eq!(apply_coupon(50, Some(PercentOff(10))), 45);
    assert_eq!(apply_coupon(31, Some(PriceCap(30))), 30);
}
