//! Builds the automaton of a pattern, with its moves in the order that Perl would try them.

use xml_types_runtime::Bounds;
use xml_types_runtime::function::pattern::{Move, Vars};

use super::regex::{Regex, TooIntricate};

/// Counts are unrolled, up to so many states in all.
const MOST_STATES: usize = 4096;

pub(in crate::function) type States = Vec<Vec<Move>>;

#[derive(Clone, Copy)]
enum Edge {
    Move(Move),
    /// Go on in this state, taking nothing.
    Jump(usize),
}

/// The automaton for `items`, and then for anything at all if that goes to the variables `rest`.
pub(super) fn build(items: &[&Regex<'_>], rest: Option<Vars>) -> Result<States, TooIntricate> {
    let mut builder = Builder(vec![Vec::new()]);
    let end = builder.state(vec![Edge::Move(rest.map_or(Move::Accept, Move::Rest))])?;
    let start = items.iter().try_rfold(end, |next, item| builder.before(item, next))?;
    builder.0[0].push(Edge::Jump(start));
    Ok(builder.finish())
}

struct Builder(Vec<Vec<Edge>>);

impl Builder {
    fn state(&mut self, edges: Vec<Edge>) -> Result<usize, TooIntricate> {
        self.0.push(edges);
        if self.0.len() > MOST_STATES { Err(TooIntricate) } else { Ok(self.0.len() - 1) }
    }

    /// A state that takes `regex` and goes on in `next`.
    fn before(&mut self, regex: &Regex<'_>, next: usize) -> Result<usize, TooIntricate> {
        match regex {
            Regex::Item(test, vars) => {
                self.state(vec![Edge::Move(Move::Take(test.0, *vars, next as u32))])
            }
            Regex::Sequence(_) | Regex::Plain(..) => {
                regex.operands().iter().try_rfold(next, |next, item| self.before(item, next))
            }
            Regex::Choice(alternatives) => {
                let edges = alternatives.iter().map(|it| self.before(it, next).map(Edge::Jump));
                edges.collect::<Result<_, _>>().and_then(|edges| self.state(edges))
            }
            Regex::Repeat(item, Bounds { min, max }) => {
                let more = match max {
                    Some(max) => (*min..*max).try_fold(next, |after, _| {
                        let item = self.before(item, after)?;
                        self.state(vec![Edge::Jump(item), Edge::Jump(next)])
                    })?,
                    None => {
                        let again = self.state(Vec::new())?;
                        self.0[again] =
                            vec![Edge::Jump(self.before(item, again)?), Edge::Jump(next)];
                        again
                    }
                };
                (0..*min).try_fold(more, |after, _| {
                    self.before(item, after).and_then(|item| self.state(vec![Edge::Jump(item)]))
                })
            }
            Regex::Interleave(_) | Regex::Attribute(..) | Regex::OtherAttributes(..) => {
                Err(TooIntricate)
            }
        }
    }

    /// Without jumps, and with only the states that a move leads to.
    fn finish(&self) -> States {
        let (mut kept, mut states) = (vec![0], Vec::new());
        while let Some(&state) = kept.get(states.len()) {
            let (mut moves, mut seen, mut pending) =
                (Vec::new(), vec![false; self.0.len()], vec![Edge::Jump(state)]);
            while let Some(edge) = pending.pop() {
                match edge {
                    Edge::Jump(state) if std::mem::replace(&mut seen[state], true) => {}
                    Edge::Jump(state) => pending.extend(self.0[state].iter().rev()),
                    Edge::Move(Move::Take(test, vars, next)) => {
                        let known = kept.iter().position(|&state| state == next as usize);
                        moves.push(Move::Take(test, vars, known.unwrap_or(kept.len()) as u32));
                        kept.extend(known.is_none().then_some(next as usize));
                    }
                    Edge::Move(last) => moves.push(last),
                }
            }
            states.push(moves);
        }
        states
    }
}
