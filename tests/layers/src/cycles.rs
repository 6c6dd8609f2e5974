//! Finds the cycles among the files and folders of each folder.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use crate::imports::Import;

/// For each node, the nodes that it imports from, with the items.
type Graph = BTreeMap<String, BTreeMap<String, BTreeSet<String>>>;

pub struct Cycle {
    pub nodes: Vec<String>,
    edges: Vec<String>,
}

pub fn find(imports: &[Import]) -> Vec<Cycle> {
    let mut folders = BTreeMap::<_, Graph>::new();
    for Import { from, to, item } in imports.iter().filter(|import| import.from != import.to) {
        let shared = from.iter().zip(to).take_while(|(from, to)| from == to).count();
        let [from_node, to_node] = [from, to].map(|it| it[..it.len().min(shared + 1)].join("::"));
        let graph = folders.entry(&from[..shared]).or_default();
        graph.entry(from_node).or_default().entry(to_node).or_default().insert(item.clone());
    }
    folders.values().flat_map(cycles).collect()
}

fn cycles(graph: &Graph) -> Vec<Cycle> {
    let reach: BTreeMap<_, _> = graph.keys().map(|node| (node, reachable(graph, node))).collect();
    let returns =
        |from: &String, to: &String| reach.get(from).is_some_and(|nodes| nodes.contains(to));
    let components: BTreeSet<Vec<_>> = reach
        .iter()
        .map(|(&node, others)| others.iter().copied().filter(|it| returns(it, node)).collect())
        .collect();
    let cycle = |nodes: Vec<&String>| {
        let mut edges = Vec::new();
        for from in &nodes {
            for (to, items) in graph[*from].iter().filter(|(to, _)| nodes.contains(to)) {
                edges.push(format!(
                    "{from} takes from {to}: {}",
                    Vec::from_iter(items.clone()).join(", ")
                ));
            }
        }
        Cycle { nodes: nodes.into_iter().cloned().collect(), edges }
    };
    components.into_iter().filter(|nodes| !nodes.is_empty()).map(cycle).collect()
}

fn reachable<'g>(graph: &'g Graph, start: &'g String) -> BTreeSet<&'g String> {
    let (mut seen, mut pending) = (BTreeSet::new(), vec![start]);
    while let Some(node) = pending.pop() {
        let successors = graph.get(node).into_iter().flat_map(BTreeMap::keys);
        pending.extend(successors.filter(|&next| seen.insert(next)));
    }
    seen
}

impl fmt::Display for Cycle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "a cycle among {}", self.nodes.join(", "))?;
        self.edges.iter().try_for_each(|edge| writeln!(f, "    {edge}"))
    }
}
