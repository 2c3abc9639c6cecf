//! The composite interface of Lourenço & Rots (1997): a tension cut-off, Coulomb's line and an
//! elliptical cap.
//!
//! ```text
//! cut-off   σ ≤ ft e^−w                 flow: opening λt
//! line      τ + σ μ ≤ c e^−w            flow: slip λs, with the opening λs tan ψ
//! cap       σ² + Css τ² ≤ fc(κ)²        flow: associated
//!
//! dw = ft dλt / GI + c dλs / GII        dκ = (σ dupn + τ dups) / fc
//! ```
//!
//! Tension and cohesion soften together, as w grows from 0. κ is the cap's equivalent plastic
//! closure, and its strength fc(κ) is a `CrushingCurve`. Css weighs the shear in the cap. The
//! cut-off and the line together are called the cone.

use std::f64::consts::FRAC_PI_4;

use nalgebra::Vector3;

use super::bond::Bond;
use super::crushing::CrushingCurve;
use super::history::history;
use super::key::Key;
use super::kind::Capability::{Cap, Dilatancy, Masonry};
use super::kind::Kind;
use super::law::{Damage, NormalRange, PointLaw, State, Stiffness};
use super::parameters::{CompressiveStrength, Fault, Parameters, require_above};
use super::presets;
use super::return_mapping::{Return, YIELD_TOLERANCE, alternate_returns, return_to_ellipse};
use super::surfaces::Ellipse;
use super::traction::{Flow, Traction};
use crate::numerics::roots::first_root;

/// A growth of w under this is round-off.
const MIN_SOFTENING: f64 = 1e-3 * YIELD_TOLERANCE;
/// Softening calls for more flow, and so for more softening. The search for w starts this many
/// times as far out as the flow at the old strengths would take it.
const GUESS_FACTOR: f64 = 1.5;

pub(super) const KIND: Kind = Kind {
    name: "lourenco",
    title: "Lourenço",
    supports: &[Cap, Dilatancy, Masonry],
    keys: &[
        Key::NormalStiffness,
        Key::ShearStiffness,
        Key::Tension,
        Key::TensionEnergy,
        Key::Cohesion,
        Key::ShearEnergy,
        Key::Friction,
        Key::Compression,
        Key::ResidualCompression,
        Key::CrushingEnergy,
        Key::HardeningClosure,
        Key::Dilatancy,
        Key::CapShear,
    ],
    presets: presets::lourenco::PRESETS,
    build,
};

struct Lourenco {
    bond: Bond,
    /// tan ψ.
    dilatancy: f64,
    crushing: Option<CrushingCurve>,
    cap_shape: Ellipse,
}

history! {
    struct History {
        /// w.
        softening: f64,
        /// κ, the cap's equivalent plastic closure.
        closure: f64,
    }
}

/// The plastic multipliers of the cut-off and of the line: λt and λs.
struct Multipliers {
    opening: f64,
    slip: f64,
}

fn build(given: &Parameters) -> Result<Box<dyn PointLaw>, Fault> {
    let compression = given.compressive_strength()?;
    let bond = Bond::mortared(given)?;
    let crushing = compression.map(|strength| crushing_curve(given, strength));
    Ok(Box::new(Lourenco {
        bond,
        dilatancy: given.get_or(Key::Dilatancy, 0.0),
        crushing: crushing.transpose()?,
        cap_shape: Ellipse::new(given),
    }))
}

/// The curve that yields at a third of the peak, and has the area Gc above its residual strength.
fn crushing_curve(
    given: &Parameters,
    strength: CompressiveStrength,
) -> Result<CrushingCurve, Fault> {
    let CompressiveStrength { peak, residual } = strength;
    let peak_closure = given.positive(Key::HardeningClosure)?;
    let energy = given.positive(Key::CrushingEnergy)?;

    // Up to the peak the curve is a rectangle of height fc / 3, with a quarter of an ellipse of
    // height 2 fc / 3 on top. Only what lies above the residual counts towards Gc.
    let mean_strength = peak * (1.0 + 2.0 * FRAC_PI_4) / 3.0;
    let hardening_energy = peak_closure * (mean_strength - residual);
    let remedy = "is spent before the peak; raise it, or lower `hardening_closure`";
    require_above(energy, hardening_energy, Key::CrushingEnergy, remedy)?;

    // The rest of Gc lies beyond the peak. In units of (peak − residual) × the parabola's span, the
    // area there is 5/6 under the parabola and 1/4 under the exponential: 13/12 in all.
    let parabola_span = (energy - hardening_energy) * 12.0 / (13.0 * (peak - residual));
    Ok(CrushingCurve {
        initial_strength: peak / 3.0,
        peak_strength: peak,
        residual_strength: residual,
        initial_closure: 0.0,
        peak_closure,
        halfway_closure: peak_closure + parabola_span,
    })
}

impl Lourenco {
    /// The closed-form return to the cut-off and the line, as they are at one value of w.
    fn multipliers(&self, trial: &Traction, softening: f64) -> Multipliers {
        let Stiffness {
            normal: kn,
            shear: ks,
        } = self.bond.stiffness;
        let friction = self.bond.friction;
        let intact = (-softening).exp();
        let tensile_strength = self.bond.tensile_strength * intact;
        let cohesion = self.bond.cohesion * intact;

        // First try the line alone. A unit of slip lowers τ by ks, and its dilatancy lowers σ by
        // kn tan ψ. So the excess τ + σ μ − c falls by ks + kn μ tan ψ.
        let excess = (trial.shear + friction * trial.normal - cohesion).max(0.0);
        let slip = excess / (ks + kn * friction * self.dilatancy);
        let normal = trial.normal - kn * self.dilatancy * slip;

        // If too much tension is left, σ ends on the cut-off. The joint then slips only if τ is
        // above the line there, and λt is the opening that the dilatancy does not supply.
        if normal > tensile_strength {
            let slip = (trial.shear + friction * tensile_strength - cohesion).max(0.0) / ks;
            let opening = (trial.normal - tensile_strength) / kn - self.dilatancy * slip;
            return Multipliers { opening, slip };
        }
        Multipliers { opening: 0.0, slip }
    }

    /// The growth of w, ft λt / GI + c λs / GII, by a return to the surfaces as they are at one
    /// value of w.
    fn softening_caused(&self, trial: &Traction, softening: f64) -> f64 {
        let Multipliers { opening, slip } = self.multipliers(trial, softening);
        let by_opening = self.bond.tensile_strength * opening / self.bond.tension_energy;
        let by_slip = self.bond.cohesion * slip / self.bond.shear_energy;
        by_opening + by_slip
    }

    /// The flow depends on w, and w grows with the flow. Solves for the growth at which the two
    /// agree, and returns to the cut-off and the line as they then are. `None` if none was found.
    fn return_to_cone(&self, traction: &mut Traction, history: &mut History) -> Option<()> {
        let before = history.softening;
        let explicit_growth = self.softening_caused(traction, before);
        if explicit_growth > MIN_SOFTENING {
            let residual = |growth: f64| self.softening_caused(traction, before + growth) - growth;
            let guess = GUESS_FACTOR * explicit_growth;
            history.softening += first_root(residual, explicit_growth, guess)?;

            let Multipliers { opening, slip } = self.multipliers(traction, history.softening);
            *traction = traction
                .flow(opening + self.dilatancy * slip, slip)
                .traction;
        }
        Some(())
    }

    fn return_to_cap(&self, traction: &mut Traction, history: &mut History) -> Option<Return> {
        let Some(crushing) = &self.crushing else {
            return Some(Return::Elastic);
        };

        // κ grows by the plastic work over the equivalent pressure, which is fc once on the cap.
        let before = history.closure;
        let pressure = |flow: &Flow| self.cap_shape.equivalent_pressure(&flow.traction);
        let closure = |flow: &Flow| before + flow.work() / pressure(flow).max(YIELD_TOLERANCE);
        let excess = |flow: &Flow| pressure(flow) - crushing.strength(closure(flow));

        let outcome = return_to_ellipse(traction, self.cap_shape, excess)?;
        if let Return::Plastic(flow) = outcome {
            *traction = flow.traction;
            history.closure = closure(&flow);
        }
        Some(outcome)
    }

    /// fc(κ). Infinite if there is no cap.
    fn cap_strength(&self, history: History) -> f64 {
        self.crushing
            .map_or(f64::INFINITY, |curve| curve.strength(history.closure))
    }
}

impl History {
    /// e^−w, the share of the tensile strength and of the cohesion that is left.
    fn intact(self) -> f64 {
        (-self.softening).exp()
    }
}

impl PointLaw for Lourenco {
    fn elastic_stiffness(&self) -> Stiffness {
        self.bond.stiffness
    }

    fn step(&self, from: &State, jump: Vector3<f64>) -> Option<State> {
        let mut history = History::from(from.history);
        let mut traction = Traction::elastic(self.bond.stiffness, jump - from.plastic);

        alternate_returns(|| {
            self.return_to_cone(&mut traction, &mut history)?;
            self.return_to_cap(&mut traction, &mut history)
        })?;
        Some(traction.to_state(jump, history))
    }

    fn normal_range(&self, state: &State) -> NormalRange {
        let history = History::from(state.history);
        let cap_strength = self.cap_strength(history);

        // The cap is a whole ellipse, so once crushed it limits tension too.
        NormalRange {
            min: -cap_strength,
            max: cap_strength.min(self.bond.tensile_strength * history.intact()),
        }
    }

    fn shear_strength(&self, state: &State, normal: f64) -> f64 {
        let history = History::from(state.history);
        let on_line = self.bond.cohesion * history.intact() - self.bond.friction * normal;
        let on_cap = self.cap_shape.height(self.cap_strength(history), normal);
        on_line.min(on_cap)
    }

    fn strength_lost(&self, state: &State) -> Damage {
        let history = History::from(state.history);
        let bond_lost = 1.0 - history.intact();
        Damage {
            tension: bond_lost,
            cohesion: bond_lost,
            compression: self
                .crushing
                .map_or(0.0, |curve| curve.damage(history.closure)),
        }
    }
}
