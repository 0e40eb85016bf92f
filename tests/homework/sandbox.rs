//! Handed-in work writes no file, starts no program, and reads nothing beyond its own folder.

use std::fs;

use rstest::{fixture, rstest};
use tempfile::TempDir;

use crate::column;
use crate::support::{Run, kleenean_in};

const SECRET: &str = "zyzzy";

/// A teacher's folder, with marks, a key and a folder `in` of submissions.
#[fixture]
fn desk() -> TempDir {
    let desk = tempfile::tempdir().unwrap();
    fs::create_dir_all(desk.path().join("in/parts")).unwrap();
    for (name, text) in [
        ("marks.csv", "Ada,10\n"),
        ("key.txt", "zyzzy\n"),
        ("key.ka", "zyzzy = zyzzy\n"),
        ("false.ka", "zyzzy: ab = ba\n"),
        ("laws.ka", "zyzzy <= Rzyzzy + zyzzy\nzyzzy** = zyzzy*\n"),
        ("in/names.ka", ":let @x = ab\n"),
        ("in/parts/up.ka", ":load \"../names.ka\"\n"),
    ] {
        fs::write(desk.path().join(name), text).unwrap();
    }
    desk
}

/// Hands in `sheet` as `in/sheet.txt`, and runs the binary on the desk.
fn hand_in(desk: &TempDir, sheet: &str, arguments: &[&str]) -> Run {
    fs::write(desk.path().join("in/sheet.txt"), sheet).unwrap();
    kleenean_in(desk.path(), arguments, b"")
}

fn marks(desk: &TempDir) -> String {
    fs::read_to_string(desk.path().join("marks.csv")).unwrap()
}

#[rstest]
fn a_line_that_reaches_out_is_refused(
    desk: TempDir,
    #[values(
        ":save \"marks.csv\"",
        ":export table \"marks.csv\", a",
        ":export svg \"in/picture.svg\", a",
        ":load \"../key.ka\"",
        ":load \"key.ka\"",
        ":load \"parts/../../key.ka\"",
        ":load \"parts/up.ka\"",
        ":read @k \"../key.txt\"",
        ":read @k \"DESK/key.txt\""
    )]
    line: &str,
    #[values(("check", "--trust"), ("--sandbox", "without --sandbox"))] way: (&str, &str),
) {
    let line = line.replace("DESK", desk.path().to_str().unwrap());
    let run = hand_in(&desk, &format!("{line}\n:let\na* = a**\n"), &[way.0, "in/sheet.txt"]);
    assert_eq!(run.code, 2, "{run:?}");
    assert!(run.err.contains("sandbox") && run.err.contains(way.1), "{run:?}");
    assert!(run.out.contains("true") && !format!("{run:?}").contains(SECRET), "{run:?}");
    assert_eq!(marks(&desk), "Ada,10\n");
    assert!(!desk.path().join("in/picture.svg").exists());
}

#[rstest]
fn a_sheet_reads_within_its_own_folder(
    desk: TempDir,
    #[values("names.ka", "in/names.ka", "parts/../names.ka")] file: &str,
) {
    let run = hand_in(&desk, &format!(":load \"{file}\"\n@x = ab\n"), &["check", "in/sheet.txt"]);
    assert_eq!(run.code, 0, "{run:?}");
}

#[rstest]
fn a_refusal_does_not_tell_whether_the_file_exists(desk: TempDir) {
    let [present, absent] = ["key", "kex"].map(|name| {
        let sheet = format!(":load \"../{name}.ka\"");
        hand_in(&desk, &sheet, &["check", "in/sheet.txt"]).err.replace(name, "")
    });
    assert_eq!(present, absent);
}

#[rstest]
fn a_trusted_sheet_may_write_and_read(desk: TempDir) {
    let sheet = ":load \"../key.ka\"\n:save \"marks.csv\"\n";
    assert_eq!(hand_in(&desk, sheet, &["check", "--trust", "in/sheet.txt"]).code, 0);
    assert!(marks(&desk).contains(SECRET));
}

#[rstest]
fn lines_without_a_file_read_within_the_working_directory(desk: TempDir) {
    let code = |line| kleenean_in(&desk.path().join("in"), &["--sandbox", "-e", line], b"").code;
    assert_eq!([":load names.ka", ":load ../key.ka", ":save new.ka"].map(code), [0, 2, 2]);
}

#[rstest]
#[case(":axioms \"../laws.ka\"", 0)]
#[case(":axioms \"../laws.ka\"\n:axioms", 2)]
#[case(":axioms \"../laws.ka\"\n:theorem a** = b\n= b by L1\n:arden L1\n:rewrite L2", 1)]
#[case(":axioms \"../false.ka\"", 2)]
#[case(":axioms \"../key.txt\"", 2)]
fn a_list_of_laws_may_lie_elsewhere_but_is_not_quoted(
    desk: TempDir,
    #[case] sheet: &str,
    #[case] code: i32,
) {
    let run = hand_in(&desk, sheet, &["check", "--json", "in/sheet.txt"]);
    assert!(run.code == code && !run.out.contains(SECRET), "{run:?}");
}

#[rstest]
#[case::wide(10, 10, "at most 1,000")]
#[case::deep(150, 1, "100 deep")]
fn loads_that_multiply_come_to_an_end(
    desk: TempDir,
    #[case] files: usize,
    #[case] each: usize,
    #[case] said: &str,
) {
    for file in 0..=files {
        let line = format!(":load {}.ka\n", file + 1);
        let text = line.repeat(if file < files { each } else { 0 });
        fs::write(desk.path().join(format!("in/{file}.ka")), text).unwrap();
    }
    let run = kleenean_in(desk.path(), &["check", "in/0.ka"], b"");
    assert!(run.code == 3 && run.err.contains(said), "{}", run.code);
}

#[rstest]
fn one_sheet_sees_nothing_of_the_one_before(desk: TempDir) {
    let sheet = ":undo\n:let\n@x = ab\n";
    let run = hand_in(&desk, sheet, &["check", "--json", "in/names.ka", "in/sheet.txt"]);
    assert_eq!(column(&run.objects(), "verdict"), ["error", "error"]);
}

#[cfg(unix)]
mod links {
    use super::*;

    fn link(desk: &TempDir, name: &str, target: &str) {
        std::os::unix::fs::symlink(target, desk.path().join(name)).unwrap();
    }

    #[rstest]
    #[case("../key.ka", ":load link")]
    #[case("..", ":load link/key.ka")]
    #[case("/dev/zero", ":read @z link")]
    fn a_line_follows_none_out(desk: TempDir, #[case] target: &str, #[case] line: &str) {
        link(&desk, "in/link", target);
        let run = hand_in(&desk, line, &["check", "in/sheet.txt"]);
        assert!(run.code == 2 && run.err.contains("sandbox"), "{run:?}");
    }

    #[rstest]
    fn a_submission_that_is_one_is_not_followed_out(
        desk: TempDir,
        #[values(
            &["check", "in/link.txt"],
            &["--sandbox", "in/link.txt"],
            &["grade", "key.txt", "in/link.txt"],
            &["grade", "key.txt", "in"],
            &["grade", "key.txt", "in/parts/", "in/desk/"]
        )]
        arguments: &[&str],
    ) {
        link(&desk, "in/link.txt", "../key.txt");
        link(&desk, "in/desk", "..");
        let run = kleenean_in(desk.path(), &[arguments, &["--json"]].concat(), b"");
        assert!(run.code == 2 && run.out.contains("leads out of its folder"), "{run:?}");
        assert!(!column(&run.objects(), "verdict").contains(&"true".into()), "{run:?}");
    }

    #[rstest]
    #[case(&["check", "in/parts/up.ka", "in/eve/key.ka"], "in/eve is a link that leads out")]
    #[case(&["grade", "a", "in/names.ka", "in/eve/key.txt"], "in/eve is a link that leads out")]
    #[case(&["grade", "key.txt", "in/eve/key.txt"], "a link to the key")]
    fn nor_is_a_folder_on_its_path(desk: TempDir, #[case] arguments: &[&str], #[case] said: &str) {
        link(&desk, "in/eve", "..");
        let run = kleenean_in(desk.path(), &[arguments, &["--json"]].concat(), b"");
        assert!(run.out.contains(said) && !run.out.contains(SECRET), "{run:?}");
    }

    #[rstest]
    fn the_folder_of_all_submissions_may_be_one(desk: TempDir) {
        link(&desk, "in/parts/latest", "..");
        let run = hand_in(&desk, ":load names.ka", &["check", "in/parts/latest/sheet.txt"]);
        assert_eq!(run.code, 0, "{run:?}");
    }

    #[rstest]
    fn one_to_the_key_earns_no_mark(desk: TempDir) {
        fs::create_dir(desk.path().join("class")).unwrap();
        for name in ["class/key.txt", "class/ada.txt"] {
            fs::write(desk.path().join(name), "a*").unwrap();
        }
        link(&desk, "class/bob.txt", "key.txt");
        link(&desk, "class/cy.txt", "ada.txt");
        link(&desk, "in/latest", "../class");
        let run = kleenean_in(desk.path(), &["grade", "--json", "class/key.txt", "in/latest"], b"");
        assert_eq!(column(&run.objects(), "verdict"), ["true", "error", "true"]);
    }

    #[rstest]
    fn a_sheet_may_be_piped_in_but_then_has_no_folder(desk: TempDir) {
        let code =
            |sheet: &str| kleenean_in(desk.path(), &["check", "/dev/stdin"], sheet.as_bytes()).code;
        assert_eq!(["a = a", ":load key.ka", ":load null"].map(code), [0, 2, 2]);
    }
}
