//! The yield conditions and the flow rule of a joint, whatever its shape.
//!
//! Compression is positive. A joint's resultants reduce to a normal force N, a shear V and a
//! bending B, all forces. With the strengths as forces too (cohesion C, tension T, compression P):
//!
//! ```text
//! sliding    V ≤ C + μN
//! rocking    B ≤ (N + T)(1 − (N + T)/(P + T))
//! ```
//!
//! Rocking is the rectangular stress block (Livesley 1992). It is a cone if P is finite, and linear
//! if not. Its flow is associative. Sliding opens the joint by tan ψ for each unit of slip, where ψ
//! is the angle of dilation, and is associative only if tan ψ = μ.

use crate::numerics::conic::Programme;
use crate::numerics::vector::worst;

/// A frozen joint keeps this much shear strength, so that the programme has an interior.
const MIN_FROZEN_SHEAR: f64 = 1e-10;
/// The limit on a smooth joint's shear variables. They act on nothing, so any of order one will do.
const IDLE_SHEAR_LIMIT: f64 = 1.0;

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
    /// In the plane, at the joint's first end and at its second. In space, at the edge that it
    /// turns about, and as far the other way from its centre.
    pub opening: [f64; 2],
    pub slip: f64,
    /// The work that friction does not do, since bending has weakened the joint in torsion.
    pub torsion_relief: f64,
}

/// What one joint does in a mechanism.
pub(crate) struct Flow {
    /// The rate at which its faces overlap, once sliding has had its dilation and unless they can
    /// crush.
    pub overlap: f64,
    pub dissipation: f64,
}

/// The normal force at which friction beyond the `dilation` is turned into a fixed cohesion.
#[derive(Clone, Copy)]
pub(crate) struct FrozenFriction {
    pub normal: f64,
    pub dilation: f64,
}

/// V ≤ cohesion + friction · N, in the scale of a programme.
#[derive(Clone, Copy)]
pub(crate) struct SlidingLimit {
    pub friction: f64,
    pub cohesion: f64,
}

impl Strength {
    /// With the same friction, and each of the strengths that are forces converted.
    pub fn map_forces(&self, convert: impl Fn(f64) -> f64) -> Self {
        Self {
            friction: self.friction,
            cohesion: convert(self.cohesion),
            tension: convert(self.tension),
            compression: convert(self.compression),
        }
    }

    /// tan ψ: the opening per unit of slip, under a flow rule whose dilation is at most `dilation`.
    pub fn dilation(&self, dilation: f64) -> f64 {
        self.friction.min(dilation)
    }

    /// μ − tan ψ: the part of friction that is not spent in lifting, and so dissipates work.
    pub fn dissipative_friction(&self, dilation: f64) -> f64 {
        self.friction - self.dilation(dilation)
    }

    /// Whether it has no shear strength. Its shear variables are then made to act on nothing, since
    /// pinning them to zero between two inequalities would leave an interior-point method no
    /// interior.
    pub fn is_smooth(&self) -> bool {
        self.friction == 0.0 && self.cohesion == 0.0
    }

    /// Whether every limit grows in proportion to the load.
    pub fn is_proportional(&self) -> bool {
        self.cohesion == 0.0 && self.tension == 0.0 && self.compression.is_infinite()
    }

    /// The limit on V in a programme. `strength_scale` is as in [`Self::add_rocking`].
    ///
    /// It is C + μN, unless friction is `frozen` at a normal force N̄. Then it is
    /// C + (μ − tan ψ) N̄ + N tan ψ. That equals the true limit where N = N̄, and flow along its
    /// normal has the true dilation.
    pub fn sliding_limit(
        &self,
        strength_scale: f64,
        frozen: Option<FrozenFriction>,
    ) -> SlidingLimit {
        let cohesion = if self.is_smooth() {
            IDLE_SHEAR_LIMIT
        } else {
            self.cohesion * strength_scale
        };
        let Some(FrozenFriction { normal, dilation }) = frozen else {
            return SlidingLimit {
                friction: self.friction,
                cohesion,
            };
        };

        // N̄ is kept from falling below −T, as it may in forces that were solved only roughly.
        let normal = normal.max(-self.tension * strength_scale);
        let frozen_shear = self.dissipative_friction(dilation) * normal + MIN_FROZEN_SHEAR;
        SlidingLimit {
            friction: self.dilation(dilation),
            cohesion: cohesion + frozen_shear,
        }
    }

    /// Adds the limit on rocking about one edge. `reserve` is N − B for that edge and `normal` is
    /// N, each as a list of variables with their coefficients.
    ///
    /// `strength_scale` takes a strength into the programme's unit of force. It is 0 when asking
    /// whether the load can grow without limit, since every finite strength then counts for
    /// nothing.
    pub fn add_rocking(
        &self,
        programme: &mut Programme,
        strength_scale: f64,
        reserve: &[(usize, f64)],
        normal: &[(usize, f64)],
    ) {
        let tension = self.tension * strength_scale;
        let can_crush = self.compression.is_finite();

        // The stress block divides by P + T, so it needs that to be finite and not scaled to zero.
        if can_crush && strength_scale > 0.0 {
            // B ≤ (N + T) − (N + T)²/(P + T) is 4p ≥ r², with p = N − B + T and
            // r = 2(N + T)/√(P + T). Since 4p = (p + 1)² − (p − 1)², that is the cone
            // p + 1 ≥ ‖(p − 1, r)‖.
            let root = ((self.compression + self.tension) * strength_scale).sqrt();
            programme.cone([
                (reserve.to_vec(), tension + 1.0),
                (reserve.to_vec(), tension - 1.0),
                (scaled_terms(normal, 2.0 / root), 2.0 * tension / root),
            ]);
            return;
        }

        // With no crushing the limit is B ≤ N + T. The row is halved so that in the plane its slack
        // is the force at one end.
        programme.at_most(scaled_terms(reserve, -0.5), tension / 2.0);
        if can_crush {
            // Here the scale is 0, so P and T are too. This row makes N = B, which can hold about
            // every edge only if the joint carries no normal force or moment.
            programme.at_most(scaled_terms(reserve, 0.5), 0.0);
        }
    }

    /// The force by which a joint is past its strength; negative within it.
    pub fn excess(&self, demands: Demands) -> f64 {
        let sliding_excess = demands.shear - self.cohesion - self.friction * demands.normal;

        // The stress block resists a bending of (N + T)(1 − (N + T)/(P + T)).
        let above_tension = demands.normal + self.tension;
        let normal_range = self.compression + self.tension;
        let bending_resistance = if normal_range > 0.0 {
            above_tension * (1.0 - above_tension / normal_range)
        } else {
            // With no strength either way, any normal force is too much.
            -above_tension.abs()
        };
        worst(sliding_excess, demands.bending - bending_resistance)
    }

    /// The opening at each of the two edges, less the part that is due to dilation: tan ψ times the
    /// slip.
    pub fn net_openings(&self, rates: &Rates, dilation: f64) -> [f64; 2] {
        let lift = self.dilation(dilation) * rates.slip;
        rates.opening.map(|opening| opening - lift)
    }

    /// The overlap and the dissipation at these rates. `normal` is the joint's compression.
    pub fn flow(&self, rates: &Rates, dilation: f64, normal: f64) -> Flow {
        let [first, second] = self.net_openings(rates, dilation);
        let least_opening = first.min(second);
        let greatest_opening = first.max(second);

        // Of the work against friction, N tan ψ for each unit of slip goes into lifting and is not
        // dissipated. The tensile strength works wherever the joint opens.
        let shear_resistance = self.cohesion + self.dissipative_friction(dilation) * normal;
        let sliding = shear_resistance * rates.slip - rates.torsion_relief;
        let cracking = self.tension * mean_positive_part(least_opening, greatest_opening);

        // Faces that close on one another crush if they can. If not, they break the flow rule.
        if self.compression.is_finite() {
            let crushing = self.compression * mean_positive_part(-greatest_opening, -least_opening);
            Flow {
                overlap: 0.0,
                dissipation: sliding + cracking + crushing,
            }
        } else {
            Flow {
                overlap: worst(-least_opening, 0.0),
                dissipation: sliding + cracking,
            }
        }
    }
}

fn scaled_terms(terms: &[(usize, f64)], factor: f64) -> Vec<(usize, f64)> {
    terms
        .iter()
        .map(|&(variable, value)| (variable, value * factor))
        .collect()
}

/// The mean of max(x, 0) across a joint, where x runs linearly from `least` to `greatest`.
fn mean_positive_part(least: f64, greatest: f64) -> f64 {
    if least >= 0.0 {
        // A trapezium.
        (least + greatest) / 2.0
    } else {
        // A triangle, or nothing.
        greatest.max(0.0).powi(2) / (2.0 * (greatest - least)).max(f64::MIN_POSITIVE)
    }
}
