//! The decision procedure for claims without variables (Havel 1969, 8.1).
//!
//! It first searches among partial derivatives as they are met, which settles most claims after a few of them. If the
//! search grows faster than the derivatives do, it takes them all and hands them to a [`race`].

use super::search::{Inclusion, PairSearch, Searched, SymbolWitness};
use super::sets::Sets;
use super::store::{EMPTY, Expr, Exprs, Op};
use super::{least, race};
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

/// With more letters than this to improve, the least word is first sought by a race.
const MANY_LETTERS: usize = 24;

/// Two events, ready to be compared.
pub struct Comparison<'a> {
    exprs: Exprs<'a>,
    alphabet: &'a Alphabet,
    sides: [Expr; 2],
    /// The last search, if it ended among the derivatives: the next one meets many of the same sets.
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
        Ok(Comparison { exprs, alphabet, sides, last: None })
    }

    /// The least word against this relation between the sides. `!=` is read as `=`.
    pub fn refute(&mut self, relation: Relation) -> Result<Option<Witness>, Stop> {
        let ([left, right], mut goals) = (self.sides, Vec::with_capacity(MOST_GOALS));
        if left == right {
            return Ok(None);
        }
        if relation != Relation::Superset {
            self.add_goals(
                Inclusion { inner: left, outer: right, side: Side::Left },
                MOST_GOALS,
                &mut goals,
            )?;
        }
        if relation != Relation::Subset {
            self.add_goals(
                Inclusion { inner: right, outer: left, side: Side::Right },
                MOST_GOALS,
                &mut goals,
            )?;
        }
        let alphabet = self.alphabet;
        let letter = |symbol: u32| alphabet.letter(symbol as usize);
        Ok(self.search(&goals)?.map(|(symbols, side)| Witness {
            word: symbols.into_iter().map(letter).collect(),
            side,
        }))
    }

    /// Adds up to `room` goals that together are refuted by the same words as `goal`.
    ///
    /// A complement at the top crosses to the other side, where it needs no subset construction of its own.
    fn add_goals(
        &mut self,
        goal: Inclusion,
        room: usize,
        goals: &mut Vec<Inclusion>,
    ) -> Result<(), Stop> {
        let exprs = &mut self.exprs;
        let is_complement = |&expr: &Expr| matches!(exprs.op(expr), Op::Complement(_));
        let conjuncts = if let Op::Meet(list) = exprs.op(goal.inner) {
            &exprs.lists[list]
        } else {
            std::slice::from_ref(&goal.inner)
        };
        let disjuncts = if let Op::Sum(list) = exprs.op(goal.outer) {
            &exprs.lists[list]
        } else {
            std::slice::from_ref(&goal.outer)
        };
        let parts: Vec<Inclusion> = match (exprs.op(goal.inner), exprs.op(goal.outer)) {
            _ if conjuncts.iter().chain(disjuncts).any(is_complement) => {
                let (leaving, mut inner): (Vec<_>, Vec<_>) =
                    conjuncts.iter().copied().partition(is_complement);
                let (entering, mut outer): (Vec<_>, Vec<_>) =
                    disjuncts.iter().copied().partition(is_complement);
                inner.extend(entering.into_iter().map(|expr| exprs.complement(expr)));
                outer.extend(leaving.into_iter().map(|expr| exprs.complement(expr)));
                vec![Inclusion {
                    inner: exprs.meet_of(&inner),
                    outer: exprs.sum_of(&outer),
                    ..goal
                }]
            }
            (_, Op::Meet(list)) if exprs.lists[list].len() <= room => {
                exprs.lists[list].iter().map(|&outer| Inclusion { outer, ..goal }).collect()
            }
            (Op::Sum(list), _)
                if exprs.lists[list].len() <= room
                    && exprs.lists[list].iter().any(is_complement) =>
            {
                exprs.lists[list].iter().map(|&inner| Inclusion { inner, ..goal }).collect()
            }
            _ => {
                goals.extend((goal.inner != EMPTY).then_some(goal));
                return Ok(());
            }
        };
        let budget = exprs.budget;
        parts
            .iter()
            .try_for_each(|&part| budget.deep(|| self.add_goals(part, room / parts.len(), goals)))
    }

    fn search(&mut self, goals: &[Inclusion]) -> Result<Option<SymbolWitness>, Stop> {
        let (budget, symbols, start) =
            (self.exprs.budget, self.alphabet.len(), self.exprs.budget.steps());
        let mut search = self.last.take().unwrap_or_else(|| {
            PairSearch::new(budget, &self.exprs, Sets::new(symbols), Some(self.exprs.all), &[])
        });
        search.aim(&self.exprs, goals);
        let mut slack = 512;
        loop {
            match search.run(&mut self.exprs, |search, known| search.pairs() > slack + 4 * known)? {
                Searched::Nothing => return Ok(None),
                Searched::Word(word) => {
                    // Each letter that may be too large costs a search from the front. From the back, one does for all.
                    if !search.is_orderly
                        && word.0.iter().filter(|&&symbol| symbol != 0).count() > MANY_LETTERS
                    {
                        let effort = 1_000_000 + 64 * (budget.steps() - start);
                        if let Some(answer) = self.race_for(effort, goals)? {
                            return Ok(answer);
                        }
                    }
                    let least = least::forwards(&mut search, &mut self.exprs, word)?;
                    self.last = Some(search);
                    return Ok(Some(least));
                }
                Searched::NotYet => slack = 4 * search.pairs(),
            }
            let spent = budget.steps() - start;
            // A narrow search is as good as any unless a short cut shows itself, so it only lends the race some steps.
            if search.is_narrow() {
                if let Some(answer) = self.race_for(spent / 4, goals)? {
                    return Ok(answer);
                }
            } else if let Some((automaton, roots)) =
                budget.attempt(32 * spent, || self.exprs.automaton(&Inclusion::roots(goals)))?
            {
                drop(search);
                return race::run(budget, &automaton, symbols, &Inclusion::moved(goals, &roots));
            }
        }
    }

    /// The answer of a race, if it takes at most `steps`.
    fn race_for(
        &mut self,
        steps: u64,
        goals: &[Inclusion],
    ) -> Result<Option<Option<SymbolWitness>>, Stop> {
        let budget = self.exprs.budget;
        budget.attempt(steps, || {
            let (automaton, roots) = self.exprs.automaton(&Inclusion::roots(goals))?;
            race::run(budget, &automaton, self.alphabet.len(), &Inclusion::moved(goals, &roots))
        })
    }
}
