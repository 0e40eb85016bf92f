//! The right side of a linear equation: a coefficient for each unknown, and a constant.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::proof::{Proved, Prover};
use crate::term::{Features, Node, Side, Term, Terms};

/// `A₁X₁ + A₂X₂ + B`, or its mirror image.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LinearForm {
    /// The coefficient of each unknown that occurs, by the unknown's number.
    pub coefficients: BTreeMap<usize, Term>,
    /// The part without an unknown.
    pub constant: Term,
}

/// Why a term is not linear.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NotLinear {
    /// An unknown is not at the proper end of a product.
    Product,
    /// An unknown stands under an operator other than sum and product.
    Operator,
}

impl LinearForm {
    /// Reads `term` as linear in the numbered `unknowns`, with the coefficients on `side`.
    pub fn of(
        p: &mut Prover<'_>,
        term: Term,
        side: Side,
        unknowns: &FxHashMap<Term, usize>,
    ) -> Proved<Result<LinearForm, NotLinear>> {
        if let Some(&unknown) = unknowns.get(&term) {
            let coefficients = [(unknown, Term::EPSILON)].into();
            return Ok(Ok(LinearForm { coefficients, constant: Term::EMPTY }));
        }
        let constant = Ok(Ok(LinearForm { coefficients: BTreeMap::new(), constant: term }));
        if !p.terms.has(term, Features::VARIABLE) {
            return constant;
        }
        let (node, mut parts) = (p.terms[term], Vec::new());
        for operand in node.operands() {
            match p.deep(|p| LinearForm::of(p, operand, side, unknowns))? {
                Ok(part) => parts.push(part),
                not_linear => return Ok(not_linear),
            }
        }
        if parts.iter().all(|part| part.coefficients.is_empty()) {
            return constant;
        }
        if side == Side::Right && matches!(node, Node::Product(..)) {
            parts.reverse();
        }
        let (Some(second), Some(first)) = (parts.pop(), parts.pop()) else {
            return Ok(Err(NotLinear::Operator));
        };
        Ok(match node {
            Node::Sum(..) => Ok(first.plus(p.terms, &second)),
            Node::Product(..) if first.coefficients.is_empty() => {
                Ok(second.scaled(p.terms, side, first.constant))
            }
            Node::Product(..) => Err(NotLinear::Product),
            _ => Err(NotLinear::Operator),
        })
    }

    /// The sum of two forms.
    pub(super) fn plus(mut self, terms: &mut Terms, other: &LinearForm) -> LinearForm {
        for (&unknown, &more) in &other.coefficients {
            let add = |own: &mut Term| *own = terms.make(Node::Sum(*own, more));
            self.coefficients.entry(unknown).and_modify(add).or_insert(more);
        }
        self.constant = terms.make(Node::Sum(self.constant, other.constant));
        self
    }

    /// The form with `factor` on `side` of each of its parts.
    pub(super) fn scaled(mut self, terms: &mut Terms, side: Side, factor: Term) -> LinearForm {
        self.parts().for_each(|part| *part = terms.scaled(side, factor, *part));
        self
    }

    /// The coefficients, then the constant.
    pub(super) fn parts(&mut self) -> impl Iterator<Item = &mut Term> {
        self.coefficients.values_mut().chain([&mut self.constant])
    }

    /// The form as a term, with `unknown` giving what stands for each unknown.
    pub fn term(&self, terms: &mut Terms, side: Side, unknown: impl Fn(usize) -> Term) -> Term {
        let members = self.coefficients.iter().map(|(&j, &a)| terms.scaled(side, a, unknown(j)));
        let members: Vec<Term> = members.chain([self.constant]).collect();
        terms.sum(members)
    }
}
