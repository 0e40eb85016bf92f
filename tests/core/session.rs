//! Names, the alphabet, undoing, saving and loading.

use std::fs;

use crate::support::{kleenean_in, last, objects};

#[test]
fn a_name_keeps_the_value_it_was_built_from() {
    let answer = last(":let @x = a\n:let @y = @x @x\n:let @x = b\n@y = aa");
    assert_eq!((&answer["claim"], &answer["verdict"]), (&"@y = aa".into(), &"true".into()));
}

#[test]
fn the_alphabet_gives_complement_its_meaning() {
    let answers = objects("~a* = ∅\n:alphabet ab\n~a* = ∅\nc = c\n:alphabet --clear\nc = c");
    assert_eq!(
        answers.iter().map(|answer| answer["verdict"].clone()).collect::<Vec<_>>(),
        ["true", "false", "error", "true"]
    );
    assert_eq!(answers[1]["notes"][0], "the alphabet is {a, b}, as declared");
}

#[test]
fn undo_takes_back_changes_and_a_failed_line_is_none() {
    assert_eq!(
        last(":let @x = a\n:let @x = b\n@x = b\n:let @x = (\n:undo\n@x = a")["verdict"],
        "true"
    );
    assert_eq!(last(":let @x = a\n:undo\n:undo")["message"], "there is nothing to undo");
}

#[test]
fn a_saved_session_replays() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("course")).unwrap();
    fs::write(folder.path().join("course/names.ka"), ":let @even = (aa)*\n").unwrap();
    fs::write(folder.path().join("course/all.ka"), ":load \"names.ka\"\n").unwrap();
    let typed = "# odd\n:load \"course/all.ka\"\n:let @odd = b\n:undo\n:let @odd = a@even\na(\n:help\n~@even >= @odd\n:save \"kept.ka\"\n";
    let first = kleenean_in(folder.path(), &["--alphabet", "ab"], typed.as_bytes());
    let saved = fs::read_to_string(folder.path().join("kept.ka")).unwrap();
    assert_eq!(
        saved,
        ":alphabet {a, b}\n# odd\n:let @even = (aa)*\n:let @odd = a@even\n~@even >= @odd\n"
    );
    let replay = kleenean_in(folder.path(), &["kept.ka"], b"");
    assert_eq!(replay.code, 0);
    assert!(replay.out.starts_with("true: ") && first.out.ends_with(&replay.out));
}

#[test]
fn a_save_that_fails_leaves_nothing_behind() {
    let folder = tempfile::tempdir().unwrap();
    let run = kleenean_in(folder.path(), &["-e", ":save \"missing/kept.ka\""], b"");
    assert!(run.code == 2 && run.err.contains("cannot write missing/kept.ka"), "{run:?}");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
}

#[test]
fn a_script_cannot_load_itself() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("loop.ka"), ":load \"loop.ka\"\na = a\n").unwrap();
    let run = kleenean_in(folder.path(), &["loop.ka"], b"");
    assert!(
        run.code == 2 && run.err.contains("loop.ka loads itself") && run.out == "true: a = a\n",
        "{run:?}"
    );
}
