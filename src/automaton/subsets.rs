//! From a transition graph to a table, by sets of states or by sets of positions (Havel 1969, 9.4).
//!
//! The positions of an expression are the edges of its graph that read a letter. FIRST, LAST and FOLLOW are read off
//! the ε-moves between them on demand, since written out they can be quadratic in size. These constructions are for
//! showing the working: unlike those in [`super::construct`], they keep every set just as a textbook has it.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Dfa;
use crate::budget::{Budget, Stop};
use crate::term::{Alphabet, Graph, Term, Terms};

/// The position before the first letter: Havel's Λ.
pub const START: u32 = u32::MAX;

/// A table whose states are sets, numbered breadth first, and the members of each state in order.
pub type SubsetDfa = (Dfa, Vec<Rc<[u32]>>);

/// A transition graph with ε-moves, indexed by state. A position is the number of an edge.
pub struct EpsilonNfa<'a> {
    budget: &'a Budget,
    graph: &'a Graph,
    alphabet: &'a Alphabet,
    /// For each state, the targets of its ε-moves.
    silent: Vec<Vec<u32>>,
    /// For each state, the positions that leave it.
    reading: Vec<Vec<u32>>,
    /// The symbols that each label matches.
    symbols: FxHashMap<Term, Vec<usize>>,
    /// Scratch marks for computing an ε-closure. They are all false between calls.
    seen: Vec<bool>,
}

impl<'a> EpsilonNfa<'a> {
    /// Indexes `graph`.
    pub fn new(
        terms: &Terms,
        budget: &'a Budget,
        graph: &'a Graph,
        alphabet: &'a Alphabet,
    ) -> Result<Self, Stop> {
        budget.reserve(96 * graph.states())?;
        let lists = || vec![Vec::new(); graph.states()];
        let (mut silent, mut reading, mut symbols) = (lists(), lists(), FxHashMap::default());
        for (edge, &(from, label, to)) in (0..).zip(&graph.edges) {
            budget.tick()?;
            if label == Term::EPSILON {
                silent[from as usize].push(to);
            } else {
                reading[from as usize].push(edge);
                symbols.entry(label).or_insert_with(|| alphabet.symbols_of(terms, label));
            }
        }
        let seen = vec![false; graph.states()];
        Ok(EpsilonNfa { budget, graph, alphabet, silent, reading, symbols, seen })
    }

    /// Whether there is one start, no ε-move, and from no state a choice.
    pub fn is_deterministic(&self) -> bool {
        let has_no_choice = |state: u32| self.by_symbol(&[state]).iter().all(|x| x.len() <= 1);
        self.graph.starts.len() == 1
            && self.silent.iter().all(Vec::is_empty)
            && (0..self.graph.states() as u32).all(has_no_choice)
    }

    /// The subset construction. Each set is closed under ε-moves.
    pub fn subsets(&mut self) -> Result<SubsetDfa, Stop> {
        let (graph, mut row) = (self.graph, Vec::new());
        self.budget.doing("building the subsets");
        let start: Rc<[u32]> = self.closure(graph.starts.iter().copied())?.into();
        let (budget, alphabet) = (self.budget, self.alphabet);
        let next = |set: &Rc<[u32]>, symbol: usize| {
            if symbol == 0 {
                row = self.by_symbol(set);
            }
            Ok(self.closure(row[symbol].iter().map(|&edge| graph.edges[edge as usize].2))?.into())
        };
        let accepts = |set: &Rc<[u32]>| set.iter().any(|&state| graph.accepting[state as usize]);
        Dfa::explore(budget, alphabet, start, next, accepts)
    }

    /// The position algorithm of McNaughton and Yamada, and of Glushkov. It starts from the set of [`START`].
    pub fn position_subsets(&mut self) -> Result<SubsetDfa, Stop> {
        let (last, mut row) = (self.last()?, Vec::new());
        self.budget.doing("building the sets of positions");
        let (budget, alphabet) = (self.budget, self.alphabet);
        let next = |set: &Rc<[u32]>, symbol: usize| {
            if symbol == 0 {
                let states = self.behind(set)?;
                row = self.by_symbol(&states);
            }
            row[symbol].sort_unstable();
            Ok(row[symbol].as_slice().into())
        };
        let accepts = |set: &Rc<[u32]>| set.iter().any(|x| last.binary_search(x).is_ok());
        Dfa::explore(budget, alphabet, [START].into(), next, accepts)
    }

    /// FOLLOW: the positions that can come right after `position`, in order. After [`START`] comes FIRST.
    pub fn follow(&mut self, position: u32) -> Result<Vec<u32>, Stop> {
        let states = self.behind(&[position])?;
        let leaving = states.iter().flat_map(|&state| &self.reading[state as usize]);
        let mut follow: Vec<u32> = leaving.copied().collect();
        follow.sort_unstable();
        Ok(follow)
    }

    /// LAST: the positions that a word can end at, in order. [`START`] is among them if ε is a word.
    pub fn last(&self) -> Result<Vec<u32>, Stop> {
        self.budget.spend(self.graph.edges.len())?;
        let mut backwards = self.graph.reversed();
        backwards.edges.retain(|edge| edge.1 == Term::EPSILON);
        let ends = self.graph.marks(backwards.reachable());
        let is_last = |edge: &(u32, Term, u32)| edge.1 != Term::EPSILON && ends[edge.2 as usize];
        let positions = (0..).zip(&self.graph.edges).filter(|x| is_last(x.1)).map(|x| x.0);
        let has_epsilon = self.graph.starts.iter().any(|&start| ends[start as usize]);
        Ok(positions.chain(has_epsilon.then_some(START)).collect())
    }

    /// FIRST and LAST. Both hold [`START`] if ε is a word.
    pub fn ends(&mut self) -> Result<[Vec<u32>; 2], Stop> {
        let (mut first, last) = (self.follow(START)?, self.last()?);
        first.extend(last.last().filter(|&&position| position == START));
        Ok([first, last])
    }

    /// The states that one can be in after any of `positions`.
    fn behind(&mut self, positions: &[u32]) -> Result<Vec<u32>, Stop> {
        let graph = self.graph;
        match positions {
            [START] => self.closure(graph.starts.iter().copied()),
            _ => self.closure(positions.iter().map(|&edge| graph.edges[edge as usize].2)),
        }
    }

    /// For each symbol, the positions that leave `states` and read it.
    fn by_symbol(&self, states: &[u32]) -> Vec<Vec<u32>> {
        let mut row = vec![Vec::new(); self.alphabet.len()];
        for &edge in states.iter().flat_map(|&state| &self.reading[state as usize]) {
            let symbols = &self.symbols[&self.graph.edges[edge as usize].1];
            self.budget.charge(symbols.len());
            symbols.iter().for_each(|&symbol| row[symbol].push(edge));
        }
        row
    }

    /// All that ε-moves reach from `seeds`, in order.
    fn closure(&mut self, seeds: impl Iterator<Item = u32>) -> Result<Vec<u32>, Stop> {
        let (mut found, mut pending): (Vec<u32>, Vec<u32>) = (Vec::new(), seeds.collect());
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut self.seen[state as usize], true) {
                found.push(state);
                pending.extend(&self.silent[state as usize]);
            }
        }
        found.iter().for_each(|&state| self.seen[state as usize] = false);
        self.budget.spend(2 * found.len())?;
        found.sort_unstable();
        Ok(found)
    }
}
