//! The lines of a saved automatic proof, gathered and checked without any search.

use super::{Proved, Prover, complete};
use crate::kernel::{Axiom, Equation, Refusal, Rule, Theorem};
use crate::term::{LetterSet, Side, Term};

/// What the `:equation` and `:infer` lines of an open proof have given so far. Cloning is cheap.
#[derive(Clone, Default)]
pub struct Certificate {
    equations: im::Vector<[Equation; 2]>,
    inferences: im::HashMap<u64, Theorem>,
}

/// One line of a listing: a rule, by its name, applied to earlier lines.
pub struct NumberedInference<'s> {
    /// The number by which later lines cite it.
    pub number: u64,
    /// An axiom's name, or one of those that [`rule_name`] gives.
    pub rule: &'s str,
    /// The numbers of its premises.
    pub premises: Vec<u64>,
    /// What it concludes.
    pub conclusion: Equation,
    /// For `instance` and `generalise`, each variable or letter with what takes its place.
    pub values: Vec<(Term, Term)>,
}

/// The name of `rule` in an `:infer` line. A label is never listed, so it needs no name of its own.
pub fn rule_name(rule: &Rule) -> &'static str {
    match rule {
        Rule::Reflexivity | Rule::Labelled(..) => "reflexivity",
        Rule::Axiom(axiom, _) => axiom.name(),
        Rule::Definition => "definition",
        Rule::Hypothesis => "hypothesis",
        Rule::Symmetry(_) => "symmetry",
        Rule::Transitivity(_) => "transitivity",
        Rule::Congruence(..) => "congruence",
        Rule::Instantiation(..) => "instance",
        Rule::Generalisation(..) => "generalise",
        Rule::Discharge(_) => "discharge",
        Rule::Arden(side, _) => Axiom::arden(*side).name(),
        Rule::Induction(side, _) => Axiom::induction(*side).name(),
        Rule::System(Side::Left, _) => "system_left",
        Rule::System(Side::Right, _) => "system",
    }
}

impl Certificate {
    /// Adds the derivative equations of one pair. They are checked when the proof is closed.
    pub fn equation(&mut self, pair: [Equation; 2]) {
        self.equations.push_back(pair);
    }

    /// Proves `goal` by rule R from the equations that were added.
    pub fn close(
        &self,
        p: &mut Prover<'_>,
        goal: Equation,
        letters: Option<&LetterSet>,
    ) -> Proved<complete::SystemProof> {
        complete::replay(p, goal, &Vec::from_iter(self.equations.iter().copied()), letters)
    }

    /// Makes one inference, and keeps it under its number.
    pub fn infer(&mut self, p: &mut Prover<'_>, step: &NumberedInference<'_>) -> Proved {
        let missing = Refusal::Shape("a premise is not the number of an earlier line");
        let earlier = |number| self.inferences.get(number).cloned().ok_or(missing);
        let mut premises = step.premises.iter().map(earlier).collect::<Result<Vec<_>, _>>()?;
        let rule = named_rule(p, step)?;
        if let Rule::Congruence(..) = rule {
            let Equation { left, right } = step.conclusion;
            let operands = p.terms[left].operands().zip(p.terms[right].operands());
            for (index, (x, _)) in operands.enumerate().filter(|(_, (x, y))| x == y) {
                premises.insert(index.min(premises.len()), Theorem::reflexivity(x));
            }
        }
        let theorem = p.apply_rule(&rule, step.conclusion, premises)?;
        if theorem.equation() != step.conclusion {
            return Err(Refusal::Shape("the rule gives another conclusion").into());
        }
        self.inferences.insert(step.number, theorem.clone());
        Ok(theorem)
    }
}

/// The rule that `step` names, with placeholders for its premises.
fn named_rule(p: &mut Prover<'_>, step: &NumberedInference<'_>) -> Proved<Rule> {
    let one = || Theorem::reflexivity(Term::EMPTY);
    let sided = [Side::Left, Side::Right].into_iter().flat_map(|side| {
        [Rule::Arden(side, [].into()), Rule::System(side, [].into()), Rule::Induction(side, one())]
    });
    let mut rules = sided.chain([
        Rule::Reflexivity,
        Rule::Definition,
        Rule::Hypothesis,
        Rule::Symmetry(one()),
        Rule::Transitivity([one(), one()]),
        Rule::Congruence([one(), one()], 2),
        Rule::Instantiation(one(), step.values.clone().into()),
        Rule::Generalisation(one(), step.values.clone().into()),
        Rule::Discharge([one(), one()]),
    ]);
    if let Some(rule) = rules.find(|rule| rule_name(rule) == step.rule) {
        return Ok(rule);
    }
    let axiom = Axiom::ALL.into_iter().find(|axiom| axiom.name() == step.rule);
    let axiom = axiom.ok_or(Refusal::Shape("the kernel has no rule or axiom of this name"))?;
    let parameters = p.parameters(axiom);
    let pattern = axiom.instance(p.terms, &parameters)?;
    let (Equation { left, right }, mut values) = (step.conclusion, [Term::EMPTY; 4]);
    let mut pending = vec![(pattern.left, left), (pattern.right, right)];
    while let Some((pattern, term)) = pending.pop() {
        match parameters.iter().position(|&parameter| parameter == pattern) {
            Some(index) => values[index] = term,
            None => pending.extend(p.terms[pattern].operands().zip(p.terms[term].operands())),
        }
    }
    Ok(Rule::Axiom(axiom, values))
}
