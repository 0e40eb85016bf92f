//! Notes on the other ordinary readings of a line that would change its verdict.

use super::{Context, Decision};
use crate::decide::derivative;
use crate::decide::laws;
use crate::decide::laws::Judgement;
use crate::phrase::abridged;
use crate::syntax::guess::prose::without_asides;
use crate::syntax::guess::words::is_instruction;
use crate::syntax::{self, Ambiguity, Dialect, Notation, Piece, Reading, Respelling, Scope};
use crate::term::Verdict;
use crate::term::{Claim, Features, Letter, LetterSet, Relation, Term};

/// The steps that deciding a claim under another reading may take.
const EFFORT: u64 = 200_000;

/// The longest line that is read again in other ways. What is longer was not typed by hand.
const LONGEST: usize = 2_000;

/// Adds a note for each other ordinary reading under which the verdict would differ.
///
/// `typed` is the claim as one piece, or its two sides, or its left side alone.
pub fn note_other_readings(
    cx: &mut Context<'_>,
    typed: &[Piece<'_>],
    claim: Claim,
    decision: &Decision,
) {
    let mut case = Case { cx, typed, claim, verdict: decision.verdict };
    let sides_agree = decision.witness.is_none() && decision.verdict != Verdict::Unknown;
    if sides_agree && case.cx.state.alphabet.is_none() && !case.has(Features::VARIABLE) {
        case.try_larger_alphabet();
    }
    if typed.iter().map(|piece| piece.text.len()).sum::<usize>() > LONGEST {
        return;
    }
    let dialect = case.cx.dialect();
    let mut ambiguities = syntax::ambiguities(typed, dialect);
    // These readings undo a spelling that is seldom an accident, so they are worth a note only if they save the claim.
    let is_plain_equation = claim.relation != Relation::Unequal && !case.has(Features::BOOLEAN);
    let undoes = |ambiguity| {
        matches!(
            ambiguity,
            Ambiguity::Reading(
                Reading::Literal | Reading::Digits | Reading::Dollar | Reading::Powers
            )
        ) || ambiguity == Ambiguity::Units && is_plain_equation
    };
    let is_true = case.verdict == Verdict::True;
    ambiguities
        .retain(|&ambiguity| !(case.alphabet_settles(ambiguity) || is_true && undoes(ambiguity)));
    let mut changed = false;
    for &ambiguity in &ambiguities {
        changed |= case.try_ambiguity(ambiguity, dialect);
    }
    if !changed {
        changed = case.try_pairs(&ambiguities, dialect);
    }
    // Nor does a misreading make an equation true by accident, but for a bracket that is a class.
    let is_settled = is_true && claim.relation == Relation::Equal;
    if !changed
        && dialect.notation == Notation::Textbook
        && (!is_settled || ambiguities.contains(&Ambiguity::Pattern))
    {
        changed = case.try_respellings(dialect, !is_settled);
    }
    if !is_settled && dialect.notation != Notation::Regex && case.try_without_asides(dialect) {
        return;
    }
    if !changed && sides_agree && dialect.notation == Notation::Textbook && case.looks_like_a_law()
    {
        let algebra = Dialect { notation: Notation::Algebra, ..dialect };
        case.try_reading(typed, algebra, "lower case letters are variables");
    }
    case.try_punctuation(dialect);
}

/// A claim that has its verdict.
struct Case<'a, 'c> {
    cx: &'a mut Context<'c>,
    typed: &'a [Piece<'a>],
    claim: Claim,
    verdict: Verdict,
}

/// The dialect that a doubt suggests, and what it supposes.
fn supposing(ambiguity: Ambiguity, dialect: Dialect) -> Option<(Dialect, &'static str)> {
    match ambiguity {
        Ambiguity::Reading(reading) => Some((dialect.with(reading), reading.meaning())),
        Ambiguity::Units => {
            Some((Dialect { notation: Notation::Algebra, ..dialect }, "0 and 1 are ∅ and ε"))
        }
        Ambiguity::Pattern => Some((Notation::Regex.into(), "these are a programmer's patterns")),
        Ambiguity::Proper => None,
    }
}

impl Case<'_, '_> {
    fn has(&self, features: Features) -> bool {
        self.claim.sides().iter().any(|&side| self.cx.terms.has(side, features))
    }

    /// Whether the declared alphabet says that the spelling in doubt is a letter.
    fn alphabet_settles(&self, ambiguity: Ambiguity) -> bool {
        self.cx.state.alphabet.as_deref().is_some_and(|alphabet| match ambiguity {
            Ambiguity::Reading(Reading::SmallE) => alphabet.contains('e'.into()),
            Ambiguity::Reading(Reading::Subscripts | Reading::Powers) | Ambiguity::Units => {
                alphabet.has_digit()
            }
            _ => false,
        })
    }

    /// Whether a claim that holds on its letters could fail as a law, and is short or has the letters that laws have.
    fn looks_like_a_law(&self) -> bool {
        const SHORT: u64 = 16;
        let terms = &*self.cx.terms;
        if !self.has(Features::BOOLEAN)
            || self.has(Features::ANY)
            || self.cx.state.alphabet.is_some()
        {
            return false;
        }
        let is_short =
            terms.size(self.claim.left).saturating_add(terms.size(self.claim.right)) <= SHORT;
        let least = if is_short && !self.has(Features::COMPLEMENT) { 'a' } else { 'k' };
        let mut signs = self.typed.iter().flat_map(|piece| piece.text.chars());
        (least == 'a' || !signs.any(|sign| matches!(sign, 'a' | 'b'))) && {
            let letters = terms.letters(&self.claim.sides());
            !letters.is_empty()
                && letters.minus(&LetterSet::from_ranges([(least.into(), 'z'.into())])).is_empty()
        }
    }

    /// The verdict on another claim, uncertified, if it is cheap to find.
    fn verdict_on(&mut self, claim: Claim) -> Option<Verdict> {
        let Context { terms, budget, state, .. } = &mut *self.cx;
        let decide = || laws::decide(terms, budget, claim, state.alphabet.as_deref());
        let judgement = budget.attempt(EFFORT, decide).ok()?;
        // The search for a substitution that refutes a true law has no early end.
        let has = |features| claim.sides().iter().any(|&side| terms.has(side, features));
        let is_searched = has(Features::VARIABLE) && has(Features::BOOLEAN);
        let holds = match judgement.or(is_searched.then_some(Judgement::Open))? {
            Judgement::Holds => true,
            Judgement::Refuted => false,
            Judgement::Open => return Some(Verdict::Unknown),
        };
        Some(if holds == (claim.relation == Relation::Unequal) {
            Verdict::False
        } else {
            Verdict::True
        })
    }

    /// The claim that `pieces` make in another dialect. Without `names`, each `@name` stays as it is.
    fn reread(&mut self, pieces: &[Piece<'_>], dialect: Dialect, names: bool) -> Option<Claim> {
        let surroundings = self.cx.surroundings();
        let Context { terms, state, .. } = &mut *self.cx;
        let scope =
            Scope { names: names.then_some(&state.names), alphabet: state.alphabet.as_deref() };
        let joint = syntax::guess::digits::joint_reading(pieces, dialect);
        let (dialect, mut sides) =
            (joint.map_or(dialect, |joint| dialect.with(joint)), Vec::<Term>::new());
        for &piece in pieces {
            sides.extend(
                syntax::parse_formula_in(piece, dialect, surroundings)
                    .ok()?
                    .lower(terms, scope)
                    .ok()?,
            );
        }
        let right = sides.get(1).copied().unwrap_or(self.claim.right);
        Some(Claim { left: sides[0], right, ..self.claim })
    }

    /// The claim as `pieces` and `dialect` would have it, and its verdict, if that is another.
    fn other(&mut self, pieces: &[Piece<'_>], dialect: Dialect) -> Option<String> {
        self.reading(pieces, dialect, false)
    }

    /// The claim as `pieces` and `dialect` would have it, and its verdict, which may be the same only if `always`.
    fn reading(&mut self, pieces: &[Piece<'_>], dialect: Dialect, always: bool) -> Option<String> {
        let claim = self.reread(pieces, dialect, true).filter(|&claim| claim != self.claim)?;
        let verdict =
            self.verdict_on(claim).filter(|&verdict| always || verdict != self.verdict)?;
        let typed = self.reread(pieces, dialect, false)?;
        let is_refuted = self.verdict == Verdict::False && claim.relation != Relation::Unequal;
        let verdict = match verdict {
            Verdict::True => "true",
            Verdict::False => "false",
            // De Morgan's laws are among these: only a proof would settle them.
            Verdict::Unknown => is_refuted.then_some("not refuted")?,
        };
        Some(match self.cx.terms.size(typed.right) > LONGEST as u64 {
            true => format!("the claim is {verdict}"),
            false => format!(
                "it reads {}, which is {verdict}",
                syntax::print_claim(self.cx.terms, typed)
            ),
        })
    }

    /// Notes the verdict in another dialect, if it is another. Tells whether it was.
    fn try_reading(&mut self, pieces: &[Piece<'_>], dialect: Dialect, supposition: &str) -> bool {
        let Some(other) = self.other(pieces, dialect) else { return false };
        let now = self.cx.dialect();
        let notation = (dialect.notation != now.notation)
            .then(|| format!("--notation {}", dialect.notation.name()));
        let readings = dialect.readings.iter().filter(|&reading| !now.has(reading));
        let readings = readings.map(|reading| format!("--reading {}", reading.name()));
        let flags: Vec<String> = notation.into_iter().chain(readings).collect();
        self.cx.note(format!("if {supposition}, {other}; choose that with {}", flags.join(" ")));
        true
    }

    fn try_ambiguity(&mut self, ambiguity: Ambiguity, dialect: Dialect) -> bool {
        if let Some((other, supposition)) = supposing(ambiguity, dialect) {
            return self.try_reading(self.typed, other, supposition);
        }
        let are_equal = self.verdict == Verdict::True
            && self.verdict_on(Claim::equal(self.claim.left, self.claim.right))
                == Some(Verdict::True);
        if are_equal {
            self.cx.note("if ⊂ and ⊃ are proper inclusions, it is false, as the sides are equal; claim that with `!=` as well");
        }
        are_equal
    }

    /// Tries two readings at once: who types `e` for ε may well type `U` for ∪.
    fn try_pairs(&mut self, ambiguities: &[Ambiguity], dialect: Dialect) -> bool {
        let pairs =
            (0..ambiguities.len()).flat_map(|second| (0..second).map(move |first| (first, second)));
        pairs.into_iter().any(|(first, second)| {
            let Some((half, one)) = supposing(ambiguities[first], dialect) else { return false };
            supposing(ambiguities[second], half).is_some_and(|(both, other)| {
                ambiguities[second] != Ambiguity::Pattern
                    && self.try_reading(self.typed, both, &format!("{one} and {other}"))
            })
        })
    }

    /// Tries programmers' classes and counts, and then, if `tries_all`, the other foreign spellings too.
    fn try_respellings(&mut self, dialect: Dialect, tries_all: bool) -> bool {
        let typed = self.typed;
        if !typed.iter().any(|piece| syntax::may_be_respelled(piece.text)) {
            return false;
        }
        let find =
            |all| Vec::from_iter(typed.iter().map(|&piece| syntax::respellings(piece, typed, all)));
        let (few, all) = (find(false), find(tries_all));
        self.try_respelled(&few, dialect) || all != few && self.try_respelled(&all, dialect)
    }

    fn try_respelled(&mut self, found: &[Vec<Respelling>], dialect: Dialect) -> bool {
        if found.iter().all(Vec::is_empty) {
            return false;
        }
        let texts = self.typed.iter().zip(found).map(|(&piece, own)| syntax::respelled(piece, own));
        let texts: Vec<String> = texts.collect();
        let pieces: Vec<Piece<'_>> = texts.iter().map(|text| Piece::new(text)).collect();
        // A digit from 2 up that is a letter only between braces was hardly meant as one.
        let has_high_digit = |case: &Self, claim: Claim| {
            let letters = case.cx.terms.letters(&claim.sides());
            ('2'..='9').any(|digit| letters.contains(digit.into()))
        };
        let always = self.verdict == Verdict::False
            && has_high_digit(self, self.claim)
            && self
                .reread(&pieces, dialect, true)
                .is_some_and(|claim| !has_high_digit(self, claim));
        let Some(other) = self.reading(&pieces, dialect, always) else { return false };
        let mut distinct: Vec<&Respelling> = Vec::new();
        for respelling in found.iter().flatten() {
            if distinct.len() < 3
                && distinct.iter().all(|known| known.supposition != respelling.supposition)
            {
                distinct.push(respelling);
            }
        }
        let suppositions = Vec::from_iter(distinct.iter().map(|each| &*each.supposition));
        let ways = Vec::from_iter(distinct.iter().map(|each| format!("`{}`", each.written)));
        self.cx.note(format!(
            "if {}, {other}; write {} instead",
            suppositions.join(" and "),
            ways.join(" and ")
        ));
        true
    }

    /// Tries the claim without the words, marks and labels at its ends.
    fn try_without_asides(&mut self, dialect: Dialect) -> bool {
        if self.typed.iter().all(|&piece| without_asides(piece, dialect).is_none()) {
            return false;
        }
        let (mut pieces, mut asides) = (Vec::new(), Vec::new());
        for &piece in self.typed {
            let (body, own) = without_asides(piece, dialect).unwrap_or((piece, Vec::new()));
            pieces.push(body);
            asides.extend(own);
        }
        let always = asides.iter().any(|aside| is_instruction(aside));
        let Some(other) = self.reading(&pieces, dialect, always) else { return false };
        let (verb, them) = if asides.len() > 1 { ("are", "them") } else { ("is", "it") };
        let quoted = Vec::from_iter(asides.iter().map(|aside| format!("`{}`", abridged(aside))));
        self.cx.note(format!(
            "{} {verb} read as part of the claim; without {them}, {other}; a remark goes after `#`",
            quoted.join(" and ")
        ));
        true
    }

    /// With no variable, one more letter stands for all others.
    fn try_larger_alphabet(&mut self) {
        if !self.has(Features::RELATIVE) {
            return;
        }
        let Context { terms, budget, .. } = &*self.cx;
        let own = terms.letters(&self.claim.sides());
        let digits = ('0'..='9').map(Letter::from).filter(|_| own.has_digit());
        let Some(fresh) = digits.chain(Letter::supply()).find(|&letter| !own.contains(letter))
        else {
            return;
        };
        let letters = own.union(&[fresh].into_iter().collect());
        let compare = || derivative::compare(terms, budget, self.claim, &letters);
        if let Ok(Some(Some(witness))) = budget.attempt(EFFORT, compare) {
            self.cx.note(format!(
                "over the larger alphabet {} it is {}, as {} is only in the {} side; choose that with --alphabet or :alphabet",
                syntax::print_letters(&letters),
                if self.verdict == Verdict::True { "false" } else { "true" },
                syntax::print_word(&witness.word),
                witness.side.name(),
            ));
        }
    }

    /// Tries a closing question mark as the end of a question, and quotes or slashes around patterns as delimiters.
    fn try_punctuation(&mut self, dialect: Dialect) {
        let mut pieces = self.typed.to_vec();
        let advice = if dialect.notation == Notation::Regex {
            let sides = |&piece: &Piece<'_>| {
                syntax::relations(piece, dialect).into_iter().map(|relation| relation.1)
            };
            pieces = pieces.iter().flat_map(|piece| piece.parted(sides(piece))).collect();
            for side in &mut pieces {
                if let [first @ (b'"' | b'\'' | b'/' | b'`'), .., last] = side.text.as_bytes()
                    && first == last
                {
                    *side =
                        Piece { text: &side.text[1..side.text.len() - 1], start: side.start + 1 };
                }
            }
            "quotes and slashes belong to a pattern; without those around it"
        } else if let Some(last) = pieces.last_mut().filter(|last| {
            last.text.ends_with(" ?")
                || self.verdict == Verdict::False
                    && last.text.find('?') == Some(last.text.len() - 1)
        }) {
            *last = last.slice(0..last.text.len() - 1);
            "the last `?` makes what is before it optional; without it"
        } else {
            return;
        };
        if let Some(other) = self.other(&pieces, dialect) {
            self.cx.note(format!("{advice}, {other}"));
        }
    }
}
