pub fn check() {
    assert!({ let mut m = Meter { level: 1, cap: 4 }; m.add(9); m.level == 4 });
}
