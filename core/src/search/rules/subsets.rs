//! Which elements of a sequence can have passed a test, given what was made of those that did.
//!
//! Each function gives `None` if no choice of elements will do.

use crate::{Collect, ValueId};

/// The most elements whose subsets are tried for a sum.
pub const MOST_SUMMANDS: usize = 8;

/// What a test can have said of one element.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Verdicts {
    pub may_pass: bool,
    pub may_fail: bool,
}

const EITHER: Verdicts = Verdicts {
    may_pass: true,
    may_fail: true,
};
const fn only(passes: bool) -> Verdicts {
    Verdicts {
        may_pass: passes,
        may_fail: !passes,
    }
}

/// For `any` if `decisive` is true, and for `all` if it is false.
pub fn quantified(decisive: bool, result: bool, len: usize) -> Option<Vec<Verdicts>> {
    match len {
        0 if result == decisive => None,
        2.. if result == decisive => Some(vec![EITHER; len]),
        _ => Some(vec![only(result); len]),
    }
}

pub fn first_found(elements: &[ValueId], found: Option<&ValueId>) -> Option<Vec<Verdicts>> {
    let mut verdicts = vec![only(false); elements.len()];
    if let Some(found) = found {
        let at = elements.iter().position(|element| element == found)?;
        verdicts[at..].fill(EITHER);
        verdicts[at] = only(true);
    }
    Some(verdicts)
}

pub fn counted(count: Option<i128>, len: usize) -> Option<Vec<Verdicts>> {
    let count = usize::try_from(count?).ok().filter(|&count| count <= len)?;
    Some(vec![
        Verdicts {
            may_pass: count > 0,
            may_fail: count < len
        };
        len
    ])
}

/// A summand is `None` where computing it fails, so that its element cannot have passed.
pub fn summed(summands: &[Option<i128>], sum: Option<i128>) -> Option<Vec<Verdicts>> {
    if summands.len() > MOST_SUMMANDS {
        return Some(vec![EITHER; summands.len()]);
    }
    let (mut verdicts, mut is_possible) = (vec![Verdicts::default(); summands.len()], false);
    for subset in 0..1_usize << summands.len() {
        let has = |at: usize| subset >> at & 1 == 1;
        let mut chosen = (0..summands.len()).filter(|&at| has(at));
        if chosen.try_fold(0, |total: i128, at| total.checked_add(summands[at]?)) == Some(sum?) {
            is_possible = true;
            for (at, verdicts) in verdicts.iter_mut().enumerate() {
                verdicts.may_pass |= has(at);
                verdicts.may_fail |= !has(at);
            }
        }
    }
    is_possible.then_some(verdicts)
}

/// `wanted` must be `yields` with some left out.
pub fn collected(yields: &[ValueId], wanted: &[ValueId]) -> Option<Vec<Verdicts>> {
    // The most of `wanted` that the yields before each position can supply, and those from it on.
    let mut before = vec![0];
    for (at, value) in yields.iter().enumerate() {
        before.push(before[at] + usize::from(wanted.get(before[at]) == Some(value)));
    }
    if before[yields.len()] < wanted.len() {
        return None;
    }
    let mut after = vec![0; yields.len() + 1];
    for (at, value) in yields.iter().enumerate().rev() {
        after[at] =
            after[at + 1] + usize::from(wanted.iter().rev().nth(after[at + 1]) == Some(value));
    }
    let verdicts = |at: usize| {
        let first = wanted.len().saturating_sub(after[at + 1] + 1);
        let mut places = wanted.iter().take(before[at] + 1).skip(first);
        Verdicts {
            may_pass: places.any(|&value| value == yields[at]),
            may_fail: before[at] + after[at + 1] >= wanted.len(),
        }
    };
    Some((0..yields.len()).map_vec(verdicts))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_repeated_element_may_go_either_way() {
        let [a, b, c] = [1, 2, 3].map(ValueId);
        let expected = vec![EITHER, only(false), EITHER, only(true), only(false)];
        assert_eq!(collected(&[a, b, a, c, a], &[a, c]), Some(expected));
        assert_eq!(collected(&[a, b], &[b, a]), None);
    }

    #[test]
    fn nothing_is_known_of_what_follows_the_element_that_was_found() {
        let [a, b, c] = [1, 2, 3].map(ValueId);
        let expected = vec![only(false), only(true), EITHER];
        assert_eq!(first_found(&[a, b, c], Some(&b)), Some(expected));
        assert_eq!(first_found(&[a, b], None), Some(vec![only(false); 2]));
        assert_eq!(first_found(&[a, b], Some(&c)), None);
    }

    #[test]
    fn a_sum_tells_which_summands_it_needs() {
        let summands = [Some(5), Some(0), None, Some(30)];
        let expected = vec![only(false), EITHER, only(false), only(true)];
        assert_eq!(summed(&summands, Some(30)), Some(expected));
        assert_eq!(summed(&summands, Some(6)), None);
    }

    #[test]
    fn only_a_single_element_is_sure_to_be_the_decisive_one() {
        assert_eq!(quantified(true, true, 1), Some(vec![only(true)]));
        assert_eq!(quantified(true, true, 2), Some(vec![EITHER; 2]));
        assert_eq!(quantified(false, true, 2), Some(vec![only(true); 2]));
        assert_eq!(quantified(false, false, 0), None);
    }
}
