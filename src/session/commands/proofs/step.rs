//! The lines of a chain: an expression that begins one, and `= E by WHY`.

use super::citing::{self, axiom_named};
use super::state::Proof;
use super::view::{Progress, brief};
use super::{arden, feedback, prove, prover};
use crate::fault::Fault;
use crate::kernel::Axiom;
use crate::kernel::Equation;
use crate::proof::assistant::Line;
use crate::proof::rewriting::{Derived, Grounds, Justification, Law, plainly, same_by};
use crate::proof::{Failure, Level};
use crate::session::commands::ends_in_operand;
use crate::session::{Context, Outcome};
use crate::syntax::{Call, Piece, Span, opening_relation};
use crate::term::{Claim, Features, Relation, Term};

/// A bare line, parted.
struct Typed<'a> {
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
    let is_open = cx.state.proofs.open.is_some();
    if !is_open && body.text.starts_with(|c: char| c.is_ascii_alphanumeric() || c == '(') {
        return None;
    }
    let (opening, rest) = match opening_relation(body, cx.state.dialect.notation) {
        Some((relation, rest)) => (Some(relation), rest),
        _ if is_open => (None, body),
        _ => return None,
    };
    let parted = split_reasons(cx, rest);
    let typed = Typed {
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
        None => follow(cx, &typed, body.span()),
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
    let known = names
        .peek()
        .is_some_and(|first| is_plain_name(first))
        .then(|| citing::law_names(&cx.state))?;
    names.all(|name| known.iter().any(|law| law == name)).then_some((formula, reasons))
}

/// Whether a line without `by` is a claim that does not start where the proof stands.
fn is_question(cx: &mut Context<'_>, piece: Piece<'_>) -> Result<bool, Fault> {
    let (formula, goal) = (cx.formula(piece)?, Proof::of(cx)?.frame.goal);
    let [(relation, ..)] = formula.rest[..] else { return Ok(false) };
    let first = cx.lower(&formula)?[0];
    let p = &mut prover(cx);
    for place in [goal.current(), goal.claim.left, goal.claim.right] {
        if relation != Relation::Unequal && same_by(p, first, place, Level::Ac)?.is_some() {
            return Ok(false);
        }
    }
    Ok(true)
}

fn follow(cx: &mut Context<'_>, typed: &Typed<'_>, line: Span) -> Outcome {
    let mut proof = Proof::of(cx).map_err(|fault| fault.at(line.clone()))?;
    let formula = cx.formula(typed.formula)?;
    let mut terms = cx.lower(&formula)?.into_iter();
    let mut saved = Vec::new();
    if let Some(first) = typed.opening.is_none().then(|| terms.next()).flatten() {
        if let Some(reasons) = typed.reasons.filter(|_| formula.rest.is_empty()) {
            return Err(Fault::unreadable("a chain begins with an expression alone")
                .at(reasons.span())
                .help("a step begins with its relation: `= E by WHY`"));
        }
        proof.start(first);
        saved.push(format!("      {}", cx.show(first)?));
    }
    let mut progress = Progress::default();
    for (relation, right) in
        typed.opening.into_iter().chain(formula.rest.iter().map(|link| link.0)).zip(terms)
    {
        let claim = Claim { left: proof.frame.goal.current(), relation, right };
        proof.check_direction(relation).map_err(|fault| fault.at(line.clone()))?;
        let place =
            |fault: Fault| if fault.span.is_some() { fault } else { fault.at(line.clone()) };
        let (shown, why) = match typed.reasons {
            Some(reasons) => {
                (by_reasons(cx, &proof, claim, reasons).map_err(place)?, reasons.text.to_string())
            }
            None => {
                let (shown, why) = unexplained(cx, &proof, claim).map_err(place)?;
                progress.steps.push(format!(
                    "{} {}    by {why}",
                    relation.sign(),
                    brief(cx.terms, right)
                ));
                saved.push(written(cx, claim, &why)?);
                progress.by = Some(why.clone());
                (shown, why)
            }
        };
        proof.extend(cx, shown, why).map_err(place)?;
    }
    if progress.by.is_some() {
        cx.saved_as = Some(prove::in_textbook_notation(&cx.state, saved.join("\n")));
    }
    progress.after(cx, proof)
}

/// A step as a line of a script.
pub fn written(cx: &Context<'_>, step: Claim, why: &str) -> Result<String, Fault> {
    Ok(format!("   {:>2} {}    by {why}", step.relation.sign(), cx.show(step.right)?))
}

impl Proof {
    /// Begins a chain.
    fn start(&mut self, term: Term) {
        self.frame.goal.start(term);
        self.working.push(Line::Start(term));
    }

    /// Adds a step that starts from the current term.
    pub(super) fn extend(
        &mut self,
        cx: &mut Context<'_>,
        step: Derived,
        why: String,
    ) -> Result<(), Fault> {
        self.check(cx, &step)?;
        if self.frame.goal.chain.is_none() {
            self.start(step.claim.left);
        }
        self.working.push(Line::Step(step.claim.relation, step.claim.right, why));
        Ok(self.frame.goal.extend(&mut prover(cx), step)?)
    }

    fn check_direction(&self, next: Relation) -> Result<(), Fault> {
        let so_far =
            self.frame.goal.chain.as_ref().map_or(Relation::Equal, |chain| chain.claim.relation);
        match (so_far, next) {
            (_, Relation::Unequal) => {
                Err(Fault::unreadable("a chain has =, <= and >=, and never !="))
            }
            (Relation::Subset, Relation::Superset) | (Relation::Superset, Relation::Subset) => {
                Err(Fault::wrong("a chain with both <= and >= says nothing of its ends")
                    .help("an expression on a line of its own begins a new chain"))
            }
            _ => Ok(()),
        }
    }
}

/// Refuses a search under `--strict`.
pub fn check_may_search(cx: &Context<'_>, what: &str) -> Result<(), Fault> {
    if cx.settings.strict {
        return Err(Fault::wrong(format!("--strict refuses {what}, as that is a search"))
            .help("name the laws after `by`; :prove writes such a script"));
    }
    Ok(())
}

/// A step without `by`, and the reason found for it.
fn unexplained(
    cx: &mut Context<'_>,
    proof: &Proof,
    claim: Claim,
) -> Result<(Derived, String), Fault> {
    check_may_search(cx, "a step without `by`")?;
    match feedback::find_reason(cx, Some(proof), claim)? {
        Some((why, Some(shown))) => Ok((shown, why)),
        _ => Ok((prove::auto(cx, proof, claim)?, "auto".into())),
    }
}

/// What was cited after `by`.
#[derive(Default)]
pub struct Reasons {
    /// The laws.
    pub laws: Vec<Law>,
    /// The names from [`citing::METHODS`], with `arden` for rule R by any of its names.
    methods: Vec<&'static str>,
}

impl Reasons {
    /// Reads names that commas or spaces part.
    pub fn read(
        cx: &mut Context<'_>,
        proof: &Proof,
        mut text: Piece<'_>,
    ) -> Result<Reasons, Fault> {
        let (mut reasons, facts) = (Reasons::default(), proof.facts());
        while !text.text.is_empty() {
            let is_gap = |c: char| c == ',' || c.is_whitespace();
            let end = text.text.find(is_gap).unwrap_or(text.text.len());
            let name = text.slice(0..end);
            text = text.slice(
                text.text.len() - text.text[end..].trim_start_matches(is_gap).len()
                    ..text.text.len(),
            );
            let is_rule =
                matches!(axiom_named(name.text), Some(Axiom::ArdenLeft | Axiom::ArdenRight));
            let method = citing::METHODS
                .into_iter()
                .find(|&method| method == name.text && method != "alphabet");
            let is_own = facts.iter().any(|fact| *fact.name == *name.text);
            match method.or(is_rule.then_some("arden")).filter(|_| !is_own) {
                Some(method) => reasons.methods.push(method),
                None if !is_own && ["and", "rule"].contains(&name.text) => {}
                None => reasons.laws.push(
                    citing::cite(cx, proof, name.text).map_err(|fault| fault.at(name.span()))?,
                ),
            }
            cx.budget.spend(100)?;
        }
        Ok(reasons)
    }

    fn has(&self, method: &str) -> bool {
        self.methods.contains(&method)
    }

    /// Checks a step by the laws and the methods that do not search.
    pub fn check(
        &self,
        cx: &mut Context<'_>,
        proof: &Proof,
        claim: Claim,
    ) -> Result<Justification, Fault> {
        let (level, semiring) = (cx.state.proofs.level(), self.has("semiring"));
        if semiring && level == Level::Ac {
            citing::check_no_course(&cx.state, "semiring")?;
        }
        let (facts, mut laws) = (proof.facts(), self.laws.clone());
        if self.has("arden") {
            laws.extend(arden::solutions(cx, proof, &self.laws, claim)?);
        }
        let p = &mut prover(cx);
        if self.has("monotonicity")
            && claim.relation != Relation::Equal
            && let Some(shown) = plainly(p, claim, level)?
        {
            return Ok(Justification::Follows(shown));
        }
        let shorthands = Features::SHORTHAND | Features::DIFFERENCE | Features::CLASS;
        if self.has("definition") && claim.sides().iter().any(|&side| p.terms.has(side, shorthands))
        {
            let [left, right] =
                claim.sides().map(|side| p.unfold_shorthands(side).map(Derived::equal));
            let (left, right) = (left?, right?.turned());
            if let Some(between) = plainly(
                p,
                Claim { left: left.claim.right, right: right.claim.left, ..claim },
                level,
            )? {
                return Ok(Justification::Follows(left.then(p, between)?.then(p, right)?));
            }
        }
        let grounds = Grounds { laws: &laws, facts: &facts, semiring, level };
        if let Some(shown) = grounds.justify_at_once(p, claim)? {
            return Ok(Justification::Follows(shown));
        }
        // A counterexample spares the long search, unless that would name a missing hypothesis.
        if laws.iter().all(|law| law.hypotheses.is_empty())
            && feedback::refuted(cx, proof, claim)?.is_some()
        {
            return Ok(Justification::Apart);
        }
        Ok(grounds.justify(&mut prover(cx), claim)?)
    }
}

fn by_reasons(
    cx: &mut Context<'_>,
    proof: &Proof,
    claim: Claim,
    text: Piece<'_>,
) -> Result<Derived, Fault> {
    let reasons = Reasons::read(cx, proof, text)?;
    for method in ["auto", "reparse"].into_iter().filter(|method| reasons.has(method)) {
        check_may_search(cx, &format!("`by {method}`"))?;
    }
    if reasons.has("auto") {
        return prove::auto(cx, proof, claim);
    }
    if reasons.has("reparse") {
        return reparse(cx, proof, claim);
    }
    match reasons.check(cx, proof, claim)? {
        Justification::Follows(shown) => Ok(shown),
        Justification::Lacks(law, hypothesis) => {
            Err(feedback::unsupplied(cx, &reasons.laws[law], hypothesis).at(text.span()))
        }
        Justification::Apart if cx.scratch.proofs.is_rehearsing => {
            Err(Fault::wrong(format!("a step does not follow by {}", text.text)))
        }
        Justification::Apart => {
            Err(feedback::wrong_step(cx, proof, claim, &reasons.laws, text.text)?)
        }
    }
}

fn reparse(cx: &mut Context<'_>, proof: &Proof, claim: Claim) -> Result<Derived, Fault> {
    citing::check_no_course(&cx.state, "reparse")?;
    let p = &mut prover(cx);
    match Equation::of(p.terms, claim)
        .map_err(Failure::from)
        .and_then(|equation| p.reparse(equation, proof.alphabet.as_deref()))
    {
        Ok(theorem) => Ok(Derived { claim, theorem }),
        Err(Failure::Stop(stop)) => Err(stop.into()),
        Err(_) => Err(feedback::wrong_step(cx, proof, claim, &[], "reparse")?),
    }
}
