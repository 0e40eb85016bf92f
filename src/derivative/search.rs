//! The search for the least word that one state has and another lacks.
//!
//! It follows pairs (p, S): after some word, p is one state reached from the first and S all those reached from the
//! second. Words are taken shortest first and then in alphabet order. A pair is dropped if S holds p, or if an earlier
//! word gave (p, S') with S' inside S (the antichains of De Wulf, Doyen, Henzinger and Raskin 2006). Whatever refutes
//! the dropped pair refutes the earlier one, so the first word found is still the least.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::events::NONE;
use super::sets::{Moves, Sets};
use crate::term::{Budget, Side, Stop};

/// The claim that each word of one state is a word of another.
#[derive(Clone, Copy)]
pub struct Goal {
    pub inner: u32,
    pub outer: u32,
    /// The side of the user's claim that has the words refuting this goal.
    pub side: Side,
}

/// How far a search got.
pub enum Found {
    /// Every goal holds.
    Nothing,
    /// The least word that refutes a goal, as symbols.
    Word(Vec<u32>, Side),
    /// It was told to pause.
    NotYet,
}

/// A pair still to be followed.
#[derive(Clone, Copy)]
struct Pair {
    /// A place in `words`.
    word: u32,
    state: u32,
    set: u32,
    side: Side,
}

/// The sets that one state has been paired with.
#[derive(Clone, Default)]
struct Partners {
    /// The first set, which for most states is the only one, and the others with their digests.
    first: Option<u32>,
    later: Vec<(u64, u32)>,
    /// How often one of them covered a new pair.
    covers: u32,
}

pub struct Search<'a> {
    budget: &'a Budget,
    sets: Sets,
    /// A state that has every word.
    universal: Option<u32>,
    /// Each word as the place of its longest proper prefix, and its last symbol.
    words: Vec<(u32, u32)>,
    queue: VecDeque<Pair>,
    partners: Vec<Partners>,
    /// The pairs of states that have too many partners to go through.
    crowded: FxHashSet<(u32, u32)>,
    /// The edges out of the pairs of one word: symbol, set, target and side.
    fan: Vec<(u32, u32, u32, Side)>,
    pairs: usize,
    refuted: Option<(u32, Side)>,
}

impl<'a> Search<'a> {
    pub fn new(
        budget: &'a Budget,
        automaton: &impl Moves,
        symbols: usize,
        universal: Option<u32>,
        goals: &[Goal],
    ) -> Search<'a> {
        let mut search = Search {
            budget,
            sets: Sets::new(symbols),
            universal,
            words: Vec::with_capacity(32),
            queue: VecDeque::with_capacity(16),
            partners: Vec::with_capacity(2 * automaton.known()),
            crowded: FxHashSet::default(),
            fan: Vec::with_capacity(32),
            pairs: 0,
            refuted: None,
        };
        search.words.push((NONE, NONE));
        for goal in goals {
            let set = search.sets.single(automaton, goal.outer);
            search.offer(automaton, Pair { word: 0, state: goal.inner, set, side: goal.side });
        }
        search
    }

    /// How many pairs have been kept.
    pub fn pairs(&self) -> usize {
        self.pairs
    }

    /// Goes on until there is an answer, or there are more than `slack` pairs beyond two for each known state.
    pub fn run(&mut self, automaton: &mut impl Moves, slack: usize) -> Result<Found, Stop> {
        while self.refuted.is_none()
            && let Some(&Pair { word, .. }) = self.queue.front()
        {
            if self.pairs.saturating_sub(2 * automaton.known()) > slack {
                return Ok(Found::NotYet);
            }
            self.extend(automaton, word)?;
        }
        let Some((end, side)) = self.refuted else { return Ok(Found::Nothing) };
        let places = std::iter::successors(Some(self.words[end as usize]), |word| {
            self.words.get(word.0 as usize).copied()
        });
        let mut word: Vec<u32> =
            places.map(|word| word.1).take_while(|&symbol| symbol != NONE).collect();
        word.reverse();
        Ok(Found::Word(word, side))
    }

    /// Follows the pairs of `word`, which are at the front of the queue, by each symbol in turn.
    fn extend(&mut self, automaton: &mut impl Moves, word: u32) -> Result<(), Stop> {
        self.fan.clear();
        while let Some(pair) = self.queue.pop_front_if(|pair| pair.word == word) {
            let edges = automaton.moves(pair.state)?;
            self.budget.spend(1 + edges.len())?;
            self.fan
                .extend(edges.iter().map(|edge| (edge.symbol, pair.set, edge.target, pair.side)));
        }
        self.fan.sort_unstable_by_key(|&(symbol, set, target, _)| {
            u128::from(symbol) << 64 | u128::from(set) << 32 | u128::from(target)
        });
        let (mut previous, mut next) = ((NONE, NONE, NONE), NONE);
        for index in 0..self.fan.len() {
            let (symbol, set, state, side) = self.fan[index];
            if symbol != previous.0 {
                self.words.push((word, symbol));
            }
            if (symbol, set) != (previous.0, previous.1) {
                next = self.sets.step(self.budget, automaton, set, symbol)?;
            }
            if std::mem::replace(&mut previous, (symbol, set, state)) != previous {
                self.offer(
                    automaton,
                    Pair { word: self.words.len() as u32 - 1, state, set: next, side },
                );
            }
        }
        Ok(())
    }

    #[inline]
    fn offer(&mut self, automaton: &impl Moves, pair: Pair) {
        if automaton.is_final(pair.state) && !self.sets.has_final(pair.set) {
            self.refuted.get_or_insert((pair.word, pair.side));
        } else if !self.sets.contains(pair.set, pair.state)
            && !self.universal.is_some_and(|state| self.sets.contains(pair.set, state))
            && self.record(pair.state, pair.set)
        {
            self.pairs += 1;
            self.queue.push_back(pair);
        }
    }

    /// Records a pair, unless an earlier one covers it.
    ///
    /// Going through all of a state's partners is quadratic where none covers another. So the list is allowed to grow
    /// only as long as it keeps covering pairs; beyond that, only the very same pair is recognised.
    fn record(&mut self, state: u32, set: u32) -> bool {
        if self.partners.len() <= state as usize {
            self.partners.resize(state as usize + 1, Partners::default());
        }
        let partners = &mut self.partners[state as usize];
        let Some(first) = partners.first else {
            partners.first = Some(set);
            return true;
        };
        let digest = self.sets.digest(set);
        self.budget.charge(partners.later.len() / 16);
        if first == set
            || self.sets.is_subset(first, set)
            || partners.later.iter().rev().any(|&(small, other)| {
                small & !digest == 0 && (other == set || self.sets.is_subset(other, set))
            })
        {
            partners.covers += 1;
            return false;
        }
        if partners.later.len() >= 32 + 16 * partners.covers as usize {
            return self.crowded.insert((state, set));
        }
        partners.later.push((digest, set));
        true
    }
}
