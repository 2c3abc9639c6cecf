//! Oktiovan et al. (2024): an explicit contact law, whose strengths are functions of the jump.
//!
//! The paper's tables of softening are figures only, so these are the exponentials that it cites for clay masonry.
//! The history is the greatest damage in tension, that in shear, and the greatest closure.

use nalgebra::Vector3;

use super::Capability::{Cap, Masonry, TwoShears};
use super::crushing::Crushing;
use super::parameters::{Bond, at_least, bond_and, exceeds};
use super::returning::{Trial, under_ellipse};
use super::{Built, Fault, Key, Kind, Parameters, PointLaw, State};

/// The tangent of 35°.
const WALL: f64 = 0.700_207_538;

#[rustfmt::skip]
pub(super) const KIND: Kind = Kind {
    name: "oktiovan",
    title: "Oktiovan et al.",
    supports: &[Cap, TwoShears, Masonry],
    keys: bond_and![
        ResidualFriction, ResidualCohesion, Compression, ResidualCompression, CrushingEnergy, PeakClosure, CapShear,
    ],
    presets: &[
        ("eindhoven-low", &[82.0, 36.0, 0.25, 0.018, 0.35, 0.125, WALL, WALL, 0.0, 10.5, 1.5, 5.0, 21.0 / 82.0]),
        ("eindhoven-mid", &[110.0, 50.0, 0.16, 0.012, 0.22, 0.05, WALL, WALL, 0.0, 11.5, 1.5, 5.0, 23.0 / 110.0]),
        ("eindhoven-high", &[82.0, 36.0, 0.16, 0.012, 0.22, 0.05, WALL, WALL, 0.0, 11.5, 1.5, 5.0, 23.0 / 82.0]),
        ("brick", &[820.0, 360.0, 2.0, 0.08, 2.8, 0.5, 1.0]),
        ("couplet", &[150.0, 70.0, 0.3, 0.018, 1.0, 0.125, 1.0, WALL, 0.1]),
        ("bending", &[158.0, 68.0, 0.11, 0.018, 0.15, 0.125, 0.569, 0.54]),
        ("prism-upright", &[521.0, 227.0, 0.11, 0.018, 0.15, 0.125, 0.569, 0.54, 0.0, 5.93, 0.0, 31.5, 68.5 * 5.93 / 521.0]),
        ("prism-on-side", &[521.0, 227.0, 0.11, 0.018, 0.15, 0.125, 0.569, 0.54, 0.0, 7.55, 0.0, 31.5, 85.0 * 7.55 / 521.0]),
    ],
    build,
};

struct Oktiovan {
    bond: Bond,
    /// Cohesion and friction.
    residual: [f64; 2],
    cap: Option<Crushing>,
    cap_shear: f64,
}

fn build(given: &Parameters) -> Built {
    let bond = Bond::bonded(given)?;
    let cap = given
        .compression()?
        .map(|[peak, residual]| -> Result<_, Fault> {
            let (stiffness, top) = (bond.stiffness[0], given.positive(Key::PeakClosure)?);
            let remedy = "must be at least `compressive_strength` / `normal_stiffness`";
            at_least(top, peak / stiffness, Key::PeakClosure, remedy)?;
            let start = 0.3 * peak / stiffness;
            let spent = peak * peak / (18.0 * stiffness) + 0.65 * (top - start) * peak
                - top * (0.75 * peak + 0.25 * residual);
            let energy = given.positive(Key::CrushingEnergy)?;
            let remedy = "is spent before the peak; raise it, or lower `peak_closure`";
            exceeds(
                energy,
                spent + top * (peak + residual),
                Key::CrushingEnergy,
                remedy,
            )?;
            let halfway = (energy - spent) / (peak + residual);
            Ok(Crushing {
                strengths: [0.3 * peak, peak, residual],
                closures: [start, top, halfway],
            })
        });
    let residual = [
        given.or(Key::ResidualCohesion, 0.0),
        given.or(Key::ResidualFriction, bond.friction),
    ];
    Ok(Box::new(Oktiovan {
        bond,
        residual,
        cap: cap.transpose()?,
        cap_shear: given.or(Key::CapShear, 9.0),
    }))
}

impl Oktiovan {
    fn left(history: &[f64; 6]) -> f64 {
        (1.0 - history[0]) * (1.0 - history[1])
    }

    fn line(&self, left: f64, normal: f64) -> f64 {
        let [cohesion, friction] = self.residual;
        let friction = friction + (self.bond.friction - friction) * left;
        (cohesion + (self.bond.cohesion - cohesion) * left - normal * friction).max(0.0)
    }
}

impl PointLaw for Oktiovan {
    fn stiffness(&self) -> [f64; 2] {
        self.bond.stiffness
    }

    fn step(&self, from: &State, jump: Vector3<f64>) -> Option<State> {
        let Bond {
            stiffness: [kn, ks],
            tension,
            cohesion,
            tension_energy,
            shear_energy,
            ..
        } = self.bond;
        let (mut trial, mut history) = (Trial::new([kn, ks], jump - from.plastic), from.history);
        let lost = |decay: f64| {
            if decay > 0.0 {
                1.0 - (-decay).exp()
            } else {
                0.0
            }
        };
        history[0] = history[0].max(lost(tension * (jump.x - tension / kn) / tension_energy));
        history[2] = history[2].max(-jump.x);
        let crushing = self
            .cap
            .map_or(f64::INFINITY, |cap| cap.strength(history[2]));
        let peak = self.line(
            1.0,
            trial
                .normal
                .clamp(-crushing, tension * Self::left(&history)),
        );
        history[1] = history[1].max(lost(
            cohesion * (jump.yz().norm() - peak / ks) / shear_energy,
        ));
        trial.normal = trial.normal.min(tension * Self::left(&history));
        trial.shear = trial
            .shear
            .min(self.line(Self::left(&history), trial.normal));
        if trial.normal < 0.0 && trial.ellipse(self.cap_shear) > crushing {
            let scale = crushing / trial.ellipse(self.cap_shear);
            (trial.normal, trial.shear) = (scale * trial.normal, scale * trial.shear);
        }
        Some(trial.settled(jump, history))
    }

    fn range(&self, State { history, .. }: &State) -> [f64; 2] {
        [
            self.cap
                .map_or(f64::NEG_INFINITY, |cap| -cap.strength(history[2])),
            self.bond.tension * Self::left(history),
        ]
    }

    fn shear_strength(&self, state: &State, normal: f64) -> f64 {
        let cap = if normal < 0.0 {
            under_ellipse(self.range(state)[0], self.cap_shear, normal)
        } else {
            f64::INFINITY
        };
        self.line(Self::left(&state.history), normal).min(cap)
    }

    fn damage(&self, State { history, .. }: &State) -> [f64; 3] {
        let lost = 1.0 - Self::left(history);
        [lost, lost, self.cap.map_or(0.0, |cap| cap.lost(history[2]))]
    }
}
