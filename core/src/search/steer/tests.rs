use super::Search;
use crate::contest::{Contest, Progress, Proposer};
use crate::search::fixture::over_lists;
use crate::{AnyProgram, Options, Program, Steps};

/// The best program, the steps and the turns, where each turn is this long.
fn in_turns(turn: u64) -> (Program, Steps, usize) {
    let mut cx = over_lists(&[(&[4, 7, 2], 7), (&[], 0), (&[5, 3], 5), (&[1, 2, 9], 9)]);
    let options = Options::default();
    let mut contest = Contest::new(&cx.library, &cx.problem, &options, &AnyProgram);
    let (mut search, mut turns) = (Search::new(&mut cx.library, &cx.problem, options.budget), 1);
    while search.advance(&mut cx.library, &mut contest, Steps(turn)) == Progress::More {
        turns += 1;
    }
    (
        contest.best().unwrap().program.clone(),
        contest.steps(),
        turns,
    )
}

#[test]
fn the_length_of_the_turns_changes_nothing() {
    let ((whole, steps, one), (resumed, resumed_steps, many)) = (in_turns(1 << 40), in_turns(100));
    assert!(one == 1 && many > 5, "{one} and {many} turns");
    assert_eq!((resumed, resumed_steps), (whole, steps));
}
