//! Queries: a scope, a type, and a goal in each of some worlds.
//!
//! All that is learnt about a query rests on the examples and the finished arms alone. A call that
//! they leave unknown is taken to give whatever is wanted, so no answer is ever ruled out wrongly.

use super::Rules;
use super::irefine_guess::Table;
use super::irefine_match::Branching;
use super::room::Room;
use crate::flat::{Index, mix};
use crate::search::base::{Base, ExprList, Matched, ScopeId};
use crate::search::run::World;
use crate::{Op, TypeId};
use std::rc::Rc;

/// Which rules may build the answer to a query.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    /// Any term, but no match.
    Leaf,
    /// The same, but only constructors and strings may make it large.
    Simple,
    /// A match that this nesting allows, or else a leaf if the flag says so.
    Nested(Nesting, bool),
    /// The rest of a chain of this operator, whose links come at this place in the bank or later.
    Chain(Op, usize),
    /// What follows a literal in a concatenation, so not another literal.
    AfterLiteral,
}

impl Reach {
    pub fn leaf(is_simple: bool) -> Self {
        if is_simple { Self::Simple } else { Self::Leaf }
    }

    /// Leaves, and matches nested at most `room` deep on scrutinees other than those `matched`.
    pub fn within(room: Room, matched: Matched) -> Self {
        if room.is_used_up() {
            Self::leaf(room.is_simple)
        } else {
            Self::Nested(Nesting { room, matched }, true)
        }
    }
}

/// What is left for the matches of a query.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Nesting {
    pub room: Room,
    pub matched: Matched,
}

pub struct Query {
    pub scope: ScopeId,
    pub ty: TypeId,
    pub reach: Reach,
    pub worlds: Rc<[World]>,
    /// The answers without a match, by cost.
    pub leaves: Vec<ExprList>,
    /// The query that holds its leaves: the same without matches, or without being simple.
    pub plain: Option<QueryId>,
    /// No answer costs less.
    pub floor: u32,
    /// Some answer costs exactly the floor.
    pub is_settled: bool,
    /// The useful matches so far, by their own cost.
    pub branchings: Vec<Rc<[Branching]>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct QueryId(pub u32);

#[derive(Default)]
pub struct Queries {
    /// By row.
    pub tables: Vec<Vec<Rc<Table>>>,
    all: Vec<Query>,
    query_index: Index,
}

pub const END: u32 = u32::MAX;

impl Rules {
    #[inline(always)]
    pub fn query(&self, id: QueryId) -> &Query {
        let queries: &[Query] = &self.queries.all;
        &queries[id.0 as usize]
    }

    pub(super) fn query_mut(&mut self, id: QueryId) -> &mut Query {
        &mut self.queries.all[id.0 as usize]
    }

    pub fn ask(
        &mut self,
        cx: &mut Base,
        scope: ScopeId,
        ty: TypeId,
        reach: Reach,
        worlds: &[World],
    ) -> QueryId {
        let detail = match reach {
            Reach::Leaf => 0,
            Reach::Simple => END - 1,
            Reach::Nested(nesting, _) => nesting.matched.0 << 8 | u32::from(nesting.room.matches),
            Reach::Chain(op, place) => (place as u32) << 8 | op as u32,
            Reach::AfterLiteral => END,
        };
        let (mut hash, mut at) = (mix(mix((scope.0 as u64) << 32, ty.0), detail), 0);
        while at < worlds.len() {
            hash = mix(hash ^ (worlds[at].row.0 as u64) << 32, worlds[at].goal.0);
            at += 1;
        }
        cx.meter.spend(4 + worlds.len() as u64);
        let Queries {
            all: queries,
            query_index,
            ..
        } = &mut self.queries;
        let is_same = |at: u32| {
            let query = &queries[at as usize];
            query.scope == scope
                && query.ty == ty
                && query.reach == reach
                && *query.worlds == *worlds
        };
        if let Some(at) = query_index.find(hash, is_same) {
            return QueryId(at);
        }
        cx.meter.spend(12);
        query_index.insert(hash, queries.len() as u32);
        let (leaves, branchings) = (Vec::new(), Vec::new());
        queries.push(Query {
            scope,
            ty,
            reach,
            worlds: worlds.into(),
            leaves,
            plain: None,
            floor: 1,
            is_settled: false,
            branchings,
        });
        QueryId(queries.len() as u32 - 1)
    }
}
