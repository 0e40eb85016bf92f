//! Short proofs. What the search finds is written as a script and run under `--strict`, so what is shown does replay.

use std::rc::Rc;

use super::rehearsal::{Manner, rehearse};
use super::state::Proof;
use super::view::{brief, statement};
use super::{citing, feedback, prover, theorem};
use crate::fault::Fault;
use crate::proof::assistant::Record;
use crate::proof::rewriting::{Calculation, Chain, ChainStep, Derived, Law, Toolbox, upward};
use crate::session::{Context, State};
use crate::syntax::print;
use crate::term::{Claim, Features};

/// The most nodes in a claim for which a calculation is sought.
const LARGEST: u64 = 3_000;
/// The column up to which the reasons of a chain are aligned.
const WIDEST: usize = 60;

/// A calculation that the kernel has accepted.
pub struct Short {
    /// The theorem.
    pub record: Rc<Record>,
    /// The lines between `:theorem` and `:qed`.
    pub script: Vec<String>,
    /// The same for a reader.
    pub shown: Vec<String>,
    /// How many steps they have.
    pub steps: usize,
}

/// The calculations worth trying, the best first.
fn calculations(
    cx: &mut Context<'_>,
    laws: &[Law],
    claim: Claim,
) -> Result<Vec<Calculation>, Fault> {
    if claim.sides().iter().any(|&side| cx.terms.size(side) > LARGEST) {
        return Ok(Vec::new());
    }
    let claim = upward(claim);
    if let Some(why) = feedback::star_free_reason(cx, laws, claim)? {
        let steps = vec![ChainStep { relation: claim.relation, term: claim.right, why }];
        return Ok(vec![Calculation { results: Vec::new(), main: Chain { claim, steps } }]);
    }
    let level = cx.state.proofs.level();
    Ok(Toolbox { laws, level }.calculate(&mut prover(cx), claim)?)
}

/// The lines of a chain, with its reasons in a column.
fn chain(cx: &Context<'_>, working: &Chain, indent: &str) -> Vec<String> {
    let terms: Vec<String> = working.steps.iter().map(|step| print(cx.terms, step.term)).collect();
    let width = terms
        .iter()
        .map(|term| term.chars().count())
        .filter(|&width| width <= WIDEST)
        .max()
        .unwrap_or(0);
    let sign = working.steps.iter().map(|step| step.relation.sign().len()).max().unwrap_or(1);
    let line = |(step, term): (&ChainStep, String)| {
        format!("{indent}{:>sign$} {term:width$}    by {}", step.relation.sign(), step.why)
    };
    let first = format!("{indent}{:sign$} {}", "", print(cx.terms, working.claim.left));
    [first].into_iter().chain(working.steps.iter().zip(terms).map(line)).collect()
}

/// The lines of a calculation for a script, and for a reader.
fn lines(cx: &Context<'_>, calculation: &Calculation) -> [Vec<String>; 2] {
    let (mut script, mut shown) = (Vec::new(), Vec::new());
    for (name, working) in &calculation.results {
        let (said, steps) = (
            format!(
                "{name}: {} <= {}",
                print(cx.terms, working.claim.left),
                print(cx.terms, working.claim.right)
            ),
            chain(cx, working, "    "),
        );
        script.extend(
            [format!(":have {said}")].into_iter().chain(steps.clone()).chain([":qed".into()]),
        );
        shown.extend([said].into_iter().chain(steps));
    }
    shown.extend((!shown.is_empty()).then(|| "then".into()));
    shown.extend(chain(cx, &calculation.main, if shown.is_empty() { "" } else { "    " }));
    script.extend(chain(cx, &calculation.main, "  "));
    [script, shown]
}

/// The state after a calculation, between `heading` and `:qed`, if the kernel accepts it.
fn accepted(
    cx: &mut Context<'_>,
    state: &State,
    heading: &str,
    script: &[String],
) -> Result<Option<State>, Fault> {
    match rehearse(
        cx,
        state.clone(),
        Manner::Strict,
        &format!("{heading}\n{}\n:qed", script.join("\n")),
    ) {
        Err(fault) if fault.stop.is_some() => Err(fault),
        outcome => Ok(outcome.ok()),
    }
}

/// A calculation from the axioms and lemmas alone, for the theorem that `heading` states.
pub fn prove(
    cx: &mut Context<'_>,
    name: &str,
    heading: &str,
    claim: Claim,
) -> Result<Option<Short>, Fault> {
    let mut laws = citing::general_laws(cx)?;
    laws.retain(|law| *law.name != *name);
    if claim.sides().iter().any(|&side| cx.terms.has(side, Features::RELATIVE)) {
        let alphabet = theorem::alphabet_for(cx, claim);
        laws.extend(citing::small_alphabet_law(cx, alphabet.as_deref()));
    }
    let state = State { proofs: cx.state.proofs.cleared(), ..cx.state.clone().into_owned() };
    for calculation in calculations(cx, &laws, claim)? {
        let [script, shown] = lines(cx, &calculation);
        let after = accepted(cx, &state, heading, &script)?;
        if let Some(record) = after
            .and_then(|state| state.proofs.named.get(name).cloned())
            .filter(|record| record.claim == claim)
        {
            return Ok(Some(Short { record, script, shown, steps: calculation.steps() }));
        }
    }
    Ok(None)
}

/// A step of `proof`, by a calculation from all that it can cite.
pub fn within(cx: &mut Context<'_>, proof: &Proof, claim: Claim) -> Result<Option<Derived>, Fault> {
    let (laws, mut state, mut inner) =
        (citing::all_laws(cx, Some(proof))?, cx.state.clone().into_owned(), proof.clone());
    inner.descend("", claim);
    state.proofs.open = Some(inner);
    for calculation in calculations(cx, &laws, claim)? {
        let [script, _] = lines(cx, &calculation);
        if let Some(after) = accepted(cx, &state, "", &script)?.and_then(|state| state.proofs.open)
        {
            return Ok(after.results.last().and_then(Law::shown));
        }
    }
    Ok(None)
}

/// The first line of a calculation for `claim`.
pub fn first_step(
    cx: &mut Context<'_>,
    laws: &[Law],
    claim: Claim,
) -> Result<Option<String>, Fault> {
    let Some(calculation) = calculations(cx, laws, claim)?.into_iter().next() else {
        return Ok(None);
    };
    let (main, line) = (&calculation.main, |step: &ChainStep| {
        format!("{} {} by {}", step.relation.sign(), brief(cx.terms, step.term), step.why)
    });
    Ok(match calculation.results.first() {
        Some((name, working)) => {
            Some(format!("`:have {name}: {}`", statement(cx.terms, working.claim)))
        }
        None if main.claim.left == claim.left => {
            main.steps.first().map(|step| format!("`{}`", line(step)))
        }
        None => main
            .steps
            .first()
            .map(|step| format!("`{} {}`", brief(cx.terms, main.claim.left), line(step))),
    })
}
