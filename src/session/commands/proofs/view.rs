//! How an open proof is shown.

use serde::Serialize;

use super::prover;
use super::state::Proof;
use crate::fault::Status;
use crate::proof::Failure;
use crate::session::{Context, Finding, Outcome, Page, State, Tone};
use crate::syntax::{print, print_flat};
use crate::term::{Claim, Term, Terms};

/// The most nodes of a term that is shown in a message.
const BRIEF: u64 = 2_000;

/// A term for a message.
pub fn brief(terms: &Terms, term: Term) -> String {
    match terms.size(term) {
        0..=BRIEF => print_flat(terms, term),
        size => format!("(an expression of {size} nodes)"),
    }
}

/// A claim for a message, with the brackets that it was typed with.
pub fn statement(terms: &Terms, claim: Claim) -> String {
    let side =
        |term| if terms.size(term) <= BRIEF { print(terms, term) } else { brief(terms, term) };
    format!("{} {} {}", side(claim.left), claim.relation.sign(), side(claim.right))
}

/// A law with its hypotheses: `R <= S => R* <= S*`.
pub fn implication(terms: &Terms, hypotheses: &[Claim], claim: Claim) -> String {
    let hypotheses: Vec<String> = hypotheses.iter().map(|&claim| statement(terms, claim)).collect();
    let arrow = if hypotheses.is_empty() { "" } else { " => " };
    format!("{}{arrow}{}", hypotheses.join(", "), statement(terms, claim))
}

/// The name of the open goal, for the prompt.
pub fn prompt(state: &State) -> Option<String> {
    state.proofs.open.as_ref().map(|proof| proof.frame.name.to_string())
}

/// The goal of the open proof, to show after `:undo`.
pub fn goal(state: &State, terms: &Terms) -> Option<String> {
    let mut page = Page::default();
    View::plain(terms, state.proofs.open.as_ref()?).show(&mut page);
    Some(page.into_text().trim_end().into())
}

/// Where an open proof stands.
#[derive(Serialize)]
pub struct View {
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

impl View {
    fn plain(terms: &Terms, proof: &Proof) -> View {
        let chain = proof.frame.goal.chain.as_ref().map(|chain| chain.claim);
        let said = |chain: Claim| {
            let [first, last] = chain.sides().map(|side| brief(terms, side));
            if chain.left == chain.right {
                first
            } else {
                format!("{first} {} {last}", chain.relation.sign())
            }
        };
        View {
            name: proof.frame.name.to_string(),
            goal: statement(terms, proof.frame.goal.claim),
            chain: chain.map(said),
            reached: false,
            remaining: None,
            facts: Vec::new(),
            within: Vec::new(),
        }
    }

    /// The goal, and how far it is from being reached.
    pub fn of(cx: &mut Context<'_>, proof: &Proof) -> Result<View, Failure> {
        let (p, facts) = (&mut prover(cx), proof.facts());
        let reached = proof.frame.goal.close(p, &facts)?.is_some();
        let remaining = if reached { None } else { proof.frame.goal.missing_half(p, &facts)? };
        let remaining = remaining.map(|half| statement(p.terms, half));
        Ok(View { reached, remaining, ..View::plain(p.terms, proof) })
    }

    /// The same with all that can be cited, and the goals around it.
    pub fn whole(cx: &mut Context<'_>, proof: &Proof) -> Result<View, Failure> {
        let facts = proof
            .facts()
            .into_iter()
            .map(|law| [law.name.to_string(), statement(cx.terms, law.claim)]);
        let (facts, within) =
            (facts.collect(), proof.outer.iter().map(|frame| frame.name.to_string()).collect());
        Ok(View { facts, within, ..View::of(cx, proof)? })
    }

    /// What is left to do, as a phrase.
    pub fn outlook(&self) -> String {
        match (&self.remaining, &self.chain) {
            (Some(half), _) => format!("one inclusion is shown, and {half} is not"),
            (None, Some(chain)) => {
                format!("the goal is {}, and the chain has come to {chain}", self.goal)
            }
            (None, None) => format!("no step has been taken towards {}", self.goal),
        }
    }
}

impl Finding for View {
    fn show(&self, page: &mut Page) {
        for [name, fact] in &self.facts {
            page.put("  ").toned(Tone::Name, name).put(": ").line(fact);
        }
        page.put("  ")
            .toned(Tone::Dim, format!("goal {}: ", self.name))
            .toned(Tone::Strong, &self.goal);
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
pub struct Progress {
    /// The steps that the assistant wrote or completed.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub steps: Vec<String>,
    /// The reason that it found for the last.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub by: Option<String>,
    /// A remark for the prompt.
    #[serde(skip)]
    pub remark: Option<String>,
    /// The proof that was left open, and is now dropped.
    #[serde(flatten)]
    pub dropped: Option<Dropped>,
    #[serde(skip)]
    pub view: Option<View>,
}

/// A theorem whose proof has no `:qed`.
#[derive(Serialize)]
pub struct Dropped {
    pub theorem: String,
    pub verdict: crate::term::Verdict,
    pub message: String,
}

impl Progress {
    /// Stores `proof`, and reports with the goal in view.
    pub fn after(mut self, cx: &mut Context<'_>, proof: Proof) -> Outcome {
        self.view = (!cx.settings.json).then(|| View::of(cx, &proof)).transpose()?;
        proof.store(cx);
        Ok(Box::new(self))
    }
}

impl Finding for Progress {
    fn show(&self, page: &mut Page) {
        if let Some(dropped) = &self.dropped {
            page.toned(Tone::Bad, "error").put(": ").line(&dropped.message);
        }
        for step in &self.steps {
            page.put("  ").line(step);
        }
        if page.is_interactive() {
            self.view.iter().for_each(|view| view.show(page));
            self.remark
                .iter()
                .for_each(|remark| _ = page.put("  ").toned(Tone::Unsure, remark).end());
        }
    }

    fn status(&self) -> Status {
        if self.dropped.is_some() { Status::Fails } else { Status::Holds }
    }

    fn is_result(&self) -> bool {
        self.dropped.is_some() || !self.steps.is_empty()
    }
}
