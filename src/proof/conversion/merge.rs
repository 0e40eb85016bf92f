//! Sorted sums and meets, and the two operations that keep them sorted: merging and distributing.
//!
//! A list is bracketed to the left and ascending, so its greatest member is the right operand of the whole term.

use super::{List, Modulo, TOP};
use crate::kernel::Axiom::{self, *};
use crate::kernel::Theorem;
use crate::proof::{MaybeProved, Proved, Prover};
use crate::term::{Node, Term};

/// Which operator is multiplied out over sums.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Distribution {
    /// A product, over both factors.
    Product,
    /// A product, over its first factor only.
    FirstFactor,
    /// A meet, over both operands.
    Meet,
}

impl List {
    fn is_meet(self) -> bool {
        matches!(self, List::Meets | List::MeetSet)
    }

    fn keeps_repeats(self) -> bool {
        matches!(self, List::Sums | List::Meets)
    }

    fn node(self, x: Term, y: Term) -> Node {
        if self.is_meet() { Node::Meet(x, y) } else { Node::Sum(x, y) }
    }

    fn associativity(self) -> Axiom {
        if self.is_meet() { MeetAssoc } else { A1 }
    }
}

/// Merging one member into a list this short is cheaper than keeping it as a run of its own.
const SHORT_RUN: usize = 8;

impl Prover<'_> {
    /// The members before the last, if any, and the last.
    fn split(&self, list: List, term: Term) -> (Option<Term>, Term) {
        match self.terms[term] {
            Node::Sum(rest, last) if !list.is_meet() => (Some(rest), last),
            Node::Meet(rest, last) if list.is_meet() => (Some(rest), last),
            _ => (None, term),
        }
    }

    fn rank(&mut self, term: Term) -> u32 {
        let next = self.memo.ranks.len() as u32;
        *self.memo.ranks.entry(term).or_insert(next)
    }

    fn compare(&mut self, list: List, x: Term, y: Term) -> std::cmp::Ordering {
        if !matches!(list, List::Head | List::Cover) {
            return self.rank(x).cmp(&self.rank(y));
        }
        // `Err` sorts last, and so puts ε after the members that begin with a letter.
        let key = |member| match self.terms[member] {
            Node::Product(first, _) if let Node::Letter(letter) = self.terms[first] => Ok(letter),
            _ => Err(()),
        };
        key(x).cmp(&key(y))
    }

    /// Proves the sum or meet of two lists equal to one list.
    pub(in crate::proof) fn merge(&mut self, list: List, x: Term, y: Term) -> Proved {
        if let Some(absorbed) = self.absorb(list, x, y)? {
            return Ok(absorbed);
        }
        let ((before_x, a), (before_y, b)) = (self.split(list, x), self.split(list, y));
        let order = self.compare(list, a, b);
        if before_y.is_none() && (order.is_lt() || order.is_eq() && list.keeps_repeats()) {
            return Ok(Theorem::reflexivity(self.make(list.node(x, y))));
        }
        if let Some(known) = self.memo.merged.get(&(list, x, y)) {
            return Ok(known.clone());
        }
        let theorem = self.deep(|p| match (before_x, before_y) {
            _ if order.is_gt() => p.merge_swapped(list, x, y),
            (_, Some(rest)) => {
                let inner = p.merge(list, x, rest)?;
                let outer = p.merge(list, inner.right(), b)?;
                let regrouped = p.law(list.associativity(), &[x, rest, b])?;
                Ok(regrouped.then(p.binary(list.node(x, y), inner, b)?)?.then(outer)?)
            }
            (Some(rest), None) => p.join(list, a, b).and_then(|ab| p.after(list, [rest, a, b], ab)),
            (None, None) => p.join(list, a, b),
        })?;
        self.memo.merged.insert((list, x, y), theorem.clone());
        Ok(theorem)
    }

    fn merge_swapped(&mut self, list: List, x: Term, y: Term) -> Proved {
        let commutativity = if list.is_meet() { MeetComm } else { A3 };
        Ok(self.law(commutativity, &[x, y])?.then(self.merge(list, y, x)?)?)
    }

    /// From `x + y = z`, `(rest + x) + y = rest + z`; and the same for a meet.
    fn after(&mut self, list: List, [rest, x, y]: [Term; 3], joined: Theorem) -> Proved {
        let regrouped = self.law_back(list.associativity(), &[rest, x, y])?;
        Ok(regrouped.then(self.binary(list.node(x, y), rest, joined)?)?)
    }

    /// The trivial merges, whose result is an operand: one is `∅` or `~∅`, or both are the same.
    fn absorb(&mut self, list: List, x: Term, y: Term) -> MaybeProved {
        if list.keeps_repeats() {
            return Ok(None);
        }
        let boolean = self.system.has(SumComplement);
        let is_top = |term| boolean && self.terms[term] == TOP;
        Ok(Some(match (list.is_meet(), y == Term::EMPTY) {
            (false, true) => self.law(A9, &[x])?,
            (true, true) => self.meet_empty(x)?,
            (false, _) if is_top(y) => self.sum_top(x)?,
            (true, _) if is_top(y) => self.meet_top(x)?,
            (false, _) if x == y => self.law(A6, &[x])?,
            (true, _) if x == y => self.meet_self(x)?,
            _ if x == Term::EMPTY || is_top(x) => self.merge_swapped(list, x, y)?,
            _ => return Ok(None),
        }))
    }

    /// Combines two members with the same sort key: `aR + aS` into `a(R + S)`, or `x + x` into `x`.
    fn join(&mut self, list: List, x: Term, y: Term) -> Proved {
        match (self.terms[x], self.terms[y]) {
            (Node::Product(letter, r), Node::Product(_, s)) if x != y => {
                let tail = match list {
                    List::Cover => self.excluded_middle(r, s)?,
                    _ => self.merge(List::SumSet, r, s)?,
                };
                Ok(self.law_back(A4, &[letter, r, s])?.then(self.product(letter, tail)?)?)
            }
            _ => self.merge(list, x, y),
        }
    }

    /// Sorts a sum or meet, with each member normalised. It is a merge sort, so long sums take n log n steps.
    pub(super) fn sort(&mut self, list: List, term: Term, level: Modulo) -> Proved {
        let (mut first, mut members) = (term, Vec::new());
        while let (Some(rest), last) = self.split(list, first) {
            self.budget.tick()?;
            members.push(last);
            first = rest;
        }
        // The right side of `sorted` is a sum of sorted runs, of these lengths.
        let (mut sorted, mut runs) = (self.normalise(first, level)?, vec![1]);
        while let Some(member) = members.pop() {
            let member = self.normalise(member, level)?;
            let last = self.split(list, sorted.right()).1;
            let in_order = runs.len() == 1 && self.compare(list, last, member.right()).is_lt();
            sorted = self.binary(list.node(term, term), sorted, member)?;
            let mut length = 1;
            while let Some(&below) = runs.last()
                && (in_order || members.is_empty() || below <= SHORT_RUN.max(2 * length))
            {
                runs.pop();
                length += below;
                let merged = self.merge_last_runs(list, sorted.right(), runs.is_empty())?;
                sorted = sorted.then(merged)?;
            }
            runs.push(length);
        }
        Ok(if sorted.right() == term { Theorem::reflexivity(term) } else { sorted })
    }

    fn merge_last_runs(&mut self, list: List, runs: Term, only_two: bool) -> Proved {
        let (Some(before), y) = self.split(list, runs) else {
            return Ok(Theorem::reflexivity(runs));
        };
        match self.split(list, before) {
            (Some(rest), x) if !only_two => {
                let merged = self.merge(list, x, y)?;
                self.after(list, [rest, x, y], merged)
            }
            _ => self.merge(list, before, y),
        }
    }

    /// Multiplies out `xy` or `x & y`. `members` converts the product or meet of two summands, and the results are
    /// merged into one `list`.
    pub(in crate::proof) fn distribute(
        &mut self,
        how: Distribution,
        list: List,
        (x, y): (Term, Term),
        members: &mut dyn FnMut(&mut Self, Term, Term) -> Proved,
    ) -> Proved {
        let meet = how == Distribution::Meet;
        let (opened, first, second) = match (self.terms[x], self.terms[y]) {
            (Node::Sum(r, s), _) if meet => (self.meet_distrib_right(r, s, y)?, (r, y), (s, y)),
            (Node::Sum(r, s), _) => (self.law(A5, &[r, s, y])?, (r, y), (s, y)),
            (_, Node::Sum(r, s)) if how != Distribution::FirstFactor => {
                (self.law(if meet { MeetDistrib } else { A4 }, &[x, r, s])?, (x, r), (x, s))
            }
            _ => return members(self, x, y),
        };
        let first = self.deep(|p| p.distribute(how, list, first, members))?;
        let second = self.distribute(how, list, second, members)?;
        let merged = self.merge(list, first.right(), second.right())?;
        Ok(opened.then(self.sum(first, second)?)?.then(merged)?)
    }
}
