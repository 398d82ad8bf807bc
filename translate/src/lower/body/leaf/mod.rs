//! What holds no expression to lower, and so needs no walk.

mod blanks;
mod foreign;
mod literal;
mod members;
mod order;
mod pattern;
mod places;

pub use blanks::{DEEPEST, blank};
pub use foreign::foreign_value;
pub use literal::{associated_constant, chained, check_chain, literal_term};
pub use members::{
    CONVERSIONS, default_variant, is_of_trait, marked_conversion, marked_method, marked_methods,
    no_method, receiver_kind, takes_self, text_methods, writer_of,
};
pub use order::{check_order, discriminant};
pub use pattern::Patterns;
pub use places::{Subject, changed_place, lender_of, subject_of};
