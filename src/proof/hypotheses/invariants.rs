//! Guessing the invariant for an induction.
//!
//! In a goal `u A* B v <= f`, the part `A*B` may be replaced by any `X` with `B + AX <= X`. The first guesses are what
//! `f` has left after `u`. The later ones are products of parts of `f` and of the hypotheses, and of their stars. A guess
//! is kept only if, in every model, it includes `A*B` and leaves the goal true.

use std::collections::hash_map::Entry;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::moves::{Fact, Induction, Move, Rule};
use super::oracle::{Oracle, Values};
use crate::budget::Stop;
use crate::proof::rewriting::{Form, Shape};
use crate::term::Side;

/// The most parts that products of two, and of three, are built from.
const PARTS: [usize; 2] = [48, 20];
/// The most guesses kept for one star and base, the smallest first.
const GUESSES: usize = 24;

/// Products that include a term in every model, the smallest first.
pub struct UpperBounds {
    parts: Vec<Form>,
    values: Vec<Values>,
    /// Each as three places in `parts`.
    products: Vec<[usize; 3]>,
}

/// The upper bounds found so far, by the term, the larger side of the goal and the number of parts.
pub type Guesses = FxHashMap<(Form, Form, usize), UpperBounds>;

/// A star and the factors next to it, which an invariant may replace.
struct Site {
    side: Side,
    star: Form,
    base: Form,
    /// What stands before and after them.
    around: [Form; 2],
}

impl Oracle<'_> {
    /// The inductions whose invariant is what `target` has left after the factors on one side of a star.
    pub fn residual_inductions(&mut self, monomial: Form, target: Form) -> Result<Vec<Move>, Stop> {
        let mut moves = Vec::new();
        for site in self.sites(monomial)? {
            let [before, after] = site.around;
            let (outer, beyond) =
                if site.side == Side::Left { (before, after) } else { (after, before) };
            if beyond != Form::EPSILON {
                continue;
            }
            let (mut certain, mut likely) = (Vec::new(), Vec::new());
            for rest in self.remainders(target, site.side)? {
                let whole = self.scaled(site.side, outer, rest)?;
                certain.extend(self.is_identity(whole, target)?.then_some(rest));
                likely.extend(self.is_plausible(whole, target)?.then_some(rest));
            }
            let mut guesses =
                vec![self.lean_sum(&certain, target)?, self.lean_sum(&likely, target)?];
            guesses.dedup();
            for invariant in guesses {
                moves.push(self.induction_at(&site, invariant)?);
            }
        }
        Ok(moves)
    }

    /// The inductions whose invariant is a product of up to two parts, or of three, as `length` says.
    pub fn guessed_inductions(
        &mut self,
        facts: &[Fact],
        known: &mut Guesses,
        [monomial, target]: [Form; 2],
        length: usize,
    ) -> Result<Vec<Move>, Stop> {
        let mut moves = Vec::new();
        for site in self.sites(monomial)? {
            let least = self.scaled(site.side, site.star, site.base)?;
            let bounds = match known.entry((least, target, length)) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(slot) => {
                    let mut roots = vec![site.star, site.base, target];
                    roots.extend(facts.iter().flat_map(|fact| [fact.larger, fact.smaller]));
                    let parts = self.parts_of(&roots, length)?;
                    slot.insert(self.upper_bounds(least, parts, length)?)
                }
            };
            for invariant in self.fitting(&site, target, bounds)? {
                moves.push(self.induction_at(&site, invariant)?);
            }
        }
        Ok(moves)
    }

    /// Each star of `monomial`, with none, one, two or all of the factors on one side of it as the base.
    fn sites(&mut self, monomial: Form) -> Result<Vec<Site>, Stop> {
        let (factors, mut sites) = (self.forms.members(Shape::Product, monomial), Vec::new());
        for (at, &star) in factors.iter().enumerate() {
            if self.forms.shape(star) != Shape::Star {
                continue;
            }
            for (side, room) in [(Side::Left, factors.len() - at - 1), (Side::Right, at)] {
                for count in (0..=room).filter(|&count| count <= 2 || count == room) {
                    let (base, whole): (Range<usize>, Range<usize>) = match side {
                        Side::Left => (at + 1..at + 1 + count, at..at + 1 + count),
                        Side::Right => (at - count..at, at - count..at + 1),
                    };
                    let [base, before, after] = [base, 0..whole.start, whole.end..factors.len()]
                        .map(|run| self.product(&[&factors[run]]));
                    sites.push(Site { side, star, base: base?, around: [before?, after?] });
                }
            }
        }
        Ok(sites)
    }

    fn induction_at(&mut self, site: &Site, invariant: Form) -> Result<Move, Stop> {
        let (&Site { side, star, base, around: [before, after] }, hole) = (site, self.hole()?);
        let rule = Rule::Induction(Induction { side, star, base, invariant });
        Ok(Move::Apply(rule, self.product(&[&[before, hole, after]])?))
    }

    /// `form` itself, and what is left of it after each letter from `side`: its partial derivatives (Antimirov 1996).
    fn remainders(&mut self, form: Form, side: Side) -> Result<Vec<Form>, Stop> {
        let (budget, mut parts, mut all) =
            (self.forms.budget, self.forms.parts(form).to_vec(), vec![form]);
        let shape = self.forms.shape(form);
        if shape == Shape::Product && side == Side::Right {
            parts.reverse();
        }
        let mut later = if shape == Shape::Star { form } else { Form::EPSILON };
        all.push(later);
        for &part in parts.iter().rev() {
            for rest in budget.deep(|| self.remainders(part, side))? {
                all.push(self.scaled(side, rest, later)?);
            }
            if shape == Shape::Product {
                later = self.scaled(side, part, later)?;
            }
        }
        all.sort_unstable();
        all.dedup();
        Ok(all)
    }

    /// The sum of `summands`, without those that the others include. If that is `target`, it is written as `target` is.
    fn lean_sum(&mut self, summands: &[Form], target: Form) -> Result<Form, Stop> {
        let whole = self.forms.make(Shape::Sum, summands)?;
        if self.is_identity(whole, target)? && self.is_identity(target, whole)? {
            return Ok(target);
        }
        let mut summands = self.forms.members(Shape::Sum, whole).to_vec();
        summands.sort_by_key(|&summand| self.forms.size(summand));
        for at in (0..summands.len()).rev() {
            let summand = summands.remove(at);
            let others = self.forms.make(Shape::Sum, &summands)?;
            if !self.is_identity(summand, others)? {
                summands.insert(at, summand);
            }
        }
        self.forms.make(Shape::Sum, &summands)
    }

    /// `ε`, and the parts of `roots` and their stars, to make products of `length` from. For long products only
    /// letters and stars are taken.
    fn parts_of(&mut self, roots: &[Form], length: usize) -> Result<Vec<Form>, Stop> {
        let (own, mut parts) = (self.forms.subforms(roots)?, vec![Form::EPSILON]);
        for &part in &own {
            match self.forms.shape(part) {
                _ if part == Form::EMPTY || part == Form::EPSILON => {}
                Shape::Star => parts.push(part),
                Shape::Sum | Shape::Product if length > 2 => {}
                _ => parts.extend([part, self.forms.make(Shape::Star, &[part])?]),
            }
        }
        // What is written in the claim or the hypotheses comes before the stars that are made up.
        parts.sort_by_key(|part| {
            (*part != Form::EPSILON && !own.contains(part), self.forms.size(*part), *part)
        });
        parts.dedup();
        parts.truncate(if length > 2 { PARTS[1] } else { PARTS[0] });
        Ok(parts)
    }

    /// The products of `length` of `parts` that include `least` in every model.
    fn upper_bounds(
        &mut self,
        least: Form,
        parts: Vec<Form>,
        length: usize,
    ) -> Result<UpperBounds, Stop> {
        let values = parts.iter().map(|&part| self.values(part)).collect::<Result<Vec<_>, _>>()?;
        let (least, mut products) = (self.values(least)?, Vec::new());
        for number in 0..parts.len().pow(length as u32) {
            let chosen: [usize; 3] =
                std::array::from_fn(|at| number / parts.len().pow(at as u32) % parts.len());
            // `ε` is the first part. It only pads a shorter product, at the end.
            if chosen.windows(2).any(|pair| pair[0] == 0 && pair[1] != 0)
                || length > 2 && chosen[2] == 0
            {
                continue;
            }
            let [x, y, z] = chosen.map(|part| &values[part]);
            if self.in_every_model(length, |at, _| least[at].is_within(x[at] * y[at] * z[at]))? {
                products.push(chosen);
            }
        }
        products.sort_by_key(|chosen| {
            chosen
                .map(|part| if part == 0 { 0 } else { self.forms.size(parts[part]) })
                .iter()
                .sum::<u32>()
        });
        Ok(UpperBounds { parts, values, products })
    }

    /// The smallest of `bounds` that leave the goal true in every model when they stand at `site`.
    fn fitting(
        &mut self,
        site: &Site,
        target: Form,
        bounds: &UpperBounds,
    ) -> Result<Vec<Form>, Stop> {
        let (before, after) = (self.values(site.around[0])?, self.values(site.around[1])?);
        let least = self.scaled(site.side, site.star, site.base)?;
        let (target, mut found) = (self.values(target)?, Vec::new());
        for chosen in &bounds.products {
            let [x, y, z] = chosen.map(|part| &bounds.values[part]);
            if self.in_every_model(4, |at, _| {
                (before[at] * x[at] * y[at] * z[at] * after[at]).is_within(target[at])
            })? {
                let guess = self.product(&[&chosen.map(|part| bounds.parts[part])])?;
                // A guess that includes what it replaces by an identity gains nothing.
                if !found.contains(&guess) && !self.is_identity(least, guess)? {
                    found.push(guess);
                }
                if found.len() == GUESSES {
                    break;
                }
            }
        }
        Ok(found)
    }
}
