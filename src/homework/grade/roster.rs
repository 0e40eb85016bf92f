//! The rows of a CSV file, as spreadsheets and forms export them: which is the header, and which column is what.

use super::answer_line::{ANSWER_WORDS, OPERATORS};
use crate::fault::Fault;
use crate::phrase::abridged;
use crate::syntax::guess::words;
use crate::syntax::{self, Dialect, Piece, Scope};
use crate::term::{LetterSet, Terms};

/// What the column that says whose answer it is may be called, the best first.
const LABEL_WORDS: [&str; 3] = [
    "name student surname nom nombre vorname nachname who",
    "id username user login label matrikelnummer",
    "email mail",
];

/// How far down a header may stand, and how many rows are looked at to guess a column.
const SAMPLE: usize = 50;

/// The columns that the user named, each by its heading or its number.
#[derive(Clone, Default)]
pub struct Columns {
    /// That of the answers.
    pub answer: Option<String>,
    /// That of the labels.
    pub label: Option<String>,
}

/// One answer.
pub struct AnswerRow {
    /// Where it begins in the file.
    pub line: usize,
    pub label: String,
    pub answer: String,
}

struct CsvRecord {
    line: usize,
    cells: Vec<String>,
}

impl CsvRecord {
    fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| Piece::new(cell).text)
    }

    /// Whether it is Excel's line that names the delimiter, Markdown's fence, or a comment.
    fn is_aside(&self) -> bool {
        let first = self.cell(0);
        first.starts_with("sep=")
            || first.starts_with("```")
            || self.cells.len() == 1 && first.starts_with('#')
    }

    /// The columns whose cells are headings with one of `words` in them.
    fn headed(&self, words: &str) -> Vec<usize> {
        let is_heading = |cell: &str| {
            words::mentions(&cell.to_lowercase(), words) && !cell.contains(['*', '+', '|', '@'])
        };
        (0..self.cells.len()).filter(|&column| is_heading(self.cell(column))).collect()
    }
}

fn records(text: &str, delimiter: u8) -> impl Iterator<Item = CsvRecord> {
    let reader = csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let record = |record: csv::StringRecord| {
        let start = record.position().map_or((1, 0), |at| (at.line() as usize, at.byte() as usize));
        // The CSV reader places a record at the first of any empty lines before it, so those are skipped.
        let line = start.0 + text[start.1..].bytes().take_while(|&byte| byte == b'\n').count();
        // The CSV reader leaves the quotes on a cell that has a space before them, so they are removed here.
        let unquoted = |cell: &str| {
            let inner = cell.strip_prefix(" \"").and_then(|rest| rest.trim_end().strip_suffix('"'));
            inner.unwrap_or(cell).to_string()
        };
        CsvRecord { line, cells: record.iter().map(unquoted).collect() }
    };
    (reader.into_records().filter_map(Result::ok).map(record))
        .filter(|record| record.cells.iter().any(|cell| !cell.trim().is_empty()))
        .filter(|record| !record.is_aside())
}

/// The delimiter that splits the most rows. A comma inside `{a,b}` does not count, and a comma loses a tie.
fn delimiter(text: &str) -> u8 {
    if let [b's', b'e', b'p', b'=', declared, ..] = text.as_bytes() {
        return *declared;
    }
    let is_parted = |record: &CsvRecord| record.cells.len() > 1 && braces(&record.cells[0]) == 0;
    let parted = |&delimiter: &u8| records(text, delimiter).take(SAMPLE).filter(is_parted).count();
    [b',', b';', b'\t'].into_iter().max_by_key(parted).unwrap_or(b',')
}

/// How many more braces `cell` opens than it closes.
fn braces(cell: &str) -> isize {
    cell.matches('{').count() as isize - cell.matches('}').count() as isize
}

/// Joins the cells of an unquoted answer such as `{a,b}*`, which the CSV reader has split at its comma.
fn rejoin(record: &mut CsvRecord) {
    let mut open = 0;
    record.cells.dedup_by(|next, kept| {
        if open <= 0 {
            open = braces(kept);
        }
        let joins = open > 0;
        if joins {
            open += braces(next);
            kept.push(',');
            kept.push_str(next);
        }
        joins
    });
}

/// How much a cell looks like an answer to a key with these letters.
fn likeness(cell: &str, dialect: Dialect, letters: &LetterSet) -> usize {
    let mut terms = Terms::default();
    // A guess is made outside any budget, so it does not parse what is huge.
    if cell.len() < 10_000
        && let Ok(formula) = syntax::parse_formula(Piece::new(cell), dialect)
        && let Ok(sides) = formula.lower(&mut terms, Scope::default())
    {
        let is_event = terms.variables(&sides).is_empty();
        let fits = is_event && terms.letters(&sides).minus(letters).is_empty();
        return usize::from(fits) + 2 * usize::from(cell.contains(OPERATORS));
    }
    usize::from(cell.contains(['*', '+', '|']))
}

/// The column that the user means by `wanted`.
fn chosen(wanted: &str, header: Option<&CsvRecord>, width: usize) -> Result<usize, Fault> {
    let is_it = |cell: &String| cell.trim().eq_ignore_ascii_case(wanted.trim());
    let named = header.and_then(|header| header.cells.iter().position(is_it));
    let number = wanted.parse().ok().filter(|number| (1..=width).contains(number));
    named.or(number.map(|number| number - 1)).ok_or_else(|| {
        Fault::unreadable(format!("there is no column `{wanted}`"))
            .help(format!("name a column by its heading, or by its number from 1 to {width}"))
    })
}

/// Reads the answers to a key with these letters, with notes on how the file was read where that had to be guessed.
pub fn read(
    text: &str,
    columns: &Columns,
    dialect: Dialect,
    letters: &LetterSet,
) -> Result<(Vec<AnswerRow>, Vec<String>), Fault> {
    let delimiter = delimiter(text);
    let mut records: Vec<CsvRecord> = records(text, delimiter).collect();
    if delimiter == b',' {
        records.iter_mut().for_each(rejoin);
    }
    let mut notes = Vec::new();
    let sample = &records[..records.len().min(SAMPLE)];
    let width = sample.iter().map(|record| record.cells.len()).max();
    let width = width.ok_or_else(|| Fault::unreadable("it has no rows"))?;
    let score = |record: &CsvRecord, column| likeness(record.cell(column), dialect, letters);
    let is_data = |record: &CsvRecord| {
        (0..record.cells.len()).any(|column| {
            score(record, column) > 0 && !record.cell(column).trim_start_matches('Q').is_empty()
        })
    };
    let is_full = |record: &CsvRecord| {
        record.cells.iter().filter(|cell| !cell.trim().is_empty()).count() >= width.min(2)
    };

    // Titles and the header are among the rows before the first with an answer in it.
    let top = &sample[..sample.iter().position(is_data).unwrap_or(1)];
    let is_known = |record: &CsvRecord| {
        let has_cell =
            |wanted| record.cells.iter().any(|cell| cell.trim().eq_ignore_ascii_case(wanted));
        let mut labels = LABEL_WORDS.iter().flat_map(|words| record.headed(words));
        columns.answer.as_deref().is_some_and(has_cell)
            || !record.headed(ANSWER_WORDS).is_empty()
            || labels.any(|column| !record.cell(column).contains(|c: char| c.is_ascii_digit()))
    };
    let known = (0..top.len()).filter(|&at| is_full(&top[at]) && is_known(&top[at]));
    let known = known.min_by_key(|&at| width - top[at].cells.len());
    let first_full = top.iter().position(is_full);
    let is_title = |cell: &String| {
        cell.split_whitespace().any(words::is_word) && !cell.contains(['(', '*', '+'])
    };
    let is_wordy = |&at: &usize| top[at].cells.iter().all(is_title) && records.len() > 1;
    let header_at = known.or(first_full.filter(is_wordy));
    if let (None, Some(at)) = (known, header_at) {
        notes.push(format!("line {} is taken for the header", top[at].line));
    }
    // With no header, only a line with no delimiter is a title: `ann,` is an empty answer.
    let titles = top.iter().take_while(|record| record.cells.len() < width.min(2)).count();
    if header_at.is_none() {
        let note = |title: &CsvRecord| format!("line {} is taken for a title", title.line);
        notes.extend(top[..titles].iter().map(note));
    }
    let first = header_at.map_or(titles, |at| at + 1);
    let (header, body) = (header_at.map(|at| &records[at]), &records[first..]);

    let scores: Vec<usize> = (0..width)
        .map(|column| body.iter().take(SAMPLE).map(|record| score(record, column)).sum())
        .collect();
    let headed = header.map(|header| header.headed(ANSWER_WORDS)).unwrap_or_default();
    let answer = match (&columns.answer, &headed[..]) {
        (Some(wanted), _) => chosen(wanted, header, width)?,
        (None, &[only]) if scores[only] > 0 || scores.iter().all(|&score| score == 0) => only,
        (None, _) => likeliest(&scores, body.len().min(SAMPLE))?,
    };
    let labels = match &columns.label {
        Some(wanted) => vec![chosen(wanted, header, width)?],
        None => label_columns(header, answer, width),
    };
    let row = |record: &CsvRecord| {
        let label = labels.iter().map(|&column| record.cell(column)).collect::<Vec<_>>().join(" ");
        let label = match label.trim() {
            "" => format!("row {}", record.line),
            label => label.into(),
        };
        AnswerRow { line: record.line, label, answer: record.cell(answer).into() }
    };
    let is_answer = |row: &&CsvRecord| header.is_none_or(|header| header.cells != row.cells);
    let rows: Vec<AnswerRow> = body.iter().filter(is_answer).map(row).collect();
    if rows.is_empty() {
        let header = abridged(&records[first - 1].cells.join(","));
        return Err(Fault::unreadable(format!("it has no answer below the header `{header}`")));
    }
    if let Some(row) = rows.iter().find(|row| is_garbled(&row.label)) {
        let label = abridged(&row.label);
        notes.push(format!(
            "if `{label}` is garbled, the file is neither UTF-8 nor Windows-1252; save it as UTF-8"
        ));
    }
    Ok((rows, notes))
}

/// Whether a name has a run of accented letters and signs, as other scripts give when they are read as Windows-1252.
fn is_garbled(name: &str) -> bool {
    name.split(|c| !matches!(c, '\u{80}'..='ÿ')).any(|run| run.chars().count() > 3)
}

/// The column whose cells look most like expressions, the last on a tie. It fails if several plainly hold expressions.
fn likeliest(scores: &[usize], rows: usize) -> Result<usize, Fault> {
    let likely = (0..scores.len()).filter(|&column| 2 * scores[column] > 3 * rows);
    let likely: Vec<String> = likely.map(|column| (column + 1).to_string()).collect();
    if likely.len() > 1 {
        let fault =
            Fault::unreadable(format!("columns {} all hold expressions", likely.join(", ")));
        return Err(fault.help("choose one with --column, by its heading or its number"));
    }
    Ok((0..scores.len()).max_by_key(|&column| scores[column]).unwrap_or(0))
}

/// The columns that say whose answer a row is: a first and a last name, or else one.
fn label_columns(header: Option<&CsvRecord>, answer: usize, width: usize) -> Vec<usize> {
    const PARTS: &str = "first last given family surname vorname nachname";
    for words in LABEL_WORDS {
        let Some(header) = header else { break };
        let mut columns = header.headed(words);
        columns.retain(|&column| column != answer);
        let is_part = |&column: &usize| words::mentions(header.cell(column), PARTS);
        let parts: Vec<usize> = columns.iter().copied().filter(is_part).collect();
        columns.truncate(1);
        if !columns.is_empty() {
            return if parts.len() > 1 { parts } else { columns };
        }
    }
    (0..width).filter(|&column| column != answer).take(1).collect()
}
