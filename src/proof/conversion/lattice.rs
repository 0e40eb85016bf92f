//! The laws of Boolean algebra that the axioms for `&` and `~` give.

use crate::kernel::Axiom::*;
use crate::kernel::{Refusal, Theorem};
use crate::proof::{Modulo, Proved, Prover};
use crate::term::{Node, Term};

/// `~∅`, which has every word.
pub const TOP: Node = Node::Complement(Term::EMPTY);

const NOT_APART: Refusal = Refusal::Shape("expected x & y = ∅");

impl Prover<'_> {
    /// `x & x = x`
    pub fn meet_self(&mut self, x: Term) -> Proved {
        let doubled = self.law_back(A6, &[x])?;
        Ok(self.meet(x, doubled)?.then(self.law(MeetAbsorb, &[x, x])?)?)
    }

    /// `x & ∅ = ∅`
    pub fn meet_empty(&mut self, x: Term) -> Proved {
        let padded = self.empty_plus(x)?.symmetry();
        let absorbed =
            self.meet(Term::EMPTY, padded)?.then(self.law(MeetAbsorb, &[Term::EMPTY, x])?)?;
        Ok(self.law(MeetComm, &[x, Term::EMPTY])?.then(absorbed)?)
    }

    /// `x & ~∅ = x`
    pub fn meet_top(&mut self, x: Term) -> Proved {
        let (split, not_x) = (self.law_back(SumComplement, &[x])?, self.make(Node::Complement(x)));
        Ok(self.meet(x, split)?.then(self.law(MeetAbsorb, &[x, not_x])?)?)
    }

    /// `x <= ~∅`
    pub fn sum_top(&mut self, x: Term) -> Proved {
        let not_x = self.make(Node::Complement(x));
        let (part, whole) = (self.le_sum_left(x, not_x)?, self.law(SumComplement, &[x])?);
        self.le_then_equal(part, whole)
    }

    /// `(x + y) & z = x & z + y & z`
    pub fn meet_distrib_right(&mut self, x: Term, y: Term, z: Term) -> Proved {
        let sum = self.make(Node::Sum(x, y));
        let opened = self.law(MeetComm, &[sum, z])?.then(self.law(MeetDistrib, &[z, x, y])?)?;
        let (first, second) = (self.law(MeetComm, &[z, x])?, self.law(MeetComm, &[z, y])?);
        Ok(opened.then(self.sum(first, second)?)?)
    }

    /// `x + y = ~∅`, where one of them is the complement of the other.
    pub fn excluded_middle(&mut self, x: Term, y: Term) -> Proved {
        if self.terms[y] == Node::Complement(x) {
            return self.law(SumComplement, &[x]);
        }
        Ok(self.law(A3, &[x, y])?.then(self.law(SumComplement, &[y])?)?)
    }

    /// `x & y = ∅`, where one of them is the complement of the other.
    pub fn contradiction(&mut self, x: Term, y: Term) -> Proved {
        if self.terms[y] == Node::Complement(x) {
            return self.law(MeetComplement, &[x]);
        }
        Ok(self.law(MeetComm, &[x, y])?.then(self.law(MeetComplement, &[y])?)?)
    }

    /// From `x & y = z`, `y & x = z`.
    pub fn commuted(&mut self, theorem: Theorem) -> Proved {
        let Node::Meet(x, y) = self.terms[theorem.left()] else { return Err(NOT_APART.into()) };
        Ok(self.law(MeetComm, &[y, x])?.then(theorem)?)
    }

    /// From `x + y = ~∅` and `z & x = ∅`, `z = z & y`.
    fn inside_the_rest(&mut self, cover: Theorem, apart: Theorem) -> Proved {
        let Node::Sum(x, y) = self.terms[cover.left()] else { return Err(NOT_APART.into()) };
        let Node::Meet(z, _) = self.terms[apart.left()] else { return Err(NOT_APART.into()) };
        let whole = self.meet_top(z)?.symmetry();
        let covered = self.then_at(whole, &[1], cover.symmetry())?;
        let split = covered.then(self.law(MeetDistrib, &[z, x, y])?)?;
        let rest = self.make(Node::Meet(z, y));
        Ok(self.then_at(split, &[0], apart)?.then(self.empty_plus(rest)?)?)
    }

    /// From `x + y = ~∅` and `x & y = ∅`, `~x = y`.
    pub fn complement_is(&mut self, cover: Theorem, apart: Theorem) -> Proved {
        let Node::Meet(x, y) = self.terms[apart.left()] else { return Err(NOT_APART.into()) };
        let not_x = self.make(Node::Complement(x));
        let (middle, opposed) = (self.law(SumComplement, &[x])?, self.contradiction(not_x, x)?);
        let first = self.inside_the_rest(cover, opposed)?;
        let apart = self.commuted(apart)?;
        let second = self.inside_the_rest(middle, apart)?;
        Ok(first.then(self.law(MeetComm, &[not_x, y])?)?.then(second.symmetry())?)
    }

    /// `~~x = x`
    pub fn double_complement(&mut self, x: Term) -> Proved {
        let not_x = self.make(Node::Complement(x));
        let (cover, apart) = (self.excluded_middle(not_x, x)?, self.contradiction(not_x, x)?);
        self.complement_is(cover, apart)
    }

    /// `x & y <= x`
    pub fn meet_le_left(&mut self, x: Term, y: Term) -> Proved {
        let meet = self.make(Node::Meet(x, y));
        Ok(self.law(A3, &[meet, x])?.then(self.law(SumAbsorb, &[x, y])?)?)
    }

    /// `x & y <= y`
    pub fn meet_le_right(&mut self, x: Term, y: Term) -> Proved {
        let (swapped, smaller) = (self.law(MeetComm, &[x, y])?, self.meet_le_left(y, x)?);
        self.equal_then_le(swapped, smaller)
    }

    /// From `x <= y` and `x <= z`, `x <= y & z`.
    pub fn le_meet(&mut self, first: Theorem, second: Theorem) -> Proved {
        let ((x, y), (_, z)) = (self.bounds(&first)?, self.bounds(&second)?);
        let absorbed = self.meet(x, first.symmetry())?.then(self.law(MeetAbsorb, &[x, y])?)?;
        let absorbed = self.commuted(absorbed)?;
        let opened = self.meet(y, second.symmetry())?.then(self.law(MeetDistrib, &[y, x, z])?)?;
        Ok(self.then_at(opened, &[0], absorbed)?.symmetry())
    }

    /// From `x <= x'` and `y <= y'`, `x & y <= x' & y'`.
    pub fn le_meets(&mut self, first: Theorem, second: Theorem) -> Proved {
        let ((x, _), (y, _)) = (self.bounds(&first)?, self.bounds(&second)?);
        let (left, right) = (self.meet_le_left(x, y)?, self.meet_le_right(x, y)?);
        let (left, right) = (self.le_trans(left, first)?, self.le_trans(right, second)?);
        self.le_meet(left, right)
    }

    /// From `x <= ∅`, `x = ∅`.
    pub fn empty_of_le(&mut self, theorem: Theorem) -> Proved {
        let (x, _) = self.bounds(&theorem)?;
        Ok(self.law_back(A9, &[x])?.then(theorem)?)
    }

    /// From `z & x = ∅`, `z <= ~x`.
    pub fn le_of_apart(&mut self, apart: Theorem) -> Proved {
        let Node::Meet(z, x) = self.terms[apart.left()] else { return Err(NOT_APART.into()) };
        let (middle, not_x) = (self.law(SumComplement, &[x])?, self.make(Node::Complement(x)));
        let (inside, le) = (self.inside_the_rest(middle, apart)?, self.meet_le_right(z, not_x)?);
        self.equal_then_le(inside, le)
    }

    /// From `x <= y`, `~y <= ~x`.
    pub fn le_complement(&mut self, theorem: Theorem) -> Proved {
        let (_, y) = self.bounds(&theorem)?;
        let not_y = self.make(Node::Complement(y));
        let (same, opposed) = (self.le_refl(not_y)?, self.contradiction(not_y, y)?);
        let smaller = self.le_meets(same, theorem)?;
        let nothing = self.le_then_equal(smaller, opposed)?;
        let apart = self.empty_of_le(nothing)?;
        self.le_of_apart(apart)
    }

    /// `~x & y = y & ~(x & y)`
    pub fn complement_within(&mut self, x: Term, y: Term) -> Proved {
        let (not_x, part) = (self.make(Node::Complement(x)), self.meet_le_left(x, y)?);
        let (both, outside) = (self.bounds(&part)?.0, self.le_complement(part)?);
        let (not_both, same) = (outside.right(), self.le_refl(y)?);
        let (swapped, up) = (self.law(MeetComm, &[not_x, y])?, self.le_meets(same, outside)?);
        let (up, nothing) = (self.equal_then_le(swapped, up)?, self.law(MeetComplement, &[both])?);
        let common = self.make(Node::Meet(up.right(), x));
        let apart = self.rearrange(common, nothing.left(), Modulo::Ac)?.then(nothing)?;
        let (first, second) = (self.le_of_apart(apart)?, self.meet_le_left(y, not_both)?);
        let down = self.le_meet(first, second)?;
        self.antisymmetry(up, down)
    }

    /// `x = x & y + x & ~y`
    pub fn split_by(&mut self, x: Term, y: Term) -> Proved {
        let (whole, middle) = (self.meet_top(x)?.symmetry(), self.law_back(SumComplement, &[y])?);
        let not_y = self.make(Node::Complement(y));
        Ok(self.then_at(whole, &[1], middle)?.then(self.law(MeetDistrib, &[x, y, not_y])?)?)
    }
}
