//! Commands on logical nets.

mod analysis;
mod composition;
mod listing;
mod timing;

use std::path::Path;
use std::sync::Arc;

use crate::fault::Fault;
use crate::format::nets::{self, NetError};
use crate::net::Net;
use crate::session::machines::Machine;
use crate::session::{Command, Context, Outcome, Switch};
use crate::syntax::{Call, Piece};
use crate::term::{Alphabet, LetterSet, Node, Term};
use listing::Listing;

/// The commands of this topic.
pub const COMMANDS: &[Command] = &[
    Command {
        name: "net",
        usage: "[@name =] E",
        summary: "build a logical net that realizes an event",
        details: "The synthesis theorem of Copi, Elgot and Wright, from and, or, not and delay elements and one starter. Without `&` and `~` the net is linear in the size of E. Tuples such as `<01>` go on the inputs bit by bit, and other letters are numbered in binary. A net has no time 0, so ε is dropped. Named nets in E are composed as in Havel 10.1. `:export` writes the net as `net`, `dot`, `svg`, `tikz` or `verilog`.",
        json: "`gates` and `delays` (those of the starter included), `inputs`, `net` (the text of a net file), `drops_epsilon`, `certified`",
        examples: &[":net (0+1)*11", ":net @pairs = (ab)*"],
        ..Command::running(synthesize)
    },
    Command {
        name: "wire",
        usage: "[@name =] inputs x; WIRE = ...; output ...",
        summary: "type a net, element by element",
        details: "The statements are those of a net file, parted by `;`. Wires are joined by `and`, `or`, `not` and `delay`, in any order, and `start` is on at time 1 only. One input reads the letters 0 and 1 and several read tuples, unless a statement such as `alphabet ab` names others. A loop without a delay is refused. The name stands for the net's event wherever an expression can.",
        json: "as `:net`",
        examples: &[":wire @rise = inputs x; output x and not delay x", "@rise = 1 + (0+1)*01"],
        arguments: 1..=usize::MAX,
        ..Command::running(wire)
    },
    Command {
        name: "run",
        aliases: &["timing"],
        usage: "NET, WORD",
        summary: "run a net on a word and show the timing table",
        details: "NET is a named net, or any expression, whose net is then built. The table has a column for each moment, and a row for each input, each delay and the output.",
        json: "`output` (a digit for each moment), `accepted`, `wires` (name to digits)",
        examples: &[":run (0+1)*11, 01110"],
        arguments: 2..=2,
        switches: &[Switch {
            name: "all",
            values: &[],
            summary: "show every wire and every moment",
        }],
        ..Command::running(timing::run)
    },
    Command {
        name: "behaviour",
        aliases: &["behavior"],
        usage: "NET",
        summary: "analyse a net into an expression, by its direct-transition relation",
        details: "The analysis theorem of Copi, Elgot and Wright. Lemma 1 gives the transition sequences of complete states that end with the output on, and lemma 2 keeps their inputs. Where lemma 1 would be too long to read, the states of the relation are merged and eliminated instead.",
        json: "`expression`, `complete_states` (how many), `relation` (each with `state`, `initial`, `output`, `successors`), `sequences` (lemma 1, by initial state), `derived` (lemma 2)",
        examples: &[
            ":wire @n = inputs x; d = delay (not x or d); output x and not d",
            ":behaviour @n",
        ],
        ..Command::running(analysis::analyse)
    },
    Command {
        name: "compose",
        usage: "[@name =] A, [B,] C",
        summary: "feed the output of one or two nets to another",
        details: "Havel 10.2. With two arguments, the serial composition: C reads 1 when A's output is on, and else 0. With three, the serio-parallel one: C reads 0 (neither), 1 (A alone), 2 (B alone) or 3 (both, Havel's letter 12), or else the two outputs as a tuple. For union, intersection, complement, product and star, use `:net`.",
        json: "as `:net`, and `expression`",
        examples: &[":compose @even = (a+b)*ab, (0*10*1)*0*", "abab <= @even"],
        arguments: 2..=3,
        ..Command::running(composition::compose)
    },
];

/// Parts `@name = REST`.
fn naming(piece: Piece<'_>) -> (Option<&str>, Piece<'_>) {
    let named =
        piece.split_once('=').and_then(|(name, rest)| Some((Some(name.name().ok()?), rest)));
    named.unwrap_or((None, piece))
}

fn known_net(cx: &Context<'_>, term: Term) -> Option<Arc<Net>> {
    match cx.state.machines.get(&term)? {
        Machine::Net(net) => Some(net.clone()),
        _ => None,
    }
}

/// A net over `letters` for `term`, and whether it drops ε. The name of a net over those letters gives that very net.
pub fn net_of(
    cx: &Context<'_>,
    term: Term,
    letters: &LetterSet,
) -> Result<(Arc<Net>, bool), Fault> {
    if let Some(net) = known_net(cx, term).filter(|net| net.code.letters() == letters) {
        return Ok((net, false));
    }
    let known = |part| known_net(cx, part);
    let (net, drops_epsilon) = Net::realizing(cx.terms, cx.budget, term, letters, &known)?;
    Ok((Arc::new(net), drops_epsilon))
}

/// As [`net_of`], with a note if ε is dropped.
pub fn realize(
    cx: &mut Context<'_>,
    term: Term,
    letters: &LetterSet,
) -> Result<(Arc<Net>, bool), Fault> {
    let (net, drops_epsilon) = net_of(cx, term, letters)?;
    if drops_epsilon {
        cx.note("ε is dropped: a net has no time 0, so it realizes only the other words");
    }
    Ok((net, drops_epsilon))
}

/// The event of a net, as a machine that prints as `name`.
pub fn event_of(cx: &mut Context<'_>, net: &Net, name: &str) -> Result<Term, Fault> {
    Ok(net.event(cx.terms, cx.budget, &Alphabet::of_letters(net.code.letters()), name)?)
}

/// Reads the text of a net file.
pub fn read_file(cx: &Context<'_>, path: &Path, text: &str) -> Result<Net, Fault> {
    parse(cx, text, |message, span| {
        let before = &text[..span.start];
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        let line = before.matches('\n').count() + 1;
        Fault::unreadable(format!("{}, line {line}, column {column}: {message}", path.display()))
    })
}

fn parse(
    cx: &Context<'_>,
    text: &str,
    placed: impl FnOnce(String, crate::syntax::Span) -> Fault,
) -> Result<Net, Fault> {
    nets::read(text, cx.budget).map_err(|error| match error {
        NetError::Stopped(stop) => stop.into(),
        NetError::Malformed { span, message, help } => {
            help.into_iter().fold(placed(message, span), Fault::help)
        }
    })
}

/// Checks against the decider that `net` realizes `term` less ε, unless that takes too long. Tells whether it did.
fn certify(
    cx: &mut Context<'_>,
    net: &Net,
    term: Term,
    alphabet: &Alphabet,
) -> Result<bool, Fault> {
    let certified = cx.confirm_if_feasible("the net", |cx| {
        let realized = net.event(cx.terms, cx.budget, alphabet, "@net")?;
        let with_epsilon = |side| cx.terms.make(Node::Sum(side, Term::EPSILON));
        Ok([term, realized].map(with_epsilon))
    })?;
    if cx.settings.certify && !certified {
        cx.note("the net has too many states to be checked against the decider");
    }
    Ok(certified)
}

/// Makes `net` the one that `:export` writes, and gives it a name if one is asked for.
fn keep(
    cx: &mut Context<'_>,
    name: Option<&str>,
    net: Arc<Net>,
    alphabet: &Alphabet,
) -> Result<(), Fault> {
    if let Some(name) = name {
        let term = net.event(cx.terms, cx.budget, alphabet, name)?;
        let state = cx.state.to_mut();
        state.names.insert(name.into(), term);
        state.machines.insert(term, Machine::Net(net.clone()));
    }
    cx.set_last(Machine::Net(net), None);
    Ok(())
}

fn synthesize(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let (name, expression) = naming(call.body);
    let term = cx.event(expression)?;
    let letters = cx.letters(&[term])?;
    let alphabet = Alphabet::of(cx.terms, &[term], &letters);
    let (net, drops_epsilon) = realize(cx, term, &letters)?;
    let mut listing = Listing::of(cx, &net)?;
    listing.drops_epsilon = Some(drops_epsilon);
    listing.certified = Some(certify(cx, &net, term, &alphabet)?);
    keep(cx, name, net, &alphabet)?;
    Ok(Box::new(listing))
}

fn wire(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let (name, text) = naming(call.body);
    let net = parse(cx, text.text, |message, span| {
        Fault::unreadable(message).at(text.start + span.start..text.start + span.end)
    })?;
    let (listing, alphabet) = (Listing::of(cx, &net)?, Alphabet::of_letters(net.code.letters()));
    keep(cx, name, Arc::new(net), &alphabet)?;
    Ok(Box::new(listing))
}
