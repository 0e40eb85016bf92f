//! Operations on events from which the form of each class is built. Intermediate results are reduced automata, and only
//! final ones are turned into expressions.

use super::EventAutomaton;
use crate::automaton::Dfa;
use crate::automaton::analysis::length;
use crate::budget::{Budget, Stop};
use crate::term::{Node, Term, Terms};

impl Dfa {
    /// A small expression for the event: from this automaton or, if that is cheap and shorter, from its mirror image.
    pub fn shorter_expression(&self, terms: &mut Terms, budget: &Budget) -> Result<Term, Stop> {
        let start = budget.steps();
        let forwards = self.expression(terms, budget)?;
        let backwards = budget.attempt(2_000 + 2 * (budget.steps() - start), || {
            let machine = self.term(terms, "");
            let reversed = terms.make(Node::Reverse(machine));
            let mirror = Dfa::of(terms, budget, reversed, &self.alphabet)?;
            mirror.expression(terms, budget).map(|expression| terms.mirror(expression))
        })?;
        let is_shorter = |&term: &Term| length(terms, term) < length(terms, forwards);
        Ok(backwards.filter(is_shorter).unwrap_or(forwards))
    }
}

/// Builds expressions for an event and for those made from it.
pub struct FormBuilder<'a> {
    pub(super) terms: &'a mut Terms,
    pub(super) event: &'a EventAutomaton<'a>,
    /// The event's automaton, as a term.
    pub whole: Term,
    /// `Σ*`
    pub(super) all: Term,
}

impl<'a> FormBuilder<'a> {
    /// Starts from an event.
    pub fn new(terms: &'a mut Terms, event: &'a EventAutomaton<'a>) -> Result<Self, Stop> {
        event.budget.spend(event.dfa.table.len())?;
        let (whole, all) = (event.dfa.term(terms, ""), terms.make(Node::Star(Term::ANY)));
        Ok(FormBuilder { terms, event, whole, all })
    }

    /// `term` with each long run of equal factors written as a power.
    pub(super) fn with_powers(&mut self, term: Term) -> Result<Term, Stop> {
        const LONG_RUN: usize = 5;
        let (budget, node) = (self.event.budget, self.terms[term]);
        if !matches!(node, Node::Product(..)) {
            let operands = node.operands().map(|operand| budget.deep(|| self.with_powers(operand)));
            let mut operands = operands.collect::<Result<Vec<_>, _>>()?.into_iter();
            return Ok(self.terms.make(node.map(|same| operands.next().unwrap_or(same))));
        }
        let factors = self.terms.factors(term).map(|factor| budget.tick().map(|()| factor));
        let mut shorter = Vec::new();
        for run in factors.collect::<Result<Vec<_>, _>>()?.chunk_by(|x, y| x == y) {
            let base = budget.deep(|| self.with_powers(run[0]))?;
            match run.len() {
                ..LONG_RUN => shorter.extend(run.iter().map(|_| base)),
                length => shorter.push(self.terms.make(Node::Power(base, length as u32))),
            }
        }
        Ok(self.terms.product(shorter))
    }

    pub(super) fn dfa(&self, term: Term) -> Result<Dfa, Stop> {
        Dfa::of(self.terms, self.event.budget, term, &self.event.dfa.alphabet)
    }

    /// The reduced automaton of `node`, as a term. Later constructions then need not build it again.
    pub(super) fn reduced(&mut self, node: Node) -> Result<Term, Stop> {
        let term = self.terms.make(node);
        Ok(self.dfa(term)?.term(self.terms, ""))
    }

    /// The reduced automaton of the words that lead to the states that `is_final` picks.
    pub(super) fn with_finals(&self, is_final: impl Fn(usize) -> bool) -> Result<Dfa, Stop> {
        let accepting = self.event.states().map(is_final).collect();
        Dfa { accepting, ..self.event.dfa.clone() }.minimised(self.event.budget)
    }

    pub(super) fn expression_of(&mut self, dfa: &Dfa) -> Result<Term, Stop> {
        dfa.shorter_expression(self.terms, self.event.budget)
    }

    pub(super) fn expression(&mut self, term: Term) -> Result<Term, Stop> {
        self.expression_of(&self.dfa(term)?)
    }

    /// A small expression for the words of `x` that `y` lacks.
    pub(super) fn difference(&mut self, x: Term, y: Term) -> Result<Term, Stop> {
        let difference = self.terms.make(Node::Difference(x, y));
        self.expression(difference)
    }

    pub(super) fn includes(&mut self, larger: Term, smaller: Term) -> Result<bool, Stop> {
        let rest = self.terms.make(Node::Difference(smaller, larger));
        Ok(self.dfa(rest)?.is_trap(0))
    }

    /// A small expression for the words that reach `state` for the first time at their end.
    pub(super) fn first_arrivals(&mut self, state: usize) -> Result<Term, Stop> {
        let EventAutomaton { budget, dfa, .. } = self.event;
        let next = |now: &Option<usize>, symbol| {
            Ok(now.filter(|&now| now != state).map(|now| dfa.next(now, symbol)))
        };
        let has_arrived = |&now: &_| now == Some(state);
        let (arrivals, _) = Dfa::explore(budget, &dfa.alphabet, Some(0), next, has_arrived)?;
        self.expression_of(&arrivals.minimised(budget)?)
    }

    /// The product, without factors ε.
    pub(super) fn product(&mut self, factors: impl IntoIterator<Item = Term>) -> Term {
        self.terms.product(factors.into_iter().filter(|&factor| factor != Term::EPSILON))
    }

    /// The sum, without parts ∅.
    pub(super) fn sum(&mut self, parts: impl IntoIterator<Item = Term>) -> Term {
        self.terms.sum(parts.into_iter().filter(|&part| part != Term::EMPTY))
    }
}
