pub fn check() {
    assert_eq!(to_latex(&root(sym(""))), r"\sqrt{}");
    assert_eq!(to_latex(&frac(frac(sym("a"), sym("b")), sym("c"))), r"\frac{\frac{a}{b}}{c}");
    let deep = (0..20).fold(sym("z"), |m, _| root(m));
    assert_eq!(to_latex(&deep), r"\sqrt{".repeat(20) + "z" + &"}".repeat(20));
}
