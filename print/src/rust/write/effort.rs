//! How much writing one body has taken, and may still take.

/// Counts the ways of writing that have been tried.
pub struct Effort {
    attempts: u64,
    /// How many more second tries there may be. It keeps nested tries from multiplying.
    retries: usize,
}

impl Effort {
    /// For a plan of so many nodes.
    pub fn new(size: usize) -> Self {
        Self {
            attempts: 0,
            retries: 100 + 4 * size,
        }
    }

    pub fn attempt(&mut self) {
        self.attempts += 1;
    }

    /// Takes one of the second tries, if any is left.
    pub fn retry(&mut self) -> bool {
        let left = self.retries.checked_sub(1);
        self.retries = left.unwrap_or(0);
        left.is_some()
    }

    pub fn attempts(&self) -> u64 {
        self.attempts
    }
}
