//! Opening and closing goals: stating a theorem, a hypothesis or a result on the way, and `qed`.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::closing::{self, Progress};
use super::wording::{chain_so_far, statement};
use super::{Assistant, Line, OpenProof, Record};
use crate::fault::Fault;
use crate::kernel::{Accepted, Equation, Rejection, Statement, Theorem};
use crate::proof::rewriting::{Derived, Law};
use crate::proof::{Failure, NumberedInference};
use crate::syntax::{Piece, print_letter, print_letters};
use crate::term::{Claim, Implication};

/// Splits `NAME: REST`. What stands before a colon is a name only if it looks like one.
pub fn split_name(piece: Piece<'_>) -> (Option<Piece<'_>>, Piece<'_>) {
    let is_name = |name: &str| {
        name.starts_with(char::is_alphanumeric)
            && name.chars().all(|c| c.is_alphanumeric() || "_-.'".contains(c))
    };
    match piece.split_once(':') {
        Some((name, rest)) if is_name(name.text) => (Some(name), rest),
        _ => (None, piece),
    }
}

impl Assistant<'_> {
    /// Begins the proof of an implication, with its hypotheses assumed as `h1`, `h2` and so on.
    pub fn begin_implication(
        &mut self,
        name: &str,
        stated: &Implication,
    ) -> Result<OpenProof, Fault> {
        let mut proof = self.begin(name, stated.conclusion);
        proof.is_implication = !stated.hypotheses.is_empty();
        proof.alphabet = self.alphabet_for(&stated.sides());
        proof.hypotheses = Rc::new(self.assumed(proof.free_names(), &stated.hypotheses)?);
        Ok(proof)
    }

    /// Begins the proof of an implication that may also use the facts of `outer`. It assumes those under their names.
    pub fn begin_within(
        &mut self,
        outer: &OpenProof,
        name: &str,
        stated: &Implication,
    ) -> Result<OpenProof, Fault> {
        let (facts, mut free) = (outer.facts(), outer.free_names());
        // A fact whose name a later one has taken gets a new name.
        let mut seen = FxHashSet::default();
        let name_of = |fact: &Law| match seen.insert(fact.name.clone()) {
            true => fact.name.to_string(),
            false => free.next().unwrap_or_default(),
        };
        let names = Vec::from_iter(facts.iter().rev().map(name_of)).into_iter().rev().chain(free);
        let claims = facts.iter().map(|fact| fact.claim).chain(stated.hypotheses.iter().copied());
        let claims: Vec<Claim> = claims.collect();
        let mut proof = self.begin(name, stated.conclusion);
        proof.alphabet = outer.alphabet.clone();
        proof.hypotheses = Rc::new(self.assumed(names, &claims)?);
        Ok(proof)
    }

    /// Makes the conclusion of `stated` the goal. Its hypotheses get fresh names, and hold until that goal is left.
    pub fn have(
        &mut self,
        proof: &mut OpenProof,
        name: &str,
        stated: &Implication,
    ) -> Result<(), Fault> {
        let is_goal = |free: &str| free == name || proof.goals().any(|goal| *goal.name == *free);
        let names = proof.free_names().filter(|free| !is_goal(free));
        let hypotheses = self.assumed(names, &stated.hypotheses)?;
        proof.descend_under(name, hypotheses, stated.conclusion);
        Ok(())
    }

    /// Adds a hypothesis to the theorem.
    pub fn assume(&mut self, proof: &mut OpenProof, name: &str, claim: Claim) -> Result<(), Fault> {
        let hypothesis = self.assumed([name.into()], &[claim])?;
        Rc::make_mut(&mut proof.hypotheses).extend(hypothesis);
        Ok(())
    }

    /// Each of `claims` as a hypothesis, under the next of `names`.
    fn assumed(
        &mut self,
        names: impl IntoIterator<Item = String>,
        claims: &[Claim],
    ) -> Result<Vec<Law>, Failure> {
        let assume = |(&claim, name): (&Claim, String)| {
            self.budget.tick()?;
            let theorem = Theorem::assume(Equation::of(self.terms, claim)?);
            Ok(Law::proved(self.terms, &name, Derived { claim, theorem }))
        };
        claims.iter().zip(names).map(assume).collect()
    }

    /// Whether the innermost goal is reached. If it is `x = y` and only `x <= y` is shown, `y <= x` is given too.
    pub fn goal_status(&mut self, proof: &OpenProof) -> Result<(bool, Option<Claim>), Failure> {
        Ok(match self.progress(proof)? {
            Progress::Reached(_) => (true, None),
            Progress::Lacks(half) => (false, Some(half)),
            Progress::Open => (false, None),
        })
    }

    fn progress(&mut self, proof: &OpenProof) -> Result<Progress, Failure> {
        let theory = self.theory;
        closing::progress(&mut self.prover(), theory, &proof.goal, &proof.facts())
    }

    /// Closes the innermost goal. If that is the theorem, its record is given too, and `proof` is at its end.
    pub fn qed(&mut self, proof: &mut OpenProof) -> Result<(Accepted, Option<Record>), Fault> {
        let (name, claim) = (proof.goal.name.clone(), proof.goal.claim);
        let Progress::Reached(theorem) = self.progress(proof)? else {
            return Err(self.unfinished(proof)?.field("theorem", &*name));
        };
        let shown = Derived { claim, theorem };
        let accepted = self.accept(proof, &shown).map_err(|x| x.field("theorem", &*name))?;
        let local = proof.local_hypotheses().iter().map(|law| law.claim).collect();
        if proof.ascend().is_some() {
            let result = Law::proved_from(self.terms, &name, local, shown);
            Rc::make_mut(&mut proof.results).push(result);
            proof.working.push(Line::Qed);
            return Ok((accepted, None));
        }
        let hypotheses = proof.named_hypotheses();
        let (working, course) = (proof.working.iter().cloned().collect(), self.course_name());
        let record = Record::new(name, &accepted, hypotheses, working, course);
        Ok((accepted, Some(record)))
    }

    pub(super) fn course_name(&self) -> Option<Rc<str>> {
        self.theory.course.as_ref().map(|course| course.name.clone())
    }

    /// The fault for a `qed` that comes too early.
    fn unfinished(&mut self, proof: &OpenProof) -> Result<Fault, Failure> {
        let (half, goal) = (self.goal_status(proof)?.1, statement(self.terms, proof.goal.claim));
        let outlook = match (half, &proof.goal.chain) {
            (Some(half), _) => {
                format!("one inclusion is shown, and {} is not", statement(self.terms, half))
            }
            (None, Some(chain)) => {
                let chain = chain_so_far(self.terms, chain.claim);
                format!("the goal is {goal}, and the chain has come to {chain}")
            }
            (None, None) => format!("no step has been taken towards {goal}"),
        };
        Ok(Fault::wrong(format!("{} is not proved: {outlook}", proof.goal.name))
            .help("go on with the proof, or give it up with :abort"))
    }

    /// Puts `shown` to the kernel's final check, under the hypotheses and the alphabet of `proof`.
    fn final_check(&mut self, proof: &OpenProof, shown: &Derived) -> Result<Accepted, Rejection> {
        let (hypotheses, alphabet) = (&proof.hypotheses(), proof.alphabet.as_deref());
        let statement = Statement { claim: shown.claim, hypotheses, alphabet };
        statement.accept(self.terms, &self.theory.basis(), shown.theorem.clone())
    }

    /// The final check, with a rejection put into words.
    pub(super) fn accept(&mut self, proof: &OpenProof, shown: &Derived) -> Result<Accepted, Fault> {
        self.final_check(proof, shown).map_err(|rejection| match rejection {
            Rejection::OtherEquation | Rejection::OutsideBasis => {
                Fault::internal("a tactic proved something else than it was asked to")
            }
            Rejection::Unassumed(needed) => {
                let said = |x: &Equation| statement(self.terms, Claim::equal(x.left, x.right));
                let first = needed.iter().map(said).min().unwrap_or_default();
                Fault::wrong(format!("this holds only if {first}, which is not assumed")).help(
                    "a hypothesis is added by :assume, and an alphabet is declared before the theorem",
                )
            }
            Rejection::ForeignLetter(letter) => {
                let own = proof.alphabet.as_deref().map(print_letters).unwrap_or_default();
                let letter = print_letter(letter);
                Fault::wrong(format!("this rests on the alphabet {own}, which lacks {letter}"))
                    .help("declare the alphabet before the theorem")
            }
        })
    }

    /// Makes one inference of the kernel. If it gives the goal, the goal is reached.
    pub fn infer(
        &mut self,
        proof: &mut OpenProof,
        line: &NumberedInference<'_>,
    ) -> Result<(), Failure> {
        let theorem = proof.goal.certificate.infer(&mut self.prover(), line)?;
        let shown = Derived { claim: proof.goal.claim, theorem };
        // Having the goal's equation is not enough: this line may still assume what a later `:infer` discharges.
        // A letter outside the alphabet is let through here, so that `qed` can report it.
        if let Ok(_) | Err(Rejection::ForeignLetter(_)) = self.final_check(proof, &shown) {
            proof.working.push(Line::Inferred(shown.theorem.clone()));
            proof.goal.settle(shown.theorem);
        }
        Ok(())
    }
}
