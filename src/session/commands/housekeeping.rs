//! Commands on the session itself: names, the alphabet, the notation, undoing, loading, saving and help.

use std::rc::Rc;

use serde::Serialize;

use crate::fault::Fault;
use crate::session::{Command, Completes, Context, Done, Finding, Outcome, Page, Request, Switch};
use crate::syntax::{self, Call, Notation, Reading};

/// The commands of this topic.
pub const COMMANDS: &[Command] = &[
    Command {
        name: "let",
        usage: "[@name = E]",
        summary: "name an expression, or list the names",
        details: "A name stands for its expression wherever one can be typed. Defining it again does not change what was built from it.",
        json: "`names`, when listing",
        examples: &[":let @even = (aa)*", "@even + a@even = a*"],
        arguments: 0..=1,
        ..Command::running(define)
    },
    Command {
        name: "alphabet",
        usage: "[LETTERS]",
        summary: "declare the alphabet, or show it",
        details: "The alphabet gives `~` and `Σ` their meaning, and any other letter is then an error. With none declared, each command uses the letters that occur in it. Write `ab`, `{0, 1}` or `a..z`.",
        json: "`alphabet`, when showing",
        examples: &["~a* = ∅", ":alphabet ab", "~a* = ∅"],
        arguments: 0..=usize::MAX,
        switches: &[Switch {
            name: "clear",
            values: &[],
            summary: "go back to the letters of each command",
        }],
        ..Command::running(alphabet)
    },
    NOTATION,
    Command {
        name: "undo",
        summary: "take back the last change",
        details: "A change is a definition, a declaration or a step of a proof. Questions change nothing, and neither does a line that fails.",
        examples: &[":let @x = a", ":let @x = b", ":undo", "@x = a"],
        arguments: 0..=0,
        ..Command::running(|cx, _| ask(cx, Request::Undo, ""))
    },
    Command {
        name: "load",
        usage: "\"FILE\"",
        summary: "run a script in this session",
        details: "In a script, a file is sought beside that script first, then in the working directory.",
        examples: &[":load \"sessions/tour.ka\""],
        completes: Completes::Paths(&[]),
        ..Command::running(|cx, call| {
            ask(cx, Request::Load(cx.input(call.body)?), &format!("loaded {}", call.body.path()?))
        })
    },
    Command {
        name: "save",
        usage: "\"FILE\"",
        summary: "write the session as a script that replays",
        details: "The script has every line that was answered and not undone; a loaded script stands there line by line. The file is replaced whole or not at all.",
        examples: &[":save \"homework.ka\""],
        completes: Completes::Paths(&[]),
        ..Command::running(|cx, call| ask(cx, Request::Save(cx.output(call.body)?), ""))
    },
    Command {
        name: "quit",
        aliases: &["q", "exit"],
        summary: "leave; Ctrl-D does the same",
        details: "In a script, it ends the run. In a script run by `:load`, it ends that script.",
        arguments: 0..=0,
        ..Command::running(|cx, _| ask(cx, Request::Quit, ""))
    },
    Command {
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
        ..Command::running(|cx, call| {
            let (topic, span) = (call.body.text.trim_start_matches(':').into(), call.body.span());
            let request =
                if call.has("manual") { Request::Manual } else { Request::Help(topic, span) };
            ask(cx, request, "")
        })
    },
];

/// `:notation`, which a list of laws may use too.
pub const NOTATION: Command = Command {
    name: "notation",
    usage: "[NAME]",
    summary: "choose how expressions are read, or show it",
    details: "Output is always in the `textbook` notation. Each spelling has one reading. Where another would change a verdict, a note names it, and `--reading` chooses it until the next `:notation`.",
    json: "`notation`, when showing",
    examples: &[
        "(a+e)* = a*",
        ":notation --reading e",
        "(a+e)* = a*",
        ":notation algebra",
        "1 + xx* = x*",
    ],
    switches: &[Switch {
        name: "reading",
        values: &Reading::NAMES,
        summary: "choose another reading of a spelling; repeat it for more",
    }],
    arguments: 0..=1,
    completes: Completes::Words(&["textbook", "algebra", "regex", "cew"]),
    ..Command::running(notation)
};

fn ask(cx: &mut Context<'_>, request: Request, saying: &str) -> Outcome {
    cx.request = Some(request);
    Done::saying(saying)
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Shown {
    Names(std::collections::BTreeMap<String, String>),
    Alphabet(Option<String>),
    Notation(&'static str),
}

impl Finding for Shown {
    fn show(&self, page: &mut Page) {
        match self {
            Shown::Names(names) if names.is_empty() => page.line("no name is defined"),
            Shown::Names(names) => {
                let rows = names.iter().map(|(name, value)| [name.clone(), format!("= {value}")]);
                page.table(false, &Vec::from_iter(rows))
            }
            Shown::Alphabet(Some(letters)) => page.put("the alphabet is ").line(letters),
            Shown::Alphabet(None) => {
                page.line("no alphabet is declared: each command uses its own letters")
            }
            Shown::Notation(name) => page.put("the notation is ").line(name),
        };
    }
}

fn define(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    if call.arguments.is_empty() {
        let names = cx.state.names.iter().map(|(name, &term)| Ok((name.clone(), cx.show(term)?)));
        return Ok(Box::new(Shown::Names(names.collect::<Result<_, Fault>>()?)));
    }
    let Some((name, value)) = call.body.split_once('=') else {
        let fault = Fault::unreadable("expected `=` and an expression").at(call.body.span());
        return Err(fault.help("usage: :let @name = E"));
    };
    let (name, term) = (name.name()?, cx.expression(value)?);
    cx.state.to_mut().names.insert(name.into(), term);
    Done::saying(format!("{name} = {}", cx.echo(value)?))
}

fn alphabet(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    if call.has("clear") {
        if !call.arguments.is_empty() {
            return Err(Fault::unreadable("--clear takes no letters").at(call.body.span()));
        }
        cx.state.to_mut().alphabet = None;
        return Done::saying("no alphabet is declared");
    }
    if call.arguments.is_empty() {
        let declared = cx.state.alphabet.as_deref().map(syntax::print_letters);
        return Ok(Box::new(Shown::Alphabet(declared)));
    }
    let letters = syntax::parse_letters(call.body)?;
    let saying = format!("the alphabet is {}", syntax::print_letters(&letters));
    cx.state.to_mut().alphabet = Some(Rc::new(letters));
    Done::saying(saying)
}

fn notation(cx: &mut Context<'_>, call: &Call<'_>) -> Outcome {
    if call.arguments.is_empty() && call.options.is_empty() {
        for reading in cx.state.dialect.readings.iter() {
            cx.note(reading.meaning());
        }
        return Ok(Box::new(Shown::Notation(cx.state.dialect.notation.name())));
    }
    let dialect = &mut cx.state.to_mut().dialect;
    if !call.arguments.is_empty() {
        let known = Vec::from_iter(Notation::ALL.iter().map(|known| known.name())).join(", ");
        let unknown = Fault::unreadable(format!("there is no notation `{}`", call.body.text));
        let unknown = unknown.at(call.body.span()).help(format!("the notations are {known}"));
        dialect.notation = Notation::named(call.body.text).ok_or(unknown)?;
    }
    dialect.readings = call.options.iter().filter_map(|x| Reading::named(x.1?.text)).collect();
    let readings: String = dialect.readings.iter().flat_map(|x| ["; ", x.meaning()]).collect();
    Done::saying(format!("the notation is {}{readings}", dialect.notation.name()))
}
