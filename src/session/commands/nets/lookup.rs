//! The net that a command's argument stands for: a named net, one from a file, or one built for an expression.

use std::path::Path;
use std::sync::Arc;

use crate::fault::Fault;
use crate::format::nets;
use crate::net::Net;
use crate::session::Context;
use crate::session::machines::Machine;
use crate::term::{Alphabet, LetterSet, Term};

/// The net that `term` names, if it names one.
pub fn known_net(cx: &Context<'_>, term: Term) -> Option<Arc<Net>> {
    let Machine::Net(net) = cx.state.machines.get(&term)? else { return None };
    Some(net.clone())
}

/// A net, and whether its event held ε, which it drops.
type Realized = (Arc<Net>, bool);

/// A net over `letters` for `term`. If `term` names a net over those letters, that net is given unchanged.
pub fn net_of(cx: &Context<'_>, term: Term, letters: &LetterSet) -> Result<Realized, Fault> {
    if let Some(net) = known_net(cx, term).filter(|net| net.code.letters() == letters) {
        return Ok((net, false));
    }
    let known = |part| known_net(cx, part);
    let (net, drops_epsilon) = Net::realizing(cx.terms, cx.budget, term, letters, &known)?;
    Ok((Arc::new(net), drops_epsilon))
}

/// As [`net_of`], with a note if ε is dropped.
pub fn realize(cx: &mut Context<'_>, term: Term, letters: &LetterSet) -> Result<Realized, Fault> {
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

/// Reads the text of the net file at `path`. An error names the file, the line and the column.
pub fn read_file(cx: &Context<'_>, path: &Path, text: &str) -> Result<Net, Fault> {
    nets::read(text, cx.budget).map_err(|fault| {
        let Some(span) = &fault.span else { return fault };
        let before = &text[..span.start];
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        let line = before.matches('\n').count() + 1;
        fault.within(&format!("{}, line {line}, column {column}", path.display()))
    })
}
