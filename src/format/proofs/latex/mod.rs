//! Theorems and their proofs as a LaTeX document, to be handed in. It needs only the AMS packages.

mod math;

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::rc::Rc;

use math::{Math, text};

use crate::budget::{Budget, Stop};
use crate::kernel::{Axiom, Label, Rule, System, Theorem, steps};
use crate::proof::assistant::{Line, Record};
use crate::proof::sketch::{Member, Pair, Sketch};
use crate::proof::{Prover, axioms_used};
use crate::term::{Claim, Features, Relation, Side, Terms};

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
\newcommand{\step}[3]{\par{\leftskip=3.5em\rightskip=0pt plus 1fil\parfillskip=0pt\relax
  \noindent\llap{#1\hspace{0.5em}}$#2$\nobreak\hfill\penalty50\hskip1.5em\null\nobreak\hfill{\small #3}\par}}
\newcommand{\law}[2]{\par\hangindent=13em\makebox[13em][l]{\small #1}#2\par}
\begin{document}
\raggedright
";

/// The document for `records`.
pub fn latex(terms: &mut Terms, budget: &Budget, records: &[Rc<Record>]) -> Result<String, Stop> {
    let laws = laws(terms, budget, records)?;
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

impl Document<'_> {
    fn paragraph(&mut self, paragraph: &str) {
        _ = writeln!(self.text, "\\par {paragraph}");
    }

    fn step(&mut self, sign: &str, formula: &str, reason: &str) {
        _ = writeln!(self.text, "\\step{{{sign}}}{{{formula}}}{{{reason}}}");
    }

    fn theorem(&mut self, record: &Record) -> Result<(), Stop> {
        _ = writeln!(self.text, "\n\\begin{{theorem}}[{{{}}}]", text(&record.name));
        if let Some(letters) = &record.alphabet {
            _ = writeln!(self.text, "Over the alphabet $\\Sigma = {}$:", math::letters(letters));
        }
        let mut hypotheses = Vec::new();
        for (name, claim) in &record.hypotheses {
            hypotheses.push(format!("${}$~({})", self.math.claim(*claim)?, text(name)));
        }
        if !hypotheses.is_empty() {
            let word = if record.alphabet.is_some() { "if" } else { "If" };
            _ = write!(self.text, "{word} {}, then ", hypotheses.join(" and "));
        }
        _ = writeln!(self.text, "${}$.\n\\end{{theorem}}", self.math.claim(record.claim)?);
        self.text.push_str("\\begin{proof}\\leavevmode\\nopagebreak\n");
        let mut goals = Vec::new();
        for line in &record.working {
            let goal = goals.last().copied().unwrap_or(record.claim);
            match line {
                Line::Have(name, claim) => {
                    goals.push(*claim);
                    let (claim, name) = (self.math.claim(*claim)?, text(name));
                    self.paragraph(&format!("We show that ${claim}$, and call it ({name})."));
                }
                Line::Start(term) => self.step("", &self.math.term(*term)?, ""),
                Line::Step(relation, term, why) => {
                    let sign = format!("${}$", math::relation(*relation));
                    let reason = format!("by {}", text(&spoken(why)));
                    self.step(&sign, &self.math.term(*term)?, &reason);
                }
                Line::Remark(remark) => self.paragraph(&sentence(remark)),
                Line::Derived(sketch) => match &**sketch {
                    Sketch::System(pairs) => self.system(pairs, goal)?,
                    Sketch::Steps(steps) => {
                        for (step, number) in steps.iter().zip(1..) {
                            let equation = self.math.equation(step.equation)?;
                            let reason = text(&step.justification());
                            self.step(&format!("{number}."), &equation, &reason);
                        }
                    }
                },
                Line::Qed => {
                    goals.pop();
                    self.text.push_str("\\par\\smallskip\n");
                }
            }
        }
        let axioms = axioms_used(&record.theorem);
        let used = if axioms.is_empty() { "none".into() } else { text(&axioms.join(", ")) };
        _ = writeln!(self.text, "\\par{{\\small Axioms and rules used: {used}.}}\n\\end{{proof}}");
        Ok(())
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

/// The lemmas that `records` cite and the axioms that they rest on, each with its statement, so that the document can
/// be read without kleenean at hand.
pub fn laws(terms: &mut Terms, budget: &Budget, records: &[Rc<Record>]) -> Result<String, Stop> {
    let (mut lemmas, mut used) = (BTreeMap::new(), BTreeSet::new());
    for record in records {
        let is_own = |step: &Theorem| step.identity() == record.theorem.identity();
        for step in steps(&record.theorem, |step| is_own(step) || name(step).is_none()) {
            budget.tick()?;
            lemmas.extend(name(step).map(|name| (name, step)));
        }
        used.extend(axioms_used(&record.theorem));
    }
    records.iter().for_each(|record| _ = lemmas.remove(&*record.name));
    let p = &mut Prover::new(terms, budget, System::Kleenean);
    let axioms = Axiom::ALL.into_iter().filter(|axiom| used.contains(axiom.name()));
    let axioms: Vec<_> = axioms.map(|axiom| (axiom, p.axiom_law(axiom).ok())).collect();
    let (math, mut list) = (Math { flat: false, terms, budget }, String::new());
    for (name, lemma) in lemmas {
        _ = writeln!(list, "\\law{{{}}}{{{}}}", text(name), statement(&math, lemma)?);
    }
    for (axiom, law) in axioms {
        let stated = law.map_or_else(|| Ok(rule(axiom).into()), |law| statement(&math, &law))?;
        let proviso = if axiom == Axiom::OtherLetter { ", for distinct letters" } else { "" };
        _ = writeln!(list, "\\law{{{}}}{{{stated}{proviso}}}", text(axiom.name()));
    }
    let heading = if list.is_empty() { "" } else { "\n\\subsection*{Laws and rules used}\n" };
    Ok(format!("{heading}{list}"))
}

fn name(theorem: &Theorem) -> Option<&str> {
    let Rule::Labelled(_, label) = theorem.rule() else { return None };
    let (Label::Theorem(name) | Label::Postulate(name)) = &**label;
    Some(name)
}

fn statement(math: &Math<'_>, law: &Theorem) -> Result<String, Stop> {
    let hypotheses = law.hypotheses().iter().map(|&hypothesis| math.equation(hypothesis));
    let mut hypotheses: Vec<String> = hypotheses.collect::<Result<_, _>>()?;
    hypotheses.sort();
    let (hypotheses, equation) = (hypotheses.join("$ and $"), math.equation(law.equation())?);
    Ok(match hypotheses.is_empty() {
        true => format!("${equation}$"),
        false => format!("if ${hypotheses}$, then ${equation}$"),
    })
}

fn rule(axiom: Axiom) -> &'static str {
    match axiom {
        Axiom::ArdenRight => r"if $X = XA + B$ and $\varepsilon \notin A$, then $X = BA^*$",
        Axiom::ArdenLeft => r"if $X = AX + B$ and $\varepsilon \notin A$, then $X = A^*B$",
        Axiom::InductionLeft => r"if $B + AX \subseteq X$, then $A^*B \subseteq X$",
        _ => r"if $B + XA \subseteq X$, then $BA^* \subseteq X$",
    }
}
