//! Rule R (Havel 1969, 7.3): on a named equation, on derivative equations, and among the reasons of a step.

use std::rc::Rc;

use super::Assistant;
use super::open_proof::OpenProof;
use super::record::Line;
use super::wording::{brief, statement};
use crate::fault::Fault;
use crate::kernel::{Axiom, Equation, Refusal, Rule, Theorem, steps};
use crate::proof::rewriting::{ArdenForm, Citations, Derived, Law};
use crate::proof::sketch::Sketch;
use crate::proof::{Failure, Modulo};
use crate::term::{Claim, Relation, Term};

impl Assistant<'_> {
    /// Applies rule R to the equation `name`. That reaches the goal, or else takes a step, whose reason is given.
    pub fn arden(&mut self, proof: &mut OpenProof, name: &str) -> Result<Option<String>, Fault> {
        let (law, goal, level) = (self.cite(proof, name)?, proof.goal.claim, self.theory.level());
        let solved = self.arden_solutions(proof, std::slice::from_ref(&law), goal)?;
        let why = format!("rule R, from {}", law.name);
        let grounds = Citations { laws: &solved, facts: &[], semiring: level > Modulo::Ac, level };
        if let Some(shown) = grounds.justify(&mut self.prover(), goal)?.derived() {
            self.accept(proof, &shown)?;
            proof.goal.settle(shown.theorem);
            proof.working.push(Line::Remark(format!("by {why}")));
            return Ok(None);
        }
        // A chain may have come to X, or to its solution, on its way to the goal.
        let (left, has_chain) = (proof.goal.current(), proof.goal.chain.is_some());
        for right in solved.iter().flat_map(|law| law.claim.sides()) {
            if has_chain
                && left != right
                && let Some(shown) =
                    grounds.justify(&mut self.prover(), Claim::equal(left, right))?.derived()
            {
                return self.extend(proof, shown, why.clone()).map(|()| Some(why));
            }
        }
        let [gives, goal] = [solved[0].claim, goal].map(|claim| statement(self.terms, claim));
        Err(Fault::wrong(format!("rule R gives {gives}, and the goal is {goal}")).help(format!(
            "prove `:have solved: {gives}` by `:arden {name}`, and then cite solved"
        )))
    }

    /// Reaches the goal from the derivative equations that were added to it.
    pub fn arden_on_equations(&mut self, proof: &mut OpenProof) -> Result<(), Fault> {
        const USAGE: &str =
            "`:arden h` solves the equation h; without a name, it solves the :equation lines above";
        self.theory.check_no_course("rule R for a system")?;
        let (p, goal) = (&mut self.prover(), &mut proof.goal);
        let equation = Equation::of(p.terms, goal.claim).map_err(Failure::from)?;
        let theorem = goal.certificate.close(p, equation, proof.alphabet.as_deref());
        goal.settle(theorem.map_err(|failure| Fault::from(failure).help(USAGE))?);
        let sketch = Sketch::of_equations(p.terms, &goal.certificate.equations());
        proof.working.push(Line::Derived(Rc::new(sketch)));
        Ok(())
    }

    /// What rule R gives from the equations among `laws`, or among the facts if none is cited. There is one law at least.
    /// `aim` is what is wanted: it tells how to read an equation in which `X` can be seen in several ways.
    pub(super) fn arden_solutions(
        &mut self,
        proof: &OpenProof,
        laws: &[Law],
        aim: Claim,
    ) -> Result<Vec<Law>, Fault> {
        let facts = proof.facts();
        let known: Vec<Theorem> =
            facts.iter().chain(laws).filter_map(|law| law.theorem.clone()).collect();
        let (mut solved, mut refusal) = (Vec::new(), None);
        for law in if laws.is_empty() { &facts } else { laws } {
            match self.solve_by_arden(law, aim, &known) {
                Ok(more) => solved.extend(more),
                Err(fault) if fault.stop.is_some() => return Err(fault),
                // A refused coefficient says more than an equation of the wrong shape.
                Err(fault) if fault.label.is_some() => refusal = Some(fault),
                Err(fault) => refusal = refusal.or(Some(fault)),
            }
        }
        if solved.is_empty() {
            return Err(refusal.unwrap_or_else(|| {
                Fault::wrong("rule R needs an equation X = AX + B").help("prove one with :have")
            }));
        }
        Ok(solved
            .into_iter()
            .map(|shown| Law::proved(self.terms, "R", shown, Vec::new()))
            .collect())
    }

    fn solve_by_arden(
        &mut self,
        law: &Law,
        aim: Claim,
        known: &[Theorem],
    ) -> Result<Vec<Derived>, Fault> {
        let conclusion = Law { hypotheses: Vec::new(), ..law.clone() };
        let said = format!("`{}` is {}", law.name, self.quote(&conclusion));
        let p = &mut self.prover();
        let theorem = match law.axiom {
            Some(axiom) => Some(p.axiom_law(axiom)?),
            None => law.theorem.clone(),
        };
        let Some(theorem) = theorem.filter(|_| law.claim.relation == Relation::Equal) else {
            return Err(Fault::wrong(format!("rule R needs an equation, and {said}"))
                .help("from B + AX <= X, `induction_left` gives A*B <= X"));
        };
        let readings = ArdenForm::readings(p, &theorem)?;
        let mut tried: Vec<_> = readings.iter().map(|reading| reading.solve(p, known)).collect();
        let aimed = p.arden_for(theorem, Equation { left: aim.left, right: aim.right }, known);
        tried.extend(aimed.transpose().map(|theorem| theorem.map(Derived::equal)));
        let (mut solved, mut refusal) = (Vec::new(), None);
        for (index, outcome) in tried.into_iter().enumerate() {
            let fault = match outcome {
                Ok(shown) => match self.theory.check_rule(last_rule(&shown.theorem)) {
                    Ok(()) => {
                        solved.push(shown);
                        continue;
                    }
                    Err(fault) => fault,
                },
                Err(Failure::Stop(stop)) => return Err(stop.into()),
                Err(Failure::Refused(Refusal::Coefficient(a))) => {
                    self.side_condition(&said, a, readings.get(index))
                }
                Err(failure) => failure.into(),
            };
            refusal.get_or_insert(fault);
        }
        let shapeless =
            || Fault::wrong(format!("rule R needs X = AX + B or X = XA + B, and {said}"));
        if solved.is_empty() { Err(refusal.unwrap_or_else(shapeless)) } else { Ok(solved) }
    }

    fn side_condition(&self, said: &str, coefficient: Term, reading: Option<&ArdenForm>) -> Fault {
        let (fault, a) = (
            Fault::wrong("rule R needs a coefficient without the empty word"),
            brief(self.terms, coefficient),
        );
        if self.terms.nullable(coefficient) != Some(true) {
            let bracketed =
                if self.terms.as_sum(coefficient).is_some() { format!("({a})") } else { a.clone() };
            return fault.label(format!("{said}, and {a} may contain ε")).help(format!(
            "add `:assume n: {bracketed} & ε = ∅`, or prove the identity on letters and cite that for the variables"
        ));
        }
        let least = reading.map_or("A*B".into(), |reading| brief(self.terms, reading.solution));
        fault
            .label(format!("{said}, and {a} contains ε"))
            .help(format!("such an equation has many solutions; {least} is only the least"))
    }
}

/// Which of the two rules R gave `solved`.
fn last_rule(solved: &Theorem) -> Axiom {
    let is_rule = |step: &Theorem| matches!(step.rule(), Rule::Arden(..));
    steps(solved, |step| !is_rule(step))
        .into_iter()
        .find(|step| is_rule(step))
        .and_then(|step| step.rule().axiom())
        .unwrap_or(Axiom::ArdenRight)
}
