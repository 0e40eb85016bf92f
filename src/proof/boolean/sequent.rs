//! Taking `x <= y` apart at the top: `x` is read as a meet and `y` as a sum, and each step removes one `+`, `&` or `~`.

use super::outline::{ALGEBRA, MaybeOutline, found};
use super::search::BooleanSearch;
use crate::kernel::Axiom::*;
use crate::kernel::{Equation, Theorem};
use crate::proof::conversion::TOP;
use crate::proof::{Failure, MaybeProved, Modulo, Proved, Prover, complete};
use crate::term::{Features, Node, Side, Term};

/// One way to prove an inclusion that Boolean algebra cannot take apart.
type Method<'m, Search> = &'m dyn Fn(&mut Search) -> MaybeOutline;

impl BooleanSearch<'_, '_> {
    /// `x <= y`, for normal forms.
    pub(super) fn sequent(&mut self, x: Term, y: Term) -> MaybeOutline {
        let sum = self.p.make(Node::Sum(x, y));
        if let Some(theorem) = self.p.equal(sum, y, Modulo::Similar)? {
            return found(theorem, ALGEBRA, &[]);
        }
        if let Some(fact) = self.facts.iter().find(|fact| (fact.smaller, fact.larger) == (x, y)) {
            return Ok(Some(fact.outline.clone()));
        }
        if let Some(outline) = self.about_letters(x, y)? {
            return Ok(Some(outline));
        }
        let conjuncts = self.conjuncts(x);
        let summands: Vec<Term> = self.p.terms.summands(y).collect();
        self.p.budget.spend(conjuncts.len() + summands.len())?;
        if let Some(&common) = conjuncts.iter().find(|conjunct| summands.contains(conjunct)) {
            let (part, larger) = (self.p.conjunct(x, common)?, self.p.le_summand(common, y)?);
            return found(self.p.le_trans(part, larger)?, ALGEBRA, &[]);
        }
        for (index, &summand) in summands.iter().enumerate() {
            let node = self.p.terms[summand];
            if matches!(node, Node::Meet(..) | Node::Complement(_)) {
                let rest = self.p.terms.sum(without(&summands, index));
                return self.on_the_right(x, y, rest, node);
            }
        }
        for (index, &conjunct) in conjuncts.iter().enumerate() {
            let node = self.p.terms[conjunct];
            if matches!(node, Node::Sum(..) | Node::Complement(_)) && node != TOP {
                let rest = self.meet_of(without(&conjuncts, index));
                return self.on_the_left(x, y, rest, node);
            }
        }
        let is_in_epsilon = self.thorough && conjuncts.contains(&Term::EPSILON);
        if is_in_epsilon
            && let Some(outcome) = self.at_the_empty_word((x, &conjuncts), (y, &summands))
        {
            return outcome;
        }
        let by_facts = self.by_truth_table(x, y)?;
        if by_facts.is_some() || is_in_epsilon {
            return Ok(by_facts);
        }
        for &conjunct in conjuncts.iter().filter(|&&conjunct| conjunct != x) {
            let Some(larger) = self.le(conjunct, y)? else { continue };
            let part = self.p.conjunct(x, conjunct)?;
            return found(self.p.le_trans(part, larger.theorem.clone())?, ALGEBRA, &[larger]);
        }
        let methods: &[Method<'_, Self>] = if self.thorough {
            &[
                &|search| search.by_contradiction(x, y),
                &|search| search.at_once(|search| search.by_monotonicity(x, y)),
                &|search| search.by_cancelling(Side::Left, (x, &conjuncts), y),
                &|search| search.by_cancelling(Side::Right, (x, &conjuncts), y),
                &|search| search.by_monotonicity(x, y),
                &|search| search.deeper(|search| search.by_a_fact(x, y)),
                &|search| search.deeper(|search| search.by_a_summand(x, y)),
                &|search| search.by_multiplying_out(x, y),
                &|search| search.deeper(|search| search.by_induction(x, y)),
            ]
        } else {
            &[
                &|search| search.first_letters(x, y, &conjuncts),
                &|search| search.by_monotonicity(x, y),
                &|search| search.deeper(|search| search.by_a_fact(x, y)),
            ]
        };
        methods.iter().find_map(|method| method(self).transpose()).transpose()
    }

    /// `x <= y`, where `y` is `rest + node`.
    fn on_the_right(&mut self, x: Term, y: Term, rest: Term, node: Node) -> MaybeOutline {
        let mut premises = Vec::new();
        for operand in node.operands() {
            let (smaller, larger) = match node {
                Node::Meet(..) => (x, self.p.make(Node::Sum(operand, rest))),
                _ => (self.p.make(Node::Meet(x, operand)), rest),
            };
            let Some(premise) = self.le(smaller, larger)? else { return Ok(None) };
            premises.push(premise);
        }
        let mut shunted = premises[0].theorem.clone();
        if let Some(second) = premises.get(1) {
            let first = self.p.shunt_left(shunted)?;
            let second = self.p.shunt_left(second.theorem.clone())?;
            shunted = self.p.le_meet(first, second)?;
        }
        let theorem = self.p.shunt_right(shunted)?;
        found(self.p.fit_le(theorem, x, y)?, ALGEBRA, &premises)
    }

    /// `x <= y`, where `x` is `rest & node`.
    fn on_the_left(&mut self, x: Term, y: Term, rest: Term, node: Node) -> MaybeOutline {
        let mut premises = Vec::new();
        for operand in node.operands() {
            let (smaller, larger) = match node {
                Node::Sum(..) => (self.p.make(Node::Meet(rest, operand)), y),
                _ => (rest, self.p.make(Node::Sum(y, operand))),
            };
            let Some(premise) = self.le(smaller, larger)? else { return Ok(None) };
            premises.push(premise);
        }
        let first = premises[0].theorem.clone();
        let theorem = if let Node::Sum(r, s) = node {
            let both = self.p.sum_le(first, premises[1].theorem.clone())?;
            let opened = self.p.law(MeetDistrib, &[rest, r, s])?;
            self.p.equal_then_le(opened, both)?
        } else {
            self.p.shunt_left(first)?
        };
        found(self.p.fit_le(theorem, x, y)?, ALGEBRA, &premises)
    }

    /// The inclusions that need no search: the axioms on `Σ`, and what the complete prover can settle.
    fn about_letters(&mut self, x: Term, y: Term) -> MaybeOutline {
        if self.p.terms[y] == Node::Star(Term::ANY) {
            let (all, universe) = (self.p.sum_top(x)?, self.p.law(Universe, &[])?);
            return found(self.p.le_then_equal(all, universe)?, Universe.name(), &[]);
        }
        let is_letter = matches!(self.p.terms[x], Node::Letter(_));
        if is_letter && self.p.terms.summands(y).any(|summand| summand == Term::ANY) {
            let (letter, any) = (self.p.law(AnyLetter, &[x])?, self.p.le_summand(Term::ANY, y)?);
            return found(self.p.le_trans(letter, any)?, AnyLetter.name(), &[]);
        }
        let goal = Equation::inclusion(self.p.terms, x, y);
        let has = |features| self.p.terms.has(goal.left, features);
        if has(Features::VARIABLE) || self.alphabet.is_none() && has(Features::RELATIVE) {
            return Ok(None);
        }
        match complete::prove(self.p, goal, self.alphabet) {
            Ok(proof) => found(proof.theorem, "derivatives and rule R", &[]),
            Err(Failure::NoProof(_)) => Ok(None),
            Err(other) => Err(other),
        }
    }

    /// `x <= y` by simplifying the meet of two conjuncts of `x`, where one is ε or both begin with a letter.
    fn first_letters(&mut self, x: Term, y: Term, conjuncts: &[Term]) -> MaybeOutline {
        for (&r, &s) in conjuncts.iter().flat_map(|r| conjuncts.iter().map(move |s| (r, s))) {
            self.p.budget.tick()?;
            let Some(met) = self.p.meet_beginnings(r, s)? else { continue };
            let Some(larger) = self.le(met.right(), y)? else { continue };
            let (first, second) = (self.p.conjunct(x, r)?, self.p.conjunct(x, s)?);
            let both = self.p.le_meet(first, second)?;
            let rest = self.p.equal_then_le(met, larger.theorem.clone())?;
            return found(self.p.le_trans(both, rest)?, "comparing how words begin", &[larger]);
        }
        Ok(None)
    }
}

pub(super) fn without(members: &[Term], index: usize) -> impl Iterator<Item = Term> + '_ {
    members[..index].iter().chain(&members[index + 1..]).copied()
}

impl Prover<'_> {
    pub(super) fn fit_le(&mut self, theorem: Theorem, x: Term, y: Term) -> Proved {
        let wanted = Equation::inclusion(self.terms, x, y);
        self.fit(theorem, wanted, Modulo::Similar)
    }

    /// `meet <= part`, where `part` lies along its left spine.
    pub(super) fn conjunct(&mut self, meet: Term, part: Term) -> Proved {
        match self.terms[meet] {
            Node::Meet(rest, last) if last == part => self.meet_le_right(rest, last),
            Node::Meet(rest, last) if rest == part => self.meet_le_left(rest, last),
            Node::Meet(rest, last) if meet != part => {
                let first = self.meet_le_left(rest, last)?;
                self.deep(|p| p.conjunct(rest, part)).and_then(|inner| self.le_trans(first, inner))
            }
            _ => self.le_refl(meet),
        }
    }

    /// From `x <= y + t`, `x & ~t <= y`.
    fn shunt_left(&mut self, le: Theorem) -> Proved {
        let sum = self.terms.as_sum(le.right());
        let (y, t) = sum.ok_or(Failure::NoProof("expected x <= y + t"))?;
        let not_t = self.make(Node::Complement(t));
        let same = self.le_refl(not_t)?;
        let (smaller, opened) = (self.le_meets(le, same)?, self.meet_distrib_right(y, t, not_t)?);
        let (nothing, kept) = (self.contradiction(t, not_t)?, self.make(Node::Meet(y, not_t)));
        let opened = self.then_at(opened, &[1], nothing)?.then(self.law(A9, &[kept])?)?;
        let (le, included) = (self.le_then_equal(smaller, opened)?, self.meet_le_left(y, not_t)?);
        self.le_trans(le, included)
    }

    /// From `x & t <= y`, `x <= y + ~t`.
    fn shunt_right(&mut self, le: Theorem) -> Proved {
        let Node::Meet(x, t) = self.terms[self.bounds(&le)?.0] else {
            return Err(Failure::NoProof("expected x & t <= y"));
        };
        let not_t = self.make(Node::Complement(t));
        let (split, outside) = (self.split_by(x, t)?, self.meet_le_right(x, not_t)?);
        let both = self.le_sums(le, outside)?;
        self.equal_then_le(split, both)
    }

    /// `r & s` with the `&` removed or moved inwards, by the axioms on ε and first letters.
    fn meet_beginnings(&mut self, r: Term, s: Term) -> MaybeProved {
        if s == Term::EPSILON {
            return match (self.lacks_epsilon(r, &[])?, self.terms[r]) {
                (None, Node::Product(x, y)) => self.law(EpsilonProduct, &[x, y]).map(Some),
                (lacks, _) => Ok(lacks),
            };
        }
        let beginning = |term| match self.terms[term] {
            Node::Letter(_) => Some((term, Term::EPSILON)),
            Node::Product(a, rest) if matches!(self.terms[a], Node::Letter(_)) => Some((a, rest)),
            _ => None,
        };
        let met = match (beginning(r), beginning(s)) {
            (Some((a, x)), Some((b, y))) if a != b => self.law(OtherLetter, &[a, b, x, y])?,
            (Some((a, x)), Some((_, y))) if r != s => self.law(SameLetter, &[a, x, y])?,
            _ => return Ok(None),
        };
        let meet = self.make(Node::Meet(r, s));
        Ok(Some(self.rearrange(meet, met.left(), Modulo::Similar)?.then(met)?))
    }
}
