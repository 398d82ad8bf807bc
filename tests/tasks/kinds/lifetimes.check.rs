pub fn check() {
    let entry = Entry { copy: "copy".into(), source: "source" };
    assert_eq!(label(&entry), Label { text: "source" });
    assert_eq!(wrap("new"), Label { text: "new" });
}
