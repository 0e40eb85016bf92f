//! Commands that derive theorems whole, and the text of automatic proofs.

mod certificate;
mod regrouping;
mod reparse;
mod solve;
mod unknowns;
mod whole;

pub use whole::{WholeProof, listing, whole_proof};

use crate::fault::Fault;
use crate::format::proofs::{coq, latex};
use crate::kernel::System;
use crate::proof::{Failure, Prover};
use crate::session::{Command, Context};
use crate::term::Claim;

/// The commands of this topic.
pub const COMMANDS: &[Command] =
    &[solve::SOLVE, reparse::REPARSE, certificate::EQUATION, certificate::INFER];

/// Whether the kernel accepts a proof of a law that letters cannot decide. It gives up after a fixed number of steps.
pub fn proves_law(cx: &mut Context<'_>, law: Claim) -> Result<bool, Fault> {
    let alphabet = cx.state.alphabet.clone();
    let p = &mut Prover::new(cx.terms, cx.budget, System::Kleenean);
    let Some(goal) = p.equation(law) else { return Ok(false) };
    match crate::proof::boolean::prove(p, goal, alphabet.as_deref()) {
        Ok(outline) => {
            let allowed = alphabet.map(|letters| p.alphabet_equation(&letters));
            Ok(outline.theorem.proves(goal, allowed.as_slice()))
        }
        Err(Failure::NoProof(_)) => Ok(false),
        Err(failure) => Err(fault(failure)),
    }
}

/// The theorems proved so far as the text of a file, in the `format` `coq` or `latex`.
pub fn export(cx: &mut Context<'_>, format: &str) -> Result<String, Fault> {
    let records = super::proofs::theorems(&cx.state);
    if records.is_empty() {
        return Err(Fault::unreadable("there is no theorem to export yet")
            .help("prove one with :prove or :theorem; :equiv records none"));
    }
    if format == "latex" {
        return Ok(latex(cx.terms, cx.budget, &records)?);
    }
    let (text, left_out) = coq(cx.terms, cx.budget, &records)?;
    for name in left_out {
        cx.note(format!(
            "{name} is left out: its proof mentions a quotient, which the file does not define"
        ));
    }
    Ok(text)
}

/// What to say when a method that needs no guidance fails. The kernel never refuses a step of such a method.
fn fault(failure: Failure) -> Fault {
    match failure {
        Failure::Stop(stop) => stop.into(),
        Failure::Refused(_) => Fault::internal(format!("the kernel refused a step: {failure}")),
        Failure::Missing(_) | Failure::NoProof(_) => Fault::unknown(format!("no proof: {failure}")),
    }
}
