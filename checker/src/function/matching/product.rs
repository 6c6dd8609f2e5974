//! Runs an automaton on a type: for each state, the sequences of the type that end there.
//!
//! It follows the structure of the type, and builds no automaton for it, so that what comes out
//! still has the names and the shape of what went in.

use rustc_hash::FxHashMap;
use xml_types_runtime::function::pattern::{Move, Vars};
use xml_types_runtime::{Bounds, CollectVec};

use super::machine::{Machine, Threads, Wanted};
use super::split::{Matching, Split};
use crate::function::pattern::{Nfa, States};
use crate::function::ty::Ty;
use crate::order::by_key;

/// A least count above this is taken as this, which only widens the result.
const UNROLLED: u32 = 3;

/// The states that can be reached, in order, each with what is kept on the way there.
type Ends = Vec<(Threads, Ty)>;

impl<'s> Matching<'_, 's> {
    /// The shortcut of `nfa`, if it is right for `ty`, or else its whole automaton.
    fn states<'l>(&mut self, ty: &Ty, nfa: &'l Nfa<'s>) -> Option<&'l States> {
        if let Some((last, states)) = &nfa.shortcut {
            let rests = self.run(ty, nfa, states, Wanted::Rest).yes;
            if self.types.fits(&rests, last) {
                return Some(states);
            }
        }
        nfa.needs_full.set(true);
        self.gave_up |= nfa.full.is_err();
        nfa.full.as_ref().ok()
    }

    pub(super) fn nfa(&mut self, ty: &Ty, nfa: &Nfa<'s>) -> Split {
        let Some(states) = self.states(ty, nfa) else { return Split::none(ty) };
        self.run(ty, nfa, states, Wanted::Items).keeping_whole(ty)
    }

    pub(super) fn bound_in_nfa(&mut self, ty: &Ty, nfa: &Nfa<'s>, var: Vars) -> Ty {
        self.states(ty, nfa)
            .map_or_else(Ty::never, |states| self.run(ty, nfa, states, Wanted::Variable(var)).yes)
    }

    fn run(&mut self, ty: &Ty, nfa: &Nfa<'s>, states: &States, wanted: Wanted) -> Split {
        let start = match wanted {
            Wanted::Items => Threads { own: None, preferred: [0].into() },
            _ => Threads { own: Some(0), preferred: Vec::new() },
        };
        let mut machine = Machine { matching: self, nfa, states, wanted };
        let ends = machine.run(ty, &start);
        let accepts =
            |&state: &u32| machine.moves(state).iter().any(|step| !matches!(step, Move::Take(..)));
        let (yes, no): (Vec<_>, _) = ends.into_iter().partition(|(threads, _)| match threads.own {
            Some(own) => accepts(&own) && !threads.preferred.iter().any(accepts),
            None => threads.preferred.iter().any(accepts),
        });
        let [yes, no] = [yes, no].map(|ends| Ty::choice(ends.into_iter().map(|(_, ty)| ty)));
        Split { yes, no }
    }
}

impl Machine<'_, '_, '_> {
    fn run(&mut self, ty: &Ty, from: &Threads) -> Ends {
        if let Some(output) = self.absorb(ty, from) {
            return vec![(from.clone(), output)];
        }
        let types = self.matching.types;
        if types.is_item(ty) {
            let moves = self.step(ty, from);
            return match &moves[..] {
                [(state, output)] if state == from && (output == ty || output.is_empty()) => moves,
                _ if types.holds(ty).nullable => union([moves, stay(from)].concat()),
                _ => union(moves),
            };
        }
        let unfolded = types.unfold(ty);
        let parts = unfolded.operands().iter();
        let mut ends = match &unfolded {
            Ty::Choice(_) => union(parts.flat_map(|part| self.run(part, from)).collect_vec()),
            Ty::Repeat(item, bounds) => self.repeat(item, *bounds, from),
            _ => parts.fold(stay(from), |ends, item| then(ends, &mut |at| self.run(item, at))),
        };
        ends.iter_mut().filter(|end| end.1 == unfolded).for_each(|end| end.1 = ty.clone());
        ends
    }

    fn repeat(&mut self, item: &Ty, bounds: Bounds, from: &Threads) -> Ends {
        let once = self.run(item, from);
        if let [(state, output)] = &once[..]
            && state == from
        {
            return vec![(from.clone(), output.clone().repeated(bounds))];
        }
        match bounds {
            Bounds { max: Some(0), .. } => stay(from),
            Bounds { max: Some(..=UNROLLED), .. } | Bounds { min: 1..=UNROLLED, .. } => {
                let more = then(once, &mut |state| match bounds.after(1) {
                    Bounds { max: Some(0), .. } => stay(state),
                    left => self.repeat(item, left, state),
                });
                if bounds.min == 0 { union([more, stay(from)].concat()) } else { more }
            }
            Bounds { min: 0, .. } => self.closure(item, from),
            _ => self.repeat(item, Bounds { min: UNROLLED, max: None }, from),
        }
    }

    /// `item*`, by eliminating one state after another.
    fn closure(&mut self, item: &Ty, from: &Threads) -> Ends {
        let (mut rows, mut pending) = (FxHashMap::default(), vec![from.clone()]);
        while let Some(state) = pending.pop() {
            rows.entry(state).or_insert_with_key(|state| {
                let row = self.run(item, state);
                pending.extend(row.iter().map(|(next, _)| next.clone()));
                row
            });
        }
        let (mut rows, mut ends) = (by_key(rows).into_iter(), stay(from));
        while let Some((state, mut row)) = rows.next() {
            let cycle = take(&mut row, &state).unwrap_or_else(Ty::empty).repeated(Bounds::ANY);
            row.extend(stay(&state));
            for other in rows.as_mut_slice().iter_mut().map(|it| &mut it.1).chain([&mut ends]) {
                let Some(arrival) = take(other, &state) else { continue };
                other.extend(row.iter().map(|(next, ty)| {
                    let way = Ty::sequence([arrival.clone(), cycle.clone(), ty.clone()]);
                    (next.clone(), way.bounded())
                }));
                *other = union(std::mem::take(other));
            }
        }
        ends
    }
}

fn stay(state: &Threads) -> Ends {
    vec![(state.clone(), Ty::empty())]
}

fn take(ends: &mut Ends, state: &Threads) -> Option<Ty> {
    ends.binary_search_by(|(own, _)| own.cmp(state)).ok().map(|at| ends.remove(at).1)
}

fn union(ways: Vec<(Threads, Ty)>) -> Ends {
    let mut all = FxHashMap::<_, Vec<_>>::default();
    for (state, ty) in ways.into_iter().filter(|(_, ty)| !ty.is_never()) {
        all.entry(state).or_default().push(ty);
    }
    by_key(all).into_iter().map(|(state, types)| (state, Ty::choice(types))).collect_vec()
}

fn then(ends: Ends, next: &mut dyn FnMut(&Threads) -> Ends) -> Ends {
    let mut ways = Vec::new();
    for (state, before) in ends {
        for (state, after) in next(&state) {
            ways.push((state, Ty::sequence([before.clone(), after])));
        }
    }
    union(ways)
}
