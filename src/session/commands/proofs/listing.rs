//! An automatic proof as text: what a reader is shown, and the script that replays it without a search.

use std::rc::Rc;

use serde::Serialize;

use crate::budget::{Budget, Stop};
use crate::kernel::{Equation, Rule, System, Theorem};
use crate::phrase::counted;
use crate::phrase::{WIDEST_CELL, aligned};
use crate::proof::assistant::{AutomaticProof, Body};
use crate::proof::rewriting::{Calculation, ChainStep, SideProof, StepChain};
use crate::proof::sketch::{Member, Pair, Sketch};
use crate::proof::{self, rule_name};
use crate::session::{Context, Page, Tone};
use crate::syntax::{self, print};
use crate::term::{Claim, Features, Implication, Side, Term, Terms};

/// The column up to which the reasons of a chain are aligned.
const ALIGNED: usize = 60;
/// The most equations that a reader is shown.
const SHOWN: usize = 40;
/// The most characters of a derivative that a reader is shown.
const WIDEST: usize = 200;
/// The most symbols in the text of one proof.
const LONGEST: u64 = 100_000_000;

/// A proof of a claim, as it is shown and saved.
#[derive(Serialize)]
pub struct Presented {
    style: &'static str,
    steps: usize,
    inferences: usize,
    /// The script that replays it in a fresh session.
    pub script: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) theorem: Option<String>,
    /// The lines for a reader.
    #[serde(skip)]
    pub shown: Vec<String>,
}

impl Presented {
    /// The text of `proof`. Its script runs from `:theorem` to `:qed`, and has no declarations yet.
    pub(super) fn of(cx: &Context<'_>, proof: &AutomaticProof) -> Result<Presented, Stop> {
        let (terms, system) = (&*cx.terms, cx.state.theory.system);
        let writer = &mut ProofWriter { terms, budget: cx.budget, system, length: 0 };
        let (record, inferences) = (&proof.record, proof.inferences);
        let (lines, (shown, steps)) = match &proof.body {
            Body::Calculation(calculation) => {
                let [lines, shown] = writer.calculation(calculation)?;
                (lines, (shown, calculation.steps()))
            }
            Body::Derivation(sketch, rows) => {
                let lines = match rows {
                    Some(rows) => writer.equations(rows)?,
                    None => writer.inferences(&record.theorem)?,
                };
                (lines, writer.sketch(record.theorem.equation(), sketch)?)
            }
        };
        let claim = syntax::print_claim(terms, record.claim);
        let said = |(name, claim): &(Rc<str>, Claim)| {
            format!("{name}: {}", syntax::print_claim(terms, *claim))
        };
        let assumed: Vec<String> = record.hypotheses.iter().map(said).collect();
        // Hypotheses in the statement get the names h1, h2 and so on. Any others need lines of their own.
        let is_numbered =
            record.hypotheses.iter().zip(1..).all(|(named, n)| *named.0 == format!("h{n}"));
        let (stated, assumptions) = match is_numbered {
            true => {
                let hypotheses = record.hypotheses.iter().map(|named| named.1).collect();
                (
                    syntax::print_implication(
                        terms,
                        &Implication { hypotheses, conclusion: record.claim },
                    ),
                    Vec::new(),
                )
            }
            false => (claim, assumed.iter().map(|line| format!(":assume {line}")).collect()),
        };
        let body: String =
            assumptions.iter().chain(&lines).flat_map(|line| ["  ", line, "\n"]).collect();
        let script = format!(":theorem {}: {stated}\n{body}:qed", record.name);
        let shown = assumed.iter().map(|line| format!("assume {line}")).chain(shown).collect();
        let style = if proof.is_calculation { "calculation" } else { "system" };
        Ok(Presented { style, steps, inferences, script, theorem: None, shown })
    }

    /// The proof, and how long it is.
    pub fn show(&self, page: &mut Page) {
        self.shown.iter().for_each(|line| _ = page.put("  ").line(line));
        let steps = counted(self.steps, "step");
        let recorded = self.theorem.as_ref().map_or("".into(), |x| format!("; recorded as {x}"));
        page.put("  ").toned(Tone::Dim, format!("{steps}, checked by the kernel{recorded}")).end();
    }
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
    /// `term` as `print` writes it. Its size is first counted against the limit on a proof's text and the budget.
    fn write(&mut self, term: Term, print: fn(&Terms, Term) -> String) -> Result<String, Stop> {
        let size = self.terms.size(term);
        self.length = self.length.saturating_add(size);
        if self.length > LONGEST {
            return Err(Stop::Size(
                "the kernel accepts the proof, but its text would have over 100 million symbols",
            ));
        }
        self.budget.spend(size as usize)?;
        Ok(print(self.terms, term))
    }

    /// A term with all its brackets.
    fn exact(&mut self, term: Term) -> Result<String, Stop> {
        self.write(term, print)
    }

    /// A term without the brackets of associativity.
    fn flat(&mut self, term: Term) -> Result<String, Stop> {
        self.write(term, syntax::print_flat)
    }

    /// An equation, as an inclusion if it is one.
    fn statement(&mut self, equation: Equation) -> Result<String, Stop> {
        Ok(match equation.as_inclusion(self.terms) {
            Some((x, y)) => format!("{} <= {}", self.exact(x)?, self.exact(y)?),
            None => format!("{} = {}", self.exact(equation.left)?, self.exact(equation.right)?),
        })
    }

    /// The lines of a calculation for a script, and for a reader.
    fn calculation(&mut self, calculation: &Calculation) -> Result<[Vec<String>; 2], Stop> {
        let (terms, mut script, mut shown) = (self.terms, Vec::new(), Vec::new());
        for (name, result) in &calculation.results {
            let said = format!("{name}: {}", syntax::print_claim(terms, result.claim()));
            script.push(format!(":have {said}"));
            match result {
                SideProof::Chain(chain) => {
                    let steps = chain_lines(terms, chain, "    ");
                    script.extend(steps.clone());
                    match &chain.steps[..] {
                        [only] => shown.push(format!("{said}    by {}", only.why)),
                        _ => shown.extend([said].into_iter().chain(steps)),
                    }
                }
                SideProof::Derivatives(_, rows) => {
                    script.extend(self.equations(rows)?.iter().map(|line| format!("  {line}")));
                    shown.push(format!("{said}    by derivatives"));
                }
            }
            script.push(":qed".into());
        }
        shown.extend((!shown.is_empty()).then(|| "then".into()));
        shown.extend(chain_lines(
            terms,
            &calculation.main,
            if shown.is_empty() { "" } else { "    " },
        ));
        script.extend(chain_lines(terms, &calculation.main, "  "));
        Ok([script, shown])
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
        let members = terms.summands(equation.right).map(|x| self.flat(terms.without_unit(x)));
        let members = members.collect::<Result<Vec<_>, _>>()?.join(" + ");
        Ok(format!("{} = {members}", self.flat(equation.left)?))
    }

    /// The script with a line for each inference.
    fn inferences(&mut self, theorem: &Theorem) -> Result<Vec<String>, Stop> {
        let mut script = Vec::new();
        for (line, number) in proof::lines(theorem).into_iter().zip(1..) {
            let (rule, said) = (line.theorem.rule(), self.statement(line.theorem.equation())?);
            let cited: String = line.premises.iter().map(|at| format!(" {}", at + 1)).collect();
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
            let said = self.statement(step.equation)?;
            table.push([format!("{number}."), said, step.justification()]);
        }
        Ok((aligned(&table, WIDEST_CELL), steps.len()))
    }

    fn shown_system(&mut self, goal: Equation, pairs: &[Pair]) -> Result<Vec<String>, Stop> {
        let mut shown = Vec::new();
        if goal.as_inclusion(self.terms).is_some() {
            let (left, right) = (self.abridged(goal.left)?, self.abridged(goal.right)?);
            shown.push(format!("as an equation, the claim is {left} = {right}"));
        }
        if pairs.is_empty() {
            shown.push("the sides differ only in order, brackets, repeats, ε and ∅".into());
            return Ok(shown);
        }
        let mut table = vec![["", "on the left", "on the right"].map(String::from)];
        for (pair, number) in pairs.iter().zip(1..=SHOWN) {
            let members = pair.members.iter().map(|member| self.member(member));
            let sum = members.collect::<Result<Vec<_>, _>>()?.join(" + ");
            let [left, right] = pair.derivatives.map(|derivative| self.abridged(derivative));
            table.push([format!("α_{number} = {sum}"), left?, right?]);
        }
        let is_law = self.terms.has(goal.left, Features::VARIABLE);
        let lead = if is_law { "with variables read as letters, " } else { "" };
        shown
            .push(format!("{lead}the two sides and their derivatives satisfy the same equations:"));
        shown.extend(aligned(&table, WIDEST_CELL).iter().map(|line| format!("  {line}")));
        let more = pairs.len().saturating_sub(SHOWN);
        shown.extend((more > 0).then(|| format!("  … and {more} more")));
        shown.push(match self.system {
            System::Kozen => "by induction both are the least solution, so the sides are equal".into(),
            _ => "no coefficient holds ε, so by rule R there is only one solution, and the sides are equal".into(),
        });
        Ok(shown)
    }

    fn member(&mut self, member: &Member) -> Result<String, Stop> {
        Ok(match *member {
            Member::Unknown(Side::Left, letter, n) => format!("{}α_{n}", self.flat(letter)?),
            Member::Unknown(Side::Right, letter, n) => format!("α_{n} {}", self.flat(letter)?),
            Member::Constant(term) => self.abridged(term)?,
        })
    }

    fn abridged(&mut self, term: Term) -> Result<String, Stop> {
        let text = self.flat(term)?;
        let cut = text.char_indices().nth(WIDEST).map(|(end, _)| format!("{}…", &text[..end]));
        Ok(cut.unwrap_or(text))
    }
}
