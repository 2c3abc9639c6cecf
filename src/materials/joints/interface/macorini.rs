//! Macorini & Izzuddin (2011): two hyperbolas that soften with plastic work.
//!
//! ```text
//! cone   √(τ² + (c − ft μ)²) ≤ c − σ μ                 flow: the same, with cQ and tan ψ
//! cap    √(τ² + (D − fc tan θ)²) ≤ D + σ tan θ         flow: associated
//!
//! X = X₀ − (X₀ − Xr) (1 − cos(π W / G)) / 2            for each parameter X, up to W = G
//! ```
//!
//! X₀ and Xr are a parameter's first and residual values, W is a plastic work and G is the energy
//! over which it softens. cQ is the cohesion of the plastic potential. D and tan θ are the
//! intercept and the slope of the cap's asymptote.
//!
//! The work on the cone, less that of friction, softens ft over GI, and c, cQ, μ and tan ψ over
//! GII. The work on the cap softens D and fc over Gc. Of these ft, c, cQ and D fall to 0.

use std::f64::consts::PI;

use nalgebra::Vector3;

use super::bond::Bond;
use super::history::history;
use super::key::Key;
use super::kind::Capability::{Cap, Dilatancy, Masonry, TwoShears};
use super::kind::Kind;
use super::law::{Damage, NormalRange, PointLaw, State, Stiffness};
use super::parameters::{CompressiveStrength, Fault, Parameters};
use super::presets;
use super::return_mapping::{Return, alternate_returns, return_to_hyperbola};
use super::surfaces::{Cone, Hyperbola};
use super::traction::{Flow, Traction};

pub(super) const KIND: Kind = Kind {
    name: "macorini-izzuddin",
    title: "Macorini & Izzuddin",
    supports: &[Cap, Dilatancy, TwoShears, Masonry],
    keys: &[
        Key::NormalStiffness,
        Key::ShearStiffness,
        Key::Tension,
        Key::TensionEnergy,
        Key::Cohesion,
        Key::ShearEnergy,
        Key::Friction,
        Key::PotentialCohesion,
        Key::Dilatancy,
        Key::ResidualDilatancy,
        Key::Compression,
        Key::ResidualCompression,
        Key::CrushingEnergy,
        Key::CapCohesion,
        Key::CapFriction,
        Key::ResidualFriction,
    ],
    presets: presets::macorini::PRESETS,
    build,
};

struct Macorini {
    bond: Bond,
    residual_friction: f64,
    /// cQ.
    potential_cohesion: f64,
    /// tan ψ.
    dilatancy: f64,
    residual_dilatancy: f64,
    cap: Option<HyperbolicCap>,
}

struct HyperbolicCap {
    strength: CompressiveStrength,
    /// D.
    cohesion: f64,
    /// tan θ.
    friction: f64,
    /// Gc.
    energy: f64,
}

history! {
    struct History {
        /// The plastic work on the cone, less that of friction.
        fracture_work: f64,
        /// The plastic work on the cap.
        crushing_work: f64,
    }
}

fn build(given: &Parameters) -> Result<Box<dyn PointLaw>, Fault> {
    let compression = given.compressive_strength()?;
    let bond = Bond::mortared(given)?;
    let dilatancy = given.positive(Key::Dilatancy)?;
    let cap = compression.map(|strength| HyperbolicCap::new(given, strength));
    Ok(Box::new(Macorini {
        bond,
        residual_friction: given.positive_or(Key::ResidualFriction, bond.friction)?,
        potential_cohesion: given.positive_or(Key::PotentialCohesion, bond.cohesion)?,
        dilatancy,
        residual_dilatancy: given.positive_or(Key::ResidualDilatancy, dilatancy)?,
        cap: cap.transpose()?,
    }))
}

/// (1 − cos(π W / G)) / 2: the share of the way from its first value to its residual that a
/// parameter has gone, after the plastic work W.
fn softening(work: f64, energy: f64) -> f64 {
    if work < energy {
        (1.0 - (PI * work / energy).cos()) / 2.0
    } else {
        1.0
    }
}

fn interpolate(initial: f64, residual: f64, share: f64) -> f64 {
    initial + share * (residual - initial)
}

impl HyperbolicCap {
    fn new(given: &Parameters, strength: CompressiveStrength) -> Result<Self, Fault> {
        Ok(Self {
            strength,
            cohesion: given.positive(Key::CapCohesion)?,
            friction: given.positive(Key::CapFriction)?,
            energy: given.positive(Key::CrushingEnergy)?,
        })
    }

    fn surface(&self, crushing_work: f64) -> Hyperbola {
        let crushed = softening(crushing_work, self.energy);
        Hyperbola {
            cohesion: self.cohesion * (1.0 - crushed),
            slope: -self.friction,
            apex: -interpolate(self.strength.peak, self.strength.residual, crushed),
        }
    }
}

impl Macorini {
    fn cone(&self, fracture_work: f64) -> Cone {
        let cracked = softening(fracture_work, self.bond.tension_energy);
        let sheared = softening(fracture_work, self.bond.shear_energy);
        let apex = self.bond.tensile_strength * (1.0 - cracked);
        Cone {
            surface: Hyperbola {
                cohesion: self.bond.cohesion * (1.0 - sheared),
                slope: interpolate(self.bond.friction, self.residual_friction, sheared),
                apex,
            },
            potential: Hyperbola {
                cohesion: self.potential_cohesion * (1.0 - sheared),
                slope: interpolate(self.dilatancy, self.residual_dilatancy, sheared),
                apex,
            },
        }
    }

    /// The surface softens during the return, but the potential stays as it was before.
    fn return_to_cone(&self, traction: &mut Traction, history: &mut History) -> Option<()> {
        let before = history.fracture_work;
        let Cone { surface, potential } = self.cone(before);
        let work = |flow: &Flow| before + flow.fracture_work(surface.slope);
        let excess = |flow: &Flow| self.cone(work(flow)).surface.excess(&flow.traction);

        if let Return::Plastic(flow) = return_to_hyperbola(traction, potential, excess)? {
            *traction = flow.traction;
            history.fracture_work = work(&flow);
        }
        Some(())
    }

    /// As on the cone, the surface softens during the return, but the flow is normal to the cap as
    /// it was before.
    fn return_to_cap(&self, traction: &mut Traction, history: &mut History) -> Option<Return> {
        let Some(cap) = &self.cap else {
            return Some(Return::Elastic);
        };
        let before = history.crushing_work;
        let excess = |flow: &Flow| cap.surface(before + flow.work()).excess(&flow.traction);

        let outcome = return_to_hyperbola(traction, cap.surface(before), excess)?;
        if let Return::Plastic(flow) = outcome {
            *traction = flow.traction;
            history.crushing_work += flow.work();
        }
        Some(outcome)
    }

    fn cap_surface(&self, history: History) -> Option<Hyperbola> {
        Some(self.cap.as_ref()?.surface(history.crushing_work))
    }
}

impl PointLaw for Macorini {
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
        NormalRange {
            min: self
                .cap_surface(history)
                .map_or(f64::NEG_INFINITY, |cap| cap.apex),
            max: self.cone(history.fracture_work).surface.apex,
        }
    }

    fn shear_strength(&self, state: &State, normal: f64) -> f64 {
        let history = History::from(state.history);
        let on_cone = self.cone(history.fracture_work).surface.height(normal);
        let on_cap = self
            .cap_surface(history)
            .map_or(f64::INFINITY, |cap| cap.height(normal));
        on_cone.min(on_cap)
    }

    fn strength_lost(&self, state: &State) -> Damage {
        let history = History::from(state.history);
        let compression = self.cap.as_ref().map_or(0.0, |cap| {
            let strength = -cap.surface(history.crushing_work).apex;
            1.0 - strength / cap.strength.peak
        });
        Damage {
            tension: softening(history.fracture_work, self.bond.tension_energy),
            cohesion: softening(history.fracture_work, self.bond.shear_energy),
            compression,
        }
    }
}
