pub fn check() {
    let col = || Filter::NotNull("id".into());
    assert_eq!(tables_read(&only("t", and(col(), and(exists(all("u")), col())))), ["t", "u"]);
    assert_eq!(tables_read(&only("t", and(and(col(), col()), col()))), ["t"]);
    assert_eq!(tables_read(&(0..30).fold(all("t"), |q, _| only("t", exists(q)))), ["t"; 31]);
}
