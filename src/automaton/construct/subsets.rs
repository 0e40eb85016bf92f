//! The subset construction (Rabin and Scott 1959), complete or on demand.

use std::rc::Rc;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use crate::automaton::Dfa;
use crate::automaton::nfa::{Lists, Nfa, reading};
use crate::budget::{Budget, Stop};
use crate::term::Alphabet;

/// The states of the subset automaton that have been asked for so far.
pub struct LazySubsets<'a> {
    pub nfa: Rc<Nfa>,
    budget: &'a Budget,
    /// Each set's members, sorted.
    pub members: Lists<u32>,
    accepting: Vec<bool>,
    successors: FxHashMap<(u32, u32), u32>,
    targets: Targets,
    /// For each state, the states it simulates, which are added to every set that holds it. Empty for no simulation.
    below: Vec<FixedBitSet>,
}

/// Finds the successors of a set of states.
pub struct Targets {
    /// The states found last.
    pub found: Vec<u32>,
    is_found: Vec<bool>,
}

impl Targets {
    pub fn new(nfa: &Nfa) -> Targets {
        Targets { found: Vec::with_capacity(16), is_found: vec![false; nfa.states()] }
    }

    /// Finds each state that `symbol` leads to from `states`, once.
    #[inline]
    pub fn find(
        &mut self,
        budget: &Budget,
        nfa: &Nfa,
        states: &[u32],
        symbol: u32,
    ) -> Result<(), Stop> {
        self.found.clear();
        let mut work = 4 * states.len();
        for &state in states {
            for target in reading(nfa.edges(state), symbol) {
                work += 1;
                if !std::mem::replace(&mut self.is_found[target as usize], true) {
                    self.found.push(target);
                }
            }
        }
        self.found.iter().for_each(|&target| self.is_found[target as usize] = false);
        budget.spend(1 + work / 8)
    }
}

impl<'a> LazySubsets<'a> {
    pub fn new(budget: &'a Budget, nfa: Rc<Nfa>, below: Vec<FixedBitSet>) -> LazySubsets<'a> {
        let successors = FxHashMap::with_capacity_and_hasher(48, Default::default());
        let (members, accepting) = (Lists::default(), Vec::with_capacity(32));
        let targets = Targets::new(&nfa);
        LazySubsets { nfa, budget, members, accepting, successors, targets, below }
    }

    /// The set of one state.
    pub fn single(&mut self, state: u32) -> u32 {
        self.targets.found.clear();
        self.targets.found.push(state);
        self.number_found()
    }

    fn number_found(&mut self) -> u32 {
        if !self.below.is_empty() {
            let mut closed = FixedBitSet::with_capacity(self.below.len());
            for state in self.targets.found.drain(..).map(|state| state as usize) {
                if !closed.put(state) {
                    closed.union_with(&self.below[state]);
                }
            }
            self.targets.found.extend(closed.ones().map(|state| state as u32));
        }
        self.targets.found.sort_unstable();
        let (set, is_new) = self.members.intern(&self.targets.found);
        if is_new {
            self.accepting.push(self.targets.found.iter().any(|&state| self.nfa.accepts(state)));
        }
        set
    }

    fn compute(&mut self, set: u32, symbol: u32) -> Result<u32, Stop> {
        self.targets.find(self.budget, &self.nfa, &self.members[set], symbol)?;
        Ok(self.number_found())
    }

    /// The set that `symbol` leads to.
    pub fn next(&mut self, set: u32, symbol: u32) -> Result<u32, Stop> {
        if let Some(&known) = self.successors.get(&(set, symbol)) {
            return Ok(known);
        }
        let next = self.compute(set, symbol)?;
        self.successors.insert((set, symbol), next);
        Ok(next)
    }

    /// Whether a set holds a final state.
    pub fn accepts(&self, set: u32) -> bool {
        self.accepting[set as usize]
    }
}

/// The deterministic automaton with the words of state 0.
pub fn determinise(budget: &Budget, nfa: &Rc<Nfa>, alphabet: &Alphabet) -> Result<Dfa, Stop> {
    let (mut subsets, mut table) = (LazySubsets::new(budget, nfa.clone(), Vec::new()), Vec::new());
    let mut set = subsets.single(0);
    while (set as usize) < subsets.members.count() {
        for symbol in 0..alphabet.len() as u32 {
            table.push(subsets.compute(set, symbol)?);
        }
        set += 1;
    }
    Ok(Dfa { alphabet: alphabet.clone(), accepting: subsets.accepting, table })
}
