//! Tests that need the kernel and the tactics themselves, not the commands.

mod boolean;
mod kleene_algebra;
mod provers;
mod soundness;

use fastrand::Rng;

use crate::budget::Budget;
use crate::kernel::{Equation, System, Theorem};
use crate::proof::Prover;
use crate::syntax::{self, Notation, Piece, Scope};
use crate::term::{Claim, Node, Term, Terms};

/// Runs `test` with a fresh prover for `system`.
fn with_prover<T>(system: System, test: impl FnOnce(&mut Prover<'_>) -> T) -> T {
    test(&mut Prover::new(&mut Terms::default(), &Budget::default(), system))
}

fn term(p: &mut Prover<'_>, text: &str) -> Term {
    let formula = syntax::parse_formula(Piece::new(text), Notation::default()).unwrap();
    formula.lower(p.terms, Scope::default()).unwrap()[0]
}

fn equation(p: &mut Prover<'_>, text: &str) -> Equation {
    let formula = syntax::parse_formula(Piece::new(text), Notation::default()).unwrap();
    let claim = formula.claim(p.terms, Scope::default(), 0..0).unwrap();
    Equation::of(p.terms, claim).unwrap()
}

fn shown(p: &Prover<'_>, equation: Equation) -> String {
    syntax::print_claim(p.terms, Claim::equal(equation.left, equation.right))
}

/// A random term of about `size` operators over `leaves`, with `&`, `-` and `~` if `boolean`.
fn random_term(
    p: &mut Prover<'_>,
    rng: &mut Rng,
    size: usize,
    leaves: &[Term],
    boolean: bool,
) -> Term {
    if size == 0 {
        return leaves[rng.usize(..leaves.len())];
    }
    let (choice, left) = (rng.usize(..if boolean { 15 } else { 11 }), rng.usize(..size));
    let binary = matches!(choice, 0..6 | 11 | 12);
    let x = random_term(p, rng, if binary { left } else { size - 1 }, leaves, boolean);
    let y = if binary { random_term(p, rng, size - 1 - left, leaves, boolean) } else { x };
    p.make(match choice {
        0..3 => Node::Sum(x, y),
        3..6 => Node::Product(x, y),
        6..9 => Node::Star(x),
        9 => Node::Power(x, rng.u32(..3)),
        10 if rng.bool() => Node::Plus(x),
        10 => Node::Optional(x),
        11 => Node::Meet(x, y),
        12 => Node::Difference(x, y),
        _ => Node::Complement(x),
    })
}

impl Theorem {
    /// Whether this is `goal`, with no hypothesis but those `allowed`.
    fn states(&self, goal: Equation, allowed: &[Equation]) -> bool {
        self.equation() == goal && self.hypotheses().iter().all(|h| allowed.contains(h))
    }
}
