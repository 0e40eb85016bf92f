//! `:compose`: the serial and serio-parallel compositions of Havel 1969, 10.2.

use std::sync::Arc;

use super::listing::Listing;
use super::{certify, keep, naming, net_of};
use crate::automaton::Dfa;
use crate::fault::Fault;
use crate::net::cascade_automaton;
use crate::session::commands::printed::Printed;
use crate::session::{Context, Outcome};
use crate::syntax::{Call, Piece, print_letter, print_letters};
use crate::term::{Alphabet, Letter, LetterSet, Term};

/// The steps given to finding the event of a composition. The net is of use without it.
const EFFORT: u64 = 20_000_000;

pub(super) fn compose(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let mut pieces = call.arguments.clone();
    let name;
    (name, pieces[0]) = naming(pieces[0]);
    let last = pieces.remove(pieces.len() - 1);
    let mut sources: Vec<Term> =
        pieces.iter().map(|&piece| cx.event(piece)).collect::<Result<_, _>>()?;
    let letters = cx.letters(&sources)?;
    let alphabet = Alphabet::of(cx.terms, &sources, &letters);
    let (last, signals) = reader_of_signals(cx, last, sources.len())?;

    // Havel's 1 is the first net and his 2 the second, so the first is the low bit of a digit but leads a tuple.
    if signals.contains('3'.into()) {
        sources.reverse();
    }
    let nets: Vec<_> =
        sources.iter().map(|&term| net_of(cx, term, &letters)).collect::<Result<_, _>>()?;
    let nets: Vec<_> = nets.iter().map(|pair| &*pair.0).collect();
    let net = net_of(cx, last, &signals)?.0.fed_by(cx.budget, &nets)?;

    let mut listing = Listing::of(cx, &net)?;
    let event = cx.budget.attempt(EFFORT, || {
        let of = |&term| Dfa::of(cx.terms, cx.budget, term, &alphabet);
        let sources: Vec<Dfa> = sources.iter().map(of).collect::<Result<_, _>>()?;
        let last = Dfa::of(cx.terms, cx.budget, last, &Alphabet::of_letters(&signals))?;
        cascade_automaton(cx.budget, &sources, &last)?.shorter_expression(cx.terms, cx.budget)
    })?;
    listing.certified = Some(false);
    match event {
        Some(event) => {
            listing.certified = Some(certify(cx, &net, event, &alphabet)?);
            listing.event = Some(Printed::of(cx, event)?);
        }
        None => cx.note("the net has too many states for its event to be found"),
    }
    keep(cx, name, Arc::new(net), &alphabet)?;
    Ok(Box::new(listing))
}

/// Reads the last event of a composition, and gives its alphabet too: the signals of `count` nets, whatever is declared.
fn reader_of_signals(
    cx: &mut Context<'_>,
    piece: Piece<'_>,
    count: usize,
) -> Result<(Term, LetterSet), Fault> {
    let state = cx.state.clone();
    cx.state.to_mut().alphabet = None;
    let term = cx.event(piece);
    cx.state = state;
    let term = term?;

    let used = cx.terms.letters(&[term]);
    let signals: LetterSet = match used.first().and_then(Letter::as_tuple) {
        Some(_) => (0..1 << count).filter_map(|bits| Letter::tuple(count as u32, bits)).collect(),
        None => ('0'..='3').take(1 << count).map(Letter::from).collect(),
    };
    if let Some(stray) = used.minus(&signals).first() {
        let (stray, signals) = (print_letter(stray), print_letters(&signals));
        let message = format!("the last event reads the signals {signals}, and {stray} is not one");
        let help = "1 is the output of the first net alone, 2 that of a second alone, 3 both and 0 neither";
        return Err(Fault::unreadable(message).at(piece.span()).help(help));
    }
    if count == 2 && piece.text.contains("12") {
        cx.note("12 is read as 1 and then 2; the signal of both nets, Havel's letter 12, is 3");
    }
    Ok((term, signals))
}
