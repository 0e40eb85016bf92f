//! Small pieces of wording that messages share.

use unicode_width::UnicodeWidthStr;

/// In a table for a reader, a cell wider than this does not widen its column.
pub const WIDEST_CELL: usize = 72;

/// Rows as lines with their columns aligned, two spaces apart. No column is made wider than `widest`.
pub fn aligned<S: AsRef<str>>(rows: &[impl AsRef<[S]>], widest: usize) -> Vec<String> {
    let mut widths = Vec::new();
    for row in rows {
        widths.resize(widths.len().max(row.as_ref().len()), 0);
        for (width, cell) in widths.iter_mut().zip(row.as_ref()) {
            *width = cell.as_ref().width().min(widest).max(*width);
        }
    }
    let padded = |(cell, width): (&S, &usize)| {
        cell.as_ref().to_owned() + &" ".repeat(2 + width.saturating_sub(cell.as_ref().width()))
    };
    let lines = rows.iter().map(|row| row.as_ref().iter().zip(&widths).map(padded));
    lines.map(|line| line.collect::<String>().trim_end_matches(' ').into()).collect()
}

/// A count and its noun: `1 line`, `2 lines`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `text` for one line of a report: without control characters, and cut short if it is long.
pub fn abridged(text: &str) -> String {
    const LONGEST: usize = 72;
    let mut chars = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let shown: String = chars.by_ref().take(LONGEST).collect();
    if chars.next().is_some() { shown + "…" } else { shown }
}

/// The candidate that `typed` is most likely a typo for, if any is close.
pub fn nearest<'a>(typed: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let typed: String = typed.chars().take(64).flat_map(char::to_lowercase).collect();
    let distance = |candidate: &str| {
        let candidate = candidate.to_lowercase();
        let is_prefix = typed.len() > 2 && candidate.starts_with(&typed);
        if is_prefix { 1 } else { strsim::osa_distance(&typed, &candidate) }
    };
    let best = candidates.into_iter().map(|candidate| (distance(candidate), candidate)).min()?;
    (best.0 <= (typed.chars().count() / 3).max(1)).then_some(best.1)
}
