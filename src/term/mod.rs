//! Terms, letters and alphabets: what every other module stands on.
//!
//! Terms are purely syntactic and hash-consed. Similarity (Havel 1969, 7.2) and every other normal form belong to the
//! engines.

mod alphabet;
mod claim;
mod detached;
mod factors;
mod graph;
mod letter;
mod mirror;
mod node;
mod scope;
mod store;
mod walk;

pub use alphabet::Alphabet;
pub use claim::{Claim, Implication, Relation, Side, Verdict};
pub use detached::Detached;
pub use factors::Factors;
pub use graph::Graph;
pub use letter::{Letter, LetterSet, Word, spell};
pub use node::{ClassId, Features, MachineId, Node, Term, Variable};
pub use scope::Kept;
pub use store::Terms;
