//! However a script, a sheet, a table or a CSV file was saved, it gives the result of a clean one.

use rstest::rstest;

use crate::run_among;

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

/// The ways to save a text whose characters are all in Latin-1.
fn savings(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    vec![
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        utf16(text, u16::to_be_bytes),
        text.chars().map(|c| u8::try_from(c).unwrap()).collect(),
        text.replace('\n', "\r").into(),
        text.replace(" = ", "\t=\t").into(),
        text.trim_end().into(),
        marked.into(),
    ]
}

#[rstest]
#[case("f.ka", ":let @x = a·b\n\n@x = ab\n¬Ø = a²\n", &["f.ka"])]
#[case("f.txt", "Übung 1\n1. a·b = ab\n\n2. a* = a²\n", &["check", "f.txt"])]
#[case("f.table", "     a  b\n-> p  q  p\n * q  q  q\n", &["grade", "a*", "f.table"])]
#[case("f.csv", "Name;Answer\nZoë;a*\nJosé;a²\n", &["grade", "a*", "f.csv"])]
fn every_saving_gives_one_result(
    #[case] name: &str,
    #[case] text: &str,
    #[case] arguments: &[&str],
) {
    let arguments = [arguments, &["--json"]].concat();
    let clean = run_among(&[(name, text)], &arguments);
    assert_eq!(clean.code, 1, "{clean:?}");
    for bytes in savings(text) {
        let run = run_among(&[(name, &bytes)], &arguments);
        assert_eq!((run.code, &run.out), (1, &clean.out), "{bytes:?}");
    }
}

#[test]
fn characters_and_line_ends_survive_the_edges_of_a_buffer() {
    let text = "\u{feff}".to_string() + &"𝑎∗ = a*\r\n".repeat(1_500);
    for bytes in [utf16(&text, u16::to_le_bytes), text.into()] {
        let run = crate::support::kleenean_in(&std::env::temp_dir(), &["--json"], &bytes);
        assert_eq!((run.code, &run.objects()[1_499]["line"]), (0, &1_500.into()));
    }
}

#[rstest]
#[case(b"%PDF-1.7\n", "a PDF")]
#[case(b"PK\x03\x04", "office document")]
#[case(b"a = a\0\0\x01", "NUL bytes")]
#[case(b"\xFF\xFEa\0 ", "cut short")]
#[case(b"\xFF\xFE\0\0a\0\0\0", "UTF-32")]
fn what_is_not_text_is_named(#[case] bytes: &[u8], #[case] cause: &str) {
    let run = run_among(&[("f", bytes)], &["check", "f"]);
    assert!(run.code == 2 && run.err.contains(cause), "{run:?}");
}
