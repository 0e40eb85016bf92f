//! Automatic proofs of whole theorems. A short calculation is sought first, and the complete prover stands behind it.

use std::rc::Rc;

use super::implications::Found;
use super::{Assistant, Line, OpenProof, Record, Theory};
use crate::decide::Decision;
use crate::fault::Fault;
use crate::kernel::{Accepted, Equation, Statement, Theorem};
use crate::proof::hypotheses::Depth;
use crate::proof::rewriting::Calculation;
use crate::proof::sketch::Sketch;
use crate::proof::{self, Derivation, Failure, Prover};
use crate::term::{Claim, LetterSet, Term};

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
        self.check_wishes(wishes, &claim.sides())?;
        let short = if wishes.system { None } else { self.calculate_theorem(name, claim)? };
        let (is_calculation, alphabet) = (short.is_some(), self.alphabet_for(&claim.sides()));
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

    /// Settles the goal of `proof`, in which no step is taken yet, under its hypotheses. If it is true, proves it.
    pub fn prove_from_hypotheses(
        &mut self,
        proof: &OpenProof,
        wishes: Wishes,
    ) -> Result<(Decision, Option<AutomaticProof>), Fault> {
        self.check_wishes(wishes, &proof.stated())?;
        let (decision, found) = self.settle(proof, proof.goal.claim, Depth::Utmost)?;
        let Some(found) = found else { return Ok((decision, None)) };
        let found = self.in_system(proof, proof.goal.claim, found)?.ok_or_else(|| {
            Fault::unknown("this is true, but no proof from the axioms of salomaa was found").help(
                "they have no induction from hypotheses, and no & or ~; `:axioms kleenean` has a proof",
            )
        })?;
        Ok((decision, Some(self.presented(proof, &found, wishes)?)))
    }

    /// `found` as a calculation if it can be written so, and otherwise inference by inference.
    fn presented(
        &mut self,
        proof: &OpenProof,
        found: &Found,
        wishes: Wishes,
    ) -> Result<AutomaticProof, Fault> {
        let (claim, hypotheses, alphabet) =
            (proof.goal.claim, &proof.hypotheses(), proof.alphabet.as_deref());
        let statement = Statement { claim, hypotheses, alphabet };
        let (mut laws, theory) =
            (self.general_laws()?, &Theory::of(self.theory.system, self.theory.course.clone()));
        laws.retain(|law| {
            law.name != *proof.name() && proof.citable().all(|fact| fact.name != law.name)
        });
        let mut followed = match found {
            Found::Argument(argument) if !wishes.system && !wishes.full => {
                self.behind_the_scenes(theory).write_up(proof, argument, laws.clone())?
            }
            _ => None,
        };
        let is_outline = matches!(found, Found::Outline(_)) && theory.course.is_none();
        if followed.is_none() && !wishes.system && !wishes.full && !is_outline {
            followed = self.first_that_checks(theory, &[proof.facts(), laws].concat(), proof)?;
        }
        if let Some((calculation, _, Some(record))) = followed {
            self.accept_automatic(statement, record.theorem.clone())?;
            let (inferences, body) =
                (proof::inferences(&record.theorem), Body::Calculation(calculation));
            return Ok(AutomaticProof { record, is_calculation: true, inferences, body });
        }
        if theory.course.is_some() {
            return Err(self.beyond_course());
        }
        let (theorem, sketch) = match found {
            Found::Outline(outline) if !wishes.full => {
                (outline.theorem.clone(), Sketch::of_outline(outline))
            }
            _ => unfolded(&mut self.prover(), found.theorem())
                .map(|x| (x.0, x.1))
                .map_err(Failure::unguided)?,
        };
        let (inferences, sketch) = (proof::inferences(&theorem), Rc::new(sketch));
        let (accepted, working) =
            (self.accept_automatic(statement, theorem)?, vec![Line::Derived(sketch.clone())]);
        let record =
            Record::new(proof.name().clone(), &accepted, proof.named_hypotheses(), working, None);
        Ok(AutomaticProof {
            record,
            is_calculation: false,
            inferences,
            body: Body::Derivation(sketch, None),
        })
    }

    /// Refuses what a course has not. The proof will quote `sides`, so a claim too large to print is stopped here too.
    fn check_wishes(&self, wishes: Wishes, sides: &[Term]) -> Result<(), Fault> {
        if wishes.system || wishes.full {
            let method = if wishes.full { "--full" } else { "rule R for a system" };
            self.theory.check_no_course(method)?;
        }
        let mut sizes = sides.iter().map(|&side| self.terms.size(side).min(1 << 32) as usize);
        Ok(sizes.try_for_each(|size| self.budget.spend(size))?)
    }

    /// The kernel's final check, which a proof that the user did not guide must pass.
    pub(super) fn accept_automatic(
        &mut self,
        goal: Statement<'_>,
        proof: Theorem,
    ) -> Result<Accepted, Fault> {
        goal.accept(self.terms, &self.theory.basis(), proof)
            .map_err(|_| Fault::internal("the prover proved something else than it was asked to"))
    }

    /// The fault for a true claim that the search could not prove from a course's laws.
    pub(super) fn beyond_course(&self) -> Fault {
        let name = self.course_name().unwrap_or_default();
        Fault::unknown(format!("found no proof from the laws of {name}"))
            .help("a proof by hand may still exist; `:axioms kleenean` allows the whole library and the complete prover")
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
    let sketch = Sketch::of_inferences(&theorem);
    Ok((theorem, sketch, None))
}
