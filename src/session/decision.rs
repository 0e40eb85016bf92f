//! Verdicts with two witnesses: derivatives find the answer, and automata built another way confirm it.

use serde::Serialize;
use serde::ser::SerializeMap;

use super::commands::derivations;
use super::{Context, Page, Tone};
use crate::budget::Stop;
use crate::decide::certify;
use crate::decide::derivative::{Comparison, Witness};
use crate::decide::laws::{self, Refutation};
use crate::fault::{Fault, Status};
use crate::syntax::{self, print_word};
use crate::term::{Alphabet, Claim, Features, Relation, Side, spell};

/// The answer to a claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// It holds.
    True,
    /// It does not.
    False,
    /// It is a law that was neither proved nor refuted.
    Unknown,
}

impl Verdict {
    /// What it does to the exit status.
    pub fn status(self) -> Status {
        match self {
            Verdict::True => Status::Holds,
            Verdict::False => Status::Fails,
            Verdict::Unknown => Status::Unknown,
        }
    }

    /// Its word, in its tone.
    pub fn show(self, page: &mut Page) -> &mut Page {
        match self {
            Verdict::True => page.toned(Tone::Good, "true"),
            Verdict::False => page.toned(Tone::Bad, "false"),
            Verdict::Unknown => page.toned(Tone::Unsure, "unknown"),
        }
    }
}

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
pub struct Decision {
    /// The verdict.
    pub verdict: Verdict,
    /// Whether automata, or the kernel, confirmed it.
    pub certified: bool,
    /// The least word on which the sides differ: for a false claim, and for a true one with `!=`.
    pub witness: Option<Witness>,
    /// For a law, each variable and its value, under which the witness stands.
    pub substitution: Vec<(String, String)>,
    /// How the sides stand the other way round.
    pub converse: Converse,
}

const OPEN: &str = "no substitution tried refutes this law, and no proof of it was found";

/// The steps that the converse may take, beyond those that the verdict took.
const CONVERSE_EFFORT: u64 = 300_000;

impl Decision {
    fn plain(verdict: Verdict, certified: bool) -> Decision {
        Decision {
            verdict,
            certified,
            witness: None,
            substitution: Vec::new(),
            converse: Converse::Unsettled,
        }
    }

    /// The verdict and the claim on one line, and then the grounds.
    pub fn show(&self, page: &mut Page, claim: &str) {
        self.verdict.show(page).put(": ").line(claim);
        self.show_grounds(page);
    }

    /// The counterexample and how the sides stand, indented.
    pub fn show_grounds(&self, page: &mut Page) {
        if self.verdict == Verdict::Unknown {
            page.put("  ").line(OPEN);
        }
        let Some(Witness { word, side }) = &self.witness else { return };
        if !self.substitution.is_empty() {
            let values: Vec<String> = self
                .substitution
                .iter()
                .map(|(variable, value)| format!("{variable} = {value}"))
                .collect();
            page.put("  with ").put(values.join(", ")).line(":");
        }
        page.put("  ").toned(Tone::Strong, print_word(word)).put(" is in the ").put(side.name());
        page.put(" side, not in the ").line(side.other().name());
        match &self.converse {
            Converse::Includes => page
                .put("  the ")
                .put(side.name())
                .put(" side includes the ")
                .line(side.other().name()),
            Converse::Lacks(other) => page
                .put("  neither includes the other: ")
                .put(print_word(&other.word))
                .put(" is only in the ")
                .line(other.side.name()),
            Converse::Unsettled => page,
        };
    }
}

impl Serialize for Decision {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_map(None)?;
        fields.serialize_entry("verdict", &self.verdict)?;
        fields.serialize_entry("certified", &self.certified)?;
        if self.verdict == Verdict::Unknown {
            fields.serialize_entry("message", OPEN)?;
        }
        if let Some(Witness { word, side }) = &self.witness {
            fields.serialize_entry("counterexample", &spell(word))?;
            fields.serialize_entry("side", side)?;
            match &self.converse {
                Converse::Includes => fields.serialize_entry("includes", side)?,
                Converse::Lacks(other) => {
                    fields.serialize_entry("includes", "neither")?;
                    fields.serialize_entry("converse_counterexample", &spell(&other.word))?;
                }
                Converse::Unsettled => {}
            }
        }
        if !self.substitution.is_empty() {
            let values: serde_json::Map<_, _> = self
                .substitution
                .iter()
                .map(|(variable, value)| (variable.clone(), value.as_str().into()))
                .collect();
            fields.serialize_entry("substitution", &values)?;
        }
        fields.end()
    }
}

impl Context<'_> {
    /// Decides a claim or a law, and certifies the verdict unless `--no-certify` was given.
    pub fn decide(&mut self, claim: Claim) -> Result<Decision, Fault> {
        let is_law = claim.sides().iter().any(|&side| self.terms.has(side, Features::VARIABLE));
        let mut decision = if is_law {
            self.decide_law(claim)?
        } else {
            self.decide_events(claim, |sides| sides.refute(claim.relation))?
        };
        if claim.relation == Relation::Unequal {
            if is_law && decision.verdict == Verdict::False {
                self.note("`!=` denies a law: the sides differ for some languages, though perhaps not for all");
            }
            decision.verdict = match decision.verdict {
                Verdict::True => Verdict::False,
                Verdict::False => Verdict::True,
                Verdict::Unknown => Verdict::Unknown,
            };
        }
        Ok(decision)
    }

    /// Decides a claim without variables by `engine`, whose answer is not trusted.
    fn decide_events(
        &mut self,
        claim: Claim,
        engine: impl FnOnce(&mut Comparison<'_>) -> Result<Option<Witness>, Stop>,
    ) -> Result<Decision, Fault> {
        let (letters, start) = (self.letters(&claim.sides())?, self.budget.steps());
        let alphabet = Alphabet::of(self.terms, &claim.sides(), &letters);
        let mut comparison = Comparison::new(self.terms, self.budget, claim.sides(), &alphabet)?;
        let witness = engine(&mut comparison)?;
        let effort = CONVERSE_EFFORT + (self.budget.steps() - start) / 4;
        let certified = self.certify(claim, &alphabet, witness.as_ref())?;
        let Some(witness) = witness else { return Ok(Decision::plain(Verdict::True, certified)) };

        let converse = Claim {
            relation: if witness.side == Side::Left {
                Relation::Superset
            } else {
                Relation::Subset
            },
            ..claim
        };
        let settle = || {
            comparison
                .refute(converse.relation)
                .and_then(|other| Ok((self.agrees(converse, &alphabet, other.as_ref())?, other)))
        };
        let converse = match self.budget.attempt(effort, settle) {
            Ok(Some((false, _))) => return Err(disagreement()),
            Ok(Some((true, other))) => other.map_or(Converse::Includes, Converse::Lacks),
            Err(Stop::Interrupted) => return Err(Stop::Interrupted.into()),
            Ok(None) | Err(_) => Converse::Unsettled,
        };
        Ok(Decision {
            witness: Some(witness),
            converse,
            ..Decision::plain(Verdict::False, certified)
        })
    }

    fn decide_law(&mut self, law: Claim) -> Result<Decision, Fault> {
        self.check_letters(&self.terms.letters(&law.sides()))?;
        if let Some((instance, None)) = laws::decide_on_letters(self.terms, self.budget, law)? {
            let alphabet =
                Alphabet::of(self.terms, &instance.sides(), &self.terms.letters(&instance.sides()));
            return Ok(Decision::plain(Verdict::True, self.certify(instance, &alphabet, None)?));
        }
        let declared = self.state.alphabet.clone();
        let Some(Refutation { substitution, instance, letters, witness }) =
            laws::refute(self.terms, self.budget, law, declared.as_deref())?
        else {
            if declared.is_some() {
                self.letters(&law.sides())?;
            }
            let relation =
                if law.relation == Relation::Unequal { Relation::Equal } else { law.relation };
            let proved =
                law.left == law.right || derivations::proves_law(self, Claim { relation, ..law })?;
            return Ok(Decision::plain(
                if proved { Verdict::True } else { Verdict::Unknown },
                proved && self.settings.certify,
            ));
        };
        self.letters(&instance.sides())?;
        let certified = self.certify(
            instance,
            &Alphabet::of(self.terms, &instance.sides(), &letters),
            Some(&witness),
        )?;
        let substitution = substitution
            .into_iter()
            .map(|(variable, value)| {
                (syntax::print(self.terms, variable), syntax::print(self.terms, value))
            })
            .collect();
        Ok(Decision {
            witness: Some(witness),
            substitution,
            ..Decision::plain(Verdict::False, certified)
        })
    }

    /// Has the automata confirm what an engine found: a counterexample to `claim`, or none. Tells whether they were asked.
    fn certify(
        &self,
        claim: Claim,
        alphabet: &Alphabet,
        found: Option<&Witness>,
    ) -> Result<bool, Fault> {
        let unconfirmed = |stop| {
            Fault::from(stop).help("derivatives gave a verdict, but automata could not confirm it; --no-certify takes it as it is")
        };
        if self.agrees(claim, alphabet, found).map_err(unconfirmed)? {
            Ok(self.settings.certify)
        } else {
            Err(disagreement())
        }
    }

    fn agrees(
        &self,
        claim: Claim,
        alphabet: &Alphabet,
        found: Option<&Witness>,
    ) -> Result<bool, Stop> {
        match found {
            _ if !self.settings.certify => Ok(true),
            None => certify::holds(self.terms, self.budget, claim, alphabet),
            Some(Witness { word, side }) => {
                let counts = claim.relation
                    != if *side == Side::Left { Relation::Superset } else { Relation::Subset };
                Ok(counts
                    && certify::accepts(self.terms, self.budget, claim.sides(), alphabet, word)?
                        == [*side == Side::Left, *side == Side::Right])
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
    use crate::session::{Done, Session};
    use crate::syntax::Piece;

    type Engine = fn(&mut Comparison<'_>) -> Result<Option<Witness>, Stop>;

    const SOUND: Engine = |sides| sides.refute(Relation::Equal);
    const SHORT_SIGHTED: Engine =
        |sides| Ok(sides.refute(Relation::Equal)?.filter(|witness| witness.word.len() < 3));
    const ONE_WAY: Engine = |sides| sides.refute(Relation::Subset);
    const CONFUSED: Engine = |sides| {
        Ok(sides
            .refute(Relation::Equal)?
            .map(|witness| Witness { side: witness.side.other(), ..witness }))
    };
    const INVENTIVE: Engine =
        |_| Ok(Some(Witness { word: vec!['a'.into(); 100], side: Side::Left }));

    fn report(claim: &str, engine: Engine) -> String {
        let decide = |cx: &mut Context<'_>| {
            let claim = cx.claim(Piece::new(claim))?.claim;
            cx.decide_events(claim, engine).and_then(|_| Done::saying(""))
        };
        Session::new().attempt("equiv", decide).text()
    }

    #[rstest]
    #[case::misses_a_long_word("(ab)* + (aba)* = (ab+aba)*", SHORT_SIGHTED)]
    #[case::checks_one_inclusion("a^+ = a*", ONE_WAY)]
    #[case::checks_one_inclusion_under_complement("c~(a*) = c~(a^+)", ONE_WAY)]
    #[case::names_the_wrong_side("a^+ = a*", CONFUSED)]
    #[case::makes_up_a_word("a*a* = a*", INVENTIVE)]
    #[case::refutes_the_other_inclusion("a^+ <= a*", SOUND)]
    fn a_broken_engine_is_caught(#[case] claim: &str, #[case] engine: Engine) {
        assert!(
            report(claim, engine)
                .starts_with("error: internal error: derivatives and automata disagree")
        );
    }

    #[test]
    fn a_sound_engine_is_not() {
        assert_eq!(report("(ab)* + (aba)* = (ab+aba)*", SOUND), "");
    }
}
