//! `shippable_orders`: the orders whose every line is in stock, from a stub for one order.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
struct Line {
    wanted: u32,
    stocked: u32,
}

#[derive(Debug, Mirror)]
struct Order {
    id: u64,
    lines: Vec<Line>,
}

#[helper]
fn line(wanted: u32, stocked: u32) -> Line {
    Line { wanted, stocked }
}

#[helper]
fn order(id: u64, lines: Vec<Line>) -> Order {
    Order { id, lines }
}

#[synthesize(examples = [
    in_stock(&order(4, vec![])),
    in_stock(&order(9, vec![line(2, 8), line(5, 5)])),
    !in_stock(&order(6, vec![line(7, 3)])),
    !in_stock(&order(12, vec![line(2, 9), line(5, 4), line(3, 6)])),
])]
fn in_stock(order: &Order) -> bool {
    todo!()
}

#[synthesize(examples = [
    shippable_orders(&[]) == vec![],
    shippable_orders(&[order(31, vec![line(9, 2)])]) == vec![],
    shippable_orders(&[order(50, vec![line(3, 3)]), order(8, vec![line(2, 7), line(6, 4)])])
        == vec![50],
    shippable_orders(&[order(5, vec![line(4, 0)]), order(27, vec![]), order(14, vec![line(2, 6)])])
        == vec![27, 14],
], using = [in_stock])]
fn shippable_orders(orders: &[Order]) -> Vec<u64> {
    todo!()
}
