//! Rule R (Havel 1969, 7.3) and Kozen's induction (1994), each in every system that can derive it.

use crate::kernel::Axiom::{self, *};
use crate::kernel::{Equation, Refusal, Theorem};
use crate::proof::{Failure, MaybeProved, Modulo, Proved, Prover, complete};
use crate::term::{Node, Side, Term, Terms};

const NOT_CLOSED: Refusal = Refusal::Shape("induction needs B + AX <= X or B + XA <= X");

/// `A`, `B` and `X`, if `premise` is `B + AX <= X` with `A` on `side`.
pub fn induction_parts(terms: &Terms, side: Side, premise: Equation) -> Option<[Term; 3]> {
    let (smaller, x) = premise.as_inclusion(terms)?;
    let (b, looped) = terms.as_sum(smaller)?;
    terms.unscaled(side, looped).filter(|factors| factors.1 == x).map(|(a, _)| [a, b, x])
}

impl Prover<'_> {
    /// Rule R: from `X = AX + B`, `X = A*B`, and its mirror image. `facts` may say of variables that they lack ε.
    ///
    /// In a system without this rule, this works only if `theorem` has no hypotheses. The conclusion is then a plain
    /// identity, and is proved as any other is.
    pub fn arden(&mut self, theorem: Theorem, side: Side, facts: &[Theorem]) -> Proved {
        let solved = match theorem.clone().arden(self.terms, side, None) {
            Err(Refusal::Coefficient(a)) => {
                let lacks = self.lacks_epsilon(a, facts)?.ok_or(Refusal::Coefficient(a))?;
                theorem.arden(self.terms, side, Some(lacks))?
            }
            other => other?,
        };
        self.within_system(solved, Axiom::arden(side))
    }

    /// Rule R for a system: the left sides of the first row are equal, as the two columns satisfy the same equations.
    pub(in crate::proof) fn arden_system(&mut self, side: Side, rows: Vec<[Theorem; 2]>) -> Proved {
        let solved = Theorem::system(self.terms, side, rows)?;
        self.within_system(solved, Axiom::arden(side))
    }

    /// `theorem`, whose last step is `rule`, if the system has that rule; otherwise a proof of it that does without.
    fn within_system(&mut self, theorem: Theorem, rule: Axiom) -> Proved {
        if self.system.has(rule) {
            return Ok(theorem);
        }
        if !theorem.hypotheses().is_empty() || self.is_boolean_law(theorem.equation()) {
            return Err(Failure::Missing(rule));
        }
        Ok(complete::prove(self, theorem.equation(), None)?.theorem)
    }

    /// Closes `goal`, which is `X = A*B` or `X = BA*` either way round, by rule R from `given`, if that is the
    /// equation for `X` up to the star-free laws.
    pub fn arden_for(&mut self, given: Theorem, goal: Equation, facts: &[Theorem]) -> MaybeProved {
        let mut failure = None;
        let Equation { left, right } = goal;
        for (x, solution, turned) in [(left, right, false), (right, left, true)] {
            for side in [Side::Left, Side::Right] {
                let Some((a, b)) = self.star_at(solution, side)? else { continue };
                let looped = self.terms.scaled(side, a, x);
                let wanted = Equation { left: x, right: self.make(Node::Sum(looped, b)) };
                let mut restate = |level| self.either_way(&given, wanted, level).transpose();
                let restated = restate(Modulo::Similar).or_else(|| restate(Modulo::Semiring));
                let Some(looped) = restated.transpose()? else { continue };
                match self.arden(looped, side, facts) {
                    Ok(solved) => {
                        let solved = if turned { solved.symmetry() } else { solved };
                        return self.fit(solved, goal, Modulo::Similar).map(Some);
                    }
                    Err(stop @ Failure::Stop(_)) => return Err(stop),
                    Err(other) => failure = failure.or(Some(other)),
                }
            }
        }
        failure.map_or(Ok(None), Err)
    }

    /// [`Prover::restate`] on `given`, or else on its converse.
    fn either_way(&mut self, given: &Theorem, wanted: Equation, level: Modulo) -> MaybeProved {
        match self.restate(given.clone(), wanted, level)? {
            None => self.restate(given.clone().symmetry(), wanted, level),
            restated => Ok(restated),
        }
    }

    /// `A` and `B`, if `term` is a product with `A*` on `side` of `B`.
    fn star_at(&mut self, term: Term, side: Side) -> MaybeProved<(Term, Term)> {
        let normal = self.normalise(term, Modulo::Similar)?.right();
        for candidate in [term, normal] {
            let mut factors = self.factors(candidate)?;
            let outermost = factors.remove(if side == Side::Left { 0 } else { factors.len() - 1 });
            if let Node::Star(a) = self.terms[outermost] {
                return Ok(Some((a, self.terms.product(factors))));
            }
        }
        Ok(None)
    }

    /// `term & ε = ∅`, if that follows from the letters in `term`, and from `facts` of that form or that bound a variable.
    pub fn lacks_epsilon(&mut self, term: Term, facts: &[Theorem]) -> MaybeProved {
        let left = self.make(Node::Meet(term, Term::EPSILON));
        let wanted = Equation { left, right: Term::EMPTY };
        for fact in facts {
            if let Some(restated) = self.either_way(fact, wanted, Modulo::Similar)? {
                return Ok(Some(restated));
            }
        }
        if !self.system.has(EpsilonProduct) || self.terms.nullable(term) == Some(true) {
            return Ok(None);
        }
        let node = self.terms[term];
        let mut so_far = match node {
            Node::Empty => Theorem::reflexivity(left),
            Node::Letter(_) => {
                let apart = self.law(EpsilonLetter, &[term, Term::EPSILON])?;
                return self.restate(apart, wanted, Modulo::Similar);
            }
            Node::Sum(x, y) => self.meet_distrib_right(x, y, Term::EPSILON)?,
            Node::Product(x, y) => self.law(EpsilonProduct, &[x, y])?,
            Node::Meet(x, y) => {
                let [a, b] = [x, y].map(|part| self.make(Node::Meet(part, Term::EPSILON)));
                let both = self.make(Node::Meet(a, b));
                self.rearrange(left, both, Modulo::Similar)?
            }
            Node::Plus(_) | Node::Power(..) | Node::Difference(..) => {
                let unfolded = Theorem::definition(self.terms, term)?;
                let inner = self.deep(|p| p.lacks_epsilon(unfolded.right(), facts))?;
                let unfolded = self.meet(unfolded, Term::EPSILON)?;
                return Ok(inner.map(|inner| unfolded.then(inner)).transpose()?);
            }
            Node::Variable(_) => return self.bounded_without_epsilon(term, facts),
            _ => return Ok(None),
        };
        for (index, part) in node.operands().enumerate() {
            if let Some(lacks) = self.deep(|p| p.lacks_epsilon(part, facts))? {
                so_far = self.then_at(so_far, &[index], lacks)?;
                if !matches!(node, Node::Sum(..)) {
                    break;
                }
            }
        }
        self.restate(so_far, wanted, Modulo::Similar)
    }

    /// `variable & ε = ∅`, if one of `facts` says that it equals, or lies in, a term that lacks ε.
    fn bounded_without_epsilon(&mut self, variable: Term, facts: &[Theorem]) -> MaybeProved {
        let is_empty = |fact: &&Theorem| [fact.left(), fact.right()].contains(&Term::EMPTY);
        let empties: Vec<Theorem> = facts.iter().filter(is_empty).cloned().collect();
        for fact in facts {
            let within = match fact.equation().as_inclusion(self.terms) {
                Some((smaller, _)) if smaller == variable => fact.clone(),
                _ if fact.left() == variable => self.le_of_equal(fact.clone())?,
                _ if fact.right() == variable => self.le_of_equal(fact.clone().symmetry())?,
                _ => continue,
            };
            let others = if is_empty(&fact) { &[] } else { &empties[..] };
            let bound = self.bounds(&within)?.1;
            let lacks = match self.deep(|p| p.lacks_epsilon(bound, others))? {
                Some(lacks) => lacks,
                None if self.terms.nullable(bound) == Some(false) => {
                    let left = self.make(Node::Meet(bound, Term::EPSILON));
                    match self.auto_as_law(Equation { left, right: Term::EMPTY }, None) {
                        Err(Failure::NoProof(_)) => continue,
                        outcome => outcome?,
                    }
                }
                None => continue,
            };
            let unit = self.le_refl(Term::EPSILON)?;
            let below = self.le_meets(within, unit)?;
            let below = self.le_then_equal(below, lacks)?;
            let left = self.make(Node::Meet(variable, Term::EPSILON));
            return self.restate(below, Equation { left, right: Term::EMPTY }, Modulo::Similar);
        }
        Ok(None)
    }

    /// Kozen's induction: from `B + AX <= X`, `A*B <= X`, and its mirror image.
    ///
    /// Where it has to be derived, that is done under its premise as the only hypothesis, which is then discharged. By
    /// this shape [`holds_in`](crate::proof::holds_in) knows it for a rule of Kleene algebra.
    pub fn induction(&mut self, theorem: Theorem, side: Side) -> Proved {
        let direct = theorem.clone().induction(self.terms, side)?;
        if self.system.has(Axiom::induction(side)) {
            return Ok(direct);
        }
        let parts = induction_parts(self.terms, side, theorem.equation()).ok_or(NOT_CLOSED)?;
        let lacks_epsilon = self.terms.nullable(parts[0]) == Some(false);
        let rule = if !self.system.has(Axiom::arden(side)) {
            return self.within_system(direct, Axiom::induction(side));
        } else if lacks_epsilon {
            // The rule on variables would bring in the axioms of `&` and `~`, which this coefficient does not need.
            self.induction_by_arden(side, parts)?
        } else if self.system.has(SumComplement) {
            let variables = ["R", "S", "T"].map(|name| self.terms.variable(name));
            let known = self.memo.inductions[side as usize].clone();
            let rule = known.map_or_else(|| self.induction_by_arden(side, variables), Ok)?;
            self.memo.inductions[side as usize] = Some(rule.clone());
            rule.instantiate(self.terms, &Vec::from_iter(variables.into_iter().zip(parts)))?
        } else {
            return self.within_system(direct, Axiom::induction(side));
        };
        Ok(rule.discharge(theorem))
    }

    /// `A*B <= X` under the hypothesis `B + AX <= X`, or its mirror image.
    fn induction_by_arden(&mut self, side: Side, [a, b, x]: [Term; 3]) -> Proved {
        let looped = self.terms.scaled(side, a, x);
        let (base, step) = (self.le_sum_left(b, looped)?, self.le_sum_right(b, looped)?);
        let closed = Theorem::assume(Equation::inclusion(self.terms, base.right(), x));
        let (base, step) = (self.le_trans(base, closed.clone())?, self.le_trans(step, closed)?);
        // With A' = A - ε, the step is X = A'X + X, so X = A'*X = A*X by rule R.
        let (part, same_star) = self.without_epsilon(a)?;
        let part = self.le_scaled(side.other(), x, part)?;
        let closed = self.le_trans(part, step)?.symmetry().arden(self.terms, side, None)?;
        let closed =
            self.then_at(closed, &[usize::from(side == Side::Right)], same_star.symmetry())?;
        let star = self.make(Node::Star(a));
        let scaled = self.le_scaled(side, star, base)?;
        self.le_then_equal(scaled, closed.symmetry())
    }

    /// `A' <= A` and `A* = A'*`, for an `A'` that the kernel can see to lack ε: `A` itself, or else `A & ~ε`.
    fn without_epsilon(&mut self, a: Term) -> Proved<(Theorem, Theorem)> {
        if self.terms.nullable(a) == Some(false) {
            return Ok((self.le_refl(a)?, Theorem::reflexivity(self.make(Node::Star(a)))));
        }
        let not_epsilon = self.make(Node::Complement(Term::EPSILON));
        let split = self.split_by(a, Term::EPSILON)?;
        let (unit, rest) = self.terms.as_sum(split.right()).ok_or(NOT_CLOSED)?;
        let small = self.meet_le_right(a, Term::EPSILON)?;
        let absorbed = self.law(A3, &[Term::EPSILON, unit])?.then(small)?;
        let optional =
            self.sum(Term::EPSILON, split)?.then(self.law(A1, &[Term::EPSILON, unit, rest])?)?;
        let optional = self.then_at(optional, &[0], absorbed)?;
        let same_star =
            self.law(A11, &[a])?.then(self.star(optional)?)?.then(self.law_back(A11, &[rest])?)?;
        Ok((self.meet_le_left(a, not_epsilon)?, same_star))
    }

    /// From `ε <= X` and `AX <= X` (or `XA <= X`, with `A` on `side`), `A* <= X`.
    pub fn star_le(&mut self, base: Theorem, step: Theorem, side: Side) -> Proved {
        let (a, _) = self.scaled_bound(side, &step)?;
        let both = self.sum_le(base, step)?;
        let (least, star) = (self.induction(both, side)?, self.make(Node::Star(a)));
        let unit = self.law_back(if side == Side::Left { UnitRight } else { A7 }, &[star])?;
        self.equal_then_le(unit, least)
    }
}
