//! A reparsing as text: general words, tables of cases, and the parse of one word.

use serde::Serialize;

use crate::budget::Stop;
use crate::proof::Prover;
use crate::proof::reparse::{
    LinearCount, MarkedTerm, ParseMark, RegroupCase, Reparsing, Schema, SchemaSign,
};
use crate::session::{Page, Tone};
use crate::syntax;
use crate::term::{Side, Term};

/// The most cases that are printed.
const SHOWN: usize = 40;
/// The most positions in a side that is printed with its marks.
const MARKED: usize = 200;
/// The names of the numbers of rounds.
const ROUNDS: [&str; 3] = ["n", "m", "k"];
/// The names of the pieces for each variable.
const PIECES: [&str; 8] = ["u", "v", "w", "x", "y", "z", "s", "t"];

/// How the words of one side are regrouped as the other.
#[derive(Serialize)]
pub struct Regrouping {
    from: Side,
    #[serde(flatten)]
    form: Layout,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Layout {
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

impl Regrouping {
    /// Writes it out, indented.
    pub fn show(&self, page: &mut Page) {
        let (from, to) = (self.from.name(), self.from.other().name());
        page.put("  ").toned(Tone::Strong, format!("{from} to {to}:")).end();
        match &self.form {
            Layout::Schema { general, regrouped, rounds } => {
                page.table(
                    false,
                    &[["", general, &rounds[0]], ["=", regrouped, &rounds[1]]]
                        .map(|[sign, word, rounds]| [format!("  {sign:1} {word}"), rounds.into()]),
                );
            }
            Layout::Table { cases } => {
                let mut table =
                    vec![["  case", from, to, "next cases", "if the word ends"].map(String::from)];
                for (row, number) in cases.iter().zip(1..=SHOWN) {
                    let next: Vec<String> = row.next.iter().map(usize::to_string).collect();
                    let ends =
                        row.ends.as_ref().map_or(String::new(), |last| format!("take {last}"));
                    table.push([
                        format!("  {number}"),
                        row.source.clone(),
                        row.targets.join(" or "),
                        next.join(", "),
                        ends,
                    ]);
                }
                page.table(true, &table);
                if cases.len() > SHOWN {
                    page.toned(
                        Tone::Dim,
                        format!("    … and {} more; --json gives them all", cases.len() - SHOWN),
                    )
                    .end();
                }
            }
        }
    }
}

/// Puts the parts of one reparsing into words.
pub struct ReparseWriter<'w, 'a> {
    p: &'w mut Prover<'a>,
    reparsing: &'w Reparsing,
}

impl<'w, 'a> ReparseWriter<'w, 'a> {
    /// A writer for `reparsing`.
    pub fn new(p: &'w mut Prover<'a>, reparsing: &'w Reparsing) -> ReparseWriter<'w, 'a> {
        ReparseWriter { p, reparsing }
    }

    fn side(&self, side: Side) -> &'w MarkedTerm {
        &self.reparsing.sides[usize::from(side == Side::Right)]
    }

    /// The letter or variable that `letter` stands for, or in square brackets any other piece.
    fn atom(&self, letter: Term) -> String {
        let atom = self.reparsing.atom(letter);
        match self.p.terms[atom].operands().next() {
            None => syntax::print(self.p.terms, atom),
            Some(_) if self.p.terms.size(atom) > MARKED as u64 => "[…]".into(),
            Some(_) => format!("[{}]", syntax::print_flat(self.p.terms, atom)),
        }
    }

    /// A position by its number. Those of the right side go on from those of the left.
    fn position(&self, side: Side, position: Option<usize>) -> String {
        let Some(position) = position else { return "start".into() };
        let number =
            1 + position + if side == Side::Left { 0 } else { self.side(Side::Left).letters.len() };
        let lowered = number
            .to_string()
            .bytes()
            .filter_map(|digit| char::from_u32('₀' as u32 + u32::from(digit - b'0')))
            .collect::<String>();
        let atom = self.atom(self.side(side).letters[position].1);
        if atom.contains('_') && !atom.starts_with('[') {
            format!("[{atom}]{lowered}")
        } else {
            atom + &lowered
        }
    }

    fn marked(&mut self, side: Side) -> String {
        let positions = self.side(side);
        if positions.letters.len() > MARKED {
            return format!("{} positions, from left to right", positions.letters.len());
        }
        let name = |(&(marked, _), position)| (marked, self.position(side, Some(position)));
        let names: Vec<(Term, String)> = positions.letters.iter().zip(0..).map(name).collect();
        let values: Vec<_> =
            names.iter().map(|(marked, name)| (*marked, self.p.terms.variable(name))).collect();
        let named = self.p.terms.substitute(positions.marked, &values);
        syntax::print_flat(self.p.terms, named)
    }

    /// The name of the pieces for `letter`, unless it stands for itself.
    fn piece(&self, letter: Term) -> Option<String> {
        let index = self.reparsing.stand_ins().position(|(_, own)| own == letter)?;
        Some(PIECES[index % PIECES.len()].to_owned() + &"'".repeat(index / PIECES.len()))
    }

    /// What the names in `regroupings` mean.
    pub fn legend(&mut self, regroupings: &[Regrouping]) -> Vec<String> {
        let (mut legend, is_table) =
            (Vec::new(), |regrouping: &Regrouping| matches!(regrouping.form, Layout::Table { .. }));
        if !regroupings.iter().all(is_table) {
            let meaning = |(_, letter)| {
                Some(format!("each {} is a word of {}", self.piece(letter)?, self.atom(letter)))
            };
            let meanings: Vec<String> = self.reparsing.stand_ins().filter_map(meaning).collect();
            legend.extend((!meanings.is_empty()).then(|| meanings.join(", ")));
        }
        if regroupings.iter().any(is_table) {
            legend.push(format!(
                "positions: {} on the left, {} on the right",
                self.marked(Side::Left),
                self.marked(Side::Right)
            ));
            legend.push("read a word piece by piece; each case says where the other side can take the piece just read".into());
        }
        legend
    }

    /// The regrouping of the side `from`: in one line if there is a schema, and otherwise as `cases`.
    pub fn regrouping(&mut self, from: Side, cases: &[RegroupCase]) -> Result<Regrouping, Stop> {
        let to = from.other();
        if let Some(schema) = Schema::of(self.p, self.side(from), self.side(to))? {
            let (general, regrouped) = (self.general(&schema.source), self.general(&schema.target));
            let [own, other] = schema
                .rounds
                .map(|counts| counts.iter().map(linear).collect::<Vec<_>>().join(", "));
            let rounds = [
                if own.is_empty() { own } else { format!("for any {own} >= 0") },
                if other.is_empty() { other } else { format!("rounds: {other}") },
            ];
            return Ok(Regrouping { from, form: Layout::Schema { general, regrouped, rounds } });
        }
        let mut rows = Vec::new();
        for case in cases {
            self.p.budget.spend(8 * case.targets.len())?;
            rows.push(ShownCase {
                source: self.position(from, case.source),
                targets: case.targets.iter().map(|&target| self.position(to, target)).collect(),
                next: case.next.iter().map(|next| next + 1).collect(),
                ends: case.ends.map(|last| self.position(to, last)),
            });
        }
        Ok(Regrouping { from, form: Layout::Table { cases: rows } })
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

    /// `word` with each round of a star of `side` in brackets, if that side has it.
    pub fn parse(&self, side: Side, word: &[Term]) -> Result<Option<String>, Stop> {
        let positions = self.side(side);
        let sign = |mark| match mark {
            ParseMark::Open(_) => "(".into(),
            ParseMark::Close => ")".into(),
            ParseMark::Piece(position) => self.atom(positions.letters[position].1),
        };
        Ok(positions.parse(self.p, word)?.map(|marks| spaced(marks.into_iter().map(sign))))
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
