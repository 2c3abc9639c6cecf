//! A nested dissection of a graph by its level sets (George & Liu 1978).

/// A piece this small is not cut further.
const SMALLEST: usize = 12;
/// A cut leaves at least this share of the piece on each side.
const BALANCE: f64 = 0.3;

struct Dissection<'a> {
    neighbours: &'a [Vec<u32>],
    /// For each node, the search that last reached it, or `usize::MAX` once it has its place.
    seen: Vec<usize>,
    searches: usize,
    /// From the last to be eliminated.
    order: Vec<u32>,
}

impl Dissection<'_> {
    /// The nodes without a place that can be reached from some, by their distance.
    fn levels(&mut self, first: Vec<u32>) -> Vec<Vec<u32>> {
        self.searches += 1;
        first
            .iter()
            .for_each(|&node| self.seen[node as usize] = self.searches);
        let next = |level: &Vec<u32>| {
            let reached = level
                .iter()
                .flat_map(|&node| &self.neighbours[node as usize]);
            let new = |&node: &u32| {
                let seen = &mut self.seen[node as usize];
                *seen < self.searches && std::mem::replace(seen, self.searches) < usize::MAX
            };
            Some(reached.copied().filter(new).collect::<Vec<_>>()).filter(|level| !level.is_empty())
        };
        std::iter::successors(Some(first), next).collect()
    }

    /// The narrowest level that parts the piece around a node, of those seen from a few of its far ends.
    fn separator(&mut self, node: u32) -> Vec<u32> {
        let mut levels = self.levels(vec![node]);
        let (mut best, size) = (levels.concat(), levels.iter().map(Vec::len).sum::<usize>());
        let mut least = f64::INFINITY;
        for attempt in 0..if size > SMALLEST { 4 } else { 0 } {
            let last = levels.swap_remove(levels.len() - 1);
            levels = self.levels(if attempt % 2 == 0 {
                vec![last[last.len() / 2]]
            } else {
                last
            });
            let mut before = 0;
            for level in &levels {
                let share = before.min(size - before - level.len()) as f64 / size as f64;
                let cost = level.len() as f64 / share.min(BALANCE) / (1.0 + share);
                if cost < least {
                    (least, best) = (cost, level.clone());
                }
                before += level.len();
            }
        }
        best
    }
}

/// The nodes in the order in which to eliminate them.
pub(super) fn dissect(neighbours: &[Vec<u32>]) -> Vec<u32> {
    let mut graph = Dissection {
        neighbours,
        seen: vec![0; neighbours.len()],
        searches: 0,
        order: Vec::new(),
    };
    let mut waiting: Vec<u32> = (0..neighbours.len() as u32).collect();
    while let Some(node) = waiting.pop() {
        if graph.seen[node as usize] < usize::MAX {
            let mut separator = graph.separator(node);
            separator.sort_unstable();
            separator
                .iter()
                .for_each(|&node| graph.seen[node as usize] = usize::MAX);
            waiting.extend(
                separator
                    .iter()
                    .flat_map(|&node| &neighbours[node as usize])
                    .chain([&node]),
            );
            graph.order.extend(separator);
        }
    }
    graph.order.reverse();
    graph.order
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_strip_is_last_cut_across_its_middle_and_every_node_has_one_place() {
        // Five nodes high and 41 long, and one more that is joined to nothing.
        let near = |a: u32, b: u32| (a / 5).abs_diff(b / 5) + (a % 5).abs_diff(b % 5) == 1;
        let strip = (0..205).map(|node| (0..205).filter(|&other| near(node, other)).collect());
        let mut order = super::dissect(&strip.chain([Vec::new()]).collect::<Vec<_>>());
        assert!(
            order[200..205]
                .iter()
                .all(|node| (18..=22).contains(&(node / 5))),
            "{:?}",
            &order[200..]
        );
        order.sort_unstable();
        assert!(order.into_iter().eq(0..206));
    }
}
