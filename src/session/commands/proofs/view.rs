//! How an open proof is shown.

use serde::Serialize;

use crate::fault::Status;
use crate::proof::Failure;
use crate::proof::assistant::OpenProof;
use crate::proof::assistant::wording::{chain_so_far, implication, statement};
use crate::proof::rewriting::Law;
use crate::session::{Context, Finding, Outcome, Page, Tone};
use crate::term::{Terms, Verdict};

/// The goal of `proof`, to show after `:undo`.
pub fn goal_text(terms: &Terms, proof: &OpenProof) -> String {
    let mut page = Page::default();
    let facts = named(terms, proof.local_hypotheses());
    GoalView { facts, ..GoalView::plain(terms, proof) }.show(&mut page);
    page.into_text().trim_end().into()
}

/// The name and the statement of each of `laws`.
pub fn named<'l>(terms: &Terms, laws: impl IntoIterator<Item = &'l Law>) -> Vec<[String; 2]> {
    let named = |law: &Law| [law.name.to_string(), implication(terms, &law.hypotheses, law.claim)];
    laws.into_iter().map(named).collect()
}

/// Where an open proof stands.
#[derive(Default, Serialize)]
pub struct GoalView {
    name: String,
    goal: String,
    /// The chain so far.
    #[serde(skip_serializing_if = "Option::is_none")]
    chain: Option<String>,
    /// Whether `:qed` would succeed.
    reached: bool,
    /// The inclusion that is left of an equation.
    #[serde(skip_serializing_if = "Option::is_none")]
    remaining: Option<String>,
    /// The hypotheses and results, by name.
    facts: Vec<[String; 2]>,
    /// The goals that wait for this one.
    within: Vec<String>,
}

impl GoalView {
    fn plain(terms: &Terms, proof: &OpenProof) -> GoalView {
        let goal = proof.goal();
        GoalView {
            name: goal.name.to_string(),
            goal: statement(terms, goal.claim),
            chain: goal.chain.as_ref().map(|chain| chain_so_far(terms, chain.claim)),
            ..GoalView::default()
        }
    }

    /// The goal, and how far it is from being reached.
    pub fn of(cx: &mut Context<'_>, proof: &OpenProof) -> Result<GoalView, Failure> {
        let (reached, remaining) = cx.assistant().goal_status(proof)?;
        let remaining = remaining.map(|half| statement(cx.terms, half));
        Ok(GoalView { reached, remaining, ..GoalView::plain(cx.terms, proof) })
    }

    /// The same with the hypotheses and results, and the goals around it.
    pub fn with_facts(cx: &mut Context<'_>, proof: &OpenProof) -> Result<GoalView, Failure> {
        let facts = named(cx.terms, proof.citable());
        let mut within: Vec<String> = proof.goals().map(|goal| goal.name.to_string()).collect();
        within.pop();
        Ok(GoalView { facts, within, ..GoalView::of(cx, proof)? })
    }
}

impl Finding for GoalView {
    fn show(&self, page: &mut Page) {
        for [name, fact] in &self.facts {
            page.put("  ").toned(Tone::Name, name).put(": ").line(fact);
        }
        page.put("  ").toned(Tone::Dim, format!("goal {}: ", self.name));
        page.toned(Tone::Strong, &self.goal);
        if !self.within.is_empty() {
            page.toned(Tone::Dim, format!("    (for {})", self.within.join(", ")));
        }
        page.end();
        if self.reached {
            page.put("  ").toned(Tone::Good, "reached").line("; :qed closes it");
            return;
        }
        for (label, text) in [("so far: ", &self.chain), ("left to show: ", &self.remaining)] {
            if let Some(text) = text {
                page.put("  ").toned(Tone::Dim, label).line(text);
            }
        }
    }
}

/// A line that moved a proof on. The goal is shown only at the prompt.
#[derive(Default, Serialize)]
pub struct ProofProgress {
    /// The steps that the assistant wrote or completed.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub steps: Vec<String>,
    /// The reason that it found for the last.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub by: Option<String>,
    /// A remark for the prompt.
    #[serde(skip)]
    pub remark: Option<String>,
    /// The hypotheses that the line stated, with the names that they got.
    #[serde(skip)]
    pub assumed: Vec<[String; 2]>,
    /// The proof that was left open, and is now dropped.
    #[serde(flatten)]
    pub dropped: Option<Dropped>,
    #[serde(skip)]
    pub view: Option<GoalView>,
}

/// A theorem whose proof has no `:qed`.
#[derive(Serialize)]
pub struct Dropped {
    pub theorem: String,
    pub verdict: Verdict,
    pub message: String,
}

impl ProofProgress {
    /// Stores `proof`, and reports with the goal in view.
    pub fn after(mut self, cx: &mut Context<'_>, proof: OpenProof) -> Outcome {
        let view = (!cx.settings.json).then(|| GoalView::of(cx, &proof)).transpose()?;
        self.view = view.map(|view| GoalView { facts: std::mem::take(&mut self.assumed), ..view });
        cx.state.to_mut().proof = Some(proof);
        Ok(Box::new(self))
    }
}

impl Finding for ProofProgress {
    fn show(&self, page: &mut Page) {
        if let Some(dropped) = &self.dropped {
            page.toned(Tone::Bad, "error").put(": ").line(&dropped.message);
        }
        for step in &self.steps {
            page.put("  ").line(step);
        }
        if page.is_interactive() {
            self.view.iter().for_each(|view| view.show(page));
            self.remark.iter().for_each(|x| _ = page.put("  ").toned(Tone::Unsure, x).end());
        }
    }

    fn status(&self) -> Status {
        if self.dropped.is_some() { Status::Fails } else { Status::Holds }
    }

    fn is_result(&self) -> bool {
        self.dropped.is_some() || !self.steps.is_empty()
    }
}
