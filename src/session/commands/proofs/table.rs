//! The declarations of the proof assistant's commands.

use super::{axioms, explore, prove, theorem};
use crate::session::{Command, Completes, Switch};

const FULL: Switch = Switch {
    name: "full",
    values: &[],
    summary: "unfold the proof down to the axioms and rule R for single equations",
};

/// The commands of this topic.
pub const COMMANDS: &[Command] = &[
    Command {
        name: "prove",
        usage: "[NAME:] CLAIM",
        summary: "prove a claim from the axioms, or refute it",
        details: "A short calculation in named laws is sought first. Failing that, both sides are shown to solve the same derivative equations, and rule R makes them equal. The kernel checks either. An implication is proved from its hypotheses, by induction with an invariant or by solving them as equations. Inside a proof, the hypotheses and results at hand are used. The theorem is recorded, as t1, t2 and so on if it has no name, and `:save` writes its proof as a script that replays under `--strict`. Under a course's list of laws, only a calculation from those is sought.",
        json: "as `:equiv`; when true also `style` (`calculation` or `system`), `steps`, `inferences`, `script` and `theorem`",
        examples: &[
            ":prove a(ba+a)*b = aa*b(aa*b)*",
            ":prove (ab)*a = a(ba)* --system",
            ":prove XZ <= ZY => X*Z <= ZY*",
        ],
        arguments: 1..=2,
        takes_implication: true,
        switches: &[
            Switch {
                name: "system",
                values: &[],
                summary: "go straight to the derivative equations",
            },
            FULL,
        ],
        ..Command::running(prove::prove)
    },
    Command {
        name: "simplify",
        usage: "E",
        summary: "find a smaller expression for the same event",
        details: "It rewrites by the lemmas, leaves out parts that add nothing, and reads an expression off the reduced automaton. The result is never longer than E, but need not be the shortest there is.",
        json: "`expression`, `smaller`; with `--proof`, the fields of `:prove` from `style` on",
        examples: &[":simplify (a+ba*)*", ":simplify b + aa*b --proof"],
        switches: &[
            Switch {
                name: "proof",
                values: &[],
                summary: "prove that it equals E, and record the theorem",
            },
            FULL,
        ],
        ..Command::running(prove::simplify)
    },
    Command {
        name: "theorem",
        aliases: &["lemma"],
        usage: "NAME: CLAIM",
        summary: "begin a proof",
        details: "A chain begins with an expression, and goes on with lines `= E by WHY`, `<= E by WHY` or `>= E by WHY`. WHY is one or more names of laws, theorems and hypotheses, or `semiring`, `monotonicity`, `definition`, `reparse` or `auto`. A step without `by` gets its law found. An equation also follows from two inclusions. `:qed` ends the proof. The hypotheses of `H1, H2 => CLAIM` are assumed as h1, h2 and so on.",
        json: "for a step without `by`, `steps` and `by`; for a wrong step, `verdict`, `message`, and `counterexample` or the `by` that would do",
        examples: &[
            ":theorem grow: a*b = b + aa*b",
            "= (ε + aa*)b by unfold_left",
            "= b + aa*b",
            ":qed",
            ":theorem dead: RS <= U, UT = ∅ => RST = ∅",
            "<= UT by h1",
            "= ∅ by h2",
            ":qed",
        ],
        takes_implication: true,
        ..Command::running(theorem::begin)
    },
    Command {
        name: "assume",
        usage: "NAME: CLAIM",
        summary: "add a hypothesis to the theorem",
        details: "A hypothesis speaks of those very variables: it cannot be instantiated, and whoever cites the theorem must supply it. `A & ε = ∅` lets rule R take A as a coefficient.",
        examples: &[":theorem grows: RT <= ST", ":assume h: R <= S", "<= ST by h", ":qed"],
        ..Command::running(theorem::assume)
    },
    Command {
        name: "have",
        usage: "NAME: CLAIM",
        summary: "prove a result on the way",
        details: "It becomes the goal until its own `:qed`, and can then be cited for the rest of the proof. The hypotheses of `H1, H2 => CLAIM` get the next free names among h1, h2 and so on, and hold only until that `:qed`; whoever cites the result must supply them.",
        examples: &[
            ":theorem twice: a*a* = a*",
            ":have any: R*R* = R*",
            "= R* by star_square",
            ":qed",
            "= a* by any",
            ":qed",
        ],
        takes_implication: true,
        ..Command::running(theorem::have)
    },
    Command {
        name: "arden",
        usage: "[NAME]",
        summary: "close the goal by rule R",
        details: "From the equation NAME, `X = AX + B`, it gives `X = A*B`, and from `X = XA + B` it gives `X = BA*`, provided A lacks the empty word. Within a chain, write `= A*B by R, NAME`. Without a name, it solves the `:equation` lines of a saved automatic proof.",
        examples: &[":theorem solved: X = a*b", ":assume h: X = aX + b", ":arden h", ":qed"],
        arguments: 0..=1,
        completes: Completes::Laws,
        ..Command::running(theorem::arden)
    },
    Command {
        name: "qed",
        summary: "end a proof, and name the axioms it used",
        details: "It succeeds when the chains and results so far lead from one side of the goal to the other. Otherwise it says what is missing, and the proof stays open.",
        json: "`theorem`, `verdict`, `axioms`, `claim`, `hypotheses`, `holds_in`; `alphabet` if the theorem holds for one only; for a `:have`, `within`",
        examples: &[":theorem turn: R + S = S + R", "= S + R by A3", ":qed"],
        arguments: 0..=0,
        ..Command::running(theorem::qed)
    },
    Command {
        name: "abort",
        summary: "give up the goal",
        details: "Within a `:have`, it goes back to the goal around it.",
        examples: &[":theorem hopeless: ab = ba", ":abort"],
        arguments: 0..=0,
        switches: &[Switch { name: "all", values: &[], summary: "give up the whole theorem" }],
        ..Command::running(theorem::abort)
    },
    Command {
        name: "goal",
        summary: "show the goal, the chain so far and the hypotheses",
        json: "`name`, `goal`, `chain`, `reached`, `remaining`, `facts`, `within`",
        examples: &[":theorem t: RT <= ST", ":assume h: R <= S", ":goal", ":abort"],
        arguments: 0..=0,
        ..Command::running(theorem::goal)
    },
    Command {
        name: "rewrite",
        usage: "LAW [, N]",
        summary: "apply a law to the current term",
        details: "If the law applies in one way, that step is taken. Otherwise the ways are listed, and N chooses among them. `:save` writes the step in full.",
        json: "`steps` and `by`; when listing, `from`, `matches` and `more`",
        examples: &[
            ":theorem t: a*b* = a* + a*bb*",
            ":rewrite unfold_left",
            ":rewrite unfold_left, 2",
            ":abort",
        ],
        arguments: 1..=2,
        completes: Completes::Laws,
        ..Command::running(explore::rewrite)
    },
    Command {
        name: "hint",
        usage: "[E]",
        summary: "list the laws that apply to the current term, or to E",
        details: "The steps that come nearest to the goal are first. The hypotheses and results at hand count as laws. If a whole proof is found, its first step or its invariant is given too.",
        json: "`from`, `matches`, `more`, `next`",
        examples: &[":theorem t: (a+b)*a* = (a*b)*a*", ":hint", ":abort"],
        arguments: 0..=1,
        switches: &[Switch { name: "all", values: &[], summary: "list every step" }],
        ..Command::running(explore::hint)
    },
    Command {
        name: "find",
        aliases: &["laws"],
        usage: "[PATTERN]",
        summary: "search the axioms, lemmas and theorems",
        details: "PATTERN is part of a name, an expression or a claim. A law is listed if it has that shape in it, with anything in place of the pattern's variables, or if the pattern is an instance of it. For an implication the hypotheses must match too, though either may have more, and the closest laws come first. Without a pattern, all are listed.",
        json: "`laws`, each with `name` and `statement`",
        examples: &[":find denest", ":find (XY)*X"],
        arguments: 0..=1,
        takes_implication: true,
        completes: Completes::Laws,
        ..Command::running(explore::find)
    },
    Command {
        name: "axioms",
        usage: "[SYSTEM | \"FILE\"]",
        summary: "list the axioms, or choose others",
        details: "The systems are `kleenean`, `salomaa` and `kozen`. A file lists a course's own laws, one `NAME: CLAIM` a line, with hypotheses or without, and the rules it allows as `:rule R`. After it, only those can be cited. A file with a false law is refused, with the counterexample.",
        json: "`system` and `axioms`, when listing",
        examples: &[":axioms salomaa", ":axioms"],
        arguments: 0..=1,
        completes: Completes::Words(&["kleenean", "salomaa", "kozen"]),
        ..Command::running(axioms::axioms)
    },
];
