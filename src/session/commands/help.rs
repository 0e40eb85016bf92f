//! `:help`, and the manual's reference. Both are made from the table of commands, with the examples run afresh.

use serde::Serialize;

use super::TOPICS;
use crate::session::{
    Command, Completes, Context, Finding, Outcome, Page, Session, Settings, Switch, Tone,
};
use crate::syntax::{Call, Notation};

/// The commands of this topic.
pub const COMMANDS: &[Command] = &[Command {
    name: "help",
    aliases: &["h"],
    usage: "[COMMAND]",
    summary: "list the commands, or explain one with examples",
    json: "`text`",
    arguments: 0..=1,
    switches: &[Switch {
        name: "manual",
        values: &[],
        summary: "explain every command, as Markdown",
    }],
    completes: Completes::Commands,
    ..Command::running(help)
}];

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

fn help(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    cx.request = Some(crate::session::Request::Forget);
    let name = call.body.text.trim_start_matches(':');
    Ok(Box::new(if call.has("manual") {
        Help::Manual(manual(cx.settings))
    } else if name.is_empty() {
        Help::Overview
    } else {
        let command =
            super::named(name).ok_or_else(|| super::no_such_command(name).at(call.body.span()))?;
        Help::Command(command, examples(command, cx.settings))
    }))
}

/// Runs a command's examples in a session of their own, unless they touch files.
fn examples(command: &Command, settings: &Settings) -> Vec<Example> {
    let mut session =
        Session::with_settings(Settings { limits: settings.limits.clone(), ..Settings::default() });
    let touches_files = |line: &str| {
        let named = crate::syntax::parse_line(line, Notation::Textbook, super::takes_value)
            .ok()
            .and_then(|call| super::named(call.command?.text));
        named.is_some_and(|named| matches!(named.completes, Completes::Paths(_)))
            && line.contains('"')
    };
    let live = !command.examples.iter().any(|line| touches_files(line));
    let mut answer = |line| {
        if live {
            session.run(line).iter().map(|report| report.text()).collect()
        } else {
            String::new()
        }
    };
    command.examples.iter().map(|&line| (line, answer(line))).collect()
}

fn switch_synopsis(switch: &Switch) -> String {
    format!("--{} {}", switch.name, switch.values.join("|")).trim_end().into()
}

fn aliases(command: &Command) -> Option<String> {
    (!command.aliases.is_empty()).then(|| format!("Also `:{}`.", command.aliases.join("`, `:")))
}

/// The summary as a sentence, the details and the aliases.
fn description(command: &Command) -> String {
    let (first, rest) = command.summary.split_at(command.summary.ceil_char_boundary(1));
    let sentences = [
        Some(format!("{}{rest}.", first.to_uppercase())),
        Some(command.details.into()),
        aliases(command),
    ];
    let mut lines = vec![String::new()];
    for word in sentences.iter().flatten().flat_map(|sentence| sentence.split_whitespace()) {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < WIDTH => {
                *line += &format!("{}{word}", if line.is_empty() { "" } else { " " })
            }
            _ => lines.push(word.into()),
        }
    }
    lines.join("\n")
}

fn manual(settings: &Settings) -> String {
    let mut text = String::from(
        "# Commands\n\nThis page is what `kleenean -e ':help --manual'` prints. `E` and `F` are expressions ([notation](notation.md)).\n\
         Arguments are parted by commas, and options stand before or after them. Each JSON object also has `line`, `command`\n\
         and `notes` ([command line](command-line.md)).\n",
    );
    for (title, tables) in TOPICS {
        text += &format!("\n## {title}\n");
        for command in tables.iter().copied().flatten() {
            text += &format!("\n### `{}`\n\n{}\n", command.synopsis(), description(command));
            let switches = command
                .switches
                .iter()
                .map(|switch| format!("- `{}`: {}\n", switch_synopsis(switch), switch.summary));
            let list: String = switches
                .chain((!command.json.is_empty()).then(|| format!("- JSON: {}\n", command.json)))
                .collect();
            if !list.is_empty() {
                text += &format!("\n{list}");
            }
            let shown: String = examples(command, settings)
                .iter()
                .map(|(line, answer)| format!("ka> {line}\n{answer}"))
                .collect();
            if !shown.is_empty() {
                text += &format!("\n```\n{shown}```\n");
            }
        }
    }
    text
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
                        page.put("  ")
                            .toned(Tone::Name, format!(":{:<12}", command.name))
                            .line(command.summary);
                    }
                }
            }
            Help::Command(command, examples) => {
                page.heading(command.synopsis()).line(description(command));
                for switch in command.switches {
                    page.put("  ")
                        .toned(Tone::Name, switch_synopsis(switch))
                        .put("  ")
                        .line(switch.summary);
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
    use crate::session::commands::all;

    #[test]
    fn every_example_can_be_read() {
        for command in all() {
            for (line, answer) in examples(command, &Settings::default()) {
                assert!(!answer.starts_with("error"), ":{}: {line}\n{answer}", command.name);
            }
        }
    }

    #[test]
    fn no_two_commands_share_a_name() {
        let mut names: Vec<&str> =
            all().flat_map(|command| [&[command.name], command.aliases].concat()).collect();
        names.sort_unstable();
        assert_eq!(names.windows(2).find(|pair| pair[0] == pair[1]), None);
    }
}
