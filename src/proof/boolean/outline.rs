//! A proof by Boolean algebra, with the steps that a reader is shown.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::kernel::{Equation, Theorem};
use crate::proof::MaybeProved;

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
pub(super) fn found(
    theorem: Theorem,
    reason: &'static str,
    premises: Vec<Rc<Outline>>,
) -> MaybeOutline {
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
