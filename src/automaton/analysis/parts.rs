//! An expression too long to print whole, as a list of named parts.

use rustc_hash::FxHashMap;

use crate::budget::{Budget, Stop};
use crate::term::{Term, Terms};

/// A subterm of fewer nodes than this is written out wherever it occurs.
const WORTH_A_NAME: u64 = 40;

/// `term` with a name in place of each long subterm that occurs more than once, and the definition of each name, parts
/// before wholes. The names are variables, which `name` spells from their numbers.
pub fn in_parts(
    terms: &mut Terms,
    budget: &Budget,
    term: Term,
    name: impl Fn(usize) -> String,
) -> Result<(Term, Vec<Term>), Stop> {
    let subterms = terms.subterms(&[term]);
    let mut uses: FxHashMap<Term, u32> = FxHashMap::default();
    for &part in &subterms {
        budget.tick()?;
        terms[part].operands().for_each(|operand| *uses.entry(operand).or_default() += 1);
    }
    let (mut written, mut definitions) = (FxHashMap::default(), Vec::new());
    for part in subterms {
        budget.spend(4)?;
        let mut short = terms.make(terms[part].map(|operand| written[&operand]));
        if uses.get(&part).is_some_and(|&count| count > 1) && terms.size(short) >= WORTH_A_NAME {
            definitions.push(short);
            short = terms.variable(&name(definitions.len() - 1));
        }
        written.insert(part, short);
    }
    Ok((written[&term], definitions))
}
