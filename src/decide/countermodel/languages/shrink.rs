//! Making the values of a refutation small and plain.

use super::solved::tidied;
use crate::automaton::analysis::Algebra;
use crate::budget::Stop;
use crate::decide::laws::{Refutation, Refuter};
use crate::term::{Node, Term, Terms};

/// The steps that shrinking may take.
const EFFORT: u64 = 400_000;

/// Replaces values by simpler ones for as long as they still refute, and puts the spare letters in order.
pub fn shrink(
    law: &Refuter<'_>,
    terms: &mut Terms,
    mut found: Refutation,
) -> Result<Refutation, Stop> {
    law.budget.attempt(EFFORT, || {
        while let Some(smaller) = smaller(law, terms, &values(&found))? {
            found = smaller;
        }
        Ok(())
    })?;
    let values = values(&found);
    let spare = Vec::from_iter(law.spare.iter().map(|&letter| terms.word(&[letter])));
    let used = terms.subterms(&values).into_iter().filter(|part| spare.contains(part));
    let renaming = Vec::from_iter(used.zip(spare.iter().copied()));
    let renamed = Vec::from_iter(values.iter().map(|&value| terms.substitute(value, &renaming)));
    let renamed = law.budget.attempt(EFFORT, || {
        let renamed = all_tidied(law, terms, &renamed)?;
        law.test(terms, &renamed)
    })?;
    Ok(renamed.flatten().unwrap_or(found))
}

fn all_tidied(law: &Refuter<'_>, terms: &mut Terms, values: &[Term]) -> Result<Vec<Term>, Stop> {
    law.budget.spend(16 * values.len())?;
    let algebra = &mut Algebra::new(terms, law.budget, true);
    values.iter().map(|&value| tidied(algebra, value)).collect()
}

fn values(refutation: &Refutation) -> Vec<Term> {
    refutation.substitution.iter().map(|pair| pair.1).collect()
}

/// A refutation whose values weigh less. It changes one value, or else one part wherever that stands, since the
/// hypotheses often tie values to each other.
fn smaller(
    law: &Refuter<'_>,
    terms: &mut Terms,
    values: &[Term],
) -> Result<Option<Refutation>, Stop> {
    let limit = weight(terms, values);
    let test = |terms: &mut Terms, candidate: &[Term]| {
        let candidate = all_tidied(law, terms, candidate)?;
        if weight(terms, &candidate) < limit { law.test(terms, &candidate) } else { Ok(None) }
    };
    if let Some(found) = test(terms, values)? {
        return Ok(Some(found));
    }
    let letters = Vec::from_iter(terms.letters(values).iter().take(2).map(|x| terms.word(&[x])));
    let mut plain = [&[Term::EMPTY, Term::EPSILON], &letters[..]].concat();
    for &letter in &letters {
        plain.extend([Node::Star(letter), Node::Sum(Term::EPSILON, letter)].map(|x| terms.make(x)));
    }
    let everywhere = std::iter::once(0..values.len());
    for changed in everywhere.chain((0..values.len()).map(|index| index..index + 1)) {
        for part in terms.subterms(&values[changed.clone()]).into_iter().rev() {
            let is_no_larger = |&simple: &Term| terms.size(simple) <= terms.size(part);
            let simpler = plain.iter().copied().filter(is_no_larger).chain(terms[part].operands());
            for simple in simpler.collect::<Vec<_>>() {
                let mut candidate = values.to_vec();
                for value in &mut candidate[changed.clone()] {
                    *value = terms.substitute(*value, &[(part, simple)]);
                }
                if let Some(found) = test(terms, &candidate)? {
                    return Ok(Some(found));
                }
            }
        }
    }
    Ok(None)
}

/// What makes values hard to read, the worst first: their size, how many letters they use, and how many are not `∅`.
fn weight(terms: &Terms, values: &[Term]) -> (u64, usize, usize) {
    let size = values.iter().fold(0, |size, &value| terms.size(value).saturating_add(size));
    let filled = values.iter().filter(|&&value| value != Term::EMPTY).count();
    (size, terms.letters(values).len(), filled)
}
