//! The second witness of a verdict. It confirms a counterexample by running the word (`run`), and a true claim by
//! inclusions between automata (`goals`, `inclusion`). The automata come from [`crate::automaton::construct`].
//!
//! Nothing here or there may use `derivative`. What the two witnesses do share:
//!
//! - the terms, the [`Alphabet`](crate::term::Alphabet) and the budget, all trusted;
//! - the containers of [`crate::automaton::nfa`] (`Nfa`, `Lists`, `Partition`), trusted;
//! - `Nfa::merged` and `Nfa::simulated`, whose results this side checks before use.

mod goals;
mod inclusion;
mod reduce;
mod run;

pub use goals::holds;
pub use run::accepts;
