//! A verdict as commands ask for it and show it.

use serde::Serialize;
use serde::ser::SerializeMap;

use super::context::Context;
use super::page::{Page, Tone};
use crate::decide::countermodel::Relations;
use crate::decide::derivative::Witness;
use crate::decide::{self, Conditional, Converse, HoldsIn};
use crate::fault::{Fault, Status};
use crate::proof;
use crate::syntax::{self, print_word};
use crate::term::{Claim, Implication, Relation, Verdict, spell};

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

    /// What was tried, for a verdict that is unknown.
    pub fn why_unknown(&self) -> &str {
        self.conditional
            .as_ref()
            .and_then(|conditional| conditional.message.as_deref())
            .unwrap_or(OPEN)
    }

    /// The counterexample and how the sides stand, indented.
    pub fn show_grounds(&self, page: &mut Page) {
        if self.verdict == Verdict::Unknown {
            page.put("  ").line(self.why_unknown());
        }
        if let Some(Conditional { holds_in, relations, .. }) = &self.conditional {
            holds_in.iter().for_each(|holds_in| _ = page.put("  ").line(holds_in.phrase()));
            relations.iter().for_each(|relations| show_relations(page, relations));
        }
        let Some(Witness { word, side }) = &self.witness else { return };
        if !self.substitution.is_empty() {
            let values =
                Vec::from_iter(self.substitution.iter().map(|(x, y)| format!("{x} = {y}")));
            let assumed =
                if self.conditional.is_some() { " the hypotheses hold, but" } else { ":" };
            page.put("  with ").put(values.join(", ")).line(assumed);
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

impl HoldsIn {
    /// What a reader is told.
    pub(crate) fn phrase(self) -> &'static str {
        match self {
            HoldsIn::KleeneAlgebras => "it holds in every Kleene algebra",
            HoldsIn::Languages => "it is proved for languages only",
        }
    }
}

fn show_relations(page: &mut Page, relations: &Relations<String>) {
    let points = match relations.points {
        1 => "the point 0".into(),
        2 => "the points 0 and 1".into(),
        points => format!("the points 0 to {}", points - 1),
    };
    page.line(format!("  with these relations on {points}"));
    relations.lines().for_each(|value| _ = page.put("    ").line(value));
    page.put("  the hypotheses hold, but ").line(relations.failure());
}

impl Serialize for PrintedDecision {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_map(None)?;
        fields.serialize_entry("verdict", &self.verdict)?;
        fields.serialize_entry("certified", &self.certified)?;
        if self.verdict == Verdict::Unknown {
            fields.serialize_entry("message", self.why_unknown())?;
        }
        if let Some(Conditional { holds_in, relations, .. }) = &self.conditional {
            holds_in
                .iter()
                .try_for_each(|holds_in| fields.serialize_entry("holds_in", holds_in))?;
            relations
                .iter()
                .try_for_each(|found| fields.serialize_entry("relations", &found.json()))?;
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
        let decision = self.printed(decision);
        if claim.relation == Relation::Unequal && !decision.substitution.is_empty() {
            self.note("`!=` denies a law: the sides differ for some languages, though perhaps not for all");
        }
        Ok(decision)
    }

    /// [`Context::decide`] for a claim that may have hypotheses.
    pub fn decide_implication(&mut self, stated: &Implication) -> Result<PrintedDecision, Fault> {
        if stated.hypotheses.is_empty() {
            return self.decide(stated.conclusion);
        }
        let decision = self.assistant().decide_implication(stated)?;
        Ok(self.printed(decision))
    }

    /// `decision` with its terms printed. A note names the alphabet, if the verdict depends on it.
    pub fn printed(&mut self, decision: decide::Decision) -> PrintedDecision {
        decision.alphabet.iter().for_each(|letters| self.note_alphabet(letters));
        decision.map_terms(|term| syntax::print(self.terms, term))
    }
}
