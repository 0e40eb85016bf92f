//! Whether a goal is reached: its chains and the facts are put end to end, and monotonicity closes a last gap.

use super::Theory;
use super::goal::Goal;
use crate::kernel::{Axiom, Equation, Theorem};
use crate::proof::rewriting::{Derived, Law, by_monotonicity};
use crate::proof::{Failure, MaybeProved, Modulo, Prover, attempt};
use crate::term::{Claim, Node, Relation, Term};

/// The steps allowed for closing one gap. Saved proofs rely on it: it may be raised, but never lowered.
const GAP_EFFORT: u64 = 600_000;

/// How far a goal is proved.
pub enum Progress {
    /// This is its proof.
    Reached(Theorem),
    /// It is an equation, and only this inclusion is left to show.
    Lacks(Claim),
    /// More is left.
    Open,
}

/// How far the chains of `goal` and `facts` prove it.
pub fn progress(
    p: &mut Prover<'_>,
    theory: &Theory,
    goal: &Goal,
    facts: &[Law],
) -> Result<Progress, Failure> {
    let claim = goal.claim;
    if claim.left == claim.right {
        let same = Derived::same(claim.left).restated(p, claim, Modulo::Ac)?;
        return Ok(same.map_or(Progress::Open, |shown| Progress::Reached(shown.theorem)));
    }
    let mut links = Vec::new();
    for shown in goal.chains().cloned().chain(facts.iter().filter_map(Law::derived)) {
        let [left, right] = normal_sides(p, shown.claim)?;
        links.extend([([left, right], shown.clone()), ([right, left], shown.turned())]);
    }
    Closer { p, theory, links }.close(claim)
}

fn normal_sides(p: &mut Prover<'_>, claim: Claim) -> Result<[Term; 2], Failure> {
    let mut normal = |side| p.normalise(side, Modulo::Ac).map(|theorem| theorem.right());
    Ok([normal(claim.left)?, normal(claim.right)?])
}

struct Closer<'c, 'a> {
    p: &'c mut Prover<'a>,
    theory: &'c Theory,
    /// All that is known, read both ways, with the normal forms of its sides.
    links: Vec<([Term; 2], Derived)>,
}

impl Closer<'_, '_> {
    fn close(&mut self, claim: Claim) -> Result<Progress, Failure> {
        let equation @ Equation { left, right } = Equation::of(self.p.terms, claim)?;
        let inclusion = equation.as_inclusion(self.p.terms).map(|(x, y)| Claim::subset(x, y));
        for reading in [claim.ascending(), Claim::equal(left, right)].into_iter().chain(inclusion) {
            if let Some(theorem) = self.route(reading)? {
                return Ok(Progress::Reached(theorem));
            }
        }
        let halves = [Claim::subset(left, right), Claim::subset(right, left)];
        let mut shown = [self.route(halves[0])?, self.route(halves[1])?];
        if claim.relation != Relation::Equal && shown.iter().any(Option::is_none) {
            let found = self.route_with_gap(claim.ascending(), |_| true)?;
            return Ok(found.map_or(Progress::Open, Progress::Reached));
        }
        // A chain of equations is on its way to the other side, and is not taken for half a proof.
        let is_inclusion = |way: &Derived| way.claim.relation != Relation::Equal;
        for (half, shown) in halves.into_iter().zip(&mut shown).filter(|x| x.1.is_none()) {
            *shown = self.route_with_gap(half, is_inclusion)?;
        }
        if shown.iter().all(Option::is_none) {
            return Ok(Progress::Open);
        }
        for (half, shown) in halves.into_iter().zip(&mut shown).filter(|x| x.1.is_none()) {
            *shown = self.evident(half)?.map(|half| half.theorem);
        }
        Ok(match shown {
            [Some(up), Some(down)] => Progress::Reached(self.p.antisymmetry(up, down)?),
            [up, _] => Progress::Lacks(halves[usize::from(up.is_some())]),
        })
    }

    /// Proves `claim` by one link or more, end to end.
    fn route(&mut self, claim: Claim) -> MaybeProved {
        let end = normal_sides(self.p, claim)?[1];
        let way = self.ways(claim)?.pop().filter(|way| way.0 == end);
        way.map(|way| Ok(way.1.fitted(self.p, claim, Modulo::Ac)?.theorem)).transpose()
    }

    /// Proves an inclusion by a way from either side that `counts`, if the rest is [evident](Closer::evident).
    fn route_with_gap(&mut self, claim: Claim, counts: impl Fn(&Derived) -> bool) -> MaybeProved {
        for claim in [claim, claim.turned()] {
            for (_, way) in self.ways(claim)?.into_iter().filter(|way| counts(&way.1)) {
                if let Some(rest) = self.evident(Claim { left: way.claim.right, ..claim })? {
                    return Ok(Some(way.then(self.p, rest)?.theorem));
                }
            }
        }
        Ok(None)
    }

    /// The normal forms to which one link or more lead from the left side of `claim`, in its direction, each with
    /// the way there. If its right side is among them, that is the last.
    fn ways(&mut self, claim: Claim) -> Result<Vec<(Term, Derived)>, Failure> {
        let (p, mut next) = (&mut *self.p, 0);
        let [start, end] = normal_sides(p, claim)?;
        let mut reached = vec![(start, Derived::same(claim.left))];
        'search: while let Some((at, so_far)) = reached.get(next).cloned() {
            for ([from, to], link) in &self.links {
                p.budget.tick()?;
                let is_usable = [Relation::Equal, claim.relation].contains(&link.claim.relation);
                if *from == at && is_usable && reached[1..].iter().all(|known| known.0 != *to) {
                    let wanted = Claim { left: so_far.claim.right, ..link.claim };
                    let link = link.clone().fitted(p, wanted, Modulo::Ac)?;
                    reached.push((*to, so_far.clone().then(p, link)?));
                    if *to == end {
                        break 'search;
                    }
                }
            }
            next += 1;
        }
        Ok(reached.split_off(1))
    }

    /// Proves an inclusion that holds by monotonicity alone, or whose larger side is `Σ*`. No course lists that bound.
    fn evident(&mut self, claim: Claim) -> MaybeProved<Derived> {
        if claim.relation == Relation::Superset {
            return Ok(self.evident(claim.turned())?.map(Derived::turned));
        }
        let (p, theory) = (&mut *self.p, self.theory);
        if p.terms[claim.right] == Node::Star(Term::ANY)
            && theory.course.is_none()
            && theory.system.has(Axiom::Universe)
        {
            let (below, top) = (p.sum_top(claim.left)?, p.law(Axiom::Universe, &[])?);
            return Ok(Some(Derived { claim, theorem: p.le_then_equal(below, top)? }));
        }
        match attempt(p.budget, GAP_EFFORT, || by_monotonicity(p, claim, theory.level())) {
            Err(Failure::Stop(stop)) => Err(stop.into()),
            // Any other failure is an axiom that the system lacks, such as those behind `R <= ~∅`.
            outcome => Ok(outcome.ok().flatten().flatten()),
        }
    }
}
