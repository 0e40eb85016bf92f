//! A reparsing as text: general words, tables of cases, and the parse of one word.

use serde::Serialize;

use crate::proof;
use crate::proof::reparse::{
    Explanation, LinearCount, ParseMark, RegroupCase, Regrouping, Reparsing, SchemaSign,
};
use crate::session::{Page, Tone};
use crate::syntax;
use crate::term::{Side, Term, Terms};

/// The most cases that are printed.
const SHOWN: usize = 40;
/// The most positions in a side that is printed with its marks.
const MARKED: usize = 200;
/// The names of the numbers of rounds.
const ROUNDS: [&str; 3] = ["n", "m", "k"];
/// The names of the pieces for each variable.
const PIECES: [&str; 8] = ["u", "v", "w", "x", "y", "z", "s", "t"];

/// An [`Explanation`] as text.
#[derive(Default, Serialize)]
pub struct ShownExplanation {
    #[serde(skip)]
    legend: Vec<String>,
    regroupings: Vec<ShownRegrouping>,
    #[serde(skip_serializing_if = "Option::is_none")]
    inferences: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    parses: Option<Parses>,
}

#[derive(Serialize)]
struct Parses {
    word: String,
    left: Option<String>,
    right: Option<String>,
}

#[derive(Serialize)]
struct ShownRegrouping {
    from: Side,
    #[serde(flatten)]
    body: RegroupingBody,
}

#[derive(Serialize)]
#[serde(untagged)]
enum RegroupingBody {
    Schema { general: String, regrouped: String, rounds: [String; 2] },
    Table { cases: Vec<ShownCase> },
}

#[derive(Serialize)]
struct ShownCase {
    source: String,
    targets: Vec<String>,
    next: Vec<usize>,
    ends: Option<String>,
}

impl ShownExplanation {
    /// Puts `explanation` into words.
    pub fn of(terms: &mut Terms, reparsing: &Reparsing, explanation: Explanation) -> Self {
        let (mut writer, mut shown) = (ReparseWriter { terms, reparsing }, Self::default());
        match explanation {
            Explanation::Word(word, [left, right]) => {
                let word = writer.terms.product(word.iter().map(|&letter| reparsing.atom(letter)));
                shown.parses = Some(Parses {
                    word: syntax::print(writer.terms, word),
                    left: left.map(|marks| writer.parse(Side::Left, &marks)),
                    right: right.map(|marks| writer.parse(Side::Right, &marks)),
                });
            }
            Explanation::Proof(regroupings, accepted) => {
                shown.legend = writer.legend(&regroupings);
                shown.regroupings =
                    regroupings.iter().map(|(from, how)| writer.regrouping(*from, how)).collect();
                shown.inferences = Some(proof::inferences(accepted.theorem()));
            }
            Explanation::Nothing => {}
        }
        shown
    }

    /// Writes it out, indented.
    pub fn show(&self, page: &mut Page) {
        if let Some(Parses { word, left, right }) = &self.parses {
            let outcome =
                if left.is_some() == right.is_some() { "" } else { " cannot be regrouped" };
            page.put("  the word ").toned(Tone::Strong, word).put(outcome).line(":");
            let [left, right] = [left, right].map(|parse| parse.as_deref().unwrap_or("no parse"));
            page.table(false, &[["", "on the left", left], ["", "on the right", right]]);
        }
        for line in &self.legend {
            page.put("  ").line(line);
        }
        self.regroupings.iter().for_each(|regrouping| regrouping.show(page));
        if let Some(inferences) = self.inferences {
            let checked = format!("  the kernel checked the regrouping in {inferences} inferences");
            page.toned(Tone::Dim, checked).end();
        }
    }
}

impl ShownRegrouping {
    fn show(&self, page: &mut Page) {
        let (from, to) = (self.from.name(), self.from.other().name());
        page.put("  ").toned(Tone::Strong, format!("{from} to {to}:")).end();
        match &self.body {
            RegroupingBody::Schema { general, regrouped, rounds: [own, other] } => {
                let general = [format!("    {general}"), own.clone()];
                page.table(false, &[general, [format!("  = {regrouped}"), other.clone()]]);
            }
            RegroupingBody::Table { cases } => {
                let header = ["  case", from, to, "next cases", "if the word ends"];
                let mut table = vec![header.map(String::from)];
                for (case, number) in cases.iter().zip(1..=SHOWN) {
                    let (source, targets) = (case.source.clone(), case.targets.join(" or "));
                    let next = Vec::from_iter(case.next.iter().map(usize::to_string)).join(", ");
                    let ends = case.ends.iter().map(|last| format!("take {last}")).collect();
                    table.push([format!("  {number}"), source, targets, next, ends]);
                }
                page.table(true, &table);
                if let more @ 1.. = cases.len().saturating_sub(SHOWN) {
                    let rest = format!("    … and {more} more; --json gives them all");
                    page.toned(Tone::Dim, rest).end();
                }
            }
        }
    }
}

/// Puts the parts of one reparsing into words.
struct ReparseWriter<'a> {
    terms: &'a mut Terms,
    reparsing: &'a Reparsing,
}

impl ReparseWriter<'_> {
    /// The letter or variable that `letter` stands for, or in square brackets any other piece.
    fn atom(&self, letter: Term) -> String {
        let atom = self.reparsing.atom(letter);
        match self.terms[atom].operands().next() {
            None => syntax::print(self.terms, atom),
            Some(_) if self.terms.size(atom) > MARKED as u64 => "[…]".into(),
            Some(_) => format!("[{}]", syntax::print_flat(self.terms, atom)),
        }
    }

    fn atom_at(&self, side: Side, position: usize) -> String {
        self.atom(self.reparsing.side(side).letters[position].1)
    }

    /// A position, as its atom with a number. The numbers of the right side follow those of the left.
    fn position(&self, side: Side, position: Option<usize>) -> String {
        let Some(position) = position else { return "start".into() };
        let on_left = self.reparsing.side(Side::Left).letters.len();
        let number = position + 1 + if side == Side::Left { 0 } else { on_left };
        let subscript = |digit: u8| char::from_u32('₀' as u32 + u32::from(digit - b'0'));
        let lowered: String = number.to_string().bytes().filter_map(subscript).collect();
        let atom = self.atom_at(side, position);
        let needs_brackets = atom.contains('_') && !atom.starts_with('[');
        if needs_brackets { format!("[{atom}]{lowered}") } else { atom + &lowered }
    }

    /// A side with its positions numbered.
    fn marked(&mut self, side: Side) -> String {
        let positions = self.reparsing.side(side);
        if positions.letters.len() > MARKED {
            return format!("{} positions, from left to right", positions.letters.len());
        }
        let mut values = Vec::new();
        for (position, &(marked, _)) in positions.letters.iter().enumerate() {
            values.push((marked, self.terms.variable(&self.position(side, Some(position)))));
        }
        let named = self.terms.substitute(positions.marked, &values);
        syntax::print_flat(self.terms, named)
    }

    /// The name of the pieces for `letter`, unless it stands for itself.
    fn piece(&self, letter: Term) -> Option<String> {
        let index = self.reparsing.stand_ins().iter().position(|pair| pair.0 == letter)?;
        Some(PIECES[index % PIECES.len()].to_owned() + &"'".repeat(index / PIECES.len()))
    }

    /// What the names in `regroupings` mean.
    fn legend(&mut self, regroupings: &[(Side, Regrouping)]) -> Vec<String> {
        let is_table = |(_, how): &(_, _)| matches!(how, Regrouping::Table(_));
        let mut legend = Vec::new();
        if !regroupings.iter().all(is_table) {
            let meanings = self.reparsing.stand_ins().iter().filter_map(|&(letter, _)| {
                Some(format!("each {} is a word of {}", self.piece(letter)?, self.atom(letter)))
            });
            let meanings: Vec<String> = meanings.collect();
            legend.extend((!meanings.is_empty()).then(|| meanings.join(", ")));
        }
        if regroupings.iter().any(is_table) {
            let (left, right) = (self.marked(Side::Left), self.marked(Side::Right));
            legend.push(format!("positions: {left} on the left, {right} on the right"));
            legend.push("read a word piece by piece; each case says where the other side can take the piece just read".into());
        }
        legend
    }

    fn regrouping(&self, from: Side, regrouping: &Regrouping) -> ShownRegrouping {
        let body = match regrouping {
            Regrouping::Schema(schema) => {
                let listed = |counts: &Vec<_>| Vec::from_iter(counts.iter().map(linear)).join(", ");
                let [own, other] = schema.rounds.each_ref().map(listed);
                let rounds = [
                    if own.is_empty() { own } else { format!("for any {own} >= 0") },
                    if other.is_empty() { other } else { format!("rounds: {other}") },
                ];
                let [general, regrouped] =
                    [&schema.source, &schema.target].map(|x| self.general(x));
                RegroupingBody::Schema { general, regrouped, rounds }
            }
            Regrouping::Table(cases) => {
                let target = |position| self.position(from.other(), position);
                let shown = |case: &RegroupCase| ShownCase {
                    source: self.position(from, case.source),
                    targets: case.targets.iter().copied().map(target).collect(),
                    next: case.next.iter().map(|next| next + 1).collect(),
                    ends: case.ends.map(target),
                };
                RegroupingBody::Table { cases: cases.iter().map(shown).collect() }
            }
        };
        ShownRegrouping { from, body }
    }

    fn general(&self, symbols: &[SchemaSign]) -> String {
        spaced(symbols.iter().map(|symbol| match *symbol {
            SchemaSign::Open => "(".into(),
            SchemaSign::Close => ")".into(),
            SchemaSign::Dots => "…".into(),
            SchemaSign::Piece(letter, number) => {
                self.piece(letter).map_or_else(|| self.atom(letter), |name| name + &linear(&number))
            }
        }))
    }

    /// A parse by `side`: the word, with each round of a star in brackets.
    fn parse(&self, side: Side, marks: &[ParseMark]) -> String {
        spaced(marks.iter().map(|mark| match *mark {
            ParseMark::Open(_) => "(".into(),
            ParseMark::Close => ")".into(),
            ParseMark::Piece(position) => self.atom_at(side, position),
        }))
    }
}

/// Signs with spaces between them, but none inside brackets. No sign at all is the empty word.
fn spaced(signs: impl Iterator<Item = String>) -> String {
    let (mut text, mut opened) = (String::new(), true);
    for sign in signs {
        text += if opened || sign == ")" { "" } else { " " };
        text += &sign;
        opened = sign == "(";
    }
    if text.is_empty() { "ε".into() } else { text }
}

/// `2n+m-1`
fn linear(count: &LinearCount) -> String {
    let multiple = |(&times, name): (&i64, &str)| match times {
        0 => None,
        1 => Some(name.to_owned()),
        _ => Some(format!("{times}{name}")),
    };
    let varying = count[1..].iter().zip(ROUNDS).filter_map(multiple).collect::<Vec<_>>().join("+");
    match count[0] {
        constant if varying.is_empty() => constant.to_string(),
        0 => varying,
        constant => format!("{varying}{constant:+}"),
    }
}
