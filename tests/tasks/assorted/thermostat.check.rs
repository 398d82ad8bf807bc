pub fn check() {
    let band = Band { low: 40, high: 60 };
    assert!((-10..100).all(|t| (thermostat(Off, band, t) == On) == (t < 40)));
    assert!((-10..100).all(|t| (thermostat(On, band, t) == On) == (t <= 60)));
}
