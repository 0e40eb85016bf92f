//! Automatic proofs of whole theorems. A short calculation is sought first, and the complete prover stands behind it.

use std::rc::Rc;

use super::{Assistant, Line, Record};
use crate::fault::Fault;
use crate::kernel::{Accepted, Equation, Statement, Theorem};
use crate::proof::rewriting::Calculation;
use crate::proof::sketch::{Deduction, Sketch};
use crate::proof::{self, Derivation, Failure, Prover, rule_name};
use crate::term::{Claim, LetterSet};

/// How a claim is to be proved.
#[derive(Clone, Copy, Default)]
pub struct Wishes {
    /// Without the search for a calculation.
    pub system: bool,
    /// Unfolded down to the axioms.
    pub full: bool,
}

/// A proof that was found, and has passed the final check.
pub struct AutomaticProof {
    /// The theorem.
    pub record: Record,
    /// Whether it began as a calculation, even if that is now unfolded.
    pub is_calculation: bool,
    /// How many inferences the kernel made for it.
    pub inferences: usize,
    /// Its lines.
    pub body: Body,
}

/// The lines of an automatic proof.
pub enum Body {
    /// Chains of steps by named laws.
    Calculation(Calculation),
    /// What a reader is shown of the complete prover's proof, and the derivative equations if it is by those.
    Derivation(Rc<Sketch>, Option<Vec<[Equation; 2]>>),
}

impl Assistant<'_> {
    /// Proves a true claim, as the theorem `name`.
    pub fn prove(
        &mut self,
        name: &str,
        claim: Claim,
        wishes: Wishes,
    ) -> Result<AutomaticProof, Fault> {
        if wishes.system || wishes.full {
            let method = if wishes.full { "--full" } else { "rule R for a system" };
            self.theory.check_no_course(method)?;
        }
        // The proof will quote the claim, so a claim too large to print is stopped here.
        for side in claim.sides() {
            self.budget.spend(self.terms.size(side).min(1 << 32) as usize)?;
        }
        let short = if wishes.system { None } else { self.calculate_theorem(name, claim)? };
        let (is_calculation, alphabet) = (short.is_some(), self.alphabet_for(claim));
        let statement = Statement::plain(claim, alphabet.as_deref());
        let derived = match short {
            Some((_, record)) if wishes.full => unfolded(&mut self.prover(), &record.theorem),
            Some((calculation, record)) => {
                // The calculation was checked against the goal that it opened. That must be the claim asked for.
                self.accept_automatic(statement, record.theorem.clone())?;
                let inferences = proof::inferences(&record.theorem);
                let body = Body::Calculation(calculation);
                return Ok(AutomaticProof { record, is_calculation, inferences, body });
            }
            None if self.theory.course.is_some() => return Err(self.beyond_course()),
            None => derive(&mut self.prover(), claim, alphabet.as_deref(), wishes.full),
        };
        let (theorem, sketch, equations) = derived.map_err(Failure::unguided)?;
        let (inferences, sketch) = (proof::inferences(&theorem), Rc::new(sketch));
        let accepted = self.accept_automatic(statement, theorem)?;
        let working = vec![Line::Derived(sketch.clone())];
        let record = Record::new(name.into(), &accepted, Vec::new(), working, None);
        let body = Body::Derivation(sketch, equations);
        Ok(AutomaticProof { record, is_calculation, inferences, body })
    }

    /// The kernel's final check, which a proof that the user did not guide must pass.
    fn accept_automatic(&mut self, goal: Statement<'_>, proof: Theorem) -> Result<Accepted, Fault> {
        goal.accept(self.terms, &self.theory.basis(), proof)
            .map_err(|_| Fault::internal("the prover proved something else than it was asked to"))
    }

    /// The fault for a true claim that the search could not prove from a course's laws.
    pub(super) fn beyond_course(&self) -> Fault {
        let name = self.course_name().unwrap_or_default();
        Fault::unknown(format!("found no proof from the laws of {name}"))
            .help("a proof by hand may still exist; `:axioms kleenean` proves every true identity")
    }
}

/// A theorem, what a reader is shown of its proof, and its derivative equations if it was proved by those.
type Sketched = Result<(Theorem, Sketch, Option<Vec<[Equation; 2]>>), Failure>;

/// Proves a claim by derivative equations, or a law by Boolean algebra.
fn derive(p: &mut Prover<'_>, claim: Claim, alphabet: Option<&LetterSet>, full: bool) -> Sketched {
    let goal = Equation::of(p.terms, claim)?;
    Ok(match p.derive(goal, alphabet)? {
        derivation if full => unfolded(p, derivation.theorem())?,
        Derivation::System(proof) => {
            let rows = proof.equations(p)?;
            (proof.theorem, Sketch::of_equations(p.terms, &rows), Some(rows))
        }
        Derivation::Outline(proof) => (proof.theorem.clone(), Sketch::of_outline(&proof), None),
    })
}

/// A theorem unfolded down to the axioms and rule R for single equations.
fn unfolded(p: &mut Prover<'_>, theorem: &Theorem) -> Sketched {
    let theorem = p.unfold_systems(theorem)?;
    let steps = proof::lines(&theorem).into_iter().map(|line| Deduction {
        equation: line.theorem.equation(),
        reason: rule_name(line.theorem.rule()),
        premises: line.premises.iter().map(|premise| premise + 1).collect(),
    });
    let sketch = Sketch::Steps(steps.collect());
    Ok((theorem, sketch, None))
}
