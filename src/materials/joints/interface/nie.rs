//! Nie et al. (2023): a fixed hyperbola and a hardening ellipse bound an effective traction (s, t),
//! and damage follows the plastic work on each, W₁ and W₂.
//!
//! ```text
//! cone   √(t² + (c − ft μ)²) ≤ c − s μ          flow: the same, with tan ψ for μ
//! cap    s² + Css t² ≤ fc(W₂)²                  flow: associated
//!
//! P(x, α) = α x^(α − 1) − (α − 1) x^α           for x from 0 to 1
//! fc = fci + (fcu − fci) P(W₂ / Gch, 2)^β       tan ψ falls to its residual as P(W₁ / GII, αψ)
//! dt = P(W₁ / GI, αt)      ds = P(W₁ / GII, αs)      dc = (1 − fcr / fcu) P((W₂ − Gch) / Gcs, αc)
//!
//! in tension       σ = (1 − dt) s      τ = (1 − ds) t
//! in compression   σ = (1 − dc) s      τ = (1 − ds c / (c − σ μ)) t
//! ```
//!
//! fci, fcu and fcr are the strengths in compression at first yield, at the peak and after
//! crushing. Gch and Gcs are the works over which the cap hardens and then softens. dt, ds and dc
//! are the damages in tension, shear and compression, and the exponents α and β shape the curves.
//!
//! W₁ leaves out the work of friction. GI and GII are works of the effective traction, and so are
//! more than the joint dissipates.

use nalgebra::Vector3;

use super::bond::Bond;
use super::history::history;
use super::key::Key;
use super::kind::Capability::{Cap, Cycles, Dilatancy, Masonry, TwoShears};
use super::kind::Kind;
use super::law::{Damage, NormalRange, PointLaw, State, Stiffness};
use super::parameters::{Fault, Parameters, require, require_at_least};
use super::presets;
use super::return_mapping::{Return, alternate_returns, return_to_ellipse, return_to_hyperbola};
use super::surfaces::{Ellipse, Hyperbola};
use super::traction::{Flow, Traction};

/// The least α, and the default. Under it, P would start with an infinite slope.
const MIN_EXPONENT: f64 = 2.0;

pub(super) const KIND: Kind = Kind {
    name: "nie",
    title: "Nie et al.",
    supports: &[Cycles, Cap, Dilatancy, TwoShears, Masonry],
    keys: &[
        Key::NormalStiffness,
        Key::ShearStiffness,
        Key::Tension,
        Key::TensionEnergy,
        Key::Cohesion,
        Key::ShearEnergy,
        Key::Friction,
        Key::Dilatancy,
        Key::ResidualDilatancy,
        Key::ElasticLimit,
        Key::Compression,
        Key::ResidualCompression,
        Key::HardeningEnergy,
        Key::CrushingEnergy,
        Key::HardeningExponent,
        Key::CrushingExponent,
        Key::TensionExponent,
        Key::ShearExponent,
        Key::DilatancyExponent,
        Key::CapShear,
    ],
    presets: presets::nie::PRESETS,
    build,
};

struct Nie {
    bond: Bond,
    /// tan ψ.
    dilatancy: f64,
    residual_dilatancy: f64,
    /// αt.
    tension_exponent: f64,
    /// αs.
    shear_exponent: f64,
    /// αψ.
    dilatancy_exponent: f64,
    cap: Option<HardeningCap>,
}

struct HardeningCap {
    shape: Ellipse,
    /// fci, at first yield.
    initial_strength: f64,
    /// fcu.
    peak_strength: f64,
    /// fcr.
    residual_strength: f64,
    /// Gch.
    hardening_energy: f64,
    /// Gcs.
    softening_energy: f64,
    /// β.
    hardening_exponent: f64,
    /// αc.
    softening_exponent: f64,
}

history! {
    struct History {
        /// W₁.
        fracture_work: f64,
        /// W₂.
        crushing_work: f64,
    }
}

fn build(given: &Parameters) -> Result<Box<dyn PointLaw>, Fault> {
    let compression = given.compressive_strength()?;
    let cap = compression.map(|strength| HardeningCap::new(given, strength.peak));
    Ok(Box::new(Nie {
        // With no dilatancy, no flow could relieve tension.
        dilatancy: given.positive(Key::Dilatancy)?,
        residual_dilatancy: given.positive(Key::ResidualDilatancy)?,
        tension_exponent: exponent(given, Key::TensionExponent)?,
        shear_exponent: exponent(given, Key::ShearExponent)?,
        dilatancy_exponent: exponent(given, Key::DilatancyExponent)?,
        bond: Bond::mortared(given)?,
        cap: cap.transpose()?,
    }))
}

/// One of the α.
fn exponent(given: &Parameters, key: Key) -> Result<f64, Fault> {
    let exponent = given.get_or(key, MIN_EXPONENT);
    require_at_least(exponent, MIN_EXPONENT, key, "must be at least 2")?;
    Ok(exponent)
}

/// P(x, α), where x is `share`. It rises from 0 to 1 as x does, and ends level.
fn polynomial(share: f64, exponent: f64) -> f64 {
    let share = share.clamp(0.0, 1.0);

    // The usual exponent needs no power, which is slow.
    let power = if exponent == 2.0 {
        share
    } else {
        share.powf(exponent - 1.0)
    };
    power * (exponent - (exponent - 1.0) * share)
}

/// σ / s. Only the sign of `normal` counts, so it may be the real or the effective traction.
fn normal_factor(damage: Damage, normal: f64) -> f64 {
    if normal > 0.0 {
        1.0 - damage.tension
    } else {
        1.0 - damage.compression
    }
}

impl HardeningCap {
    fn new(given: &Parameters, peak_strength: f64) -> Result<Self, Fault> {
        let initial_strength = given.positive(Key::ElasticLimit)?;
        let remedy = "must be at most `compressive_strength`";
        require_at_least(peak_strength, initial_strength, Key::ElasticLimit, remedy)?;

        let hardening_exponent = given.get_or(Key::HardeningExponent, 1.0);
        let remedy = "must be above 0 and at most 1";
        require(hardening_exponent > 0.0, Key::HardeningExponent, remedy)?;
        require_at_least(1.0, hardening_exponent, Key::HardeningExponent, remedy)?;

        Ok(Self {
            shape: Ellipse::new(given),
            initial_strength,
            peak_strength,
            residual_strength: given.positive(Key::ResidualCompression)?,
            hardening_energy: given.positive(Key::HardeningEnergy)?,
            softening_energy: given.positive(Key::CrushingEnergy)?,
            hardening_exponent,
            softening_exponent: exponent(given, Key::CrushingExponent)?,
        })
    }

    /// fc(W₂), which never falls.
    fn effective_strength(&self, crushing_work: f64) -> f64 {
        let mut hardened = polynomial(crushing_work / self.hardening_energy, 2.0);
        if self.hardening_exponent != 1.0 {
            hardened = hardened.powf(self.hardening_exponent);
        }
        self.initial_strength + (self.peak_strength - self.initial_strength) * hardened
    }

    /// dc, which starts once the cap has fully hardened.
    fn damage(&self, crushing_work: f64) -> f64 {
        let final_damage = 1.0 - self.residual_strength / self.peak_strength;
        let progress = (crushing_work - self.hardening_energy) / self.softening_energy;
        final_damage * polynomial(progress, self.softening_exponent)
    }
}

impl Nie {
    fn cone_surface(&self) -> Hyperbola {
        Hyperbola {
            cohesion: self.bond.cohesion,
            slope: self.bond.friction,
            apex: self.bond.tensile_strength,
        }
    }

    /// The cone with tan ψ for μ, as far as W₁ has worn that towards its residual.
    fn cone_potential(&self, fracture_work: f64) -> Hyperbola {
        let worn = polynomial(
            fracture_work / self.bond.shear_energy,
            self.dilatancy_exponent,
        );
        Hyperbola {
            slope: self.dilatancy + (self.residual_dilatancy - self.dilatancy) * worn,
            ..self.cone_surface()
        }
    }

    fn return_to_cone(
        &self,
        potential: Hyperbola,
        effective: &mut Traction,
        history: &mut History,
    ) -> Option<()> {
        let excess = |flow: &Flow| self.cone_surface().excess(&flow.traction);
        if let Return::Plastic(flow) = return_to_hyperbola(effective, potential, excess)? {
            *effective = flow.traction;
            history.fracture_work += flow.fracture_work(self.bond.friction);
        }
        Some(())
    }

    fn return_to_cap(&self, effective: &mut Traction, history: &mut History) -> Option<Return> {
        let Some(cap) = &self.cap else {
            return Some(Return::Elastic);
        };
        let excess = |flow: &Flow| {
            let strength = cap.effective_strength(history.crushing_work + flow.work());
            cap.shape.equivalent_pressure(&flow.traction) - strength
        };

        let outcome = return_to_ellipse(effective, cap.shape, excess)?;
        if let Return::Plastic(flow) = outcome {
            *effective = flow.traction;
            history.crushing_work += flow.work();
        }
        Some(outcome)
    }

    /// τ / t under a real normal traction. Damage takes only the cohesion's share of Coulomb's
    /// strength c − σ μ, and in tension that share is 1.
    fn shear_factor(&self, damage: Damage, normal: f64) -> f64 {
        let strength = self.bond.cohesion - normal.min(0.0) * self.bond.friction;
        1.0 - damage.cohesion * self.bond.cohesion / strength
    }
}

impl PointLaw for Nie {
    fn elastic_stiffness(&self) -> Stiffness {
        self.bond.stiffness
    }

    fn step(&self, from: &State, jump: Vector3<f64>) -> Option<State> {
        let mut history = History::from(from.history);
        let mut effective = Traction::elastic(self.bond.stiffness, jump - from.plastic);

        // Return the effective traction, with the dilatancy frozen at the start of the step.
        let potential = self.cone_potential(history.fracture_work);
        alternate_returns(|| {
            self.return_to_cone(potential, &mut effective, &mut history)?;
            self.return_to_cap(&mut effective, &mut history)
        })?;
        let mut state = effective.to_state(jump, history);

        // Damage then scales it down to the real one.
        let damage = self.strength_lost(&state);
        let normal = effective.normal * normal_factor(damage, effective.normal);
        let shear = state.traction.yz() * self.shear_factor(damage, normal);
        state.traction = Vector3::new(normal, shear.x, shear.y);
        Some(state)
    }

    fn normal_range(&self, state: &State) -> NormalRange {
        let history = History::from(state.history);
        let damage = self.strength_lost(state);
        let cap_strength = match &self.cap {
            Some(cap) => cap.effective_strength(history.crushing_work),
            None => f64::INFINITY,
        };

        // The cap is a whole ellipse, so it can limit tension too.
        NormalRange {
            min: -cap_strength * (1.0 - damage.compression),
            max: self.bond.tensile_strength.min(cap_strength) * (1.0 - damage.tension),
        }
    }

    fn shear_strength(&self, state: &State, normal: f64) -> f64 {
        // Read the effective surface at the s that gives this σ, and scale its height by the
        // damage.
        let history = History::from(state.history);
        let damage = self.strength_lost(state);
        let effective_normal = normal / normal_factor(damage, normal).max(f64::MIN_POSITIVE);

        let on_cone = self.cone_surface().height(effective_normal);
        let on_cap = self.cap.as_ref().map_or(f64::INFINITY, |cap| {
            let strength = cap.effective_strength(history.crushing_work);
            cap.shape.height(strength, effective_normal)
        });
        on_cone.min(on_cap) * self.shear_factor(damage, normal)
    }

    fn strength_lost(&self, state: &State) -> Damage {
        let History {
            fracture_work,
            crushing_work,
        } = state.history.into();
        Damage {
            tension: polynomial(
                fracture_work / self.bond.tension_energy,
                self.tension_exponent,
            ),
            cohesion: polynomial(fracture_work / self.bond.shear_energy, self.shear_exponent),
            compression: self
                .cap
                .as_ref()
                .map_or(0.0, |cap| cap.damage(crushing_work)),
        }
    }
}
