//! Mends definitions, choices, groups and repetitions.

use rustc_hash::FxHashSet;
use xml_types_model::top_level::Text;
use xml_types_runtime::{Bounds, CollectVec, Name, NameSet, QName};

use super::attributes;
use super::mender::{Mender, View};
use crate::draft::{DefinitionId, Pattern, build};
use crate::emit::graph;

impl Mender<'_> {
    pub(super) fn component(&mut self, ids: &[DefinitionId]) {
        self.current = ids[0];
        let mut pattern = self.draft[ids[0]].pattern.clone();
        let mut is_recursive = false;
        graph::for_each_ref(&pattern, graph::is_unguarded, &mut |id| {
            is_recursive |= ids.binary_search(&id).is_ok();
        });
        if is_recursive {
            self.note("recursion outside an element is read as its parts, in any order and number");
            pattern = self.unchecked(&pattern);
        } else if graph::is_unguarded(&pattern) {
            pattern = self.mend(pattern);
        }
        let known = (self.top(&pattern), self.profile(&pattern));
        for &id in ids {
            self.draft[id].pattern =
                if id == ids[0] { pattern.clone() } else { Pattern::Ref(ids[0]) };
            self.known.insert(id, known);
        }
    }

    /// What takes all that the unmended `pattern` takes, and names nothing but elements.
    fn unchecked(&mut self, pattern: &Pattern) -> Pattern {
        let any = |names| Pattern::attribute_of(names, Pattern::Text, None);
        let mut all = self.attributes_of(pattern).into_iter().map(|it| any(it.names)).collect_vec();
        if self.draft.parts(pattern).any(|part| *part == Pattern::Nil) {
            all.push(any(NameSet::of([Name::NIL.into()])));
        }
        let all = self.mend(Pattern::Choice(all));
        let attributes = Pattern::Sequence(attributes::loosen(self.attributes_of(&all)));
        build::sequence(vec![attributes, self.any_order(pattern)])
    }

    /// The elements and the text of `pattern`, in any order and number.
    fn any_order(&self, pattern: &Pattern) -> Pattern {
        let atoms = self.draft.parts(pattern).map(|part| match part {
            Pattern::Ref(id) if !graph::is_unguarded(&self.draft[*id].pattern) => part.clone(),
            Pattern::Text | Pattern::Leaf(_) | Pattern::Literal(_) | Pattern::List(_) => {
                Pattern::Text
            }
            Pattern::Any => Pattern::Choice(vec![Pattern::Text, Pattern::AnyElement]),
            Pattern::AnyElement => Pattern::AnyElement,
            _ => Pattern::Never,
        });
        build::repeat(build::choice(atoms.collect_vec()), Bounds::ANY)
    }

    pub(super) fn content(&mut self, content: Pattern) -> Pattern {
        let mended = self.nillable(&content).unwrap_or_else(|| self.mend(content));
        if self.profile(&mended).counts_wildcard {
            self.note(attributes::UNCOUNTED);
        }
        mended
    }

    /// `attributes, (T | nil)`, if that is what `content` is.
    fn nillable(&mut self, content: &Pattern) -> Option<Pattern> {
        let mut items = build::sequence_items(content.clone());
        let options = |item: &Pattern| build::alternatives(build::bare(item).clone());
        let index = items.iter().position(|item| options(item).contains(&Pattern::Nil))?;
        let mut filled = options(&items.remove(index));
        filled.retain(|it| *it != Pattern::Nil);
        let both = [self.mend(Pattern::Sequence(items)), self.mend(Pattern::Choice(filled))];
        let names_nil = |pattern| self.attribute_names(pattern).0.contains(&QName::from(Name::NIL));
        let fits = !self.top(&both[0]).has_content()
            && !both.iter().any(names_nil)
            && self.attribute_clash(&both).is_none();
        let [around, filled] = both;
        fits.then(|| build::sequence(vec![around, build::choice(vec![filled, Pattern::Nil])]))
    }

    pub(super) fn mend(&mut self, pattern: Pattern) -> Pattern {
        match pattern {
            Pattern::Leaf(leaf) => self.leaf(leaf),
            Pattern::Literal(text) => super::leaves::literal(text),
            Pattern::List(words) => {
                let (item, count) = words.list_parts();
                match self.mend(item.clone()) {
                    Pattern::Text => Pattern::list(Pattern::leaf("Token"), count),
                    item => Pattern::list(item, count),
                }
            }
            Pattern::Attribute(attribute) => self.attribute(*attribute),
            Pattern::Nil => Pattern::nil_attribute(true),
            Pattern::Sequence(items) => build::sequence(self.group(items)),
            Pattern::Interleave(members) => self.interleave(members),
            Pattern::Choice(_) => self.choice(build::alternatives(pattern)),
            Pattern::Repeat(item, bounds) => {
                let item = self.mend(*item);
                self.repeat(item, bounds)
            }
            _ => build::map(pattern, &mut |child| self.mend(child)),
        }
    }

    /// Where `nil` cannot stand, it is the attribute that it stands for.
    fn choice(&mut self, alternatives: Vec<Pattern>) -> Pattern {
        let has_nil = alternatives.contains(&Pattern::Nil);
        let mend = |alternative| match alternative {
            filled if has_nil && filled != Pattern::Nil => {
                let not_nil = Pattern::nil_attribute(false).optional();
                self.mend(Pattern::Sequence(vec![not_nil, filled]))
            }
            other => self.mend(other),
        };
        let alternatives = alternatives.into_iter().map(mend).collect_vec();
        build::choice(self.uncover(alternatives))
    }

    /// The members of a `,` or an `&`, with distinct attributes and no value beside content.
    fn group(&mut self, members: Vec<Pattern>) -> Vec<Pattern> {
        let mut members = members.into_iter().map(|member| self.mend(member)).collect_vec();
        if members.contains(&Pattern::Never) {
            return vec![Pattern::Never];
        }
        if members.iter().filter(|member| self.top(member).has_content()).count() > 1 {
            members = members.into_iter().map(|member| self.untyped(member)).collect_vec();
        }
        self.distinct_attributes(members)
    }

    /// `item`, which is mended, so many times.
    pub(super) fn repeat(&mut self, item: Pattern, bounds: Bounds) -> Pattern {
        if bounds.max.is_some_and(|max| max <= 1 || max < bounds.min) {
            build::repeat(item, bounds)
        } else if self.top(&item).attributes {
            self.repeated_attributes(item, bounds)
        } else {
            build::repeat(self.untyped(item), bounds)
        }
    }

    fn interleave(&mut self, members: Vec<Pattern>) -> Pattern {
        let members = match build::interleave(self.group(flat(Pattern::Interleave(members)))) {
            Pattern::Interleave(members) => members,
            only => return only,
        };
        let (mut members, mut items): (Vec<_>, Vec<_>) =
            members.into_iter().partition(|member| self.top(member).has_content());
        let texts = members.iter().filter(|it| self.top(it).text != Text::None).count();
        let has_free_text = members.iter().any(|member| self.is_text(member));
        let is_mixed = has_free_text || texts > 1;
        if is_mixed {
            if !has_free_text {
                self.note("text is accepted anywhere in a group that has it in several members");
            }
            members = members.into_iter().map(|it| self.view(it, View::WithoutText)).collect_vec();
        }
        let shared = self.shared_label(&members);
        let mut rest = build::interleave(members);
        if let Some(label) = shared {
            self.note(format!(
                "{label} is in two members of a group, so order and number in it are not checked"
            ));
            items.extend(attributes::loosen(self.attributes_of(&rest)));
            rest = self.any_order(&rest);
        }
        items.push(if is_mixed { self.view(rest, View::Mixed) } else { rest });
        build::sequence(items)
    }

    fn is_text(&self, pattern: &Pattern) -> bool {
        let is_name = |part: &&Pattern| matches!(part, Pattern::Ref(_) | Pattern::Named(..));
        self.draft.parts(pattern).find(|part| !is_name(part)) == Some(&Pattern::Text)
    }

    fn shared_label(&self, members: &[Pattern]) -> Option<String> {
        let all = NameSet::all();
        let labels = |member| {
            let sets = self.draft.parts(member).filter_map(|part| match part {
                Pattern::Element(names, _) => Some(names),
                Pattern::Any | Pattern::AnyElement => Some(&all),
                _ => None,
            });
            attributes::split(sets.collect_vec())
        };
        let (mut names, mut wildcard) = (FxHashSet::<QName>::default(), NameSet::default());
        for (own, wild) in members.iter().map(labels) {
            let met = own.iter().find(|it| names.contains(it) || wildcard.contains(it.as_name()));
            let covered = || names.iter().filter(|it| wild.contains(it.as_name())).min();
            if let Some(name) = met.or_else(|| (!wild.is_empty()).then(covered).flatten()) {
                return Some(format!("`<{}>`", name.local_name()));
            }
            if !wild.intersection(&wildcard).is_empty() {
                return Some("a wildcard".to_owned());
            }
            names.extend(own);
            wildcard = wildcard.union(&wild);
        }
        None
    }
}

/// Text has to meet all the members of its group at once.
fn flat(member: Pattern) -> Vec<Pattern> {
    if let Pattern::Interleave(all) = member { build::flattened(all, flat) } else { vec![member] }
}
