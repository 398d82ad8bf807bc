pub fn check() {
    for c in "+)>@0[]Zé\n".chars() {
        assert_eq!(Glob::from(c), Glob::Literal(c));
    }
}
