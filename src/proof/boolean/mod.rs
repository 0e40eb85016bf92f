//! Laws with variables and `&`, `~` or `Σ`: what Boolean algebra and monotonicity give.
//!
//! Letters do not decide such a law, so this is a search, and it can fail on a true one. An inclusion is taken apart
//! at the top as in Gentzen's sequent calculus, which is complete for Boolean algebra. What is left is an inclusion
//! between products and stars; see [`inside`] for those.

mod inside;
mod sequent;

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Failure, Level, Prover, attempt};
use crate::kernel::{Axiom, Equation, Theorem};
use crate::term::{LetterSet, Term};

/// The steps that one attempt may take.
const ALLOWANCE: u64 = 500_000;
/// How deep inclusions between parts may be nested, in the attempts one after another.
const DEPTHS: [u8; 3] = [1, 2, 4];

/// A theorem, with the outline of its proof for a reader.
pub struct Outline {
    /// What is proved.
    pub theorem: Theorem,
    /// The same as a reader is told it, without the units and repeats that the search left in.
    pub shown: Equation,
    /// The kind of step, as it is said after "by".
    pub reason: &'static str,
    /// What the step starts from.
    pub premises: Vec<Rc<Outline>>,
}

/// A proof, or none if the search found none.
type Found = Result<Option<Rc<Outline>>, Failure>;

fn found(theorem: Theorem, reason: &'static str, premises: Vec<Rc<Outline>>) -> Found {
    Ok(Some(Rc::new(Outline { shown: theorem.equation(), theorem, reason, premises })))
}

impl Outline {
    /// Each step once, premises first.
    pub fn steps(&self) -> Vec<&Outline> {
        let (mut seen, mut order, mut pending) =
            (FxHashSet::default(), Vec::new(), vec![(self, false)]);
        while let Some((step, opened)) = pending.pop() {
            if opened {
                order.push(step);
            } else if seen.insert(step.shown) {
                pending.push((step, true));
                pending.extend(step.premises.iter().rev().map(|premise| (&**premise, false)));
            }
        }
        order
    }
}

/// Searches for a proof of `goal`. Only if there is none for every alphabet does it rely on `alphabet`.
pub fn prove(
    p: &mut Prover<'_>,
    goal: Equation,
    alphabet: Option<&LetterSet>,
) -> Result<Rc<Outline>, Failure> {
    let budget = p.budget;
    budget.doing("searching for a proof");
    'alphabets: for alphabet in std::iter::once(None).chain(alphabet.map(Some)) {
        for depth in DEPTHS {
            let mut search = Search { p, alphabet, depth, tried: FxHashMap::default() };
            let Some(outcome) = attempt(budget, ALLOWANCE, || search.equation(goal))? else {
                continue 'alphabets;
            };
            if let Some(outline) = outcome {
                return Ok(outline);
            }
        }
    }
    Err(Failure::NoProof(if p.system.has(Axiom::MeetComm) {
        "Boolean algebra and monotonicity did not give the law"
    } else {
        "the axioms in force say nothing of & or ~"
    }))
}

struct Search<'s, 'a> {
    p: &'s mut Prover<'a>,
    alphabet: Option<&'s LetterSet>,
    /// How many more times the search may look inside products and stars.
    depth: u8,
    /// Each inclusion between normal forms that was tried: its proof, or the depth at which none was found.
    tried: FxHashMap<(Term, Term), Result<Rc<Outline>, u8>>,
}

impl Search<'_, '_> {
    fn equation(&mut self, goal: Equation) -> Found {
        if let Some(theorem) = self.p.opaquely(goal)? {
            return found(theorem, inside::PLAIN, Vec::new());
        }
        if !self.p.system.has(Axiom::MeetComm) {
            return Ok(None);
        }
        if let Some((x, y)) = goal.as_inclusion(self.p.terms) {
            let Some(outline) = self.le(x, y)? else { return Ok(None) };
            return found(outline.theorem.clone(), outline.reason, outline.premises.clone());
        }
        let Some(up) = self.le(goal.left, goal.right)? else { return Ok(None) };
        let Some(down) = self.le(goal.right, goal.left)? else { return Ok(None) };
        found(
            self.p.antisymmetry(up.theorem.clone(), down.theorem.clone())?,
            "both inclusions",
            vec![up, down],
        )
    }

    /// `x <= y`, for terms in any form.
    fn le(&mut self, x: Term, y: Term) -> Found {
        let (from, to) =
            (self.p.normalise(x, Level::Similar)?, self.p.normalise(y, Level::Similar)?);
        let key = (from.right(), to.right());
        let outline = match self.tried.get(&key) {
            Some(Ok(outline)) => outline.clone(),
            Some(&Err(depth)) if depth >= self.depth => return Ok(None),
            _ => {
                self.tried.insert(key, Err(self.depth));
                let budget = self.p.budget;
                let Some(outline) = budget.deep(|| self.sequent(key.0, key.1))? else {
                    return Ok(None);
                };
                self.tried.insert(key, Ok(outline.clone()));
                outline
            }
        };
        let theorem = self.p.equal_then_le(from, outline.theorem.clone())?;
        let theorem = self.p.le_then_equal(theorem, to.symmetry())?;
        Ok(Some(Rc::new(Outline { theorem, premises: outline.premises.clone(), ..*outline })))
    }
}
