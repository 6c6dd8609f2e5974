//! Applies the renames of a check to a copy of its left side.
//!
//! The copy is a type like any other, so the checker and the matcher know nothing of renames.

use std::mem;

use xml_types_model::{
    Attribute, Check, DeclId, Kind, Label, Pattern, Relation, Rename, Renaming, Schema, SetValue,
    Type, print,
};
use xml_types_runtime::rename::{NameMap, Renames, moved};
use xml_types_runtime::{NameSet, QName, sorted_set, type_name};

use crate::diagnostic::Diagnostics;
use crate::validate;

/// Gives each check with a `where` its renamed left side, or drops it.
pub(crate) fn apply_to_checks(schema: &mut Schema, diagnostics: &mut Diagnostics) {
    for check in mem::take(&mut schema.checks) {
        let renamed = || rename(schema, check.left, check.right, &check.renames);
        match (!check.renames.is_empty()).then(renamed).transpose() {
            Ok(Some(it)) if check.relation == Relation::Equivalent && !it.is_reversible => {
                let message =
                    "these renames cannot be undone, so the types are not equivalent: write `<:`";
                diagnostics.push(check.error(message));
            }
            Ok(renaming) => schema.checks.push(Check { renaming, ..check }),
            Err(message) => diagnostics.push(check.error(message)),
        }
    }
}

/// Adds a copy of `left` to which `rules` are applied, for a check against `right`.
///
/// # Errors
///
/// Why the rules contradict each other, or leave no well-formed type.
pub fn rename(
    schema: &mut Schema,
    left: DeclId,
    right: DeclId,
    rules: &[Rename],
) -> Result<Renaming, String> {
    let left = schema.unaliased(left);
    let reached = schema.reached_from(left);
    let is_reached = |id: &DeclId| reached[id.0 as usize];
    let mentions =
        Mentions::of(schema.decl_ids().filter(is_reached).map(|id| &schema[id].ty).collect());
    let names = mentions.renames(rules)?;
    let (values, mut added) = mentions.values(rules, &names);
    added.retain(|(name, _)| {
        matches!(schema[left].ty.kind, Kind::Element(_)) && root_has(schema, right, name)
    });
    let is_reversible = mentions.is_reversible(&names, &values);
    let copies = Default::default();
    let mut renaming = Renaming { names, values, added, root: left, copies, is_reversible };

    let holds_a_rule = schema
        .holding(|id| is_reached(&id) && Mentions::of(vec![&schema[id].ty]).is_touched(&renaming));
    let first_copy = schema.decls.len();
    renaming.copies = schema.copy_all(&|index| reached[index] && holds_a_rule[index]);
    renaming.root = schema.copy(left);
    schema.decls[first_copy..].iter_mut().for_each(|copy| renaming.rewrite(&mut copy.ty));
    add_attributes(&mut schema[renaming.root].ty, &renaming.added);

    let mut diagnostics = Diagnostics::default();
    validate::content(schema, &[], &mut diagnostics);
    let Some(error) = diagnostics.finish().into_iter().next() else { return Ok(renaming) };
    schema.decls.truncate(first_copy);
    Err(format!("these renames leave `{}` ill-formed: {error}", schema.qualified_name(left)))
}

/// Whether the outermost elements of `root` mention the attribute.
fn root_has(schema: &Schema, root: DeclId, name: &QName) -> bool {
    let mut pending = vec![(&schema[root].ty, false)];
    let mut seen = vec![[false; 2]; schema.decls.len()];
    while let Some((ty, inside)) = pending.pop() {
        match &ty.kind {
            Kind::Attribute(attribute) if attribute.name == *name => return true,
            Kind::Element(element) if !inside => pending.push((&element.content, true)),
            Kind::Element(_) => {}
            &Kind::Ref(id)
                if !mem::replace(&mut seen[id.0 as usize][usize::from(inside)], true) =>
            {
                pending.push((&schema[id].ty, inside))
            }
            _ => pending.extend(ty.children().iter().map(|child| (child, inside))),
        }
    }
    false
}

fn add_attributes(root: &mut Type, added: &[(QName, String)]) {
    let (Kind::Element(element), span) = (&mut root.kind, root.span) else { return };
    let mut items = Vec::new();
    for (name, text) in added {
        let value = Type::new(Kind::Literal(text.into()), span);
        let attribute = Attribute { name: name.clone(), value, default: None };
        items.push(Type::new(Kind::Attribute(Box::new(attribute)), span));
    }
    items.push(element.content.clone());
    element.content = Type::sequence(items, span);
}

/// The names in some types. Each list is sorted, and has no repeats.
struct Mentions<'t> {
    elements: Names,
    attributes: Names,
    /// The attributes that are fixed, with each of their literals.
    fixed: Vec<(&'t QName, &'t str)>,
}

#[derive(Default)]
struct Names {
    single: Vec<QName>,
    wildcards: Vec<NameSet>,
}

impl<'t> Mentions<'t> {
    fn of(mut pending: Vec<&'t Type>) -> Self {
        let (mut elements, mut attributes, mut fixed) =
            (Names::default(), Names::default(), Vec::new());
        while let Some(ty) = pending.pop() {
            match &ty.kind {
                Kind::Element(element) => match &element.label {
                    Label::Name(name) => elements.single.push(name.clone()),
                    Label::Subtagged { names, .. } => {
                        elements.single.extend(names.names().cloned())
                    }
                    Label::Wildcard(names) => elements.wildcards.push(names.clone()),
                },
                Kind::Attribute(attribute) => {
                    attributes.single.push(attribute.name.clone());
                    if let Kind::Literal(text) = &attribute.value.kind {
                        fixed.push((&attribute.name, text.text.as_str()));
                        // The name of a type moves with the namespaces of elements.
                        elements
                            .single
                            .extend(type_name::of_literal(attribute.name.as_name(), text));
                    }
                }
                Kind::OtherAttributes(names) => attributes.wildcards.push(names.clone()),
                Kind::Any | Kind::AnyElement => {
                    elements.wildcards.push(NameSet::all());
                    attributes.wildcards.push(NameSet::all());
                }
                _ => {}
            }
            pending.extend(ty.children());
        }
        Self {
            elements: elements.sorted(),
            attributes: attributes.sorted(),
            fixed: sorted_set(fixed),
        }
    }

    /// How many literals `attribute` is fixed to.
    fn literals(&self, attribute: &QName) -> usize {
        self.fixed.iter().filter(|(name, _)| *name == attribute).count()
    }

    fn renames(&self, rules: &[Rename]) -> Result<Renames, String> {
        let mut renames = Renames::default();
        for rule in rules {
            let Rename::Namespace(old, new) = rule else { continue };
            add(&mut renames.elements.namespaces, old, new, &format!("the namespace {old:?}"))?;
            // An unprefixed attribute stays out of the namespace that its element moves into.
            if !old.is_empty() {
                renames.attributes.namespaces.push((old.clone(), new.clone()));
            }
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
                        add(
                            &mut renames.elements.names,
                            old,
                            &new,
                            &format!("`{}`", print::name(old)),
                        )?;
                    }
                }
                Rename::Attribute(old, new) => {
                    add(
                        &mut renames.attributes.names,
                        old,
                        new,
                        &format!("`@{}`", print::name(old)),
                    )?;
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
        let mut namesakes: Vec<_> = self
            .elements
            .single
            .iter()
            .filter(|own| own.local_name() == name.local_name())
            .collect();
        if namesakes.iter().any(|own| own.prefix().is_none()) {
            namesakes.retain(|own| own.prefix().is_none());
        }
        if namesakes.is_empty() { vec![name] } else { namesakes }
    }

    /// The values to set, and those for attributes that the type does not have.
    fn values(&self, rules: &[Rename], names: &Renames) -> (Vec<SetValue>, Vec<(QName, String)>) {
        let (mut set, mut absent) = (Vec::new(), Vec::new());
        for rule in rules {
            let Rename::Value(name, text) = rule else { continue };
            let all = &self.attributes.single;
            let renamed = || all.iter().find(|old| names.attributes.apply(old) == *name);
            match all.iter().find(|old| *old == name).or_else(renamed) {
                Some(old) => set.push(SetValue {
                    name: old.clone(),
                    text: text.clone(),
                    is_fixed: self.literals(old) > 0,
                }),
                None => absent.push((name.clone(), text.clone())),
            }
        }
        (set, absent)
    }

    fn is_reversible(&self, names: &Renames, values: &[SetValue]) -> bool {
        self.elements.stay_apart(&names.elements)
            && self.attributes.stay_apart(&names.attributes)
            && values.iter().all(|set| self.literals(&set.name) == 1)
    }

    fn is_touched(&self, renaming: &Renaming) -> bool {
        self.elements.are_touched(&renaming.names.elements)
            || self.attributes.are_touched(&renaming.names.attributes)
            || renaming.values.iter().any(|set| self.attributes.single.contains(&set.name))
    }
}

impl Names {
    /// Of names that differ in their prefix alone, the first stays.
    fn sorted(mut self) -> Self {
        self.single.reverse();
        Self { single: sorted_set(self.single), wildcards: sorted_set(self.wildcards) }
    }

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

fn add<T: Clone + PartialEq>(
    rules: &mut Vec<(T, T)>,
    old: &T,
    new: &T,
    what: &str,
) -> Result<(), String> {
    if rules.iter().any(|rule| rule.0 == *old && rule.1 != *new) {
        return Err(format!("{what} is renamed twice: keep one of the two"));
    }
    rules.push((old.clone(), new.clone()));
    Ok(())
}
