//! The analysis theorem (Copi, Elgot and Wright 1958, theorem 1): from the direct-transition relation on complete
//! states to an expression, by lemmas 1 and 2.

use std::ops::Range;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::Net;
use crate::automaton::Dfa;
use crate::budget::{Budget, Stop};
use crate::term::{Alphabet, Node, Term, Terms};

/// The steps given to lemma 1, whose induction runs over sets of states.
const EFFORT: u64 = 2_000_000;
/// The most nodes in a result of lemma 1 that is kept.
const READABLE: u64 = 600;

/// Lemma 1 gives, for each initial state, the transition sequences from it to a state in which the output is on. A
/// complete state stands in them as a variable that prints as its tuple. Lemma 2 replaces each complete state by its
/// input letters, which gives the net's event.
type ByLemmas = (Vec<Term>, Term);

/// A complete state that a net can assume.
pub struct CompleteState {
    /// The states of the inputs and then of the delay outputs, as digits.
    pub bits: String,

    /// The symbol on the inputs, which the paper calls the derived input state.
    symbol: usize,
    /// Whether the designated output is on.
    pub is_on: bool,
    /// The complete states that can follow it.
    pub successors: Range<usize>,
}

impl CompleteState {
    fn term(&self, terms: &mut Terms) -> Term {
        terms.variable(&format!("<{}>", self.bits))
    }
}

/// The direct-transition relation. The initial complete states come first, one for each symbol.
pub struct Transitions {
    /// The complete states that the net can assume.
    pub states: Vec<CompleteState>,
    alphabet: Alphabet,
}

impl Transitions {
    /// Explores a net. The least letter of each symbol stands for the rest.
    pub fn of(budget: &Budget, net: &Net, alphabet: &Alphabet) -> Result<Transitions, Stop> {
        let (mut states, count) = (Vec::new(), net.delays());
        let next = |delays: &FixedBitSet, symbol| {
            budget.spend(net.elements.len())?;
            let letter = alphabet.letter(symbol);
            let moment = net.evaluate(letter, delays);
            let bits = net.code.bits(letter).chain((0..count).map(|index| delays.contains(index)));
            let bits = bits.map(|bit| if bit { '1' } else { '0' }).collect();
            states.push(CompleteState {
                bits,
                symbol,
                is_on: moment[net.output],
                successors: 0..0,
            });
            Ok(net.delayed(&moment))
        };
        // Explore the states of the delays. Each cell of that table, a state of the delays with a symbol, is one
        // complete state.
        let (table, _) = Dfa::explore(budget, alphabet, FixedBitSet::new(), next, |_| false)?;
        for (state, &row) in states.iter_mut().zip(&table.table) {
            state.successors = row as usize * alphabet.len()..(row as usize + 1) * alphabet.len();
        }
        Ok(Transitions { states, alphabet: alphabet.clone() })
    }

    /// The initial complete states.
    pub fn initial(&self) -> Range<usize> {
        0..self.alphabet.len()
    }

    /// The results of lemmas 1 and 2, unless they take too long to find or are too large to read.
    pub fn by_lemmas(&self, terms: &mut Terms, budget: &Budget) -> Result<Option<ByLemmas>, Stop> {
        let all = Vec::from_iter(0..self.states.len());
        let ends: Vec<usize> = all.iter().copied().filter(|&s| self.states[s].is_on).collect();
        let known = FxHashMap::default();
        let mut finder = SequenceFinder { states: &self.states, terms, budget, known };
        let find = || self.initial().map(|first| finder.sequences(first, &all, &ends)).collect();
        let Some(parts) = budget.attempt::<Vec<Term>>(EFFORT, find)? else { return Ok(None) };
        let sequences = terms.sum(parts.iter().copied().filter(|&part| part != Term::EMPTY));
        if terms.size(sequences) > READABLE {
            return Ok(None);
        }
        let letters: Vec<(Term, Term)> = (self.states.iter())
            .map(|state| (state.term(terms), terms.one_of(&self.alphabet.class(state.symbol))))
            .collect();
        Ok(Some((parts, terms.substitute(sequences, &letters))))
    }
}

/// The induction of lemma 1. The paper takes one last state at a time; taking a set of them saves a sum over that set.
struct SequenceFinder<'a> {
    states: &'a [CompleteState],
    terms: &'a mut Terms,
    budget: &'a Budget,
    known: FxHashMap<(usize, Vec<usize>, Vec<usize>), Term>,
}

impl SequenceFinder<'_> {
    /// The sequences of states from `within` that begin with `a` and end in `ends`. Both sets are sorted.
    ///
    /// They are C*D, where C leads from `a` to just before its next occurrence, and D from its last to the end.
    fn sequences(&mut self, a: usize, within: &[usize], ends: &[usize]) -> Result<Term, Stop> {
        self.budget.spend(4 * within.len())?;
        let key = (a, within.to_vec(), ends.to_vec());
        if let Some(&known) = self.known.get(&key) {
            return Ok(known);
        }
        let others: Vec<usize> = within.iter().copied().filter(|&state| state != a).collect();
        let returns = |&f: &usize| self.states[f].successors.contains(&a);
        let returning: Vec<usize> = within.iter().copied().filter(returns).collect();
        let mut sequences = self.leaving(a, &others, ends)?;
        if sequences != Term::EMPTY {
            let round = self.leaving(a, &others, &returning)?;
            if round != Term::EMPTY {
                let loops = self.terms.make(Node::Star(round));
                sequences = self.terms.product([loops, sequences]);
            }
        }
        self.known.insert(key, sequences);
        Ok(sequences)
    }

    /// The sequences that begin with `a`, go on in `others` and end in `ends`: A ∨ A·(B₁ ∨ … ∨ Bₙ) in the paper.
    fn leaving(&mut self, a: usize, others: &[usize], ends: &[usize]) -> Result<Term, Stop> {
        let state = &self.states[a];
        let later: Vec<usize> = ends.iter().copied().filter(|&end| end != a).collect();
        let mut tails = Vec::new();
        let goes_on = |e: &usize| !later.is_empty() && others.binary_search(e).is_ok();
        for e in state.successors.clone().filter(goes_on) {
            tails.push(self.budget.deep(|| self.sequences(e, others, &later))?);
        }
        tails.retain(|&tail| tail != Term::EMPTY);
        let first = state.term(self.terms);
        let mut parts = Vec::from_iter((later.len() < ends.len()).then_some(first));
        if !tails.is_empty() {
            let tails = self.terms.sum(tails);
            parts.push(self.terms.product([first, tails]));
        }
        Ok(self.terms.sum(parts))
    }
}
