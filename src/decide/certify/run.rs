//! Confirms a counterexample, by running the word through both sides.

use crate::automaton::construct::{NfaBuilder, Targets};
use crate::budget::{Budget, Stop};
use crate::term::{Alphabet, Factors, Features, Letter, Node, Term, Terms};

/// Whether each of two terms without variables holds `word`.
pub fn accepts(
    terms: &Terms,
    budget: &Budget,
    sides: [Term; 2],
    alphabet: &Alphabet,
    word: &[Letter],
) -> Result<[bool; 2], Stop> {
    let symbols = word.iter().map(|&letter| alphabet.symbol(letter).map(|symbol| symbol as u32));
    let Some(symbols) = symbols.collect::<Option<Vec<_>>>() else { return Ok([false; 2]) };
    // A short word needs no automaton, which a complement could make exponential.
    if word.len() <= Factors::LONGEST
        && let Some(mut factors) = Factors::new(terms, sides)
    {
        return factors.hold(budget, word, |_, _| false);
    }
    let mut builder = NfaBuilder::new(terms, budget, alphabet);
    if !sides.iter().any(|&side| terms.has(side, Features::QUOTIENT)) {
        builder = builder.for_words_up_to(word.len());
    }
    Ok([run(&mut builder, sides[0], &symbols)?, run(&mut builder, sides[1], &symbols)?])
}

fn run(builder: &mut NfaBuilder<'_>, term: Term, word: &[u32]) -> Result<bool, Stop> {
    let budget = builder.budget;
    budget.deep(|| match builder.terms[term] {
        Node::Complement(x) => Ok(!run(builder, x, word)?),
        Node::Meet(x, y) => Ok(run(builder, x, word)? && run(builder, y, word)?),
        Node::Difference(x, y) => Ok(run(builder, x, word)? && !run(builder, y, word)?),
        Node::Sum(x, y) if builder.terms.has(term, Features::BOOLEAN) => {
            Ok(run(builder, x, word)? || run(builder, y, word)?)
        }
        _ => {
            let nfa = builder.automaton(term, false)?;
            let (mut states, mut targets) = (vec![0], Targets::new(&nfa));
            for &symbol in word {
                targets.find(budget, &nfa, &states, symbol)?;
                std::mem::swap(&mut states, &mut targets.found);
            }
            Ok(states.iter().any(|&state| nfa.accepts(state)))
        }
    })
}
