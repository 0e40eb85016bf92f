//! Cancelling a first or last letter: `aR & aS <= aT + bU` comes down to `R & S <= T`.
//!
//! Each side is opened into members that have a letter at that end. A variable has no derivative, so a conjunct that
//! has one there is dropped, and so is such a member of the larger side.

use rustc_hash::FxHashMap;

use super::outline::{FIRST_LETTERS, LAST_LETTERS, MaybeOutline, found};
use super::search::BooleanSearch;
use crate::kernel::Axiom::*;
use crate::kernel::{Equation, Theorem};
use crate::proof::conversion::{Distribution, List, TOP};
use crate::proof::{Failure, MaybeProved, Modulo, Proved, Prover};
use crate::term::{Alphabet, Node, Side, Term};

impl BooleanSearch<'_, '_> {
    /// `x <= y` by cancelling the letters on `side`, where `x` is the meet of `conjuncts`.
    pub(super) fn by_cancelling(
        &mut self,
        side: Side,
        (x, conjuncts): (Term, &[Term]),
        y: Term,
    ) -> MaybeOutline {
        let larger = self.opened(side, y)?;
        let has_letters =
            self.p.terms.summands(larger.right()).any(|member| self.p.end(side, member).is_some());
        let mut bound = None;
        for &conjunct in conjuncts {
            let Some(opened) = self.bounded(side, conjunct)? else { continue };
            let part = self.p.conjunct(x, conjunct)?;
            let part = self.p.le_trans(part, opened)?;
            bound = Some(match bound {
                None => part,
                Some(before) => self.p.meet_members(side, before, part)?,
            });
        }
        match bound {
            Some(bound) => self.by_members(side, bound, &larger),
            None if has_letters && self.spelled_out().is_some() => {
                let all = self.p.sum_top(x)?;
                let opened = self.opened(side, all.right())?;
                let bound = self.p.le_then_equal(all, opened)?;
                self.by_members(side, bound, &larger)
            }
            None => Ok(None),
        }
    }

    /// `x <= y`, where `bound` puts `x` in a sum of ε and members with a letter on `side`, and `larger` opens `y`.
    fn by_members(&mut self, side: Side, bound: Theorem, larger: &Theorem) -> MaybeOutline {
        let (x, y) = (self.p.bounds(&bound)?.0, larger.left());
        let mut premises = Vec::new();
        let members: Vec<_> = self.p.terms.summands(bound.right()).collect();
        let mut all: Option<Theorem> = None;
        for member in members {
            // This proves `x & member <= y`.
            let part = if let Some((letter, rest)) = self.p.end(side, member) {
                let within = self.p.members_with(side, letter, larger)?;
                let (_, tails) = self.p.scaled_bound(side, &within)?;
                let Some(premise) = self.le(rest, tails)? else { return Ok(None) };
                let scaled = self.p.le_scaled(side, letter, premise.theorem.clone())?;
                premises.push(premise);
                let (part, whole) =
                    (self.p.meet_le_right(x, member)?, self.p.le_trans(scaled, within)?);
                self.p.le_trans(part, whole)?
            } else {
                let part = self.p.make(Node::Meet(x, member));
                let Some(premise) = self.le(part, y)? else { return Ok(None) };
                premises.push(premise.clone());
                premise.theorem.clone()
            };
            all = Some(match all {
                None => part,
                Some(before) => {
                    let earlier = self.p.terms[self.p.bounds(&before)?.0].operands().last();
                    let earlier = earlier.unwrap_or(Term::EMPTY);
                    let opened = self.p.law(MeetDistrib, &[x, earlier, member])?;
                    let both = self.p.sum_le(before, part)?;
                    self.p.equal_then_le(opened, both)?
                }
            });
        }
        let same = self.p.le_refl(x)?;
        let inside = self.p.le_meet(same, bound)?;
        let theorem = match all {
            Some(all) => self.p.le_trans(inside, all)?,
            None => {
                let (nothing, least) = (self.p.meet_empty(x)?, self.p.empty_plus(y)?);
                let nothing = self.p.le_then_equal(inside, nothing)?;
                self.p.le_trans(nothing, least)?
            }
        };
        found(theorem, if side == Side::Left { FIRST_LETTERS } else { LAST_LETTERS }, &premises)
    }

    /// `Σ = a + b`, if the search may rely on an alphabet that is small enough.
    fn spelled_out(&mut self) -> Option<Theorem> {
        let letters = self.alphabet.filter(|letters| letters.len() <= Alphabet::SPELLED_OUT)?;
        Some(Theorem::assume(Equation::alphabet(self.p.terms, letters)))
    }

    /// `term` within a sum of ε and members with a letter on `side`. If need be, each meet in `term` is enlarged to a
    /// conjunct that has such a bound.
    fn bounded(&mut self, side: Side, term: Term) -> MaybeProved {
        let (same, budget) = (self.p.le_refl(term)?, self.p.budget);
        if let Some(bound) = self.opened_in_full(side, same)? {
            return Ok(Some(bound));
        }
        let mut places = FxHashMap::default();
        for meet in self.p.regular_parts(&[term])? {
            for conjunct in self.conjuncts(meet).into_iter().filter(|&part| part != meet) {
                if let Some(bound) = budget.deep(|| self.bounded(side, conjunct))? {
                    let part = self.p.conjunct(meet, conjunct)?;
                    places.insert(meet, self.p.le_trans(part, bound)?);
                    break;
                }
            }
        }
        if places.is_empty() {
            return Ok(None);
        }
        let larger = self.at_places(term, places)?;
        self.opened_in_full(side, larger)
    }

    /// `le` with its larger side opened, if each member then is ε or has a letter on `side`.
    fn opened_in_full(&mut self, side: Side, le: Theorem) -> MaybeProved {
        let opened = self.opened(side, le.right())?;
        let is_known = |member| member == Term::EPSILON || self.p.end(side, member).is_some();
        if !self.p.terms.summands(opened.right()).all(is_known) {
            return Ok(None);
        }
        self.p.le_then_equal(le, opened).map(Some)
    }

    /// `term` as a sum whose members have a letter on `side`, as far as its operators allow.
    fn opened(&mut self, side: Side, term: Term) -> Proved {
        let normal = self.p.normalise(term, Modulo::Similar)?;
        let (term, budget) = (normal.right(), self.p.budget);
        if let Node::Sum(r, s) = self.p.terms[term] {
            return Ok(normal.then(budget.deep(|| self.opened_sum(side, r, s))?)?);
        }
        let (end, rest) = self.p.split_off(side, term)?;
        let node = self.p.terms[end];
        let unfolded = match node {
            Node::Letter(_) | Node::Sum(..) => Theorem::reflexivity(end),
            Node::Star(r) if self.p.terms.nullable(r) == Some(false) => {
                self.p.law(if side == Side::Left { UnfoldLeft } else { A10 }, &[r])?
            }
            Node::Power(r, _) if self.p.terms.nullable(r) == Some(false) => {
                self.p.unfold_shorthands(end)?
            }
            Node::Any if let Some(letters) = self.spelled_out() => letters,
            TOP if self.spelled_out().is_some() => self.p.law(Universe, &[])?,
            _ => return Ok(normal),
        };
        let (scaled, after) = (self.p.terms.scaled(side, end, rest), unfolded.right());
        let regrouped = normal.then(self.p.rearrange(term, scaled, Modulo::Similar)?)?;
        let so_far = self.p.then_at(regrouped, &[usize::from(side == Side::Right)], unfolded)?;
        let further = match self.p.terms[after] {
            Node::Letter(_) => return Ok(so_far),
            Node::Sum(r, s) => {
                let [first, second] = [r, s].map(|part| self.p.terms.scaled(side, part, rest));
                let distributed = match side {
                    Side::Left => self.p.law(A5, &[r, s, rest])?,
                    Side::Right => self.p.law(A4, &[rest, r, s])?,
                };
                distributed.then(budget.deep(|| self.opened_sum(side, first, second))?)?
            }
            _ => budget.deep(|| self.opened(side, so_far.right()))?,
        };
        Ok(so_far.then(further)?)
    }

    fn opened_sum(&mut self, side: Side, r: Term, s: Term) -> Proved {
        let (r, s) = (self.opened(side, r)?, self.opened(side, s)?);
        let merged = self.p.merge(List::SumSet, r.right(), s.right())?;
        Ok(self.p.sum(r, s)?.then(merged)?)
    }
}

impl Prover<'_> {
    /// The letter on `side` of a member, and the rest.
    fn end(&self, side: Side, member: Term) -> Option<(Term, Term)> {
        self.terms
            .unscaled(side, member)
            .filter(|parts| matches!(self.terms[parts.0], Node::Letter(_)))
    }

    /// From `y = … + aR + aS + …`, `a(R + S) <= y`, with `letter` on `side`.
    fn members_with(&mut self, side: Side, letter: Term, opened: &Theorem) -> Proved {
        let mut members: Vec<_> = self.terms.summands(opened.right()).collect();
        self.budget.spend(members.len())?;
        members.retain(|&member| self.end(side, member).is_some_and(|parts| parts.0 == letter));
        if members.is_empty() {
            let zero = self.law(if side == Side::Left { ZeroRight } else { A8 }, &[letter])?;
            let least = self.empty_plus(opened.left())?;
            return self.equal_then_le(zero, least);
        }
        let each = members.into_iter().map(|member| self.le_expansion(member, opened));
        let each = each.collect::<Proved<Vec<_>>>()?;
        self.all_scaled_le(side, each)
    }

    /// From two bounds on one term, whose members are ε or have a letter on `side`, their meet in that form.
    fn meet_members(&mut self, side: Side, first: Theorem, second: Theorem) -> Proved {
        let (same, other) = match side {
            Side::Left => (SameLetter, OtherLetter),
            Side::Right => (SameLastLetter, OtherLastLetter),
        };
        let lacks =
            |p: &mut Self, x| p.lacks_epsilon(x, &[])?.ok_or(Failure::Missing(EpsilonLetter));
        let members = &mut |p: &mut Self, x, y| match (p.end(side, x), p.end(side, y)) {
            (Some((a, r)), Some((b, s))) if a != b => p.law(other, &[a, b, r, s]),
            (Some((a, r)), Some((_, s))) => p.law(same, &[a, r, s]),
            (Some(_), None) if y == Term::EPSILON => lacks(p, x),
            (None, Some(_)) if x == Term::EPSILON => {
                lacks(p, y).and_then(|apart| p.commuted(apart))
            }
            _ => p.merge(List::MeetSet, x, y),
        };
        let sums = (first.right(), second.right());
        let met = self.distribute(Distribution::Meet, List::SumSet, sums, members)?;
        let both = self.le_meet(first, second)?;
        self.le_then_equal(both, met)
    }
}
