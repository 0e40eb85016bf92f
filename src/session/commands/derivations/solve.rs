//! `:solve`: a system of linear equations, by rule R and substitution (Havel 1969, 9.2).

use serde::Serialize;
use serde_json::{Map, Value};

use super::unknowns;
use crate::budget::Stop;
use crate::fault::Fault;
use crate::kernel::System;
use crate::proof::solve::{LeastSolution, LinearForm, NotLinear, SolvingRule};
use crate::proof::{Failure, Prover};
use crate::session::{Command, Context, Finding, Outcome, Page, Tone};
use crate::syntax::{Call, Piece};
use crate::term::{Node, Side, Term};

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
        if let more @ 1.. = self.steps.len().saturating_sub(SHOWN) {
            page.toned(Tone::Dim, format!("  … and {more} more; --json gives them all")).end();
        }
        let which = if self.unique == Some(true) { "only" } else { "least" };
        page.heading(format!("the {which} solution:"));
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
    let letters = cx.letters(&sides)?;
    for variable in cx.terms.variables(&sides) {
        if !typed.equations.iter().any(|equation| equation.left == variable) {
            let name = cx.show(variable)?;
            cx.note(format!("{name} has no equation, so it stands for any language"));
        }
    }
    let p = &mut Prover::new(cx.terms, cx.budget, System::Kleenean);
    let solution = LeastSolution::of(p, &typed.equations, &letters).map_err(Failure::unguided)?;
    let solution = solution
        .map_err(|(index, why)| not_linear(typed.names[index], typed.places[index], why))?;
    let (expression, mut solutions) = (cx.show(solution.values[0])?, Map::new());
    for (name, &value) in typed.names.iter().zip(&solution.values) {
        solutions.insert(name.to_string(), cx.show(value)?.into());
    }
    let mut steps = Vec::new();
    for step in &solution.steps {
        let right = form_text(cx, &step.bound.form, solution.side, &typed.names)?;
        let equation = format!("{} = {right}", typed.names[step.unknown]);
        steps.push(ShownStep { equation, reason: reason(&step.rule) });
    }
    let p = &mut Prover::new(cx.terms, cx.budget, System::Kleenean);
    let (unique, coefficients) = solution.uniqueness(p, cx.state.alphabet.as_deref())?;
    let mut remarks = Vec::new();
    for coefficient in coefficients {
        let (text, line) = (cx.show(coefficient.term)?, coefficient.step + 1);
        let cause = format!("the coefficient {text} in {line} holds ε");
        remarks.push(if coefficient.is_certain {
            format!("it is not the only one: {cause}, so rule R does not apply")
        } else {
            format!("it is not the only one if {cause}; otherwise rule R applies")
        });
    }
    Ok(Box::new(Solved { solutions, expression, unique, steps, remarks }))
}

fn not_linear(unknown: &str, place: Piece<'_>, why: NotLinear) -> Fault {
    let label = match why {
        NotLinear::Product => {
            "an unknown is not at the same end of its product as the others, or meets another"
        }
        NotLinear::Operator => "an unknown stands under an operator other than sum and product",
    };
    Fault::unreadable(format!("the equation of {unknown} is not linear"))
        .at(place.span())
        .label(label)
        .help("rule R solves X = AX + B and X = XA + B; a system must keep to one form")
}

fn reason(rule: &SolvingRule) -> String {
    match rule {
        SolvingRule::Given => "given".into(),
        SolvingRule::Arden(from) => format!("by rule R, from {}", from + 1),
        SolvingRule::Least(from, _) => format!("the least solution of {}", from + 1),
        SolvingRule::Substitution(used, into) => {
            let used: Vec<String> = used.iter().map(|step| (step + 1).to_string()).collect();
            format!("by putting {} in {}", used.join(", "), into + 1)
        }
    }
}

/// A linear form as text, with a space between a name and its coefficient where they could be misread as one.
fn form_text(
    cx: &Context<'_>,
    form: &LinearForm,
    side: Side,
    names: &[&str],
) -> Result<String, Stop> {
    let mut members = Vec::new();
    for (&unknown, &coefficient) in &form.coefficients {
        let (name, text) = (names[unknown], cx.show(coefficient)?);
        use Node::{Difference, LeftQuotient, Meet, RightQuotient, Sum};
        let node = cx.terms[coefficient];
        let is_quotient = matches!(node, LeftQuotient(..) | RightQuotient(..));
        let needs_brackets = is_quotient || matches!(node, Sum(..) | Meet(..) | Difference(..));
        let text = if needs_brackets { format!("({})", text.replace(" + ", "+")) } else { text };
        let is_capital = name.chars().count() == 1 && name.starts_with(char::is_uppercase);
        let could_merge = text.contains(|c: char| c == '@' || c.is_ascii_digit() || c == '^');
        let space = if needs_brackets || is_capital && !could_merge { "" } else { " " };
        members.push(match side {
            _ if coefficient == Term::EPSILON => name.into(),
            Side::Left => format!("{text}{space}{name}"),
            Side::Right => format!("{name}{space}{text}"),
        });
    }
    if form.constant != Term::EMPTY || members.is_empty() {
        members.push(cx.show(form.constant)?);
    }
    Ok(members.join(" + "))
}
