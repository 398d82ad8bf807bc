//! The least that any answer to a query can cost.

use super::Rules;
use super::irefine_match::Branching;
use super::query::{Nesting, QueryId, Reach};
use super::scrutinees::{DEAREST_PLAIN_SPLIT, DEAREST_SIMPLE_SPLIT, DEAREST_SPLIT};
use crate::search::base::{Base, cost};

impl Rules {
    /// The least cost of an answer to the query, if that is at most `most`.
    pub fn least(&mut self, cx: &mut Base, id: QueryId, most: u32) -> Option<u32> {
        loop {
            cx.meter.spend(1);
            let query = self.query(id);
            let floor = query.floor;
            if floor > most || cx.meter.is_spent() {
                return None;
            }
            if query.is_settled {
                return Some(floor);
            }
            let has_answer = !self.leaves(cx, id, floor).is_empty()
                || self.branching_costs(id, floor).any(|cost| {
                    self.branchings(cx, id, cost)
                        .iter()
                        .any(|one| self.fits(cx, one, floor))
                });
            let query = self.query_mut(id);
            if has_answer {
                query.is_settled = true
            } else {
                query.floor += 1
            }
        }
    }

    /// The own costs of the branchings that might answer a query at `total`.
    pub fn branching_costs(&self, id: QueryId, total: u32) -> std::ops::Range<u32> {
        let dearest = match self.query(id).reach {
            Reach::Nested(Nesting { room, .. }, allows_leaves)
                if room.is_lenient && (room.matches == 0 || !allows_leaves) =>
            {
                DEAREST_PLAIN_SPLIT
            }
            Reach::Nested(Nesting { room, .. }, _) if room.is_simple => DEAREST_SIMPLE_SPLIT,
            Reach::Nested(..) => DEAREST_SPLIT,
            _ => 0,
        };
        let end = total.min(dearest + 1);
        cost::NODE..end
    }

    /// Whether a branching and answers for its arms can cost `most` or less.
    fn fits(&mut self, cx: &mut Base, branching: &Branching, most: u32) -> bool {
        most.checked_sub(branching.split.cost)
            .is_some_and(|left| self.least_of_all(cx, &branching.arms, left).is_some())
    }

    /// The sum of the least costs of these queries, if that is at most `most`.
    pub fn least_of_all(&mut self, cx: &mut Base, queries: &[QueryId], most: u32) -> Option<u32> {
        cx.meter.spend(1 + queries.len() as u64 / 2);
        let floors = |this: &Self| {
            let (mut sum, mut at) = (0, 0);
            while at < queries.len() {
                sum += this.query(queries[at]).floor;
                at += 1;
            }
            sum
        };
        let mut sum = floors(self);
        for &id in queries {
            let (floor, is_settled) = (self.query(id).floor, self.query(id).is_settled);
            if sum > most {
                return None;
            }
            if !is_settled {
                self.least(cx, id, most - (sum - floor))?;
                sum = floors(self);
            }
        }
        (sum <= most).then_some(sum)
    }
}
