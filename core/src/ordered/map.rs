//! A map in order of its keys.

use std::borrow::Borrow;
use std::ops::{Index, RangeFrom};

use super::search;

/// Stands in for `BTreeMap`.
#[derive(Clone, Debug)]
pub struct Map<K, V>(Vec<(K, V)>);

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<K: Ord, V> Map<K, V> {
    /// An empty map.
    pub fn new() -> Self {
        Self::default()
    }

    /// The keys with their values, in order.
    pub fn iter(&self) -> impl Iterator<Item = (&K, &V)> {
        self.0.iter().map(|(key, value)| (key, value))
    }

    /// The keys from `keys.start` on, with their values.
    pub fn range(&self, keys: RangeFrom<K>) -> impl Iterator<Item = &(K, V)> {
        let (Ok(start) | Err(start)) = self.position(&keys.start);
        self.0[start..].iter()
    }

    /// The values, in order of their keys.
    pub fn values_mut(&mut self) -> impl Iterator<Item = &mut V> {
        self.0.iter_mut().map(|(_, value)| value)
    }

    /// Whether `key` has a value.
    pub fn contains_key(&self, key: &K) -> bool {
        self.position(key).is_ok()
    }

    /// The value under `key`.
    pub fn get<Q: Ord + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        match self.position(key) {
            Ok(at) => Some(&self.0.as_slice()[at].1),
            Err(_) => None,
        }
    }

    /// Puts `value` under `key`, in place of any that is there.
    pub fn insert(&mut self, key: K, value: V) {
        match self.position(&key) {
            Ok(at) => self.0.as_mut_slice()[at].1 = value,
            Err(at) => self.0.insert(at, (key, value)),
        }
    }

    /// Takes out the value under `key`.
    pub fn remove(&mut self, key: &K) -> Option<V> {
        match self.position(key) {
            Ok(at) => Some(self.0.remove(at).1),
            Err(_) => None,
        }
    }

    /// The place of `key`, whether or not it has a value.
    pub fn entry(&mut self, key: K) -> Entry<'_, K, V> {
        Entry {
            position: self.position(&key),
            entries: &mut self.0,
            key,
        }
    }

    fn position<Q: Ord + ?Sized>(&self, key: &Q) -> Result<usize, usize>
    where
        K: Borrow<Q>,
    {
        let entries = self.0.as_slice();
        search(entries.len(), &|at| entries[at].0.borrow().cmp(key))
    }
}

impl<K: Ord, V> Index<&K> for Map<K, V> {
    type Output = V;

    fn index(&self, key: &K) -> &V {
        self.get(key).expect("the key is in the map")
    }
}

impl<K: Ord, V> FromIterator<(K, V)> for Map<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut map = Self::new();
        for (key, value) in entries {
            map.insert(key, value);
        }
        map
    }
}

impl<K, V> IntoIterator for Map<K, V> {
    type Item = (K, V);
    type IntoIter = std::vec::IntoIter<(K, V)>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

/// The place of a key in a [`Map`].
pub struct Entry<'m, K, V> {
    entries: &'m mut Vec<(K, V)>,
    position: Result<usize, usize>,
    key: K,
}

impl<'m, K, V> Entry<'m, K, V> {
    /// The key's value, which is made from the key if it had none.
    pub fn or_insert_with_key(self, make: impl FnOnce(&K) -> V) -> &'m mut V {
        let (Ok(at) | Err(at)) = self.position;
        if self.position.is_err() {
            let value = make(&self.key);
            self.entries.insert(at, (self.key, value));
        }
        &mut self.entries.as_mut_slice()[at].1
    }

    /// The key's value, which is made if it had none.
    pub fn or_insert_with(self, make: impl FnOnce() -> V) -> &'m mut V {
        self.or_insert_with_key(|_| make())
    }

    /// The key's value, which is `value` if it had none.
    pub fn or_insert(self, value: V) -> &'m mut V {
        self.or_insert_with_key(|_| value)
    }

    /// The key's value, which is the default if it had none.
    pub fn or_default(self) -> &'m mut V
    where
        V: Default,
    {
        self.or_insert_with_key(|_| V::default())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::BTreeMap;

    #[test]
    fn it_agrees_with_the_standard_map() {
        let mut random = fastrand::Rng::with_seed(1);
        let (mut ours, mut theirs) = (Map::new(), BTreeMap::new());
        for value in 0..2_000 {
            let key = random.u8(..40);
            match random.u8(..3) {
                0 => assert_eq!(ours.remove(&key), theirs.remove(&key)),
                1 => assert_eq!(
                    ours.entry(key).or_insert(value),
                    theirs.entry(key).or_insert(value)
                ),
                _ => {
                    ours.insert(key, value);
                    theirs.insert(key, value);
                }
            }
            assert_eq!(ours.get(&(key / 2)), theirs.get(&(key / 2)));
            assert_eq!(ours.range(key..).count(), theirs.range(key..).count());
        }
        assert!(ours.into_iter().eq(theirs));
    }
}
