//! What is tried when the plain search grows large.
//!
//! No direction is good on every claim: `Σ*aΣ^n` is exponential from the front and linear from the back, and its mirror
//! image the other way round. So two searches, one from each end, take turns whose length doubles each round. Their
//! automata have the states with the same future or the same past merged. Each search restarts with a simulation once a
//! turn is long enough to compute one.

use super::least;
use super::search::{Inclusion, PairSearch, Searched, SymbolWitness};
use super::sets::Sets;
use crate::automaton::nfa::Nfa;
use crate::budget::{Budget, Stop};

/// The steps of the first turn, for each state and edge.
const FIRST_TURN: u64 = 16;

struct Contender<'a> {
    automaton: Nfa,
    goals: Vec<Inclusion>,
    search: PairSearch<'a>,
    is_backwards: bool,
    has_tried_simulation: bool,
}

/// The least word that refutes one of the goals.
pub fn run(
    budget: &Budget,
    automaton: &Nfa,
    symbols: usize,
    goals: &[Inclusion],
) -> Result<Option<SymbolWitness>, Stop> {
    let mut turn = 4096 + FIRST_TURN * automaton.size() as u64;
    let (merged, goals) = merge(budget, automaton, goals)?;
    let backwards = mirror(budget, &merged, &goals)?;
    let forwards = mirror(budget, &backwards.0, &backwards.1)?;
    let start = |automaton: &Nfa, goals: &[Inclusion], sets, is_backwards| {
        let search = PairSearch::new(budget, automaton, sets, None, goals);
        if is_backwards { search.keeping_all() } else { search }
    };
    let mut contenders =
        [(backwards, true), (forwards, false)].map(|((automaton, goals), is_backwards)| {
            let search = start(&automaton, &goals, Sets::new(symbols), is_backwards);
            Contender { automaton, goals, search, is_backwards, has_tried_simulation: false }
        });
    loop {
        for Contender { automaton, goals, search, is_backwards, has_tried_simulation } in
            &mut contenders
        {
            let end = budget.steps() + turn;
            match search.run(automaton, |_, _| budget.steps() > end)? {
                Searched::Nothing => return Ok(None),
                Searched::Word(word) if *is_backwards => {
                    return least::backwards(search, automaton, word).map(Some);
                }
                Searched::Word(word) => return least::forwards(search, automaton, word).map(Some),
                Searched::NotYet => {}
            }
            if !*has_tried_simulation
                && let Some(simulated) = budget.attempt(turn, || automaton.simulated(budget))?
            {
                *has_tried_simulation = true;
                if let Some(simulated) = simulated {
                    *search =
                        start(automaton, goals, Sets::closed(symbols, &simulated), *is_backwards);
                }
            }
        }
        turn *= 2;
    }
}

fn merge(
    budget: &Budget,
    automaton: &Nfa,
    goals: &[Inclusion],
) -> Result<(Nfa, Vec<Inclusion>), Stop> {
    let (merged, images) = automaton.merged(budget)?;
    let roots: Vec<u32> =
        Inclusion::roots(goals).into_iter().map(|root| images[root as usize]).collect();
    Ok((merged, Inclusion::moved(goals, &roots)))
}

/// The goals between the mirror images, on a merged automaton.
fn mirror(
    budget: &Budget,
    automaton: &Nfa,
    goals: &[Inclusion],
) -> Result<(Nfa, Vec<Inclusion>), Stop> {
    let (mut mirror, mut done, mut starts) = (Nfa::default(), Vec::new(), Vec::new());
    for root in Inclusion::roots(goals) {
        if let Some(place) = done.iter().position(|&other| other == root) {
            starts.push(starts[place]);
        } else {
            // Copy what the root reaches, reversed, with the root as the only final state. Then add a start.
            let (own, _) = Nfa::explore(budget, &[root], |state, moves| {
                moves.extend(automaton.edges(state).iter().map(|edge| (edge.symbol, edge.target)));
                Ok(automaton.accepts(state))
            })?;
            let (turned, first, mut start, mut edges) =
                (own.turned(budget)?, mirror.states() as u32, Vec::new(), Vec::new());
            for state in 0..own.states() as u32 {
                edges.extend(turned.edges(state).iter().map(|edge| edge.to(first + edge.target)));
                start.extend(edges.iter().filter(|_| own.accepts(state)));
                mirror.push(state == 0, &mut edges);
            }
            starts.push(mirror.states() as u32);
            mirror.push(own.accepts(0), &mut start);
        }
        done.push(root);
    }
    merge(budget, &mirror, &Inclusion::moved(goals, &starts))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automaton::nfa::{Edge, reading};
    use crate::term::Side;

    /// The least word on which states 0 and 1 differ, by going through the pairs of subsets in order.
    fn reference(automaton: &Nfa) -> Option<SymbolWitness> {
        let states =
            |set: u32| (0..automaton.states() as u32).filter(move |state| set >> state & 1 != 0);
        let step = |set, symbol| {
            states(set)
                .flat_map(|state| reading(automaton.edges(state), symbol))
                .fold(0, |set, state| set | 1 << state)
        };
        let (mut queue, mut seen) = (
            std::collections::VecDeque::from([(vec![], [1, 2])]),
            std::collections::BTreeSet::new(),
        );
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
            let original = near_twins(&mut random);
            let expected = reference(&original);
            refuted += usize::from(expected.is_some());
            let backwards = mirror(&budget, &original, &goals).unwrap();
            let forwards = mirror(&budget, &backwards.0, &backwards.1).unwrap();
            for ((mut automaton, goals), is_backwards) in [(backwards, true), (forwards, false)] {
                let closed = automaton
                    .simulated(&budget)
                    .unwrap()
                    .map(|simulated| Sets::closed(2, &simulated));
                for sets in [Sets::new(2)].into_iter().chain(closed) {
                    let mut search =
                        PairSearch::new(&budget, &automaton, sets, None, &goals).keeping_all();
                    search.orderly_pairs = 0;
                    let found = match search.run(&mut automaton, |_, _| false).unwrap() {
                        Searched::Word(word) if is_backwards => {
                            least::backwards(&search, &automaton, word).ok()
                        }
                        Searched::Word(word) => {
                            least::forwards(&mut search, &mut automaton, word).ok()
                        }
                        _ => None,
                    };
                    assert_eq!(found, expected, "{original:?}");
                }
            }
        }
        assert!((200..800).contains(&refuted), "{refuted} of the cases are false");
    }
}
