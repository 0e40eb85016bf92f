//! Verdicts with two witnesses: derivatives find the answer, and automata built another way confirm it.

use serde::Serialize;

use super::certify;
use super::countermodel::Relations;
use super::derivative::{self, Comparison, Witness};
use super::laws::{self, Refutation};
use crate::budget::{Budget, Stop};
use crate::fault::Fault;
use crate::syntax::{print_letter, print_letters, print_word};
use crate::term::{
    Alphabet, Claim, Features, Letter, LetterSet, Relation, Side, Term, Terms, Verdict,
};

/// The steps that the converse may take, beyond those that the verdict took.
const CONVERSE_EFFORT: u64 = 300_000;

/// Whether the side that has the counterexample includes the other.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Converse {
    /// It does.
    Includes,
    /// It does not: this is the least word that only the other side has.
    Lacks(Witness),
    /// That was not asked, or was too costly to find out.
    Unsettled,
}

/// A verdict and its grounds.
#[derive(Clone, Debug)]
pub struct Decision<T = Term> {
    /// The verdict.
    pub verdict: Verdict,
    /// Whether automata, or the kernel, confirmed it.
    pub certified: bool,
    /// The least word on which the sides differ: for a false claim, and for a true one with `!=`.
    pub witness: Option<Witness>,
    /// For a law, each variable and its value, under which the witness stands.
    pub substitution: Vec<(T, T)>,
    /// How the sides stand the other way round.
    pub converse: Converse,
    /// The alphabet, if the verdict may depend on it.
    pub alphabet: Option<LetterSet>,
    /// What more there is to say, if the claim has hypotheses.
    pub conditional: Option<Conditional<T>>,
}

/// Where a theorem is known to hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub enum HoldsIn {
    /// In every Kleene algebra, whatever elements its variables and letters stand for.
    #[serde(rename = "kleene algebras")]
    KleeneAlgebras,
    /// For languages. This proof shows no more, though another might.
    #[serde(rename = "languages")]
    Languages,
}

/// The further grounds of a verdict on an implication.
#[derive(Clone, Debug)]
pub struct Conditional<T = Term> {
    /// Where it holds, if it is true.
    pub holds_in: Option<HoldsIn>,
    /// Relations that refute it, if no languages were found to.
    pub relations: Option<Relations<T>>,
    /// What was tried, if it is unknown.
    pub message: Option<String>,
}

impl<T> Default for Conditional<T> {
    fn default() -> Self {
        Conditional { holds_in: None, relations: None, message: None }
    }
}

impl Decision {
    /// The same decision, with `f` applied to each of its terms.
    pub fn map_terms<T>(self, f: impl Fn(Term) -> T) -> Decision<T> {
        let Decision { verdict, certified, witness, substitution, converse, alphabet, conditional } =
            self;
        let substitution = substitution.into_iter().map(|(x, value)| (f(x), f(value))).collect();
        let conditional = conditional.map(|Conditional { holds_in, relations, message }| {
            Conditional { holds_in, relations: relations.map(|x| x.map_terms(&f)), message }
        });
        Decision { verdict, certified, witness, substitution, converse, alphabet, conditional }
    }
}

/// Fails if one of `used` is outside the `declared` alphabet.
pub fn check_letters(used: &LetterSet, declared: Option<&LetterSet>) -> Result<(), Fault> {
    let Some(declared) = declared else { return Ok(()) };
    let Some(stray) = used.minus(declared).first() else { return Ok(()) };
    let (stray, declared) = (print_letter(stray), print_letters(declared));
    Err(Fault::unreadable(format!("{stray} is not in the alphabet {declared}")))
}

/// The decision procedure, and what it works with.
pub struct Decider<'a> {
    /// The store.
    pub terms: &'a mut Terms,
    /// What may still be used.
    pub budget: &'a Budget,
    /// The declared alphabet. With none, each question is over its own letters.
    pub declared: Option<&'a LetterSet>,
    /// Whether automata are to confirm each verdict.
    pub certify: bool,
}

impl Decider<'_> {
    /// Decides a claim or a law. A law that only a proof could settle is unknown.
    pub fn decide(&mut self, claim: Claim) -> Result<Decision, Fault> {
        if claim.is_law(self.terms) {
            return self.law(claim);
        }
        self.events(claim, |sides| sides.refute(claim.relation))
    }

    /// Whether `word` is in `event`, over `letters`.
    pub fn member(&self, event: Term, word: &[Letter], letters: &LetterSet) -> Result<bool, Fault> {
        let Decider { terms, budget, .. } = self;
        let alphabet = Alphabet::of(terms, &[event], letters);
        let holds = derivative::holds_word(terms, budget, event, &alphabet, word)?;
        let sides = [event, Term::EMPTY];
        if self.certify && certify::accepts(terms, budget, sides, &alphabet, word)?[0] != holds {
            return Err(Fault::internal("derivatives and automata disagree on this word"));
        }
        Ok(holds)
    }

    /// Checks by derivatives that a computed result is the event it should be. `what` names it for the error.
    pub fn confirm(&self, left: Term, right: Term, what: &str) -> Result<(), Fault> {
        if !self.certify {
            return Ok(());
        }
        let letters = self.declared.cloned().unwrap_or_else(|| self.terms.letters(&[left, right]));
        let claim = Claim::equal(left, right);
        let witness = derivative::compare(self.terms, self.budget, claim, &letters)?;
        let Some(Witness { word, .. }) = witness else { return Ok(()) };
        Err(Fault::internal(format!("{what} is wrong about the word {}", print_word(&word))))
    }

    /// The alphabet of a question about `roots`: the declared one, which must have their letters, or else those.
    pub fn letters(&self, roots: &[Term]) -> Result<LetterSet, Fault> {
        let used = self.terms.letters(roots);
        check_letters(&used, self.declared)?;
        Ok(self.declared.cloned().unwrap_or(used))
    }

    /// The decision on a claim over `letters` that has this counterexample, or none.
    fn decision(&self, claim: Claim, letters: LetterSet, witness: Option<Witness>) -> Decision {
        Decision {
            verdict: Verdict::of(claim.relation, witness.is_none()),
            certified: self.certify,
            witness,
            substitution: Vec::new(),
            converse: Converse::Unsettled,
            alphabet: claim.has(self.terms, Features::RELATIVE).then_some(letters),
            conditional: None,
        }
    }

    /// Decides a claim without variables by `engine`, whose answer is not trusted.
    fn events(
        &self,
        claim: Claim,
        engine: impl FnOnce(&mut Comparison<'_>) -> Result<Option<Witness>, Stop>,
    ) -> Result<Decision, Fault> {
        let (letters, start) = (self.letters(&claim.sides())?, self.budget.steps());
        let alphabet = Alphabet::of(self.terms, &claim.sides(), &letters);
        let mut comparison = Comparison::new(self.terms, self.budget, claim.sides(), &alphabet)?;
        let witness = engine(&mut comparison)?;
        let effort = CONVERSE_EFFORT + (self.budget.steps() - start) / 4;
        self.certify(claim, &alphabet, witness.as_ref())?;
        let Some(witness) = witness else { return Ok(self.decision(claim, letters, None)) };

        let converse = Claim { relation: Relation::includes(witness.side), ..claim };
        let settle = || {
            let other = comparison.refute(converse.relation)?;
            Ok((self.agrees(converse, &alphabet, other.as_ref())?, other))
        };
        let converse = match self.budget.attempt(effort, settle) {
            Ok(Some((false, _))) => return Err(disagreement()),
            Ok(Some((true, other))) => other.map_or(Converse::Includes, Converse::Lacks),
            Err(Stop::Interrupted) => return Err(Stop::Interrupted.into()),
            Ok(None) | Err(_) => Converse::Unsettled,
        };
        Ok(Decision { converse, ..self.decision(claim, letters, Some(witness)) })
    }

    fn law(&mut self, law: Claim) -> Result<Decision, Fault> {
        let letters = self.letters(&law.sides())?;
        if let Some((instance, None)) = laws::decide_on_letters(self.terms, self.budget, law)? {
            let letters = self.terms.letters(&instance.sides());
            self.certify(instance, &Alphabet::of(self.terms, &instance.sides(), &letters), None)?;
            return Ok(self.decision(instance, letters, None));
        }
        let found = laws::refute(self.terms, self.budget, law, self.declared)?;
        let Some(Refutation { substitution, instance, letters, witness }) = found else {
            let open = self.decision(law, letters, None);
            let alphabet = open.alphabet.filter(|_| self.declared.is_some());
            return Ok(Decision { verdict: Verdict::Unknown, certified: false, alphabet, ..open });
        };
        let alphabet = Alphabet::of(self.terms, &instance.sides(), &letters);
        self.certify(instance, &alphabet, Some(&witness))?;
        Ok(Decision { substitution, ..self.decision(instance, letters, Some(witness)) })
    }

    /// Has the automata confirm what an engine found: a counterexample to `claim`, or none.
    fn certify(&self, claim: Claim, over: &Alphabet, found: Option<&Witness>) -> Result<(), Fault> {
        const UNCONFIRMED: &str = "derivatives gave a verdict, but automata could not confirm it; --no-certify takes it as it is";
        let unconfirmed = |stop| Fault::from(stop).help(UNCONFIRMED);
        let agrees = self.agrees(claim, over, found).map_err(unconfirmed)?;
        if agrees { Ok(()) } else { Err(disagreement()) }
    }

    fn agrees(&self, claim: Claim, over: &Alphabet, found: Option<&Witness>) -> Result<bool, Stop> {
        match found {
            _ if !self.certify => Ok(true),
            None => certify::holds(self.terms, self.budget, claim, over),
            // A word that only the larger side has refutes no inclusion.
            Some(Witness { side, .. }) if claim.relation == Relation::includes(*side) => Ok(false),
            Some(Witness { word, side }) => {
                let held = certify::accepts(self.terms, self.budget, claim.sides(), over, word)?;
                Ok(held == [*side == Side::Left, *side == Side::Right])
            }
        }
    }
}

fn disagreement() -> Fault {
    Fault::internal("derivatives and automata disagree on this claim")
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::syntax::{Notation, Piece, Scope, parse_formula};

    type TestEngine = fn(&mut Comparison<'_>) -> Result<Option<Witness>, Stop>;

    const SOUND: TestEngine = |sides| sides.refute(Relation::Equal);
    const SHORT_SIGHTED: TestEngine =
        |sides| Ok(SOUND(sides)?.filter(|found| found.word.len() < 3));
    const ONE_WAY: TestEngine = |sides| sides.refute(Relation::Subset);
    const CONFUSED: TestEngine =
        |sides| Ok(SOUND(sides)?.map(|found| Witness { side: found.side.other(), ..found }));
    const INVENTIVE: TestEngine =
        |_| Ok(Some(Witness { word: vec!['a'.into(); 100], side: Side::Left }));

    fn fault(text: &str, engine: TestEngine) -> Option<String> {
        let (terms, piece) = (&mut Terms::default(), Piece::new(text));
        let formula = parse_formula(piece, Notation::Textbook).unwrap();
        let claim = formula.claim(terms, Scope::default(), piece.span()).unwrap();
        let decider = Decider { terms, budget: &Budget::default(), declared: None, certify: true };
        decider.events(claim, engine).err().map(|fault| fault.message.clone())
    }

    #[rstest]
    #[case::misses_a_long_word("(ab)* + (aba)* = (ab+aba)*", SHORT_SIGHTED)]
    #[case::checks_one_inclusion("a^+ = a*", ONE_WAY)]
    #[case::checks_one_inclusion_under_complement("c~(a*) = c~(a^+)", ONE_WAY)]
    #[case::names_the_wrong_side("a^+ = a*", CONFUSED)]
    #[case::makes_up_a_word("a*a* = a*", INVENTIVE)]
    #[case::refutes_the_other_inclusion("a^+ <= a*", SOUND)]
    fn a_broken_engine_is_caught(#[case] claim: &str, #[case] engine: TestEngine) {
        let message = fault(claim, engine).unwrap();
        assert!(message.starts_with("internal error: derivatives and automata disagree"));
    }

    #[test]
    fn a_sound_engine_is_not() {
        assert_eq!(fault("(ab)* + (aba)* = (ab+aba)*", SOUND), None);
    }
}
