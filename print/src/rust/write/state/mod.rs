//! What has been learnt of this body so far. Each part keeps its own fields.

mod bill;
mod functions;
mod hints;
mod variables;

pub use bill::Bill;
pub use functions::Functions;
pub use hints::Hints;
pub use variables::{Hint, Role, Variables};
