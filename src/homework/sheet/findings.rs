//! What checking a sheet reports: a step, a line with nothing to check, and the summary.

use serde::Serialize;

use crate::fault::Status;
use crate::phrase::{abridged, counted};
use crate::session::{Finding, Page, PrintedDecision, Tone};
use crate::term::Verdict;

fn show_place(page: &mut Page, line: usize, label: Option<&str>) {
    page.toned(Tone::Dim, format!("line {line}")).put("  ");
    if let Some(label) = label {
        page.put(label).put(" ");
    }
}

/// A claim, or one step of a worked solution.
#[derive(Serialize)]
pub struct CheckedClaim {
    #[serde(skip)]
    pub line: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    /// Its place in its worked solution, from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub step: Option<usize>,
    pub claim: String,
    #[serde(flatten)]
    pub decision: PrintedDecision,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub law: Option<String>,
    /// It is false, and no step before it was.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub first_wrong_step: bool,
    /// The sheet says that it is false. The verdict is still that of `claim`.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub denied: bool,
}

impl Finding for CheckedClaim {
    fn show(&self, page: &mut Page) {
        show_place(page, self.line, self.label.as_deref());
        if let Some(step) = self.step {
            page.put(format!("step {step} "));
        }
        match (self.denied, self.decision.verdict) {
            (false, verdict) => verdict.show(page),
            (true, Verdict::False) => {
                page.toned(Tone::Good, "rightly denied").put(", as it is false")
            }
            (true, Verdict::True) => page.toned(Tone::Bad, "wrongly denied").put(", as it is true"),
            (true, verdict) => verdict.show(page.put("denied, and ")),
        };
        match (&self.law, self.step) {
            (Some(law), _) => page.put(" by ").toned(Tone::Name, law),
            _ if self.first_wrong_step => page.put(", the first wrong step"),
            (None, Some(_)) if self.decision.verdict == Verdict::True => {
                page.put(", but no law was found for it")
            }
            (None, _) => page,
        };
        page.put(": ").line(&self.claim);
        self.decision.show_grounds(page);
    }

    fn status(&self) -> Status {
        match (self.denied, self.decision.verdict) {
            (true, Verdict::False) => Status::Holds,
            (true, Verdict::True) => Status::Fails,
            (_, verdict) => verdict.status(),
        }
    }
}

/// A line that was not checked.
#[derive(Serialize)]
pub struct Skipped {
    #[serde(skip)]
    pub line: usize,
    /// Its text.
    pub skipped: String,
    pub reason: &'static str,
}

impl Finding for Skipped {
    fn show(&self, page: &mut Page) {
        show_place(page, self.line, None);
        let text = format!("skipped, {}: {}", self.reason, abridged(&self.skipped));
        page.toned(Tone::Dim, text).end();
    }
}

/// A name or an alphabet that the sheet gives.
#[derive(Serialize)]
pub struct Defined {
    #[serde(skip)]
    pub line: usize,
    pub definition: String,
}

impl Finding for Defined {
    fn show(&self, page: &mut Page) {
        show_place(page, self.line, None);
        page.put("definition: ").line(&self.definition);
    }
}

/// The counts for a sheet. A step counts as a claim.
#[derive(Default, Serialize)]
pub struct Tally {
    #[serde(rename = "true")]
    holds: usize,
    #[serde(rename = "false")]
    fails: usize,
    unknown: usize,
    unreadable: usize,
    pub skipped: usize,
    rightly_denied: usize,
    wrongly_denied: usize,
    /// The lines with a false claim or a wrong denial.
    false_lines: Vec<usize>,
}

impl Tally {
    /// Counts the result of a line.
    pub fn count(&mut self, line: usize, status: Status) {
        *match status {
            Status::Holds => &mut self.holds,
            Status::Fails => &mut self.fails,
            Status::Unknown => &mut self.unknown,
            Status::Unreadable => &mut self.unreadable,
        } += 1;
        if status == Status::Fails {
            self.blame(line);
        }
    }

    /// Counts a claim that is said to be false.
    pub fn count_denial(&mut self, line: usize, is_right: bool) {
        if is_right {
            self.rightly_denied += 1;
        } else {
            self.wrongly_denied += 1;
            self.blame(line);
        }
    }

    fn blame(&mut self, line: usize) {
        if self.false_lines.last() != Some(&line) {
            self.false_lines.push(line);
        }
    }
}

/// The end of a sheet's report.
#[derive(Serialize)]
pub struct Summary {
    #[serde(skip)]
    pub sheet: String,
    pub summary: Tally,
}

impl Finding for Summary {
    fn show(&self, page: &mut Page) {
        let Tally { holds, fails, unknown, unreadable, skipped, .. } = self.summary;
        let Tally { rightly_denied, wrongly_denied, ref false_lines, .. } = self.summary;
        page.toned(Tone::Strong, format!("summary of {}: ", self.sheet));
        if holds + fails + unknown + unreadable + rightly_denied + wrongly_denied == 0 {
            page.put("no claim was found");
        } else {
            page.put(format!("{holds} true, "));
            if rightly_denied > 0 {
                page.put(format!("{rightly_denied} rightly denied, "));
            }
            page.put(format!("{fails} false"));
        }
        if wrongly_denied > 0 {
            page.put(format!(" and {wrongly_denied} wrongly denied"));
        }
        if !false_lines.is_empty() {
            let lines: Vec<String> = false_lines.iter().take(40).map(usize::to_string).collect();
            let noun = if lines.len() == 1 { "line" } else { "lines" };
            page.put(format!(" ({noun} {})", abridged(&lines.join(", "))));
        }
        for (count, what) in [(unknown, "unknown"), (unreadable, "unreadable")] {
            if count > 0 {
                page.put(format!(", {count} {what}"));
            }
        }
        if skipped > 0 {
            page.put(format!("; {} skipped", counted(skipped, "line")));
        }
        page.end();
    }
}
