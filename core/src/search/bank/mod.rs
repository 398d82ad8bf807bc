//! Guessing: the terms of each scope, bottom-up by type and cost, one for each behaviour. It knows no goal.

mod closures;
mod eguess_app;
mod eguess_ctx;
mod eguess_focus;
mod equivalence;
mod operations;
mod pairing;
mod producer;
mod recursion;
mod scalars;
mod shelves;
#[cfg(test)]
mod tests;

pub use closures::closure_scope;
pub use producer::DEAREST_OPERATOR;
pub use shelves::{DEAREST_GUESS, Kind};

use crate::search::base::ScopeId;
use crate::search::run::Runner;
use shelves::Stock;

/// Every term guessed so far.
#[derive(Default)]
pub struct Bank {
    pub run: Runner,
    /// By scope.
    stocks: Vec<Stock>,
}

impl Bank {
    #[inline(always)]
    fn stock(&mut self, scope: ScopeId) -> &Stock {
        while self.stocks.len() <= scope.0 {
            self.stocks.push(Stock::default());
        }
        &self.stocks[scope.0]
    }
}
