//! The commands that make a net: `:net` from an expression, `:wire` from statements, and `:compose` from other nets.

use std::sync::Arc;

use super::listing::Listing;
use super::lookup::{net_of, realize};
use crate::fault::Fault;
use crate::format::nets;
use crate::net::cascade_automaton;
use crate::session::commands::printed::Printed;
use crate::session::{Context, Outcome};
use crate::syntax::{Call, Piece, print_letter, print_letters};
use crate::term::{Alphabet, Letter, LetterSet, Term};

/// The steps given to finding the event of a composition. If they run out, the net is shown without it.
const EFFORT: u64 = 20_000_000;

pub(super) fn synthesize(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let (name, expression) = split_name(call.body);
    let term = cx.event(expression)?;
    let letters = cx.letters(&[term])?;
    let alphabet = Alphabet::of(cx.terms, &[term], &letters);
    let (net, drops_epsilon) = realize(cx, term, &letters)?;
    let mut listing = Listing::of(cx, net, alphabet)?;
    listing.drops_epsilon = Some(drops_epsilon);
    listing.certify(cx, term)?;
    listing.keep(cx, name)
}

pub(super) fn wire(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let (name, text) = split_name(call.body);
    let net = nets::read(text.text, cx.budget).map_err(|fault| match fault.span.clone() {
        Some(span) => fault.at(text.start + span.start..text.start + span.end),
        None => fault,
    })?;
    let alphabet = Alphabet::of_letters(net.code.letters());
    Listing::of(cx, Arc::new(net), alphabet)?.keep(cx, name)
}

pub(super) fn compose(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let (name, first) = split_name(call.arguments[0]);
    let mut sources = vec![cx.event(first)?];
    if let [_, second, _] = call.arguments[..] {
        sources.push(cx.event(second)?);
    }
    let letters = cx.letters(&sources)?;
    let alphabet = Alphabet::of(cx.terms, &sources, &letters);
    let (last, signals) = read_last_event(cx, call)?;

    // In Havel's digits the first net is 1 and the second 2, so the first is the low bit. In a tuple it is the high
    // bit, and the inputs of a net begin with the high bit.
    if signals.contains('3'.into()) {
        sources.reverse();
    }
    let nets = sources.iter().map(|&term| net_of(cx, term, &letters).map(|(net, _)| net));
    let nets: Vec<_> = nets.collect::<Result<_, _>>()?;
    let net = net_of(cx, last, &signals)?.0.fed_by(cx.budget, &nets)?;

    let mut listing = Listing::of(cx, Arc::new(net), alphabet.clone())?;
    let event = cx.budget.attempt(EFFORT, || {
        let dfa = cascade_automaton(cx.terms, cx.budget, &sources, &alphabet, last, &signals)?;
        dfa.shorter_expression(cx.terms, cx.budget)
    })?;
    listing.certified = Some(false);
    match event {
        Some(event) => {
            listing.certify(cx, event)?;
            listing.event = Some(Printed::of(cx, event)?);
        }
        None => cx.note("the net has too many states for its event to be found"),
    }
    listing.keep(cx, name)
}

/// Reads the last argument of `:compose`, and gives its alphabet: the signals of the nets before it. A declared
/// alphabet does not apply to it.
fn read_last_event(cx: &mut Context<'_>, call: &Call<'_>) -> Result<(Term, LetterSet), Fault> {
    let count = call.arguments.len() - 1;
    let piece = call.arguments[count];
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

/// Splits `@name = REST`, where the name is optional.
fn split_name<'a>(piece: Piece<'a>) -> (Option<&'a str>, Piece<'a>) {
    let named = |(name, rest): (Piece<'a>, _)| Some((Some(name.name().ok()?), rest));
    piece.split_once('=').and_then(named).unwrap_or((None, piece))
}
