//! Looking for the next step: `:rewrite`, `:hint` and `:find`.

use serde::Serialize;

use super::axioms::{NamedLaw, check_may_quote, show_laws};
use super::step;
use super::view::ProofProgress;
use crate::fault::Fault;
use crate::proof::assistant::Applications;
use crate::proof::assistant::wording::{brief, implication, statement};
use crate::proof::rewriting::{Application, Calculation, Law};
use crate::session::{Context, Finding, Outcome, Page, Tone};
use crate::syntax::{Call, split_implication};
use crate::term::{Term, Terms};

/// The most matches or hints that are shown.
const SHOWN: usize = 30;
/// The most hints that are shown without `--all`.
const HINTS: usize = 8;

#[derive(Serialize)]
struct Choice {
    law: String,
    relation: &'static str,
    expression: String,
}

#[derive(Serialize)]
struct Choices {
    /// The term that they start from.
    from: String,
    matches: Vec<Choice>,
    /// How many more there are.
    more: usize,
    /// The first step of a whole calculation.
    #[serde(skip_serializing_if = "Option::is_none")]
    next: Option<String>,
    /// How to choose one.
    #[serde(skip)]
    closing: String,
}

impl Choices {
    fn of(terms: &Terms, found: &Applications, shown: usize, closing: String) -> Choices {
        let choice = |offer: &Application| Choice {
            law: found.laws[offer.law].name.to_string(),
            relation: offer.relation.sign(),
            expression: brief(terms, offer.result),
        };
        Choices {
            from: brief(terms, found.from),
            matches: found.offers.iter().take(shown).map(choice).collect(),
            more: found.offers.len().saturating_sub(shown),
            next: found.calculation.as_ref().and_then(|x| first_line(terms, x, found.from)),
            closing,
        }
    }
}

/// What to type first to follow `calculation`, when the proof stands at `current`.
fn first_line(terms: &Terms, calculation: &Calculation, current: Term) -> Option<String> {
    if let Some((name, result)) = calculation.results.first() {
        return Some(format!("`:have {name}: {}`", statement(terms, result.claim())));
    }
    let (start, step) = (calculation.main.claim.left, calculation.main.steps.first()?);
    let start = if start == current { String::new() } else { brief(terms, start) + " " };
    Some(format!("`{start}{} {} by {}`", step.relation.sign(), brief(terms, step.term), step.why))
}

impl Finding for Choices {
    fn show(&self, page: &mut Page) {
        page.put("from ").toned(Tone::Strong, &self.from).end();
        let row = |(Choice { law, relation, expression }, number): (&Choice, usize)| {
            [format!("{number}."), format!("{relation} {expression}"), format!("by {law}")]
        };
        page.table(false, &self.matches.iter().zip(1..).map(row).collect::<Vec<_>>());
        if self.more > 0 {
            page.line(format!("  … and {} more", self.more));
        }
        self.next.iter().for_each(|next| _ = page.put("a whole proof can go on with ").line(next));
        page.toned(Tone::Dim, &self.closing).end();
    }
}

/// `:rewrite`
pub fn rewrite(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let mut proof = cx.open_proof()?;
    let (name, number) = call.arguments[0].split_word();
    let number = call.arguments.get(1).copied().or((!number.text.is_empty()).then_some(number));
    let found = cx.assistant().rewrites(&proof, name)?;
    let (law, offers) = (&found.laws[0].name, &found.offers[..]);
    let offer = match (number, offers) {
        (None, [only]) => only,
        (None, _) => {
            let closing = format!("choose one with `:rewrite {law}, N`");
            return Ok(Box::new(Choices::of(cx.terms, &found, SHOWN, closing)));
        }
        (Some(number), _) => {
            let index = (number.number()? as usize).checked_sub(1);
            let beyond = format!("the matches of {law} are numbered 1 to {}", offers.len());
            let offer = index.and_then(|index| offers.get(index));
            offer.ok_or_else(|| Fault::unreadable(beyond).at(number.span()))?
        }
    };
    cx.assistant().rewrite(&mut proof, name, offer)?;
    let written = step::written(cx, offer.relation, offer.result, name.text)?;
    let steps = vec![written.trim_start().into()];
    cx.saved_as = Some(cx.state.in_textbook_notation(written));
    ProofProgress { steps, by: Some(name.text.into()), ..ProofProgress::default() }.after(cx, proof)
}

/// `:hint`
pub fn hint(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let found = match call.arguments.first() {
        Some(&piece) => {
            let (proof, term) = (cx.state.proof.clone(), cx.expression(piece)?);
            cx.assistant().hints_for(proof.as_ref(), term)?
        }
        None => cx.open_proof().and_then(|proof| cx.assistant().hints(&proof))?,
    };
    let shown = if call.has("all") { usize::MAX } else { HINTS };
    let closing = "`:rewrite LAW` takes a step, and `:hint --all` lists every one";
    Ok(Box::new(Choices::of(cx.terms, &found, shown, closing.into())))
}

#[derive(Serialize)]
struct MatchingLaws {
    laws: Vec<NamedLaw>,
}

impl Finding for MatchingLaws {
    fn show(&self, page: &mut Page) {
        if self.laws.is_empty() {
            page.line("no law has that name or pattern");
        }
        show_laws(page, &self.laws);
    }
}

/// `:find`
pub fn find(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    check_may_quote(cx)?;
    let proof = cx.state.proof.clone();
    let (laws, text) = (cx.assistant().all_laws(proof.as_ref())?, call.body.text.trim_matches('"'));
    let mut found: Vec<usize> = (0..laws.len()).filter(|&at| laws[at].is_called(text)).collect();
    let is_word = text.len() > 1 && text.chars().all(|c| c.is_ascii_lowercase() || c == '_');
    if split_implication(call.body, cx.dialect()).is_some() {
        let stated = cx.implication(call.body)?.implication;
        found = cx.assistant().matching_implications(&laws, &stated)?;
    } else if found.is_empty() && !is_word {
        let formula = cx.formula(call.body)?;
        let (patterns, relation) = (cx.lower(&formula)?, formula.rest.first().map(|link| link.0));
        found = cx.assistant().matching_laws(&laws, &patterns, relation)?;
    }
    let named = |law: &Law| NamedLaw {
        name: law.name.to_string(),
        statement: implication(cx.terms, &law.hypotheses, law.claim),
    };
    let laws = found.into_iter().map(|index| named(&laws[index])).collect();
    Ok(Box::new(MatchingLaws { laws }))
}
