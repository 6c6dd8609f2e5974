//! The classes of texts where a leaf has facets, or a lexical space of its own.
//!
//! There are three ways to them, the cheapest first. A keeper whose facets follow from the writer's
//! keeps everything. Lengths and dates lie on a line, where samples at the boundaries tell all,
//! however large the numbers. All else is decided on the [product](super::product) of automata.
//!
//! A class is certain only if the runtime's own leaves have confirmed its text. One that the
//! automata could not rule out, and that no text was found for, is undecided.

use rustc_hash::FxHashMap;
use xml_types_runtime::leaf::{Base, Facet, Family, LeafType};
use xml_types_runtime::{CollectVec, chars, sort_by_key, sorted_set};

use super::keepers::{Class, Keepers};
use super::product::{Ending, Product};
use super::texts::{Leaf, Semantics, implies};
use super::{reading, samples};
use crate::order::by_key;
use crate::subtype::budget::{Budget, Limited};

/// How many more texts are tried for a class whose plainest ones were not confirmed.
const TRIES: usize = 300;

pub(super) fn classes(
    keepers: &Keepers<'_>,
    writer: &Leaf,
    budget: &mut Budget,
) -> Limited<Vec<Class>> {
    let (mut always, mut others) = (Vec::new(), Vec::new());
    for (index, &keeper) in keepers.all.iter().enumerate() {
        let takes_all = match keepers.semantics {
            Semantics::Values => keeps_all(keeper, writer, budget)?,
            Semantics::Documents => reading::reads_all(keeper, writer, budget)?,
        };
        match takes_all {
            true => always.push(index),
            false => others.push((index, keeper)),
        }
    }
    let mut search =
        Search { keepers, writer, always, others, certain: Vec::new(), possible: Vec::new() };
    search.run(budget)?;
    Ok(search.finish())
}

/// Whether `keeper` plainly keeps all that `writer` writes.
fn keeps_all(keeper: &Leaf, writer: &Leaf, budget: &mut Budget) -> Limited<bool> {
    Ok(match (keeper, writer) {
        (Leaf::Typed(keeper), _) if keeper.is_text() => true,
        (_, Leaf::Literal(text)) => keeper.without_custom().keeps(text),
        (Leaf::Typed(keeper), Leaf::Typed(writer)) if keeper.base() == Base::Custom => {
            keeper == writer
        }
        (Leaf::Typed(keeper), Leaf::Typed(writer)) if is_alike(keeper, writer) => {
            keeper.facets().iter().all(|facet| implies(writer, facet))
        }
        (Leaf::Typed(keeper), _) if *keeper == Base::Token.into() => {
            !matches!(writer, Leaf::Typed(leaf) if leaf.base().family() == Family::String)
                && writer.custom().is_none()
        }
        (Leaf::List(theirs, room), Leaf::List(ours, bounds)) if room.covers(*bounds) => {
            Keepers::new(Semantics::Values, theirs).take_all(ours, budget)?
        }
        _ => false,
    })
}

/// Whether `keeper` would keep all that `writer` writes but for its facets, which mean the same.
fn is_alike(keeper: &LeafType, writer: &LeafType) -> bool {
    use Family::{PrivateName, String};
    keeper.base() == writer.base()
        || match (keeper.base().family(), writer.base().family()) {
            (String | PrivateName, PrivateName) => true,
            (String, String) => keeper.base() != Base::Token,
            _ => false,
        }
}

struct Search<'a> {
    keepers: &'a Keepers<'a>,
    writer: &'a Leaf,
    /// The indices of the keepers that keep everything.
    always: Vec<usize>,
    others: Vec<(usize, &'a Leaf)>,
    /// Texts that the writer writes, each with all the `others` that may keep it.
    certain: Vec<(String, Vec<usize>)>,
    /// Sets of `others` that may be all that keep some text.
    possible: Vec<Vec<usize>>,
}

impl Search<'_> {
    fn run(&mut self, budget: &mut Budget) -> Limited<()> {
        if let Some(custom) = self.writer.custom() {
            // Nothing is known of its texts, so a witness shows its name in place of one.
            let all = self.others.iter().map(|&(index, _)| index).collect_vec();
            self.certain.push((self.writer.placeholder(custom), all));
            self.possible.push(Vec::new());
        } else if let (Leaf::Literal(text), Semantics::Values) =
            (self.writer, self.keepers.semantics)
        {
            self.try_text(text.clone(), budget)?;
            self.possible.extend((!text.is_empty()).then(Vec::new));
        } else {
            self.try_boundaries(budget)?;
            if !self.is_settled() {
                self.explore(budget)?;
            }
        }
        Ok(())
    }

    /// Whether some text is kept by none of the others, so that no class can be less.
    fn is_settled(&self) -> bool {
        self.certain.iter().any(|(text, keepers)| keepers.is_empty() && !chars::is_blank(text))
    }

    fn is_confirmed(&self, keepers: &[usize]) -> bool {
        self.certain.iter().any(|(text, known)| is_subset(known, keepers) && !chars::is_blank(text))
    }

    fn try_text(&mut self, text: String, budget: &mut Budget) -> Limited<()> {
        budget.spend((2 + self.keepers.others.len()) * (10 + text.len() / 4))?;
        let gives =
            if self.keepers.semantics == Semantics::Values { Leaf::writes } else { Leaf::reads };
        if !text.is_empty() && gives(self.writer, &text) {
            let mut keepers = self.keepers.of(&text);
            keepers.retain(|index| !self.always.contains(index));
            if !self.certain.iter().any(|it| it.1 == keepers && !chars::is_blank(&it.0)) {
                self.certain.push((text, keepers));
            }
        }
        Ok(())
    }

    fn try_boundaries(&mut self, budget: &mut Budget) -> Limited<()> {
        let mut all =
            self.writer.typed().map_or(Vec::new(), |it| samples::on_line(it, self.keepers));
        if self.keepers.semantics == Semantics::Documents {
            all.extend(reading::samples(self.writer, &self.others));
        }
        for sample in all {
            if !self.is_settled() {
                budget.spend(sample.len() / 8)?;
                self.try_text(sample.text(), budget)?;
            }
        }
        Ok(())
    }

    /// The others whose answers the samples at the boundaries have shown in every combination.
    fn on_line(&self) -> Option<Vec<usize>> {
        let Leaf::Typed(writer) = self.writer else { return None };
        let is_line =
            matches!(writer.base().family(), Family::String | Family::Binary | Family::Moment);
        let is_alike = |keeper: &LeafType| match self.keepers.semantics {
            Semantics::Values => is_alike(keeper, writer),
            Semantics::Documents => reading::is_alike(keeper, writer),
        };
        let has_only_ends = |leaf: &LeafType| {
            leaf.facets().iter().all(|it| matches!(it, Facet::Bound(_) | Facet::Length(_)))
        };
        let is_on_it =
            |keeper: &Leaf| matches!(keeper, Leaf::Typed(it) if is_alike(it) && has_only_ends(it));
        let on_it = self.others.iter().filter(|&&(_, keeper)| is_on_it(keeper));
        (is_line && has_only_ends(writer)).then(|| on_it.map(|&(index, _)| index).collect_vec())
    }

    fn explore(&mut self, budget: &mut Budget) -> Limited<()> {
        // Whatever the automata say of a text, it is kept by all of one of these.
        let mut floors = vec![Vec::new()];
        if let Some(on_line) = self.on_line() {
            let part =
                |all: &[usize]| all.iter().copied().filter(|it| on_line.contains(it)).collect_vec();
            floors = self.certain.iter().map(|(_, keepers)| part(keepers)).collect_vec();
            if on_line.len() == self.others.len() {
                return Ok(());
            }
        }
        let raised =
            |keepers: &[usize]| floors.iter().map(|floor| union(floor, keepers)).collect_vec();
        let mut product = Product::new(self.keepers.semantics, self.writer, &self.others);
        let mut endings = FxHashMap::<_, Vec<Ending>>::default();
        while !self.is_settled()
            && let Some((ending, keepers)) = product.next(budget)?
        {
            if !raised(&keepers).iter().all(|keepers| self.is_confirmed(keepers)) {
                let alike = endings.entry(keepers).or_default();
                alike.push(ending);
                if alike.len() <= TRIES {
                    self.try_text(product.plainest(ending), budget)?;
                }
            }
        }
        for (keepers, alike) in by_key(endings) {
            let mut open = raised(&keepers);
            for _ in 0..TRIES {
                open.retain(|keepers| !self.is_confirmed(keepers));
                if !open.is_empty() {
                    self.try_text(product.random(&alike), budget)?;
                }
            }
            self.possible.extend(open);
        }
        Ok(())
    }

    /// The classes that no plainer one is less than. White space alone makes a poor witness, as
    /// it is often skipped.
    fn finish(mut self) -> Vec<Class> {
        let mut certain = std::mem::take(&mut self.certain);
        sort_by_key(&mut certain, |(text, _)| (chars::is_blank(text), text.len()));
        let certain = certain.into_iter().map(|(text, keepers)| (Leaf::Literal(text), keepers));
        let undecided =
            self.possible.iter().map(|keepers| (self.undecided(keepers), keepers.clone()));
        let mut classes = Vec::<Class>::new();
        for (sample, keepers) in certain.chain(undecided) {
            let keepers = union(&keepers, &self.always);
            if !classes.iter().any(|class| is_subset(&class.keepers, &keepers)) {
                classes.push(Class { sample, keepers });
            }
        }
        classes
    }

    /// Says what is not known, where only `keepers` are known to keep some texts.
    fn undecided(&self, keepers: &[usize]) -> Leaf {
        let unsure = self.others.iter().filter(|(index, _)| !keepers.contains(index));
        let mut unsure = unsure.map(|&(_, leaf)| leaf).collect_vec();
        sort_by_key(&mut unsure, |leaf| {
            (leaf.custom().is_none(), matches!(leaf, Leaf::Literal(_)))
        });
        let writer = self.writer;
        if let Some(what) = unsure.iter().find_map(|keeper| keeper.unchecked_beyond(writer)) {
            return Leaf::Undecided(format!("what is not enforced: {what}"));
        }
        Leaf::Undecided(
            match (writer.custom().or(unsure.first().and_then(|it| it.custom())), unsure.first()) {
                (Some(custom), _) => format!(
                    "which texts the custom leaf `{custom}` has: it is below only itself and `String`"
                ),
                (None, Some(keeper)) => format!("which values of `{writer}` fit `{keeper}`"),
                (None, None) => format!("whether `{writer}` has any values"),
            },
        )
    }
}

fn is_subset(ours: &[usize], theirs: &[usize]) -> bool {
    ours.iter().all(|index| theirs.binary_search(index).is_ok())
}

fn union(ours: &[usize], theirs: &[usize]) -> Vec<usize> {
    sorted_set([ours, theirs].concat())
}
