//! Sets of states as sparse bit sets, and the subset construction on them, on demand.

use std::hash::BuildHasher;

use fixedbitset::FixedBitSet;
use rustc_hash::FxBuildHasher;

use super::store::{Exprs, NONE};
use crate::automaton::nfa::{Edge, Lists, Nfa, reading};
use crate::budget::{Budget, Stop};

/// An automaton whose edges may have to be worked out first.
pub trait Moves {
    /// The edges of a state, sorted.
    fn moves(&mut self, state: u32) -> Result<&[Edge], Stop>;

    /// Whether a state is final.
    fn is_final(&self, state: u32) -> bool;

    /// How many states are known.
    fn known(&self) -> usize;
}

impl Moves for Exprs<'_> {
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

/// The members of a set among 32 consecutive states: the index of that group in the high half, its bits in the low.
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
/// Once there are `BUSY` sets, the successors of single chunks are cached, in a table of up to `PLACES` slots.
const BUSY: usize = 1 << 8;
const PLACES: usize = 1 << 15;

/// A set under construction: a bit for every state, and the indices of the groups in which any is set.
#[derive(Default)]
struct SetBuilder {
    bits: Vec<u32>,
    chunks: Vec<Chunk>,
}

impl SetBuilder {
    #[inline]
    fn add(&mut self, chunk: Chunk) {
        let index = (chunk >> 32) as usize;
        if index >= self.bits.len() {
            self.bits.resize(2 * index + 1, 0);
        }
        if self.bits[index] == 0 {
            self.chunks.push(index as Chunk);
        }
        self.bits[index] |= chunk as u32;
    }

    #[inline]
    fn add_state(&mut self, state: u32) {
        self.add(Chunk::from(state / 32) << 32 | 1 << (state % 32));
    }

    /// Adds the targets of the members of `chunk`.
    #[inline]
    fn add_targets(
        &mut self,
        budget: &Budget,
        automaton: &mut impl Moves,
        chunk: Chunk,
        symbol: u32,
    ) -> Result<(), Stop> {
        let mut work = 0;
        for state in members(chunk) {
            let edges = automaton.moves(state)?;
            work += 4 + edges.len();
            reading(edges, symbol).for_each(|target| self.add_state(target));
        }
        budget.spend(work / 8)
    }

    /// Moves the bits into `chunks`, in order. The caller clears `chunks` when it has read them.
    #[inline]
    fn seal(&mut self) {
        self.chunks.sort_unstable();
        for chunk in &mut self.chunks {
            *chunk = *chunk << 32 | Chunk::from(std::mem::take(&mut self.bits[*chunk as usize]));
        }
    }
}

/// A chunk, a symbol, and the chunks of their targets.
#[derive(Clone, Default)]
struct ChunkStep(Chunk, u32, Vec<Chunk>);

/// Numbered sets of states.
pub struct Sets {
    chunks: Lists<Chunk>,
    has_final: Vec<bool>,
    /// Which of the first `known` states are final, 32 to an entry.
    finals: Vec<u32>,
    known: usize,
    /// The remembered successors: for each set, a row of `width` entries indexed by symbol.
    successors: Vec<u32>,
    width: usize,
    /// A direct-mapped cache. It pays because large sets that differ still have many chunks in common.
    steps: Vec<ChunkStep>,
    /// For each state, the states it simulates, which are added to every set that holds it. Empty for no simulation.
    below: Vec<Vec<Chunk>>,
    draft: SetBuilder,
    part: SetBuilder,
}

impl Sets {
    pub fn new(symbols: usize) -> Sets {
        Sets {
            chunks: Lists::default(),
            has_final: Vec::with_capacity(32),
            finals: Vec::with_capacity(8),
            known: 0,
            successors: Vec::with_capacity(96),
            width: if symbols <= REMEMBERED_SYMBOLS { symbols } else { 0 },
            steps: Vec::new(),
            below: Vec::new(),
            draft: SetBuilder { bits: vec![0; 8], chunks: Vec::with_capacity(8) },
            part: SetBuilder::default(),
        }
    }

    /// Sets that hold, with each state, all those that it simulates.
    pub fn closed(symbols: usize, simulated: &[FixedBitSet]) -> Sets {
        let mut sets = Sets::new(symbols);
        for row in simulated {
            row.ones().for_each(|state| sets.part.add_state(state as u32));
            sets.part.seal();
            sets.below.push(std::mem::take(&mut sets.part.chunks));
        }
        sets
    }

    /// The set of one state.
    pub fn single(&mut self, budget: &Budget, automaton: &impl Moves, state: u32) -> u32 {
        self.draft.add_state(state);
        self.finish(budget, automaton)
    }

    #[inline]
    fn finish(&mut self, budget: &Budget, automaton: &impl Moves) -> u32 {
        self.draft.seal();
        if !self.below.is_empty() {
            for state in self.draft.chunks.drain(..).flat_map(members) {
                let bits = self.part.bits.get(state as usize / 32);
                if bits.is_none_or(|bits| bits >> (state % 32) & 1 == 0) {
                    budget.charge(self.below[state as usize].len() / 16);
                    self.below[state as usize].iter().for_each(|&chunk| self.part.add(chunk));
                }
            }
            std::mem::swap(&mut self.draft, &mut self.part);
            self.draft.seal();
        }
        let (set, is_new) = self.chunks.intern(&self.draft.chunks);
        if is_new {
            self.finals.resize(automaton.known().div_ceil(32), 0);
            for state in std::mem::replace(&mut self.known, automaton.known())..self.known {
                self.finals[state / 32] |=
                    u32::from(automaton.is_final(state as u32)) << (state % 32);
            }
            let finals = |chunk: Chunk| self.finals[(chunk >> 32) as usize] & chunk as u32;
            self.has_final.push(self.draft.chunks.iter().any(|&chunk| finals(chunk) != 0));
            self.successors.extend(std::iter::repeat_n(NONE, self.width));
        }
        self.draft.chunks.clear();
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
        if let Some(known) = slot.map(|slot| self.successors[slot]).filter(|&x| x != NONE) {
            return Ok(known);
        }
        let is_busy = self.chunks.count() > BUSY;
        if is_busy && self.steps.len() < self.chunks.count().min(PLACES) {
            let places = (4 * self.chunks.count()).next_power_of_two().min(PLACES);
            self.steps.resize_with(places, ChunkStep::default);
        }
        let last_place = self.steps.len().wrapping_sub(1);
        for &chunk in &self.chunks[set] {
            if !is_busy || (chunk as u32).count_ones() < 2 {
                self.draft.add_targets(budget, automaton, chunk, symbol)?;
                continue;
            }
            let step =
                &mut self.steps[FxBuildHasher.hash_one((chunk, symbol)) as usize & last_place];
            if (step.0, step.1) != (chunk, symbol) {
                self.part.add_targets(budget, automaton, chunk, symbol)?;
                self.part.seal();
                (step.0, step.1) = (chunk, symbol);
                step.2.clear();
                step.2.append(&mut self.part.chunks);
            }
            budget.charge(1 + step.2.len() / 8);
            step.2.iter().for_each(|&target| self.draft.add(target));
        }
        let next = self.finish(budget, automaton);
        if let Some(slot) = slot {
            self.successors[slot] = next;
        }
        budget.tick().map(|()| next)
    }

    /// The members of a set.
    pub fn members(&self, set: u32) -> impl Iterator<Item = u32> + '_ {
        self.chunks[set].iter().copied().flat_map(members)
    }

    /// How many members a set has.
    pub fn size(&self, set: u32) -> u32 {
        self.chunks[set].iter().map(|&chunk| (chunk as u32).count_ones()).sum()
    }

    pub fn has_final(&self, set: u32) -> bool {
        self.has_final[set as usize]
    }

    #[inline]
    pub fn contains(&self, set: u32, state: u32) -> bool {
        let (chunks, index) = (&self.chunks[set], Chunk::from(state / 32));
        let found = chunks.get(chunks.partition_point(|chunk| chunk >> 32 < index));
        found.is_some_and(|chunk| chunk >> 32 == index && chunk >> (state % 32) & 1 != 0)
    }

    /// A 64-bit digest for a quick subset test: if A is a subset of B, each bit of A's digest is set in B's.
    #[inline]
    pub fn digest(&self, set: u32) -> u64 {
        self.chunks[set].iter().fold(0, |digest, &chunk| {
            digest | u64::from(chunk as u32).rotate_left(((chunk >> 32) as u32).wrapping_mul(29))
        })
    }

    pub fn is_subset(&self, small: u32, large: u32) -> bool {
        let mut large = self.chunks[large].iter();
        self.chunks[small].iter().all(|&chunk| {
            let found = large.find(|&&other| other >> 32 >= chunk >> 32);
            found.is_some_and(|&other| other >> 32 == chunk >> 32 && chunk & !other == 0)
        })
    }
}
