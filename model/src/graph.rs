//! Orders and cycles in a graph given as each node's successors. Nothing here recurses, as a chain
//! of declarations may be thousands long.

/// The nodes that `roots` reach, each after its successors unless a cycle forbids it.
pub fn postorder(edges: &[Vec<usize>], roots: &[usize]) -> Vec<usize> {
    let mut seen = vec![false; edges.len()];
    let mut is_new = |node: usize| !std::mem::replace(&mut seen[node], true);
    // The roots are the successors of a node that is not in the graph.
    let (mut path, mut done) = (vec![(None, roots.iter())], Vec::new());
    while let Some((node, successors)) = path.last_mut() {
        if let Some(&next) = successors.find(|&&next| is_new(next)) {
            path.push((Some(next), edges[next].iter()));
        } else {
            done.extend(*node);
            path.pop();
        }
    }
    done
}

/// For each node, whether one of `roots` is it or leads to it.
pub fn reached(edges: &[Vec<usize>], roots: &[usize]) -> Vec<bool> {
    let mut seen = vec![false; edges.len()];
    postorder(edges, roots).iter().for_each(|&node| seen[node] = true);
    seen
}

/// The edges, each turned round.
pub fn reversed(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut reversed = vec![Vec::new(); edges.len()];
    for (from, successors) in edges.iter().enumerate() {
        for &to in successors {
            reversed[to].push(from);
        }
    }
    reversed
}

/// The strongly connected components, by Tarjan's algorithm. Each is sorted, and comes after those
/// that it leads to.
pub fn components(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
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
                open.push(node);
            }
            let Some((node, place, edge)) = path.last_mut() else { break };
            match edges[*node].get(*edge).copied() {
                Some(next) if low[next].is_none() => entering = Some(next),
                Some(next) => {
                    low[*node] = low[*node].min(low[next]);
                    *edge += 1;
                }
                None => {
                    if low[*node] == Some(*place) {
                        let mut component = open.split_off(*place);
                        component.iter().for_each(|&node| low[node] = Some(DONE));
                        xml_types_runtime::sort_by(&mut component, usize::cmp);
                        found.push(component);
                    }
                    path.pop();
                }
            }
        }
    }
    found
}
