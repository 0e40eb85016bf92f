//! Confirms a true claim, by reducing it to inclusions between automata.

use std::rc::Rc;

use super::inclusion;
use crate::automaton::construct::{FINAL, NfaBuilder, boolean, reduce};
use crate::budget::{Budget, Stop};
use crate::term::{Alphabet, Claim, Features, Node, Relation, Term, Terms};

/// The steps for building, and again for comparing, the automata in which costly subterms are read as new letters.
const PATIENCE: u64 = 3_000_000;
/// How many times one inclusion may be split in two.
const SPLITS: u32 = 3;

/// Whether a claim without variables is true. `!=` is read as `=`.
pub fn holds(
    terms: &Terms,
    budget: &Budget,
    claim: Claim,
    alphabet: &Alphabet,
) -> Result<bool, Stop> {
    if claim.left == claim.right {
        return Ok(true);
    }
    budget.doing("confirming the verdict by automata");
    let (sides, mut goals) = (claim.sides(), Vec::new());
    // Each inclusion that is claimed, as the places in `sides` of its smaller and its larger side.
    let inclusions: &[[usize; 2]] = match claim.relation {
        Relation::Subset => &[[0, 1]],
        Relation::Superset => &[[1, 0]],
        Relation::Equal | Relation::Unequal => &[[0, 1], [1, 0]],
    };
    for &[small, large] in inclusions {
        let pending = vec![(sides[small], true), (sides[large], false)];
        Emptiness { pending, ..Emptiness::default() }.add(terms, budget, &mut goals)?;
    }
    let builder = || NfaBuilder::new(terms, budget, alphabet);
    if claim.has(terms, Features::BOOLEAN | Features::QUOTIENT | Features::SHORTHAND) {
        // If both sides contain the same costly part, the claim often holds with a new letter in its place.
        let mut closed = builder().with_opaque_parts();
        let mut graph = |side| closed.graph(side, FINAL, false);
        let cells = budget.attempt(PATIENCE, || Ok([graph(claim.left)?, graph(claim.right)?]))?;
        if let Some(cells) = cells.filter(|_| closed.symbols() > alphabet.len()) {
            let roots = Vec::from_iter(inclusions.as_flattened().iter().map(|&side| cells[side]));
            if budget.attempt(PATIENCE, || included(&closed, &roots))? == Some(true) {
                return Ok(true);
            }
        }
    }
    let (mut builder, mut roots, mut built) = (builder(), Vec::new(), Vec::new());
    let mut whole = |builder: &mut NfaBuilder<'_>, term: Term| {
        if let Some(&(_, cell)) = built.iter().take(4).find(|&&(known, _)| known == term) {
            return Ok(cell);
        }
        builder.graph(term, FINAL, false).inspect(|&cell| built.push((term, cell)))
    };
    for goal in &goals {
        let inner = match goal.inside[..] {
            [] => builder.everything(),
            [only] => whole(&mut builder, only)?,
            [first, ref rest @ ..] => {
                let mut meet = builder.conjunct(first, false)?;
                for &term in rest {
                    let next = builder.conjunct(term, false)?;
                    meet = Rc::new(boolean::product(budget, &meet, &next)?);
                }
                builder.embed(&meet, FINAL)?
            }
        };
        let outer = goal.outside.iter().map(|&term| whole(&mut builder, term));
        let outer = outer.collect::<Result<Vec<_>, _>>()?;
        roots.extend([inner, builder.any_of(outer)]);
    }
    included(&builder, &roots)
}

/// Takes `roots` in pairs, and tells whether in each the words of the first cell are included in those of the second.
fn included(builder: &NfaBuilder<'_>, roots: &[u32]) -> Result<bool, Stop> {
    let (nfa, mut roots) = builder.positions(roots)?;
    let nfa = reduce::merge_unless_huge(builder.budget, nfa, &mut roots)?;
    inclusion::included(builder.budget, nfa, roots)
}

/// The claim that no word is in all of `inside` and in none of `outside`.
#[derive(Clone, Default)]
struct Emptiness {
    inside: Vec<Term>,
    outside: Vec<Term>,
    /// The terms still to be added, each marked as inside or not.
    pending: Vec<(Term, bool)>,
    splits: u32,
}

impl Emptiness {
    /// Extends this goal by the pending terms, and adds the result to `goals`. Boolean operators at the top are taken
    /// apart, so that they need no automata of their own; that may split the goal.
    fn add(mut self, terms: &Terms, budget: &Budget, goals: &mut Vec<Self>) -> Result<(), Stop> {
        while let Some((term, inside)) = self.pending.pop() {
            budget.tick()?;
            let (parts, all) = match terms[term] {
                Node::Complement(x) => {
                    self.pending.push((x, !inside));
                    continue;
                }
                Node::Meet(x, y) => ([(y, inside), (x, inside)], inside),
                Node::Difference(x, y) => ([(y, !inside), (x, inside)], inside),
                Node::Sum(x, y) if terms.has(term, Features::BOOLEAN) => {
                    ([(y, inside), (x, inside)], !inside)
                }
                _ => {
                    self.side(inside).push(term);
                    continue;
                }
            };
            if all {
                self.pending.extend(parts);
            } else if self.splits == SPLITS {
                self.side(inside).push(term);
            } else {
                return parts.into_iter().try_for_each(|part| {
                    let pending = [&self.pending[..], &[part]].concat();
                    Self { pending, splits: self.splits + 1, ..self.clone() }
                        .add(terms, budget, goals)
                });
            }
        }
        if !self.inside.iter().take(64).any(|term| self.outside.contains(term)) {
            goals.push(self);
        }
        Ok(())
    }

    fn side(&mut self, inside: bool) -> &mut Vec<Term> {
        if inside { &mut self.inside } else { &mut self.outside }
    }
}
