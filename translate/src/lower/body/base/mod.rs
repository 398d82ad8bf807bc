//! What needs no inference: terms, syntax, the variables in scope and the innermost function.

mod depth;
mod frame;
mod locals;
mod site;
mod style;
mod sugar;
mod syntax;
mod terms;

pub use depth::{Depth, LEVELS_PER_EXPRESSION};
pub use frame::{BREAK, CONTINUE, Frame, Loop, RETURN};
pub use locals::{Access, Lender, Locals};
pub use site::{Argument, Input, Site};
pub use style::{Piece, Style, parse_template, unsupported_style};
pub use sugar::{Sugar, optional_place};
pub use syntax::{
    PANICS, compound_assignment, final_name, has_cfg, is_rest, is_temporary, last_segment, lent,
    passes_on_assignments, refuse_cfg, unwrapped,
};
pub use terms::{
    Effect, FILLING, RESULT, WRITE_THROUGH, bind, covers, ctor, integer, joined, map_results, not,
    operate, replaced, sequence_of, string, unit, updated,
};
