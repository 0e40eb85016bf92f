//! Star events and their roots, and comets (Havel 1969, 11.1, 8 and 9).

use super::{ClassAnswer, EventAutomaton, FormBuilder};
use crate::budget::Stop;
use crate::term::{Node, Term, Word};

impl EventAutomaton<'_> {
    /// Havel's condition (c): the event holds ε, and every derivative that holds ε includes the event.
    pub fn star(&self) -> Result<ClassAnswer, Stop> {
        if !self.accepts(0) {
            return Ok(ClassAnswer::no(&[], &[Word::new()]));
        }
        for state in self.states().filter(|&state| self.accepts(state)) {
            if let Some(second) = self.word_missing(0, state)? {
                let first = self.word_to(state);
                let both = [first.as_slice(), &second].concat();
                return Ok(ClassAnswer::no(&[first, second], &[both]));
            }
        }
        Ok(ClassAnswer::Yes)
    }

    /// E is a comet A*B exactly if A*E = E, so the test looks for a word w other than ε with wE ⊆ E.
    pub(super) fn comet(&self) -> Result<ClassAnswer, Stop> {
        if self.is_finite() && self.is_live(0) {
            return Ok(false.into());
        }
        for state in self.states().filter(|&state| state > 0 || self.components.is_on_cycle(0)) {
            if self.word_missing(0, state)?.is_none() {
                return Ok(ClassAnswer::Yes);
            }
        }
        Ok(false.into())
    }
}

impl FormBuilder<'_> {
    /// The minimal root of a star event S: (S − ε) − (S − ε)² (Brzozowski 1967).
    pub fn root(&mut self, star: Term) -> Result<Term, Stop> {
        let words = self.reduced(Node::Difference(star, Term::EPSILON))?;
        let products = self.product([words, words]);
        self.difference(words, products)
    }
}
