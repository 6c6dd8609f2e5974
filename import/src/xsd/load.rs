//! Gathers the components of a schema from its files.

use std::collections::VecDeque;
use std::path::Path;

use std::sync::Arc;

use rustc_hash::FxHashSet;
use xml_types_runtime::{XML_NAMESPACE, XSD_NAMESPACE};

use super::component::{self, Components, Global};
use super::parse::{self, Link, Linkage};
use crate::draft::{DefinitionId, Draft};
use crate::files::source::Source;
use crate::files::{Files, Reference, uri};
use crate::report::Result;

/// Every component that `source` leads to. `draft` gets what is not about one component.
pub(super) fn load(source: &Source, files: &mut Files, draft: &mut Draft) -> Result<Components> {
    let mut loader = Loader::default();
    loader.read(source, None, draft)?;
    while let Some(link) = loader.links.pop_front() {
        loader.follow(link, files, draft)?;
    }
    if loader.wants_xml() {
        let source = Source::new(Path::new("xml.xsd"), include_str!("xml.xsd").to_owned());
        loader.read(&source, None, draft)?;
    }
    // The redefinition that was found last is the nearest to the original.
    while let Some((linkage, global)) = loader.replacements.pop() {
        loader.replace(linkage, global)?;
    }
    draft.prefixes.push(("xs".into(), XSD_NAMESPACE.into()));
    Ok(loader.components)
}

#[derive(Default)]
struct Loader {
    components: Components,
    links: VecDeque<Link>,
    /// A file with no target namespace is read once for each that includes it.
    seen: FxHashSet<(Arc<Path>, String)>,
    namespaces: FxHashSet<String>,
    /// The namespaces that have been imported from more than one file.
    copied: FxHashSet<String>,
    replacements: Vec<(Linkage, Global)>,
    imports_xml: bool,
}

impl Loader {
    fn follow(&mut self, mut link: Link, files: &mut Files, draft: &mut Draft) -> Result<()> {
        let is_import = link.linkage == Linkage::Import;
        if is_import && link.namespace == XSD_NAMESPACE && link.location.is_none() {
            return Ok(());
        }
        let public = is_import.then_some(link.namespace.as_str());
        let mut follow = |location| files.follow(Reference { location, public }, &link.place);
        let based = link.based.as_deref().filter(|&based| Some(based) != link.location.as_deref());
        let source = match based.map(|based| follow(Some(based))) {
            // Published schemas give their own address as the base, and are copied with their neighbours.
            Some(Err(error)) if based.and_then(uri::scheme).is_some() => {
                follow(link.location.as_deref()).map_err(|_| error)
            }
            Some(source) => source,
            None => follow(link.location.as_deref()),
        };
        self.imports_xml |= link.namespace == XML_NAMESPACE;
        let is_known = self.namespaces.contains(&link.namespace) || link.namespace == XML_NAMESPACE;
        let source = match source {
            Err(_) if is_import && (is_known || link.location.is_none()) => return Ok(()),
            source => source?,
        };
        self.replacements.extend(link.replacements.drain(..).map(|global| (link.linkage, global)));
        if self.seen.contains(&(source.path.clone(), link.namespace.clone())) {
            return Ok(());
        }
        if is_import && is_known {
            self.copied.insert(link.namespace.clone());
        }
        self.read(&source, Some(&link), draft)
    }

    fn read(&mut self, source: &Source, link: Option<&Link>, draft: &mut Draft) -> Result<()> {
        let document = parse::document(source, link, draft)?;
        if self.seen.is_empty() {
            draft.namespace.clone_from(&document.namespace);
            draft.documentation = document.documentation;
        }
        self.seen.insert((source.path.clone(), document.namespace.clone()));
        self.namespaces.insert(document.namespace);
        self.links.extend(document.links);
        self.components.fields.extend(document.fields);
        document.globals.into_iter().try_for_each(|global| self.add(global, draft))
    }

    fn add(&mut self, global: Global, draft: &mut Draft) -> Result<()> {
        let (space, name) = (global.space, &global.name);
        let Some(first) = self.components.find(space, name) else {
            self.push(global);
            return Ok(());
        };
        let first = &self.components[first].place;
        if first.file == global.place.file || !self.copied.contains(name.as_name().namespace) {
            let cause =
                format!("the {space} `{}` is defined already, at {first}", name.local_name());
            return Err(global.place.error(cause));
        }
        let message = format!("what {} defines too is taken from there", first.file.display());
        draft.note(&crate::Place::whole(&global.place.file), message);
        Ok(())
    }

    fn push(&mut self, global: Global) {
        let id = DefinitionId(self.components.globals.len() as u32);
        self.components.names.insert((global.space, global.name.clone()), id);
        self.components.globals.push(global);
    }

    /// Gives `global` the place of the component with its name, which lives on under another.
    fn replace(&mut self, linkage: Linkage, mut global: Global) -> Result<()> {
        let space = global.space;
        let Some(id) = self.components.find(space, &global.name) else {
            let name = global.name.local_name();
            return match linkage {
                Linkage::Override => Ok(()),
                _ => Err(global.place.error(format!("there is no {space} `{name}` to redefine"))),
            };
        };
        let alias = parse::original(&global.name, &global.place);
        std::mem::swap(&mut self.components.globals[id.0 as usize], &mut global);
        if linkage == Linkage::Redefine {
            self.push(Global { name: alias, ..global });
        }
        Ok(())
    }

    /// Whether attributes such as `xml:lang` are needed, and no file has declared them.
    fn wants_xml(&self) -> bool {
        let is_xml = |it: &component::Reference| it.name.namespace() == Some(XML_NAMESPACE);
        let uses_xml =
            |it: &Global| it.foundations.iter().any(is_xml) || it.mentions.iter().any(is_xml);
        !self.namespaces.contains(XML_NAMESPACE)
            && (self.imports_xml
                || self.components.globals.iter().any(uses_xml)
                || self.replacements.iter().any(|(_, global)| uses_xml(global)))
    }
}
