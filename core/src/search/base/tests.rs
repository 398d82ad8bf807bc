use super::{FAULT, Fill, NodeId, StageId, UNKNOWN};
use crate::ValueId;
use crate::search::fixture::{NUMBER, arithmetic, root_scope};

#[test]
fn a_goal_admits_what_fills_its_free_parts_and_what_is_not_known_yet() {
    let mut cx = arithmetic(&[]);
    let [one, two] = [1, 2].map(|number| cx.library.values.usize(number));
    let [goal, fitting, other] =
        [[one, ValueId::ANY], [one, two], [two, two]].map(|pair| cx.library.values.tuple(&pair));
    let admitted = [fitting, other, UNKNOWN, FAULT].map(|value| cx.admits(goal, value));
    assert_eq!(admitted, [true, false, true, false]);
}

#[test]
fn the_examples_are_sorted_and_each_counts_once() {
    let cx = arithmetic(&[[5, 1, 6], [1, 1, 2], [5, 1, 6]]);
    let order: Vec<_> = cx.evidence.cases.iter().map(|case| case.id.0).collect();
    assert_eq!(order, [1, 0]);
}

#[test]
fn switching_sketches_takes_back_the_choices_that_they_do_not_share() {
    let mut cx = arithmetic(&[]);
    let scope = root_scope(&mut cx);
    let (tree, fill) = (&mut cx.tree, Fill::Match(0, NodeId(0)));
    let nodes = [(); 3].map(|()| tree.add_root(scope, NUMBER));
    tree.choose(nodes[0], fill, StageId(0));
    tree.choose(nodes[1], fill, StageId(0));
    let first = tree.current();
    tree.undo();
    tree.choose(nodes[2], fill, StageId(0));
    assert_eq!(tree.switch_to(first), 2);
    assert_eq!(
        nodes.map(|node| matches!(tree.node(node).fill, Fill::Hole)),
        [false, false, true]
    );
}
