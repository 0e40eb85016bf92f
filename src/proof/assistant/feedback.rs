//! Saying what is wrong with a step or a goal: it is false, or it is true for another reason than the one cited.

use serde_json::{Map, Value};

use super::naming::NAMING_EFFORT;
use super::wording::{implication, statement};
use super::{Assistant, OpenProof, Sought};
use crate::budget::Stop;
use crate::decide::countermodel::Relations;
use crate::decide::{Decider, Decision};
use crate::fault::Fault;
use crate::proof;
use crate::proof::hypotheses::Depth;
use crate::proof::rewriting::{Citations, Law, LawSet, by_monotonicity};
use crate::syntax::{print, print_word};
use crate::term::{Claim, Features, LetterSet, Relation, Term, Verdict, spell};

/// The steps allowed for trying to refute a goal or a step, when the user has not asked for a verdict.
const REFUTING_EFFORT: u64 = 200_000;

impl Assistant<'_> {
    /// The verdict on `claim` over the alphabet of `proof`, without its hypotheses.
    pub(super) fn decide(&mut self, proof: &OpenProof, claim: Claim) -> Result<Decision, Fault> {
        let letters = self.letters_in(proof, &claim.sides());
        proof::decide(&mut Decider { declared: letters.as_ref(), ..self.decider() }, claim)
    }

    /// The alphabet of a question about `sides` within `proof`, if it has one.
    pub(super) fn letters_in(&self, proof: &OpenProof, sides: &[Term]) -> Option<LetterSet> {
        let is_relative = sides.iter().any(|&side| self.terms.has(side, Features::RELATIVE));
        let own = proof.alphabet.as_ref().filter(|_| is_relative);
        own.map(|own| own.union(&self.terms.letters(sides))).or(proof.declared.as_deref().cloned())
    }

    /// The refutation of `claim`, if one is soon found and `proof` has no hypothesis that could save it.
    pub(super) fn refuted(&mut self, proof: &OpenProof, claim: Claim) -> Sought<Decision> {
        if !proof.hypotheses.is_empty() {
            return Ok(None);
        }
        self.attempt(REFUTING_EFFORT, |this| match this.decide(proof, claim) {
            Err(fault) if fault.stop == Some(Stop::Memory) => Ok(None),
            Err(fault) if fault.stop.is_some() => Err(fault),
            outcome => Ok(outcome.ok().filter(|decision| decision.verdict == Verdict::False)),
        })
    }

    /// A warning, if the innermost goal is plainly false.
    pub fn warning(&mut self, proof: &OpenProof) -> Sought<String> {
        let (refuted, unless) = match proof.hypotheses.is_empty() {
            true => (self.refuted(proof, proof.goal.claim)?, "something"),
            false => (self.soon_refuted(proof, proof.goal.claim)?, "more"),
        };
        let reason = refuted.map(|decision| self.counterexample(&decision));
        Ok(reason.map(|reason| format!("this is false unless {unless} is assumed: {reason}")))
    }

    /// The relations of `decision`, with the names printed.
    fn relations(&self, decision: &Decision) -> Option<Relations<String>> {
        let relations = decision.conditional.as_ref()?.relations.clone()?;
        Some(relations.map_terms(|atom| print(self.terms, atom)))
    }

    /// `with R = a, ab is in the left side, not in the right`
    fn counterexample(&self, decision: &Decision) -> String {
        let assumed = if decision.conditional.is_some() { "the hypotheses hold, and " } else { "" };
        if let Some(relations) = self.relations(decision) {
            let values: String = relations.lines().map(|value| value + ", ").collect();
            return format!("with the relations {values}{assumed}{}", relations.failure());
        }
        let Some(witness) = &decision.witness else { return String::new() };
        let show = |term| print(self.terms, term);
        let value = |&(x, value)| format!("{} = {}, ", show(x), show(value));
        let values: String = decision.substitution.iter().map(value).collect();
        let with = if values.is_empty() { "" } else { "with " };
        let (side, other) = (witness.side.name(), witness.side.other().name());
        let word = print_word(&witness.word);
        format!("{with}{values}{assumed}{word} is in the {side} side, not in the {other}")
    }

    /// The fault for a claim, with the counterexample or the relations of `decision`.
    pub(super) fn false_step(&self, claim: Claim, decision: &Decision, message: String) -> Fault {
        let fault = Fault::wrong(message).label(self.counterexample(decision));
        let mut fault = fault.field("claim", statement(self.terms, claim));
        if let Some(found) = &decision.witness {
            fault = fault.field("counterexample", spell(&found.word));
            fault = fault.field("side", found.side.name());
        }
        if let Some(relations) = self.relations(decision) {
            fault = fault.field("relations", relations.json());
        }
        let value = |&(x, value)| (print(self.terms, x), print(self.terms, value).into());
        let values: Map<String, Value> = decision.substitution.iter().map(value).collect();
        if values.is_empty() { fault } else { fault.field("substitution", values) }
    }

    /// What `law` says, for an error. A list of laws from outside the sandbox is not quoted.
    pub(super) fn quote(&self, law: &Law) -> String {
        match &self.theory.course {
            Some(course) if !course.may_quote && Law::find(&course.laws, &law.name).is_some() => {
                format!("what {} lists under that name", course.name)
            }
            _ => implication(self.terms, &law.hypotheses, law.claim),
        }
    }

    /// The fault for a law that was cited without one of its hypotheses.
    pub(super) fn unsupplied(&self, law: &Law, hypothesis: Claim) -> Fault {
        let needed = statement(self.terms, hypothesis);
        Fault::wrong(format!("{} needs its hypothesis {needed}, which is not supplied", law.name))
            .label(format!("it says {}", self.quote(law)))
            .help(format!("prove `:have h: {needed}` first, or :assume it"))
    }

    /// Says which is so of a step that `cited` do not give: it is false, or it is true for another reason.
    pub(super) fn wrong_step(
        &mut self,
        proof: &OpenProof,
        claim: Claim,
        cited: &[Law],
        why: &str,
    ) -> Result<Fault, Fault> {
        if !self.explains {
            return Ok(Fault::wrong(format!(
                "{} does not follow by {why}",
                statement(self.terms, claim)
            )));
        }
        let said = statement(self.terms, claim);
        let mut decision =
            self.attempt(NAMING_EFFORT, |this| this.decide(proof, claim).map(Some))?;
        if !proof.hypotheses.is_empty()
            && decision.as_ref().is_some_and(|x| x.verdict != Verdict::True)
        {
            decision = self.attempt(NAMING_EFFORT, |this| {
                Ok(Some(this.settle(proof, claim, Depth::Usual)?.0))
            })?;
        }
        let refuted = decision.as_ref().filter(|decision| decision.verdict == Verdict::False);
        let reason = if refuted.is_some() { None } else { self.find_reason(Some(proof), claim)? };
        let is_true = decision.as_ref().is_some_and(|decision| decision.verdict == Verdict::True);
        let true_but = Fault::wrong(format!("this step is true, but does not follow by {why}"));
        let law_said = cited.first().map(|law| format!("{} says {}", law.name, self.quote(law)));
        let labelled = |fault: Fault| law_said.iter().fold(fault, Fault::label);
        let true_but = labelled(true_but.field("claim", &*said));
        if let Some((reason, _)) = reason {
            // `unfold_right` is another name for A10, so A10 counts as cited if the user wrote that.
            let is_cited = |name: &&str| {
                Law::find(cited, name).is_some() || *name == "A10" && why.contains("unfold_right")
            };
            let (given, more): (Vec<_>, Vec<_>) = reason.split(", ").partition(is_cited);
            let mut help = format!("it follows by {reason}");
            if !given.is_empty() && !more.is_empty() {
                help += &format!(": add {} to the reasons", more.join(", "));
            }
            return Ok(true_but.help(help).field("by", reason));
        }
        let message = format!("{said} does not follow by {why}");
        let fault = match refuted {
            Some(decision) => {
                self.false_step(claim, decision, format!("this step is false: {said}"))
            }
            None if is_true => {
                true_but.help("no one law gives it: take smaller steps, or let `by auto` prove it")
            }
            None => labelled(Fault::wrong(message)),
        };
        Ok(self.likely_slip(proof, claim, cited)?.into_iter().fold(fault, Fault::help))
    }

    /// Two common slips: a hypothesis used as a law, and an inclusion used the wrong way round.
    fn likely_slip(&mut self, proof: &OpenProof, claim: Claim, cited: &[Law]) -> Sought<String> {
        let (level, facts, p) = (self.theory.level(), &proof.facts(), &mut self.prover());
        let opposite = Claim { left: claim.right, right: claim.left, ..claim };
        let grounds = Citations { laws: cited, facts, semiring: false, level };
        if claim.relation == Relation::Equal {
            for sign in [Relation::Subset, Relation::Superset] {
                if grounds.justify_quickly(p, Claim { relation: sign, ..claim })?.is_some() {
                    return Ok(Some(format!("what was cited gives only {}", sign.sign())));
                }
            }
        } else if grounds.justify_quickly(p, opposite)?.is_some()
            || by_monotonicity(p, opposite, level)?.is_some()
        {
            let is_negated = p.terms.has(claim.left, Features::COMPLEMENT | Features::DIFFERENCE);
            let cause = if is_negated { ": ~ turns an inclusion round" } else { "" };
            return Ok(Some(format!("it holds the other way round{cause}")));
        }
        let general =
            |law: &Law| Law::stated(p.terms, &law.name, law.claim, law.hypotheses.clone());
        let laws: Vec<Law> = cited.iter().map(general).collect();
        let found = LawSet { laws: &laws, level }.candidates(p, claim, false, 2)?;
        let mut pairs = found.iter().map(|used| (&cited[used[0]], &laws[used[0]]));
        let fixed = pairs.find(|(law, general)| law.slots.len() < general.slots.len());
        let cause =
            "rests on an :assume, so it speaks of those very variables and cannot be instantiated";
        Ok(fixed.map(|(law, _)| format!("{} {cause}", law.name)))
    }
}
