//! Exported nets: their text, and what Icarus Verilog, Graphviz and LaTeX make of them.

use std::path::Path;
use std::process::Command;

use fastrand::Rng;
use rstest::rstest;

use crate::events::{Over, expression};

/// Nets with loops, wide gates, an unused input, and letters and names that need escaping.
const AWKWARD: &[&str] = &[
    ":net (0+11+10^+1)^+",
    ":net ('\"' + '\\\\' + '%' + '\\n' + '_' + '&' + 'é' + '一')*'#'",
    ":net ∅",
    ":wire inputs clk, _un_used2; reg = delay (reg or clk); module = delay module; output reg and reg",
];

fn exported(over: &mut Over, format: &str, path: &Path) -> String {
    over.ask(&format!(":export {format} \"{}\"", path.display()));
    std::fs::read_to_string(path).unwrap()
}

fn run(folder: &Path, program: &str, arguments: &[&str]) -> String {
    let output = Command::new(program).args(arguments).current_dir(folder).output().unwrap();
    let [out, err] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    assert!(output.status.success() && err.is_empty(), "{program}: {out}{err}");
    out
}

#[rstest]
fn a_small_net_is_written_as(#[values("net", "verilog", "dot", "tikz")] format: &str) {
    let (mut over, folder) = (Over::new("ab"), tempfile::tempdir().unwrap());
    over.ask(":net a*b");
    let text = exported(&mut over, format, &folder.path().join("net"));
    insta::assert_snapshot!(format, text);
}

/// Drives the exported net with every sequence of `length` numbers, those that are no letter's included.
fn check_in_icarus(over: &mut Over, event: &str, codes: &[Option<&str>], length: u32) {
    let folder = tempfile::tempdir().unwrap();
    exported(over, "verilog", &folder.path().join("net.v"));
    let (width, words) = (codes.len().ilog2(), codes.len().pow(length));
    let bench = format!(
        "module bench;
           reg clk = 0, rst; reg [{width}-1:0] x; wire y; integer word, time_;
           net under_test(.clk(clk), .rst(rst), .x(x), .y(y));
           initial for (word = 0; word < {words}; word = word + 1) begin
             rst = 1; #1 clk = 1; #1 clk = 0; rst = 0;
             for (time_ = 0; time_ < {length}; time_ = time_ + 1) begin
               x = word >> ({width} * time_); #1 $write(\"%b\", y); clk = 1; #1 clk = 0;
             end
           end
         endmodule"
    );
    std::fs::write(folder.path().join("bench.v"), bench).unwrap();
    run(folder.path(), "iverilog", &["-o", "simulation", "bench.v", "net.v"]);

    let (table, mut expected) = (over.table(event), String::new());
    for number in 0..words {
        let mut word = Some(String::new());
        for time in 0..length {
            word = word
                .zip(codes[number / codes.len().pow(time) % codes.len()])
                .map(|(word, letter)| word + letter);
            expected.push(if word.as_ref().is_some_and(|word| table.accepts(word)) {
                '1'
            } else {
                '0'
            });
        }
    }
    assert_eq!(run(folder.path(), "vvp", &["simulation"]), expected, "{event}");
}

#[rstest]
#[case(&[Some("a"), None], 6)]
#[case(&[Some("0"), Some("1")], 7)]
#[case(&[Some("a"), Some("b"), Some("c"), None], 4)]
#[case(&[Some("<00>"), None, Some("<10>"), Some("<11>")], 4)]
#[ignore = "needs Icarus Verilog"]
fn icarus_agrees_with_the_decider(#[case] codes: &[Option<&str>], #[case] length: u32) {
    let letters: Vec<&str> = codes.iter().copied().flatten().collect();
    let (mut random, mut over) = (Rng::with_seed(7), Over::new(&letters.concat()));
    for round in 0..40 {
        let e = expression(&mut random, &letters, 1 + round % 8, true);
        over.ask(&format!("{} {e}", if round % 8 == 7 { ":synth" } else { ":net" }));
        check_in_icarus(&mut over, &e, codes, length);
    }
    over.ask(&format!(":compose @c = Σ*{}, (0*10*1)*0*", letters[0]));
    check_in_icarus(&mut over, "@c", codes, length);
}

#[rstest]
#[case::icarus("verilog", "iverilog", &["-o", "out"])]
#[case::graphviz("dot", "dot", &["-Tsvg"])]
#[case::latex("tikz", "pdflatex", &["-halt-on-error", "-interaction=nonstopmode"])]
#[ignore = "needs Icarus Verilog, Graphviz and LaTeX"]
fn other_tools_accept(#[case] format: &str, #[case] program: &str, #[case] flags: &[&str]) {
    for line in AWKWARD {
        let (mut over, folder) = (Over::new("--clear"), tempfile::tempdir().unwrap());
        over.ask(line);
        exported(&mut over, format, &folder.path().join("net.txt"));
        run(folder.path(), program, &[flags, &["net.txt"]].concat());
    }
}
