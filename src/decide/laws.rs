//! Laws: claims whose variables stand for any languages.
//!
//! Reading the variables as fresh letters decides a law built from `+`, product and star, because those commute with
//! substitution. With `&`, `-`, `~`, `Σ` or a quotient it can only refute one. Other substitutions are
//! then searched for, and if none is found the law is left open.

use super::derivative::{Witness, compare};
use crate::budget::{Budget, Stop};
use crate::term::{
    Claim, Factors, Features, Letter, LetterSet, Node, Relation, Side, Term, Terms, Word,
};

/// What the decision procedure can say of a claim. `!=` is read as `=`.
pub enum Judgement {
    /// It is true.
    Holds,
    /// It is false.
    Refuted,
    /// It is a law that letters cannot decide, and no refutation was found.
    Open,
}

/// Why a claim is false.
pub struct Refutation {
    /// Each variable and the event put in its place, in order of first occurrence.
    pub substitution: Vec<(Term, Term)>,
    /// The claim after that substitution.
    pub instance: Claim,
    /// The alphabet of the instance.
    pub letters: LetterSet,
    /// The least counterexample to the instance.
    pub witness: Witness,
}

/// The steps given to each of the two searches for a substitution.
const EFFORT: u64 = 1_500_000;

/// Decides a claim as far as that can be done without a proof, over the declared alphabet if there is one.
pub fn decide(
    terms: &mut Terms,
    budget: &Budget,
    claim: Claim,
    declared: Option<&LetterSet>,
) -> Result<Judgement, Stop> {
    let law = Refuter::new(terms, budget, &[], claim, declared);
    if law.variables.is_empty() {
        return Ok(law.test(terms, &[])?.map_or(Judgement::Holds, |_| Judgement::Refuted));
    }
    if decide_on_letters(terms, budget, claim)?.is_some_and(|on_letters| on_letters.1.is_none()) {
        return Ok(Judgement::Holds);
    }
    Ok(law.refute(terms)?.map_or(Judgement::Open, |_| Judgement::Refuted))
}

/// For a law that letters decide: the law on fresh letters, and the least counterexample to that.
pub fn decide_on_letters(
    terms: &mut Terms,
    budget: &Budget,
    claim: Claim,
) -> Result<Option<(Claim, Option<Witness>)>, Stop> {
    let beyond = Features::BOOLEAN | Features::ANY | Features::QUOTIENT;
    let law = Refuter::new(terms, budget, &[], claim, None);
    if claim.has(terms, beyond) {
        return Ok(None);
    }
    // A wide class such as `[^a]` can use up every character, so tuple letters are the reserve of fresh letters.
    let tuples = (0..).map_while(|bits| Letter::tuple(Letter::MAX_WIDTH, bits));
    let fresh = Letter::supply().chain(tuples).filter(|&letter| !law.own.contains(letter));
    // With reversal, each variable becomes a word of two letters, which differs from its own mirror image.
    let length = if claim.has(terms, Features::REVERSE) { 2 } else { 1 };
    let fresh: Word = fresh.take(length * law.variables.len()).collect();
    let values: Vec<Term> = fresh.chunks(length).map(|word| terms.word(word)).collect();
    let instance = instance(terms, claim, &law.substitution(&values));
    Ok(Some((instance, compare(terms, budget, instance, &terms.letters(&instance.sides()))?)))
}

/// Searches for a substitution that refutes a law, for a fixed number of steps.
pub fn refute(
    terms: &mut Terms,
    budget: &Budget,
    claim: Claim,
    declared: Option<&LetterSet>,
) -> Result<Option<Refutation>, Stop> {
    Refuter::new(terms, budget, &[], claim, declared).refute(terms)
}

/// A law and its hypotheses, with what is needed to build and test their instances.
pub(super) struct Refuter<'a> {
    pub budget: &'a Budget,
    pub hypotheses: &'a [Claim],
    pub claim: Claim,
    declared: Option<&'a LetterSet>,
    /// The variables, in order of first occurrence.
    pub variables: Vec<Term>,
    /// The letters that the law mentions.
    pub own: LetterSet,
    /// Usable letters that it does not mention: one for each variable and a few more, as far as the alphabet has them.
    pub spare: Vec<Letter>,
}

/// The longest word that the search among finite sets tries.
const LONGEST_WORD: usize = 8;

/// The sides of `hypotheses`, and then those of `claim`.
pub(super) fn sides(hypotheses: &[Claim], claim: Claim) -> Vec<Term> {
    hypotheses.iter().chain([&claim]).flat_map(|claim| claim.sides()).collect()
}

/// `claim` with terms in place of its variables.
pub fn instance(terms: &mut Terms, claim: Claim, substitution: &[(Term, Term)]) -> Claim {
    if substitution.is_empty() {
        return claim;
    }
    let [left, right] = claim.sides().map(|side| terms.substitute(side, substitution));
    Claim { left, right, ..claim }
}

impl<'a> Refuter<'a> {
    pub fn new(
        terms: &Terms,
        budget: &'a Budget,
        hypotheses: &'a [Claim],
        claim: Claim,
        declared: Option<&'a LetterSet>,
    ) -> Self {
        let sides = sides(hypotheses, claim);
        let (variables, own) = (terms.variables(&sides), terms.letters(&sides));
        let wanted = variables.len() + LONGEST_WORD;
        let spare = match declared {
            Some(declared) => declared.minus(&own).iter().take(wanted).collect(),
            None => own.fresh().take(wanted).collect(),
        };
        Refuter { budget, hypotheses, claim, declared, variables, own, spare }
    }

    /// Each variable with its value.
    pub fn substitution(&self, values: &[Term]) -> Vec<(Term, Term)> {
        self.variables.iter().copied().zip(values.iter().copied()).collect()
    }

    /// Whether under these values the hypotheses hold and the law fails. All are decided over one alphabet, and each
    /// must get the same answer if it is typed alone, when its alphabet may be smaller.
    pub fn test(&self, terms: &mut Terms, values: &[Term]) -> Result<Option<Refutation>, Stop> {
        let substitution = self.substitution(values);
        let letters =
            self.declared.cloned().unwrap_or_else(|| self.own.union(&terms.letters(values)));
        let mut answer = |claim: Claim| {
            let instance = instance(terms, claim, &substitution);
            let witness = compare(terms, self.budget, instance, &letters)?;
            let may_differ = self.declared.is_none() && instance.has(terms, Features::RELATIVE);
            let alone = may_differ.then(|| terms.letters(&instance.sides()));
            let is_same = match alone.filter(|alone| *alone != letters && !values.is_empty()) {
                Some(alone) => compare(terms, self.budget, instance, &alone)? == witness,
                None => true,
            };
            Ok::<_, Stop>(is_same.then_some((instance, witness)))
        };
        for &hypothesis in self.hypotheses {
            let Some((_, None)) = answer(hypothesis)? else { return Ok(None) };
        }
        let Some((instance, Some(witness))) = answer(self.claim)? else { return Ok(None) };
        Ok(Some(Refutation { substitution, instance, letters, witness }))
    }

    fn refute(&self, terms: &mut Terms) -> Result<Option<Refutation>, Stop> {
        if let Some(letters) = self.spare.get(..self.variables.len())
            && let values = Vec::from_iter(letters.iter().map(|&letter| terms.word(&[letter])))
            && let Some(refutation) = self.test(terms, &values)?
        {
            return Ok(Some(refutation));
        }
        self.budget.doing("searching for a substitution");
        if let Some(Some(values)) = self.budget.attempt(EFFORT, || self.among_finite_sets(terms))?
            && let Some(refutation) = self.test(terms, &values)?
        {
            return Ok(Some(refutation));
        }
        Ok(self.budget.attempt(EFFORT, || self.among_small_events(terms))?.flatten())
    }

    /// The letters to build values from: a few spare ones, then the law's own.
    fn letters(&self, spare: usize) -> Vec<Letter> {
        self.spare.iter().copied().take(spare).chain(self.own.iter().take(8)).collect()
    }

    /// Searches for refuting values among finite sets of words.
    ///
    /// Whether a side holds a word depends only on which factors of that word each variable holds. So this draws short
    /// words, and sets of their factors, until the sides differ. Then it drops each factor that is not needed.
    fn among_finite_sets(&self, terms: &mut Terms) -> Result<Option<Vec<Term>>, Stop> {
        let Some(mut factors) = Factors::new(terms, self.claim.sides()) else { return Ok(None) };
        let mut refutes = |word: &[Letter], held: &[(Term, &[Letter])]| {
            self.budget.spend(held.len())?;
            let holds = |variable, factor: &[Letter]| held.contains(&(variable, factor));
            let [left, right] = factors.hold(self.budget, word, holds)?;
            let larger = if left { Side::Left } else { Side::Right };
            Ok::<_, Stop>(left != right && self.claim.relation != Relation::includes(larger))
        };
        let has_mirror = self.claim.has(terms, Features::REVERSE);
        let mut random = fastrand::Rng::with_seed(1969);
        for length in 0..=LONGEST_WORD {
            for draw in 0..(64 << length).min(1024) {
                // Early draws use few letters, which read best. Later ones use distinct letters, which constrain least.
                let letters = self.letters(draw / 32 % (length + 1));
                let mut word: Word =
                    (0..length).filter_map(|_| random.choice(&letters).copied()).collect();
                if draw >= 128 && random.bool() {
                    let places = word.iter_mut().zip(&self.spare);
                    places.filter(|x| !self.own.contains(*x.0)).for_each(|(x, &spare)| *x = spare);
                }
                let mirrored: Word = word.iter().rev().copied().filter(|_| has_mirror).collect();
                let mut all: Vec<&[Letter]> = vec![&[]];
                all.extend((1..=length).flat_map(|n| word.windows(n).chain(mirrored.windows(n))));
                all.sort_unstable_by_key(|factor| (factor.len(), *factor));
                all.dedup();
                let mut held = Vec::new();
                for &variable in &self.variables {
                    let density = random.u8(1..8);
                    let drawn = all.iter().filter(|_| random.u8(..8) < density);
                    held.extend(drawn.map(|&factor| (variable, factor)));
                }
                if !refutes(&word, &held)? {
                    continue;
                }
                for index in (0..held.len()).rev() {
                    let dropped = held.remove(index);
                    if !refutes(&word, &held)? {
                        held.insert(index, dropped);
                    }
                }
                return Ok(Some(self.values(terms, &word, &held)));
            }
        }
        Ok(None)
    }

    /// The value of each variable: the sum of the factors that `held` gives it. With no declared alphabet, the instance
    /// is decided over its own letters, so the values are made to mention every letter of `word`.
    fn values(&self, terms: &mut Terms, word: &[Letter], held: &[(Term, &[Letter])]) -> Vec<Term> {
        let value = |variable: &Term| {
            let own = held.iter().filter(|pair| pair.0 == *variable);
            let words: Vec<Term> = own.map(|pair| terms.word(pair.1)).collect();
            terms.sum(words)
        };
        let mut values: Vec<Term> = self.variables.iter().map(value).collect();
        let mentioned = self.own.union(&terms.letters(&values));
        let missing = word.iter().copied().collect::<LetterSet>().minus(&mentioned);
        if self.declared.is_none() && !missing.is_empty() {
            // Add a word of the missing letters to the first value. Being longer than `word`, it is no factor of it,
            // and so does not change which side holds `word`.
            let carrier: Word = missing.iter().cycle().take(word.len() + 1).collect();
            let carrier = terms.word(&carrier);
            values[0] = terms.sum([values[0], carrier].into_iter().filter(|&x| x != Term::EMPTY));
        }
        values
    }

    /// Draws values from a stock of small events and decides each instance, which also finds long counterexamples.
    pub fn among_small_events(&self, terms: &mut Terms) -> Result<Option<Refutation>, Stop> {
        let letters = Vec::from_iter(self.letters(2).into_iter().map(|x| terms.word(&[x])));
        if let [a, b, ..] = letters[..] {
            // First try `a bⁿ a` for the nth variable: with a prefix code, two letters can imitate many fresh ones.
            let codeword = |n| terms.product([&[a], &vec![b; n][..], &[a]].concat());
            let code: Vec<Term> = (1..=self.variables.len()).map(codeword).collect();
            if let Some(refutation) = self.test(terms, &code)? {
                return Ok(Some(refutation));
            }
        }
        let mut stock = vec![Term::EMPTY, Term::EPSILON, terms.make(Node::Star(Term::ANY))];
        stock.extend(&letters);
        for (&x, &y) in letters.iter().zip(letters.iter().cycle().skip(1)) {
            use Node::{Plus, Product, Star, Sum};
            let nodes =
                [Product(x, y), Product(x, x), Sum(Term::EPSILON, x), Sum(x, y), Star(x), Plus(x)];
            stock.extend(nodes.map(|node| terms.make(node)));
        }
        let mut random = fastrand::Rng::with_seed(1969);
        let choices = stock.len().saturating_pow(self.variables.len() as u32);
        for draw in 0..4 * choices.min(100) {
            let stock = &stock[..stock.len().min(4 + draw / 2)];
            let values: Vec<Term> =
                self.variables.iter().map(|_| stock[random.usize(..stock.len())]).collect();
            let size = terms.size(self.claim.left).saturating_add(terms.size(self.claim.right));
            self.budget.spend(size.min(1 << 16) as usize)?;
            if let Some(refutation) = self.test(terms, &values)? {
                return Ok(Some(refutation));
            }
        }
        Ok(None)
    }
}
