//! Commands on logical nets.

mod analysis;
mod build;
mod lookup;
mod timing;

pub use lookup::{event_of, read_file, realize};

use crate::session::{Command, Switch};

/// The commands of this topic.
pub const COMMANDS: &[Command] = &[
    Command {
        name: "net",
        usage: "[@name =] E",
        summary: "build a logical net that realizes an event",
        details: "The synthesis theorem of Copi, Elgot and Wright, from and, or, not and delay elements and one starter. Without `&` and `~` the net is linear in the size of E. Tuples such as `<01>` go on the inputs bit by bit, and other letters are numbered in binary. A net has no time 0, so ε is dropped. Named nets in E are composed as in Havel 10.1. `:export` writes the net as `net`, `dot`, `svg`, `tikz` or `verilog`.",
        json: "`gates` and `delays` (those of the starter included), `inputs`, `net` (the text of a net file), `drops_epsilon`, `certified`",
        examples: &[":net (0+1)*11", ":net @pairs = (ab)*"],
        ..Command::running(build::synthesize)
    },
    Command {
        name: "wire",
        usage: "[@name =] inputs x; WIRE = ...; output ...",
        summary: "type a net, element by element",
        details: "The statements are those of a net file, parted by `;`. Wires are joined by `and`, `or`, `not` and `delay`, in any order, and `start` is on at time 1 only. One input reads the letters 0 and 1 and several read tuples, unless a statement such as `alphabet ab` names others. A loop without a delay is refused. The name stands for the net's event wherever an expression can.",
        json: "as `:net`",
        examples: &[":wire @rise = inputs x; output x and not delay x", "@rise = 1 + (0+1)*01"],
        arguments: 1..=usize::MAX,
        ..Command::running(build::wire)
    },
    Command {
        name: "run",
        aliases: &["timing"],
        usage: "NET, WORD",
        summary: "run a net on a word and show the timing table",
        details: "NET is a named net, or any expression, whose net is then built. The table has a column for each moment, and a row for each input, each delay and the output.",
        json: "`output` (a digit for each moment), `accepted`, `wires` (name to digits)",
        examples: &[":run (0+1)*11, 01110"],
        arguments: 2..=2,
        switches: &[Switch {
            name: "all",
            values: &[],
            summary: "show every wire and every moment",
        }],
        ..Command::running(timing::run)
    },
    Command {
        name: "behaviour",
        aliases: &["behavior"],
        usage: "NET",
        summary: "analyse a net into an expression, by its direct-transition relation",
        details: "The analysis theorem of Copi, Elgot and Wright. Lemma 1 gives the transition sequences of complete states that end with the output on, and lemma 2 keeps their inputs. Where lemma 1 would be too long to read, the states of the relation are merged and eliminated instead.",
        json: "`expression`, `complete_states` (how many), `relation` (each with `state`, `initial`, `output`, `successors`), `sequences` (lemma 1, by initial state), `derived` (lemma 2)",
        examples: &[
            ":wire @n = inputs x; d = delay (not x or d); output x and not d",
            ":behaviour @n",
        ],
        ..Command::running(analysis::analyse)
    },
    Command {
        name: "compose",
        usage: "[@name =] A, [B,] C",
        summary: "feed the output of one or two nets to another",
        details: "Havel 10.2. With two arguments, the serial composition: C reads 1 when A's output is on, and else 0. With three, the serio-parallel one: C reads 0 (neither), 1 (A alone), 2 (B alone) or 3 (both, Havel's letter 12), or else the two outputs as a tuple. For union, intersection, complement, product and star, use `:net`.",
        json: "as `:net`, and `expression`",
        examples: &[":compose @even = (a+b)*ab, (0*10*1)*0*", "abab <= @even"],
        arguments: 2..=3,
        ..Command::running(build::compose)
    },
];
