//! Rule R (Havel 1969, 7.3): the command `:arden`, and `R` among the reasons of a step.

use std::rc::Rc;

use super::state::Proof;
use super::view::{Progress, brief, statement};
use super::{citing, prover};
use crate::fault::Fault;
use crate::kernel::Equation;
use crate::kernel::{Axiom, Refusal, Rule, Theorem};
use crate::proof::assistant::Line;
use crate::proof::rewriting::{ArdenForm, Derived, Grounds, Law};
use crate::proof::sketch::Sketch;
use crate::proof::{Failure, Level};
use crate::session::{Context, Outcome};
use crate::syntax::Call;
use crate::term::{Claim, Relation, Term};

/// `:arden`
pub fn arden(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let mut proof = Proof::of(cx)?;
    let goal = proof.frame.goal.claim;
    let Some(name) = call.arguments.first() else { return by_equations(cx, proof) };
    let at_name = |fault: Fault| fault.at(name.span());
    let law = citing::cite(cx, &proof, name.text).map_err(at_name)?;
    let solved = solutions(cx, &proof, std::slice::from_ref(&law), goal).map_err(at_name)?;
    let why = format!("rule R, from {}", law.name);
    let grounds = Grounds {
        laws: &solved,
        facts: &[],
        semiring: cx.state.proofs.level() > Level::Ac,
        level: cx.state.proofs.level(),
    };
    if let Some(shown) = grounds.justify(&mut prover(cx), goal)?.shown() {
        proof.check(cx, &shown)?;
        proof.frame.goal.settle(shown.theorem);
        proof.working.push(Line::Remark(format!("by {why}")));
        return Progress::default().after(cx, proof);
    }
    // A chain may have come to X, or to its solution, on its way to the goal.
    let current = proof.frame.goal.chain.as_ref().map(|chain| chain.claim.right);
    for (left, right) in current.iter().flat_map(|&left| {
        solved.iter().flat_map(move |law| law.claim.sides().map(|right| (left, right)))
    }) {
        if left != right
            && let Some(shown) =
                grounds.justify(&mut prover(cx), Claim::equal(left, right))?.shown()
        {
            let steps = vec![format!("= {}    by {why}", brief(cx.terms, right))];
            proof.extend(cx, shown, why)?;
            return Progress { steps, ..Progress::default() }.after(cx, proof);
        }
    }
    let gives = statement(cx.terms, solved[0].claim);
    Err(at_name(Fault::wrong(format!(
        "rule R gives {gives}, and the goal is {}",
        statement(cx.terms, goal)
    )))
    .help(format!("prove `:have solved: {gives}` by `:arden {}`, and then cite solved", law.name)))
}

/// Closes the goal from its `:equation` lines.
fn by_equations(cx: &mut Context<'_>, mut proof: Proof) -> Outcome {
    citing::check_no_course(&cx.state, "rule R for a system")?;
    let (p, goal) = (&mut prover(cx), &mut proof.frame.goal);
    let equation = Equation::of(p.terms, goal.claim).map_err(Failure::from)?;
    let theorem = goal.certificate.close(p, equation, proof.alphabet.as_deref()).map_err(|failure| {
        Fault::from(failure).help("`:arden h` solves the equation h; without a name, it solves the :equation lines above")
    })?;
    goal.settle(theorem);
    let sketch = Sketch::of_equations(p.terms, &goal.certificate.equations());
    proof.working.push(Line::Derived(Rc::new(sketch)));
    Progress::default().after(cx, proof)
}

/// What rule R gives from the equations among `laws`, or among the facts if none is cited. There is one law at least.
/// `aim` is what is wanted: it tells how to read an equation in which `X` can be seen in several ways.
pub fn solutions(
    cx: &mut Context<'_>,
    proof: &Proof,
    laws: &[Law],
    aim: Claim,
) -> Result<Vec<Law>, Fault> {
    let facts = proof.facts();
    let known: Vec<Theorem> =
        facts.iter().chain(laws).filter_map(|law| law.theorem.clone()).collect();
    let (mut solved, mut refusal) = (Vec::new(), None);
    for law in if laws.is_empty() { &facts } else { laws } {
        match solve(cx, law, aim, &known) {
            Ok(more) => solved.extend(more),
            Err(fault) if fault.stop.is_some() => return Err(fault),
            // A refused coefficient says more than an equation of the wrong shape.
            Err(fault) if fault.label.is_some() => refusal = Some(fault),
            Err(fault) => refusal = refusal.or(Some(fault)),
        }
    }
    if solved.is_empty() {
        return Err(refusal.unwrap_or_else(|| {
            Fault::wrong("rule R needs an equation X = AX + B").help("prove one with :have")
        }));
    }
    Ok(solved.into_iter().map(|shown| Law::proved(cx.terms, "R", shown, Vec::new())).collect())
}

fn solve(
    cx: &mut Context<'_>,
    law: &Law,
    aim: Claim,
    known: &[Theorem],
) -> Result<Vec<Derived>, Fault> {
    let p = &mut prover(cx);
    let theorem = match law.axiom {
        Some(axiom) => Some(p.axiom_law(axiom)?),
        None => law.theorem.clone(),
    };
    let said = format!("`{}` is {}", law.name, statement(p.terms, law.claim));
    let Some(theorem) = theorem.filter(|_| law.claim.relation == Relation::Equal) else {
        return Err(Fault::wrong(format!("rule R needs an equation, and {said}"))
            .help("from B + AX <= X, `induction_left` gives A*B <= X"));
    };
    let readings = ArdenForm::readings(p, &theorem)?;
    let mut tried: Vec<_> = readings.iter().map(|reading| reading.solve(p, known)).collect();
    let aimed =
        p.arden_for(theorem, crate::kernel::Equation { left: aim.left, right: aim.right }, known);
    tried.extend(aimed.transpose().map(|theorem| theorem.map(Derived::equal)));
    let (mut solved, mut refusal) = (Vec::new(), None);
    for (index, outcome) in tried.into_iter().enumerate() {
        let fault = match outcome {
            Ok(shown) => match citing::check_rule(&cx.state, last_rule(&shown.theorem)) {
                Ok(()) => {
                    solved.push(shown);
                    continue;
                }
                Err(fault) => fault,
            },
            Err(Failure::Stop(stop)) => return Err(stop.into()),
            Err(Failure::Refused(Refusal::Coefficient(a))) => {
                side_condition(cx, &said, a, readings.get(index))
            }
            Err(failure) => failure.into(),
        };
        refusal.get_or_insert(fault);
    }
    let shapeless = || Fault::wrong(format!("rule R needs X = AX + B or X = XA + B, and {said}"));
    if solved.is_empty() { Err(refusal.unwrap_or_else(shapeless)) } else { Ok(solved) }
}

/// Which of the two rules R gave `solved`.
fn last_rule(solved: &Theorem) -> Axiom {
    let is_rule = |step: &Theorem| matches!(step.rule(), Rule::Arden(..));
    let steps = crate::kernel::steps(solved, |step| !is_rule(step));
    steps
        .into_iter()
        .find(|step| is_rule(step))
        .and_then(|step| step.rule().axiom())
        .unwrap_or(Axiom::ArdenRight)
}

fn side_condition(
    cx: &Context<'_>,
    said: &str,
    coefficient: Term,
    reading: Option<&ArdenForm>,
) -> Fault {
    let (fault, a) = (
        Fault::wrong("rule R needs a coefficient without the empty word"),
        brief(cx.terms, coefficient),
    );
    if cx.terms.nullable(coefficient) != Some(true) {
        let bracketed =
            if cx.terms.as_sum(coefficient).is_some() { format!("({a})") } else { a.clone() };
        return fault.label(format!("{said}, and {a} may contain ε")).help(format!(
            "add `:assume n: {bracketed} & ε = ∅`, or prove the identity on letters and cite that for the variables"
        ));
    }
    let least = reading.map_or("A*B".into(), |reading| brief(cx.terms, reading.solution));
    fault
        .label(format!("{said}, and {a} contains ε"))
        .help(format!("such an equation has many solutions; {least} is only the least"))
}
