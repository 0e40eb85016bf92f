//! Blanks out what a line has only for its layout: LaTeX's environments and delimiters, Markdown's emphasis, comments.
//!
//! Each byte that is removed becomes a space, so that an error still marks the right place in the line as it was typed.

use crate::syntax::guess::words::{self, is_among};
use crate::syntax::{Span, leading_letters};

/// LaTeX whose line holds no claim, though it may hold an `=`.
const PREAMBLE: &str = "documentclass usepackage newcommand renewcommand def setlength title \
    author date geometry hypersetup includegraphics setlist";

/// LaTeX that is blanked out together with its arguments.
const WITH_ARGUMENTS: &str = "begin end label tag hspace vspace";

/// LaTeX that is blanked out and has no argument.
const ALONE: &str = "item question part quad qquad hfill noindent newline par qed qedhere \
    blacksquare square Box checkmark therefore nonumber notag";

/// LaTeX that is blanked out around its argument, if that is a label or has words in it.
const AROUND_TEXT: &str = "text textbf textit textrm emph mbox intertext section subsection \
    paragraph";

/// The line with its markup blanked out.
pub fn plain(line: &str) -> String {
    let mut text = line.to_string();
    blank(&mut text, comment_start(line)..line.len());
    if line.contains('\\') {
        blank_latex(&mut text);
    }
    if text.contains('$') && dollars_enclose(&text) {
        text = text.replace('$', " ");
    }
    if let Some(open) = text.find("**")
        && !text[..open].contains(|c: char| c.is_alphabetic() || c == ')')
        && !text[..open].ends_with(|c: char| !c.is_whitespace())
        && let Some(length) = text[open + 2..].find("**")
    {
        blank(&mut text, open..open + 2);
        blank(&mut text, open + 2 + length..open + 4 + length);
    }
    text.replace(['∎', '□', '■', '✓', '✔', '∴'], "   ")
}

/// Whether `line` begins an item of a list in LaTeX.
pub fn begins_item(line: &str) -> bool {
    line.split('\\').skip(1).any(|rest| is_among(leading_letters(rest), "item question part"))
}

fn blank(text: &mut String, span: Span) {
    text.replace_range(span.clone(), &" ".repeat(span.len()));
}

/// Where `#`, `%`, `//` or the next column of an alignment begins. `#3` is a label, and `'#'` a letter.
fn comment_start(line: &str) -> usize {
    let begins = |&(at, _): &(usize, &str)| {
        let (before, from) = line.split_at(at);
        match from.as_bytes() {
            _ if before.ends_with(['\'', '\\']) => false,
            [b'#', b'0'..=b'9', ..] => !before.trim().is_empty(),
            [b'#' | b'%', ..] | [b'/', b'/', ..] => true,
            [b'&', ..] => {
                let gap = from.bytes().take(40).take_while(|byte| b"& (".contains(byte)).count();
                let font = from[gap..].strip_prefix("\\text");
                !before.trim().is_empty() && font.is_some_and(|font| !font.starts_with("tt"))
            }
            _ => false,
        }
    };
    line.match_indices(['#', '%', '/', '&']).find(begins).map_or(line.len(), |found| found.0)
}

/// Whether the dollars pair off around formulas, and so are not the empty word.
fn dollars_enclose(text: &str) -> bool {
    let Some((before, after)) = text.split_once('$') else { return false };
    let is_display = after.starts_with('$');
    let after = after.trim_start_matches('$');
    is_display
        || text.matches('$').count().is_multiple_of(2)
            && !before.trim_end().ends_with(['+', '|', '∪', '('])
            && !before.ends_with(|c: char| c.is_alphanumeric() || c == '*')
            && !after.trim_start().starts_with(['+', '|', '∪', '*', ')'])
            && !after.starts_with(" =")
}

fn blank_latex(text: &mut String) {
    let line = text.clone();
    let mut done = 0;
    for (at, _) in line.match_indices('\\') {
        if at < done {
            continue;
        }
        let after = &line[at + 1..];
        let name = leading_letters(after);
        let end = at + 1 + name.len();
        let is_apart = |c: char| c.is_whitespace() || ".,:;?".contains(c);
        let is_item = after.starts_with("item[");
        let ends_row = |rest: &str| rest.is_empty() || rest.starts_with("\\end");
        let is_text = |close: usize| {
            let inner = &line[end + 1..close - 1];
            inner.ends_with(['.', ':']) || inner.split_whitespace().any(words::is_word)
        };
        done = match after.as_bytes() {
            _ if is_among(name, PREAMBLE) => line.len(),
            _ if is_among(name, WITH_ARGUMENTS) => {
                let ends = std::iter::successors(Some(end), |&from| group_end(&line, from));
                ends.last().unwrap_or(end)
            }
            _ if (is_item || is_among(name, AROUND_TEXT))
                && let Some(close) =
                    group_end(&line, end).filter(|&close| is_item || is_text(close)) =>
            {
                blank(text, close - 1..close);
                end + 1
            }
            _ if is_among(name, ALONE) => end,
            [b'\\', ..] if ends_row(after[1..].trim_start()) => end + 1,
            [b'\\', ..] => {
                done = end + 1;
                continue;
            }
            [b'(' | b'[', ..] if line[..at].chars().next_back().is_none_or(is_apart) => end + 1,
            [b')' | b']', ..] if after[1..].chars().next().is_none_or(is_apart) => end + 1,
            _ => continue,
        };
        blank(text, at..done);
    }
}

/// The offset after the `{..}` or `[..]` that begins at `from`, if it is short and has no other inside it.
fn group_end(line: &str, from: usize) -> Option<usize> {
    const LONGEST: usize = 200;
    let mut bytes = line.as_bytes()[from..].iter().take(LONGEST);
    let close = match bytes.next()? {
        b'{' => b'}',
        b'[' => b']',
        _ => return None,
    };
    let (length, &found) = bytes.enumerate().find(|(_, byte)| **byte == close || **byte == b'{')?;
    (found == close).then_some(from + length + 2)
}
