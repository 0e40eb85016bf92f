//! The top of the search: iterative deepening, and the table of the inclusions tried so far.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::outline::{MaybeOutline, Outline, PLAIN, found};
use crate::kernel::{Axiom, Equation, Theorem};
use crate::proof::{Failure, Modulo, Prover, attempt};
use crate::term::{LetterSet, Term};

/// The steps that one attempt may take.
const ALLOWANCE: u64 = 500_000;
/// How deep inclusions between parts may be nested, in the attempts one after another.
const DEPTHS: [u8; 3] = [1, 2, 4];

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
            let mut search = BooleanSearch { p, alphabet, depth, tried: FxHashMap::default() };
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

pub(super) struct BooleanSearch<'s, 'a> {
    pub p: &'s mut Prover<'a>,
    pub alphabet: Option<&'s LetterSet>,
    /// How many more times the search may look inside products and stars.
    pub depth: u8,
    /// Each inclusion between normal forms that was tried: its proof, or the depth at which none was found.
    tried: FxHashMap<(Term, Term), Result<Rc<Outline>, u8>>,
}

impl BooleanSearch<'_, '_> {
    fn equation(&mut self, goal: Equation) -> MaybeOutline {
        if let Some(theorem) = self.p.prove_on_atoms(goal)? {
            return found(theorem, PLAIN, Vec::new());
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
        let equal = self.p.antisymmetry(up.theorem.clone(), down.theorem.clone())?;
        found(equal, "both inclusions", vec![up, down])
    }

    /// From `x <= y` and the outline of `y <= z`, that of `x <= z`.
    pub(super) fn through(
        &mut self,
        le: Theorem,
        rest: Rc<Outline>,
        why: &'static str,
    ) -> MaybeOutline {
        found(self.p.le_trans(le, rest.theorem.clone())?, why, vec![rest])
    }

    /// `x <= y`, for terms in any form.
    pub(super) fn le(&mut self, x: Term, y: Term) -> MaybeOutline {
        let (from, to) =
            (self.p.normalise(x, Modulo::Similar)?, self.p.normalise(y, Modulo::Similar)?);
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
