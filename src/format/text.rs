//! The one place where bytes become text.
//!
//! UTF-8 and UTF-16 are read with or without a byte-order mark, and a line that is not UTF-8 is read as Windows-1252.
//! A line ends in LF, CRLF or CR. Whatever is not text is refused with a message that says what it seems to be.

use std::io::{self, BufRead, BufReader, ErrorKind, Read};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::fault::Fault;

/// The most bytes held at once: one line of a stream, or a whole file.
const LARGEST: usize = 64 << 20;

/// How files that are often handed in by mistake begin, and what to say of them.
const NOT_TEXT: &[(&[u8], &str)] = &[
    (b"%PDF-", "it is a PDF; copy its text into a plain text file"),
    (
        b"PK\x03\x04",
        "it is a zip archive or an office document; unpack it, or save it as text or CSV",
    ),
    (b"\xD0\xCF\x11\xE0", "it is an office document; save it as text or CSV"),
    (b"{\\rtf", "it is rich text (RTF); save it as plain text"),
    (b"\x89PNG", "it is a picture, not text"),
    (b"\xFF\xD8\xFF", "it is a picture, not text"),
    (b"\x1F\x8B", "it is compressed; unpack it first"),
    (b"\xFF\xFE\0\0", "it is in UTF-32; save it as UTF-8"),
    (b"\0\0\xFE\xFF", "it is in UTF-32; save it as UTF-8"),
];

/// Text that could not be read; the message names the file and the cause.
#[derive(Debug, thiserror::Error)]
#[error("cannot read {name}: {cause}")]
pub struct TextError {
    name: String,
    /// The cause alone.
    pub cause: String,
}

impl From<TextError> for Fault {
    fn from(error: TextError) -> Fault {
        Fault::unreadable(error.to_string())
    }
}

impl TextError {
    /// The failure to read what is called `name`.
    pub fn new(name: impl ToString, error: &io::Error) -> TextError {
        let cause = match error.kind() {
            ErrorKind::NotFound => "there is no such file".into(),
            ErrorKind::IsADirectory => "it is a folder".into(),
            ErrorKind::PermissionDenied => "permission is denied".into(),
            _ => error.to_string(),
        };
        TextError { name: name.to_string(), cause }
    }
}

/// The whole text of the file `name`, each of its lines ended by LF.
pub fn joined(
    lines: impl Iterator<Item = Result<String, TextError>>,
    name: impl ToString,
) -> Result<String, TextError> {
    let mut text = String::new();
    for line in lines {
        text.push_str(&line?);
        text.push('\n');
        if text.len() > LARGEST {
            return Err(TextError::new(name, &too_large("it")));
        }
    }
    Ok(text)
}

/// The lines of a stream, each given as soon as it has arrived. They end after a failure to read.
pub fn lines(stream: impl Read, name: String) -> impl Iterator<Item = Result<String, TextError>> {
    let mut reader = Some(LineReader {
        stream: BufReader::new(stream),
        utf16: None,
        has_begun: false,
        chunk: Vec::new(),
        taken: 0,
        after_return: false,
    });
    std::iter::from_fn(move || {
        let line = reader.as_mut()?.line().transpose();
        if !matches!(line, Some(Ok(_))) {
            reader = None;
        }
        Some(line?.map_err(|error| TextError::new(&name, &error)))
    })
}

fn too_large(what: &str) -> io::Error {
    io::Error::other(format!("{what} is larger than {} MiB", LARGEST >> 20))
}

struct LineReader<R> {
    stream: BufReader<R>,
    utf16: Option<Decoder>,
    has_begun: bool,
    /// What arrived last, with UTF-16 turned into UTF-8.
    chunk: Vec<u8>,
    /// How much of the chunk has been given out.
    taken: usize,
    /// The last line ended in CR. An LF may follow and is then skipped; waiting for it would delay that line.
    after_return: bool,
}

impl<R: Read> LineReader<R> {
    fn line(&mut self) -> io::Result<Option<String>> {
        let mut line = Vec::new();
        loop {
            let Some(&first) = self.chunk.get(self.taken) else {
                if self.refill()? {
                    continue;
                }
                return Ok((!line.is_empty()).then(|| decode(line)));
            };
            self.taken += usize::from(std::mem::take(&mut self.after_return) && first == b'\n');
            let rest = &self.chunk[self.taken..];
            let length = rest.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            let (text, end) = rest.split_at(length.unwrap_or(rest.len()));
            line.extend_from_slice(text);
            self.taken += text.len();
            match end.first() {
                Some(&end) => {
                    (self.taken, self.after_return) = (self.taken + 1, end == b'\r');
                    return Ok(Some(decode(line)));
                }
                None if line.len() > LARGEST => return Err(too_large("one of its lines")),
                None => {}
            }
        }
    }

    /// Waits for the next chunk. Tells whether there was one.
    fn refill(&mut self) -> io::Result<bool> {
        let bytes = self.stream.fill_buf()?;
        if !std::mem::replace(&mut self.has_begun, true) {
            if let Some(known) = NOT_TEXT.iter().find(|known| bytes.starts_with(known.0)) {
                return Err(io::Error::other(known.1));
            }
            self.utf16 = utf16(bytes).map(Encoding::new_decoder_without_bom_handling);
            if self.utf16.is_none() && is_binary(bytes) {
                let cause = "it is full of NUL bytes and control characters, so it is not text";
                return Err(io::Error::other(cause));
            }
        }
        let length = bytes.len();
        self.chunk.clear();
        self.taken = 0;
        match &mut self.utf16 {
            None => self.chunk.extend_from_slice(bytes),
            Some(decoder) => {
                self.chunk.resize(2 * length + 16, 0);
                let (result, _, written) =
                    decoder.decode_to_utf8_without_replacement(bytes, &mut self.chunk, length == 0);
                if result != DecoderResult::InputEmpty {
                    let cause = "it begins as UTF-16, but is damaged or cut short";
                    return Err(io::Error::other(cause));
                }
                self.chunk.truncate(written);
            }
        }
        self.stream.consume(length);
        Ok(length > 0)
    }
}

/// Whether `start` has too many control characters to be text: more than two, and more than one byte in 32.
fn is_binary(start: &[u8]) -> bool {
    let controls = start.iter().filter(|&&byte| byte < b' ' && !byte.is_ascii_whitespace()).count();
    controls > 2.max(start.len() / 32)
}

/// The byte order, if a stream with this start is UTF-16. With no byte-order mark, it is guessed from where the zero
/// bytes of ASCII characters fall.
fn utf16(start: &[u8]) -> Option<&'static Encoding> {
    let pairs = start[..start.len().min(256)].chunks_exact(2);
    let mostly = |half: usize| {
        2 * pairs.clone().filter(|pair| pair[half] == 0 && pair[1 - half] != 0).count()
            > pairs.len()
    };
    match start {
        [0xFF, 0xFE, ..] => Some(UTF_16LE),
        [0xFE, 0xFF, ..] => Some(UTF_16BE),
        _ => [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find(|way| mostly(way.0)).map(|way| way.1),
    }
}

/// One line as text. Joined files leave a byte-order mark on any line, and DOS ends a file with Ctrl-Z.
fn decode(mut line: Vec<u8>) -> String {
    if line.starts_with(b"\xEF\xBB\xBF") {
        line.drain(..3);
    }
    line.pop_if(|last| *last == 0x1A);
    String::from_utf8(line).unwrap_or_else(|error| {
        // A stray byte in a line of UTF-8 must not garble the rest of it.
        let lossy = String::from_utf8_lossy(error.as_bytes());
        let damaged = lossy.matches(char::REPLACEMENT_CHARACTER).count();
        if lossy.matches(|c: char| !c.is_ascii()).count() > 2 * damaged {
            return lossy.into_owned();
        }
        WINDOWS_1252.decode_without_bom_handling(error.as_bytes()).0.into_owned()
    })
}
