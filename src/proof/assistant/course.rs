//! Taking in a course's list of laws. Each law is proved from the default system, so a list cannot add a false one.

use super::Assistant;
use super::theory::{Course, METHODS, axiom_named, rule_text};
use super::wording::statement;
use crate::fault::Fault;
use crate::kernel::{Axiom, Basis, Equation, Statement, System};
use crate::proof::rewriting::{Derived, Law};
use crate::proof::{self, Failure, Prover};
use crate::term::{Claim, Verdict};

impl Course {
    /// Allows the rule of this name.
    pub fn allow(&mut self, name: &str) -> Result<(), Fault> {
        const RULES: &str =
            "the rules are R, R_left, arden (both), induction_left, induction_right and semiring";
        match axiom_named(name).filter(|&rule| rule_text(rule).is_some()) {
            Some(rule) => self.rules.push(rule),
            None if name == "arden" => self.rules.extend([Axiom::ArdenRight, Axiom::ArdenLeft]),
            None if name == "semiring" => self.semiring = true,
            None => return Err(Fault::unreadable(format!("there is no rule {name}")).help(RULES)),
        }
        Ok(())
    }

    /// The name for its next law: the one given, or else `L1`, `L2` and so on.
    pub fn law_name(&self, given: Option<&str>) -> Result<String, Fault> {
        let name = given.map_or_else(|| format!("L{}", self.laws.len() + 1), String::from);
        if METHODS.contains(&&*name) || Law::find(&self.laws, &name).is_some() {
            return Err(Fault::unreadable(format!("the name {name} is taken")));
        }
        Ok(name)
    }
}

impl Assistant<'_> {
    /// `claim` as a course's law, if it is true for every alphabet and can be proved.
    pub fn admit(&mut self, name: &str, claim: Claim) -> Result<Law, Fault> {
        let p = &mut Prover::new(self.terms, self.budget, System::default());
        // A kernel axiom listed under its own name is taken as it is. Its letters then still stand for any letters,
        // which they would not in an ordinary law of a course.
        let axiom = axiom_named(name).and_then(|axiom| Law::of_axiom(p, axiom));
        if let Some(law) = axiom.filter(|law| law.claim == claim) {
            return Ok(Law { name: name.into(), ..law });
        }
        let decision = proof::decide(&mut self.decider(), claim)?;
        if decision.verdict == Verdict::False {
            let message = format!("{name} is false: {}", statement(self.terms, claim));
            return Err(self.false_step(claim, &decision, message));
        }
        let unproved = |why| Fault::unknown(format!("{name} cannot be taken as an axiom: {why}"));
        let p = &mut Prover::new(self.terms, self.budget, System::default());
        let equation = Equation::of(p.terms, claim).map_err(Failure::from)?;
        let theorem = p.admit(name, equation).map_err(|failure| {
            failure.stop().map_or_else(|| unproved(failure.to_string()), Fault::from)
        })?;
        let accepted = Statement::plain(claim, None)
            .accept(p.terms, &Basis::default(), theorem)
            .map_err(|_| unproved("it is not known to hold for every alphabet".into()))?;
        let shown = Derived { claim, theorem: accepted.theorem().clone() };
        // Only variables may be replaced when the law is cited. Unlike in a theorem, letters are not generalised.
        let slots = p.terms.variables(&claim.sides());
        Ok(Law { slots, ..Law::proved(p.terms, name, shown) })
    }

    /// Whether `laws` give the distributive laws and those of repeats, `ε` and `∅`, each in one step.
    pub fn has_star_free_laws(&mut self, laws: &[Law]) -> Result<bool, Failure> {
        use Axiom::*;
        let p = &mut Prover::new(self.terms, self.budget, System::default());
        for axiom in [A4, A5, A6, A7, A8, A9, UnitRight, ZeroRight] {
            let Some(wanted) = Law::of_axiom(p, axiom) else { continue };
            let mut is_given = false;
            for law in laws {
                is_given = is_given || law.gives(p, wanted.claim)?;
            }
            if !is_given {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
