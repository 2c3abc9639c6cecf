//! A structure part of the way along its path: where its blocks are, and what its contacts and
//! links remember.

use std::collections::BTreeMap;

use crate::analyses::pushover::structure::{EdgePair, Pose, Structure};
use crate::blocks::plane::{Link, Velocity};

/// How far each contact has ridden up by sliding, or the rate at which it does.
pub(crate) type Uplifts = BTreeMap<EdgePair, f64>;

#[derive(Clone)]
pub(crate) struct Configuration {
    pub poses: Vec<Pose>,
    /// For each block, whether it has fallen off and takes no further part.
    pub fallen: Vec<bool>,
    /// For each link, the elongation at which it comes taut. `None` once it has broken.
    pub taut_at: Vec<Option<f64>>,
    /// The shear force in each contact of the last step. Every such contact has an entry.
    pub shears: BTreeMap<EdgePair, f64>,
    /// Kept for elastic contacts only.
    pub uplifts: Uplifts,
}

/// A link where its blocks have carried it.
pub(crate) struct MovedLink {
    pub link: Link,
    pub elongation: f64,
}

impl Configuration {
    pub fn at_rest(structure: &Structure) -> Self {
        let block_count = structure.assembly.blocks.len();
        Self {
            poses: vec![Pose::default(); block_count],
            fallen: vec![false; block_count],
            taut_at: vec![Some(0.0); structure.assembly.links.len()],
            shears: BTreeMap::new(),
            uplifts: Uplifts::new(),
        }
    }

    /// With each block moved on by a share of its move, and all else as it is.
    pub fn moved(&self, structure: &Structure, moves: &[Velocity], share: f64) -> Self {
        let mut moved = self.clone();
        let blocks = &structure.assembly.blocks;
        for ((pose, block), motion) in moved.poses.iter_mut().zip(blocks).zip(moves) {
            let centroid = pose.place(block.polygon.centroid);
            *pose = pose.swung(centroid, &(motion * share));
        }
        moved
    }

    pub fn shear(&self, edges: &EdgePair) -> f64 {
        self.shears.get(edges).copied().unwrap_or(0.0)
    }

    pub fn uplift(&self, edges: &EdgePair) -> f64 {
        self.uplifts.get(edges).copied().unwrap_or(0.0)
    }

    /// How far each contact has ridden up since `earlier`, per unit of the step's size.
    pub fn uplift_rates_since(&self, earlier: &Self, step_size: f64) -> Uplifts {
        self.uplifts
            .iter()
            .map(|(edges, uplift)| (*edges, (uplift - earlier.uplift(edges)) / step_size))
            .collect()
    }

    /// Takes from each contact's uplift what it would gain in a step of this size, down to zero.
    pub fn lower_contacts(&mut self, uplift_rates: &Uplifts, step_size: f64) {
        for (edges, uplift) in &mut self.uplifts {
            let rate = uplift_rates.get(edges).unwrap_or(&0.0);
            *uplift = (*uplift - step_size * rate).max(0.0);
        }
    }

    /// Whether a link has neither broken nor lost one of its blocks.
    pub fn is_intact(&self, structure: &Structure, link: usize) -> bool {
        let anchors = &structure.assembly.links[link].anchors;
        self.taut_at[link].is_some() && anchors.iter().all(|anchor| !self.fallen[anchor.block])
    }

    pub fn moved_link(&self, structure: &Structure, index: usize) -> MovedLink {
        let at_rest = &structure.assembly.links[index];
        let mut link = at_rest.clone();
        for anchor in &mut link.anchors {
            anchor.at = self.poses[anchor.block].place(anchor.at);
        }

        // A tie turns with the chord between its anchors.
        if structure.rods[index].is_tie
            && let [from, to] = &link.anchors[..]
        {
            let chord = to.at - from.at;
            let length_at_rest = (at_rest.anchors[1].at - at_rest.anchors[0].at).norm();
            return MovedLink {
                link: Link::between(
                    [from.block, to.block],
                    [from.at, to.at],
                    chord.normalize(),
                    link.range,
                ),
                elongation: chord.norm() - length_at_rest,
            };
        }

        // Any other link keeps its direction. Its elongation is how far its anchors have moved
        // against the forces that it puts on them.
        let elongation = link
            .anchors
            .iter()
            .zip(&at_rest.anchors)
            .map(|(moved, original)| (original.at - moved.at).dot(&moved.direction))
            .sum();
        MovedLink { link, elongation }
    }
}
