//! The last resorts on products and stars: multiplying out, comparing factors, and induction.

use super::outline::{MaybeOutline, found};
use super::search::BooleanSearch;
use crate::kernel::Axiom::Universe;
use crate::kernel::Equation;
use crate::proof::conversion::TOP;
use crate::proof::{Failure, Modulo, Proved, Prover};
use crate::term::{Features, Node, Side, Term};

impl BooleanSearch<'_, '_> {
    /// `x <= y` with the products of `x` multiplied out, or with `Σ*` for `~∅`.
    pub(super) fn by_multiplying_out(&mut self, x: Term, y: Term) -> MaybeOutline {
        let (opened, reason) = if self.p.terms[x] == TOP && self.p.terms.has(y, Features::ANY) {
            (self.p.law(Universe, &[])?, Universe.name())
        } else {
            (self.p.normalise(x, Modulo::Semiring)?, "multiplying out")
        };
        if opened.right() == x {
            return Ok(None);
        }
        let Some(rest) = self.le(opened.right(), y)? else { return Ok(None) };
        found(self.p.equal_then_le(opened, rest.theorem.clone())?, reason, &[rest])
    }

    /// `x <= y` by way of one product or star among the summands of `y`.
    pub(super) fn by_a_summand(&mut self, x: Term, y: Term) -> MaybeOutline {
        for summand in self.p.terms.summands(y).collect::<Vec<_>>() {
            let outline = match self.p.terms[summand] {
                _ if !self.p.terms.has(summand, Features::BOOLEAN) => None,
                Node::Product(first, rest) => self.by_factors(x, first, rest)?,
                Node::Star(body) => self.by_body(x, body, summand)?,
                _ => None,
            };
            let Some(outline) = outline else { continue };
            let part = self.p.le_summand(summand, y)?;
            let theorem = self.p.le_trans(outline.theorem.clone(), part)?;
            return found(theorem, &outline.reason, &outline.premises);
        }
        Ok(None)
    }

    /// `x <= first · rest`, by cutting the product `x` in two.
    fn by_factors(&mut self, x: Term, first: Term, rest: Term) -> MaybeOutline {
        let (factors, y) = (self.p.factors(x)?, self.p.make(Node::Product(first, rest)));
        for cut in 0..=factors.len() {
            self.p.budget.spend(factors.len())?;
            let [front, back] =
                [&factors[..cut], &factors[cut..]].map(|run| self.p.terms.product(run.to_vec()));
            let Some(front) = self.le(front, first)? else { continue };
            let Some(back) = self.le(back, rest)? else { continue };
            let both = self.p.le_product(front.theorem.clone(), back.theorem.clone())?;
            return found(self.p.fit_le(both, x, y)?, "monotonicity", &[front, back]);
        }
        Ok(None)
    }

    /// `x <= star` from `x <= ε + body`; or, if `x` is a star too, from that inclusion for its own body.
    fn by_body(&mut self, x: Term, body: Term, star: Term) -> MaybeOutline {
        let once = self.p.make(Node::Sum(Term::EPSILON, body));
        let inner = if let Node::Star(inner) = self.p.terms[x] { inner } else { x };
        let Some(premise) = self.le(inner, once)? else { return Ok(None) };
        let le = premise.theorem.clone();
        let le = if inner == x { le } else { self.p.le_star(le)? };
        let goal = Equation::inclusion(self.p.terms, le.right(), star);
        let rest = self.p.prove_on_atoms(goal)?.ok_or(Failure::FALSE)?;
        found(self.p.le_trans(le, rest)?, "monotonicity and the laws of star", &[premise])
    }

    /// `a*b <= y` from `b <= y` and `ay <= y`, or its mirror image.
    pub(super) fn by_induction(&mut self, x: Term, y: Term) -> MaybeOutline {
        if !self.p.terms.has(y, Features::BOOLEAN) {
            return Ok(None);
        }
        for side in [Side::Left, Side::Right] {
            let (end, b) = self.p.split_off(side, x)?;
            let Node::Star(a) = self.p.terms[end] else { continue };
            let Some(base) = self.le(b, y)? else { continue };
            let looped = self.p.terms.scaled(side, a, y);
            let Some(step) = self.le(looped, y)? else { continue };
            let both = self.p.sum_le(base.theorem.clone(), step.theorem.clone())?;
            let least = self.p.induction(both, side)?;
            return found(self.p.fit_le(least, x, y)?, "induction", &[base, step]);
        }
        Ok(None)
    }
}

impl Prover<'_> {
    /// The factor of `term` on `side`, and the product of the others.
    pub(super) fn split_off(&mut self, side: Side, term: Term) -> Proved<(Term, Term)> {
        let mut factors = self.factors(term)?;
        let end = factors.remove(if side == Side::Left { 0 } else { factors.len() - 1 });
        Ok((end, self.terms.product(factors)))
    }
}
