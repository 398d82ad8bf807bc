//! Where a value comes from, as far as that bounds its size.
//!
//! Size counts tuples, sequences and scalars, so a constructor is as large as its fields' tuple.
//! An integer adds its magnitude.

use super::Change;
use crate::Collect;

/// One step from a value towards another that is no larger.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Step {
    /// This field of it. The first step of a path picks a parameter.
    Field(usize),
    /// Some value that compares with it in this way.
    Within(Change),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Origin {
    Unknown,
    /// Reached from the parameters by this path.
    Part(Vec<Step>),
    /// A new tuple or constructor with these fields.
    Built(Vec<Origin>),
    /// A new sequence, all of whose elements have this origin.
    Each(Box<Origin>),
}

impl Origin {
    pub fn field(&self, index: usize) -> Self {
        match self {
            Self::Built(fields) => fields.get(index).cloned().unwrap_or(Self::Unknown),
            _ => self.step(Step::Field(index)),
        }
    }

    /// An element of this sequence, or the content of this option, if it has any.
    pub fn element(&self) -> Self {
        match self {
            Self::Built(_) => self.field(0),
            Self::Each(element) => (**element).clone(),
            _ => self.step(Step::Within(Change::Smaller)),
        }
    }

    /// Some of this sequence's elements, each at most once.
    pub fn selection(&self, change: Change) -> Self {
        match self {
            Self::Each(_) => self.clone(),
            _ => self.step(Step::Within(change)),
        }
    }

    /// Whether it stands for one value, and not for any within a bound.
    pub fn is_exact(&self) -> bool {
        matches!(self, Self::Part(path) if path.iter().all(|step| matches!(step, Step::Field(_))))
    }

    fn step(&self, step: Step) -> Self {
        match self {
            Self::Part(path) => Self::Part([path.as_slice(), &[step]].concat()),
            _ => Self::Unknown,
        }
    }

    /// What is true of a value that has one origin or the other.
    pub fn either(self, other: Self) -> Self {
        if self == other {
            return self;
        }
        let (Some(left), Some(right)) = (self.path(), other.path()) else {
            return Self::Unknown;
        };
        let shared = left.iter().zip(&right).take_while(|(a, b)| a == b).count();
        let change = change_along(&left[shared..]).min(change_along(&right[shared..]));
        Self::Part([&left[..shared], &[Step::Within(change)]].concat())
    }

    /// How the value compares with the part of the parameters at `place`, if that is known.
    pub fn compared_with(&self, place: &[usize]) -> Option<Change> {
        let place = place.iter().copied().map_vec(Step::Field);
        self.path()?
            .strip_prefix(place.as_slice())
            .map(change_along)
    }

    /// A path whose end is at least as large as the value.
    fn path(&self) -> Option<Vec<Step>> {
        match self {
            Self::Part(path) => Some(path.clone()),
            Self::Built(fields) => rebuilt(fields),
            Self::Unknown | Self::Each(_) => None,
        }
    }
}

fn change_along(steps: &[Step]) -> Change {
    if steps
        .iter()
        .all(|step| *step == Step::Within(Change::NoLarger))
    {
        Change::NoLarger
    } else {
        Change::Smaller
    }
}

/// Finds the value whose fields bound these, one by one. A body that owns its input has to
/// rebuild what it took apart in order to pass it on.
fn rebuilt(fields: &[Origin]) -> Option<Vec<Step>> {
    let paths = fields.iter().try_map_vec(Origin::path)?;
    let first = paths.first()?;
    // Two paths through `Within` may be equal and yet lead to different values.
    let exact = first
        .iter()
        .take_while(|step| matches!(step, Step::Field(_)))
        .count();
    (1..exact).rev().find_map(|length| {
        let whole = &first[..length];
        let mut change = Change::NoLarger;
        for (index, path) in paths.iter().enumerate() {
            let beyond = path
                .strip_prefix(whole)?
                .strip_prefix(&[Step::Field(index)])?;
            change = change.max(change_along(beyond));
        }
        Some([whole, &[Step::Within(change)]].concat())
    })
}
