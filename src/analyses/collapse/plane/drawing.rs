//! Draws a block model: its ties, the flow of force and the mechanism.

use super::loads::{fills, loads};
use super::state::{LinkResult, State};
use crate::blocks::limit::JointState;
use crate::blocks::mechanics::{Screw, System, part};
use crate::blocks::plane::{Anchor, Assembly, Velocity};
use crate::geometry::plane::{Point, bounds};
use crate::present::drawing::{Drawing, Layer};
use crate::present::style;
use crate::schema::units::Units;
use crate::structure::build::LinkRole;

/// The mechanism is drawn moved by this share of the structure's size, or turned by this angle if
/// that comes first: beyond it, velocities drawn as displacements would visibly swell the blocks.
const TRAVEL: f64 = 0.045;
const TURN: f64 = 0.14;

/// An assembly with the displacement at which its mechanism is shown.
struct Posed<'a> {
    assembly: &'a Assembly,
    system: System<'a, 3>,
    displacements: Vec<Velocity>,
    frame: [Point; 2],
    size: f64,
}

/// The joints can be selected, as rows of the presentation's table number `table`.
pub(super) fn draw(title: &str, state: &State, units: &Units, table: usize) -> Drawing {
    let State { model, verdict, .. } = state;
    let posed = Posed::new(&model.assembly, verdict.velocities());
    let mut layers = Vec::from(fills(&model.marks));
    layers.extend(posed.blocks(verdict.velocities().is_some()));
    layers.extend(posed.links(state));
    let centroids: Vec<_> = model
        .assembly
        .blocks
        .iter()
        .map(|block| (!block.fixed).then_some(block.polygon.centroid))
        .collect();
    layers.extend(verdict.forces().map(|forces| {
        thrust_lines(
            &model.assembly.pressures(forces),
            &centroids,
            |block, at| posed.on(block, at),
        )
    }));
    layers.extend(posed.joints(state, table));
    layers.extend(loads(&model.marks, posed.frame));
    let mut gaps = Layer::new("Gap, which carries no force", style::PROBLEM);
    model.gaps.iter().for_each(|&gap| gaps.push_still([gap]));
    layers.push(gaps);
    Drawing::new(title, model.assembly.origin, units.length, layers)
        .within(bounds(posed.frame, 0.3 * posed.size))
}

/// A line through the joints' centres of pressure. Where blocks have more than two joints there is no single line,
/// so each force runs to a meeting point, as wide as it is large. Only blocks that have a centroid here are drawn.
pub(crate) fn thrust_lines(
    pressures: &[([usize; 2], Point, f64)],
    centroids: &[Option<Point>],
    on: impl Fn(usize, Point) -> (Point, Point),
) -> Layer {
    let mut centres = vec![Vec::new(); centroids.len()];
    for &(blocks, centre, share) in pressures {
        blocks
            .iter()
            .for_each(|&block| centres[block].push((centre, share)));
    }
    let free = || {
        centroids
            .iter()
            .enumerate()
            .filter_map(|(index, centroid)| Some((index, (*centroid)?)))
    };
    let chain = 4 * free()
        .filter(|&(index, _)| centres[index].len() > 2)
        .count()
        < free().count();
    let mut layer = match chain {
        true => Layer::new("Thrust line", style::THRUST),
        false => Layer::new("Thrust, wider where greater", style::FORCE_PATH),
    };
    for (index, centroid) in free() {
        let total: f64 = centres[index].iter().map(|centre| centre.1).sum();
        let meeting = match centres[index].len() {
            1 => centroid,
            _ => centres[index]
                .iter()
                .map(|&(centre, share)| centre * (share / total))
                .sum(),
        };
        for &(centre, share) in &centres[index] {
            layer.push([centre, meeting].map(|point| on(index, point)));
            layer
                .weights
                .extend((!chain).then_some(share.powf(0.7) as f32));
        }
    }
    layer
}

/// How far a mechanism is drawn moved, in a structure of this size.
pub(crate) fn displacements<const D: usize>(
    system: &System<D>,
    velocities: Option<&[Screw<D>]>,
    size: f64,
) -> Vec<Screw<D>> {
    let Some(velocities) = velocities else {
        return vec![Screw::zeros(); system.blocks.len()];
    };
    let spin = velocities
        .iter()
        .map(|velocity| part(velocity).1.norm())
        .fold(0.0, f64::max);
    let excess = (system.top_speed(velocities) / (TRAVEL * size))
        .max(spin / TURN)
        .max(f64::MIN_POSITIVE);
    velocities
        .iter()
        .map(|velocity| velocity / excess)
        .collect()
}

impl<'a> Posed<'a> {
    fn new(assembly: &'a Assembly, velocities: Option<&[Velocity]>) -> Self {
        let frame = bounds(
            assembly
                .free_blocks()
                .flat_map(|(_, block)| block.polygon.bounds(0.0)),
            0.0,
        );
        let size = (frame[1] - frame[0]).max();
        let system = assembly.system();
        Self {
            displacements: displacements(&system, velocities, size),
            assembly,
            system,
            frame,
            size,
        }
    }

    /// A point that moves with a block.
    fn on(&self, block: usize, point: Point) -> (Point, Point) {
        (
            point,
            self.assembly.blocks[block].velocity_at(&self.displacements[block], point),
        )
    }

    /// A point that stays half way between a joint's two blocks.
    fn between(&self, [a, b]: [usize; 2], point: Point) -> (Point, Point) {
        (point, self.on(a, point).1.lerp(&self.on(b, point).1, 0.5))
    }

    fn blocks(&self, moving: bool) -> Vec<Layer> {
        let mut supports = Layer::new("Support", style::SUPPORT);
        let mut at_rest = Layer::new("At rest", style::AT_REST);
        let mut blocks = Layer::new("Block", style::BLOCK);
        for (index, block) in self.assembly.blocks.iter().enumerate() {
            let layer = if block.fixed {
                &mut supports
            } else {
                &mut blocks
            };
            layer.push(
                block
                    .polygon
                    .vertices
                    .iter()
                    .map(|&vertex| self.on(index, vertex)),
            );
            if moving
                && self.system.blocks[index].speed(&self.displacements[index]) > 1e-3 * self.size
            {
                at_rest.push_still(block.polygon.vertices.iter().copied());
            }
        }
        vec![at_rest, supports, blocks]
    }

    fn joints(&self, result: &State, table: usize) -> [Layer; 5] {
        let mut all = Layer {
            table: Some(table),
            ..Layer::new("", style::UNSEEN)
        };
        let mut open = Layer::new("Open joint", style::OPEN);
        let mut sliding = Layer::new("Sliding joint", style::SLIDING);
        let mut crushing = Layer::new("Crushing", style::CRUSHING);
        let mut hinges = Layer::new("Hinge", style::HINGE);
        for (index, (joint, found)) in self.assembly.joints.iter().zip(&result.joints).enumerate() {
            let ends = joint.ends.map(|end| self.between(joint.blocks, end));
            let hinge = found
                .hinge
                .map(|hinge| self.between(joint.blocks, Point::from(hinge) - self.assembly.origin));
            all.push(ends);
            match found.state {
                JointState::Open => open.push(ends),
                JointState::Sliding => sliding.push(ends),
                JointState::Crushing => {
                    let crushed = usize::from(self.system.jump(index, &self.displacements).z > 0.0);
                    crushing.push([ends[crushed], hinge.unwrap_or(ends[1 - crushed])]);
                }
                JointState::Closed | JointState::Hinge => {}
            }
            hinge.into_iter().for_each(|hinge| hinges.push([hinge]));
        }
        // Full-size marks would bury a wall of many small units.
        let shortest = self
            .assembly
            .free_blocks()
            .map(|(_, block)| block.polygon.size())
            .sum::<f64>()
            / self.assembly.free_blocks().count() as f64;
        let shrink = if hinges.counts.len() > 12 {
            (9.0 * shortest / self.size).clamp(0.2, 0.7)
        } else {
            1.0
        };
        hinges.style.size *= shrink;
        [&mut hinges, &mut sliding, &mut open]
            .into_iter()
            .for_each(|layer| layer.style.width *= shrink);
        [all, open, sliding, crushing, hinges]
    }

    fn links(&self, state: &State) -> [Layer; 4] {
        let mut ties = [
            Layer::new("Tie", style::TIE),
            Layer::new("Tie at its capacity", style::YIELDING_TIE),
        ];
        let mut strips = Layer::new("Strip", style::STRIP);
        let mut passive = Layer::new("Passive resistance", style::PASSIVE);
        let force = |restraint: &LinkResult| restraint.force.unwrap_or(0.0);
        let largest = state.links.restraints.iter().map(force).fold(0.0, f64::max);
        let (mut tie_results, mut restraints) =
            (state.links.ties.iter(), state.links.restraints.iter());
        for (link, role) in self.assembly.links.iter().zip(&state.model.roles) {
            let anchors = link.anchors.iter();
            match role {
                LinkRole::Tie => ties
                    [usize::from(tie_results.next().is_some_and(LinkResult::is_at_capacity))]
                .push(anchors.map(|anchor| self.on(anchor.block, anchor.at))),
                LinkRole::Strip { peeling: true, .. } => {}
                LinkRole::Strip { .. } => anchors.for_each(
                    |&Anchor {
                         block,
                         at,
                         direction,
                     }| {
                        let reach =
                            (self.assembly.blocks[block].polygon.centroid - at).dot(&direction);
                        strips.push(
                            [at, at + direction * reach.max(-0.1 * self.size)]
                                .map(|point| self.on(block, point)),
                        );
                    },
                ),
                LinkRole::Restraint => {
                    let Some(restraint) = restraints
                        .next()
                        .filter(|found| force(found) > 0.02 * largest.max(found.capacity * 1e-3))
                    else {
                        continue;
                    };
                    let Anchor {
                        block,
                        at,
                        direction,
                    } = link.anchors[0];
                    passive.push(
                        [
                            at - direction * (0.07 * self.size * force(restraint) / largest),
                            at,
                        ]
                        .map(|point| self.on(block, point)),
                    );
                }
            }
        }
        let [slack, yielding] = ties;
        [slack, yielding, strips, passive]
    }
}
