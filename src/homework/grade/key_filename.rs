//! Catches a key that was meant as the name of a file that does not exist.
//!
//! Such a key is read as an expression, and a name like `solution` is valid, so every answer would be marked wrong.

use std::path::Path;

use super::answer_line::ANSWER_WORDS;
use crate::fault::Fault;
use crate::format::gate::Gate;
use crate::phrase::nearest;
use crate::session::Context;
use crate::syntax::guess::words;

/// Refuses a key that is plainly the name of a file, and notes one that may be.
pub fn check(cx: &mut Context<'_>, typed: &str) -> Result<(), Fault> {
    const LONGEST_PATH: usize = 4_096;
    let is_in_names = |c: char| c.is_alphanumeric() || "_-./\\:~ ".contains(c);
    if typed.len() > LONGEST_PATH || !typed.chars().all(is_in_names) {
        return Ok(());
    }
    let path = Path::new(typed);
    let mut runs = typed.split(|c: char| !c.is_alphabetic());
    let has_word = !typed.contains('\\') && runs.any(|run| run.len() > 2 && words::is_word(run));
    let has_extension = path.extension().and_then(|own| own.to_str()).is_some_and(|own| {
        (2..=5).contains(&own.len())
            && own.contains(|c| matches!(c, 'e'..='t'))
            && !own.contains(' ')
            && own != "eps"
    });
    let near = neighbour(path, has_word || has_extension);
    let is_named = words::mentions(typed, ANSWER_WORDS)
        || words::mentions(typed, "key keys sol soln solutions");
    let is_folder = Gate::default().given(path)?.is_folder();
    let cause = if is_folder { "it is a folder" } else { "there is no such file" };
    let guess = near.as_ref().map_or(String::new(), |near| format!("did you mean {near}? "));
    if is_named || has_word && (has_extension || typed.contains('/') || near.is_some() || is_folder)
    {
        let help = format!("{guess}if the key is an expression, put it in brackets: '({typed})'");
        let message = format!("`{typed}` looks like the name of a file, but {cause}");
        return Err(Fault::unreadable(message).help(help));
    }
    let is_numbered = matches!(typed.as_bytes(), [b'e'..=b'w', .., b'0'..=b'9']);
    if has_word || has_extension || is_numbered || near.is_some() {
        cx.note(format!("the key `{typed}` is read as an expression, as {cause}; {guess}brackets around it say that it is one"));
    }
    Ok(())
}

/// The file beside `path` that has its name and an extension, or with `allows_typo` nearly its name.
fn neighbour(path: &Path, allows_typo: bool) -> Option<String> {
    let (folder, name) = (path.parent()?, path.file_name()?.to_str()?);
    let open = |path: &Path| Gate::default().given(path).ok();
    let entries = open(&Path::new(".").join(folder))?.entries().ok()?;
    let files = entries.iter().filter(|entry| open(entry).is_some_and(|entry| entry.is_file()));
    let names: Vec<&str> = files.filter_map(|file| file.file_name()?.to_str()).collect();
    let stem = |file| Path::new(file).file_stem().and_then(|stem| stem.to_str()).unwrap_or("");
    let typo = nearest(stem(name), names.iter().map(|file| stem(file)))
        .filter(|_| allows_typo && stem(name).len() > 3);
    let found = names.iter().find(|file| stem(file).eq_ignore_ascii_case(typo.unwrap_or(name)))?;
    Some(folder.join(found).display().to_string())
}
