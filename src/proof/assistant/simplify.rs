//! Simplifying: the shortest of the expressions that rewriting, pruning and the reduced automaton give.

use super::{Assistant, Theory};
use crate::budget::Stop;
use crate::fault::Fault;
use crate::proof::rewriting::LawSet;
use crate::proof::{self, Modulo};
use crate::syntax::print_within;
use crate::term::{Claim, Features, Term, Verdict};

impl Assistant<'_> {
    /// The shortest expression found that equals `term`, which may be `term` itself.
    pub fn simplify(&mut self, term: Term) -> Result<Term, Fault> {
        let (letters, own) = (self.decider().letters(&[term])?, self.measures(term)?);
        // Always search with the default lemmas: the axioms in force matter only when the result is to be proved.
        let theory = &Theory::default();
        let plain = &mut self.behind_the_scenes(theory);
        let law_set = LawSet { laws: &plain.general_laws()?, level: Modulo::Similar };
        let mut best = (own, term);
        for candidate in law_set.simplify(&mut plain.prover(), term, &letters)? {
            if self.terms.size(candidate) <= self.terms.size(term) {
                let sizes = self.measures(candidate)?;
                if sizes < best.0 && sizes.iter().zip(&own).all(|(new, old)| new <= old) {
                    best = (sizes, candidate);
                }
            }
        }
        Ok(if best.1 == term || self.is_confirmed(term, best.1)? { best.1 } else { term })
    }

    /// Checks the result once more. A law with `&` or `~` may be beyond the decider, and is then not confirmed.
    fn is_confirmed(&mut self, term: Term, result: Term) -> Result<bool, Fault> {
        if !self.terms.has(term, Features::VARIABLE) {
            self.decider().confirm(term, result, "the simplified expression")?;
            return Ok(true);
        }
        let verdict = proof::decide(&mut self.decider(), Claim::equal(term, result))?.verdict;
        if verdict == Verdict::False {
            return Err(Fault::internal("the simplified expression is not equal to the given one"));
        }
        Ok(verdict == Verdict::True)
    }

    /// Two sizes of an expression as printed: its characters other than spaces, and its letters and variables. A
    /// simplified expression may not be larger by either.
    fn measures(&self, term: Term) -> Result<[usize; 2], Stop> {
        let text = print_within(self.terms, self.budget, term)?;
        let is_atom = |c: &char| c.is_alphanumeric() && *c != 'ε';
        Ok([text.chars().filter(|&c| c != ' ').count(), text.chars().filter(is_atom).count()])
    }
}
