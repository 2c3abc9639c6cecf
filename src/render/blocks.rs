//! Draws a block model: its loads, the flow of force and the mechanism.

use super::drawing::{Drawing, Layer};
use super::style;
use crate::analysis::limit::LimitResult;
use crate::assembly::{Assembly, Forces, Velocity};
use crate::document::LoadMark;
use crate::document::blocks::Case;
use crate::document::units::Units;
use crate::geometry::{Point, bounds};
use crate::limit::JointState;

/// The mechanism is drawn moved by this share of the structure's size, or turned by this angle if
/// that comes first: beyond it, velocities drawn as displacements would visibly swell the blocks.
const TRAVEL: f64 = 0.045;
const TURN: f64 = 0.14;
/// Forces under this share of the largest are not drawn.
const FAINTEST_FORCE: f64 = 2e-3;
/// The length of a load's arrow, as a share of the structure's size.
const ARROW: f64 = 0.13;

/// An assembly with the displacement at which its mechanism is shown.
struct Posed<'a> {
    assembly: &'a Assembly,
    displacements: Vec<Velocity>,
    frame: [Point; 2],
    size: f64,
}

/// The joints can be selected, as rows of the presentation's first table.
pub(super) fn draw(title: &str, result: &LimitResult, units: &Units) -> Drawing {
    let assembly = &result.model.assembly;
    let posed = Posed::new(assembly, result.verdict.velocities());
    let mut layers = posed.blocks(result.verdict.velocities().is_some());
    layers.extend(result.verdict.forces().map(|forces| posed.thrust(forces)));
    layers.extend(posed.joints(result));
    layers.extend(posed.loads(&result.model.marks));
    Drawing::new(title, assembly.origin, units.length, layers).within(bounds(posed.frame, 0.3 * posed.size))
}

impl<'a> Posed<'a> {
    fn new(assembly: &'a Assembly, velocities: Option<&[Velocity]>) -> Self {
        let frame = bounds(assembly.free_blocks().flat_map(|(_, block)| block.polygon.bounds(0.0)), 0.0);
        let size = (frame[1] - frame[0]).max();
        let mut displacements =
            velocities.map_or_else(|| vec![Velocity::zeros(); assembly.blocks.len()], <[_]>::to_vec);
        let spin = displacements.iter().map(|velocity| velocity.z.abs()).fold(0.0, f64::max);
        let excess = (assembly.top_speed(&displacements) / (TRAVEL * size)).max(spin / TURN).max(f64::MIN_POSITIVE);
        displacements.iter_mut().for_each(|displacement| *displacement /= excess);
        Self { assembly, displacements, frame, size }
    }

    /// A point that moves with a block.
    fn on(&self, block: usize, point: Point) -> (Point, Point) {
        (point, self.assembly.blocks[block].velocity_at(&self.displacements[block], point))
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
            let layer = if block.fixed { &mut supports } else { &mut blocks };
            layer.push(block.polygon.vertices.iter().map(|&vertex| self.on(index, vertex)));
            if moving && block.speed(&self.displacements[index]) > 1e-3 * self.size {
                at_rest.push_still(block.polygon.vertices.iter().copied());
            }
        }
        vec![at_rest, supports, blocks]
    }

    /// A line through the joints' centres of pressure. Where blocks have more than two joints
    /// there is no single line, so each force runs to a meeting point, as wide as it is large.
    fn thrust(&self, forces: &Forces) -> Layer {
        let largest = forces.joints.iter().map(|force| force.xy().norm()).fold(0.0, f64::max);
        let mut centres = vec![Vec::new(); self.assembly.blocks.len()];
        for (joint, force) in self.assembly.joints.iter().zip(&forces.joints) {
            let (normal, reach) = (force.xy().dot(&joint.normal()), 4.0 * joint.half_length());
            if normal > FAINTEST_FORCE * largest {
                let centre = joint.midpoint() - joint.tangent() * (force.z / normal).clamp(-reach, reach);
                joint.blocks.iter().for_each(|&block| centres[block].push((centre, force.xy().norm() / largest)));
            }
        }
        let branching = self.assembly.free_blocks().filter(|&(index, _)| centres[index].len() > 2).count();
        let chain = 4 * branching < self.assembly.free_blocks().count();
        let mut layer = match chain {
            true => Layer::new("Thrust line", style::THRUST),
            false => Layer::new("Thrust, wider where greater", style::FORCE_PATH),
        };
        for (index, block) in self.assembly.free_blocks() {
            let total: f64 = centres[index].iter().map(|centre| centre.1).sum();
            let meeting = match centres[index].len() {
                1 => block.polygon.centroid,
                _ => centres[index].iter().map(|&(centre, share)| centre * (share / total)).sum(),
            };
            for &(centre, share) in &centres[index] {
                layer.push([centre, meeting].map(|point| self.on(index, point)));
                layer.weights.extend((!chain).then_some(share.powf(0.7) as f32));
            }
        }
        layer
    }

    fn joints(&self, result: &LimitResult) -> [Layer; 5] {
        let mut all = Layer { table: Some(0), ..Layer::new("", style::UNSEEN) };
        let mut open = Layer::new("Open joint", style::OPEN);
        let mut sliding = Layer::new("Sliding joint", style::SLIDING);
        let mut crushing = Layer::new("Crushing", style::CRUSHING);
        let mut hinges = Layer::new("Hinge", style::HINGE);
        for (joint, found) in self.assembly.joints.iter().zip(&result.joints) {
            let ends = joint.ends.map(|end| self.between(joint.blocks, end));
            let hinge = found.hinge.map(|hinge| self.between(joint.blocks, Point::from(hinge) - self.assembly.origin));
            all.push(ends);
            match found.state {
                JointState::Open => open.push(ends),
                JointState::Sliding => sliding.push(ends),
                JointState::Crushing => {
                    let opening = self.assembly.rates(joint, &self.displacements).opening;
                    let crushed = usize::from(opening[1] < opening[0]);
                    crushing.push([ends[crushed], hinge.unwrap_or(ends[1 - crushed])]);
                }
                JointState::Closed | JointState::Hinge => {}
            }
            hinge.into_iter().for_each(|hinge| hinges.push([hinge]));
        }
        // Full-size marks would bury a wall of many small units.
        let shortest = self.assembly.free_blocks().map(|(_, block)| block.polygon.size()).sum::<f64>()
            / self.assembly.free_blocks().count() as f64;
        let shrink = if hinges.counts.len() > 12 { (9.0 * shortest / self.size).clamp(0.2, 0.7) } else { 1.0 };
        hinges.style.size *= shrink;
        [&mut hinges, &mut sliding, &mut open].into_iter().for_each(|layer| layer.style.width *= shrink);
        [all, open, sliding, crushing, hinges]
    }

    fn loads(&self, marks: &[(Case, LoadMark)]) -> [Layer; 2] {
        let mut layers = [Layer::new("Dead load", style::DEAD_LOAD), Layer::new("Live load", style::LIVE_LOAD)];
        let length = ARROW * self.size;
        let towards =
            |at: Point, force: Point, length: f64| force.try_normalize(0.0).map(|unit| vec![at - length * unit, at]);
        for (case, mark) in marks {
            let arrows: Vec<Vec<Point>> = match *mark {
                LoadMark::Point { at, force } => towards(at, force, length).into_iter().collect(),
                LoadMark::Body { factor } => {
                    let [low, high] = self.frame;
                    let upwind = if factor.x < 0.0 { high.x + 0.25 * length } else { low.x - 0.25 * length };
                    let heads = [0.3, 0.55, 0.8].map(|share| match factor.x.abs() >= factor.y.abs() {
                        true => Point::new(upwind, low.y + share * (high.y - low.y)),
                        false => Point::new(low.x + (share - 0.05) * (high.x - low.x), high.y + 0.8 * length),
                    });
                    heads.into_iter().filter_map(|head| towards(head, factor, 0.6 * length)).collect()
                }
                LoadMark::Moment { at, moment } => {
                    let angles = (0..=18).map(|step| moment.signum() * f64::from(step) * 0.26);
                    vec![angles.map(|angle| at + 0.35 * length * Point::new(angle.cos(), angle.sin())).collect()]
                }
                LoadMark::Line { ends, intensities } => {
                    let steps = (2.0 * (ends[1] - ends[0]).norm() / length).clamp(2.0, 24.0).round();
                    let peak = intensities[0].norm().max(intensities[1].norm());
                    let arrow = |step: u32| {
                        let [at, force] =
                            [ends, intensities].map(|pair| pair[0].lerp(&pair[1], f64::from(step) / steps));
                        towards(at, force, 0.4 * length * force.norm() / peak)
                    };
                    (0..=steps as u32).filter_map(arrow).collect()
                }
            };
            arrows.into_iter().for_each(|arrow| layers[usize::from(*case == Case::Live)].push_still(arrow));
        }
        layers
    }
}
