//! `breaker_next`: a circuit breaker's state after one call.
use unstub::{Mirror, helper, synthesize};

#[helper]
const MAX_FAILURES: u8 = 3;

#[derive(Debug, Clone, Copy, PartialEq, Mirror)]
enum Breaker {
    Closed { failures: u8 },
    Open,
    Probing,
}

use Breaker::{Closed, Open, Probing};

#[synthesize]
impl Breaker {
    #[synthesize(examples = [
        Closed { failures: 2 }.breaker_next(true) == Closed { failures: 0 },
        Closed { failures: MAX_FAILURES }.breaker_next(true) == Closed { failures: 0 },
        Closed { failures: 0 }.breaker_next(false) == Closed { failures: 1 },
        Closed { failures: 2 }.breaker_next(false) == Closed { failures: 3 },
        Closed { failures: MAX_FAILURES }.breaker_next(false) == Open,
        Closed { failures: 8 }.breaker_next(false) == Open,
        Open.breaker_next(true) == Probing,
        Open.breaker_next(false) == Open,
        Probing.breaker_next(true) == Closed { failures: 0 },
        Probing.breaker_next(false) == Open,
    ])]
    fn breaker_next(self, succeeded: bool) -> Self {
        todo!()
    }
}
