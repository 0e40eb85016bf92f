//! Guards: a term `t & ε` is ε or ∅, according to whether `t` holds the empty word.
//!
//! The axioms cannot say "or". They say that a guard `g` commutes with everything, and then `gx = gy` is a congruence.
//! So a proof that assumes one case can be made anew with `g` before every line, where the assumption is a theorem.

use rustc_hash::FxHashMap;

use super::TOP;
use super::congruence::BAD_PATH;
use crate::kernel::Axiom::*;
use crate::kernel::{Equation, Rule, Theorem, steps};
use crate::proof::{Failure, Modulo, Proved, Prover};
use crate::term::{Node, Side, Term};

const UNGUARDED: Failure = Failure::NoProof("this step cannot be made within a case");

impl Prover<'_> {
    /// `t & ε`
    pub fn guard(&mut self, t: Term) -> Term {
        self.make(Node::Meet(t, Term::EPSILON))
    }

    /// The two cases for `t`: `t & ε = ∅` and `ε <= t`.
    pub fn epsilon_cases(&mut self, t: Term) -> [Equation; 2] {
        let lacks = Equation { left: self.guard(t), right: Term::EMPTY };
        [lacks, Equation::inclusion(self.terms, Term::EPSILON, t)]
    }

    /// From `x = y` under each of [`Prover::epsilon_cases`], `x = y` under neither.
    pub fn join_epsilon_cases(&mut self, t: Term, lacking: &Theorem, holding: &Theorem) -> Proved {
        let ([lacks, holds], not_t) = (self.epsilon_cases(t), self.make(Node::Complement(t)));
        let [yes, no] = [t, not_t].map(|t| self.guard(t));
        let (part, same) = (self.meet_le_left(t, Term::EPSILON)?, self.guard_twice(t)?);
        let unit = self.law(UnitRight, &[yes])?.then(same.symmetry())?;
        let part = self.le_scaled(Side::Left, yes, part)?;
        let held = self.law(A4, &[yes, Term::EPSILON, t])?.then(self.equal_then_le(unit, part)?)?;
        let lacked = self.opposite_guards(not_t, t)?.then(self.law_back(ZeroRight, &[no])?)?;
        let lemmas = &mut FxHashMap::default();
        let first = self.guarded_proof(t, holding, (holds, held), lemmas)?;
        let second = self.guarded_proof(not_t, lacking, (lacks, lacked), lemmas)?;
        let left = self.split_by_guard(t, holding.left())?;
        let right = self.split_by_guard(t, holding.right())?;
        Ok(left.then(self.sum(first, second)?)?.then(right.symmetry())?)
    }

    /// `rs & ε = (r & s) & ε`
    pub fn guard_of_product(&mut self, r: Term, s: Term) -> Proved {
        let (both, opened) = (self.make(Node::Meet(r, s)), self.law(EpsilonProduct, &[r, s])?);
        let (apart, guard) = (self.guards_le_meet(r, s)?, self.guard(both));
        let joined = self.rearrange(apart.right(), guard, Modulo::Similar)?;
        let (down, same) = (self.le_then_equal(apart, joined)?, self.le_refl(Term::EPSILON)?);
        let (first, second) = (self.meet_le_left(r, s)?, self.meet_le_right(r, s)?);
        let (first, second) = (self.le_meets(first, same.clone())?, self.le_meets(second, same)?);
        let (up, twice) = (self.le_product(first, second)?, self.guard_twice(both)?);
        let up = self.equal_then_le(twice.symmetry(), up)?;
        Ok(opened.then(self.antisymmetry(down, up)?)?)
    }

    /// `Σ & ε = ∅`, by rule R: with `g` for that guard, `Σ*g` solves `X = ΣX + ∅`.
    pub fn any_lacks_epsilon(&mut self) -> Proved {
        let (guard, star) = (self.guard(Term::ANY), self.make(Node::Star(Term::ANY)));
        let part = self.meet_le_left(Term::ANY, Term::EPSILON)?;
        let (part, twice) =
            (self.le_scaled(Side::Right, guard, part)?, self.guard_twice(Term::ANY)?);
        let part = self.equal_then_le(twice.symmetry(), part)?;
        let (up, x) =
            (self.le_scaled(Side::Left, star, part)?, self.make(Node::Product(star, guard)));
        let looped = self.make(Node::Product(Term::ANY, x));
        let mut plain = |x, y| {
            let goal = Equation::inclusion(self.terms, x, y);
            self.prove_on_atoms(goal)?.ok_or(Failure::FALSE)
        };
        let (turned, down, least) =
            (plain(up.right(), looped)?, plain(looped, x)?, plain(guard, x)?);
        let up = self.le_trans(up, turned)?;
        let closed = self.antisymmetry(up, down)?.then(self.law_back(A9, &[looped])?)?;
        let nothing = self.arden(closed, Side::Left, &[])?.then(self.law(ZeroRight, &[star])?)?;
        let least = self.le_then_equal(least, nothing)?;
        self.empty_of_le(least)
    }

    /// `(t & ε)x <= x`
    fn guarded_le(&mut self, t: Term, x: Term) -> Proved {
        let small = self.meet_le_right(t, Term::EPSILON)?;
        let (scaled, unit) = (self.le_scaled(Side::Right, x, small)?, self.law(A7, &[x])?);
        self.le_then_equal(scaled, unit)
    }

    /// `(r & ε)(s & ε) <= (r & ε) & (s & ε)`
    fn guards_le_meet(&mut self, r: Term, s: Term) -> Proved {
        let [g, h] = [r, s].map(|t| self.guard(t));
        let (swapped, first) = (self.law(EpsilonComm, &[r, h])?, self.guarded_le(s, g)?);
        let (first, second) = (self.equal_then_le(swapped, first)?, self.guarded_le(r, h)?);
        self.le_meet(first, second)
    }

    /// `(r & ε)(s & ε) = ∅`, where one of `r` and `s` is the complement of the other.
    fn opposite_guards(&mut self, r: Term, s: Term) -> Proved {
        let [first, second] = [r, s].map(|t| self.meet_le_left(t, Term::EPSILON));
        let (meet, both) = (self.guards_le_meet(r, s)?, self.le_meets(first?, second?)?);
        let (both, nothing) = (self.le_trans(meet, both)?, self.contradiction(r, s)?);
        let nothing = self.le_then_equal(both, nothing)?;
        self.empty_of_le(nothing)
    }

    /// `x = (t & ε)x + (~t & ε)x`
    fn split_by_guard(&mut self, t: Term, x: Term) -> Proved {
        let not_t = self.make(Node::Complement(t));
        let [yes, no] = [t, not_t].map(|t| self.law(MeetComm, &[Term::EPSILON, t]));
        let (yes, no) = (yes?, no?);
        let opened = self.law(A5, &[yes.right(), no.right(), x])?;
        let unit = self.split_by(Term::EPSILON, t)?.then(self.sum(yes, no)?)?;
        Ok(self.law_back(A7, &[x])?.then(self.product(unit, x)?)?.then(opened)?)
    }

    /// `(t & ε)(t & ε) = t & ε`
    fn guard_twice(&mut self, t: Term) -> Proved {
        let (guard, not_t) = (self.guard(t), self.make(Node::Complement(t)));
        let (split, nothing) = (self.split_by_guard(t, guard)?, self.opposite_guards(not_t, t)?);
        let twice = self.make(Node::Product(guard, guard));
        Ok(self.then_at(split, &[1], nothing)?.then(self.law(A9, &[twice])?)?.symmetry())
    }

    /// `gx = x & g~∅`, where `g` is `t & ε`.
    fn guarded_as_meet(&mut self, t: Term, x: Term) -> Proved {
        let (not_t, top) = (self.make(Node::Complement(t)), self.make(TOP));
        let ([yes, no], all) = ([t, not_t].map(|t| self.guard(t)), self.sum_top(x)?);
        let (small, all) = (self.guarded_le(t, x)?, self.le_scaled(Side::Left, yes, all)?);
        let (region, up) = (all.right(), self.le_meet(small, all)?);
        let (first, second) = (self.meet_le_left(x, region)?, self.meet_le_right(x, region)?);
        let (first, second) =
            (self.le_scaled(Side::Left, yes, first)?, self.le_scaled(Side::Left, no, second)?);
        let opposed = self.opposite_guards(not_t, t)?;
        let nothing = self.law(A2, &[no, yes, top])?.then(self.product(opposed, top)?)?;
        let nothing = nothing.then(self.law(A8, &[top])?)?;
        let (kept, second) =
            (self.law(A9, &[first.right()])?, self.le_then_equal(second, nothing)?);
        let (split, both) = (self.split_by_guard(t, up.right())?, self.le_sums(first, second)?);
        let both = self.le_then_equal(both, kept)?;
        let down = self.equal_then_le(split, both)?;
        self.antisymmetry(up, down)
    }

    /// `g(ax) = a(gx)` or `g(xa) = (gx)a`, with `a` on `side`, where `g` is `t & ε`.
    fn guard_past(&mut self, t: Term, side: Side, a: Term, x: Term) -> Proved {
        let guard = self.guard(t);
        if side == Side::Right {
            return self.law(A2, &[guard, x, a]);
        }
        let swapped = self.law(EpsilonComm, &[t, a])?;
        let moved = self.law(A2, &[guard, a, x])?.then(self.product(swapped, x)?)?;
        Ok(moved.then(self.law_back(A2, &[a, guard, x])?)?)
    }

    /// `g · term`, where `g` is `t & ε`, in terms of `gx` for the operands `x`.
    fn guard_inwards(&mut self, t: Term, term: Term) -> Proved {
        let (guard, top) = (self.guard(t), self.make(TOP));
        let region = self.make(Node::Product(guard, top));
        match self.terms[term] {
            Node::Sum(x, y) => self.law(A4, &[guard, x, y]),
            Node::Product(x, y) => {
                let (twice, inner) = (self.guard_twice(t)?, self.guard_past(t, Side::Left, x, y)?);
                let guarded = self.make(Node::Product(guard, y));
                let doubled = self.product(twice.symmetry(), term)?;
                let doubled = doubled.then(self.law_back(A2, &[guard, guard, term])?)?;
                Ok(self.then_at(doubled, &[1], inner)?.then(self.law(A2, &[guard, x, guarded])?)?)
            }
            Node::Meet(x, y) => {
                let [whole, x, y] = [term, x, y].map(|part| self.guarded_as_meet(t, part));
                let (whole, parts) = (whole?, self.meet(x?, y?)?);
                let same = self.rearrange(whole.right(), parts.right(), Modulo::Similar)?;
                Ok(whole.then(same)?.then(parts.symmetry())?)
            }
            Node::Complement(x) => {
                let (whole, inner) = (self.guarded_as_meet(t, term)?, self.guarded_as_meet(t, x)?);
                let (within, same) = (self.complement_within(x, region)?, inner.symmetry());
                self.then_at(whole.then(within)?, &[1, 0], same)
            }
            Node::Star(x) => self.guarded_star(t, x),
            _ => Err(UNGUARDED),
        }
    }

    /// `gx* = g(gx)*`, where `g` is `t & ε`.
    fn guarded_star(&mut self, t: Term, x: Term) -> Proved {
        let (guard, small) = (self.guard(t), self.guarded_le(t, x)?);
        let (body, down) = (self.bounds(&small)?.0, self.le_star(small)?);
        let (star, down) = (self.bounds(&down)?.0, self.le_scaled(Side::Left, guard, down)?);
        let (base, closed) = (self.epsilon_le_star(body)?, self.star_closed(body, Side::Right)?);
        let (base, closed) =
            (self.le_times(guard, base)?, self.le_scaled(Side::Left, guard, closed)?);
        // (g(gx)*)x = g((gx)*x) = (g(gx)*)(gx) = g((gx)*(gx))
        let step = self.make(Node::Product(star, x));
        let moved = self.law_back(A2, &[guard, star, x])?.then(self.guard_inwards(t, step)?)?;
        let moved = moved.then(self.law_back(A2, &[guard, star, body])?)?;
        let step = self.equal_then_le(moved, closed)?;
        let both = self.sum_le(base, step)?;
        let up = self.induction(both, Side::Right)?;
        self.antisymmetry(up, down)
    }

    /// [`Prover::guard_inwards`], as an instance of a lemma that is proved once for each operator.
    fn guard_inwards_by_lemma(&mut self, t: Term, term: Term, lemmas: &mut Lemmas) -> Proved {
        let [r, s, tested] = ["R", "S", "T"].map(|name| self.terms.variable(name));
        let (node, mut unused) = (self.terms[term], [r, s].into_iter());
        let shape = self.make(node.map(|operand| unused.next().unwrap_or(operand)));
        let lemma =
            lemmas.get(&shape).cloned().map_or_else(|| self.guard_inwards(tested, shape), Ok)?;
        lemmas.insert(shape, lemma.clone());
        let values: Vec<_> = [r, s].into_iter().zip(node.operands()).chain([(tested, t)]).collect();
        Ok(lemma.instantiate(self.terms, &values)?)
    }

    /// From `x = y`, `gx = gy`, where `g` is `t & ε`. `case` is a hypothesis that this drops, with its guarded form.
    fn guarded_proof(
        &mut self,
        t: Term,
        root: &Theorem,
        case: (Equation, Theorem),
        lemmas: &mut Lemmas,
    ) -> Proved {
        let (guard, assumes) =
            (self.guard(t), |step: &Theorem| step.hypotheses().contains(&case.0));
        let mut done: FxHashMap<_, Theorem> = FxHashMap::default();
        for step in steps(root, assumes) {
            self.budget.spend(4)?;
            let premise = |step: &Theorem| done[&step.identity()].clone();
            let guarded = match step.rule() {
                _ if !assumes(step) => self.product(guard, step.clone())?,
                Rule::Hypothesis => case.1.clone(),
                Rule::Symmetry(before) => premise(before).symmetry(),
                Rule::Transitivity([first, second]) => premise(first).then(premise(second))?,
                Rule::Congruence([first, second], _) => {
                    let inner = match self.terms[step.left()] {
                        Node::Star(_) => {
                            self.star(premise(first)).and_then(|x| self.product(guard, x))
                        }
                        Node::Complement(_) => {
                            let top = self.make(TOP);
                            let region = self.make(Node::Product(guard, top));
                            self.complement(premise(first)).and_then(|x| self.meet(region, x))
                        }
                        node @ (Node::Sum(..) | Node::Product(..) | Node::Meet(..)) => {
                            self.binary(node, premise(first), premise(second))
                        }
                        _ => Err(UNGUARDED),
                    }?;
                    let before = self.guard_inwards_by_lemma(t, step.left(), lemmas)?;
                    let after = self.guard_inwards_by_lemma(t, step.right(), lemmas)?;
                    before.then(inner)?.then(after.symmetry())?
                }
                Rule::Arden(side, premises) if premises.len() == 1 => {
                    let (looped, b) = self.terms.as_sum(premises[0].right()).ok_or(BAD_PATH)?;
                    let (a, x) = self.terms.unscaled(*side, looped).ok_or(BAD_PATH)?;
                    let opened = premise(&premises[0]).then(self.law(A4, &[guard, looped, b])?)?;
                    let (moved, star) =
                        (self.guard_past(t, *side, a, x)?, self.make(Node::Star(a)));
                    let solved =
                        self.then_at(opened, &[0], moved)?.arden(self.terms, *side, None)?;
                    solved.then(self.guard_past(t, *side, star, b)?.symmetry())?
                }
                _ => return Err(UNGUARDED),
            };
            done.insert(step.identity(), guarded);
        }
        Ok(done[&root.identity()].clone())
    }
}

/// [`Prover::guard_inwards`] on variables, by the term that it is about.
type Lemmas = FxHashMap<Term, Theorem>;
