//! `:reparse`: the words of one side, regrouped as the other (Havel 1969, 8.2 b).

use serde::Serialize;

use super::regrouping::{Regrouping, ReparseWriter};
use crate::budget::Stop;
use crate::decide::derivative;
use crate::fault::{Fault, Status};
use crate::kernel::System;
use crate::proof::reparse::Reparsing;
use crate::proof::{self, Failure, Prover};
use crate::session::{Command, Context, Decision, Finding, Outcome, Page, Tone};
use crate::syntax::{self, Call, Piece};
use crate::term::{Claim, Features, LetterSet, Node, Relation, Side, Term, Verdict};

/// The steps that may go into a regrouping. A table that needs more is of no use to a reader.
const EFFORT: u64 = 2_000_000;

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
    decision: Decision,
    #[serde(flatten)]
    working: ShownWorking,
}

#[derive(Default, Serialize)]
struct ShownWorking {
    #[serde(skip)]
    legend: Vec<String>,
    regroupings: Vec<Regrouping>,
    #[serde(skip_serializing_if = "Option::is_none")]
    inferences: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    parses: Option<Parses>,
}

#[derive(Serialize)]
struct Parses {
    word: String,
    left: Option<String>,
    right: Option<String>,
}

impl Finding for Reparsed {
    fn show(&self, page: &mut Page) {
        self.decision.show(page, &self.claim);
        let ShownWorking { legend, regroupings, inferences, parses } = &self.working;
        if let Some(Parses { word, left, right }) = parses {
            let outcome =
                if left.is_some() == right.is_some() { "" } else { " cannot be regrouped" };
            page.put("  the word ").toned(Tone::Strong, word).put(outcome).line(":");
            let row = |side, parse: &Option<String>| {
                ["", side, parse.as_deref().unwrap_or("no parse")].map(String::from)
            };
            page.table(false, &[row("on the left", left), row("on the right", right)]);
            return;
        }
        for line in legend {
            page.put("  ").line(line);
        }
        for regrouping in regroupings {
            regrouping.show(page);
        }
        if let Some(inferences) = inferences {
            page.toned(
                Tone::Dim,
                format!("  the kernel checked the regrouping in {inferences} inferences"),
            )
            .end();
        }
    }

    fn status(&self) -> Status {
        self.decision.verdict.status()
    }
}

fn reparse(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let read = cx.claim(call.arguments[0])?;
    let claim = read.claim;
    if claim.relation == Relation::Unequal {
        return Err(Fault::unreadable(
            "reparsing shows that words are shared, so it needs =, <= or >=",
        )
        .at(call.arguments[0].span()));
    }
    let word = call.arguments.get(1).map(|&piece| read_word(cx, piece, claim)).transpose()?;
    let decision = cx.decide(claim)?;
    let is_law = claim.sides().iter().any(|&side| cx.terms.has(side, Features::VARIABLE));
    let letters = if is_law { None } else { Some(cx.letters(&claim.sides())?) };
    let p = &mut Prover::new(cx.terms, cx.budget, System::Kleenean);
    let working = proof::attempt(cx.budget, EFFORT, || {
        work(p, claim, decision.verdict, letters.as_ref(), word.as_deref())
    });
    let working = match working
        .and_then(|done| done.ok_or(Failure::NoProof("the regrouping is too large to show")))
    {
        Ok(working) => working,
        Err(failure @ (Failure::NoProof(_) | Failure::Stop(Stop::Size(_)))) => {
            cx.note(format!("{failure}; the verdict is that of :equiv"));
            ShownWorking::default()
        }
        Err(failure) => return Err(failure.unguided()),
    };
    Ok(Box::new(Reparsed { claim: read.echo, decision, working }))
}

/// The pieces of a word: letters, and for a law its variables, which may be typed in lower case.
fn read_word(cx: &mut Context<'_>, piece: Piece<'_>, claim: Claim) -> Result<Vec<Term>, Fault> {
    let variables = cx.terms.variables(&claim.sides());
    if variables.is_empty() {
        return Ok(cx
            .word(piece)?
            .into_iter()
            .map(|letter| cx.terms.make(Node::Letter(letter)))
            .collect());
    }
    let typed = cx.formula(piece)?;
    typed.expect_expression()?;
    let typed = typed.lower(cx.terms, syntax::Scope::default())?[0];
    let mut pieces = Vec::new();
    for factor in cx.terms.factors(typed).filter(|&factor| factor != Term::EPSILON) {
        cx.budget.tick()?;
        if !matches!(cx.terms[factor], Node::Letter(_) | Node::Variable(_)) {
            return Err(Fault::unreadable("expected a word")
                .at(piece.span())
                .help("spell it in letters and variables, as in RSR"));
        }
        pieces.push(factor);
    }
    let own = cx.terms.letters(&claim.sides());
    let mut strays = pieces.clone();
    strays
        .retain(|&piece| matches!(cx.terms[piece], Node::Letter(letter) if !own.contains(letter)));
    let lowered: Vec<String> = variables
        .iter()
        .map(|&variable| syntax::print(cx.terms, variable).to_lowercase())
        .collect();
    let by_name = |stray| lowered.iter().position(|name| *name == syntax::print(cx.terms, stray));
    let fresh: Vec<_> = crate::term::Letter::supply()
        .filter(|&letter| !own.contains(letter))
        .take(variables.len())
        .collect();
    let by_order = |stray| fresh.iter().position(|&letter| cx.terms[stray] == Node::Letter(letter));
    let reading: &dyn Fn(Term) -> Option<usize> =
        if strays.iter().all(|&stray| by_name(stray).is_some()) { &by_name } else { &by_order };
    let is_stray = |piece| matches!(cx.terms[piece], Node::Letter(letter) if !own.contains(letter));
    Ok(pieces
        .into_iter()
        .map(|piece| {
            reading(piece).filter(|_| is_stray(piece)).map_or(piece, |index| variables[index])
        })
        .collect())
}

fn work(
    p: &mut Prover<'_>,
    claim: Claim,
    verdict: Verdict,
    letters: Option<&LetterSet>,
    word: Option<&[Term]>,
) -> Result<ShownWorking, Failure> {
    let reparsing = Reparsing::of(p, claim, letters)?;
    let mut working = ShownWorking::default();
    if let Some(word) = word {
        if reparsing.has_opaque_parts(p) {
            return Err(Failure::NoProof("a word is not parsed inside &, ~ or an automaton"));
        }
        let lettered: Vec<Term> = word.iter().map(|&piece| reparsing.letter(piece)).collect();
        working.parses = Some(parses(p, &reparsing, &lettered)?);
    } else if verdict == Verdict::False && !reparsing.has_opaque_parts(p) {
        let lettered =
            Claim { left: reparsing.sides[0].term, right: reparsing.sides[1].term, ..claim };
        if let Some(witness) =
            derivative::compare(p.terms, p.budget, lettered, &p.terms.letters(&lettered.sides()))?
        {
            let word: Vec<Term> =
                witness.word.iter().map(|&letter| p.make(Node::Letter(letter))).collect();
            working.parses = Some(parses(p, &reparsing, &word)?);
        }
    } else if verdict != Verdict::False {
        let (tables, theorem) = reparsing.prove(p)?;
        let mut writer = ReparseWriter::new(p, &reparsing);
        for (from, cases) in &tables {
            working.regroupings.push(writer.regrouping(*from, cases)?);
        }
        (working.legend, working.inferences) =
            (writer.legend(&working.regroupings), Some(proof::inferences(&theorem)));
    }
    Ok(working)
}

fn parses(p: &mut Prover<'_>, reparsing: &Reparsing, word: &[Term]) -> Result<Parses, Stop> {
    let spelled = p.terms.product(word.iter().map(|&letter| reparsing.atom(letter)));
    let (text, writer) = (syntax::print(p.terms, spelled), ReparseWriter::new(p, reparsing));
    Ok(Parses {
        word: text,
        left: writer.parse(Side::Left, word)?,
        right: writer.parse(Side::Right, word)?,
    })
}
