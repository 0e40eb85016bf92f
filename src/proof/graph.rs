//! Reading the graph of inferences behind a theorem.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::kernel::{Axiom, Rule, Theorem, steps};

/// One line of a listing.
pub struct Listed<'t> {
    /// What the line says, and by which rule.
    pub theorem: &'t Theorem,
    /// The earlier lines that are its premises, counted from 0. A congruence cites none for an unchanged operand.
    pub premises: Vec<usize>,
}

/// The proof of `root` as numbered lines, the last of which is `root`. What was proved twice is listed once, and labels
/// are passed over.
pub fn lines(root: &Theorem) -> Vec<Listed<'_>> {
    let mut all = Vec::new();
    let (mut by_identity, mut by_statement) = (FxHashMap::default(), FxHashMap::default());
    for theorem in steps(root, |_| true) {
        let is_congruence = matches!(theorem.rule(), Rule::Congruence(..));
        let cited = theorem.rule().premises().iter();
        let cited = cited.filter(|premise| !is_congruence || premise.left() != premise.right());
        let premises: Vec<usize> = cited.map(|premise| by_identity[&premise.identity()]).collect();
        let statement = (theorem.equation(), theorem.hypotheses());
        let number = match theorem.rule() {
            Rule::Labelled(..) => premises[0],
            _ => *by_statement.entry(statement).or_insert_with(|| {
                all.push(Listed { theorem, premises });
                all.len() - 1
            }),
        };
        by_identity.insert(theorem.identity(), number);
    }
    // Where a statement was proved twice, the lines that only its second proof used are dropped.
    let mut needed = vec![false; all.len()];
    needed[by_identity[&root.identity()]] = true;
    for (number, line) in all.iter().enumerate().rev() {
        if needed[number] {
            line.premises.iter().for_each(|&premise| needed[premise] = true);
        }
    }
    let (mut kept, mut numbers) = (Vec::new(), Vec::new());
    for (mut line, is_needed) in all.into_iter().zip(needed) {
        numbers.push(kept.len());
        line.premises.iter_mut().for_each(|premise| *premise = numbers[*premise]);
        kept.extend(is_needed.then_some(line));
    }
    kept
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
    for step in steps(theorem, |step| step.postulate().is_none()) {
        axioms.extend(step.rule().axiom());
        names.extend(step.postulate().map(|name| name.to_string()));
    }
    names.sort();
    let used = Axiom::ALL.into_iter().filter(|axiom| axioms.contains(axiom));
    names.extend(used.map(|axiom| axiom.name().to_owned()));
    let mut seen = FxHashSet::default();
    names.retain(|name| seen.insert(name.clone()));
    names
}
