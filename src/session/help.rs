//! `:help`, and the manual's reference. Both are made from the table of commands, with the examples run afresh.

use serde::Serialize;

use super::command::{Command, Completes, Switch};
use super::commands::{self, TOPICS};
use super::page::{Page, Tone};
use super::report::{Finding, Outcome};
use crate::syntax::{self, Notation, Span};

const NOTATION: [[&str; 2]; 7] = [
    ["a 0 'A'", "letters; R, L_1 and α are variables, for any language"],
    ["ε ∅ Σ", "the empty word (eps), the empty set (empty), any letter"],
    ["R* R^+ R? R^3", "star, one or more, optional, power"],
    [
        "~R  RS  R & S  R - S  R + S",
        "complement, product, intersection, difference, union: tightest first",
    ],
    ["= <= >= !=", "the relations of a claim"],
    ["@name", "what :let or :read named"],
    ["\\cup and Tab", "types ∪; likewise \\epsilon, \\emptyset, \\Sigma and more"],
];

/// The width that sentences are wrapped to.
const WIDTH: usize = 100;

enum Help {
    Overview,
    Command(&'static Command, Vec<Example>),
    Manual(String),
}

/// A line, and what it gave.
type Example = (&'static str, String);

/// Runs lines in a fresh session, and gives the text of each.
pub type RunExamples<'a> = &'a dyn Fn(&[&str]) -> Vec<String>;

/// Help on the command `name`, which was typed at `span`; with no name, the list of commands.
pub fn on(name: &str, span: Span, run: RunExamples<'_>) -> Outcome {
    if name.is_empty() {
        return Ok(Box::new(Help::Overview));
    }
    let command = commands::named(name).ok_or_else(|| commands::no_such_command(name).at(span))?;
    Ok(Box::new(Help::Command(command, examples(command, run))))
}

/// A command's examples with their answers. They are not run if one of them names a file.
fn examples(command: &Command, run: RunExamples<'_>) -> Vec<Example> {
    let names_file = |line: &&str| {
        let call = syntax::parse_line(line, Notation::Textbook, commands::takes_value).ok();
        let named = call.and_then(|call| commands::named(call.command?.text));
        named.is_some_and(|named| matches!(named.completes, Completes::Paths(_)))
            && line.contains('"')
    };
    let lines = command.examples;
    let answers =
        if lines.iter().any(names_file) { vec![String::new(); lines.len()] } else { run(lines) };
    lines.iter().copied().zip(answers).collect()
}

fn switch_synopsis(switch: &Switch) -> String {
    format!("--{} {}", switch.name, switch.values.join("|")).trim_end().into()
}

/// The summary as a sentence, the details and the aliases, wrapped.
fn description(command: &Command) -> String {
    let (first, rest) = command.summary.split_at(command.summary.ceil_char_boundary(1));
    let mut text = format!("{}{rest}. {}", first.to_uppercase(), command.details);
    if !command.aliases.is_empty() {
        text += &format!(" Also `:{}`.", command.aliases.join("`, `:"));
    }
    let mut lines = vec![String::new()];
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < WIDTH => {
                *line += &format!("{}{word}", if line.is_empty() { "" } else { " " })
            }
            _ => lines.push(word.into()),
        }
    }
    lines.join("\n")
}

/// The reference of all commands, as Markdown.
pub fn manual(run: RunExamples<'_>) -> Outcome {
    let mut text = String::from(
        "# Commands\n\nThis page is what `kleenean -e ':help --manual'` prints. `E` and `F` are expressions ([notation](notation.md)).\n\
         Arguments are parted by commas, and options stand before or after them. Each JSON object also has `line`, `command`\n\
         and `notes` ([command line](command-line.md)).\n",
    );
    for (title, tables) in TOPICS {
        text += &format!("\n## {title}\n");
        for command in tables.iter().copied().flatten() {
            text += &format!("\n### `{}`\n\n{}\n", command.synopsis(), description(command));
            let item = |x: &Switch| format!("- `{}`: {}\n", switch_synopsis(x), x.summary);
            let json = (!command.json.is_empty()).then(|| format!("- JSON: {}\n", command.json));
            let list: String = command.switches.iter().map(item).chain(json).collect();
            if !list.is_empty() {
                text += &format!("\n{list}");
            }
            let examples = examples(command, run).into_iter();
            let shown: String =
                examples.map(|(line, said)| format!("ka> {line}\n{said}")).collect();
            if !shown.is_empty() {
                text += &format!("\n```\n{shown}```\n");
            }
        }
    }
    Ok(Box::new(Help::Manual(text)))
}

impl Finding for Help {
    fn show(&self, page: &mut Page) {
        match self {
            Help::Manual(text) => _ = page.put(text),
            Help::Overview => {
                page.line("Type a claim, such as (ab)*a = a(ba)*, to have it decided. `:help NAME` explains a command.");
                page.end().heading("Notation").table(false, &NOTATION);
                for (title, tables) in TOPICS {
                    page.end().heading(title);
                    for command in tables.iter().copied().flatten() {
                        let name = format!(":{:<12}", command.name);
                        page.put("  ").toned(Tone::Name, name).line(command.summary);
                    }
                }
            }
            Help::Command(command, examples) => {
                page.heading(command.synopsis()).line(description(command));
                for switch in command.switches {
                    let name = switch_synopsis(switch);
                    page.put("  ").toned(Tone::Name, name).put("  ").line(switch.summary);
                }
                if !examples.is_empty() {
                    page.end();
                }
                for (line, answer) in examples {
                    page.toned(Tone::Dim, "ka> ").line(line).put(answer);
                }
            }
        }
    }
}

impl Serialize for Help {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut page = Page::default();
        self.show(&mut page);
        serializer.collect_map([("text", page.into_text())])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::session::Session;
    use crate::session::commands::all;

    #[test]
    fn every_example_can_be_read() {
        for command in all() {
            for (line, answer) in examples(command, &|lines| Session::new().run_examples(lines)) {
                assert!(!answer.starts_with("error"), ":{}: {line}\n{answer}", command.name);
            }
        }
    }

    #[test]
    fn no_two_commands_share_a_name() {
        let mut names: Vec<&str> = commands::names().collect();
        names.sort_unstable();
        assert_eq!(names.windows(2).find(|pair| pair[0] == pair[1]), None);
    }
}
