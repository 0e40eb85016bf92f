//! An automatic proof as text: what a reader is shown, and the script that replays it without a search.

use std::rc::Rc;

use crate::budget::Stop;
use crate::fault::Fault;
use crate::kernel::{Equation, Rule, System, Theorem};
use crate::proof::boolean::Outline;
use crate::proof::complete::SystemProof;
use crate::proof::sketch::{Deduction, Member, Pair, Sketch};
use crate::proof::{self, Derivation, Failure, Prover, rule_name};
use crate::session::{Context, Page};
use crate::syntax;
use crate::term::{Claim, Features, LetterSet, Side, Term};

/// The most equations that a reader is shown.
const SHOWN: usize = 40;
/// The most characters of a derivative that a reader is shown.
const WIDEST: usize = 200;
/// The most symbols in the text of one proof.
const LONGEST: u64 = 100_000_000;

/// A theorem, with its proof as text.
pub struct WholeProof {
    /// What is proved.
    pub theorem: Theorem,
    /// The lines between `:theorem` and `:qed`.
    pub script: Vec<String>,
    /// The lines for a reader, not indented.
    pub shown: Vec<String>,
    /// How many steps those are.
    pub steps: usize,
    /// The same steps as terms, for `:export latex`.
    pub sketch: Rc<Sketch>,
}

/// Proves a true claim by derivative equations, or a law by Boolean algebra. `full` unfolds it down to the axioms.
pub fn whole_proof(
    cx: &mut Context<'_>,
    system: System,
    claim: Claim,
    alphabet: Option<&LetterSet>,
    full: bool,
) -> Result<WholeProof, Fault> {
    let writer = &mut Writer::new(cx, system);
    let goal = Equation::of(writer.p.terms, claim).map_err(Failure::from);
    let written = goal.and_then(|goal| match writer.p.derive(goal, alphabet)? {
        derivation if full => writer.listing(derivation.theorem()),
        Derivation::System(proof) => writer.system(proof),
        Derivation::Outline(outline) => writer.outline(&outline),
    });
    written.map_err(Failure::unguided)
}

/// Any theorem of `system`, unfolded down to axioms and rule R for single equations.
pub fn listing(
    cx: &mut Context<'_>,
    system: System,
    theorem: &Theorem,
) -> Result<WholeProof, Fault> {
    Writer::new(cx, system).listing(theorem).map_err(Failure::unguided)
}

struct Writer<'a> {
    p: Prover<'a>,
    /// The symbols written so far.
    length: u64,
}

impl<'a> Writer<'a> {
    fn new(cx: &'a mut Context<'_>, system: System) -> Writer<'a> {
        Writer { p: Prover::new(cx.terms, cx.budget, system), length: 0 }
    }

    fn charge(&mut self, term: Term) -> Result<(), Stop> {
        let size = self.p.terms.size(term);
        self.length = self.length.saturating_add(size);
        if self.length > LONGEST {
            return Err(Stop::Size(
                "the kernel accepts the proof, but its text would have over 100 million symbols",
            ));
        }
        self.p.budget.spend(size as usize)
    }

    /// A term with all its brackets.
    fn exact(&mut self, term: Term) -> Result<String, Stop> {
        self.charge(term)?;
        Ok(syntax::print(self.p.terms, term))
    }

    /// A term without the brackets of associativity.
    fn flat(&mut self, term: Term) -> Result<String, Stop> {
        self.charge(term)?;
        Ok(syntax::print_flat(self.p.terms, term))
    }

    /// An equation, as an inclusion if it is one.
    fn statement(&mut self, equation: Equation) -> Result<String, Stop> {
        Ok(match equation.as_inclusion(self.p.terms) {
            Some((x, y)) => format!("{} <= {}", self.exact(x)?, self.exact(y)?),
            None => format!("{} = {}", self.exact(equation.left)?, self.exact(equation.right)?),
        })
    }

    fn system(&mut self, proof: SystemProof) -> Result<WholeProof, Failure> {
        let (rows, mut script) = (proof.equations(&mut self.p)?, Vec::new());
        for &[x, y] in &rows {
            script.push(format!(":equation {}, {}", self.expansion(x)?, self.expansion(y)?));
        }
        script.push(":arden".into());
        let sketch = Sketch::of_equations(self.p.terms, &rows);
        self.whole(proof.theorem, script, sketch)
    }

    /// A derivative equation, with `a` for `aε`.
    fn expansion(&mut self, equation: Equation) -> Result<String, Stop> {
        let terms = &self.p.terms;
        let members: Vec<Term> =
            terms.summands(equation.right).map(|member| terms.without_unit(member)).collect();
        let members: Result<Vec<_>, _> =
            members.into_iter().map(|member| self.flat(member)).collect();
        Ok(format!("{} = {}", self.flat(equation.left)?, members?.join(" + ")))
    }

    fn outline(&mut self, outline: &Outline) -> Result<WholeProof, Failure> {
        let (script, _) = self.inferences(&outline.theorem)?;
        self.whole(outline.theorem.clone(), script, Sketch::of_outline(outline))
    }

    fn listing(&mut self, theorem: &Theorem) -> Result<WholeProof, Failure> {
        let theorem = self.p.unfold_systems(theorem)?;
        let (script, steps) = self.inferences(&theorem)?;
        self.whole(theorem, script, Sketch::Steps(steps))
    }

    /// Each inference as a line of a script, and as a step for a reader.
    fn inferences(&mut self, theorem: &Theorem) -> Result<(Vec<String>, Vec<Deduction>), Failure> {
        let (mut script, mut steps) = (Vec::new(), Vec::new());
        for (line, number) in proof::lines(theorem, |_| true).into_iter().zip(1..) {
            let (rule, equation) = (line.theorem.rule(), line.theorem.equation());
            let premises: Vec<usize> = line.premises.iter().map(|premise| premise + 1).collect();
            let cited: String = premises.iter().map(|premise| format!(" {premise}")).collect();
            let mut text = format!(
                ":infer {number} {}{cited}: {}",
                rule_name(rule),
                self.statement(equation)?
            );
            if let Rule::Instantiation(_, values) | Rule::Generalisation(_, values) = rule {
                for &(key, value) in values.iter() {
                    text += &format!(", {} = {}", self.exact(key)?, self.exact(value)?);
                }
            }
            script.push(text);
            steps.push(Deduction { equation, reason: rule_name(rule), premises });
        }
        Ok((script, steps))
    }

    fn whole(
        &mut self,
        theorem: Theorem,
        script: Vec<String>,
        sketch: Sketch,
    ) -> Result<WholeProof, Failure> {
        let (shown, steps) = match &sketch {
            Sketch::System(pairs) => {
                (self.shown_system(theorem.equation(), pairs)?, pairs.len() + 1)
            }
            Sketch::Steps(steps) => {
                let mut table = Vec::new();
                for (step, number) in steps.iter().zip(1..) {
                    table.push([
                        format!("{number}."),
                        self.statement(step.equation)?,
                        step.justification(),
                    ]);
                }
                (
                    aligned(false, &table).iter().map(|line| line.trim_start().into()).collect(),
                    steps.len(),
                )
            }
        };
        Ok(WholeProof { theorem, script, shown, steps, sketch: Rc::new(sketch) })
    }

    fn shown_system(&mut self, goal: Equation, pairs: &[Pair]) -> Result<Vec<String>, Stop> {
        let mut shown = Vec::new();
        if goal.as_inclusion(self.p.terms).is_some() {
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
        let lead = if self.p.terms.has(goal.left, Features::VARIABLE) {
            "with variables read as letters, "
        } else {
            ""
        };
        shown
            .push(format!("{lead}the two sides and their derivatives satisfy the same equations:"));
        shown.extend(aligned(true, &table));
        shown
            .extend((pairs.len() > SHOWN).then(|| format!("  … and {} more", pairs.len() - SHOWN)));
        shown.push(match self.p.system {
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
