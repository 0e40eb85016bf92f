//! Reading the graph of inferences behind a theorem.

use rustc_hash::FxHashSet;

use crate::kernel::{Axiom, Label, Rule, Theorem};

/// Each distinct inference behind `root` once, premises first. The premises of a step that `opens` rejects are left out.
pub fn steps(root: &Theorem, opens: impl Fn(&Theorem) -> bool) -> Vec<&Theorem> {
    let (mut seen, mut order) = (FxHashSet::default(), Vec::new());
    let mut pending = vec![(root, false)];
    while let Some((theorem, opened)) = pending.pop() {
        if opened {
            order.push(theorem);
        } else if seen.insert(theorem.identity()) {
            pending.push((theorem, true));
            if opens(theorem) {
                pending
                    .extend(theorem.rule().premises().iter().rev().map(|premise| (premise, false)));
            }
        }
    }
    order
}

/// How many inferences the kernel made for `theorem`. Reflexivity counts once for each term.
pub fn inferences(theorem: &Theorem) -> usize {
    let mut seen = FxHashSet::with_capacity_and_hasher(512, Default::default());
    let mut pending = vec![theorem];
    while let Some(next) = pending.pop() {
        if seen.insert(next.identity()) {
            pending.extend(next.rule().premises());
        }
    }
    seen.len()
}

/// The names of the axioms and rules that `theorem` rests on: a course's own laws first, then the kernel's.
pub fn axioms_used(theorem: &Theorem) -> Vec<String> {
    let (mut names, mut axioms) = (Vec::new(), FxHashSet::default());
    for step in steps(theorem, |step| postulate(step).is_none()) {
        axioms.extend(step.rule().axiom());
        names.extend(postulate(step).map(str::to_owned));
    }
    names.sort();
    let used = Axiom::ALL.into_iter().filter(|axiom| axioms.contains(axiom));
    names.extend(used.map(|axiom| axiom.name().to_owned()));
    let mut seen = FxHashSet::default();
    names.retain(|name| seen.insert(name.clone()));
    names
}

fn postulate(theorem: &Theorem) -> Option<&str> {
    match theorem.rule() {
        Rule::Labelled(_, label) => match &**label {
            Label::Postulate(name) => Some(name),
            Label::Theorem(_) => None,
        },
        _ => None,
    }
}
