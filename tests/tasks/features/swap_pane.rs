//! `swap_pane`: shows another buffer in every pane that shows a given one.
use unstub::{Mirror, helper, synthesize};

#[helper]
type BufferId = u32;

#[derive(Debug, PartialEq, Mirror)]
enum Layout {
    Pane(BufferId),
    Split { percent: u8, halves: Box<(Layout, Layout)> },
}

use Layout::Pane;

#[helper]
fn split(percent: u8, a: Layout, b: Layout) -> Layout {
    Layout::Split { percent, halves: Box::new((a, b)) }
}

#[synthesize(examples = [
    swap_pane(Pane(4), 4, 9) == Pane(9),
    swap_pane(Pane(7), 4, 9) == Pane(7),
    swap_pane(Pane(2), 5, 3) == Pane(2),
    swap_pane(split(30, Pane(6), Pane(8)), 8, 2) == split(30, Pane(6), Pane(2)),
    swap_pane(split(50, split(25, Pane(3), Pane(5)), Pane(3)), 3, 11)
        == split(50, split(25, Pane(11), Pane(5)), Pane(11)),
])]
fn swap_pane(layout: Layout, old: BufferId, new: BufferId) -> Layout {
    todo!()
}
