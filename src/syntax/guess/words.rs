//! Tests on single words and their neighbours: whether they are prose or mathematics, and what the prose says.

const SHORT_WORDS: &[&str] = &[
    "is", "if", "so", "by", "of", "to", "or", "we", "it", "in", "on", "as", "at", "be", "do", "an",
    "no", "my", "ok", "why", "try", "due", "add", "bad", "i.e", "e.g", "pt", "pts", "qed",
];

/// Words that are symbols.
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

/// Whether one of `words` is in `text`, in either case.
pub fn mentions(text: &str, words: &[&str]) -> bool {
    text.split(|c: char| !c.is_alphabetic())
        .any(|word| words.iter().any(|known| known.eq_ignore_ascii_case(word)))
}

/// Whether the last sentence of `lead` begins a question.
pub fn asks(lead: &str) -> bool {
    let sentence = lead.rsplit(['.', ':']).next().unwrap_or("");
    mentions(
        sentence.split_whitespace().next().unwrap_or(""),
        &["is", "does", "do", "are", "can", "why"],
    )
}

/// Whether `text` has a word such as `prove` or `true`, which is hardly meant as a string of letters.
pub fn is_instruction(text: &str) -> bool {
    mentions(
        text,
        &[
            "is", "does", "prove", "disprove", "show", "that", "true", "false", "holds", "for",
            "since", "because",
        ],
    ) || text == "F"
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
    text.contains([
        '*', '∗', '⋆', '+', '|', '^', '∪', '∩', '&', '~', '∅', 'ε', 'ϵ', 'λ', 'Λ', '\\', '(', '{',
    ])
}
