//! What a name after `by` stands for, and whether it may be cited here.

use std::rc::Rc;

use super::state::Proof;
use super::{library, prover};
use crate::fault::Fault;
use crate::kernel::{Axiom, Equation, Label, Theorem};
use crate::proof::assistant::Record;
use crate::proof::rewriting::{Derived, Law};
use crate::session::{Context, State};
use crate::syntax::{Piece, nearest, print_letters};
use crate::term::{Alphabet, Claim, LetterSet, Node, Side};

/// The reasons that are no laws.
pub const METHODS: [&str; 7] =
    ["semiring", "monotonicity", "definition", "alphabet", "arden", "reparse", "auto"];
/// The other name of A10.
const UNFOLD_RIGHT: &str = "unfold_right";

/// The axiom or rule of this name, in any system.
pub fn axiom_named(name: &str) -> Option<Axiom> {
    let name = if name == UNFOLD_RIGHT { Axiom::A10.name() } else { name };
    Axiom::ALL.into_iter().find(|axiom| axiom.name() == name)
}

/// The names that can follow `by`, in order.
pub fn law_names(state: &State) -> Vec<String> {
    let proofs = &state.proofs;
    let mut names: Vec<String> = METHODS.map(String::from).into();
    names.extend(proofs.named.keys().map(|name| name.to_string()));
    names.extend(proofs.open.iter().flat_map(Proof::facts).map(|law| law.name.to_string()));
    match &proofs.course {
        Some(course) => {
            names.extend(course.laws.iter().map(|law| law.name.to_string()));
            names.extend(course.rules.iter().map(|rule| rule.name().into()));
        }
        None => names.extend(
            Axiom::ALL
                .map(Axiom::name)
                .into_iter()
                .chain([UNFOLD_RIGHT])
                .chain(library::names())
                .map(String::from),
        ),
    }
    names.sort();
    names.dedup();
    names
}

/// Refuses a name that an axiom or a method has. A lemma's name is free, so that a larger library breaks no script.
pub fn check_theorem_name(state: &State, name: Piece<'_>) -> Result<(), Fault> {
    let is_axiom = match &state.proofs.course {
        Some(course) => course.laws.iter().any(|law| *law.name == *name.text),
        None => {
            axiom_named(name.text).is_some_and(|axiom| state.proofs.system.has(axiom))
                && name.text != UNFOLD_RIGHT
        }
    };
    if is_axiom || METHODS.contains(&name.text) {
        let kind = if is_axiom { "an axiom" } else { "a method of proof" };
        return Err(Fault::unreadable(format!("{} is the name of {kind}", name.text))
            .at(name.span())
            .help("choose another"));
    }
    Ok(())
}

/// Refuses what would go beyond a course's own laws.
pub fn check_no_course(state: &State, what: &str) -> Result<(), Fault> {
    let Some(course) = &state.proofs.course else { return Ok(()) };
    Err(Fault::wrong(format!("{what} is not among the laws of {}", course.name))
        .help("`:axioms` lists what can be cited"))
}

/// Refuses a rule for star that a course's list lacks.
pub fn check_rule(state: &State, rule: Axiom) -> Result<(), Fault> {
    if state.proofs.course.as_ref().is_some_and(|course| course.rules.contains(&rule)) {
        return Ok(());
    }
    check_no_course(state, &format!("the rule {}", rule.name()))
}

/// The law of this name, with its proof: a fact of the open proof, a theorem, an axiom or a lemma, in that order.
pub fn cite(cx: &mut Context<'_>, proof: &Proof, name: &str) -> Result<Law, Fault> {
    if let Some(fact) =
        proof.hypotheses.iter().chain(&*proof.results).rfind(|law| *law.name == *name)
    {
        return Ok(fact.clone());
    }
    if proof.outer.iter().chain([&proof.frame]).any(|frame| *frame.name == *name) {
        return Err(Fault::wrong(format!("{name} is still being proved, so it cannot be cited"))
            .help("a proof that cites its own goal goes round in a circle"));
    }
    if let Some(record) = cx.state.proofs.named.get(name).cloned() {
        return of_record(cx, Some(proof), &record);
    }
    let course = cx.state.proofs.course.clone();
    if let Some(law) = course.iter().flat_map(|course| &course.laws).find(|law| *law.name == *name)
    {
        return Ok(law.clone());
    }
    match axiom_named(name) {
        _ if name == "alphabet" => {
            proof.alphabet.as_deref().map(|letters| alphabet_law(cx, letters)).ok_or_else(|| {
                Fault::wrong("this theorem is about every alphabet")
                    .help("declare one before the theorem, with :alphabet")
            })
        }
        Some(Axiom::InductionLeft) => induction(cx, Side::Left),
        Some(Axiom::InductionRight) => induction(cx, Side::Right),
        Some(axiom) => {
            check_no_course(&cx.state, name)?;
            let p = &mut prover(cx);
            let law = Law::of_axiom(p, axiom)
                .ok_or_else(|| Fault::wrong(format!("{name} is a rule, not a law")))?;
            p.axiom_law(axiom)?;
            Ok(Law { name: name.into(), ..law })
        }
        None if library::names().any(|lemma| lemma == name) => {
            check_no_course(&cx.state, name)?;
            library::lemma(cx, name)
        }
        None => {
            let names = law_names(&cx.state);
            let help = nearest(name, names.iter().map(String::as_str))
                .map_or("`:find` lists the laws, and `:hint` those that apply".into(), |near| {
                    format!("did you mean {near}?")
                });
            Err(Fault::wrong(format!("there is no law, theorem or hypothesis {name}")).help(help))
        }
    }
}

/// A theorem as a law, if it was proved from the axioms and over the alphabet that `proof` has.
fn of_record(cx: &mut Context<'_>, proof: Option<&Proof>, record: &Record) -> Result<Law, Fault> {
    let (proofs, name) = (&cx.state.proofs, &record.name);
    let is_foreign = proofs
        .course
        .as_ref()
        .is_some_and(|now| record.course.as_ref().is_none_or(|then| !Rc::ptr_eq(&now.name, then)));
    if is_foreign || !record.theorem.is_within(proofs.system) {
        return Err(Fault::wrong(format!(
            "{name} was proved from other axioms than those in force"
        ))
        .help("prove it again"));
    }
    if let Some((own, proof)) = record
        .alphabet
        .as_ref()
        .zip(proof)
        .filter(|(own, proof)| proof.alphabet.as_ref() != Some(own))
    {
        let here = proof.alphabet.as_deref().map_or("every alphabet".into(), print_letters);
        return Err(Fault::wrong(format!(
            "{name} was proved for the alphabet {} only, and this theorem is about {here}",
            print_letters(own)
        ))
        .help("what ~ and Σ mean depends on the alphabet"));
    }
    let shown = Derived { claim: record.claim, theorem: record.theorem.clone() };
    Ok(Law::proved(cx.terms, name, shown, record.hypotheses.iter().map(|named| named.1).collect()))
}

/// `Σ = a + b`
fn alphabet_law(cx: &mut Context<'_>, letters: &LetterSet) -> Law {
    let equation = Equation::alphabet(cx.terms, letters);
    Law::proved(cx.terms, "alphabet", Derived::equal(Theorem::assume(equation)), Vec::new())
}

/// `Σ = a + b`, if there is an alphabet and a search can afford it.
pub fn small_alphabet_law(cx: &mut Context<'_>, letters: Option<&LetterSet>) -> Option<Law> {
    letters
        .filter(|letters| letters.len() <= Alphabet::SPELLED_OUT)
        .map(|letters| alphabet_law(cx, letters))
}

/// Kozen's induction as a law with a hypothesis.
fn induction(cx: &mut Context<'_>, side: Side) -> Result<Law, Fault> {
    let (rule, is_course) = (Axiom::induction(side), cx.state.proofs.course.is_some());
    check_rule(&cx.state, rule)?;
    let p = &mut prover(cx);
    let [a, b, x] = ["A", "B", "X"].map(|name| p.terms.variable(name));
    let looped = p.terms.scaled(side, a, x);
    let smaller = p.make(Node::Sum(b, looped));
    let closed: Equation = Equation::inclusion(p.terms, smaller, x);
    let theorem = p.induction(Theorem::assume(closed), side)?;
    let theorem =
        if is_course { theorem.labelled(Label::Postulate(rule.name().into())) } else { theorem };
    let shown = Derived::subset(p, theorem)?;
    Ok(Law::proved(p.terms, rule.name(), shown, vec![Claim::subset(smaller, x)]))
}

/// The most theorems of the session, the latest, that a search looks at.
const RECENT: usize = 50;

/// The axioms and lemmas that can be cited, but for those that a theorem hides. Lemmas come without their proofs.
pub fn general_laws(cx: &mut Context<'_>) -> Result<Vec<Law>, Fault> {
    if let Some(course) = &cx.state.proofs.course {
        return Ok(course.laws.clone());
    }
    let p = &mut prover(cx);
    let is_derivable = |axiom: &Axiom| p.system.has(*axiom) || *axiom <= Axiom::UnfoldLeft;
    let axioms: Vec<Axiom> = Axiom::ALL.into_iter().filter(is_derivable).collect();
    let mut laws: Vec<Law> =
        axioms.into_iter().filter_map(|axiom| Law::of_axiom(p, axiom)).collect();
    laws.extend(library::statements(cx)?);
    laws.retain(|law| !cx.state.proofs.named.contains_key(&law.name));
    Ok(laws)
}

/// All that can be cited: the facts of `proof`, then the general laws, then the session's theorems.
pub fn all_laws(cx: &mut Context<'_>, proof: Option<&Proof>) -> Result<Vec<Law>, Fault> {
    let mut laws: Vec<Law> = proof.iter().flat_map(|proof| proof.facts()).rev().collect();
    laws.extend(general_laws(cx)?);
    laws.extend(small_alphabet_law(cx, proof.and_then(|proof| proof.alphabet.as_deref())));
    let records: Vec<_> = cx.state.proofs.records.iter().rev().take(RECENT).cloned().collect();
    laws.extend(records.iter().filter_map(|record| of_record(cx, proof, record).ok()));
    for side in [Side::Left, Side::Right] {
        laws.extend(induction(cx, side).ok());
    }
    let open = proof.iter().flat_map(|proof| proof.outer.iter().chain([&proof.frame]));
    let mut seen: rustc_hash::FxHashSet<_> = open.map(|frame| frame.name.clone()).collect();
    laws.retain(|law| seen.insert(law.name.clone()));
    Ok(laws)
}
