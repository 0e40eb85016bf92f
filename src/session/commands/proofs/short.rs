//! Calculations.
use super::state::Proof;
use crate::proof::assistant::{Derived, Law, Line};
use crate::session::commands::derivations::WholeProof;
use crate::session::{Context, Fault};
use crate::term::Claim;

pub fn prove(
    _: &mut Context<'_>,
    _: &str,
    _: &str,
    _: Claim,
) -> Result<Option<(WholeProof, Vec<Line>)>, Fault> {
    Ok(None)
}
pub fn within(_: &mut Context<'_>, _: &Proof, _: Claim) -> Result<Option<Derived>, Fault> {
    Ok(None)
}
pub fn first_step(_: &mut Context<'_>, _: &[Law], _: Claim) -> Result<Option<String>, Fault> {
    Ok(None)
}
