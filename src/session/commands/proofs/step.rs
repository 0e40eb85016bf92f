//! The lines of a chain: an expression that begins one, and `= E by WHY`.

use super::view::ProofProgress;
use crate::fault::Fault;
use crate::proof::assistant::wording::brief;
use crate::session::{Context, Outcome};
use crate::syntax::ends_in_operand;
use crate::syntax::{Call, Piece, opening_relation};
use crate::term::{Relation, Term};

/// A bare line, parted.
struct StepLine<'a> {
    /// The relation that it begins with, if it goes on from the line before.
    opening: Option<Relation>,
    /// The expressions, and the relations between them.
    formula: Piece<'a>,
    /// What follows `by`.
    reasons: Option<Piece<'a>>,
}

/// Runs a bare line as a step of a proof; `None` leaves it to be read as a claim.
pub fn step(cx: &mut Context<'_>, call: &Call<'_>) -> Option<Outcome> {
    let body = call.body;
    let is_open = cx.state.proof.is_some();
    if !is_open && body.text.starts_with(|c: char| c.is_ascii_alphanumeric() || c == '(') {
        return None;
    }
    let (opening, rest) = match opening_relation(body, cx.state.dialect.notation) {
        Some((relation, rest)) => (Some(relation), rest),
        _ if is_open => (None, body),
        _ => return None,
    };
    let parted = split_reasons(cx, rest);
    let typed = StepLine {
        opening,
        formula: parted.map_or(rest, |parts| parts.0),
        reasons: parted.map(|parts| parts.1),
    };
    if typed.opening.is_none()
        && typed.reasons.is_none()
        && is_question(cx, typed.formula).unwrap_or(false)
    {
        return None;
    }
    cx.command = "step";
    Some(match call.options.first() {
        Some((option, _)) => {
            Err(Fault::unreadable("a step of a proof takes no option").at(option.span()))
        }
        None if typed.reasons.is_none()
            && rest.text.strip_suffix(" by").is_some_and(ends_in_operand) =>
        {
            Err(Fault::unreadable("expected a reason after `by`")
                .at(body.span().end - 2..body.span().end))
        }
        None => follow(cx, &typed).map_err(|fault| fault.or_at(body.span())),
    })
}

/// The formula of a step and its reasons: what follows `by`, in brackets or not, or laws in brackets at the end.
fn split_reasons<'a>(cx: &Context<'_>, step: Piece<'a>) -> Option<(Piece<'a>, Piece<'a>)> {
    let unbracketed = |piece: Piece<'a>| {
        let is_bracketed = piece.text.len() > 1
            && piece.text.starts_with(['(', '['])
            && piece.text.ends_with([')', ']']);
        if is_bracketed { piece.slice(1..piece.text.len() - 1) } else { piece }
    };
    // In `ax + by + c` and `ax + by (a+b)` the `by` is two letters.
    if let Some((formula, reasons)) = step.split_by()
        && (reasons.text.starts_with(char::is_alphanumeric)
            || reasons.text.starts_with(['(', '[']) && ends_in_operand(formula.text))
    {
        return Some((formula, unbracketed(reasons)));
    }
    let at = step.text.rfind(" By ").or_else(|| step.text.rfind(" BY ")).map(|at| at..at + 3);
    let at = at.or_else(|| {
        step.text
            .rfind(['(', '['])
            .filter(|&at| step.text[..at].ends_with(char::is_whitespace))
            .map(|at| at..at)
    })?;
    let (formula, reasons) = step.around(at);
    let reasons = unbracketed(reasons);
    let reasons = if reasons.text.starts_with("by ") { reasons.split_word().1 } else { reasons };
    // A name of one letter, or of letters that could be a word, is taken for part of the formula.
    let is_plain_name =
        |name: &str| name.len() > 1 && (name.len() > 3 || name.contains(char::is_uppercase));
    let mut names = reasons.text.split([',', ' ']).filter(|name| !name.is_empty()).peekable();
    let known =
        names.peek().is_some_and(|first| is_plain_name(first)).then(|| cx.state.law_names())?;
    names.all(|name| known.iter().any(|law| law == name)).then_some((formula, reasons))
}

/// Whether a line without `by` is a claim that does not start where the proof stands.
fn is_question(cx: &mut Context<'_>, piece: Piece<'_>) -> Result<bool, Fault> {
    let (formula, proof) = (cx.formula(piece)?, cx.open_proof()?);
    let [(relation, ..)] = formula.rest[..] else { return Ok(false) };
    let first = cx.lower(&formula)?[0];
    Ok(relation == Relation::Unequal || !cx.assistant().is_starting_point(&proof, first)?)
}

fn follow(cx: &mut Context<'_>, typed: &StepLine<'_>) -> Outcome {
    let (mut proof, formula) = (cx.open_proof()?, cx.formula(typed.formula)?);
    let mut terms = cx.lower(&formula)?.into_iter();
    let (mut progress, mut saved) = (ProofProgress::default(), Vec::new());
    if let Some(first) = typed.opening.is_none().then(|| terms.next()).flatten() {
        if let Some(reasons) = typed.reasons.filter(|_| formula.rest.is_empty()) {
            return Err(Fault::unreadable("a chain begins with an expression alone")
                .at(reasons.span())
                .help("a step begins with its relation: `= E by WHY`"));
        }
        proof.start(first);
        saved.push(format!("      {}", cx.show(first)?));
    }
    let relations = typed.opening.into_iter().chain(formula.rest.iter().map(|link| link.0));
    for (relation, term) in relations.zip(terms) {
        if let Some(why) = cx.assistant().step(&mut proof, relation, term, typed.reasons)? {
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
pub fn written(
    cx: &Context<'_>,
    relation: Relation,
    term: Term,
    why: &str,
) -> Result<String, Fault> {
    Ok(format!("   {:>2} {}    by {why}", relation.sign(), cx.show(term)?))
}
