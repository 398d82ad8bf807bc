//! `mailbox_line`: an address as a mail header shows it, with the display name if there is one.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
struct Mailbox {
    display: Option<String>,
    user: String,
    domain: String,
}

#[helper]
fn mailbox(display: Option<String>, user: &str, domain: &str) -> Mailbox {
    Mailbox { display, user: user.into(), domain: domain.into() }
}

#[synthesize(examples = [
    mailbox_line(&mailbox(None, "ann", "a.example")) == "ann@a.example",
    mailbox_line(&mailbox(None, "root", "box.test")) == "root@box.test",
    mailbox_line(&mailbox(Some("Bo Li".into()), "bli", "c.test")) == "Bo Li <bli@c.test>",
    mailbox_line(&mailbox(Some("Sales".into()), "info", "d.example")) == "Sales <info@d.example>",
])]
fn mailbox_line(mailbox: &Mailbox) -> String {
    todo!()
}
