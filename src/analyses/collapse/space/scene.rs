//! Draws one state of a block model in space.

use super::state::SolidState;
use crate::analyses::collapse::sketch::{arc_angles, drawn_displacements, force_width};
use crate::blocks::limit::JointState;
use crate::blocks::mechanics::{SPACE, Screw, System};
use crate::blocks::plane::FAINTEST_FORCE;
use crate::blocks::space::Solid;
use crate::geometry::space::{Frame, Point3, extent};
use crate::present::drawing::Layer;
use crate::present::scene::{Faces, Fixity, Scene};
use crate::present::style;
use crate::schema::units::Units;
use crate::structure::build::{Applied, LinkRole};
use crate::structure::keys::blocks::Case;

/// The room around the free blocks, and the length of a load's arrow, as shares of their size.
const MARGIN: f64 = 0.1;
const ARROW: f64 = 0.16;
/// The radius of a couple's arrow, in lengths of a force's.
const COUPLE_RADIUS: f64 = 3.0;
/// Of more loads than this, only an even sample is drawn.
const MAX_ARROWS: usize = 200;
/// A direction is vertical if the sine of its angle to the vertical is under this.
const VERTICAL_TOLERANCE: f64 = 1e-9;

/// The points of a line that ends in a head.
type Arrow = Vec<Point3>;

/// The joints can be selected, as rows of the presentation's table number `table`.
pub(super) fn draw(title: &str, state: &SolidState, units: &Units, table: usize) -> Scene {
    let posed = Posed::new(state);
    let [selectable, joint_states @ ..] = posed.joints(table);

    let mut marks = vec![selectable, posed.thrust(), posed.ties()];
    marks.extend(joint_states);
    marks.push(posed.loads(Case::Dead, Layer::new("Dead load", style::DEAD_LOAD)));
    marks.push(posed.loads(Case::Live, Layer::new("Live load", style::LIVE_LOAD)));

    let bounds = extent(posed.bounds, MARGIN * posed.size);
    posed.faces().into_scene(title, bounds, units, marks)
}

/// A state with the displacement at which its mechanism is shown.
struct Posed<'a> {
    state: &'a SolidState,
    solid: &'a Solid,
    system: System<'a, SPACE>,
    displacements: Vec<Screw<SPACE>>,
    /// Of the free blocks.
    bounds: [Point3; 2],
    size: f64,
}

impl<'a> Posed<'a> {
    fn new(state: &'a SolidState) -> Self {
        let solid = &state.model.solid;
        let free_blocks = solid.blocks.iter().filter(|block| !block.body.fixed);
        let [low, high] = extent(free_blocks.flat_map(|block| block.shape.bounds), 0.0);
        let size = (high - low).max();
        let system = solid.system();
        let displacements = drawn_displacements(&system, state.verdict.velocities(), size);
        Self {
            state,
            solid,
            system,
            displacements,
            bounds: [low, high],
            size,
        }
    }

    fn motion(&self, block: usize, point: Point3) -> Point3 {
        self.system.blocks[block].velocity_at(&self.displacements[block], point)
    }

    /// A point that moves with a block, and its motion.
    fn on_block(&self, block: usize, point: Point3) -> (Point3, Point3) {
        (point, self.motion(block, point))
    }

    /// A point that stays half way between a joint's two blocks, and its motion.
    fn between(&self, [a, b]: [usize; 2], point: Point3) -> (Point3, Point3) {
        let motion = self.motion(a, point).lerp(&self.motion(b, point), 0.5);
        (point, motion)
    }

    fn faces(&self) -> Faces {
        let mut faces = Faces::new();
        for (index, block) in self.solid.blocks.iter().enumerate() {
            let fixity = if block.body.fixed {
                Fixity::Support
            } else if block.body.held.contains(&true) {
                Fixity::Restrained
            } else {
                Fixity::Free
            };
            for facet in &block.shape.facets {
                let corners = facet.corners.iter().map(|&at| self.on_block(index, at));
                faces.add(index, fixity, corners);
            }
        }
        faces
    }

    /// An unseen layer of every joint, for selecting, and then one for each way that a joint moves.
    fn joints(&self, table: usize) -> [Layer; 5] {
        let mut selectable = Layer {
            table: Some(table),
            ..Layer::new("", style::UNSEEN)
        };
        let mut hinges = Layer::new("Hinge", style::HINGED);
        let mut sliding = Layer::new("Sliding or twisting", style::SLID);
        let mut open = Layer::new("Open joint", style::PARTED);
        let mut crushing = Layer::new("Crushing", style::CRUSHED);

        for (joint, found) in self.solid.joints.iter().zip(&self.state.joints) {
            let closed_hull = joint.patch.hull.iter().chain(joint.patch.hull.first());
            let outline =
                closed_hull.map(|&corner| self.between(joint.blocks, joint.frame.place(corner)));
            selectable.push_solid(outline.clone());
            match found.state {
                JointState::Hinge => hinges.push_solid(outline),
                JointState::Sliding => sliding.push_solid(outline),
                JointState::Open => open.push_solid(outline),
                JointState::Crushing => crushing.push_solid(outline),
                JointState::Closed => {}
            }
        }
        [selectable, hinges, sliding, open, crushing]
    }

    /// A line from each joint's centre of pressure to the centroids of its free blocks.
    fn thrust(&self) -> Layer {
        let mut layer = Layer::new("Thrust, wider where greater", style::FORCE_PATH);
        let Some(forces) = self.state.verdict.forces() else {
            return layer;
        };
        let sizes = forces.joints.iter().map(|force| force.xyz().norm());
        let largest = sizes.fold(0.0, f64::max);

        for (joint, force) in self.solid.joints.iter().zip(&forces.joints) {
            let local = joint.local(force);
            if local.normal <= FAINTEST_FORCE * largest {
                continue;
            }

            // The eccentricity is e = m / N, where `tilt` is the bending moment m. Tension can put
            // that outside the joint, where gauge(m) > N. Dividing by gauge(m) then brings it back
            // to the edge.
            let eccentricity = local.tilt / local.normal.max(joint.patch.gauge(local.tilt));
            let centre = joint.frame.place(eccentricity);
            for block in joint.blocks {
                let body = &self.system.blocks[block];
                if !body.fixed {
                    layer.push_solid([centre, body.centroid].map(|at| self.on_block(block, at)));
                    layer
                        .weights
                        .push(force_width(force.xyz().norm() / largest));
                }
            }
        }
        layer
    }

    fn ties(&self) -> Layer {
        let mut layer = Layer::new("Tie", style::TIE);
        for (link, role) in self.solid.links.iter().zip(&self.state.model.roles) {
            if *role == LinkRole::Tie {
                let anchors = link.anchors.iter();
                layer.push_solid(anchors.map(|anchor| self.on_block(anchor.block, anchor.at)));
            }
        }
        layer
    }

    /// Fills an empty layer with the arrows of one case.
    fn loads(&self, case: Case, mut layer: Layer) -> Layer {
        let length = ARROW * self.size;
        let applied = &self.state.model.applied;
        let (body_loads, local_loads): (Vec<&Applied>, Vec<&Applied>) = applied
            .iter()
            .filter(|load| load.case == case)
            .partition(|load| load.is_body_load);

        let body_force = body_loads.iter().map(|load| load.force).sum();
        let mut arrows = body_arrows(body_force, self.bounds, length);
        let stride = local_loads.len() / MAX_ARROWS + 1;
        for load in local_loads.iter().step_by(stride) {
            if let Some(direction) = load.force.try_normalize(0.0) {
                arrows.push(vec![load.at - direction * length, load.at]);
            }
            if let Some(axis) = load.couple.try_normalize(0.0) {
                arrows.push(couple_arrow(load.at, axis, length));
            }
        }

        for arrow in arrows {
            layer.push_solid(arrow.into_iter().map(|at| (at, Point3::zeros())));
        }
        layer
    }
}

/// The body loads together get three arrows, side by side above the structure.
fn body_arrows(force: Point3, [low, high]: [Point3; 2], length: f64) -> Vec<Arrow> {
    let Some(direction) = force.try_normalize(0.0) else {
        return Vec::new();
    };
    let above = low.lerp(&high, 0.5).xy().push(high.z + 0.5 * length);

    // The row is horizontal and across the load. Any horizontal line is across a vertical one.
    let [any_across, ..] = Frame::new(low, direction).axes;
    let across = Point3::z()
        .cross(&direction)
        .try_normalize(VERTICAL_TOLERANCE)
        .unwrap_or(any_across);

    let half_arrow = direction * length * 0.5;
    let arrows = [-1.0, 0.0, 1.0].map(|place| {
        let middle = above + across * length * place;
        vec![middle - half_arrow, middle + half_arrow]
    });
    arrows.into()
}

fn couple_arrow(centre: Point3, axis: Point3, length: f64) -> Arrow {
    let [first, second, _] = Frame::new(centre, axis).axes;
    let points = arc_angles().map(|angle| {
        let (sin, cos) = angle.sin_cos();
        centre + (first * cos + second * sin) * COUPLE_RADIUS * length
    });
    points.collect()
}
