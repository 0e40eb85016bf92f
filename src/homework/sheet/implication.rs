//! An implication on a line of a sheet. Its parts are found as formulas among the prose, and are put together again.

use crate::syntax::guess::prose::{self, FoundFormula};
use crate::syntax::guess::words::{is_instruction, is_word, last_word, mentions};
use crate::syntax::{self, Dialect, Piece, split_implication};
use crate::term::Relation;

/// Words that put a further condition on an implication, which is then not all there to be checked.
const CONDITIONS: &str = "if iff when whenever where provided unless assuming assume suppose given \
    some long";

/// Whether `text` has an implication sign.
pub fn has_sign(text: Piece<'_>, dialect: Dialect) -> bool {
    split_implication(text, dialect).is_some()
}

/// `line` without the implication sign that it begins with, which there means "hence".
pub fn without_hence(line: Piece<'_>, dialect: Dialect) -> Piece<'_> {
    match syntax::implication_signs(line, dialect).first() {
        Some(sign) if matches!(line.between(line.start, sign.start).text, "" | "&") => {
            line.onward(sign.end)
        }
        _ => line,
    }
}

/// How many of `lines` one implication takes, if the first ends in a comma, `and` or the sign, and so leaves it unfinished.
pub fn wrapped_length<'a>(
    lines: impl Iterator<Item = Piece<'a>>,
    dialect: Dialect,
) -> Option<usize> {
    /// No more lines are looked at, which keeps the search linear.
    const MOST: usize = 20;
    /// What the lines so far call for.
    enum Wanted {
        Hypothesis,
        Sign,
        Conclusion,
    }
    let mut wanted = Wanted::Hypothesis;
    for (count, line) in (1..=MOST).zip(lines) {
        let rest = without_hence(line, dialect);
        let conclusion = split_implication(rest, dialect).map(|(_, after)| after.text);
        let ends_hypothesis = rest.text.ends_with(',') || last_word(rest.text) == "and";
        if count == 1 && !conclusion.map_or(ends_hypothesis, str::is_empty)
            || syntax::relations(rest, dialect).is_empty()
                && syntax::memberships(rest, dialect).is_empty()
        {
            return None;
        }
        let opens_with_sign = count > 1 && rest.start > line.start;
        wanted = match (wanted, opens_with_sign, conclusion) {
            (Wanted::Hypothesis | Wanted::Conclusion, false, Some("")) => Wanted::Conclusion,
            (Wanted::Hypothesis, false, None) if ends_hypothesis => Wanted::Hypothesis,
            (Wanted::Hypothesis, false, None) => Wanted::Sign,
            (Wanted::Hypothesis | Wanted::Conclusion, false, _) | (Wanted::Sign, true, _) => {
                return Some(count);
            }
            _ => return None,
        };
    }
    None
}

/// The note that a claim between two signs is a hypothesis, and not a step that is checked.
pub fn assumed_note(typed: Piece<'_>, dialect: Dialect) -> Option<&'static str> {
    (syntax::implication_signs(typed, dialect).len() > 1)
        .then_some("all that stands before the last implication sign is assumed, and not checked")
}

/// Whether the prose between two formulas makes a list of them.
fn is_list(lead: &str) -> bool {
    !lead.is_empty() && matches!(lead.trim_start_matches([',', ';', ' ']), "" | "and" | "or")
}

fn has_variable(prose: &str) -> bool {
    prose.split([' ', ',', '∈']).any(|word| word.len() == 1 && word.starts_with(char::is_uppercase))
}

/// Whether the prose before an implication is one more hypothesis, as `A lacks ε and` is and `For all R,` is not.
fn is_hypothesis(lead: &str) -> bool {
    let ends_list = lead.ends_with(',') || last_word(lead) == "and";
    mentions(lead, CONDITIONS) && !mentions(lead, "determine decide check")
        || ends_list && has_variable(lead) && !mentions(lead, "all any every")
}

/// Whether `clause` begins as `k >= 0` does, which is about a number and not about the letters k and 0.
fn bounds_a_number(clause: &str) -> bool {
    let words: Vec<&str> = clause.split_whitespace().take(3).collect();
    let [name, sign, bound] = words[..] else { return false };
    matches!(name.as_bytes(), [b'a'..=b'z'])
        && matches!(sign, ">=" | "≥" | "\\geq" | "\\ge")
        && bound.bytes().all(|byte| byte.is_ascii_digit())
}

/// The formulas of `line`, with the parts of each implication made one, and the prose after the last. There is no result
/// if an implication has a part in prose.
pub fn formulas(line: Piece<'_>, dialect: Dialect) -> Option<(Vec<FoundFormula<'_>>, Piece<'_>)> {
    let mut relations = syntax::relations(line, dialect);
    let (found, tail) = prose::formulas_around(line, &relations);
    if !has_sign(line, dialect) {
        return Some((found, tail));
    }
    // `ε ∉ A` is a formula only as a part of an implication.
    let memberships = syntax::memberships(line, dialect);
    if !memberships.is_empty() {
        relations.extend(memberships.into_iter().map(|sign| (Relation::Subset, sign)));
        relations.sort_by_key(|relation| relation.1.start);
        let (found, tail) = prose::formulas_around(line, &relations);
        let found = joined(line, found, tail.text, dialect)?;
        if found.iter().all(|formula| has_sign(formula.body, dialect)) {
            return Some((found, tail));
        }
    }
    Some((joined(line, found, tail.text, dialect)?, tail))
}

/// `found`, with the parts of each implication made one, unless a part is in prose.
fn joined<'a>(
    line: Piece<'a>,
    found: Vec<FoundFormula<'a>>,
    tail: &str,
    dialect: Dialect,
) -> Option<Vec<FoundFormula<'a>>> {
    // `A lacks ε => X = A*B`
    let before = found.first().and_then(|first| split_implication(first.lead, dialect));
    if before.is_some_and(|(before, after)| after.text.is_empty() && has_variable(before.text)) {
        return None;
    }
    let mut runs: Vec<Vec<FoundFormula>> = Vec::new();
    for next in found {
        let Some(run) = runs.last_mut() else {
            runs.push(vec![next]);
            continue;
        };
        let parts = |text| split_implication(text, dialect);
        // In `a = a => true, as b = b` the sign leads to a remark.
        let implies = parts(next.lead).is_some_and(|(_, after)| !is_instruction(after.text));
        if implies && next.lead.text.split_whitespace().any(|word| word != "and" && is_word(word)) {
            return None;
        }
        // A wide gap or a bracket beside the sign ends a formula.
        let meets_at_sign = next.lead.text.is_empty()
            && (parts(run[run.len() - 1].body).is_some_and(|(_, after)| after.text.is_empty())
                || parts(next.body).is_some_and(|(before, _)| before.text.is_empty()));
        // With no word between them, a claim just before an implication may be one more hypothesis.
        let is_adjacent = matches!(next.lead.text, "" | ":") && !meets_at_sign;
        if is_adjacent
            && has_sign(next.body, dialect)
            && !has_sign(line.between(run[0].body.start, next.lead.start), dialect)
        {
            return None;
        }
        match implies || meets_at_sign || is_list(next.lead.text) {
            true => run.push(next),
            false => runs.push(vec![next]),
        }
    }
    let (mut all, mut runs) = (Vec::new(), runs.into_iter().peekable());
    while let Some(run) = runs.next() {
        let (lead, body) =
            (run[0].lead, line.between(run[0].body.start, run[run.len() - 1].body.end()));
        if !has_sign(body, dialect) {
            all.extend(run);
            continue;
        }
        let after = runs.peek().map_or(tail, |next| next[0].lead.text);
        let has_number = body.text.split([',', ';']).any(bounds_a_number);
        if mentions(after, CONDITIONS) || is_hypothesis(lead.text) || has_number {
            return None;
        }
        let relations = run.into_iter().flat_map(|part| part.relations).collect();
        all.push(FoundFormula { lead, body, relations });
    }
    Some(all)
}
