//! Instances of the axioms. One that the system in force lacks is derived from the others (Salomaa 1966, section 2).

use super::memo::StarLemma;
use crate::kernel::Axiom::{self, *};
use crate::kernel::{Equation, System, Theorem};
use crate::proof::{Failure, Modulo, Proved, Prover};
use crate::term::{Node, Side, Term};

impl Prover<'_> {
    /// An instance of `axiom`: the axiom itself where the system has it, and otherwise derived.
    pub fn law(&mut self, axiom: Axiom, values: &[Term]) -> Proved {
        if self.system.has(axiom) {
            return Ok(Theorem::axiom(self.terms, axiom, values)?);
        }
        match (self.system, axiom, values) {
            (System::Salomaa, ZeroRight, &[r]) => self.zero_right(r),
            (System::Salomaa, UnitRight, &[r]) => self.unit_right(r),
            (System::Salomaa, UnfoldLeft, &[_]) => self.lemma(StarLemma::UnfoldLeft, values),
            (System::Kozen, A11, &[_]) => self.lemma(StarLemma::StarOfOptional, values),
            _ => Err(Failure::Missing(axiom)),
        }
    }

    /// An instance of `axiom`, read from right to left.
    pub fn law_back(&mut self, axiom: Axiom, values: &[Term]) -> Proved {
        Ok(self.law(axiom, values)?.symmetry())
    }

    /// `axiom` as it is listed: on the variables `R`, `S`, `T` and the letters `a`, `b`.
    pub fn axiom_law(&mut self, axiom: Axiom) -> Proved {
        let values = self.parameters(axiom);
        self.law(axiom, &values)
    }

    /// The variables and letters on which `axiom` is listed.
    pub fn parameters(&mut self, axiom: Axiom) -> Vec<Term> {
        let parameter = |name: char| match name {
            'a' | 'b' => self.terms.make(Node::Letter(name.into())),
            _ => self.terms.variable(name.encode_utf8(&mut [0; 4])),
        };
        axiom.parameters().chars().map(parameter).collect()
    }

    /// `∅ + x = x`
    pub fn empty_plus(&mut self, x: Term) -> Proved {
        Ok(self.law(A3, &[Term::EMPTY, x])?.then(self.law(A9, &[x])?)?)
    }

    /// `R∅ = ∅`, by rule R: `R∅` solves `X = X∅ + ∅`.
    fn zero_right(&mut self, r: Term) -> Proved {
        let (empty, doubled) = (Term::EMPTY, self.law_back(A8, &[Term::EMPTY])?);
        let looped = self.product(r, doubled)?.then(self.law(A2, &[r, empty, empty])?)?;
        let padded = self.law_back(A9, &[looped.right()])?;
        let solved = looped.then(padded)?.arden(self.terms, Side::Right, None)?;
        let star = self.make(Node::Star(empty));
        Ok(solved.then(self.law(A8, &[star])?)?)
    }

    /// `Rε = R`, by rule R: `R` solves `X = X∅ + R`, and `∅* = ε`.
    fn unit_right(&mut self, r: Term) -> Proved {
        let zero = self.zero_right(r)?;
        let looped = self.sum(zero, r)?.then(self.empty_plus(r)?)?.symmetry();
        let solved = looped.arden(self.terms, Side::Right, None)?;
        let star = self.make(Node::Star(Term::EMPTY));
        let (unfolded, zero) = (self.law(A10, &[Term::EMPTY])?, self.zero_right(star)?);
        let unit = self.then_at(unfolded, &[1], zero)?.then(self.law(A9, &[Term::EPSILON])?)?;
        Ok(self.then_at(solved, &[1], unit)?.symmetry())
    }

    /// `lemma`, with `values` in place of its letters.
    pub(super) fn lemma(&mut self, lemma: StarLemma, values: &[Term]) -> Proved {
        let letters = ['a', 'b'].map(|name| self.make(Node::Letter(name.into())));
        let known = self.memo.lemmas.get(&lemma).cloned();
        let on_letters = known.map_or_else(|| self.prove_lemma(lemma, letters), Ok)?;
        self.memo.lemmas.insert(lemma, on_letters.clone());
        let values: Vec<_> = letters.into_iter().zip(values.iter().copied()).collect();
        Ok(on_letters.generalise(self.terms, &values)?)
    }

    fn prove_lemma(&mut self, lemma: StarLemma, [a, b]: [Term; 2]) -> Proved {
        let star = self.make(Node::Star(a));
        match lemma {
            StarLemma::UnfoldLeft => {
                let commuted = self.lemma(StarLemma::StarCommutes, &[a])?.symmetry();
                let unfolded = self.law(A10, &[a])?;
                self.then_at(unfolded, &[1], commuted)
            }
            StarLemma::StarCommutes => {
                let unfolded = self.law(A10, &[a])?;
                let unfolded = self.product(unfolded, a)?;
                let looped = self.make(Node::Product(unfolded.left(), a));
                let right = self.make(Node::Sum(looped, a));
                let equation = Equation { left: unfolded.left(), right };
                let looped = self.fit(unfolded, equation, Modulo::Semiring)?;
                Ok(self.arden(looped, Side::Right, &[])?.symmetry())
            }
            StarLemma::StarOfPart => {
                let part = self.le_sum_left(a, b)?;
                let whole = part.right();
                let whole_star = self.make(Node::Star(whole));
                let same = self.le_refl(whole_star)?;
                let closed = self.star_closed(whole, Side::Right)?;
                let step = self.le_product(same, part)?;
                let step = self.le_trans(step, closed)?;
                let base = self.epsilon_le_star(whole)?;
                self.star_le(base, step, Side::Right)
            }
            StarLemma::StarOfOptional => {
                let part = self.le_sum_right(Term::EPSILON, a)?;
                let optional = part.right();
                let up = self.le_star(part)?;
                let (same, closed) = (self.le_refl(star)?, self.star_closed(a, Side::Right)?);
                let both = self.sum_le(same, closed)?;
                let left = self.make(Node::Product(star, optional));
                let wanted = Equation::inclusion(self.terms, left, star);
                let step = self.fit(both, wanted, Modulo::Semiring)?;
                let base = self.epsilon_le_star(a)?;
                let down = self.star_le(base, step, Side::Right)?;
                self.antisymmetry(up, down)
            }
        }
    }
}
