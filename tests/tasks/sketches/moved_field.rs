use unstub::{Mirror, synthesize};

#[derive(Debug, Clone, PartialEq, Mirror)]
struct Order { name: String, price: u32, count: u32 }
#[derive(Debug, Clone, PartialEq, Mirror)]
struct Line { name: String, total: u32, label: String }

#[synthesize(examples = [
    line(Order { name: "pen".to_string(), price: 3, count: 4 }) == Line { name: "pen".to_string(), total: 12, label: "4 x 3".to_string() },
    line(Order { name: "ink".to_string(), price: 7, count: 5 }) == Line { name: "ink".to_string(), total: 35, label: "5 x 7".to_string() },
])]
fn line(order: Order) -> Line {
    // The name moves first.
    Line { name: order.name, total: todo!(), label: todo!() }
}
