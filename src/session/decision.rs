//! A verdict as commands ask for it and show it.

use serde::Serialize;
use serde::ser::SerializeMap;

use super::context::Context;
use super::page::{Page, Tone};
use crate::decide::derivative::Witness;
use crate::decide::{self, Converse};
use crate::fault::{Fault, Status};
use crate::proof;
use crate::syntax::{self, print_word};
use crate::term::{Claim, Relation, Verdict, spell};

/// A verdict and its grounds, with the terms printed.
pub type PrintedDecision = decide::Decision<String>;

impl Verdict {
    /// What it does to the exit status.
    pub(crate) fn status(self) -> Status {
        match self {
            Verdict::True => Status::Holds,
            Verdict::False => Status::Fails,
            Verdict::Unknown => Status::Unknown,
        }
    }

    /// Writes `true`, `false` or `unknown`, in the colour for it.
    pub(crate) fn show(self, page: &mut Page) -> &mut Page {
        match self {
            Verdict::True => page.toned(Tone::Good, "true"),
            Verdict::False => page.toned(Tone::Bad, "false"),
            Verdict::Unknown => page.toned(Tone::Unsure, "unknown"),
        }
    }
}

const OPEN: &str = "no substitution tried refutes this law, and no proof of it was found";

impl PrintedDecision {
    /// The verdict and the claim on one line, and then the grounds.
    pub fn show(&self, page: &mut Page, claim: &str) {
        self.verdict.show(page).put(": ").line(claim);
        self.show_grounds(page);
    }

    /// The counterexample and how the sides stand, indented.
    pub fn show_grounds(&self, page: &mut Page) {
        if self.verdict == Verdict::Unknown {
            page.put("  ").line(OPEN);
        }
        let Some(Witness { word, side }) = &self.witness else { return };
        if !self.substitution.is_empty() {
            let values =
                Vec::from_iter(self.substitution.iter().map(|(x, y)| format!("{x} = {y}")));
            page.put("  with ").put(values.join(", ")).line(":");
        }
        let (side, other) = (side.name(), side.other().name());
        page.put("  ").toned(Tone::Strong, print_word(word));
        page.line(format!(" is in the {side} side, not in the {other}"));
        match &self.converse {
            Converse::Includes => page.line(format!("  the {side} side includes the {other}")),
            Converse::Lacks(lacked) => {
                let word = print_word(&lacked.word);
                page.line(format!("  neither includes the other: {word} is only in the {other}"))
            }
            Converse::Unsettled => page,
        };
    }
}

impl Serialize for PrintedDecision {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_map(None)?;
        fields.serialize_entry("verdict", &self.verdict)?;
        fields.serialize_entry("certified", &self.certified)?;
        if self.verdict == Verdict::Unknown {
            fields.serialize_entry("message", OPEN)?;
        }
        if let Some(Witness { word, side }) = &self.witness {
            fields.serialize_entry("counterexample", &spell(word))?;
            fields.serialize_entry("side", side)?;
            match &self.converse {
                Converse::Includes => fields.serialize_entry("includes", side)?,
                Converse::Lacks(other) => {
                    fields.serialize_entry("includes", "neither")?;
                    fields.serialize_entry("converse_counterexample", &spell(&other.word))?;
                }
                Converse::Unsettled => {}
            }
        }
        if !self.substitution.is_empty() {
            let values = self.substitution.iter().cloned().map(|(x, value)| (x, value.into()));
            fields.serialize_entry("substitution", &serde_json::Map::from_iter(values))?;
        }
        fields.end()
    }
}

impl Context<'_> {
    /// Decides a claim or a law, and notes what the verdict depends on.
    pub fn decide(&mut self, claim: Claim) -> Result<PrintedDecision, Fault> {
        let decision = proof::decide(&mut self.decider(), claim)?;
        decision.alphabet.iter().for_each(|letters| self.note_alphabet(letters));
        if claim.relation == Relation::Unequal && !decision.substitution.is_empty() {
            self.note("`!=` denies a law: the sides differ for some languages, though perhaps not for all");
        }
        Ok(decision.map_terms(|term| syntax::print(self.terms, term)))
    }
}
