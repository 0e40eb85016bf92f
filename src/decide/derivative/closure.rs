//! The derivative closure (Havel 1969, 7.2), which gives the derivative equations (7.3).

use rustc_hash::FxHashMap;

use super::Derivatives;
use crate::budget::{Budget, Stop};
use crate::term::{Alphabet, Term, Terms, Word};

/// The dissimilar derivatives of a term, in the order of the least words that give them.
pub struct Closure {
    /// The columns of `table`.
    pub alphabet: Alphabet,
    /// The derivatives; the first is the term itself, up to similarity.
    pub members: Vec<Term>,
    /// For each member, whether it holds ε.
    pub nullable: Vec<bool>,
    /// A row for each member, and in it the number of its derivative by each symbol.
    pub table: Vec<u32>,
    /// For each member but the first, the place in `table` where it was first met.
    origins: Vec<usize>,
}

impl Closure {
    /// The closure of a term without variables.
    pub fn of(
        terms: &mut Terms,
        budget: &Budget,
        term: Term,
        alphabet: &Alphabet,
    ) -> Result<Closure, Stop> {
        budget.doing("taking derivatives");
        let mut derivatives = Derivatives::new(terms, budget, alphabet);
        let first = derivatives.similar(term)?;
        let mut closure = Closure {
            alphabet: alphabet.clone(),
            members: vec![first],
            nullable: Vec::new(),
            table: Vec::new(),
            origins: Vec::new(),
        };
        let mut numbers = FxHashMap::from_iter([(first, 0)]);
        while let Some(&member) = closure.members.get(closure.nullable.len()) {
            closure.nullable.push(derivatives.holds_epsilon(member)?);
            for symbol in 0..alphabet.len() {
                budget.tick()?;
                let derivative = derivatives.by(member, symbol)?;
                let number = *numbers.entry(derivative).or_insert_with(|| {
                    closure.members.push(derivative);
                    closure.origins.push(closure.table.len());
                    closure.origins.len() as u32
                });
                closure.table.push(number);
            }
        }
        Ok(closure)
    }

    /// The numbers of a member's derivatives, one for each symbol.
    pub fn row(&self, member: usize) -> &[u32] {
        &self.table[member * self.alphabet.len()..][..self.alphabet.len()]
    }

    /// The least word whose derivative is this member.
    pub fn word(&self, mut member: usize) -> Word {
        let mut word = Word::new();
        while member > 0 {
            let origin = self.origins[member - 1];
            word.push(self.alphabet.letter(origin % self.alphabet.len()));
            member = origin / self.alphabet.len();
        }
        word.reverse();
        word
    }
}
