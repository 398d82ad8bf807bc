pub fn check() {
    assert!(occurs_on(&Daily, date(Sun, 31)));
    assert!(occurs_on(&Weekly(Wed), date(Wed, 1)));
    assert!(!occurs_on(&Weekly(Sat), date(Mon, 6)));
    assert!(occurs_on(&Monthly(1), date(Sun, 1)));
    assert!(!occurs_on(&except(Monthly(4), Daily), date(Mon, 5)));
    assert!(occurs_on(&except(Weekly(Fri), Monthly(13)), date(Fri, 20)));
    assert!(occurs_on(&except(Daily, except(Weekly(Sun), Monthly(7))), date(Sun, 7)));
    assert!(!occurs_on(&except(except(Daily, Weekly(Sat)), Weekly(Sun)), date(Sat, 8)));
}
