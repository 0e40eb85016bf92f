//! Claims: two terms and a relation, perhaps under hypotheses.

use serde::Serialize;

use super::{Features, Term, Terms};

/// How the two sides of a claim are said to stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Relation {
    /// `=`
    Equal,
    /// `<=`
    Subset,
    /// `>=`
    Superset,
    /// `!=`
    Unequal,
}

impl Relation {
    /// The inclusion in which `larger` is the larger side.
    pub(crate) fn includes(larger: Side) -> Relation {
        if larger == Side::Left { Relation::Superset } else { Relation::Subset }
    }

    /// The printed sign.
    pub(crate) fn sign(self) -> &'static str {
        match self {
            Relation::Equal => "=",
            Relation::Subset => "<=",
            Relation::Superset => ">=",
            Relation::Unequal => "!=",
        }
    }
}

/// One side of a claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Side {
    /// Before the relation.
    Left,
    /// After the relation.
    Right,
}

impl Side {
    /// The side that this is not.
    pub(crate) fn other(self) -> Side {
        if self == Side::Left { Side::Right } else { Side::Left }
    }

    /// `left` or `right`.
    pub(crate) fn name(self) -> &'static str {
        if self == Side::Left { "left" } else { "right" }
    }
}

/// The answer to a claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// It holds.
    True,
    /// It does not.
    False,
    /// It is a law that was neither proved nor refuted.
    Unknown,
}

impl Verdict {
    /// The verdict on a claim with `relation`. For `!=`, `holds` says whether the sides are equal, and is negated.
    pub(crate) fn of(relation: Relation, holds: bool) -> Verdict {
        if holds == (relation == Relation::Unequal) { Verdict::False } else { Verdict::True }
    }
}

/// A statement about two events. With variables it is a law.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Claim {
    /// The left side.
    pub left: Term,
    /// What is claimed of the sides.
    pub relation: Relation,
    /// The right side.
    pub right: Term,
}

impl Claim {
    /// `left = right`
    pub fn equal(left: Term, right: Term) -> Claim {
        Claim { left, relation: Relation::Equal, right }
    }

    /// `left <= right`
    pub fn subset(left: Term, right: Term) -> Claim {
        Claim { left, relation: Relation::Subset, right }
    }

    /// Both sides, left first.
    pub fn sides(self) -> [Term; 2] {
        [self.left, self.right]
    }

    /// The same claim with its sides exchanged: `S >= R` for `R <= S`.
    pub fn turned(self) -> Claim {
        let relation = match self.relation {
            Relation::Subset => Relation::Superset,
            Relation::Superset => Relation::Subset,
            symmetric => symmetric,
        };
        Claim { left: self.right, relation, right: self.left }
    }

    /// The same claim, with `<=` in place of `>=`.
    pub fn ascending(self) -> Claim {
        if self.relation == Relation::Superset { self.turned() } else { self }
    }

    /// The inclusions that it amounts to, each as its smaller and its larger side. `!=` is read as `=`.
    pub fn inclusions(self) -> Vec<[Term; 2]> {
        let [x, y] = self.ascending().sides();
        if self.ascending().relation == Relation::Subset {
            vec![[x, y]]
        } else {
            vec![[x, y], [y, x]]
        }
    }

    /// Whether any of `features` occurs on either side.
    pub fn has(self, terms: &Terms, features: Features) -> bool {
        terms.has(self.left, features) || terms.has(self.right, features)
    }

    /// Whether it has variables.
    pub fn is_law(self, terms: &Terms) -> bool {
        self.has(terms, Features::VARIABLE)
    }
}

/// A claim under hypotheses: `H1, H2 => CLAIM`. A plain claim has none.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Implication {
    /// What is assumed.
    pub hypotheses: Vec<Claim>,
    /// What is said to follow.
    pub conclusion: Claim,
}

impl From<Claim> for Implication {
    fn from(conclusion: Claim) -> Implication {
        Implication { hypotheses: Vec::new(), conclusion }
    }
}

impl Implication {
    /// The sides of each hypothesis, and then those of the conclusion.
    pub fn sides(&self) -> Vec<Term> {
        self.hypotheses.iter().chain([&self.conclusion]).flat_map(|claim| claim.sides()).collect()
    }
}
