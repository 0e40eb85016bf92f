//! A random walk among small values, judged on their short words.
//!
//! A *flaw* is a hypothesis that fails, or the conclusion while it holds. Each move gives a new value to one variable of
//! a flaw, and is mostly taken back if it adds to the flaws. Values without a flaw go to the decider.

use rustc_hash::FxHashSet;

use super::short_words::{Cut, ShortWords, operand_places};
use super::solved::Solved;
use crate::budget::{Budget, Stop};
use crate::decide::laws::{self, Refutation, Refuter};
use crate::term::{Features, Node, Relation, Term, Terms};

/// How many values are enumerated by size.
const STOCK: usize = 256;

/// The walk for one form of an implication, over one alphabet.
pub struct Walk<'a> {
    law: &'a Refuter<'a>,
    words: &'a ShortWords,
    form: &'a Solved,
    /// The values to draw from, the smallest first.
    stock: Vec<(Term, Cut)>,
    /// Every subterm, with the places of its operands. The free variables come first.
    parts: Vec<(Node, [usize; 2])>,
    /// For each free variable, the places of the compound parts that have it.
    above: Vec<Vec<usize>>,
    /// For each claim: the places of its sides, and its free variables.
    claims: Vec<([usize; 2], Vec<usize>)>,
}

impl<'a> Walk<'a> {
    /// Prepares the walk.
    pub fn new(
        law: &'a Refuter<'a>,
        terms: &mut Terms,
        words: &'a ShortWords,
        form: &'a Solved,
    ) -> Result<Walk<'a>, Stop> {
        let sides = form.claims.iter().flat_map(|claim| claim.sides());
        let subterms = terms.subterms(&Vec::from_iter(form.free.iter().copied().chain(sides)));
        let nodes = subterms.iter().map(|&part| terms[part]);
        let parts: Vec<_> = nodes.zip(operand_places(terms, &subterms)).collect();
        let mut claims = Vec::new();
        for claim in &form.claims {
            law.budget.spend(parts.len())?;
            let place = |side| subterms.iter().position(|&part| part == side).unwrap_or_default();
            claims.push((claim.sides().map(place), Vec::new()));
        }
        let mut above = Vec::new();
        for variable in 0..form.free.len() {
            law.budget.spend(parts.len() + claims.len())?;
            let mut has = Vec::with_capacity(parts.len());
            for (place, (node, operands)) in parts.iter().enumerate() {
                let is_above = node.operands().zip(operands).any(|(_, &operand)| has[operand]);
                has.push(is_above || place == variable);
            }
            above.push((form.free.len()..parts.len()).filter(|&place| has[place]).collect());
            for (sides, variables) in &mut claims {
                variables.extend(sides.iter().any(|&side| has[side]).then_some(variable));
            }
        }
        let stock = stock(law, terms, words)?;
        Ok(Walk { law, words, form, stock, parts, above, claims })
    }

    /// Walks until it finds a refutation, or until the budget stops it.
    pub fn run(&self, terms: &mut Terms, seed: u64) -> Result<Option<Refutation>, Stop> {
        let (budget, free) = (self.law.budget, self.form.free.len());
        let mut random = fastrand::Rng::with_seed(seed);
        let (mut chosen, mut cuts) = (vec![Term::EMPTY; free], vec![0; self.parts.len()]);
        self.update(terms, &mut cuts, free..self.parts.len());
        let (mut flaws, mut tested) = (Vec::from_iter(self.flaws(&cuts)), FxHashSet::default());
        let mut next = cuts.clone();
        loop {
            if flaws.is_empty()
                && tested.insert(chosen.clone())
                && let Some(found) = self.form.test(self.law, terms, &chosen)?
            {
                return Ok(Some(found));
            }
            let variable = match random.choice(&flaws) {
                Some(&flaw) => random.choice(&self.claims[flaw].1).copied(),
                None => random.choice(0..free),
            };
            let Some(variable) = variable else { return Ok(None) };
            // Each doubling of the stock is drawn from about as often as the one before.
            let among = self.stock.len().min(2 << random.u32(..=STOCK.ilog2()));
            let (value, cut) = self.stock[random.usize(..among)];
            budget.spend(
                2 + self.above[variable].len() / 2 + (cuts.len() + self.claims.len()) / 16,
            )?;
            next.copy_from_slice(&cuts);
            next[variable] = cut;
            self.update(terms, &mut next, self.above[variable].iter().copied());
            if self.flaws(&next).count() <= flaws.len().max(1) || random.u8(..16) == 0 {
                std::mem::swap(&mut cuts, &mut next);
                chosen[variable] = value;
                flaws.clear();
                flaws.extend(self.flaws(&cuts));
            }
        }
    }

    fn update(&self, terms: &Terms, cuts: &mut [Cut], places: impl Iterator<Item = usize>) {
        for place in places {
            let (node, [x, y]) = self.parts[place];
            cuts[place] = self.words.apply(terms, self.law.budget, node, [cuts[x], cuts[y]]);
        }
    }

    /// The numbers of the claims that are flaws.
    fn flaws(&self, cuts: &[Cut]) -> impl Iterator<Item = usize> {
        (0..self.claims.len()).filter(move |&number| {
            let [left, right] = self.claims[number].0.map(|side| cuts[side]);
            let is_equation = self.form.claims[number].relation == Relation::Equal;
            let holds = if is_equation { left == right } else { left & !right == 0 };
            holds == (number + 1 == self.claims.len())
        })
    }
}

/// Small events that differ in their short words: the atoms, the parts of the implication that have no variable, and
/// then all that sum, product and star make of the atoms, by size.
fn stock(
    law: &Refuter<'_>,
    terms: &mut Terms,
    words: &ShortWords,
) -> Result<Vec<(Term, Cut)>, Stop> {
    let budget: &Budget = law.budget;
    let letters = Vec::from_iter(words.letters.iter().map(|&letter| terms.word(&[letter])));
    let mut given = [&[Term::EMPTY, Term::EPSILON], &letters[..]].concat();
    given.extend(letters.first().map(|&letter| terms.make(Node::Star(letter))));
    let any = terms.sum(letters.iter().copied());
    given.push(terms.make(Node::Star(any)));
    given.extend(laws::sides(law.hypotheses, law.claim));
    let mut given = terms.subterms(&given);
    given.retain(|&part| !terms.has(part, Features::VARIABLE));
    let cuts = words.of_all(terms, budget, &given)?;
    let given: Vec<(Term, Cut)> = given.into_iter().zip(cuts).collect();

    let mut by_size = vec![Vec::new(), given[1..2 + letters.len()].to_vec()];
    let mut seen = FxHashSet::from_iter(by_size[1].iter().map(|atom| atom.1));
    for size in 2..=8 {
        let stars = by_size[size - 1].iter().map(|&(x, cut)| (Node::Star(x), [cut, 0]));
        let pairs = (1..size - 1).flat_map(|left| {
            let rights = &by_size[size - 1 - left];
            by_size[left].iter().flat_map(move |x| rights.iter().map(move |y| (x, y)))
        });
        let compounds = pairs.flat_map(|(x, y)| {
            [Node::Sum(x.0, y.0), Node::Product(x.0, y.0)].map(|node| (node, [x.1, y.1]))
        });
        let mut new = Vec::new();
        for (node, operands) in stars.chain(compounds) {
            if seen.len() >= STOCK {
                break;
            }
            budget.spend(2)?;
            let cut = words.apply(terms, budget, node, operands);
            new.extend(seen.insert(cut).then(|| (terms.make(node), cut)));
        }
        by_size.push(new);
    }
    let mut seen = FxHashSet::default();
    let all = given.into_iter().chain(by_size.into_iter().flatten());
    Ok(all.filter(|value| seen.insert(value.1)).collect())
}
