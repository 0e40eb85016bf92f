//! The order of the methods. A proof by induction alone is preferred, as it holds in every Kleene algebra. Then comes
//! rule R, on as many linear systems as the hypotheses have.

use super::argument::{Argument, Chain, Known, Link, Reason};
use super::attempts::{self, Depth, Extent};
use super::greatest::upper_bounds;
use super::linear::Solved;
use crate::kernel::{Equation, Theorem};
use crate::proof::rewriting::Derived;
use crate::proof::{Failure, MaybeProved, Modulo, Proved, Prover};
use crate::term::{Claim, LetterSet, Term};

/// What was tried in vain.
#[derive(Clone, Default)]
pub struct Effort {
    /// What the search looked at.
    pub extent: Extent,
    /// The value of each unknown that a linear system fixes.
    pub solution: Vec<(Term, Term)>,
}

/// Proves `claim` from `facts`, whose variables are fixed.
pub fn prove(
    p: &mut Prover<'_>,
    facts: Vec<Derived>,
    claim: Claim,
    alphabet: Option<&LetterSet>,
    depth: Depth,
) -> Proved<Result<Argument, Effort>> {
    let (all, known) =
        (Vec::from_iter(0..facts.len()), Known { theorems: facts, lemmas: Vec::new() });
    let mut strategy = Strategy { known, alphabet, depth, effort: Effort::default() };
    Ok(match strategy.prove(p, &all, claim.ascending())? {
        Some((main, theorem)) => Ok(strategy.known.conclude(p, main, theorem)?),
        None => Err(strategy.effort),
    })
}

type Shown = MaybeProved<(Chain, Theorem)>;

struct Strategy<'s> {
    known: Known,
    alphabet: Option<&'s LetterSet>,
    depth: Depth,
    effort: Effort,
}

impl Strategy<'_> {
    /// Proves `claim` from what is known at the places `usable`.
    fn prove(&mut self, p: &mut Prover<'_>, usable: &[usize], claim: Claim) -> Shown {
        let Some(mut solved) = Solved::of(p, &mut self.known, usable)? else {
            return self.without_a_system(p, usable, claim);
        };
        if let found @ Some(_) = self.search(p, usable, claim, Depth::Glance)? {
            return Ok(found);
        }
        if let Some(place) = self.known.place_of(p, claim)? {
            let shown = self.known.theorems[place].clone().fitted(p, claim, Modulo::Similar)?;
            return Ok(Some((in_one_step(claim, Reason::Cited(vec![place])), shown.theorem)));
        }
        let values = solved.values();
        for (_, value) in &mut self.effort.solution {
            *value = p.terms.substitute(*value, &values);
        }
        self.effort.solution.extend(values);
        let (others, instance) =
            (solved.other_facts(p, &mut self.known, usable)?, solved.instance(p, claim)?);
        let inner = p.deep(|p| self.prove(p, &others, instance))?;
        inner.map(|inner| solved.around(p, claim, inner)).transpose()
    }

    fn without_a_system(&mut self, p: &mut Prover<'_>, usable: &[usize], claim: Claim) -> Shown {
        let bounds = upper_bounds(p, &mut self.known, usable)?;
        if !bounds.is_empty()
            && let found @ Some(_) = self.search(p, usable, claim, Depth::Glance)?
        {
            return Ok(found);
        }
        let found = self.search(p, &[usable, &bounds].concat(), claim, self.depth)?;
        if found.is_some() || self.effort.solution.is_empty() {
            return Ok(found);
        }
        // With the values put in, it may be true by itself. Unlike the search, this looks into `&` and `~`.
        let goal = Equation::of(p.terms, claim)?;
        match p.auto_as_law(goal, self.alphabet) {
            Ok(theorem) => Ok(Some((in_one_step(claim, Reason::Identity), theorem))),
            Err(Failure::NoProof(_)) => Ok(None),
            Err(failure) => Err(failure),
        }
    }

    fn search(
        &mut self,
        p: &mut Prover<'_>,
        usable: &[usize],
        claim: Claim,
        depth: Depth,
    ) -> Shown {
        let outcome = attempts::prove(p, &mut self.known, usable, claim, depth)?;
        Ok(outcome.map_err(|extent| self.effort.extent = extent).ok())
    }
}

fn in_one_step(claim: Claim, reason: Reason) -> Chain {
    Chain { claim, links: vec![Link { relation: claim.relation, to: claim.right, reason }] }
}
