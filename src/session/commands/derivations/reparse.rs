//! `:reparse`: the words of one side, regrouped as the other (Havel 1969, 8.2 b).

use serde::Serialize;

use super::regrouping::ShownExplanation;
use crate::budget::Stop;
use crate::fault::{Fault, Status};
use crate::kernel::System;
use crate::proof::reparse::explain;
use crate::proof::{Failure, Prover};
use crate::session::{Command, Context, Finding, Outcome, Page, PrintedDecision};
use crate::syntax::{self, Call, Piece};
use crate::term::{Claim, Node, Relation, Term, Terms};

pub const REPARSE: Command = Command {
    name: "reparse",
    usage: "CLAIM [, WORD]",
    summary: "show how each word of one side is regrouped as a word of the other",
    details: "Where both sides are products of letters, variables and starred words, the general word is regrouped in \
              one line. Otherwise a table of cases carries each position of one side, that is each occurrence of a \
              letter or variable, to positions of the other. The kernel makes a theorem of that table, as `by reparse` \
              does in a proof. With a word, its parse on each side is shown; for a law, spell it in the variables. A \
              part with & or ~ counts as one piece.",
    json: "as `:equiv`; `regroupings` (each with `from`, and `general` and `regrouped`, or `cases`), `inferences`; with \
           a word, `parses` (`left` and `right`, null for a side that lacks it)",
    examples: &[
        ":reparse R(SR)* = (RS)*R",
        ":reparse a(ba)* = (ab)*a, ababa",
        ":reparse (R+S)* = (R*S)*R*",
        ":reparse (RS)* = R*S*",
    ],
    arguments: 1..=2,
    ..Command::running(reparse)
};

#[derive(Serialize)]
struct Reparsed {
    claim: String,
    #[serde(flatten)]
    decision: PrintedDecision,
    #[serde(flatten)]
    explanation: ShownExplanation,
}

impl Finding for Reparsed {
    fn show(&self, page: &mut Page) {
        self.decision.show(page, &self.claim);
        self.explanation.show(page);
    }

    fn status(&self) -> Status {
        self.decision.verdict.status()
    }
}

fn reparse(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let read = cx.claim(call.arguments[0])?;
    let claim = read.claim;
    if claim.relation == Relation::Unequal {
        let why = "reparsing shows that words are shared, so it needs =, <= or >=";
        return Err(Fault::unreadable(why).at(call.arguments[0].span()));
    }
    let word = call.arguments.get(1).map(|&piece| read_word(cx, piece, claim)).transpose()?;
    let decision = cx.decide(claim)?;
    let letters = if claim.is_law(cx.terms) { None } else { Some(cx.letters(&claim.sides())?) };
    let p = &mut Prover::new(cx.terms, cx.budget, System::Kleenean);
    let explanation = match explain(p, claim, decision.verdict, letters.as_ref(), word.as_deref()) {
        Ok((reparsing, explanation)) => ShownExplanation::of(cx.terms, &reparsing, explanation),
        Err(failure @ (Failure::NoProof(_) | Failure::Stop(Stop::Size(_)))) => {
            cx.note(format!("{failure}; the verdict is that of :equiv"));
            ShownExplanation::default()
        }
        Err(failure) => return Err(failure.unguided()),
    };
    Ok(Box::new(Reparsed { claim: read.echo, decision, explanation }))
}

/// The pieces of a word: letters, and for a law its variables, which may be typed in lower case.
fn read_word(cx: &mut Context<'_>, piece: Piece<'_>, claim: Claim) -> Result<Vec<Term>, Fault> {
    if !claim.is_law(cx.terms) {
        let word = cx.word(piece)?;
        return Ok(word.into_iter().map(|letter| cx.terms.make(Node::Letter(letter))).collect());
    }
    let typed = cx.formula(piece)?;
    typed.expect_expression()?;
    let typed = typed.lower(cx.terms, syntax::Scope::default())?[0];
    let mut pieces = Vec::new();
    for factor in cx.terms.factors(typed).filter(|&factor| factor != Term::EPSILON) {
        cx.budget.tick()?;
        if !matches!(cx.terms[factor], Node::Letter(_) | Node::Variable(_)) {
            let fault = Fault::unreadable("expected a word").at(piece.span());
            return Err(fault.help("spell it in letters and variables, as in RSR"));
        }
        pieces.push(factor);
    }
    Ok(with_variables(cx.terms, claim, &pieces))
}

/// `word` with variables of `law` for the letters that the law lacks. If each is a variable's name in lower case, as in
/// `rsr`, it stands for that. Otherwise `a`, `b`, … stand for the variables in order, as they do in a counterexample.
fn with_variables(terms: &Terms, law: Claim, word: &[Term]) -> Vec<Term> {
    let (variables, own) = (terms.variables(&law.sides()), terms.letters(&law.sides()));
    let is_foreign = |x: &Term| matches!(terms[*x], Node::Letter(letter) if !own.contains(letter));
    let names: Vec<_> = variables.iter().map(|&x| syntax::print(terms, x).to_lowercase()).collect();
    let fresh = Vec::from_iter(own.fresh().take(names.len()));
    let by_name = |piece| names.iter().position(|name| *name == syntax::print(terms, piece));
    let by_order = |piece| fresh.iter().position(|&letter| terms[piece] == Node::Letter(letter));
    let are_named = word.iter().copied().filter(is_foreign).all(|piece| by_name(piece).is_some());
    let index = |piece| if are_named { by_name(piece) } else { by_order(piece) };
    let variable = |piece| Some(piece).filter(is_foreign).and_then(index).map(|i| variables[i]);
    word.iter().map(|&piece| variable(piece).unwrap_or(piece)).collect()
}
