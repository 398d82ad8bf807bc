//! Containers for the innermost loops.
//!
//! Cargo builds a macro's dependencies unoptimized, where indexing a `Vec` or probing a `HashMap`
//! is a chain of real calls. Indexing a boxed slice is not, so these two are built on one.

/// A growable array of small values.
#[derive(Clone, Debug)]
pub(crate) struct Flat<T> {
    items: Box<[T]>,
    len: usize,
}

impl<T> Default for Flat<T> {
    fn default() -> Self {
        Self {
            items: Box::default(),
            len: 0,
        }
    }
}

impl<T: Copy> Flat<T> {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> T {
        self.items[index]
    }

    #[inline(always)]
    pub fn at(&self, index: usize) -> &T {
        &self.items[index]
    }

    #[inline(always)]
    pub fn at_mut(&mut self, index: usize) -> &mut T {
        &mut self.items[index]
    }

    #[inline(always)]
    pub fn set(&mut self, index: usize, item: T) {
        self.items[index] = item;
    }

    #[inline(always)]
    pub fn push(&mut self, item: T) {
        if self.len == self.items.len() {
            self.grow(item);
        }
        self.items[self.len] = item;
        self.len += 1;
    }

    #[inline(always)]
    pub fn truncate(&mut self, len: usize) {
        self.len = len;
    }

    pub fn slice(&self, start: usize, len: usize) -> &[T] {
        &self.items[start..start + len]
    }

    fn grow(&mut self, filler: T) {
        // A large one grows in place and by little, since all of it stays in memory.
        let more = if self.len < 1 << 14 {
            self.len.max(8)
        } else {
            self.len / 4
        };
        let mut items = std::mem::take(&mut self.items).into_vec();
        items.reserve_exact(more);
        items.extend_from_slice(&[filler].repeat(more));
        self.items = items.into_boxed_slice();
    }
}

/// One round of a multiplicative hash. Its order never reaches a result.
#[inline(always)]
pub(crate) fn mix(hash: u64, word: u32) -> u64 {
    // Widening cannot overflow, and unlike `wrapping_mul` it is no call when unoptimized.
    let product = ((hash ^ word as u64) as u128 + 1) * 0x9E37_79B9_7F4A_7C15;
    product as u64 ^ (product >> 64) as u64
}

/// A map from 64-bit hashes to numbers. The caller tells colliding entries apart.
#[derive(Clone, Debug, Default)]
pub(crate) struct Index {
    slots: Box<[(u64, u32)]>,
    len: usize,
}

const VACANT: u32 = u32::MAX;

impl Index {
    /// The first entry under `hash` that `is_wanted` accepts.
    #[inline(always)]
    pub fn find(&self, hash: u64, mut is_wanted: impl FnMut(u32) -> bool) -> Option<u32> {
        if self.len == 0 {
            return None;
        }
        let mask = self.slots.len() - 1;
        let mut at = hash as usize & mask;
        loop {
            let (stored, entry) = self.slots[at];
            if entry == VACANT {
                return None;
            }
            if stored == hash && is_wanted(entry) {
                return Some(entry);
            }
            at = (at + 1) & mask;
        }
    }

    pub fn insert(&mut self, hash: u64, entry: u32) {
        if self.len * 2 >= self.slots.len() {
            let slots = [(0, VACANT)].repeat((self.slots.len() * 2).max(16));
            let old = std::mem::replace(&mut self.slots, slots.into_boxed_slice());
            let mut at = 0;
            while at < old.len() {
                if old[at].1 != VACANT {
                    self.place(old[at].0, old[at].1);
                }
                at += 1;
            }
        }
        self.place(hash, entry);
        self.len += 1;
    }

    #[inline(always)]
    fn place(&mut self, hash: u64, entry: u32) {
        let mask = self.slots.len() - 1;
        let mut at = hash as usize & mask;
        while self.slots[at].1 != VACANT {
            at = (at + 1) & mask;
        }
        self.slots[at] = (hash, entry);
    }
}
