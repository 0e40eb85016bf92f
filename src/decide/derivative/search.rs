//! The search for a shortest word that one state has and another lacks.
//!
//! It follows pairs (p, S): after some word, p is one state reached from the first and S all those reached from the
//! second. A pair is dropped if S holds p, or if another word, no longer, gave (p, S') with S' inside S (the antichains
//! of De Wulf, Doyen, Henzinger and Raskin 2006): whatever refutes the dropped pair refutes that one.
//!
//! At first, words of one length are taken in alphabet order, so the word found is the least. That order can meet large
//! sets before the small ones that would cover them. So if the pairs grow many, small sets are taken first, and the
//! least word is then left for [`super::least`] to find.

use rustc_hash::FxHashSet;

use super::sets::{Moves, Sets};
use super::store::NONE;
use crate::budget::{Budget, Stop};
use crate::term::Side;

/// The claim that each word of one state is a word of another.
#[derive(Clone, Copy)]
pub struct Inclusion {
    pub inner: u32,
    pub outer: u32,
    /// The side of the user's claim that has the words refuting this goal.
    pub side: Side,
}

/// The symbols of a word that refutes a goal, and the side that has it.
pub type SymbolWitness = (Vec<u32>, Side);

/// How far a search got.
pub enum Explored {
    /// Every goal holds.
    Nothing,
    /// A shortest word that refutes one.
    Word(SymbolWitness),
    /// It was told to pause.
    NotYet,
}

/// A state and a set, with the word that led to them.
#[derive(Clone, Copy)]
pub struct SetPair {
    /// A place in `words`.
    pub word: u32,
    pub state: u32,
    pub set: u32,
    pub side: Side,
}

/// The sets that one state has been paired with.
#[derive(Clone, Default)]
struct Partners {
    /// The first set, which for most states is the only one, and the others with their digests.
    first: Option<u32>,
    later: Vec<(u64, u32)>,
    /// How often a set in the older half of `later` covered a new pair.
    old_covers: u32,
}

/// A set of (state, set) pairs. Most sets occur with one state only, so `first`, indexed by set, holds that state
/// without hashing. Further pairs go in `others`.
#[derive(Default)]
struct Evicted {
    first: Vec<u32>,
    others: FxHashSet<(u32, u32)>,
    count: usize,
}

impl Evicted {
    fn contains(&self, state: u32, set: u32) -> bool {
        self.first.get(set as usize).is_some_and(|&first| {
            first == state || first != NONE && self.others.contains(&(state, set))
        })
    }

    fn insert(&mut self, state: u32, set: u32) {
        self.count += 1;
        self.first.resize(self.first.len().max(set as usize + 1), NONE);
        match &mut self.first[set as usize] {
            first @ &mut NONE => *first = state,
            _ => _ = self.others.insert((state, set)),
        }
    }
}

/// A search is *narrow* if a word length gives at most this many pairs. Its time is then linear in the length.
const NARROW: usize = 16;

/// A breadth-first search over pairs, which can be paused and restarted.
pub struct PairSearch<'a> {
    pub budget: &'a Budget,
    pub sets: Sets,
    /// A state that has every word.
    universal: Option<u32>,
    /// The pairs of the empty word.
    pub roots: Vec<SetPair>,
    /// Each word as the place of its longest proper prefix, and its last symbol.
    words: Vec<(u32, u32)>,
    /// The pairs that words of `length` letters gave, before the covered ones are dropped.
    offered: Vec<SetPair>,
    /// No word of this many letters or fewer refutes a goal, once the search has paused.
    pub length: usize,
    /// The pairs kept for the latest length; or for every length, if `starts` records where each begins.
    kept: Vec<SetPair>,
    pub starts: Option<Vec<usize>>,
    partners: Vec<Partners>,
    /// The pairs dropped from `partners` to keep its lists short.
    evicted: Evicted,
    /// The edges out of the pairs of one word: symbol, set, target and side.
    fan: Vec<(u32, u32, u32, Side)>,
    /// How many pairs have been kept.
    pub pairs: usize,
    /// Whether words have been taken in alphabet order throughout, so that the first one found is the least.
    pub is_orderly: bool,
    /// Alphabet order is kept up to this many pairs for each 64 states.
    pub orderly_pairs: usize,
}

impl<'a> PairSearch<'a> {
    /// A search without goals, on an automaton with this many `states` so far.
    pub fn new(budget: &'a Budget, sets: Sets, states: usize, universal: Option<u32>) -> Self {
        PairSearch {
            budget,
            sets,
            universal,
            roots: Vec::new(),
            words: Vec::with_capacity(32),
            offered: Vec::with_capacity(16),
            length: 0,
            kept: Vec::with_capacity(16),
            starts: None,
            partners: Vec::with_capacity(2 * states),
            evicted: Evicted::default(),
            fan: Vec::with_capacity(32),
            pairs: 0,
            is_orderly: true,
            orderly_pairs: 128,
        }
    }

    /// Starts again on other goals, keeping only the sets.
    pub fn aim(&mut self, automaton: &impl Moves, goals: &[Inclusion]) {
        self.restart(&[]);
        self.roots.clear();
        for goal in goals {
            let set = self.sets.single(self.budget, automaton, goal.outer);
            self.roots.push(SetPair { word: 0, state: goal.inner, set, side: goal.side });
        }
        self.offered.extend(&self.roots);
    }

    /// Starts again from `pairs`, keeping only the sets.
    pub fn restart(&mut self, pairs: &[SetPair]) {
        self.budget.charge(self.partners.len() / 16);
        self.words.clear();
        self.words.push((NONE, NONE));
        self.offered.clear();
        self.offered.extend(pairs);
        self.partners.clear();
        self.evicted = Evicted::default();
        (self.length, self.pairs, self.is_orderly) = (0, 0, true);
    }

    /// The pairs that were kept from words of `length` letters, if `starts` was set.
    pub fn kept_at(&self, length: usize) -> &[SetPair] {
        let starts = self.starts.as_deref().unwrap_or_default();
        let start = |length| starts.get(length).copied().unwrap_or(self.kept.len());
        &self.kept[start(length)..start(length + 1)]
    }

    /// Whether the latest length gave only a few pairs.
    pub fn is_narrow(&self) -> bool {
        self.offered.len() <= NARROW
    }

    /// Runs until there is an answer, or `pause` returns true. That is asked between two lengths, with the number of
    /// states known.
    pub fn run(
        &mut self,
        automaton: &mut impl Moves,
        pause: impl Fn(&Self, usize) -> bool,
    ) -> Result<Explored, Stop> {
        loop {
            let refutes = |x: &&SetPair| automaton.is_final(x.state) && !self.sets.has_final(x.set);
            if let Some(pair) = self.offered.iter().find(refutes) {
                let prefix = |&(place, _): &(u32, u32)| self.words.get(place as usize).copied();
                let places = std::iter::successors(Some(self.words[pair.word as usize]), prefix);
                let mut word = Vec::from_iter(places.map(|x| x.1).take_while(|&x| x != NONE));
                word.reverse();
                return Ok(Explored::Word((word, pair.side)));
            } else if self.offered.is_empty() {
                return Ok(Explored::Nothing);
            } else if pause(self, automaton.known()) {
                return Ok(Explored::NotYet);
            }
            let mut next = self.sift(automaton.known())?;
            while let Some(&SetPair { word, .. }) = self.kept.get(next) {
                self.fan.clear();
                while let Some(pair) = self.kept.get(next).filter(|pair| pair.word == word) {
                    let edges = automaton.moves(pair.state)?;
                    self.budget.spend(1 + edges.len())?;
                    self.fan
                        .extend(edges.iter().map(|x| (x.symbol, pair.set, x.target, pair.side)));
                    next += 1;
                }
                self.extend(automaton, word)?;
            }
            self.length += 1;
        }
    }

    /// Keeps the offered pairs that no other covers, and tells where they begin among those kept.
    fn sift(&mut self, known: usize) -> Result<usize, Stop> {
        let most = self.orderly_pairs.max(self.orderly_pairs * known / 64);
        if self.offered.len() > 1 && self.pairs >= most {
            self.is_orderly = false;
            self.offered.sort_by_cached_key(|pair| self.sets.size(pair.set));
        }
        match &mut self.starts {
            Some(starts) => starts.push(self.kept.len()),
            None => self.kept.clear(),
        }
        let start = self.kept.len();
        for index in 0..self.offered.len() {
            self.budget.tick()?;
            let pair = self.offered[index];
            if self.record(pair.state, pair.set) {
                self.kept.push(pair);
            }
        }
        self.offered.clear();
        self.pairs += self.kept.len() - start;
        Ok(start)
    }

    /// Offers the pairs that the edges in `fan`, which are those of `word`, lead to: by each symbol in turn.
    fn extend(&mut self, automaton: &mut impl Moves, word: u32) -> Result<(), Stop> {
        self.fan.sort_unstable_by_key(|&(symbol, set, target, _)| {
            u128::from(symbol) << 64 | u128::from(set) << 32 | u128::from(target)
        });
        let (mut previous, mut next) = ((NONE, NONE, NONE), None);
        for &(symbol, set, state, side) in &self.fan {
            if symbol != previous.0 {
                self.words.push((word, symbol));
            }
            if (symbol, set) != (previous.0, previous.1) {
                let set = self.sets.step(self.budget, automaton, set, symbol)?;
                next = (!self.universal.is_some_and(|state| self.sets.contains(set, state)))
                    .then_some(set);
            }
            let is_new = std::mem::replace(&mut previous, (symbol, set, state)) != previous;
            if let Some(set) = next.filter(|&set| is_new && !self.sets.contains(set, state)) {
                self.offered.push(SetPair { word: self.words.len() as u32 - 1, state, set, side });
            }
        }
        Ok(())
    }

    /// Records a pair, unless an earlier one covers it.
    ///
    /// Testing all of a state's partners is quadratic where none covers another. So the list may grow only while its
    /// older half keeps covering pairs. Otherwise the oldest are evicted, and then cover only an identical pair.
    fn record(&mut self, state: u32, set: u32) -> bool {
        let may_idle = self.is_narrow() && self.evicted.count > 1024;
        if self.partners.len() <= state as usize {
            self.partners.resize(state as usize + 1, Partners::default());
        }
        let partners = &mut self.partners[state as usize];
        let Some(first) = partners.first else {
            partners.first = Some(set);
            return true;
        };
        if first == set || self.evicted.contains(state, set) {
            return false;
        }
        let (digest, mut tests) = (self.sets.digest(set), 0);
        // To save time in a long, narrow search: if this state's older sets have never covered a new pair, only one new
        // set in eight gets the subset tests. The others are only compared for equality.
        let is_idle = may_idle && partners.old_covers == 0 && !set.is_multiple_of(8);
        let mut covers = |other| {
            tests += 1;
            other == set || !is_idle && self.sets.is_subset(other, set)
        };
        let cover = partners.later.iter().rposition(|old| old.0 & !digest == 0 && covers(old.1));
        let is_covered = cover.is_some() || covers(first);
        self.budget.charge(partners.later.len() / 32 + tests / 2);
        if is_covered {
            partners.old_covers +=
                u32::from(cover.is_some_and(|place| place < partners.later.len() / 2));
            return false;
        }
        if partners.later.len() >= 32 + 32 * partners.old_covers as usize {
            let oldest = partners.later.drain(..partners.later.len() / 4);
            oldest.for_each(|(_, old)| self.evicted.insert(state, old));
        }
        partners.later.push((digest, set));
        true
    }
}
