pub fn check() {
    assert_eq!(particle(2.0, 9.0, 3.0).advance_particle(0.0), particle(2.0, 9.0, 3.0));
    let end = (0..16).fold(particle(0.0, 4.0, 9.0), |p, _| p.advance_particle(0.125));
    assert_eq!(end, particle(8.0, 4.0, 7.0));
}
