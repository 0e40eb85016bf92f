//! A net as a reader sees it: its size, its code and its elements.

use serde::Serialize;

use crate::budget::Stop;
use crate::format::nets::{legend, write};
use crate::net::{Element, Net};
use crate::phrase::counted;
use crate::session::commands::printed::Printed;
use crate::session::{Context, Finding, Page, Tone};

/// The most statements that are shown.
const SHOWN: usize = 60;

/// What `:net`, `:wire` and `:compose` give.
#[derive(Serialize)]
pub struct Listing {
    gates: usize,
    delays: usize,
    inputs: usize,
    net: String,
    #[serde(skip)]
    legend: Option<String>,
    #[serde(skip)]
    has_starter: bool,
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
    /// Lists a net.
    pub fn of(cx: &Context<'_>, net: &Net) -> Result<Listing, Stop> {
        Ok(Listing {
            gates: net.gates(),
            delays: net.delays(),
            inputs: net.code.width(),
            net: write(net, cx.budget)?,
            legend: legend(&net.code),
            has_starter: net.elements().contains(&Element::Starter),
            drops_epsilon: None,
            certified: None,
            event: None,
        })
    }
}

impl Finding for Listing {
    fn show(&self, page: &mut Page) {
        let size = format!("{} and {}", counted(self.gates, "gate"), counted(self.delays, "delay"));
        page.put("a net of ").toned(Tone::Strong, size);
        page.line(if self.has_starter { ", with those of the starter" } else { "" });
        let statements = self.net.lines().count();
        for statement in self.net.lines().take(if statements > SHOWN { SHOWN / 3 } else { SHOWN }) {
            page.put("  ").put(&statement[..statement.floor_char_boundary(200)]);
            page.put(if statement.len() > 200 { " …" } else { "" });
            if let Some(legend) =
                self.legend.as_ref().filter(|_| statement.starts_with("alphabet "))
            {
                page.toned(Tone::Dim, format!("    # {legend}"));
            }
            page.end();
        }
        if statements > SHOWN {
            let rest = statements - SHOWN / 3;
            let more = format!("  … and {rest} more lines; `:export net \"FILE\"` writes them all");
            page.toned(Tone::Dim, more).end();
        }
        if let Some(event) = &self.event {
            event.show(page, "it realizes ");
        }
    }
}
