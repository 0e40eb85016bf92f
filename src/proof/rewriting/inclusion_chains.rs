//! Chains of inclusions from one form to a larger one, by monotonicity and four laws of star.
//!
//! First a plan, a tree of steps, is found from the shapes of the two forms. It is then laid out as a chain in which
//! each link uses one law, at all the places whose earlier steps are done.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::form::{Form, Forms, Maybe, Shape};
use super::law::Law;
use super::syntactic_order::SyntacticOrder;
use crate::budget::Stop;
use crate::term::Relation;

/// The largest form for which a plan is sought. It bounds the depth of a plan too.
const LARGEST: u32 = 400;

/// Why a step of a calculation holds. When several steps could come next, the least reason in this order goes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum LinkReason {
    /// The star-free laws.
    Semiring,
    /// [`SyntacticOrder`] relates the two sides.
    Monotonicity,
    /// The law at this index.
    Law(usize),
}

/// A step of a calculation.
#[derive(Clone)]
pub struct FormLink {
    /// How the form before stands to `to`.
    pub relation: Relation,
    /// What is reached.
    pub to: Form,
    /// Why.
    pub reason: LinkReason,
    /// The inclusions that the reason needs, each with its own chain.
    pub needs: Vec<(Form, FormChain)>,
    /// Whether a variable of the law is `ε` or `∅`, so that the law is hard to recognise.
    pub is_degenerate: bool,
}

impl FormLink {
    /// A step that needs nothing else.
    pub fn plain(relation: Relation, reason: LinkReason, to: Form) -> FormLink {
        FormLink { relation, to, reason, needs: Vec::new(), is_degenerate: false }
    }

    /// An equation by the star-free laws.
    pub fn semiring(to: Form) -> FormLink {
        FormLink::plain(Relation::Equal, LinkReason::Semiring, to)
    }
}

/// Steps, end to end.
pub type FormChain = Rc<[FormLink]>;

/// The steps that lead from a form to a larger one, before they are put in order.
#[derive(Clone)]
enum Plan {
    /// None: the form stays.
    Same(Form),
    /// One step, from the first form to the second.
    Single(Form, Relation, LinkReason, Form),
    /// One plan after another.
    Then(Rc<[Plan; 2]>),
    /// A plan for each operand.
    Parts(Shape, Rc<[Plan]>),
}

/// A plan, if one was found, and the form that it ends at.
type Planned = Maybe<(Plan, Form)>;

/// The indices of the lemmas `ε <= R*`, `R <= R*`, `R*R* = R*` and `R** = R*`.
type StarLaws = [usize; 4];

/// Finds and remembers chains of inclusions.
#[derive(Default)]
pub struct InclusionChains {
    /// The inclusions that need no lemma.
    pub order: SyntacticOrder,
    laws: Option<StarLaws>,
    plans: FxHashMap<(Form, Form), Option<(Plan, Form)>>,
    chains: FxHashMap<(Form, Form), FormChain>,
}

fn then(first: Plan, second: Plan) -> Plan {
    Plan::Then(Rc::new([first, second]))
}

/// `plan`, followed by the step of monotonicity from its `end` to `y`.
fn up_to((plan, end): (Plan, Form), y: Form) -> Plan {
    let last = || Plan::Single(end, Relation::Subset, LinkReason::Monotonicity, y);
    if end == y { plan } else { then(plan, last()) }
}

impl InclusionChains {
    /// Uses the four lemmas on star if `laws` has them all, and otherwise only monotonicity.
    pub fn new(laws: &[Law]) -> InclusionChains {
        let named = |name| laws.iter().position(|law| &*law.name == name && law.theorem.is_none());
        let found = ["epsilon_le_star", "le_star", "star_square", "star_star"].map(named);
        let laws = found.into_iter().flatten().collect::<Vec<_>>().try_into().ok();
        InclusionChains { laws, ..InclusionChains::default() }
    }

    /// A chain from `x` up to `y`.
    pub fn chain(&mut self, forms: &mut Forms<'_>, x: Form, y: Form) -> Maybe<FormChain> {
        let Some(plan) = self.plan_for(forms, x, y)? else { return Ok(None) };
        if let Some(known) = self.chains.get(&(x, y)) {
            return Ok(Some(known.clone()));
        }
        let (mut at, mut links, mut ready) = (x, Vec::<FormLink>::new(), None);
        let (mut plan, _) = advance(forms, &up_to(plan, y), None, &mut ready)?;
        while let Some((reason, relation)) = ready.take() {
            let (rest, to) = advance(forms, &plan, Some(reason), &mut ready)?;
            if at != to {
                links.pop_if(|last| last.reason == reason);
                links.push(FormLink::plain(relation, reason, to));
            }
            (plan, at) = (rest, to);
        }
        Ok(Some(self.chains.entry((x, y)).or_insert(links.into()).clone()))
    }

    /// A plan from `x` to a form that is part of `y` by [`SyntacticOrder`].
    fn plan_for(&mut self, forms: &mut Forms<'_>, x: Form, y: Form) -> Planned {
        if let Some(known) = self.plans.get(&(x, y)) {
            return Ok(known.clone());
        }
        let plan = forms.budget.deep(|| self.find_plan(forms, x, y))?;
        self.plans.insert((x, y), plan.clone());
        Ok(plan)
    }

    fn find_plan(&mut self, forms: &mut Forms<'_>, x: Form, y: Form) -> Planned {
        forms.budget.spend(8)?;
        if self.order.holds(forms, x, y)? {
            return Ok(Some((Plan::Same(x), x)));
        }
        let ys = forms.parts(y);
        let Some(laws) = self.laws.filter(|_| forms.size(x).max(forms.size(y)) <= LARGEST) else {
            return Ok(None);
        };
        let direct = match (forms.shape(x), forms.shape(y)) {
            (Shape::Sum, _) => {
                let pairs: Vec<_> = forms.parts(x).iter().map(|&part| (part, y)).collect();
                return self.parts(forms, Shape::Sum, &pairs);
            }
            (_, Shape::Sum) => {
                ys.iter().find_map(|&part| self.plan_for(forms, x, part).transpose()).transpose()?
            }
            (_, Shape::Product) => {
                let tail = forms.make(Shape::Product, &ys[1..])?;
                let pairs = self.split(forms, x, 0, [ys[0], tail])?;
                pairs.map_or(Ok(None), |pairs| self.parts(forms, Shape::Product, &pairs))?
            }
            (_, Shape::Star) => self.under_star(forms, laws, x, y)?,
            _ => None,
        };
        if direct.is_some() || forms.shape(x) != Shape::Product {
            return Ok(direct);
        }
        let spread = forms.multiply_out(x)?;
        let rest = if spread == x { None } else { self.plan_for(forms, spread, y)? };
        let first = || Plan::Single(x, Relation::Equal, LinkReason::Semiring, spread);
        Ok(rest.map(|(plan, end)| (then(first(), plan), end)))
    }

    /// A plan for a compound, from one for each pair of an operand and its bound.
    fn parts(&mut self, forms: &mut Forms<'_>, shape: Shape, pairs: &[(Form, Form)]) -> Planned {
        let (mut plans, mut ends) = (Vec::new(), Vec::new());
        for &(x, y) in pairs {
            let Some((plan, end)) = self.plan_for(forms, x, y)? else { return Ok(None) };
            plans.push(plan);
            ends.push(end);
        }
        Ok(Some((Plan::Parts(shape, plans.into()), forms.make(shape, &ends)?)))
    }

    /// Cuts the product `x` into a front and a back of at least `least` factors each, such that there is a plan from
    /// the front up to `bounds[0]` and one from the back up to `bounds[1]`.
    fn split(
        &mut self,
        forms: &mut Forms<'_>,
        x: Form,
        least: usize,
        bounds: [Form; 2],
    ) -> Maybe<[(Form, Form); 2]> {
        let factors = forms.members(Shape::Product, x);
        for cut in (least..=factors.len() - least).rev() {
            let back = forms.make(Shape::Product, &factors[cut..])?;
            if self.plan_for(forms, back, bounds[1])?.is_some() {
                let front = forms.make(Shape::Product, &factors[..cut])?;
                if self.plan_for(forms, front, bounds[0])?.is_some() {
                    return Ok(Some([(front, bounds[0]), (back, bounds[1])]));
                }
            }
        }
        Ok(None)
    }

    fn under_star(&mut self, forms: &mut Forms<'_>, laws: StarLaws, x: Form, y: Form) -> Planned {
        let (body, [epsilon, inside, square, twice]) = (forms.parts(y)[0], laws);
        let by = |from, relation, law| Plan::Single(from, relation, LinkReason::Law(law), y);
        if x == Form::EPSILON {
            return Ok(Some((by(x, Relation::Subset, epsilon), y)));
        }
        if let Some(plan) = self.plan_for(forms, x, body)? {
            return Ok(Some((then(up_to(plan, body), by(body, Relation::Subset, inside)), y)));
        }
        let (shape, pairs, law) = match forms.shape(x) {
            Shape::Star => {
                let inner = forms.parts(x)[0];
                if let Some(plan) = self.parts(forms, Shape::Star, &[(inner, body)])? {
                    return Ok(Some(plan));
                }
                (Shape::Star, vec![(inner, y)], twice)
            }
            Shape::Product => match self.split(forms, x, 1, [y, y])? {
                Some(pairs) => (Shape::Product, pairs.into(), square),
                None => return Ok(None),
            },
            _ => return Ok(None),
        };
        let mut plans = Vec::new();
        for &(part, _) in &pairs {
            let Some(plan) = self.plan_for(forms, part, y)? else { return Ok(None) };
            plans.push(up_to(plan, y));
        }
        let whole = forms.make(shape, &vec![y; pairs.len()])?;
        Ok(Some((then(Plan::Parts(shape, plans.into()), by(whole, Relation::Equal, law)), y)))
    }
}

/// Takes each step by `reason` that waits for no other. Gives the rest of the plan and the form reached, and sets
/// `ready` to the least reason among the steps that can come next.
fn advance(
    forms: &mut Forms<'_>,
    plan: &Plan,
    reason: Option<LinkReason>,
    ready: &mut Option<(LinkReason, Relation)>,
) -> Result<(Plan, Form), Stop> {
    forms.budget.deep(|| match plan {
        Plan::Same(form) => Ok((plan.clone(), *form)),
        &Plan::Single(.., own, to) if Some(own) == reason => Ok((Plan::Same(to), to)),
        &Plan::Single(from, relation, own, _) => {
            if ready.is_none_or(|(first, _)| own < first) {
                *ready = Some((own, relation));
            }
            Ok((plan.clone(), from))
        }
        Plan::Then(both) => match advance(forms, &both[0], reason, ready)? {
            (Plan::Same(_), _) => advance(forms, &both[1], reason, ready),
            (first, at) => Ok((then(first, both[1].clone()), at)),
        },
        Plan::Parts(shape, parts) => {
            let advanced = parts.iter().map(|part| advance(forms, part, reason, ready));
            let (parts, reached): (Vec<_>, Vec<_>) = advanced.collect::<Result<_, _>>()?;
            let at = forms.make(*shape, &reached)?;
            let is_done = parts.iter().all(|part| matches!(part, Plan::Same(_)));
            Ok((if is_done { Plan::Same(at) } else { Plan::Parts(*shape, parts.into()) }, at))
        }
    })
}
