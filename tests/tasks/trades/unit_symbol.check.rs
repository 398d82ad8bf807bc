pub fn check() {
    let b = Box::new;
    assert_eq!(
        unit_symbol(&Times(
            b(Power(b(Kilogram), 4)),
            b(Per(b(Second), b(Metre)))
        )),
        "kg^4·s/m"
    );
}
