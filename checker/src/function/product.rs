//! Runs an automaton on a type: for each state, the sequences of the type that end there.
//!
//! It follows the structure of the type, and builds no automaton for it, so that what comes out
//! still has the names and the shape of what went in.

use std::collections::BTreeMap;

use xml_types_runtime::Bounds;

use super::ty::Ty;
use super::types::Types;

/// A least count above this is taken as this, which only widens the result.
const UNROLLED: u32 = 3;

/// An automaton whose moves give a type for each item that they take.
pub(super) trait Transducer<'s> {
    type State: Clone + Ord;

    fn types(&self) -> &Types<'s>;

    /// Where `item`, which is not empty, can lead.
    fn step(&mut self, item: &Ty, from: &Self::State) -> Vec<(Self::State, Ty)>;

    /// What all of `ty` gives, if nothing leads out of `state`.
    fn absorb(&mut self, ty: &Ty, state: &Self::State) -> Option<Ty>;
}

pub(super) type Ends<S> = BTreeMap<S, Ty>;

pub(super) fn run<'s, T: Transducer<'s>>(
    machine: &mut T,
    ty: &Ty,
    from: &T::State,
) -> Ends<T::State> {
    if let Some(output) = machine.absorb(ty, from) {
        return [(from.clone(), output)].into();
    }
    let stay = || Ends::from([(from.clone(), Ty::empty())]);
    if machine.types().is_item(ty) {
        let moves = machine.step(ty, from);
        return match &moves[..] {
            [(state, output)] if state == from && (output == ty || output.is_empty()) => {
                moves.into_iter().collect()
            }
            _ if machine.types().facts(ty).nullable => union(moves.into_iter().chain(stay())),
            _ => union(moves),
        };
    }
    let unfolded = machine.types().unfold(ty);
    let mut ends = match &unfolded {
        Ty::Choice(alternatives) => union(
            alternatives
                .iter()
                .flat_map(|alternative| run(machine, alternative, from))
                .collect::<Vec<_>>(),
        ),
        Ty::Repeat(item, bounds) => repeat(machine, item, *bounds, from),
        _ => unfolded
            .operands()
            .iter()
            .fold(stay(), |ends, item| then(ends, |state| run(machine, item, state))),
    };
    ends.values_mut().filter(|output| **output == unfolded).for_each(|output| *output = ty.clone());
    ends
}

fn union<S: Ord>(ends: impl IntoIterator<Item = (S, Ty)>) -> Ends<S> {
    let mut all = BTreeMap::<S, Vec<Ty>>::new();
    ends.into_iter()
        .filter(|(_, ty)| !ty.is_never())
        .for_each(|(state, ty)| all.entry(state).or_default().push(ty));
    all.into_iter().map(|(state, types)| (state, Ty::choice(types))).collect()
}

fn then<S: Ord>(ends: Ends<S>, mut next: impl FnMut(&S) -> Ends<S>) -> Ends<S> {
    let extend = |(state, before): (S, Ty)| {
        next(&state)
            .into_iter()
            .map(move |(state, after)| (state, Ty::sequence([before.clone(), after])))
    };
    union(ends.into_iter().flat_map(extend).collect::<Vec<_>>())
}

fn repeat<'s, T: Transducer<'s>>(
    machine: &mut T,
    item: &Ty,
    bounds: Bounds,
    from: &T::State,
) -> Ends<T::State> {
    let once = run(machine, item, from);
    if let (1, Some(output)) = (once.len(), once.get(from)) {
        return [(from.clone(), output.clone().repeated(bounds))].into();
    }
    let stay = (from.clone(), Ty::empty());
    match bounds {
        Bounds { max: Some(0), .. } => [stay].into(),
        Bounds { max: Some(..=UNROLLED), .. } | Bounds { min: 1..=UNROLLED, .. } => {
            let more = then(once, |state| match bounds.after(1) {
                Bounds { max: Some(0), .. } => [(state.clone(), Ty::empty())].into(),
                left => repeat(machine, item, left, state),
            });
            union(more.into_iter().chain((bounds.min == 0).then_some(stay)))
        }
        Bounds { min: 0, .. } => closure(machine, item, from),
        _ => repeat(machine, item, Bounds { min: UNROLLED, max: None }, from),
    }
}

/// `item*`, by eliminating one state after another.
fn closure<'s, T: Transducer<'s>>(machine: &mut T, item: &Ty, from: &T::State) -> Ends<T::State> {
    let (mut rows, mut pending) = (BTreeMap::new(), vec![from.clone()]);
    while let Some(state) = pending.pop() {
        rows.entry(state).or_insert_with_key(|state| {
            let row = run(machine, item, state);
            pending.extend(row.keys().cloned());
            row
        });
    }
    let mut ends = Ends::from([(from.clone(), Ty::empty())]);
    while let Some((state, mut row)) = rows.pop_first() {
        let cycle =
            row.insert(state.clone(), Ty::empty()).unwrap_or_else(Ty::empty).repeated(Bounds::ANY);
        for other in rows.values_mut().chain([&mut ends]) {
            let Some(arrival) = other.remove(&state) else { continue };
            let onward = row.iter().map(|(next, ty)| {
                (next.clone(), Ty::sequence([arrival.clone(), cycle.clone(), ty.clone()]).bounded())
            });
            *other = union(std::mem::take(other).into_iter().chain(onward));
        }
    }
    ends
}
