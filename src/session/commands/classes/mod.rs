//! Commands that classify, decompose and count events.

mod arguments;
mod classify;
mod counting;
mod decompose;
mod height;
mod monoid;
mod reason;

use crate::session::{Command, Switch};

/// The commands of this topic.
pub const COMMANDS: &[Command] = &[
    Command {
        name: "classify",
        usage: "E",
        summary: "say which of Havel's classes an event is in, and why",
        details: "The classes of Havel 11.1 are properties of the event, not of how it is written. A yes shows the event in the form that defines the class, checked by the decider, unless that form is too long. A no shows words that no event of the class could treat so. Several classes depend on the alphabet. A class that runs out of budget is left unsettled, and the others are still answered.",
        json: "`classes` (key to true, false or null), `reasons` (key to `text`, and where there is one `form`, `depth` or `witness`), `alphabet`",
        examples: &[":classify (a+b)*abb", ":classify (aa)*"],
        ..Command::running(classify::classify)
    },
    Command {
        name: "root",
        usage: "E",
        summary: "find the minimal root of a star event",
        details: "The least R with R* = E: the words of E that are not products of two shorter ones. If E is not a star event, the answer is false and shows why.",
        json: "`expression`",
        examples: &[":root (a+aa+b)*", ":root ε + (a+b)*a"],
        ..Command::running(decompose::root)
    },
    Command {
        name: "factor",
        usage: "E",
        summary: "find the largest star factors and the maximal factorisations",
        details: "E = A*B and E = BA*, each with A* largest and B least; then the pairs with AB = E in which neither A nor B can grow. Every factorisation of E lies within one of those.",
        json: "`left` and `right` (each with `root`, `rest`, `expression`), `factorisations` (pairs), `complete` (whether those are all)",
        examples: &[":factor a*b(a+b)*", ":factor (ab)*a"],
        switches: &[Switch {
            name: "most",
            values: &["N"],
            summary: "list up to N factorisations, and not 20",
        }],
        ..Command::running(decompose::factor)
    },
    Command {
        name: "height",
        usage: "E",
        summary: "bound the star height of an event",
        details: "Gives how deeply the stars of the expression are nested, and proven bounds on the least such depth among all expressions for its event that are free of `&` and `~`. The bounds meet for finite and pure-group events, and for many others. Where they do not, the height is not known.",
        json: "`expression_height`, `lower`, `upper`, `height` (null unless the bounds meet), `lower_reason`, `upper_reason`",
        examples: &[":height (a*b*)*", ":height (a(ab)*b)*"],
        ..Command::running(height::height)
    },
    Command {
        name: "monoid",
        usage: "E",
        summary: "show the syntactic monoid",
        details: "Two words are one element if either can replace the other in any word without changing whether it is in E. An element is named by its least word, and shown with what it does to the states of the reduced automaton.",
        json: "`size`, `aperiodic`, `group`, `commutative`, `idempotents` (how many), and for up to 1,000 elements `elements` (each with `word`, `action`, `accepting`, `idempotent`) and `relations`; for up to 100 also `table`",
        examples: &[":monoid (ab)*"],
        ..Command::running(monoid::monoid)
    },
    Command {
        name: "count",
        usage: "E [, LENGTH]",
        summary: "count the words of one length, or of a finite event",
        details: "The count is exact, and of words, not of the ways to parse them. It may have up to a million digits.",
        json: "`count` (a decimal string; null for all of an infinite event), and `length` or `finite`",
        examples: &[":count (a+ba)*, 100", ":count (a+b)^8 - Σ*aaΣ*"],
        arguments: 1..=2,
        ..Command::running(counting::count)
    },
    Command {
        name: "words",
        usage: "E [, HOW_MANY]",
        summary: "list the first words in order",
        details: "Shorter words come first, and words of one length are in the order of the alphabet. Ten are listed unless a number is given.",
        json: "`words`, `complete` (whether those are all)",
        examples: &[":words (a+ba)*", ":words a*b*, 4"],
        arguments: 1..=2,
        ..Command::running(counting::words)
    },
    Command {
        name: "sample",
        usage: "E, LENGTH",
        summary: "draw a word of one length, uniformly at random",
        details: "Every word of E with that length has the same chance. The same seed gives the same words.",
        json: "`words` (empty if E has none of that length), `length`, `seed`",
        examples: &[":sample (a+ba)*, 30", ":sample (a+ba)*, 8 --times 3 --seed 7"],
        arguments: 2..=2,
        switches: &[
            Switch {
                name: "seed",
                values: &["N"],
                summary: "start the generator from N, and not 0",
            },
            Switch { name: "times", values: &["N"], summary: "draw N words, each by itself" },
        ],
        ..Command::running(counting::sample)
    },
];
