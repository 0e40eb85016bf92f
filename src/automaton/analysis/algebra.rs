//! Sum, product and star for the expressions that analysis builds.
//!
//! The plain algebra drops only `∅` and `ε`, as the papers do in their working. The tidy one also uses the laws that a
//! person would: absorption, factoring, unfolding and denesting. It looks only at small terms, so that each operation
//! takes bounded time and recursion stays shallow.

use rustc_hash::FxHashMap;

use crate::budget::{Budget, Stop};
use crate::term::{Node, Term, Terms};

/// The most nodes in the operands of an operation that is tidied.
const SMALL: u64 = 160;

/// Builds expressions in a store.
pub struct Algebra<'a> {
    pub terms: &'a mut Terms,
    pub budget: &'a Budget,
    tidy: bool,
    lengths: FxHashMap<Term, u64>,
    inclusions: FxHashMap<(Term, Term), bool>,
}

impl<'a> Algebra<'a> {
    pub fn new(terms: &'a mut Terms, budget: &'a Budget, tidy: bool) -> Algebra<'a> {
        let (lengths, inclusions) = Default::default();
        Algebra { terms, budget, tidy, lengths, inclusions }
    }

    /// Whether an operation on these operands is to be tidied. Charges the budget for it either way.
    fn tidies(&self, x: Term, y: Term) -> Result<bool, Stop> {
        let size = self.terms.size(x).saturating_add(self.terms.size(y));
        let tidies = self.tidy && size <= SMALL;
        self.budget.spend(if tidies { 2 * size as usize } else { 2 })?;
        Ok(tidies)
    }

    pub fn sum(&mut self, x: Term, y: Term) -> Result<Term, Stop> {
        match (x, y) {
            (Term::EMPTY, other) | (other, Term::EMPTY) => return Ok(other),
            _ if x == y => return Ok(x),
            _ if !self.tidies(x, y)? => return Ok(self.terms.make(Node::Sum(x, y))),
            _ => {}
        }
        if let Some(whole) = self.joined(x, y)? {
            return Ok(whole);
        }
        let mut parts: Vec<Term> = self.terms.summands(x).collect();
        for mut part in self.terms.summands(y).collect::<Vec<_>>() {
            let (mut place, mut index) = (parts.len(), 0);
            while index < parts.len() {
                if let Some(joined) = self.joined(parts[index], part)? {
                    parts.remove(index);
                    (part, place, index) = (joined, place.min(index), 0);
                } else {
                    index += 1;
                }
            }
            parts.splice(place..place, self.terms.summands(part));
        }
        Ok(self.terms.sum(parts))
    }

    pub fn product(&mut self, x: Term, y: Term) -> Result<Term, Stop> {
        match (x, y) {
            (Term::EMPTY, _) | (_, Term::EMPTY) => return Ok(Term::EMPTY),
            (Term::EPSILON, other) | (other, Term::EPSILON) => return Ok(other),
            _ if !self.tidies(x, y)? => return Ok(self.terms.make(Node::Product(x, y))),
            _ => {}
        }
        let mut factors = self.factors(x);
        for mut factor in self.factors(y) {
            while let Some(&last) = factors.last()
                && let Some(merged) = self.merged(last, factor)?
            {
                factors.pop();
                factor = merged;
            }
            factors.push(factor);
        }
        Ok(self.terms.product(factors))
    }

    pub fn star(&mut self, x: Term) -> Result<Term, Stop> {
        match self.terms[x] {
            Node::Empty | Node::Epsilon => return Ok(Term::EPSILON),
            Node::Star(_) => return Ok(x),
            _ if !self.tidies(x, Term::EMPTY)? => return Ok(self.terms.make(Node::Star(x))),
            _ => {}
        }
        // Under a star, ε and inner stars can be dropped, and a product that holds ε can be replaced by a sum.
        let (mut parts, mut pending) = (Vec::new(), vec![x]);
        while let Some(part) = pending.pop() {
            let part = self.repeated(part).unwrap_or(part);
            match self.terms[part] {
                Node::Epsilon => {}
                node @ (Node::Sum(..) | Node::Star(_)) => pending.extend(node.operands().rev()),
                Node::Product(y, z) if self.has_epsilon(part) => pending.extend([z, y]),
                _ => parts.push(part),
            }
        }
        // (R + SR*)* = (R + S)*, and (R + RR)* = R*.
        for index in (0..parts.len()).rev() {
            let part = parts.remove(index);
            let others = self.terms.sum(parts.iter().copied());
            let others = self.terms.make(Node::Star(others));
            if !self.within(part, others) {
                let factors = self.factors(part);
                let mut needed = |&x: &Term| !(self.has_epsilon(x) && self.within(x, others));
                let first = factors.iter().position(&mut needed).unwrap_or(0);
                let end = factors.iter().rposition(needed).map_or(factors.len(), |last| last + 1);
                let core = self.terms.product(factors[first..end].iter().copied());
                parts.splice(index..index, self.terms.summands(core));
            }
        }
        let body = self.terms.sum(parts);
        Ok(if body == Term::EMPTY { Term::EPSILON } else { self.terms.make(Node::Star(body)) })
    }

    /// `x + y` as something other than a longer sum, if a law gives that at little or no cost in length.
    fn joined(&mut self, x: Term, y: Term) -> Result<Option<Term>, Stop> {
        self.budget.spend(4)?;
        for (small, large) in [(y, x), (x, y)] {
            if self.within(small, large) {
                return Ok(Some(large));
            }
            if let Some(star) = self.repeated(large)
                && self.has_epsilon(small)
                && self.within(small, star)
            {
                return Ok(Some(star));
            }
        }
        let (xs, ys) = (self.factors(x), self.factors(y));
        let before = xs.iter().zip(&ys).take_while(|(x, y)| x == y).count();
        let ends = xs[before..].iter().rev().zip(ys[before..].iter().rev());
        let after = ends.take_while(|(x, y)| x == y).count();
        if before + after == 0 {
            return Ok(None);
        }
        let mut part = |factors: &[Term]| self.terms.product(factors.iter().copied());
        let (prefix, suffix) = (part(&xs[..before]), part(&xs[xs.len() - after..]));
        let (left, right) =
            (part(&xs[before..xs.len() - after]), part(&ys[before..ys.len() - after]));
        let middle = self.sum(left, right)?;
        let head = self.product(prefix, middle)?;
        let factored = self.product(head, suffix)?;
        // Allow one symbol more than the sum, which would usually need brackets where it is used.
        Ok((self.length(factored) <= self.length(x) + self.length(y) + 2).then_some(factored))
    }

    /// `xy` as one star, if a law gives that.
    fn merged(&mut self, x: Term, y: Term) -> Result<Option<Term>, Stop> {
        for (star, other, star_is_first) in [(x, y, true), (y, x, false)] {
            let Node::Star(body) = self.terms[star] else { continue };
            if self.has_epsilon(other) && self.within(other, star) {
                return Ok(Some(star));
            }
            // R*(SR*)* = (R*S)*R* = (R + S)*
            if let Node::Star(inner) = self.terms[other] {
                let mut factors = self.factors(inner);
                let end = if star_is_first { factors.len().saturating_sub(1) } else { 0 };
                if factors.get(end) == Some(&star) {
                    factors.remove(end);
                    let rest = self.terms.product(factors);
                    let both = self.sum(body, rest)?;
                    return self.star(both).map(Some);
                }
            }
        }
        Ok(None)
    }

    /// `R*`, if `x` is `RR*` or `R*R`.
    fn repeated(&self, x: Term) -> Option<Term> {
        let factors = self.factors(x);
        let stars_rest = |(&star, rest): (&Term, &[Term])| match self.terms[star] {
            Node::Star(body) if self.factors(body) == rest => Some(star),
            _ => None,
        };
        factors.split_last().and_then(stars_rest).or(factors.split_first().and_then(stars_rest))
    }

    /// Whether the shapes of `x` and `y` show that `x <= y`.
    fn within(&mut self, x: Term, y: Term) -> bool {
        if x == y {
            return true;
        }
        if let Some(&known) = self.inclusions.get(&(x, y)) {
            return known;
        }
        let within = match (self.terms[x], self.terms[y]) {
            (Node::Epsilon, _) => self.has_epsilon(y),
            (Node::Sum(p, q), _) => self.within(p, y) && self.within(q, y),
            (_, Node::Sum(p, q)) => self.within(x, p) || self.within(x, q),
            (Node::Star(p), Node::Star(_)) => self.within(p, y),
            (Node::Product(p, q), Node::Star(body)) => {
                self.within(x, body) || (self.within(p, y) && self.within(q, y))
            }
            (_, Node::Star(body)) => self.within(x, body),
            (_, Node::Product(..)) => self.fits(x, y),
            _ => false,
        };
        self.inclusions.insert((x, y), within);
        within
    }

    /// Whether the factors of `x` can be matched, in order, to factors of the product `y` that include them.
    fn fits(&mut self, x: Term, y: Term) -> bool {
        let xs = self.factors(x);
        // `taken[n]`: whether the factors of `y` so far can match the first n factors of `x`.
        let mut taken = vec![false; xs.len() + 1];
        taken[0] = true;
        for factor in self.factors(y) {
            let repeats = matches!(self.terms[factor], Node::Star(_));
            let optional = self.has_epsilon(factor);
            let mut next: Vec<bool> = taken.iter().map(|&so| so && optional).collect();
            for (n, &x) in xs.iter().enumerate() {
                next[n + 1] |= (taken[n] || repeats && next[n]) && self.within(x, factor);
            }
            if !next.contains(&true) {
                return false;
            }
            taken = next;
        }
        taken[xs.len()]
    }

    fn factors(&self, x: Term) -> Vec<Term> {
        self.terms.factors(x).filter(|&factor| factor != Term::EPSILON).collect()
    }

    fn has_epsilon(&self, x: Term) -> bool {
        self.terms.nullable(x) == Some(true)
    }

    /// As [`length`], remembering what it has measured.
    pub fn length(&mut self, term: Term) -> u64 {
        measure(self.terms, term, &mut self.lengths)
    }
}

/// How many symbols an expression in `+`, `.` and `*` is printed with, brackets included; saturating.
pub fn length(terms: &Terms, term: Term) -> u64 {
    measure(terms, term, &mut FxHashMap::default())
}

fn measure(terms: &Terms, term: Term, lengths: &mut FxHashMap<Term, u64>) -> u64 {
    let mut pending = vec![term];
    while let Some(&part) = pending.last() {
        let node = terms[part];
        if let Some(operand) = node.operands().find(|operand| !lengths.contains_key(operand)) {
            pending.push(operand);
            continue;
        }
        let add = |total: u64, operand: Term| {
            let bracketed = match terms[operand] {
                Node::Sum(..) => matches!(node, Node::Product(..) | Node::Star(_)),
                inner => matches!((node, inner), (Node::Star(_), Node::Product(..))),
            };
            total.saturating_add(lengths[&operand]).saturating_add(2 * u64::from(bracketed))
        };
        let length = node.operands().fold(u64::from(!matches!(node, Node::Product(..))), add);
        lengths.insert(part, length);
        pending.pop();
    }
    lengths[&term]
}
