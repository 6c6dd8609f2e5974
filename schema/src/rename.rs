//! Applies the renames of a check to a copy of its left side.
//!
//! The copy is a type like any other, so the checker and the matcher know nothing of renames.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};
use xml_types_runtime::rename::{NameMap, Renames, moved};
use xml_types_runtime::{NameSet, QName, type_name};

use crate::common::diagnostic::Diagnostics;
use crate::model::{
    Attribute, Decl, DeclId, Kind, Label, Origin, Pattern, Relation, Rename, Renaming, Schema,
    SetValue, Type, print,
};
use crate::validate;

/// Gives each check with a `where` its renamed left side, or drops it.
pub(crate) fn apply_to_checks(schema: &mut Schema, diagnostics: &mut Diagnostics) {
    for mut check in std::mem::take(&mut schema.checks) {
        let has_renames = !check.renames.is_empty();
        match has_renames
            .then(|| schema.rename(check.left, check.right, &check.renames))
            .transpose()
        {
            Ok(Some(renaming))
                if check.relation == Relation::Equivalent && !renaming.is_reversible =>
            {
                let message =
                    "these renames cannot be undone, so the types are not equivalent: write `<:`";
                diagnostics.push(check.error(message));
            }
            Ok(renaming) => {
                check.renaming = renaming;
                schema.checks.push(check);
            }
            Err(message) => diagnostics.push(check.error(message)),
        }
    }
}

impl Schema {
    /// Adds a copy of `left` to which `rules` are applied, for a check against `right`.
    ///
    /// # Errors
    ///
    /// Why the rules contradict each other, or leave no well-formed type.
    pub fn rename(
        &mut self,
        left: DeclId,
        right: DeclId,
        rules: &[Rename],
    ) -> Result<Renaming, String> {
        let left = self.unaliased(left);
        let reached = self.reached_from(left);
        let is_reached = |id: &DeclId| reached[id.0 as usize];
        let mentions = Mentions::of(self.decl_ids().filter(is_reached).map(|id| &self[id].ty));
        let names = mentions.renames(rules)?;
        let (values, mut added) = mentions.values(rules, &names);
        added.retain(|(name, _)| {
            matches!(self[left].ty.kind, Kind::Element(_)) && self.root_has(right, name)
        });
        let is_reversible = mentions.is_reversible(&names, &values);
        let copies = FxHashMap::default();
        let mut renaming = Renaming { names, values, added, root: left, copies, is_reversible };

        let holds_a_rule = self
            .holding(|id| is_reached(&id) && Mentions::of([&self[id].ty]).is_touched(&renaming));
        let changed: Vec<_> =
            self.decl_ids().filter(|id| is_reached(id) && holds_a_rule[id.0 as usize]).collect();
        let first_copy = self.decls.len();
        let ids = (first_copy as u32..).map(DeclId);
        renaming.copies = changed.iter().copied().zip(ids).collect();
        for of in changed.into_iter().chain([left]) {
            let mut copy = Decl { origin: Origin::Copy { of }, ..self[of].clone() };
            renaming.rewrite(&mut copy.ty);
            self.decls.push(copy);
        }
        renaming.root = DeclId(self.decls.len() as u32 - 1);
        add_attributes(&mut self[renaming.root].ty, &renaming.added);

        let mut diagnostics = Diagnostics::default();
        validate::content(self, &[], &mut diagnostics);
        let Some(error) = diagnostics.finish().into_iter().next() else { return Ok(renaming) };
        self.decls.truncate(first_copy);
        Err(format!("these renames leave `{}` ill-formed: {error}", self.qualified_name(left)))
    }

    /// Whether the outermost elements of `root` mention the attribute.
    fn root_has(&self, root: DeclId, name: &QName) -> bool {
        let (mut pending, mut seen) = (vec![(&self[root].ty, false)], FxHashSet::default());
        while let Some((ty, inside)) = pending.pop() {
            match &ty.kind {
                Kind::Attribute(attribute) if attribute.name == *name => return true,
                Kind::Element(element) if !inside => pending.push((&element.content, true)),
                Kind::Element(_) => {}
                &Kind::Ref(id) => {
                    pending.extend(seen.insert((id, inside)).then_some((&self[id].ty, inside)))
                }
                _ => pending.extend(ty.children().iter().map(|child| (child, inside))),
            }
        }
        false
    }
}

fn add_attributes(root: &mut Type, added: &[(QName, String)]) {
    let (Kind::Element(element), span) = (&mut root.kind, root.span) else { return };
    let attribute = |(name, text): &(QName, String)| {
        let value = Type::new(Kind::Literal(text.into()), span);
        Type::new(
            Kind::Attribute(Box::new(Attribute { name: name.clone(), value, default: None })),
            span,
        )
    };
    element.content = Type::sequence(
        added.iter().map(attribute).chain([element.content.clone()]).collect(),
        span,
    );
}

/// The names in some types.
#[derive(Default)]
struct Mentions {
    elements: Names,
    attributes: Names,
    /// The literals that each attribute is fixed to.
    fixed: FxHashMap<QName, FxHashSet<String>>,
}

#[derive(Default)]
struct Names {
    single: BTreeSet<QName>,
    wildcards: FxHashSet<NameSet>,
}

impl Mentions {
    fn of<'t>(types: impl IntoIterator<Item = &'t Type>) -> Self {
        let (mut this, mut pending) = (Self::default(), Vec::from_iter(types));
        while let Some(ty) = pending.pop() {
            match &ty.kind {
                Kind::Element(element) => match &element.label {
                    Label::Name(name) => this.elements.single.extend([name.clone()]),
                    Label::Subtagged { names, .. } => {
                        this.elements.single.extend(names.names().cloned())
                    }
                    Label::Wildcard(names) => this.elements.wildcards.extend([names.clone()]),
                },
                Kind::Attribute(attribute) => {
                    this.attributes.single.insert(attribute.name.clone());
                    if let Kind::Literal(text) = &attribute.value.kind {
                        this.fixed
                            .entry(attribute.name.clone())
                            .or_default()
                            .insert(text.text.clone());
                        // The name of a type moves with the namespaces of elements.
                        let name = type_name::of_literal(attribute.name.as_name(), text);
                        this.elements.single.extend(name);
                    }
                }
                Kind::OtherAttributes(names) => this.attributes.wildcards.extend([names.clone()]),
                Kind::Any | Kind::AnyElement => {
                    this.elements.wildcards.insert(NameSet::all());
                    this.attributes.wildcards.insert(NameSet::all());
                }
                _ => {}
            }
            pending.extend(ty.children());
        }
        this
    }

    fn renames(&self, rules: &[Rename]) -> Result<Renames, String> {
        let mut renames = Renames::default();
        for rule in rules {
            let Rename::Namespace(old, new) = rule else { continue };
            add(&mut renames.elements.namespaces, old.clone(), new.clone(), || {
                format!("the namespace {old:?}")
            })?;
            // An unprefixed attribute stays out of the namespace that its element moves into.
            renames
                .attributes
                .namespaces
                .extend((!old.is_empty()).then(|| (old.clone(), new.clone())));
        }
        for rule in rules {
            match rule {
                Rename::Element(old, new) => {
                    for old in self.matching(old) {
                        let new = match new {
                            Pattern::Exact(name) => name.clone(),
                            Pattern::Local(name) => moved(
                                &name.with_prefix(old.as_name().prefix),
                                renames.elements.namespace(old.as_name().namespace),
                            ),
                        };
                        add(&mut renames.elements.names, old.clone(), new, || {
                            format!("`{}`", print::name(old))
                        })?;
                    }
                }
                Rename::Attribute(old, new) => {
                    add(&mut renames.attributes.names, old.clone(), new.clone(), || {
                        format!("`@{}`", print::name(old))
                    })?;
                }
                Rename::Namespace(..) | Rename::Value(..) => {}
            }
        }
        Ok(renames)
    }

    /// An unprefixed name means `link` and not `atom::link`, unless the type has only the latter.
    fn matching<'a>(&'a self, pattern: &'a Pattern) -> Vec<&'a QName> {
        let name = match pattern {
            Pattern::Exact(name) => return vec![name],
            Pattern::Local(name) => name,
        };
        let namesakes =
            self.elements.single.iter().filter(|own| own.local_name() == name.local_name());
        let (plain, prefixed): (Vec<_>, _) = namesakes.partition(|own| own.prefix().is_none());
        [plain, prefixed].into_iter().find(|names| !names.is_empty()).unwrap_or_else(|| vec![name])
    }

    /// The values to set, and those for attributes that the type does not have.
    fn values(&self, rules: &[Rename], names: &Renames) -> (Vec<SetValue>, Vec<(QName, String)>) {
        let (mut set, mut absent) = (Vec::new(), Vec::new());
        for rule in rules {
            let Rename::Value(name, text) = rule else { continue };
            let all = &self.attributes.single;
            match all
                .get(name)
                .or_else(|| all.iter().find(|old| names.attributes.apply(old) == *name))
            {
                Some(old) => set.push(SetValue {
                    name: old.clone(),
                    text: text.clone(),
                    is_fixed: self.fixed.contains_key(old),
                }),
                None => absent.push((name.clone(), text.clone())),
            }
        }
        (set, absent)
    }

    fn is_reversible(&self, names: &Renames, values: &[SetValue]) -> bool {
        self.elements.stay_apart(&names.elements)
            && self.attributes.stay_apart(&names.attributes)
            && values
                .iter()
                .all(|set| self.fixed.get(&set.name).is_some_and(|texts| texts.len() == 1))
    }

    fn is_touched(&self, renaming: &Renaming) -> bool {
        self.elements.are_touched(&renaming.names.elements)
            || self.attributes.are_touched(&renaming.names.attributes)
            || renaming.values.iter().any(|set| self.attributes.single.contains(&set.name))
    }
}

impl Names {
    /// Whether each new name leads back to its old one, or under a wildcard to one that it takes.
    fn stay_apart(&self, map: &NameMap) -> bool {
        let inverse = map.inverse();
        self.single.iter().all(|name| inverse.apply(&map.apply(name)) == *name)
            && self
                .wildcards
                .iter()
                .all(|set| inverse.image(&map.image(set)).difference(set).is_empty())
    }

    fn are_touched(&self, map: &NameMap) -> bool {
        self.single.iter().any(|name| map.apply(name) != *name)
            || self.wildcards.iter().any(|set| map.touches(set))
    }
}

fn add<T: PartialEq>(
    rules: &mut Vec<(T, T)>,
    old: T,
    new: T,
    what: impl FnOnce() -> String,
) -> Result<(), String> {
    if rules.iter().any(|rule| rule.0 == old && rule.1 != new) {
        return Err(format!("{} is renamed twice: keep one of the two", what()));
    }
    rules.push((old, new));
    Ok(())
}
