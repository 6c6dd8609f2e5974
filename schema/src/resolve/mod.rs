//! Turns the syntax tree into the model: names first, then recursion.

mod arden;
mod both;
mod budget;
mod checks;
mod declare;
mod entities;
mod foreign;
mod functions;
mod labels;
mod lexical;
mod link;
mod lower;
mod mu;
mod refine;
mod resolved;
mod resolver;
mod scope;
mod tail;
mod type_names;
mod value_types;

use crate::common::diagnostic::Diagnostics;
use crate::model::InvocationId;
use crate::syntax::ast::Block;
use declare::Pending;
use foreign::Links;
use labels::Labels;
use lower::Lowering;
use resolver::Resolver;
use scope::Scopes;
use type_names::TypeNames;

pub use foreign::Answer;
pub(crate) use mu::inline_loops;
pub(crate) use resolved::{BareChoice, Resolved};
pub(crate) use tail::tail_recursion;
pub(crate) use value_types::add_value_types;

/// Resolves the names of types, modules and namespaces.
pub(crate) fn names(
    block: &Block,
    invocation: InvocationId,
    answers: &[Answer<'_>],
    diagnostics: &mut Diagnostics,
) -> Resolved {
    let mut resolver = Resolver {
        invocation,
        resolved: Resolved::default(),
        links: Links::new(answers),
        scopes: Scopes::default(),
        labels: Labels::default(),
        type_names: TypeNames::default(),
        expressions: 0,
        diagnostics,
    };
    let mut pending = Pending::default();
    resolver.declare_block(block, None, &mut pending);
    for &(id, ty) in &pending.types {
        resolver.link_type(resolver.resolved.schema[id].module, ty);
    }
    for &(module, check) in &pending.checks {
        resolver.link(module, &check.left);
        resolver.link(module, &check.right);
    }
    for (module, item) in pending.type_names {
        resolver.link(module, &item.ty);
        if let Err(error) = resolver.name_type(module, item) {
            resolver.diagnostics.push(error);
        }
    }
    for (id, ty) in resolver.refined_first(&pending.types) {
        Lowering::declaration(&mut resolver, id, ty);
    }
    for (module, check) in pending.checks {
        resolver.check(module, check);
    }
    pending.functions.iter().for_each(|function| resolver.function(function));
    Resolved { questions: resolver.links.questions, ..resolver.resolved }
}
