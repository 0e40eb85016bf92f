//! Normal forms for the star-free laws, with proofs.

use rustc_hash::FxHashMap;

use super::{Distribution, List, Modulo};
use crate::budget::Stop;
use crate::kernel::Axiom::*;
use crate::kernel::{Equation, Refusal, Theorem};
use crate::proof::{MaybeProved, Proved, Prover};
use crate::term::{Alphabet, Node, Term};

impl Prover<'_> {
    /// Proves `term` equal to its normal form, in which products are bracketed to the right.
    pub fn normalise(&mut self, term: Term, level: Modulo) -> Proved {
        let node = self.terms[term];
        if node.operands().next().is_none() && !matches!(node, Node::Class(_)) {
            return Ok(Theorem::reflexivity(term));
        }
        if let Some(known) = self.memo.normal.get(&(level, term)) {
            return Ok(known.clone());
        }
        let theorem = self.deep(|p| p.normalise_node(term, level))?;
        self.memo.normal.insert((level, term), theorem.clone());
        Ok(theorem)
    }

    fn normalise_node(&mut self, term: Term, level: Modulo) -> Proved {
        let (similar, boolean) = (level > Modulo::Ac, self.system.has(MeetComm));
        let unfolds = match self.terms[term] {
            Node::Plus(_) | Node::Optional(_) | Node::Difference(..) => true,
            Node::Power(_, n) => n <= 1 || level == Modulo::Semiring,
            Node::Class(class) => self.terms.class_letters(class).len() <= Alphabet::SPELLED_OUT,
            _ => false,
        };
        match self.terms[term] {
            _ if similar && unfolds => {
                let unfolded = Theorem::definition(self.terms, term)?;
                let normal = self.normalise(unfolded.right(), level)?;
                Ok(unfolded.then(normal)?)
            }
            Node::Product(x, y) => self.normalise_product(x, y, level),
            Node::Sum(..) if similar => self.sort(List::SumSet, term, level),
            Node::Sum(..) => self.sort(List::Sums, term, level),
            Node::Meet(..) if boolean && similar => self.sort(List::MeetSet, term, level),
            Node::Meet(..) if boolean => self.sort(List::Meets, term, level),
            Node::Complement(x) if boolean && similar => {
                let operand = self.normalise(x, level)?;
                let (normal, inner) = (self.terms[operand.right()], self.complement(operand)?);
                let Node::Complement(y) = normal else { return Ok(inner) };
                Ok(inner.then(self.double_complement(y)?)?)
            }
            _ => self.operands(term, |p, _, operand| p.normalise(operand, level)),
        }
    }

    /// Works from the last factor to the first, so that a long word takes linear time.
    fn normalise_product(&mut self, mut front: Term, last: Term, level: Modulo) -> Proved {
        let mut so_far = self.normalise(last, level)?;
        so_far = self.product(front, so_far)?;
        loop {
            self.budget.tick()?;
            let Node::Product(_, back) = self.terms[so_far.right()] else { return Ok(so_far) };
            let Node::Product(rest, factor) = self.terms[front] else {
                let multiplied = self.multiply(front, back, level)?;
                return Ok(so_far.then(multiplied)?);
            };
            let multiplied = self.multiply(factor, back, level)?;
            let regrouped = self.law_back(A2, &[rest, factor, back])?;
            so_far = so_far.then(regrouped)?.then(self.product(rest, multiplied)?)?;
            front = rest;
        }
    }

    /// Normalises `xy`, where `y` is normal already.
    fn multiply(&mut self, x: Term, y: Term, level: Modulo) -> Proved {
        let normal = self.normalise(x, level)?;
        let x = normal.right();
        let multiplied = match level {
            Modulo::Ac => self.concatenate(x, y)?,
            Modulo::Similar => self.append(x, y)?,
            Modulo::Semiring => {
                self.distribute(Distribution::Product, List::SumSet, (x, y), &mut Self::append)?
            }
        };
        Ok(self.product(normal, y)?.then(multiplied)?)
    }

    /// Normalises the product of two normal forms, without distributing.
    pub(in crate::proof) fn append(&mut self, x: Term, y: Term) -> Proved {
        match (x, y) {
            (Term::EMPTY, _) => self.law(A8, &[y]),
            (Term::EPSILON, _) => self.law(A7, &[y]),
            (_, Term::EMPTY) => self.law(ZeroRight, &[x]),
            (_, Term::EPSILON) => self.law(UnitRight, &[x]),
            _ => self.concatenate(x, y),
        }
    }

    fn concatenate(&mut self, x: Term, y: Term) -> Proved {
        let Node::Product(first, rest) = self.terms[x] else {
            return Ok(Theorem::reflexivity(self.make(Node::Product(x, y))));
        };
        if let Some(known) = self.memo.appended.get(&(x, y)) {
            return Ok(known.clone());
        }
        let inner = self.deep(|p| p.concatenate(rest, y))?;
        let theorem = self.law_back(A2, &[first, rest, y])?.then(self.product(first, inner)?)?;
        self.memo.appended.insert((x, y), theorem.clone());
        Ok(theorem)
    }

    /// `x = y`, if the laws of `level` make them so.
    pub fn equal(&mut self, x: Term, y: Term, level: Modulo) -> MaybeProved {
        if x == y {
            return Ok(Some(Theorem::reflexivity(x)));
        }
        let (x, y) = (self.normalise(x, level)?, self.normalise(y, level)?);
        Ok(if x.right() == y.right() { Some(x.then(y.symmetry())?) } else { None })
    }

    /// `theorem` as `wanted`, if each of its sides is that of `wanted` by the laws of `level`.
    pub fn restate(&mut self, theorem: Theorem, wanted: Equation, level: Modulo) -> MaybeProved {
        let Equation { left, right } = wanted;
        let Some(before) = self.equal(left, theorem.left(), level)? else { return Ok(None) };
        let Some(after) = self.equal(theorem.right(), right, level)? else { return Ok(None) };
        Ok(Some(before.then(theorem)?.then(after)?))
    }

    /// [`Prover::restate`], where it is known to succeed.
    pub fn fit(&mut self, theorem: Theorem, wanted: Equation, level: Modulo) -> Proved {
        let mismatch = Refusal::Shape("the two equations differ by more than the star-free laws");
        Ok(self.restate(theorem, wanted, level)?.ok_or(mismatch)?)
    }

    /// [`Prover::equal`], where it is known to succeed.
    pub fn rearrange(&mut self, x: Term, y: Term, level: Modulo) -> Proved {
        self.fit(Theorem::reflexivity(x), Equation { left: x, right: y }, level)
    }

    /// Proves `term` equal to its normal form, bracketed as the parser would bracket it.
    pub fn tidy(&mut self, term: Term, level: Modulo) -> Proved {
        let normal = self.normalise(term, level)?.right();
        let shown = self.bracket_left(normal, &mut FxHashMap::default())?;
        self.rearrange(term, shown, level)
    }

    /// The factors of `term`, each charged to the budget: sharing can make them exponentially many.
    pub(in crate::proof) fn factors(&self, term: Term) -> Result<Vec<Term>, Stop> {
        self.terms.factors(term).map(|factor| self.budget.tick().map(|()| factor)).collect()
    }

    /// `term` with its products bracketed to the left. `done` holds the subterms that are settled.
    pub fn bracket_left(&mut self, term: Term, done: &mut FxHashMap<Term, Term>) -> Proved<Term> {
        if let Some(&known) = done.get(&term) {
            return Ok(known);
        }
        let result = if let Node::Product(..) = self.terms[term] {
            let mut factors = self.factors(term)?;
            for factor in &mut factors {
                *factor = self.deep(|p| p.bracket_left(*factor, done))?;
            }
            self.terms.product(factors)
        } else {
            self.map_operands(term, |p, operand| p.bracket_left(operand, done))?
        };
        done.insert(term, result);
        Ok(result)
    }
}
