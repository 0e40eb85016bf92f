//! Taking in a course's list of laws. Each law is proved from the default system, so a list cannot add a false one.

use super::Assistant;
use super::theory::{Course, METHODS, Theory, axiom_named, rule_text};
use super::wording::{implication, statement};
use crate::fault::Fault;
use crate::kernel::{Axiom, Basis, Equation, Label, Statement, System};
use crate::proof::hypotheses::Depth;
use crate::proof::rewriting::{Derived, Law};
use crate::proof::{self, Failure, Prover};
use crate::term::{Claim, Implication, Verdict};

const ONE_ALPHABET: &str = "it is not known to hold for every alphabet";

/// The fault for a law that is neither refuted nor proved.
fn unproved(name: &str, why: &str) -> Fault {
    Fault::unknown(format!("{name} cannot be taken as an axiom: {why}"))
}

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

    /// The name for its next law: the one given, or else `L1`, `L2` and so on. A law with hypotheses may be called
    /// `arden`, as books call one.
    pub fn law_name(&self, given: Option<&str>, stated: &Implication) -> Result<String, Fault> {
        let name = given.map_or_else(|| format!("L{}", self.laws.len() + 1), String::from);
        let is_method =
            METHODS.contains(&&*name) && (name != "arden" || stated.hypotheses.is_empty());
        if is_method || Law::find(&self.laws, &name).is_some() {
            return Err(Fault::unreadable(format!("the name {name} is taken")));
        }
        Ok(name)
    }
}

impl Assistant<'_> {
    /// `stated` as a course's law, if it is true for every alphabet and can be proved.
    pub fn admit(&mut self, name: &str, stated: &Implication) -> Result<Law, Fault> {
        if stated.hypotheses.is_empty() {
            return self.admit_plain(name, stated.conclusion);
        }
        self.behind_the_scenes(&Theory::default()).admit_implication(name, stated)
    }

    fn admit_implication(&mut self, name: &str, stated: &Implication) -> Result<Law, Fault> {
        let (claim, hypotheses) = (stated.conclusion, &stated.hypotheses);
        let proof = self.begin_implication(name, stated)?;
        let (decision, found) = self.settle(&proof, claim, Depth::Utmost)?;
        if decision.verdict == Verdict::False {
            let message =
                format!("{name} is false: {}", implication(self.terms, hypotheses, claim));
            return Err(self.false_step(claim, &decision, message));
        }
        let tried = decision.conditional.and_then(|conditional| conditional.message);
        let found = found.ok_or_else(|| unproved(name, &tried.unwrap_or_default()))?;
        let accepted = Statement { claim, hypotheses, alphabet: None }
            .accept(self.terms, &Basis::default(), found.theorem().clone())
            .map_err(|_| unproved(name, ONE_ALPHABET))?;
        let theorem = accepted.theorem().clone().labelled(Label::Postulate(name.into()));
        Ok(Law {
            theorem: Some(theorem),
            ..Law::stated(self.terms, name, claim, hypotheses.clone())
        })
    }

    fn admit_plain(&mut self, name: &str, claim: Claim) -> Result<Law, Fault> {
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
        let p = &mut Prover::new(self.terms, self.budget, System::default());
        let equation = Equation::of(p.terms, claim).map_err(Failure::from)?;
        let theorem = p.admit(name, equation).map_err(|failure| {
            failure.stop().map_or_else(|| unproved(name, &failure.to_string()), Fault::from)
        })?;
        let accepted = Statement::plain(claim, None)
            .accept(p.terms, &Basis::default(), theorem)
            .map_err(|_| unproved(name, ONE_ALPHABET))?;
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
            for law in laws.iter().filter(|law| law.hypotheses.is_empty()) {
                is_given = is_given || law.gives(p, wanted.claim)?;
            }
            if !is_given {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
