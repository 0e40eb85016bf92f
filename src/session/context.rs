//! What a running command has at hand: the store, its budget, the state, and the reading and printing of arguments.

use std::borrow::Cow;
use std::sync::Arc;

use super::machines::{Exportable, Last, Machine};
use super::settings::Settings;
use super::state::{Scratch, State};
use crate::automaton::Diagram;
use crate::budget::{Budget, Stop};
use crate::decide::{self, Decider};
use crate::fault::Fault;
use crate::format::gate::{Gate, Readable, Writable};
use crate::proof::assistant::OpenProof;
use crate::proof::assistant::wording::statement;
use crate::syntax::guess::numbered;
use crate::syntax::guess::operators::PlainLetters;
use crate::syntax::{
    self, Call, Clauses, Dialect, Formula, Implied, Notation, Piece, Reading, Scope, Span,
    Surroundings, SyntaxError, Unknown,
};
use crate::term::{Claim, Features, Implication, Kept, LetterSet, Node, Term, Terms, Word};

/// What a command asks of the session that runs it.
pub enum Request {
    /// Take back the last change.
    Undo,
    /// Run a script.
    Load(Readable),
    /// Write the transcript.
    Save(Writable),
    /// Explain the command of this name, typed at this place; with no name, list the commands.
    Help(String, Span),
    /// Print the reference of all commands.
    Manual,
    /// Stop reading lines.
    Quit,
}

/// The surroundings of one command.
pub struct Context<'a> {
    /// The store. What the command makes is released after it, unless it changes the state.
    pub terms: &'a mut Terms,
    /// The time and memory left.
    pub budget: &'a Budget,
    /// The flags of the run.
    pub settings: &'a Settings,
    /// Change it through `to_mut`. The change counts only if the command succeeds, and is then one step to undo.
    pub state: Cow<'a, State>,
    /// What is kept outside the state.
    pub scratch: Kept<'a, Scratch>,
    /// What the whole line, and the open proof, imply about how each argument is read.
    pub implied: Implied,
    /// What the line may do with files and programs.
    pub gate: &'a Gate,
    /// What the session is to do once the command has succeeded.
    pub request: Option<Request>,
    /// Remarks to go with the result.
    pub notes: Vec<String>,
    /// What `:save` is to write in place of the line.
    pub saved_as: Option<String>,
    /// The command that the report names.
    pub command: &'static str,
}

/// A claim, and how it is echoed: as it was read, with its `@names` unexpanded.
pub struct ReadClaim {
    /// The claim.
    pub claim: Claim,
    /// Its text.
    pub echo: String,
}

/// An implication or a plain claim, and how it is echoed.
pub struct ReadImplication {
    /// The implication.
    pub implication: Implication,
    /// Its text.
    pub echo: String,
}

impl Context<'_> {
    /// Adds a remark, once.
    pub fn note(&mut self, note: impl Into<String>) {
        let note = note.into();
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// [`Budget::attempt`] for work that needs the context: `None` if `steps` did not suffice.
    pub fn attempt<T>(
        &mut self,
        steps: u64,
        work: impl FnOnce(&mut Self) -> Result<Option<T>, Fault>,
    ) -> Result<Option<T>, Fault> {
        Fault::attempt(self.budget, steps, || work(self))
    }

    /// Makes `machine` the one that `:export` writes. `graph` is the transition graph that synthesis made it from.
    pub fn set_last(&mut self, machine: Machine, graph: Option<Arc<Diagram>>) {
        self.scratch
            .edit(|kept| kept.last = Last { subject: Some(Exportable::Machine(machine)), graph });
    }

    /// How this line's expressions are read: as the state says, and as the rest of the line and the alphabet imply.
    pub fn dialect(&self) -> Dialect {
        self.with_implied(self.state.dialect)
    }

    fn with_implied(&self, chosen: Dialect) -> Dialect {
        let declares_digits = self.state.alphabet.as_deref().is_some_and(LetterSet::has_digit);
        let implied = declares_digits.then_some(Reading::Digits).or(self.implied.digits);
        implied.map_or(chosen, |reading| chosen.with(reading))
    }

    /// What the rest of the line and the declared alphabet tell the parser of one argument.
    pub fn surroundings(&self) -> Surroundings<'static> {
        let declared = self.state.alphabet.as_deref().map(PlainLetters::declared);
        let letters = self.implied.letters | declared.unwrap_or_default();
        Surroundings { letters, unknowns: &[] }
    }

    /// Settles how the digits of a line, and letters such as `u`, are read: from all its arguments and the open proof.
    pub(super) fn settle_readings(&mut self, call: &Call<'_>) {
        let stated = || self.state.proof.iter().flat_map(OpenProof::stated).collect::<Vec<_>>();
        self.implied = Implied::by(call, self.state.dialect, || self.terms.letters(&stated()));
    }

    /// Checks that there is memory to parse `text`. Parsing cannot be stopped once begun, so this comes first.
    pub fn make_room_to_read(&self, text: &str) -> Result<(), Stop> {
        const BYTES_PER_BYTE: usize = 64;
        self.budget.reserve(text.len().saturating_mul(BYTES_PER_BYTE))
    }

    /// Parses a piece in the notation in force.
    pub fn formula(&mut self, piece: Piece<'_>) -> Result<Formula, Fault> {
        let unknowns = &self.proof_variables(piece, self.state.dialect);
        let surroundings = Surroundings { unknowns, ..self.surroundings() };
        Ok(syntax::parse_formula_in(piece, self.dialect(), surroundings)?)
    }

    /// Parses an implication, as it would be if the user had `chosen` this dialect.
    pub fn clauses(&self, piece: Piece<'_>, chosen: Dialect) -> Result<Clauses, SyntaxError> {
        let (dialect, mut unknowns) =
            (self.with_implied(chosen), self.proof_variables(piece, chosen));
        if !chosen.has(Reading::Digits) {
            unknowns.extend(numbered::in_implication(piece, dialect)?);
            unknowns.sort_by_key(|unknown| unknown.span.start);
            unknowns.dedup_by_key(|unknown| unknown.span.start);
        }
        syntax::parse_implication(
            piece,
            dialect,
            Surroundings { unknowns: &unknowns, ..self.surroundings() },
        )
    }

    /// Where `piece` has `X0` for the variable `X_0` of the implication that is being proved.
    fn proof_variables(&self, piece: Piece<'_>, chosen: Dialect) -> Vec<Unknown> {
        let applies = |proof: &&OpenProof| proof.is_implication && !chosen.has(Reading::Digits);
        let Some(proof) = self.state.proof.as_ref().filter(applies) else { return Vec::new() };
        numbered::in_proof(piece, self.with_implied(chosen), || {
            let is_symbol =
                |&term: &Term| matches!(self.terms[term], Node::Variable(_) | Node::Letter(_));
            let symbols = self.terms.subterms(&proof.stated()).into_iter().filter(is_symbol);
            symbols.map(|symbol| syntax::print(self.terms, symbol)).collect()
        })
    }

    /// The terms of a formula, with the session's names and alphabet.
    pub fn lower(&mut self, formula: &Formula) -> Result<Vec<Term>, Fault> {
        Ok(formula.lower(self.terms, self.state.scope())?)
    }

    /// Reads an expression, which may have variables.
    pub fn expression(&mut self, piece: Piece<'_>) -> Result<Term, Fault> {
        let formula = self.formula(piece)?;
        formula.expect_expression()?;
        Ok(self.lower(&formula)?[0])
    }

    /// Reads an expression that stands for one event, and so has no variables.
    pub fn event(&mut self, piece: Piece<'_>) -> Result<Term, Fault> {
        let term = self.expression(piece)?;
        let Some(&variable) = self.terms.variables(&[term]).first() else { return Ok(term) };
        let (name, command) = (syntax::print(self.terms, variable), self.command);
        Err(Fault::unreadable(format!(
            "{name} is a variable, and :{command} needs one definite event"
        ))
        .at(piece.span())
        .help("letters are a-z and 0-9; any other letter is quoted, as in 'A'"))
    }

    /// Reads a claim.
    pub fn claim(&mut self, piece: Piece<'_>) -> Result<ReadClaim, Fault> {
        let formula = self.formula(piece)?;
        formula.expect_no_equivalence(piece, 0..formula.rest.len())?;
        let claim = formula.claim(self.terms, self.state.scope(), piece.span())?;
        let typed = match formula.tree.has_names() {
            true => formula.claim(self.terms, Scope::default(), piece.span())?,
            false => claim,
        };
        Ok(ReadClaim { claim, echo: syntax::print_claim(self.terms, typed) })
    }

    /// Reads `H1, H2 => CLAIM`, or a plain claim. Commas part a line's arguments, so `piece` is all of them.
    pub fn implication(&mut self, piece: Piece<'_>) -> Result<ReadImplication, Fault> {
        if syntax::split_implication(piece, self.dialect()).is_none() {
            let ReadClaim { claim, echo } = self.claim(piece)?;
            return Ok(ReadImplication { implication: claim.into(), echo });
        }
        let clauses = self.clauses(piece, self.state.dialect)?;
        let implication = clauses.lower(self.terms, self.state.scope())?;
        let typed = clauses.lower(self.terms, Scope::default())?;
        self.check_not_vacuous(&implication, Some(&clauses))?;
        Ok(ReadImplication { implication, echo: syntax::print_implication(self.terms, &typed) })
    }

    /// Fails if a hypothesis without variables is false. Its letters were most likely meant as variables.
    pub fn check_not_vacuous(
        &mut self,
        implication: &Implication,
        typed: Option<&Clauses>,
    ) -> Result<(), Fault> {
        let letters = self.decider().letters(&implication.sides())?;
        for (index, &hypothesis) in implication.hypotheses.iter().enumerate() {
            if hypothesis.is_law(self.terms) {
                continue;
            }
            let mut decider = Decider { declared: Some(&letters), ..self.decider() };
            let Some(witness) = decider.decide(hypothesis)?.witness else { continue };
            let (word, side) = (syntax::print_word(&witness.word), witness.side.name());
            let help = match self.state.dialect.notation {
                _ if !hypothesis.has(self.terms, Features::LETTER) => "leave it out",
                Notation::Textbook => {
                    "small letters stand for themselves: write variables as capitals, or choose --notation algebra"
                }
                Notation::Algebra => "leave it out, or state it with variables",
                _ => {
                    "this notation has no variables: write them as capitals under --notation textbook, or choose --notation algebra"
                }
            };
            let message = format!(
                "the hypothesis {} is false, so anything would follow from it: {word} is only in its {side} side",
                statement(self.terms, hypothesis),
            );
            let fault = Fault::unreadable(message).help(help);
            return Err(typed.map(|typed| typed.place(index)).into_iter().fold(fault, Fault::at));
        }
        Ok(())
    }

    /// An expression as it was read, with its `@names` unexpanded.
    pub fn echo(&mut self, piece: Piece<'_>) -> Result<String, Fault> {
        let typed = self.formula(piece)?.lower(self.terms, Scope::default())?[0];
        Ok(syntax::print(self.terms, typed))
    }

    /// Reads a word over the declared alphabet.
    pub fn word(&mut self, piece: Piece<'_>) -> Result<Word, Fault> {
        let word = self.state.dialect.notation.word(piece)?;
        self.check_letters(&word.iter().copied().collect())
            .map_err(|fault| fault.at(piece.span()))?;
        Ok(word)
    }

    /// Reads the name of a file to open.
    pub fn input(&self, piece: Piece<'_>) -> Result<Readable, Fault> {
        self.gate.find(piece.path()?).map_err(|fault| fault.at(piece.span()))
    }

    /// Reads the name of a file to write.
    pub fn output(&self, piece: Piece<'_>) -> Result<Writable, Fault> {
        self.gate.output(piece.path()?).map_err(|fault| fault.at(piece.span()))
    }

    /// The decision procedure, over the declared alphabet.
    pub fn decider(&mut self) -> Decider<'_> {
        let (declared, certify) = (self.state.alphabet.as_deref(), self.settings.certify);
        Decider { terms: self.terms, budget: self.budget, declared, certify }
    }

    /// Fails if one of `used` is outside the declared alphabet.
    pub fn check_letters(&self, used: &LetterSet) -> Result<(), Fault> {
        decide::check_letters(used, self.state.alphabet.as_deref())
    }

    /// The alphabet of a command on `roots`: the declared one, else their letters. If it matters, a note names it.
    pub fn letters(&mut self, roots: &[Term]) -> Result<LetterSet, Fault> {
        let letters = self.decider().letters(roots)?;
        if roots.iter().any(|&root| self.terms.has(root, Features::RELATIVE)) {
            self.note_alphabet(&letters);
        }
        Ok(letters)
    }

    /// Notes that a result depends on the alphabet `letters`.
    pub fn note_alphabet(&mut self, letters: &LetterSet) {
        let origin = match self.state.alphabet {
            Some(_) => "as declared",
            None => "the letters in the command; :alphabet declares another",
        };
        self.note(format!("the alphabet is {}, {origin}", syntax::print_letters(letters)));
    }

    /// A computed term as text.
    pub fn show(&self, term: Term) -> Result<String, Stop> {
        syntax::print_within(self.terms, self.budget, term)
    }
}
