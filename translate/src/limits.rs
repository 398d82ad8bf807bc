//! The limits on what a stub may hold. Each is far above real use, and `docs/supported.md` states it.
//!
//! The limit on nesting is [`crate::source::MAX_NESTING`], which is checked before parsing.

/// Examples of one stub.
pub const MAX_EXAMPLES: usize = 10_000;

/// Constructors, elements and bytes in one value of an example.
pub const MAX_VALUE_SIZE: u32 = 100_000;

/// Values inside one another, as in a Peano numeral or a linked list.
pub const MAX_VALUE_DEPTH: usize = 1_000;

/// Steps to evaluate all the examples of one stub.
pub const MAX_EVALUATION_STEPS: u64 = 2_000_000;

/// Calls and expressions that are under way at once while an example is evaluated.
pub const MAX_EVALUATION_DEPTH: u32 = 10_000;

/// Statements that precede a place in a helper. An expression that encloses it counts as three.
pub const MAX_CODE_DEPTH: usize = 600;

/// Parts of one type, with its aliases written out.
pub const MAX_TYPE_SIZE: usize = 256;

/// Distinct types that one signature reaches.
pub const MAX_TYPES: usize = 10_000;

/// Types at which one generic helper in `using` is offered to the search.
pub const MAX_INSTANCES: usize = 64;

/// Stubs in a chain where each uses the next.
pub const MAX_STUB_CHAIN: usize = 32;
