//! The results that a prover keeps so as not to prove them twice, and the keys that it keeps them under.

use rustc_hash::FxHashMap;

use crate::kernel::Theorem;
use crate::term::Term;

/// What a prover remembers.
#[derive(Default)]
pub struct Memo {
    /// The sort key of a summand: the order in which this prover first met it. Term ids would not do, as they depend on
    /// earlier commands.
    pub(super) ranks: FxHashMap<Term, u32>,
    pub(super) normal: FxHashMap<(Modulo, Term), Theorem>,
    pub(super) merged: FxHashMap<(List, Term, Term), Theorem>,
    pub(super) appended: FxHashMap<(Term, Term), Theorem>,
    pub(super) lemmas: FxHashMap<StarLemma, Theorem>,
    /// Kozen's induction on variables, with the coefficient on the left and on the right.
    pub(super) inductions: [Option<Theorem>; 2],
    pub(super) mirrored: FxHashMap<Term, Term>,
    /// `x x^n = x^n x`, by `x^n`.
    pub(super) commuted: FxHashMap<Term, Theorem>,
}

/// A law that is proved once, on the letters `a` and `b`, and then generalised.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum StarLemma {
    /// `a* = ε + aa*`
    UnfoldLeft,
    /// `a* = (ε + a)*`
    StarOfOptional,
    /// `a* <= (a + b)*`
    StarOfPart,
    /// `aa* = a*a`
    StarCommutes,
}

/// A kind of sorted list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum List {
    /// A sum that keeps its repeats.
    Sums,
    /// A meet that keeps its repeats.
    Meets,
    /// A sum without repeats, `∅` or `~∅`.
    SumSet,
    /// A meet without repeats, `∅` or `~∅`.
    MeetSet,
    /// `aR + bS + ε`: a member for each letter at most, in alphabet order, and ε last. The tails are `SumSet`s.
    Head,
    /// As `Head`, for two lists whose tails after a common letter are each other's complements.
    Cover,
}

/// The laws modulo which terms have one normal form. Each level works at every depth, inside stars too.
/// Similarity is that of Havel 1969, 7.2.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Modulo {
    /// The bracketing of sums, products and meets, and the order of sums and meets.
    Ac,
    /// Also repeats, `ε`, `∅`, `~∅`, `~~`, and what `?`, `^+`, `-`, `^0`, `^1` and small classes stand for.
    Similar,
    /// Also distribution of products over sums, and every power.
    Semiring,
}
