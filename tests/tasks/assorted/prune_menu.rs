//! `prune_menu`: removes the hidden entries of a menu, at every level.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Clone, PartialEq, Mirror)]
struct Menu {
    id: u32,
    hidden: bool,
    entries: Vec<Menu>,
}

#[helper]
fn shown(id: u32, entries: Vec<Menu>) -> Menu {
    Menu { id, hidden: false, entries }
}

#[helper]
fn hidden(id: u32, entries: Vec<Menu>) -> Menu {
    Menu { id, hidden: true, entries }
}

#[synthesize(examples = [
    prune_menu(vec![]) == vec![],
    prune_menu(vec![shown(4, vec![]), hidden(7, vec![]), shown(2, vec![])])
        == vec![shown(4, vec![]), shown(2, vec![])],
    prune_menu(vec![hidden(5, vec![shown(8, vec![])])]) == vec![],
    prune_menu(vec![shown(3, vec![hidden(6, vec![]), shown(9, vec![hidden(12, vec![])])])])
        == vec![shown(3, vec![shown(9, vec![])])],
])]
fn prune_menu(menus: Vec<Menu>) -> Vec<Menu> {
    todo!()
}
