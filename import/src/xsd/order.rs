//! Checks that every reference leads somewhere, and that nothing is defined in terms of itself.

use xml_types_runtime::{CollectVec, QName, XSD_NAMESPACE};

use super::component::{Components, Reference, Space};
use crate::datatypes::Datatype;
use crate::draft::DefinitionId;
use crate::report::{Result, suggestion};

/// How long a chain of derivations or of groups may be. Each link inherits from all before it.
const MAX_HEIGHT: usize = 256;

/// The built-in types of XML Schema 1.1, and those of 1.0 that they restrict.
pub(super) const NEWER_TYPES: &[(&str, &str)] = &[
    ("anyAtomicType", "anySimpleType"),
    ("dateTimeStamp", "dateTime"),
    ("dayTimeDuration", "duration"),
    ("yearMonthDuration", "duration"),
];

/// The components, each after its foundations.
pub(super) fn foundations_first(components: &Components) -> Result<Vec<DefinitionId>> {
    for (_, global) in components.iter() {
        for reference in global.foundations.iter().chain(&global.mentions) {
            if components.target(reference).is_none() && !is_builtin(reference) {
                return Err(reference.place.error(unknown(components, reference)));
            }
        }
    }
    let heights = vec![None; components.globals.len()];
    let mut search = Search { components, heights, path: Vec::new(), order: Vec::new() };
    components.iter().try_for_each(|(id, _)| search.visit(id).map(drop))?;
    Ok(search.order)
}

struct Search<'s> {
    components: &'s Components,
    heights: Vec<Option<usize>>,
    path: Vec<DefinitionId>,
    order: Vec<DefinitionId>,
}

impl Search<'_> {
    /// The length of the longest chain of foundations from `id`.
    fn visit(&mut self, id: DefinitionId) -> Result<usize> {
        if let Some(height) = self.heights[id.0 as usize] {
            return Ok(height);
        }
        self.path.push(id);
        let mut height = 0;
        for reference in &self.components[id].foundations {
            let Some(target) = self.components.target(reference) else { continue };
            if let Some(start) = self.path.iter().position(|&it| it == target) {
                return Err(reference.place.error(self.circle(start, reference)));
            }
            if self.path.len() <= MAX_HEIGHT {
                height = height.max(self.visit(target)? + 1);
            }
            if height.max(self.path.len()) > MAX_HEIGHT {
                let cause = format!("definitions build on each other more than {MAX_HEIGHT} deep");
                return Err(reference.place.error(cause));
            }
        }
        self.path.pop();
        self.heights[id.0 as usize] = Some(height);
        self.order.push(id);
        Ok(height)
    }

    fn circle(&self, start: usize, reference: &Reference) -> String {
        let name = |&id: &DefinitionId| self.components[id].name.local_name();
        let mut names = self.path[start..].iter().map(name).collect_vec();
        names.push(names[0]);
        let fault = match reference.space {
            Space::Type => "is derived from itself",
            Space::Element => "is in its own substitution group",
            _ => "contains itself",
        };
        format!("the {} `{}` {fault}: {}", reference.space, names[0], names.join(" -> "))
    }
}

fn builtin_names() -> Vec<&'static str> {
    let mut names = Datatype::builtin_names();
    names.push("anyType");
    names.extend(NEWER_TYPES.iter().map(|it| it.0));
    names
}

fn is_builtin(reference: &Reference) -> bool {
    reference.space == Space::Type
        && reference.name.namespace() == Some(XSD_NAMESPACE)
        && builtin_names().contains(&reference.name.local_name())
}

/// Says that `reference` leads nowhere, and what it may have meant.
fn unknown(components: &Components, reference: &Reference) -> String {
    let Reference { space, name, .. } = reference;
    let declared = components.globals.iter().filter(|it| it.space == *space);
    let mut known = declared.map(|global| global.name.clone()).collect_vec();
    if *space == Space::Type {
        known.extend(builtin_names().iter().map(|name| QName::in_namespace(XSD_NAMESPACE, name)));
    }
    let home = |name: &QName| match name.namespace() {
        Some(namespace) => format!("the namespace \"{namespace}\""),
        None => "no namespace".to_owned(),
    };
    let is_neighbour = |other: &QName| other.namespace() == name.namespace();
    let is_loaded = name.namespace() == Some(XSD_NAMESPACE)
        || components.globals.iter().any(|global| is_neighbour(&global.name));
    let hint = match known.iter().find(|other| other.local_name() == name.local_name()) {
        Some(other) => format!(" in {}, but there is one in {}", home(name), home(other)),
        None if is_loaded => {
            let neighbours = known.iter().filter(|other| is_neighbour(other));
            suggestion(name.local_name(), neighbours.map(QName::local_name).collect_vec())
        }
        None => format!(
            ": no file has been read for {}, so give an <import> with a `schemaLocation`",
            home(name)
        ),
    };
    format!("there is no {space} `{}`{hint}", name.as_name())
}
