//! Ultimate definite events, Σ*A, and symmetric definite events, AΣ*B (Havel 1969, 11.1, 7).

use super::{ClassAnswer, EventAutomaton, FormBuilder};
use crate::budget::Stop;
use crate::term::{Node, Term, Word};

impl EventAutomaton<'_> {
    /// Words w and aw, with a a letter, such that `state` accepts the first and not the second.
    fn prefix_counterexample(&self, state: usize) -> Result<Option<[Word; 2]>, Stop> {
        for symbol in self.symbols() {
            if let Some(word) = self.word_missing(state, self.dfa.next(state, symbol))? {
                return Ok(Some([word.clone(), [vec![self.letter(symbol)], word].concat()]));
            }
        }
        Ok(None)
    }

    /// E is some Σ*A exactly if E = Σ*E.
    pub(super) fn ultimate_definite(&self) -> Result<ClassAnswer, Stop> {
        let words = self.prefix_counterexample(0)?;
        Ok(words.map_or(ClassAnswer::Yes, |[has, lacks]| ClassAnswer::no(&[has], &[lacks])))
    }

    /// E is some AΣ* exactly if E = EΣ*, that is, if every final state accepts all words.
    pub(super) fn reverse_ultimate_definite(&self) -> Result<ClassAnswer, Stop> {
        let is_open = |&state: &usize| self.accepts(state) && Some(state) != self.full;
        let Some(state) = self.states().find(is_open) else { return Ok(ClassAnswer::Yes) };
        let longer = [self.word_to(state), self.path(state, |to| !self.accepts(to))?].concat();
        Ok(ClassAnswer::no(&[self.word_to(state)], &[longer]))
    }

    /// A state that every word of the event passes, and that accepts some Σ*B. There is one exactly if the event is
    /// AΣ*B: the derivative by a shortest word of A is then Σ*B, and so is that by any word which first enters AΣ*.
    /// Only the states that the least word passes need be tried.
    pub(super) fn bottleneck(&self) -> Result<Option<usize>, Stop> {
        if !self.is_live(0) {
            return Ok(Some(0));
        }
        self.budget.spend(self.dfa.table.len())?;
        let mut can_die = vec![false; self.dfa.states()];
        for members in self.components.all() {
            let mut targets = members.iter().flat_map(|&state| self.dfa.row(state));
            let dies = targets.any(|&to| can_die[to as usize] || !self.is_live(to as usize));
            members.iter().for_each(|&state| can_die[state] = dies);
        }
        for candidate in self.run(0, &self.least_accepted(0)?).filter(|&state| !can_die[state]) {
            let avoiding = |&from: &usize, s| self.next_live(from, s).filter(|&to| to != candidate);
            let accepts = |&state: &usize| self.accepts(state);
            let is_passed = candidate == 0 || self.search(0, avoiding, accepts)?.is_err();
            if is_passed && self.prefix_counterexample(candidate)?.is_none() {
                return Ok(Some(candidate));
            }
        }
        Ok(None)
    }
}

impl FormBuilder<'_> {
    /// The event as AΣ*B, with A and B least. `middle` is its [bottleneck](EventAutomaton::bottleneck).
    pub(super) fn through(&mut self, middle: Option<usize>) -> Result<Option<Term>, Stop> {
        let Some(middle) = middle else { return Ok(None) };
        let a = self.first_arrivals(middle)?;
        let word = self.terms.word(&self.event.word_to(middle));
        let rest = self.reduced(Node::LeftQuotient(word, self.whole))?;
        let longer = self.product([Term::ANY, rest]);
        let b = self.difference(rest, longer)?;
        Ok(Some(self.product([a, self.all, b])))
    }
}
