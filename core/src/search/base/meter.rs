//! The one count of work done. It is the same on every machine.

use crate::Steps;

pub struct Meter {
    steps: u64,
    budget: u64,
    /// Past this many steps every loop ends early, and what it leaves in a table may be incomplete.
    pub limit: u64,
}

impl Meter {
    pub fn new(budget: Steps) -> Self {
        Self {
            steps: 0,
            budget: budget.0,
            limit: budget.0,
        }
    }

    #[inline(always)]
    pub fn spend(&mut self, steps: u64) {
        self.steps += steps;
    }

    #[inline(always)]
    pub fn is_spent(&self) -> bool {
        self.steps >= self.limit
    }

    #[inline(always)]
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// The most that the whole search may take, which also bounds the size of its tables.
    pub fn budget(&self) -> u64 {
        self.budget
    }
}
