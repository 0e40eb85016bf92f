//! Parses implications: `H1, H2 => CLAIM`.

use super::clauses::{self, several_conclusions};
use super::formula::parse_lexed;
use super::glyph::CLAUSE;
use super::lexer::{self, Surroundings};
use super::{Dialect, Formula, Notation, Piece, Scope, Span, SyntaxError, regex, scanner};
use crate::term::{Claim, Implication, Node, Relation, Term, Terms};

/// An implication as it was typed.
pub struct Clauses {
    /// The sides of all the clauses, as one chain.
    pub formula: Formula,
    /// For each hypothesis and then the conclusion, which link of the chain it is, and where its clause stands.
    claims: Vec<(usize, Span)>,
    /// The links that were typed as `w ∉ E`, and so say `E & w = ∅`.
    exclusions: Vec<usize>,
}

/// Where the implication signs of a piece stand. The piece need not parse.
pub fn implication_signs(piece: Piece<'_>, dialect: Dialect) -> Vec<Span> {
    // Every spelling of the sign has one of these bytes. Most lines have none, and are spared a scan.
    const TELLING: [u8; 4] = [b'>', b'\\', "⇒".as_bytes()[2], "⟹".as_bytes()[2]];
    if !piece.text.bytes().any(|byte| TELLING.contains(&byte)) {
        return Vec::new();
    }
    let glyphs = match dialect.notation {
        Notation::Regex => regex::outline(piece),
        _ => scanner::scan(piece, dialect, &[]),
    };
    glyphs.iter().filter(|glyph| glyph.sign == '⇒').map(|glyph| glyph.span()).collect()
}

/// What stands before and after the last implication sign of a piece, if it has one.
pub fn split_implication(piece: Piece<'_>, dialect: Dialect) -> Option<(Piece<'_>, Piece<'_>)> {
    let sign = implication_signs(piece, dialect).pop()?;
    Some((piece.between(piece.start, sign.start), piece.onward(sign.end)))
}

/// The signs in a piece of prose that say whether a word such as `ε` or `ab` is in an event.
pub fn memberships(piece: Piece<'_>, dialect: Dialect) -> Vec<Span> {
    let glyphs = scanner::scan(piece, dialect, &[]);
    let is_membership = |&at: &usize| {
        matches!(glyphs[at - 1].sign, 'ε' | 'Λ' | 'a'..='d' | '0'..='9')
            && clauses::is_membership(&glyphs, at)
    };
    (1..glyphs.len()).filter(is_membership).map(|at| glyphs[at].span()).collect()
}

/// Parses a piece that has an implication sign. A chain among the hypotheses stands for its steps.
pub fn parse_implication(
    piece: Piece<'_>,
    dialect: Dialect,
    surroundings: Surroundings<'_>,
) -> Result<Clauses, SyntaxError> {
    let (formula, joints) = if dialect.notation == Notation::Regex {
        let marked = clauses::mark(piece, &regex::outline(piece))?;
        let joints = marked.iter().filter(|glyph| glyph.sign == CLAUSE).map(|glyph| glyph.span());
        let joints: Vec<Span> = joints.collect();
        (regex::parse_clauses(piece, dialect, &joints)?, joints)
    } else {
        let mut lexed = lexer::clause_tokens(piece, dialect, surroundings)?;
        let joints = std::mem::take(&mut lexed.joints);
        (parse_lexed(piece, lexed, |_| None)?, joints)
    };
    let (mut claims, mut first) = (Vec::new(), 0);
    let is_joint = |span: &Span| joints.binary_search_by_key(&span.start, |x| x.start).is_ok();
    let chains = formula.rest.split(|link| is_joint(&link.1));
    for (index, (links, clause)) in chains.zip(piece.parted(joints.clone())).enumerate() {
        formula.expect_no_equivalence(piece, first..first + links.len())?;
        if let Some(link) = links.iter().find(|link| link.0 == Relation::Unequal) {
            return Err(denial(link.1.clone(), index == joints.len()));
        }
        match links {
            [] => {
                return Err(SyntaxError::new(clause.span(), "this is an expression, not a claim"));
            }
            [_, second, ..] if index == joints.len() => {
                return Err(several_conclusions(second.1.clone()));
            }
            _ => claims.extend((first..first + links.len()).map(|link| (link, clause.span()))),
        }
        first += links.len() + 1;
    }
    let is_exclusion = |&link: &usize| {
        let Span { start, end } = formula.rest[link].1;
        scanner::scan(piece.between(start, end), dialect, &[]).iter().any(|x| x.sign == '∉')
    };
    let exclusions = claims.iter().map(|claim| claim.0).filter(is_exclusion).collect();
    Ok(Clauses { formula, claims, exclusions })
}

/// The error for `!=` in an implication.
fn denial(span: Span, is_conclusion: bool) -> SyntaxError {
    let help = match is_conclusion {
        true => {
            "state it with `=`: if that is false, it gets a counterexample that meets the hypotheses"
        }
        false => {
            "say what does hold: `ε <= R` if R has the empty word, `R & ε = ∅` if it lacks it, `a <= R` if it has a"
        }
    };
    SyntaxError::new(span, "an implication is made of =, <= and >=, and cannot deny an equation")
        .help(help)
}

impl Clauses {
    /// The terms of the implication.
    pub fn lower(&self, terms: &mut Terms, scope: Scope<'_>) -> Result<Implication, SyntaxError> {
        let sides = self.formula.lower(terms, scope)?;
        let mut claim = |&(link, _): &(usize, Span)| {
            let (left, relation, right) = (sides[link], self.formula.rest[link].0, sides[link + 1]);
            match self.exclusions.binary_search(&link) {
                Ok(_) => Claim::equal(terms.make(Node::Meet(right, left)), Term::EMPTY),
                Err(_) => Claim { left, relation, right },
            }
        };
        let (hypotheses, last) = self.claims.split_at(self.claims.len() - 1);
        let hypotheses = hypotheses.iter().map(&mut claim).collect();
        Ok(Implication { hypotheses, conclusion: claim(&last[0]) })
    }

    /// Where the hypothesis at this index was typed.
    pub fn place(&self, hypothesis: usize) -> Span {
        self.claims[hypothesis].1.clone()
    }
}
