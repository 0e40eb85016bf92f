//! One self-contained Coq file: definitions and rules (the `.v` files), each inference, and then the theorems.
//!
//! A theorem that holds in every Kleene algebra is replayed from Kozen's axioms. Languages are a Kleene algebra, so that
//! one replay proves both of its statements.

mod replay;
mod statement;

use std::rc::Rc;

use replay::Replay;
use statement::{Domain, Names};

use crate::budget::{Budget, Stop};
use crate::decide::HoldsIn;
use crate::kernel::{System, Theorem};
use crate::proof::assistant::Record;
use crate::proof::{Failure, Listed, Prover, attempt, holds_in, lines};
use crate::term::{Features, Terms};

const PRELUDE: &str = concat!(
    include_str!("definitions.v"),
    include_str!("algebra_rules.v"),
    include_str!("language_rules.v")
);

/// The steps that carrying one theorem over to Kozen's axioms may take.
const EFFORT: u64 = 1_000_000;
/// The inferences that this may add to a proof. Coq checks about a thousand a second.
const GROWTH: usize = 10_000;

/// The file, and a note on each theorem that is left out, or left out for Kleene algebras.
pub fn coq(
    terms: &mut Terms,
    budget: &Budget,
    records: &[Rc<Record>],
) -> Result<(String, Vec<String>), Stop> {
    let (mut replay, mut notes) = (Replay::new(terms, budget), Vec::new());
    let (mut of_languages, mut of_algebras) = (String::new(), String::new());
    let mut names = Names::default();
    for record in records {
        let is_general = holds_in(replay.terms, &record.theorem) == HoldsIn::KleeneAlgebras;
        let carried = if is_general { in_kozen(&mut replay, &record.theorem)? } else { None };
        let lines = lines(carried.as_ref().unwrap_or(&record.theorem));
        if has_quotient(replay.terms, &lines) {
            let why = "its proof mentions a quotient, which the file does not define";
            notes.push(format!("{} is left out: {why}", record.name));
            continue;
        }
        let (step, name) = (replay.proof(&lines)?, names.fresh(&record.name));
        of_languages += &replay.theorem(Domain::Languages, &name, record, step)?;
        if carried.is_some() {
            of_algebras += &replay.theorem(Domain::Algebras, &name, record, step)?;
        } else if is_general {
            let why = "its proof from Kozen's axioms is too large";
            notes.push(format!("{} is stated for languages only: {why}", record.name));
        }
    }
    let mut text = format!("{PRELUDE}{}\nEnd Rules.\n", replay.text);
    text += &Domain::Languages.part(&of_languages);
    text += &Domain::Algebras.part(&of_algebras);
    Ok((text, notes))
}

/// `theorem` with a proof from Kozen's axioms, unless that is too large.
fn in_kozen(replay: &mut Replay<'_>, theorem: &Theorem) -> Result<Option<Theorem>, Stop> {
    if theorem.is_within(System::Kozen) {
        return Ok(Some(theorem.clone()));
    }
    let p = &mut Prover::new(replay.terms, replay.budget, System::Kozen);
    let is_small = |carried: &Theorem| lines(carried).len() <= lines(theorem).len() + GROWTH;
    match attempt(replay.budget, EFFORT, || p.in_kozen(theorem)) {
        Err(Failure::Stop(stop)) if !matches!(stop, Stop::Size(_)) => Err(stop),
        outcome => Ok(outcome.ok().flatten().filter(is_small)),
    }
}

fn has_quotient(terms: &Terms, lines: &[Listed<'_>]) -> bool {
    let mut sides = lines.iter().flat_map(|line| [line.theorem.left(), line.theorem.right()]);
    sides.any(|side| terms.has(side, Features::QUOTIENT))
}
