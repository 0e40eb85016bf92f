//! Between the values of the API and the terms of a session's store.

use super::values::{Claim, Counterexample, Decision, Expression, Relations};
use crate::budget::Stop;
use crate::decide::{self, Conditional, HoldsIn, countermodel};
use crate::fault::Fault;
use crate::kernel::System;
use crate::session::Context;
use crate::syntax;
use crate::term::{self, Features, Implication, Relation, Term, Verdict, spell};

/// Reading takes linear time and cannot be stopped, so its memory and steps are asked for first.
pub fn pay_to_read(cx: &Context<'_>, text: &str) -> Result<(), Stop> {
    cx.make_room_to_read(text).and_then(|()| cx.budget.spend(text.len()))
}

/// The terms of `claim`, with the axioms of `domain` put in force. What could not have been typed is refused.
pub fn pose(cx: &mut Context<'_>, claim: &Claim, domain: HoldsIn) -> Result<Implication, Fault> {
    let assumed = claim.hypotheses();
    if assumed.iter().any(|hypothesis| !hypothesis.hypotheses().is_empty()) {
        return Err(Fault::unreadable("a hypothesis cannot itself be an implication"));
    }
    if !assumed.is_empty()
        && assumed.iter().chain([claim]).any(|x| x.relation() == Relation::Unequal)
    {
        return Err(Fault::unreadable("an implication is made of =, <= and >=, and never !="));
    }
    let mut attach = |claim: &Claim| {
        let [left, right] = [claim.left(), claim.right()].map(|side| cx.terms.attach(&side.term));
        term::Claim { left, relation: claim.relation(), right }
    };
    let hypotheses = assumed.iter().map(&mut attach).collect();
    let stated = Implication { hypotheses, conclusion: attach(claim) };
    if !assumed.is_empty() {
        cx.check_not_vacuous(&stated, None)?;
    }
    if domain == HoldsIn::KleeneAlgebras {
        if !is_algebraic(cx, &stated) {
            return Err(Fault::unreadable(
                "a Kleene algebra has only sum, product and star, so this claim is about languages",
            ));
        }
        cx.state.to_mut().theory.system = System::Kozen;
    }
    Ok(stated)
}

fn is_algebraic(cx: &Context<'_>, stated: &Implication) -> bool {
    stated.sides().into_iter().all(|side| cx.terms.is_algebraic(side))
}

/// The verdict on `stated`, with its terms taken out of the store.
pub fn decision(
    cx: &mut Context<'_>,
    stated: &Implication,
    found: decide::Decision,
) -> Result<Decision, Fault> {
    let value = |&(x, value)| Ok((syntax::print(cx.terms, x), computed(cx, value)?));
    let substitution = found.substitution.iter().map(value).collect::<Result<_, Fault>>()?;
    let found = cx.printed(found);
    let (verdict, is_denial) = (found.verdict, stated.conclusion.relation == Relation::Unequal);
    let tried = (verdict == Verdict::Unknown).then(|| found.why_unknown().into());
    let counterexample = found.witness.map(|witness| Counterexample {
        word: spell(&witness.word),
        side: witness.side,
        substitution,
    });
    let Conditional { holds_in, relations, .. } = found.conditional.unwrap_or_default();
    // Kozen's axioms prove every identity of sum, product and star that holds for languages.
    let plain = if is_algebraic(cx, stated) { HoldsIn::KleeneAlgebras } else { HoldsIn::Languages };
    let holds_in = holds_in.or((verdict == Verdict::True && !is_denial).then_some(plain));
    let relations = relations.map(|countermodel::Relations { points, values, pair, side }| {
        Relations { points, values, pair, side }
    });
    Ok(Decision { verdict, counterexample, holds_in, relations, tried })
}

/// The term of an expression that must stand for one language.
pub fn event(cx: &mut Context<'_>, expression: &Expression) -> Result<Term, Fault> {
    let term = cx.terms.attach(&expression.term);
    if cx.terms.has(term, Features::VARIABLE) {
        return Err(Fault::unreadable("the expression has a variable, so it is no one language"));
    }
    Ok(term)
}

fn detach(cx: &Context<'_>, term: Term, text: String) -> Result<Expression, Fault> {
    let variables = cx.terms.variables(&[term]).into_iter().map(|x| syntax::print(cx.terms, x));
    let variables = variables.collect();
    let term =
        cx.terms.detach(term).ok_or_else(|| Fault::internal("a result holds an automaton"))?;
    Ok(Expression { term: term.into(), text: text.into(), variables })
}

/// An expression that prints with the brackets it was typed with. No variable may look like a declared letter.
pub fn as_typed(cx: &Context<'_>, term: Term) -> Result<Expression, Fault> {
    let expression = detach(cx, term, syntax::print(cx.terms, term))?;
    let declared = cx.state.alphabet.as_deref();
    let is_letter = |name: &&String| {
        name.parse::<char>().is_ok_and(|c| declared.is_some_and(|all| all.contains(c.into())))
    };
    match expression.variables().iter().find(is_letter) {
        Some(name) => Err(Fault::unreadable(format!(
            "{name} is a variable in this notation; the letter is written '{name}'"
        ))),
        None => Ok(expression),
    }
}

/// An expression that prints without needless brackets.
pub fn computed(cx: &Context<'_>, term: Term) -> Result<Expression, Fault> {
    detach(cx, term, cx.show(term)?)
}
