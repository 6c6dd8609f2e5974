//! Name classes, with the constraints of section 4.16.

use crate::report::{Place, Result};
use xml_types_runtime::{NameSet, QName, XMLNS_NAMESPACE};

pub(super) enum NameClass {
    Name(QName),
    /// `nsName`, or with no namespace `anyName`.
    Wildcard {
        namespace: Option<String>,
        except: Option<Box<NameClass>>,
    },
    Choice(Vec<NameClass>),
}

impl NameClass {
    /// An exception must be narrower than the wildcard that it is taken from.
    pub(super) fn wildcard(
        namespace: Option<String>,
        except: Option<Self>,
        place: &Place,
    ) -> Result<Self> {
        let too_wide = |class: &Self| match class {
            Self::Wildcard { namespace: inner, .. } => inner.is_none() || namespace.is_some(),
            _ => false,
        };
        if except.as_ref().is_some_and(|except| except.mentions(&too_wide)) {
            let cause = match namespace {
                Some(_) => "the exceptions to `nsName` (`p:*`) must be single names",
                None => "the exceptions to `anyName` (`*`) cannot hold `anyName`",
            };
            return Err(place.error(cause));
        }
        Ok(Self::Wildcard { namespace, except: except.map(Box::new) })
    }

    /// A namespace declaration looks like an attribute, but is none.
    pub(super) fn check_for_attribute(&self, place: &Place) -> Result<()> {
        let declares = |class: &Self| match class {
            Self::Name(name) => name.namespace().map_or(name.local_name() == "xmlns", is_xmlns),
            Self::Wildcard { namespace, .. } => namespace.as_deref().is_some_and(is_xmlns),
            Self::Choice(_) => false,
        };
        if self.mentions(&declares) {
            return Err(place.error("`xmlns` declares namespaces, and is not an attribute"));
        }
        Ok(())
    }

    /// The name, if the class is just one.
    pub(super) fn single(&self) -> Option<&QName> {
        match self {
            Self::Name(name) => Some(name),
            Self::Choice(classes) if classes.len() == 1 => classes[0].single(),
            _ => None,
        }
    }

    fn mentions(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self)
            || match self {
                Self::Name(_) => false,
                Self::Wildcard { except, .. } => except.iter().any(|class| class.mentions(test)),
                Self::Choice(classes) => classes.iter().any(|class| class.mentions(test)),
            }
    }

    pub(super) fn names(&self) -> NameSet {
        let (mut names, mut wildcards) = (Vec::new(), NameSet::default());
        let mut pending = vec![self];
        while let Some(class) = pending.pop() {
            match class {
                Self::Name(name) => names.push(name.clone()),
                Self::Choice(classes) => pending.extend(classes),
                Self::Wildcard { namespace, except } => {
                    let all = namespace.as_deref().map_or_else(NameSet::all, NameSet::in_namespace);
                    let except = except.as_ref().map(|class| class.names()).unwrap_or_default();
                    wildcards = wildcards.union(&all.difference(&except));
                }
            }
        }
        wildcards.union(&NameSet::of(names))
    }
}

/// The specification spells this namespace without its last slash.
pub(super) fn is_xmlns(namespace: &str) -> bool {
    namespace == XMLNS_NAMESPACE || Some(namespace) == XMLNS_NAMESPACE.strip_suffix('/')
}
