//! The decision procedure for claims without variables (Havel 1969, 8.1).
//!
//! It first searches with partial derivatives computed on demand, which settles most claims after a few of them. If the
//! search grows faster than the number of derivatives, it builds their whole automaton and hands that to a [`Race`].

use super::least;
use super::race::Race;
use super::search::{Explored, Inclusion, PairSearch, SymbolWitness};
use super::sets::Sets;
use super::store::{EMPTY, Expr, Exprs, Op};
use crate::budget::{Budget, Stop};
use crate::term::{Alphabet, Claim, Letter, LetterSet, Relation, Side, Term, Terms, Word};

/// A word that one side of a claim has and the other lacks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    /// The word.
    pub word: Word,
    /// The side that has it.
    pub side: Side,
}

/// The least counterexample to a claim without variables, over `letters`. `!=` is read as `=`.
pub fn compare(
    terms: &Terms,
    budget: &Budget,
    claim: Claim,
    letters: &LetterSet,
) -> Result<Option<Witness>, Stop> {
    let alphabet = Alphabet::of(terms, &claim.sides(), letters);
    Comparison::new(terms, budget, claim.sides(), &alphabet)?.refute(claim.relation)
}

/// Whether a term without variables holds `word`: whether its derivative by the word holds ε.
pub fn holds_word(
    terms: &Terms,
    budget: &Budget,
    term: Term,
    alphabet: &Alphabet,
    word: &[Letter],
) -> Result<bool, Stop> {
    let (mut exprs, mut sets) = (Exprs::new(budget, alphabet.len()), Sets::new(alphabet.len()));
    let [expr] = exprs.convert(terms, alphabet, [term])?;
    let mut set = sets.single(budget, &exprs, expr);
    for &letter in word {
        let Some(symbol) = alphabet.symbol(letter) else { return Ok(false) };
        budget.tick()?;
        set = sets.step(budget, &mut exprs, set, symbol as u32)?;
    }
    Ok(sets.has_final(set))
}

/// How many goals one inclusion may be split into.
const MOST_GOALS: usize = 8;

/// If a counterexample has more letters than this that could be smaller, a race is tried first to find the least one.
const MANY_LETTERS: usize = 24;

/// Two events, ready to be compared.
pub struct Comparison<'a> {
    exprs: Exprs<'a>,
    alphabet: &'a Alphabet,
    sides: [Expr; 2],
    /// The inclusions that the latest call has split its relation into.
    goals: Vec<Inclusion>,
    /// The last search, if it found a word without a race. The next one reuses its sets.
    last: Option<PairSearch<'a>>,
}

impl<'a> Comparison<'a> {
    /// Takes two terms without variables.
    pub fn new(
        terms: &Terms,
        budget: &'a Budget,
        sides: [Term; 2],
        alphabet: &'a Alphabet,
    ) -> Result<Comparison<'a>, Stop> {
        budget.doing("taking derivatives");
        let mut exprs = Exprs::new(budget, alphabet.len());
        let sides = exprs.convert(terms, alphabet, sides)?;
        Ok(Comparison { exprs, alphabet, sides, goals: Vec::with_capacity(MOST_GOALS), last: None })
    }

    /// The least word against this relation between the sides. `!=` is read as `=`.
    pub fn refute(&mut self, relation: Relation) -> Result<Option<Witness>, Stop> {
        let [left, right] = self.sides;
        if left == right {
            return Ok(None);
        }
        self.goals.clear();
        let forwards = Inclusion { inner: left, outer: right, side: Side::Left };
        let backwards = Inclusion { inner: right, outer: left, side: Side::Right };
        for (unasked, goal) in [(Relation::Superset, forwards), (Relation::Subset, backwards)] {
            if relation != unasked {
                self.add_goals(goal, MOST_GOALS)?;
            }
        }
        let Some((symbols, side)) = self.search()? else { return Ok(None) };
        let word = symbols.into_iter().map(|x| self.alphabet.letter(x as usize)).collect();
        Ok(Some(Witness { word, side }))
    }

    /// Adds up to `room` goals that together are refuted by the same words as `goal`.
    ///
    /// A complement at the top crosses to the other side, where it needs no subset construction of its own.
    fn add_goals(&mut self, goal: Inclusion, room: usize) -> Result<(), Stop> {
        let exprs = &mut self.exprs;
        let is_complement = |&expr: &Expr| matches!(exprs.op(expr), Op::Complement(_));
        let split = |all: &[Expr]| all.iter().copied().partition::<Vec<_>, _>(is_complement);
        let fits = |list: u32| exprs.lists[list].len() <= room;
        let conjuncts = match exprs.op(goal.inner) {
            Op::Meet(list) => &exprs.lists[list],
            _ => &[goal.inner][..],
        };
        let disjuncts = match exprs.op(goal.outer) {
            Op::Sum(list) => &exprs.lists[list],
            _ => &[goal.outer][..],
        };
        let parts: Vec<Inclusion> = match (exprs.op(goal.inner), exprs.op(goal.outer)) {
            _ if conjuncts.iter().chain(disjuncts).any(is_complement) => {
                let (leaving, mut inner) = split(conjuncts);
                let (entering, mut outer) = split(disjuncts);
                inner.extend(entering.into_iter().map(|expr| exprs.complement(expr)));
                outer.extend(leaving.into_iter().map(|expr| exprs.complement(expr)));
                let (inner, outer) = (exprs.meet_of(&inner), exprs.sum_of(&outer));
                vec![Inclusion { inner, outer, ..goal }]
            }
            (_, Op::Meet(list)) if fits(list) => {
                exprs.lists[list].iter().map(|&outer| Inclusion { outer, ..goal }).collect()
            }
            (Op::Sum(list), _) if fits(list) && exprs.lists[list].iter().any(is_complement) => {
                exprs.lists[list].iter().map(|&inner| Inclusion { inner, ..goal }).collect()
            }
            _ => {
                self.goals.extend((goal.inner != EMPTY).then_some(goal));
                return Ok(());
            }
        };
        let (budget, room) = (exprs.budget, room / parts.len());
        parts.iter().try_for_each(|&part| budget.deep(|| self.add_goals(part, room)))
    }

    fn search(&mut self) -> Result<Option<SymbolWitness>, Stop> {
        let (budget, symbols) = (self.exprs.budget, self.alphabet.len());
        let (start, known) = (budget.steps(), self.exprs.entries.len());
        let new = || PairSearch::new(budget, Sets::new(symbols), known, Some(self.exprs.all));
        let mut search = self.last.take().unwrap_or_else(new);
        search.aim(&self.exprs, &self.goals);
        let mut slack = 512;
        loop {
            let has_outgrown = |search: &PairSearch<'_>, known| search.pairs > slack + 4 * known;
            match search.run(&mut self.exprs, has_outgrown)? {
                Explored::Nothing => return Ok(None),
                Explored::Word(word) => {
                    // The word is shortest, but perhaps not least. `least::forwards` needs a search for each letter
                    // that could be smaller. If those are many, try a race, whose backward search settles them at once.
                    let improvable = word.0.iter().filter(|&&symbol| symbol != 0);
                    let effort = 1_000_000 + 64 * (budget.steps() - start);
                    if !search.is_orderly
                        && improvable.count() > MANY_LETTERS
                        && let Some(answer) = self.race_for(effort)?
                    {
                        return Ok(answer);
                    }
                    let least = least::forwards(&mut search, &mut self.exprs, word)?;
                    self.last = Some(search);
                    return Ok(Some(least));
                }
                Explored::NotYet => slack = 4 * search.pairs,
            }
            let spent = budget.steps() - start;
            // A narrow search is already linear. A race may still be quicker, so it gets a quarter of the steps so far.
            if search.is_narrow() {
                if let Some(answer) = self.race_for(spent / 4)? {
                    return Ok(answer);
                }
            } else if let Some(race) =
                budget.attempt(32 * spent, || Race::new(&mut self.exprs, &self.goals))?
            {
                drop(search);
                return race.run(budget, symbols);
            }
        }
    }

    /// The answer of a race, if it takes at most `steps`.
    fn race_for(&mut self, steps: u64) -> Result<Option<Option<SymbolWitness>>, Stop> {
        let (budget, symbols) = (self.exprs.budget, self.alphabet.len());
        budget.attempt(steps, || Race::new(&mut self.exprs, &self.goals)?.run(budget, symbols))
    }
}
