//! The marks of a class: one answer as JSON, and all of them as a table or as CSV.

use serde::Serialize;

use crate::fault::Status;
use crate::phrase::{abridged, counted};
use crate::session::{Finding, Page, PrintedDecision, Tone};
use crate::syntax::print_word;
use crate::term::{Word, spell};

/// What is found of an answer besides its verdict.
#[derive(Clone, Default, Serialize)]
pub struct Mark {
    /// The least word that only the answer has.
    #[serde(serialize_with = "spelled")]
    pub wrongly_accepted: Option<Word>,
    /// The least word that only the key has.
    #[serde(serialize_with = "spelled")]
    pub wrongly_rejected: Option<Word>,
    /// The share of short words on which they agree, unless that was too costly to find.
    pub agreement: Option<f64>,
    /// A number that answers share if they denote the same event. The right answers are group 1.
    pub group: Option<usize>,
}

fn spelled<S: serde::Serializer>(word: &Option<Word>, serializer: S) -> Result<S::Ok, S::Error> {
    word.as_deref().map(spell).serialize(serializer)
}

/// One answer that could be read.
#[derive(Serialize)]
pub struct Graded {
    pub answer: String,
    pub claim: String,
    #[serde(flatten)]
    pub decision: PrintedDecision,
    #[serde(flatten)]
    pub mark: Mark,
}

impl Finding for Graded {
    fn show(&self, page: &mut Page) {
        self.decision.show(page.put(&self.answer).put(": "), &self.claim);
    }

    fn status(&self) -> Status {
        self.decision.verdict.status()
    }
}

/// One row of the book.
pub struct GradebookRow {
    pub answer: String,
    pub status: Status,
    pub mark: Mark,
    /// Why it could not be graded, and the notes on it.
    pub remarks: Vec<String>,
}

impl GradebookRow {
    /// The words that it gets wrong, each through `print`.
    fn words(&self, print: fn(&Word) -> String) -> [String; 2] {
        [&self.mark.wrongly_accepted, &self.mark.wrongly_rejected]
            .map(|word| word.as_ref().map(print).unwrap_or_default())
    }

    /// The cells that the table and the CSV share, with words through `word` and the agreement through `share`.
    fn cells(&self, word: fn(&Word) -> String, share: fn(f64) -> String) -> [String; 6] {
        let verdict = match self.status {
            Status::Holds => "right",
            Status::Fails => "wrong",
            Status::Unknown => "unknown",
            Status::Unreadable => "unreadable",
        };
        let answer = self.answer.replace(char::is_control, " ");
        let [accepted, rejected] = self.words(word);
        let agreement = self.mark.agreement.map(share).unwrap_or_default();
        let group = self.mark.group.map(|group| group.to_string()).unwrap_or_default();
        [answer, verdict.into(), accepted, rejected, agreement, group]
    }
}

/// All the answers, in the order that they were read.
#[derive(Default)]
pub struct Gradebook {
    pub key: String,
    /// Agreement is measured on the words of up to this length.
    pub length: usize,
    /// Notes on the key and on whole files.
    pub notes: Vec<String>,
    pub entries: Vec<GradebookRow>,
}

impl Gradebook {
    /// The book as CSV.
    pub fn csv(&self) -> String {
        let mut writer = csv::Writer::from_writer(Vec::new());
        let header = "answer,verdict,wrongly_accepted,wrongly_rejected,agreement,group,notes";
        let word =
            |word: &Word| if word.is_empty() { "eps".into() } else { inert(&print_word(word)) };
        // Writing to memory cannot fail.
        _ = writer.write_record(header.split(','));
        for entry in &self.entries {
            let mut cells = entry.cells(word, |share| ((share * 1e4).floor() / 1e4).to_string());
            cells[0] = inert(&entry.answer);
            _ = writer.write_record(cells.into_iter().chain([inert(&entry.remarks.join("; "))]));
        }
        String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
    }

    /// The book as a table, with the common mistakes and the counts.
    pub fn show(&self, page: &mut Page) {
        page.put("key: ").line(abridged(&self.key));
        for note in &self.notes {
            page.put("  ").toned(Tone::Dim, "note: ").line(note);
        }
        let header = ["answer", "verdict", "wrongly accepts", "wrongly rejects", "agrees", "group"];
        // Rounded down, so that a share short of all never shows as 100%.
        let percent = |share: f64| format!("{:>5.1}%", (share * 1e3).floor() / 10.0);
        let mut rows = vec![header.map(String::from)];
        rows.extend(self.entries.iter().map(|entry| entry.cells(short_word, percent)));
        page.table(true, &rows);
        self.show_mistakes(page);
        if self.entries.iter().any(|entry| !entry.remarks.is_empty()) {
            page.heading("remarks");
        }
        for entry in &self.entries {
            for remark in &entry.remarks {
                page.line(format!("  {}: {remark}", entry.answer).replace(char::is_control, " "));
            }
        }
        let count = |status| self.entries.iter().filter(|entry| entry.status == status).count();
        page.toned(Tone::Strong, counted(self.entries.len(), "answer"));
        page.put(format!(": {} right, {} wrong", count(Status::Holds), count(Status::Fails)));
        for (status, what) in [(Status::Unknown, "unknown"), (Status::Unreadable, "unreadable")] {
            if count(status) > 0 {
                page.put(format!(", {} {what}", count(status)));
            }
        }
        page.line(format!("; agreement is on words of up to {}", counted(self.length, "letter")));
    }

    /// The wrong events that several answers share, the commonest first.
    fn show_mistakes(&self, page: &mut Page) {
        let mut wrong =
            Vec::from_iter(self.entries.iter().filter(|entry| entry.status == Status::Fails));
        wrong.sort_by_key(|entry| entry.mark.group);
        let mut groups = Vec::from_iter(wrong.chunk_by(|x, y| x.mark.group == y.mark.group));
        groups.retain(|group| group.len() > 1 && group[0].mark.group.is_some());
        groups.sort_by_key(|group| std::cmp::Reverse(group.len()));
        if !groups.is_empty() {
            page.heading("common mistakes");
        }
        for group in groups {
            let faults = ["accept", "reject"].iter().zip(group[0].words(short_word));
            let faults = faults.filter(|fault| !fault.1.is_empty());
            let faults = Vec::from_iter(faults.map(|(verb, word)| format!("{verb} {word}")));
            let answers = Vec::from_iter(group.iter().take(40).map(|entry| &*entry.answer));
            let (faults, answers) = (faults.join(" and "), abridged(&answers.join(", ")));
            let number = group[0].mark.group.unwrap_or_default();
            page.line(format!("  group {number}: {} answers {faults}: {answers}", group.len()));
        }
    }
}

fn short_word(word: &Word) -> String {
    abridged(&print_word(word))
}

/// A cell that a spreadsheet will neither run as a formula nor change as a number: such a one gets a `'` before it.
fn inert(cell: &str) -> String {
    let cell = cell.replace(char::is_control, " ");
    let is_formula = cell.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    let is_changed = cell.starts_with(|c: char| c.is_ascii_digit())
        && cell.parse::<f64>().is_ok_and(|number| number.to_string() != cell || cell.len() > 11);
    // Where the list separator is a semicolon, a spreadsheet begins a new cell after one.
    let cell = ["=", "+", "-", "@"]
        .iter()
        .fold(cell, |cell, sign| cell.replace(&format!(";{sign}"), &format!(";'{sign}")));
    if is_formula || is_changed { format!("'{cell}") } else { cell }
}
