//! An automatic proof as text: what a reader is shown, and the script that replays it without a search.

use crate::budget::{Budget, Stop};
use crate::kernel::{Equation, Rule, System, Theorem};
use crate::proof::assistant::{AutomaticProof, Body};
use crate::proof::rewriting::{Calculation, ChainStep, StepChain};
use crate::proof::sketch::{Member, Pair, Sketch};
use crate::proof::{self, rule_name};
use crate::session::Page;
use crate::syntax::{self, print};
use crate::term::{Features, Side, Term, Terms};

/// The column up to which the reasons of a chain are aligned.
const ALIGNED: usize = 60;
/// The most equations that a reader is shown.
const SHOWN: usize = 40;
/// The most characters of a derivative that a reader is shown.
const WIDEST: usize = 200;
/// The most symbols in the text of one proof.
const LONGEST: u64 = 100_000_000;

/// A proof as text.
pub struct ProofText {
    /// The script, from `:theorem` to `:qed`.
    pub script: String,
    /// The lines for a reader, not indented.
    pub shown: Vec<String>,
    /// How many steps those are.
    pub steps: usize,
}

impl ProofText {
    /// The text of a proof that was made in `system`.
    pub fn of(
        terms: &Terms,
        budget: &Budget,
        system: System,
        proof: &AutomaticProof,
    ) -> Result<ProofText, Stop> {
        let (writer, record) =
            (&mut ProofWriter { terms, budget, system, length: 0 }, &proof.record);
        let goal = record.theorem.equation();
        let (lines, (shown, steps)) = match &proof.body {
            Body::Calculation(calculation) => {
                let [lines, shown] = calculation_lines(terms, calculation);
                (lines, (shown, calculation.steps()))
            }
            Body::Equations(rows, sketch) => {
                (writer.equations(rows)?, writer.sketch(goal, sketch)?)
            }
            Body::Inferences(sketch) => {
                (writer.inferences(&record.theorem)?, writer.sketch(goal, sketch)?)
            }
        };
        let body: String = lines.iter().flat_map(|line| ["  ", line, "\n"]).collect();
        let claim = syntax::print_claim(terms, record.claim);
        Ok(ProofText {
            script: format!(":theorem {}: {claim}\n{body}:qed", record.name),
            shown,
            steps,
        })
    }
}

/// The lines of a calculation for a script, and for a reader.
fn calculation_lines(terms: &Terms, calculation: &Calculation) -> [Vec<String>; 2] {
    let (mut script, mut shown) = (Vec::new(), Vec::new());
    for (name, chain) in &calculation.results {
        let [left, right] = chain.claim.sides().map(|side| print(terms, side));
        let (said, steps) =
            (format!("{name}: {left} <= {right}"), chain_lines(terms, chain, "    "));
        script.extend(
            [format!(":have {said}")].into_iter().chain(steps.clone()).chain([":qed".into()]),
        );
        shown.extend([said].into_iter().chain(steps));
    }
    shown.extend((!shown.is_empty()).then(|| "then".into()));
    shown.extend(chain_lines(terms, &calculation.main, if shown.is_empty() { "" } else { "    " }));
    script.extend(chain_lines(terms, &calculation.main, "  "));
    [script, shown]
}

/// The lines of a chain, with its reasons in a column.
fn chain_lines(terms: &Terms, chain: &StepChain, indent: &str) -> Vec<String> {
    let printed: Vec<String> = chain.steps.iter().map(|step| print(terms, step.term)).collect();
    let widths = printed.iter().map(|term| term.chars().count());
    let width = widths.filter(|&width| width <= ALIGNED).max().unwrap_or(0);
    let sign = chain.steps.iter().map(|step| step.relation.sign().len()).max().unwrap_or(1);
    let line = |(step, term): (&ChainStep, String)| {
        format!("{indent}{:>sign$} {term:width$}    by {}", step.relation.sign(), step.why)
    };
    let first = format!("{indent}{:sign$} {}", "", print(terms, chain.claim.left));
    [first].into_iter().chain(chain.steps.iter().zip(printed).map(line)).collect()
}

/// Writes the proofs that can be huge, within the budget.
struct ProofWriter<'a> {
    terms: &'a Terms,
    budget: &'a Budget,
    system: System,
    /// The symbols written so far.
    length: u64,
}

impl ProofWriter<'_> {
    fn charge(&mut self, term: Term) -> Result<(), Stop> {
        let size = self.terms.size(term);
        self.length = self.length.saturating_add(size);
        if self.length > LONGEST {
            return Err(Stop::Size(
                "the kernel accepts the proof, but its text would have over 100 million symbols",
            ));
        }
        self.budget.spend(size as usize)
    }

    /// A term with all its brackets.
    fn exact(&mut self, term: Term) -> Result<String, Stop> {
        self.charge(term)?;
        Ok(print(self.terms, term))
    }

    /// A term without the brackets of associativity.
    fn flat(&mut self, term: Term) -> Result<String, Stop> {
        self.charge(term)?;
        Ok(syntax::print_flat(self.terms, term))
    }

    /// An equation, as an inclusion if it is one.
    fn statement(&mut self, equation: Equation) -> Result<String, Stop> {
        Ok(match equation.as_inclusion(self.terms) {
            Some((x, y)) => format!("{} <= {}", self.exact(x)?, self.exact(y)?),
            None => format!("{} = {}", self.exact(equation.left)?, self.exact(equation.right)?),
        })
    }

    /// The script for a system of derivative equations.
    fn equations(&mut self, rows: &[[Equation; 2]]) -> Result<Vec<String>, Stop> {
        let mut script = Vec::new();
        for &[x, y] in rows {
            script.push(format!(":equation {}, {}", self.expansion(x)?, self.expansion(y)?));
        }
        script.push(":arden".into());
        Ok(script)
    }

    /// A derivative equation, with `a` for `aε`.
    fn expansion(&mut self, equation: Equation) -> Result<String, Stop> {
        let terms = self.terms;
        let members: Vec<Term> =
            terms.summands(equation.right).map(|member| terms.without_unit(member)).collect();
        let members: Result<Vec<_>, _> =
            members.into_iter().map(|member| self.flat(member)).collect();
        Ok(format!("{} = {}", self.flat(equation.left)?, members?.join(" + ")))
    }

    /// The script with a line for each inference.
    fn inferences(&mut self, theorem: &Theorem) -> Result<Vec<String>, Stop> {
        let mut script = Vec::new();
        for (line, number) in proof::lines(theorem).into_iter().zip(1..) {
            let (rule, said) = (line.theorem.rule(), self.statement(line.theorem.equation())?);
            let cited: String =
                line.premises.iter().map(|index| format!(" {}", index + 1)).collect();
            let mut text = format!(":infer {number} {}{cited}: {said}", rule_name(rule));
            if let Rule::Instantiation(_, values) | Rule::Generalisation(_, values) = rule {
                for &(key, value) in values.iter() {
                    text += &format!(", {} = {}", self.exact(key)?, self.exact(value)?);
                }
            }
            script.push(text);
        }
        Ok(script)
    }

    /// The lines for a reader, and how many steps they are.
    fn sketch(&mut self, goal: Equation, sketch: &Sketch) -> Result<(Vec<String>, usize), Stop> {
        let steps = match sketch {
            Sketch::System(pairs) => return Ok((self.shown_system(goal, pairs)?, pairs.len() + 1)),
            Sketch::Steps(steps) => steps,
        };
        let mut table = Vec::new();
        for (step, number) in steps.iter().zip(1..) {
            table.push([
                format!("{number}."),
                self.statement(step.equation)?,
                step.justification(),
            ]);
        }
        Ok((
            aligned(false, &table).iter().map(|line| line.trim_start().into()).collect(),
            steps.len(),
        ))
    }

    fn shown_system(&mut self, goal: Equation, pairs: &[Pair]) -> Result<Vec<String>, Stop> {
        let mut shown = Vec::new();
        if goal.as_inclusion(self.terms).is_some() {
            shown.push(format!(
                "as an equation, the claim is {} = {}",
                self.abridged(goal.left)?,
                self.abridged(goal.right)?
            ));
        }
        if pairs.is_empty() {
            shown.push("the sides differ only in order, brackets, repeats, ε and ∅".into());
            return Ok(shown);
        }
        let mut table = vec![["", "on the left", "on the right"].map(String::from)];
        for (pair, number) in pairs.iter().zip(1..=SHOWN) {
            let members: Result<Vec<_>, _> =
                pair.members.iter().map(|member| self.member(member)).collect();
            let [left, right] = pair.derivatives;
            table.push([
                format!("α_{number} = {}", members?.join(" + ")),
                self.abridged(left)?,
                self.abridged(right)?,
            ]);
        }
        let lead = if self.terms.has(goal.left, Features::VARIABLE) {
            "with variables read as letters, "
        } else {
            ""
        };
        shown
            .push(format!("{lead}the two sides and their derivatives satisfy the same equations:"));
        shown.extend(aligned(true, &table));
        shown
            .extend((pairs.len() > SHOWN).then(|| format!("  … and {} more", pairs.len() - SHOWN)));
        shown.push(match self.system {
            System::Kozen => "by induction both are the least solution, so the sides are equal".into(),
            _ => "no coefficient holds ε, so by rule R there is only one solution, and the sides are equal".into(),
        });
        Ok(shown)
    }

    fn member(&mut self, member: &Member) -> Result<String, Stop> {
        Ok(match *member {
            Member::Unknown(Side::Left, letter, number) => {
                format!("{}α_{number}", self.flat(letter)?)
            }
            Member::Unknown(Side::Right, letter, number) => {
                format!("α_{number} {}", self.flat(letter)?)
            }
            Member::Constant(term) => self.abridged(term)?,
        })
    }

    fn abridged(&mut self, term: Term) -> Result<String, Stop> {
        let text = self.flat(term)?;
        Ok(text
            .char_indices()
            .nth(WIDEST)
            .map_or_else(|| text.clone(), |(end, _)| format!("{}…", &text[..end])))
    }
}

fn aligned(header: bool, table: &[[String; 3]]) -> Vec<String> {
    let mut page = Page::default();
    page.table(header, table);
    page.into_text().lines().map(String::from).collect()
}
