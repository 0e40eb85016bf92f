//! The table of the axioms and the rules for star, and the three systems drawn from it.
//!
//! The files in `axioms/` state the same laws for readers and for citing. A file adds nothing to this table: any other
//! law has to be proved.

use std::cell::RefCell;
use std::ops::{Add, BitAnd, Mul, Not};

use super::equation::{Equation, Refusal};
use crate::term::{Node, Side, Term, Terms};

macro_rules! axioms {
    ($($variant:ident $name:literal $parameters:literal $statement:literal,)*) => {
        /// An axiom, or a rule for star that a system may have or lack.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Axiom { $(#[doc = $statement] $variant,)* }

        impl Axiom {
            /// Every one, in the order in which they are listed.
            pub const ALL: [Axiom; [$($name),*].len()] = [$(Axiom::$variant),*];

            /// The name by which it is cited.
            pub fn name(self) -> &'static str {
                match self { $(Axiom::$variant => $name,)* }
            }

            /// Its parameters, a character each: capitals stand for any term and `a`, `b` for letters. Rules have none.
            pub fn parameters(self) -> &'static str {
                match self { $(Axiom::$variant => $parameters,)* }
            }
        }
    };
}

axioms! {
    A1 "A1" "RST" "`R + (S + T) = (R + S) + T`",
    A2 "A2" "RST" "`R(ST) = (RS)T`",
    A3 "A3" "RS" "`R + S = S + R`",
    A4 "A4" "RST" "`R(S + T) = RS + RT`",
    A5 "A5" "RST" "`(R + S)T = RT + ST`",
    A6 "A6" "R" "`R + R = R`",
    A7 "A7" "R" "`εR = R`",
    A8 "A8" "R" "`∅R = ∅`",
    A9 "A9" "R" "`R + ∅ = R`",
    A10 "A10" "R" "`R* = ε + R*R`",
    A11 "A11" "R" "`R* = (ε + R)*`",
    UnitRight "unit_right" "R" "`Rε = R`",
    ZeroRight "zero_right" "R" "`R∅ = ∅`",
    UnfoldLeft "unfold_left" "R" "`R* = ε + RR*`",
    MeetAssoc "meet_assoc" "RST" "`R & (S & T) = (R & S) & T`",
    MeetComm "meet_comm" "RS" "`R & S = S & R`",
    MeetAbsorb "meet_absorb" "RS" "`R & (R + S) = R`",
    SumAbsorb "sum_absorb" "RS" "`R + R & S = R`",
    MeetDistrib "meet_distrib" "RST" "`R & (S + T) = R & S + R & T`",
    MeetComplement "meet_complement" "R" "`R & ~R = ∅`",
    SumComplement "sum_complement" "R" "`R + ~R = ~∅`",
    Universe "universe" "" "`~∅ = Σ*`",
    EpsilonProduct "epsilon_product" "RS" "`RS & ε = (R & ε)(S & ε)`",
    EpsilonLetter "epsilon_letter" "aR" "`ε & aR = ∅`",
    SameLetter "same_letter" "aRS" "`aR & aS = a(R & S)`",
    OtherLetter "other_letter" "abRS" "`aR & bS = ∅`, for distinct letters",
    AnyLetter "any_letter" "a" "`a <= Σ`",
    SameLastLetter "same_last_letter" "aRS" "`Ra & Sa = (R & S)a`",
    OtherLastLetter "other_last_letter" "abRS" "`Ra & Sb = ∅`, for distinct letters",
    EpsilonComm "epsilon_comm" "RS" "`(R & ε)S = S(R & ε)`",
    ArdenRight "R" "" "From `X = XA + B`, where `A` lacks ε, `X = BA*`",
    ArdenLeft "R_left" "" "From `X = AX + B`, where `A` lacks ε, `X = A*B`",
    InductionLeft "induction_left" "" "From `B + AX <= X`, `A*B <= X`",
    InductionRight "induction_right" "" "From `B + XA <= X`, `BA* <= X`",
}

/// A set of axioms and rules, with a bit for each.
#[derive(Clone, Copy, Default)]
pub(super) struct Axioms(u64);

const _: () = assert!(Axiom::ALL.len() <= u64::BITS as usize);

impl Axioms {
    pub fn of(axiom: Option<Axiom>) -> Axioms {
        Axioms(axiom.map_or(0, |axiom| 1 << axiom as u32))
    }

    pub fn union(self, other: Axioms) -> Axioms {
        Axioms(self.0 | other.0)
    }

    pub fn contains(self, axiom: Axiom) -> bool {
        self.0 & Axioms::of(Some(axiom)).0 != 0
    }
}

impl Axiom {
    /// Rule R with the coefficient on `side`.
    pub fn arden(side: Side) -> Axiom {
        if side == Side::Left { Axiom::ArdenLeft } else { Axiom::ArdenRight }
    }

    /// Kozen's induction with the coefficient on `side`.
    pub fn induction(side: Side) -> Axiom {
        if side == Side::Left { Axiom::InductionLeft } else { Axiom::InductionRight }
    }

    /// The statement, with `values` in place of the parameters.
    pub fn instance(self, terms: &mut Terms, values: &[Term]) -> Result<Equation, Refusal> {
        use Axiom::*;
        let parameters = self.parameters().as_bytes();
        let fits = |(parameter, &value): (&u8, &Term)| {
            parameter.is_ascii_uppercase() || matches!(terms[value], Node::Letter(_))
        };
        if values.len() != parameters.len() || !parameters.iter().zip(values).all(fits) {
            return Err(Refusal::Shape(
                "an axiom needs a value for each variable and a letter for each letter",
            ));
        }
        let store = RefCell::new(terms);
        let [empty, epsilon, any] =
            [Term::EMPTY, Term::EPSILON, Term::ANY].map(|term| Written(term, &store));
        let [r, s, t, u] =
            [0, 1, 2, 3].map(|i| values.get(i).map_or(empty, |&term| Written(term, &store)));
        let (left, right) = match self {
            A1 => (r + (s + t), (r + s) + t),
            A2 => (r * (s * t), (r * s) * t),
            A3 => (r + s, s + r),
            A4 => (r * (s + t), r * s + r * t),
            A5 => ((r + s) * t, r * t + s * t),
            A6 => (r + r, r),
            A7 => (epsilon * r, r),
            A8 => (empty * r, empty),
            A9 => (r + empty, r),
            A10 => (r.star(), epsilon + r.star() * r),
            A11 => (r.star(), (epsilon + r).star()),
            UnitRight => (r * epsilon, r),
            ZeroRight => (r * empty, empty),
            UnfoldLeft => (r.star(), epsilon + r * r.star()),
            MeetAssoc => (r & (s & t), (r & s) & t),
            MeetComm => (r & s, s & r),
            MeetAbsorb => (r & (r + s), r),
            SumAbsorb => (r + (r & s), r),
            MeetDistrib => (r & (s + t), (r & s) + (r & t)),
            MeetComplement => (r & !r, empty),
            SumComplement => (r + !r, !empty),
            Universe => (!empty, any.star()),
            EpsilonProduct => ((r * s) & epsilon, (r & epsilon) * (s & epsilon)),
            EpsilonComm => ((r & epsilon) * s, s * (r & epsilon)),
            // From here on `r` is a letter, and in `OtherLetter` and `OtherLastLetter` so is `s`.
            EpsilonLetter => (epsilon & (r * s), empty),
            SameLetter => ((r * s) & (r * t), r * (s & t)),
            OtherLetter if r.0 != s.0 => ((r * t) & (s * u), empty),
            OtherLetter => return Err(Refusal::Shape("other_letter needs two distinct letters")),
            SameLastLetter => ((s * r) & (t * r), (s & t) * r),
            OtherLastLetter if r.0 != s.0 => ((t * r) & (u * s), empty),
            OtherLastLetter => {
                return Err(Refusal::Shape("other_last_letter needs two distinct letters"));
            }
            AnyLetter => (r + any, any),
            ArdenRight | ArdenLeft | InductionLeft | InductionRight => {
                return Err(Refusal::Shape("a rule needs a premise"));
            }
        };
        Ok(Equation { left: left.0, right: right.0 })
    }
}

/// A choice of axioms and rules.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum System {
    /// F1, its mirror image, and axioms for `&`, `~` and `Σ`.
    #[default]
    Kleenean,
    /// Salomaa's F1.
    Salomaa,
    /// Kozen's Kleene algebra.
    Kozen,
}

impl System {
    /// Every system, the default first.
    pub const ALL: [System; 3] = [System::Kleenean, System::Salomaa, System::Kozen];

    /// The name by which it is chosen.
    pub fn name(self) -> &'static str {
        match self {
            System::Kleenean => "kleenean",
            System::Salomaa => "salomaa",
            System::Kozen => "kozen",
        }
    }

    /// Whether `axiom` is one of its own.
    pub fn has(self, axiom: Axiom) -> bool {
        use Axiom::*;
        let induction = matches!(axiom, InductionLeft | InductionRight);
        match self {
            System::Kleenean => !induction,
            System::Salomaa => axiom <= A11 || axiom == ArdenRight,
            System::Kozen => induction || (axiom <= UnfoldLeft && axiom != A11),
        }
    }
}

/// A term with its store, so that the table above can be written with operators.
#[derive(Clone, Copy)]
struct Written<'a, 'b>(Term, &'a RefCell<&'b mut Terms>);

impl Written<'_, '_> {
    fn make(self, node: Node) -> Self {
        Written(self.1.borrow_mut().make(node), self.1)
    }

    fn star(self) -> Self {
        self.make(Node::Star(self.0))
    }
}

macro_rules! operator {
    ($operator:ident $method:ident $node:ident) => {
        impl $operator for Written<'_, '_> {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                self.make(Node::$node(self.0, other.0))
            }
        }
    };
}

operator!(Add add Sum);
operator!(Mul mul Product);
operator!(BitAnd bitand Meet);

impl Not for Written<'_, '_> {
    type Output = Self;

    fn not(self) -> Self {
        self.make(Node::Complement(self.0))
    }
}
