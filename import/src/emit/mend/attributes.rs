//! Leaves each attribute once in its element, under no repetition, with a plain value.
//!
//! In a draft a wildcard gives way to the attributes beside it, as in XML Schema, but not to those
//! of another alternative. Our `@~*` gives way to all that its element mentions.

use rustc_hash::{FxHashMap, FxHashSet};
use xml_types_runtime::{Bounds, CollectVec, NameSet, QName, sorted_set};

use super::mender::{Mender, View};
use super::profile::Wildcard;
use crate::draft::{Attribute, DefinitionId, Pattern, build};
use crate::emit::lift;

pub(super) const UNCOUNTED: &str = "the attributes that a wildcard takes are not counted";
/// "At least one of these" takes the square of their number to spell.
const MAX_SPELLED_OUT: usize = 8;

impl Mender<'_> {
    pub(super) fn attribute(&mut self, attribute: Attribute) -> Pattern {
        let Attribute { names, value, default } = attribute;
        let value = self.value(value);
        let mut labels = lift::labels(&names);
        labels.retain(|it| *it != NameSet::of([QName::new("xmlns")]));
        let bounds = if default.is_some() { Bounds::OPTIONAL } else { Bounds::ONCE };
        let default = default.filter(|text| {
            let fits = self.reads(&value, text);
            if !fits {
                self.note(format!("the default {text:?} is not filled in, as it does not fit"));
            }
            fits && labels.len() == 1
        });
        if value == Pattern::Never {
            return build::repeat(value, bounds);
        }
        if !names.is_finite() && value != Pattern::Text {
            self.note("the values of the attributes that a wildcard takes are not checked");
        }
        let one = |names: NameSet| match names.is_finite() {
            true => Pattern::attribute_of(names, value.clone(), default.clone()),
            false => Pattern::attribute_of(names, Pattern::Text, None),
        };
        let alternatives = self.uncover(labels.into_iter().map(one).collect_vec());
        build::repeat(build::choice(alternatives), bounds)
    }

    fn value(&mut self, value: Pattern) -> Pattern {
        let value = self.mend(value);
        let top = self.top(&value);
        if !(top.is_compound || top.elements || top.attributes) {
            return value;
        }
        self.note("the value of an attribute is not checked, as it is more than one datatype");
        Pattern::Text
    }

    pub(super) fn attributes_of(&self, pattern: &Pattern) -> Vec<Attribute> {
        let attribute = |part: &Pattern| match part {
            Pattern::Attribute(attribute) => Some((**attribute).clone()),
            _ => None,
        };
        self.draft.parts(pattern).filter_map(attribute).collect_vec()
    }

    /// The attributes that `pattern` names, and those that its wildcards take.
    pub(super) fn attribute_names(&self, pattern: &Pattern) -> (Vec<QName>, NameSet) {
        if !self.top(pattern).attributes {
            return Default::default();
        }
        let sets = self.draft.parts(pattern).filter_map(|part| match part {
            Pattern::Attribute(attribute) => Some(&attribute.names),
            _ => None,
        });
        split(sets.collect_vec())
    }

    /// What two of `members` both take.
    pub(super) fn attribute_clash(&self, members: &[Pattern]) -> Option<String> {
        if members.iter().filter(|member| self.top(member).attributes).count() < 2 {
            return None;
        }
        let (mut names, mut wildcard) = (FxHashSet::default(), NameSet::default());
        for (own, wild) in members.iter().map(|member| self.attribute_names(member)) {
            if let Some(name) = own.iter().find(|name| names.contains(*name)) {
                return Some(format!("`@{}`", name.local_name()));
            }
            if !wild.intersection(&wildcard).is_empty() {
                return Some("a wildcard".to_owned());
            }
            names.extend(own);
            wildcard = wildcard.union(&wild);
        }
        None
    }

    pub(super) fn distinct_attributes(&mut self, members: Vec<Pattern>) -> Vec<Pattern> {
        let Some(twice) = self.attribute_clash(&members) else { return members };
        self.note(format!("{twice} is declared twice, so the attributes beside it are optional"));
        let mut all = loosen(self.attributes_of(&Pattern::Sequence(members.clone())));
        all.extend(members.into_iter().map(|member| self.view(member, View::WithoutAttributes)));
        all
    }

    /// Gives back to each wildcard the names that only other `alternatives` mention.
    pub(super) fn uncover(&mut self, alternatives: Vec<Pattern>) -> Vec<Pattern> {
        if alternatives.iter().all(|it| self.profile(it).wildcard == Wildcard::Never) {
            return alternatives;
        }
        let (all, _) = self.attribute_names(&Pattern::Choice(alternatives.clone()));
        let uncover = |alternative| {
            let (own, wildcard) = self.attribute_names(&alternative);
            let hidden = all
                .iter()
                .filter(|it| own.binary_search(it).is_err() && wildcard.contains(it.as_name()));
            let hidden =
                loosen(hidden.map(|name| any_text(NameSet::of([name.clone()]))).collect_vec());
            if !hidden.is_empty() && self.profile(&alternative).wildcard == Wildcard::Sometimes {
                self.note(
                    "an attribute is accepted in all of a choice where a wildcard may take it",
                );
            }
            build::sequence(vec![Pattern::Sequence(hidden), alternative])
        };
        alternatives.into_iter().map(uncover).collect_vec()
    }

    /// `(@a | @b | T)*` is `@a?, @b?, T*`.
    pub(super) fn repeated_attributes(&mut self, item: Pattern, bounds: Bounds) -> Pattern {
        let mut rounds = Rounds { may_be_empty: bounds.min == 0, ..Rounds::default() };
        self.rounds(&item, &mut rounds);
        let attributes = loosen(self.attributes_of(&item));
        if rounds.is_tied || bounds.min > 1 || bounds.max.is_some() {
            self.note("which attributes of a repeated group go together is not checked");
            let rest = self.view(item, View::WithoutAttributes);
            return build::sequence(vec![Pattern::Sequence(attributes), self.repeat(rest, bounds)]);
        }
        let content = build::choice(rounds.content);
        let any = self.repeat(content.clone(), Bounds::ANY);
        let has_wildcard = self.profile(&item).wildcard != Wildcard::Never;
        if rounds.may_be_empty || has_wildcard || attributes.len() > MAX_SPELLED_OUT {
            if !rounds.may_be_empty {
                self.note("that one of several attributes must be there is not checked");
            }
            return build::sequence(vec![Pattern::Sequence(attributes), any]);
        }
        let starting_at = |first: usize| {
            let (required, later) = (attributes[first].children(), &attributes[first + 1..]);
            build::sequence([required, later, std::slice::from_ref(&any)].concat())
        };
        let mut alternatives = (0..attributes.len()).map(starting_at).collect_vec();
        alternatives.push(self.repeat(content, Bounds::SOME));
        build::choice(alternatives)
    }

    fn rounds(&self, pattern: &Pattern, rounds: &mut Rounds) {
        match pattern {
            _ if !self.top(pattern).attributes => rounds.content.push(pattern.clone()),
            Pattern::Attribute(attribute) => rounds.may_be_empty |= attribute.default.is_some(),
            Pattern::Ref(id) if rounds.seen.insert(*id) => {
                self.rounds(&self.draft[*id].pattern, rounds)
            }
            Pattern::Ref(_) => {}
            Pattern::Sequence(_) | Pattern::Interleave(_) => rounds.is_tied = true,
            _ => {
                rounds.may_be_empty |= matches!(pattern, Pattern::Repeat(..));
                pattern.children().iter().for_each(|child| self.rounds(child, rounds));
            }
        }
    }
}

/// What one round of a repetition with attributes may take.
#[derive(Default)]
struct Rounds {
    /// The alternatives without attributes.
    content: Vec<Pattern>,
    may_be_empty: bool,
    /// Whether an attribute comes together with something else.
    is_tied: bool,
    seen: FxHashSet<DefinitionId>,
}

/// Each name of the mended `attributes` once and optional, with any value that one of them takes.
pub(super) fn loosen(attributes: Vec<Attribute>) -> Vec<Pattern> {
    let (_, wildcard) = split(attributes.iter().map(|attribute| &attribute.names).collect_vec());
    let (mut merged, mut places) = (Vec::<Attribute>::new(), FxHashMap::default());
    for attribute in attributes.into_iter().filter(|attribute| attribute.names.is_finite()) {
        let place = *places.entry(attribute.names.clone()).or_insert(merged.len());
        match merged.get_mut(place) {
            Some(first) => first.value = build::choice(vec![first.value.clone(), attribute.value]),
            None => merged.push(attribute),
        }
    }
    let optional = |mut attribute: Attribute| {
        if !attribute.names.intersection(&wildcard).is_empty() {
            attribute.value = Pattern::Text;
        }
        build::repeat(Pattern::Attribute(Box::new(attribute)), Bounds::OPTIONAL)
    };
    let mut loose = merged.into_iter().map(optional).collect_vec();
    loose.extend(lift::labels(&wildcard).into_iter().map(|names| match names.is_finite() {
        true => Pattern::attribute_of(names, Pattern::Text, None).optional(),
        false => Pattern::other_attributes(names),
    }));
    loose
}

/// The names of the finite `sets` in order, and the union of the others.
pub(super) fn split(sets: Vec<&NameSet>) -> (Vec<QName>, NameSet) {
    let (mut names, mut wildcard) = (Vec::new(), NameSet::default());
    for set in sets {
        match set.is_finite() {
            true => names.extend(set.names().cloned()),
            false => wildcard = wildcard.union(set),
        }
    }
    (sorted_set(names), wildcard)
}

fn any_text(names: NameSet) -> Attribute {
    Attribute { names, value: Pattern::Text, default: None }
}
