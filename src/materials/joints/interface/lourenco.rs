//! The composite interface of Lourenço & Rots (1997): a tension cut-off, Coulomb's line and an elliptical cap.
//!
//! ```text
//! σ ≤ ft e^−w      |τ| + σ μ ≤ c e^−w      σ² + Css τ² ≤ fc(κ)²      dw = ft dun / GI + c dus / GII
//! ```
//!
//! The history is w and the cap's plastic multiplier κ.

use std::f64::consts::FRAC_PI_4;

use nalgebra::Vector3;

use super::Capability::{Cap, Dilatancy, Masonry};
use super::crushing::Crushing;
use super::parameters::{Bond, bond_and, exceeds};
use super::returning::{Flow, SLACK, Trial, in_turn, under_ellipse};
use super::{Built, Key, Kind, Parameters, PointLaw, State};
use crate::numerics::roots::first_root;

pub(super) const KIND: Kind = Kind {
    name: "lourenco",
    title: "Lourenço",
    supports: &[Cap, Dilatancy, Masonry],
    keys: bond_and![
        Compression,
        ResidualCompression,
        CrushingEnergy,
        HardeningClosure,
        Dilatancy,
        CapShear
    ],
    presets: &[
        (
            "eindhoven-low",
            &[
                82.0, 36.0, 0.25, 0.018, 0.35, 0.125, 0.75, 10.5, 1.5, 5.0, 0.09,
            ],
        ),
        (
            "eindhoven-mid",
            &[
                110.0, 50.0, 0.16, 0.012, 0.224, 0.05, 0.75, 11.5, 1.5, 5.0, 0.09,
            ],
        ),
        (
            "eindhoven-high",
            &[
                82.0, 36.0, 0.16, 0.012, 0.224, 0.05, 0.75, 11.5, 1.5, 5.0, 0.09,
            ],
        ),
        ("brick", &[1e4, 1e4, 2.0, 0.08, 2.8, 0.5, 1.0]),
    ],
    build,
};

struct Lourenco {
    bond: Bond,
    dilatancy: f64,
    cap: Option<Crushing>,
    cap_shear: f64,
}

fn build(given: &Parameters) -> Built {
    let cap = given.compression()?.map(|[peak, residual]| {
        // The energy is the area between the curve and the residual strength.
        let top = given.positive(Key::HardeningClosure)?;
        let energy = given.positive(Key::CrushingEnergy)?;
        let spent = top * (peak * (1.0 + 2.0 * FRAC_PI_4) / 3.0 - residual);
        exceeds(
            energy,
            spent,
            Key::CrushingEnergy,
            "is spent before the peak; raise it, or lower `hardening_closure`",
        )?;
        let halfway = top + (energy - spent) * 12.0 / (13.0 * (peak - residual));
        Ok(Crushing {
            strengths: [peak / 3.0, peak, residual],
            closures: [0.0, top, halfway],
        })
    });
    let (dilatancy, cap_shear) = (given.or(Key::Dilatancy, 0.0), given.or(Key::CapShear, 9.0));
    Ok(Box::new(Lourenco {
        bond: Bond::bonded(given)?,
        dilatancy,
        cap: cap.transpose()?,
        cap_shear,
    }))
}

impl Lourenco {
    /// The return to the cut-off and the line, at one value of w, and the softening that it causes.
    fn flow(&self, trial: &Trial, softening: f64) -> (Flow, f64) {
        let (
            Bond {
                stiffness: [normal, shear],
                friction,
                ..
            },
            left,
        ) = (self.bond, (-softening).exp());
        let (tension, cohesion) = (self.bond.tension * left, self.bond.cohesion * left);
        let over = (trial.shear + friction * trial.normal - cohesion).max(0.0);
        let mut slip = over / (shear + normal * friction * self.dilatancy);
        let mut opening = 0.0;
        if trial.normal - normal * self.dilatancy * slip > tension {
            slip = (trial.shear + friction * tension - cohesion).max(0.0) / shear;
            opening = (trial.normal - tension) / normal - self.dilatancy * slip;
        }
        let caused = self.bond.tension * opening / self.bond.tension_energy
            + self.bond.cohesion * slip / self.bond.shear_energy;
        (trial.flow(opening + self.dilatancy * slip, slip), caused)
    }
}

impl PointLaw for Lourenco {
    fn stiffness(&self) -> [f64; 2] {
        self.bond.stiffness
    }

    fn step(&self, from: &State, jump: Vector3<f64>) -> Option<State> {
        let mut point = (
            Trial::new(self.bond.stiffness, jump - from.plastic),
            from.history,
        );
        let cone = |(trial, history): &mut (Trial, [f64; 6])| {
            let (_, least) = self.flow(trial, history[0]);
            if least > 1e-3 * SLACK {
                history[0] += first_root(
                    |more| self.flow(trial, history[0] + more).1 - more,
                    least,
                    1.5 * least,
                )?;
                *trial = self.flow(trial, history[0]).0.to;
            }
            Some(least > 0.0)
        };
        let cap = |(trial, history): &mut (Trial, [f64; 6])| {
            let Some(cap) = &self.cap else {
                return Some(false);
            };
            let before = history[1];
            let closure =
                |flow: &Flow| before + flow.work() / flow.to.ellipse(self.cap_shear).max(SLACK);
            let excess =
                |flow: &Flow| flow.to.ellipse(self.cap_shear) - cap.strength(closure(flow));
            let flow = trial.onto_ellipse(self.cap_shear, excess)?;
            Some(
                flow.map(|flow| (*trial, history[1]) = (flow.to, closure(&flow)))
                    .is_some(),
            )
        };
        in_turn(&mut point, cone, cap).map(|()| point.0.settled(jump, point.1))
    }

    fn range(&self, State { history, .. }: &State) -> [f64; 2] {
        let crushing = self
            .cap
            .map_or(f64::INFINITY, |cap| cap.strength(history[1]));
        [
            -crushing,
            crushing.min(self.bond.tension * (-history[0]).exp()),
        ]
    }

    fn shear_strength(&self, state: &State, normal: f64) -> f64 {
        let line = self.bond.cohesion * (-state.history[0]).exp() - self.bond.friction * normal;
        line.min(under_ellipse(self.range(state)[0], self.cap_shear, normal))
    }

    fn damage(&self, State { history, .. }: &State) -> [f64; 3] {
        let lost = 1.0 - (-history[0]).exp();
        [lost, lost, self.cap.map_or(0.0, |cap| cap.lost(history[1]))]
    }
}
