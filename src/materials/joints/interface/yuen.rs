//! Yuen et al.: one hyperbola that shrinks with the work of fracture, while friction and dilatancy
//! wear away. There is no cap.
//!
//! ```text
//! surface   √(α² + τ²) + σ μ ≤ β         β, α = S (c² / (ft μ) ± ft μ) / 2
//! flow      slip δs with the opening δs tan ψ, and opening alone once no shear is left
//!
//! S = 1 − wI / GI − wII / GII      μ = μr + (μ₀ − μr) e^(−m wIII)      tan ψ = tan ψ₀ e^(−n wIII)
//! dwI = ⟨σ⟩ dδn      dwII = (τ − ⟨−σ⟩ μ) dδs      dwIII = ⟨−σ⟩ (μ − μr) dδs
//! ```
//!
//! where ⟨x⟩ = max(x, 0). wI and wII are the works of fracture in tension and in shear, and S is
//! the share of the bond that they leave. wIII is the work that wears the friction from μ₀ to μr
//! and the dilatancy to 0, at the rates m and n.
//!
//! Of the inelastic opening δn in tension, one part stays and b parts are a crack that closes
//! again. Slip is wholly plastic: the paper's switch of the shear stiffness at σ = 0 would make τ
//! jump.

use nalgebra::Vector3;

use super::bond::Bond;
use super::history::history;
use super::key::Key;
use super::kind::Capability::{Cycles, Dilatancy, Masonry, TwoShears};
use super::kind::Kind;
use super::law::{Damage, NormalRange, PointLaw, State, Stiffness};
use super::parameters::{Fault, Parameters, require, require_at_least};
use super::presets;
use super::return_mapping::YIELD_TOLERANCE;
use super::surfaces::Hyperbola;
use super::traction::{Flow, Traction};
use crate::numerics::roots::first_root;

/// b, in all of the paper's examples.
const DEFAULT_CRACK_RATIO: f64 = 10.0;
/// In mm/N. The integral of wIII divides by m, which may be 0.
const MIN_FRICTION_DECAY: f64 = 1e-12;

pub(super) const KIND: Kind = Kind {
    name: "yuen",
    title: "Yuen et al.",
    supports: &[Cycles, Dilatancy, TwoShears, Masonry],
    keys: &[
        Key::NormalStiffness,
        Key::ShearStiffness,
        Key::Tension,
        Key::TensionEnergy,
        Key::Cohesion,
        Key::ShearEnergy,
        Key::Friction,
        Key::ResidualFriction,
        Key::Dilatancy,
        Key::FrictionDecay,
        Key::DilatancyDecay,
        Key::CrackRatio,
    ],
    presets: presets::yuen::PRESETS,
    build,
};

struct Yuen {
    bond: Bond,
    /// μr.
    residual_friction: f64,
    /// tan ψ₀.
    dilatancy: f64,
    /// m.
    friction_decay: f64,
    /// n.
    dilatancy_decay: f64,
    /// b.
    crack_ratio: f64,
}

history! {
    struct History {
        /// wI.
        tension_work: f64,
        /// wII.
        shear_work: f64,
        /// wIII, which wears the friction and the dilatancy.
        wear: f64,
        /// The opening that closes again.
        crack_opening: f64,
        /// The share of the stiffness in tension that is lost.
        stiffness_lost: f64,
    }
}

/// What stays the same during the return of one step.
struct StepStart {
    trial: Traction,
    history: History,
    /// The opening beyond the one that unloading would leave.
    gap: f64,
    /// tan ψ.
    dilatancy: f64,
    /// μ − μr.
    wearable_friction: f64,
}

fn build(given: &Parameters) -> Result<Box<dyn PointLaw>, Fault> {
    let bond = Bond::mortared(given)?;

    let residual_friction = given.get_or(Key::ResidualFriction, bond.friction);
    let remedy = "must be greater than 0, and at most `friction`";
    require(residual_friction > 0.0, Key::ResidualFriction, remedy)?;
    require_at_least(
        bond.friction,
        residual_friction,
        Key::ResidualFriction,
        remedy,
    )?;

    Ok(Box::new(Yuen {
        bond,
        residual_friction,
        dilatancy: given.get_or(Key::Dilatancy, 0.0),
        friction_decay: given.get_or(Key::FrictionDecay, 0.0),
        dilatancy_decay: given.get_or(Key::DilatancyDecay, 0.0),
        crack_ratio: given.get_or(Key::CrackRatio, DEFAULT_CRACK_RATIO),
    }))
}

impl Yuen {
    /// S, the share of the tensile strength and of the cohesion that is left.
    fn intact(&self, history: History) -> f64 {
        let cracked = history.tension_work / self.bond.tension_energy;
        let sheared = history.shear_work / self.bond.shear_energy;
        (1.0 - cracked - sheared).max(0.0)
    }

    /// μ.
    fn friction(&self, wear: f64) -> f64 {
        let unworn = (-self.friction_decay * wear).exp();
        self.residual_friction + (self.bond.friction - self.residual_friction) * unworn
    }

    fn surface(&self, history: History) -> Hyperbola {
        let intact = self.intact(history);
        let friction = self.friction(history.wear);

        // β is found from the undamaged strengths and then scaled, which avoids 0 / 0 at S = 0. α
        // need not be given: it is the hyperbola's rounding, β − S ft μ.
        let tension_times_friction = self.bond.tensile_strength * friction;
        let twice_beta =
            self.bond.cohesion.powi(2) / tension_times_friction + tension_times_friction;
        Hyperbola {
            cohesion: intact * twice_beta / 2.0,
            slope: friction,
            apex: intact * self.bond.tensile_strength,
        }
    }

    /// The elastic trial, with the friction and the dilatancy frozen for the step.
    fn start_step(&self, from: &State, jump: Vector3<f64>) -> StepStart {
        let history = History::from(from.history);
        let mut trial = Traction::elastic(self.bond.stiffness, jump - from.plastic);

        // An open crack reloads along its secant, and at kn once it is as wide as it has been.
        let gap = jump.x - from.plastic.x;
        if gap > 0.0 {
            let on_secant = (1.0 - history.stiffness_lost) * gap;
            trial.normal =
                self.bond.stiffness.normal * (gap - history.crack_opening).max(on_secant);
        }

        StepStart {
            trial,
            history,
            gap,
            dilatancy: self.dilatancy * (-self.dilatancy_decay * history.wear).exp(),
            wearable_friction: self.friction(history.wear) - self.residual_friction,
        }
    }

    /// The flow for a plastic multiplier, which is a length. The joint slips until no shear is
    /// left, and then only opens, until no tension is left.
    fn flow(&self, start: &StepStart, multiplier: f64) -> Flow {
        let Stiffness {
            normal: kn,
            shear: ks,
        } = self.bond.stiffness;
        let slip = multiplier.min(start.trial.shear / ks);
        let dilation = start.dilatancy * slip;

        // Whatever of the multiplier the slip does not use is opening, besides that by dilatancy.
        let max_opening = dilation.max(start.trial.normal / kn);
        let opening = (dilation + multiplier - slip).min(max_opening);

        // On a crack's secant the opening would take σ below 0 too soon. The joint is pressed only
        // by as much of the opening as exceeds the gap.
        let mut flow = start.trial.flow(opening, slip);
        let contact = (kn * (start.gap - opening)).min(0.0);
        flow.traction.normal = flow.traction.normal.max(contact);
        flow
    }

    /// The history with the work of a flow added.
    fn history_after(&self, start: &StepStart, flow: &Flow) -> History {
        let Traction { normal, shear, .. } = flow.traction;
        let pressure = (-normal).max(0.0);
        let mut history = start.history;
        history.tension_work += normal.max(0.0) * flow.opening;

        // Friction wears within microns, so wIII is integrated exactly, at this pressure p. With μ
        // as at the step's start, ΔwIII = ln(1 + m p (μ − μr) Δδs) / m.
        let decay = self.friction_decay.max(MIN_FRICTION_DECAY);
        history.wear += (decay * pressure * start.wearable_friction * flow.slip).ln_1p() / decay;

        let cohesive_shear = (shear - pressure * self.friction(history.wear)).max(0.0);
        history.shear_work += cohesive_shear * flow.slip;
        history
    }
}

impl PointLaw for Yuen {
    fn elastic_stiffness(&self) -> Stiffness {
        self.bond.stiffness
    }

    fn step(&self, from: &State, jump: Vector3<f64>) -> Option<State> {
        let Stiffness {
            normal: kn,
            shear: ks,
        } = self.bond.stiffness;
        let start = self.start_step(from, jump);

        // The surface shrinks with the work of the flow. Find the flow that ends on the surface as
        // it is after that work.
        let excess = |multiplier: f64| {
            let flow = self.flow(&start, multiplier);
            self.surface(self.history_after(&start, &flow))
                .excess(&flow.traction)
        };
        let trial_excess = excess(0.0);
        let multiplier = if trial_excess > YIELD_TOLERANCE {
            first_root(excess, trial_excess, trial_excess / (kn + ks))?
        } else {
            0.0
        };
        let flow = self.flow(&start, multiplier);
        let mut history = self.history_after(&start, &flow);
        let mut state = flow.traction.to_state(jump, history);

        // In tension only 1 / (1 + b) of the opening stays. The rest is a crack, which lowers the
        // secant stiffness to σ / gap.
        let normal = flow.traction.normal;
        if normal >= 0.0 {
            state.plastic.x = from.plastic.x + flow.opening / (1.0 + self.crack_ratio);
            let gap = jump.x - state.plastic.x;
            if flow.opening > 0.0 && gap > 0.0 {
                history.crack_opening = history.crack_opening.max(gap - normal / kn);
                history.stiffness_lost = 1.0 - normal / (kn * gap);
                state.history = history.into();
            }
        }
        Some(state)
    }

    fn normal_range(&self, state: &State) -> NormalRange {
        NormalRange {
            min: f64::NEG_INFINITY,
            max: self.surface(state.history.into()).apex,
        }
    }

    fn shear_strength(&self, state: &State, normal: f64) -> f64 {
        self.surface(state.history.into()).height(normal)
    }

    fn strength_lost(&self, state: &State) -> Damage {
        let bond_lost = 1.0 - self.intact(state.history.into());
        Damage {
            tension: bond_lost,
            cohesion: bond_lost,
            compression: 0.0,
        }
    }
}
