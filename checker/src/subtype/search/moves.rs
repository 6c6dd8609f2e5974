//! The edges that read one attribute, one element or one run of text.

use xml_types_runtime::CollectVec;
use xml_types_runtime::grammar::Symbol;

use super::questions::Solver;
use super::state::{Edge, State};
use crate::subtype::budget::Limited;
use crate::subtype::leaf::{Keepers, Leaf, Semantics};
use crate::subtype::size::Size;
use crate::subtype::symbols::{Symbols, TEXT};
use crate::subtype::term::{Step, Term, TermKind, Terms};

/// A step of the right side with this index.
#[derive(Clone, Copy)]
struct Offer {
    side: usize,
    step: Step,
}

/// The steps of all right sides, by what they take.
#[derive(Default)]
struct Offers {
    text: Vec<Offer>,
    /// Sorted by label.
    named: Vec<(Symbol, Offer)>,
    wildcards: Vec<(Symbols, Offer)>,
}

impl Offers {
    fn sort(offers: Vec<Offer>, terms: &Terms) -> Self {
        let mut this = Self::default();
        for offer in offers {
            let names = &terms.properties(offer.step.atom).first;
            match names.only() {
                Some(TEXT) => this.text.push(offer),
                Some(name) => this.named.push((name, offer)),
                None => this.wildcards.push((names.clone(), offer)),
            }
        }
        this.named.sort_by_key(|&(name, _)| name.0);
        this
    }

    fn for_label(&self, label: Symbol) -> Vec<Offer> {
        let start = self.named.partition_point(|&(name, _)| name.0 < label.0);
        let named = self.named[start..].iter().take_while(|&&(name, _)| name == label);
        let mut offers = named.map(|&(_, offer)| offer).collect_vec();
        for (names, offer) in &self.wildcards {
            offers.extend(names.contains(label).then_some(offer));
        }
        offers
    }

    /// One of `names` for each class of them that the offers tell apart.
    fn representatives(&self, names: &Symbols) -> Vec<Symbol> {
        if let Some(name) = names.only() {
            return vec![name];
        }
        let named = || self.named.iter().map(|&(name, _)| name);
        let mut classes = vec![names.difference(&named().collect())];
        for (set, _) in &self.wildcards {
            let halves = |class: &Symbols| [class.intersection(set), class.difference(set)];
            classes = classes.iter().flat_map(halves).filter(|half| !half.is_empty()).collect_vec();
        }
        let mut found = classes.iter().filter_map(Symbols::first).collect_vec();
        found.extend(named().filter(|&name| names.contains(name)));
        found.sort_unstable();
        found.dedup();
        found
    }
}

impl Solver {
    /// An equivalent state that more ways lead to.
    pub(super) fn narrow(&mut self, mut state: State) -> Limited<State> {
        for side in &mut state.right {
            *side = self.terms.narrow(*side, state.left)?;
        }
        Ok(state)
    }

    /// Decides the leftmost attribute of the left side: absent, or present with each kind of value.
    pub(super) fn attribute_edges(&mut self, state: &State) -> Limited<Vec<Edge>> {
        if let Some(edge) = self.shared_attributes(state) {
            return Ok(vec![edge]);
        }
        let (name, class) = self.next_attribute(state)?;
        let left = self.terms.without(state.left, &class)?;
        let right = self.terms.map(&state.right, |terms, side| terms.without(side, &class))?;
        let mut edges = vec![Edge { document: Term::EMPTY, target: State { left, right } }];
        let offers = self.offers(state, |terms, side| terms.attribute_steps(side, &class))?;
        for step in self.terms.attribute_steps(state.left, &class)? {
            let wrap = |terms: &mut Terms, value| terms.attribute(name, value);
            self.descend(state, step, &offers, wrap, &mut edges);
        }
        Ok(edges)
    }

    /// Reads the attributes with which all sides begin alike, as they cannot tell the sides apart.
    fn shared_attributes(&mut self, state: &State) -> Option<Edge> {
        let terms = &mut self.terms;
        let (mut target, mut shared) = (state.clone(), Vec::new());
        loop {
            let (head, tail) = terms.halves(target.left);
            let begins_alike = |side: &Term| side.is_settled() || terms.halves(*side).0 == head;
            if !terms.properties(head).has_only_attributes()
                || !target.right.iter().all(begins_alike)
            {
                break;
            }
            for side in target.right.iter_mut().filter(|side| !side.is_settled()) {
                *side = terms.halves(*side).1;
            }
            shared.extend((terms.size(head) != Size::ZERO).then_some(head));
            target.left = tail;
            terms.budget.charge(1);
        }
        (target.left != state.left).then(|| Edge { document: terms.sequence(&shared), target })
    }

    /// A name of the leftmost attribute, and all the names that no side tells apart from it. Only
    /// wildcards take such a class, and they take any number, so one attribute stands for many.
    fn next_attribute(&mut self, state: &State) -> Limited<(Symbol, Symbols)> {
        let atom = self.terms.first_attribute(state.left);
        let names = self.terms.properties(atom).attributes.clone();
        let name = names.first().expect("an attribute has a name");
        let mut class = names.clone();
        if names.only().is_none() {
            for &side in state.right.iter().chain([&state.left]) {
                for step in self.terms.attribute_steps(side, &names)? {
                    let set = &self.terms.properties(step.atom).attributes;
                    let cut = if set.contains(name) {
                        Symbols::intersection
                    } else {
                        Symbols::difference
                    };
                    class = cut(&class, set);
                }
            }
        }
        Ok((name, class))
    }

    /// Reads one child of the first item of the left side, or skips that item.
    pub(super) fn child_edges(&mut self, state: &State) -> Limited<Vec<Edge>> {
        let (head, tail) = self.terms.split(state.left);
        let skip_to =
            |left| Edge { document: Term::EMPTY, target: State { left, ..state.clone() } };
        if let TermKind::Interleave(members) = self.terms[head].clone() {
            if let Some(in_order) = self.terms.serialize(&members, &state.right)? {
                return Ok(vec![skip_to(self.terms.then(in_order, tail))]);
            }
            if let Some(edge) = self.edge_by_parts(state) {
                return Ok(vec![edge]);
            }
        }
        let mut edges = Vec::from_iter(self.terms.properties(head).nullable.then(|| skip_to(tail)));
        let wanted = self.terms.properties(head).first.clone();
        let offers =
            self.offers(state, |terms, side| terms.child_steps(side, Term::EMPTY, &wanted))?;
        let offers = Offers::sort(offers, &self.terms);
        let mut texts = Vec::new();
        for step in self.terms.child_steps(head, tail, &wanted)? {
            if let TermKind::Text(_) = self.terms[step.atom] {
                texts.push(step);
                continue;
            }
            let names = self.terms.properties(step.atom).first.clone();
            for label in offers.representatives(&names) {
                let wrap = |terms: &mut Terms, content| {
                    let is_smallest =
                        content == terms.inside(step.atom) && names.first() == Some(label);
                    if is_smallest {
                        step.atom
                    } else {
                        terms.element(Symbols::one(label), content)
                    }
                };
                self.terms.budget.spend(8 + offers.wildcards.len())?;
                self.descend(state, step, &offers.for_label(label), wrap, &mut edges);
            }
        }
        self.text_edges(state, &texts, &offers.text, &mut edges)?;
        Ok(edges)
    }

    fn offers(
        &mut self,
        state: &State,
        steps: impl Fn(&mut Terms, Term) -> Limited<Vec<Step>>,
    ) -> Limited<Vec<Offer>> {
        let mut offers = Vec::new();
        for (side, &term) in state.right.iter().enumerate() {
            offers
                .extend(steps(&mut self.terms, term)?.into_iter().map(|step| Offer { side, step }));
        }
        Ok(offers)
    }

    /// Adds an edge for each outcome of what is inside the atom of `step`, against the insides of
    /// `offers`. `wrap` puts the element or attribute around the outcome's document.
    fn descend(
        &mut self,
        state: &State,
        step: Step,
        offers: &[Offer],
        wrap: impl Fn(&mut Terms, Term) -> Term,
        edges: &mut Vec<Edge>,
    ) {
        let inside = self.terms.inside(step.atom);
        let mut insides = offers.iter().map(|it| self.terms.inside(it.step.atom)).collect_vec();
        insides.sort_unstable();
        insides.dedup();
        if insides.iter().all(|&other| other == inside) {
            let document = wrap(&mut self.terms, inside);
            return edges.push(self.edge(state, document, step.rest, offers));
        }
        for outcome in &*self.outcomes(inside, insides.clone()) {
            let accepts = |offer: &&Offer| {
                let place = insides.binary_search(&self.terms.inside(offer.step.atom));
                place.is_ok_and(|place| outcome.right[place] != Term::NEVER)
            };
            let taken = offers.iter().filter(accepts).copied().collect_vec();
            self.terms.budget.charge(offers.len());
            let document = wrap(&mut self.terms, outcome.document);
            edges.push(self.edge(state, document, step.rest, &taken));
        }
    }

    fn text_edges(
        &mut self,
        state: &State,
        steps: &[Step],
        offers: &[Offer],
        edges: &mut Vec<Edge>,
    ) -> Limited<()> {
        let leaves = offers.iter().filter_map(|it| self.terms.leaf(it.step.atom)).collect_vec();
        let keepers = Keepers::new(self.terms.semantics, leaves.iter().map(|leaf| &**leaf));
        for step in steps {
            if offers.iter().all(|offer| offer.step.atom == step.atom) {
                edges.push(self.edge(state, step.atom, step.rest, offers));
                continue;
            }
            let Some(writer) = self.terms.leaf(step.atom) else { continue };
            for class in keepers.classes(&writer, &mut self.terms.budget)? {
                let mut taken = class.keepers.iter().map(|&index| offers[index]).collect_vec();
                // Free text comes in several runs, which in a document are one. That one is tried
                // too, so the values that keep the first run are not held to answer for more.
                let may_take_all =
                    !keepers.are_plain() || self.terms.semantics == Semantics::Documents;
                if may_take_all && matches!(&*writer, Leaf::Typed(leaf) if leaf.is_text()) {
                    for Offer { step, .. } in &mut taken {
                        step.rest = self.terms.then(self.terms.any_text, step.rest);
                    }
                }
                // An `Id` whose spelling does not matter is left for the witness to make unique.
                let is_any_id = writer.is_id() && taken.len() == offers.len();
                let document = if is_any_id { step.atom } else { self.terms.text(class.sample) };
                edges.push(self.edge(state, document, step.rest, &taken));
            }
        }
        Ok(())
    }

    /// The edge on which the right sides follow the `taken` offers.
    fn edge(&mut self, state: &State, document: Term, left: Term, taken: &[Offer]) -> Edge {
        let mut right = state.right.clone();
        for (index, side) in right.iter_mut().enumerate().filter(|(_, side)| !side.is_settled()) {
            let own = taken.iter().filter(|offer| offer.side == index);
            *side = self.terms.join(&own.map(|offer| offer.step.rest).collect_vec());
        }
        self.terms.budget.charge(right.len() * (1 + taken.len() / 8));
        Edge { document, target: State { left, right } }
    }
}
