//! The source keeps to the rules in docs/architecture.md.

use std::fs;
use std::path::Path;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Each source file below `src/`, by its path there, without its comments and its own tests.
fn sources(folder: &str) -> Vec<(String, String)> {
    let mut files = Vec::new();
    for entry in fs::read_dir(Path::new(ROOT).join("src").join(folder)).unwrap() {
        let entry = entry.unwrap();
        let name = format!("{folder}{}", entry.file_name().display());
        if entry.path().is_dir() {
            files.extend(sources(&format!("{name}/")));
        } else if name.ends_with(".rs") && !name.contains("tests") {
            let text = fs::read_to_string(entry.path()).unwrap();
            let lines = text.lines().take_while(|line| !line.starts_with("mod tests {"));
            files.push((name, lines.filter(|line| !line.trim_start().starts_with("//")).collect()));
        }
    }
    files
}

/// The files that contain one of `words`, sorted.
fn files_with(folder: &str, words: &[&str]) -> Vec<String> {
    let found = sources(folder).into_iter().filter(|file| words.iter().any(|x| file.1.contains(x)));
    let mut names: Vec<String> = found.map(|file| file.0).collect();
    names.sort();
    names
}

fn page() -> String {
    fs::read_to_string(Path::new(ROOT).join("docs/architecture.md")).unwrap()
}

fn first_word(text: &str) -> &str {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap()
}

#[test]
fn no_module_uses_one_that_is_listed_after_it() {
    let page = page();
    let table = page.split("\n## ").find(|section| section.starts_with("Layers")).unwrap();
    let layers: Vec<&str> =
        table.lines().filter_map(|row| row.strip_prefix("| `")).map(first_word).collect();
    let place = |module| layers.iter().position(|&layer| layer == module).expect(module);
    for (name, text) in &sources("") {
        for used in text.split("crate::").skip(1).map(first_word) {
            assert!(place(used) <= place(first_word(name)), "{name} uses {used}");
        }
    }
}

#[test]
fn every_path_that_the_page_names_exists() {
    let page = page();
    let quoted = page.split('`').skip(1).step_by(2);
    let paths: Vec<&str> =
        quoted.filter(|text| text.ends_with(".rs") || text.ends_with('/')).collect();
    assert!(paths.len() > 40);
    for path in paths {
        let exists = |folder| Path::new(ROOT).join(folder).join(path).exists();
        assert!(exists("src") || exists("."), "{path}");
    }
}

#[test]
fn the_second_witness_takes_nothing_from_the_first() {
    for folder in ["decide/certify/", "automaton/"] {
        assert_eq!(files_with(folder, &["derivative::", "laws::"]), [""; 0]);
    }
}

#[test]
fn only_the_gate_touches_files_and_programs() {
    let words =
        ["std::fs", "tempfile", "process::Command", "Command::new", "canonicalize", "read_dir"];
    assert_eq!(files_with("", &words), ["format/gate.rs"]);
}
