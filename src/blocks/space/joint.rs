//! A flat joint in space, with six resultants.
//!
//! In the joint's axes they are the normal force N, its first moment m = N·e about the centroid, the shear V and
//! the torque T. The joint rocks once e reaches any edge of the hull. With R = C + μN it slides or twists at
//!
//! ```text
//! ‖V‖ ≤ R      |T| / c ≤ R      ‖V‖ + |T| / c ≤ k R      2|T| + μ(|m₁| + |m₂|) ≤ L R
//! ```
//!
//! where c is the torsion radius. Orduña & Lourenço (2005) have k = 1.3 and the last row, in which L is the sum of
//! a rectangle's half sides. Portioli et al. (2013) have k = 1 and no such row, but take T about the centre of
//! pressure and c from the area that bears. The variables are N, m / size, V, T / c and a bound on ‖V‖.

use crate::blocks::mechanics::{
    Action, Axes, Demands, Frozen, Interface, OBLIQUE, Rates, Screw, Strength, acting, on_grid,
    part,
};
use crate::geometry::plane::{Point, left};
use crate::geometry::space::{Frame, Patch, Point3};
use crate::numerics::conic::Programme;
use crate::numerics::vector::worst;

const ORDUNA_COMBINED: f64 = 1.3;
/// Enough golden sections to reach round-off.
const SECTIONS: usize = 60;
/// In sharing out a twist, an overlap counts as if this many times the joint's force worked through it.
const OVERLAP_WEIGHT: f64 = 1e3;

/// How a joint resists twisting.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Torsion {
    /// The point that T is taken about.
    pub centre: Point,
    /// c, k and L.
    pub radius: f64,
    pub combined: f64,
    pub half_sides: Option<f64>,
}

impl Torsion {
    /// For any other polygon, L is the least that leaves rocking about every corner whole.
    pub fn piecewise_linear(patch: &Patch) -> Self {
        let half_sides = patch
            .hull
            .iter()
            .map(|corner| corner.lp_norm(1))
            .reduce(f64::max);
        Self {
            centre: Point::zeros(),
            radius: patch.torsion_radius(),
            combined: ORDUNA_COMBINED,
            half_sides,
        }
    }

    pub fn effective_area(patch: &Patch, eccentricity: Point) -> Self {
        let (centre, radius) = patch.effective(eccentricity);
        Self {
            centre,
            radius,
            combined: 1.0,
            half_sides: None,
        }
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Joint {
    pub blocks: [usize; 2],
    pub frame: Frame,
    pub patch: Patch,
    pub strength: Strength,
    pub torsion: Torsion,
}

/// A force or a motion in the joint's axes. For a motion: the opening, its slope, the slip and the twist.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Local {
    pub normal: f64,
    pub tilt: Point,
    pub shear: Point,
    pub torque: f64,
}

impl Joint {
    /// About the centroid.
    pub fn local(&self, screw: &Screw<6>) -> Local {
        let (along, about) = part(screw);
        let [along, about] = [along, about].map(|vector| self.frame.components(vector));
        Local {
            normal: along.z,
            tilt: left(about.xy()),
            shear: along.xy(),
            torque: about.z,
        }
    }

    /// In a programme where its variables start at `first`: how far the pressure is from the centre of twist, as
    /// two expressions for N times that distance over the joint's size, multiplied by `scale`.
    pub fn drift(&self, first: usize, scale: f64) -> [(Vec<(usize, f64)>, f64); 2] {
        let centre = self.torsion.centre / self.size();
        [0, 1].map(|axis| {
            (
                vec![(first, -scale * centre[axis]), (first + 1 + axis, scale)],
                0.0,
            )
        })
    }

    /// The least R that carries these forces under a rule for torsion.
    pub fn shear_under(
        &self,
        Torsion {
            centre,
            radius,
            combined,
            half_sides,
        }: Torsion,
        force: Local,
    ) -> f64 {
        let (shear, torque) = (
            force.shear.norm(),
            (force.torque - centre.perp(&force.shear)).abs(),
        );
        let bent = half_sides.map_or(0.0, |sum| {
            (2.0 * torque + self.strength.friction * force.tilt.lp_norm(1)) / sum
        });
        [shear, torque / radius, (shear + torque / radius) / combined]
            .into_iter()
            .fold(bent, worst)
    }

    /// The rates if the last row takes up `share` of the twist, and the others the rest.
    fn rates_with(
        &self,
        share: f64,
        motion: Local,
        dilation: f64,
        bending: f64,
        probes: &[Point],
    ) -> Rates {
        let Torsion {
            centre,
            radius,
            combined,
            half_sides,
        } = self.torsion;
        let slip = (motion.shear + motion.torque * left(centre)).norm();
        let twist = radius * (motion.torque.abs() - share);
        let lift = self.strength.dilation(dilation) * share / 2.0;
        let closing = probes
            .iter()
            .map(|at| -motion.tilt.dot(at) - lift * at.lp_norm(1))
            .fold(0.0, worst);
        Rates {
            opening: [motion.normal - closing, motion.normal + closing],
            slip: worst(slip, twist)
                + (combined - 1.0) * slip.min(twist)
                + share * half_sides.unwrap_or(0.0) / 2.0,
            relief: self.strength.rubbing(dilation) * share / 2.0 * bending,
        }
    }

    /// The share that dissipates least, and its rates. Any share gives a sound upper bound.
    fn shared(&self, motion: Local, dilation: f64, force: Local) -> (f64, Rates) {
        let mut probes = self.patch.hull.clone();
        probes.extend(
            [Point::x(), Point::y(), -Point::x(), -Point::y()]
                .map(|axis| axis / self.patch.gauge(axis)),
        );
        let rates =
            |share: f64| self.rates_with(share, motion, dilation, force.tilt.lp_norm(1), &probes);
        let weight = OVERLAP_WEIGHT * (force.normal.abs() + self.strength.cohesion) + 1e-100;
        let merit = |share: f64| {
            let flow = self.strength.flow(&rates(share), dilation, force.normal);
            flow.dissipation + weight * flow.overlap
        };
        let share = self
            .torsion
            .half_sides
            .map_or(0.0, |_| least_of_convex(merit, motion.torque.abs()));
        (share, rates(share))
    }
}

/// Where a convex function is least between 0 and `end`.
fn least_of_convex(function: impl Fn(f64) -> f64, end: f64) -> f64 {
    const GOLDEN: f64 = 0.618_033_988_749_895;
    let (mut near, mut far) = (0.0, end);
    let mut best = (GOLDEN * end, function(GOLDEN * end));
    for _ in 0..SECTIONS {
        let trial = far + GOLDEN * (near - far);
        let value = function(trial);
        if value <= best.1 {
            (far, best) = (best.0, (trial, value));
        } else {
            (near, far) = (far, trial);
        }
    }
    best.0
}

impl Interface<6> for Joint {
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

    fn demands(&self, force: &Screw<6>) -> Demands {
        let force = self.local(force);
        Demands {
            normal: force.normal,
            shear: self.shear_under(self.torsion, force),
            bending: self.patch.gauge(force.tilt),
        }
    }

    fn rates(&self, jump: &Screw<6>, dilation: f64, force: &Screw<6>) -> Rates {
        self.shared(self.local(jump), dilation, self.local(force)).1
    }

    fn standard(&self, axes: &Axes, [first, second]: [usize; 2]) -> Box<dyn Interface<6>> {
        // Any of the four ways along its own axes would serve as the first, so one is chosen by its direction.
        let [along, across, normal] = self.frame.axes.map(|axis| axes.direction(axis));
        let normal = if first > second { -normal } else { normal };
        let better = |a: Point3, b: Point3| {
            if OBLIQUE.dot(&b) > OBLIQUE.dot(&a) {
                b
            } else {
                a
            }
        };
        let along = [-along, across, -across].into_iter().fold(along, better);
        let frame = Frame {
            origin: axes.place(self.frame.origin),
            axes: [along, normal.cross(&along), normal].map(|axis| axis.map(on_grid)),
        };

        // The same choice of axes, with no rounding, for the points in its plane.
        let turned = self.frame.axes.map(|axis| axes.turned(axis));
        let size = self.size();
        let point = |given: Point| {
            let own = |axis: Point3| {
                Point::new(axis.dot(&turned[0]).round(), axis.dot(&turned[1]).round()).dot(&given)
            };
            Point::new(own(frame.axes[0]), own(frame.axes[1])).map(|part| on_grid(part / size))
                * axes.length(size)
        };

        let torsion = Torsion {
            centre: point(self.torsion.centre),
            radius: axes.length(self.torsion.radius),
            half_sides: self.torsion.half_sides.map(|sum| axes.length(sum)),
            ..self.torsion
        };
        let patch = Patch::convex(self.patch.hull.iter().copied().map(point).collect());
        let blocks = [first.min(second), first.max(second)];
        Box::new(Self {
            blocks,
            frame,
            patch,
            strength: self.strength.standard(axes),
            torsion,
        })
    }

    fn actions(&self) -> Vec<Action> {
        let ([first, second, normal], none) = (self.frame.axes, Point3::zeros());
        let (at, rough) = (
            self.frame.place(self.torsion.centre),
            f64::from(!self.strength.is_smooth()),
        );
        let couple = |couple: Point3| Action {
            at,
            force: none,
            couple,
        };
        let shear = |force: Point3| Action {
            at,
            force: rough * force,
            couple: none,
        };
        let press = Action {
            at: self.frame.origin,
            force: normal,
            couple: none,
        };
        let twist = couple(rough * self.torsion.radius * normal);
        vec![
            press,
            couple(-self.size() * second),
            couple(self.size() * first),
            shear(first),
            shear(second),
            twist,
            couple(none),
        ]
    }

    fn pressing(&self) -> &'static [f64] {
        &[1.0]
    }

    fn add_yield(&self, programme: &mut Programme, per_force: f64, frozen: Option<Frozen>) {
        let [normal, first, second, along, across, torque, shear] =
            [0.0; 7].map(|cost| programme.variable(cost));
        let (
            size,
            Torsion {
                radius,
                combined,
                half_sides,
                ..
            },
        ) = (self.size(), self.torsion);
        for edge in &self.patch.edges {
            let spare = [
                (normal, 1.0),
                (first, -size * edge.x),
                (second, -size * edge.y),
            ];
            self.strength
                .add_rocking(programme, per_force, &spare, &[(normal, 1.0)]);
        }
        let (slope, constant) = self
            .strength
            .sliding(per_force, frozen.map(|own| (own.values[0], own.dilation)));
        programme.cone([shear, along, across].map(|variable| ([(variable, 1.0)], 0.0)));
        for sign in [1.0, -1.0] {
            programme.at_most(
                [(normal, -combined * slope), (shear, 1.0), (torque, sign)],
                combined * constant,
            );
        }
        let Some(sum) = half_sides else { return };
        for term in [(shear, 1.0), (torque, 1.0), (torque, -1.0)] {
            programme.at_most([(normal, -slope), term], constant);
        }
        let bent = |Frozen { values, dilation }: Frozen| {
            self.strength.rubbing(dilation) * (values[1].abs() + values[2].abs())
        };
        let left = (constant - frozen.map_or(0.0, bent) * size / sum).max(1e-9 * constant);
        // With no friction, the signs of the moments make no difference.
        for signs in 0..if self.strength.friction == 0.0 { 2 } else { 8 } {
            let [t, a, b] = [1, 2, 4].map(|bit| if signs & bit == 0 { 1.0 } else { -1.0 } / sum);
            let terms = [
                (normal, -slope),
                (first, a * slope * size),
                (second, b * slope * size),
                (torque, t * 2.0 * radius),
            ];
            programme.at_most(terms, left);
        }
    }

    fn resultant(&self, values: &[f64]) -> Screw<6> {
        let own = |(action, value): (&Action, &f64)| {
            *value * acting::<6>(action.force, action.at - self.frame.origin, action.couple)
        };
        self.actions().iter().zip(values).map(own).sum()
    }

    fn pressures(&self, force: &Screw<6>) -> Vec<f64> {
        let Local { normal, tilt, .. } = self.local(force);
        vec![normal, tilt.x / self.size(), tilt.y / self.size()]
    }

    fn friction_costs(
        &self,
        rates: &[f64],
        Frozen { values, dilation }: Frozen,
        force_unit: f64,
        costs: &mut [f64],
    ) {
        let (size, Torsion { centre, radius, .. }) = (self.size(), self.torsion);
        let (tilt, torque) = (Point::new(rates[1], rates[2]) / size, rates[5] / radius);
        let motion = Local {
            normal: rates[0],
            tilt,
            shear: Point::new(rates[3], rates[4]) - torque * left(centre),
            torque,
        };
        let (share, Rates { slip, .. }) = self.shared(
            motion,
            dilation,
            self.local(&(self.resultant(values) * force_unit)),
        );
        let rubbing = self.strength.rubbing(dilation);
        costs[0] = rubbing * slip;
        (1..3).for_each(|axis| costs[axis] = -rubbing * share / 2.0 * size * values[axis].signum());
    }
}
