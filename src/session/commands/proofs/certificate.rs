//! `:equation` and `:infer`, the lines in which automatic proofs are saved. Neither searches for anything.

use crate::fault::Fault;
use crate::kernel::Equation;
use crate::proof::NumberedInference;
use crate::proof::assistant::OpenProof;
use crate::session::{Command, Context, Done, Outcome};
use crate::syntax::{Call, Piece, Scope};

pub const EQUATION: Command = Command {
    name: "equation",
    usage: "E = aE1 + ..., F = aF1 + ...",
    summary: "in a proof, expand a derivative of each side; a bare :arden then closes the goal",
    details: "The first line is about the two sides of the goal; for `E <= F` these are `E + F` and `F`. Each pair of \
              unlike derivatives that a line mentions needs a line of its own. `:arden` checks every equation against \
              the axioms and applies rule R to the whole system. Variables are read as letters. Under `salomaa` the \
              letters stand on the right. `:prove` writes such lines.",
    examples: &[
        ":theorem slide: a(ba)* = (ab)*a",
        ":equation a(ba)* = a(ba)*, (ab)*a = a(b(ab)*a + ε)",
        ":equation (ba)* = ba(ba)* + ε, b(ab)*a + ε = b(ab)*a + ε",
        ":arden",
        ":qed",
    ],
    arguments: 2..=2,
    ..Command::running(equation)
};

pub const INFER: Command = Command {
    name: "infer",
    usage: "NUMBER RULE [PREMISE ...]: CLAIM [, X = E ...]",
    summary: "in a proof, make one inference of the kernel",
    details: "The rule is an axiom's name, or reflexivity, symmetry, transitivity, congruence, definition, hypothesis, \
              discharge, instance, generalise, R, R_left, system, system_left, induction_left or induction_right. The \
              premises are numbers of earlier lines. Brackets and order count. `instance` and `generalise` list what is \
              put in. The line that states the goal closes it. `:prove --full` writes such lines.",
    examples: &[
        ":theorem unit: (εR)* = R*",
        ":infer 1 A7: εR = R",
        ":infer 2 congruence 1: (εR)* = R*",
        ":qed",
    ],
    arguments: 1..=usize::MAX,
    ..Command::running(infer)
};

fn equation(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let mut proof = open_proof(cx)?;
    proof.add_equations([read(cx, call.arguments[0])?, read(cx, call.arguments[1])?]);
    cx.state.to_mut().proof = Some(proof);
    Done::saying("")
}

/// The open proof, unless a course is in force: these lines go beyond its laws.
fn open_proof(cx: &Context<'_>) -> Result<OpenProof, Fault> {
    let proof = cx.open_proof()?;
    cx.state.theory.check_no_course(&format!(":{}", cx.command)).map(|()| proof)
}

fn infer(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let mut proof = open_proof(cx)?;
    let Some((head, claim)) = call.arguments[0].split_once(':') else {
        let fault = Fault::unreadable("expected a number, a rule and a colon").at(call.body.span());
        return Err(fault.help(format!("usage: {}", INFER.synopsis())));
    };
    let (number, rest) = head.split_word();
    let (rule, mut rest) = rest.split_word();
    let (number, conclusion) = (number.number()?, read(cx, claim)?);
    let (mut premises, mut values) = (Vec::new(), Vec::new());
    while !rest.text.is_empty() {
        let (premise, more) = rest.split_word();
        premises.push(premise.number()?);
        rest = more;
    }
    for &value in &call.arguments[1..] {
        values.push(read(cx, value).map(|x| (x.left, x.right))?);
    }
    let step = NumberedInference { number, rule: rule.text, premises, conclusion, values };
    cx.assistant().infer(&mut proof, &step).map_err(|failure| {
        let wrong = Fault::wrong(format!("this does not follow by {}", rule.text)).at(head.span());
        failure.stop().map_or(wrong.label(failure.to_string()), Fault::from)
    })?;
    cx.state.to_mut().proof = Some(proof);
    Done::saying("")
}

/// Reads an equation or inclusion. A law is proved on fresh letters, so its letters need not be in the alphabet.
fn read(cx: &mut Context<'_>, piece: Piece<'_>) -> Result<Equation, Fault> {
    let formula = cx.formula(piece)?;
    let scope = Scope { names: Some(&cx.state.names), alphabet: None };
    let claim = formula.claim(cx.terms, scope, piece.span())?;
    let message = "the kernel has equations and inclusions only";
    Equation::of(cx.terms, claim).map_err(|_| Fault::unreadable(message).at(piece.span()))
}
