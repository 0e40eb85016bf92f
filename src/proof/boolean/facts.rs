//! Using facts: hypotheses and earlier results, whose variables are fixed.
//!
//! A fact `l <= r` cuts `x <= y` into `x <= y + l` and `x & r <= y`. Truth tables say which cuts close a goal, which
//! makes the search complete for Boolean algebra. Beyond that, a fact rewrites inside products and stars.

use rustc_hash::FxHashMap;

use super::outline::{ALGEBRA, MaybeOutline, found};
use super::search::{BooleanSearch, Fact};
use crate::kernel::Axiom::MeetDistrib;
use crate::kernel::Theorem;
use crate::proof::{MaybeProved, Proved};
use crate::term::{Node, Side, Term};

/// Whether one word is in each of some terms.
type Row = FxHashMap<Term, bool>;

/// Whether that word is in a term, or else a part of the term on which this depends.
type Value = Result<bool, Term>;

impl BooleanSearch<'_, '_> {
    /// `x <= y`, if Boolean algebra gives it from the facts. `x` is a meet and `y` a sum of terms that are no Boolean
    /// combinations.
    pub(super) fn by_truth_table(&mut self, x: Term, y: Term) -> MaybeOutline {
        if self.facts.is_empty() {
            return Ok(None);
        }
        let inside = self.conjuncts(x).into_iter().map(|conjunct| (conjunct, true));
        let outside = self.p.terms.summands(y).map(|summand| (summand, false));
        let (row, mut needed) = (&mut inside.chain(outside).collect(), self.facts.clone());
        if !self.is_excluded(row, &needed)? {
            return Ok(None);
        }
        for index in (0..needed.len()).rev() {
            let fact = needed.remove(index);
            if !self.is_excluded(row, &needed)? {
                needed.insert(index, fact);
            }
        }
        match self.most_pressing(row, &needed)? {
            Some((fact, _)) => self.cut(x, y, fact),
            None => Ok(None),
        }
    }

    /// Whether every way to complete `row` breaks one of `facts`.
    fn is_excluded(&self, row: &mut Row, facts: &[Fact]) -> Proved<bool> {
        let Some((_, open)) = self.most_pressing(row, facts)? else { return Ok(false) };
        let Some(atom) = open else { return Ok(true) };
        let mut excluded = true;
        for value in [false, true] {
            row.insert(atom, value);
            excluded = excluded && self.p.budget.deep(|| self.is_excluded(row, facts))?;
        }
        row.remove(&atom);
        Ok(excluded)
    }

    /// Of the facts that `row` does not satisfy, the one with the fewest sides left open, and an open atom of it.
    fn most_pressing<'f>(
        &self,
        row: &Row,
        facts: &'f [Fact],
    ) -> MaybeProved<(&'f Fact, Option<Term>)> {
        let mut unsatisfied = Vec::new();
        for fact in facts {
            let (smaller, larger) = (self.value(row, fact.smaller)?, self.value(row, fact.larger)?);
            if smaller != Ok(false) && larger != Ok(true) {
                let open = usize::from(smaller.is_err()) + usize::from(larger.is_err());
                unsatisfied.push((open, (fact, smaller.err().or(larger.err()))));
            }
        }
        Ok(unsatisfied.into_iter().min_by_key(|entry| entry.0).map(|entry| entry.1))
    }

    fn value(&self, row: &Row, term: Term) -> Proved<Value> {
        self.p.budget.tick()?;
        let of = |part| self.p.budget.deep(|| self.value(row, part));
        let decided_by = |decisive, x: Value, y: Value| {
            if x == Ok(decisive) || y == Ok(decisive) { Ok(decisive) } else { x.and(y) }
        };
        let is_empty_word = self.thorough && row.get(&Term::EPSILON) == Some(&true);
        Ok(match self.p.terms[term] {
            _ if is_empty_word && let Some(holds) = self.p.terms.nullable(term) => Ok(holds),
            Node::Product(r, s) if is_empty_word => decided_by(false, of(r)?, of(s)?),
            Node::Power(r, _) if is_empty_word => of(r)?,
            Node::Empty => Ok(false),
            Node::Sum(r, s) => decided_by(true, of(r)?, of(s)?),
            Node::Meet(r, s) => decided_by(false, of(r)?, of(s)?),
            Node::Complement(r) => of(r)?.map(|inside| !inside),
            _ => row.get(&term).copied().ok_or(term),
        })
    }

    /// `x <= y` from `x <= y + l` and `x & r <= y`, where the fact is `l <= r`.
    fn cut(&mut self, x: Term, y: Term, fact: &Fact) -> MaybeOutline {
        let wider = self.p.make(Node::Sum(y, fact.smaller));
        let narrower = self.p.make(Node::Meet(x, fact.larger));
        let Some(before) = self.le(x, wider)? else { return Ok(None) };
        let Some(after) = self.le(narrower, y)? else { return Ok(None) };
        let p = &mut *self.p;
        let (same, whole) = (p.le_refl(y)?, p.le_refl(x)?);
        let grown = p.le_sums(same, fact.outline.theorem.clone())?;
        let grown = p.le_trans(before.theorem.clone(), grown)?;
        let (inside, opened) =
            (p.le_meet(whole, grown)?, p.law(MeetDistrib, &[x, y, fact.larger])?);
        let (cases, first) = (p.le_then_equal(inside, opened)?, p.meet_le_right(x, y)?);
        let both = p.sum_le(first, after.theorem.clone())?;
        found(p.le_trans(cases, both)?, ALGEBRA, &[before, fact.outline.clone(), after])
    }

    /// `x <= y` by one use of a fact that takes more than Boolean algebra.
    pub(super) fn by_a_fact(&mut self, x: Term, y: Term) -> MaybeOutline {
        let facts: Vec<_> = self.facts.iter().filter(|fact| !fact.is_case).cloned().collect();
        for fact in &facts {
            let used = fact.outline.clone();
            if let Some(larger) = self.rewritten(x, fact.smaller, fact)?
                && let Some(rest) = self.le(larger.right(), y)?
            {
                let theorem = self.p.le_trans(larger, rest.theorem.clone())?;
                return found(theorem, "monotonicity", &[used, rest]);
            }
            if let Some(smaller) = self.rewritten(y, fact.larger, fact)?
                && let Some(rest) = self.le(x, self.p.bounds(&smaller)?.0)?
            {
                let theorem = self.p.le_trans(rest.theorem.clone(), smaller)?;
                return found(theorem, "monotonicity", &[rest, used]);
            }
        }
        for fact in &facts {
            if let Some(outline) = self.cut(x, y, fact)? {
                return Ok(Some(outline));
            }
        }
        Ok(None)
    }

    /// The inclusion between `term` and what it becomes if `side` of `fact` gives way to the other side, wherever it
    /// stands as a run of factors.
    fn rewritten(&mut self, term: Term, side: Term, fact: &Fact) -> MaybeProved {
        let (run, mut places) = (self.p.factors(side)?, FxHashMap::<_, Theorem>::default());
        for part in self.p.regular_parts(&[term])? {
            let factors = self.p.factors(part)?;
            let Some(rest) = factors.strip_prefix(&run[..]) else { continue };
            let rest = self.p.terms.product(rest.to_vec());
            let scaled = self.p.le_scaled(Side::Right, rest, fact.outline.theorem.clone())?;
            places.insert(part, self.p.normalise_le(scaled)?);
        }
        if places.is_empty() { Ok(None) } else { self.at_places(term, places).map(Some) }
    }
}
