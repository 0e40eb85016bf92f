//! What Tab offers: commands, options and their values, names, laws, paths, and symbols for `\name`.

use std::path::{Path, PathBuf};

use rustyline::completion::Pair;

use crate::format::gate::{Gate, with_home};
use crate::session::commands;
use crate::session::{Completes, State};
use crate::syntax::SYMBOLS;

/// Where the text to replace begins in `typed`, the line up to the cursor, and what can replace it.
pub fn candidates(state: &State, typed: &str) -> (usize, Vec<Pair>) {
    let before_word = typed.trim_end_matches(|c: char| c.is_ascii_alphanumeric() || c == '_');
    let word = &typed[before_word.len()..];
    let words: Vec<&str> = typed.split(' ').skip_while(|word| word.is_empty()).collect();
    let command = words.first().and_then(|first| commands::named(first.strip_prefix(':')?));
    let (last, previous) =
        (words.last().copied().unwrap_or(""), words.iter().rev().nth(1).copied().unwrap_or(""));
    let offer = |prefix: &str, mut choices: Vec<String>| {
        choices.retain(|choice| choice.starts_with(prefix));
        choices.sort();
        let pair = |text: String| Pair { display: text.trim_end().into(), replacement: text };
        (typed.len() - prefix.len(), choices.into_iter().map(pair).collect())
    };
    let spaced = |words: &[&str]| words.iter().map(|word| format!("{word} ")).collect();

    if typed.matches('"').count() % 2 == 1
        && let Some(quote) = typed.rfind('"')
    {
        return paths(typed, quote + 1, "\"");
    }
    if before_word.trim_start() == ":" {
        return offer(last, commands::all().map(|command| format!(":{} ", command.name)).collect());
    }
    if before_word.ends_with('\\') {
        return (before_word.len() - 1, symbols(word));
    }
    if before_word.ends_with('@') {
        return offer(&typed[before_word.len() - 1..], state.names.keys().cloned().collect());
    }
    let switches = command.map_or(&[][..], |command| command.switches);
    if last.starts_with("--") {
        return offer(last, switches.iter().map(|switch| format!("--{} ", switch.name)).collect());
    }
    if let Some(switch) = switches.iter().find(|switch| {
        !switch.values.is_empty() && previous.strip_prefix("--") == Some(switch.name)
    }) {
        return offer(last, spaced(switch.choices()));
    }
    match command.map(|command| command.completes) {
        Some(Completes::Commands) => {
            offer(word, commands::all().map(|command| command.name.into()).collect())
        }
        Some(Completes::Words(choices)) => offer(last, spaced(choices)),
        Some(Completes::Paths(choices)) => match offer(last, spaced(choices)) {
            offered if words.len() == 2 && !offered.1.is_empty() => offered,
            _ => paths(typed, typed.len() - last.len(), ""),
        },
        Some(Completes::Laws) => offer(word, state.law_names()),
        _ if before_word.contains(" by ") => offer(word, state.law_names()),
        _ => (typed.len(), Vec::new()),
    }
}

/// The symbol for `\name`; or, while several symbols' names begin so, those names.
fn symbols(name: &str) -> Vec<Pair> {
    let mut begun: Vec<_> = SYMBOLS.iter().filter(|symbol| symbol.0.starts_with(name)).collect();
    if let Some(&exact) = begun.iter().find(|symbol| symbol.0 == name) {
        begun = vec![exact];
    }
    match begun[..] {
        [first, ..] if begun.iter().all(|other| other.1 == first.1) => {
            vec![Pair { display: first.1.into(), replacement: first.1.into() }]
        }
        _ => begun
            .iter()
            .map(|(name, symbol)| Pair {
                display: format!("\\{name} {symbol}"),
                replacement: format!("\\{name}"),
            })
            .collect(),
    }
}

/// The files and folders that the path from `start` can go on to. A file is followed by `closing`.
fn paths(typed: &str, start: usize, closing: &str) -> (usize, Vec<Pair>) {
    let (folder, prefix) = typed[start..]
        .split_at(typed[start..].rfind(std::path::is_separator).map_or(0, |at| at + 1));
    let open = |path: &Path| Gate::default().given(path).ok();
    let folder = open(&Path::new(".").join(with_home(folder)));
    let entries = folder.and_then(|folder| folder.entries().ok()).unwrap_or_default();
    let pair = |entry: &PathBuf| {
        let name = entry.file_name()?.to_str().filter(|name| {
            name.starts_with(prefix) && name.starts_with('.') == prefix.starts_with('.')
        })?;
        let end = if open(entry)?.is_folder() { "/" } else { closing };
        Some(Pair { replacement: format!("{name}{end}"), display: name.into() })
    };
    let pairs = entries.iter().filter_map(pair).collect();
    (typed.len() - prefix.len(), pairs)
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::session::Session;

    #[rstest]
    #[case(":equi", &[":equiv "])]
    #[case("a + @ev", &["a + @even", "a + @every"])]
    #[case("(a+\\epsilon", &["(a+ε"])]
    #[case(":equiv a = a --ex", &[":equiv a = a --explain "])]
    #[case(":synth a --method th", &[":synth a --method thompson "])]
    #[case(":help memb", &[":help member"])]
    #[case(":load \"Cargo.t", &[":load \"Cargo.toml\""])]
    #[case(":load sr", &[":load src/"])]
    #[case("  = a by unfold_l", &["  = a by unfold_left"])]
    #[case("abc", &[])]
    fn tab_offers(#[case] typed: &str, #[case] expected: &[&str]) {
        let mut session = Session::new();
        session.run(":let @even = (aa)*\n:let @every = a*\n:let @odd = a@even");
        let (start, pairs) = candidates(session.state(), typed);
        let lines: Vec<String> =
            pairs.iter().map(|pair| format!("{}{}", &typed[..start], pair.replacement)).collect();
        assert_eq!(lines, expected);
    }
}
