//! An interner for short lists, stored end to end in one vector.

use std::hash::{BuildHasher, Hash};
use std::ops::Index;

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::FxBuildHasher;

/// Numbers distinct lists from 0 in the order they are first seen.
pub struct Lists<T> {
    items: Vec<T>,
    /// The offset in `items` of each list, and then the total.
    first: Vec<usize>,
    /// For each list, 32 bits of its hash and its number. The table can then grow without hashing the lists again.
    index: HashTable<(u32, u32)>,
}

impl<T> Default for Lists<T> {
    fn default() -> Lists<T> {
        let mut first = Vec::with_capacity(32);
        first.push(0);
        Lists { items: Vec::with_capacity(64), first, index: HashTable::with_capacity(28) }
    }
}

impl<T: Copy + Eq + Hash> Lists<T> {
    /// The number of `list`, and whether it is new.
    #[inline]
    pub fn intern(&mut self, list: &[T]) -> (u32, bool) {
        let spread = |half: u32| u64::from(half) * 0x1_0000_0001;
        let hash = FxBuildHasher.hash_one(list);
        let half = (hash ^ hash >> 32) as u32;
        let span = |number: u32| self.first[number as usize]..self.first[number as usize + 1];
        let same = |entry: &(u32, u32)| entry.0 == half && self.items[span(entry.1)] == *list;
        match self.index.entry(spread(half), same, |entry| spread(entry.0)) {
            Entry::Occupied(known) => (known.get().1, false),
            Entry::Vacant(slot) => {
                let number = self.first.len() as u32 - 1;
                slot.insert((half, number));
                self.items.extend_from_slice(list);
                self.first.push(self.items.len());
                (number, true)
            }
        }
    }

    /// How many lists there are.
    pub fn count(&self) -> usize {
        self.first.len() - 1
    }
}

impl<T> Index<u32> for Lists<T> {
    type Output = [T];

    #[inline]
    fn index(&self, number: u32) -> &[T] {
        &self.items[self.first[number as usize]..self.first[number as usize + 1]]
    }
}
