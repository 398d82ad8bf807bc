//! `may_edit`: whether a user may change a wiki page.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Mirror)]
enum Role {
    Guest,
    Member(u32),
    Admin,
}
use Role::*;

#[derive(Debug, Mirror)]
struct Page {
    owner: u32,
    locked: bool,
    editors: Vec<u32>,
}

#[helper]
fn page(owner: u32, locked: bool, editors: Vec<u32>) -> Page {
    Page { owner, locked, editors }
}

#[synthesize(examples = [
    may_edit(Admin, &page(7, true, vec![])),
    may_edit(Admin, &page(3, false, vec![5])),
    !may_edit(Guest, &page(7, false, vec![2])),
    may_edit(Member(7), &page(7, false, vec![])),
    may_edit(Member(4), &page(4, true, vec![9])),
    may_edit(Member(5), &page(8, false, vec![2, 5, 6])),
    !may_edit(Member(5), &page(8, true, vec![2, 5, 6])),
    !may_edit(Member(9), &page(8, false, vec![2, 5])),
    !may_edit(Member(3), &page(6, false, vec![])),
])]
fn may_edit(role: Role, target: &Page) -> bool {
    todo!()
}
