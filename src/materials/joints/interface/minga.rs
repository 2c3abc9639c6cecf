//! Minga, Macorini & Izzuddin (2018): three planes bound an effective traction (s, t) that never
//! softens, and damage then scales it down.
//!
//! ```text
//! cut-off   s ≤ ft' = ft + H λ₁                    flow: opening λ₁
//! line      t + s μ ≤ c' = max(c, ft' μ)           flow: slip λ₂, with the opening λ₂ tan ψ
//! cap       −s ≤ fc                                flow: closure λ₃
//!
//! r₁ = λ₁ / λ₁f      r₂ = c λ₂ / 3 GII      r₃ = fc λ₃ / Gc      each at most 1
//! ```
//!
//! λ₁, λ₂ and λ₃ are totals since rest, and λ₁f is the λ₁ of a full crack. r₁, r₂ and r₃ measure
//! how far cracking, sliding and crushing have gone.
//!
//! The real tensile strength is ft (1 − r₁)² (1 − r₂)², and the real cohesion is
//! c (1 − r₁)² (1 − r₂)² (1 − r₃)². The strength in compression falls along a cosine of r₃.
//!
//! The hardening H makes most of a crack's opening elastic in the effective joint, so that the
//! crack closes again. Damage follows the plastic multipliers, and not the paper's plastic work, so
//! that the fracture energies are spent in full. The return is closed-form, so dual numbers give
//! its exact tangent.

use std::f64::consts::PI;

use nalgebra::{Matrix3, Vector3};
use num_dual::Dual64;

use super::bond::Bond;
use super::history::PackedHistory;
use super::key::Key;
use super::kind::Capability::{Cap, Cycles, Dilatancy, Masonry, TwoShears};
use super::kind::Kind;
use super::law::{Damage, NormalRange, PointLaw, State, Stiffness};
use super::number::Number;
use super::parameters::{Fault, Parameters, require, require_above, require_at_least};
use super::presets;

/// The share of a full crack's opening that unloading leaves, in all of the paper's examples.
const DEFAULT_RESIDUAL_OPENING: f64 = 0.1;

pub(super) const KIND: Kind = Kind {
    name: "minga",
    title: "Minga et al.",
    supports: &[Cycles, Cap, Dilatancy, TwoShears, Masonry],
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
        Key::ResidualOpening,
        Key::ResidualFriction,
        Key::Dilatancy,
    ],
    presets: presets::minga::PRESETS,
    build,
};

struct Minga {
    bond: Bond,
    /// tan ψ.
    dilatancy: f64,
    residual_friction: f64,
    /// A joint with no tensile strength has none. Its effective traction then stays elastic in
    /// tension, and `factors` scales the real one to 0.
    cut_off: Option<CutOff>,
    cap: Option<FlatCap>,
}

#[derive(Clone, Copy)]
struct CutOff {
    /// H.
    hardening: f64,
    /// λ₁f, the plastic opening at full damage.
    final_opening: f64,
}

#[derive(Clone, Copy)]
struct FlatCap {
    /// fc.
    strength: f64,
    residual_strength: f64,
    /// Gc.
    energy: f64,
}

/// The plastic multiplier of each plane: λ₁, λ₂ and λ₃. Their totals are the law's history.
#[derive(Clone, Copy)]
struct Multipliers<N> {
    opening: N,
    slip: N,
    closure: N,
}

impl From<PackedHistory> for Multipliers<f64> {
    fn from(packed: PackedHistory) -> Self {
        let [opening, slip, closure] = packed.unpack();
        Self {
            opening,
            slip,
            closure,
        }
    }
}

impl From<Multipliers<f64>> for PackedHistory {
    fn from(totals: Multipliers<f64>) -> Self {
        Self::pack([totals.opening, totals.slip, totals.closure])
    }
}

/// ft' and c'.
struct EffectiveStrength<N> {
    tension: N,
    cohesion: N,
}

/// The shares of the real strengths that damage leaves.
struct Intact<N> {
    /// Of the bond, by each mode: (1 − r₁)², (1 − r₂)² and (1 − r₃)².
    by_cracking: N,
    by_sliding: N,
    by_crushing: N,
    /// Of the strength in compression.
    compression: N,
}

impl<N: Number> Intact<N> {
    fn tension(&self) -> N {
        self.by_cracking * self.by_sliding
    }

    fn cohesion(&self) -> N {
        self.tension() * self.by_crushing
    }
}

/// The factors from the effective traction to the real one.
struct Factors<N> {
    normal: N,
    shear: N,
}

/// The effective traction if a step is elastic: s, and the size of t.
#[derive(Clone, Copy)]
struct Trial<N> {
    normal: N,
    shear: N,
}

/// The end of a step.
struct Response<N> {
    traction: [N; 3],
    effective_traction: [N; 3],
    totals: Multipliers<N>,
}

fn build(given: &Parameters) -> Result<Box<dyn PointLaw>, Fault> {
    let bond = Bond::maybe_dry(given)?;
    let compression = given.compressive_strength()?;

    let residual_friction = given.get_or(Key::ResidualFriction, bond.friction);
    let remedy = "must be at most `friction`";
    require_at_least(
        bond.friction,
        residual_friction,
        Key::ResidualFriction,
        remedy,
    )?;

    let cut_off = (bond.tensile_strength > 0.0).then(|| CutOff::new(given, &bond));
    let cap = compression.map(|strength| FlatCap::new(given, strength.peak));
    Ok(Box::new(Minga {
        bond,
        dilatancy: given.get_or(Key::Dilatancy, 0.0),
        residual_friction,
        cut_off: cut_off.transpose()?,
        cap: cap.transpose()?,
    }))
}

impl CutOff {
    /// With the hardening at which the given share of a full crack's opening is plastic.
    fn new(given: &Parameters, bond: &Bond) -> Result<Self, Fault> {
        let plastic_share = given.get_or(Key::ResidualOpening, DEFAULT_RESIDUAL_OPENING);
        let kn = bond.stiffness.normal;
        let strength = bond.tensile_strength;

        // Past the elastic opening ft / kn, the area under the softening ft (1 − r₁)² is a third of
        // its rectangle, and must be GI. So the crack is complete 3 GI / ft further on.
        let full_opening = 3.0 * bond.tension_energy / strength + strength / kn;
        let elastic_share = strength / (kn * full_opening);
        let remedy = "must be greater than 0, and leave room for the elastic opening; try 0.1";
        require(plastic_share > 0.0, Key::ResidualOpening, remedy)?;
        require_above(
            1.0,
            plastic_share + elastic_share,
            Key::ResidualOpening,
            remedy,
        )?;

        // At the full opening the effective traction is kn times the part that is not plastic. H
        // makes the cut-off ft + H λ₁f equal to that.
        let final_opening = plastic_share * full_opening;
        let final_effective_strength = kn * full_opening * (1.0 - plastic_share);
        Ok(Self {
            hardening: (final_effective_strength - strength) / final_opening,
            final_opening,
        })
    }
}

impl FlatCap {
    fn new(given: &Parameters, strength: f64) -> Result<Self, Fault> {
        Ok(Self {
            strength,
            residual_strength: given.positive(Key::ResidualCompression)?,
            energy: given.positive(Key::CrushingEnergy)?,
        })
    }
}

impl Minga {
    /// One step: the elastic trial, its return to the planes, and then the damage.
    fn respond<N: Number>(&self, from: &State, jump: [N; 3]) -> Response<N> {
        let Stiffness {
            normal: kn,
            shear: ks,
        } = self.bond.stiffness;
        let before = Multipliers::from(from.history);

        // The elastic trial. The square root has no derivative at zero, so it is not taken there.
        let trial_normal = (jump[0] - from.plastic.x) * kn;
        let trial_y = (jump[1] - from.plastic.y) * ks;
        let trial_z = (jump[2] - from.plastic.z) * ks;
        let square = trial_y * trial_y + trial_z * trial_z;
        let trial_shear = if square.is_above_zero() {
            square.sqrt()
        } else {
            N::zero()
        };

        // The return, in which the shear keeps its direction.
        let trial = Trial {
            normal: trial_normal,
            shear: trial_shear,
        };
        let flow = self.plastic_flow(trial, self.effective_strength(before.opening));
        let normal =
            self.after_dilation(trial_normal, flow.slip) + (flow.closure - flow.opening) * kn;
        let shear_kept = if flow.slip.is_above_zero() {
            N::one() - flow.slip * ks / trial_shear
        } else {
            N::one()
        };
        let shear_y = trial_y * shear_kept;
        let shear_z = trial_z * shear_kept;

        // Damage has no effect on the effective traction, so it needs no iteration.
        let totals = Multipliers {
            opening: flow.opening + before.opening,
            slip: flow.slip + before.slip,
            closure: flow.closure + before.closure,
        };
        let factors = self.factors(totals, normal);
        Response {
            traction: [
                normal * factors.normal,
                shear_y * factors.shear,
                shear_z * factors.shear,
            ],
            effective_traction: [normal, shear_y, shear_z],
            totals,
        }
    }

    /// The growth of each multiplier that brings a trial traction back within the three planes.
    fn plastic_flow<N: Number>(
        &self,
        trial: Trial<N>,
        strength: EffectiveStrength<f64>,
    ) -> Multipliers<N> {
        let Stiffness {
            normal: kn,
            shear: ks,
        } = self.bond.stiffness;
        let friction = self.bond.friction;

        // First try the line alone. A unit of slip lowers t by ks, and its dilatancy lowers s by
        // kn tan ψ, which raises the limit by μ times that.
        let limit = -trial.normal * friction + strength.cohesion;
        let slip = self.slip_to(limit, trial, ks + kn * friction * self.dilatancy);

        // The normal traction that this leaves tells whether another plane is active.
        let normal = self.after_dilation(trial.normal, slip).re();
        if let Some(cut_off) = self.cut_off
            && normal > strength.tension
        {
            self.flow_on_cut_off(trial, cut_off.hardening, strength.tension)
        } else if let Some(cap) = self.cap
            && normal < -cap.strength
        {
            self.flow_on_cap(trial, cap.strength, strength.cohesion)
        } else {
            Multipliers {
                opening: N::zero(),
                slip,
                closure: N::zero(),
            }
        }
    }

    /// The return to the hardening cut-off, and to its corner with the line if the shear needs
    /// that. `hardening` is H, and `tension` is ft' at the start of the step.
    fn flow_on_cut_off<N: Number>(
        &self,
        trial: Trial<N>,
        hardening: f64,
        tension: f64,
    ) -> Multipliers<N> {
        let Stiffness {
            normal: kn,
            shear: ks,
        } = self.bond.stiffness;
        let friction = self.bond.friction;

        // Solve s_trial − kn (Δλ₁ + Δλ₂ tan ψ) = ft' + H Δλ₁ for Δλ₁. It is the opening with no
        // slip, less some for each unit of slip, whose dilatancy relieves the tension too.
        let opening_alone = (trial.normal - tension) / (kn + hardening);
        let saved_per_slip = kn * self.dilatancy / (kn + hardening);

        // The line's limit is c − μ s, with s on the hardened cut-off. Slip saves opening, and so
        // lowers s and raises the limit. If that limit is negative then c' = ft' μ, and the true
        // limit is 0: `slip_to` stops there.
        let hardened_tension = opening_alone * hardening + tension;
        let limit = -hardened_tension * friction + self.bond.cohesion;
        let slip = self.slip_to(limit, trial, ks + friction * hardening * saved_per_slip);
        Multipliers {
            opening: opening_alone - slip * saved_per_slip,
            slip,
            closure: N::zero(),
        }
    }

    /// The return to the cap, and to its corner with the line if the shear needs that. On the cap s
    /// is −fc, so the line's limit is fixed. `pressure` is fc, and `cohesion` is c'.
    fn flow_on_cap<N: Number>(
        &self,
        trial: Trial<N>,
        pressure: f64,
        cohesion: f64,
    ) -> Multipliers<N> {
        let stiffness = self.bond.stiffness;
        let limit = N::constant(pressure * self.bond.friction + cohesion);
        let slip = self.slip_to(limit, trial, stiffness.shear);
        let closure = -(self.after_dilation(trial.normal, slip) + pressure) / stiffness.normal;
        Multipliers {
            opening: N::zero(),
            slip,
            closure,
        }
    }

    /// The slip that brings a trial's shear down to `limit`, if each unit of slip lessens the
    /// excess by `relief`. It is 0 for a trial within the limit, and never so much as to reverse
    /// the shear.
    fn slip_to<N: Number>(&self, limit: N, trial: Trial<N>, relief: f64) -> N {
        let slip = (trial.shear - limit) / relief;
        slip.at_least(N::zero())
            .at_most(trial.shear / self.bond.stiffness.shear)
    }

    /// A normal traction, once the dilatancy of a slip has pressed the joint.
    fn after_dilation<N: Number>(&self, normal: N, slip: N) -> N {
        normal - slip * (self.bond.stiffness.normal * self.dilatancy)
    }

    /// ft' and c' after the plastic opening λ₁. The cohesion hardens once the cut-off would
    /// otherwise pass the point where the line reaches t = 0.
    fn effective_strength<N: Number>(&self, opening: N) -> EffectiveStrength<N> {
        let hardening = self.cut_off.map_or(0.0, |cut_off| cut_off.hardening);
        let tension = opening * hardening + self.bond.tensile_strength;
        let cohesion = (tension * self.bond.friction).at_least(N::constant(self.bond.cohesion));
        EffectiveStrength { tension, cohesion }
    }

    fn intact<N: Number>(&self, totals: Multipliers<N>) -> Intact<N> {
        // r₁, r₂ and r₃, before they are limited to 1.
        let cracked = self
            .cut_off
            .map_or(N::zero(), |cut_off| totals.opening / cut_off.final_opening);
        let sheared = totals.slip * (self.bond.cohesion / (3.0 * self.bond.shear_energy));
        let crushed = self.cap.map_or(N::zero(), |cap| {
            totals.closure * (cap.strength / cap.energy)
        });

        // The bond falls as (1 − r)². The strength in compression falls along half a wave of
        // cos(π r₃), from fc to its residual.
        let left_by = |progress: N| (N::one() - progress.at_most(N::one())).powi(2);
        let half_loss = self.cap.map_or(0.0, |cap| {
            (1.0 - cap.residual_strength / cap.strength) / 2.0
        });
        Intact {
            by_cracking: left_by(cracked),
            by_sliding: left_by(sheared),
            by_crushing: left_by(crushed),
            compression: ((crushed.at_most(N::one()) * PI).cos() - 1.0) * half_loss + 1.0,
        }
    }

    /// Each factor is a real strength over the effective one, at an effective normal traction.
    fn factors<N: Number>(&self, totals: Multipliers<N>, normal: N) -> Factors<N> {
        let intact = self.intact(totals);
        let effective = self.effective_strength(totals.opening);
        let cohesion = intact.cohesion() * self.bond.cohesion;
        let cohesion_factor = cohesion.share_of(effective.cohesion);

        if normal.is_above_zero() {
            let tensile_strength = intact.tension() * self.bond.tensile_strength;
            return Factors {
                normal: tensile_strength.share_of(effective.tension),
                shear: cohesion_factor,
            };
        }

        // In compression friction remains, and falls to its residual as the cohesion goes. The
        // shear factor is the damaged Coulomb limit over the effective one, both at the effective
        // normal traction. The effective limit is 0 only for a dry joint under no pressure.
        let friction_loss = self.bond.friction - self.residual_friction;
        let friction = cohesion_factor * friction_loss + self.residual_friction;
        let effective_limit = effective.cohesion - normal * self.bond.friction;
        let shear = if effective_limit.is_above_zero() {
            (cohesion - normal * friction) / effective_limit
        } else {
            N::one()
        };
        Factors {
            normal: intact.compression,
            shear,
        }
    }
}

impl PointLaw for Minga {
    fn elastic_stiffness(&self) -> Stiffness {
        self.bond.stiffness
    }

    fn step(&self, from: &State, jump: Vector3<f64>) -> Option<State> {
        let response = self.respond(from, jump.into());
        let effective_traction = Vector3::from(response.effective_traction);
        let elastic_jump = effective_traction.component_div(&self.bond.stiffness.diagonal());
        Some(State {
            jump,
            traction: response.traction.into(),
            plastic: jump - elastic_jump,
            history: response.totals.into(),
        })
    }

    fn tangent(&self, from: &State, jump: Vector3<f64>) -> Option<Matrix3<f64>> {
        // Giving one part of the jump a derivative of 1 makes `eps` the traction's slope against
        // it.
        let column = |varied: usize| {
            let seeded = [0, 1, 2].map(|part| Dual64::new(jump[part], f64::from(part == varied)));
            Vector3::from(self.respond(from, seeded).traction.map(|part| part.eps))
        };
        Some(Matrix3::from_columns(&[0, 1, 2].map(column)))
    }

    fn normal_range(&self, state: &State) -> NormalRange {
        let intact = self.intact(Multipliers::from(state.history));
        NormalRange {
            min: self
                .cap
                .map_or(f64::NEG_INFINITY, |cap| -cap.strength * intact.compression),
            max: self.bond.tensile_strength * intact.by_cracking * intact.by_sliding,
        }
    }

    fn shear_strength(&self, state: &State, normal: f64) -> f64 {
        let totals = Multipliers::from(state.history);

        // Find the effective normal traction from the real one. The factor between them depends
        // only on their sign, so it can be read at the real one.
        let normal_factor = self.factors(totals, normal).normal;
        let effective_normal = normal / normal_factor.max(f64::MIN_POSITIVE);

        let cohesion = self.effective_strength(totals.opening).cohesion;
        let effective_limit = (cohesion - effective_normal * self.bond.friction).max(0.0);
        self.factors(totals, effective_normal).shear * effective_limit
    }

    fn strength_lost(&self, state: &State) -> Damage {
        let intact = self.intact(Multipliers::from(state.history));
        Damage {
            tension: 1.0 - intact.tension(),
            cohesion: 1.0 - intact.cohesion(),
            compression: 1.0 - intact.compression,
        }
    }
}
