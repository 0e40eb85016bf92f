//! Notes on other ordinary readings of a claim.

use super::{Context, Decision};
use crate::syntax::Piece;
use crate::term::Claim;

/// Adds a note for each other ordinary reading under which the verdict would differ.
///
/// `typed` is the claim as one piece, or its two sides.
pub fn note_other_readings(
    _cx: &mut Context<'_>,
    _typed: &[Piece<'_>],
    _claim: Claim,
    _decision: &Decision,
) {
}
