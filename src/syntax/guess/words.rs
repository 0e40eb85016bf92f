//! Tests on single words and their neighbours: whether they are prose or mathematics, and what the prose says.
//!
//! A list of words is one string, with a space between them.

const SHORT_WORDS: &[&str] = &[
    "is", "if", "so", "by", "of", "to", "or", "we", "it", "in", "on", "as", "at", "be", "do", "an",
    "no", "my", "ok", "why", "try", "due", "add", "bad", "i.e", "e.g", "pt", "pts", "qed",
];

/// Words that spell a symbol such as ε or ∅, and so are not prose.
const SYMBOLS: &[&str] = &["eps", "empty", "epsilon", "lambda", "emptyset", "phi", "sigma"];

/// What an operand cannot end with, and what one cannot begin with.
pub(super) const JOINS_AFTER: &[char] =
    &['+', '|', '&', '-', '~', '¬', '(', '[', '{', '∪', '∩', '∨', '·', '∘', '\\', '/'];
pub(super) const JOINS_BEFORE: &[char] =
    &['+', '|', '&', '*', '∗', '^', ')', '∪', '∩', '∨', '·', '∘', '/'];

fn bare(token: &str) -> &str {
    token
        .trim_start_matches(['(', '[', '{', '⟨', '"', '“', '_'])
        .trim_end_matches(['.', ',', ':', ';', '?', '!', ')', ']', '}', '⟩', '"', '”', '_'])
}

/// Whether a token without spaces looks like a word of a human language, and not like `abba`, `xyz` or `Rab`.
pub fn is_word(token: &str) -> bool {
    let word = bare(token);
    let tail = word.strip_prefix(char::is_uppercase).unwrap_or(word);
    let is_foreign = |c: char| matches!(c, 'ß'..='ſ' | 'а'..='џ') && c.is_lowercase() && c != 'ø';
    let is_spelled = |c: char| c.is_ascii_lowercase() || is_foreign(c) || "-_/'’.".contains(c);
    if word.len() > 40 || !tail.chars().all(is_spelled) {
        return word == "QED";
    }
    let lower = word.to_lowercase();
    SHORT_WORDS.contains(&&*lower)
        || lower.chars().filter(|c| c.is_alphabetic()).count() > 2
            && !lower.contains('.')
            && !SYMBOLS.contains(&&*lower)
            && tail.contains(|c| matches!(c, 'e'..='t') || is_foreign(c))
            && (lower.contains(['a', 'e', 'i', 'o'])
                || lower.contains(is_foreign)
                || lower.contains('u') && lower.contains(|c| c < 'p'))
}

/// Whether `word` is exactly one of `words`.
pub fn is_among(word: &str, words: &str) -> bool {
    // `contains` is only a quick filter: it is much faster than splitting, and rules out most words.
    words.contains(word) && words.split(' ').any(|known| known == word)
}

/// Whether one of `words` is in `text`, in either case.
pub fn mentions(text: &str, words: &str) -> bool {
    let mut own = text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
    own.any(|word| words.split(' ').any(|known| known.eq_ignore_ascii_case(word)))
}

/// The first word of the last sentence of `text`.
pub fn opening_word(text: &str) -> &str {
    text.rsplit(['.', ':']).next().and_then(|last| last.split_whitespace().next()).unwrap_or("")
}

/// The last word of `text`; empty if it has none.
pub fn last_word(text: &str) -> &str {
    text.split_whitespace().next_back().unwrap_or("")
}

/// Whether the last sentence of `lead` begins a question.
pub fn asks(lead: &str) -> bool {
    mentions(opening_word(lead), "is does do are can why")
}

/// Whether `text` has a word such as `prove` or `true`, which is hardly meant as a string of letters.
pub fn is_instruction(text: &str) -> bool {
    text == "F"
        || mentions(text, "is does prove disprove show that true false holds for since because")
}

/// Whether no operator or relation joins the end of `before` to the start of `after`.
pub fn are_apart(before: &str, after: &str) -> bool {
    let relates = |c: char| matches!(c, '=' | '<' | '>' | '≠' | '≡' | '≤' | '≥' | '⊆' | '⊇');
    !after.starts_with(relates)
        && !before.ends_with(relates)
        && !after.starts_with(JOINS_BEFORE)
        && !before.ends_with(JOINS_AFTER)
        && !after.starts_with("!=")
}

/// Whether `text` has a sign that only an expression would have.
pub fn has_operator(text: &str) -> bool {
    text.contains(|c| "*∗⋆+|^∪∩&~∅εϵλΛ\\({".contains(c))
}
