//! Puts the files and grammars of a schema together into one list of definitions (sections 4.5 to
//! 4.7, 4.17 and 4.18).
//!
//! The specification copies a file or a nested grammar into each place that refers to it. Here each
//! becomes a definition, so the patterns of one part all come from one file, and a file that is
//! referred to twice is there once.

use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::assembly::{Assembly, Definition, title};
use super::syntax::{Component, Define, Kind, Link, MAX_DEPTH, Pattern, Reference};
use super::{compact, xml};

use crate::draft::{DefinitionId, Draft};
use crate::files::source::Source;
use crate::files::{self, Files};
use crate::report::{Place, Result};

/// Files that each include the next twice would take for ever. This is how many bytes may be parsed
/// beyond the first reading of each file, where each reading counts for a kilobyte at least.
const MAX_REREAD: usize = 16 << 20;

/// Gives `draft` the prefixes of the files and the notes on their Schematron rules.
pub(super) fn assemble(
    source: &Rc<Source>,
    files: &mut Files,
    draft: &mut Draft,
) -> Result<Assembly> {
    let (definitions, scopes, externals, parsed) = Default::default();
    let mut assembler =
        Assembler { files, draft, definitions, scopes, externals, parsed, reread: 0 };
    let top = Inclusion { source: source.clone(), from: None, scope: None, depth: 0 };
    let start = assembler.file(&top, "")?;
    Ok(Assembly { definitions: assembler.definitions, start })
}

/// Where a pattern stands: a file, the files that led to it, and the grammar around it.
#[derive(Clone)]
struct Inclusion {
    source: Rc<Source>,
    from: Option<Rc<Inclusion>>,
    scope: Option<ScopeId>,
    /// In files and grammars.
    depth: usize,
}

impl Inclusion {
    fn deeper(&self, place: &Place) -> Result<Self> {
        if self.depth == MAX_DEPTH {
            return Err(place.error(format!("files and grammars nest more than {MAX_DEPTH} deep")));
        }
        Ok(Self { depth: self.depth + 1, ..self.clone() })
    }
}

/// The names of one grammar.
struct Scope {
    /// That of `start` is empty.
    names: FxHashMap<String, DefinitionId>,
    parent: Option<ScopeId>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct ScopeId(usize);

struct Assembler<'a> {
    files: &'a mut Files,
    draft: &'a mut Draft,
    definitions: Vec<Definition>,
    scopes: Vec<Scope>,
    /// A file means the same where it inherits the same `ns` and grammar.
    externals: FxHashMap<(Arc<Path>, String, Option<ScopeId>), DefinitionId>,
    parsed: FxHashSet<Arc<Path>>,
    reread: usize,
}

impl Assembler<'_> {
    fn parse(&mut self, inclusion: &Inclusion, namespace: &str) -> Result<Pattern> {
        let source = &inclusion.source;
        let parse = if is_xml(source) { xml::parse } else { compact::parse };
        let document = parse(source, namespace)?;
        if self.parsed.insert(source.path.clone()) {
            self.draft.prefixes.extend(document.prefixes);
            self.draft.notes.extend(document.assertions.iter().map(|it| it.note.clone()));
            self.draft.caveats.extend(document.assertions);
        } else {
            self.reread += source.text.len().max(1 << 10);
        }
        if self.reread > MAX_REREAD {
            return Err(source.line(0).error("the schema includes this file too many times"));
        }
        Ok(document.pattern)
    }

    fn follow(&mut self, link: &Link, place: &Place, inclusion: &Inclusion) -> Result<Inclusion> {
        let reference = files::Reference { location: Some(&link.href), public: None };
        let source = self.files.follow(reference, place)?;
        let mut open =
            std::iter::successors(Some(inclusion), |inclusion| inclusion.from.as_deref());
        if open.any(|inclusion| inclusion.source.path == source.path) {
            return Err(place.error(format!("\"{}\" includes itself", link.href)));
        }
        Ok(Inclusion { source, from: Some(Rc::new(inclusion.clone())), ..inclusion.deeper(place)? })
    }

    fn add(&mut self, name: Option<String>) -> DefinitionId {
        self.definitions.push(Definition { name, combine: None, parts: Vec::new() });
        DefinitionId(self.definitions.len() as u32 - 1)
    }

    /// The pattern of a whole file.
    fn file(&mut self, inclusion: &Inclusion, namespace: &str) -> Result<DefinitionId> {
        let key = (inclusion.source.path.clone(), namespace.to_owned(), inclusion.scope);
        if let Some(&id) = self.externals.get(&key) {
            return Ok(id);
        }
        let (id, mut pattern) = (self.add(None), self.parse(inclusion, namespace)?);
        self.resolve(&mut pattern, inclusion)?;
        let place = pattern.place.clone();
        let part = Define { name: None, combine: None, place, documentation: Vec::new(), pattern };
        self.definitions[id.0 as usize].parts.push(part);
        self.externals.insert(key, id);
        Ok(id)
    }

    /// Replaces each reference by its definition.
    fn resolve(&mut self, pattern: &mut Pattern, inclusion: &Inclusion) -> Result<()> {
        let (inclusion, mut pending) = (inclusion.deeper(&pattern.place)?, vec![pattern]);
        while let Some(pattern) = pending.pop() {
            match std::mem::replace(&mut pattern.kind, Kind::Empty) {
                Kind::Reference(reference) => {
                    let id = self.target(*reference, &pattern.place, &inclusion)?;
                    pattern.kind = Kind::Defined(id);
                }
                kind => {
                    pattern.kind = kind;
                    pending.extend(pattern.children_mut().iter_mut().rev());
                }
            }
        }
        Ok(())
    }

    fn target(
        &mut self,
        reference: Reference,
        place: &Place,
        inclusion: &Inclusion,
    ) -> Result<DefinitionId> {
        let parent = inclusion.scope.and_then(|id| self.scopes[id.0].parent);
        let (name, scope, grammar) = match reference {
            Reference::Ref(name) => (name, inclusion.scope, "grammar"),
            Reference::ParentRef(name) => (name, parent, "parent grammar"),
            Reference::Grammar(components) => return self.grammar(components, place, inclusion),
            Reference::External(link) => {
                let inclusion = self.follow(&link, place, inclusion)?;
                return self.file(&inclusion, &link.namespace);
            }
        };
        let cause = match scope.map(|id| self.scopes[id.0].names.get(&name)) {
            Some(Some(&id)) => return Ok(id),
            Some(None) => format!("the {grammar} does not define `{name}`"),
            None => format!("there is no {grammar} that could define `{name}`"),
        };
        Err(place.error(cause))
    }

    /// Defines all that a grammar does, and gives its `start`.
    fn grammar(
        &mut self,
        components: Vec<Component>,
        place: &Place,
        inclusion: &Inclusion,
    ) -> Result<DefinitionId> {
        let defines = self.expand(components, inclusion)?;
        let (mut names, mut plain) = (FxHashMap::default(), FxHashMap::<&str, usize>::default());
        let mut ids = Vec::new();
        for (index, (define @ Define { name, place, .. }, _)) in defines.iter().enumerate() {
            let id =
                *names.entry(define.key().to_owned()).or_insert_with(|| self.add(name.clone()));
            let title = title(name.as_deref());
            if let Some(operator) = define.combine {
                if *self.definitions[id.0 as usize].combine.get_or_insert(operator) != operator {
                    let cause = format!("{title} is combined both by choice and by interleave");
                    return Err(place.error(cause));
                }
            } else if let Some(first) = plain.insert(define.key(), index) {
                let first = &defines[first].0.place;
                let cause =
                    format!("{title} is already defined at {first}: say how to combine the two");
                return Err(place.error(cause));
            }
            ids.push(id);
        }
        let start = *names.get("").ok_or_else(|| place.error("the grammar has no `start`"))?;
        let scope = Some(ScopeId(self.scopes.len()));
        self.scopes.push(Scope { names, parent: inclusion.scope });
        for (id, (mut define, inclusion)) in ids.into_iter().zip(defines) {
            self.resolve(&mut define.pattern, &Inclusion { scope, ..inclusion })?;
            self.definitions[id.0 as usize].parts.push(define);
        }
        Ok(start)
    }

    /// The defines of a grammar and of those that it includes.
    fn expand(
        &mut self,
        components: Vec<Component>,
        inclusion: &Inclusion,
    ) -> Result<Vec<(Define, Inclusion)>> {
        let mut defines = Vec::new();
        for component in components {
            match component {
                Component::Define(define) => defines.push((define, inclusion.clone())),
                Component::Include { link, place, overrides } => {
                    let mut included = self.include(&link, &place, inclusion)?;
                    let there: FxHashSet<_> = included.iter().map(|it| it.0.key()).collect();
                    if let Some(stray) = overrides.iter().find(|it| !there.contains(it.key())) {
                        let (file, title) = (link.href, title(stray.name.as_deref()));
                        let cause = format!("\"{file}\" has no {title} to override");
                        return Err(stray.place.error(cause));
                    }
                    let replaced: FxHashSet<_> = overrides.iter().map(Define::key).collect();
                    included.retain(|(define, _)| !replaced.contains(define.key()));
                    defines.extend(included);
                    defines.extend(overrides.into_iter().map(|define| (define, inclusion.clone())));
                }
            }
        }
        Ok(defines)
    }

    fn include(
        &mut self,
        link: &Link,
        place: &Place,
        inclusion: &Inclusion,
    ) -> Result<Vec<(Define, Inclusion)>> {
        let inner = self.follow(link, place, inclusion)?;
        if let Kind::Reference(reference) = self.parse(&inner, &link.namespace)?.kind
            && let Reference::Grammar(components) = *reference
        {
            return self.expand(components, &inner);
        }
        Err(place.error(format!("only a grammar can be included, and \"{}\" is none", link.href)))
    }
}

/// No compact schema begins with `<`, and included files often have no telling extension.
fn is_xml(source: &Source) -> bool {
    source.text.trim_ascii_start().starts_with('<')
        || source.path.extension().is_some_and(|extension| extension == "rng")
}
