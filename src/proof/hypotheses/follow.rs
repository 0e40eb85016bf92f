//! Having the kernel follow plans, with the atoms back in place of the letters, and writing them as chains.

use rustc_hash::FxHashMap;

use super::argument::{Chain, Known, Link, Reason, Role};
use super::moves::{Induction, Rule};
use super::plan::{HOLE, Plan, PlannedInduction, Round};
use crate::kernel::{Equation, Theorem};
use crate::proof::atoms::Atoms;
use crate::proof::rewriting::by_monotonicity;
use crate::proof::{Failure, MaybeProved, Modulo, Proved, Prover};
use crate::term::{Claim, Features, Node, Relation, Term};

/// The chain and the theorem for `claim`. `plans` has each of its inclusions with its plan, or one that is an equation.
pub fn follow(
    p: &mut Prover<'_>,
    known: &mut Known,
    atoms: Atoms,
    inductions: Vec<PlannedInduction>,
    claim: Claim,
    plans: Vec<([Term; 2], Plan)>,
) -> Proved<(Chain, Theorem)> {
    let mut follower = Follower { p, known, atoms, inductions: FxHashMap::default() };
    inductions.into_iter().try_for_each(|planned| follower.induction(planned))?;
    follower.claim(claim, plans)
}

struct Follower<'f, 'a> {
    p: &'f mut Prover<'a>,
    known: &'f mut Known,
    atoms: Atoms,
    /// For each induction, how it is cited and the proof of its conclusion.
    inductions: FxHashMap<Induction, (Reason, Theorem)>,
}

impl Follower<'_, '_> {
    fn claim(&mut self, claim: Claim, plans: Vec<([Term; 2], Plan)>) -> Proved<(Chain, Theorem)> {
        let (first, plan) = &plans[0];
        let (mut links, mut theorem) =
            (self.links(plan, first[1]), self.theorem(*first, plan, false)?);
        if claim.relation != Relation::Equal {
            return Ok((Chain { claim, links }, theorem));
        }
        let back = [first[1], first[0]];
        let mut start = first[0];
        let converse = match plans.get(1) {
            None => self.theorem(back, plan, true)?,
            Some((_, second)) => {
                // `qed` supplies an inclusion that holds by monotonicity.
                if self.is_evident(*first)? {
                    (links, start) = (self.links(second, back[1]), back[0]);
                } else if !self.is_evident(back)? {
                    links.extend(self.links(second, back[1]));
                }
                self.theorem(back, second, false)?
            }
        };
        theorem = match first[0] == claim.left {
            true => self.p.antisymmetry(theorem, converse)?,
            false => self.p.antisymmetry(converse, theorem)?,
        };
        let claim = if start == claim.left { claim } else { claim.turned() };
        Ok((Chain { claim, links }, theorem))
    }

    fn is_evident(&mut self, [smaller, larger]: [Term; 2]) -> Proved<bool> {
        let claim = Claim::subset(smaller, larger);
        Ok(!claim.has(self.p.terms, Features::BOOLEAN)
            && by_monotonicity(self.p, claim, Modulo::Similar)?.is_some())
    }

    /// Adds the premise of an induction as a lemma, and draws the conclusion.
    fn induction(&mut self, planned: PlannedInduction) -> Proved<()> {
        let ([a, b, x], side) =
            (planned.parts.map(|part| self.restored(part)), planned.induction.side);
        let smaller = self.restored(planned.premise);
        let theorem = self.theorem([smaller, x], &planned.plan, false)?;
        let chain = Chain { claim: Claim::subset(smaller, x), links: self.links(&planned.plan, x) };
        let place = self.known.add(self.p, Role::Invariant, chain, theorem.clone())?;
        let product = self.p.terms.scaled(side, a, x);
        let exact = self.p.make(Node::Sum(b, product));
        let regrouped = self.identity(exact, smaller)?;
        let premise = self.p.le_trans(regrouped, theorem)?;
        let theorem = self.p.induction(premise, side)?;
        let least = self.p.tidy(self.p.bounds(&theorem)?.0, Modulo::Similar)?.right();
        let reason = Reason::Induction(side, place, Claim::subset(least, x));
        self.inductions.insert(planned.induction, (reason, theorem));
        Ok(())
    }

    /// The links of `plan`, which ends in `larger`.
    fn links(&mut self, plan: &Plan, larger: Term) -> Vec<Link> {
        let identity = |relation, to| Link { relation, to, reason: Reason::Identity };
        let mut links = Vec::new();
        for round in &plan.rounds {
            links.extend(round.before.map(|to| identity(round.relation, self.restored(to))));
            let (is_equation, reason) = match round.rule {
                Rule::Fact(fact) => (fact.is_equation, Reason::Cited(vec![fact.source])),
                Rule::Induction(x) => (false, self.inductions[&x].0.clone()),
            };
            let relation = if is_equation { Relation::Equal } else { Relation::Subset };
            links.push(Link { relation, to: self.restored(round.after), reason });
        }
        match (plan.last, links.last_mut()) {
            (None, Some(last)) => last.to = larger,
            (relation, _) => links.push(identity(relation.unwrap_or(Relation::Equal), larger)),
        }
        links
    }

    /// `smaller <= larger` by `plan`, or by the plan read backwards.
    fn theorem(&mut self, [smaller, larger]: [Term; 2], plan: &Plan, is_backward: bool) -> Proved {
        let mut rounds: Vec<&Round> = plan.rounds.iter().collect();
        if is_backward {
            rounds.reverse();
        }
        let mut so_far = self.p.le_refl(smaller)?;
        for round in rounds {
            let used = match round.rule {
                Rule::Induction(induction) => self.inductions[&induction].1.clone(),
                Rule::Fact(fact) => {
                    let own = self.known.theorems[fact.source].theorem.clone();
                    match (fact.is_equation, fact.is_turned != is_backward) {
                        (false, _) => own,
                        (true, false) => self.p.le_of_equal(own)?,
                        (true, true) => self.p.le_of_equal(own.symmetry())?,
                    }
                }
            };
            let step = self.lifted(round.context, &used)?;
            let gap = self.identity(so_far.right(), self.p.bounds(&step)?.0)?;
            so_far = self.p.le_trans(so_far, gap)?;
            so_far = self.p.le_trans(so_far, step)?;
        }
        let gap = self.identity(so_far.right(), larger)?;
        self.p.le_trans(so_far, gap)
    }

    /// From `x <= y`, `context[x] <= context[y]`.
    fn lifted(&mut self, context: Term, used: &Theorem) -> Proved {
        if context == HOLE {
            return Ok(used.clone());
        }
        // The hole is written `Σ`, so a part without that feature has no hole.
        if !self.p.terms.has(context, Features::ANY) {
            let same = self.restored(context);
            return self.p.le_refl(same);
        }
        let (node, budget) = (self.p.terms[context], self.p.budget);
        let parts = node.operands().map(|part| budget.deep(|| self.lifted(part, used)));
        let parts = parts.collect::<Proved<Vec<_>>>()?;
        self.p.le_compound(node, &parts)
    }

    /// `x <= y`, where that needs no hypothesis.
    fn identity(&mut self, x: Term, y: Term) -> Proved {
        let proved: MaybeProved = match self.p.equal(x, y, Modulo::Similar)? {
            Some(equal) => self.p.le_of_equal(equal).map(Some),
            None => {
                let goal = Equation::inclusion(self.p.terms, x, y);
                self.p.prove_on_atoms(goal)
            }
        };
        proved?.ok_or(Failure::NoProof("a step that was taken for an identity is none"))
    }

    fn restored(&mut self, term: Term) -> Term {
        self.p.terms.substitute(term, &self.atoms.values)
    }
}
