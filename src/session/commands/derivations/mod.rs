//! Commands that derive theorems whole, and the text of automatic proofs.

mod certificate;
mod regrouping;
mod reparse;
mod solve;
mod unknowns;
mod whole;

pub use whole::{WholeProof, listing, whole_proof};

use crate::kernel::System;
use crate::proof::{Failure, Prover};
use crate::session::{Command, Context, Fault};
use crate::term::Claim;

/// The commands of this topic.
pub const COMMANDS: &[Command] = &[solve::SOLVE, reparse::REPARSE];

/// Whether the kernel accepts a proof of a law that letters cannot decide. It gives up after a fixed number of steps.
pub fn proves_law(cx: &mut Context<'_>, law: Claim) -> Result<bool, Fault> {
    let alphabet = cx.state.alphabet.clone();
    let p = &mut Prover::new(cx.terms, cx.budget, System::Kleenean);
    let Some(goal) = p.equation(law) else { return Ok(false) };
    match crate::proof::boolean::prove(p, goal, alphabet.as_deref()) {
        Ok(outline) if outline.theorem.hypotheses().is_empty() => {
            Ok(outline.theorem.proves(goal, &[]))
        }
        Ok(outline) => {
            let allowed = alphabet.map(|letters| p.alphabet_equation(&letters));
            Ok(outline.theorem.proves(goal, allowed.as_slice()))
        }
        Err(Failure::NoProof(_)) => Ok(false),
        Err(failure) => Err(fault(failure)),
    }
}

/// What to say when a method that needs no guidance fails. The kernel never refuses a step of such a method.
fn fault(failure: Failure) -> Fault {
    match failure {
        Failure::Stop(stop) => stop.into(),
        Failure::Refused(_) => Fault::internal(format!("the kernel refused a step: {failure}")),
        Failure::Missing(_) | Failure::NoProof(_) => Fault::unknown(format!("no proof: {failure}")),
    }
}
