//! How declarations refer to each other.

use super::{DeclId, Kind, Origin, Schema, Type};

impl Type {
    /// Calls `visit` with every declaration that this type names.
    pub fn for_each_ref(&self, visit: &mut impl FnMut(DeclId)) {
        match self.kind {
            Kind::Ref(id) => visit(id),
            _ => self.children().iter().for_each(|child| child.for_each_ref(visit)),
        }
    }

    /// Makes each reference name the declaration that `map` gives for it.
    pub(crate) fn map_refs(&mut self, map: &impl Fn(DeclId) -> DeclId) {
        match &mut self.kind {
            Kind::Ref(id) => *id = map(*id),
            _ => self.children_mut().iter_mut().for_each(|child| child.map_refs(map)),
        }
    }

    /// Calls `visit` with every declaration that this type names outside any element.
    pub fn for_each_unguarded_ref(&self, visit: &mut impl FnMut(DeclId)) {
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
    /// Facts about declarations can be worked out in this order with no recursion from one into
    /// another, however long a chain of names is.
    pub fn dependency_order(&self) -> Vec<DeclId> {
        self.unguarded_components().into_iter().flatten().collect()
    }

    /// For each declaration, whether it is or names one that is `wanted`, at any depth.
    pub fn holding(&self, wanted: impl Fn(DeclId) -> bool) -> Vec<bool> {
        let mut users = vec![Vec::new(); self.decls.len()];
        for user in self.decl_ids() {
            self[user].ty.for_each_ref(&mut |used| users[used.0 as usize].push(user));
        }
        let mut holds = vec![false; self.decls.len()];
        let mut pending: Vec<_> = self.decl_ids().filter(|&id| wanted(id)).collect();
        while let Some(id) = pending.pop() {
            holds[id.0 as usize] = true;
            pending.append(&mut users[id.0 as usize]);
        }
        holds
    }

    /// Whether any declaration has a `T{n}`.
    pub fn has_dimensions(&self) -> bool {
        self.decls.iter().any(|decl| decl.ty.has_dimension())
    }

    /// The groups of declarations that name each other outside any element, dependencies first.
    pub(crate) fn unguarded_components(&self) -> Vec<Vec<DeclId>> {
        let successors = |ty: &Type| {
            let mut ids = Vec::new();
            ty.for_each_unguarded_ref(&mut |id| ids.push(id));
            ids
        };
        components(&self.decls.iter().map(|decl| successors(&decl.ty)).collect::<Vec<_>>())
    }
}

/// Tarjan's strongly connected components, on a stack of its own as chains may be long.
pub(crate) fn components(edges: &[Vec<DeclId>]) -> Vec<Vec<DeclId>> {
    const DONE: usize = usize::MAX;
    // For each node that has been seen, the lowest place in `open` that it is known to reach.
    let mut low = vec![None; edges.len()];
    let (mut open, mut path, mut found) = (Vec::new(), Vec::new(), Vec::new());
    for root in 0..edges.len() {
        let mut entering = low[root].is_none().then_some(root);
        loop {
            if let Some(node) = entering.take() {
                low[node] = Some(open.len());
                path.push((node, open.len(), 0));
                open.push(DeclId(node as u32));
            }
            let Some((node, place, edge)) = path.last_mut() else { break };
            match edges[*node].get(*edge).map(|next| next.0 as usize) {
                Some(next) if low[next].is_none() => entering = Some(next),
                Some(next) => {
                    low[*node] = low[*node].min(low[next]);
                    *edge += 1;
                }
                None => {
                    if low[*node] == Some(*place) {
                        let mut component = open.split_off(*place);
                        component.iter().for_each(|id| low[id.0 as usize] = Some(DONE));
                        component.sort_unstable();
                        found.push(component);
                    }
                    path.pop();
                }
            }
        }
    }
    found
}
