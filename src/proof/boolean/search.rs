//! The top of the search: iterative deepening, the table of the inclusions tried so far, and the outline of a proof.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::kernel::{Axiom, Equation, Theorem};
use crate::proof::{Failure, MaybeProved, Modulo, Proved, Prover, attempt};
use crate::term::{LetterSet, Term};

/// The steps that one attempt may take.
const ALLOWANCE: u64 = 500_000;
/// The depth limits of the successive attempts: how often the search may look inside products and stars.
const DEPTHS: [u8; 3] = [1, 2, 4];
/// The reason given for a step that the complete prover made.
pub(super) const PLAIN: &str = "the laws of sum, product and star";

/// A theorem, with the outline of its proof for a reader.
pub struct Outline {
    /// What is proved.
    pub theorem: Theorem,
    /// Its equation with both sides normalised, which is what a reader is shown.
    pub shown: Equation,
    /// The kind of step, as it is said after "by".
    pub reason: &'static str,
    /// What the step starts from.
    pub premises: Vec<Rc<Outline>>,
}

/// A proof, or none if the search found none.
pub(super) type MaybeOutline = MaybeProved<Rc<Outline>>;

/// A step that was found.
pub(super) fn found(theorem: Theorem, reason: &'static str, from: &[Rc<Outline>]) -> MaybeOutline {
    Ok(Some(Rc::new(Outline { shown: theorem.equation(), theorem, reason, premises: from.into() })))
}

impl Outline {
    /// Each step once, premises first.
    pub fn steps(&self) -> Vec<&Outline> {
        let (mut seen, mut order) = (FxHashSet::default(), Vec::new());
        let mut pending = vec![(self, false)];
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
) -> Proved<Rc<Outline>> {
    let budget = p.budget;
    budget.doing("searching for a proof");
    for alphabet in std::iter::once(None).chain(alphabet.map(Some)) {
        for depth in DEPTHS {
            let mut search = BooleanSearch { p, alphabet, depth, tried: FxHashMap::default() };
            match attempt(budget, ALLOWANCE, || search.equation(goal))? {
                Some(Some(outline)) => return Ok(outline),
                Some(None) => {}
                None => break,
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
            return found(theorem, PLAIN, &[]);
        }
        if !self.p.system.has(Axiom::MeetComm) {
            return Ok(None);
        }
        if let Some((x, y)) = goal.as_inclusion(self.p.terms) {
            let Some(outline) = self.le(x, y)? else { return Ok(None) };
            return found(outline.theorem.clone(), outline.reason, &outline.premises);
        }
        let Some(up) = self.le(goal.left, goal.right)? else { return Ok(None) };
        let Some(down) = self.le(goal.right, goal.left)? else { return Ok(None) };
        let equal = self.p.antisymmetry(up.theorem.clone(), down.theorem.clone())?;
        found(equal, "both inclusions", &[up, down])
    }

    /// `x <= y`, for terms in any form.
    pub(super) fn le(&mut self, x: Term, y: Term) -> MaybeOutline {
        let from = self.p.normalise(x, Modulo::Similar)?;
        let to = self.p.normalise(y, Modulo::Similar)?;
        let key = (from.right(), to.right());
        let outline = match self.tried.get(&key) {
            Some(Ok(outline)) => outline.clone(),
            Some(&Err(depth)) if depth >= self.depth => return Ok(None),
            _ => {
                self.tried.insert(key, Err(self.depth));
                let outline = self.p.budget.deep(|| self.sequent(key.0, key.1))?;
                let Some(outline) = outline else { return Ok(None) };
                self.tried.insert(key, Ok(outline.clone()));
                outline
            }
        };
        let theorem = self.p.equal_then_le(from, outline.theorem.clone())?;
        let theorem = self.p.le_then_equal(theorem, to.symmetry())?;
        Ok(Some(Rc::new(Outline { theorem, premises: outline.premises.clone(), ..*outline })))
    }
}
