//! Text for a reader: lines, tones and tables.

use crate::phrase::{WIDEST_CELL, aligned};

/// What a stretch of text is, which settles its colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    /// Something holds.
    Good,
    /// Something fails.
    Bad,
    /// Something is not known.
    Unsure,
    /// The heart of an answer, or a heading.
    Strong,
    /// The name of a law or a command.
    Name,
    /// An aside.
    Dim,
}

impl Tone {
    /// `text` with the terminal's codes for this tone.
    #[cfg(feature = "cli")]
    pub fn paint(self, text: &str) -> String {
        use colored::Colorize;
        match self {
            Tone::Good => text.green().bold(),
            Tone::Bad => text.red().bold(),
            Tone::Unsure => text.yellow().bold(),
            Tone::Strong => text.bold(),
            Tone::Name => text.cyan(),
            Tone::Dim => text.dimmed(),
        }
        .to_string()
    }
}

/// The text of one report.
#[derive(Default)]
pub struct Page {
    text: String,
    /// How a tone is shown, if it is.
    paint: Option<fn(Tone, &str) -> String>,
    interactive: bool,
}

impl Page {
    /// An empty page, with or without colour, for the prompt or for a script.
    #[cfg(feature = "cli")]
    pub fn new(color: bool, interactive: bool) -> Page {
        Page { text: String::with_capacity(256), paint: color.then_some(Tone::paint), interactive }
    }

    /// Whether someone is at the prompt. A script's output leaves out prompts for the next step.
    pub fn is_interactive(&self) -> bool {
        self.interactive
    }

    /// Whether tones show.
    pub fn has_color(&self) -> bool {
        self.paint.is_some()
    }

    /// Adds plain text to the current line.
    pub fn put(&mut self, text: impl AsRef<str>) -> &mut Page {
        self.text.push_str(text.as_ref());
        self
    }

    /// Adds text in a tone to the current line.
    pub fn toned(&mut self, tone: Tone, text: impl AsRef<str>) -> &mut Page {
        match self.paint {
            Some(paint) => self.put(paint(tone, text.as_ref())),
            None => self.put(text),
        }
    }

    /// Ends the current line.
    pub fn end(&mut self) -> &mut Page {
        self.text.truncate(self.text.trim_end_matches(' ').len());
        self.put("\n")
    }

    /// Adds plain text and ends the line.
    pub fn line(&mut self, text: impl AsRef<str>) -> &mut Page {
        self.put(text).end()
    }

    /// A line that names what follows.
    pub fn heading(&mut self, text: impl AsRef<str>) -> &mut Page {
        self.toned(Tone::Strong, text).end()
    }

    /// Rows in aligned columns, indented. With `header`, the first row is set off.
    pub fn table<S: AsRef<str>>(&mut self, header: bool, rows: &[impl AsRef<[S]>]) -> &mut Page {
        for (index, line) in aligned(rows, WIDEST_CELL).into_iter().enumerate() {
            self.put("  ");
            if header && index == 0 {
                self.toned(Tone::Dim, line).end()
            } else {
                self.line(line)
            };
        }
        self
    }

    /// The text so far.
    pub fn into_text(self) -> String {
        self.text
    }
}
