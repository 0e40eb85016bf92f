//! What one line of a sheet is: claims, a definition, the start of a chain, or nothing to check.

use super::{denial, implication};
use crate::syntax::guess::mark;
use crate::syntax::guess::prose::{self, FoundFormula};
use crate::syntax::guess::words::{self, last_word, mentions};
use crate::syntax::{self, Dialect, Notation, Piece};
use crate::term::{LetterSet, Relation};

/// Words that announce a claim.
const CLAIMING: &str = "that whether prove disprove show verify check is does if so hence thus \
    therefore then have claim get";
const DECIDING: &str = "determine decide check see say state tell";
const DEFINING: &str = "let define put set where consider";
/// Words that begin a sentence in which an equation is not being claimed.
const SUPPOSING: &str = "solve suppose assume given find give write construct";
const ASSUMING: &str = "suppose supposing assume assuming given let";
/// Words that join one claim to the next. After any other word, an equation is taken for a reason, not a claim.
const JOINING: &str = "and or but so hence thus therefore also then";

/// How a formula is put forward.
#[derive(Clone, Copy, PartialEq)]
pub enum Stance {
    /// It is claimed, and another clause follows on its line.
    Inner,
    /// It is claimed, and the next line may continue it.
    Last,
    /// It is said to be false.
    Denied,
}

/// One thing that a line says.
pub enum Clause<'a> {
    /// An implication, or expressions joined by relations. Those may begin or end with one, as part of a longer chain.
    Formula(FoundFormula<'a>, Stance),
    /// `Let R = E`: the name and the expression.
    Definition(Piece<'a>, Piece<'a>),
    /// `Σ = {a, b}`
    Alphabet(LetterSet),
}

/// A line without its label.
pub enum SheetLine<'a> {
    /// What it says, and the prose that was not read.
    Clauses(Vec<Clause<'a>>, Vec<&'a str>),
    /// It has no relation, and ends in this expression.
    Expression(Piece<'a>),
    /// Why there is nothing to check.
    Skipped(&'static str),
}

/// The reason for skipping a line of plain prose.
pub const PROSE: &str = "no claim";
const CONDITIONAL: &str = "a claim with a condition, which is read only as `H1, H2 => CLAIM`";

impl<'a> SheetLine<'a> {
    /// The parts of it that are read as mathematics.
    pub fn pieces(&self) -> Vec<Piece<'a>> {
        let piece = |clause: &Clause<'a>| match clause {
            Clause::Formula(found, _) => Some(found.body),
            Clause::Definition(_, value) => Some(*value),
            Clause::Alphabet(_) => None,
        };
        match self {
            SheetLine::Clauses(clauses, _) => clauses.iter().filter_map(piece).collect(),
            SheetLine::Expression(body) => vec![*body],
            SheetLine::Skipped(_) => Vec::new(),
        }
    }

    /// Reads a line whose markup and label are gone.
    pub fn of(line: Piece<'a>, dialect: Dialect) -> SheetLine<'a> {
        if dialect.notation == Notation::Regex {
            let (lead, relations) = (line.slice(0..0), syntax::relations(line, dialect));
            if relations.is_empty() {
                return SheetLine::Expression(line);
            }
            let found = FoundFormula { lead, body: line, relations };
            return SheetLine::Clauses(vec![Clause::Formula(found, Stance::Last)], Vec::new());
        }
        let line = implication::without_hence(line, dialect);
        let Some((found, tail)) = implication::formulas(line, dialect) else {
            return SheetLine::Skipped(CONDITIONAL);
        };
        if found.is_empty() {
            let expression = prose::last_expression(line, false).1;
            return match named_alphabet(line) {
                Some(letters) => SheetLine::Clauses(vec![Clause::Alphabet(letters)], Vec::new()),
                None if expression.text.is_empty() => SheetLine::Skipped(PROSE),
                None => SheetLine::Expression(expression),
            };
        }
        let is_conditional = |found: &FoundFormula| {
            mentions(found.lead.text, "if iff implies whenever provided")
                && !mentions(found.lead.text, DECIDING)
        };
        if found.len() > 1 && found.iter().any(is_conditional) {
            return SheetLine::Skipped(CONDITIONAL);
        }
        let (mut clauses, mut unread, count) = (Vec::new(), Vec::new(), found.len());
        let is_denial = |clause: &Clause| matches!(clause, Clause::Formula(_, Stance::Denied));
        let (mut is_reason, denials) = (false, denials(&found, tail.text));
        // After `Suppose R <= S`, no claim with variables on the line stands by itself.
        let mut has_hypothesis = false;
        for (index, found) in found.into_iter().enumerate() {
            let (lead, body) = (found.lead.text, found.body);
            let is_link =
                |word: &str| word.len() < 2 && !"([{".contains(word) || mentions(word, JOINING);
            let is_joined = lead.split_whitespace().all(is_link);
            let joins = matches!(clauses.last(), Some(Clause::Formula(..)));
            // In `a = b is false, but a = a`, the denial stands before the word that joins.
            let follows_denial =
                clauses.last().is_some_and(is_denial) && mentions(last_word(lead), JOINING);
            is_reason |= joins && !is_joined && !follows_denial;
            let defines = matches!(clauses.last(), Some(Clause::Definition(..)))
                && is_joined
                && !mentions(lead, CLAIMING);
            let has_tail = index + 1 == count && tail.text.contains(char::is_alphabetic);
            let tail = if has_tail { tail.text } else { "" };
            let placement = Placement { defines, joins, tail, is_denied: denials[index].is_some() };
            unread.push(lead);
            has_hypothesis |= supposes_membership(found.lead, dialect);
            let is_general = body.text.contains(|c| matches!(c, 'A'..='Z' | 'α'..='δ'));
            let is_hypothesis = is_general && announces_hypothesis(lead);
            let is_dependent = is_hypothesis || is_general && has_hypothesis;
            let clause = clause(found, placement, dialect).filter(|clause| {
                !(is_reason || is_dependent && matches!(clause, Clause::Formula(..)))
            });
            has_hypothesis |= is_hypothesis && clause.is_none();
            if let Some(clause) = clause {
                clauses.push(clause);
            } else {
                unread.push(body.text);
            }
        }
        unread.push(tail.text);
        let has_denial = clauses.iter().any(is_denial);
        unread.retain(|&text| {
            text.contains(char::is_alphanumeric) && !(has_denial && denials.contains(&Some(text)))
        });
        match clauses.last_mut() {
            None if has_hypothesis && count > 1 => return SheetLine::Skipped(CONDITIONAL),
            None => return SheetLine::Skipped("prose with a relation in it"),
            Some(Clause::Formula(_, stance @ Stance::Inner)) => *stance = Stance::Last,
            Some(_) => {}
        }
        SheetLine::Clauses(clauses, unread)
    }
}

/// Whether `lead` ends as `Suppose`, `Assume that` and `Let R and S be such that` do.
fn announces_hypothesis(lead: &str) -> bool {
    let sentence = lead.rsplit('.').next().unwrap_or(lead);
    let words = Vec::from_iter(sentence.split_whitespace());
    let Some(at) = words.iter().rposition(|word| mentions(word, ASSUMING)) else { return false };
    match words[at + 1..] {
        // `Given:` also heads the first line of a calculation.
        [] => !words[at].eq_ignore_ascii_case("given:"),
        // `Given that` mostly recalls a definition or a law.
        ["that"] => !mentions(words[at], "given"),
        [.., "such", "that"] => true,
        [.., last] => {
            mentions(last, "satisfy satisfying")
                || last == "with" && mentions(sentence, "be are is")
        }
    }
}

/// Whether `lead` supposes that a word is in an event or not, as `Suppose ε ∉ A and` does. `Let a ∈ Σ` only names a letter.
fn supposes_membership(lead: Piece<'_>, dialect: Dialect) -> bool {
    mentions(lead.text, ASSUMING)
        && syntax::memberships(lead, dialect).iter().any(|sign| {
            let event = lead.onward(sign.end).text;
            event.starts_with(|c: char| c.is_ascii_uppercase())
        })
}

/// For each formula, the prose that denies it. That can cover several, as in `a = b and b = c are false`.
fn denials<'a>(found: &[FoundFormula<'a>], tail: &'a str) -> Vec<Option<&'a str>> {
    let after = |index: usize| found.get(index + 1).map_or(tail, |next| next.lead.text);
    let is_and = |text: &str| matches!(text.trim_start_matches([',', ' ']), "" | "and");
    let mut denials: Vec<Option<&str>> = Vec::new();
    for (index, found) in found.iter().enumerate() {
        let lead = found.lead.text;
        let is_own = index == 0 || !denial::comes_after(lead);
        let shared = denials.last().copied().flatten().filter(|_| is_and(lead));
        denials.push((is_own && denial::comes_before(lead)).then_some(lead).or(shared));
    }
    let mut shared = None;
    for index in (0..found.len()).rev() {
        let text = after(index);
        if denial::comes_after(text) {
            denials[index] = denials[index].or(Some(text));
            shared = mentions(text, "are both do").then_some(text);
        } else {
            shared = shared.filter(|_| is_and(text));
            denials[index] = denials[index].or(shared);
        }
    }
    denials
}

/// How a formula stands to the rest of its line.
struct Placement<'a> {
    /// It is joined to a definition before it.
    defines: bool,
    /// It is joined to a claim before it.
    joins: bool,
    /// The prose that follows it, if it is the last.
    tail: &'a str,
    /// The prose says that it is false.
    is_denied: bool,
}

/// What a formula is, given the prose around it; nothing if it is only part of that prose.
fn clause<'a>(
    mut found: FoundFormula<'a>,
    place: Placement,
    dialect: Dialect,
) -> Option<Clause<'a>> {
    let Placement { defines, joins, tail, is_denied } = place;
    let (lead, last_word) = (found.lead.text, last_word(found.lead.text));
    if found.body.text.ends_with('?') && !tail.ends_with('?') && words::asks(lead) {
        found.body = found.body.slice(0..found.body.text.len() - 1);
        found.relations.retain(|relation| relation.1.end <= found.body.end());
    }
    if implication::has_sign(found.body, dialect) {
        let is_supposed =
            mentions(last_word, DEFINING) || mentions(words::opening_word(lead), SUPPOSING);
        let stance = if is_denied { Stance::Denied } else { Stance::Inner };
        return (is_denied || !is_supposed).then_some(Clause::Formula(found, stance));
    }
    let sides = found.body.sides(&found.relations);
    if let [name, value] = sides[..] {
        // Only a whole claim can be denied. A step such as `= E`, with one side, is checked whatever the prose says.
        let is_claim = !name.text.is_empty() && !value.text.is_empty();
        let is_mathematics = || words::has_operator(found.body.text) || !words::is_word(name.text);
        if is_denied && is_claim && is_mathematics() {
            return Some(Clause::Formula(found, Stance::Denied));
        }
        if words::is_among(name.text, "Σ \\Sigma Sigma ∑") || mentions(name.text, "alphabet") {
            if let Some(letters) = letter_set(value) {
                return Some(Clause::Alphabet(letters));
            }
        } else if (defines || mentions(last_word, DEFINING))
            && is_equation(&found)
            && is_name(name, dialect)
        {
            return Some(Clause::Definition(name, value));
        }
    }
    let has_prose = lead.contains(char::is_alphabetic) || !tail.is_empty();
    let is_only_word = |side: &Piece| !side.text.contains(' ') && words::is_word(side.text);
    if !has_prose {
        // `Name = Ada` and `total = 20` are fields in a sheet's heading, not claims.
        let is_field = is_only_word(&sides[0])
            && !words::has_operator(found.body.text)
            && (sides[0].text.starts_with(char::is_uppercase) || sides[1].number().is_ok());
        return (!is_field).then_some(Clause::Formula(found, Stance::Inner));
    }
    let is_announced = joins
        || lead.is_empty()
        || lead.ends_with([':', ']'])
        || mark::is_verdict(lead)
        || mentions(last_word, CLAIMING);
    let supposes = [SUPPOSING, "for when", DEFINING].iter().any(|words| mentions(last_word, words));
    let is_supposed =
        supposes && !lead.ends_with(':') || mentions(words::opening_word(lead), SUPPOSING);
    let is_sentence = !is_announced && is_only_word(&sides[0])
        || sides.iter().any(is_only_word)
            && !sides.iter().any(|side| words::has_operator(side.text) && side.text.len() > 1)
        || !lead.is_empty()
            && !lead.ends_with(':')
            && sides[0].text.is_empty()
            && !mentions(last_word, "which this so");
    let stands_alone = || {
        words::has_operator(found.body.text) && syntax::parse_formula(found.body, dialect).is_ok()
    };
    (!is_supposed && !is_sentence && (is_announced || stands_alone()))
        .then_some(Clause::Formula(found, Stance::Inner))
}

fn is_equation(found: &FoundFormula<'_>) -> bool {
    found.relations.iter().all(|relation| relation.0 == Relation::Equal)
}

/// Whether `side` is one variable, or one small letter as in `let r = ab*`.
pub fn is_name(side: Piece<'_>, dialect: Dialect) -> bool {
    syntax::parse_formula(side, dialect).is_ok_and(|formula| {
        let is_small = side.text.len() == 1 && matches!(side.text.as_bytes()[0], b'p'..=b't');
        formula.tree.items.len() == 1
            && (is_small || formula.tree.names.len() == 1 && !formula.tree.has_names())
    })
}

/// The set in `Alphabet: {a, b}` or `all over the alphabet {0, 1}`.
fn named_alphabet(line: Piece<'_>) -> Option<LetterSet> {
    let open = line.text.find('{').filter(|&open| mentions(&line.text[..open], "alphabet over"))?;
    letter_set(line.slice(open..open + line.text[open..].find('}')? + 1))
}

/// The letters of `{a, b}`, if each member is one letter.
fn letter_set(set: Piece<'_>) -> Option<LetterSet> {
    let text = set.text.replace('\\', "");
    let members = text.trim_end_matches('.').strip_prefix('{')?.strip_suffix('}')?;
    let are_letters = members.split(',').all(|member| member.trim().chars().count() == 1);
    are_letters.then(|| syntax::parse_letters(Piece::new(members)).ok())?
}
