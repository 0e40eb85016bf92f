//! The list of laws at the end of a document.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::rc::Rc;

use super::math::{Math, text};
use crate::budget::{Budget, Stop};
use crate::kernel::{Axiom, Label, Rule, System, Theorem, steps};
use crate::proof::assistant::Record;
use crate::proof::{Prover, axioms_used};
use crate::term::Terms;

/// The lemmas that `records` cite and the axioms that they rest on, each with its statement, so that the document can
/// be read without kleenean at hand.
pub fn laws(terms: &mut Terms, budget: &Budget, records: &[Rc<Record>]) -> Result<String, Stop> {
    let (mut lemmas, mut used) = (BTreeMap::new(), BTreeSet::new());
    for record in records {
        let is_own = |step: &Theorem| step.identity() == record.theorem.identity();
        for step in steps(&record.theorem, |step| is_own(step) || name(step).is_none()) {
            budget.tick()?;
            lemmas.extend(name(step).map(|name| (name, step)));
        }
        used.extend(axioms_used(&record.theorem));
    }
    records.iter().for_each(|record| _ = lemmas.remove(&*record.name));
    let p = &mut Prover::new(terms, budget, System::Kleenean);
    let axioms = Axiom::ALL.into_iter().filter(|axiom| used.contains(axiom.name()));
    let axioms: Vec<_> = axioms.map(|axiom| (axiom, p.axiom_law(axiom).ok())).collect();
    let (math, mut list) = (Math { flat: false, terms, budget }, String::new());
    for (name, lemma) in lemmas {
        _ = writeln!(list, "\\law{{{}}}{{{}}}", text(name), statement(&math, lemma)?);
    }
    for (axiom, law) in axioms {
        let stated = law.map_or_else(|| Ok(rule(axiom).into()), |law| statement(&math, &law))?;
        let proviso = if axiom.parameters().contains("ab") { ", for distinct letters" } else { "" };
        _ = writeln!(list, "\\law{{{}}}{{{stated}{proviso}}}", text(axiom.name()));
    }
    let heading = if list.is_empty() { "" } else { "\n\\subsection*{Laws and rules used}\n" };
    Ok(format!("{heading}{list}"))
}

fn name(theorem: &Theorem) -> Option<&str> {
    let Rule::Labelled(_, label) = theorem.rule() else { return None };
    let (Label::Theorem(name) | Label::Postulate(name)) = &**label;
    Some(name)
}

fn statement(math: &Math<'_>, law: &Theorem) -> Result<String, Stop> {
    let hypotheses = law.hypotheses().iter().map(|&hypothesis| math.equation(hypothesis));
    let mut hypotheses: Vec<String> = hypotheses.collect::<Result<_, _>>()?;
    hypotheses.sort();
    let (hypotheses, equation) = (hypotheses.join("$ and $"), math.equation(law.equation())?);
    Ok(match hypotheses.is_empty() {
        true => format!("${equation}$"),
        false => format!("if ${hypotheses}$, then ${equation}$"),
    })
}

fn rule(axiom: Axiom) -> &'static str {
    match axiom {
        Axiom::ArdenRight => r"if $X = XA + B$ and $\varepsilon \notin A$, then $X = BA^*$",
        Axiom::ArdenLeft => r"if $X = AX + B$ and $\varepsilon \notin A$, then $X = A^*B$",
        Axiom::InductionLeft => r"if $B + AX \subseteq X$, then $A^*B \subseteq X$",
        _ => r"if $B + XA \subseteq X$, then $BA^* \subseteq X$",
    }
}
