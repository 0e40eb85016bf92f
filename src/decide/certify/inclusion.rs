//! Inclusion between states of one automaton, by antichains (De Wulf, Doyen, Henzinger and Raskin 2006).
//!
//! A pair (p, S) claims that each word of p is a word of some state in S. It follows from a pair (p, S') with S' inside
//! S. No counterexample is wanted here, so the pairs with the smallest sets, which cover the most, are followed first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;

use super::reduce;
use crate::automaton::construct::LazySubsets;
use crate::automaton::nfa::Nfa;
use crate::budget::{Budget, Stop};

/// How many sets each state keeps as possible covers, until an old one proves useful.
const TRIED: usize = 32;

struct Antichain<'a> {
    budget: &'a Budget,
    subsets: LazySubsets<'a>,
    /// Every pair that has been queued.
    seen: FxHashSet<(u32, u32)>,
    /// For each state: the sets it has been explored with, each with a bit digest for a quick subset test; and how
    /// often one in the older half covered a new pair, which lets the list grow.
    followed: Vec<(Vec<(u64, u32)>, usize)>,
    /// The queue, smallest set first: the size of a set, the set, and a state.
    waiting: BinaryHeap<Reverse<(u32, u32, u32)>>,
}

/// Takes `roots` in pairs, and tells whether in each the words of the first state are included in those of the second.
///
/// If the plain search does not end soon, two searches take turns: one on the reversed automaton, and one on the
/// automaton reversed twice, which merges states with the same past. Each restarts with a simulation once a turn is
/// long enough to compute one.
pub fn included(budget: &Budget, nfa: Nfa, roots: Vec<u32>) -> Result<bool, Stop> {
    let mut plain = Antichain::new(budget, Rc::new(nfa), &roots, Vec::new());
    let (start, most) = (budget.steps(), 1024 + 4 * plain.subsets.nfa.size());
    if let Some(verdict) = plain.run(|search| search.seen.len() > most)? {
        return Ok(verdict);
    }
    let mut turn = budget.steps() - start;
    let backwards = reduce::mirror(budget, &plain.subsets.nfa, &roots)?;
    let forwards = reduce::mirror(budget, &backwards.0, &backwards.1)?;
    drop(plain);
    let start = |(nfa, roots): (Nfa, Vec<u32>)| {
        (Antichain::new(budget, Rc::new(nfa), &roots, Vec::new()), Some(roots))
    };
    let mut searches = [backwards, forwards].map(start);
    loop {
        for (search, roots) in &mut searches {
            let end = budget.steps() + turn;
            if let Some(verdict) = search.run(|_| budget.steps() > end)? {
                return Ok(verdict);
            }
            let nfa = search.subsets.nfa.clone();
            if roots.is_some()
                && let Some(below) = budget.attempt(turn, || reduce::simulated(budget, &nfa))?
                && let Some(roots) = roots.take()
                && !below.is_empty()
            {
                *search = Antichain::new(budget, nfa, &roots, below);
            }
        }
        turn *= 2;
    }
}

impl<'a> Antichain<'a> {
    fn new(budget: &'a Budget, nfa: Rc<Nfa>, roots: &[u32], below: Vec<FixedBitSet>) -> Self {
        let mut search = Antichain {
            budget,
            followed: vec![Default::default(); nfa.states()],
            subsets: LazySubsets::new(budget, nfa, below),
            seen: FxHashSet::with_capacity_and_hasher(96, Default::default()),
            waiting: BinaryHeap::with_capacity(32),
        };
        for goal in roots.chunks_exact(2) {
            let set = search.subsets.single(goal[1]);
            search.enqueue(goal[0], set);
        }
        search
    }

    /// Follows pairs until it is known whether all hold, or `pause` says to.
    fn run(&mut self, pause: impl Fn(&Self) -> bool) -> Result<Option<bool>, Stop> {
        let nfa = self.subsets.nfa.clone();
        while let Some(Reverse((_, set, state))) = self.waiting.pop() {
            if nfa.accepts(state) && !self.subsets.accepts(set) {
                return Ok(Some(false));
            }
            self.follow(&nfa, state, set)?;
            if pause(self) {
                return Ok(None);
            }
        }
        Ok(Some(true))
    }

    fn enqueue(&mut self, state: u32, set: u32) {
        let members = &self.subsets.members[set];
        if members.binary_search(&state).is_err() && self.seen.insert((state, set)) {
            self.waiting.push(Reverse((members.len() as u32, set, state)));
        }
    }

    fn follow(&mut self, nfa: &Nfa, state: u32, set: u32) -> Result<(), Stop> {
        let members = &self.subsets.members[set];
        let (earlier, covers) = &mut self.followed[state as usize];
        self.budget.spend(1 + nfa.edges(state).len() + (members.len() + earlier.len()) / 16)?;
        let digest = members.iter().fold(0u64, |digest, member| digest | 1 << (member % 64));
        let is_inside = |other: u32| {
            let mut rest = members.iter();
            let is_member = |member| rest.find(|&own| own >= member) == Some(member);
            self.subsets.members[other].iter().all(is_member)
        };
        let is_cover = |&(small, other): &(u64, u32)| small & !digest == 0 && is_inside(other);
        if let Some(place) = earlier.iter().rposition(is_cover) {
            *covers += usize::from(place < earlier.len() / 2);
            return Ok(());
        }
        if earlier.len() >= TRIED * (1 + *covers) {
            earlier.drain(..earlier.len() / 4);
        }
        earlier.push((digest, set));
        for edges in nfa.edges(state).chunk_by(|x, y| x.symbol == y.symbol) {
            let next = self.subsets.next(set, edges[0].symbol)?;
            edges.iter().for_each(|edge| self.enqueue(edge.target, next));
        }
        Ok(())
    }
}
