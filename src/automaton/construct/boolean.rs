//! Products and quotients of automata. Each operand and result starts in state 0.

use super::reduce;
use crate::automaton::Dfa;
use crate::automaton::nfa::{Edge, Nfa, reading};
use crate::budget::{Budget, Stop};

/// The reduced form of `dfa`, without the edges into its dead state.
pub fn minimal(budget: &Budget, dfa: &Dfa) -> Result<Nfa, Stop> {
    let dfa = dfa.minimised(budget)?;
    let dead = (0..dfa.states()).find(|&state| dfa.is_trap(state));
    let (mut nfa, mut edges) = (Nfa::default(), Vec::new());
    for state in 0..dfa.states() {
        let row = (0..).zip(dfa.row(state)).map(|(symbol, &target)| Edge { symbol, target });
        edges.extend(row.filter(|edge| Some(edge.target as usize) != dead));
        nfa.push(dfa.accepting[state], &mut edges);
    }
    Ok(nfa)
}

/// The product automaton from `roots`, restricted to the pairs that are `viable`. Calls `seen` on each pair, in the
/// order of their numbers.
fn pairs(
    budget: &Budget,
    [x, y]: [&Nfa; 2],
    roots: &[(u32, u32)],
    viable: impl Fn(u32, u32) -> bool,
    mut seen: impl FnMut(u32, u32),
) -> Result<Nfa, Stop> {
    let explored = Nfa::explore(budget, roots, |(p, q), moves| {
        seen(p, q);
        for edge in x.edges(p) {
            budget.spend(y.edges(q).len() / 4)?;
            let others = reading(y.edges(q), edge.symbol).filter(|&to| viable(edge.target, to));
            moves.extend(others.map(|other| (edge.symbol, (edge.target, other))));
        }
        Ok(x.accepts(p) && y.accepts(q))
    });
    Ok(explored?.0)
}

/// The intersection. In a large product, a pair is left out if the words of one state are all shorter than those of
/// the other.
pub fn product(budget: &Budget, x: &Nfa, y: &Nfa) -> Result<Nfa, Stop> {
    let lengths = |nfa: &Nfa| {
        let turned = nfa.turned(budget)?;
        let shortest = reduce::shortest_words(budget, &turned)?;
        Ok::<_, Stop>((shortest, reduce::longest_words(budget, nfa, &turned)?))
    };
    let is_large = x.states().min(y.states()) > 32;
    let bounds = if is_large { Some((lengths(x)?, lengths(y)?)) } else { None };
    let viable = |p: u32, q: u32| {
        let (p, q) = (p as usize, q as usize);
        bounds.as_ref().is_none_or(|(x, y)| x.0[p] <= y.1[q] && y.0[q] <= x.1[p])
    };
    let product = pairs(budget, [x, y], &[(0, 0)], viable, |_, _| {})?;
    reduce::merge(budget, reduce::trim(budget, product)?, &mut [])
}

/// `of`, started in every state that a word of `by` reaches.
pub fn left_quotient(budget: &Budget, by: &Nfa, of: &Nfa) -> Result<Nfa, Stop> {
    let mut is_start = vec![false; of.states()];
    pairs(budget, [by, of], &[(0, 0)], |_, _| true, |p, q| is_start[q as usize] |= by.accepts(p))?;
    let starts: Vec<u32> = of.numbers().filter(|&state| is_start[state as usize]).collect();
    let explored = Nfa::explore(budget, &[None], |state: Option<u32>, moves| {
        let states = if state.is_some() { state.as_slice() } else { &starts };
        let edges = states.iter().flat_map(|&state| of.edges(state));
        moves.extend(edges.map(|edge| (edge.symbol, Some(edge.target))));
        Ok(states.iter().any(|&state| of.accepts(state)))
    });
    Ok(explored?.0)
}

/// `of`, with those states final from which a word of `by` is accepted.
pub fn right_quotient(budget: &Budget, of: &Nfa, by: &Nfa) -> Result<Nfa, Stop> {
    let roots: Vec<(u32, u32)> = of.numbers().map(|state| (state, 0)).collect();
    let product = pairs(budget, [of, by], &roots, |_, _| true, |_, _| {})?;
    let lengths = reduce::shortest_words(budget, &product.turned(budget)?)?;
    let mut nfa = Nfa::default();
    for (state, length) in of.numbers().zip(lengths) {
        nfa.push(length != u32::MAX, &mut of.edges(state).to_vec());
    }
    Ok(nfa)
}
