//! Draws a block model: its ties, the flow of force and the mechanism.
//!
//! Lengths in the constants are shares of the structure's size.

use super::loads::{fills, loads};
use super::state::State;
use super::thrust_line::thrust_lines;
use crate::analyses::collapse::links::LinkResult;
use crate::analyses::collapse::sketch::drawn_displacements;
use crate::blocks::limit::JointState;
use crate::blocks::mechanics::{Forces, PLANE, System};
use crate::blocks::plane::{Anchor, Assembly, Link, Velocity};
use crate::geometry::plane::{Point, bounds};
use crate::present::drawing::{Drawing, Layer};
use crate::present::style;
use crate::schema::units::Units;
use crate::structure::build::LinkRole;

/// The most that is shown around the free blocks. Supports can reach far beyond them.
const MARGIN: f64 = 0.3;
/// A block that is drawn moved by more than this also gets an outline where it was at rest.
const VISIBLE_MOVEMENT: f64 = 1e-3;

/// With more hinges than this, full-size marks would bury a wall of many small units.
const MAX_FULL_SIZE_HINGES: usize = 12;
/// The marks are then scaled by this many times the mean block's size, within these limits.
const MARK_SCALE_PER_BLOCK: f64 = 9.0;
const MIN_MARK_SCALE: f64 = 0.2;
const MAX_MARK_SCALE: f64 = 0.7;

/// A strip is drawn from a joint to the middle of each block, but no further back than this.
const MAX_STRIP_SETBACK: f64 = 0.1;
/// The length of the arrow for the largest passive force.
const PASSIVE_ARROW: f64 = 0.07;
/// A passive force is drawn if it is over this share of the largest.
const MIN_PASSIVE_SHARE: f64 = 0.02;
/// The largest counts as at least this share of the capacity, so that mere residue is not drawn.
const MIN_CAPACITY_SHARE: f64 = 1e-3;

/// The joints can be selected, as rows of the presentation's table number `table`.
pub(super) fn draw(title: &str, state: &State, units: &Units, table: usize) -> Drawing {
    let model = &state.model;
    let posed = Posed::new(state);

    // From the back to the front.
    let mut layers = Vec::from(fills(&model.marks));
    layers.extend(posed.blocks());
    layers.extend(posed.ties());
    layers.push(posed.strips());
    layers.push(posed.passive_forces());
    if let Some(forces) = state.verdict.forces() {
        layers.push(posed.thrust(forces));
    }
    layers.extend(posed.joints(table));
    layers.extend(loads(&model.marks, posed.bounds));

    let mut gaps = Layer::new("Gap, which carries no force", style::PROBLEM);
    for &gap in &model.gaps {
        gaps.push_still([gap]);
    }
    layers.push(gaps);

    Drawing::new(title, model.assembly.origin, units.length, layers)
        .within(bounds(posed.bounds, MARGIN * posed.size))
}

/// A state with the displacement at which its mechanism is shown.
struct Posed<'a> {
    state: &'a State,
    assembly: &'a Assembly,
    system: System<'a, PLANE>,
    displacements: Vec<Velocity>,
    /// Of the free blocks.
    bounds: [Point; 2],
    size: f64,
}

impl<'a> Posed<'a> {
    fn new(state: &'a State) -> Self {
        let assembly = &state.model.assembly;
        let corners = assembly
            .free_blocks()
            .flat_map(|(_, block)| block.polygon.bounds(0.0));
        let [low, high] = bounds(corners, 0.0);
        let size = (high - low).max();
        let system = assembly.system();
        let displacements = drawn_displacements(&system, state.verdict.velocities(), size);
        Self {
            state,
            assembly,
            system,
            displacements,
            bounds: [low, high],
            size,
        }
    }

    fn motion(&self, block: usize, point: Point) -> Point {
        self.assembly.blocks[block].velocity_at(&self.displacements[block], point)
    }

    /// A point that moves with a block, and its motion.
    fn on_block(&self, block: usize, point: Point) -> (Point, Point) {
        (point, self.motion(block, point))
    }

    /// A point that stays half way between a joint's two blocks, and its motion.
    fn between(&self, [a, b]: [usize; 2], point: Point) -> (Point, Point) {
        let motion = self.motion(a, point).lerp(&self.motion(b, point), 0.5);
        (point, motion)
    }

    fn blocks(&self) -> [Layer; 3] {
        let mut at_rest = Layer::new("At rest", style::AT_REST);
        let mut supports = Layer::new("Support", style::SUPPORT);
        let mut blocks = Layer::new("Block", style::BLOCK);
        for (index, block) in self.assembly.blocks.iter().enumerate() {
            let vertices = &block.polygon.vertices;
            let outline = vertices.iter().map(|&vertex| self.on_block(index, vertex));
            if block.fixed {
                supports.push(outline);
            } else {
                blocks.push(outline);
            }

            let movement = self.system.blocks[index].speed(&self.displacements[index]);
            if movement > VISIBLE_MOVEMENT * self.size {
                at_rest.push_still(vertices.iter().copied());
            }
        }
        [at_rest, supports, blocks]
    }

    fn thrust(&self, forces: &Forces) -> Layer {
        let centroids: Vec<_> = self
            .assembly
            .blocks
            .iter()
            .map(|block| (!block.fixed).then_some(block.polygon.centroid))
            .collect();
        let pressures = self.assembly.pressures(forces);
        thrust_lines(&pressures, &centroids, |block, at| self.on_block(block, at))
    }

    fn joints(&self, table: usize) -> [Layer; 5] {
        let mut selectable = Layer {
            table: Some(table),
            ..Layer::new("", style::UNSEEN)
        };
        let mut open = Layer::new("Open joint", style::OPEN);
        let mut sliding = Layer::new("Sliding joint", style::SLIDING);
        let mut crushing = Layer::new("Crushing", style::CRUSHING);
        let mut hinges = Layer::new("Hinge", style::HINGE);

        for (index, joint) in self.assembly.joints.iter().enumerate() {
            let found = &self.state.joints[index];
            let ends = joint.ends.map(|end| self.between(joint.blocks, end));
            let hinge = found
                .hinge
                .map(|hinge| self.between(joint.blocks, Point::from(hinge) - self.assembly.origin));
            selectable.push(ends);
            match found.state {
                JointState::Open => open.push(ends),
                JointState::Sliding => sliding.push(ends),
                JointState::Crushing => {
                    // The crushed part runs from the end that closes to the hinge, if there is one.
                    // An anticlockwise turn of block B relative to A closes the second end.
                    let rotation = self.system.jump(index, &self.displacements).z;
                    let closing = if rotation > 0.0 { 1 } else { 0 };
                    crushing.push([ends[closing], hinge.unwrap_or(ends[1 - closing])]);
                }
                JointState::Closed | JointState::Hinge => {}
            }
            if let Some(hinge) = hinge {
                hinges.push([hinge]);
            }
        }

        if hinges.counts.len() > MAX_FULL_SIZE_HINGES {
            let scale = self.small_mark_scale();
            hinges.style.size *= scale;
            for layer in [&mut hinges, &mut sliding, &mut open] {
                layer.style.width *= scale;
            }
        }
        [selectable, open, sliding, crushing, hinges]
    }

    fn small_mark_scale(&self) -> f64 {
        let sizes = self
            .assembly
            .free_blocks()
            .map(|(_, block)| block.polygon.size());
        let mean_size = sizes.sum::<f64>() / self.assembly.free_blocks().count() as f64;
        (MARK_SCALE_PER_BLOCK * mean_size / self.size).clamp(MIN_MARK_SCALE, MAX_MARK_SCALE)
    }

    /// The links whose roles are of one kind, in the order of their results.
    fn links(&self, is_wanted: fn(&LinkRole) -> bool) -> impl Iterator<Item = &Link> {
        let with_roles = self.assembly.links.iter().zip(&self.state.model.roles);
        with_roles
            .filter(move |(_, role)| is_wanted(role))
            .map(|(link, _)| link)
    }

    fn ties(&self) -> [Layer; 2] {
        let mut holding = Layer::new("Tie", style::TIE);
        let mut yielding = Layer::new("Tie at its capacity", style::YIELDING_TIE);
        let ties = self.links(|role| *role == LinkRole::Tie);
        for (tie, found) in ties.zip(&self.state.links.ties) {
            let ends = tie
                .anchors
                .iter()
                .map(|anchor| self.on_block(anchor.block, anchor.at));
            if found.is_at_capacity() {
                yielding.push(ends);
            } else {
                holding.push(ends);
            }
        }
        [holding, yielding]
    }

    fn strips(&self) -> Layer {
        let mut layer = Layer::new("Strip", style::STRIP);
        for link in self.links(|role| matches!(role, LinkRole::Strip { peeling: false, .. })) {
            for &Anchor {
                block,
                at,
                direction,
            } in &link.anchors
            {
                let to_middle = (self.assembly.blocks[block].polygon.centroid - at).dot(&direction);
                let end = at + direction * to_middle.max(-MAX_STRIP_SETBACK * self.size);
                layer.push([at, end].map(|point| self.on_block(block, point)));
            }
        }
        layer
    }

    fn passive_forces(&self) -> Layer {
        let results = &self.state.links.restraints;
        let force = |restraint: &LinkResult| restraint.force.unwrap_or(0.0);
        let largest = results.iter().map(force).fold(0.0, f64::max);

        let mut layer = Layer::new("Passive resistance", style::PASSIVE);
        let restraints = self.links(|role| *role == LinkRole::Restraint);
        for (restraint, found) in restraints.zip(results) {
            if force(found) > MIN_PASSIVE_SHARE * largest.max(found.capacity * MIN_CAPACITY_SHARE) {
                let Anchor {
                    block,
                    at,
                    direction,
                } = restraint.anchors[0];
                let length = PASSIVE_ARROW * self.size * force(found) / largest;
                layer.push([at - direction * length, at].map(|point| self.on_block(block, point)));
            }
        }
        layer
    }
}
