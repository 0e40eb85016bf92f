//! One step of a chain: by cited laws, by `auto`, by `reparse`, or by a reason that is found for it.

use super::Assistant;
use super::open_proof::OpenProof;
use super::record::Line;
use super::wording::statement;
use crate::fault::Fault;
use crate::kernel::Equation;
use crate::proof::rewriting::{Derived, Justification, equal_modulo};
use crate::proof::{Failure, Modulo};
use crate::syntax::Piece;
use crate::term::{Claim, Relation, Term, Verdict};

impl Assistant<'_> {
    /// Takes the step from the current term to `term`. Gives the reason that was found, if none was cited.
    pub fn step(
        &mut self,
        proof: &mut OpenProof,
        relation: Relation,
        term: Term,
        reasons: Option<Piece<'_>>,
    ) -> Result<Option<String>, Fault> {
        check_direction(proof, relation)?;
        let claim = Claim { left: proof.goal.current(), relation, right: term };
        let (shown, why) = match reasons {
            Some(text) => (self.by_reasons(proof, claim, text)?, text.text.into()),
            None => {
                self.check_may_search("a step without `by`")?;
                match self.find_reason(Some(proof), claim)? {
                    Some((why, Some(shown))) => (shown, why),
                    _ => (self.by_auto(proof, claim)?, "auto".into()),
                }
            }
        };
        let found = reasons.is_none().then(|| why.clone());
        self.extend(proof, shown, why).map(|()| found)
    }

    /// Adds a proved step that starts from the current term.
    pub(super) fn extend(
        &mut self,
        proof: &mut OpenProof,
        step: Derived,
        why: String,
    ) -> Result<(), Fault> {
        self.accept(proof, &step)?;
        if proof.goal.chain.is_none() {
            proof.start(step.claim.left);
        }
        proof.working.push(Line::Step(step.claim.relation, step.claim.right, why));
        Ok(proof.goal.extend(&mut self.prover(), step)?)
    }

    /// Whether `term` is the current term or a side of the goal, up to order and brackets.
    pub fn is_starting_point(&mut self, proof: &OpenProof, term: Term) -> Result<bool, Failure> {
        let (goal, p) = (&proof.goal, &mut self.prover());
        for place in [goal.current(), goal.claim.left, goal.claim.right] {
            if equal_modulo(p, term, place, Modulo::Ac)?.is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn check_may_search(&self, what: &str) -> Result<(), Fault> {
        if self.strict {
            return Err(Fault::wrong(format!("--strict refuses {what}, as that is a search"))
                .help("name the laws after `by`; :prove writes such a script"));
        }
        Ok(())
    }

    fn by_reasons(
        &mut self,
        proof: &OpenProof,
        claim: Claim,
        text: Piece<'_>,
    ) -> Result<Derived, Fault> {
        let reasons = self.reasons(proof, text)?;
        if reasons.has("auto") {
            self.check_may_search("`by auto`")?;
            return self.by_auto(proof, claim);
        }
        if reasons.has("reparse") {
            self.check_may_search("`by reparse`")?;
            return self.by_reparsing(proof, claim);
        }
        Err(match self.justify(proof, &reasons, claim)? {
            Justification::Follows(shown) => return Ok(shown),
            Justification::Lacks(law, hypothesis) => {
                self.unsupplied(&reasons.laws[law], hypothesis).at(text.span())
            }
            Justification::NotFound => self.wrong_step(proof, claim, &reasons.laws, text.text)?,
        })
    }

    fn by_reparsing(&mut self, proof: &OpenProof, claim: Claim) -> Result<Derived, Fault> {
        self.theory.check_no_course("reparse")?;
        let goal = Equation::of(self.terms, claim).map_err(Failure::from)?;
        match self.prover().reparse(goal, proof.alphabet.as_deref()) {
            Ok(theorem) => Ok(Derived { claim, theorem }),
            Err(Failure::Stop(stop)) => Err(stop.into()),
            Err(_) => Err(self.wrong_step(proof, claim, &[], "reparse")?),
        }
    }

    /// The complete prover, or a calculation where hypotheses are needed or a course's laws are in force.
    fn by_auto(&mut self, proof: &OpenProof, claim: Claim) -> Result<Derived, Fault> {
        let (decision, said) = (self.decide(proof, claim)?, statement(self.terms, claim));
        if decision.verdict == Verdict::False && proof.hypotheses.is_empty() {
            return Err(self.false_step(claim, &decision, format!("this step is false: {said}")));
        }
        let mut fault = self.beyond_course();
        if decision.verdict == Verdict::True && self.theory.course.is_none() {
            let goal = Equation::of(self.terms, claim).map_err(Failure::from)?;
            match self.prover().auto(goal, proof.alphabet.as_deref()) {
                Ok(theorem) => return Ok(Derived { claim, theorem }),
                Err(Failure::Stop(stop)) => return Err(stop.into()),
                Err(why) => fault = Fault::unknown(format!("found no proof of {said}: {why}")),
            }
        }
        self.calculate_step(proof, claim)?.ok_or_else(|| match decision.verdict {
            Verdict::True => fault,
            Verdict::False => {
                let message = format!(
                    "found no proof of {said} from the hypotheses, and without them it is false"
                );
                self.false_step(claim, &decision, message)
            }
            Verdict::Unknown => {
                Fault::unknown(format!("found neither a proof nor a refutation of {said}"))
            }
        })
    }
}

fn check_direction(proof: &OpenProof, next: Relation) -> Result<(), Fault> {
    let so_far = proof.goal.chain.as_ref().map_or(Relation::Equal, |chain| chain.claim.relation);
    match (so_far, next) {
        (_, Relation::Unequal) => Err(Fault::unreadable("a chain has =, <= and >=, and never !=")),
        (Relation::Subset, Relation::Superset) | (Relation::Superset, Relation::Subset) => {
            Err(Fault::wrong("a chain with both <= and >= says nothing of its ends")
                .help("an expression on a line of its own begins a new chain"))
        }
        _ => Ok(()),
    }
}
