//! A nested dissection of a graph by its level sets (George & Liu 1978).
//!
//! A *separator* is a set of nodes that parts the graph in two. If it is eliminated last, neither
//! part fills in the other. Each part is then cut in the same way. The nodes at one distance from
//! an end of the graph, a *level*, are such a set.

/// A piece of this many nodes or fewer is not cut further.
const MAX_UNCUT_SIZE: usize = 12;
/// A cut is penalised if it leaves less than this share of the piece on one side.
const BALANCE: f64 = 0.3;
/// The number of ends from which a piece's levels are searched for a separator.
const ATTEMPTS: usize = 4;
/// Marks a node that has its place in the order, and so is out of every later search.
const PLACED: usize = usize::MAX;

/// The nodes in the order in which to eliminate them.
pub(super) fn dissect(neighbours: &[Vec<u32>]) -> Vec<u32> {
    let mut graph = Graph {
        neighbours,
        last_search: vec![0; neighbours.len()],
        searches: 0,
    };
    let mut order = Vec::new();
    let mut waiting: Vec<u32> = (0..neighbours.len() as u32).collect();

    while let Some(node) = waiting.pop() {
        if graph.last_search[node as usize] == PLACED {
            continue;
        }
        let mut separator = graph.separator(node);
        separator.sort_unstable();

        // Each of the parts that are left touches the separator, so its neighbours lead to them
        // all.
        for &member in &separator {
            graph.last_search[member as usize] = PLACED;
            waiting.extend(&neighbours[member as usize]);
        }
        waiting.push(node);
        order.extend(separator);
    }

    // The first separator found is the last to be eliminated.
    order.reverse();
    order
}

struct Graph<'a> {
    neighbours: &'a [Vec<u32>],
    /// For each node, the search that last reached it, or [`PLACED`].
    last_search: Vec<usize>,
    searches: usize,
}

impl Graph<'_> {
    /// The nodes without a place that can be reached from the first level, by their distance.
    fn levels(&mut self, first: Vec<u32>) -> Vec<Vec<u32>> {
        self.searches += 1;
        for &node in &first {
            self.last_search[node as usize] = self.searches;
        }

        let mut levels = Vec::new();
        let mut level = first;
        while !level.is_empty() {
            let mut next = Vec::new();
            for &node in &level {
                for &neighbour in &self.neighbours[node as usize] {
                    // This passes over the nodes that this search has reached, and those that are
                    // placed.
                    if self.last_search[neighbour as usize] < self.searches {
                        self.last_search[neighbour as usize] = self.searches;
                        next.push(neighbour);
                    }
                }
            }
            levels.push(level);
            level = next;
        }
        levels
    }

    /// The best level to part the piece around a node, of those seen from a few of its far ends.
    /// It is the whole piece if that is small, or if no level parts it.
    fn separator(&mut self, node: u32) -> Vec<u32> {
        let mut levels = self.levels(vec![node]);
        let mut best = levels.concat();
        let size = best.len();
        if size <= MAX_UNCUT_SIZE {
            return best;
        }

        let mut least_cost = f64::INFINITY;
        for attempt in 0..ATTEMPTS {
            // Search back from the far end: in turn from its middle node, and from all of it.
            let mut far_end = levels.swap_remove(levels.len() - 1);
            if attempt % 2 == 0 {
                far_end = vec![far_end[far_end.len() / 2]];
            }
            levels = self.levels(far_end);

            // A good separator is narrow, and leaves sides of nearly one size. A level with nothing
            // on one side has an infinite cost.
            let mut before = 0;
            for level in &levels {
                let after = size - before - level.len();
                let smaller_share = before.min(after) as f64 / size as f64;
                let cost = level.len() as f64 / smaller_share.min(BALANCE) / (1.0 + smaller_share);
                if cost < least_cost {
                    least_cost = cost;
                    best = level.clone();
                }
                before += level.len();
            }
        }
        best
    }
}

#[cfg(test)]
mod tests {
    use super::dissect;

    #[test]
    fn a_strip_is_last_cut_across_its_middle_and_every_node_has_one_place() {
        const HEIGHT: u32 = 5;
        const COUNT: u32 = 41 * HEIGHT;
        let distance =
            |a: u32, b: u32| (a / HEIGHT).abs_diff(b / HEIGHT) + (a % HEIGHT).abs_diff(b % HEIGHT);
        let neighbours_of = |a: u32| (0..COUNT).filter(|&b| distance(a, b) == 1).collect();
        let mut graph: Vec<Vec<u32>> = (0..COUNT).map(neighbours_of).collect();

        // One more node is joined to nothing. It is cut off first, and so eliminated last.
        graph.push(Vec::new());
        let mut order = dissect(&graph);

        let last_cut = &order[(COUNT - HEIGHT) as usize..COUNT as usize];
        let is_near_middle = |node: &u32| (18..=22).contains(&(node / HEIGHT));
        assert!(last_cut.iter().all(is_near_middle), "{last_cut:?}");

        order.sort_unstable();
        assert!(order.into_iter().eq(0..=COUNT));
    }
}
