//! The assembly that a configuration amounts to, with its contacts found afresh.

use super::configuration::{Configuration, MovedLink};
use crate::analyses::pushover::record::Frame;
use crate::analyses::pushover::structure::{EdgePair, Structure};
use crate::blocks::mechanics::{Forces, Strength};
use crate::blocks::plane::{Assembly, Block, Joint, Wrench, wrench};
use crate::geometry::plane::{Point, Polygon, find_approaches};

/// Contacts are looked for this many steps away, which is more than two blocks can close in one.
const REACH_IN_STEPS: f64 = 3.0;
/// Edges that first meet with an overlap beyond this share of the reach are behind one another,
/// and not in contact.
const MAX_NEW_OVERLAP: f64 = 0.2;
/// A joint is drawn as a crack once it has opened by this share of its length.
const VISIBLE_OPENING: f64 = 1e-3;
/// A reaction under this share of the dead load is the solver's residue, and is given as zero.
const REACTION_NOISE: f64 = 1e-8;

pub(crate) struct Snapshot {
    /// The blocks where they are. Its joints may be open.
    pub assembly: Assembly,
    /// One for each of the assembly's joints.
    pub openings: Vec<Opening>,
    /// One for each of the assembly's links, which are those that are still intact.
    pub stretches: Vec<Stretch>,
}

/// How far apart the two edges of a joint are.
pub(crate) struct Opening {
    pub edges: EdgePair,
    /// At each end of the joint. Negative where the blocks overlap.
    pub gaps: [f64; 2],
}

/// How far a link has stretched.
pub(crate) struct Stretch {
    /// Its place among the structure's links.
    pub link: usize,
    pub elongation: f64,
}

impl Snapshot {
    /// With every contact that a step of this length could close.
    pub fn new(structure: &Structure, configuration: &Configuration, full_step: f64) -> Self {
        let mut snapshot = Self {
            assembly: Assembly {
                origin: structure.assembly.origin,
                blocks: moved_blocks(structure, configuration),
                joints: Vec::new(),
                links: Vec::new(),
            },
            openings: Vec::new(),
            stretches: Vec::new(),
        };
        snapshot.add_loads(structure, configuration);
        snapshot.add_joints(structure, configuration, REACH_IN_STEPS * full_step);
        snapshot.add_links(structure, configuration);
        snapshot
    }

    fn add_loads(&mut self, structure: &Structure, configuration: &Configuration) {
        for load in &structure.forces {
            if configuration.fallen[load.block] {
                continue;
            }
            let block = &mut self.assembly.blocks[load.block];
            let arm = configuration.poses[load.block].place(load.at) - block.polygon.centroid;
            let about_centroid = wrench(load.force, arm) + Wrench::z() * load.couple;
            if load.live {
                block.live += about_centroid;
            } else {
                block.dead += about_centroid;
            }
        }
    }

    /// Adds a dry joint wherever two edges are within `reach` of one another.
    fn add_joints(&mut self, structure: &Structure, configuration: &Configuration, reach: f64) {
        let blocks = &self.assembly.blocks;
        let polygons: Vec<Option<&Polygon>> = blocks
            .iter()
            .zip(&configuration.fallen)
            .map(|(block, fallen)| (!fallen).then_some(&block.polygon))
            .collect();

        for approach in find_approaches(&polygons, reach, |block| blocks[block].fixed) {
            let edges = approach.edges;
            let pair = edges.map(|edge| edge.polygon);

            // Edges that first meet with a deep overlap are behind one another, and make no joint.
            // Those that were in contact in the last step stay so, however deep they overlap.
            let tolerance = structure.tolerances[pair[0]].min(structure.tolerances[pair[1]]);
            let overlap = -approach.gaps[0].min(approach.gaps[1]);
            let is_new = !configuration.shears.contains_key(&edges);
            if is_new && overlap > tolerance.max(MAX_NEW_OVERLAP * reach) {
                continue;
            }

            let contact = (structure.contact)(pair);
            let length = (approach.ends[1] - approach.ends[0]).norm();
            self.assembly.joints.push(Joint {
                blocks: pair,
                ends: approach.ends,
                strength: Strength {
                    friction: contact.friction,
                    cohesion: 0.0,
                    tension: 0.0,
                    compression: contact.compression * length,
                },
            });

            // What the drawing's rounding left between edges that touch at rest is no gap.
            let misfit = structure.misfits.get(&edges).copied().unwrap_or_default();
            let gaps = [0, 1].map(|end| approach.gaps[end] - misfit[end]);
            self.openings.push(Opening { edges, gaps });
        }
    }

    fn add_links(&mut self, structure: &Structure, configuration: &Configuration) {
        for index in 0..structure.assembly.links.len() {
            if configuration.is_intact(structure, index) {
                let MovedLink { link, elongation } = configuration.moved_link(structure, index);
                self.assembly.links.push(link);
                self.stretches.push(Stretch {
                    link: index,
                    elongation,
                });
            }
        }
    }

    /// What is needed to draw this state under these forces.
    pub fn frame(
        &self,
        structure: &Structure,
        configuration: &Configuration,
        forces: &Forces,
    ) -> Frame {
        let poses = configuration
            .poses
            .iter()
            .zip(&configuration.fallen)
            .map(|(pose, fallen)| (!fallen).then_some(*pose))
            .collect();

        // Only a joint that was closed at rest can crack, and `misfits` lists just those.
        let mut cracks = Vec::new();
        for (joint, Opening { edges, gaps }) in self.assembly.joints.iter().zip(&self.openings) {
            let is_open = gaps[0].max(gaps[1]) > VISIBLE_OPENING * 2.0 * joint.half_length();
            if is_open && structure.misfits.contains_key(edges) {
                cracks.push(joint.ends);
            }
        }

        let mut ties = Vec::new();
        for (link, stretch) in self.assembly.links.iter().zip(&self.stretches) {
            if structure.rods[stretch.link].is_tie {
                ties.push([link.anchors[0].at, link.anchors[1].at]);
            }
        }

        Frame {
            poses,
            pressures: self.assembly.pressures(forces),
            cracks,
            ties,
        }
    }

    /// The force that the joints and links put on one block.
    pub fn reaction(&self, block: usize, forces: &Forces) -> Point {
        let system = self.assembly.system();
        let noise = REACTION_NOISE * system.total_dead();
        system.reactions(forces)[block].xy().map(|component| {
            if component.abs() < noise {
                0.0
            } else {
                component
            }
        })
    }
}

/// The blocks where they are, under their weights alone. One that has fallen off is fixed and
/// weightless, so that it leaves the equations and the others keep their numbers.
fn moved_blocks(structure: &Structure, configuration: &Configuration) -> Vec<Block> {
    let mut blocks = Vec::with_capacity(configuration.poses.len());
    for (index, block) in structure.assembly.blocks.iter().enumerate() {
        let pose = &configuration.poses[index];
        let has_fallen = configuration.fallen[index];
        let vertices = block.polygon.vertices.iter().map(|&at| pose.place(at));
        blocks.push(Block {
            id: String::new(),
            polygon: Polygon {
                vertices: vertices.collect(),
                area: block.polygon.area,
                centroid: pose.place(block.polygon.centroid),
            },
            fixed: block.fixed || has_fallen,
            dead: Wrench::new(0.0, if has_fallen { 0.0 } else { -block.weight }, 0.0),
            live: Wrench::zeros(),
            ..*block
        });
    }
    blocks
}
