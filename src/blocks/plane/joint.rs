//! A straight joint in the plane.
//!
//! Its tangent is its normal turned anticlockwise, and runs from its first end to its second. Its variables
//! are the normal forces n₀ and n₁ at its ends, and the shear.

use super::{Wrench, place};
use crate::blocks::mechanics::{Action, Axes, Demands, Frozen, Interface, Rates, Strength};
use crate::geometry::plane::{Point, left};
use crate::geometry::space::Point3;
use crate::numerics::conic::Programme;

#[derive(Debug, Clone)]
pub(crate) struct Joint {
    pub blocks: [usize; 2],
    pub ends: [Point; 2],
    pub strength: Strength,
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

    fn shear_direction(&self) -> Point {
        if self.strength.is_smooth() {
            Point::zeros()
        } else {
            self.tangent()
        }
    }
}

impl Interface<3> for Joint {
    fn blocks(&self) -> [usize; 2] {
        self.blocks
    }

    fn centre(&self) -> Point3 {
        place(self.midpoint())
    }

    fn size(&self) -> f64 {
        self.half_length()
    }

    fn strength(&self) -> Strength {
        self.strength
    }

    fn demands(&self, force: &Wrench) -> Demands {
        let [normal, shear] = [self.normal(), self.tangent()].map(|axis| force.xy().dot(&axis));
        Demands {
            normal,
            shear: shear.abs(),
            bending: force.z.abs() / self.half_length(),
        }
    }

    fn rates(&self, jump: &Wrench, _: f64, _: &Wrench) -> Rates {
        let (opening, turn) = (jump.xy().dot(&self.normal()), jump.z * self.half_length());
        Rates {
            opening: [opening + turn, opening - turn],
            slip: jump.xy().dot(&self.tangent()).abs(),
            relief: 0.0,
        }
    }

    fn standard(&self, axes: &Axes, [first, second]: [usize; 2]) -> Box<dyn Interface<3>> {
        let normal = if first > second {
            -self.normal()
        } else {
            self.normal()
        };
        let half = left(axes.direction(place(normal)).xy()) * axes.length(self.half_length());
        let middle = axes.place(self.centre()).xy();
        let blocks = [first.min(second), first.max(second)];
        Box::new(Self {
            blocks,
            ends: [middle - half, middle + half],
            strength: self.strength.standard(axes),
        })
    }

    fn actions(&self) -> Vec<Action> {
        let [first, second] = self.ends.map(|end| (end, self.normal()));
        let action = |(at, force)| Action {
            at: place(at),
            force: place(force),
            couple: Point3::zeros(),
        };
        [first, second, (self.midpoint(), self.shear_direction())]
            .map(action)
            .into()
    }

    fn pressing(&self) -> &'static [f64] {
        &[1.0, 1.0]
    }

    fn add_yield(&self, programme: &mut Programme, per_force: f64, frozen: Option<Frozen>) {
        let [first, second, shear] = [0.0; 3].map(|cost| programme.variable(cost));
        for end in [first, second] {
            self.strength.add_rocking(
                programme,
                per_force,
                &[(end, 2.0)],
                &[(first, 1.0), (second, 1.0)],
            );
        }
        let frozen = frozen.map(|Frozen { values, dilation }| (values[0] + values[1], dilation));
        let (slope, constant) = self.strength.sliding(per_force, frozen);
        for sign in [1.0, -1.0] {
            programme.at_most([(first, -slope), (second, -slope), (shear, sign)], constant);
        }
    }

    fn resultant(&self, values: &[f64]) -> Wrench {
        let force = (values[0] + values[1]) * self.normal() + values[2] * self.shear_direction();
        force.push((values[0] - values[1]) * self.half_length())
    }

    fn pressures(&self, force: &Wrench) -> Vec<f64> {
        let normal = force.xy().dot(&self.normal());
        let bending = force.z / self.half_length();
        vec![(normal + bending) / 2.0, (normal - bending) / 2.0]
    }

    fn friction_costs(&self, rates: &[f64], frozen: Frozen, _: f64, costs: &mut [f64]) {
        costs[..2].fill(self.strength.rubbing(frozen.dilation) * rates[2].abs());
    }
}
