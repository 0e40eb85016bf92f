//! An expression with its positions marked (Havel 1969, 9.4).

use crate::budget::Stop;
use crate::proof::{Failure, Prover};
use crate::term::{Letter, Node, Term};

/// The most nodes in a side, once its powers are written out.
const LARGEST: u64 = 1_000_000;

/// A plain regular expression, and a copy in which each occurrence of a letter is a letter of its own.
pub struct MarkedTerm {
    /// The expression.
    pub term: Term,
    /// The copy.
    pub marked: Term,
    /// For each position from left to right, its letter in the copy and in the expression.
    pub letters: Vec<(Term, Term)>,
}

impl MarkedTerm {
    /// Marks `term`, which has only letters, constants, sums, products and stars.
    pub(super) fn of(p: &mut Prover<'_>, term: Term) -> Result<MarkedTerm, Failure> {
        if p.terms.size(term) > LARGEST {
            return Err(
                Stop::Size("a side has more than a million symbols, too many to reparse").into()
            );
        }
        let mut letters = Vec::new();
        let marked = mark(p, term, &mut letters, &mut Letter::supply())?;
        Ok(MarkedTerm { term, marked, letters })
    }
}

fn mark(
    p: &mut Prover<'_>,
    term: Term,
    letters: &mut Vec<(Term, Term)>,
    fresh: &mut dyn Iterator<Item = Letter>,
) -> Result<Term, Failure> {
    let Node::Letter(_) = p.terms[term] else {
        return p.map_operands(term, |p, operand| mark(p, operand, letters, fresh));
    };
    let letter = fresh.next().ok_or(Stop::Size("a side has too many positions to reparse"))?;
    let marked = p.make(Node::Letter(letter));
    letters.push((marked, term));
    Ok(marked)
}
