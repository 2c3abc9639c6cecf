//! Disjoint sets, by union and find.

/// Disjoint sets of the numbers below some count. A set's leader is its least member.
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
    pub fn leader(&mut self, mut member: usize) -> usize {
        while self.parents[member] != member {
            // Halving the chain on the way keeps later searches short.
            let grandparent = self.parents[self.parents[member]];
            self.parents[member] = grandparent;
            member = grandparent;
        }
        member
    }

    pub fn join(&mut self, a: usize, b: usize) {
        let a = self.leader(a);
        let b = self.leader(b);
        self.parents[a.max(b)] = a.min(b);
    }
}
