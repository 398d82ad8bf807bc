//! `overdue_loans`: the books that a library member should have returned before today.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
struct Loan {
    book: u32,
    due: u32,
    returned: Option<u32>,
}

#[helper]
fn loan(book: u32, due: u32, returned: Option<u32>) -> Loan {
    Loan { book, due, returned }
}

#[synthesize(examples = [
    overdue_loans(&[], 10) == vec![],
    overdue_loans(&[loan(501, 8, None)], 10) == vec![501],
    overdue_loans(&[loan(502, 10, None)], 10) == vec![],
    overdue_loans(&[loan(503, 4, Some(6))], 10) == vec![],
    overdue_loans(&[
        loan(7, 19, None), loan(6, 30, None), loan(8, 5, Some(3)), loan(9, 2, None),
    ], 20) == vec![7, 9],
])]
fn overdue_loans(loans: &[Loan], today: u32) -> Vec<u32> {
    todo!()
}
