//! The meaning of a term on one short word, straight from the definitions: which factors of the word it holds.

use rustc_hash::FxHashMap;

use super::{Features, Letter, Node, Term, Terms, Word};
use crate::budget::{Budget, Stop};

/// Terms made ready to be tried on many words.
///
/// The factors that a term holds are a matrix of bits: bit j of row i stands for the letters from place i to place j.
pub struct Factors<'a> {
    terms: &'a Terms,
    /// For each subterm: the term, whether it is to be read mirrored, and the indices of its operands in this list.
    steps: Vec<(Term, bool, [usize; 2])>,
    roots: [usize; 2],
    rows: Vec<u64>,
}

impl<'a> Factors<'a> {
    /// The longest word that can be tried.
    pub const LONGEST: usize = 63;

    /// Prepares two terms, unless they need more than the factors of the word: a machine or a quotient.
    pub fn new(terms: &'a Terms, roots: [Term; 2]) -> Option<Factors<'a>> {
        if roots.iter().any(|&root| terms.has(root, Features::MACHINE | Features::QUOTIENT)) {
            return None;
        }
        let ways = if roots.iter().any(|&root| terms.has(root, Features::REVERSE)) { 2 } else { 1 };
        let subterms = terms.subterms(&roots);
        let places: FxHashMap<Term, usize> =
            subterms.iter().copied().zip((0..).step_by(ways)).collect();
        let mut steps = Vec::with_capacity(ways * subterms.len());
        for term in subterms {
            for mirrored in [false, true].into_iter().take(ways) {
                let way = usize::from(mirrored != matches!(terms[term], Node::Reverse(_)));
                let mut operands = terms[term].operands().map(|operand| places[&operand] + way);
                let mut operands = [operands.next().unwrap_or(0), operands.next().unwrap_or(0)];
                if mirrored && matches!(terms[term], Node::Product(..)) {
                    operands.reverse();
                }
                steps.push((term, mirrored, operands));
            }
        }
        Some(Factors { terms, steps, roots: roots.map(|root| places[&root]), rows: Vec::new() })
    }

    /// Whether each of the two terms holds `word`, when `value` tells whether a variable holds a factor.
    pub fn hold(
        &mut self,
        budget: &Budget,
        word: &[Letter],
        value: impl Fn(Term, &[Letter]) -> bool,
    ) -> Result<[bool; 2], Stop> {
        let size = word.len() + 1;
        let backwards: Word = word.iter().rev().copied().collect();
        if self.steps.len() * size > self.rows.len() {
            budget.reserve(8 * self.steps.len() * size)?;
            self.rows.resize(self.steps.len() * size, 0);
        }
        for (place, &(term, mirrored, operands)) in self.steps.iter().enumerate() {
            budget.spend(1 + size / 4)?;
            let (done, rest) = self.rows.split_at_mut(place * size);
            let own = &mut rest[..size];
            let [x, y] = operands
                .map(|operand| done.get(operand * size..(operand + 1) * size).unwrap_or_default());
            let node = self.terms[term];
            let factor = |i: usize, j: usize| match mirrored {
                true => &backwards[size - 1 - j..size - 1 - i],
                false => &word[i..j],
            };
            if let Node::Power(_, n) = node {
                // The exponent is capped: on a word of k letters, all powers above the kth hold the same factors.
                own.iter_mut().enumerate().for_each(|(i, row)| {
                    *row = (0..size.min(n as usize)).fold(1 << i, |ends, _| after(ends, x))
                });
                continue;
            }
            for i in (0..size).rev() {
                let letter = |matches: &dyn Fn(Letter) -> bool| {
                    if word.get(i).is_some_and(|&letter| matches(letter)) { 2 << i } else { 0 }
                };
                own[i] = match node {
                    Node::Epsilon => 1 << i,
                    Node::Any => letter(&|_| true),
                    Node::Letter(own) => letter(&|letter| letter == own),
                    Node::Class(class) => {
                        letter(&|letter| self.terms.class_letters(class).contains(letter))
                    }
                    Node::Variable(_) => {
                        (i..size).filter(|&j| value(term, factor(i, j))).map(|j| 1 << j).sum()
                    }
                    Node::Reverse(_) => x[i],
                    Node::Sum(..) => x[i] | y[i],
                    Node::Meet(..) => x[i] & y[i],
                    Node::Difference(..) => x[i] & !y[i],
                    Node::Complement(_) => !x[i] & u64::MAX << i & u64::MAX >> (64 - size),
                    Node::Product(..) => after(x[i], y),
                    Node::Optional(_) => x[i] | 1 << i,
                    Node::Star(_) => after(x[i] & !(1 << i), own) | 1 << i,
                    Node::Plus(_) => after(x[i] & !(1 << i), own) | x[i],
                    _ => 0,
                };
            }
        }
        Ok(self.roots.map(|root| self.rows[root * size] >> word.len() & 1 != 0))
    }
}

/// Where a factor of `matrix` can end if it begins at one of `starts`.
fn after(mut starts: u64, matrix: &[u64]) -> u64 {
    let mut ends = 0;
    while starts != 0 {
        ends |= matrix[starts.trailing_zeros() as usize];
        starts &= starts - 1;
    }
    ends
}
