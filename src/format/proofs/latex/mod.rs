//! Theorems and their proofs as a LaTeX document, to be handed in. It needs only the AMS packages.

mod laws;
mod math;

use std::fmt::Write;
use std::rc::Rc;

use math::{Math, text};

use crate::budget::{Budget, Stop};
use crate::decide::HoldsIn;
use crate::kernel::{Equation, Rule, Theorem};
use crate::proof::assistant::{Line, Record};
use crate::proof::sketch::{Member, Pair, Sketch};
use crate::proof::{axioms_used, holds_in, rule_name};
use crate::term::{Claim, Features, Relation, Side, Term, Terms};

/// A step is a paragraph and not a row of `align`, so that a long expression is broken across lines.
const PREAMBLE: &str = r"% Written by kleenean.
\documentclass[11pt]{article}
\usepackage{amsmath,amssymb,amsthm}
\setlength{\textwidth}{16cm}\setlength{\oddsidemargin}{0cm}
\setlength{\textheight}{22.5cm}\setlength{\topmargin}{-1cm}
\setlength{\parindent}{0pt}\setlength{\parskip}{3pt}
\theoremstyle{definition}
\newtheorem{theorem}{Theorem}
% \step{sign}{formula}{reason}
\newcommand{\step}[3]{\par{\advance\leftskip by 3.5em\rightskip=0pt plus 1fil\parfillskip=0pt\relax
  \noindent\llap{#1\hspace{0.5em}}$#2$\nobreak\hfill\penalty50\hskip1.5em\null\nobreak\hfill{\small #3}\par}}
% The proof of a result on the way. It is indented, up to a point.
\newenvironment{subproof}{\par\nopagebreak\ifdim\leftskip<9em\advance\leftskip by 1.5em\fi}{\par\smallskip}
\newcommand{\law}[2]{\par\hangindent=13em\makebox[13em][l]{\small #1}#2\par}
\begin{document}
\raggedright
";

/// The most `:infer` lines that are listed for one goal: about a page.
const LISTED: usize = 40;

/// The document for `records`.
pub fn latex(terms: &mut Terms, budget: &Budget, records: &[Rc<Record>]) -> Result<String, Stop> {
    let laws = laws::laws(terms, budget, records)?;
    let math = Math { flat: false, terms, budget };
    let mut document = Document { math, text: PREAMBLE.into() };
    for record in records {
        document.theorem(record)?;
    }
    Ok(document.text + &laws + "\n\\end{document}\n")
}

struct Document<'a> {
    math: Math<'a>,
    text: String,
}

/// A theorem or a result on the way, while its proof is written.
struct Goal<'r> {
    name: &'r str,
    hypotheses: &'r [(Rc<str>, Claim)],
    claim: Claim,
    /// Whether a line has been written towards it.
    has_argument: bool,
    /// The last term of its chain, if one is begun.
    chain_end: Option<Term>,
    /// Whether a result on the way has been written since then.
    is_interrupted: bool,
}

impl<'r> Goal<'r> {
    fn new(name: &'r str, hypotheses: &'r [(Rc<str>, Claim)], claim: Claim) -> Goal<'r> {
        Goal {
            name,
            hypotheses,
            claim,
            has_argument: false,
            chain_end: None,
            is_interrupted: false,
        }
    }
}

impl Document<'_> {
    fn paragraph(&mut self, paragraph: &str) {
        _ = writeln!(self.text, "\\par {paragraph}");
    }

    fn step(&mut self, sign: &str, formula: &str, reason: &str) {
        _ = writeln!(self.text, "\\step{{{sign}}}{{{formula}}}{{{reason}}}");
    }

    /// `If H1 (h1) and H2 (h2), then `, or nothing if there are no hypotheses.
    fn condition(&mut self, word: &str, named: &[(Rc<str>, Claim)]) -> Result<String, Stop> {
        let mut hypotheses = Vec::new();
        for (name, claim) in named {
            hypotheses.push(format!("${}$~({})", self.math.claim(*claim)?, text(name)));
        }
        let condition = format!("{word} {}, then ", hypotheses.join(" and "));
        Ok(if named.is_empty() { String::new() } else { condition })
    }

    fn theorem(&mut self, record: &Record) -> Result<(), Stop> {
        _ = writeln!(self.text, "\n\\begin{{theorem}}[{{{}}}]", text(&record.name));
        if let Some(letters) = &record.alphabet {
            _ = writeln!(self.text, "Over the alphabet $\\Sigma = {}$:", math::letters(letters));
        }
        let word = if record.alphabet.is_some() { "if" } else { "If" };
        let condition = self.condition(word, &record.hypotheses)?;
        self.text.push_str(&condition);
        let holds = match holds_in(self.math.terms, &record.theorem) {
            HoldsIn::KleeneAlgebras => "This holds in every Kleene algebra.",
            HoldsIn::Languages => "This is proved for languages.",
        };
        let claim = self.math.claim(record.claim)?;
        _ = writeln!(
            self.text,
            "${claim}$.\n\\par\\nopagebreak{{\\small {holds}}}\n\\end{{theorem}}"
        );
        self.text.push_str("\\begin{proof}\\leavevmode\\nopagebreak\n");
        let mut goals = vec![Goal::new(&record.name, &record.hypotheses, record.claim)];
        for line in &record.working {
            self.math.budget.tick()?;
            self.line(line, &mut goals)?;
        }
        goals.iter().for_each(|goal| self.conclude(goal));
        let axioms = axioms_used(&record.theorem);
        let used = if axioms.is_empty() { "none".into() } else { text(&axioms.join(", ")) };
        _ = writeln!(self.text, "\\par{{\\small Axioms and rules used: {used}.}}\n\\end{{proof}}");
        Ok(())
    }

    /// One line of a proof. `goals` are those that are open, the innermost last.
    fn line<'r>(&mut self, line: &'r Line, goals: &mut Vec<Goal<'r>>) -> Result<(), Stop> {
        let Some(goal) = goals.last_mut() else { return Ok(()) };
        let claim = goal.claim;
        goal.has_argument |= !matches!(line, Line::Have(..) | Line::Qed);
        match line {
            Line::Have(name, hypotheses, claim) => {
                goal.is_interrupted = true;
                let (condition, stated) =
                    (self.condition("If", hypotheses)?, self.math.claim(*claim)?);
                self.paragraph(&format!(
                    r"\textbf{{Claim}} ({}). {condition}${stated}$.",
                    text(name)
                ));
                self.text.push_str("\\begin{subproof}\n");
                goals.push(Goal::new(name, hypotheses, *claim));
            }
            Line::Start(term) => {
                (goal.chain_end, goal.is_interrupted) = (Some(*term), false);
                self.step("", &self.math.term(*term)?, "");
            }
            Line::Step(relation, term, why) => {
                // A chain that was not begun starts at the left side of the goal. One that a result interrupted goes on.
                let start = goal.chain_end.replace(*term);
                if std::mem::take(&mut goal.is_interrupted) || start.is_none() {
                    self.step("", &self.math.term(start.unwrap_or(claim.left))?, "");
                }
                let sign = format!("${}$", math::relation(*relation));
                self.step(&sign, &self.math.term(*term)?, &format!("by {}", text(&spoken(why))));
            }
            Line::Remark(remark) => self.paragraph(&sentence(remark)),
            Line::Derived(sketch) => self.sketch(sketch, claim)?,
            Line::Inferred(theorem) => self.inferred(theorem, goals)?,
            Line::Qed => {
                self.conclude(goal);
                let name = text(goal.name);
                _ = writeln!(
                    self.text,
                    "\\par{{\\small This proves ({name}).}}\n\\end{{subproof}}"
                );
                goals.pop();
            }
        }
        Ok(())
    }

    /// Says how a goal is reached that no line was written for.
    fn conclude(&mut self, goal: &Goal<'_>) {
        if !goal.has_argument {
            self.paragraph("This follows at once from what is assumed and shown above.");
        }
    }

    fn sketch(&mut self, sketch: &Sketch, goal: Claim) -> Result<(), Stop> {
        match sketch {
            Sketch::System(pairs) => self.system(pairs, goal),
            Sketch::Steps(steps) => steps.iter().zip(1..).try_for_each(|(step, number)| {
                let equation = self.math.equation(step.equation)?;
                self.step(&format!("{number}."), &equation, &text(&step.justification()));
                Ok(())
            }),
        }
    }

    /// The inferences behind `theorem`, with the hypotheses of `goals` by name; or what they rest on, if they are many.
    fn inferred(&mut self, theorem: &Theorem, goals: &[Goal<'_>]) -> Result<(), Stop> {
        let Sketch::Steps(mut steps) = Sketch::of_inferences(theorem) else { return Ok(()) };
        self.math.budget.spend(steps.len())?;
        let terms = self.math.terms;
        let says = |claim: Claim, equation: Equation| match claim.ascending() {
            Claim { left, relation: Relation::Equal, right } => {
                equation == Equation { left, right }
            }
            Claim { left, right, .. } => equation.as_inclusion(terms) == Some((left, right)),
        };
        let named = goals.iter().flat_map(|goal| goal.hypotheses);
        if steps.len() > LISTED {
            let used = named.filter(|x| theorem.hypotheses().iter().any(|&own| says(x.1, own)));
            let used: String = used.map(|x| format!(" ({}) and", text(&x.0))).collect();
            let count = steps.len();
            self.paragraph(&format!(
                "This follows from{used} the axioms by {count} inferences, which are not listed."
            ));
            return Ok(());
        }
        for step in steps.iter_mut().filter(|step| &*step.reason == rule_name(&Rule::Hypothesis)) {
            if let Some((name, _)) = named.clone().find(|x| says(x.1, step.equation)) {
                step.reason = name.clone();
            }
        }
        self.sketch(&Sketch::Steps(steps), Claim::equal(theorem.left(), theorem.right()))
    }

    fn system(&mut self, pairs: &[Pair], goal: Claim) -> Result<(), Stop> {
        if goal.relation != Relation::Equal {
            self.paragraph(r"An inclusion $X \subseteq Y$ is the equation $X + Y = Y$.");
        }
        if pairs.is_empty() {
            self.paragraph(r"The sides differ only in order, brackets, repeats, $\varepsilon$ and $\emptyset$.");
            return Ok(());
        }
        if goal.has(self.math.terms, Features::VARIABLE) {
            self.paragraph("It is enough to prove this with the variables read as letters.");
        }
        self.paragraph("Take the two sides and their derivatives, in pairs:");
        let flat = Math { flat: true, ..self.math };
        for (pair, number) in pairs.iter().zip(1..) {
            let [left, right] = pair.derivatives.map(|derivative| flat.term(derivative));
            let left = format!(r"\mathcal{{L}}_{{{number}}} = {}", left?);
            let right = format!(r"\mathcal{{R}}_{{{number}}} = {}", right?);
            self.step("", &format!(r"{left},\allowbreak\qquad {right}"), "");
        }
        self.paragraph(r"Expanding each by its derivatives shows that both $\mathcal{X} = \mathcal{L}$ and $\mathcal{X} = \mathcal{R}$ solve");
        for (pair, number) in pairs.iter().zip(1..) {
            let members = pair.members.iter().map(|own| member(self.math, own));
            let sum = members.collect::<Result<Vec<_>, _>>()?.join(" + ");
            self.step("", &format!("{} = {sum}", unknown(number)), "");
        }
        self.paragraph(r"No coefficient holds $\varepsilon$, so the system has only one solution, and $\mathcal{L}_1 = \mathcal{R}_1$.");
        Ok(())
    }
}

fn unknown(number: usize) -> String {
    format!(r"\mathcal{{X}}_{{{number}}}")
}

fn member(math: Math<'_>, member: &Member) -> Result<String, Stop> {
    Ok(match *member {
        Member::Unknown(Side::Left, letter, n) => math.term(letter)? + &unknown(n),
        Member::Unknown(Side::Right, letter, n) => unknown(n) + r"\," + &math.term(letter)?,
        Member::Constant(term) => Math { flat: true, ..math }.term(term)?,
    })
}

/// The reason for a step, with kleenean's own names for tactics replaced by plain words.
fn spoken(why: &str) -> String {
    let one = |reason| match reason {
        "semiring" => "the laws of sum and product",
        "reparse" => "reparsing",
        "auto" => "a derivation from the axioms",
        other => other,
    };
    why.split(", ").map(one).collect::<Vec<_>>().join(", ")
}

fn sentence(remark: &str) -> String {
    let mut sentence = text(remark.trim_end_matches('.')) + ".";
    sentence[..1].make_ascii_uppercase();
    sentence
}
