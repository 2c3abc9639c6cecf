//! A flat joint in space, with six resultants (Orduña & Lourenço 2005).
//!
//! The third axis of its frame is its normal, and the origin is its centroid. `torsion` has its
//! conditions for sliding and twisting, `yield_rows` its variables in a programme, and `flow` its
//! flow rule.

use super::flow::{FlowRule, TwistSplit};
use super::torsion::{Local, Torsion};
use super::yield_rows::{Variables, YieldRows};
use crate::blocks::mechanics::{
    Action, Axes, Demands, Frozen, Interface, OBLIQUE, Rates, SPACE, Screw, Strength, acting,
    round_to_grid, split_screw,
};
use crate::geometry::plane::{Point, left};
use crate::geometry::space::{Frame, Patch, Point3};
use crate::numerics::conic::Programme;

#[derive(Debug, Clone)]
pub(crate) struct Joint {
    pub blocks: [usize; 2],
    pub frame: Frame,
    pub patch: Patch,
    pub strength: Strength,
    pub torsion: Torsion,
}

impl Joint {
    /// A force or a motion about the centroid, in the joint's axes.
    pub fn local(&self, screw: &Screw<SPACE>) -> Local {
        let (along, about) = split_screw(screw);
        let along = self.frame.components(along);
        let about = self.frame.components(about);
        Local {
            normal: along.z,
            // A quarter turn takes a moment to N times its eccentricity, and a spin to the slope of
            // the opening.
            tilt: left(about.xy()),
            shear: along.xy(),
            torque: about.z,
        }
    }

    /// How far the centre of pressure is from the centre of twist, in a programme where the joint's
    /// variables start at `first_variable`. With m for N times the eccentricity, it is
    /// `scale` · (m − N · centre) / size along each axis, as terms and a constant.
    pub fn pressure_offset(
        &self,
        first_variable: usize,
        scale: f64,
    ) -> [(Vec<(usize, f64)>, f64); 2] {
        let Variables { normal, tilt, .. } = Variables::from_fn(|index| first_variable + index);
        let centre = self.torsion.centre / self.size();
        [0, 1].map(|axis| {
            let terms = vec![(normal, -scale * centre[axis]), (tilt[axis], scale)];
            (terms, 0.0)
        })
    }

    fn split_twist(&self, motion: Local, dilation: f64, force: &Screw<SPACE>) -> TwistSplit {
        let rule = FlowRule {
            patch: &self.patch,
            strength: &self.strength,
            torsion: &self.torsion,
            force: self.local(force),
            dilation,
        };
        rule.split_twist(motion)
    }

    /// The joint's motion, from the rate that does work on each of its variables. Those for the
    /// moments and the torque are divided by a length, so their rates are multiplied by it.
    fn motion(&self, rates: &[f64]) -> Local {
        let rates = Variables::from_fn(|index| rates[index]);
        let twist = rates.torque / self.torsion.radius;
        Local {
            normal: rates.normal,
            tilt: Point::from(rates.tilt) / self.size(),
            // The shear acts at the centre of twist, so its rate is the slip there.
            shear: Point::from(rates.shear) - twist * left(self.torsion.centre),
            torque: twist,
        }
    }

    /// The joint's frame in other axes, where its blocks have the indices `a` and `b`.
    fn frame_in_axes(&self, axes: &Axes, [a, b]: [usize; 2]) -> Frame {
        let [along, across, normal] = self.frame.axes.map(|axis| axes.direction(axis));
        let normal = if a > b { -normal } else { normal };

        // Either of its axes, in either sense, would serve as the first. The one nearest to a fixed
        // direction is taken, so that the choice does not depend on how the model was written.
        let mut first = along;
        for candidate in [-along, across, -across] {
            if OBLIQUE.dot(&candidate) > OBLIQUE.dot(&first) {
                first = candidate;
            }
        }

        Frame {
            origin: axes.place(self.frame.origin),
            axes: [first, normal.cross(&first), normal].map(|axis| axis.map(round_to_grid)),
        }
    }

    /// A point in the joint's plane, in the `frame` that it has in other axes.
    fn point_in_axes(&self, point: Point, axes: &Axes, frame: &Frame) -> Point {
        // Each new axis lies along an old one, so the cosines are whole, and turning by them adds
        // no round-off.
        let [old_x, old_y, _] = self.frame.axes.map(|axis| axes.components(axis));
        let coordinate = |axis: Point3| {
            let cosines = Point::new(axis.dot(&old_x).round(), axis.dot(&old_y).round());
            cosines.dot(&point)
        };
        let turned = Point::new(coordinate(frame.axes[0]), coordinate(frame.axes[1]));

        // A small joint keeps its shape if it is rounded in proportion to its own size.
        let size = self.size();
        turned.map(|coordinate| round_to_grid(coordinate / size)) * axes.length(size)
    }
}

impl Interface<SPACE> for Joint {
    fn blocks(&self) -> [usize; 2] {
        self.blocks
    }

    fn centre(&self) -> Point3 {
        self.frame.origin
    }

    fn size(&self) -> f64 {
        self.patch
            .hull
            .iter()
            .map(|corner| corner.norm())
            .fold(0.0, f64::max)
    }

    fn strength(&self) -> Strength {
        self.strength
    }

    fn demands(&self, force: &Screw<SPACE>) -> Demands {
        let force = self.local(force);
        Demands {
            normal: force.normal,
            shear: self
                .torsion
                .required_resistance(force, self.strength.friction),
            bending: self.patch.gauge(force.tilt),
        }
    }

    fn rates(&self, jump: &Screw<SPACE>, dilation: f64, force: &Screw<SPACE>) -> Rates {
        self.split_twist(self.local(jump), dilation, force).rates
    }

    fn in_axes(&self, axes: &Axes, [a, b]: [usize; 2]) -> Box<dyn Interface<SPACE>> {
        let frame = self.frame_in_axes(axes, [a, b]);
        let convert = |point: &Point| self.point_in_axes(*point, axes, &frame);
        let patch = Patch::convex(self.patch.hull.iter().map(convert).collect());
        let torsion = Torsion {
            centre: convert(&self.torsion.centre),
            radius: axes.length(self.torsion.radius),
            combined: self.torsion.combined,
            half_sides: self.torsion.half_sides.map(|sum| axes.length(sum)),
        };
        Box::new(Self {
            blocks: [a.min(b), a.max(b)],
            frame,
            patch,
            strength: axes.strength(&self.strength),
            torsion,
        })
    }

    fn actions(&self) -> Vec<Action> {
        let [x_axis, y_axis, normal] = self.frame.axes;
        let size = self.size();
        let twist_centre = self.frame.place(self.torsion.centre);
        let force = |force: Point3| Action::force(twist_centre, force);
        let couple = |couple: Point3| Action::couple(twist_centre, couple);

        // On a smooth joint the variables for shear and torsion act on nothing.
        let grip = if self.strength.is_smooth() { 0.0 } else { 1.0 };
        let actions = Variables {
            normal: Action::force(self.frame.origin, normal),
            // Pressure that moves along one axis has a moment about the other.
            tilt: [couple(-size * y_axis), couple(size * x_axis)],
            shear: [force(grip * x_axis), force(grip * y_axis)],
            torque: couple(grip * self.torsion.radius * normal),
            shear_bound: couple(Point3::zeros()),
        };
        actions.into_vec()
    }

    fn normal_force_weights(&self) -> &'static [f64] {
        &[1.0]
    }

    fn add_yield(&self, programme: &mut Programme, strength_scale: f64, frozen: Option<Frozen>) {
        let rows = YieldRows {
            patch: &self.patch,
            strength: &self.strength,
            torsion: &self.torsion,
            size: self.size(),
            variables: Variables::from_fn(|_| programme.variable(0.0)),
        };
        rows.add_to(programme, strength_scale, frozen);
    }

    fn resultant(&self, values: &[f64]) -> Screw<SPACE> {
        self.actions()
            .iter()
            .zip(values)
            .map(|(action, &value)| {
                let arm = action.at - self.frame.origin;
                value * acting::<SPACE>(action.force, arm, action.couple)
            })
            .sum()
    }

    fn pressures(&self, force: &Screw<SPACE>) -> Vec<f64> {
        let Local { normal, tilt, .. } = self.local(force);
        vec![normal, tilt.x / self.size(), tilt.y / self.size()]
    }

    fn friction_costs(&self, rates: &[f64], frozen: Frozen, force_unit: f64, costs: &mut [f64]) {
        let force = self.resultant(frozen.values) * force_unit;
        let split = self.split_twist(self.motion(rates), frozen.dilation, &force);
        let friction = self.strength.dissipative_friction(frozen.dilation);
        let Variables { normal, tilt, .. } = Variables::from_fn(|index| index);

        // Friction dissipates (μ − tan ψ)(N · slip − (|m₁| + |m₂|) · bending_twist/2). The moments
        // lessen it since bending weakens the joint in torsion. Their variables are m over the
        // size.
        costs[normal] = friction * split.rates.slip;
        let per_moment = -friction * split.bending_twist / 2.0 * self.size();
        for moment in tilt {
            costs[moment] = per_moment * frozen.values[moment].signum();
        }
    }
}
