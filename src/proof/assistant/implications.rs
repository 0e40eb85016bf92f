//! Settling a claim under hypotheses: a proof from them, or a countermodel in languages or in relations.
//!
//! Every search has a fixed number of steps. The cheap ones go first, for either verdict.

use std::rc::Rc;

use super::{Assistant, OpenProof, Sought, Theory};
use crate::decide::countermodel::{Relations, languages, relations};
use crate::decide::{Conditional, Converse, Decider, Decision, laws};
use crate::fault::Fault;
use crate::kernel::{Axiom, Equation, Statement, System, Theorem};
use crate::phrase::counted;
use crate::proof::boolean::{self, Outline};
use crate::proof::hypotheses::{self, Argument, Depth, Effort};
use crate::proof::rewriting::Law;
use crate::proof::{self, Failure, holds_in};
use crate::term::{Claim, Features, Implication, Term, Verdict};

/// The steps given to the first and to the last search for languages that refute a claim.
const LANGUAGES: [u64; 2] = [200_000, 3_000_000];
/// The same for relations.
const RELATIONS: [u64; 2] = [100_000, 2_000_000];

/// A proof from the facts of an open proof.
pub enum Found {
    /// By identities, hypotheses, induction and rule R.
    Argument(Argument),
    /// By Boolean algebra and monotonicity.
    Outline(Rc<Outline>),
    /// By a calculation in the lemmas of the library.
    Calculation(Theorem),
}

impl Found {
    /// What is proved.
    pub fn theorem(&self) -> &Theorem {
        match self {
            Found::Argument(argument) => &argument.theorem,
            Found::Outline(outline) => &outline.theorem,
            Found::Calculation(theorem) => theorem,
        }
    }
}

/// A verdict, and the proof if it is true.
pub type Settled = (Decision, Option<Found>);

impl Assistant<'_> {
    /// The verdict on an implication, or on a plain claim.
    pub fn decide_implication(&mut self, stated: &Implication) -> Result<Decision, Fault> {
        if stated.hypotheses.is_empty() {
            return proof::decide(&mut self.decider(), stated.conclusion);
        }
        let proof = self.begin_implication("", stated)?;
        Ok(self.settle(&proof, stated.conclusion, Depth::Utmost)?.0)
    }

    /// Settles `claim` under the facts of `proof`. The question is about languages, or under `kozen` about every Kleene
    /// algebra. A course's laws and the gaps in `salomaa` have no say in it, so the proof may go beyond those.
    pub(super) fn settle(
        &mut self,
        proof: &OpenProof,
        claim: Claim,
        depth: Depth,
    ) -> Result<Settled, Fault> {
        let is_kozen = self.theory.system == System::Kozen;
        let theory = &Theory::of(if is_kozen { System::Kozen } else { System::Kleenean }, None);
        self.behind_the_scenes(theory).settle_in_system(proof, claim, depth)
    }

    fn settle_in_system(
        &mut self,
        proof: &OpenProof,
        claim: Claim,
        depth: Depth,
    ) -> Result<Settled, Fault> {
        let stated = &Implication { hypotheses: proof.hypotheses(), conclusion: claim };
        if let Some(refuted) = self.by_languages(proof, stated, LANGUAGES[0])? {
            return Ok((refuted, None));
        }
        let is_kozen = self.theory.system == System::Kozen;
        // Relations that refute the claim end the search for a proof only under `kozen`.
        let may_be_provable = |relations: &Option<Relations>| !is_kozen || relations.is_none();
        let mut relations = relations::refute(self.terms, self.budget, stated, RELATIONS[0])?;
        let mut effort = Effort::default();
        if may_be_provable(&relations) {
            match self.find_proof(proof, claim, Depth::Usual)? {
                Ok(found) => return self.proved(proof, claim, found),
                Err(spent) => effort = spent,
            }
        }
        if let Some(decision) = self.by_solution(proof, stated, &effort)? {
            return Ok((decision, None));
        }
        if let Some(refuted) = self.by_languages(proof, stated, LANGUAGES[1])? {
            return Ok((refuted, None));
        }
        if relations.is_none() {
            relations = relations::refute(self.terms, self.budget, stated, RELATIONS[1])?;
        }
        if may_be_provable(&relations)
            && let Some(shown) = self.calculate_step(proof, claim)?
        {
            return self.proved(proof, claim, Found::Calculation(shown.theorem));
        }
        if relations.is_none() && effort.extent.is_cut_short && depth == Depth::Utmost {
            match self.find_proof(proof, claim, depth)? {
                Ok(found) => return self.proved(proof, claim, found),
                Err(spent) => effort = spent,
            }
        }
        Ok((self.unproved(stated, relations, &effort), None))
    }

    /// Searches for a proof of `claim` from the facts of `proof`, in the system in force and without its lemmas.
    pub(super) fn find_proof(
        &mut self,
        proof: &OpenProof,
        claim: Claim,
        depth: Depth,
    ) -> Result<Result<Found, Effort>, Fault> {
        let (facts, alphabet, p) = (proof.facts(), proof.alphabet.as_deref(), &mut self.prover());
        let effort = match hypotheses::prove(
            p,
            facts.iter().filter_map(Law::derived).collect(),
            claim,
            alphabet,
            depth,
        ) {
            Ok(Ok(argument)) => return Ok(Ok(Found::Argument(argument))),
            Ok(Err(effort)) => effort,
            Err(Failure::Missing(_)) => Effort::default(),
            Err(failure) => return Err(failure.unguided()),
        };
        if !p.system.has(Axiom::MeetComm) {
            return Ok(Err(effort));
        }
        let named: Vec<_> =
            facts.into_iter().filter_map(|law| Some((law.name, law.theorem?))).collect();
        let goal = Equation::of(p.terms, claim).map_err(Failure::from)?;
        match boolean::prove_from(p, goal, &named, alphabet) {
            Ok(outline) => Ok(Ok(Found::Outline(outline))),
            Err(Failure::NoProof(_)) => Ok(Err(effort)),
            Err(failure) => Err(failure.unguided()),
        }
    }

    /// `found`, which [`Assistant::settle`] gave, or under `salomaa` a proof from those axioms if there is one.
    pub(super) fn in_system(
        &mut self,
        proof: &OpenProof,
        claim: Claim,
        found: Found,
    ) -> Sought<Found> {
        match self.theory.system {
            System::Salomaa => Ok(self.find_proof(proof, claim, Depth::Usual)?.ok()),
            _ => Ok(Some(found)),
        }
    }

    /// The verdict true, once `found` has passed the kernel's final check.
    fn proved(&mut self, proof: &OpenProof, claim: Claim, found: Found) -> Result<Settled, Fault> {
        let (hypotheses, alphabet) = (&proof.hypotheses(), proof.alphabet.as_deref());
        let statement = Statement { claim, hypotheses, alphabet };
        let accepted = self.accept_automatic(statement, found.theorem().clone())?;
        let holds_in = Some(holds_in(self.terms, accepted.theorem()));
        let decision =
            self.decision(Verdict::True, Conditional { holds_in, ..Conditional::default() });
        Ok((Decision { alphabet: accepted.alphabet().cloned(), ..decision }, Some(found)))
    }

    /// The verdict on what is neither proved nor refuted by languages.
    fn unproved(
        &self,
        stated: &Implication,
        relations: Option<Relations>,
        effort: &Effort,
    ) -> Decision {
        // A letter is one fixed word, and not an element that relations could stand in for.
        let has_letters = stated.sides().iter().any(|&side| self.terms.has(side, Features::LETTER));
        let is_kozen = self.theory.system == System::Kozen;
        if is_kozen && relations.is_some() && !has_letters {
            return self
                .decision(Verdict::False, Conditional { relations, ..Conditional::default() });
        }
        let goals = counted(effort.extent.goals, "inclusion");
        let invariants = counted(effort.extent.invariants, "invariant");
        let searched = match effort.extent.goals {
            0 => "by the hypotheses, induction or the lemmas".into(),
            _ => format!("among {goals} and {invariants}"),
        };
        let has = |features| stated.sides().iter().any(|&side| self.terms.has(side, features));
        let mut message = match relations {
            Some(_) if is_kozen => "no languages tried refute this, but relations show that Kozen's axioms cannot prove it; `:axioms kleenean` knows more about letters".into(),
            Some(_) => "no proof was found, and no languages tried refute this; relations show that Kozen's axioms cannot prove it, which leaves it open for languages".into(),
            None => format!("no proof was found {searched}, and no small languages or relations tried refute this"),
        };
        if is_kozen && has(Features::BOOLEAN | Features::ANY) {
            message += "; Kozen's axioms say nothing of &, ~ or Σ, and `:axioms kleenean` does";
        } else if has(Features::RELATIVE) && has_letters && self.alphabet.is_none() {
            message += "; it is asked of every alphabet, unless :alphabet declares one";
        }
        let message = Some(message);
        self.decision(Verdict::Unknown, Conditional { relations, message, holds_in: None })
    }

    fn decision(&self, verdict: Verdict, conditional: Conditional) -> Decision {
        Decision {
            verdict,
            certified: self.certify && verdict != Verdict::Unknown,
            witness: None,
            substitution: Vec::new(),
            converse: Converse::Unsettled,
            alphabet: None,
            conditional: Some(conditional),
        }
    }

    /// The refutation of `claim` under the hypotheses of `proof`, if small languages soon give one.
    pub(super) fn soon_refuted(&mut self, proof: &OpenProof, claim: Claim) -> Sought<Decision> {
        let stated = Implication { hypotheses: proof.hypotheses(), conclusion: claim };
        self.by_languages(proof, &stated, LANGUAGES[0])
    }

    fn by_languages(
        &mut self,
        proof: &OpenProof,
        stated: &Implication,
        steps: u64,
    ) -> Sought<Decision> {
        let letters = self.letters_in(proof, &stated.sides());
        let decider = &mut Decider { declared: letters.as_ref(), ..self.decider() };
        let found = languages::refute(decider, &stated.hypotheses, stated.conclusion, steps)?;
        Ok(found.map(|found| Decision { conditional: Some(Conditional::default()), ..found }))
    }

    /// Whether some languages are found that meet the hypotheses of `stated`.
    pub fn can_be_met(&mut self, stated: &Implication) -> Result<bool, Fault> {
        let proof = self.begin_implication("", stated)?;
        let conclusion = Claim::subset(Term::EPSILON, Term::EMPTY);
        let absurd = Implication { conclusion, ..stated.clone() };
        for steps in LANGUAGES {
            if self.by_languages(&proof, &absurd, steps)?.is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The verdict that the solution of a linear system gives, however large it is, unless that is true.
    fn by_solution(
        &mut self,
        proof: &OpenProof,
        stated: &Implication,
        effort: &Effort,
    ) -> Sought<Decision> {
        if effort.solution.is_empty() {
            return Ok(None);
        }
        let mut solved = |claim: &Claim| laws::instance(self.terms, *claim, &effort.solution);
        let hypotheses = stated.hypotheses.iter().map(&mut solved).collect();
        let solved = Implication { hypotheses, conclusion: solved(&stated.conclusion) };
        // With no variable left there is nothing to search for, and so no reason to give up.
        let is_closed = self.terms.variables(&solved.sides()).is_empty();
        let steps = if is_closed { u64::MAX } else { LANGUAGES[1] };
        let Some(found) = self.by_languages(proof, &solved, steps)? else { return Ok(None) };
        let variables = self.terms.variables(&stated.sides());
        let with_value = |variable| {
            let value = self.terms.substitute(variable, &effort.solution);
            (variable, self.terms.substitute(value, &found.substitution))
        };
        let substitution = variables.into_iter().map(with_value).collect();
        Ok(Some(Decision { substitution, ..found }))
    }
}
