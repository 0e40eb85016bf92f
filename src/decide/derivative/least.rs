//! From a shortest counterexample to the least one: each letter in turn is made as small as it can be.

use super::search::{Explored, PairSearch, SetPair, SymbolWitness};
use super::sets::Moves;
use crate::automaton::nfa::Nfa;
use crate::budget::Stop;

/// The least word as long as the one that `search` found. Each smaller letter is tried by a search of its own.
pub fn forwards(
    search: &mut PairSearch<'_>,
    automaton: &mut impl Moves,
    (mut word, mut side): SymbolWitness,
) -> Result<SymbolWitness, Stop> {
    if search.is_orderly {
        return Ok((word, side));
    }
    let (mut front, length) = (search.roots.clone(), word.len());
    // A tail that consists of the least symbol cannot be made smaller.
    let improvable = |word: &[u32]| word.iter().rposition(|&x| x != 0).map_or(0, |last| last + 1);
    let mut end = improvable(&word);
    for place in 0..length {
        if place >= end {
            break;
        }
        let mut fan = Vec::new();
        for &pair in &front {
            let edges = automaton.moves(pair.state)?;
            search.budget.spend(1 + edges.len())?;
            fan.extend(edges.iter().map(|x| (x.symbol, SetPair { state: x.target, ..pair })));
        }
        fan.sort_by_key(|&(symbol, pair)| (symbol, pair.set, pair.state));
        fan.dedup_by_key(|&mut (symbol, pair)| (symbol, pair.set, pair.state));
        for edges in fan.chunk_by(|x, y| x.0 == y.0) {
            front.clear();
            for &(symbol, pair) in edges {
                let set = search.sets.step(search.budget, automaton, pair.set, symbol)?;
                front.push(SetPair { set, ..pair });
            }
            if edges[0].0 == word[place] {
                break;
            }
            search.restart(&front);
            let is_too_long = |search: &PairSearch<'_>, _| place + 1 + search.length >= length;
            if let Explored::Word((rest, owner)) = search.run(automaton, is_too_long)? {
                word.splice(place.., [edges[0].0].into_iter().chain(rest));
                (side, end) = (owner, improvable(&word));
                if search.is_orderly {
                    return Ok((word, side));
                }
                break;
            }
        }
    }
    Ok((word, side))
}

/// The least word as long as the one that `search` found in `mirror`, an automaton of mirror images.
///
/// The search kept its pairs for every length of suffix. The word is built from the front, and `accepting` holds the
/// states that accept the mirror image of the prefix so far. The prefix extends to a counterexample if some kept pair
/// for the remaining length has its state in `accepting`, and no member of its set.
pub fn backwards(
    search: &PairSearch<'_>,
    mirror: &Nfa,
    (found, mut side): SymbolWitness,
) -> Result<SymbolWitness, Stop> {
    let (budget, turned) = (search.budget, mirror.turned(search.budget)?);
    let mut accepting: Vec<u32> = mirror.finals().collect();
    let mut word = Vec::new();
    for rest in (0..found.len()).rev() {
        let mut edges: Vec<_> = accepting.iter().flat_map(|&state| turned.edges(state)).collect();
        edges.sort_unstable();
        edges.dedup();
        for edges in edges.chunk_by(|x, y| x.symbol == y.symbol) {
            budget.spend(edges.len() + search.kept_at(rest).len())?;
            accepting = edges.iter().map(|edge| edge.target).collect();
            let is_accepting = |state: u32| accepting.binary_search(&state).is_ok();
            let has_none = |set| !search.sets.members(set).any(is_accepting);
            let refutes = |pair: &&SetPair| is_accepting(pair.state) && has_none(pair.set);
            if let Some(pair) = search.kept_at(rest).iter().find(refutes) {
                word.push(edges[0].symbol);
                side = pair.side;
                break;
            }
        }
    }
    Ok((word, side))
}
