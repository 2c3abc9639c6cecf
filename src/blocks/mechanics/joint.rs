//! What limit analysis needs of a joint, whatever its shape.
//!
//! A joint's normal points from its first block, A, into its second, B, and compression is positive. Its
//! resultants reduce to a normal force N, a shear V and a bending B, all forces. With the strengths as forces too
//! (cohesion C, tension T, compression P):
//!
//! ```text
//! sliding    V ≤ C + μN
//! rocking    B ≤ (N + T)(1 − (N + T)/(P + T))
//! ```
//!
//! Rocking is the rectangular stress block (Livesley 1992). It is a cone if P is finite, and linear if not.

use super::{Axes, Screw};
use crate::geometry::space::Point3;
use crate::numerics::conic::Programme;
use crate::numerics::vector::worst;

/// A frozen joint keeps this much shear strength, so that the programme has an interior.
const LEAST_SHEAR: f64 = 1e-10;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Strength {
    pub friction: f64,
    /// Each is a stress times the joint's area. Compression may be infinite.
    pub cohesion: f64,
    pub tension: f64,
    pub compression: f64,
}

/// N, V and B.
pub(crate) struct Demands {
    pub normal: f64,
    pub shear: f64,
    pub bending: f64,
}

/// How B moves relative to A, in the measures that do work on [`Demands`].
#[derive(Debug, Clone, Copy)]
pub(crate) struct Rates {
    /// At the edge that the joint turns about, and as far the other way from its centre.
    pub opening: [f64; 2],
    pub slip: f64,
    /// The work that friction does not do, since bending has weakened the joint in torsion.
    pub relief: f64,
}

/// What one joint does in a mechanism.
pub(crate) struct Flow {
    /// The rate at which its faces overlap, once sliding has had its dilation and unless they can crush.
    pub overlap: f64,
    pub dissipation: f64,
}

/// What one unit of a programme's variable puts on B.
#[derive(Clone, Copy)]
pub(crate) struct Action {
    pub at: Point3,
    pub force: Point3,
    pub couple: Point3,
}

/// A joint's own variables, from which friction beyond the `dilation` is turned into a fixed cohesion.
#[derive(Clone, Copy)]
pub(crate) struct Frozen<'a> {
    pub values: &'a [f64],
    pub dilation: f64,
}

pub(crate) trait Interface<const D: usize>: Sync {
    fn blocks(&self) -> [usize; 2];
    fn centre(&self) -> Point3;
    /// From the centre to the furthest edge.
    fn size(&self) -> f64;
    fn strength(&self) -> Strength;
    fn demands(&self, force: &Screw<D>) -> Demands;
    fn rates(&self, jump: &Screw<D>, dilation: f64, force: &Screw<D>) -> Rates;
    /// The same joint in these axes, where its blocks have these indices. The lower becomes the first.
    fn standard(&self, axes: &Axes, blocks: [usize; 2]) -> Box<dyn Interface<D>>;

    /// One for each of its variables. Those that press and bend it come first.
    fn actions(&self) -> Vec<Action>;
    /// The normal force for each of its first variables.
    fn pressing(&self) -> &'static [f64];
    /// Adds its variables and yield conditions, with each finite strength multiplied by `per_force`.
    fn add_yield(&self, programme: &mut Programme, per_force: f64, frozen: Option<Frozen>);
    fn resultant(&self, values: &[f64]) -> Screw<D>;
    /// The values of the variables that press and bend it, under this force.
    fn pressures(&self, force: &Screw<D>) -> Vec<f64>;
    /// The slope of friction's work against each variable, near `frozen`. `rates` do work on the variables.
    fn friction_costs(&self, rates: &[f64], frozen: Frozen, force_unit: f64, costs: &mut [f64]);
}

impl Strength {
    pub fn standard(&self, axes: &Axes) -> Self {
        let [cohesion, tension, compression] =
            [self.cohesion, self.tension, self.compression].map(|own| axes.force(own));
        Self {
            friction: Axes::ratio(self.friction),
            cohesion,
            tension,
            compression,
        }
    }

    /// The opening per unit of slip, under a flow rule whose dilation is at most `dilation`.
    pub fn dilation(&self, dilation: f64) -> f64 {
        self.friction.min(dilation)
    }

    /// The part of friction that is not spent in lifting.
    pub fn rubbing(&self, dilation: f64) -> f64 {
        self.friction - self.dilation(dilation)
    }

    /// With no shear strength the shear variables are cut loose, since pinning them to zero between
    /// two inequalities would leave an interior-point method no interior.
    pub fn is_smooth(&self) -> bool {
        self.friction == 0.0 && self.cohesion == 0.0
    }

    /// Whether every limit grows in proportion to the load.
    pub fn is_proportional(&self) -> bool {
        self.cohesion == 0.0 && self.tension == 0.0 && self.compression.is_infinite()
    }

    /// The slope and the constant of the limit on V, in a programme. `frozen` has N and the dilation.
    pub fn sliding(&self, per_force: f64, frozen: Option<(f64, f64)>) -> (f64, f64) {
        let cohesion = if self.is_smooth() {
            1.0
        } else {
            self.cohesion * per_force
        };
        frozen.map_or((self.friction, cohesion), |(normal, dilation)| {
            let held = self.rubbing(dilation) * normal.max(-self.tension * per_force) + LEAST_SHEAR;
            (self.dilation(dilation), cohesion + held)
        })
    }

    /// Adds rocking about one edge. `spare` is N − B for that edge.
    pub fn add_rocking(
        &self,
        programme: &mut Programme,
        per_force: f64,
        spare: &[(usize, f64)],
        normal: &[(usize, f64)],
    ) {
        let tension = self.tension * per_force;
        let scaled = |terms: &[(usize, f64)], factor: f64| -> Vec<_> {
            terms
                .iter()
                .map(|&(variable, value)| (variable, value * factor))
                .collect()
        };
        if self.compression.is_finite() && per_force > 0.0 {
            let root = ((self.compression + self.tension) * per_force).sqrt();
            // 4pq ≥ r² is ‖(p − q, r)‖ ≤ p + q, here with q = 1.
            programme.cone([
                (spare.to_vec(), tension + 1.0),
                (spare.to_vec(), tension - 1.0),
                (scaled(normal, 2.0 / root), 2.0 * tension / root),
            ]);
        } else {
            programme.at_most(scaled(spare, -0.5), tension / 2.0);
            if self.compression.is_finite() {
                programme.at_most(scaled(spare, 0.5), 0.0);
            }
        }
    }

    /// The force by which a joint is past its strength; negative within it.
    pub fn excess(
        &self,
        Demands {
            normal,
            shear,
            bending,
        }: Demands,
    ) -> f64 {
        let (shifted, range) = (normal + self.tension, self.compression + self.tension);
        let resistance = if range > 0.0 {
            shifted * (1.0 - shifted / range)
        } else {
            -shifted.abs()
        };
        worst(
            shear - self.cohesion - self.friction * normal,
            bending - resistance,
        )
    }

    /// The least and greatest opening, once sliding has had its dilation.
    pub fn openings(&self, rates: &Rates, dilation: f64) -> [f64; 2] {
        rates
            .opening
            .map(|opening| opening - self.dilation(dilation) * rates.slip)
    }

    /// `normal` is the joint's compression.
    pub fn flow(&self, rates: &Rates, dilation: f64, normal: f64) -> Flow {
        let [first, second] = self.openings(rates, dilation);
        let (least, most) = (first.min(second), first.max(second));
        let mean_positive = |least: f64, most: f64| match least >= 0.0 {
            true => (least + most) / 2.0,
            false => most.max(0.0).powi(2) / (2.0 * (most - least)).max(f64::MIN_POSITIVE),
        };
        let sliding = (self.cohesion + self.rubbing(dilation) * normal) * rates.slip - rates.relief;
        let dissipation = sliding + self.tension * mean_positive(least, most);
        match self.compression.is_finite() {
            true => Flow {
                overlap: 0.0,
                dissipation: dissipation + self.compression * mean_positive(-most, -least),
            },
            false => Flow {
                overlap: worst(-least, 0.0),
                dissipation,
            },
        }
    }
}
