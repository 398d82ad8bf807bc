//! `most_urgent`: the highest priority among the open tickets, by the derived order.

use unstub::{Mirror, synthesize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Mirror)]
enum Priority {
    Urgent = 9,
    Low = 1,
    Normal = 4,
    High = 6,
}

#[synthesize(examples = [
    most_urgent(&[]) == None,
    most_urgent(&[Priority::Low, Priority::High, Priority::Normal]) == Some(Priority::High),
    most_urgent(&[Priority::Urgent, Priority::Low]) == Some(Priority::Urgent),
    most_urgent(&[Priority::Low, Priority::Low, Priority::Normal]) == Some(Priority::Normal),
])]
fn most_urgent(open: &[Priority]) -> Option<Priority> {
    todo!()
}
