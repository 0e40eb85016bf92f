//! Expressions without a star for non-counting events (Havel 1969, 11.1, 6).
//!
//! The constructions that always succeed give expressions far too long to read. This search tries two heuristics
//! instead, and may fail: it describes the event by its forbidden prefixes, suffixes and factors, or it replaces the
//! stars of an expression one by one.

use rustc_hash::FxHashMap;

use super::{EventAutomaton, FormBuilder};
use crate::automaton::Dfa;
use crate::budget::Stop;
use crate::term::{Features, Node, Term};

/// The most nodes in an expression that is rewritten or given.
const READABLE: u64 = 400;
/// With fewer nodes than this, an expression is not worth a deeper search.
const SHORT: u64 = 30;
/// The steps given to the search.
const EFFORT: u64 = 3_000_000;
/// The deepest recursion into the events that the search meets.
const DEEPEST: usize = 5;

impl FormBuilder<'_> {
    /// The shortest star-free expression found. It uses `+`, `.` and `~`, and any other operators that `written` has.
    pub(super) fn star_free(&mut self, written: Term) -> Result<Option<Term>, Stop> {
        let (event, mut found) = (self.event, Vec::new());
        let definite = event.budget.attempt(EFFORT / 4, || {
            event.generalized_definite()?.holds().then(|| self.generalized_definite()).transpose()
        })?;
        let nothing = self.terms.make(Node::Complement(Term::EMPTY));
        let mut search = StarFreeSearch { forms: self, all: nothing, known: FxHashMap::default() };
        event.budget.attempt(EFFORT, || {
            for depth in 1..=DEEPEST {
                for term in definite.flatten().into_iter().chain([written]) {
                    found.extend(search.of_term(term, depth)?);
                }
                found.extend(search.of_event(&event.dfa, depth)?);
                let is_enough = |term| depth > 1 || search.forms.terms.size(term) < SHORT;
                if search.shortest(found.clone()).is_some_and(is_enough) {
                    break;
                }
            }
            Ok(())
        })?;
        Ok(search.shortest(found))
    }
}

struct StarFreeSearch<'a, 'b> {
    forms: &'a mut FormBuilder<'b>,
    /// `~∅`
    all: Term,
    known: FxHashMap<(Vec<bool>, Vec<u32>, usize), Option<Term>>,
}

impl StarFreeSearch<'_, '_> {
    fn shortest(&self, found: impl IntoIterator<Item = Term>) -> Option<Term> {
        let size = |term: &Term| self.forms.terms.size(*term);
        found.into_iter().min_by_key(size).filter(|term| size(term) <= READABLE)
    }

    fn not(&mut self, term: Term) -> Term {
        match self.forms.terms[term] {
            Node::Complement(inner) => inner,
            _ => self.forms.terms.make(Node::Complement(term)),
        }
    }

    /// A star-free expression for the event of `dfa`, from that event or from its complement.
    fn of_event(&mut self, dfa: &Dfa, depth: usize) -> Result<Option<Term>, Stop> {
        let key = (dfa.accepting.clone(), dfa.table.clone(), depth);
        if let Some(&known) = self.known.get(&key) {
            return Ok(known);
        }
        let budget = self.forms.event.budget;
        let accepting = dfa.accepting.iter().map(|accepts| !accepts).collect();
        let sides = [
            EventAutomaton::new(budget, dfa.clone())?,
            EventAutomaton::new(budget, Dfa { accepting, ..dfa.clone() })?,
        ];
        let is_trivial = sides.iter().any(EventAutomaton::is_finite);
        let mut found = Vec::new();
        if is_trivial || depth > 0 && sides[0].non_counting()?.holds() {
            let sides = sides.iter().zip([false, true]);
            for (side, is_complement) in sides.filter(|(side, _)| !is_trivial || side.is_finite()) {
                let expression = self.forms.expression_of(&side.dfa)?;
                let mut ways = [Some(expression), None];
                if !is_trivial {
                    ways[0] = self.by_exclusion(&side.dfa, depth - 1)?;
                    ways[1] = self.of_term(expression, depth - 1)?;
                }
                for term in ways.into_iter().flatten() {
                    found.push(if is_complement { self.not(term) } else { term });
                }
            }
        }
        let shortest = self.shortest(found);
        self.known.insert(key, shortest);
        Ok(shortest)
    }

    /// `term` with each of its outermost stars replaced.
    fn of_term(&mut self, term: Term, depth: usize) -> Result<Option<Term>, Stop> {
        use Node::{LeftQuotient, Machine, Plus, RightQuotient, Star};
        let (node, terms) = (self.forms.terms[term], &self.forms.terms);
        if terms.size(term) > READABLE {
            return Ok(None);
        } else if !terms.has(term, Features::STAR | Features::MACHINE | Features::QUOTIENT) {
            return Ok(Some(term));
        } else if let Star(_) | Plus(_) | Machine(_) | LeftQuotient(..) | RightQuotient(..) = node {
            return self.of_event(&self.forms.dfa(term)?, depth);
        }
        let mut operands = Vec::new();
        for operand in node.operands() {
            let free = self.forms.event.budget.deep(|| self.of_term(operand, depth))?;
            let Some(free) = free else { return Ok(None) };
            operands.push(free);
        }
        let mut operands = operands.into_iter();
        Ok(Some(self.forms.terms.make(node.map(|same| operands.next().unwrap_or(same)))))
    }

    /// The event as ~(UΣ* + Σ*V + Σ*WΣ* + R). W has the minimal words that are not factors of any word of the event. U
    /// and V have the other minimal forbidden prefixes and suffixes, and R the remaining words outside the event.
    fn by_exclusion(&mut self, dfa: &Dfa, depth: usize) -> Result<Option<Term>, Stop> {
        let (all, terms) = (self.forms.all, &mut *self.forms.terms);
        let whole = dfa.term(terms, "");
        let beginnings = terms.make(Node::RightQuotient(whole, all));
        let endings = terms.make(Node::LeftQuotient(all, whole));
        let factors = terms.make(Node::LeftQuotient(all, beginnings));
        let both = terms.make(Node::Meet(beginnings, endings));
        let rest = terms.make(Node::Difference(both, whole));
        let mut least = |among: [[Term; 2]; 2], allowed| {
            let [x, y] = among.map(|pair| terms.product(pair));
            let both = terms.make(Node::Meet(x, y));
            terms.make(Node::Difference(both, allowed))
        };
        let u = least([[beginnings, Term::ANY], [factors, Term::EPSILON]], beginnings);
        let v = least([[Term::ANY, endings], [factors, Term::EPSILON]], endings);
        let w = least([[factors, Term::ANY], [Term::ANY, factors]], factors);

        let (any, none, mut parts) = (self.all, Term::EPSILON, Vec::new());
        let shapes = [[none, u, any], [any, v, none], [any, w, any], [none, rest, none]];
        for [before, core, after] in shapes {
            match self.of_event(&self.forms.dfa(core)?, depth)? {
                None => return Ok(None),
                Some(Term::EMPTY) => {}
                Some(core) => parts.push(self.forms.product([before, core, after])),
            }
        }
        let outside = self.forms.sum(parts);
        Ok(Some(self.not(outside)))
    }
}
