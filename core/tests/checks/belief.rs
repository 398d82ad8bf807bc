//! What the verdict doubts, and what it lets pass.

use crate::lists::*;
use unstub_core::belief::{Doubt, Reason, doubt};
use unstub_core::inputs::Inputs;
use unstub_core::score::{Bits, Odds, Origin, Score, Scorer, evidence};
use unstub_core::{
    AnyProgram, Arm, Entry, Example, Library, Op, Pattern, Problem, Program, Solution, Source,
    Steps, Term, TypeId, ValueId, Variant,
};

/// The verdict on the first program, where the others have the same score.
fn weigh(
    library: &mut Library,
    problem: &Problem,
    programs: &[Program],
    sealed: &[TypeId],
) -> Option<Doubt> {
    let score = Scorer::new(problem).score(library, &programs[0]).unwrap();
    let entry = |program: &Program| Entry {
        program: program.clone(),
        score,
        rule: None,
        source: Source::Search,
        steps: Steps(0),
    };
    let solution = Solution {
        deduced: Vec::new(),
        best: entry(&programs[0]),
        rivals: programs[1..].iter().map(entry).collect(),
    };
    doubt(library, problem, &solution, Steps(0), sealed, &AnyProgram)
}

fn problem(params: &[TypeId], result: TypeId, examples: Vec<Example>) -> Problem {
    Problem {
        params: params.into(),
        result,
        components: Vec::new(),
        examples,
        given: Default::default(),
    }
}

#[test]
fn a_rival_that_differs_is_shown_on_a_small_input() {
    let (mut library, list) = library();
    let problem = measure(&mut library, list, &[(&[], 0), (&[1, 1, 1], 3)]);
    let programs = [number(1), var(1)].map(|item| folding(list, Op::Add, item));
    let found = weigh(&mut library, &problem, &programs, &[]).unwrap();
    assert_eq!(found.reason, Reason::Rival);
    let question = found.question.unwrap();
    let mut is_asked = |item: usize| {
        question.input.arguments == [list_value(&mut library, &[item])]
            && question.results == [1, item].map(|result| library.values.usize(result))
    };
    assert!((2..10).any(&mut is_asked));
}

#[test]
fn a_rival_that_differs_only_by_overflowing_is_no_doubt() {
    let (mut library, list) = library();
    let problem = measure(
        &mut library,
        list,
        &[(&[], 0), (&[4, 2], 6), (&[30, 9, 55], 94)],
    );
    let roundabout = arithmetic(Op::Add, arithmetic(Op::Sub, var(1), number(1)), number(1));
    let programs = [var(1), roundabout].map(|item| folding(list, Op::Add, item));
    assert_eq!(weigh(&mut library, &problem, &programs, &[]), None);
}

#[test]
fn the_boundary_between_less_and_less_or_equal_is_tried() {
    let (mut library, _) = library();
    let examples = [(699, true), (701, false)].map(|(number, truth)| {
        Example::equal(vec![library.values.usize(number)], ValueId::bool(truth))
    });
    let problem = problem(&[NUMBER], TypeId::BOOL, examples.into());
    let mut less = program(
        &[NUMBER],
        Term::Op(Op::Lt, TypeId::BOOL, vec![var(0), number(700)]),
    );
    less.functions[0].result = TypeId::BOOL;
    let question = weigh(&mut library, &problem, &[less], &[])
        .unwrap()
        .question
        .unwrap();
    assert_eq!(question.input.arguments, [library.values.usize(700)]);
    assert_eq!(question.results, [ValueId::FALSE, ValueId::TRUE]);
}

#[test]
fn a_boundary_that_is_a_sum_is_asked_about() {
    let (mut library, _) = library();
    let cases = [
        [100, 30, 110],
        [100, 30, 145],
        [20, 90, 95],
        [20, 90, 400],
        [70, 55, 160],
        [500, 60, 540],
    ];
    let examples = cases.map(|[a, b, c]| {
        let arguments = [a, b, c].map(|number| library.values.usize(number));
        Example::equal(arguments.into(), ValueId::bool(a + b < c))
    });
    let problem = problem(&[NUMBER; 3], TypeId::BOOL, examples.into());
    let sum = arithmetic(Op::Add, var(0), var(1));
    let mut less = program(
        &[NUMBER; 3],
        Term::Op(Op::Lt, TypeId::BOOL, vec![sum, var(2)]),
    );
    less.functions[0].result = TypeId::BOOL;
    let found = weigh(&mut library, &problem, &[less], &[]).unwrap();
    assert_eq!(found.reason, Reason::Rival);
    assert_eq!(
        found.question.unwrap().results,
        [ValueId::FALSE, ValueId::TRUE]
    );
}

#[test]
fn values_of_a_sealed_type_are_not_made_up() {
    let (mut library, list) = library();
    let problem = measure(&mut library, list, &[(&[], 0), (&[1, 1], 2)]);
    let programs = [number(1), var(1)].map(|item| folding(list, Op::Add, item));
    let mut has_rival = |sealed| {
        weigh(&mut library, &problem, &programs, sealed)
            .is_some_and(|doubt| doubt.reason == Reason::Rival)
    };
    let sealed = [list];
    assert!(has_rival(&[]) && !has_rival(&sealed));
}

#[test]
fn a_variant_is_reached_by_recursion_but_not_by_lying_in_an_input() {
    let (mut library, list) = library();
    let problem = measure(&mut library, list, &[(&[5], 1)]);
    let length = weigh(
        &mut library,
        &problem,
        &[folding(list, Op::Add, number(1))],
        &[],
    );
    assert!(!matches!(
        length.map(|doubt| doubt.reason),
        Some(Reason::Variants(_))
    ));

    let problem = measure(&mut library, list, &[(&[5], 5)]);
    let head = program(&[list], uncons(var(0), 1, var(1)));
    let found = weigh(&mut library, &problem, &[head], &[]).unwrap();
    assert_eq!(found.reason, Reason::Variants(vec![(list, NIL)]));
    assert_eq!(
        found.question.unwrap().input.arguments,
        [list_value(&mut library, &[])]
    );
}

#[test]
fn a_parameter_needs_every_variant_and_what_it_carries_does_not() {
    let (mut library, _) = library();
    let orderings = library.types.seq(TypeId::ORDERING);
    let less = library.values.ctor(Variant::LESS, &[]);
    let example = Example::equal(vec![less, library.values.seq(&[])], library.values.usize(0));
    let mut unreached = |params: [TypeId; 2]| {
        let problem = problem(&params, NUMBER, vec![example.clone()]);
        match weigh(&mut library, &problem, &[program(&params, number(0))], &[]) {
            Some(Doubt {
                reason: Reason::Variants(variants),
                ..
            }) => variants,
            _ => Vec::new(),
        }
    };
    let missing = [Variant::EQUAL, Variant::GREATER].map(|variant| (TypeId::ORDERING, variant));
    assert_eq!(unreached([TypeId::ORDERING, orderings]), missing);
    assert_eq!(unreached([TypeId::BOOL, orderings]), []);
}

#[test]
fn variables_that_the_examples_never_tell_apart_are_rivals() {
    let (mut library, _) = library();
    let [seven, nine] = [7, 9].map(|number| library.values.usize(number));
    let mut rival = |second| {
        let problem = problem(
            &[NUMBER; 2],
            NUMBER,
            vec![Example::equal(vec![seven, second], seven)],
        );
        weigh(
            &mut library,
            &problem,
            &[program(&[NUMBER; 2], var(0))],
            &[],
        )?
        .question?
        .rival
    };
    assert_eq!(rival(seven), Some(program(&[NUMBER; 2], var(1))));
    assert_eq!(rival(nine), None);
}

#[test]
fn a_table_of_its_examples_is_memorized_and_a_formula_for_them_is_backed() {
    let (mut library, _) = library();
    let pairs = [(13, 169), (7, 49), (22, 484), (31, 961)];
    let examples = pairs.map(|(n, square)| {
        Example::equal(vec![library.values.usize(n)], library.values.usize(square))
    });
    let problem = problem(&[NUMBER], NUMBER, examples.into());
    let table = pairs.iter().fold(number(0), |rest, &(n, square)| {
        let test = Term::Op(Op::Eq, TypeId::BOOL, vec![var(0), number(n as _)]);
        let arm = |variant, body| {
            unstub_core::Arm::new(unstub_core::Pattern::ctor(variant, Vec::new()), body)
        };
        test.matching(vec![
            arm(Variant::FALSE, rest),
            arm(Variant::TRUE, number(square as _)),
        ])
    });
    let mut reason =
        |body| Some(weigh(&mut library, &problem, &[program(&[NUMBER], body)], &[])?.reason);
    assert_eq!(reason(table), Some(Reason::Memorized));
    assert_eq!(reason(arithmetic(Op::Mul, var(0), var(0))), None);
}

/// The verdict on a function of two numbers that gives one.
fn weigh_numbers(body: Term, cases: &[[usize; 3]]) -> Option<Reason> {
    let (mut library, _) = library();
    let examples = cases.iter().map(|case| {
        let [a, b, result] = case.map(|number| library.values.usize(number));
        Example::equal(vec![a, b], result)
    });
    let problem = problem(&[NUMBER; 2], NUMBER, examples.collect());
    let programs = [program(&[NUMBER; 2], body)];
    weigh(&mut library, &problem, &programs, &[]).map(|doubt| doubt.reason)
}

#[test]
fn examples_in_which_nothing_happens_back_little() {
    let (mut library, _) = library();
    let mut is_backed = |numbers: &[usize]| {
        let examples = numbers.iter().map(|&number| {
            let number = library.values.usize(number);
            Example::equal(vec![number], number)
        });
        let problem = problem(&[NUMBER], NUMBER, examples.collect());
        weigh(&mut library, &problem, &[program(&[NUMBER], var(0))], &[]).is_none()
    };
    assert!(!is_backed(&[17, 30, 4]));
    assert!(is_backed(&[17, 30, 4, 0, 1, 250, 99, 1000]));
}

#[test]
fn telling_results_do_not_back_the_condition_that_chose_them() {
    let (mut library, _) = library();
    let cases = [
        [170, 52, 170],
        [301, 94, 94],
        [42, 773, 773],
        [615, 28, 615],
    ];
    let examples = cases.map(|case| {
        let [a, b, result] = case.map(|number| library.values.usize(number));
        Example::equal(vec![a, b], result)
    });
    let problem = problem(&[NUMBER; 2], NUMBER, examples.into());
    let mut luck = |remainder: Term| {
        let condition = Term::Op(Op::Eq, TypeId::BOOL, vec![remainder, number(0)]);
        let arms = [1, 0].map(|at| Arm::new(Pattern::ctor(Variant(1 - at), vec![]), var(at as _)));
        let program = program(&[NUMBER; 2], condition.matching(arms.into()));
        let origin = Origin::Searched(Steps(0));
        let evidence = evidence(&library, &problem);
        Odds::new(
            &mut library,
            &problem,
            &program,
            Score::default(),
            origin,
            evidence,
        )
        .luck
    };
    let plain = luck(arithmetic(Op::Rem, var(0), number(5)));
    let tripled = arithmetic(Op::Mul, var(0), number(3));
    assert!(luck(arithmetic(Op::Rem, tripled, number(5))) > plain + Bits::whole(6));
}

#[test]
fn the_keys_of_a_map_are_kept_in_order() {
    let (mut library, _) = library();
    let pair = library.types.tuple(vec![NUMBER; 2]);
    let map = library.types.seq(pair);
    library.types.key(map);
    let entries = [[1, 7], [2, 8], [4, 9]].map(|entry| {
        let entry = entry.map(|number| library.values.usize(number));
        library.values.tuple(&entry)
    });
    let example = Example::equal(vec![library.values.seq(&entries)], ValueId::UNIT);
    let (problem, sealed) = (problem(&[map], TypeId::UNIT, vec![example]), [map]);
    let mut inputs = Inputs::new(&mut library, &problem, &sealed, &[]);
    for _ in 0..12 {
        let input = inputs.next(&mut library).unwrap();
        let values = &library.values;
        let keys = values
            .parts(input.arguments[0])
            .iter()
            .map(|&entry| values.parts(entry)[0]);
        assert!(keys.is_sorted_by(|&a, &b| values.compare(a, b).is_lt()));
    }
}

#[test]
fn another_sum_that_gives_the_same_numbers_is_a_rival() {
    let twice = || arithmetic(Op::Add, var(0), var(0));
    let by_luck = [[14, 42, 28], [30, 90, 60], [7, 21, 14]];
    assert_eq!(weigh_numbers(twice(), &by_luck), Some(Reason::Rival));
    let by_design = [[14, 41, 28], [30, 9, 60], [7, 25, 14]];
    assert_ne!(weigh_numbers(twice(), &by_design), Some(Reason::Rival));
}
