//! The state of the resolution of names.

use super::foreign::Links;
use super::labels::Labels;
use super::resolved::Resolved;
use super::scope::Scopes;
use super::type_names::TypeNames;
use crate::common::diagnostic::Diagnostics;
use crate::model::InvocationId;

pub(super) struct Resolver<'a> {
    pub invocation: InvocationId,
    pub resolved: Resolved,
    pub scopes: Scopes,
    pub labels: Labels,
    pub type_names: TypeNames,
    /// How many expressions have been numbered.
    pub expressions: u32,
    pub links: Links<'a>,
    pub diagnostics: &'a mut Diagnostics,
}
