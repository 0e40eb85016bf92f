//! States theorems in Coq. A statement speaks only of languages, so that a reader can check it without knowing the term
//! syntax that `replay.rs` uses for the proof.

use std::fmt::Write;

use rustc_hash::{FxHashMap, FxHashSet};

use super::replay::{Replay, quoted};
use crate::budget::Stop;
use crate::kernel::Equation;
use crate::proof::assistant::Record;
use crate::term::{Claim, Node, Relation, Term};

/// The most nodes in one side of a statement.
const LARGEST: u64 = 1_000_000;
const TOO_LARGE: Stop =
    Stop::Size("a theorem has more than a million symbols, too many to state in Coq");

/// The start of the part that states the theorems.
pub const NOTATIONS: &str = r#"
(* 4. The theorems. "Γ ⊨ L == M" says that L and M have the same words over the alphabet Γ. *)

Declare Scope events.
Coercion only : string >-> language.
Notation "∅" := empty : events.
Notation "'ε'" := epsilon : events.
Notation "'Σ'" := any : events.
Notation "L ⋆" := (star L) (at level 8, left associativity, format "L ⋆") : events.
Notation "L ⁺" := (repeated L) (at level 8, left associativity, format "L ⁺") : events.
Notation "L ^ n" := (power L n) : events.
Notation "¬ L" := (complement L) (at level 35, right associativity) : events.
Notation "L · M" := (product L M) (at level 40, left associativity) : events.
Notation "L ∩ M" := (meet L M) (at level 45, left associativity) : events.
Notation "L ∖ M" := (difference L M) (at level 45, left associativity) : events.
Notation "L + M" := (union L M) : events.
Notation "Γ ⊨ L == M" := (same Γ L M) (at level 70, L at next level) : events.
Notation "Γ ⊨ L ⊆ M" := (included Γ L M) (at level 70, L at next level) : events.
Open Scope string_scope.
Open Scope events.

Module Theorems.
"#;

/// Coq's keywords, and the names that a statement needs for itself.
const RESERVED: &str = "as at by cofix else end exists exists2 fix for forall fun if in let match mod return then using \
    where with IF Axiom CoFixpoint Definition Fixpoint Hypothesis Parameter Prop SProp Set Theorem Type Variable \
    alphabet language optional reverse";

/// The identifiers taken in one scope.
#[derive(Default)]
pub struct Names {
    taken: FxHashSet<String>,
    of_variables: FxHashMap<Term, String>,
}

impl Names {
    /// An unused Coq identifier that resembles `wanted`.
    pub fn fresh(&mut self, wanted: &str) -> String {
        let is_kept = |c: char| c.is_ascii_alphanumeric() || ('α'..='ω').contains(&c) && c != 'ε';
        let kept = |c| if is_kept(c) { c } else { '_' };
        let mut stem: String = wanted.trim_start_matches('@').chars().map(kept).collect();
        if !stem.starts_with(char::is_alphabetic) {
            stem.insert(0, 'x');
        }
        let candidates =
            std::iter::once(stem.clone()).chain((2..).map(|number| format!("{stem}_{number}")));
        let mut free = candidates.filter(|name| !RESERVED.split(' ').any(|word| word == name));
        free.find(|name| self.taken.insert(name.clone())).unwrap_or(stem.clone())
    }
}

impl Replay<'_> {
    /// The theorem `record` under `name`, proved by the definition `step`, and followed by `Print Assumptions`.
    pub fn theorem(&mut self, name: &str, record: &Record, step: usize) -> Result<String, Stop> {
        let mut claims = Vec::new();
        if let Some(letters) = &record.alphabet {
            claims.push(Claim::equal(Term::ANY, self.terms.sum_of_letters(letters)));
        }
        claims.extend(record.hypotheses.iter().map(|(_, claim)| claim.ascending()));
        claims.push(record.claim.ascending());
        let sides: Vec<Term> = claims.iter().flat_map(|claim| claim.sides()).collect();
        let (mut names, mut values) = (Names::default(), Vec::new());
        let mut introduced = String::from("Γ");
        let mut text = format!("\nTheorem {name} : forall (Γ : alphabet)");
        for part in self.terms.subterms(&sides) {
            let variable = names.fresh(match self.terms[part] {
                Node::Variable(variable) => self.terms.name(variable),
                Node::Machine(machine) => &self.terms.graph(machine).name,
                _ => continue,
            });
            _ = write!(text, " ({variable} : language)");
            values.push(format!("({}, {variable})", self.variable(part)));
            _ = write!(introduced, " {variable}");
            names.of_variables.insert(part, variable);
        }
        let mut statements = Vec::new();
        for claim in &claims {
            let sign = if claim.relation == Relation::Equal { " == " } else { " ⊆ " };
            let mut statement = String::new();
            for (before, side) in [("Γ ⊨ ", claim.left), (sign, claim.right)] {
                if self.terms.size(side) > LARGEST {
                    return Err(TOO_LARGE);
                }
                statement += before;
                self.write(side, u8::MAX, &names, &mut statement)?;
            }
            statements.push(statement);
        }
        let mut proof = format!("Rules.s{step} m'");
        for hypothesis in self.steps[step].clone() {
            let says = |&claim: &Claim| Equation::of(self.terms, claim) == Ok(hypothesis);
            let index = claims.iter().position(says).unwrap_or_default();
            let is_equation = claims[index].relation == Relation::Equal;
            let given = if is_equation { "" } else { "Rules.of_included " };
            let sides = self.sides(hypothesis)?.replace('t', "Rules.t");
            _ = write!(proof, " (Rules.Holds m' {sides} ({given}h{index}'))");
        }
        introduced.extend((0..claims.len() - 1).map(|index| format!(" h{index}'")));
        let mut conclusion = format!("Rules.meaning ({proof})");
        if record.claim.relation != Relation::Equal {
            conclusion = format!("Rules.to_included ({conclusion})");
        }
        let (statement, values) = (statements.join(" ->\n  "), values.join("; "));
        Ok(format!(
            "{text},\n  {statement}.\nProof.\n  intros {introduced}. pose (m' := Rules.valued Γ [{values}]).\n  \
         exact ({conclusion}).\nQed.\nPrint Assumptions {name}.\n"
        ))
    }

    /// Writes `term`, in brackets if its level among Coq's notations is above `most`.
    fn write(&mut self, term: Term, most: u8, names: &Names, out: &mut String) -> Result<(), Stop> {
        let node = self.terms[term];
        let (level, before, between, after) = match node {
            Node::Empty => (0, "∅", "", ""),
            Node::Epsilon => (0, "ε", "", ""),
            Node::Any => (0, "Σ", "", ""),
            Node::Letter(letter) => (0, &*quoted(letter), "", ""),
            Node::Class(class) => {
                let sum = self.terms.sum_of_letters(&self.terms.class_letters(class).clone());
                return self.write(sum, most, names, out);
            }
            Node::Star(_) => (8, "", "", "⋆"),
            Node::Plus(_) => (8, "", "", "⁺"),
            Node::Optional(_) => (10, "optional ", "", ""),
            Node::Reverse(_) => (10, "reverse ", "", ""),
            Node::Power(_, n) => (30, "", "", &*format!(" ^ {n}")),
            Node::Complement(_) => (35, "¬", "", ""),
            Node::Product(..) => (40, "", " · ", ""),
            Node::Meet(..) => (45, "", " ∩ ", ""),
            Node::Difference(..) => (45, "", " ∖ ", ""),
            Node::Sum(..) => (50, "", " + ", ""),
            _ => (0, names.of_variables.get(&term).map_or("", String::as_str), "", ""),
        };
        out.push_str(if level > most { "(" } else { "" });
        out.push_str(before);
        for (index, operand) in node.operands().enumerate() {
            let most = if between.is_empty() { 8 } else { level - index as u8 };
            out.push_str(if index == 0 { "" } else { between });
            self.budget.deep(|| self.write(operand, most, names, out))?;
        }
        out.push_str(after);
        out.push_str(if level > most { ")" } else { "" });
        Ok(())
    }
}
