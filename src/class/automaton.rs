//! The reduced automaton of an event, with the searches that the class tests share.
//!
//! The *least* word is the shortest, and among those the first in the alphabet. A state is *live* if some word leads
//! from it to a final state. A *ball* is a strongly connected component that has a cycle.

use std::cell::RefCell;
use std::hash::Hash;
use std::ops::Range;

use rustc_hash::FxHashSet;

use super::components::Components;
use crate::automaton::{Dfa, Tree};
use crate::budget::{Budget, Stop};
use crate::term::{Alphabet, Letter, LetterSet, Node, Term, Terms, Word};

/// The reduced automaton of an event, with its components and its tree of least words. State 0 is the start.
pub struct EventAutomaton<'a> {
    pub(super) budget: &'a Budget,
    /// The reduced automaton.
    pub(super) dfa: Dfa,
    /// Whether `dfa` reads the event's words backwards. The walks in this file always speak of `dfa` itself.
    pub(super) is_mirrored: bool,
    pub(super) components: Components,
    /// The state that accepts no word, if there is one.
    pub(super) trap: Option<usize>,
    /// The state that accepts every word, if there is one.
    pub(super) full: Option<usize>,
    tree: Tree,
    /// Cache for `word_missing`: pairs (p, q) for which q is known to accept every word that p accepts.
    included: RefCell<FxHashSet<(usize, usize)>>,
}

impl<'a> EventAutomaton<'a> {
    /// Analyses `dfa`, which must be reduced.
    pub fn new(budget: &'a Budget, dfa: Dfa) -> Result<Self, Stop> {
        let targets = |state| dfa.row(state).iter().map(|&target| target as usize);
        let is_full = |&state: &usize| dfa.accepting[state] && targets(state).all(|to| to == state);
        Ok(EventAutomaton {
            budget,
            is_mirrored: false,
            components: Components::of(budget, dfa.states(), targets)?,
            trap: (0..dfa.states()).find(|&state| dfa.is_trap(state)),
            full: (0..dfa.states()).find(is_full),
            tree: dfa.tree(budget)?,
            included: RefCell::default(),
            dfa,
        })
    }

    /// Builds the automaton of `term`, or that of its mirror image if that is much cheaper to build. The
    /// classes, heights, counts and words found from it are still those of `term`. Roots, factors and monoids are not.
    pub fn or_mirror(
        terms: &mut Terms,
        budget: &'a Budget,
        term: Term,
        alphabet: &Alphabet,
    ) -> Result<Self, Stop> {
        /// The steps for the first tries in each direction.
        const EFFORTS: [u64; 2] = [300_000, 10_000_000];
        let mirror = terms.make(Node::Reverse(term));
        for effort in EFFORTS {
            for (side, is_mirrored) in [(term, false), (mirror, true)] {
                let build = || Dfa::of(terms, budget, side, alphabet);
                if let Some(dfa) = budget.attempt(effort, build)? {
                    return Ok(Self { is_mirrored, ..Self::new(budget, dfa)? });
                }
            }
        }
        Self::new(budget, Dfa::of(terms, budget, term, alphabet)?)
    }

    /// The symbols for `term`. A set of letters that act alike is split into its least letter and the rest, so that the
    /// table shows whether an edge reads one letter or several.
    pub fn alphabet(terms: &mut Terms, term: Term, letters: &LetterSet) -> Alphabet {
        let classes = Alphabet::of(terms, &[term], letters);
        let least = |symbol| terms.make(Node::Letter(classes.letter(symbol)));
        let roots: Vec<Term> = (0..classes.len()).map(least).chain([term]).collect();
        Alphabet::of(terms, &roots, letters)
    }

    pub(super) fn states(&self) -> Range<usize> {
        0..self.dfa.states()
    }

    pub(super) fn symbols(&self) -> Range<usize> {
        0..self.dfa.alphabet.len()
    }

    pub(super) fn finals(&self) -> Vec<u32> {
        self.states().filter(|&state| self.accepts(state)).map(|state| state as u32).collect()
    }

    pub(super) fn letter(&self, symbol: usize) -> Letter {
        self.dfa.alphabet.letter(symbol)
    }

    pub(super) fn accepts(&self, state: usize) -> bool {
        self.dfa.accepting[state]
    }

    /// Whether some word leads from `state` to a final one.
    pub(super) fn is_live(&self, state: usize) -> bool {
        Some(state) != self.trap
    }

    /// The target of an edge, if it is live.
    pub(super) fn next_live(&self, state: usize, symbol: usize) -> Option<usize> {
        Some(self.dfa.next(state, symbol)).filter(|&next| self.is_live(next))
    }

    /// The target of an edge, if it is in the same component as `state`.
    pub(super) fn next_in_component(&self, state: usize, symbol: usize) -> Option<usize> {
        let own = self.components.number(state);
        Some(self.dfa.next(state, symbol)).filter(|&next| self.components.number(next) == own)
    }

    /// The live balls, those nearest the start first.
    pub(super) fn balls(&self) -> impl Iterator<Item = &[usize]> {
        self.components.balls().rev().filter(|ball| self.is_live(ball[0]))
    }

    /// Whether it has finitely many words.
    pub(super) fn is_finite(&self) -> bool {
        self.balls().next().is_none()
    }

    /// The table reversed: entry `q * symbols + s` lists the states that symbol `s` leads to `q`.
    pub(super) fn sources(&self) -> Result<Vec<Vec<u32>>, Stop> {
        self.budget.reserve(48 * self.dfa.table.len())?;
        let (mut sources, symbols) = (vec![Vec::new(); self.dfa.table.len()], self.symbols().len());
        for (cell, &target) in self.dfa.table.iter().enumerate() {
            self.budget.tick()?;
            sources[target as usize * symbols + cell % symbols].push((cell / symbols) as u32);
        }
        Ok(sources)
    }

    /// The least word that leads to `state`.
    pub(super) fn word_to(&self, state: usize) -> Word {
        self.dfa.least_word(&self.tree, state)
    }

    /// The states that `word` passes from `state`, both ends included.
    pub(super) fn run(&self, state: usize, word: &[Letter]) -> impl Iterator<Item = usize> {
        let mut symbols = word.iter().filter_map(|&letter| self.dfa.alphabet.symbol(letter));
        std::iter::successors(Some(state), move |&state| {
            self.budget.charge(1);
            Some(self.dfa.next(state, symbols.next()?))
        })
    }

    /// Where `word` leads from `state`.
    pub(super) fn after(&self, state: usize, word: &[Letter]) -> usize {
        self.run(state, word).last().unwrap_or(state)
    }

    /// Breadth-first search from `start` along `step`. Gives the least word that reaches a goal, or as `Err` all the
    /// nodes that were reached if none is a goal.
    pub(super) fn search<S: Clone + Eq + Hash>(
        &self,
        start: S,
        step: impl Fn(&S, usize) -> Option<S>,
        mut is_goal: impl FnMut(&S) -> bool,
    ) -> Result<Result<Word, FxHashSet<S>>, Stop> {
        let mut seen = FxHashSet::from_iter([start.clone()]);
        let (mut queue, mut index) = (vec![(start, 0, 0)], 0);
        while let Some((node, ..)) = queue.get(index).cloned() {
            self.budget.spend(2 + 2 * self.symbols().len())?;
            if is_goal(&node) {
                let mut word = Word::new();
                while index > 0 {
                    word.push(self.letter(queue[index].2));
                    index = queue[index].1;
                }
                word.reverse();
                return Ok(Ok(word));
            }
            for symbol in self.symbols() {
                if let Some(next) = step(&node, symbol).filter(|next| seen.insert(next.clone())) {
                    queue.push((next, index, symbol));
                }
            }
            index += 1;
        }
        Ok(Err(seen))
    }

    /// The least word from `state` to a goal, which the caller knows to be in reach.
    pub(super) fn path(&self, state: usize, is_goal: impl Fn(usize) -> bool) -> Result<Word, Stop> {
        let step = |&state: &usize, symbol| Some(self.dfa.next(state, symbol));
        Ok(self.search(state, step, |&state| is_goal(state))?.unwrap_or_default())
    }

    /// The least word that is accepted from `state`, which must be live.
    pub(super) fn least_accepted(&self, state: usize) -> Result<Word, Stop> {
        self.path(state, |state| self.accepts(state))
    }

    /// The least word, other than ε, that leads each of `states` back to itself. There must be one.
    pub(super) fn cycle<const N: usize>(&self, states: [usize; N]) -> Result<Word, Stop> {
        let step = |now: &Option<[usize; N]>, symbol| {
            let now = now.unwrap_or(states);
            let stays = now.iter().all(|&state| self.next_in_component(state, symbol).is_some());
            stays.then(|| Some(now.map(|state| self.dfa.next(state, symbol))))
        };
        Ok(self.search(None, step, |&now| now == Some(states))?.unwrap_or_default())
    }

    /// Where `symbol` leads from two states, unless it brings them together.
    fn next_pair(&self, (p, q): (usize, usize), symbol: usize) -> Option<(usize, usize)> {
        Some((self.dfa.next(p, symbol), self.dfa.next(q, symbol))).filter(|(p, q)| p != q)
    }

    /// The least word that is accepted from `p` and not from `q`.
    pub(super) fn word_missing(&self, p: usize, q: usize) -> Result<Option<Word>, Stop> {
        let is_open = |&(p, q): &(usize, usize)| {
            self.is_live(p) && Some(q) != self.full && !self.included.borrow().contains(&(p, q))
        };
        let step = |&pair: &_, symbol| self.next_pair(pair, symbol).filter(is_open);
        let found = self.search((p, q), step, |&(p, q)| self.accepts(p) && !self.accepts(q))?;
        Ok(found.map_err(|pairs| self.included.borrow_mut().extend(pairs)).ok())
    }

    /// Whether the least word that tells two different states apart is accepted from the first, and that word.
    pub(super) fn separating_word(&self, p: usize, q: usize) -> Result<(bool, Word), Stop> {
        let step = |&pair: &_, symbol| self.next_pair(pair, symbol);
        let differ = |&(p, q): &(usize, usize)| self.accepts(p) != self.accepts(q);
        let word = self.search((p, q), step, differ)?.unwrap_or_default();
        Ok((self.accepts(self.after(p, &word)), word))
    }

    /// The sorted states that `symbol` leads to from `states`.
    pub(super) fn image(&self, states: &[u32], symbol: usize) -> Vec<u32> {
        self.budget.charge(4 + states.len());
        sorted_set(states.iter().map(|&state| self.dfa.row(state as usize)[symbol]).collect())
    }
}

/// `items` in order, each once.
pub(super) fn sorted_set<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.sort_unstable();
    items.dedup();
    items
}
