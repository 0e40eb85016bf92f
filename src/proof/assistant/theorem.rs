//! Opening and closing goals: stating a theorem, a hypothesis or a result on the way, and `qed`.

use std::rc::Rc;

use super::wording::{chain_so_far, statement};
use super::{Assistant, Line, OpenProof, Record};
use crate::fault::Fault;
use crate::kernel::{Accepted, Equation, Rejection, Statement, Theorem};
use crate::proof::rewriting::{Derived, Law};
use crate::proof::{Failure, NumberedInference};
use crate::syntax::{Piece, print_letter, print_letters};
use crate::term::Claim;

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
    /// Adds a hypothesis to the theorem.
    pub fn assume(&mut self, proof: &mut OpenProof, name: &str, claim: Claim) -> Result<(), Fault> {
        let equation = Equation::of(self.terms, claim).map_err(Failure::from)?;
        let assumed = Derived { claim, theorem: Theorem::assume(equation) };
        Rc::make_mut(&mut proof.hypotheses).push(Law::proved(self.terms, name, assumed));
        Ok(())
    }

    /// Whether the innermost goal is reached. If it is `x = y` and only `x <= y` is shown, `y <= x` is given too.
    pub fn goal_status(&mut self, proof: &OpenProof) -> Result<(bool, Option<Claim>), Failure> {
        let (p, facts) = (&mut self.prover(), proof.facts());
        let reached = proof.goal.close(p, &facts)?.is_some();
        Ok((reached, if reached { None } else { proof.goal.missing_half(p, &facts)? }))
    }

    /// Closes the innermost goal. If that is the theorem, its record is given too, and `proof` is at its end.
    pub fn qed(&mut self, proof: &mut OpenProof) -> Result<(Accepted, Option<Record>), Fault> {
        let (name, claim) = (proof.goal.name.clone(), proof.goal.claim);
        let Some(theorem) = proof.goal.close(&mut self.prover(), &proof.facts())? else {
            return Err(self.unfinished(proof)?.field("theorem", &*name));
        };
        let shown = Derived { claim, theorem };
        let accepted = self.accept(proof, &shown).map_err(|x| x.field("theorem", &*name))?;
        if proof.ascend().is_some() {
            Rc::make_mut(&mut proof.results).push(Law::proved(self.terms, &name, shown));
            proof.working.push(Line::Qed);
            return Ok((accepted, None));
        }
        let hypotheses = proof.hypotheses.iter().map(|law| (law.name.clone(), law.claim)).collect();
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
            proof.goal.settle(shown.theorem);
        }
        Ok(())
    }
}
