//! The kernel's inferences as Coq definitions: one for each term, and one for each step.
//!
//! A step is a function of a model `m` and of a proof of each of its hypotheses. One that rests on Kozen's axioms
//! alone takes a model in any Kleene algebra, and any other a model in languages.

use std::fmt::Write;

use rustc_hash::FxHashMap;

use crate::budget::{Budget, Stop};
use crate::kernel::{Axiom, Equation, Rule, System, Theorem};
use crate::proof::Listed;
use crate::term::{Letter, Node, Side, Term, Terms};

/// The definitions written so far.
pub struct Replay<'a> {
    pub terms: &'a mut Terms,
    pub budget: &'a Budget,
    pub text: String,
    term_numbers: FxHashMap<Term, usize>,
    /// Each variable or automaton, in the order met.
    variables: FxHashMap<Term, usize>,
    hypothesis_numbers: FxHashMap<Equation, usize>,
    pub steps: Vec<Step>,
    step_numbers: FxHashMap<(Equation, Vec<Equation>), usize>,
}

/// What is needed to cite a step.
pub struct Step {
    /// Its hypotheses, in the order in which it takes them.
    pub hypotheses: Vec<Equation>,
    /// Whether it is proved for every Kleene algebra.
    is_general: bool,
}

/// A premise: its theorem, and the number of its step.
type Premise<'t> = (&'t Theorem, usize);

/// The number of each pair of unknowns in a system.
type Unknowns = FxHashMap<(Term, Term), usize>;

impl<'a> Replay<'a> {
    pub fn new(terms: &'a mut Terms, budget: &'a Budget) -> Replay<'a> {
        Replay {
            terms,
            budget,
            text: String::new(),
            term_numbers: FxHashMap::default(),
            variables: FxHashMap::default(),
            hypothesis_numbers: FxHashMap::default(),
            steps: Vec::new(),
            step_numbers: FxHashMap::default(),
        }
    }

    /// The number of a variable. An automaton is exported as a variable too, since no rule looks inside one.
    pub fn variable(&mut self, term: Term) -> usize {
        let next = self.variables.len();
        *self.variables.entry(term).or_insert(next)
    }

    /// The name of `term`, which is defined first if it is new.
    fn term(&mut self, term: Term) -> Result<String, Stop> {
        if let Some(number) = self.term_numbers.get(&term) {
            return Ok(format!("t{number}"));
        }
        let (node, budget) = (self.terms[term], self.budget);
        let mut body = match node {
            Node::Letter(letter) => format!("Letter {}", quoted(letter)),
            Node::Variable(_) | Node::Machine(_) => format!("Var {}", self.variable(term)),
            Node::Class(class) => {
                let letters = self.terms.class_letters(class).clone();
                budget.reserve(64 * letters.len())?;
                let sum = self.terms.sum_of_letters(&letters);
                return self.term(sum);
            }
            _ => constructor(node).into(),
        };
        for operand in node.operands() {
            _ = write!(body, " {}", budget.deep(|| self.term(operand))?);
        }
        if let Node::Power(_, exponent) = node {
            _ = write!(body, " {exponent}");
        }
        _ = writeln!(self.text, "Definition t{} := {body}.", self.term_numbers.len());
        self.term_numbers.insert(term, self.term_numbers.len());
        self.term(term)
    }

    /// The names of both sides.
    pub fn sides(&mut self, equation: Equation) -> Result<String, Stop> {
        Ok(format!("{} {}", self.term(equation.left)?, self.term(equation.right)?))
    }

    fn hypothesis(&mut self, equation: Equation) -> usize {
        let next = self.hypothesis_numbers.len();
        *self.hypothesis_numbers.entry(equation).or_insert(next)
    }

    /// The name under which a step takes the proof of a hypothesis.
    fn assumed(&mut self, hypothesis: Equation) -> String {
        format!("h{}", self.hypothesis(hypothesis))
    }

    /// Writes the steps of a proof that are new, and gives the number of the last.
    pub fn proof(&mut self, lines: &[Listed<'_>]) -> Result<usize, Stop> {
        let mut numbers = Vec::new();
        for line in lines {
            self.budget.spend(32 + line.theorem.hypotheses().len())?;
            let key = (line.theorem.equation(), line.theorem.hypotheses().to_vec());
            let premise = |&index: &usize| (lines[index].theorem, numbers[index]);
            let premises: Vec<Premise<'_>> = line.premises.iter().map(premise).collect();
            let is_general = line.theorem.rule().axiom().is_none_or(|own| System::Kozen.has(own))
                && premises.iter().all(|premise| self.steps[premise.1].is_general);
            // What an earlier theorem proved for languages only may now be needed for every algebra.
            let known = self.step_numbers.get(&key).copied();
            let number = match known.filter(|&step| self.steps[step].is_general || !is_general) {
                Some(number) => number,
                None => self.step(line.theorem, &premises, is_general)?,
            };
            self.step_numbers.insert(key, number);
            numbers.push(number);
        }
        Ok(numbers.last().copied().unwrap_or_default())
    }

    /// Writes one step, and gives its number.
    fn step(
        &mut self,
        theorem: &Theorem,
        premises: &[Premise<'_>],
        is_general: bool,
    ) -> Result<usize, Stop> {
        let model = if is_general { "{G} (m : model G)" } else { "{A} (m : model (languages A))" };
        let (mut hypotheses, mut binders) = (theorem.hypotheses().to_vec(), String::from(model));
        hypotheses.sort_by_cached_key(|&hypothesis| self.hypothesis(hypothesis));
        for &hypothesis in &hypotheses {
            let (name, sides) = (self.assumed(hypothesis), self.sides(hypothesis)?);
            _ = write!(binders, " ({name} : holds m {sides})");
        }
        let (sides, body) = (self.sides(theorem.equation())?, self.body(theorem, premises)?);
        let number = self.steps.len();
        _ = writeln!(self.text, "Definition s{number} {binders} : holds m {sides} := {body}.");
        self.steps.push(Step { hypotheses, is_general });
        Ok(number)
    }

    /// An earlier step applied to `model` and to a proof of each of its hypotheses, which `supply` writes.
    fn cite_with(
        &mut self,
        step: usize,
        model: &str,
        mut supply: impl FnMut(&mut Self, Equation) -> Result<String, Stop>,
    ) -> Result<String, Stop> {
        let mut text = format!("(s{step} {model}");
        for hypothesis in self.steps[step].hypotheses.clone() {
            _ = write!(text, " {}", supply(self, hypothesis)?);
        }
        Ok(text + ")")
    }

    fn cite(&mut self, (_, step): Premise<'_>) -> Result<String, Stop> {
        self.cite_with(step, "m", |replay, hypothesis| Ok(replay.assumed(hypothesis)))
    }

    fn body(&mut self, theorem: &Theorem, premises: &[Premise<'_>]) -> Result<String, Stop> {
        let (left, right) = (self.terms[theorem.left()], self.terms[theorem.right()]);
        Ok(match theorem.rule() {
            Rule::Reflexivity | Rule::Labelled(..) => "refl m _".into(),
            Rule::Axiom(axiom, values) => self.axiom(*axiom, values)?,
            Rule::Definition => match left {
                Node::Plus(x) => format!("def_plus m {}", self.term(x)?),
                Node::Optional(x) => format!("def_optional m {}", self.term(x)?),
                Node::Power(x, 0) => format!("def_power_0 m {}", self.term(x)?),
                Node::Power(x, n) => format!("def_power m {} {}", self.term(x)?, n - 1),
                Node::Difference(x, y) => {
                    format!("def_difference m {} {}", self.term(x)?, self.term(y)?)
                }
                _ => "refl m _".into(),
            },
            Rule::Hypothesis => self.assumed(theorem.equation()),
            Rule::Symmetry(_) => format!("sym {}", self.cite(premises[0])?),
            Rule::Transitivity(_) => {
                format!("trans {} {}", self.cite(premises[0])?, self.cite(premises[1])?)
            }
            Rule::Congruence(..) => {
                let (mut parts, mut next) = (vec![format!("in_{}", constructor(left))], 0);
                for (x, y) in left.operands().zip(right.operands()) {
                    parts.push(match x == y {
                        true => format!("(refl m {})", self.term(x)?),
                        false => self.cite(premises[next])?,
                    });
                    next += usize::from(x != y);
                }
                parts.join(" ")
            }
            Rule::Instantiation(_, values) => {
                let table = self.table(values)?;
                let supply = |replay: &mut Self, hypothesis: Equation| {
                    let instance = hypothesis.substitute(replay.terms, values);
                    let sides = replay.sides(hypothesis)?;
                    Ok(format!("(supplied f m {sides} {})", replay.assumed(instance)))
                };
                let premise = self.cite_with(premises[0].1, "(under f m)", supply)?;
                format!("let f := variables {table} in instance f m {premise}")
            }
            Rule::Generalisation(_, values) => {
                let (table, step) = (self.table(values)?, premises[0].1);
                match self.steps[step].is_general {
                    true => format!("reletter (symbols {table}) m (@s{step})"),
                    false => format!("generalise (symbols {table}) m (@s{step}) eq_refl"),
                }
            }
            Rule::Discharge(_) => self.cite_with(premises[0].1, "m", |replay, hypothesis| {
                let is_proved = hypothesis == premises[1].0.equation();
                if is_proved { replay.cite(premises[1]) } else { Ok(replay.assumed(hypothesis)) }
            })?,
            Rule::Arden(side, _) => {
                let star = self.terms.unscaled(*side, theorem.right());
                let coefficient = star.and_then(|(star, _)| self.terms[star].operands().next());
                let lacks = match premises.get(1) {
                    Some(&lacks) => self.cite(lacks)?,
                    None => self.plainly(coefficient.unwrap_or(Term::EMPTY))?,
                };
                format!("{} {} {lacks}", Axiom::arden(*side).name(), self.cite(premises[0])?)
            }
            Rule::Induction(side, _) => {
                format!("{} {}", Axiom::induction(*side).name(), self.cite(premises[0])?)
            }
            Rule::System(side, _) => self.system(*side, premises.as_chunks().0)?,
        })
    }

    fn axiom(&mut self, axiom: Axiom, values: &[Term]) -> Result<String, Stop> {
        let mut parts = vec![format!("{} m", axiom.name())];
        for (parameter, &value) in axiom.parameters().chars().zip(values) {
            match self.terms[value] {
                Node::Letter(letter) if parameter.is_lowercase() => parts.push(quoted(letter)),
                _ => parts.push(self.term(value)?),
            }
        }
        Ok(parts.join(" ") + if axiom.parameters().contains("ab") { " eq_refl" } else { "" })
    }

    /// A proof, by computation, that `coefficient` lacks ε.
    fn plainly(&mut self, coefficient: Term) -> Result<String, Stop> {
        Ok(format!("(plainly m {} eq_refl)", self.term(coefficient)?))
    }

    /// A substitution as a list. Coq takes the first entry for a key and the kernel the last, so it is reversed.
    fn table(&mut self, values: &[(Term, Term)]) -> Result<String, Stop> {
        let mut entries = Vec::new();
        for &(key, value) in values.iter().rev() {
            let key = match self.terms[key] {
                Node::Letter(letter) => quoted(letter),
                _ => self.variable(key).to_string(),
            };
            entries.push(format!("({key}, {})", self.term(value)?));
        }
        Ok(format!("[{}]", entries.join("; ")))
    }

    /// The rule for a linear system: its two solutions agree, by induction on the length of words.
    fn system(&mut self, side: Side, rows: &[[Premise<'_>; 2]]) -> Result<String, Stop> {
        let numbers = rows.iter().map(|[x, y]| (x.0.left(), y.0.left())).zip(0..).collect();
        let (mut pairs, mut proofs) = (Vec::new(), String::new());
        for &[x, y] in rows {
            pairs.push(format!("({}, {})", self.term(x.0.left())?, self.term(y.0.left())?));
            let alike = self.alike(side, x.0.right(), y.0.right(), &numbers)?;
            _ = write!(proofs, "\n  (conj (alike_row {} {} {alike})", self.cite(x)?, self.cite(y)?);
        }
        let (pairs, proofs) = (pairs.join("; "), proofs + " I" + &")".repeat(rows.len()));
        Ok(format!("\n  let pairs := [{pairs}] in system m pairs (fun n shorter =>{proofs})"))
    }

    /// The induction step for one row: its two right sides agree on words one letter longer than those on which all
    /// pairs of unknowns agree.
    fn alike(&mut self, side: Side, x: Term, y: Term, numbers: &Unknowns) -> Result<String, Stop> {
        if let Some((x, y)) = self.terms.as_sum(x).zip(self.terms.as_sum(y)).filter(|_| x != y) {
            let mut alike = |x, y| self.budget.deep(|| self.alike(side, x, y, numbers));
            return Ok(format!("(alike_sum {} {})", alike(x.0, y.0)?, alike(x.1, y.1)?));
        }
        let products = self.terms.unscaled(side, x).zip(self.terms.unscaled(side, y));
        let Some(((coefficient, x), (_, y))) = products.filter(|_| x != y) else {
            return Ok(format!("(alike_same m (S n) {})", self.term(x)?));
        };
        let (lacks, number) = (self.plainly(coefficient)?, numbers[&(x, y)]);
        Ok(format!("(alike_{} {lacks} (pair pairs {number} shorter))", side.name()))
    }
}

/// The prelude's constructor for a constant or an operator.
fn constructor(node: Node) -> &'static str {
    match node {
        Node::Epsilon => "Epsilon",
        Node::Any => "Any",
        Node::Sum(..) => "Sum",
        Node::Product(..) => "Product",
        Node::Meet(..) => "Meet",
        Node::Difference(..) => "Difference",
        Node::Complement(_) => "Complement",
        Node::Star(_) => "Star",
        Node::Plus(_) => "Plus",
        Node::Optional(_) => "Optional",
        Node::Power(..) => "Power",
        Node::Reverse(_) => "Reverse",
        _ => "Empty",
    }
}

/// A letter as a Coq string. What is not plain ASCII is spelled by its code point.
pub fn quoted(letter: Letter) -> String {
    match letter.as_char() {
        Some(c) if c == '"' || !c.is_ascii_graphic() => format!("\"U+{:04X}\"", u32::from(c)),
        _ => format!("\"{letter}\""),
    }
}
