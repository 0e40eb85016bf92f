//! An automatic proof as text: what a reader is shown, and the script that replays it without a search.

use rustc_hash::FxHashMap;

use super::fault;
use crate::kernel::{Equation, Rule, System, Theorem};
use crate::proof::boolean::Outline;
use crate::proof::complete::SystemProof;
use crate::proof::{self, Derivation, Failure, Prover, rule_name};
use crate::session::{Context, Fault, Page};
use crate::syntax;
use crate::term::{Claim, LetterSet, Node, Side, Stop, Term};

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
    let goal = writer
        .p
        .equation(claim)
        .ok_or(Failure::NoProof("the axioms prove equations and inclusions only"));
    let written = goal.and_then(|goal| match writer.p.derive(goal, alphabet)? {
        derivation if full => writer.listing(derivation.theorem()),
        Derivation::System(proof) => writer.system(proof),
        Derivation::Outline(outline) => writer.outline(&outline),
    });
    written.map_err(fault)
}

/// Any theorem of `system`, unfolded down to axioms and rule R for single equations.
pub fn listing(
    cx: &mut Context<'_>,
    system: System,
    theorem: &Theorem,
) -> Result<WholeProof, Fault> {
    Writer::new(cx, system).listing(theorem).map_err(fault)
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
    fn statement(
        &mut self,
        equation: Equation,
        print: fn(&mut Self, Term) -> Result<String, Stop>,
    ) -> Result<String, Stop> {
        Ok(match self.p.as_inclusion(equation) {
            Some((x, y)) => format!("{} <= {}", print(self, x)?, print(self, y)?),
            None => format!("{} = {}", print(self, equation.left)?, print(self, equation.right)?),
        })
    }

    fn system(&mut self, proof: SystemProof) -> Result<WholeProof, Failure> {
        let (rows, mut script) = (proof.equations(&mut self.p)?, Vec::new());
        let mut table = vec![["", "on the left", "on the right"].map(String::from)];
        let numbers: FxHashMap<_, _> =
            rows.iter().map(|[x, y]| (x.left, y.left)).zip(1..).collect();
        for (&[x, y], number) in rows.iter().zip(1..) {
            let (left, right) = (self.flat(x.left)?, self.flat(y.left)?);
            script.push(format!(
                ":equation {left} = {}, {right} = {}",
                self.members(x.right)?,
                self.members(y.right)?
            ));
            if number <= SHOWN {
                let sum = self.over_unknowns(proof.side, [x.right, y.right], &numbers)?;
                table.push([format!("α_{number} = {sum}"), abridged(left), abridged(right)]);
            }
        }
        script.push(":arden".into());
        let mut shown = Vec::new();
        if let Some((x, y)) = self.p.as_inclusion(proof.theorem.equation()) {
            let sum = self.p.make(Node::Sum(x, y));
            shown.push(format!(
                "the inclusion says that {} = {}",
                abridged(self.flat(sum)?),
                abridged(self.flat(y)?)
            ));
        }
        if rows.is_empty() {
            shown.push("the sides differ only in order, brackets, repeats, ε and ∅".into());
            return Ok(WholeProof { theorem: proof.theorem, script, shown, steps: 1 });
        }
        let variables: Result<Vec<_>, _> =
            proof.variables().map(|variable| self.flat(variable)).collect();
        let lead = match variables?.as_slice() {
            [] => String::new(),
            [one] => format!("with {one} read as a letter, "),
            many => format!("with {} read as letters, ", abridged(many.join(", "))),
        };
        shown
            .push(format!("{lead}the two sides and their derivatives satisfy the same equations:"));
        shown.extend(aligned(true, &table));
        shown.extend((rows.len() > SHOWN).then(|| format!("  … and {} more", rows.len() - SHOWN)));
        shown.push(match self.p.system {
            System::Kozen => "by induction each side is the least solution for α_1, so the sides are equal".into(),
            _ => "no coefficient holds ε, so by rule R there is only one solution, and the sides are equal".into(),
        });
        Ok(WholeProof { theorem: proof.theorem, script, shown, steps: rows.len() + 1 })
    }

    /// The right side of a derivative equation, with `a` for `aε`.
    fn members(&mut self, head: Term) -> Result<String, Stop> {
        let members: Vec<Term> = self.p.terms.summands(head).collect();
        let members: Result<Vec<_>, _> =
            members.into_iter().map(|member| self.member(member)).collect();
        Ok(members?.join(" + "))
    }

    fn member(&mut self, member: Term) -> Result<String, Stop> {
        match self.p.terms[member] {
            Node::Product(letter, Term::EPSILON) | Node::Product(Term::EPSILON, letter) => {
                self.flat(letter)
            }
            _ => self.flat(member),
        }
    }

    /// What two right sides have in common, with an unknown wherever they differ.
    fn over_unknowns(
        &mut self,
        side: Side,
        [x, y]: [Term; 2],
        numbers: &FxHashMap<(Term, Term), usize>,
    ) -> Result<String, Stop> {
        let pairs: Vec<_> = self.p.terms.summands(x).zip(self.p.terms.summands(y)).collect();
        let mut members = Vec::new();
        for (x, y) in pairs {
            let both = self.p.terms.unscaled(side, x).zip(self.p.terms.unscaled(side, y));
            members.push(
                match both.and_then(|((letter, x), (_, y))| Some((letter, numbers.get(&(x, y))?))) {
                    Some((letter, number)) if side == Side::Left => {
                        format!("{}α_{number}", self.flat(letter)?)
                    }
                    Some((letter, number)) => format!("α_{number} {}", self.flat(letter)?),
                    None => abridged(self.member(x)?),
                },
            );
        }
        Ok(members.join(" + "))
    }

    fn outline(&mut self, outline: &Outline) -> Result<WholeProof, Failure> {
        let steps = outline.steps();
        let numbers: FxHashMap<_, usize> =
            steps.iter().map(|step| step.theorem.equation()).zip(1..).collect();
        let mut table = Vec::new();
        for (step, number) in steps.iter().zip(1..) {
            let cited = step.premises.iter().map(|premise| numbers[&premise.theorem.equation()]);
            let statement = abridged(self.statement(step.theorem.equation(), Self::flat)?);
            table.push([format!("{number}."), statement, citing(step.reason, cited)]);
        }
        let (script, _) = self.inferences(&outline.theorem)?;
        Ok(WholeProof {
            theorem: outline.theorem.clone(),
            script,
            shown: unindented(&table),
            steps: steps.len(),
        })
    }

    fn listing(&mut self, theorem: &Theorem) -> Result<WholeProof, Failure> {
        let theorem = self.p.unfold_systems(theorem)?;
        let (script, table) = self.inferences(&theorem)?;
        Ok(WholeProof { theorem, script, shown: unindented(&table), steps: table.len() })
    }

    /// Each inference as a line of a script, and as a row for a reader.
    fn inferences(
        &mut self,
        theorem: &Theorem,
    ) -> Result<(Vec<String>, Vec<[String; 3]>), Failure> {
        let (mut script, mut table) = (Vec::new(), Vec::new());
        for (line, number) in proof::lines(theorem, |_| true).into_iter().zip(1..) {
            let (rule, statement) =
                (line.theorem.rule(), self.statement(line.theorem.equation(), Self::exact)?);
            let mut values = String::new();
            if let Rule::Instantiation(_, pairs) | Rule::Generalisation(_, pairs) = rule {
                for &(key, value) in pairs.iter() {
                    values += &format!(", {} = {}", self.exact(key)?, self.exact(value)?);
                }
            }
            let cited = || line.premises.iter().map(|premise| premise + 1);
            let numbers: String = cited().map(|premise| format!(" {premise}")).collect();
            script
                .push(format!(":infer {number} {}{numbers}: {statement}{values}", rule_name(rule)));
            table.push([
                format!("{number}."),
                statement,
                citing(rule_name(rule), cited()) + &values.replacen(',', " with", 1),
            ]);
        }
        Ok((script, table))
    }
}

fn citing(reason: &str, premises: impl Iterator<Item = usize>) -> String {
    let premises: Vec<String> = premises.map(|number| number.to_string()).collect();
    if premises.is_empty() {
        format!("by {reason}")
    } else {
        format!("by {reason}, from {}", premises.join(", "))
    }
}

fn abridged(text: String) -> String {
    match text.char_indices().nth(WIDEST) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}

fn aligned(header: bool, table: &[[String; 3]]) -> Vec<String> {
    let mut page = Page::default();
    page.table(header, table);
    page.into_text().lines().map(String::from).collect()
}

fn unindented(table: &[[String; 3]]) -> Vec<String> {
    aligned(false, table).iter().map(|line| line.trim_start().into()).collect()
}
