pub fn check() {
    assert_eq!(molar_mass(&Atom(H)), 1);
    assert_eq!(molar_mass(&times(Atom(C), 0)), 0);
    assert_eq!(molar_mass(&times(times(Atom(N), 5), 7)), 490);
    assert_eq!(
        molar_mass(&Group(vec![times(Atom(C), 6), times(Atom(H), 12), times(Atom(O), 6)])),
        180
    );
}
