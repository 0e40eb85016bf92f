//! Reduction by the table of state pairs, which gives a shortest distinguishing word for each pair.
//!
//! Round k marks the pairs that a word of k letters tells apart. It is cubic at worst, and is there for its working:
//! [`Dfa::minimised`] is the fast way.

use super::Dfa;
use crate::budget::{Budget, Stop};
use crate::term::Word;

/// What tells two states apart.
#[derive(Clone, Copy)]
pub enum Distinction {
    /// The empty word: one is final and the other is not, or their outputs differ.
    AtOnce,
    /// This symbol: their transitions have different outputs.
    By(usize),
    /// This symbol, and then what tells their next states apart.
    After(usize),
}

/// The table of pairs of an automaton.
pub struct PairTable<'a> {
    dfa: &'a Dfa,
    /// The lower triangle, row by row, with its diagonal.
    marks: Vec<Option<Distinction>>,
}

fn cell(p: usize, q: usize) -> usize {
    p.max(q) * (p.max(q) + 1) / 2 + p.min(q)
}

impl<'a> PairTable<'a> {
    /// The table of an acceptor.
    pub fn of_acceptor(budget: &Budget, dfa: &'a Dfa) -> Result<Self, Stop> {
        let differ = |p: usize, q: usize| dfa.accepting[p] != dfa.accepting[q];
        PairTable::of(budget, dfa, |p, q| differ(p, q).then_some(Distinction::AtOnce))
    }

    /// Fills the table, beginning with the pairs that `differ` in their outputs.
    pub fn of(
        budget: &Budget,
        dfa: &'a Dfa,
        differ: impl Fn(usize, usize) -> Option<Distinction>,
    ) -> Result<Self, Stop> {
        let cells = cell(dfa.states(), 0);
        budget.reserve(cells.saturating_mul(64))?;
        let mut marks = vec![None; cells];
        let mut open = Vec::from_iter((0..dfa.states()).flat_map(|p| (0..p).map(move |q| (p, q))));
        for round in 0.. {
            let mut found = Vec::new();
            for &(p, q) in &open {
                budget.spend(dfa.alphabet.len() + 1)?;
                let is_marked = |&x: &usize| marks[cell(dfa.next(p, x), dfa.next(q, x))].is_some();
                let mark = match round {
                    0 => differ(p, q),
                    _ => (0..dfa.alphabet.len()).find(is_marked).map(Distinction::After),
                };
                found.extend(mark.map(|mark| (cell(p, q), mark)));
            }
            if found.is_empty() {
                break;
            }
            found.into_iter().for_each(|(cell, mark)| marks[cell] = Some(mark));
            open.retain(|&(p, q)| marks[cell(p, q)].is_none());
        }
        Ok(PairTable { dfa, marks })
    }

    /// The least word that tells two states apart, unless they are equivalent.
    pub fn word(&self, mut p: usize, mut q: usize) -> Option<Word> {
        let (mut word, letter) = (Word::new(), |symbol| self.dfa.alphabet.letter(symbol));
        loop {
            match self.marks[cell(p, q)]? {
                Distinction::AtOnce => return Some(word),
                Distinction::By(symbol) => return Some([word, vec![letter(symbol)]].concat()),
                Distinction::After(symbol) => {
                    word.push(letter(symbol));
                    (p, q) = (self.dfa.next(p, symbol), self.dfa.next(q, symbol));
                }
            }
        }
    }

    /// For each state, the number of its class of equivalent states. Classes are numbered as they first occur.
    pub fn classes(&self) -> Vec<usize> {
        let mut firsts = Vec::new();
        let class = |p| {
            firsts.iter().position(|&q| self.marks[cell(p, q)].is_none()).unwrap_or_else(|| {
                firsts.push(p);
                firsts.len() - 1
            })
        };
        (0..self.dfa.states()).map(class).collect()
    }
}
