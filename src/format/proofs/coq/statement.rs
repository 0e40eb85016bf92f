//! States theorems in Coq. A statement speaks only of languages, or of the elements of a Kleene algebra, so that a
//! reader can check it without knowing the term syntax that `replay.rs` uses for the proof.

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

const LANGUAGE_NOTATIONS: &str = r#"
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
"#;

const ALGEBRA_NOTATIONS: &str = r#"
(* 5. The theorems that hold in every Kleene algebra K. A letter is one more element of K. *)

Import Kozen.
Notation "x ⁺" := (multiply x (iterate x)) (only parsing) : algebra.
Notation "x ^ n" := (raise x n) : algebra.
Notation "A ⊨ x == y" := (@equal A x y) : algebra.
Notation "A ⊨ x ≤ y" := (@equal A (add x y) y) (at level 70, x at next level, only parsing) : algebra.
Open Scope algebra.
"#;

/// What a statement speaks of.
#[derive(Clone, Copy, PartialEq)]
pub enum Domain {
    /// The languages over any alphabet.
    Languages,
    /// Any Kleene algebra.
    Algebras,
}

impl Domain {
    /// The part of the file that holds `theorems`, in a module of its own.
    pub fn part(self, theorems: &str) -> String {
        let (notations, module) = match self {
            Domain::Languages => (LANGUAGE_NOTATIONS, "Theorems"),
            Domain::Algebras if theorems.is_empty() => return String::new(),
            Domain::Algebras => (ALGEBRA_NOTATIONS, "KleeneAlgebras"),
        };
        format!("{notations}\nModule {module}.\n{theorems}\nEnd {module}.\n")
    }
}

/// Coq's keywords, and the names that a statement needs for itself.
const RESERVED: &str = "as at by cofix else end exists exists2 fix for forall fun if in let match mod return then using \
    where with IF Axiom CoFixpoint Definition Fixpoint Hypothesis Parameter Prop SProp Set Theorem Type Variable \
    alphabet language optional reverse";

/// The identifiers taken in one scope.
#[derive(Default)]
pub struct Names {
    taken: FxHashSet<String>,
}

/// What a statement quantifies over.
struct Scope {
    domain: Domain,
    /// The name of the alphabet or the algebra.
    over: String,
    /// The name of each variable or automaton, and in an algebra of each letter.
    names: FxHashMap<Term, String>,
    /// Those names, in the order in which they are bound.
    bound: Vec<String>,
    /// The model that gives the replay these values.
    model: String,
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
    pub fn theorem(
        &mut self,
        domain: Domain,
        name: &str,
        record: &Record,
        step: usize,
    ) -> Result<String, Stop> {
        let mut claims = Vec::new();
        if let Some(letters) = &record.alphabet {
            claims.push(Claim::equal(Term::ANY, self.terms.sum_of_letters(letters)));
        }
        claims.extend(record.hypotheses.iter().map(|(_, claim)| claim.ascending()));
        if domain == Domain::Algebras {
            // A hypothesis that has no meaning there was not used.
            claims.retain(|claim| claim.sides().iter().all(|&side| self.terms.is_algebraic(side)));
        }
        claims.push(record.claim.ascending());
        let scope = self.scope(domain, &Vec::from_iter(claims.iter().flat_map(|x| x.sides())))?;
        let statements = claims.iter().map(|&claim| self.claim(claim, &scope));
        let statement = statements.collect::<Result<Vec<_>, _>>()?.join(" ->\n  ");
        let proof = self.conclusion(domain, &claims, step)?;

        let Scope { over, bound, model, .. } = scope;
        let (kind, element) = match domain {
            Domain::Languages => ("alphabet", "language"),
            Domain::Algebras => ("Kozen.algebra", &*over),
        };
        let binders: String = bound.iter().map(|name| format!(" ({name} : {element})")).collect();
        let assumed = (0..claims.len() - 1).map(|index| format!("h{index}'"));
        let introduced: String =
            bound.into_iter().chain(assumed).map(|x| format!(" {x}")).collect();
        Ok(format!(
            "\nTheorem {name} : forall ({over} : {kind}){binders},\n  {statement}.\nProof.\n  \
             intros {over}{introduced}. pose (m' := {model}).\n  exact ({proof}).\nQed.\nPrint Assumptions {name}.\n"
        ))
    }

    /// Names what the claims with these `sides` are about.
    fn scope(&mut self, domain: Domain, sides: &[Term]) -> Result<Scope, Stop> {
        let (mut names, mut bound) = (Names::default(), Vec::new());
        let (mut values, mut symbols) = (Vec::new(), Vec::new());
        for part in self.terms.subterms(sides) {
            let name = names.fresh(match self.terms[part] {
                Node::Variable(variable) => self.terms.name(variable),
                Node::Machine(machine) => &self.terms.graph(machine).name,
                _ => continue,
            });
            values.push(format!("({}%nat, {name})", self.variable(part)));
            bound.push((part, name));
        }
        let (over, structure) = if domain == Domain::Languages {
            ("Γ".into(), "Rules.languages Γ".into())
        } else {
            for (letter, number) in self.terms.letters(sides).iter().zip(1..) {
                self.budget.spend(32)?;
                let plain = letter.as_char().filter(char::is_ascii_alphanumeric);
                let name = names.fresh(&plain.map_or(format!("letter{number}"), String::from));
                symbols.push(format!("({}, {name})", quoted(letter)));
                bound.push((self.terms.word(&[letter]), name));
            }
            let over = names.fresh("K");
            (over.clone(), format!("Rules.bare {over} [{}]", symbols.join("; ")))
        };
        let model = format!("Rules.valued ({structure}) [{}]", values.join("; "));
        let names = bound.iter().cloned().collect();
        Ok(Scope { domain, over, names, bound: bound.into_iter().map(|x| x.1).collect(), model })
    }

    fn claim(&mut self, claim: Claim, scope: &Scope) -> Result<String, Stop> {
        let sign = match (claim.relation, scope.domain) {
            (Relation::Equal, _) => " == ",
            (_, Domain::Languages) => " ⊆ ",
            (_, Domain::Algebras) => " ≤ ",
        };
        let mut text = scope.over.clone();
        for (before, side) in [(" ⊨ ", claim.left), (sign, claim.right)] {
            if self.terms.size(side) > LARGEST {
                return Err(TOO_LARGE);
            }
            text += before;
            self.write(side, u8::MAX, scope, &mut text)?;
        }
        Ok(text)
    }

    /// The proof of the last of `claims`: `step`, applied to the model `m'` and to the proofs `h0'`, `h1'` of the others.
    fn conclusion(
        &mut self,
        domain: Domain,
        claims: &[Claim],
        step: usize,
    ) -> Result<String, Stop> {
        let (into_replay, out_of_replay) = match domain {
            Domain::Languages => ("meant", "meaning"),
            Domain::Algebras => ("Holds", "equation"),
        };
        // In an algebra, an inclusion is the kernel's equation already.
        let converted = |claim: Claim, lemma: &str, proof: String| match domain {
            Domain::Languages if claim.relation != Relation::Equal => {
                format!("Rules.{lemma} ({proof})")
            }
            _ => proof,
        };
        let mut proof = format!("Rules.s{step} m'");
        for hypothesis in self.steps[step].hypotheses.clone() {
            let says = |&claim: &Claim| Equation::of(self.terms, claim) == Ok(hypothesis);
            let index = claims.iter().position(says).unwrap_or_default();
            let given = converted(claims[index], "of_included", format!("h{index}'"));
            let sides = self.sides(hypothesis)?.replace('t', "Rules.t");
            _ = write!(proof, " (Rules.{into_replay} m' {sides} ({given}))");
        }
        let proof = format!("Rules.{out_of_replay} ({proof})");
        Ok(converted(claims[claims.len() - 1], "to_included", proof))
    }

    /// Writes `term`, in brackets if its level among Coq's notations is above `most`.
    fn write(&mut self, term: Term, most: u8, scope: &Scope, out: &mut String) -> Result<(), Stop> {
        let (node, is_algebra) = (self.terms[term], scope.domain == Domain::Algebras);
        let (level, before, between, after) = match node {
            _ if scope.names.contains_key(&term) => (0, &*scope.names[&term], "", ""),
            Node::Empty if is_algebra => (0, "0", "", ""),
            Node::Epsilon if is_algebra => (0, "1", "", ""),
            Node::Optional(_) if is_algebra => (50, "1 + ", "", ""),
            Node::Empty => (0, "∅", "", ""),
            Node::Epsilon => (0, "ε", "", ""),
            Node::Any => (0, "Σ", "", ""),
            Node::Letter(letter) => (0, &*quoted(letter), "", ""),
            Node::Class(class) => {
                let sum = self.terms.sum_of_letters(&self.terms.class_letters(class).clone());
                return self.write(sum, most, scope, out);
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
            _ => (0, "", "", ""),
        };
        out.push_str(if level > most { "(" } else { "" });
        out.push_str(before);
        for (index, operand) in node.operands().enumerate() {
            let most = if between.is_empty() { 8 } else { level - index as u8 };
            out.push_str(if index == 0 { "" } else { between });
            self.budget.deep(|| self.write(operand, most, scope, out))?;
        }
        out.push_str(after);
        out.push_str(if level > most { ")" } else { "" });
        Ok(())
    }
}
