//! Reading a system of equations as textbooks type it, with unknowns such as `q1` that are no variables elsewhere.

use crate::fault::Fault;
use crate::kernel::Equation;
use crate::session::Context;
use crate::syntax::Piece;

/// The subscript of the first variable that stands in for an unknown. No one types so large a one.
const STAND_IN: usize = 900_000_000;
const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

/// A system, as it was read.
pub struct Typed<'a> {
    /// The name of each unknown.
    pub names: Vec<&'a str>,
    /// The equation of each, with a variable for each unknown.
    pub equations: Vec<Equation>,
    /// The right side of each.
    pub places: Vec<Piece<'a>>,
}

/// A name, parted into its letters and its number: `q1`, `q_1`, `q_{1}` and `q₁` are the same.
#[derive(PartialEq, Eq, Hash)]
struct Name<'a> {
    stem: &'a str,
    number: String,
}

impl<'a> Name<'a> {
    fn of(text: &'a str) -> Option<Name<'a>> {
        let (stem, rest) = text
            .split_at(text.find(|c: char| !c.is_alphabetic() && c != '\'').unwrap_or(text.len()));
        let rest = rest.strip_prefix('_').unwrap_or(rest);
        let digits = rest.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(rest);
        let plain = |c: char| match SUBSCRIPTS.iter().position(|&subscript| subscript == c) {
            Some(digit) => char::from_digit(digit as u32, 10),
            None => c.is_ascii_alphanumeric().then_some(c),
        };
        let is_constant = ["ε", "λ", "Λ", "Σ", "φ", "eps", "empty"].contains(&text);
        let number = digits.chars().map(plain).collect::<Option<String>>()?;
        (stem.starts_with(char::is_alphabetic) && !is_constant).then_some(Name { stem, number })
    }

    fn spellings(&self) -> [String; 4] {
        let Name { stem, number } = self;
        let low = |c: char| c.to_digit(10).map_or(c, |digit| SUBSCRIPTS[digit as usize]);
        let lowered: String = number.chars().map(low).collect();
        if number.is_empty() {
            return [(); 4].map(|()| stem.to_string());
        }
        [
            format!("{stem}{number}"),
            format!("{stem}_{number}"),
            format!("{stem}_{{{number}}}"),
            format!("{stem}{lowered}"),
        ]
    }
}

/// Reads the equations in `arguments`, which semicolons may part further.
pub fn read<'a>(cx: &mut Context<'_>, arguments: &[Piece<'a>]) -> Result<Typed<'a>, Fault> {
    let (mut names, mut parsed, mut places) = (Vec::new(), Vec::new(), Vec::new());
    for piece in arguments.iter().flat_map(|&argument| at_semicolons(argument)) {
        let expected = || {
            let fault = Fault::unreadable("expected an equation with one unknown on its left")
                .at(piece.span());
            fault.help("write a system as in `:solve q1 = q1 0 + q2 1 + ε, q2 = q1 1`")
        };
        let (left, right) = piece.split_once('=').ok_or_else(expected)?;
        let name = Name::of(left.text).ok_or_else(expected)?;
        cx.budget.spend(parsed.len())?;
        if parsed.contains(&name) {
            let fault =
                Fault::unreadable(format!("{} has two equations", left.text)).at(left.span());
            return Err(fault.help("give each unknown one equation; join alternatives with +"));
        }
        names.push(left.text);
        parsed.push(name);
        places.push(right);
    }
    let mut spellings: Vec<(String, usize)> = parsed
        .iter()
        .zip(0..)
        .flat_map(|(name, index)| name.spellings().map(|spelling| (spelling, index)))
        .collect();
    spellings.sort_by_key(|spelling| std::cmp::Reverse(spelling.0.len()));
    let mut equations = Vec::new();
    for (index, &place) in places.iter().enumerate() {
        cx.budget.spend(place.text.len() * spellings.len())?;
        let text = with_stand_ins(place, &spellings, &parsed)?;
        let [left, right] = [&stand_in(index), &text]
            .map(|text| cx.expression(Piece::new(text)).map_err(|fault| fault.at(place.span())));
        equations.push(Equation { left: left?, right: right? });
    }
    Ok(Typed { names, equations, places })
}

fn stand_in(index: usize) -> String {
    format!("(Z_{{{}}})", STAND_IN + index)
}

fn at_semicolons(piece: Piece<'_>) -> impl Iterator<Item = Piece<'_>> {
    let is_separator = move |at: &usize| !piece.text[at + 1..].starts_with('\'');
    let ends = piece
        .text
        .match_indices(';')
        .map(|(at, _)| at)
        .filter(is_separator)
        .chain([piece.text.len()]);
    let parts =
        ends.scan(0, move |start, end| Some(piece.slice(std::mem::replace(start, end + 1)..end)));
    // A semicolon may end the last equation.
    parts
        .enumerate()
        .filter(|(index, part)| *index == 0 || !part.text.is_empty())
        .map(|(_, part)| part)
}

/// The text of `place` with a variable for each unknown. Where one name begins another, the longer is meant.
fn with_stand_ins(
    place: Piece<'_>,
    spellings: &[(String, usize)],
    names: &[Name<'_>],
) -> Result<String, Fault> {
    let is_index = |c: char| c == '_' || SUBSCRIPTS.contains(&c);
    let (mut text, mut at) = (String::new(), 0);
    while let Some(first) = place.text[at..].chars().next() {
        let rest = &place.text[at..];
        let after_letter = place.text[..at].ends_with(|c: char| c.is_ascii_lowercase());
        let kept = reserved(rest, after_letter);
        let is_named = |spelling: &&(String, usize)| {
            rest.strip_prefix(&spelling.0).is_some_and(|after| !after.starts_with(is_index))
        };
        if let Some((spelling, index)) =
            spellings.iter().find(is_named).filter(|spelling| spelling.0.len() >= kept)
        {
            text += &stand_in(*index);
            at += spelling.len();
            continue;
        }
        let numbered =
            names.iter().filter(|name| kept == 0 && !name.number.is_empty()).find_map(|name| {
                let after = rest.strip_prefix(name.stem)?;
                let index = after.len()
                    - after
                        .trim_start_matches(|c: char| {
                            c.is_ascii_digit() || is_index(c) || "{}".contains(c)
                        })
                        .len();
                (index > 0).then_some(name.stem.len() + index)
            });
        if let Some(length) = numbered {
            let fault = Fault::unreadable(format!("{} has no equation", &rest[..length]));
            return Err(fault
                .at(place.slice(at..at + length).span())
                .help("give each unknown an equation, parted by commas"));
        }
        let length = kept.max(first.len_utf8());
        text += &rest[..length];
        at += length;
    }
    Ok(text)
}

/// The length of the keyword, `\command`, `@name`, quoted letter or `^R` at the start of `text`, or 0.
fn reserved(text: &str, after_letter: bool) -> usize {
    let run = |from: usize, more: fn(char) -> bool| {
        text.len() - text[from..].trim_start_matches(more).len()
    };
    let word = if after_letter { "" } else { &text[..run(0, |c| c.is_ascii_lowercase())] };
    match text.as_bytes() {
        [b'\\', ..] => run(1, |c| c.is_ascii_alphabetic()),
        [b'@', ..] => run(1, |c| c.is_ascii_alphanumeric() || c == '_'),
        [b'\'', ..] => text[1..].find('\'').map_or(0, |length| length + 2),
        [b'^', b'R', ..] => 2,
        _ if matches!(word, "eps" | "empty") => word.len(),
        _ => 0,
    }
}
