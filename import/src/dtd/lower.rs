//! Turns a DTD into a draft.
//!
//! A parameter entity is only text, and may begin and end anywhere. So declarations are parsed with
//! none, and a part of one becomes a shared type where it equals what an entity that it was written
//! with means on its own. Following entities through the parser instead would have to undo that
//! wherever an earlier `ATTLIST` has won.

use rustc_hash::{FxHashMap, FxHashSet};
use xml_types_model::Entity;
use xml_types_runtime::leaf::{self, Also, Literal, Role};
use xml_types_runtime::{Bounds, CollectVec, NameSet, QName, chars, sorted_set};

use super::entities::{Budget, Context};
use super::namespaces;
use super::syntax::{
    Attribute, Content, Dtd, Element, Kind, Origin, ParameterId, Particle, Presence, Token,
};
use crate::draft::referents::Replacement;
use crate::draft::{DefinitionId, Draft, Facet, Leaf, Pattern, Purpose, Sort};
use crate::report::{Place, Result};

/// The pattern that stands for a DTD's `ENTITY`, which takes far fewer names.
pub const ENTITY_NAME: &str = leaf::Pattern::NAME;

pub(super) fn lower(dtd: &Dtd, draft: &mut Draft) -> Result<()> {
    draft.documentation.clone_from(&dtd.documentation);
    namespaces::declare_prefixes(dtd, draft);
    let defaults = namespaces::defaults(dtd, draft);
    let mut labels = Vec::new();
    for (Element { name, origin, .. }, default) in dtd.elements.iter().zip(defaults) {
        let label = namespaces::resolve(name, default.unwrap_or(""), &origin.place, draft);
        let own = label.names().next().cloned().unwrap_or_else(|| QName::new(name));
        draft.declare(own, Sort::Element, origin.place.clone());
        labels.push(label);
    }
    draft.roots = match &dtd.root {
        None => draft.ids().collect_vec(),
        Some((name, place)) => {
            let undeclared = || place.error(format!("the root element `<{name}>` is not declared"));
            vec![dtd.element(name).ok_or_else(undeclared)?]
        }
    };
    let shared = vec![Vec::new(); dtd.fragments.len()];
    let mut lowering = Lowering { dtd, draft, shared, any: None };
    lowering.draft.ids().zip(labels).for_each(|(id, label)| lowering.element(id, label));
    lowering.entities();
    Ok(())
}

struct Lowering<'a> {
    dtd: &'a Dtd,
    draft: &'a mut Draft,
    /// What each entity has become: a [`Sort::Group`], a [`Sort::Type`] of words, or attributes.
    shared: Vec<Vec<DefinitionId>>,
    /// `ANY`
    any: Option<DefinitionId>,
}

impl<'a> Lowering<'a> {
    fn element(&mut self, id: DefinitionId, label: NameSet) {
        let element = &self.dtd.elements[id.0 as usize];
        let mut documentation = element.origin.documentation.clone();
        let mut items = Vec::new();
        if let Some(list) = self.dtd.attribute_lists.get(&element.name) {
            let mut uses = Vec::new();
            for origin in &list.origins {
                uses.extend(&origin.uses);
                documentation += &format!("\n{}", origin.documentation);
            }
            items = self.attributes(&list.attributes, &uses, &list.origins[0].place);
        }
        items.push(match &element.content {
            Content::Empty => Pattern::Empty,
            Content::Any => Pattern::Ref(self.any(&element.origin.place)),
            Content::Model(model) => {
                self.particle(model, &self.within(&element.origin.uses), Sort::Group)
            }
        });
        self.draft[id].pattern = Pattern::Element(label, Box::new(Pattern::Sequence(items)));
        self.draft[id].documentation = documentation;
    }

    fn any(&mut self, place: &Place) -> DefinitionId {
        *self.any.get_or_insert_with(|| {
            let id = self.draft.declare(QName::new("AnyContent"), Sort::Helper, place.clone());
            let mut alternatives = vec![Pattern::Text];
            alternatives.extend(self.draft.ids().take(self.dtd.elements.len()).map(Pattern::Ref));
            self.draft[id].pattern = Pattern::Choice(alternatives).repeat(Bounds::ANY);
            self.draft[id].documentation = "Text and declared elements, in any order.".to_owned();
            id
        })
    }

    /// The entities that are groups, among `uses` and all that they were written with, oldest first.
    fn within(&self, uses: &[ParameterId]) -> Vec<ParameterId> {
        let (mut seen, mut pending) = (FxHashSet::default(), uses.to_vec());
        while let Some(id) = pending.pop() {
            if seen.insert(id) {
                pending.extend(&self.dtd.fragments[id.0].origin.uses);
            }
        }
        sorted_set(
            seen.into_iter().filter(|id| self.dtd.fragments[id.0].group.is_some()).collect_vec(),
        )
    }

    /// The type for the entity `id`, which `define` gives the pattern of.
    fn share(
        &mut self,
        id: ParameterId,
        sort: Sort,
        define: &dyn Fn(&mut Self, &'a Origin) -> Pattern,
    ) -> Pattern {
        if let Some(&known) = self.shared[id.0].iter().find(|&&it| self.draft[it].sort == sort) {
            return Pattern::Ref(known);
        }
        let fragment = &self.dtd.fragments[id.0];
        let name = QName::in_namespace(&self.draft.namespace, &fragment.name);
        let definition = self.draft.declare(name, sort, fragment.origin.place.clone());
        self.shared[id.0].push(definition);
        self.draft[definition].documentation = fragment.origin.documentation.clone();
        self.draft[definition].pattern = define(self, &fragment.origin);
        Pattern::Ref(definition)
    }

    /// A content model, or with [`Sort::Type`] an enumeration.
    fn particle(&mut self, particle: &Particle, groups: &[ParameterId], sort: Sort) -> Pattern {
        let is_this = |id: &&ParameterId| self.dtd.fragments[id.0].group.as_ref() == Some(particle);
        if let Some(&id) = groups.iter().find(is_this) {
            return self.share(id, sort, &|this, origin| {
                this.particle(particle, &this.within(&origin.uses), sort)
            });
        }
        let mut all = |parts: &[Particle]| {
            parts.iter().map(|it| self.particle(it, groups, sort)).collect_vec()
        };
        match particle {
            Particle::Text => Pattern::Text,
            Particle::Sequence(items) => Pattern::Sequence(all(items)),
            Particle::Choice(alternatives) => Pattern::Choice(all(alternatives)),
            Particle::Repeat(item, bounds) => self.particle(item, groups, sort).repeat(*bounds),
            Particle::Name(word) if sort == Sort::Type => Pattern::Literal(word.into()),
            // A valid document has no element that is not declared.
            Particle::Name(name) => self.dtd.element(name).map_or(Pattern::Never, Pattern::Ref),
        }
    }

    /// `attributes`, with the largest groups among `uses` whose attributes are all in force.
    fn attributes(
        &mut self,
        attributes: &[Attribute],
        uses: &[ParameterId],
        place: &Place,
    ) -> Vec<Pattern> {
        let attributes = counted(attributes);
        let indices = attributes.iter().enumerate();
        let mut left: FxHashMap<_, _> =
            indices.map(|(index, it)| (it.name.as_str(), index)).collect();
        let mut group_at = vec![None; attributes.len()];
        let (mut seen, mut pending) = (FxHashSet::default(), Vec::from_iter(uses.iter().rev()));
        while let Some(&id) = pending.pop() {
            let fragment = &self.dtd.fragments[id.0];
            let members = counted(&fragment.attributes);
            let is_left =
                |it: &Attribute| left.get(&*it.name).is_some_and(|&at| attributes[at] == it);
            let names: FxHashSet<_> = members.iter().map(|it| it.name.as_str()).collect();
            let is_alias =
                |inner: &ParameterId| self.dtd.fragments[inner.0].attributes == fragment.attributes;
            let fits = names.len() == members.len()
                && members.len() > 1
                && members.iter().all(|it| is_left(it) && self.is_known(it))
                && !fragment.origin.uses.iter().any(is_alias);
            if fits {
                group_at[left[&*members[0].name]] = Some(id);
                left.retain(|name, _| !names.contains(name));
            } else if seen.insert(id) {
                pending.extend(fragment.origin.uses.iter().rev());
            }
        }
        let (mut items, mut others) = (Vec::new(), NameSet::default());
        for (attribute, group) in attributes.into_iter().zip(group_at) {
            if let Some(id) = group {
                items.push(self.share(id, Sort::Attributes, &|this, origin| {
                    let members = &this.dtd.fragments[id.0].attributes;
                    Pattern::Sequence(this.attributes(members, &origin.uses, &origin.place))
                }));
            } else if left.contains_key(&*attribute.name) {
                match namespaces::resolve(&attribute.name, "", place, self.draft) {
                    names if names.is_finite() => {
                        items.push(self.attribute(attribute, names, uses, place))
                    }
                    names => others = names,
                }
            }
        }
        items.extend((!others.is_empty()).then(|| Pattern::other_attributes(others)));
        items
    }

    /// Whether `attribute` has no prefix, or one with a namespace.
    fn is_known(&self, attribute: &Attribute) -> bool {
        let prefix = attribute.name.split_once(':').map(|(prefix, _)| prefix);
        prefix.is_none_or(|prefix| self.draft.prefixes.iter().any(|it| it.0 == prefix))
    }

    fn attribute(
        &mut self,
        attribute: &Attribute,
        names: NameSet,
        uses: &[ParameterId],
        place: &Place,
    ) -> Pattern {
        let value = match (&attribute.presence, &attribute.kind) {
            (Presence::Fixed(text), kind) => self.fixed(text, kind, place),
            (_, Kind::CData) => Pattern::Text,
            (_, Kind::One(token)) => self.token(*token, place),
            (_, Kind::Several(token)) => Pattern::list(self.token(*token, place), Bounds::SOME),
            (_, Kind::Enumeration(words)) => self.particle(words, &self.within(uses), Sort::Type),
        };
        let default = attribute.presence.value().map(str::to_owned);
        let pattern = Pattern::attribute_of(names, value, default);
        if attribute.presence == Presence::Required { pattern } else { pattern.optional() }
    }

    fn fixed(&mut self, text: &str, kind: &Kind, place: &Place) -> Pattern {
        let also = match kind {
            Kind::CData if self.draft.purpose.is_exact() => {
                return Pattern::string(Facet::Listed(vec![text.to_owned()]));
            }
            Kind::One(Token::IdRef) | Kind::Several(Token::IdRef) => Also::Name(Role::IdRef),
            Kind::One(Token::Id) => Also::Name(Role::Id),
            _ => Also::Text,
        };
        if !chars::is_collapsed(text) {
            self.draft.note(place, "white space in a fixed value is not compared or kept");
        }
        Pattern::Literal(Literal { text: text.to_owned(), also })
    }

    /// Only a pattern tells a name from other text. These two need no Cargo feature.
    fn token(&mut self, token: Token, place: &Place) -> Pattern {
        let spelling = match token {
            Token::Id => return Pattern::leaf("Id"),
            Token::IdRef => return Pattern::leaf("IdRef"),
            Token::Word => leaf::Pattern::NAME_TOKEN,
            Token::Entity => {
                self.draft.note(place, "an `ENTITY` is not checked to name an unparsed entity");
                ENTITY_NAME
            }
        };
        let mut facets = vec![Facet::Pattern(spelling.to_owned())];
        if token == Token::Entity && self.draft.purpose == Purpose::Caution {
            facets.push(Facet::Unchecked("that an `ENTITY` names an unparsed entity".into()));
        }
        Pattern::Leaf(Leaf { base: "Token", facets })
    }

    fn entities(&mut self) {
        let (general, mut budget) = (&self.dtd.general, Budget::default());
        let unparsed = self.dtd.unparsed.iter().cloned();
        let mut all: FxHashMap<_, _> =
            unparsed.map(|(name, place)| (name, (Replacement::Unparsed, place))).collect();
        for entity in &general.all {
            let (name, reference) = (entity.name.clone(), format!("&{};", entity.name));
            budget.earn(reference.len());
            let replacement = match general.expand(&reference, Context::Content, &mut budget) {
                Ok(text) => {
                    self.draft.entities.push(Entity { name: name.clone(), text });
                    Replacement::Text
                }
                Err(why) => {
                    let message = format!("documents cannot use `{reference}`: {why}");
                    self.draft.note(&entity.place, message);
                    entity.text.clone().map_or(Replacement::File, Replacement::Markup)
                }
            };
            all.insert(name, (replacement, entity.place.clone()));
        }
        self.draft.referents.entities = Some(all);
    }
}

/// Those that are attributes where namespaces count.
fn counted(attributes: &[Attribute]) -> Vec<&Attribute> {
    attributes.iter().filter(|attribute| !namespaces::is_declaration(&attribute.name)).collect_vec()
}
