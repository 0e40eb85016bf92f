//! The lines of a chain: an expression that begins one, and `= E by WHY`.

use super::view::ProofProgress;
use crate::budget::Stop;
use crate::fault::Fault;
use crate::proof::assistant::wording::brief;
use crate::session::{Context, Outcome};
use crate::syntax::{Call, Piece, ends_in_operand, opening_relation, split_implication};
use crate::term::{Relation, Term};

/// Runs a bare line as a step of a proof; `None` leaves it to be read as a claim.
pub fn step(cx: &mut Context<'_>, call: &Call<'_>) -> Option<Outcome> {
    let body = call.body;
    let is_open = cx.state.proof.is_some();
    if !is_open && body.text.starts_with(|c: char| c.is_ascii_alphanumeric() || c == '(') {
        return None;
    }
    let (opening, rest) = match opening_relation(body, cx.state.dialect.notation) {
        Some((relation, rest)) => (Some(relation), rest),
        _ if is_open && split_implication(body, cx.state.dialect).is_none() => (None, body),
        _ => return None,
    };
    let (formula, reasons) = split_reasons(cx, rest).map_or((rest, None), |(x, y)| (x, Some(y)));
    if opening.is_none() && reasons.is_none() && is_question(cx, formula).unwrap_or(false) {
        return None;
    }
    cx.command = "step";
    let ends_in_by = rest.text.strip_suffix(" by").is_some_and(ends_in_operand);
    Some(match call.options.first() {
        Some((option, _)) => {
            Err(Fault::unreadable("a step of a proof takes no option").at(option.span()))
        }
        None if ends_in_by && reasons.is_none() => {
            let end = body.span().end;
            Err(Fault::unreadable("expected a reason after `by`").at(end - 2..end))
        }
        None => follow(cx, opening, formula, reasons).map_err(|fault| fault.or_at(body.span())),
    })
}

/// The formula of a step and its reasons: what follows `by`, in brackets or not, or laws in brackets at the end.
fn split_reasons<'a>(cx: &Context<'_>, step: Piece<'a>) -> Option<(Piece<'a>, Piece<'a>)> {
    let unbracketed = |piece: Piece<'a>| {
        let inner = piece.text.strip_prefix(['(', '[']).and_then(|x| x.strip_suffix([')', ']']));
        inner.map_or(piece, |inner| piece.slice(1..1 + inner.len()))
    };
    // In `ax + by + c` and `ax + by (a+b)` the `by` is two letters.
    if let Some((formula, reasons)) = step.split_by()
        && (reasons.text.starts_with(char::is_alphanumeric)
            || reasons.text.starts_with(['(', '[']) && ends_in_operand(formula.text))
    {
        return Some((formula, unbracketed(reasons)));
    }
    let by = step.text.rfind(" By ").or_else(|| step.text.rfind(" BY ")).map(|at| at..at + 3);
    let bracket = step.text.rfind(['(', '[']);
    let bracket = bracket.filter(|&at| step.text[..at].ends_with(char::is_whitespace));
    let (formula, reasons) = step.around(by.or(bracket.map(|at| at..at))?);
    let reasons = unbracketed(reasons);
    let reasons = if reasons.text.starts_with("by ") { reasons.split_word().1 } else { reasons };
    // The first name must look like a law's: over three characters, or over one with a capital among them. Otherwise
    // the bracket is taken for part of the formula.
    let is_name = |x: &&str| x.len() > 3 || x.len() > 1 && x.contains(char::is_uppercase);
    let mut names = reasons.text.split([',', ' ']).filter(|name| !name.is_empty()).peekable();
    let known = names.peek().is_some_and(is_name).then(|| cx.state.law_names())?;
    names.all(|name| known.iter().any(|law| law == name)).then_some((formula, reasons))
}

/// Whether a line without `by` is a claim that does not start where the proof stands.
fn is_question(cx: &mut Context<'_>, piece: Piece<'_>) -> Result<bool, Fault> {
    let (formula, proof) = (cx.formula(piece)?, cx.open_proof()?);
    let [(relation, ..)] = formula.rest[..] else { return Ok(false) };
    let first = cx.lower(&formula)?[0];
    Ok(relation == Relation::Unequal || !cx.assistant().is_starting_point(&proof, first)?)
}

/// Takes the steps of `formula`. `opening` is the relation that stands before it, if it goes on from the line before.
fn follow(
    cx: &mut Context<'_>,
    opening: Option<Relation>,
    formula: Piece<'_>,
    reasons: Option<Piece<'_>>,
) -> Outcome {
    let (mut proof, formula) = (cx.open_proof()?, cx.formula(formula)?);
    let mut terms = cx.lower(&formula)?.into_iter();
    let (mut progress, mut saved) = (ProofProgress::default(), Vec::new());
    if let Some(first) = opening.is_none().then(|| terms.next()).flatten() {
        if let Some(reasons) = reasons.filter(|_| formula.rest.is_empty()) {
            return Err(Fault::unreadable("a chain begins with an expression alone")
                .at(reasons.span())
                .help("a step begins with its relation: `= E by WHY`"));
        }
        proof.start(first);
        saved.push(format!("      {}", cx.show(first)?));
    }
    let relations = opening.into_iter().chain(formula.rest.iter().map(|link| link.0));
    for (relation, term) in relations.zip(terms) {
        if let Some(why) = cx.assistant().step(&mut proof, relation, term, reasons)? {
            let shown = brief(cx.terms, term);
            progress.steps.push(format!("{} {shown}    by {why}", relation.sign()));
            saved.push(written(cx, relation, term, &why)?);
            progress.by = Some(why);
        }
    }
    if progress.by.is_some() {
        cx.saved_as = Some(cx.state.in_textbook_notation(saved.join("\n")));
    }
    progress.after(cx, proof)
}

/// A step as a line of a script.
pub fn written(cx: &Context<'_>, relation: Relation, to: Term, why: &str) -> Result<String, Stop> {
    Ok(format!("   {:>2} {}    by {why}", relation.sign(), cx.show(to)?))
}
