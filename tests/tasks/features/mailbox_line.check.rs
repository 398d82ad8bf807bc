pub fn check() {
    assert_eq!(mailbox_line(&mailbox(None, "", "")), "@");
    assert_eq!(mailbox_line(&mailbox(Some("Zoë".into()), "z", "e.test")), "Zoë <z@e.test>");
    assert_eq!(mailbox_line(&mailbox(Some("".into()), "{}", "f")), " <{}@f>");
}
