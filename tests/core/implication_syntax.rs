//! How implications are read, and what is refused.

use fastrand::Rng;
use rstest::rstest;

use crate::support::{last, objects, transcript};

/// The implication as `:theorem` reads it, after the lines `before`.
fn read(before: &str, typed: &str) -> String {
    let reports = objects(&format!("{before}\n:theorem t1: {typed}\n:goal\n:abort"));
    let goal = reports.iter().find(|report| report["command"] == "goal").unwrap();
    let facts = goal["facts"].as_array().unwrap_or_else(|| panic!("{typed} is refused"));
    let hypotheses = Vec::from_iter(facts.iter().map(|fact| fact[1].as_str().unwrap()));
    format!("{} => {}", hypotheses.join(", "), goal["goal"].as_str().unwrap())
}

#[test]
fn every_spelling_gives_the_same_implication() {
    for typed in [
        "R<=S,S<=T=>R<=T",
        "R <= S and S <= T ==> R <= T",
        "R <= S AND S <= T ⇒ R <= T",
        "R ≤ S, and S ≤ T ⟹ R ≤ T.",
        "R <= S ∧ S <= T => R <= T",
        "R <= S && S <= T => R <= T",
        r"R <= S /\ S <= T => R <= T",
        r"R<=S/\S<=T => R <= T",
        r"$R \le S \text{ and } S \le T \implies R \le T$",
        r"$R \le S$ and $S \le T$ $\Rightarrow$ $R \le T$",
        r"\(\mathrm{R} \le S \quad\text{and}\quad S \le T \Longrightarrow R \le T\)",
        r"\left(R \le S\right) \land (S \le T) \implies R \le T",
        "(R <= S, S <= T) => (R <= T)",
        "R <= S => S <= T => R <= T",
        "(R <= S => (S <= T => R <= T))",
        "R <= S <= T => R <= T",
    ] {
        assert_eq!(read("", typed), "R <= S, S <= T => R <= T", "{typed}");
    }
}

#[test]
fn signs_with_another_meaning_keep_it() {
    for (typed, meant) in [
        ("R = and, and <= S => and = R + and", "R = and, and <= S => and = R + and"),
        ("R = sand and S = a + and => R = S", "R = sand, S = a + and => R = S"),
        ("R = ∧ ∧ S = T => R = S", "R = ε, S = T => R = S"),
        ("R ∧ S = T => T = R ∧ S", "R & S = T => T = R & S"),
        ("R = {a, b}, S = a+ and T = S => R <=> S", "R = a + b, S = a^+, T = S => R = S"),
        ("R <= (S & T) <= U => R <= U", "R <= S & T, S & T <= U => R <= U"),
        ("ε ∈ R, ab ∈ S => ab ∈ RS", "ε <= R, ab <= S => ab <= RS"),
        ("ε∉R => (R = S, S = T) => ε ∉T", "R & ε = ∅, R = S, S = T => T & ε = ∅"),
        (r"ε ∉ R, ab \notin S => ε ∉ RS", "R & ε = ∅, S & ab = ∅ => RS & ε = ∅"),
        ("R <= <01>=><01> >= R", "R <= <01> => <01> >= R"),
    ] {
        assert_eq!(read("", typed), meant);
    }
}

#[test]
fn all_clauses_get_one_reading() {
    assert_eq!(read("", "R1 <= S, S <= R2 => R1 <= R2"), "R_1 <= S, S <= R_2 => R_1 <= R_2");
    assert_eq!(read("", "R0 = T => 1R = T"), "R 0 = T => 1R = T");
    assert_eq!(read("", "R u S = T => R <= T"), "R + S = T => R <= T");
    assert_eq!(read("", "R u S = T => R + S = T"), "RuS = T => R + S = T");
    assert_eq!(read("", "(R) n (S) = T and T = R => R = T"), "R & S = T, T = R => R = T");
}

#[test]
fn the_unknowns_of_a_system_keep_their_numbers() {
    let meant = "X_0 = 0X_0 + 1X_1, X_1 = X_1 0 + ε => X_0 = 0*10*";
    for before in ["", ":alphabet 01"] {
        assert_eq!(read(before, "X0 = 0X0 + 1X1, X1 = X1 0 + ε => X0 = 0*10*"), meant);
    }
    assert_eq!(read("", "q1 = q1 a + ε => q1 = a*"), "q_1 = q_1a + ε => q_1 = a*");
}

#[rstest]
#[case("", "X0 = 0X0 + 1X1 => X0 = 0*1X1", "X_0 = 0X_0 + 1X_1 => X_0 = 0*1X_1")]
#[case("", "X01 + ε = X0 => X0 = 1*", "X_0 1 + ε = X_0 => X_0 = 1*")]
#[case("", "X0 = 0X0 + Y1 => X0 = 0*Y1", "X_0 = 0X_0 + Y_1 => X_0 = 0*Y_1")]
#[case("", "X0 = 0X0 + 1X_1, X_1 = 1 => X0 = 0", "X_0 = 0X_0 + 1X_1, X_1 = 1 => X_0 = 0")]
#[case("", "X₀ = 0X₀ + 1 => X0 = 0*1", "X_0 = 0X_0 + 1 => X_0 = 0*1")]
#[case("", "S = 0S0, S0 = 1* => S = 0", "S = 0S_0, S_0 = 1* => S = 0")]
#[case(":alphabet 01", "R1 <= R2 => R1* <= R2*", "R_1 <= R_2 => R_1* <= R_2*")]
#[case("", "q1 = ε + q10, q2 = q11 => q2 = 1", "q_1 = ε + q_1 0, q_2 = q_1 1 => q_2 = 1")]
#[case("", "X1 = 0X10, X10 = X11 => X1 = 1", "X_1 = 0X_10, X_10 = X_1 1 => X_1 = 1")]
#[case("", "q1 >= 0q1 + 1 => q1 >= 0*1", "q_1 >= 0q_1 + 1 => q_1 >= 0*1")]
#[case("", "X123456789 = 0 => X123456789 = 1", "X_123456789 = 0 => X_123456789 = 1")]
#[case("", "A = ε + A0, B = A0 => B = 00*", "A = ε + A 0, B = A 0 => B = 00*")]
#[case("", "A = 0, B = A1, C = A1* => C = B*", "A = 0, B = A 1, C = A 1* => C = B*")]
#[case("", "ε <= X0, X00 <= X0 => 0* <= X0", "ε <= X_0, X_0 0 <= X_0 => 0* <= X_0")]
#[case("", "X10 <= X1, X10 <= X2 => 0 <= X2", "X_1 0 <= X_1, X_1 0 <= X_2 => 0 <= X_2")]
#[case("", "R0 <= S0 => R00 <= S00", "R_0 <= S_0 => R_0 0 <= S_0 0")]
#[case("", "R1 = S => S <= Σ*1", "R 1 = S => S <= Σ*1")]
#[case("", "R0 = 0R => R00 = 00R", "R 0 = 0R => R 00 = 00R")]
#[case("", "a1 <= R, R <= a1 + ε => R = a1", "a1 <= R, R <= a1 + ε => R = a1")]
#[case("", "R0 <= R, R01 <= R => R0* <= R", "R 0 <= R, R 01 <= R => R 0* <= R")]
#[case("", "q 1 = R, R <= q 1 => R = q1", "q1 = R, R <= q1 => R = q1")]
#[case(":notation textbook --reading digits", "X0 = 0X0 => X0 = ∅", "X 0 = 0X 0 => X 0 = ∅")]
fn a_number_names_a_variable_that_is_a_side_and_occurs_again(
    #[case] before: &str,
    #[case] typed: &str,
    #[case] meant: &str,
) {
    assert_eq!(read(before, typed), meant);
    let echo = last(&format!("{before}\n{typed}"))["claim"].clone();
    assert_eq!(read(before, echo.as_str().unwrap()), meant, "{echo} reads back");
}

/// The equations of a random automaton over 0 and 1, with `gap` between each state and its letter.
fn equations(seed: u64, states: &[&str], gap: &str) -> String {
    let (mut rng, count) = (Rng::with_seed(seed), 2 + seed as usize % 3);
    let (is_right_linear, mut sums) = (rng.bool(), vec![Vec::new(); count]);
    sums[0].push("ε".to_string());
    for (from, letter) in (0..count).flat_map(|from| [(from, 0), (from, 1)]) {
        let to = rng.usize(..count);
        match is_right_linear {
            true => sums[from].push(format!("{letter}{gap}{}", states[to])),
            false => sums[to].push(format!("{}{gap}{letter}", states[from])),
        }
    }
    let sum = |terms: &[String]| if terms.is_empty() { "∅".into() } else { terms.join(" + ") };
    let rows = sums.iter().zip(states).map(|(terms, state)| format!("{state} = {}", sum(terms)));
    format!("{} => {} = 0*1", Vec::from_iter(rows).join(", "), states[rng.usize(..count)])
}

#[rstest]
#[case(["q0", "q1", "q2", "q3"], ["q_0", "q_1", "q_2", "q_3"])]
#[case(["X1", "X2", "X3", "X4"], ["X_1", "X_2", "X_3", "X_4"])]
#[case(["A", "B", "C", "D"], ["A", "B", "C", "D"])]
fn the_equations_of_any_automaton_need_no_spaces_or_subscripts(
    #[case] typed: [&str; 4],
    #[case] marked: [&str; 4],
) {
    for seed in 0..24 {
        let (tight, clear) = (equations(seed, &typed, ""), equations(seed, &marked, " "));
        assert_eq!(read("", &tight), read("", &clear), "{tight}");
    }
}

#[test]
fn the_steps_of_a_proof_may_number_its_variables_likewise() {
    let script = ":theorem X0 = 0X0 + 1 => 1 <= X0\nX0\n= 0X0 + 1 by h1\n>= 1\n:qed";
    assert_eq!(last(script)["verdict"], "true");
    let script = ":theorem X0 = 0X0 + 1 => 1 <= X0\n:prove X0 = 0*1";
    assert!(objects(script).iter().any(|x| x["claim"] == "X_0 = 0*1" && x["verdict"] == "true"));
}

#[rstest]
#[case(":theorem L_1 0 = L_1 0 + ∅", "L1 <= L", "L 1 <= L")]
#[case(":theorem L_1 0 = L_1 0 + ∅", "L1 0 = 0", "L 10 = 0")]
#[case(":theorem L_1 <= 0 => L_1 <= 0*", "L(0+1) = L0 + L1", "L(0+1) = L 0 + L 1")]
#[case(":theorem S = 0S0, S0 = 1 => S = 01", "S = 0S0", "S = 0S_0")]
fn only_an_implication_lends_its_numbered_variables(
    #[case] theorem: &str,
    #[case] typed: &str,
    #[case] meant: &str,
) {
    assert_eq!(objects(&format!("{theorem}\n:equiv {typed}\n:abort"))[0]["claim"], meant);
}

#[rstest]
fn two_implications_are_never_merged(
    #[values(",", " and", " ∧", r" \land", ".", ";", "")] joint: &str,
) {
    let answer = last(&format!("A <= B => B <= A{joint} B <= A => A = B"));
    assert_eq!(answer["message"], "this could end one implication and begin another");
}

#[rstest]
#[case("RS = SR RT = TR => R = S", "no comma")]
#[case("R <= S where S <= T => R <= T", "no comma")]
#[case("R <= S und S <= T => R <= T", "no comma")]
#[case(r"R \le S \quad S \le T \implies R \le T", "no comma")]
#[case("ε ∈ R <= S => ε ∈ S", "membership in a chain")]
#[case("ε ∈ R => R* = R R* = R* R", "only one conclusion")]
#[case("(1) R <= S, (2) S <= T => R <= T", "`(1)` could be a label")]
#[case("R <= S (h1), S <= T (h2) => R <= T", "`(h1)` could be a label")]
#[case("R <= S => [ii] R* <= S*", "`[ii]` could be a label")]
fn a_label_or_a_missing_comma_makes_no_product(#[case] typed: &str, #[case] cause: &str) {
    let answer = last(typed);
    assert!(answer["message"].as_str().is_some_and(|x| x.contains(cause)), "{answer}");
}

#[rstest]
#[case("R S <= (S T) <= T U => R S <= T U", "RS <= ST, ST <= TU => RS <= TU")]
#[case("R <= S + T <= U => R <= U", "R <= S + T, S + T <= U => R <= U")]
#[case(r"R \le \alpha S \le T \implies R \le T", "R <= αS, αS <= T => R <= T")]
#[case("ε ∈ R, R <= ∈ + S => ε ∈ S", "ε <= R, R <= ε + S => ε <= S")]
#[case("(a)R <= (01) S => (a) + R <= S (a+b)", "aR <= 01S => a + R <= S(a+b)")]
fn other_spaces_and_brackets_are_free(#[case] typed: &str, #[case] meant: &str) {
    assert_eq!(read("", typed), meant);
}

#[test]
fn every_notation_has_implications() {
    assert_eq!(read(":notation algebra", "xy = 0 and z = 1 => x = z"), "XY = ∅, Z = ε => X = Z");
    assert_eq!(
        read(":notation regex", "a <= a|b, b = b and c = c => a{1,2} <= a+"),
        "a <= a + b, b = b, c = c => aa? <= a^+"
    );
    assert_eq!(
        read(":notation cew", "α = A, β = B => αβ = AB, where A = {0} and B = {1}"),
        "α = 0, β = 1 => αβ = 01"
    );
    for pattern in ["x => y = x => y", "a=>b = a=>b"] {
        assert_eq!(last(&format!(":notation regex\n{pattern}"))["verdict"], "true");
    }
}

#[test]
fn each_clause_is_read_as_it_is_alone() {
    let random = &mut Rng::with_seed(12);
    for _ in 0..100 {
        let claims = [(); 3].map(|()| {
            let parts =
                ["a", "and", "n", "R*", "(a + d)", "{n, d}", "(R & S)", "~d", "(a ∧ R)", "ε"];
            let mut side = || String::from_iter((0..3).map(|_| parts[random.usize(..parts.len())]));
            let (x, y) = (side(), side());
            format!("S({x}) {} {y}", ["=", "<=", ">="][random.usize(..3)])
        });
        let [first, second, third] =
            claims.each_ref().map(|claim| read("", claim)[4..].to_string());
        let joint = [", ", " and ", " && ", " => ", " ∧ "][random.usize(..5)];
        let typed = format!("{}{joint}{} => {}", claims[0], claims[1], claims[2]);
        assert_eq!(read("", &typed), format!("{first}, {second} => {third}"), "{typed}");
    }
}

#[test]
fn no_jumble_of_signs_is_an_internal_error() {
    let signs = [
        "R",
        "a",
        " = ",
        "<=",
        " => ",
        "⇒",
        ", ",
        " and ",
        " ∧ ",
        "&&",
        r"/\ ",
        "(",
        ")",
        "{",
        "}",
        "$",
        " ∈ ",
        "²",
        r"\text{ and }",
        r"\overline{",
        "a̅b̅",
        "&",
        " or ",
        "^",
        "R = S",
        "R = S",
        " => ",
    ];
    let random = &mut Rng::with_seed(12);
    for notation in ["textbook", "algebra", "regex", "cew"] {
        let mut line = || String::from_iter((0..9).map(|_| signs[random.usize(..signs.len())]));
        let lines = String::from_iter((0..2000).map(|_| format!("\n:theorem {}", line())));
        for object in objects(&format!(":notation {notation}{lines}")) {
            assert!(!object["message"].to_string().contains("internal"), "{object}");
        }
    }
}

#[test]
fn refusals() {
    let refused = [
        "=> R = S",
        "R = S =>",
        "R = S, , S = T => R = T",
        "R => S",
        "R = S and T => R = T",
        "R != S => R = T",
        "R = S => R != T",
        "R = S => R = T, S = T",
        "R = S => R <= T <= S",
        "R = S ∧ T ∧ U = V => R = V",
        "R = S & S = T => R = T",
        "R = ∅ or S = ∅ => RS = ∅",
        "(R = S => S = T) => R = T",
        "R = S <=> S = R",
        "R = S, S = T -> R = T",
        r"R = S \to S = R",
        "t: h: R = S => S = R",
        "R = S, ab = ba => a*b = ba*",
        "R + S = T => R | S = T",
        "R = S => S = R and S = R => R = S",
        "R <= S. S <= T => R <= T",
        "X0 = 0X0 + 1X12 => X0 = 0*1",
        "q1 = ε + q10, q11 = q2 => q2 = 0*1",
        "ε ∉ R",
        "ε∈R => R* = RR*",
    ];
    let script = refused.map(|typed| format!(":theorem {typed}\n")).concat()
        + ":dfa a = a => b = b\n:theorem R = S\n:assume R = T, T = S => R = S\n:abort\n"
        + ":notation algebra\n:theorem x = y => X = y";
    insta::assert_snapshot!(transcript(&script));
}
