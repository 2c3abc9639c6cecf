//! Oktiovan et al. (2024): an explicit contact law, whose strengths are functions of the jump.
//!
//! ```text
//! cut-off   σ ≤ ft (1 − d)                 σ is clipped
//! line      τ + σ μ(d) ≤ c(d)              τ is clipped, so there is no dilatancy
//! cap       σ² + Css τ² ≤ fc(−un)²         σ and τ are scaled towards the origin
//!
//! dt = 1 − exp(−ft (un − ft / kn) / GI)      ds = 1 − exp(−c (us − τp / ks) / GII)
//! 1 − d = (1 − dt) (1 − ds)
//! ```
//!
//! τp is the strength of the undamaged line. As d grows, c and μ fall linearly to their residuals.
//! The cap acts only in compression, and its strength is a `CrushingCurve`. The paper's tables of
//! softening are figures only, so dt and ds are the exponentials that it cites for clay masonry.

use nalgebra::Vector3;

use super::bond::Bond;
use super::crushing::CrushingCurve;
use super::history::history;
use super::key::Key;
use super::kind::Capability::{Cap, Masonry, TwoShears};
use super::kind::Kind;
use super::law::{Damage, NormalRange, PointLaw, State, Stiffness};
use super::parameters::{CompressiveStrength, Fault, Parameters, require_above, require_at_least};
use super::presets;
use super::surfaces::Ellipse;
use super::traction::Traction;

/// The cap first yields at this share of its peak.
const ELASTIC_LIMIT: f64 = 0.3;

pub(super) const KIND: Kind = Kind {
    name: "oktiovan",
    title: "Oktiovan et al.",
    supports: &[Cap, TwoShears, Masonry],
    keys: &[
        Key::NormalStiffness,
        Key::ShearStiffness,
        Key::Tension,
        Key::TensionEnergy,
        Key::Cohesion,
        Key::ShearEnergy,
        Key::Friction,
        Key::ResidualFriction,
        Key::ResidualCohesion,
        Key::Compression,
        Key::ResidualCompression,
        Key::CrushingEnergy,
        Key::PeakClosure,
        Key::CapShear,
    ],
    presets: presets::oktiovan::PRESETS,
    build,
};

struct Oktiovan {
    bond: Bond,
    residual_cohesion: f64,
    residual_friction: f64,
    crushing: Option<CrushingCurve>,
    cap_shape: Ellipse,
}

history! {
    struct History {
        /// The greatest dt so far.
        tension_damage: f64,
        /// The greatest ds so far.
        shear_damage: f64,
        greatest_closure: f64,
    }
}

impl History {
    /// 1 − d.
    fn intact(self) -> f64 {
        (1.0 - self.tension_damage) * (1.0 - self.shear_damage)
    }
}

fn build(given: &Parameters) -> Result<Box<dyn PointLaw>, Fault> {
    let bond = Bond::mortared(given)?;
    let compression = given.compressive_strength()?;
    let crushing =
        compression.map(|strength| crushing_curve(given, strength, bond.stiffness.normal));
    Ok(Box::new(Oktiovan {
        bond,
        residual_cohesion: given.get_or(Key::ResidualCohesion, 0.0),
        residual_friction: given.get_or(Key::ResidualFriction, bond.friction),
        crushing: crushing.transpose()?,
        cap_shape: Ellipse::new(given),
    }))
}

/// The curve against the whole closure, whose area is about Gc.
fn crushing_curve(
    given: &Parameters,
    strength: CompressiveStrength,
    kn: f64,
) -> Result<CrushingCurve, Fault> {
    let CompressiveStrength { peak, residual } = strength;
    let initial_strength = ELASTIC_LIMIT * peak;
    let initial_closure = initial_strength / kn;

    let peak_closure = given.positive(Key::PeakClosure)?;
    let remedy = "must be at least `compressive_strength` / `normal_stiffness`";
    require_at_least(peak_closure, peak / kn, Key::PeakClosure, remedy)?;

    // The paper estimates the area under the curve with the factors below. The estimate is linear
    // in the halfway closure, and so is solved for it:
    // Gc = offset + halfway closure × (peak + residual).
    let elastic_area = peak * peak / (18.0 * kn);
    let hardening_area = 0.65 * (peak_closure - initial_closure) * peak;
    let offset = elastic_area + hardening_area - peak_closure * (0.75 * peak + 0.25 * residual);

    // The halfway closure must lie beyond the peak.
    let energy = given.positive(Key::CrushingEnergy)?;
    let min_energy = offset + peak_closure * (peak + residual);
    let remedy = "is spent before the peak; raise it, or lower `peak_closure`";
    require_above(energy, min_energy, Key::CrushingEnergy, remedy)?;

    Ok(CrushingCurve {
        initial_strength,
        peak_strength: peak,
        residual_strength: residual,
        initial_closure,
        peak_closure,
        halfway_closure: (energy - offset) / (peak + residual),
    })
}

/// dt or ds, at a jump that is `past_peak` beyond the elastic jump at the strength.
fn exponential_damage(strength: f64, past_peak: f64, energy: f64) -> f64 {
    let decay = strength * past_peak / energy;
    if decay > 0.0 {
        1.0 - (-decay).exp()
    } else {
        0.0
    }
}

impl Oktiovan {
    fn tensile_strength(&self, history: History) -> f64 {
        self.bond.tensile_strength * history.intact()
    }

    /// fc at the greatest closure so far. Infinite if there is no cap.
    fn cap_strength(&self, history: History) -> f64 {
        self.crushing.map_or(f64::INFINITY, |curve| {
            curve.strength(history.greatest_closure)
        })
    }

    /// The height of Coulomb's line, where `intact` is 1 − d.
    fn coulomb_strength(&self, intact: f64, normal: f64) -> f64 {
        let cohesion =
            self.residual_cohesion + (self.bond.cohesion - self.residual_cohesion) * intact;
        let friction =
            self.residual_friction + (self.bond.friction - self.residual_friction) * intact;
        (cohesion - normal * friction).max(0.0)
    }
}

impl PointLaw for Oktiovan {
    fn elastic_stiffness(&self) -> Stiffness {
        self.bond.stiffness
    }

    fn step(&self, from: &State, jump: Vector3<f64>) -> Option<State> {
        let bond = &self.bond;
        let mut history = History::from(from.history);
        let mut traction = Traction::elastic(bond.stiffness, jump - from.plastic);

        // The opening alone sets the damage in tension, and the closure sets the cap.
        let past_peak = jump.x - bond.tensile_strength / bond.stiffness.normal;
        let damage = exponential_damage(bond.tensile_strength, past_peak, bond.tension_energy);
        history.tension_damage = history.tension_damage.max(damage);
        history.greatest_closure = history.greatest_closure.max(-jump.x);
        let cap_strength = self.cap_strength(history);

        // The cohesion starts to soften at the slip τp / ks. τp is read at the trial's normal
        // traction, brought within the cut-off and the cap.
        let normal = traction
            .normal
            .clamp(-cap_strength, self.tensile_strength(history));
        let peak_shear = self.coulomb_strength(1.0, normal);
        let past_peak = jump.yz().norm() - peak_shear / bond.stiffness.shear;
        let damage = exponential_damage(bond.cohesion, past_peak, bond.shear_energy);
        history.shear_damage = history.shear_damage.max(damage);

        // Bring the trial within the cut-off, the line and the cap, once each and in that order.
        traction.normal = traction.normal.min(self.tensile_strength(history));
        let shear_strength = self.coulomb_strength(history.intact(), traction.normal);
        traction.shear = traction.shear.min(shear_strength);
        let pressure = self.cap_shape.equivalent_pressure(&traction);
        if traction.normal < 0.0 && pressure > cap_strength {
            let scale = cap_strength / pressure;
            traction.normal *= scale;
            traction.shear *= scale;
        }
        Some(traction.to_state(jump, history))
    }

    fn normal_range(&self, state: &State) -> NormalRange {
        let history = History::from(state.history);
        NormalRange {
            min: -self.cap_strength(history),
            max: self.tensile_strength(history),
        }
    }

    fn shear_strength(&self, state: &State, normal: f64) -> f64 {
        let history = History::from(state.history);
        let on_line = self.coulomb_strength(history.intact(), normal);
        if normal < 0.0 {
            on_line.min(self.cap_shape.height(self.cap_strength(history), normal))
        } else {
            on_line
        }
    }

    fn strength_lost(&self, state: &State) -> Damage {
        let history = History::from(state.history);
        let bond_lost = 1.0 - history.intact();
        Damage {
            tension: bond_lost,
            cohesion: bond_lost,
            compression: self
                .crushing
                .map_or(0.0, |curve| curve.damage(history.greatest_closure)),
        }
    }
}
