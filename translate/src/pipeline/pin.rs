//! Whether a pinned body stays.

use unstub_core::Collect;

use crate::report::PinChange;
use crate::store::{Gain, Pin};

/// Whether the pin holds, and what the build must say of it.
///
/// `rule` gives the stored program that a search finds, if that is a rule over a wide type. Only
/// a rule may displace a body that still fits: any other program only guesses at what is new.
pub fn weigh(pin: &Pin, rule: &dyn Fn() -> Option<String>) -> (bool, Option<PinChange>) {
    let named = |is_meant: &dyn Fn(&Gain) -> bool| {
        let gains = pin.gains.iter().filter(|gain| is_meant(gain));
        let paths = gains.map_vec(|gain| format!("`{}`", gain.path));
        Some(paths.join(", ")).filter(|list| !list.is_empty())
    };
    let because = |reason| {
        let pinned = pin.entry.rust.clone();
        Some(PinChange { reason, pinned })
    };
    let reason = match (&pin.fit, named(&|_| true)) {
        (Some(_), None) => return (true, None),
        (None, None) => "the pinned body no longer fits".into(),
        (None, Some(new)) => format!("the pinned body does not allow for {new}"),
        (Some(_), Some(_)) => {
            let rule = rule().filter(|rule| *rule != pin.entry.program);
            let is_covered = |gain: &Gain| rule.iter().any(|rule| gain.is_used_by(rule));
            let Some(new) = named(&is_covered) else {
                let swallowed = named(&|gain| gain.is_swallowed);
                let reason =
                    |new| format!("the pinned body swallows {new}, which no example shows");
                return (true, swallowed.map(reason).and_then(because));
            };
            format!("its rule now covers {new}")
        }
    };
    (false, because(reason))
}
