//! Small pieces of wording that messages share.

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
