//! A proof as a reader is shown it: a few steps, each with the kernel's theorem behind it.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::kernel::{Equation, Theorem};
use crate::proof::{MaybeProved, Proved, Prover};

/// The reason given for a step that the complete prover made.
pub(super) const PLAIN: &str = "the laws of sum, product and star";
/// The reason given for a step that takes `+`, `&` or `~` apart.
pub(super) const ALGEBRA: &str = "Boolean algebra";
/// The reason given for a step about a part of ε.
pub(super) const EMPTY_WORD: &str = "testing for the empty word";
/// The reasons given for a step that cancels a letter.
pub(super) const FIRST_LETTERS: &str = "comparing first letters";
pub(super) const LAST_LETTERS: &str = "comparing last letters";

/// A theorem, with the outline of its proof for a reader.
#[derive(Clone)]
pub struct Outline {
    /// What is proved.
    pub theorem: Theorem,
    /// Its equation with both sides normalised, which is what a reader is shown.
    pub shown: Equation,
    /// The kind of step or the name of a fact, as it is said after "by".
    pub reason: Rc<str>,
    /// What the step starts from.
    pub premises: Vec<Rc<Outline>>,
}

/// A proof, or none if the search found none.
pub(super) type MaybeOutline = MaybeProved<Rc<Outline>>;

/// The steps that are tidied, by their [`Outline::key`].
type Tidied = FxHashMap<(Equation, Vec<Equation>), Rc<Outline>>;

/// A step that was found.
pub(super) fn found(theorem: Theorem, reason: &str, from: &[Rc<Outline>]) -> MaybeOutline {
    Ok(Some(Outline::new(theorem, reason, from)))
}

impl Outline {
    pub(super) fn new(theorem: Theorem, reason: &str, from: &[Rc<Outline>]) -> Rc<Outline> {
        let (shown, reason) = (theorem.equation(), reason.into());
        Rc::new(Outline { shown, theorem, reason, premises: from.into() })
    }

    /// The same step, with its theorem in another form.
    pub(super) fn with(&self, theorem: Theorem) -> Rc<Outline> {
        Rc::new(Outline { theorem, ..self.clone() })
    }

    /// Whether Boolean algebra alone gives it.
    pub(super) fn is_evident(&self) -> bool {
        &*self.reason == ALGEBRA && self.premises.is_empty()
    }

    /// The same as it is shown: with products bracketed as they are typed, and one proof of each statement.
    pub(super) fn tidied(&self, p: &mut Prover<'_>) -> Proved<Rc<Outline>> {
        let tidied = self.tidied_with(p, &mut FxHashMap::default())?;
        let (theorem, shown) = (self.theorem.clone(), self.shown);
        Ok(Rc::new(Outline { theorem, shown, ..(*tidied).clone() }))
    }

    fn tidied_with(&self, p: &mut Prover<'_>, done: &mut Tidied) -> Proved<Rc<Outline>> {
        let sides = &mut FxHashMap::default();
        let (left, right) =
            (p.bracket_left(self.shown.left, sides)?, p.bracket_left(self.shown.right, sides)?);
        let key = (Equation { left, right }, self.theorem.hypotheses().to_vec());
        if let Some(known) = done.get(&key) {
            return Ok(known.clone());
        }
        let premises = self.premises.iter().map(|step| p.deep(|p| step.tidied_with(p, done)));
        let mut premises = premises.collect::<Proved<Vec<_>>>()?;
        let mut seen = FxHashSet::default();
        premises.retain(|step| seen.insert(Rc::as_ptr(step)));
        let tidied = Rc::new(Outline { shown: key.0, premises, ..self.clone() });
        // A step that its own premises prove gives way to that proof.
        Ok(done.entry(key).or_insert(tidied).clone())
    }

    /// The same, with each run of routine steps as one. The steps before it must be condensed already.
    pub(super) fn condensed(&self) -> Rc<Outline> {
        let is_routine = |step: &Outline| [ALGEBRA, EMPTY_WORD].contains(&&*step.reason);
        let (mut seen, mut premises, mut reason) = (FxHashSet::default(), Vec::new(), &self.reason);
        for premise in &self.premises {
            let is_repeat = premise.reason == self.reason
                && [FIRST_LETTERS, LAST_LETTERS].contains(&&*self.reason);
            let is_merged =
                premise.is_evident() || is_repeat || is_routine(self) && is_routine(premise);
            if is_merged && &*premise.reason == EMPTY_WORD {
                reason = &premise.reason;
            }
            let kept = if is_merged { &premise.premises } else { std::slice::from_ref(premise) };
            premises.extend(kept.iter().filter(|&step| seen.insert(step.key())).cloned());
        }
        match &premises[..] {
            [only] if only.shown == self.shown => only.with(self.theorem.clone()),
            _ => Rc::new(Outline { premises, reason: reason.clone(), ..self.clone() }),
        }
    }

    /// Steps with the same key are shown once.
    pub fn key(&self) -> (Equation, &[Equation]) {
        (self.shown, self.theorem.hypotheses())
    }

    /// Each step once, premises first.
    pub fn steps(&self) -> Vec<&Outline> {
        let (mut seen, mut order) = (FxHashSet::default(), Vec::new());
        let mut pending = vec![(self, false)];
        while let Some((step, opened)) = pending.pop() {
            if opened {
                order.push(step);
            } else if seen.insert(step.key()) {
                pending.push((step, true));
                pending.extend(step.premises.iter().rev().map(|premise| (&**premise, false)));
            }
        }
        order
    }
}
