pub fn check() {
    assert!(counted(3, "garden") == "3 gardens");
    assert!(counted(2, "window") == "2 windows");
    assert!(counted(2, "quick") == "2 quicks");
    assert!(counted(2, "stone") == "2 stones");
    assert!(counted(3, "under") == "3 unders");
    assert!(counted(1, "garden") == "1 garden");
    assert!(counted(1, "stone") == "1 stone");
    assert!(counted(3, "stone") == "3 stones");
}
