//! Reading a term as a plain regular expression over its *atoms*: the outermost parts that are no sum, product, star or
//! shorthand for those. A variable, `R & S` and `Σ` are atoms. Each is replaced by a fresh letter.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Failure, MaybeProved, Proved, Prover, complete};
use crate::budget::Stop;
use crate::kernel::{Equation, Theorem};
use crate::term::{Node, Term};

/// Whether `node` is an operator of plain regular expressions, or a shorthand for some.
pub(super) fn is_regular(node: Node) -> bool {
    use Node::*;
    matches!(
        node,
        Empty | Epsilon | Sum(..) | Product(..) | Star(_) | Plus(_) | Optional(_) | Power(..)
    )
}

/// A letter for each atom of some terms. A letter stands for itself.
pub(super) struct Atoms {
    /// Each fresh letter, with the atom that it stands for.
    pub values: Vec<(Term, Term)>,
    /// Each subterm down to the atoms, with the atoms replaced.
    pub lettered: FxHashMap<Term, Term>,
}

impl Atoms {
    /// Chooses the letters, in the order in which the atoms first occur.
    pub fn of(p: &mut Prover<'_>, roots: &[Term]) -> Result<Atoms, Stop> {
        let (parts, used) = (p.regular_parts(roots)?, p.terms.letters(roots));
        let mut fresh = used.fresh();
        let mut atoms = Atoms { values: Vec::new(), lettered: FxHashMap::default() };
        for part in parts {
            let lettered = match p.terms[part] {
                Node::Letter(_) => part,
                node if is_regular(node) => p.make(node.map(|operand| atoms.lettered[&operand])),
                _ => {
                    let few = Stop::Size("there are too few letters left to stand for variables");
                    let letter = p.make(Node::Letter(fresh.next().ok_or(few)?));
                    atoms.values.push((letter, part));
                    letter
                }
            };
            atoms.lettered.insert(part, lettered);
        }
        Ok(atoms)
    }

    /// A theorem on letters, with the atoms back in their places.
    pub fn restore(&self, p: &mut Prover<'_>, theorem: Theorem) -> Proved {
        if self.values.is_empty() {
            return Ok(theorem);
        }
        Ok(theorem.generalise(p.terms, &self.values)?)
    }
}

impl Prover<'_> {
    /// Each distinct subterm of `roots` down to the atoms, operands first and left before right.
    pub(super) fn regular_parts(&self, roots: &[Term]) -> Result<Vec<Term>, Stop> {
        let (mut seen, mut order) = (FxHashSet::default(), Vec::new());
        let mut pending: Vec<_> = roots.iter().rev().map(|&root| (root, false)).collect();
        while let Some((term, opened)) = pending.pop() {
            self.budget.tick()?;
            if opened {
                order.push(term);
            } else if seen.insert(term) {
                pending.push((term, true));
                let node = self.terms[term];
                let operands = node.operands().rev().filter(|_| is_regular(node));
                pending.extend(operands.map(|part| (part, false)));
            }
        }
        Ok(order)
    }

    /// Proves `goal` by the complete prover, if it holds whatever its atoms stand for.
    pub(super) fn prove_on_atoms(&mut self, goal: Equation) -> MaybeProved {
        let atoms = Atoms::of(self, &[goal.left, goal.right])?;
        let [left, right] = [goal.left, goal.right].map(|side| atoms.lettered[&side]);
        match complete::prove(self, Equation { left, right }, None) {
            Ok(proof) => atoms.restore(self, proof.theorem).map(Some),
            Err(Failure::NoProof(_)) => Ok(None),
            Err(other) => Err(other),
        }
    }
}
