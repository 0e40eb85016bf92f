//! The rules for star: rule R for one equation and for a system (Havel 1969, 7.3), and Kozen's induction (1994).
//!
//! Each takes the side on which the coefficient stands: `Left` for `AX`, `Right` for `XA`.

use rustc_hash::FxHashSet;

use super::equation::Refusal;
use super::theorem::{Rule, Theorem};
use crate::term::{Node, Side, Term, Terms};

impl Theorem {
    /// Rule R: from `X = AX + B`, `X = A*B`; from `X = XA + B`, `X = BA*`.
    ///
    /// `A` must lack ε whatever its variables stand for, or else `lacks` must prove `A & ε = ∅`.
    pub fn arden(
        self,
        terms: &mut Terms,
        side: Side,
        lacks: Option<Theorem>,
    ) -> Result<Theorem, Refusal> {
        let shape = Refusal::Shape("rule R needs X = AX + B or X = XA + B");
        let (product, b) = terms.as_sum(self.right()).ok_or(shape)?;
        let (a, x) = terms.unscaled(side, product).filter(|p| p.1 == self.left()).ok_or(shape)?;
        let lacks_epsilon = match &lacks {
            None => terms.nullable(a) == Some(false),
            Some(proof) => {
                terms[proof.left()] == Node::Meet(a, Term::EPSILON) && proof.right() == Term::EMPTY
            }
        };
        if !lacks_epsilon {
            return Err(Refusal::Coefficient(a));
        }
        let star = terms.make(Node::Star(a));
        let premises = std::iter::once(self).chain(lacks).collect();
        Ok(Theorem::infer(x, terms.scaled(side, star, b), Rule::Arden(side, premises)))
    }

    /// Rule R for a system: two solutions of one linear system, whose coefficients lack ε, are equal.
    ///
    /// Row `i` holds `xᵢ = …` and `yᵢ = …`. Their right sides must be the same sum, except that the first may have
    /// `A xⱼ` where the second has `A yⱼ`. The conclusion is `x₀ = y₀`.
    pub fn system(terms: &Terms, side: Side, rows: Vec<[Theorem; 2]>) -> Result<Theorem, Refusal> {
        let shape = Refusal::Shape("rule R needs both sides to satisfy the same linear equations");
        let unknowns: FxHashSet<_> = rows.iter().map(|[x, y]| (x.left(), y.left())).collect();
        let mut pending: Vec<_> = rows.iter().map(|[x, y]| (x.right(), y.right())).collect();
        let mut seen = FxHashSet::default();
        while let Some((u, v)) = pending.pop() {
            if u == v || !seen.insert((u, v)) {
                continue;
            }
            if let (Some(u), Some(v)) = (terms.as_sum(u), terms.as_sum(v)) {
                pending.extend([(u.0, v.0), (u.1, v.1)]);
                continue;
            }
            let ((a, x), (b, y)) =
                terms.unscaled(side, u).zip(terms.unscaled(side, v)).ok_or(shape)?;
            if a != b || !unknowns.contains(&(x, y)) {
                return Err(shape);
            }
            if terms.nullable(a) != Some(false) {
                return Err(Refusal::Coefficient(a));
            }
        }
        let (x, y) = rows.first().map(|[x, y]| (x.left(), y.left())).ok_or(shape)?;
        Ok(Theorem::infer(x, y, Rule::System(side, rows.into_flattened().into())))
    }

    /// Kozen's induction: from `B + AX <= X`, `A*B <= X`; from `B + XA <= X`, `BA* <= X`.
    pub fn induction(self, terms: &mut Terms, side: Side) -> Result<Theorem, Refusal> {
        let shape = Refusal::Shape("induction needs B + AX <= X or B + XA <= X");
        let (smaller, x) = self.equation.as_inclusion(terms).ok_or(shape)?;
        let (b, product) = terms.as_sum(smaller).ok_or(shape)?;
        let (a, _) = terms.unscaled(side, product).filter(|p| p.1 == x).ok_or(shape)?;
        let star = terms.make(Node::Star(a));
        let least = terms.scaled(side, star, b);
        Ok(Theorem::infer(terms.make(Node::Sum(least, x)), x, Rule::Induction(side, self)))
    }
}
