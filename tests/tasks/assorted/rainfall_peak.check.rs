pub fn check() {
    assert_eq!(rainfall_peak(&[Millimetres(0), Offline]), Some(0));
    assert_eq!(rainfall_peak(&[Fault { code: 1 }]), None);
    assert_eq!(
        rainfall_peak(&[Millimetres(1), Offline, Fault { code: 2 }, Millimetres(6)]),
        Some(6)
    );
    assert_eq!(rainfall_peak(&(0..500).map(|n| Millimetres(n % 77)).collect::<Vec<_>>()), Some(76));
}
