//! Claims: two terms and a relation.

use serde::Serialize;

use super::Term;

/// How the two sides of a claim are said to stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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
    /// The printed sign.
    pub fn sign(self) -> &'static str {
        match self {
            Relation::Equal => "=",
            Relation::Subset => "<=",
            Relation::Superset => ">=",
            Relation::Unequal => "!=",
        }
    }
}

/// One side of a claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Side {
    /// Before the relation.
    Left,
    /// After the relation.
    Right,
}

impl Side {
    /// The side that this is not.
    pub fn other(self) -> Side {
        if self == Side::Left { Side::Right } else { Side::Left }
    }

    /// `left` or `right`.
    pub fn name(self) -> &'static str {
        if self == Side::Left { "left" } else { "right" }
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
}
