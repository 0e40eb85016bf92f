//! Rule R (Havel 1969, 7.3): on a named equation, on derivative equations, and among the reasons of a step.

use std::rc::Rc;

use super::wording::{brief, statement};
use super::{Assistant, Line, OpenProof, Sought};
use crate::fault::Fault;
use crate::kernel::{Axiom, Equation, Refusal, Rule, Theorem, steps};
use crate::proof::rewriting::{ArdenForm, Citations, Derived, Law};
use crate::proof::sketch::Sketch;
use crate::proof::{Failure, Modulo};
use crate::term::{Claim, Relation, Term};

/// The solutions `X = A*B` that rule R gives, as laws to cite. Finding none is a fault, so the list is never empty.
type Solutions = Result<Vec<Law>, Fault>;

impl Assistant<'_> {
    /// Applies rule R to the equation `name`. If the result proves the goal, this gives `None`. Otherwise the result
    /// extends the chain by one step, and this gives the reason for that step.
    pub fn arden(&mut self, proof: &mut OpenProof, name: &str) -> Sought<String> {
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
        // The result is not the goal. It may still be the chain's next step: from X to its solution, or back.
        let (left, has_chain) = (proof.goal.current(), proof.goal.chain.is_some());
        let sides = solved.iter().flat_map(|law| law.claim.sides());
        for step in sides.filter(|&x| has_chain && x != left).map(|x| Claim::equal(left, x)) {
            if let Some(shown) = grounds.justify(&mut self.prover(), step)?.derived() {
                return self.extend(proof, shown, &why).map(|()| Some(why));
            }
        }
        let [gives, goal] = [solved[0].claim, goal].map(|claim| statement(self.terms, claim));
        let help =
            format!("prove `:have solved: {gives}` by `:arden {name}`, and then cite solved");
        Err(Fault::wrong(format!("rule R gives {gives}, and the goal is {goal}")).help(help))
    }

    /// Reaches the goal from the derivative equations that were added to it.
    pub fn arden_on_equations(&mut self, proof: &mut OpenProof) -> Result<(), Fault> {
        const USAGE: &str =
            "`:arden h` solves the equation h; without a name, it solves the :equation lines above";
        self.theory.check_no_course("rule R for a system")?;
        let (p, goal) = (&mut self.prover(), &mut proof.goal);
        let equation = Equation::of(p.terms, goal.claim).map_err(Failure::from)?;
        let closed = goal.certificate.close(p, equation, proof.alphabet.as_deref());
        let closed = closed.map_err(|failure| Fault::from(failure).help(USAGE))?;
        // As they were typed, the equations need not show their unknowns: `ba(ba)*` is bracketed to the left.
        let equations = closed.equations(p)?;
        let sketch = Sketch::of_equations(p.terms, &equations);
        goal.settle(closed.theorem);
        proof.working.push(Line::Derived(Rc::new(sketch)));
        Ok(())
    }

    /// What rule R gives from the equations among `laws`, or among the facts if none is cited.
    /// `aim` is what is wanted: it tells how to read an equation in which `X` can be seen in several ways.
    pub(super) fn arden_solutions(
        &mut self,
        proof: &OpenProof,
        laws: &[Law],
        aim: Claim,
    ) -> Solutions {
        let facts = proof.facts();
        let known: Vec<_> = facts.iter().chain(laws).filter_map(|x| x.theorem.clone()).collect();
        let (mut solved, mut refusal) = (Vec::new(), None);
        for law in if laws.is_empty() { &facts } else { laws } {
            match self.solve_by_arden(law, aim, &known) {
                Ok(more) => solved.extend(more),
                Err(fault) if fault.stop.is_some() => return Err(fault),
                // Only "the coefficient may hold ε" has a label. It helps more than "wrong shape", so it is preferred.
                Err(fault) if fault.label.is_some() => refusal = Some(fault),
                Err(fault) => refusal = refusal.or(Some(fault)),
            }
        }
        if solved.is_empty() {
            let none = Fault::wrong("rule R needs an equation X = AX + B");
            return Err(refusal.unwrap_or(none.help("prove one with :have")));
        }
        Ok(solved)
    }

    fn solve_by_arden(&mut self, law: &Law, aim: Claim, known: &[Theorem]) -> Solutions {
        let conclusion = Law { hypotheses: Vec::new(), ..law.clone() };
        let said = format!("`{}` is {}", law.name, self.quote(&conclusion));
        let p = &mut self.prover();
        let axiom = law.axiom.map(|axiom| p.axiom_law(axiom)).transpose()?;
        let (Some(theorem), Relation::Equal) = (axiom.or(law.theorem.clone()), law.claim.relation)
        else {
            return Err(Fault::wrong(format!("rule R needs an equation, and {said}"))
                .help("from B + AX <= X, `induction_left` gives A*B <= X"));
        };
        let readings = ArdenForm::readings(p, &theorem)?;
        let mut tried: Vec<_> = readings.iter().map(|reading| reading.solve(p, known)).collect();
        let aimed = p.arden_for(theorem, Equation { left: aim.left, right: aim.right }, known);
        tried.extend(aimed.transpose().map(|theorem| theorem.map(Derived::equal)));
        let (mut solved, mut refusal) = (Vec::new(), None);
        for (index, outcome) in tried.into_iter().enumerate() {
            let allowed = match outcome {
                Ok(shown) => self.theory.check_rule(last_rule(&shown.theorem)).map(|()| shown),
                Err(Failure::Stop(stop)) => return Err(stop.into()),
                Err(Failure::Refused(Refusal::Coefficient(a))) => {
                    Err(self.side_condition(&said, a, readings.get(index)))
                }
                Err(failure) => Err(failure.into()),
            };
            match allowed {
                Ok(shown) => solved.push(Law::proved(self.terms, "R", shown)),
                Err(fault) => refusal = refusal.or(Some(fault)),
            }
        }
        let shapeless = Fault::wrong(format!("rule R needs X = AX + B or X = XA + B, and {said}"));
        if solved.is_empty() { Err(refusal.unwrap_or(shapeless)) } else { Ok(solved) }
    }

    fn side_condition(&self, said: &str, coefficient: Term, reading: Option<&ArdenForm>) -> Fault {
        let fault = Fault::wrong("rule R needs a coefficient without the empty word");
        let a = brief(self.terms, coefficient);
        if self.terms.nullable(coefficient) != Some(true) {
            let bracketed = self.terms.as_sum(coefficient).map_or(a.clone(), |_| format!("({a})"));
            return fault.label(format!("{said}, and {a} may contain ε")).help(format!(
                "add `:assume n: {bracketed} & ε = ∅`, or prove the identity on letters and cite that for the variables"
            ));
        }
        let least = reading.map_or("A*B".into(), |reading| brief(self.terms, reading.solution));
        let help = format!("such an equation has many solutions; {least} is only the least");
        fault.label(format!("{said}, and {a} contains ε")).help(help)
    }
}

/// Whether `solved` came from the left or the right form of rule R.
fn last_rule(solved: &Theorem) -> Axiom {
    let is_rule = |step: &Theorem| matches!(step.rule(), Rule::Arden(..));
    let rule = steps(solved, |step| !is_rule(step)).into_iter().find(|step| is_rule(step));
    rule.and_then(|step| step.rule().axiom()).unwrap_or(Axiom::ArdenRight)
}
