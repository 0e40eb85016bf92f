//! The checked solution of a system, and whether it is the only one.

use super::elimination::{IfLinear, SolvingRule, SolvingStep, solved};
use crate::budget::Stop;
use crate::decide::laws::{self, Judgement};
use crate::kernel::{Equation, Statement, Theorem};
use crate::proof::Prover;
use crate::term::{Claim, Features, LetterSet, Node, Side, Term};

/// The least solution of a system. Each of its steps has passed the kernel's final check.
pub struct LeastSolution {
    /// The side of the unknowns on which their coefficients stand.
    pub side: Side,
    /// The value of each unknown.
    pub values: Vec<Term>,
    /// The working.
    pub steps: Vec<SolvingStep>,
}

/// A coefficient that may hold ε, and so may give a system more solutions than the least.
pub struct NullableCoefficient {
    /// The coefficient.
    pub term: Term,
    /// The index of the step that has it.
    pub step: usize,
    /// Whether it is known to hold ε. If not, that depends on a variable.
    pub is_certain: bool,
}

impl LeastSolution {
    /// Solves `equations` over `letters`. Their left sides are distinct variables, the unknowns. If the system is
    /// linear neither with its coefficients on the left nor on the right, this gives the index of the equation to
    /// blame.
    pub fn of(p: &mut Prover<'_>, equations: &[Equation], letters: &LetterSet) -> IfLinear<Self> {
        let assumed: Vec<_> = equations.iter().copied().map(Theorem::assume).collect();
        let solver = match solved(p, &assumed, &[])? {
            Ok(solver) => solver,
            Err(not_linear) => return Ok(Err(not_linear)),
        };
        let hypotheses = &Vec::from_iter(equations.iter().map(|x| Claim::equal(x.left, x.right)));
        for step in &solver.steps {
            p.budget.spend(hypotheses.len())?;
            let (claim, theorem) = (solver.claim(p.terms, step), step.bound.theorem.clone());
            p.final_check(Statement { claim, hypotheses, alphabet: None }, theorem)?;
        }
        let values: Vec<_> = (0..equations.len()).map(|i| solver.bound(i).form.constant).collect();
        // Induction shows only that every solution includes the values, not that they are one.
        if solver.steps.iter().any(|step| !step.bound.exact) {
            let values: Vec<_> = solver.unknowns.into_iter().zip(values.iter().copied()).collect();
            for equation in equations {
                let goal = equation.substitute(p.terms, &values);
                let claim = Claim::equal(goal.left, goal.right);
                let alphabet = (!claim.is_law(p.terms)).then_some(letters);
                let theorem = p.prove_on_atoms(goal)?.map_or_else(|| p.auto(goal, alphabet), Ok)?;
                p.final_check(Statement::plain(claim, alphabet), theorem)?;
            }
        }
        Ok(Ok(LeastSolution { side: solver.side, values, steps: solver.steps }))
    }

    /// Whether this is the only solution (`None` if that depends on a variable). Also gives the coefficients that may
    /// hold ε, which are what allows other solutions.
    pub fn uniqueness(
        &self,
        p: &mut Prover<'_>,
        declared: Option<&LetterSet>,
    ) -> Result<(Option<bool>, Vec<NullableCoefficient>), Stop> {
        let is_subset = |p: &mut Prover<'_>, x, y, letters: Option<&LetterSet>| {
            let judgement = laws::decide(p.terms, p.budget, Claim::subset(x, y), letters);
            judgement.map(|judgement| matches!(judgement, Judgement::Holds))
        };
        let (top, mut found) = (p.make(Node::Complement(Term::EMPTY)), Vec::new());
        for solving in &self.steps {
            let SolvingRule::Least(step, term) = solving.rule else { continue };
            let mut nullable = p.terms.nullable(term);
            if nullable.is_none() && !p.terms.has(term, Features::VARIABLE) {
                nullable = Some(is_subset(p, Term::EPSILON, term, declared)?);
            }
            // If the value has every word, no larger one exists, so ε does no harm here. With no alphabet declared,
            // that includes the words with other letters, for which one more letter stands.
            let value = self.values[solving.unknown];
            let own = p.terms.letters(&[value]);
            let larger = || own.union(&own.fresh().take(1).collect());
            let letters = declared.cloned().unwrap_or_else(larger);
            if nullable != Some(false) && !is_subset(p, top, value, Some(&letters))? {
                found.push(NullableCoefficient { term, step, is_certain: nullable.is_some() });
            }
        }
        let has_others = found.iter().any(|coefficient| coefficient.is_certain);
        Ok(((has_others || found.is_empty()).then_some(!has_others), found))
    }
}
