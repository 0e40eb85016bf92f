//! The lemma library: every proof in it checks, and it has the laws that other libraries of Kleene algebra name.

use rstest::rstest;

use crate::support::{kleenean, last, objects};
use crate::{assert_replays, proved};

/// The name of a law, and a statement of it in other variables.
const WELL_KNOWN: [(&str, &str); 52] = [
    ("star_empty", "∅* = ε"),
    ("star_epsilon", "ε* = ε"),
    ("epsilon_le_star", "ε <= X*"),
    ("le_star", "X <= X*"),
    ("sum_absorb_epsilon", "ε+X* = X*"),
    ("unfold_left", "ε+XX* = X*"),
    ("unfold_right", "ε+X*X = X*"),
    ("star_square", "X*X* = X*"),
    ("star_star", "X** = X*"),
    ("A11", "(ε+X)* = X*"),
    ("star_commute", "X*X = XX*"),
    ("slide", "(XY)*X = X(YX)*"),
    ("denest_left", "(X+Y)* = (X*Y)*X*"),
    ("denest_right", "(X+Y)* = X*(YX*)*"),
    ("denest_stars", "(X+Y)* = (X*Y*)*"),
    ("star_sum_stars", "(X*+Y*)* = (X+Y)*"),
    ("star_stars_swap", "(Y*X*)* = (X*Y*)*"),
    ("denest_swap", "X*(YX*)* = Y*(XY*)*"),
    ("product_absorb_stars", "X*Y*(X+Y)* = (X+Y)*"),
    ("unfold_product", "(XY)* = ε+X(YX)*Y"),
    ("star_thirds", "X* = (XXX)*(ε+X+XX)"),
    ("star_even_left", "(ε+X)(XX)* = X*"),
    ("star_sum_first", "X*+X*Y(X+Y)* = (X+Y)*"),
    ("star_sum_solution", "(X+Y)*Z = X*(Y(X+Y)*Z+Z)"),
    ("stars_le_star_sum", "X*Y* <= (X+Y)*"),
    ("star_square_le", "(XX)* <= X*"),
    ("unfold_square", "ε+X+X*X* = X*"),
    ("star_monotone", "X <= Y => X* <= Y*"),
    ("star_of_subunit", "X <= ε => X* = ε"),
    ("plus_of_nullable", "ε <= X => XX* = X*"),
    ("star_invariant_left", "XY <= Y => X*Y <= Y"),
    ("star_invariant_right", "YX <= Y => YX* <= Y"),
    ("star_fixed_right", "YX = Y => YX* = Y"),
    ("simulation_left", "XZ <= ZY => X*Z <= ZY*"),
    ("simulation_right", "ZX <= YZ => ZX* <= Y*Z"),
    ("bisimulation", "ZX = YZ => ZX* = Y*Z"),
    ("commute_stars", "XY <= YX => X*Y* <= Y*X*"),
    ("star_of_idempotent", "XX = X => X* = ε+X"),
    ("plus_of_transitive", "XX <= X => X*X = X"),
    ("star_least", "ε+X+YY <= Y => X* <= Y"),
    ("product_le_star", "X <= Z*, Y <= Z* => XY <= Z*"),
    ("church_rosser", "Y*X* <= X*Y* => (X+Y)* = X*Y*"),
    ("confluence", "YX* <= X*Y* => Y*X* <= X*Y*"),
    ("separation", "YX <= XY => (X+Y)* = X*Y*"),
    ("quasicommutation", "YX <= X(X+Y)* => Y*X <= X(X+Y)*"),
    ("lazy_commutation", "YX <= X(X+Y)*+Y => YX* <= X(X+Y)*+Y"),
    ("star_blocked_left", "XY = ∅ => X*Y = Y"),
    ("star_blocked_right", "XY = ∅ => XY* = X"),
    ("semicommutation", "YX <= X*(Y+ε) => Y*X* <= X*Y*"),
    ("commute_star_sum", "Z*X* <= X*Z*, Z*Y* <= Y*Z* => Z*(X+Y)* <= (X+Y)*Z*"),
    ("star_of_same_optional", "ε+X = ε+Y => X* = Y*"),
    ("star_product_nullable", "ε <= X, ε <= Y => (XY)* = (X+Y)*"),
];

/// A theorem that assumes what `statement` does, and cites `name`.
fn citing(name: &str, statement: &str) -> String {
    let (hypotheses, claim) = statement.split_once(" => ").unwrap_or(("", statement));
    let assumed: String = hypotheses
        .split_terminator(", ")
        .map(|hypothesis| format!(":assume {hypothesis}\n"))
        .collect();
    format!(":theorem t: {claim}\n{assumed}{claim} by {name}\n:qed\n")
}

#[rstest]
fn each_file_is_a_script_that_holds(#[values("star", "conditional", "boolean")] file: &str) {
    let path = format!("{}/axioms/{file}.ka", env!("CARGO_MANIFEST_DIR"));
    let stated = std::fs::read_to_string(&path).unwrap().matches("\n:theorem ").count();
    let run = kleenean(&["--json", &path]);
    assert_eq!((run.code, proved(&run.objects()).len()), (0, stated), "{}", run.out);
}

#[rstest]
fn the_well_known_laws_can_be_cited(#[values("kleenean", "kozen")] system: &str) {
    let theorems: String =
        WELL_KNOWN.iter().map(|(name, statement)| citing(name, statement)).collect();
    assert_replays(&format!(":axioms {system}\n{theorems}"), WELL_KNOWN.len());
}

#[rstest]
fn every_law_that_is_listed_can_be_cited(#[values("kleenean", "salomaa", "kozen")] system: &str) {
    let listed = last(&format!(":axioms {system}\n:find"));
    let laws = listed["laws"].as_array().unwrap();
    let theorems: String = laws
        .iter()
        .map(|law| citing(law["name"].as_str().unwrap(), law["statement"].as_str().unwrap()))
        .collect();
    assert!(laws.len() > 60);
    assert_replays(&format!(":axioms {system}\n{theorems}"), laws.len());
}

#[test]
fn a_lemma_that_needs_induction_is_refused_under_salomaa() {
    let objects = objects(&format!(
        ":axioms salomaa\n{}",
        citing("star_invariant_left", "XY <= Y => X*Y <= Y")
    ));
    assert_eq!(
        objects[0]["message"],
        "the library has no proof of star_invariant_left from the axioms of salomaa"
    );
}

#[test]
fn the_manual_lists_every_lemma_and_its_example_replays() {
    let (manual, axioms) = (include_str!("../../docs/proofs.md"), last(":axioms").to_string());
    for law in last(":find")["laws"].as_array().unwrap() {
        let name = law["name"].as_str().unwrap();
        assert!(
            manual.contains(&format!("`{name}`")) || axioms.contains(&law["name"].to_string()),
            "{name}"
        );
    }
    assert_replays(manual.split("```").nth(1).unwrap().trim_start_matches("text"), 1);
}

#[test]
fn a_step_without_by_finds_the_law_whose_hypotheses_hold() {
    for (name, statement) in WELL_KNOWN.iter().filter(|law| law.1.contains(" => ")) {
        let answers = objects(&citing(name, statement).replace(&format!(" by {name}"), ""));
        assert_eq!(proved(&answers).len(), 1, "{name}: {answers:?}");
    }
}
