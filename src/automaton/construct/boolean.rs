//! Automata for intersections, complements and quotients, from those of their operands. Each starts in state 0.

use std::rc::Rc;

use super::builder::NfaBuilder;
use super::{reduce, subsets};
use crate::automaton::Dfa;
use crate::automaton::nfa::{Edge, Nfa, reading};
use crate::budget::{Budget, Stop};
use crate::term::{Node, Term};

/// The automaton of `term`, if its outermost operator is one of those handled here.
pub fn automaton(
    builder: &mut NfaBuilder<'_>,
    term: Term,
    mirrored: bool,
) -> Result<Option<Nfa>, Stop> {
    let (budget, node) = (builder.budget, builder.terms[term]);
    Ok(Some(match node {
        Node::Complement(x) => complement(builder, x, mirrored)?,
        Node::Meet(x, y) => {
            let (x, y) = (operand(builder, x, mirrored)?, operand(builder, y, mirrored)?);
            product(budget, &x, &y)?
        }
        Node::Difference(x, y) => {
            product(budget, &*operand(builder, x, mirrored)?, &complement(builder, y, mirrored)?)?
        }
        Node::LeftQuotient(by, of) | Node::RightQuotient(of, by) => {
            let (by, of) = (builder.automaton(by, mirrored)?, builder.automaton(of, mirrored)?);
            if matches!(node, Node::LeftQuotient(..)) == mirrored {
                right_quotient(budget, &of, &by)?
            } else {
                left_quotient(budget, &by, &of)?
            }
        }
        _ => return Ok(None),
    }))
}

/// The automaton of an operand of `&`: deterministic if that is small, since a product multiplies the choices.
pub fn operand(builder: &mut NfaBuilder<'_>, term: Term, mirrored: bool) -> Result<Rc<Nfa>, Stop> {
    let (budget, nfa) = (builder.budget, builder.automaton(term, mirrored)?);
    if (0..nfa.states() as u32)
        .all(|state| nfa.edges(state).is_sorted_by(|x, y| x.symbol < y.symbol))
    {
        return Ok(nfa);
    }
    match budget.attempt(256 + 8 * (nfa.states() * builder.alphabet.len()) as u64, || {
        subsets::determinise(budget, &nfa, builder.alphabet)
    })? {
        Some(dfa) => Ok(Rc::new(from_reduced(&dfa.minimised(budget)?))),
        None => Ok(nfa),
    }
}

fn complement(builder: &mut NfaBuilder<'_>, term: Term, mirrored: bool) -> Result<Nfa, Stop> {
    let mut dfa = subsets::determinise(
        builder.budget,
        &builder.automaton(term, mirrored)?,
        builder.alphabet,
    )?;
    dfa.accepting.iter_mut().for_each(|accepting| *accepting = !*accepting);
    Ok(from_reduced(&dfa.minimised(builder.budget)?))
}

/// A reduced automaton without the edges into its dead state.
fn from_reduced(dfa: &Dfa) -> Nfa {
    let dead = (0..dfa.states()).find(|&state| {
        !dfa.accepting[state] && dfa.row(state).iter().all(|&target| target as usize == state)
    });
    let (mut nfa, mut edges) = (Nfa::default(), Vec::new());
    for state in 0..dfa.states() {
        edges.extend(
            (0..)
                .zip(dfa.row(state))
                .filter(|edge| Some(*edge.1 as usize) != dead)
                .map(|(symbol, &target)| Edge { symbol, target }),
        );
        nfa.push(dfa.accepting[state], &mut edges);
    }
    nfa
}

/// The pairs of states that `roots` reach and `viable` accepts. `seen` is told of each, in the order of their numbers.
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
            moves.extend(
                reading(y.edges(q), edge.symbol)
                    .filter(|&other| viable(edge.target, other))
                    .map(|other| (edge.symbol, (edge.target, other))),
            );
        }
        Ok(x.accepts(p) && y.accepts(q))
    });
    Ok(explored?.0)
}

/// The intersection. Among many states, a pair is left out if the words of one are all shorter than those of the other.
pub fn product(budget: &Budget, x: &Nfa, y: &Nfa) -> Result<Nfa, Stop> {
    let lengths = |nfa: &Nfa| {
        let turned = nfa.turned(budget)?;
        Ok::<_, Stop>((
            reduce::shortest_words(budget, &turned)?,
            reduce::longest_words(budget, nfa, &turned)?,
        ))
    };
    let bounds =
        if x.states().min(y.states()) > 32 { Some((lengths(x)?, lengths(y)?)) } else { None };
    let viable = |p: u32, q: u32| {
        bounds.as_ref().is_none_or(|(x, y)| {
            x.0[p as usize] <= y.1[q as usize] && y.0[q as usize] <= x.1[p as usize]
        })
    };
    reduce::merge(
        budget,
        reduce::trim(budget, pairs(budget, [x, y], &[(0, 0)], viable, |_, _| {})?)?,
        &mut [],
    )
}

/// Starts in every state of `of` that a word of `by` reaches.
fn left_quotient(budget: &Budget, by: &Nfa, of: &Nfa) -> Result<Nfa, Stop> {
    let mut is_start = vec![false; of.states()];
    pairs(budget, [by, of], &[(0, 0)], |_, _| true, |p, q| is_start[q as usize] |= by.accepts(p))?;
    let starts: Vec<u32> =
        (0..of.states() as u32).filter(|&state| is_start[state as usize]).collect();
    let explored = Nfa::explore(budget, &[None], |state: Option<u32>, moves| {
        let states = if state.is_some() { state.as_slice() } else { &starts };
        moves.extend(
            states
                .iter()
                .flat_map(|&state| of.edges(state))
                .map(|edge| (edge.symbol, Some(edge.target))),
        );
        Ok(states.iter().any(|&state| of.accepts(state)))
    });
    Ok(explored?.0)
}

/// Ends in every state of `of` that has a word of `by`.
fn right_quotient(budget: &Budget, of: &Nfa, by: &Nfa) -> Result<Nfa, Stop> {
    let roots: Vec<(u32, u32)> = (0..of.states() as u32).map(|state| (state, 0)).collect();
    let lengths = reduce::shortest_words(
        budget,
        &pairs(budget, [of, by], &roots, |_, _| true, |_, _| {})?.turned(budget)?,
    )?;
    let mut nfa = Nfa::default();
    (0..of.states()).for_each(|state| {
        nfa.push(lengths[state] != u32::MAX, &mut of.edges(state as u32).to_vec())
    });
    Ok(nfa)
}
