//! The lemma library: reading its statements, and checking their proofs in the system in force.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Assistant, OpenProof, Sought, Theory, split_name};
use crate::fault::{Fault, Status};
use crate::kernel::{Equation, Label, System, Theorem};
use crate::proof::Failure;
use crate::proof::rewriting::Law;
use crate::syntax::{self, Call, Notation, Piece, Scope};
use crate::term::{Claim, Features};

const FILES: [&str; 3] = [
    include_str!("../../../axioms/star.ka"),
    include_str!("../../../axioms/conditional.ka"),
    include_str!("../../../axioms/boolean.ka"),
];

/// The statements are read when a search first needs them, and a proof is checked when its lemma is first used.
#[derive(Default)]
pub struct Library {
    statements: Rc<[Law]>,
    /// The proof of each lemma that was asked for; none where the system cannot give it.
    checked: FxHashMap<(System, Rc<str>), Option<Theorem>>,
}

/// The name of each lemma, and its text from that name to the next lemma.
pub fn entries() -> impl Iterator<Item = (&'static str, &'static str)> {
    let texts = FILES.into_iter().flat_map(|file| file.split("\n:theorem ").skip(1));
    texts.filter_map(|text| Some((text.split_once(':')?.0, text)))
}

/// The text of the lemma of this name.
pub fn text_of(name: &str) -> Option<&'static str> {
    entries().find(|entry| entry.0 == name).map(|entry| entry.1)
}

impl Assistant<'_> {
    /// The lemmas that the system in force gives, without their proofs.
    pub(super) fn lemmas(&mut self) -> Result<Vec<Law>, Fault> {
        if self.library.statements.is_empty() {
            let all = entries().map(|(name, text)| self.stated(name, text));
            let all = all.collect::<Result<_, _>>()?;
            self.library.store(self.terms).statements = all;
        }
        let mut laws = Vec::new();
        for law in self.library.statements.clone().iter() {
            // Every system is complete for identities without & and ~.
            let is_boolean = law.claim.has(self.terms, Features::BOOLEAN);
            let is_sure =
                self.theory.system == System::Kleenean || law.hypotheses.is_empty() && !is_boolean;
            if is_sure || !is_boolean && self.proof_of(law)?.is_some() {
                laws.push(law.clone());
            }
        }
        Ok(laws)
    }

    /// The lemma with this name and text, with its proof in the system in force.
    pub(super) fn lemma(&mut self, name: &str, text: &str) -> Result<Law, Fault> {
        let (law, system) = (self.stated(name, text)?, self.theory.system.name());
        let theorem = self.proof_of(&law)?.ok_or_else(|| {
            Fault::wrong(format!("the library has no proof of {name} from the axioms of {system}"))
                .help("`:axioms kleenean` gives every lemma")
        })?;
        Ok(Law { theorem: Some(theorem), ..law })
    }

    /// The name and the claim in `NAME: CLAIM`.
    fn named_claim<'t>(&mut self, text: Piece<'t>) -> Result<(&'t str, Claim), Fault> {
        let (name, piece) = split_name(text);
        let formula = syntax::parse_formula(piece, Notation::Textbook)?;
        let claim = formula.claim(self.terms, Scope::default(), piece.span())?;
        Ok((name.map_or("", |name| name.text), claim))
    }

    /// What the text of a lemma states.
    fn stated(&mut self, name: &str, text: &str) -> Result<Law, Fault> {
        let assumed = text.lines().filter_map(|line| line.trim_start().strip_prefix(":assume "));
        let mut claims = Vec::new();
        for line in text.lines().take(1).chain(assumed) {
            claims.push(self.named_claim(Piece::new(line))?.1);
        }
        Ok(Law::stated(self.terms, name, claims.remove(0), claims))
    }

    fn proof_of(&mut self, law: &Law) -> Sought<Theorem> {
        let (system, name, budget) = (self.theory.system, &law.name, self.budget);
        if let Some(known) = self.library.checked.get(&(system, name.clone())) {
            return Ok(known.clone());
        }
        let theory = &Theory::of(system, None);
        let mut checker = Assistant { alphabet: None, ..self.behind_the_scenes(theory) };
        let theorem = match budget.deep(|| checker.run_script(law)) {
            Ok(theorem) => theorem,
            Err(fault) if fault.status == Status::Unknown => return Err(fault),
            Err(fault) if system == System::Kleenean => {
                return Err(Fault::internal(format!("lemma {name}: {}", fault.message)));
            }
            Err(_) if !law.hypotheses.is_empty() => None,
            // The script uses a rule that this system lacks. The lemma has no hypotheses, so try an automatic proof.
            Err(_) => {
                let p = &mut self.prover();
                let goal = Equation::of(p.terms, law.claim).map_err(Failure::from)?;
                match p.auto(goal, None) {
                    Ok(theorem) => Some(theorem.labelled(Label::Theorem(name.clone()))),
                    Err(failure) => failure.stop().map_or(Ok(None), Err)?,
                }
            }
        };
        self.library.store(self.terms).checked.insert((system, name.clone()), theorem.clone());
        Ok(theorem)
    }

    /// Follows the script of a lemma to its last `:qed`.
    fn run_script(&mut self, law: &Law) -> Sought<Theorem> {
        let proof = &mut self.begin(&law.name, law.claim);
        for line in text_of(&law.name).unwrap_or_default().lines().skip(1) {
            let call = syntax::parse_line(line, Notation::Textbook, |_, _| false)?;
            match call.command.map(|command| command.text) {
                _ if call.is_blank() => {}
                Some("assume") => {
                    let (name, claim) = self.named_claim(call.body)?;
                    self.assume(proof, name, claim)?;
                }
                Some("have") => {
                    let (name, claim) = self.named_claim(call.body)?;
                    proof.descend(name, claim);
                }
                Some("arden") => _ = self.arden(proof, call.body.text)?,
                Some("qed") => {
                    if let (_, Some(record)) = self.qed(proof)? {
                        return Ok(Some(record.theorem));
                    }
                }
                Some(other) => return Err(Fault::internal(format!("the library uses :{other}"))),
                None => self.chain_line(proof, &call)?,
            }
        }
        Ok(None)
    }

    /// A line of a chain as the library writes it: an expression alone, or a relation, an expression and reasons.
    fn chain_line(&mut self, proof: &mut OpenProof, call: &Call<'_>) -> Result<(), Fault> {
        let (text, reasons) = call.body.split_by().map_or((call.body, None), |x| (x.0, Some(x.1)));
        let opening = syntax::opening_relation(text, Notation::Textbook);
        let formula = syntax::parse_formula(opening.map_or(text, |x| x.1), Notation::Textbook)?;
        formula.expect_expression()?;
        let term = formula.lower(self.terms, Scope::default())?[0];
        match opening {
            Some((relation, _)) => _ = self.step(proof, relation, term, reasons)?,
            None => proof.start(term),
        }
        Ok(())
    }
}
