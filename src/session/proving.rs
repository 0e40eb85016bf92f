//! How a command reaches the proof assistant and the open proof.

use super::state::State;
use super::{Context, ReadImplication};
use crate::fault::Fault;
use crate::proof::assistant::{Assistant, OpenProof};
use crate::syntax::{Dialect, Piece, print_letters};
use crate::term::{Claim, Implication, Relation};

impl Context<'_> {
    /// The proof assistant, with the session's theory and flags.
    pub fn assistant(&mut self) -> Assistant<'_> {
        Assistant {
            terms: self.terms,
            budget: self.budget,
            theory: &self.state.theory,
            library: self.scratch.part(|scratch| &mut scratch.library),
            alphabet: self.state.alphabet.clone(),
            certify: self.settings.certify,
            strict: self.settings.strict,
            explains: true,
        }
    }

    /// A copy of the open proof, to change and then put back in the state.
    pub fn open_proof(&self) -> Result<OpenProof, Fault> {
        let Some(proof) = &self.state.proof else {
            let fault = Fault::unreadable("no proof is open");
            return Err(fault.help("begin one with `:theorem NAME: CLAIM`"));
        };
        if proof.declared != self.state.alphabet {
            let before = proof.declared.as_deref().map_or("--clear".into(), print_letters);
            let help =
                format!("go back with `:alphabet {before}`, or give the proof up with :abort");
            return Err(Fault::wrong("the alphabet has changed since this proof began").help(help));
        }
        Ok(proof.clone())
    }

    /// Reads a claim that a proof can be about.
    pub fn provable(&mut self, piece: Piece<'_>) -> Result<Claim, Fault> {
        let claim = self.claim(piece)?.claim;
        check_provable(claim, piece).map(|()| claim)
    }

    /// Reads an implication, or a plain claim, that a proof can be about.
    pub fn provable_implication(&mut self, piece: Piece<'_>) -> Result<Implication, Fault> {
        let ReadImplication { implication, .. } = self.implication(piece)?;
        check_provable(implication.conclusion, piece).map(|()| implication)
    }

    /// The name for a new theorem: the one given, if it is free, or else `t1`, `t2` and so on.
    pub fn theorem_name(&self, given: Option<Piece<'_>>) -> Result<String, Fault> {
        let Some(name) = given else { return Ok(self.state.theory.fresh_name()) };
        self.state.theory.check_name(name.text).map_err(|fault| fault.at(name.span()))?;
        Ok(name.text.into())
    }
}

fn check_provable(claim: Claim, typed: Piece<'_>) -> Result<(), Fault> {
    if claim.relation == Relation::Unequal {
        let fault = Fault::unreadable("a proof is about =, <= or >=, and never !=");
        let help = "a bare claim with != is decided, and gets a word on which the sides differ";
        return Err(fault.at(typed.span()).help(help));
    }
    Ok(())
}

impl State {
    /// The names that can follow `by`, sorted.
    pub fn law_names(&self) -> Vec<String> {
        self.theory.law_names(self.proof.as_ref())
    }

    /// `lines`, which are in the textbook notation, between `:notation` commands that switch to it and back if needed.
    pub fn in_textbook_notation(&self, lines: String) -> String {
        if self.dialect == Dialect::default() {
            return lines;
        }
        format!("{}\n{lines}\n{}", Dialect::default().command(), self.dialect.command())
    }
}
