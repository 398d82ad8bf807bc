//! What the search is asked.

mod given;

pub use given::*;

use crate::{HelperId, Pattern, TypeId, ValueId};

/// A function to find.
#[derive(Clone, Debug, Hash)]
pub struct Problem {
    /// The types of its parameters.
    pub params: Vec<TypeId>,
    /// The type of its result.
    pub result: TypeId,
    /// What it may call, by [`ComponentId`].
    pub components: Vec<Component>,
    /// What it must satisfy, by [`ExampleId`].
    pub examples: Vec<Example>,
    /// What else the user has stated.
    pub given: Given,
}

/// The position of a component in [`Problem::components`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ComponentId(pub usize);

/// A helper that the body may use, at one type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Component {
    /// Its code.
    pub helper: HelperId,
    /// A function type, or the type of the constant.
    pub ty: TypeId,
    /// Whether the user named it, and so expects it to be of use.
    pub is_listed: bool,
}

/// The position of an example in [`Problem::examples`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ExampleId(pub usize);

/// Assertions of which at least one must hold.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Example {
    /// The assertions, tried in order.
    pub alternatives: Vec<Assertion>,
}

impl Example {
    /// The example that these arguments give this result.
    pub fn equal(arguments: Vec<ValueId>, result: ValueId) -> Self {
        let expectation = Expectation::Equal(result);
        Self {
            alternatives: vec![Assertion {
                arguments,
                expectation,
            }],
        }
    }
}

/// A claim about one call.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Assertion {
    /// One value for each parameter.
    pub arguments: Vec<ValueId>,
    /// What the result must be like.
    pub expectation: Expectation,
}

/// What a result must be like.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Expectation {
    /// This value.
    Equal(ValueId),
    /// Any other value.
    Differ(ValueId),
    /// A value that fits the pattern.
    Match(Pattern),
    /// A value that does not fit the pattern.
    Mismatch(Pattern),
    /// A value for which this function, such as a pattern with a guard, gives `true`.
    Satisfy(ValueId),
}
