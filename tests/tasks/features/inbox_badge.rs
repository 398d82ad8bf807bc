//! `inbox_badge`: the text on the inbox icon for a number of unread messages.
use unstub::{helper, synthesize};

#[helper]
fn digits(count: usize) -> String {
    count.to_string()
}

#[synthesize(examples = [
    inbox_badge(0) == None,
    inbox_badge(1) == Some("1".to_string()),
    inbox_badge(42) == Some("42".to_string()),
    inbox_badge(99) == Some("99".to_string()),
    inbox_badge(100) == Some("99+".to_string()),
    inbox_badge(2500) == Some("99+".to_string()),
], using = [digits])]
fn inbox_badge(unread: usize) -> Option<String> {
    todo!()
}
