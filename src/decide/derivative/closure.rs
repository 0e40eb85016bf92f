//! The derivative closure (Havel 1969, 7.2), which gives the derivative equations (7.3).

use super::brzozowski::Derivatives;
use crate::automaton::{Dfa, Tree};
use crate::budget::{Budget, Stop};
use crate::term::{Alphabet, Term, Terms, Word};

/// The dissimilar derivatives of a term, in the order of the least words that give them.
pub struct Closure {
    /// The automaton with a state for each member.
    pub dfa: Dfa,
    /// The derivatives; the first is the term itself, up to similarity.
    pub members: Vec<Term>,
    tree: Tree,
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
        let first = derivatives.normalise(term, false)?;
        let next = |&member: &Term, symbol| derivatives.by(member, symbol);
        let (mut dfa, members) = Dfa::explore(budget, alphabet, first, next, |_| false)?;
        let nullable = members.iter().map(|&member| derivatives.holds_epsilon(member));
        dfa.accepting = nullable.collect::<Result<_, _>>()?;
        Ok(Closure { tree: dfa.parents(), dfa, members })
    }

    /// The least word whose derivative is this member.
    pub fn word(&self, member: usize) -> Word {
        self.dfa.least_word(&self.tree, member)
    }
}
