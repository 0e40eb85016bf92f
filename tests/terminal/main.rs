//! Drives the prompt through a pseudo-terminal.
#![cfg(unix)]
#![cfg(unix)]

use std::path::Path;
use std::process::Command;

use rexpect::reader::Options;
use rexpect::session::{PtySession, spawn_with_options};

struct Terminal(PtySession);

impl Terminal {
    fn open(home: &Path) -> Terminal {
        let mut command = Command::new(env!("CARGO_BIN_EXE_kleenean"));
        command
            .current_dir(home)
            .env("HOME", home)
            .env_remove("XDG_STATE_HOME")
            .env("TERM", "xterm")
            .env("NO_COLOR", "1");
        let mut terminal =
            Terminal(spawn_with_options(command, Options::new().timeout_ms(Some(20_000))).unwrap());
        terminal.expect("ka> ");
        terminal
    }

    fn expect(&mut self, text: &str) -> &mut Terminal {
        // The library reads each byte as a character.
        self.0.exp_string(&text.bytes().map(char::from).collect::<String>()).unwrap();
        self
    }

    fn press(&mut self, keys: &str) -> &mut Terminal {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
        self
    }

    /// Presses the keys, and waits for the answer and the next prompt.
    fn ask(&mut self, keys: &str, answer: &str) -> &mut Terminal {
        self.press(keys).expect(answer).expect("ka> ")
    }

    fn leave(&mut self) {
        self.press("\x04").0.exp_eof().unwrap();
    }
}

const UP: &str = "\x1b[A";
const CTRL_C: &str = "\x03";

#[test]
fn tab_completes_commands_names_symbols_and_paths() {
    let home = tempfile::tempdir().unwrap();
    std::fs::write(home.path().join("exercises.ka"), "b* = b**\n").unwrap();
    Terminal::open(home.path())
        .ask(":let @even = (aa)*\r", "\n@even = (aa)*")
        .ask(":memb\t@ev\t, aa\r", "true: aa is in @even")
        .ask("\\epsilon\t <= a*\r", "true: ε <= a*")
        .ask(":load \"exer\t\r", "true: b* = b**")
        .leave();
}

#[test]
fn history_outlives_the_run() {
    let home = tempfile::tempdir().unwrap();
    Terminal::open(home.path()).ask("ab = ba\r", "false: ab = ba").leave();
    Terminal::open(home.path()).ask(&format!("{UP}\r"), "false: ab = ba").leave();
}

#[test]
fn ctrl_c_stops_the_command_and_keeps_the_state() {
    let home = tempfile::tempdir().unwrap();
    Terminal::open(home.path())
        .ask(":let @x = a\r", "\n@x = a")
        .press("((a^99999)^99999)^99999 = empty\r")
        .expect("Ctrl-C stops")
        .ask(CTRL_C, "interrupted")
        .press("half a line")
        .expect("line")
        .ask(CTRL_C, "\n")
        .ask("@x = a\r", "true: @x = a")
        .leave();
}

#[test]
fn undo_restores_a_name() {
    let home = tempfile::tempdir().unwrap();
    Terminal::open(home.path())
        .ask(":let @x = a\r", "\n@x = a")
        .ask(":let @x = b\r", "\n@x = b")
        .ask(":undo\r", "undone: :let @x = b")
        .ask("@x = a\r", "true: @x = a")
        .leave();
}

#[test]
fn lines_typed_ahead_are_all_run() {
    let home = tempfile::tempdir().unwrap();
    Terminal::open(home.path()).ask("a = a\rb = b +\rb\r", "true: b = b + b").leave();
}

#[test]
fn an_unfinished_line_goes_on_and_an_empty_one_gives_it_up() {
    let home = tempfile::tempdir().unwrap();
    Terminal::open(home.path())
        .press("(a + # one or\r")
        .expect("..> ")
        .ask("b)* = (a*b)*a*\r", "true: (a+b)* = (a*b)*a*")
        .press("(a\r")
        .expect("..> ")
        .ask("\r", "never closed")
        .leave();
}
