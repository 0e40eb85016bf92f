//! Proof by reparsing (Havel 1969, 8.2 b): every word of one side, as that side cuts it into pieces, can be regrouped
//! as a word of the other.
//!
//! A piece is matched by a *position*: one occurrence of a letter or variable. The regrouping is a finite table of
//! cases that carries each position of one side to the positions at which the other side can then be. The kernel's
//! theorem is made from that table. [`schema`] puts it in one line where that can be done.

mod cases;
mod parse;
mod schema;

use cases::PositionAutomaton;
pub use cases::RegroupCase;
pub use parse::{MarkedTerm, ParseMark};
pub use schema::{LinearCount, Schema, SchemaSign};

use super::atoms::Atoms;
use super::{Failure, Modulo, Proved, Prover, attempt};
use crate::budget::Stop;
use crate::decide::derivative;
use crate::kernel::{Accepted, Equation, Statement, Theorem};
use crate::term::{Alphabet, Claim, LetterSet, Node, Relation, Side, Term, Terms, Verdict};

/// The steps that may go into an explanation. A table that needs more is of no use to a reader.
const EFFORT: u64 = 2_000_000;

/// A claim with the positions of both sides.
pub struct Reparsing {
    /// The left side and the right.
    sides: [MarkedTerm; 2],
    relation: Relation,
    atoms: Atoms,
    /// Each side, equal to its form without shorthands.
    spelled: [Theorem; 2],
}

/// What reparsing can show of a claim.
pub enum Explanation {
    /// A word, in the letters of the marked sides, and its parse by each side that has it.
    Word(Vec<Term>, [Option<Vec<ParseMark>>; 2]),
    /// For each direction that is claimed, the side to start from and its regrouping; and the proof that they give.
    Proof(Vec<(Side, Regrouping)>, Accepted),
    /// The claim is false, but no word in the letters of the marked sides is known to show that.
    Nothing,
}

/// How the words of one side are regrouped as words of the other.
pub enum Regrouping {
    /// In one line.
    Schema(Schema),
    /// By cases, where there is no schema.
    Table(Vec<RegroupCase>),
}

/// A side, and the cases that regroup it as the other.
type CaseTable = (Side, Vec<RegroupCase>);

/// Explains a claim that has `verdict`: by the parses of `word` if one is given, by those of a counterexample if the
/// claim is false, and otherwise by a proof. `word` is a list of letters and variables.
pub fn explain(
    p: &mut Prover<'_>,
    claim: Claim,
    verdict: Verdict,
    alphabet: Option<&LetterSet>,
    word: Option<&[Term]>,
) -> Proved<(Reparsing, Explanation)> {
    let explained = attempt(p.budget, EFFORT, || {
        let reparsing = Reparsing::of(p, claim, alphabet)?;
        let explanation = match word {
            Some(word) => reparsing.parse_word(p, word)?,
            None if verdict == Verdict::False => reparsing.parse_counterexample(p)?,
            None => reparsing.regroup(p, Statement::plain(claim, alphabet))?,
        };
        Ok((reparsing, explanation))
    });
    explained?.ok_or(Failure::NoProof("the regrouping is too large to show"))
}

impl Reparsing {
    /// Marks the positions of `claim`. A part with `&` or `~` is one piece, and so is `Σ` unless `alphabet` is given.
    fn of(p: &mut Prover<'_>, claim: Claim, alphabet: Option<&LetterSet>) -> Proved<Self> {
        let alphabet = alphabet.filter(|letters| letters.len() <= Alphabet::SPELLED_OUT);
        let letters = |p: &mut Prover<'_>, part: Term| match (p.terms[part], alphabet) {
            (Node::Any, Some(all)) => Ok(Theorem::assume(Equation::alphabet(p.terms, all))),
            (Node::Class(_), _) => p.normalise(part, Modulo::Similar),
            _ => Ok(Theorem::reflexivity(part)),
        };
        let mut spell = |side: Term| -> Proved {
            let unfolded = p.unfold_shorthands(side)?;
            let spelled = p.bottom_up(unfolded.right(), &mut Default::default(), &letters)?;
            Ok(unfolded.then(spelled)?)
        };
        let spelled = [spell(claim.left)?, spell(claim.right)?];
        let [left, right] = spelled.each_ref().map(Theorem::right);
        let atoms = Atoms::of(p, &[left, right])?;
        let mut mark = |side| MarkedTerm::of(p, atoms.lettered[&side]);
        let sides = [mark(left)?, mark(right)?];
        Ok(Reparsing { sides, relation: claim.relation, atoms, spelled })
    }

    /// The marked copy of one side.
    pub fn side(&self, side: Side) -> &MarkedTerm {
        &self.sides[usize::from(side == Side::Right)]
    }

    /// The letter, variable or other atom that a letter of the marked sides stands for.
    pub fn atom(&self, letter: Term) -> Term {
        self.stand_ins().iter().find(|pair| pair.0 == letter).map_or(letter, |pair| pair.1)
    }

    /// Each letter that stands for another atom, with that atom.
    pub fn stand_ins(&self) -> &[(Term, Term)] {
        &self.atoms.values
    }

    /// Whether some piece is neither a letter nor a variable, so that a true claim may have no regrouping.
    fn has_opaque_parts(&self, terms: &Terms) -> bool {
        self.stand_ins().iter().any(|&(_, atom)| !matches!(terms[atom], Node::Variable(_)))
    }

    fn parse_word(&self, p: &Prover<'_>, word: &[Term]) -> Proved<Explanation> {
        if self.has_opaque_parts(p.terms) {
            return Err(Failure::NoProof("a word is not parsed inside &, ~ or an automaton"));
        }
        let letter = |&x| self.stand_ins().iter().find(|pair| pair.1 == x).map_or(x, |pair| pair.0);
        Ok(self.parse(p, word.iter().map(letter).collect())?)
    }

    fn parse_counterexample(&self, p: &mut Prover<'_>) -> Result<Explanation, Stop> {
        if self.has_opaque_parts(p.terms) {
            return Ok(Explanation::Nothing);
        }
        let [left, right] = self.sides.each_ref().map(|side| side.term);
        let claim = Claim { left, relation: self.relation, right };
        let letters = p.terms.letters(&[left, right]);
        let Some(witness) = derivative::compare(p.terms, p.budget, claim, &letters)? else {
            return Ok(Explanation::Nothing);
        };
        let word = witness.word.iter().map(|&letter| p.make(Node::Letter(letter))).collect();
        self.parse(p, word)
    }

    fn parse(&self, p: &Prover<'_>, word: Vec<Term>) -> Result<Explanation, Stop> {
        let parses = [self.sides[0].parse(p, &word)?, self.sides[1].parse(p, &word)?];
        Ok(Explanation::Word(word, parses))
    }

    fn regroup(&self, p: &mut Prover<'_>, statement: Statement<'_>) -> Proved<Explanation> {
        let ((tables, theorem), mut regroupings) = (self.prove(p)?, Vec::new());
        for (from, cases) in tables {
            let schema = Schema::of(p, self.side(from), self.side(from.other()))?;
            if schema.is_none() {
                // A table is charged to the budget by its size, so that one too large to read is given up.
                p.budget.spend(cases.iter().map(|case| 8 * case.targets.len()).sum())?;
            }
            regroupings.push((from, schema.map_or(Regrouping::Table(cases), Regrouping::Schema)));
        }
        Ok(Explanation::Proof(regroupings, p.final_check(statement, theorem)?))
    }

    /// The table for each direction that is claimed, and the theorem that they give.
    fn prove(&self, p: &mut Prover<'_>) -> Proved<(Vec<CaseTable>, Theorem)> {
        let [left, right] = &self.sides;
        let automata = [PositionAutomaton::of(p, left)?, PositionAutomaton::of(p, right)?];
        let stuck = Failure::NoProof(if self.has_opaque_parts(p.terms) {
            "reparsing takes a part with & or ~ for one piece, and then finds no regrouping"
        } else {
            "a word of one side cannot be regrouped as a word of the other"
        });
        let mut tables = Vec::new();
        let mut include = |side: Side| -> Proved {
            let (from, to) = if side == Side::Left { (0, 1) } else { (1, 0) };
            let (cases, le) = cases::regroup(p, &automata[from], &automata[to])?.ok_or(stuck)?;
            tables.push((side, cases));
            let le = self.atoms.restore(p, le)?;
            let le = p.equal_then_le(self.spelled[from].clone(), le)?;
            p.le_then_equal(le, self.spelled[to].clone().symmetry())
        };
        let theorem = match self.relation {
            Relation::Subset => include(Side::Left)?,
            Relation::Superset => include(Side::Right)?,
            Relation::Equal | Relation::Unequal => {
                let (up, down) = (include(Side::Left)?, include(Side::Right)?);
                p.antisymmetry(up, down)?
            }
        };
        Ok((tables, theorem))
    }
}

impl Prover<'_> {
    /// Proves `goal` by reparsing. Without variables, `Σ` is the sum of the letters of `alphabet`, or else of `goal`.
    pub fn reparse(&mut self, goal: Equation, alphabet: Option<&LetterSet>) -> Proved {
        let equal = Claim::equal(goal.left, goal.right);
        let claim = goal.as_inclusion(self.terms).map_or(equal, |(x, y)| Claim::subset(x, y));
        let letters = (!claim.is_law(self.terms))
            .then(|| alphabet.cloned().unwrap_or_else(|| self.terms.letters(&claim.sides())));
        Ok(Reparsing::of(self, claim, letters.as_ref())?.prove(self)?.1)
    }
}
