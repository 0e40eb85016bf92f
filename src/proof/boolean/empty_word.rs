//! `x <= y` where `x` lies in ε. Only the empty word counts there, so a product is a meet and a star is everything.

use super::outline::{EMPTY_WORD, MaybeOutline, found};
use super::search::BooleanSearch;
use super::sequent::without;
use crate::kernel::Axiom::*;
use crate::kernel::Theorem;
use crate::proof::conversion::TOP;
use crate::proof::{MaybeProved, Prover};
use crate::term::{Node, Term};

impl BooleanSearch<'_, '_> {
    /// `x <= y` by removing one product, star or letter. `x` is the meet of `conjuncts`, of which ε is one, and `y` is
    /// the sum of `summands`. The outer `None` says that there is none to remove.
    pub(super) fn at_the_empty_word(
        &mut self,
        (x, conjuncts): (Term, &[Term]),
        (y, summands): (Term, &[Term]),
    ) -> Option<MaybeOutline> {
        let is_open = |&term: &Term| {
            use Node::*;
            matches!(self.p.terms[term], Product(..) | Star(_) | Power(..) | Letter(_) | Any)
        };
        if let Some(index) = conjuncts.iter().position(is_open) {
            let rest = self.meet_of(without(conjuncts, index));
            return Some(self.open_conjunct(x, y, rest, conjuncts[index]));
        }
        let can_help = |term: &Term| is_open(term) && self.p.terms.nullable(*term) != Some(false);
        let index = summands.iter().position(can_help)?;
        let rest = self.p.terms.sum(without(summands, index));
        Some(self.open_summand(x, y, rest, summands[index]))
    }

    /// `x <= y`, where `x` is `rest & term`.
    fn open_conjunct(&mut self, x: Term, y: Term, rest: Term, term: Term) -> MaybeOutline {
        let Some(opened) = self.p.open_guard(term)? else { return Ok(None) };
        let opened = self.p.meet(rest, opened)?;
        let Some(premise) = self.le(opened.right(), y)? else { return Ok(None) };
        let theorem = self.p.equal_then_le(opened, premise.theorem.clone())?;
        found(self.p.fit_le(theorem, x, y)?, EMPTY_WORD, &[premise])
    }

    /// `x <= y`, where `y` is `rest + term`.
    fn open_summand(&mut self, x: Term, y: Term, rest: Term, term: Term) -> MaybeOutline {
        let Some(opened) = self.p.open_guard(term)? else { return Ok(None) };
        let simpler = self.p.make(Node::Sum(rest, opened.right()));
        let Some(premise) = self.le(x, simpler)? else { return Ok(None) };
        let (same, part) = (self.p.le_refl(rest)?, self.p.meet_le_left(term, Term::EPSILON)?);
        let part = self.p.equal_then_le(opened.symmetry(), part)?;
        let larger = self.p.le_sums(same, part)?;
        let theorem = self.p.le_trans(premise.theorem.clone(), larger)?;
        found(self.p.fit_le(theorem, x, y)?, EMPTY_WORD, &[premise])
    }

    /// `x <= y`, if the facts put ε in ∅.
    pub(super) fn by_contradiction(&mut self, x: Term, y: Term) -> MaybeOutline {
        if self.facts.is_empty() {
            return Ok(None);
        }
        let Some(absurd) = self.le(Term::EPSILON, Term::EMPTY)? else { return Ok(None) };
        let (scaled, zero) =
            (self.p.le_times(x, absurd.theorem.clone())?, self.p.law(ZeroRight, &[x])?);
        let (nothing, least) = (self.p.le_then_equal(scaled, zero)?, self.p.empty_plus(y)?);
        found(self.p.le_trans(nothing, least)?, "contradiction", &[absurd])
    }

    /// The meet of `members`, which is `~∅` if there is none.
    pub(super) fn meet_of(&mut self, members: impl Iterator<Item = Term>) -> Term {
        let top = self.p.make(TOP);
        members.fold(top, |r, s| self.p.make(Node::Meet(r, s)))
    }
}

impl Prover<'_> {
    /// `term & ε` without the outermost operator of `term`.
    fn open_guard(&mut self, term: Term) -> MaybeProved {
        if let Some(lacks) = self.lacks_epsilon(term, &[])? {
            return Ok(Some(lacks));
        }
        Ok(Some(match self.terms[term] {
            Node::Product(r, s) => self.guard_of_product(r, s)?,
            Node::Any => self.any_lacks_epsilon()?,
            Node::Star(r) => {
                let (holds, same) = (self.epsilon_le_star(r)?, self.le_refl(Term::EPSILON)?);
                let (down, up) =
                    (self.meet_le_right(term, Term::EPSILON)?, self.le_meet(holds, same)?);
                self.antisymmetry(down, up)?
            }
            Node::Power(..) => {
                let unfolded = Theorem::definition(self.terms, term)?;
                self.meet(unfolded, Term::EPSILON)?
            }
            _ => return Ok(None),
        }))
    }
}
