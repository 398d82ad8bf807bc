pub fn check() {
    assert_eq!(
        zone_line("x", &Record::A("1.2.3.4".into())),
        "x IN A 1.2.3.4"
    );
    assert_eq!(zone_line("y", &Record::Cname("z".into())), "y IN CNAME z.");
    assert_eq!(
        zone_line(
            "m",
            &Record::Mx {
                priority: 77,
                host: "h".into()
            }
        ),
        "m IN MX 77 h."
    );
    assert_eq!(zone_line("t", &Record::Txt("hi".into())), "t IN TXT \"hi\"");
}
