//! Looking for the next step: `:rewrite`, `:hint` and `:find`.

use serde::Serialize;

use super::axioms::{Named, show_named};
use super::state::Proof;
use super::step::{self, Reasons};
use super::view::{Progress, brief, implication};
use super::{citing, feedback, prove, prover};
use crate::budget::Stop;
use crate::fault::Fault;
use crate::proof::rewriting::{Justification, Law, Offer, Toolbox};
use crate::session::{Context, Finding, Outcome, Page, Tone};
use crate::syntax::Call;
use crate::term::{Claim, Relation, Term};

/// The most matches or hints that are shown.
const SHOWN: usize = 30;
/// The most hints that are shown without `--all`.
const HINTS: usize = 8;

/// The most nodes in an expression that is matched against every law.
const LARGEST: u64 = 2_000;

fn check_size(cx: &Context<'_>, terms: &[Term]) -> Result<(), Stop> {
    if terms.iter().any(|&term| cx.terms.size(term) > LARGEST) {
        return Err(Stop::Size(
            "an expression of more than 2,000 nodes is not matched against every law",
        ));
    }
    Ok(())
}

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
    fn of(
        cx: &Context<'_>,
        aim: Claim,
        laws: &[Law],
        offers: &[Offer],
        shown: usize,
        closing: String,
    ) -> Choices {
        let choice = |offer: &Offer| Choice {
            law: laws[offer.law].name.to_string(),
            relation: offer.relation.sign(),
            expression: brief(cx.terms, offer.result),
        };
        let (matches, more) =
            (offers.iter().take(shown).map(choice).collect(), offers.len().saturating_sub(shown));
        Choices { from: brief(cx.terms, aim.left), matches, more, next: None, closing }
    }
}

impl Finding for Choices {
    fn show(&self, page: &mut Page) {
        page.put("from ").toned(Tone::Strong, &self.from).end();
        let row = |(choice, number): (&Choice, usize)| {
            [
                format!("{number}."),
                format!("{} {}", choice.relation, choice.expression),
                format!("by {}", choice.law),
            ]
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
    let mut proof = Proof::of(cx)?;
    let (name, number) = call.arguments[0].split_word();
    let number = call.arguments.get(1).copied().or((!number.text.is_empty()).then_some(number));
    let reasons = Reasons::read(cx, &proof, name)?;
    let [law] = &reasons.laws[..] else {
        return Err(Fault::unreadable(format!(
            "{} is a method, and has no pattern to match",
            name.text
        ))
        .at(name.span())
        .help(format!("write the step: `= E by {}`", name.text)));
    };
    let toolbox = Toolbox { laws: &reasons.laws, level: cx.state.proofs.level() };
    let aim = proof.frame.goal.target(&mut prover(cx))?;
    let offers = toolbox.offers(&mut prover(cx), aim, true)?;
    let offer = match (number, &offers[..]) {
        (_, []) => {
            return Err(Fault::wrong(format!(
                "{} does not apply to {}",
                law.name,
                brief(cx.terms, aim.left)
            ))
            .at(name.span())
            .label(format!("it says {}", implication(cx.terms, &law.hypotheses, law.claim)))
            .help("`:hint` lists the laws that do"));
        }
        (None, [only]) => only,
        (None, _) => {
            let closing = format!("choose one with `:rewrite {}, N`", law.name);
            return Ok(Box::new(Choices::of(cx, aim, &reasons.laws, &offers, SHOWN, closing)));
        }
        (Some(number), _) => {
            let beyond = || {
                Fault::unreadable(format!(
                    "the matches of {} are numbered 1 to {}",
                    law.name,
                    offers.len()
                ))
            };
            let index = (number.number()? as usize).checked_sub(1);
            index.and_then(|index| offers.get(index)).ok_or_else(|| beyond().at(number.span()))?
        }
    };
    let claim = Claim { left: aim.left, relation: offer.relation, right: offer.result };
    let shown = match reasons.check(cx, &proof, claim)? {
        Justification::Follows(shown) => shown,
        Justification::Lacks(_, hypothesis) => {
            return Err(feedback::unsupplied(cx, law, hypothesis).at(name.span()));
        }
        Justification::Apart => return Err(Fault::unknown("this step is too large to check")),
    };
    proof.extend(cx, shown, name.text.into())?;
    let written = step::written(cx, claim, name.text)?;
    let steps = vec![written.trim_start().into()];
    cx.saved_as = Some(prove::in_textbook_notation(&cx.state, written));
    Progress { steps, by: Some(name.text.into()), ..Progress::default() }.after(cx, proof)
}

/// `:hint`
pub fn hint(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let (proof, aim) = match call.arguments.first() {
        Some(&piece) => (
            cx.state.proofs.open.clone(),
            cx.expression(piece).map(|term| Claim::equal(term, term))?,
        ),
        None => {
            let proof = Proof::of(cx)?;
            let aim = proof.frame.goal.target(&mut prover(cx))?;
            (Some(proof), aim)
        }
    };
    check_size(cx, &aim.sides())?;
    let mut laws = citing::all_laws(cx, proof.as_ref())?;
    laws.retain(|law| law.hypotheses.is_empty());
    let level = cx.state.proofs.level();
    let mut offers = Toolbox { laws: &laws, level }.offers(&mut prover(cx), aim, false)?;
    offers.retain(|offer| !offer.is_padding);
    offers.sort_by_key(|offer| {
        if call.arguments.is_empty() { offer.distance.into() } else { cx.terms.size(offer.result) }
    });
    let mut seen = rustc_hash::FxHashSet::default();
    offers.retain(|offer| seen.insert(offer.result));
    let shown = if call.has("all") { usize::MAX } else { HINTS };
    let mut choices = Choices::of(
        cx,
        aim,
        &laws,
        &offers,
        shown,
        "`:rewrite LAW` takes a step, and `:hint --all` lists every one".into(),
    );
    if call.arguments.is_empty() && aim.left != aim.right {
        choices.next = super::short::first_step(cx, &laws, aim)?;
    }
    Ok(Box::new(choices))
}

#[derive(Serialize)]
struct Found {
    laws: Vec<Named>,
}

impl Finding for Found {
    fn show(&self, page: &mut Page) {
        if self.laws.is_empty() {
            page.line("no law has that name or pattern");
        }
        show_named(page, &self.laws);
    }
}

/// `:find`
pub fn find(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let proof = cx.state.proofs.open.clone();
    let (laws, text) = (citing::all_laws(cx, proof.as_ref())?, call.body.text.trim_matches('"'));
    let alias = citing::axiom_named(text);
    let is_named = |law: &Law| {
        law.name.contains(text) && text.len() != 1
            || *law.name == *text
            || alias.is_some() && law.axiom == alias
    };
    let mut found: Vec<usize> = (0..laws.len()).filter(|&index| is_named(&laws[index])).collect();
    let is_word = text.len() > 1 && text.chars().all(|c| c.is_ascii_lowercase() || c == '_');
    if found.is_empty() && !is_word {
        let formula = cx.formula(call.body)?;
        let (patterns, toolbox) =
            (cx.lower(&formula)?, Toolbox { laws: &laws, level: cx.state.proofs.level() });
        check_size(cx, &patterns)?;
        let p = &mut prover(cx);
        found = toolbox.holding(p, &patterns[..patterns.len().min(2)])?;
        // What was typed may also be an instance of a law.
        let instances = match (&patterns[..], formula.rest.first()) {
            (&[left, right], Some(&(relation, ..))) if relation != Relation::Unequal => {
                toolbox.candidates(p, Claim { left, relation, right }, false, 1)?.concat()
            }
            _ => toolbox
                .offers(p, Claim::equal(patterns[0], patterns[0]), true)?
                .iter()
                .filter(|offer| offer.is_whole && !offer.is_padding)
                .map(|offer| offer.law)
                .collect(),
        };
        found.extend(instances.into_iter().filter(|&index| laws[index].hypotheses.is_empty()));
        found.sort_unstable();
        found.dedup();
    }
    let named = |law: &Law| Named {
        name: law.name.to_string(),
        statement: implication(cx.terms, &law.hypotheses, law.claim),
    };
    Ok(Box::new(Found { laws: found.into_iter().map(|index| named(&laws[index])).collect() }))
}
