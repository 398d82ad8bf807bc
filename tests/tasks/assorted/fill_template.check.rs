pub fn check() {
    let names = ["zero", "one", "two"];
    let name = |id: u32| names[id as usize].to_string();
    assert_eq!(fill_template(&[Newline, Newline], name), "\n\n");
    assert_eq!(fill_template(&[Field(2), Field(0), Field(2)], name), "twozerotwo");
    assert_eq!(
        fill_template(&[text("a"), text(""), text("b"), Field(1), Newline], name),
        "abone\n"
    );
}
