//! Runs the checks, and says which conversions they give.

use std::mem;

use proc_macro2::Span;
use rustc_hash::FxHashMap;
use xml_types_checker::function::unproved_dimensions;
use xml_types_checker::subtype::{Checker, Verdict, Witness, unproved_private_names};
use xml_types_model::{Check, DeclId, Kind, Relation, Rename, Schema, Type};
use xml_types_runtime::CollectVec;
use xml_types_runtime::grammar::NodeId;
use xml_types_runtime::matcher::Fidelity;
use xml_types_runtime::read::general::{self, Fault};

use crate::analysis::Analysis;
use crate::layout::{Form, Layout, RecordId, Shape};

const OTHER_DIRECTION: &str = "\nthe other direction holds: write `<:` for `==` if that is enough";

/// From one record to another.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Pair {
    pub from: RecordId,
    pub to: RecordId,
}

/// The trait that converts a [`Pair`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Conversion {
    From,
    TryFrom,
}

pub(crate) struct Checks<'a> {
    pub schema: &'a Schema,
    layout: &'a Layout,
    analysis: &'a Analysis,
    checker: Checker<'a>,
    verdicts: FxHashMap<Pair, Verdict>,
    /// For each record, the declaration that it is, unless it is a helper.
    decls: Vec<Option<DeclId>>,
}

impl<'a> Checks<'a> {
    pub(crate) fn new(schema: &'a Schema, layout: &'a Layout, analysis: &'a Analysis) -> Self {
        let mut decls = vec![None; layout.records.len()];
        for decl in schema.decl_ids().filter(|&decl| schema.unaliased(decl) == decl) {
            if let Some(id) = layout.of_decl[decl.0 as usize] {
                decls[id.index()] = Some(decl);
            }
        }
        let (checker, verdicts) = (Checker::new(schema), FxHashMap::default());
        Self { schema, layout, analysis, checker, verdicts, decls }
    }

    /// A check that fails gives its conversions too, so that the code that uses them is no error.
    pub(crate) fn run(&mut self, errors: &mut Vec<syn::Error>) -> Vec<(Pair, Conversion)> {
        let types = |pair: Pair| (self.layout.original(pair.from), self.layout.original(pair.to));
        // One for each pair of Rust types, in their order, with the renames that it is for.
        let mut impls = Vec::<(Pair, Conversion, &[Rename])>::new();
        for check in &self.schema.checks {
            for (pair, conversion) in self.check(check, errors) {
                let (from, to) = types(pair);
                if from == to {
                    continue;
                }
                let new = (pair, conversion, &check.renames[..]);
                let index = impls.partition_point(|known| types(known.0) < (from, to));
                let Some(known) = impls.get_mut(index).filter(|it| types(it.0) == (from, to))
                else {
                    impls.insert(index, new);
                    continue;
                };
                // The way back of an `==` has the rules of the other direction.
                let is_same_side = (known.0.to == to) == (pair.to == to);
                match (known.1, conversion) {
                    (Conversion::TryFrom, Conversion::From) => *known = new,
                    (Conversion::From, Conversion::From)
                        if is_same_side && !have_same_rules(known.2, new.2) =>
                    {
                        let message = "another check of these types has other renames, and there can be \
                            only one `From`: remove one of the two";
                        errors.push(check.error(message));
                        break;
                    }
                    _ => {}
                }
            }
        }
        impls.into_iter().map(|(pair, conversion, _)| (pair, conversion)).collect_vec()
    }

    fn check(&mut self, check: &Check, errors: &mut Vec<syn::Error>) -> Vec<(Pair, Conversion)> {
        let left = check.renaming.as_ref().map_or(check.left, |renaming| renaming.root);
        let [Some(from), Some(to)] =
            [left, check.right].map(|decl| self.layout.of_decl[decl.0 as usize])
        else {
            return Vec::new();
        };
        let (forth, back) = (Pair { from, to }, Pair { from: to, to: from });
        let mut failure = self.failure(forth, [check.left, check.right]);
        let way_back = match (check.relation, &check.renaming) {
            (Relation::Equivalent, _) => {
                let sides = [check.right, check.left];
                failure = failure.or_else(|| Some(self.failure(back, sides)? + OTHER_DIRECTION));
                Some(Conversion::From)
            }
            (_, Some(renaming)) => renaming.is_reversible.then_some(Conversion::TryFrom),
            (_, None) => {
                let is_total =
                    failure.is_none() && self.holds(back) && self.undecided(back).is_none();
                (!is_total).then_some(Conversion::TryFrom)
            }
        };
        errors.extend(failure.map(|message| check.error(message)));
        let mut conversions = vec![(forth, Conversion::From)];
        conversions.extend(way_back.map(|conversion| (back, conversion)));
        conversions
    }

    /// Whether the first record is proved to be a subtype of the second, private names and dimensions
    /// aside: those belong to the whole.
    pub(crate) fn holds(&mut self, pair: Pair) -> bool {
        matches!(self.verdict(pair), Verdict::Subtype)
    }

    fn verdict(&mut self, pair: Pair) -> &Verdict {
        if !self.verdicts.contains_key(&pair) {
            let verdict = self.checker.check(&self.ty(pair.from), &self.ty(pair.to));
            self.verdicts.insert(pair, verdict);
        }
        &self.verdicts[&pair]
    }

    /// What cannot be decided of a coercion whose documents all have the right structure.
    fn undecided(&self, pair: Pair) -> Option<String> {
        let (left, right) = (self.decls[pair.from.index()], self.decls[pair.to.index()]);
        unproved_private_names(self.schema, &self.ty(pair.from), &self.ty(pair.to))
            .or_else(|| unproved_dimensions(self.schema, left?, right?))
    }

    fn ty(&self, id: RecordId) -> Type {
        match self.decls[id.index()] {
            Some(decl) => Type::new(Kind::Ref(decl), Span::call_site()),
            None => self.layout[id].ty.clone(),
        }
    }

    fn failure(&mut self, pair: Pair, sides: [DeclId; 2]) -> Option<String> {
        let [left, right] = sides.map(|decl| self.schema.qualified_name(decl));
        let unproved = format!("cannot prove that `{left}` is a subtype of `{right}`");
        Some(match self.verdict(pair).clone() {
            Verdict::Subtype => format!("{unproved}\n{}", self.undecided(pair)?),
            Verdict::Unknown(what) => format!("{unproved}\nthat depends on {what}"),
            Verdict::TooHard => format!(
                "{unproved}: comparing them takes too much work\n\
                 alternatives and repetitions that begin alike are the usual cause; check their parts, or tell them apart"
            ),
            Verdict::NotSubtype(witness) => {
                let example = self.counterexample(&witness, pair, [&left, &right]);
                // The checker takes `T{n}` for `T*`, so its witness may have counts that differ.
                if self.analysis.reach.dimensions[pair.from.index()] {
                    format!("{unproved}\nleaving its dimensions aside, {example}")
                } else {
                    format!("`{left}` is not a subtype of `{right}`\n{example}")
                }
            }
        })
    }

    fn counterexample(&self, witness: &Witness, pair: Pair, names: [&str; 2]) -> String {
        let [left, right] = names.map(with_article);
        let xml = witness.to_string();
        if witness.nodes() == 0 {
            return format!("{left} may be empty, but {right} may not");
        }
        let has_attributes = self.analysis.nodes.facts(&self.layout[pair.from].shape).attributes;
        let note = if has_attributes && xml.starts_with("<_ ") {
            Some("`<_>` stands for the element that holds it".to_owned())
        } else {
            self.mismatch(&witness.to_xml(), pair.to)
        };
        let note = note.map(|note| format!("\n{note}")).unwrap_or_default();
        let is_renamed = [pair.from, pair.to].into_iter().any(|id| self.layout.original(id) != id);
        let lead = if is_renamed { "with the new names, " } else { "" };
        format!("{lead}this is {left} but not {right}:\n    {xml}{note}")
    }

    /// Where and why the document does not match `target`.
    fn mismatch(&self, xml: &str, target: RecordId) -> Option<String> {
        let (nodes, shape) = (&self.analysis.nodes, &self.layout[target].shape);
        let check = |fidelity| general::check(xml, &nodes.grammar, nodes.of(shape), fidelity);
        let Err(Fault::Matcher(mismatch, _)) = check(Fidelity::Keep) else { return None };
        let owner = mismatch.element.and_then(|element| self.holder(element, target));
        let owner = self.schema.qualified_name(self.layout[owner.unwrap_or(target)].owner);
        let (expected, found) = (&mismatch.expected, &mismatch.found);
        let place = if mismatch.path.is_empty() {
            String::new()
        } else {
            format!("at {}: ", mismatch.path)
        };
        Some(if check(Fidelity::Read).is_ok() {
            format!(
                "{place}`{owner}` can read this but would change the value, as a float rounds and a `Token` collapses white space"
            )
        } else {
            format!("{place}`{owner}` needs {expected}, but finds {found}")
        })
    }

    /// The nearest record below `top` in which `element` is written.
    fn holder(&self, element: NodeId, top: RecordId) -> Option<RecordId> {
        let (edges, mut seen) = (self.layout.edges(), vec![false; self.layout.records.len()]);
        let nodes = &self.analysis.nodes;
        let is_element =
            |it: &Shape| matches!(it.form, Form::Element(_)) && nodes.of(it) == element;
        let (mut queue, mut next) = (vec![top.index()], 0);
        loop {
            let index = *queue.get(next)?;
            if self.layout.records[index].shape.any(&is_element) {
                return Some(RecordId(index as u32));
            }
            queue.extend(
                edges[index].iter().rev().filter(|&&it| !mem::replace(&mut seen[it], true)),
            );
            next += 1;
        }
    }
}

fn have_same_rules(a: &[Rename], b: &[Rename]) -> bool {
    a.iter().all(|rule| b.contains(rule)) && b.iter().all(|rule| a.contains(rule))
}

fn with_article(name: &str) -> String {
    let is_vowel = name.starts_with(['A', 'E', 'I', 'O', 'a', 'e', 'i', 'o']);
    format!("{} `{name}`", if is_vowel { "an" } else { "a" })
}
