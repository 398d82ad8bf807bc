//! What the thesis's search knows of an operation besides its type. It knows none by name.

use super::Op;

/// The law by which an operation is rearranged or run backwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Law {
    /// It has none that the search uses.
    Free,
    /// Its operands may change places.
    Commutes,
    /// It commutes, and a long chain of it is found link by link.
    Adds,
    /// It commutes, and gives one of its operands.
    Picks,
    /// It commutes, and tells whether its operands are the same.
    Equates,
    /// It commutes, and is the opposite of the one that equates.
    Differs,
    /// It is the opposite of its operand, or of another comparison.
    Negates,
    /// Its result starts with one operand and ends with the other.
    Appends,
    /// It has one result for each element, in order.
    Maps,
    /// It keeps the elements that pass, in order.
    Filters,
    /// It gives the first element that passes.
    Finds,
    /// It gives the number of elements.
    Counts,
    /// It links the elements, or its closure's results for them, by this operation.
    Folds(Op),
}

impl Law {
    /// Whether the operands may change places.
    #[inline(always)]
    pub fn commutes(self) -> bool {
        matches!(
            self,
            Self::Commutes | Self::Adds | Self::Picks | Self::Equates | Self::Differs
        )
    }
}
