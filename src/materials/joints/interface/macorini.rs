//! Macorini & Izzuddin (2011): two hyperbolas that soften with plastic work.
//!
//! Each strength X falls as X₀ − (X₀ − Xr) (1 − cos(π W / G)) / 2. The history is the work on each surface.

use std::f64::consts::PI;

use nalgebra::Vector3;

use super::Capability::{Cap, Dilatancy, Masonry, TwoShears};
use super::parameters::{Bond, bond_and};
use super::returning::{Flow, Hyperbola, Trial, in_turn};
use super::{Built, Key, Kind, Parameters, PointLaw, State};

#[rustfmt::skip]
pub(super) const KIND: Kind = Kind {
    name: "macorini-izzuddin",
    title: "Macorini & Izzuddin",
    supports: &[Cap, Dilatancy, TwoShears, Masonry],
    keys: bond_and![
        PotentialCohesion, Dilatancy, ResidualDilatancy,
        Compression, ResidualCompression, CrushingEnergy, CapCohesion, CapFriction, ResidualFriction,
    ],
    presets: &[
        ("eindhoven-low", &[82.0, 36.0, 0.25, 0.018, 0.375, 0.125, 0.75, 37.5, 1e-3, 1e-4, 10.5, 1.5, 5.0, 10.5, 0.045]),
        ("eindhoven-high", &[82.0, 36.0, 0.16, 0.018, 0.224, 0.05, 0.75, 22.4, 1e-3, 1e-4, 11.5, 1.5, 5.0, 11.5, 0.045]),
        ("slender-wall", &[120.0, 80.0, 0.124, 0.02, 0.21, 0.05, 0.58, 21.0, 1e-3, 1e-4, 32.5, 0.0, 5.0, 10.0, 0.005]),
        ("panel", &[250.0, 105.0, 0.35, 0.018, 0.42, 0.125, 0.57, 42.0, 1e-3, 1e-4, 6.0, 0.0, 5.0, 6.0, 0.045]),
        ("panel-tough", &[250.0, 105.0, 0.35, 0.036, 0.42, 0.125, 0.57, 42.0, 1e-3, 1e-4, 6.0, 0.0, 5.0, 6.0, 0.045]),
        ("brick", &[1e4, 1e4, 2.0, 0.08, 2.8, 0.5, 1.0, 2.8, 1.0, 1.0]),
        ("panel-brick", &[1e4, 1e4, 1.0, 0.08, 1.2, 0.5, 1.0, 1.2, 1.0, 1.0]),
    ],
    build,
};

struct Macorini {
    bond: Bond,
    residual_friction: f64,
    potential_cohesion: f64,
    /// At first, and in the end.
    dilatancy: [f64; 2],
    cap: Option<CapShape>,
}

struct CapShape {
    strengths: [f64; 2],
    energy: f64,
    cohesion: f64,
    friction: f64,
}

fn build(given: &Parameters) -> Built {
    let cap = given.compression()?.map(|strengths| {
        let (cohesion, friction) = (
            given.positive(Key::CapCohesion)?,
            given.positive(Key::CapFriction)?,
        );
        Ok(CapShape {
            strengths,
            energy: given.positive(Key::CrushingEnergy)?,
            cohesion,
            friction,
        })
    });
    let (bond, dilatancy) = (Bond::bonded(given)?, given.positive(Key::Dilatancy)?);
    let positive_or = |key, usual| given.get(key).map_or(Ok(usual), |_| given.positive(key));
    Ok(Box::new(Macorini {
        bond,
        residual_friction: positive_or(Key::ResidualFriction, bond.friction)?,
        potential_cohesion: positive_or(Key::PotentialCohesion, bond.cohesion)?,
        dilatancy: [dilatancy, positive_or(Key::ResidualDilatancy, dilatancy)?],
        cap: cap.transpose()?,
    }))
}

fn lost(work: f64, energy: f64) -> f64 {
    if work < energy {
        (1.0 - (PI * work / energy).cos()) / 2.0
    } else {
        1.0
    }
}

fn between([first, last]: [f64; 2], share: f64) -> f64 {
    first + share * (last - first)
}

impl Macorini {
    /// The yield surface, and its potential.
    fn cone(&self, work: f64) -> [Hyperbola; 2] {
        let worn = lost(work, self.bond.shear_energy);
        let apex = self.bond.tension * (1.0 - lost(work, self.bond.tension_energy));
        [
            (
                self.bond.cohesion,
                [self.bond.friction, self.residual_friction],
            ),
            (self.potential_cohesion, self.dilatancy),
        ]
        .map(|(cohesion, slopes)| Hyperbola {
            cohesion: cohesion * (1.0 - worn),
            slope: between(slopes, worn),
            apex,
        })
    }
}

impl CapShape {
    fn at(&self, work: f64) -> Hyperbola {
        let worn = lost(work, self.energy);
        Hyperbola {
            cohesion: self.cohesion * (1.0 - worn),
            slope: -self.friction,
            apex: -between(self.strengths, worn),
        }
    }
}

impl PointLaw for Macorini {
    fn stiffness(&self) -> [f64; 2] {
        self.bond.stiffness
    }

    fn step(&self, from: &State, jump: Vector3<f64>) -> Option<State> {
        let mut point = (
            Trial::new(self.bond.stiffness, jump - from.plastic),
            from.history,
        );
        let cone = |(trial, history): &mut (Trial, [f64; 6])| {
            let (before, [surface, potential]) = (history[0], self.cone(history[0]));
            let work = |flow: &Flow| before + flow.fracture_work(surface.slope);
            let flow = trial
                .onto_hyperbola(potential, |flow| self.cone(work(flow))[0].excess(&flow.to))?;
            Some(
                flow.map(|flow| (*trial, history[0]) = (flow.to, work(&flow)))
                    .is_some(),
            )
        };
        let cap = |(trial, history): &mut (Trial, [f64; 6])| {
            let (Some(cap), before) = (&self.cap, history[1]) else {
                return Some(false);
            };
            let flow = trial.onto_hyperbola(cap.at(before), |flow| {
                cap.at(before + flow.work()).excess(&flow.to)
            })?;
            Some(
                flow.map(|flow| (*trial, history[1]) = (flow.to, before + flow.work()))
                    .is_some(),
            )
        };
        in_turn(&mut point, cone, cap).map(|()| point.0.settled(jump, point.1))
    }

    fn range(&self, State { history, .. }: &State) -> [f64; 2] {
        [
            self.cap
                .as_ref()
                .map_or(f64::NEG_INFINITY, |cap| cap.at(history[1]).apex),
            self.cone(history[0])[0].apex,
        ]
    }

    fn shear_strength(&self, State { history, .. }: &State, normal: f64) -> f64 {
        let cap = self
            .cap
            .as_ref()
            .map_or(f64::INFINITY, |cap| cap.at(history[1]).height(normal));
        self.cone(history[0])[0].height(normal).min(cap)
    }

    fn damage(&self, State { history, .. }: &State) -> [f64; 3] {
        let crushed = self
            .cap
            .as_ref()
            .map_or(0.0, |cap| 1.0 + cap.at(history[1]).apex / cap.strengths[0]);
        [
            lost(history[0], self.bond.tension_energy),
            lost(history[0], self.bond.shear_energy),
            crushed,
        ]
    }
}
