//! Minga, Macorini & Izzuddin (2018): three planes bound an effective traction that never softens, and damage then
//! scales it down. The return is closed-form, so dual numbers give its exact tangent.
//!
//! The history is the plastic multiplier of each plane: opening, slip and closure.

use std::f64::consts::PI;

use nalgebra::{Matrix3, Vector3};
use num_dual::{Dual64, DualNum};

use super::Capability::{Cap, Cycles, Dilatancy, Masonry, TwoShears};
use super::parameters::{Bond, at_least, bond_and, exceeds, require};
use super::{Built, Key, Kind, Parameters, PointLaw, State};

#[rustfmt::skip]
pub(super) const KIND: Kind = Kind {
    name: "minga",
    title: "Minga et al.",
    supports: &[Cycles, Cap, Dilatancy, TwoShears, Masonry],
    keys: bond_and![Compression, ResidualCompression, CrushingEnergy, ResidualOpening, ResidualFriction, Dilatancy],
    presets: &[
        ("ispra", &[48.0, 21.0, 0.04, 0.05, 0.23, 0.1, 0.58, 6.2, 6.2 / 7.0, 1.0]),
        ("new", &[250.0, 105.0, 0.163, 0.05, 0.24, 0.1, 0.75, 13.4, 13.4 / 7.0, 1.0]),
        ("cracked", &[10.0, 5.0, 0.01, 0.01, 0.01, 0.01, 0.75, 13.4, 13.4 / 7.0, 1.0]),
        ("two-way", &[80.0, 36.0, 0.163, 0.05, 0.24, 0.1, 0.75, 13.4, 13.4 / 7.0, 1.0]),
    ],
    build,
};

struct Minga {
    bond: Bond,
    dilatancy: f64,
    residual_friction: f64,
    /// The slope of the effective tensile strength, and the plastic opening at full damage. A dry joint has neither.
    hardening: Option<[f64; 2]>,
    /// The peak strength, the residual one and the energy.
    cap: Option<[f64; 3]>,
}

fn build(given: &Parameters) -> Built {
    let bond = Bond::maybe_dry(given)?;
    let hardening = (bond.tension > 0.0).then(|| {
        let (share, stiffness) = (given.or(Key::ResidualOpening, 0.1), bond.stiffness[0]);
        let full = 3.0 * bond.tension_energy / bond.tension + bond.tension / stiffness;
        let slope = (stiffness * full * (1.0 - share) - bond.tension) / (share * full);
        let remedy = "must be greater than 0, and leave room for the elastic opening; try 0.1";
        require(share > 0.0, Key::ResidualOpening, remedy)?;
        let elastic_share = bond.tension / (stiffness * full);
        exceeds(1.0, share + elastic_share, Key::ResidualOpening, remedy)
            .map(|()| [slope, share * full])
    });
    let cap = given.compression()?.map(|[peak, _]| {
        Ok([
            peak,
            given.positive(Key::ResidualCompression)?,
            given.positive(Key::CrushingEnergy)?,
        ])
    });
    let (dilatancy, residual_friction) = (
        given.or(Key::Dilatancy, 0.0),
        given.or(Key::ResidualFriction, bond.friction),
    );
    at_least(
        bond.friction,
        residual_friction,
        Key::ResidualFriction,
        "must be at most `friction`",
    )?;
    Ok(Box::new(Minga {
        bond,
        dilatancy,
        residual_friction,
        hardening: hardening.transpose()?,
        cap: cap.transpose()?,
    }))
}

trait Number: DualNum<Primitive = f64> + Copy {
    fn of(value: f64) -> Self {
        Self::one() * value
    }

    fn at_least(self, least: Self) -> Self {
        if self.re() > least.re() { self } else { least }
    }

    fn at_most(self, most: Self) -> Self {
        if self.re() < most.re() { self } else { most }
    }
}

impl<N: DualNum<Primitive = f64> + Copy> Number for N {}

impl Minga {
    /// The effective tensile strength and cohesion, after a plastic opening.
    fn strengths<N: Number>(&self, opening: N) -> [N; 2] {
        let tension = opening * self.hardening.map_or(0.0, |[slope, _]| slope) + self.bond.tension;
        [
            tension,
            (tension * self.bond.friction).at_least(N::of(self.bond.cohesion)),
        ]
    }

    /// The shares left by cracking, by sliding and by crushing of the bond, and of the strength in compression.
    fn left<N: Number>(&self, [opening, slip, closure]: [N; 3]) -> [N; 4] {
        let Bond {
            cohesion,
            shear_energy,
            ..
        } = self.bond;
        let [cracked, slid, crushed] = [
            self.hardening.map_or(N::zero(), |[_, full]| opening / full),
            slip * (cohesion / (3.0 * shear_energy)),
            self.cap
                .map_or(N::zero(), |[peak, _, energy]| closure * (peak / energy)),
        ]
        .map(|share| share.at_most(N::one()));
        let loss = self
            .cap
            .map_or(0.0, |[peak, residual, _]| (1.0 - residual / peak) / 2.0);
        let [cracked, slid, bond] =
            [cracked, slid, crushed].map(|share| (N::one() - share).powi(2));
        [
            cracked,
            slid,
            bond,
            ((crushed * PI).cos() - 1.0) * loss + 1.0,
        ]
    }

    /// The factors from the effective normal and shear traction to the real ones.
    fn factors<N: Number>(&self, history: [N; 3], normal: N) -> [N; 2] {
        let ([cracked, slid, crushed, pressed], [tension, cohesion]) =
            (self.left(history), self.strengths(history[0]));
        let bond = cracked * slid * crushed * self.bond.cohesion;
        let share = |part: N, whole: N| {
            if whole.re() > 0.0 {
                part / whole
            } else {
                N::zero()
            }
        };
        if normal.re() > 0.0 {
            return [
                share(cracked * slid * self.bond.tension, tension),
                share(bond, cohesion),
            ];
        }
        let friction = share(bond, cohesion) * (self.bond.friction - self.residual_friction)
            + self.residual_friction;
        let whole = cohesion - normal * self.bond.friction;
        [
            pressed,
            if whole.re() > 0.0 {
                (bond - normal * friction) / whole
            } else {
                N::one()
            },
        ]
    }

    /// The real traction, the effective one and the history.
    fn respond<N: Number>(&self, from: &State, jump: [N; 3]) -> [[N; 3]; 3] {
        let (
            Bond {
                stiffness: [kn, ks],
                friction,
                ..
            },
            zero,
        ) = (self.bond, N::zero());
        let trial = [0, 1, 2]
            .map(|part| (jump[part] - from.plastic[part]) * if part == 0 { kn } else { ks });
        let square = trial[1] * trial[1] + trial[2] * trial[2];
        let shear = if square.re() > 0.0 {
            square.sqrt()
        } else {
            zero
        };
        let [tension, cohesion] = self.strengths(from.history[0]);
        let slip_of = |over: N, stiffness: f64| {
            ((shear + over) / stiffness)
                .at_least(zero)
                .at_most(shear / ks)
        };
        let mut slip = slip_of(
            trial[0] * friction - cohesion,
            ks + kn * friction * self.dilatancy,
        );
        let (mut opening, mut closure, lifted) = (zero, zero, |slip: N| {
            trial[0] - slip * (kn * self.dilatancy)
        });
        match (self.hardening, self.cap) {
            (Some([slope, _]), _) if lifted(slip).re() > tension => {
                let (alone, eased) = (
                    (trial[0] - tension) / (kn + slope),
                    kn * self.dilatancy / (kn + slope),
                );
                let over = (alone * slope + tension) * friction - self.bond.cohesion;
                slip = slip_of(over, ks + friction * slope * eased);
                opening = alone - slip * eased;
            }
            (_, Some([peak, ..])) if lifted(slip).re() < -peak => {
                slip = slip_of(N::of(-peak * friction - cohesion), ks);
                closure = -(lifted(slip) + peak) / kn;
            }
            _ => {}
        }
        let kept = if slip.re() > 0.0 {
            N::one() - slip * ks / shear
        } else {
            N::one()
        };
        let effective = [
            lifted(slip) + (closure - opening) * kn,
            trial[1] * kept,
            trial[2] * kept,
        ];
        let history = [
            opening + from.history[0],
            slip + from.history[1],
            closure + from.history[2],
        ];
        let [normal, shear] = self.factors(history, effective[0]);
        [
            [
                effective[0] * normal,
                effective[1] * shear,
                effective[2] * shear,
            ],
            effective,
            history,
        ]
    }
}

fn multipliers(state: &State) -> [f64; 3] {
    [0, 1, 2].map(|plane| state.history[plane])
}

impl PointLaw for Minga {
    fn stiffness(&self) -> [f64; 2] {
        self.bond.stiffness
    }

    fn step(&self, from: &State, jump: Vector3<f64>) -> Option<State> {
        let ([traction, effective, history], [kn, ks]) =
            (self.respond(from, jump.into()), self.bond.stiffness);
        let plastic = jump - Vector3::from(effective).component_div(&Vector3::new(kn, ks, ks));
        let history = [history[0], history[1], history[2], 0.0, 0.0, 0.0];
        Some(State {
            jump,
            traction: traction.into(),
            plastic,
            history,
        })
    }

    fn tangent(&self, from: &State, jump: Vector3<f64>) -> Option<Matrix3<f64>> {
        let column = |along: usize| {
            let seeded = [0, 1, 2].map(|part| Dual64::new(jump[part], f64::from(part == along)));
            Vector3::from(self.respond(from, seeded)[0].map(|traction| traction.eps))
        };
        Some(Matrix3::from_columns(&[0, 1, 2].map(column)))
    }

    fn range(&self, state: &State) -> [f64; 2] {
        let [cracked, slid, _, pressed] = self.left(multipliers(state));
        [
            self.cap
                .map_or(f64::NEG_INFINITY, |[peak, ..]| -peak * pressed),
            self.bond.tension * cracked * slid,
        ]
    }

    fn shear_strength(&self, state: &State, normal: f64) -> f64 {
        let history = multipliers(state);
        let effective = normal / self.factors(history, normal)[0].max(f64::MIN_POSITIVE);
        self.factors(history, effective)[1]
            * (self.strengths(history[0])[1] - effective * self.bond.friction).max(0.0)
    }

    fn damage(&self, state: &State) -> [f64; 3] {
        let [cracked, slid, crushed, pressed] = self.left(multipliers(state));
        [
            1.0 - cracked * slid,
            1.0 - cracked * slid * crushed,
            1.0 - pressed,
        ]
    }
}
