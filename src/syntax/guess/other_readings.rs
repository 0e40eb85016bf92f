//! Reads a decided claim again in the other ways that its spelling allows, and words a note if its verdict changes.

use super::ambiguity::{Ambiguity, ambiguities};
use super::digits::joint_reading;
use super::prose::without_asides;
use super::respell::{self, Respelling};
use super::words::{are_apart, is_instruction, is_word, mentions};
use crate::phrase::abridged;
use crate::syntax::{self, Dialect, Notation, Piece, Reading, Scope, Surroundings};
use crate::term::{Claim, Features, LetterSet, Relation, Terms, Verdict};

/// The longest line that is read again, in bytes. What is longer was not typed by hand.
const LONGEST: usize = 2_000;

/// Gives the verdict on a claim, or `None` if that would take too long.
pub type Decide<'a> = &'a dyn Fn(&mut Terms, Claim) -> Option<Verdict>;

/// A claim as it was typed, read and decided.
#[derive(Clone, Copy)]
pub struct DecidedLine<'a> {
    /// The claim as one piece, or its two sides, or its left side alone.
    pub typed: &'a [Piece<'a>],
    /// The dialect that it was read in.
    pub dialect: Dialect,
    /// What the rest of its line implied.
    pub surroundings: Surroundings<'a>,
    /// The names and the alphabet in force.
    pub scope: Scope<'a>,
    /// The claim.
    pub claim: Claim,
    /// Its verdict.
    pub verdict: Verdict,
    /// It was settled, and no word was found that tells its sides apart.
    pub sides_agree: bool,
}

impl DecidedLine<'_> {
    /// A note for each other ordinary reading under which the verdict would differ.
    pub fn notes(self, terms: &mut Terms, decide: Decide<'_>) -> Vec<String> {
        let mut rereader = Rereader { line: self, terms, decide, notes: Vec::new() };
        if self.typed.iter().map(|piece| piece.text.len()).sum::<usize>() <= LONGEST {
            rereader.try_all();
        }
        rereader.notes
    }

    /// Whether the other reading is worth a try.
    fn leaves_open(&self, ambiguity: Ambiguity, terms: &Terms) -> bool {
        use Reading::*;
        let is_boolean = self.claim.has(terms, Features::BOOLEAN);
        let is_declared = self.scope.alphabet.is_some_and(|alphabet| match ambiguity {
            Ambiguity::Reading(SmallE) => alphabet.contains('e'.into()),
            Ambiguity::Reading(Subscripts | Powers) | Ambiguity::Units => alphabet.has_digit(),
            _ => false,
        });
        // These readings are seldom what was meant, so they are not tried on a claim that is already true.
        let is_unlikely = match ambiguity {
            Ambiguity::Reading(Literal | Digits | Dollar | Powers) => true,
            Ambiguity::Units => self.claim.relation != Relation::Unequal && !is_boolean,
            _ => false,
        };
        !(is_declared || is_unlikely && self.verdict == Verdict::True)
    }

    /// Whether the letters of a Boolean claim may have been meant as variables, which could change its verdict: they
    /// are all from k to z, as r and s are, or the claim is short and has no `~`.
    fn looks_like_a_law(&self, terms: &Terms) -> bool {
        const SHORT: u64 = 16;
        let has = |features| self.claim.has(terms, features);
        if !has(Features::BOOLEAN) || has(Features::ANY) || self.scope.alphabet.is_some() {
            return false;
        }
        let size = terms.size(self.claim.left).saturating_add(terms.size(self.claim.right));
        let least = if size <= SHORT && !has(Features::COMPLEMENT) { 'a' } else { 'k' };
        let letters = terms.letters(&self.claim.sides());
        (least == 'a' || !self.typed.iter().any(|piece| piece.text.contains(['a', 'b'])))
            && !letters.is_empty()
            && letters.minus(&LetterSet::from_ranges([(least.into(), 'z'.into())])).is_empty()
    }
}

/// Tries the other readings of one line, and collects the notes.
struct Rereader<'a> {
    line: DecidedLine<'a>,
    terms: &'a mut Terms,
    decide: Decide<'a>,
    notes: Vec<String>,
}

impl Rereader<'_> {
    fn try_all(&mut self) {
        let DecidedLine { typed, dialect, claim, verdict, sides_agree, .. } = self.line;
        let mut open = ambiguities(typed, dialect);
        open.retain(|&ambiguity| self.line.leaves_open(ambiguity, self.terms));
        for &ambiguity in &open {
            self.try_ambiguity(ambiguity);
        }
        if self.notes.is_empty() {
            self.try_pairs(&open);
        }
        // A true equation was hardly misread, so foreign spellings are tried on it only if it may be a pattern.
        let is_settled = verdict == Verdict::True && claim.relation == Relation::Equal;
        let is_textbook = dialect.notation == Notation::Textbook;
        let may_be_foreign = is_textbook && (!is_settled || open.contains(&Ambiguity::Pattern));
        if self.notes.is_empty() && may_be_foreign {
            self.try_respellings(!is_settled);
        }
        if !is_settled && dialect.notation != Notation::Regex && self.try_without_asides() {
            return;
        }
        let may_be_law = is_textbook && sides_agree && self.notes.is_empty();
        if may_be_law && self.line.looks_like_a_law(self.terms) {
            let algebra = Dialect { notation: Notation::Algebra, ..dialect };
            self.try_dialect(algebra, "lower case letters are variables");
        }
        self.try_punctuation();
    }

    /// The claim that `pieces` make in `dialect`. Unless `expands`, each `@name` stays as it is.
    fn reread(&mut self, pieces: &[Piece<'_>], dialect: Dialect, expands: bool) -> Option<Claim> {
        let DecidedLine { surroundings, scope, claim, .. } = self.line;
        let scope = Scope { names: scope.names.filter(|_| expands), ..scope };
        let dialect = joint_reading(pieces, dialect).map_or(dialect, |joint| dialect.with(joint));
        let mut sides = Vec::new();
        for &piece in pieces {
            let formula = syntax::parse_formula_in(piece, dialect, surroundings).ok()?;
            sides.extend(formula.lower(self.terms, scope).ok()?);
        }
        Some(Claim { left: sides[0], right: sides.get(1).copied().unwrap_or(claim.right), ..claim })
    }

    /// A clause that says how `pieces` read in `dialect`, and with what verdict. There is none if the claim is the
    /// same, nor, unless `always`, if the verdict is.
    fn outcome(&mut self, pieces: &[Piece<'_>], dialect: Dialect, always: bool) -> Option<String> {
        let DecidedLine { claim, verdict, .. } = self.line;
        let other = self.reread(pieces, dialect, true).filter(|&other| other != claim)?;
        let is_refuted = verdict == Verdict::False && claim.relation != Relation::Unequal;
        let new = (self.decide)(self.terms, other).filter(|&new| always || new != verdict)?;
        let verdict = match new {
            Verdict::True => "true",
            Verdict::False => "false",
            // Only a proof would settle it, as with De Morgan's laws.
            Verdict::Unknown => is_refuted.then_some("not refuted")?,
        };
        let typed = self.reread(pieces, dialect, false)?;
        if self.terms.size(typed.right) > LONGEST as u64 {
            return Some(format!("the claim is {verdict}"));
        }
        Some(format!("it reads {}, which is {verdict}", syntax::print_claim(self.terms, typed)))
    }

    /// Notes the verdict in another dialect if it differs, with the flags that choose it. Tells whether it did.
    fn try_dialect(&mut self, dialect: Dialect, supposition: &str) -> bool {
        let Some(outcome) = self.outcome(self.line.typed, dialect, false) else { return false };
        self.notes.push(dialect_note(self.line.dialect, dialect, supposition, &outcome));
        true
    }

    fn try_ambiguity(&mut self, ambiguity: Ambiguity) {
        let DecidedLine { dialect, claim, verdict, .. } = self.line;
        if let Some((other, supposition)) = ambiguity.other_dialect(dialect) {
            self.try_dialect(other, supposition);
        } else if verdict == Verdict::True
            && (self.decide)(self.terms, Claim::equal(claim.left, claim.right)) == Some(verdict)
        {
            self.notes.push("if ⊂ and ⊃ are proper inclusions, it is false, as the sides are equal; claim that with `!=` as well".into());
        }
    }

    /// Tries two readings at once: someone who types `e` for ε may well type `U` for ∪.
    fn try_pairs(&mut self, open: &[Ambiguity]) {
        for (at, &second) in open.iter().enumerate() {
            for first in &open[..at] {
                if second != Ambiguity::Pattern
                    && let Some((half, one)) = first.other_dialect(self.line.dialect)
                    && let Some((both, other)) = second.other_dialect(half)
                    && self.try_dialect(both, &format!("{one} and {other}"))
                {
                    return;
                }
            }
        }
    }

    /// Tries programmers' classes and counts, and then, if `tries_all`, the other foreign spellings too.
    fn try_respellings(&mut self, tries_all: bool) {
        let typed = self.line.typed;
        if !typed.iter().any(|piece| respell::may_be_respelled(piece.text)) {
            return;
        }
        let find = |all| {
            Vec::from_iter(typed.iter().map(|&piece| respell::respellings(piece, typed, all)))
        };
        let (few, all) = (find(false), find(tries_all));
        let note = self.respelled(&few).or_else(|| (all != few).then(|| self.respelled(&all))?);
        self.notes.extend(note);
    }

    /// The note on the line as `found` rewrites each of its pieces.
    fn respelled(&mut self, found: &[Vec<Respelling>]) -> Option<String> {
        let DecidedLine { typed, dialect, claim, verdict, .. } = self.line;
        if found.iter().all(Vec::is_empty) {
            return None;
        }
        let texts = typed.iter().zip(found).map(|(&piece, own)| respell::respelled(piece, own));
        let texts: Vec<String> = texts.collect();
        let pieces: Vec<Piece<'_>> = texts.iter().map(|text| Piece::new(text)).collect();
        // If the respelling removes all the letters 2 to 9, they were in a count such as `{2,3}` and hardly meant as
        // letters. A false claim then gets the note even if its verdict stays the same.
        let has_high_digit = |terms: &Terms, claim: Claim| {
            let letters = terms.letters(&claim.sides());
            ('2'..='9').any(|digit| letters.contains(digit.into()))
        };
        let always = verdict == Verdict::False
            && has_high_digit(self.terms, claim)
            && (self.reread(&pieces, dialect, true))
                .is_some_and(|new| !has_high_digit(self.terms, new));
        let outcome = self.outcome(&pieces, dialect, always)?;
        let (mut suppositions, mut ways) = (Vec::new(), Vec::new());
        for Respelling { supposition, written, .. } in found.iter().flatten() {
            if ways.len() < 3 && !suppositions.contains(supposition) {
                suppositions.push(supposition.clone());
                ways.push(format!("`{written}`"));
            }
        }
        let (suppositions, ways) = (suppositions.join(" and "), ways.join(" and "));
        Some(format!("if {suppositions}, {outcome}; write {ways} instead"))
    }

    /// Tries the claim without the words, marks and labels at its ends. Tells whether that gave a note.
    fn try_without_asides(&mut self) -> bool {
        let (dialect, mut pieces, mut asides) = (self.line.dialect, Vec::new(), Vec::new());
        for &piece in self.line.typed {
            let (body, own) = without_asides(piece, dialect).unwrap_or((piece, Vec::new()));
            pieces.push(body);
            asides.extend(own);
        }
        if asides.is_empty() {
            return false;
        }
        let always = asides.iter().any(|aside| is_instruction(aside));
        let Some(outcome) = self.outcome(&pieces, dialect, always) else { return false };
        let (verb, them) = if asides.len() > 1 { ("are", "them") } else { ("is", "it") };
        let quoted = Vec::from_iter(asides.iter().map(|aside| format!("`{}`", abridged(aside))));
        self.notes.push(format!(
            "{} {verb} read as part of the claim; without {them}, {outcome}; a remark goes after `#`",
            quoted.join(" and ")
        ));
        true
    }

    /// Tries a closing question mark as the end of a question, and quotes or slashes around patterns as delimiters.
    fn try_punctuation(&mut self) {
        let DecidedLine { typed, dialect, verdict, .. } = self.line;
        let mut pieces = typed.to_vec();
        let advice = if dialect.notation == Notation::Regex {
            let sides =
                typed.iter().flat_map(|&piece| piece.sides(&syntax::relations(piece, dialect)));
            pieces = sides.map(undelimited).collect();
            "quotes and slashes belong to a pattern; without those around it"
        } else if let Some(last) = pieces.last_mut()
            && let Some(before) = last.text.strip_suffix('?')
            && (before.ends_with(' ') || verdict == Verdict::False && !before.contains('?'))
        {
            *last = last.slice(0..before.len());
            "the last `?` makes what is before it optional; without it"
        } else {
            return;
        };
        if let Some(outcome) = self.outcome(&pieces, dialect, false) {
            self.notes.push(format!("{advice}, {outcome}"));
        }
    }
}

/// The note that in the dialect `other` there is this `outcome`, with the flags that choose it.
fn dialect_note(now: Dialect, other: Dialect, supposition: &str, outcome: &str) -> String {
    let notation =
        (other.notation != now.notation).then(|| format!("--notation {}", other.notation.name()));
    let readings = other.readings.iter().filter(|&reading| !now.has(reading));
    let readings = readings.map(|reading| format!("--reading {}", reading.name()));
    let flags = Vec::from_iter(notation.into_iter().chain(readings)).join(" ");
    format!("if {supposition}, {outcome}; choose that with {flags}")
}

/// The notes on an implication. `reread` reads it in another dialect, and gives it as it prints, with its verdict, if
/// that is worth telling.
pub fn implication_notes(
    typed: Piece<'_>,
    dialect: Dialect,
    mut reread: impl FnMut(Dialect) -> Option<(String, Verdict)>,
) -> Vec<String> {
    if typed.text.len() > LONGEST {
        return Vec::new();
    }
    let mut open = ambiguities(&[typed], dialect);
    // Here `X0` may have been taken either way, whatever other digits the line has.
    for reading in [Reading::Digits, Reading::Subscripts] {
        if !dialect.has(reading) && !open.contains(&Ambiguity::Reading(reading)) {
            open.push(Ambiguity::Reading(reading));
        }
    }
    let others = open.into_iter().filter_map(|ambiguity| ambiguity.other_dialect(dialect));
    Vec::from_iter(others.filter_map(|(other, supposition)| {
        let (read, verdict) = reread(other)?;
        let verdict = if verdict == Verdict::True { "true" } else { "false" };
        let outcome = format!("it reads {read}, which is {verdict}");
        Some(dialect_note(dialect, other, supposition, &outcome))
    }))
}

/// The note on an implication that has a word of prose beside an expression, and so has its letters as factors.
pub fn prose_note(typed: Piece<'_>, dialect: Dialect) -> Option<String> {
    if dialect.notation == Notation::Regex {
        return None;
    }
    let tokens = Vec::from_iter(typed.text.split_whitespace());
    let is_operand = |token: &str| {
        let signs = syntax::implication_signs(Piece::new(token), dialect);
        let is_operator = || {
            token.starts_with('\\') && syntax::parse_formula(Piece::new(token), dialect).is_err()
        };
        signs.is_empty() && !mentions(token, "and") && !is_operator()
    };
    let is_product = |pair: &&[&str]| {
        are_apart(pair[0], pair[1]) && !pair[0].ends_with(',') && pair.iter().all(|x| is_operand(x))
    };
    let word = tokens.windows(2).filter(is_product).flatten().find(|token| is_word(token))?;
    Some(format!("`{word}` is read as letters; an implication is only `H1, H2 => CLAIM`"))
}

/// A pattern without the quotes or slashes around it.
fn undelimited(pattern: Piece<'_>) -> Piece<'_> {
    match pattern.text.as_bytes() {
        [first @ (b'"' | b'\'' | b'/' | b'`'), .., last] if first == last => {
            Piece { text: &pattern.text[1..pattern.text.len() - 1], start: pattern.start + 1 }
        }
        _ => pattern,
    }
}
