//! The commands that make a net: `:net` from an expression, `:wire` from statements, and `:compose` from other nets.

use std::sync::Arc;

use serde::Serialize;

use super::lookup::{net_of, realize};
use crate::automaton::Dfa;
use crate::fault::Fault;
use crate::format::nets;
use crate::net::{Element, Net, cascade_automaton};
use crate::phrase::counted;
use crate::session::commands::printed::Printed;
use crate::session::machines::Machine;
use crate::session::{Context, Finding, Outcome, Page, Tone};
use crate::syntax::{Call, Piece, print_letter, print_letters};
use crate::term::{Alphabet, Letter, LetterSet, Node, Term};

/// The steps given to finding the event of a composition. If they run out, the net is shown without it.
const EFFORT: u64 = 20_000_000;
/// The most statements that are shown.
const SHOWN: usize = 60;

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
    let net = nets::read(text.text, cx.budget).map_err(|fault| {
        let Some(span) = fault.span.clone() else { return fault };
        fault.at(text.start + span.start..text.start + span.end)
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

    // In Havel's digits 0 to 3 the first net counts 1 and the second 2, so the first is the low bit. A net's inputs
    // begin with the high bit, as a tuple does, so for digits the sources are reversed.
    if signals.contains('3'.into()) {
        sources.reverse();
    }
    let nets = sources.iter().map(|&term| net_of(cx, term, &letters).map(|(net, _)| net));
    let nets: Vec<_> = nets.collect::<Result<_, _>>()?;
    let net = net_of(cx, last, &signals)?.0.fed_by(cx.budget, &nets)?;

    let mut listing = Listing::of(cx, Arc::new(net), alphabet.clone())?;
    let event = cx.budget.attempt(EFFORT, || {
        let sources = sources.iter().map(|&term| Dfa::of(cx.terms, cx.budget, term, &alphabet));
        let sources: Vec<Dfa> = sources.collect::<Result<_, _>>()?;
        let last = Dfa::of(cx.terms, cx.budget, last, &Alphabet::of_letters(&signals))?;
        cascade_automaton(cx.budget, &sources, &last)?.shorter_expression(cx.terms, cx.budget)
    })?;
    if let Some(event) = event {
        listing.certify(cx, event)?;
        listing.event = Some(Printed::of(cx, event)?);
    } else {
        listing.certified = Some(false);
        cx.note("the net has too many states for its event to be found");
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

/// What `:net`, `:wire` and `:compose` give.
#[derive(Serialize)]
struct Listing {
    gates: usize,
    delays: usize,
    inputs: usize,
    #[serde(rename = "net")]
    text: String,
    #[serde(skip)]
    net: Arc<Net>,
    #[serde(skip)]
    alphabet: Alphabet,
    /// Whether the event that it was built for holds ε.
    #[serde(skip_serializing_if = "Option::is_none")]
    drops_epsilon: Option<bool>,
    /// Whether the decider confirmed that it realizes that event.
    #[serde(skip_serializing_if = "Option::is_none")]
    certified: Option<bool>,
    /// The event, where the command found it.
    #[serde(flatten)]
    event: Option<Printed>,
}

impl Listing {
    /// Lists a net, whose event is to be read in the symbols of `alphabet`.
    fn of(cx: &Context<'_>, net: Arc<Net>, alphabet: Alphabet) -> Result<Listing, Fault> {
        Ok(Listing {
            gates: net.gates(),
            delays: net.delays(),
            inputs: net.code.width(),
            text: nets::write(&net, cx.budget)?,
            net,
            alphabet,
            drops_epsilon: None,
            certified: None,
            event: None,
        })
    }

    /// Has the decider check that the net realizes `term` without ε, unless that takes too many steps.
    fn certify(&mut self, cx: &mut Context<'_>, term: Term) -> Result<(), Fault> {
        let certified = cx.confirm_if_feasible("the net", |cx| {
            let realized = self.net.event(cx.terms, cx.budget, &self.alphabet, "@net")?;
            Ok([term, realized].map(|side| cx.terms.make(Node::Sum(side, Term::EPSILON))))
        })?;
        if cx.settings.certify && !certified {
            cx.note("the net has too many states to be checked against the decider");
        }
        self.certified = Some(certified);
        Ok(())
    }

    /// Makes the net the one that `:export` writes, and gives it a name if one is asked for.
    fn keep(self, cx: &mut Context<'_>, name: Option<&str>) -> Outcome {
        if let Some(name) = name {
            let term = self.net.event(cx.terms, cx.budget, &self.alphabet, name)?;
            let state = cx.state.to_mut();
            state.names.insert(name.into(), term);
            state.machines.insert(term, Machine::Net(self.net.clone()));
        }
        cx.set_last(Machine::Net(self.net.clone()), None);
        Ok(Box::new(self))
    }
}

impl Finding for Listing {
    fn show(&self, page: &mut Page) {
        let size = format!("{} and {}", counted(self.gates, "gate"), counted(self.delays, "delay"));
        page.put("a net of ").toned(Tone::Strong, size);
        let has_starter = self.net.elements().contains(&Element::Starter);
        page.line(if has_starter { ", with those of the starter" } else { "" });
        let statements = self.text.lines().count();
        let shown = if statements > SHOWN { SHOWN / 3 } else { statements };
        for statement in self.text.lines().take(shown) {
            page.put("  ").put(&statement[..statement.floor_char_boundary(200)]);
            page.put(if statement.len() > 200 { " …" } else { "" });
            if statement.starts_with("alphabet ")
                && let Some(legend) = nets::legend(&self.net.code)
            {
                page.toned(Tone::Dim, format!("    # {legend}"));
            }
            page.end();
        }
        if let rest @ 1.. = statements - shown {
            let more = format!("  … and {rest} more lines; `:export net \"FILE\"` writes them all");
            page.toned(Tone::Dim, more).end();
        }
        if let Some(event) = &self.event {
            event.show(page, "it realizes ");
        }
    }
}
