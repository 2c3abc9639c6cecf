//! A structure part of the way along its path, and the assembly that it then is.

use std::collections::BTreeMap;

use crate::analyses::pushover::record::Frame;
use crate::analyses::pushover::structure::{Pose, Structure};
use crate::blocks::mechanics::{Forces, Strength};
use crate::blocks::plane::{Assembly, Block, Joint, Link, Velocity, Wrench, wrench};
use crate::geometry::plane::{Point, Polygon, find_approaches};

/// Edges that first meet with an overlap beyond this share of the reach are behind one another, and not in contact.
const BEHIND: f64 = 0.2;
/// A joint is drawn as a crack once it has opened by this share of its length.
const CRACKED: f64 = 1e-3;

type Edges = [(usize, usize); 2];
pub(super) type Rides = BTreeMap<Edges, f64>;

#[derive(Clone)]
pub(crate) struct Configuration {
    pub poses: Vec<Pose>,
    pub fallen: Vec<bool>,
    /// For each link, the elongation at which it comes taut. `None` once it has broken.
    pub taut_at: Vec<Option<f64>>,
    /// The shear in each contact of the last step.
    pub shears: BTreeMap<Edges, f64>,
    /// On elastic contacts: how far each has ridden up by sliding.
    pub rides: Rides,
}

/// The assembly as it now stands, whose joints may be open.
pub(crate) struct Snapshot {
    pub assembly: Assembly,
    pub edges: Vec<Edges>,
    pub gaps: Vec<[f64; 2]>,
    /// For each link that is left, its place among the structure's and its elongation.
    pub links: Vec<(usize, f64)>,
}

impl Configuration {
    pub fn at_rest(Structure { assembly, .. }: &Structure) -> Self {
        let (blocks, links) = (assembly.blocks.len(), assembly.links.len());
        Self {
            poses: vec![Pose::default(); blocks],
            fallen: vec![false; blocks],
            taut_at: vec![Some(0.0); links],
            shears: BTreeMap::new(),
            rides: BTreeMap::new(),
        }
    }

    pub fn moved(&self, structure: &Structure, moves: &[Velocity], share: f64) -> Self {
        let each = self.poses.iter().zip(&structure.assembly.blocks).zip(moves);
        let poses = each.map(|((pose, block), motion)| {
            pose.swung(pose.place(block.polygon.centroid), &(motion * share))
        });
        Self {
            poses: poses.collect(),
            ..self.clone()
        }
    }

    /// How far each contact has ridden up since `earlier`, per unit of the step's `scale`.
    pub fn riding_since(&self, earlier: &Self, scale: f64) -> Rides {
        let rate = |(edges, ride): (&Edges, &f64)| {
            (
                *edges,
                (ride - earlier.rides.get(edges).unwrap_or(&0.0)) / scale,
            )
        };
        self.rides.iter().map(rate).collect()
    }

    /// Lets each contact down by what it would ride up in a step of this `scale`.
    pub fn lower(&mut self, riding: &Rides, scale: f64) {
        for (edges, ride) in &mut self.rides {
            *ride = (*ride - scale * riding.get(edges).unwrap_or(&0.0)).max(0.0);
        }
    }

    /// A link as it now lies, and its elongation.
    pub fn link(&self, structure: &Structure, index: usize) -> (Link, f64) {
        let (rest, mut link) = (
            &structure.assembly.links[index],
            structure.assembly.links[index].clone(),
        );
        link.anchors
            .iter_mut()
            .for_each(|anchor| anchor.at = self.poses[anchor.block].place(anchor.at));
        if let (true, [from, to]) = (structure.rods[index].tie, &link.anchors[..]) {
            let (run, length) = (
                to.at - from.at,
                (rest.anchors[1].at - rest.anchors[0].at).norm(),
            );
            return (
                Link::between(
                    [from.block, to.block],
                    [from.at, to.at],
                    run.normalize(),
                    link.range,
                ),
                run.norm() - length,
            );
        }
        let yielded = link
            .anchors
            .iter()
            .zip(&rest.anchors)
            .map(|(now, then)| (then.at - now.at).dot(&now.direction))
            .sum();
        (link, yielded)
    }

    /// With every contact that a move of `reach` could close.
    pub fn snapshot(&self, structure: &Structure, reach: f64) -> Snapshot {
        let rest = structure.assembly;
        let placed = rest.blocks.iter().zip(&self.poses).zip(&self.fallen).map(
            |((block, pose), &fallen)| {
                let vertices = block
                    .polygon
                    .vertices
                    .iter()
                    .map(|&vertex| pose.place(vertex))
                    .collect();
                let polygon = Polygon {
                    vertices,
                    area: block.polygon.area,
                    centroid: pose.place(block.polygon.centroid),
                };
                let dead = Wrench::new(0.0, if fallen { 0.0 } else { -block.weight }, 0.0);
                Block {
                    id: String::new(),
                    polygon,
                    fixed: block.fixed || fallen,
                    dead,
                    live: Wrench::zeros(),
                    ..*block
                }
            },
        );
        let mut blocks: Vec<Block> = placed.collect();
        for load in structure
            .forces
            .iter()
            .filter(|load| !self.fallen[load.block])
        {
            let block = &mut blocks[load.block];
            let about = wrench(
                load.force,
                self.poses[load.block].place(load.at) - block.polygon.centroid,
            ) + Wrench::z() * load.couple;
            *(if load.live {
                &mut block.live
            } else {
                &mut block.dead
            }) += about;
        }
        let polygons: Vec<_> = blocks
            .iter()
            .zip(&self.fallen)
            .map(|(block, fallen)| (!fallen).then_some(&block.polygon))
            .collect();
        let (mut joints, mut edges, mut gaps) = (Vec::new(), Vec::new(), Vec::new());
        for found in find_approaches(&polygons, reach, |block| blocks[block].fixed) {
            let pair = found.edges.map(|(block, _)| block);
            let tolerance = structure.tolerances[pair[0]].min(structure.tolerances[pair[1]]);
            if found.gaps[0].min(found.gaps[1]) < -tolerance.max(BEHIND * reach)
                && !self.shears.contains_key(&found.edges)
            {
                continue;
            }
            let contact = (structure.contact)(pair);
            let compression = contact.compression * (found.ends[1] - found.ends[0]).norm();
            let strength = Strength {
                friction: contact.friction,
                cohesion: 0.0,
                tension: 0.0,
                compression,
            };
            joints.push(Joint {
                blocks: pair,
                ends: found.ends,
                strength,
            });
            edges.push(found.edges);
            let misfit = structure
                .misfits
                .get(&found.edges)
                .copied()
                .unwrap_or_default();
            gaps.push([0, 1].map(|end| found.gaps[end] - misfit[end]));
        }
        let whole = |&index: &usize| {
            self.taut_at[index].is_some()
                && rest.links[index]
                    .anchors
                    .iter()
                    .all(|anchor| !self.fallen[anchor.block])
        };
        let (links, stretched) = (0..rest.links.len())
            .filter(whole)
            .map(|index| (self.link(structure, index), index))
            .map(|((link, by), index)| (link, (index, by)))
            .unzip();
        Snapshot {
            assembly: Assembly {
                origin: rest.origin,
                blocks,
                joints,
                links,
            },
            edges,
            gaps,
            links: stretched,
        }
    }
}

impl Snapshot {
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
            .map(|(pose, fallen)| (!fallen).then_some(*pose));
        let ties = self
            .assembly
            .links
            .iter()
            .zip(&self.links)
            .filter(|(_, (index, _))| structure.rods[*index].tie);
        let original = self
            .assembly
            .joints
            .iter()
            .zip(&self.gaps)
            .zip(&self.edges)
            .filter(|(_, edges)| structure.misfits.contains_key(*edges));
        let open = original.filter(|((joint, gaps), _)| {
            gaps[0].max(gaps[1]) > CRACKED * 2.0 * joint.half_length()
        });
        Frame {
            poses: poses.collect(),
            pressures: self.assembly.pressures(forces),
            cracks: open.map(|((joint, _), _)| joint.ends).collect(),
            ties: ties
                .map(|(link, _)| [link.anchors[0].at, link.anchors[1].at])
                .collect(),
        }
    }

    /// The force on one block.
    pub fn reaction(&self, block: usize, forces: &Forces) -> Point {
        let system = self.assembly.system();
        let noise = 1e-8 * system.total(&system.dead());
        system.reactions(forces)[block]
            .xy()
            .map(|part| if part.abs() < noise { 0.0 } else { part })
    }
}
