pub fn check() {
    assert!(clock(479) == "7:59");
    assert!(clock(55) == "0:55");
    assert!(clock(44) == "0:44");
    assert!(clock(648) == "10:48");
    assert!(clock(18) == "0:18");
    assert!(clock(759) == "12:39");
    assert!(clock(4892) == "81:32");
    assert!(clock(254) == "4:14");
}
