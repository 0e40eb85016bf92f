//! Scripts that read and write files in a folder of their own.

use serde_json::Value;
use tempfile::TempDir;

use crate::support::objects;

pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Folder {
        Folder(tempfile::tempdir().unwrap())
    }

    pub fn path(&self) -> &std::path::Path {
        self.0.path()
    }

    pub fn write(&self, name: &str, text: &str) {
        std::fs::write(self.path().join(name), text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path().join(name)).unwrap()
    }

    /// The objects of a script in which `"./` begins a path in this folder.
    pub fn run(&self, script: &str) -> Vec<Value> {
        objects(&script.replace("\"./", &format!("\"{}/", self.path().display())))
    }
}

/// The objects of `script`, run after a file with this text has been read as `@m`.
pub fn after_reading(text: &str, script: &str) -> Vec<Value> {
    let folder = Folder::new();
    folder.write("file", text);
    folder.run(&format!(":read @m \"./file\"\n{script}"))
}

/// Asserts that these objects end with a claim and that no line was false or unreadable.
#[track_caller]
pub fn assert_all_hold(objects: &[Value]) {
    let holds = |object: &Value| object["verdict"].is_null() || object["verdict"] == "true";
    assert!(
        objects.iter().all(holds) && objects.last().unwrap()["verdict"] == "true",
        "{objects:#?}"
    );
}

/// Asserts that the file is read as `event`, with a note that has the words `noted`, or with no note if those are none.
#[track_caller]
pub fn assert_reads(text: &str, event: &str, noted: &str) {
    let objects = after_reading(text, &format!("@m = {event}"));
    assert_all_hold(&objects);
    let notes = if objects.len() > 1 { objects[0]["notes"].to_string() } else { String::new() };
    assert!(notes.contains(noted) && notes.is_empty() == noted.is_empty(), "{notes}");
}

/// Asserts that the file is refused with a message that has the words `cause`.
#[track_caller]
pub fn assert_refused(text: &str, cause: &str) {
    let objects = after_reading(text, "");
    let message =
        objects.first().and_then(|object| object["message"].as_str()).unwrap_or("it was read");
    assert!(message.contains(cause) && objects[0]["verdict"] == "error", "{message}");
}
