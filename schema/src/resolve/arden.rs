//! Solves equations whose unknowns stand in tail position.
//!
//! By Arden's rule, the least solution of `X = A, X | B` is `A*, B`. A system is solved for one
//! unknown by applying the rule to each of the others and substituting it away. The equations stay
//! trees throughout: the textbook's sums of products would multiply out the author's choices, and
//! the Rust types follow those.

use proc_macro2::Span;
use xml_types_model::{DeclId, Kind, Type};
use xml_types_runtime::Bounds;

use super::budget::{Budget, Exhausted};

/// The meaning of the unknown at `wanted`, in which no unknown occurs outside an element. The
/// others are substituted away from the last to the first.
pub(super) fn solve(
    system: &[(DeclId, &Type)],
    wanted: usize,
    budget: &mut Budget,
) -> Result<Type, Exhausted> {
    let copy = |&(id, ty): &(DeclId, &Type)| Ok((id, budget.copy(ty, 0)?));
    let mut others = system.iter().map(copy).collect::<Result<Vec<_>, _>>()?;
    let (unknown, mut ty) = others.remove(wanted);
    while let Some((other, equation)) = others.pop() {
        let solution = close(equation, other, budget)?;
        for ty in others.iter_mut().map(|(_, ty)| ty).chain([&mut ty]) {
            substitute(ty, other, &solution, 0, budget)?;
        }
    }
    let solution = close(ty, unknown, budget)?;
    budget.admit(&solution, 0)?;
    Ok(solution)
}

/// Arden's rule.
fn close(ty: Type, unknown: DeclId, budget: &mut Budget) -> Result<Type, Exhausted> {
    let span = ty.span;
    let Split { step, exit } = split(ty, unknown, budget)?;
    let Some(exit) = exit else { return Ok(Type::new(Kind::Never, span)) };
    // A step that consumes nothing adds nothing.
    let mut steps = match step {
        Some(Type { kind: Kind::Choice(steps), .. }) => steps,
        step => step.into_iter().collect(),
    };
    steps.retain(|step| !is_empty(step));
    let Some(step) = choice(steps) else { return Ok(exit) };
    let step_span = step.span;
    Ok(append(vec![Type::new(Kind::Repeat(Box::new(step), Bounds::ANY), step_span)], exit, span))
}

/// A type as `step, X | exit`. A part that is absent takes no document.
struct Split {
    step: Option<Type>,
    exit: Option<Type>,
}

impl Split {
    fn map(self, wrap: &dyn Fn(Type) -> Type) -> Self {
        Self { step: self.step.map(wrap), exit: self.exit.map(wrap) }
    }
}

fn split(ty: Type, unknown: DeclId, budget: &mut Budget) -> Result<Split, Exhausted> {
    if !ends_in(&ty, unknown) {
        return Ok(Split { step: None, exit: Some(ty) });
    }
    let span = ty.span;
    let at = |kind| Type::new(kind, span);
    Ok(match ty.kind {
        Kind::Choice(alternatives) => {
            let (mut steps, mut exits) = (Vec::new(), Vec::new());
            for alternative in alternatives {
                let Split { step, exit } = split(alternative, unknown, budget)?;
                steps.extend(step);
                exits.extend(exit);
            }
            Split { step: choice(steps), exit: choice(exits) }
        }
        Kind::Sequence(mut items) => {
            let last = items.pop().unwrap_or(at(Kind::Empty));
            items.iter().try_for_each(|item| budget.admit(item, 0))?;
            split(last, unknown, budget)?.map(&|part| append(items.clone(), part, span))
        }
        Kind::Optional(inner) => {
            let Split { step, exit } = split(*inner, unknown, budget)?;
            let exit = exit.filter(|exit| !is_empty(exit));
            Split {
                step,
                exit: Some(at(exit.map_or(Kind::Empty, |exit| Kind::Optional(exit.into())))),
            }
        }
        Kind::Named(name, inner) => {
            split(*inner, unknown, budget)?.map(&|part| at(Kind::Named(name.clone(), part.into())))
        }
        Kind::Boxed(inner) => split(*inner, unknown, budget)?
            .map(&|part| if is_empty(&part) { part } else { at(Kind::Boxed(part.into())) }),
        _ => Split { step: Some(at(Kind::Empty)), exit: None },
    })
}

fn ends_in(ty: &Type, unknown: DeclId) -> bool {
    match ty.kind {
        Kind::Ref(id) => id == unknown,
        _ => ty.children()[first_tail(ty)..].iter().any(|tail| ends_in(tail, unknown)),
    }
}

/// From which index on the children of `ty` are in tail position.
pub(super) fn first_tail(ty: &Type) -> usize {
    match &ty.kind {
        Kind::Choice(_) | Kind::Optional(_) | Kind::Named(..) | Kind::Boxed(_) => 0,
        Kind::Sequence(items) => items.len().saturating_sub(1),
        _ => ty.children().len(),
    }
}

/// Puts `solution` for `unknown` in the tails of `ty`, which is below `depth` constructors.
fn substitute(
    ty: &mut Type,
    unknown: DeclId,
    solution: &Type,
    depth: usize,
    budget: &mut Budget,
) -> Result<(), Exhausted> {
    budget.spend(1)?;
    let is_unknown = |ty: &Type| matches!(ty.kind, Kind::Ref(id) if id == unknown);
    if is_unknown(ty) {
        *ty = budget.copy(solution, depth)?;
        return Ok(());
    }
    // The author wrote no parentheses around the solution, so it joins its like.
    match &mut ty.kind {
        Kind::Sequence(items) if items.last().is_some_and(is_unknown) => {
            items.pop();
            *ty = append(std::mem::take(items), budget.copy(solution, depth + 1)?, ty.span);
        }
        Kind::Choice(alternatives) => {
            for mut alternative in std::mem::take(alternatives) {
                let joins = is_unknown(&alternative);
                substitute(&mut alternative, unknown, solution, depth + 1, budget)?;
                match alternative.kind {
                    Kind::Choice(inner) if joins => alternatives.extend(inner),
                    _ => alternatives.push(alternative),
                }
            }
        }
        _ => {
            let first = first_tail(ty);
            for tail in &mut ty.children_mut()[first..] {
                substitute(tail, unknown, solution, depth + 1, budget)?;
            }
        }
    }
    Ok(())
}

/// `items, last` as one sequence, with no `()` in it.
fn append(mut items: Vec<Type>, last: Type, span: Span) -> Type {
    match last.kind {
        Kind::Sequence(rest) => items.extend(rest),
        _ => items.push(last),
    }
    items.retain(|item| !is_empty(item));
    Type::sequence(items, span)
}

fn choice(mut alternatives: Vec<Type>) -> Option<Type> {
    let span = alternatives.first()?.span;
    if alternatives.len() == 1 {
        alternatives.pop()
    } else {
        Some(Type::new(Kind::Choice(alternatives), span))
    }
}

fn is_empty(ty: &Type) -> bool {
    matches!(ty.bare().kind, Kind::Empty)
}
