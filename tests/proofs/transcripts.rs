//! What a student reads.

use crate::lines;
use crate::support::transcript;

#[test]
fn wrong_steps_teach() {
    insta::assert_snapshot!(transcript(&lines(
        ":theorem t: (a+b)* = a*(ba*)*; = a*b* by denest_right; = a*(ba*)* by A4; = a*(ba*)* by denest_rigt; :qed; :abort; \
         :theorem u: X = a**b; :assume loop: X = a*X + b; :arden loop; :goal; :abort; = a by A6"
    )));
}

#[test]
fn looking_for_a_step() {
    insta::assert_snapshot!(transcript(&lines(
        ":theorem t: (a+b)*a* = (a*b)*a*; :hint; :rewrite product_absorb_star_right; :rewrite denest_left; :rewrite denest_left, 3; \
         :rewrite slide; :rewrite denest_left, 2; :qed; :find (XY)*X; :find denest; :find b*b* = b*; :find nothing"
    )));
}

#[test]
fn automatic_proofs() {
    insta::assert_snapshot!(transcript(&lines(
        ":prove a(ba+a)*b = aa*b(aa*b)*; :prove (00+0)*1 = 0*1; :prove (aaa)* <= a*; :prove a* = aa*; :simplify b + aa*b --proof; :simplify ab"
    )));
}

#[test]
fn the_tutorial_shows_what_the_program_says() {
    let blocks = include_str!("../../docs/tutorial.md").split("```text\n").skip(1);
    let shown: String = blocks.filter_map(|block| block.split("```").next()).collect();
    let typed: Vec<&str> = shown.lines().filter_map(|line| line.strip_prefix("> ")).collect();
    assert_eq!(transcript(&typed.join("\n")), shown);
}
