//! Turns the syntax tree into the model: names first, then recursion.

mod arden;
mod both;
mod budget;
mod checks;
mod declare;

mod foreign;
mod functions;
mod labels;
mod lexical;
mod link;
mod lower;
mod mu;
mod paths;
mod refine;
mod resolver;
mod scope;
mod tail;

mod value_types;

use xml_types_model::InvocationId;

use crate::diagnostic::Diagnostics;
use crate::syntax::ast::Block;
use declare::Pending;
use lower::Lowering;

pub use foreign::Answer;
pub(crate) use mu::inline_loops;
pub(crate) use resolver::{BareChoice, Resolver};
pub(crate) use tail::tail_recursion;
pub(crate) use value_types::add_value_types;

/// Resolves the names of types, modules and namespaces.
pub(crate) fn names(
    block: &Block,
    invocation: InvocationId,
    answers: &[Answer<'_>],
    diagnostics: Diagnostics,
) -> Resolver {
    let mut resolver = Resolver { diagnostics, ..Resolver::default() };
    let mut pending = Pending::default();
    resolver.declare_block(block, None, invocation, &mut pending);
    for &(id, ty) in &pending.types {
        resolver.module = resolver.schema[id].module;
        resolver.link_type(ty, answers);
    }
    for &(module, check) in &pending.checks {
        resolver.module = module;
        resolver.link(&check.left, answers);
        resolver.link(&check.right, answers);
    }
    for &(module, name, ty) in &pending.type_names {
        resolver.module = module;
        resolver.link(ty, answers);
        if let Err(error) = resolver.name_type(name, ty) {
            resolver.diagnostics.push(error);
        }
    }
    for (id, ty) in resolver.refined_first(&pending.types) {
        Lowering::declaration(&mut resolver, id, ty);
    }
    for &(module, check) in &pending.checks {
        resolver.module = module;
        resolver.check(check);
    }
    pending.functions.iter().for_each(|function| resolver.function(function));
    resolver
}
