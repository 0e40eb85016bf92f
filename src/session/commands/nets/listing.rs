//! A net that a command has made: how it is checked, kept and shown.

use std::sync::Arc;

use serde::Serialize;

use crate::budget::Stop;
use crate::fault::Fault;
use crate::format::nets::{legend, write};
use crate::net::{Element, Net};
use crate::phrase::counted;
use crate::session::commands::printed::Printed;
use crate::session::machines::Machine;
use crate::session::{Context, Finding, Outcome, Page, Tone};
use crate::term::{Alphabet, Node, Term};

/// The most statements that are shown.
const SHOWN: usize = 60;

/// What `:net`, `:wire` and `:compose` give.
#[derive(Serialize)]
pub struct Listing {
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
    pub drops_epsilon: Option<bool>,
    /// Whether the decider confirmed that it realizes that event.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub certified: Option<bool>,
    /// The event, where the command found it.
    #[serde(flatten)]
    pub event: Option<Printed>,
}

impl Listing {
    /// Lists a net, whose event is to be read in the symbols of `alphabet`.
    pub fn of(cx: &Context<'_>, net: Arc<Net>, alphabet: Alphabet) -> Result<Listing, Stop> {
        Ok(Listing {
            gates: net.gates(),
            delays: net.delays(),
            inputs: net.code.width(),
            text: write(&net, cx.budget)?,
            net,
            alphabet,
            drops_epsilon: None,
            certified: None,
            event: None,
        })
    }

    /// Has the decider check that the net realizes `term` without ε, unless that takes too many steps.
    pub fn certify(&mut self, cx: &mut Context<'_>, term: Term) -> Result<(), Fault> {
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
    pub fn keep(self, cx: &mut Context<'_>, name: Option<&str>) -> Outcome {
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
                && let Some(legend) = legend(&self.net.code)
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
