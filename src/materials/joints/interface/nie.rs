//! Nie et al. (2023): a fixed hyperbola and a hardening ellipse bound an effective traction, and damage follows the
//! plastic work. The history is the work on each surface.

use nalgebra::Vector3;

use super::Capability::{Cap, Cycles, Dilatancy, Masonry, TwoShears};
use super::parameters::{Bond, at_least, bond_and, require};
use super::returning::{Flow, Hyperbola, Trial, in_turn, under_ellipse};
use super::{Built, Fault, Key, Kind, Parameters, PointLaw, State};

#[rustfmt::skip]
pub(super) const KIND: Kind = Kind {
    name: "nie",
    title: "Nie et al.",
    supports: &[Cycles, Cap, Dilatancy, TwoShears, Masonry],
    keys: bond_and![
        Dilatancy, ResidualDilatancy, ElasticLimit, Compression, ResidualCompression, HardeningEnergy, CrushingEnergy,
        HardeningExponent, CrushingExponent, TensionExponent, ShearExponent, DilatancyExponent, CapShear,
    ],
    presets: &[
        ("eindhoven-low", &[82.0, 36.0, 0.3, 0.072, 0.45, 0.15, 1.0, 0.01, 0.01, 2.0, 5.5, 1.0, 0.8, 4.2]),
        ("eindhoven-high", &[82.0, 36.0, 0.16, 0.012, 0.224, 0.05, 0.75, 0.01, 0.01, 6.5, 10.5, 1.0, 2.0, 3.0]),
        ("brick", &[100.0, 100.0, 2.0, 0.12, 2.8, 0.5, 1.0, 1.0, 1.0, 10.0, 20.0, 5.0, 10.5, 10.5]),
        ("brick-high", &[100.0, 100.0, 2.0, 0.25, 4.0, 1.0, 1.0, 1.0, 1.0, 30.0, 50.0, 5.0, 20.5, 20.5]),
        ("panel", &[220.0, 105.0, 1.0, 0.072, 1.2, 0.25, 0.5, 0.5, 0.1, 5.0, 10.0, 2.0, 10.5, 10.5]),
        ("panel-brick", &[280.0, 280.0, 2.0, 0.25, 2.8, 0.5, 1.0, 1.0, 1.0, 30.0, 50.0, 10.0, 25.0, 25.0]),
        ("couplet", &[82.0, 400.0, 0.3, 0.035, 1.2, 0.25, 1.0, 1.0, 0.1]),
        ("prism", &[300.0, 400.0, 0.3, 0.035, 1.2, 0.25, 1.0, 1.0, 0.1, 2.0, 29.0, 2.0, 8.0, 20.0, 0.5, 3.0]),
        ("atkinson", &[82.0, 36.0, 0.3, 0.035, 1.2, 3.78, 0.67, 0.1, 0.01]),
    ],
    build,
};

struct Nie {
    bond: Bond,
    dilatancy: [f64; 2],
    /// For tension, shear and dilatancy.
    exponents: [f64; 3],
    cap: Option<Ellipse>,
}

struct Ellipse {
    /// At first yield, at the peak and in the end.
    strengths: [f64; 3],
    /// Each of these two is for hardening, and then for softening.
    energies: [f64; 2],
    exponents: [f64; 2],
    weight: f64,
}

fn build(given: &Parameters) -> Built {
    let exponent = |key| {
        at_least(given.or(key, 2.0), 2.0, key, "must be at least 2").map(|()| given.or(key, 2.0))
    };
    let cap = given.compression()?.map(|[peak, _]| -> Result<_, Fault> {
        let (first, hardening) = (
            given.positive(Key::ElasticLimit)?,
            given.or(Key::HardeningExponent, 1.0),
        );
        at_least(
            peak,
            first,
            Key::ElasticLimit,
            "must be at most `compressive_strength`",
        )?;
        let remedy = "must be above 0 and at most 1";
        require(hardening > 0.0, Key::HardeningExponent, remedy)?;
        at_least(1.0, hardening, Key::HardeningExponent, remedy)?;
        Ok(Ellipse {
            strengths: [first, peak, given.positive(Key::ResidualCompression)?],
            energies: [
                given.positive(Key::HardeningEnergy)?,
                given.positive(Key::CrushingEnergy)?,
            ],
            exponents: [hardening, exponent(Key::CrushingExponent)?],
            weight: given.or(Key::CapShear, 9.0),
        })
    });
    // With no dilatancy, no flow could relieve tension.
    let dilatancy = [
        given.positive(Key::Dilatancy)?,
        given.positive(Key::ResidualDilatancy)?,
    ];
    let exponents = [
        exponent(Key::TensionExponent)?,
        exponent(Key::ShearExponent)?,
        exponent(Key::DilatancyExponent)?,
    ];
    Ok(Box::new(Nie {
        bond: Bond::bonded(given)?,
        dilatancy,
        exponents,
        cap: cap.transpose()?,
    }))
}

/// Rises from 0 to 1 as the share does, and ends level.
fn polynomial(share: f64, exponent: f64) -> f64 {
    let share = share.clamp(0.0, 1.0);
    (if exponent == 2.0 {
        share
    } else {
        share.powf(exponent - 1.0)
    }) * (exponent - (exponent - 1.0) * share)
}

impl Ellipse {
    fn strength(&self, work: f64) -> f64 {
        let ([first, peak, _], rise) = (self.strengths, polynomial(work / self.energies[0], 2.0));
        first
            + (peak - first)
                * if self.exponents[0] == 1.0 {
                    rise
                } else {
                    rise.powf(self.exponents[0])
                }
    }
}

impl Nie {
    fn cone(&self, slope: f64) -> Hyperbola {
        Hyperbola {
            cohesion: self.bond.cohesion,
            slope,
            apex: self.bond.tension,
        }
    }

    /// The factor from the effective shear traction to the real one, under a real normal traction.
    fn shear_left(&self, damage: f64, normal: f64) -> f64 {
        1.0 - damage * self.bond.cohesion
            / (self.bond.cohesion - normal.min(0.0) * self.bond.friction)
    }
}

impl PointLaw for Nie {
    fn stiffness(&self) -> [f64; 2] {
        self.bond.stiffness
    }

    fn step(&self, from: &State, jump: Vector3<f64>) -> Option<State> {
        let mut point = (
            Trial::new(self.bond.stiffness, jump - from.plastic),
            from.history,
        );
        let [first, last] = self.dilatancy;
        let slope = first
            + (last - first)
                * polynomial(from.history[0] / self.bond.shear_energy, self.exponents[2]);
        let cone = |(trial, history): &mut (Trial, [f64; 6])| {
            let flow = trial.onto_hyperbola(self.cone(slope), |flow| {
                self.cone(self.bond.friction).excess(&flow.to)
            })?;
            let work = |flow: &Flow| flow.fracture_work(self.bond.friction);
            Some(
                flow.map(|flow| (*trial, history[0]) = (flow.to, history[0] + work(&flow)))
                    .is_some(),
            )
        };
        let cap = |(trial, history): &mut (Trial, [f64; 6])| {
            let (Some(cap), before) = (&self.cap, history[1]) else {
                return Some(false);
            };
            let excess =
                |flow: &Flow| flow.to.ellipse(cap.weight) - cap.strength(before + flow.work());
            let flow = trial.onto_ellipse(cap.weight, excess)?;
            Some(
                flow.map(|flow| (*trial, history[1]) = (flow.to, before + flow.work()))
                    .is_some(),
            )
        };
        in_turn(&mut point, cone, cap)?;
        let effective = point.0.settled(jump, point.1);
        let [tension, shear, compression] = self.damage(&effective);
        let normal = point.0.normal
            * (1.0
                - if point.0.normal > 0.0 {
                    tension
                } else {
                    compression
                });
        let shear = effective.traction * self.shear_left(shear, normal);
        Some(State {
            traction: Vector3::new(normal, shear.y, shear.z),
            ..effective
        })
    }

    fn range(&self, state: &State) -> [f64; 2] {
        let [tension, _, compression] = self.damage(state);
        let cap = self
            .cap
            .as_ref()
            .map_or(f64::INFINITY, |cap| cap.strength(state.history[1]));
        [
            -cap * (1.0 - compression),
            self.bond.tension.min(cap) * (1.0 - tension),
        ]
    }

    fn shear_strength(&self, state: &State, normal: f64) -> f64 {
        let [tension, shear, compression] = self.damage(state);
        let effective = normal
            / (1.0 - if normal > 0.0 { tension } else { compression }).max(f64::MIN_POSITIVE);
        let cap = self
            .cap
            .as_ref()
            .map(|cap| under_ellipse(cap.strength(state.history[1]), cap.weight, effective));
        self.cone(self.bond.friction)
            .height(effective)
            .min(cap.unwrap_or(f64::INFINITY))
            * self.shear_left(shear, normal)
    }

    fn damage(&self, State { history, .. }: &State) -> [f64; 3] {
        let crushed = self.cap.as_ref().map_or(
            0.0,
            |Ellipse {
                 strengths,
                 energies,
                 exponents,
                 ..
             }| {
                (1.0 - strengths[2] / strengths[1])
                    * polynomial((history[1] - energies[0]) / energies[1], exponents[1])
            },
        );
        let cracked = polynomial(history[0] / self.bond.tension_energy, self.exponents[0]);
        [
            cracked,
            polynomial(history[0] / self.bond.shear_energy, self.exponents[1]),
            crushed,
        ]
    }
}
