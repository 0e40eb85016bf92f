//! Congruence: rewriting inside a term, at one place or everywhere.

use rustc_hash::FxHashMap;

use crate::kernel::{Axiom, Refusal, Theorem};
use crate::proof::{Proved, Prover};
use crate::term::{Features, Node, Term};

const HOLE: Term = Term::EMPTY;
pub(super) const BAD_PATH: Refusal =
    Refusal::Shape("the path does not lead to the term to be replaced");

/// A theorem, or a term standing for its own reflexivity.
pub trait Operand {
    fn theorem(self) -> Theorem;
}

impl Operand for Theorem {
    fn theorem(self) -> Theorem {
        self
    }
}

impl Operand for Term {
    fn theorem(self) -> Theorem {
        Theorem::reflexivity(self)
    }
}

impl Prover<'_> {
    /// From `x = x'` and `y = y'`, `x + y = x' + y'`. A term stands for itself.
    pub fn sum(&mut self, x: impl Operand, y: impl Operand) -> Proved {
        self.binary(Node::Sum(HOLE, HOLE), x, y)
    }

    /// From `x = x'` and `y = y'`, `xy = x'y'`. A term stands for itself.
    pub fn product(&mut self, x: impl Operand, y: impl Operand) -> Proved {
        self.binary(Node::Product(HOLE, HOLE), x, y)
    }

    /// From `x = x'` and `y = y'`, `x & y = x' & y'`. A term stands for itself.
    pub fn meet(&mut self, x: impl Operand, y: impl Operand) -> Proved {
        self.binary(Node::Meet(HOLE, HOLE), x, y)
    }

    /// From `x = y`, `x* = y*`.
    pub fn star(&mut self, x: Theorem) -> Proved {
        Ok(Theorem::congruence(self.terms, Node::Star(HOLE), [x])?)
    }

    /// From `x = y`, `~x = ~y`.
    pub fn complement(&mut self, x: Theorem) -> Proved {
        Ok(Theorem::congruence(self.terms, Node::Complement(HOLE), [x])?)
    }

    /// Congruence for the binary operator of `shape`.
    pub fn binary(&mut self, shape: Node, x: impl Operand, y: impl Operand) -> Proved {
        Ok(Theorem::congruence(self.terms, shape, [x.theorem(), y.theorem()])?)
    }

    /// Converts each operand of `term`; `convert` is also told the operand's index.
    pub fn operands(
        &mut self,
        term: Term,
        mut convert: impl FnMut(&mut Self, usize, Term) -> Proved,
    ) -> Proved {
        let node = self.terms[term];
        let mut operands = node.operands();
        let Some(first) = operands.next() else { return Ok(Theorem::reflexivity(term)) };
        let first = convert(self, 0, first)?;
        let Some(second) = operands.next() else {
            return Ok(Theorem::congruence(self.terms, node, [first])?);
        };
        let second = convert(self, 1, second)?;
        self.binary(node, first, second)
    }

    /// Rewrites by `theorem` the subterm of `term` that the operand indices of `path` lead to.
    pub fn at_path(&mut self, term: Term, path: &[usize], theorem: Theorem) -> Proved {
        let Some((&index, rest)) = path.split_first() else {
            return if theorem.left() == term { Ok(theorem) } else { Err(BAD_PATH.into()) };
        };
        let inner = self.terms[term].operands().nth(index).ok_or(BAD_PATH)?;
        let inner = self.deep(|p| p.at_path(inner, rest, theorem))?;
        self.operands(term, |_, i, operand| {
            Ok(if i == index { inner.clone() } else { Theorem::reflexivity(operand) })
        })
    }

    /// Goes on from `so_far` by rewriting its right side at `path`.
    pub fn then_at(&mut self, so_far: Theorem, path: &[usize], theorem: Theorem) -> Proved {
        let next = self.at_path(so_far.right(), path, theorem)?;
        Ok(so_far.then(next)?)
    }

    /// Writes out `^+`, `?`, `^n` and `-` everywhere in `term`.
    pub fn unfold_shorthands(&mut self, term: Term) -> Proved {
        if !self.terms.has(term, Features::SHORTHAND | Features::DIFFERENCE) {
            return Ok(Theorem::reflexivity(term));
        }
        self.bottom_up(term, &mut FxHashMap::default(), &Self::unfold_top)
    }

    fn unfold_top(&mut self, term: Term) -> Proved {
        use Node::{Difference, Optional, Plus, Power, Product};
        let node @ (Plus(_) | Optional(_) | Power(..) | Difference(..)) = self.terms[term] else {
            return Ok(Theorem::reflexivity(term));
        };
        let unfolded = Theorem::definition(self.terms, term)?;
        let (Power(x, _), Product(_, rest)) = (node, self.terms[unfolded.right()]) else {
            return Ok(unfolded);
        };
        let rest = self.deep(|p| p.unfold_top(rest))?;
        let (is_last, mut shorter) = (rest.right() == Term::EPSILON, self.product(x, rest)?);
        if is_last {
            shorter = shorter.then(self.law(Axiom::UnitRight, &[x])?)?;
        }
        Ok(unfolded.then(shorter)?)
    }

    /// Applies `convert` to each subterm after its operands. `done` holds the subterms that are settled.
    pub fn bottom_up(
        &mut self,
        term: Term,
        done: &mut FxHashMap<Term, Theorem>,
        convert: &dyn Fn(&mut Self, Term) -> Proved,
    ) -> Proved {
        if let Some(known) = done.get(&term) {
            return Ok(known.clone());
        }
        let inner = self.deep(|p| p.operands(term, |p, _, x| p.bottom_up(x, done, convert)))?;
        let outer = convert(self, inner.right())?;
        let theorem = inner.then(outer)?;
        done.insert(term, theorem.clone());
        Ok(theorem)
    }
}
