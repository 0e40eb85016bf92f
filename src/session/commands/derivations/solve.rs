//! `:solve`: a system of linear equations, by rule R and substitution (Havel 1969, 9.2).

use serde::Serialize;
use serde_json::{Map, Value};

use super::unknowns::{self, Typed};
use crate::budget::Stop;
use crate::decide::laws;
use crate::fault::Fault;
use crate::kernel::System;
use crate::proof::Failure;
use crate::proof::Prover;
use crate::proof::solve::{LinearForm, NotLinear, Solver, SolvingRule, SolvingStep};
use crate::session::{Command, Context, Finding, Outcome, Page, Tone};
use crate::syntax::Call;
use crate::term::{Claim, Features, Node, Side, Term};

/// The most lines of working that are printed.
const SHOWN: usize = 200;

pub const SOLVE: Command = Command {
    name: "solve",
    usage: "X = E, Y = F, ...",
    summary: "solve a system of linear equations by rule R and substitution",
    details: "Each equation has one unknown on its left, named as you like: `X`, `q1`, `q_1`, `α₁`. The unknowns must \
              all stand last in their products, or all first. Any other variable stands for any language. The kernel \
              checks every step, from the `kleenean` axioms. Where a coefficient may hold ε there can be many solutions, and the least is given.",
    json: "`solutions` (unknown to expression), `expression` (that of the first unknown), `unique` (null if that \
           depends on a variable), `steps` (each an `equation` and its `reason`)",
    examples: &[
        ":solve X = aX + bY, Y = aY + ε",
        ":solve q1 = q1 0 + q2 1 + ε, q2 = q1 1",
        ":solve X = a*X + b",
    ],
    arguments: 1..=usize::MAX,
    ..Command::running(solve)
};

#[derive(Serialize)]
struct Solved {
    solutions: Map<String, Value>,
    expression: String,
    unique: Option<bool>,
    steps: Vec<ShownStep>,
    /// What is said of the coefficients that may hold ε.
    #[serde(skip)]
    remarks: Vec<String>,
}

#[derive(Serialize)]
struct ShownStep {
    equation: String,
    reason: String,
}

impl Finding for Solved {
    fn show(&self, page: &mut Page) {
        let row = |(step, number): (&ShownStep, usize)| {
            [format!("{number}."), step.equation.clone(), step.reason.clone()]
        };
        page.table(false, &self.steps.iter().zip(1..=SHOWN).map(row).collect::<Vec<_>>());
        if self.steps.len() > SHOWN {
            page.toned(
                Tone::Dim,
                format!("  … and {} more; --json gives them all", self.steps.len() - SHOWN),
            )
            .end();
        }
        page.heading(if self.unique == Some(true) {
            "the only solution:"
        } else {
            "the least solution:"
        });
        for (name, solution) in &self.solutions {
            page.put("  ").put(name).put(" = ").line(solution.as_str().unwrap_or_default());
        }
        for remark in &self.remarks {
            page.line(remark);
        }
    }
}

fn solve(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let typed = unknowns::read(cx, &call.arguments)?;
    let sides: Vec<Term> = typed.equations.iter().map(|equation| equation.right).collect();
    cx.letters(&sides)?;
    for variable in cx.terms.variables(&sides) {
        if !typed.equations.iter().any(|equation| equation.left == variable) {
            cx.note(format!(
                "{} has no equation, so it stands for any language",
                cx.show(variable)?
            ));
        }
    }
    let p = &mut Prover::new(cx.terms, cx.budget, System::Kleenean);
    let (mut solver, side) = linear(p, &typed)?;
    let solutions = solver.solve(p).map_err(Failure::unguided)?;
    let mut solved = Solved {
        solutions: Map::new(),
        expression: cx.show(solutions[0])?,
        unique: Some(true),
        steps: Vec::new(),
        remarks: Vec::new(),
    };
    for (name, &solution) in typed.names.iter().zip(&solutions) {
        solved.solutions.insert(name.to_string(), cx.show(solution)?.into());
    }
    let mut latest = vec![0; solutions.len()];
    for (SolvingStep { unknown, row, reason }, number) in solver.lines.iter().zip(1..) {
        let (name, own) = (typed.names[*unknown], std::mem::replace(&mut latest[*unknown], number));
        let reason = match reason {
            SolvingRule::Given => "given".into(),
            SolvingRule::Arden => format!("by rule R, from {own}"),
            SolvingRule::Least(coefficient) => {
                remark(cx, &mut solved, *coefficient, solutions[*unknown], own)?;
                format!("the least solution of {own}")
            }
            SolvingRule::Substitution(others) => {
                let others: Vec<String> =
                    others.iter().map(|&other| latest[other].to_string()).collect();
                format!("by putting {} in {own}", others.join(", "))
            }
        };
        solved.steps.push(ShownStep {
            equation: format!("{name} = {}", written(cx, row, side, &typed.names)?),
            reason,
        });
    }
    Ok(Box::new(solved))
}

/// The system with its coefficients on the left, or else on the right.
fn linear(p: &mut Prover<'_>, typed: &Typed<'_>) -> Result<(Solver, Side), Fault> {
    let mut failures = Vec::new();
    for side in [Side::Left, Side::Right] {
        match Solver::new(p, &typed.equations, side).map_err(Failure::unguided)? {
            Ok(solver) => return Ok((solver, side)),
            Err(failure) => failures.push(failure),
        }
    }
    // The reading that got further is the one that was meant.
    let (index, why) = if failures[1].0 > failures[0].0 { failures[1] } else { failures[0] };
    let label = match why {
        NotLinear::Product => {
            "an unknown is not at the same end of its product as the others, or meets another"
        }
        NotLinear::Operator => "an unknown stands under an operator other than sum and product",
    };
    let fault = Fault::unreadable(format!("the equation of {} is not linear", typed.names[index]));
    Err(fault
        .at(typed.places[index].span())
        .label(label)
        .help("rule R solves X = AX + B and X = XA + B; a system must keep to one form"))
}

/// Says what a coefficient that may hold ε, in line `line`, does to the uniqueness of `solution`.
fn remark(
    cx: &mut Context<'_>,
    solved: &mut Solved,
    coefficient: Term,
    solution: Term,
    line: usize,
) -> Result<(), Fault> {
    let text = cx.show(coefficient)?;
    let holds_epsilon = match cx.terms.nullable(coefficient) {
        None if !cx.terms.has(coefficient, Features::VARIABLE) => {
            Some(holds(cx, Term::EPSILON, coefficient)?)
        }
        known => known,
    };
    let everything = cx.terms.make(Node::Complement(Term::EMPTY));
    if holds_epsilon == Some(false)
        || cx.state.alphabet.is_some() && holds(cx, everything, solution)?
    {
        return Ok(());
    }
    if holds_epsilon.is_some() {
        solved.unique = Some(false);
        solved.remarks.push(format!("it is not the only one: the coefficient {text} in {line} holds ε, so rule R does not apply"));
    } else {
        solved.unique = solved.unique.filter(|&unique| !unique);
        solved.remarks.push(format!("it is not the only one if the coefficient {text} in {line} holds ε; otherwise rule R applies"));
    }
    Ok(())
}

fn holds(cx: &mut Context<'_>, smaller: Term, larger: Term) -> Result<bool, Fault> {
    let (claim, alphabet) = (Claim::subset(smaller, larger), cx.state.alphabet.clone());
    let judgement = laws::decide(cx.terms, cx.budget, claim, alphabet.as_deref())?;
    Ok(matches!(judgement, laws::Judgement::Holds))
}

/// A row as text. A space parts a name from a coefficient that it could run into.
fn written(cx: &Context<'_>, row: &LinearForm, side: Side, names: &[&str]) -> Result<String, Stop> {
    let mut members = Vec::new();
    for (&unknown, &coefficient) in &row.coefficients {
        let (name, text) = (names[unknown], cx.show(coefficient)?);
        let loose = matches!(
            cx.terms[coefficient],
            Node::Sum(..)
                | Node::Meet(..)
                | Node::Difference(..)
                | Node::LeftQuotient(..)
                | Node::RightQuotient(..)
        );
        let text = if loose { format!("({})", text.replace(" + ", "+")) } else { text };
        let plain = name.chars().count() == 1 && name.starts_with(char::is_uppercase);
        let space = if loose
            || plain && !text.contains(|c: char| c == '@' || c.is_ascii_digit() || c == '^')
        {
            ""
        } else {
            " "
        };
        members.push(match side {
            _ if coefficient == Term::EPSILON => name.into(),
            Side::Left => format!("{text}{space}{name}"),
            Side::Right => format!("{name}{space}{text}"),
        });
    }
    if row.constant != Term::EMPTY || members.is_empty() {
        members.push(cx.show(row.constant)?);
    }
    Ok(members.join(" + "))
}
