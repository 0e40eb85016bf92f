//! What a name after `by` stands for, and whether it may be cited here.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::theory::{METHODS, Theory, UNFOLD_RIGHT, axiom_named};
use super::{Assistant, OpenProof, Record, lemmas};
use crate::fault::Fault;
use crate::kernel::{Axiom, Equation, Label, Theorem};
use crate::phrase::nearest;
use crate::proof::rewriting::{Derived, Law};
use crate::syntax::{Piece, print_letters};
use crate::term::{Alphabet, Claim, LetterSet, Node, Side};

/// The most theorems of the session, the latest, that a search looks at.
const RECENT: usize = 50;

/// What was cited after `by`.
#[derive(Default)]
pub struct Reasons {
    /// The laws.
    pub laws: Vec<Law>,
    /// The names from [`METHODS`], with `arden` for rule R by any of its names.
    methods: Vec<&'static str>,
}

impl Reasons {
    /// Whether this method was cited.
    pub fn has(&self, method: &str) -> bool {
        self.methods.contains(&method)
    }
}

impl Theory {
    /// The names that can follow `by` in `proof`, sorted.
    pub fn law_names(&self, proof: Option<&OpenProof>) -> Vec<String> {
        let mut names: Vec<String> = METHODS.map(String::from).into();
        names.extend(self.records().map(|record| record.name.to_string()));
        names
            .extend(proof.into_iter().flat_map(OpenProof::citable).map(|law| law.name.to_string()));
        if let Some(course) = &self.course {
            names.extend(course.names().map(|name| name.to_string()));
        } else {
            let general = Axiom::ALL.map(Axiom::name).into_iter().chain([UNFOLD_RIGHT]);
            names.extend(general.chain(lemmas::entries().map(|entry| entry.0)).map(String::from));
        }
        names.sort();
        names.dedup();
        names
    }
}

impl Assistant<'_> {
    /// Looks up names that are separated by commas or spaces.
    pub(super) fn reasons(&mut self, proof: &OpenProof, text: Piece<'_>) -> Result<Reasons, Fault> {
        let (mut reasons, mut at) = (Reasons::default(), 0);
        let is_gap = |c: char| c == ',' || c.is_whitespace();
        while at < text.text.len() {
            let end = text.text[at..].find(is_gap).map_or(text.text.len(), |length| at + length);
            let name = text.slice(at..end);
            at = text.text.len() - text.text[end..].trim_start_matches(is_gap).len();
            let axiom = axiom_named(name.text);
            let is_rule = matches!(axiom, Some(Axiom::ArdenLeft | Axiom::ArdenRight));
            let method = METHODS.into_iter().find(|&x| x == name.text && x != "alphabet");
            let is_fact = proof.citable().any(|law| *law.name == *name.text);
            // A course may state rule R as a law of its own, under one of the rule's names.
            let is_stated =
                self.theory.course_law(name.text).is_some_and(|law| !law.hypotheses.is_empty());
            let place = |fault: Fault| fault.at(name.span());
            match method.or(is_rule.then_some("arden")).filter(|_| !is_fact && !is_stated) {
                Some(method) => reasons.methods.push(method),
                None if !is_fact && ["and", "rule"].contains(&name.text) => {}
                None => reasons.laws.push(self.cite(proof, name.text).map_err(place)?),
            }
            self.budget.spend(100)?;
        }
        Ok(reasons)
    }

    /// The law of this name, with its proof: a fact of the open proof, a theorem, an axiom or a lemma, in that order.
    pub(super) fn cite(&mut self, proof: &OpenProof, name: &str) -> Result<Law, Fault> {
        if let Some(fact) = proof.citable().rfind(|law| *law.name == *name) {
            return Ok(fact.clone());
        }
        if proof.goals().any(|goal| *goal.name == *name) {
            let help = "a proof that cites its own goal goes round in a circle";
            let message = format!("{name} is still being proved, so it cannot be cited");
            return Err(Fault::wrong(message).help(help));
        }
        if let Some(record) = self.theory.named(name) {
            return self.theorem_as_law(Some(proof), record);
        }
        if let Some(law) = self.theory.course_law(name) {
            return Ok(law.clone());
        }
        if name == "alphabet" {
            return proof.alphabet.as_deref().map(|own| self.alphabet_law(own)).ok_or_else(|| {
                Fault::wrong("this theorem is about every alphabet")
                    .help("declare one before the theorem, with :alphabet")
            });
        }
        match axiom_named(name) {
            Some(Axiom::InductionLeft) => return self.induction(Side::Left),
            Some(Axiom::InductionRight) => return self.induction(Side::Right),
            Some(axiom) => {
                self.theory.check_no_course(name)?;
                let p = &mut self.prover();
                let law = Law::of_axiom(p, axiom)
                    .ok_or_else(|| Fault::wrong(format!("{name} is a rule, not a law")))?;
                p.axiom_law(axiom)?;
                return Ok(Law { name: name.into(), ..law });
            }
            None => {}
        }
        if let Some(text) = lemmas::text_of(name) {
            self.theory.check_no_course(name)?;
            return self.lemma(name, text);
        }
        let names = self.theory.law_names(Some(proof));
        let help = match nearest(name, names.iter().map(String::as_str)) {
            Some(near) => format!("did you mean {near}?"),
            None => "`:find` lists the laws, and `:hint` those that apply".into(),
        };
        Err(Fault::wrong(format!("there is no law, theorem or hypothesis {name}")).help(help))
    }

    /// A theorem as a law, if it was proved from the axioms in force and over the alphabet that `proof` has.
    fn theorem_as_law(&self, proof: Option<&OpenProof>, record: &Record) -> Result<Law, Fault> {
        let name = &record.name;
        let is_of_course = |now: Rc<str>| record.course.iter().any(|then| Rc::ptr_eq(&now, then));
        if !self.course_name().is_none_or(is_of_course)
            || !record.theorem.is_within(self.theory.system)
        {
            let message = format!("{name} was proved from other axioms than those in force");
            return Err(Fault::wrong(message).help("prove it again"));
        }
        if let (Some(own), Some(proof)) = (&record.alphabet, proof)
            && proof.alphabet.as_ref() != Some(own)
        {
            let here = proof.alphabet.as_deref().map_or("every alphabet".into(), print_letters);
            let own = print_letters(own);
            let message = format!(
                "{name} was proved for the alphabet {own} only, and this theorem is about {here}"
            );
            return Err(Fault::wrong(message).help("what ~ and Σ mean depends on the alphabet"));
        }
        let (claim, theorem) = (record.claim, record.theorem.clone());
        if record.hypotheses.is_empty() {
            return Ok(Law::proved(self.terms, name, Derived { claim, theorem }));
        }
        let hypotheses = record.hypotheses.iter().map(|named| named.1).collect();
        Ok(Law { theorem: Some(theorem), ..Law::stated(self.terms, name, claim, hypotheses) })
    }

    /// `Σ = a + b`
    fn alphabet_law(&mut self, letters: &LetterSet) -> Law {
        let assumed = Theorem::assume(Equation::alphabet(self.terms, letters));
        Law::proved(self.terms, "alphabet", Derived::equal(assumed))
    }

    /// `Σ = a + b`, if there is an alphabet and it is small enough for a search.
    pub(super) fn small_alphabet_law(&mut self, letters: Option<&LetterSet>) -> Option<Law> {
        letters.filter(|own| own.len() <= Alphabet::SPELLED_OUT).map(|own| self.alphabet_law(own))
    }

    /// Kozen's induction as a law with a hypothesis.
    fn induction(&mut self, side: Side) -> Result<Law, Fault> {
        let (rule, is_course) = (Axiom::induction(side), self.theory.course.is_some());
        self.theory.check_rule(rule)?;
        let p = &mut self.prover();
        let [a, b, x] = ["A", "B", "X"].map(|name| p.terms.variable(name));
        let product = p.terms.scaled(side, a, x);
        let smaller = p.make(Node::Sum(b, product));
        let premise = Theorem::assume(Equation::inclusion(p.terms, smaller, x));
        let mut theorem = p.induction(premise, side)?;
        if is_course {
            theorem = theorem.labelled(Label::Postulate(rule.name().into()));
        }
        let Derived { claim, theorem } = Derived::subset(p, theorem)?;
        let law = Law::stated(p.terms, rule.name(), claim, vec![Claim::subset(smaller, x)]);
        Ok(Law { theorem: Some(theorem), ..law })
    }

    /// The axioms and lemmas that can be cited, but for those that a theorem hides. Lemmas come without their proofs.
    pub(super) fn general_laws(&mut self) -> Result<Vec<Law>, Fault> {
        if let Some(course) = &self.theory.course {
            return Ok(course.laws.clone());
        }
        let (system, p) = (self.theory.system, &mut self.prover());
        // Every system can derive the axioms that do not mention &, ~ or Σ.
        let axioms = Axiom::ALL.into_iter().filter(|&x| system.has(x) || x <= Axiom::UnfoldLeft);
        let mut laws: Vec<Law> = axioms.filter_map(|axiom| Law::of_axiom(p, axiom)).collect();
        laws.extend(self.lemmas()?);
        laws.retain(|law| self.theory.named(&law.name).is_none());
        Ok(laws)
    }

    /// All that can be cited: the facts of `proof`, then the general laws, then the session's theorems.
    pub fn all_laws(&mut self, proof: Option<&OpenProof>) -> Result<Vec<Law>, Fault> {
        let mut laws: Vec<Law> =
            proof.into_iter().flat_map(OpenProof::citable).rev().cloned().collect();
        laws.extend(self.general_laws()?);
        laws.extend(self.small_alphabet_law(proof.and_then(|proof| proof.alphabet.as_deref())));
        let recent = self.theory.records().rev().take(RECENT);
        laws.extend(recent.filter_map(|record| self.theorem_as_law(proof, record).ok()));
        laws.extend([Side::Left, Side::Right].into_iter().flat_map(|side| self.induction(side)));
        let open = proof.into_iter().flat_map(OpenProof::goals);
        let mut seen: FxHashSet<_> = open.map(|goal| goal.name.clone()).collect();
        laws.retain(|law| seen.insert(law.name.clone()));
        Ok(laws)
    }
}
