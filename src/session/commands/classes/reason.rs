//! Why an event is or is not in a class, in words and as data.

use serde::Serialize;
use serde_json::{Value, json};

use crate::class::{Class, ClassAnswer, ClassWitness, Pattern};
use crate::syntax::print_word;
use crate::term::{Letter, spell};

/// The most characters of a word, and the most remainders, that a sentence quotes.
const QUOTED: usize = 48;
const REMAINDERS: usize = 12;

/// The reason for one answer.
#[derive(Default, Serialize)]
pub struct ClassReason {
    /// The sentence that is shown.
    pub text: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    form: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    depth: Option<usize>,
    /// The words that `text` speaks of, in full.
    #[serde(skip_serializing_if = "Value::is_null")]
    pub witness: Value,
}

/// A word as a sentence quotes it: without its middle if it is long.
fn quoted(word: &[Letter]) -> String {
    let text = print_word(word);
    if word.len() <= QUOTED || text.len() <= QUOTED {
        return text;
    }
    format!("{}…{}", print_word(&word[..QUOTED / 3]), print_word(&word[word.len() - QUOTED / 3..]))
}

/// A word as a factor of a product: nothing if it is empty.
fn factor(word: &[Letter]) -> String {
    let text = if word.is_empty() { String::new() } else { quoted(word) };
    if text.contains('^') { text + " " } else { text }
}

fn pattern(pieces: &Pattern) -> String {
    if let [word] = &pieces[..] {
        return quoted(word);
    }
    let pieces = pieces.iter().enumerate().map(|(index, word)| match (index % 2, word.len()) {
        (0, _) => factor(word),
        (_, 1) => format!("{}ⁿ", quoted(word)),
        _ => format!("({})ⁿ", quoted(word)),
    });
    pieces.collect::<String>().trim_end().into()
}

impl ClassReason {
    /// A reason without a form or a witness.
    pub fn plain(text: &str) -> ClassReason {
        ClassReason { text: text.into(), ..ClassReason::default() }
    }

    /// Why the event is in `class`: its form if there is one, and otherwise a sentence.
    pub fn of_form(class: Class, answer: &ClassAnswer, form: Option<String>) -> ClassReason {
        let mut text = match (class, &form) {
            (Class::Bounded | Class::StronglyBounded, Some(form)) => format!("<= {form}"),
            (_, Some(form)) => format!("= {form}"),
            (Class::Commutative, _) => "swapping two neighbouring letters never matters".into(),
            (Class::NonCounting, _) => {
                "no word permutes its states; no short star-free form was found".into()
            }
            _ => "its form is too long to show".into(),
        };
        let depth = if let ClassAnswer::Depth(depth) = answer { Some(*depth) } else { None };
        text.extend(depth.map(|depth| format!(", of depth {depth}")));
        ClassReason { text, form, depth, witness: Value::Null }
    }

    /// Why the event is not in `class`.
    pub fn against(class: Class, witness: &ClassWitness) -> ClassReason {
        let spelled = |pieces: &Pattern| Vec::from_iter(pieces.iter().map(|word| spell(word)));
        let (text, witness) = match witness {
            ClassWitness::Words { inside, outside } if inside.is_empty() && outside.is_empty() => {
                return ClassReason::plain(match class {
                    Class::SymmetricDefinite => {
                        "no derivative of the form Σ*B lies on the way of all its words"
                    }
                    Class::Comet => "no word but ε can be put in front of all its words",
                    _ => "no stars over letters, put into a shortest word, give the event",
                });
            }
            ClassWitness::Words { inside, outside } => {
                let all = |patterns: &[Pattern]| Vec::from_iter(patterns.iter().map(spelled));
                let words = json!({ "inside": all(inside), "outside": all(outside) });
                (sentence(class, inside, outside), words)
            }
            ClassWitness::Counts { pattern: counted, remainders } => {
                let period = remainders.len();
                let accepted: Vec<usize> = (0..period).filter(|&n| remainders[n]).collect();
                let listed = Vec::from_iter(accepted.iter().take(REMAINDERS).map(usize::to_string));
                let more = if accepted.len() > REMAINDERS { ", …" } else { "" };
                let (shown, listed) = (pattern(counted), listed.join(", ") + more);
                let text = format!("it has {shown} just when n ≡ {listed} (mod {period})");
                let [u, v, w] = [0, 1, 2].map(|index| spell(&counted[index]));
                (text, json!({ "u": u, "v": v, "w": w, "period": period, "remainders": accepted }))
            }
            ClassWitness::Branches(pieces) => {
                let [u, x, y, w] = [0, 1, 2, 3].map(|index| &pieces[index]);
                let text =
                    format!("it includes {}({}+{})*{}", factor(u), quoted(x), quoted(y), factor(w));
                (text, json!({ "u": spell(u), "x": spell(x), "y": spell(y), "w": spell(w) }))
            }
        };
        ClassReason { text, witness, ..ClassReason::default() }
    }
}

fn sentence(class: Class, inside: &[Pattern], outside: &[Pattern]) -> String {
    let list = |patterns: &[Pattern]| Vec::from_iter(patterns.iter().map(pattern)).join(" and ");
    let facts = match (inside, outside) {
        ([], _) => format!("it lacks {}", list(outside)),
        (_, []) => format!("it has {}", list(inside)),
        _ => format!("it has {} but not {}", list(inside), list(outside)),
    };
    let point = match class {
        Class::Finite | Class::Definite | Class::ReverseDefinite | Class::GeneralizedDefinite => {
            ", for every n"
        }
        Class::Combinational if !outside.is_empty() => ", with the same last letter",
        Class::StronglyBounded => ", which are not powers of one word",
        Class::Chain => ", two shortest words",
        _ => "",
    };
    facts + point
}
