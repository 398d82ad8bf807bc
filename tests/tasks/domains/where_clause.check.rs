pub fn check() {
    assert_eq!(where_clause(&equals("t.price", "p1")), "t.price = :p1");
    assert_eq!(where_clause(&not(not(null("q")))), "NOT (NOT (q IS NULL))");
    assert_eq!(
        where_clause(&and(and(null("x"), null("y")), not(equals("z", "z")))),
        "x IS NULL AND y IS NULL AND NOT (z = :z)"
    );
}
