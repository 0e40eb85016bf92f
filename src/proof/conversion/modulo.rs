//! The three sets of star-free laws that terms are normalised by. Similarity is that of Havel 1969, 7.2.

/// The laws modulo which terms have one normal form. Each level works at every depth, inside stars too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Modulo {
    /// The bracketing of sums, products and meets, and the order of sums and meets.
    Ac,
    /// Also repeats, `ε`, `∅`, `~∅`, `~~`, and what `?`, `^+`, `-`, `^0`, `^1` and small classes stand for.
    Similar,
    /// Also distribution of products over sums, and every power.
    Semiring,
}
