//! Proof by reparsing (Havel 1969, 8.2 b): every word of one side, as that side cuts it into pieces, can be regrouped
//! as a word of the other.
//!
//! A piece is matched by a *position*: one occurrence of a letter or variable. The regrouping is a finite table of
//! cases that carries each position of one side to the positions at which the other side can then be. The kernel's
//! theorem is made from that table. [`schema`] puts it in one line where that can be done.

mod cases;
mod parse;
mod positions;
mod schema;

pub use cases::RegroupCase;
pub use parse::ParseMark;
pub use positions::MarkedTerm;
pub use schema::{LinearCount, Schema, SchemaSign};

use super::atoms::Atoms;
use super::{Failure, Level, Proved, Prover};
use crate::kernel::{Equation, Theorem};
use crate::term::{Alphabet, Claim, Features, LetterSet, Node, Relation, Side, Term};

/// A claim with the positions of both sides.
pub struct Reparsing {
    /// The left side and the right.
    pub sides: [MarkedTerm; 2],
    relation: Relation,
    atoms: Atoms,
    /// Each side, equal to its form without shorthands.
    spelled: [Theorem; 2],
}

/// A side, and the cases that regroup it as the other.
pub type Table = (Side, Vec<RegroupCase>);

impl Reparsing {
    /// Marks the positions of `claim`. A part with `&` or `~` is one piece, and so is `Σ` unless `alphabet` is given.
    pub fn of(
        p: &mut Prover<'_>,
        claim: Claim,
        alphabet: Option<&LetterSet>,
    ) -> Result<Reparsing, Failure> {
        let alphabet = alphabet.filter(|letters| letters.len() <= Alphabet::SPELLED_OUT);
        let mut spell = |side: Term| -> Proved {
            let unfolded = p.unfold_shorthands(side)?;
            let letters = p.bottom_up(unfolded.right(), &mut Default::default(), &|p, part| {
                Ok(match (p.terms[part], alphabet) {
                    (Node::Any, Some(letters)) => {
                        Theorem::assume(Equation::alphabet(p.terms, letters))
                    }
                    (Node::Class(_), _) => p.normalise(part, Level::Similar)?,
                    _ => Theorem::reflexivity(part),
                })
            })?;
            Ok(unfolded.then(letters)?)
        };
        let spelled = [spell(claim.left)?, spell(claim.right)?];
        let [left, right] = spelled.each_ref().map(Theorem::right);
        let atoms = Atoms::of(p, &[left, right])?;
        let sides =
            [MarkedTerm::of(p, atoms.lettered(left))?, MarkedTerm::of(p, atoms.lettered(right))?];
        Ok(Reparsing { sides, relation: claim.relation, atoms, spelled })
    }

    /// What the pieces at a position are words of, given the position's letter.
    pub fn atom(&self, letter: Term) -> Term {
        self.atoms.atom(letter)
    }

    /// The letter that stands for `atom`.
    pub fn letter(&self, atom: Term) -> Term {
        self.stand_ins().find(|pair| pair.0 == atom).map_or(atom, |pair| pair.1)
    }

    /// Each atom that is no letter, with the letter that stands for it.
    pub fn stand_ins(&self) -> impl Iterator<Item = (Term, Term)> + '_ {
        self.atoms.values.iter().map(|&(letter, atom)| (atom, letter))
    }

    /// Whether some piece is neither a letter nor a variable, so that a true claim may have no regrouping.
    pub fn has_opaque_parts(&self, p: &Prover<'_>) -> bool {
        self.stand_ins().any(|(atom, _)| !matches!(p.terms[atom], Node::Variable(_)))
    }

    /// The table for each direction that is claimed, and the theorem that they give.
    pub fn prove(&self, p: &mut Prover<'_>) -> Result<(Vec<Table>, Theorem), Failure> {
        let automata = [
            cases::PositionAutomaton::of(p, &self.sides[0])?,
            cases::PositionAutomaton::of(p, &self.sides[1])?,
        ];
        let stuck = Failure::NoProof(if self.has_opaque_parts(p) {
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
        let sides = [goal.left, goal.right];
        let is_law = sides.iter().any(|&side| self.terms.has(side, Features::VARIABLE));
        let letters =
            (!is_law).then(|| alphabet.cloned().unwrap_or_else(|| self.terms.letters(&sides)));
        let claim = goal
            .as_inclusion(self.terms)
            .map_or(Claim::equal(goal.left, goal.right), |(x, y)| Claim::subset(x, y));
        Ok(Reparsing::of(self, claim, letters.as_ref())?.prove(self)?.1)
    }
}
