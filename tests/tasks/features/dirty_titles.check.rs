pub fn check() {
    let on_disk = |tab| Tab { path: Some(PathBuf::from("a.txt")), ..tab };
    assert_eq!(dirty_titles(&[on_disk(tab("a", 0, 1)), on_disk(tab("b", 0, 0))]), ["a"]);
    let many: Vec<_> = (0..200_000).map(|n| tab("t", n % 4, 2)).collect();
    assert_eq!(dirty_titles(&many).len(), 150_000);
}
