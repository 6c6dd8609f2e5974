//! How declarations refer to each other.

use xml_types_runtime::sorted_set;

use crate::graph;
use crate::{DeclId, Kind, Origin, Schema, Type};

impl Type {
    /// Calls `visit` with every declaration that this type names.
    pub fn for_each_ref(&self, visit: &mut dyn FnMut(DeclId)) {
        match self.kind {
            Kind::Ref(id) => visit(id),
            _ => self.children().iter().for_each(|child| child.for_each_ref(visit)),
        }
    }

    /// Makes each reference name the declaration that `map` gives for it.
    pub fn map_refs(&mut self, map: &dyn Fn(DeclId) -> DeclId) {
        match &mut self.kind {
            Kind::Ref(id) => *id = map(*id),
            _ => self.children_mut().iter_mut().for_each(|child| child.map_refs(map)),
        }
    }

    /// Calls `visit` with every declaration that this type names outside any element.
    pub fn for_each_unguarded_ref(&self, visit: &mut dyn FnMut(DeclId)) {
        match self.kind {
            Kind::Ref(id) => visit(id),
            Kind::Element(_) => {}
            _ => self.children().iter().for_each(|child| child.for_each_unguarded_ref(visit)),
        }
    }
}

impl Schema {
    /// Adds the modules and types of `other`, and gives the new id of its `decl`. Both must stand
    /// alone, as a file does.
    pub fn append(&mut self, other: Self, decl: DeclId) -> DeclId {
        let (decls, modules) = (self.decls.len() as u32, self.modules.len() as u32);
        let moved = |id: DeclId| DeclId(id.0 + decls);
        for mut module in other.modules {
            module.header.iter_mut().for_each(|header| header.parent.0 += modules);
            self.modules.push(module);
        }
        for mut decl in other.decls {
            decl.module.0 += modules;
            decl.ty.map_refs(&moved);
            if let Origin::Mu { within: id } | Origin::Copy { of: id } = &mut decl.origin {
                *id = moved(*id);
            }
            self.decls.push(decl);
        }
        moved(decl)
    }

    /// Every declaration, each after those that it names outside any element.
    ///
    /// What declarations hold can be worked out in this order with no recursion from one into
    /// another, however long a chain of names is.
    pub fn dependency_order(&self) -> Vec<DeclId> {
        self.unguarded_components().concat()
    }

    /// For each declaration, whether it is or names one that is `wanted`, at any depth.
    pub fn holding(&self, wanted: impl Fn(DeclId) -> bool) -> Vec<bool> {
        let mut roots = Vec::new();
        for id in self.decl_ids() {
            roots.extend(wanted(id).then_some(id.0 as usize));
        }
        graph::reached(&graph::reversed(&self.edges(Type::for_each_ref)), &roots)
    }

    /// For each declaration, whether `root` is it or names it, at any depth.
    pub fn reached_from(&self, root: DeclId) -> Vec<bool> {
        graph::reached(&self.edges(Type::for_each_ref), &[root.0 as usize])
    }

    /// The Cargo features that the leaves need, sorted.
    pub fn features(&self) -> Vec<&'static str> {
        let mut pending: Vec<_> = self.decls.iter().map(|decl| &decl.ty).collect();
        let mut features = Vec::new();
        while let Some(ty) = pending.pop() {
            if let Kind::Leaf(leaf) = &ty.kind {
                features.extend(leaf.base().feature());
                features.extend(leaf.patterns().any(|it| !it.is_of_names()).then_some("regex"));
            }
            pending.extend(ty.children());
        }
        sorted_set(features)
    }

    /// Whether any declaration has a `T{n}`.
    pub fn has_dimensions(&self) -> bool {
        self.decls.iter().any(|decl| decl.ty.has_dimension())
    }

    /// The groups of declarations that name each other outside any element, dependencies first.
    pub fn unguarded_components(&self) -> Vec<Vec<DeclId>> {
        let edges = self.edges(Type::for_each_unguarded_ref);
        let ids = |nodes: &Vec<usize>| nodes.iter().map(|&node| DeclId(node as u32)).collect();
        graph::components(&edges).iter().map(ids).collect()
    }

    /// For each declaration, those that `refs` finds in its type.
    fn edges(&self, refs: fn(&Type, &mut dyn FnMut(DeclId))) -> Vec<Vec<usize>> {
        let mut edges = vec![Vec::new(); self.decls.len()];
        for (decl, successors) in self.decls.iter().zip(&mut edges) {
            refs(&decl.ty, &mut |id| successors.push(id.0 as usize));
        }
        edges
    }
}
