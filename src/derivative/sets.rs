//! Sets of states as sparse bit sets, and the subset construction on them, as far as it is asked for.

use super::events::{Events, NONE};
use crate::nfa::{Edge, Lists, Nfa, reading};
use crate::term::{Budget, Stop};

/// An automaton whose edges may have to be worked out first.
pub trait Moves {
    /// The edges of a state, sorted.
    fn moves(&mut self, state: u32) -> Result<&[Edge], Stop>;

    /// Whether a state is final.
    fn is_final(&self, state: u32) -> bool;

    /// How many states are known.
    fn known(&self) -> usize;
}

impl Moves for Events<'_> {
    #[inline]
    fn moves(&mut self, state: u32) -> Result<&[Edge], Stop> {
        self.derive(state)
    }

    fn is_final(&self, state: u32) -> bool {
        self.nullable(state)
    }

    fn known(&self) -> usize {
        self.entries.len()
    }
}

impl Moves for Nfa {
    #[inline]
    fn moves(&mut self, state: u32) -> Result<&[Edge], Stop> {
        Ok(self.edges(state))
    }

    fn is_final(&self, state: u32) -> bool {
        self.accepts(state)
    }

    fn known(&self) -> usize {
        self.states()
    }
}

/// The members of a set among 32 consecutive states: the number of that stretch in the high half, its bits in the low.
type Chunk = u64;

fn members(chunk: Chunk) -> impl Iterator<Item = u32> {
    let (first, mut bits) = ((chunk >> 32) as u32 * 32, chunk as u32);
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| first + bits.trailing_zeros());
        bits &= bits.wrapping_sub(1);
        lowest
    })
}

/// With more symbols than this, a set's successors are not remembered.
const REMEMBERED_SYMBOLS: usize = 32;

/// Numbered sets of states.
pub struct Sets {
    chunks: Lists<Chunk>,
    has_final: Vec<bool>,
    /// A row of `width` for each set.
    successors: Vec<u32>,
    width: usize,
    /// The set being made: bits for every state, and the stretches in which any is set.
    bits: Vec<u32>,
    touched: Vec<Chunk>,
}

impl Sets {
    pub fn new(symbols: usize) -> Sets {
        let width = if symbols <= REMEMBERED_SYMBOLS { symbols } else { 0 };
        Sets {
            chunks: Lists::default(),
            has_final: Vec::with_capacity(32),
            successors: Vec::with_capacity(96),
            width,
            bits: vec![0; 8],
            touched: Vec::with_capacity(8),
        }
    }

    /// The set of one state.
    pub fn single(&mut self, automaton: &impl Moves, state: u32) -> u32 {
        Self::add(&mut self.bits, &mut self.touched, state);
        self.finish(automaton)
    }

    #[inline]
    fn add(bits: &mut Vec<u32>, touched: &mut Vec<Chunk>, state: u32) {
        let index = state as usize / 32;
        if index >= bits.len() {
            bits.resize(2 * index, 0);
        }
        if bits[index] == 0 {
            touched.push(index as Chunk);
        }
        bits[index] |= 1 << (state % 32);
    }

    fn finish(&mut self, automaton: &impl Moves) -> u32 {
        self.touched.sort_unstable();
        for chunk in &mut self.touched {
            *chunk = *chunk << 32 | Chunk::from(std::mem::take(&mut self.bits[*chunk as usize]));
        }
        let (set, is_new) = self.chunks.intern(&self.touched);
        if is_new {
            self.has_final.push(
                self.touched
                    .iter()
                    .any(|&chunk| members(chunk).any(|state| automaton.is_final(state))),
            );
            self.successors.extend(std::iter::repeat_n(NONE, self.width));
        }
        self.touched.clear();
        set
    }

    /// The set that `symbol` leads to. After an error, these sets must not be used again.
    #[inline]
    pub fn step(
        &mut self,
        budget: &Budget,
        automaton: &mut impl Moves,
        set: u32,
        symbol: u32,
    ) -> Result<u32, Stop> {
        let slot = (self.width > 0).then(|| set as usize * self.width + symbol as usize);
        if let Some(slot) = slot
            && self.successors[slot] != NONE
        {
            return Ok(self.successors[slot]);
        }
        for &chunk in &self.chunks[set] {
            let mut work = 0;
            for state in members(chunk) {
                let edges = automaton.moves(state)?;
                work += 4 + edges.len();
                reading(edges, symbol)
                    .for_each(|target| Self::add(&mut self.bits, &mut self.touched, target));
            }
            budget.spend(work / 8)?;
        }
        let next = self.finish(automaton);
        if let Some(slot) = slot {
            self.successors[slot] = next;
        }
        Ok(next)
    }

    pub fn has_final(&self, set: u32) -> bool {
        self.has_final[set as usize]
    }

    #[inline]
    pub fn contains(&self, set: u32, state: u32) -> bool {
        let (chunks, index) = (&self.chunks[set], Chunk::from(state / 32));
        chunks
            .get(chunks.partition_point(|chunk| chunk >> 32 < index))
            .is_some_and(|chunk| chunk >> 32 == index && chunk >> (state % 32) & 1 != 0)
    }

    /// A digest of a set. That of a subset has no bit that this one lacks.
    #[inline]
    pub fn digest(&self, set: u32) -> u64 {
        self.chunks[set].iter().fold(0, |digest, &chunk| {
            digest | u64::from(chunk as u32).rotate_left(((chunk >> 32) as u32).wrapping_mul(29))
        })
    }

    pub fn is_subset(&self, small: u32, large: u32) -> bool {
        let mut large = self.chunks[large].iter();
        self.chunks[small].iter().all(|&chunk| {
            large
                .find(|&&other| other >> 32 >= chunk >> 32)
                .is_some_and(|&other| other >> 32 == chunk >> 32 && chunk & !other == 0)
        })
    }
}
