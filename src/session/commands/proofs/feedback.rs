//! Naming the law of a step, and saying what is wrong with one that fails.

use super::rehearsal::{Manner, aside};
use super::state::Proof;
use super::step::Reasons;
use super::view::{brief, implication, statement};
use super::{citing, prover};
use crate::budget::Stop;
use crate::fault::Fault;
use crate::kernel::Axiom;
use crate::proof::Level;
use crate::proof::rewriting::{Derived, Grounds, Law, Toolbox, plainly};
use crate::session::{Context, Decision, State};
use crate::syntax::{Piece, print_word};
use crate::term::{Claim, Features, Relation, Verdict};

/// The steps given to a verdict that nobody asked for.
const REFUTING_EFFORT: u64 = 200_000;
/// The steps given to the search for the reason of one step.
const NAMING_EFFORT: u64 = 20_000_000;
/// The steps given to the check of one likely reason, for each node of the step.
const CONFIRMING_EFFORT: u64 = 1_000;
/// How many likely laws are put to the kernel.
const CANDIDATES: usize = 6;

/// The law, or the two, by which a true step follows.
pub fn name_step(cx: &mut Context<'_>, claim: Claim) -> Result<Option<String>, Fault> {
    Ok(find_reason(cx, None, claim)?.map(|found| found.0))
}

/// What could follow `by` in a step, and the step proved so. Outside a proof, a lemma is named without being checked.
pub fn find_reason(
    cx: &mut Context<'_>,
    proof: Option<&Proof>,
    claim: Claim,
) -> Result<Option<(String, Option<Derived>)>, Fault> {
    let (laws, level) = (citing::all_laws(cx, proof)?, cx.state.proofs.level());
    let nodes =
        claim.sides().iter().fold(50u64, |sum, &side| sum.saturating_add(cx.terms.size(side)));
    let effort = nodes.saturating_mul(CONFIRMING_EFFORT);
    let confirmed = |cx: &mut Context<'_>, why: String| -> Result<_, Fault> {
        let Some(proof) = proof else { return Ok(Some((why, None))) };
        let reasons = Reasons::read(cx, proof, Piece::new(&why))?;
        let shown = cx.attempt(effort, |cx| Ok(reasons.check(cx, proof, claim)?.shown()))?;
        Ok(shown.map(|shown| (why, Some(shown))))
    };
    cx.attempt(NAMING_EFFORT, |cx| {
        if let Some(why) = star_free_reason(cx, &laws, claim)?
            && let Some(found) = confirmed(cx, why)?
        {
            return Ok(Some(found));
        }
        for (semiring, depth) in [(false, 1), (false, 4), (true, 2)] {
            if semiring && level == Level::Ac {
                break;
            }
            let mut candidates = Toolbox { laws: &laws, level }.candidates(
                &mut prover(cx),
                claim,
                semiring,
                depth,
            )?;
            candidates.retain(|cited| proof.is_some() || laws[cited[0]].hypotheses.is_empty());
            // A law with hypotheses matches by its conclusion alone, so the one whose hypotheses hold may come late.
            let has_facts = proof.is_some_and(|proof| !proof.facts().is_empty());
            let (likely, others) = candidates.split_at(candidates.len().min(CANDIDATES));
            let conditional =
                others.iter().filter(|cited| has_facts && !laws[cited[0]].hypotheses.is_empty());
            for cited in likely.iter().chain(conditional) {
                let names = cited
                    .iter()
                    .map(|&index| &*laws[index].name)
                    .chain(semiring.then_some("semiring"));
                if let Some(found) = confirmed(cx, names.collect::<Vec<_>>().join(", "))? {
                    return Ok(Some(found));
                }
            }
        }
        Ok(None)
    })
}

/// The reason for a step that needs no law of star: one of `laws` if that is enough.
pub fn star_free_reason(
    cx: &mut Context<'_>,
    laws: &[Law],
    claim: Claim,
) -> Result<Option<String>, Fault> {
    let level = cx.state.proofs.level();
    let p = &mut prover(cx);
    if plainly(p, claim, level)?
        .or(plainly(p, claim, Level::Semiring)?.filter(|_| level > Level::Ac))
        .is_none()
    {
        return Ok(None);
    }
    if claim.relation != Relation::Equal && plainly(p, claim, level)?.is_some() {
        return Ok(Some("monotonicity".into()));
    }
    // Each of A1, A2 and A3 gives any step that only moves brackets or summands, so the apt one is tried first.
    let [left, right] = claim.sides().map(|side| p.bracket_left(side, &mut Default::default()));
    let [shown_left, shown_right] = claim.sides().map(|side| brief(p.terms, side));
    let apt = if left? == right? {
        Axiom::A2
    } else if shown_left == shown_right {
        Axiom::A1
    } else {
        Axiom::A3
    };
    let is_simple = |law: &&Law| {
        let has_star = law.claim.sides().iter().any(|&side| p.terms.has(side, Features::STAR));
        !has_star && law.hypotheses.is_empty() && (law.axiom.is_some() || law.theorem.is_some())
    };
    let mut simple: Vec<&Law> = laws.iter().filter(is_simple).collect();
    let apt = Law::of_axiom(p, apt).map(|law| law.claim);
    simple.sort_by_key(|law| Some(law.claim) != apt);
    for law in simple {
        let grounds = Grounds {
            laws: std::slice::from_ref(law),
            facts: &[],
            semiring: false,
            level: Level::Ac,
        };
        if grounds.justify_at_once(p, claim)?.is_some() {
            return Ok(Some(law.name.to_string()));
        }
    }
    let [left, right] =
        claim.sides().map(|side| p.unfold_shorthands(side).map(|unfolded| unfolded.right()));
    let unfolded = Claim { left: left?, right: right?, ..claim };
    let is_definition = unfolded != claim && plainly(p, unfolded, Level::Ac)?.is_some();
    Ok(if is_definition {
        Some("definition".into())
    } else {
        (level > Level::Ac).then(|| "semiring".into())
    })
}

/// The verdict on `claim` over the alphabet of `proof`, without its hypotheses.
pub fn decide(cx: &mut Context<'_>, proof: &Proof, claim: Claim) -> Result<Decision, Fault> {
    let letters = cx.terms.letters(&claim.sides());
    let is_relative = claim.sides().iter().any(|&side| cx.terms.has(side, Features::RELATIVE));
    let own = proof.alphabet.as_ref().filter(|_| is_relative).map(|own| own.union(&letters).into());
    let state = State { alphabet: own.or(proof.declared.clone()), ..State::default() };
    aside(cx, state, Manner::Searching, |cx| cx.decide(claim))
}

/// `ab is in the left side, not in the right`
fn counterexample(decision: &Decision) -> String {
    let values: Vec<String> = decision
        .substitution
        .iter()
        .map(|(variable, value)| format!("{variable} = {value}"))
        .collect();
    let lead =
        if values.is_empty() { String::new() } else { format!("with {}, ", values.join(", ")) };
    let said = decision.witness.iter().map(|witness| {
        format!(
            "{lead}{} is in the {} side, not in the {}",
            print_word(&witness.word),
            witness.side.name(),
            witness.side.other().name()
        )
    });
    said.collect()
}

/// The refutation of `claim`, if one is soon found and `proof` has no hypothesis that could save it.
pub fn refuted(
    cx: &mut Context<'_>,
    proof: &Proof,
    claim: Claim,
) -> Result<Option<Decision>, Fault> {
    if !proof.hypotheses.is_empty() {
        return Ok(None);
    }
    cx.attempt(REFUTING_EFFORT, |cx| match decide(cx, proof, claim) {
        Err(fault) if fault.stop == Some(Stop::Memory) => Ok(None),
        Err(fault) if fault.stop.is_some() => Err(fault),
        outcome => Ok(outcome.ok().filter(|decision| decision.verdict == Verdict::False)),
    })
}

/// A remark for the prompt, if the goal that was just stated is plainly false.
pub fn warning(cx: &mut Context<'_>, proof: &Proof) -> Result<Option<String>, Fault> {
    if cx.settings.json || cx.settings.strict {
        return Ok(None);
    }
    let remark = |decision| {
        format!("this is false unless something is assumed: {}", counterexample(&decision))
    };
    Ok(refuted(cx, proof, proof.frame.goal.claim)?.map(remark))
}

/// The fault for a law that was cited without one of its hypotheses.
pub fn unsupplied(cx: &Context<'_>, law: &Law, hypothesis: Claim) -> Fault {
    let needed = statement(cx.terms, hypothesis);
    Fault::wrong(format!("{} needs its hypothesis {needed}, which is not supplied", law.name))
        .label(format!("it says {}", implication(cx.terms, &law.hypotheses, law.claim)))
        .help(format!("prove `:have h: {needed}` first, or :assume it"))
}

/// The fault for a step that is false, unless a hypothesis saves it.
pub fn false_step(cx: &Context<'_>, claim: Claim, decision: &Decision, message: String) -> Fault {
    let fault = Fault::wrong(message)
        .label(counterexample(decision))
        .field("claim", statement(cx.terms, claim));
    let fields = serde_json::to_value(decision).unwrap_or_default();
    let kept = ["counterexample", "side", "substitution"]
        .into_iter()
        .filter_map(|name| Some((name, fields.get(name)?.clone())));
    kept.fold(fault, |fault, (name, value)| fault.field(name, value))
}

/// Says which is so of a step that `cited` do not give: it is false, or it is true for another reason.
pub fn wrong_step(
    cx: &mut Context<'_>,
    proof: &Proof,
    claim: Claim,
    cited: &[Law],
    why: &str,
) -> Result<Fault, Fault> {
    let said = statement(cx.terms, claim);
    let decision = cx.attempt(NAMING_EFFORT, |cx| decide(cx, proof, claim).map(Some))?;
    let refuted = decision.as_ref().filter(|decision| decision.verdict == Verdict::False);
    let is_hopeless = refuted.is_some() && proof.hypotheses.is_empty();
    let reason = if is_hopeless { None } else { find_reason(cx, Some(proof), claim)? };
    let is_true = decision.as_ref().is_some_and(|decision| decision.verdict == Verdict::True);
    let true_but = || {
        Fault::wrong(format!("this step is true, but does not follow by {why}"))
            .field("claim", &*said)
    };
    let law_said = cited.first().map(|law| {
        format!("{} says {}", law.name, implication(cx.terms, &law.hypotheses, law.claim))
    });
    let labelled = |fault: Fault| law_said.iter().fold(fault, Fault::label);
    let fault = match (reason, refuted) {
        (Some((reason, _)), _) => {
            // `unfold_right` is A10, so a reason may name what was cited in other words.
            let more: Vec<&str> = reason
                .split(", ")
                .filter(|&name| {
                    cited.iter().all(|law| *law.name != *name)
                        && !(name == "A10" && why.contains("unfold_right"))
                })
                .collect();
            let help = match more.len() < reason.split(", ").count() && !more.is_empty() {
                true => format!("it follows by {reason}: add {} to the reasons", more.join(", ")),
                false => format!("it follows by {reason}"),
            };
            return Ok(labelled(true_but()).help(help).field("by", reason));
        }
        (None, Some(decision)) if is_hopeless => {
            false_step(cx, claim, decision, format!("this step is false: {said}"))
        }
        (None, Some(decision)) => false_step(
            cx,
            claim,
            decision,
            format!("{said} does not follow by {why}, and without hypotheses it is false"),
        ),
        (None, None) if is_true => labelled(true_but())
            .help("no one law gives it: take smaller steps, or let `by auto` prove it"),
        (None, None) => labelled(Fault::wrong(format!("{said} does not follow by {why}"))),
    };
    Ok(likely_slip(cx, proof, claim, cited)?.into_iter().fold(fault, Fault::help))
}

/// Two common slips: a hypothesis used as a law, and an inclusion used the wrong way round.
fn likely_slip(
    cx: &mut Context<'_>,
    proof: &Proof,
    claim: Claim,
    cited: &[Law],
) -> Result<Option<String>, Fault> {
    let level = cx.state.proofs.level();
    let p = &mut prover(cx);
    let (facts, opposite) =
        (&proof.facts(), Claim { left: claim.right, right: claim.left, ..claim });
    let grounds = Grounds { laws: cited, facts, semiring: false, level };
    if claim.relation == Relation::Equal {
        for sign in [Relation::Subset, Relation::Superset] {
            if grounds.justify_at_once(p, Claim { relation: sign, ..claim })?.is_some() {
                return Ok(Some(format!("what was cited gives only {}", sign.sign())));
            }
        }
    } else if grounds.justify_at_once(p, opposite)?.is_some()
        || plainly(p, opposite, level)?.is_some()
    {
        let is_negated = p.terms.has(claim.left, Features::COMPLEMENT | Features::DIFFERENCE);
        let cause = if is_negated { ": ~ turns an inclusion round" } else { "" };
        return Ok(Some(format!("it holds the other way round{cause}")));
    }
    let laws: Vec<Law> = cited
        .iter()
        .map(|law| Law::stated(p.terms, &law.name, law.claim, law.hypotheses.clone()))
        .collect();
    for found in (Toolbox { laws: &laws, level }).candidates(p, claim, false, 2)? {
        let (law, general) = (&cited[found[0]], &laws[found[0]]);
        if law.slots.len() < general.slots.len() {
            return Ok(Some(format!(
                "{} rests on an :assume, so it speaks of those very variables and cannot be instantiated",
                law.name
            )));
        }
    }
    Ok(None)
}
