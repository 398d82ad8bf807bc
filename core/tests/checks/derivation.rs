//! The derivation of the length of a list, as in the thesis's Figure 1.

use crate::lists::*;
use unstub_core::Op;
use unstub_core::derivation::{Derivation, derive};

/// Each rule with its examples; those that get there only by recursion are in brackets.
fn outline(derivation: &Derivation, depth: usize, lines: &mut Vec<String>) {
    let mut line = "  ".repeat(depth) + derivation.rule.name();
    for world in &derivation.worlds {
        let index = world.example.0;
        line += &if world.direct {
            format!(" {index}")
        } else {
            format!(" ({index})")
        };
    }
    lines.push(line);
    for premise in &derivation.premises {
        outline(premise, depth + 1, lines);
    }
}

#[test]
fn examples_split_at_a_match() {
    let (mut library, list) = library();
    let problem = measure(&mut library, list, &[(&[], 0), (&[3], 1), (&[4, 3], 2)]);
    let derivation = derive(&mut library, &problem, &folding(list, Op::Add, number(1))).unwrap();
    let mut lines = Vec::new();
    outline(&derivation, 0, &mut lines);
    let expected = [
        "IRefine-Fix 0 1 2",
        "  IRefine-Match 0 1 2",
        "    EGuess-Ctx 0 1 2",
        "    IRefine-Ctor 0 (1) (2)",
        "    IRefine-Guess 1 2",
        "      EGuess-App 1 2",
        "        IRefine-Ctor 1 2",
        "        IRefine-Guess 1 2",
        "          EGuess-App 1 2",
        "            EGuess-Ctx 1 2",
        "            IRefine-Guess 1 2",
        "              EGuess-Ctx 1 2",
    ];
    assert_eq!(lines, expected);

    let second_arm = &derivation.premises[0].premises[2];
    let goals: Vec<_> = second_arm.worlds.iter().map(|world| world.value).collect();
    assert_eq!(goals, [1, 2].map(|length| library.values.usize(length)));
}
