//! A cohesive joint whose damaged part carries friction (Di Mare 2024, after Alfano & Sacco 2006).
//!
//! At each point, with the slip u and the opening w, of which w₊ is the positive part:
//!
//! ```text
//! Y = √((u / u₀)² + (w₊ / w₀)²)      η = (u² u₀/u₁ + w₊² w₀/w₁) / (u² + w₊²)
//! D ≥ (Y − 1) / (Y (1 − η))
//! τ = Kₜ (u − D p)                   σ = Kₙ (w − D w₊)
//! ```
//!
//! D is the damage, from 0 to 1, and never falls. Y is the `severity` of the jump, which is 1 at
//! the onset of cracking, and η is its `brittleness`. Kₜ and Kₙ are the `Bed`'s stiffnesses.
//!
//! Cracking starts at u₀ or w₀ and is complete at u₁ or w₁. The whole joint has one frictional
//! slip p, which keeps the shear on its damaged part within Coulomb's limit.

use nalgebra::{Matrix3, Vector3};

use super::law::{Bed, JointLaw, Response};

/// The joint is integrated in this many parts, each at Gauss's five points.
const PARTS: usize = 10;
const GAUSS_POINTS: [GaussPoint; 5] = [
    GaussPoint {
        offset: -0.906_179_845_938_664,
        weight: 0.236_926_885_056_189,
    },
    GaussPoint {
        offset: -0.538_469_310_105_683,
        weight: 0.478_628_670_499_366,
    },
    GaussPoint {
        offset: 0.0,
        weight: 0.568_888_888_888_889,
    },
    GaussPoint {
        offset: 0.538_469_310_105_683,
        weight: 0.478_628_670_499_366,
    },
    GaussPoint {
        offset: 0.906_179_845_938_664,
        weight: 0.236_926_885_056_189,
    },
];

/// On the interval from −1 to 1.
#[derive(Clone, Copy)]
struct GaussPoint {
    offset: f64,
    weight: f64,
}

/// For slip and then opening: where cracking starts, and where it is complete.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Cracking {
    pub onset: [f64; 2],
    pub end: [f64; 2],
}

/// The jumps at which one mode, slip or opening, starts to crack and is fully cracked.
#[derive(Clone, Copy)]
pub(super) struct Mode {
    pub onset: f64,
    end: f64,
}

pub(crate) struct DamageFriction {
    pub bed: Bed,
    pub friction: f64,
    /// A dry joint has none: it is fully damaged from the start.
    pub cracking: Option<Cracking>,
}

#[derive(Clone, Default)]
pub(crate) struct History {
    /// D at each Gauss point. Empty before the first step.
    damage: Vec<f64>,
    /// p.
    pub(super) frictional_slip: f64,
}

/// One point of a joint's history.
pub(super) struct DamagedPoint {
    pub damage: f64,
    /// The share of the joint's length that it stands for.
    pub share: f64,
}

/// The D that a point's jump calls for, with its slopes against u and w₊.
struct RequiredDamage {
    value: f64,
    by_slip: f64,
    by_opening: f64,
}

/// A quantity with its gradient against the joint's jump.
#[derive(Clone, Copy, Default)]
struct WithGradient {
    value: f64,
    gradient: Vector3<f64>,
}

/// What the points of a joint add up to, before any shear.
#[derive(Default)]
struct Integrals {
    /// N and M, and their rows of the tangent.
    force: Vector3<f64>,
    tangent: Matrix3<f64>,
    /// ∫ D dx.
    cracked_length: WithGradient,
    /// The compression that the cracked length carries.
    cracked_compression: WithGradient,
    /// The new D at each Gauss point.
    damage: Vec<f64>,
}

/// The shear on the cracked length, and the p that goes with it.
struct Friction {
    force: WithGradient,
    slip: f64,
}

impl History {
    pub(super) fn points(&self) -> impl Iterator<Item = DamagedPoint> {
        let gauss_points = GAUSS_POINTS.iter().cycle();
        self.damage
            .iter()
            .zip(gauss_points)
            .map(|(&damage, gauss)| DamagedPoint {
                damage,
                share: gauss.weight / (2.0 * PARTS as f64),
            })
    }
}

impl Mode {
    /// η of this mode alone. The smaller it is, the more ductile the mode.
    pub fn brittleness(self) -> f64 {
        self.onset / self.end
    }
}

impl RequiredDamage {
    fn constant(value: f64) -> Self {
        Self {
            value,
            by_slip: 0.0,
            by_opening: 0.0,
        }
    }
}

impl Cracking {
    /// In slip, and then in opening.
    pub(super) fn modes(&self) -> [Mode; 2] {
        [0, 1].map(|mode| Mode {
            onset: self.onset[mode],
            end: self.end[mode],
        })
    }

    /// `opening` is w₊.
    fn required_damage(&self, slip: f64, opening: f64) -> RequiredDamage {
        let [in_slip, in_opening] = self.modes();
        let severity = (slip / in_slip.onset).hypot(opening / in_opening.onset);
        if severity <= 1.0 {
            return RequiredDamage::constant(0.0);
        }

        // η lies between the two modes', by the direction of the jump.
        let square = slip.powi(2) + opening.powi(2);
        let weighted =
            slip.powi(2) * in_slip.brittleness() + opening.powi(2) * in_opening.brittleness();
        let brittleness = weighted / square;
        let damage = (severity - 1.0) / (severity * (1.0 - brittleness));

        // The chain rule through Y and η, for a jump j whose own mode has the onset j₀ and the
        // brittleness ηj:
        //   ∂D/∂Y = 1 / (Y² (1 − η))      ∂Y/∂j = j / (j₀² Y)
        //   ∂D/∂η = D / (1 − η)           ∂η/∂j = 2 j (ηj − η) / (u² + w₊²)
        let slope = |jump: f64, mode: Mode| {
            let through_severity = jump / (mode.onset.powi(2) * severity.powi(3));
            let through_mix = damage * 2.0 * jump * (mode.brittleness() - brittleness) / square;
            (through_severity + through_mix) / (1.0 - brittleness)
        };
        if damage < 1.0 {
            RequiredDamage {
                value: damage,
                by_slip: slope(slip, in_slip),
                by_opening: slope(opening, in_opening),
            }
        } else {
            RequiredDamage::constant(1.0)
        }
    }
}

impl Integrals {
    /// Adds a point that stands for the length `weight`. `stiffness` is Kₙ. For a point at x from
    /// the middle `lever` is (0, 1, x): it gives the point's `opening` from the joint's jump, and
    /// turns the point's normal force into N and M.
    fn add_point(
        &mut self,
        stiffness: f64,
        weight: f64,
        lever: Vector3<f64>,
        opening: f64,
        damage: WithGradient,
    ) {
        let gap = opening.max(0.0);
        let overlap = opening.min(0.0);
        let is_open = f64::from(opening > 0.0);
        self.damage.push(damage.value);

        // σ = Kₙ (w − D w₊): damage takes away tension, but no compression.
        let force_per_opening = lever * stiffness * weight;
        let elastic_gradient = lever * (1.0 - damage.value * is_open) - damage.gradient * gap;
        self.force += force_per_opening * (opening - damage.value * gap);
        self.tangent += force_per_opening * elastic_gradient.transpose();

        self.cracked_length.value += weight * damage.value;
        self.cracked_length.gradient += weight * damage.gradient;

        // The compression on the cracked length is −Kₙ ∫ D min(w, 0) dx.
        let overlap_gradient = damage.gradient * overlap + lever * damage.value * (1.0 - is_open);
        self.cracked_compression.value -= stiffness * weight * damage.value * overlap;
        self.cracked_compression.gradient += -stiffness * weight * overlap_gradient;
    }
}

impl DamageFriction {
    /// D at a point whose damage was `before`. `lever` is the gradient of its `opening` against the
    /// joint's jump.
    fn damage(&self, before: f64, lever: Vector3<f64>, slip: f64, opening: f64) -> WithGradient {
        let required = match &self.cracking {
            Some(cracking) => cracking.required_damage(slip, opening.max(0.0)),
            None => RequiredDamage::constant(1.0),
        };

        // Damage never heals, and follows the jump only while it grows.
        let value = required.value.max(before);
        let is_growing = f64::from(required.value == value);
        let gradient = is_growing * (Vector3::x() * required.by_slip + lever * required.by_opening);
        WithGradient { value, gradient }
    }

    /// Sums over the Gauss points all that does not depend on the frictional slip.
    fn integrate(&self, history: &History, jump: Vector3<f64>) -> Integrals {
        let part_length = self.bed.length / PARTS as f64;
        let mut damage_before = history.damage.iter().copied();
        let mut integrals = Integrals::default();

        for part in 0..PARTS {
            for gauss in GAUSS_POINTS {
                let from_end = part_length * (part as f64 + 0.5 + gauss.offset / 2.0);
                let lever = Vector3::new(0.0, 1.0, from_end - self.bed.length / 2.0);
                let weight = gauss.weight * part_length / 2.0;
                let opening = lever.dot(&jump);

                let before = damage_before.next().unwrap_or(0.0);
                let damage = self.damage(before, lever, jump.x, opening);
                integrals.add_point(self.bed.normal, weight, lever, opening, damage);
            }
        }
        integrals
    }

    /// An elastic trial for the shear on the cracked length, returned to Coulomb's limit.
    /// `slip` is u, and `slip_before` is p at the start of the step.
    fn friction(&self, slip: f64, slip_before: f64, integrals: &Integrals) -> Friction {
        let cracked = integrals.cracked_length;
        let compression = integrals.cracked_compression;
        let elastic_slip = slip - slip_before;
        let trial = self.bed.shear * elastic_slip * cracked.value;
        let limit = self.friction * compression.value;

        if trial.abs() > limit {
            // The cracked length slides. p moves until Kₜ (u − p) ∫ D dx is at the limit.
            let value = trial.signum() * limit;
            let gradient = trial.signum() * self.friction * compression.gradient;
            Friction {
                force: WithGradient { value, gradient },
                slip: slip - value / (self.bed.shear * cracked.value),
            }
        } else {
            let gradient =
                self.bed.shear * (Vector3::x() * cracked.value + elastic_slip * cracked.gradient);
            Friction {
                force: WithGradient {
                    value: trial,
                    gradient,
                },
                slip: slip_before,
            }
        }
    }
}

impl JointLaw for DamageFriction {
    type State = History;

    fn respond(&self, history: &History, jump: Vector3<f64>) -> Response<History> {
        let slip = jump.x;
        let integrals = self.integrate(history, jump);
        let friction = self.friction(slip, history.frictional_slip, &integrals);
        let Integrals {
            mut force,
            mut tangent,
            cracked_length,
            damage,
            ..
        } = integrals;

        // The shear is elastic on the length that is still bonded, and frictional on the rest.
        let bonded_length = self.bed.length - cracked_length.value;
        let bonded_gradient =
            self.bed.shear * (Vector3::x() * bonded_length - slip * cracked_length.gradient);
        force.x = self.bed.shear * slip * bonded_length + friction.force.value;
        tangent.set_row(0, &(bonded_gradient + friction.force.gradient).transpose());

        Response {
            force,
            tangent,
            state: History {
                damage,
                frictional_slip: friction.slip,
            },
        }
    }
}
