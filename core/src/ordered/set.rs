//! A set in order.

use std::borrow::Borrow;
use std::ops::{Deref, Range};

use super::search;

/// Stands in for `BTreeSet`, and reads as a sorted slice.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Set<T>(Vec<T>);

impl<T> Default for Set<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Ord> Set<T> {
    /// An empty set.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether it has `item`.
    pub fn contains<Q: Ord + ?Sized>(&self, item: &Q) -> bool
    where
        T: Borrow<Q>,
    {
        self.position(item).is_ok()
    }

    /// Whether it has no item of `other`.
    pub fn is_disjoint(&self, other: &Self) -> bool {
        let (fewer, more) = if self.len() < other.len() {
            (self, other)
        } else {
            (other, self)
        };
        !fewer.iter().any(|item| more.contains(item))
    }

    /// The items that `other` lacks.
    pub fn difference(&self, other: &Self) -> impl Iterator<Item = &T> {
        self.iter().filter(|&item| !other.contains(item))
    }

    /// The items within `bounds`.
    pub fn range(&self, bounds: Range<T>) -> impl Iterator<Item = &T> {
        let (Ok(start) | Err(start)) = self.position(&bounds.start);
        let (Ok(end) | Err(end)) = self.position(&bounds.end);
        self.0[start..end].iter()
    }

    /// Takes out every item.
    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// Adds `item`, and tells whether it is new.
    pub fn insert(&mut self, item: T) -> bool {
        let Err(at) = self.position(&item) else {
            return false;
        };
        self.0.insert(at, item);
        true
    }

    /// Takes out `item`, and tells whether it was there.
    pub fn remove(&mut self, item: &T) -> bool {
        let Ok(at) = self.position(item) else {
            return false;
        };
        self.0.remove(at);
        true
    }

    fn position<Q: Ord + ?Sized>(&self, item: &Q) -> Result<usize, usize>
    where
        T: Borrow<Q>,
    {
        let items = self.0.as_slice();
        search(items.len(), &|at| items[at].borrow().cmp(item))
    }
}

impl<T> Deref for Set<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T> IntoIterator for Set<T> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'s, T> IntoIterator for &'s Set<T> {
    type Item = &'s T;
    type IntoIter = std::slice::Iter<'s, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

impl<T: Ord> Extend<T> for Set<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        for item in items {
            self.insert(item);
        }
    }
}

impl<T: Ord> FromIterator<T> for Set<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut set = Self::new();
        set.extend(items);
        set
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_keeps_each_item_once_and_in_order() {
        let mut set = Set::from_iter([5, 1, 9, 5, 3]);
        assert!(set.insert(4) && !set.insert(9));
        assert!(set.remove(&1) && !set.remove(&2));
        assert!(set.contains(&3) && !set.contains(&1));
        assert_eq!(*set, [3, 4, 5, 9]);
        assert!(set.range(4..8).eq(&[4, 5]));
        let other = Set::from_iter([2, 4, 9]);
        assert!(set.difference(&other).eq(&[3, 5]));
        assert!(!set.is_disjoint(&other) && set.is_disjoint(&Set::from_iter([2])));
    }
}
