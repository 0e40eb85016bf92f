//! Terms and claims as the assistant's messages quote them.

use crate::syntax::{print, print_flat};
use crate::term::{Claim, Term, Terms};

/// The most nodes of a term that is shown in a message.
const BRIEF: u64 = 2_000;

/// A term for a message.
pub fn brief(terms: &Terms, term: Term) -> String {
    match terms.size(term) {
        0..=BRIEF => print_flat(terms, term),
        size => format!("(an expression of {size} nodes)"),
    }
}

/// A claim for a message, with the brackets that it was typed with.
pub fn statement(terms: &Terms, claim: Claim) -> String {
    let side =
        |term| if terms.size(term) <= BRIEF { print(terms, term) } else { brief(terms, term) };
    format!("{} {} {}", side(claim.left), claim.relation.sign(), side(claim.right))
}

/// A law with its hypotheses: `R <= S => R* <= S*`.
pub fn implication(terms: &Terms, hypotheses: &[Claim], claim: Claim) -> String {
    let hypotheses: Vec<String> = hypotheses.iter().map(|&claim| statement(terms, claim)).collect();
    let arrow = if hypotheses.is_empty() { "" } else { " => " };
    format!("{}{arrow}{}", hypotheses.join(", "), statement(terms, claim))
}

/// How the first term of a chain stands to its last, or the first alone if they are the same.
pub fn chain_so_far(terms: &Terms, chain: Claim) -> String {
    let [first, last] = chain.sides().map(|side| brief(terms, side));
    let sign = chain.relation.sign();
    if chain.left == chain.right { first } else { format!("{first} {sign} {last}") }
}
