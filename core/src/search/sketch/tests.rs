use super::skeleton::Head;
use super::{Plan, Repairs, Settled, StageSearch, skeletons};
use crate::search::base::{Base, StageId};
use crate::search::fixture::{base, over_lists, shown};
use crate::search::rules::Rules;
use crate::{Evaluator, Example, Fuel, Library, ValueId, Values, Variant, verify};

/// The term of each arm, with each stage's first answer.
fn first_answers(cx: &mut Base, is_joint: bool) -> (usize, Vec<String>) {
    let rules = &mut Rules::default();
    let skeleton = skeletons(cx, rules)
        .into_iter()
        .find(|one| one.head == Head::Cases(0) && one.is_joint == is_joint);
    let plan = Plan::new(cx, rules, skeleton.unwrap());
    let mut settled = Settled {
        sketch: plan.start,
        cost: plan.cost,
    };
    for stage in 0..plan.stages.len() {
        (cx.tree.roots, cx.tree.stage) = (plan.roots.clone(), StageId(stage));
        settled = StageSearch::new(settled)
            .next_answer(cx, rules, &plan, u32::MAX, 1_000_000)
            .unwrap();
    }
    cx.tree.switch_to(settled.sketch);
    let (_, arms) = cx.tree.arms(plan.roots[0]).unwrap();
    let terms = arms.iter().map(|&arm| shown(cx, cx.tree.terms_at(arm)[0]));
    (plan.stages.len(), terms.collect())
}

#[test]
fn a_base_case_with_an_example_is_settled_first() {
    let mut cx = over_lists(&[(&[4, 7, 2], 13), (&[], 0), (&[5, 3], 8)]);
    assert_eq!(
        first_answers(&mut cx, false),
        (2, vec!["0".into(), "Add(recur(x2), x1)".into()])
    );
}

#[test]
fn a_base_case_without_one_gets_its_goal_from_the_recursive_arm() {
    let mut cx = over_lists(&[(&[4, 7, 2], 56), (&[5, 3], 15), (&[3, 3, 2, 5], 90)]);
    assert_eq!(
        first_answers(&mut cx, true),
        (1, vec!["1".into(), "Mul(recur(x2), x1)".into()])
    );
}

/// Reads a sum in Polish notation: `0`, `x`, or `+` and two sums.
fn sum(values: &mut Values, text: &mut std::str::Chars<'_>) -> ValueId {
    let variant = "0x+".find(text.next().unwrap()).unwrap();
    let children: Vec<_> = (0..variant / 2 * 2).map(|_| sum(values, text)).collect();
    values.ctor(Variant(variant), &children)
}

#[test]
fn a_fold_is_mended_until_it_fits() {
    let mut library = Library::default();
    let (data, ty) = library.types.declare();
    library
        .types
        .define(data, vec![Vec::new(), Vec::new(), vec![ty, ty]]);
    let mut pair = |texts: [&str; 2]| texts.map(|text| sum(&mut library.values, &mut text.chars()));
    let [input, expected] = pair(["++0+0x++xx0", "+x+xx"]);
    let rows = [["++x0+00", "x"], ["++0x+x0", "+xx"], ["+0+00", "0"]].map(&mut pair);
    let examples = rows.map(|[input, result]| Example::equal(vec![input], result));
    let mut cx = base(&mut library, &[ty], ty, examples.into());
    let mut repairs = Repairs::new(&mut cx).unwrap();
    let program = (0..50)
        .find_map(|_| repairs.advance(&mut cx))
        .unwrap()
        .program;
    assert_eq!(verify(&mut cx.library, &cx.problem, &program), Ok(()));
    let evaluator = Evaluator::new(
        &mut cx.library,
        Fuel {
            steps: 10_000,
            depth: 100,
        },
    );
    assert_eq!(
        evaluator.running(&cx.problem, &program).run(&[input]),
        Ok(expected)
    );
}
