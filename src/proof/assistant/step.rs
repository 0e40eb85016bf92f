//! One step of a chain: by cited laws, by `auto`, by `reparse`, or by a reason that is found for it.

use super::citing::Reasons;
use super::goal::is_among;
use super::implications::Found;
use super::wording::statement;
use super::{Assistant, Line, OpenProof, Sought};
use crate::fault::Fault;
use crate::kernel::Equation;
use crate::proof::hypotheses::Depth;
use crate::proof::rewriting::{Citations, Derived, Justification, by_monotonicity};
use crate::proof::{Failure, Modulo};
use crate::syntax::Piece;
use crate::term::{Claim, Features, Relation, Term, Verdict};

/// A step with its proof, or what is wrong with it.
type Checked = Result<Derived, Fault>;

impl Assistant<'_> {
    /// Takes the step from the current term to `term`. Gives the reason that was found, if none was cited.
    pub fn step(
        &mut self,
        proof: &mut OpenProof,
        relation: Relation,
        term: Term,
        reasons: Option<Piece<'_>>,
    ) -> Sought<String> {
        check_direction(proof, relation)?;
        let claim = Claim { left: proof.goal.current(), relation, right: term };
        if let Some(text) = reasons {
            let shown = self.by_reasons(proof, claim, text)?;
            return self.extend(proof, shown, text.text).map(|()| None);
        }
        self.check_may_search("a step without `by`")?;
        let (why, shown) = match self.find_reason(Some(proof), claim)? {
            Some((why, Some(shown))) => (why, shown),
            _ => ("auto".into(), self.by_auto(proof, claim)?),
        };
        self.extend(proof, shown, &why).map(|()| Some(why))
    }

    /// Adds a proved step that starts from the current term.
    pub(super) fn extend(
        &mut self,
        proof: &mut OpenProof,
        step: Derived,
        why: &str,
    ) -> Result<(), Fault> {
        self.accept(proof, &step)?;
        if proof.goal.chain.is_none() {
            proof.start(step.claim.left);
        }
        proof.working.push(Line::Step(step.claim.relation, step.claim.right, why.into()));
        Ok(proof.goal.extend(&mut self.prover(), step)?)
    }

    /// Whether `term` is the current term or a side of the goal, up to order and brackets.
    pub fn is_starting_point(&mut self, proof: &OpenProof, term: Term) -> Result<bool, Failure> {
        let (goal, p) = (&proof.goal, &mut self.prover());
        is_among(p, term, &[goal.current(), goal.claim.left, goal.claim.right])
    }

    fn check_may_search(&self, what: &str) -> Result<(), Fault> {
        if self.strict {
            return Err(Fault::wrong(format!("--strict refuses {what}, as that is a search"))
                .help("name the laws after `by`; :prove writes such a script"));
        }
        Ok(())
    }

    fn by_reasons(&mut self, proof: &OpenProof, claim: Claim, text: Piece<'_>) -> Checked {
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

    /// Checks a step by the cited laws and the methods that do not search.
    pub(super) fn justify(
        &mut self,
        proof: &OpenProof,
        reasons: &Reasons,
        claim: Claim,
    ) -> Result<Justification, Fault> {
        let (level, semiring) = (self.theory.level(), reasons.has("semiring"));
        if semiring && level == Modulo::Ac {
            self.theory.check_no_course("semiring")?;
        }
        let (facts, mut laws) = (proof.facts(), reasons.laws.clone());
        if reasons.has("arden") {
            laws.extend(self.arden_solutions(proof, &reasons.laws, claim)?);
        }
        let p = &mut self.prover();
        if reasons.has("monotonicity")
            && claim.relation != Relation::Equal
            && let Some(shown) = by_monotonicity(p, claim, level)?
        {
            return Ok(Justification::Follows(shown));
        }
        let shorthands = Features::SHORTHAND | Features::DIFFERENCE | Features::CLASS;
        if reasons.has("definition") && claim.has(p.terms, shorthands) {
            let [left, right] = claim.sides().map(|x| p.unfold_shorthands(x).map(Derived::equal));
            let (left, right) = (left?, right?.turned());
            let unfolded = Claim { left: left.claim.right, right: right.claim.left, ..claim };
            if let Some(between) = by_monotonicity(p, unfolded, level)? {
                return Ok(Justification::Follows(left.then(p, between)?.then(p, right)?));
            }
        }
        let grounds = Citations { laws: &laws, facts: &facts, semiring, level };
        if let Some(shown) = grounds.justify_quickly(p, claim)? {
            return Ok(Justification::Follows(shown));
        }
        // If the step has a counterexample, skip the long search. But if a cited law has hypotheses, search anyway, so
        // that the error can name the one that is missing.
        let is_unconditional = laws.iter().all(|law| law.hypotheses.is_empty());
        if is_unconditional && self.refuted(proof, claim)?.is_some() {
            return Ok(Justification::NotFound);
        }
        Ok(grounds.justify(&mut self.prover(), claim)?)
    }

    fn by_reparsing(&mut self, proof: &OpenProof, claim: Claim) -> Checked {
        self.theory.check_no_course("reparse")?;
        let goal = Equation::of(self.terms, claim).map_err(Failure::from)?;
        match self.prover().reparse(goal, proof.alphabet.as_deref()) {
            Ok(theorem) => Ok(Derived { claim, theorem }),
            Err(Failure::Stop(stop)) => Err(stop.into()),
            Err(_) => Err(self.wrong_step(proof, claim, &[], "reparse")?),
        }
    }

    /// The complete prover, or a calculation where a course's laws are in force, or a proof from the hypotheses.
    fn by_auto(&mut self, proof: &OpenProof, claim: Claim) -> Checked {
        let (decision, said) = (self.decide(proof, claim)?, statement(self.terms, claim));
        if decision.verdict != Verdict::True && !proof.hypotheses.is_empty() {
            return self.by_hypotheses(proof, claim);
        }
        let mut fault = match decision.verdict {
            Verdict::False => {
                return Err(self.false_step(
                    claim,
                    &decision,
                    format!("this step is false: {said}"),
                ));
            }
            Verdict::Unknown => {
                Fault::unknown(format!("found neither a proof nor a refutation of {said}"))
            }
            Verdict::True => self.beyond_course(),
        };
        if decision.verdict == Verdict::True && self.theory.course.is_none() {
            let goal = Equation::of(self.terms, claim).map_err(Failure::from)?;
            match self.prover().auto(goal, proof.alphabet.as_deref()) {
                Ok(theorem) => return Ok(Derived { claim, theorem }),
                Err(Failure::Stop(stop)) => return Err(stop.into()),
                Err(_) if !proof.hypotheses.is_empty() => return self.by_hypotheses(proof, claim),
                Err(why) => fault = Fault::unknown(format!("found no proof of {said}: {why}")),
            }
        }
        self.calculate_step(proof, claim)?.ok_or(fault)
    }

    /// A step that needs the hypotheses. One that is not proved fails, but is called false only with a countermodel.
    fn by_hypotheses(&mut self, proof: &OpenProof, claim: Claim) -> Checked {
        let ((decision, found), said) =
            (self.settle(proof, claim, Depth::Utmost)?, statement(self.terms, claim));
        if decision.verdict == Verdict::False {
            return Err(self.false_step(claim, &decision, format!("this step is false: {said}")));
        }
        let found = found.map(|found| self.in_system(proof, claim, found)).transpose()?.flatten();
        let theorem = match found {
            Some(found) if self.theory.course.is_none() => Some(found.theorem().clone()),
            Some(Found::Argument(argument)) => self
                .written_step(proof, claim, &argument)?
                .map(|written| written.1.theorem().clone()),
            _ => None,
        };
        if let Some(theorem) = theorem {
            return Ok(Derived { claim, theorem });
        }
        // The session's own theorems, and results with hypotheses of their own, may still give it.
        self.calculate_step(proof, claim)?.ok_or_else(|| {
            let message = match self.course_name() {
                Some(course) => format!("found no proof from the laws of {course} for {said}"),
                None => format!("found no proof of {said} from the hypotheses"),
            };
            let fault = Fault::wrong(message).field("claim", &*said);
            match decision.conditional.and_then(|conditional| conditional.message) {
                Some(tried) => fault.label(tried).help("prove a result on the way with :have"),
                None => fault
                    .label("it follows from the hypotheses, but perhaps not by the laws in force"),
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
