//! Laws: the inputs that they are tried on, and what they say of an answer. `docs/properties.md`
//! explains it. The search for a body that keeps them is in `holes`.

mod instances;
mod inverse;
mod trials;
mod verdict;

pub(crate) use instances::{about, most_telling, recombined, spread, stub_calls};
pub(crate) use inverse::inverse;
pub use trials::{Breach, breach, make_inputs, passing};
pub(crate) use trials::{literals, literals_in};
pub(crate) use verdict::doubt;
