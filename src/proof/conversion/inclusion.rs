//! Inclusion. `x <= y` is the equation `x + y = y`, so its rules are derived from those of `=`.

use super::congruence::BAD_PATH;
use super::memo::StarLemma;
use crate::kernel::Axiom::*;
use crate::kernel::{Refusal, Theorem};
use crate::proof::{Failure, Proved, Prover};
use crate::term::{Node, Side, Term};

impl Prover<'_> {
    /// The smaller and the larger side of an inclusion.
    pub fn bounds(&self, theorem: &Theorem) -> Result<(Term, Term), Refusal> {
        theorem.equation().as_inclusion(self.terms).ok_or(Refusal::Shape("expected an inclusion"))
    }

    /// `x <= x`
    pub fn le_refl(&mut self, x: Term) -> Proved {
        self.law(A6, &[x])
    }

    /// From `x = y`, `x <= y`.
    pub fn le_of_equal(&mut self, theorem: Theorem) -> Proved {
        let same = self.le_refl(theorem.right())?;
        self.equal_then_le(theorem, same)
    }

    /// From `x = y` and `y <= z`, `x <= z`.
    pub fn equal_then_le(&mut self, equal: Theorem, le: Theorem) -> Proved {
        Ok(self.sum(equal, le.right())?.then(le)?)
    }

    /// From `x <= y` and `y = z`, `x <= z`.
    pub fn le_then_equal(&mut self, le: Theorem, equal: Theorem) -> Proved {
        let (x, _) = self.bounds(&le)?;
        Ok(self.sum(x, equal.clone().symmetry())?.then(le)?.then(equal)?)
    }

    /// From `x <= y` and `y <= z`, `x <= z`.
    pub fn le_trans(&mut self, first: Theorem, second: Theorem) -> Proved {
        let ((x, y), (_, z)) = (self.bounds(&first)?, self.bounds(&second)?);
        if x == y && second.left() == self.make(Node::Sum(x, z)) {
            return Ok(second);
        }
        let opened = self.sum(x, second.clone().symmetry())?.then(self.law(A1, &[x, y, z])?)?;
        Ok(opened.then(self.sum(first, z)?)?.then(second)?)
    }

    /// From `x <= y` and `y <= x`, `x = y`.
    pub fn antisymmetry(&mut self, first: Theorem, second: Theorem) -> Proved {
        let (x, y) = self.bounds(&first)?;
        Ok(second.symmetry().then(self.law(A3, &[y, x])?)?.then(first)?)
    }

    /// `x <= x + y`
    pub fn le_sum_left(&mut self, x: Term, y: Term) -> Proved {
        let same = self.le_refl(x)?;
        Ok(self.law(A1, &[x, x, y])?.then(self.sum(same, y)?)?)
    }

    /// `y <= x + y`
    pub fn le_sum_right(&mut self, x: Term, y: Term) -> Proved {
        let (part, swapped) = (self.le_sum_left(y, x)?, self.law(A3, &[y, x])?);
        self.le_then_equal(part, swapped)
    }

    /// From `x <= z` and `y <= z`, `x + y <= z`.
    pub fn sum_le(&mut self, first: Theorem, second: Theorem) -> Proved {
        let ((x, z), (y, _)) = (self.bounds(&first)?, self.bounds(&second)?);
        Ok(self.law_back(A1, &[x, y, z])?.then(self.sum(x, second)?)?.then(first)?)
    }

    /// From `x <= x'` and `y <= y'`, `x + y <= x' + y'`.
    pub fn le_sums(&mut self, first: Theorem, second: Theorem) -> Proved {
        let (x, y) = (first.right(), second.right());
        let (left, right) = (self.le_sum_left(x, y)?, self.le_sum_right(x, y)?);
        let (left, right) = (self.le_trans(first, left)?, self.le_trans(second, right)?);
        self.sum_le(left, right)
    }

    /// From `x <= y`, `cx <= cy` or `xc <= yc`, with `c` on `side`.
    pub fn le_scaled(&mut self, side: Side, c: Term, le: Theorem) -> Proved {
        let (x, y) = self.bounds(&le)?;
        Ok(match side {
            Side::Left => self.law_back(A4, &[c, x, y])?.then(self.product(c, le)?)?,
            Side::Right => self.law_back(A5, &[x, y, c])?.then(self.product(le, c)?)?,
        })
    }

    /// From `x(yz) <= w`, `(xy)z <= w`.
    pub fn le_regrouped(&mut self, le: Theorem) -> Proved {
        let (x, rest) = self.scaled_bound(Side::Left, &le)?;
        let (y, z) = self.terms.unscaled(Side::Left, rest).ok_or(BAD_PATH)?;
        let regrouped = self.law_back(A2, &[x, y, z])?;
        self.equal_then_le(regrouped, le)
    }

    /// The factor on `side` of the smaller side of `xy <= z`, then the other.
    pub fn scaled_bound(&self, side: Side, le: &Theorem) -> Result<(Term, Term), Refusal> {
        self.terms.unscaled(side, self.bounds(le)?.0).ok_or(Refusal::Shape("expected xy <= z"))
    }

    /// From `cx <= z` and `cy <= z`, `c(x + y) <= z`, with `c` on `side`.
    pub fn sum_scaled_le(&mut self, side: Side, first: Theorem, second: Theorem) -> Proved {
        let (c, x) = self.scaled_bound(side, &first)?;
        let (_, y) = self.scaled_bound(side, &second)?;
        let opened = match side {
            Side::Left => self.law(A4, &[c, x, y])?,
            Side::Right => self.law(A5, &[x, y, c])?,
        };
        let both = self.sum_le(first, second)?;
        self.equal_then_le(opened, both)
    }

    /// [`Prover::sum_scaled_le`] for one inclusion or more.
    pub fn all_scaled_le(&mut self, side: Side, each: impl IntoIterator<Item = Theorem>) -> Proved {
        let mut each = each.into_iter();
        let first = each.next().ok_or(Refusal::Shape("expected an inclusion"))?;
        each.try_fold(first, |all, next| self.sum_scaled_le(side, all, next))
    }

    /// `part <= sum`, where `part` is `∅`, or `sum` itself, or lies along its left spine.
    pub fn le_summand(&mut self, part: Term, sum: Term) -> Proved {
        match self.terms[sum] {
            _ if part == sum => self.le_refl(sum),
            _ if part == Term::EMPTY => self.empty_plus(sum),
            Node::Sum(rest, last) if last == part => self.le_sum_right(rest, last),
            Node::Sum(rest, last) => {
                let inner = self.deep(|p| p.le_summand(part, rest))?;
                Ok(self.law(A1, &[part, rest, last])?.then(self.sum(inner, last)?)?)
            }
            _ => Err(Refusal::Shape("expected a summand").into()),
        }
    }

    /// From `x = … + member + …`, `member <= x`.
    pub fn le_expansion(&mut self, member: Term, expansion: &Theorem) -> Proved {
        let part = self.le_summand(member, expansion.right())?;
        self.le_then_equal(part, expansion.clone().symmetry())
    }

    /// From `ε <= y`, `x <= xy`.
    pub fn le_times(&mut self, x: Term, has_epsilon: Theorem) -> Proved {
        let unit = self.law_back(UnitRight, &[x])?;
        let scaled = self.le_scaled(Side::Left, x, has_epsilon)?;
        self.equal_then_le(unit, scaled)
    }

    /// From `x <= x'` and `y <= y'`, `xy <= x'y'`.
    pub fn le_product(&mut self, first: Theorem, second: Theorem) -> Proved {
        let ((x, larger), (y, _)) = (self.bounds(&first)?, self.bounds(&second)?);
        if x == larger {
            return self.le_scaled(Side::Left, x, second);
        }
        let before = self.le_scaled(Side::Right, y, first)?;
        if y == second.right() {
            return Ok(before);
        }
        let after = self.le_scaled(Side::Left, larger, second)?;
        self.le_trans(before, after)
    }

    /// From `x <= y`, `x* <= y*`.
    pub fn le_star(&mut self, le: Theorem) -> Proved {
        let (x, y) = self.bounds(&le)?;
        let (part, whole) = (self.lemma(StarLemma::StarOfPart, &[x, y])?, self.star(le)?);
        self.le_then_equal(part, whole)
    }

    /// `ε <= x*`
    pub fn epsilon_le_star(&mut self, x: Term) -> Proved {
        let folded = self.law_back(A10, &[x])?;
        let (_, more) = self.terms.as_sum(folded.left()).ok_or(BAD_PATH)?;
        let part = self.le_sum_left(Term::EPSILON, more)?;
        self.le_then_equal(part, folded)
    }

    /// `xx* <= x*` or `x*x <= x*`, with `x` on `side`.
    pub fn star_closed(&mut self, x: Term, side: Side) -> Proved {
        let folded = self.law_back(if side == Side::Left { UnfoldLeft } else { A10 }, &[x])?;
        let (_, more) = self.terms.as_sum(folded.left()).ok_or(BAD_PATH)?;
        let part = self.le_sum_right(Term::EPSILON, more)?;
        self.le_then_equal(part, folded)
    }

    /// Lifts `x <= y` to all of `term`, which has `x` or `y` at `path`. Under `~` and to the right of `-` the inclusion
    /// turns round, so `term` may end up on either side.
    pub fn monotone(&mut self, term: Term, path: &[usize], le: Theorem) -> Proved {
        let Some((&index, rest)) = path.split_first() else {
            let (x, y) = self.bounds(&le)?;
            return if term == x || term == y { Ok(le) } else { Err(BAD_PATH.into()) };
        };
        let node = self.terms[term];
        let inner = node.operands().nth(index).ok_or(BAD_PATH)?;
        let inner = self.deep(|p| p.monotone(inner, rest, le))?;
        let mut parts = Vec::new();
        for (i, operand) in node.operands().enumerate() {
            parts.push(if i == index { inner.clone() } else { self.le_refl(operand)? });
        }
        self.le_compound(node, &parts)
    }

    /// From an inclusion for each operand, the inclusion between their compounds by the operator of `shape`.
    pub fn le_compound(&mut self, shape: Node, parts: &[Theorem]) -> Proved {
        let (first, last) = parts.first().cloned().zip(parts.last().cloned()).ok_or(BAD_PATH)?;
        let ((x, larger_x), (y, larger_y)) = (self.bounds(&first)?, self.bounds(&last)?);
        let (smaller, larger) = match shape {
            Node::Difference(..) => (Node::Difference(x, larger_y), Node::Difference(larger_x, y)),
            _ => (shape.map(|_| x), shape.map(|_| larger_x)),
        };
        let unfolded = match shape {
            Node::Sum(..) => return self.le_sums(first, last),
            Node::Product(..) => return self.le_product(first, last),
            Node::Meet(..) => return self.le_meets(first, last),
            Node::Star(_) => return self.le_star(first),
            Node::Complement(_) => return self.le_complement(first),
            Node::Power(_, 0) => self.le_refl(Term::EPSILON)?,
            Node::Power(_, n) => {
                let rest = self.deep(|p| p.le_compound(Node::Power(x, n - 1), parts))?;
                self.le_product(first, rest)?
            }
            Node::Plus(_) => self.le_star(last).and_then(|rest| self.le_product(first, rest))?,
            Node::Optional(_) => {
                let same = self.le_refl(Term::EPSILON)?;
                self.le_sums(same, first)?
            }
            Node::Difference(..) => {
                self.le_complement(last).and_then(|y| self.le_meets(first, y))?
            }
            _ => return Err(Failure::NoProof("the axioms say nothing of reversal or quotients")),
        };
        let (smaller, larger) = (self.make(smaller), self.make(larger));
        let before = Theorem::definition(self.terms, smaller)?;
        let after = Theorem::definition(self.terms, larger)?.symmetry();
        let le = self.equal_then_le(before, unfolded)?;
        self.le_then_equal(le, after)
    }
}
