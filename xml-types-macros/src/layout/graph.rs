//! Orders and cycles in a graph given as each node's successors. Nothing here recurses, as a chain
//! of declarations may be thousands long.

/// The nodes that `roots` reach, each after its successors unless a cycle forbids it.
pub(crate) fn postorder(edges: &[Vec<usize>], roots: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut seen = vec![false; edges.len()];
    roots.flat_map(|root| explore(edges, root, &mut seen)).collect()
}

/// The strongly connected components, each after those that it leads to (Kosaraju).
pub(crate) fn components(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut reversed = vec![Vec::new(); edges.len()];
    for (from, successors) in edges.iter().enumerate() {
        successors.iter().for_each(|&to| reversed[to].push(from));
    }
    let mut seen = vec![false; edges.len()];
    let roots = postorder(&reversed, 0..edges.len()).into_iter().rev();
    roots.map(|root| explore(edges, root, &mut seen)).filter(|nodes| !nodes.is_empty()).collect()
}

/// The nodes that `root` reaches and that were not yet seen, in postorder.
fn explore(edges: &[Vec<usize>], root: usize, seen: &mut [bool]) -> Vec<usize> {
    let mut is_new = |node: usize| !std::mem::replace(&mut seen[node], true);
    let mut path = Vec::from_iter(is_new(root).then(|| (root, edges[root].iter())));
    let mut done = Vec::new();
    while let Some((node, successors)) = path.last_mut() {
        if let Some(&next) = successors.find(|&&next| is_new(next)) {
            path.push((next, edges[next].iter()));
        } else {
            done.push(*node);
            path.pop();
        }
    }
    done
}
