use super::{QueryId, Reach, Room, Rules};
use crate::search::base::{Base, Matched};
use crate::search::fixture::{NUMBER, arithmetic, root_scope, shown};
use crate::search::run::World;

fn ask(rows: &[[usize; 3]], reach: Reach) -> (Base, Rules, QueryId) {
    let (mut cx, mut rules) = (arithmetic(rows), Rules::default());
    let (scope, mut worlds) = (root_scope(&mut cx), Vec::new());
    for case in cx.evidence.cases.clone().iter() {
        let env = cx.library.values.tuple(&case.claims[0].arguments);
        let row = rules.bank.run.row(&mut cx, scope, env);
        worlds.push(World {
            row,
            goal: case.claims[0].goal,
        });
    }
    let query = rules.ask(&mut cx, scope, NUMBER, reach, &worlds);
    (cx, rules, query)
}

#[test]
fn running_backwards_finds_a_literal_that_no_example_shows() {
    let (mut cx, mut rules, query) = ask(&[[2, 9, 74], [3, 1, 111], [5, 4, 185]], Reach::Leaf);
    let least = rules.least(&mut cx, query, 10).unwrap();
    let leaves = rules.leaves(&mut cx, query, least);
    assert_eq!(
        leaves
            .iter()
            .map(|&leaf| shown(&cx, leaf))
            .collect::<Vec<_>>(),
        ["Mul(x0, 37)"]
    );
}

#[test]
fn a_match_costs_its_scrutinee_and_the_least_of_each_arm() {
    let rows = [[0, 9, 9], [0, 4, 4], [5, 7, 1], [6, 2, 1], [1, 8, 1]];
    let (mut cx, mut rules, query) = ask(
        &rows,
        Reach::within(Room::strict(1).simple(), Matched::NOTHING),
    );
    // if x0 == 0 { x1 } else { 1 }
    assert_eq!(rules.least(&mut cx, query, 7), None);
    assert_eq!(rules.least(&mut cx, query, 20), Some(2 + 4 + 1 + 1));
}
