//! Runs the checks, and says which conversions they give.

use std::collections::BTreeMap;

use proc_macro2::Span;
use rustc_hash::FxHashMap;
use xml_types_checker::function::unproved_dimensions;
use xml_types_checker::subtype::{Checker, Verdict, Witness, private_name_doubt};
use xml_types_runtime::grammar::NodeId;
use xml_types_runtime::matcher::Fidelity;
use xml_types_runtime::read::general::{self, Fault};
use xml_types_schema::model::{Check, DeclId, Kind, Relation, Rename, Schema, Type};

use crate::analysis::{Analysis, Dimensions, Nodes};
use crate::layout::{Form, Layout, RecordId};

const OTHER_DIRECTION: &str = "\nthe other direction holds: write `<:` for `==` if that is enough";

/// From one record to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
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
    nodes: &'a Nodes,
    dimensions: &'a Dimensions,
    checker: Checker<'a>,
    verdicts: FxHashMap<Pair, Verdict>,
    /// For each record, the declaration that it is, unless it is a helper.
    decls: FxHashMap<RecordId, DeclId>,
}

impl<'a> Checks<'a> {
    pub(crate) fn new(schema: &'a Schema, layout: &'a Layout, analysis: &'a Analysis) -> Self {
        let decls = schema
            .decl_ids()
            .filter(|&decl| schema.unaliased(decl) == decl)
            .filter_map(|decl| Some((layout.of_decl[decl.0 as usize]?, decl)));
        let (checker, verdicts) = (Checker::new(schema), FxHashMap::default());
        let Analysis { nodes, dimensions, .. } = analysis;
        Self { schema, layout, nodes, dimensions, checker, verdicts, decls: decls.collect() }
    }

    /// A check that fails gives its conversions too, so that the code that uses them is no error.
    pub(crate) fn run(&mut self, errors: &mut Vec<syn::Error>) -> Vec<(Pair, Conversion)> {
        // By Rust type, with the renames that each is for.
        let mut impls = BTreeMap::<Pair, (Pair, Conversion, &[Rename])>::new();
        for check in &self.schema.checks {
            for (pair, conversion) in self.check(check, errors) {
                let [from, to] = [pair.from, pair.to].map(|id| self.layout.original(id));
                if from == to {
                    continue;
                }
                let new = (pair, conversion, &check.renames[..]);
                let known = impls.entry(Pair { from, to }).or_insert(new);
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
        impls.into_values().map(|(pair, conversion, _)| (pair, conversion)).collect()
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
        [(forth, Conversion::From)]
            .into_iter()
            .chain(way_back.map(|conversion| (back, conversion)))
            .collect()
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
        let [left, right] = [pair.from, pair.to].map(|id| self.decls.get(&id).copied());
        private_name_doubt(self.schema, &self.ty(pair.from), &self.ty(pair.to))
            .or_else(|| unproved_dimensions(self.schema, left?, right?))
    }

    fn ty(&self, id: RecordId) -> Type {
        match self.decls.get(&id) {
            Some(&decl) => Type::new(Kind::Ref(decl), Span::call_site()),
            None => self.layout[id].ty.clone(),
        }
    }

    fn failure(&mut self, pair: Pair, sides: [DeclId; 2]) -> Option<String> {
        let [left, right] = sides.map(|decl| self.schema.qualified_name(decl));
        match self.verdict(pair).clone() {
            Verdict::Subtype => self.undecided(pair).map(|undecided| {
                format!("cannot prove that `{left}` is a subtype of `{right}`\n{undecided}")
            }),
            Verdict::Unknown(what) => Some(format!(
                "cannot prove that `{left}` is a subtype of `{right}`\nthat depends on {what}"
            )),
            Verdict::TooHard => Some(format!(
                "cannot prove that `{left}` is a subtype of `{right}`: comparing them takes too much work\n\
                 alternatives and repetitions that begin alike are the usual cause; check their parts, or tell them apart"
            )),
            // The checker takes `T{n}` for `T*`, so its witness may have counts that differ.
            Verdict::NotSubtype(witness) if self.dimensions.holds(pair.from) => Some(format!(
                "cannot prove that `{left}` is a subtype of `{right}`\n\
                 leaving its dimensions aside, {}",
                self.counterexample(&witness, pair, [&left, &right])
            )),
            Verdict::NotSubtype(witness) => Some(format!(
                "`{left}` is not a subtype of `{right}`\n{}",
                self.counterexample(&witness, pair, [&left, &right])
            )),
        }
    }

    fn counterexample(&self, witness: &Witness, pair: Pair, names: [&str; 2]) -> String {
        let [left, right] = names.map(with_article);
        let xml = witness.to_string();
        if witness.nodes() == 0 {
            return format!("{left} may be empty, but {right} may not");
        }
        let has_attributes = self.nodes.facts(&self.layout[pair.from].shape).attributes;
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
        let node = self.nodes.of_record(self.layout, target);
        let check = |fidelity| general::check(xml, &self.nodes.grammar, node, fidelity);
        let Err(Fault::Matcher(mismatch, _)) = check(Fidelity::Keep) else { return None };
        let owner = mismatch.element.and_then(|element| self.holder(element, target));
        let (owner, expected, found) =
            (self.name(owner.unwrap_or(target)), &mismatch.expected, &mismatch.found);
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
        let (mut queue, mut seen) = (vec![top], vec![false; self.layout.records.len()]);
        for index in 0.. {
            let (id, mut found) = (*queue.get(index)?, false);
            let mut shapes = vec![&self.layout[id].shape];
            while let Some(shape) = shapes.pop() {
                match &shape.form {
                    Form::Record(next) => {
                        queue.extend(
                            (!std::mem::replace(&mut seen[next.index()], true)).then_some(*next),
                        );
                    }
                    Form::Element(_) => found |= self.nodes.of(shape) == element,
                    _ => {}
                }
                shapes.extend(shape.parts());
            }
            if found {
                return Some(id);
            }
        }
        None
    }

    /// The declared type that `id` is or helps.
    fn name(&self, id: RecordId) -> String {
        self.schema.qualified_name(self.layout[id].owner)
    }
}

fn have_same_rules(a: &[Rename], b: &[Rename]) -> bool {
    a.iter().all(|rule| b.contains(rule)) && b.iter().all(|rule| a.contains(rule))
}

fn with_article(name: &str) -> String {
    let is_vowel = name.starts_with(['A', 'E', 'I', 'O', 'a', 'e', 'i', 'o']);
    format!("{} `{name}`", if is_vowel { "an" } else { "a" })
}
