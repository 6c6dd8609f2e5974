//! Applies `where` to a leaf.
//!
//! The model has no refinement of a name: `Max35 where len 2..` becomes one leaf with the facets of
//! both. So a declaration is lowered after those that it refines.

use syn::{Error, Result};
use xml_types_model::graph::components;
use xml_types_model::{DeclId, Kind, Schema, Type};
use xml_types_runtime::Bounds;
use xml_types_runtime::leaf::{Bound, Facet, FacetKind, LeafType, Pattern};

use super::resolver::Resolver;
use super::scope::Target;
use crate::syntax::ast::{self, Clause};

impl Resolver {
    /// `types` in an order in which they can be lowered.
    pub(super) fn refined_first<'t>(
        &mut self,
        types: &[(DeclId, &'t ast::Type)],
    ) -> Vec<(DeclId, &'t ast::Type)> {
        let mut edges = vec![Vec::new(); self.schema.decls.len()];
        for &(id, ty) in types {
            self.module = self.schema[id].module;
            self.operands(ty, true, &mut edges[id.0 as usize]);
        }
        let index = |&node: &usize| types.binary_search_by_key(&node, |(id, _)| id.0 as usize).ok();
        components(&edges).concat().iter().filter_map(|node| Some(types[index(node)?])).collect()
    }

    /// The declarations that `ty` refines, and the one that it `is_all` of.
    fn operands(&self, ty: &ast::Type, is_all: bool, found: &mut Vec<usize>) {
        match &ty.kind {
            ast::Kind::Path(path) if is_all && let Ok(Target::Declared(id)) = self.find(path) => {
                found.push(self.schema.unaliased(id).0 as usize);
            }
            ast::Kind::Refined(inner, _) => self.operands(inner, true, found),
            ast::Kind::Group(inner) => self.operands(inner, is_all, found),
            _ => ty.children().iter().for_each(|it| self.operands(it, false, found)),
        }
    }

    /// `operand where clause`, or nothing if the operand stands for a mistake that has been reported.
    pub(super) fn refine(&self, operand: &Type, clause: &Clause) -> Result<Option<Kind>> {
        let message = match meaning(&self.schema, operand) {
            Some(Kind::Leaf(leaf)) => {
                let refined = clause.facets.iter().try_fold(leaf.clone(), refine_leaf)?;
                return Ok(Some(Kind::Leaf(refined)));
            }
            Some(Kind::List(item, bounds)) => {
                let bounds = clause.facets.iter().try_fold(*bounds, refine_length)?;
                return Ok(Some(Kind::List(item.clone(), bounds)));
            }
            Some(Kind::Never) if !self.diagnostics.is_empty() => return Ok(None),
            Some(Kind::Element(_) | Kind::Attribute(_)) => {
                "`where` refines a leaf, so it goes inside the brackets, as in `a[u8 where 1..=12]`"
            }
            Some(Kind::Choice(_)) => "`where` refines one leaf: refine each alternative instead",
            _ => "`where` refines a leaf such as `u8` or `String`, or a list, and this is neither",
        };
        Err(Error::new(clause.keyword, message))
    }
}

/// What `ty` is when names are followed, unless they go round in a circle.
fn meaning<'s>(schema: &'s Schema, mut ty: &'s Type) -> Option<&'s Kind> {
    for _ in 0..=schema.decls.len() {
        let Kind::Ref(id) = ty.kind else { return Some(&ty.kind) };
        ty = &schema[id].ty;
    }
    None
}

fn refine_leaf(leaf: LeafType, facet: &ast::Facet) -> Result<LeafType> {
    let at = |span| move |message: String| Error::new(span, message);
    let new = match &facet.kind {
        ast::FacetKind::Bound(comparison, text) => FacetKind::Bound
            .require(&leaf)
            .and_then(|()| Bound::new(leaf.base(), *comparison, text))
            .map(Facet::Bound)
            .map_err(at(facet.span))?,
        ast::FacetKind::Plain(facet) => facet.clone(),
        ast::FacetKind::Pattern(text) => {
            Facet::Pattern(Pattern::new(&text.value).map_err(at(text.span))?)
        }
    };
    leaf.refined(new).map_err(at(facet.span))
}

fn refine_length(bounds: Bounds, facet: &ast::Facet) -> Result<Bounds> {
    let refuse = |message| Error::new(facet.span, message);
    let ast::FacetKind::Plain(Facet::Length(more)) = facet.kind else {
        return Err(refuse(
            "a list takes only `len`: refine its items, as in `list(u8 where 1..)`",
        ));
    };
    bounds.intersection(more).ok_or_else(|| refuse("no list has both lengths"))
}
