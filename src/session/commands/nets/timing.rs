//! `:run`: the state of a net's wires at each moment.

use serde::Serialize;
use serde_json::{Map, Value};

use super::lookup::{known_net, realize};
use crate::fault::Fault;
use crate::net::Wire;
use crate::session::{Context, Finding, Outcome, Page, Tone};
use crate::syntax::{Call, print_letter, print_letters, print_word};
use crate::term::{LetterSet, Word};

/// The moments in one table.
const COLUMNS: usize = 24;
/// Without `--all`, the most tables and the most delays that are shown.
const TABLES: usize = 3;
const DELAYS: usize = 40;

#[derive(Serialize)]
struct Timing {
    output: String,
    accepted: bool,
    wires: Map<String, Value>,
    #[serde(skip)]
    word: Word,
    #[serde(skip)]
    is_whole: bool,
}

pub(super) fn run(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    let (term, word) = (cx.event(call.arguments[0])?, cx.word(call.arguments[1])?);
    let used: LetterSet = word.iter().copied().collect();
    let net = match known_net(cx, term) {
        Some(net) => net,
        None => {
            let class = cx.terms.one_of(&used);
            let letters = cx.letters(&[term, class])?;
            realize(cx, term, &letters)?.0
        }
    };
    if let Some(stray) = used.minus(net.code.letters()).first() {
        let (stray, letters) = (print_letter(stray), print_letters(net.code.letters()));
        let message = format!("the net reads the letters {letters}, and not {stray}");
        return Err(Fault::unreadable(message).at(call.arguments[1].span()));
    }

    let is_whole = call.has("all");
    let shown: Vec<Wire> = match is_whole {
        true => (0..net.elements().len()).collect(),
        false => net.inputs().chain(net.memory().into_iter().take(DELAYS)).collect(),
    };
    let delays = net.delays();
    if !is_whole && delays > DELAYS {
        cx.note(format!("only {DELAYS} of the {delays} delays are shown; --all shows every wire"));
    }
    let bytes_a_cell = if is_whole { 16 } else { 2 };
    cx.budget.reserve(shown.len().saturating_mul(word.len()).saturating_mul(bytes_a_cell))?;
    let mut rows = net.run(cx.budget, &word, &[&shown[..], &[net.output()]].concat())?;
    let output = rows.pop().unwrap_or_default();
    let wires = shown.iter().zip(rows).map(|(&wire, row)| (net.name(wire).into(), row.into()));
    let accepted = output.ends_with('1');
    Ok(Box::new(Timing { output, accepted, wires: wires.collect(), word, is_whole }))
}

impl Finding for Timing {
    fn show(&self, page: &mut Page) {
        let tables = self.word.len().div_ceil(COLUMNS);
        for table in 0..tables {
            if !self.is_whole && table >= TABLES - 1 && table < tables - 1 {
                if table == tables - 2 {
                    page.end().toned(Tone::Dim, "  … (--all shows every moment)").end();
                }
                continue;
            }
            let moments = table * COLUMNS..self.word.len().min((table + 1) * COLUMNS);
            let row = |name: &str, cell: &dyn Fn(usize) -> String| -> Vec<String> {
                [name.into()].into_iter().chain(moments.clone().map(cell)).collect()
            };
            let mut rows = vec![
                row("time", &|moment| (moment + 1).to_string()),
                row("letter", &|moment| print_letter(self.word[moment])),
            ];
            let wires = self.wires.iter().filter_map(|(name, row)| Some((&**name, row.as_str()?)));
            for (name, digits) in wires.chain([("output", self.output.as_str())]) {
                rows.push(row(name, &|moment| digits[moment..=moment].into()));
            }
            page.put(if table > 0 { "\n" } else { "" }).table(true, &rows);
        }
        let time = self.word.len();
        let word = if time <= COLUMNS { print_word(&self.word) } else { "the word".into() };
        page.line(match (time, self.accepted) {
            (0, _) => "ε takes no time, so the net gives no output".into(),
            (_, true) => format!("the output is on at time {time}: the net accepts {word}"),
            _ => format!("the output is off at time {time}: the net does not accept {word}"),
        });
    }
}
