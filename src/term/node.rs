//! The shapes a term can have.

use std::fmt;
use std::marker::PhantomData;
use std::sync::MutexGuard;

use super::Letter;

/// A term of a [`Terms`](super::Terms) store. Two terms are equal exactly when they are written alike.
///
/// A term's parts are older than it, so they sort before it. That order depends on what the session has seen: do not
/// let it reach the output.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Term(u32, NotSend);

/// Makes a type `Sync` but not `Send`. That is how [`Terms::scope`](super::Terms::scope) tells what may hold a term.
type NotSend = PhantomData<MutexGuard<'static, ()>>;

impl fmt::Debug for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Term({})", self.0)
    }
}

impl Term {
    /// `∅`, in every store.
    pub const EMPTY: Term = Term::at(0);
    /// `ε`, in every store.
    pub const EPSILON: Term = Term::at(1);
    /// `Σ`, in every store.
    pub const ANY: Term = Term::at(2);

    pub(super) const fn at(index: usize) -> Term {
        Term(index as u32, PhantomData)
    }

    /// The term's place in its store, for tables kept beside it.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A variable, which stands for any language.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Variable(pub(super) u32, pub(super) NotSend);

/// A set of letters held by the store.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ClassId(pub(super) u32, pub(super) NotSend);

/// An automaton held by the store.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MachineId(pub(super) u32, pub(super) NotSend);

/// The outermost operator of a term, and its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    /// `∅`
    Empty,
    /// `ε`
    Epsilon,
    /// `Σ`, any one letter.
    Any,
    /// `a`
    Letter(Letter),
    /// `{a..z}`, any one letter of a set.
    Class(ClassId),
    /// `R`
    Variable(Variable),
    /// The event of an automaton or net, printed by its name.
    Machine(MachineId),
    /// `R + S`
    Sum(Term, Term),
    /// `RS`
    Product(Term, Term),
    /// `R & S`
    Meet(Term, Term),
    /// `R - S`
    Difference(Term, Term),
    /// `R \\ S`: the words w with some uw in S, u in R.
    LeftQuotient(Term, Term),
    /// `R / S`: the words w with some wv in R, v in S.
    RightQuotient(Term, Term),
    /// `~R`
    Complement(Term),
    /// `R*`
    Star(Term),
    /// `R^+`
    Plus(Term),
    /// `R?`
    Optional(Term),
    /// `R^n`
    Power(Term, u32),
    /// `R^R`, the mirror image.
    Reverse(Term),
}

impl Node {
    /// The operands, left to right.
    pub fn operands(self) -> impl DoubleEndedIterator<Item = Term> {
        use Node::*;
        match self {
            Empty | Epsilon | Any | Letter(_) | Class(_) | Variable(_) | Machine(_) => [None, None],
            Complement(x) | Star(x) | Plus(x) | Optional(x) | Power(x, _) | Reverse(x) => {
                [Some(x), None]
            }
            Sum(x, y)
            | Product(x, y)
            | Meet(x, y)
            | Difference(x, y)
            | LeftQuotient(x, y)
            | RightQuotient(x, y) => [Some(x), Some(y)],
        }
        .into_iter()
        .flatten()
    }

    /// The same operator on other operands; `f` is called left to right.
    pub fn map(self, mut f: impl FnMut(Term) -> Term) -> Node {
        use Node::*;
        match self {
            Empty | Epsilon | Any | Letter(_) | Class(_) | Variable(_) | Machine(_) => self,
            Sum(x, y) => Sum(f(x), f(y)),
            Product(x, y) => Product(f(x), f(y)),
            Meet(x, y) => Meet(f(x), f(y)),
            Difference(x, y) => Difference(f(x), f(y)),
            LeftQuotient(x, y) => LeftQuotient(f(x), f(y)),
            RightQuotient(x, y) => RightQuotient(f(x), f(y)),
            Complement(x) => Complement(f(x)),
            Star(x) => Star(f(x)),
            Plus(x) => Plus(f(x)),
            Optional(x) => Optional(f(x)),
            Power(x, n) => Power(f(x), n),
            Reverse(x) => Reverse(f(x)),
        }
    }

    pub(super) fn own_features(self) -> Features {
        use Node::*;
        match self {
            Empty | Epsilon | Sum(..) | Product(..) => Features::empty(),
            Letter(_) => Features::LETTER,
            Any => Features::ANY,
            Class(_) => Features::CLASS,
            Variable(_) => Features::VARIABLE,
            Machine(_) => Features::MACHINE,
            Meet(..) => Features::MEET,
            Difference(..) => Features::DIFFERENCE,
            LeftQuotient(..) | RightQuotient(..) => Features::QUOTIENT,
            Complement(_) => Features::COMPLEMENT,
            Star(_) => Features::STAR,
            Plus(_) => Features::STAR | Features::SHORTHAND,
            Optional(_) | Power(..) => Features::SHORTHAND,
            Reverse(_) => Features::REVERSE,
        }
    }
}

bitflags::bitflags! {
    /// Which kinds of node occur in a term; join them with `|`.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct Features: u16 {
        /// A letter.
        const LETTER = 1;
        /// A variable.
        const VARIABLE = 1 << 1;
        /// `Σ`
        const ANY = 1 << 2;
        /// A class of letters.
        const CLASS = 1 << 3;
        /// An automaton or net.
        const MACHINE = 1 << 4;
        /// `&`
        const MEET = 1 << 5;
        /// `-`
        const DIFFERENCE = 1 << 6;
        /// `~`
        const COMPLEMENT = 1 << 7;
        /// Either quotient.
        const QUOTIENT = 1 << 8;
        /// `^R`
        const REVERSE = 1 << 9;
        /// `*` or `^+`
        const STAR = 1 << 10;
        /// `^+`, `?` or `^n`
        const SHORTHAND = 1 << 11;
        /// `&`, `-` or `~`
        const BOOLEAN = Self::MEET.bits() | Self::DIFFERENCE.bits() | Self::COMPLEMENT.bits();
        /// `~` or `Σ`: the meaning depends on the alphabet.
        const RELATIVE = Self::ANY.bits() | Self::COMPLEMENT.bits();
    }
}
