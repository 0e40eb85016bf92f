//! Reads the arguments that these commands share.

use crate::automaton::Dfa;
use crate::class::EventAutomaton;
use crate::fault::Fault;
use crate::session::Context;
use crate::syntax::Piece;
use crate::term::{Alphabet, Term};

/// Reads an event, and gives the symbols for its automaton.
pub fn read(cx: &mut Context<'_>, piece: Piece<'_>) -> Result<(Term, Alphabet), Fault> {
    let term = cx.event(piece)?;
    let letters = cx.letters(&[term])?;
    Ok((term, EventAutomaton::alphabet(cx.terms, term, &letters)))
}

/// Reads an event, and builds its own automaton, never that of its mirror image.
pub fn read_event<'a>(
    cx: &mut Context<'a>,
    piece: Piece<'_>,
) -> Result<(Term, EventAutomaton<'a>), Fault> {
    let (term, alphabet) = read(cx, piece)?;
    Ok((term, EventAutomaton::new(cx.budget, Dfa::of(cx.terms, cx.budget, term, &alphabet)?)?))
}

/// Reads a count. One that does not fit a `usize` becomes `usize::MAX`, which the memory limit refuses just the same.
pub fn amount(piece: Option<Piece<'_>>, default: usize) -> Result<usize, Fault> {
    let number = piece.map(Piece::number).transpose()?;
    Ok(number.map_or(default, |number| usize::try_from(number).unwrap_or(usize::MAX)))
}
