use super::{Runner, Side};
use crate::search::base::{CaseId, FAULT, Fill, Form, StageId};
use crate::search::fixture::{NUMBER, arithmetic, root_scope};
use crate::{Op, ValueId};

#[test]
fn an_inverse_gives_the_only_other_operand_that_works() {
    let (mut cx, mut run) = (arithmetic(&[]), Runner::default());
    let numbers: Vec<_> = (0..7)
        .map(|number| cx.library.values.usize(number))
        .collect();
    let ops = cx.ops.all.clone();
    let on_numbers = ops.iter().filter(|op| {
        op.entry()
            .scheme
            .accepts(&cx.library.types, &[NUMBER; 2], NUMBER)
    });
    let mut exact = 0;
    for op in on_numbers.copied().collect::<Vec<_>>() {
        for (&known, &other) in numbers
            .iter()
            .flat_map(|known| numbers.iter().map(move |other| (known, other)))
        {
            for side in [Side::Left, Side::Right] {
                let goal = run.operate(&mut cx, op, &side.arrange(known, other));
                if goal != FAULT {
                    let wanted = run.invert(&mut cx, op, side, known, goal);
                    assert!(wanted == other || wanted == ValueId::ANY, "{op:?} {side:?}");
                    exact += usize::from(wanted == other);
                }
            }
        }
    }
    assert!(exact > 300, "{exact}");
    assert_eq!(
        run.invert(&mut cx, Op::Mul, Side::Left, numbers[4], numbers[6]),
        FAULT
    );
}

#[test]
fn a_run_leaves_its_goal_at_a_hole_and_fails_at_a_wrong_term() {
    let (mut cx, mut run) = (arithmetic(&[[3, 4, 4]]), Runner::default());
    let scope = root_scope(&mut cx);
    let root = cx.tree.add_root(scope, NUMBER);
    cx.tree.roots = [root].into();
    assert!(run.try_case(&mut cx, CaseId(0)));
    let waiting: Vec<_> = run
        .trial
        .blocks
        .iter()
        .map(|block| (block.node, block.goal))
        .collect();
    assert_eq!(waiting, [(root, cx.library.values.usize(4))]);
    let holds = [0, 1].map(|slot| {
        let term = cx.exprs.add(Form::Slot(slot), NUMBER, 1, &[]);
        cx.tree.choose(root, Fill::Leaf(term), StageId(0));
        run.try_case(&mut cx, CaseId(0))
    });
    assert_eq!(holds, [false, true]);
}
