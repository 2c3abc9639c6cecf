//! Disjoint sets, by union and find.

/// Disjoint sets of the numbers below some count. Each set is named by its least member.
pub(crate) struct DisjointSets {
    /// For each member, a lesser one of its set, or itself if it is the least.
    parents: Vec<usize>,
}

impl DisjointSets {
    /// Each member in a set of its own.
    pub fn new(count: usize) -> Self {
        Self {
            parents: (0..count).collect(),
        }
    }

    /// The least member of this one's set.
    pub fn name(&mut self, mut member: usize) -> usize {
        while self.parents[member] != member {
            // Halving the chain on the way keeps later searches short.
            let grandparent = self.parents[self.parents[member]];
            self.parents[member] = grandparent;
            member = grandparent;
        }
        member
    }

    pub fn join(&mut self, a: usize, b: usize) {
        let a = self.name(a);
        let b = self.name(b);
        self.parents[a.max(b)] = a.min(b);
    }
}
