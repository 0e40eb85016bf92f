//! What is tried when the plain search grows large.
//!
//! No direction is good on every claim: `Σ*aΣ^n` is exponential from the front and linear from the back, and its mirror
//! image the other way round. So two searches, one from each end, take turns whose length doubles each round. Their
//! automata have the states with the same future or the same past merged. Each search restarts with a simulation once a
//! turn is long enough to compute one.

use super::least;
use super::search::{Explored, Inclusion, PairSearch, SymbolWitness};
use super::sets::Sets;
use super::store::Exprs;
use crate::automaton::nfa::Nfa;
use crate::budget::{Budget, Stop};

/// The steps of the first turn, for each state and edge.
const FIRST_TURN: u64 = 16;

/// Inclusions between the states of an automaton that is known in full.
pub struct Race {
    automaton: Nfa,
    goals: Vec<Inclusion>,
}

/// The inner and the outer state of each goal in turn.
fn roots(goals: &[Inclusion]) -> Vec<u32> {
    goals.iter().flat_map(|goal| [goal.inner, goal.outer]).collect()
}

impl Race {
    /// `goals`, on the automaton of all their partial derivatives.
    pub fn new(exprs: &mut Exprs<'_>, goals: &[Inclusion]) -> Result<Race, Stop> {
        let (automaton, roots) = Nfa::explore(exprs.budget, &roots(goals), |expr, moves| {
            moves.extend(exprs.derive(expr)?.iter().map(|edge| (edge.symbol, edge.target)));
            Ok(exprs.nullable(expr))
        })?;
        Ok(Race::moved(goals, automaton, &roots))
    }

    /// The same goals on another automaton. `roots` gives the inner and the outer state of each goal in turn.
    fn moved(goals: &[Inclusion], automaton: Nfa, roots: &[u32]) -> Race {
        let moved = |(&goal, &[inner, outer]): (_, &[u32; 2])| Inclusion { inner, outer, ..goal };
        Race { automaton, goals: goals.iter().zip(roots.as_chunks().0).map(moved).collect() }
    }

    /// The least word that refutes one of the goals.
    pub fn run(&self, budget: &Budget, symbols: usize) -> Result<Option<SymbolWitness>, Stop> {
        let mut turn = 4096 + FIRST_TURN * self.automaton.size() as u64;
        let backwards = self.merged(budget)?.mirrored(budget)?;
        let forwards = backwards.mirrored(budget)?;
        let mut contenders = [(backwards, true), (forwards, false)].map(|(race, is_backwards)| {
            (race.start(budget, Sets::new(symbols), is_backwards), race, is_backwards, false)
        });
        loop {
            for (search, race, is_backwards, has_tried_simulation) in &mut contenders {
                let (automaton, end) = (&mut race.automaton, budget.steps() + turn);
                match search.run(automaton, |_, _| budget.steps() > end)? {
                    Explored::Nothing => return Ok(None),
                    Explored::Word(word) if *is_backwards => {
                        return least::backwards(search, automaton, word).map(Some);
                    }
                    Explored::Word(word) => {
                        return least::forwards(search, automaton, word).map(Some);
                    }
                    Explored::NotYet => {}
                }
                if !*has_tried_simulation
                    && let Some(below) = budget.attempt(turn, || automaton.simulated(budget))?
                {
                    *has_tried_simulation = true;
                    if let Some(below) = below {
                        *search = race.start(budget, Sets::closed(symbols, &below), *is_backwards);
                    }
                }
            }
            turn *= 2;
        }
    }

    fn start<'a>(&self, budget: &'a Budget, sets: Sets, keeps_all: bool) -> PairSearch<'a> {
        let mut search = PairSearch::new(budget, sets, self.automaton.states(), None);
        search.starts = keeps_all.then(Vec::new);
        search.aim(&self.automaton, &self.goals);
        search
    }

    fn merged(&self, budget: &Budget) -> Result<Race, Stop> {
        let (merged, images) = self.automaton.merged(budget)?;
        let roots: Vec<u32> = roots(&self.goals).iter().map(|&x| images[x as usize]).collect();
        Ok(Race::moved(&self.goals, merged, &roots))
    }

    /// The goals between the mirror images, on a merged automaton.
    fn mirrored(&self, budget: &Budget) -> Result<Race, Stop> {
        let Race { automaton, goals } = self;
        let (roots, mut mirror, mut starts) = (roots(goals), Nfa::default(), Vec::new());
        for &root in &roots {
            if let Some(place) = roots[..starts.len()].iter().position(|&other| other == root) {
                starts.push(starts[place]);
                continue;
            }
            // Copy what the root reaches, reversed, with the root as the only final state. Then add a start.
            let (own, _) = Nfa::explore(budget, &[root], |state, moves| {
                moves.extend(automaton.edges(state).iter().map(|edge| (edge.symbol, edge.target)));
                Ok(automaton.accepts(state))
            })?;
            let (turned, first) = (own.turned(budget)?, mirror.states() as u32);
            let (mut start, mut edges) = (Vec::new(), Vec::new());
            for state in 0..own.states() as u32 {
                edges.extend(turned.edges(state).iter().map(|edge| edge.to(first + edge.target)));
                start.extend(edges.iter().filter(|_| own.accepts(state)));
                mirror.push(state == 0, &mut edges);
            }
            starts.push(mirror.states() as u32);
            mirror.push(own.accepts(0), &mut start);
        }
        Race::moved(goals, mirror, &starts).merged(budget)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::{BTreeSet, VecDeque};

    use super::*;
    use crate::automaton::nfa::{Edge, reading};
    use crate::term::Side;

    /// The least word on which states 0 and 1 differ, by going through the pairs of subsets in order.
    fn reference(automaton: &Nfa) -> Option<SymbolWitness> {
        let states = |set: u32| (0..u32::BITS).filter(move |state| set >> state & 1 != 0);
        let step = |set, symbol| {
            let targets = states(set).flat_map(|state| reading(automaton.edges(state), symbol));
            targets.fold(0, |set, state| set | 1 << state)
        };
        let (mut queue, mut seen) = (VecDeque::from([(vec![], [1, 2])]), BTreeSet::new());
        while let Some((word, sets)) = queue.pop_front() {
            match sets.map(|set| states(set).any(|state| automaton.accepts(state))) {
                [true, false] => return Some((word, Side::Left)),
                [false, true] => return Some((word, Side::Right)),
                _ if seen.insert(sets) => queue.extend((0..2).map(|symbol| {
                    ([&word[..], &[symbol]].concat(), sets.map(|set| step(set, symbol)))
                })),
                _ => {}
            }
        }
        None
    }

    /// Two copies of a random automaton, which start in 0 and 1; the second has an edge or two more.
    fn near_twins(random: &mut fastrand::Rng) -> Nfa {
        let (half, mut automaton) = (random.u32(3..12), Nfa::default());
        let edge = |random: &mut fastrand::Rng, from: u32| Edge {
            symbol: random.u32(..2),
            target: random.u32(..half.min(from + 3)),
        };
        for state in 0..half {
            let edges: Vec<Edge> = (0..random.u32(2..5)).map(|_| edge(random, state)).collect();
            for copy in 0..2 {
                let extra = (random.u32(..half) == 0).then(|| edge(random, state));
                let own = edges.iter().chain(&extra).map(|edge| edge.to(2 * edge.target + copy));
                automaton.push(state == half - 1, &mut own.collect());
            }
        }
        automaton
    }

    #[test]
    fn every_runner_finds_the_least_word() {
        let (budget, mut random, mut refuted) = (Budget::default(), fastrand::Rng::with_seed(7), 0);
        let goals = [
            Inclusion { inner: 0, outer: 1, side: Side::Left },
            Inclusion { inner: 1, outer: 0, side: Side::Right },
        ];
        for _ in 0..1000 {
            let original = Race { automaton: near_twins(&mut random), goals: goals.to_vec() };
            let expected = reference(&original.automaton);
            refuted += usize::from(expected.is_some());
            let backwards = original.mirrored(&budget).unwrap();
            let forwards = backwards.mirrored(&budget).unwrap();
            for (mut race, is_backwards) in [(backwards, true), (forwards, false)] {
                let below = race.automaton.simulated(&budget).unwrap();
                for sets in [Sets::new(2)].into_iter().chain(below.map(|x| Sets::closed(2, &x))) {
                    let (search, nfa) = (&mut race.start(&budget, sets, true), &mut race.automaton);
                    search.orderly_pairs = 0;
                    let found = match search.run(nfa, |_, _| false).unwrap() {
                        Explored::Word(x) if is_backwards => least::backwards(search, nfa, x).ok(),
                        Explored::Word(x) => least::forwards(search, nfa, x).ok(),
                        _ => None,
                    };
                    assert_eq!(found, expected, "{:?}", original.automaton);
                }
            }
        }
        assert!((200..800).contains(&refuted), "{refuted} of the cases are false");
    }
}
