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
