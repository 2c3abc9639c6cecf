//! A straight joint in the plane (Livesley 1978).
//!
//! Its tangent is its normal turned anticlockwise, and runs from its first end to its second. Its
//! variables are the normal forces n₀ and n₁ at its ends, positive in compression, and the shear V
//! along the tangent. With h for half its length,
//!
//! ```text
//! N = n₀ + n₁      M = (n₀ − n₁) h      B = |M| / h
//! ```

use super::vectors::{Velocity, Wrench, to_point3};
use crate::blocks::mechanics::{
    Action, Axes, Demands, Frozen, FrozenFriction, Interface, PLANE, Rates, SlidingLimit, Strength,
};
use crate::geometry::plane::{Point, left};
use crate::geometry::space::Point3;
use crate::numerics::conic::Programme;
use crate::numerics::vector::set_scaled;

#[derive(Debug, Clone)]
pub(crate) struct Joint {
    pub blocks: [usize; 2],
    pub ends: [Point; 2],
    pub strength: Strength,
}

/// n₀, n₁ and V, or a weight or a rate for each of them.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct EndForces {
    pub first: f64,
    pub second: f64,
    pub shear: f64,
}

impl EndForces {
    /// The number of a joint's variables.
    pub const COUNT: usize = 3;

    /// From the variables of one joint.
    fn new(values: &[f64]) -> Self {
        Self {
            first: values[0],
            second: values[1],
            shear: values[2],
        }
    }

    /// Those of one joint, among the variables of all.
    #[inline]
    pub fn of_joint(values: &[f64], joint: usize) -> Self {
        Self::new(&values[Self::COUNT * joint..][..Self::COUNT])
    }

    /// In the order of the variables.
    pub fn to_array(self) -> [f64; Self::COUNT] {
        [self.first, self.second, self.shear]
    }

    #[inline]
    pub fn normal(self) -> f64 {
        self.first + self.second
    }

    #[inline]
    pub fn dot(self, other: Self) -> f64 {
        self.first * other.first + self.second * other.second + self.shear * other.shear
    }
}

impl Joint {
    pub fn midpoint(&self) -> Point {
        self.ends[0].lerp(&self.ends[1], 0.5)
    }

    pub fn half_length(&self) -> f64 {
        (self.ends[1] - self.ends[0]).norm() / 2.0
    }

    pub fn tangent(&self) -> Point {
        (self.ends[1] - self.ends[0]).normalize()
    }

    pub fn normal(&self) -> Point {
        -left(self.tangent())
    }

    /// The force per unit of V. On a smooth joint that variable acts on nothing.
    fn shear_direction(&self) -> Point {
        if self.strength.is_smooth() {
            Point::zeros()
        } else {
            self.tangent()
        }
    }
}

impl Interface<PLANE> for Joint {
    fn blocks(&self) -> [usize; 2] {
        self.blocks
    }

    fn centre(&self) -> Point3 {
        to_point3(self.midpoint())
    }

    fn size(&self) -> f64 {
        self.half_length()
    }

    fn strength(&self) -> Strength {
        self.strength
    }

    fn demands(&self, force: &Wrench) -> Demands {
        Demands {
            normal: force.xy().dot(&self.normal()),
            shear: force.xy().dot(&self.tangent()).abs(),
            bending: force.z.abs() / self.half_length(),
        }
    }

    fn rates(&self, jump: &Velocity, _dilation: f64, _force: &Wrench) -> Rates {
        // An anticlockwise spin of B opens the first end and closes the second.
        let at_middle = jump.xy().dot(&self.normal());
        let from_rotation = jump.z * self.half_length();
        Rates {
            opening: [at_middle + from_rotation, at_middle - from_rotation],
            slip: jump.xy().dot(&self.tangent()).abs(),
            torsion_relief: 0.0,
        }
    }

    fn in_axes(&self, axes: &Axes, [a, b]: [usize; 2]) -> Box<dyn Interface<PLANE>> {
        // The normal turns round if A and B change places. The ends are rebuilt from it, since a
        // mirror would put them in the wrong order.
        let normal = if a > b { -self.normal() } else { self.normal() };
        let tangent = left(axes.direction(to_point3(normal)).xy());
        let to_end = tangent * axes.length(self.half_length());
        let middle = axes.place(self.centre()).xy();
        Box::new(Self {
            blocks: [a.min(b), a.max(b)],
            ends: [middle - to_end, middle + to_end],
            strength: axes.strength(&self.strength),
        })
    }

    fn actions(&self) -> Vec<Action> {
        let [first_end, second_end] = self.ends.map(to_point3);
        let normal = to_point3(self.normal());
        vec![
            Action::force(first_end, normal),
            Action::force(second_end, normal),
            Action::force(self.centre(), to_point3(self.shear_direction())),
        ]
    }

    fn normal_force_weights(&self) -> &'static [f64] {
        &[1.0, 1.0]
    }

    fn add_yield(&self, programme: &mut Programme, strength_scale: f64, frozen: Option<Frozen>) {
        let first = programme.variable(0.0);
        let second = programme.variable(0.0);
        let shear = programme.variable(0.0);

        // As the joint rocks about one end, N − B is twice the force at the other.
        let normal = [(first, 1.0), (second, 1.0)];
        for end in [first, second] {
            self.strength
                .add_rocking(programme, strength_scale, &[(end, 2.0)], &normal);
        }

        // ±V − μ(n₀ + n₁) ≤ C.
        let frozen = frozen.map(|frozen| FrozenFriction {
            normal: EndForces::new(frozen.values).normal(),
            dilation: frozen.dilation,
        });
        let SlidingLimit { friction, cohesion } =
            self.strength.sliding_limit(strength_scale, frozen);
        for sign in [1.0, -1.0] {
            let terms = [(first, -friction), (second, -friction), (shear, sign)];
            programme.at_most(terms, cohesion);
        }
    }

    fn resultant(&self, values: &[f64]) -> Wrench {
        let forces = EndForces::new(values);
        let force = forces.normal() * self.normal() + forces.shear * self.shear_direction();
        let moment = (forces.first - forces.second) * self.half_length();
        force.push(moment)
    }

    fn pressures(&self, force: &Wrench) -> Vec<f64> {
        let normal = force.xy().dot(&self.normal());
        let bending = force.z / self.half_length();
        vec![(normal + bending) / 2.0, (normal - bending) / 2.0]
    }

    fn friction_costs(&self, rates: &[f64], frozen: Frozen, _force_unit: f64, costs: &mut [f64]) {
        // Friction's work is (μ − tan ψ)(n₀ + n₁)|slip|, so the two ends cost the same.
        let slip = EndForces::new(rates).shear.abs();
        let cost = self.strength.dissipative_friction(frozen.dilation) * slip;
        set_scaled(costs, cost, self.normal_force_weights());
    }
}
