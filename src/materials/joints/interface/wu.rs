//! Wu, Farahat & Tanabe (1993): a rough crack in concrete, where contacts of mortar and of aggregate share one jump.
//!
//! Each family of contacts is elastic and plastic in its own tilted axes, and wears with its plastic work ω. The
//! history is the normal traction, the shear traction and ω of the mortar, and then of the aggregate. Tractions are
//! turned as the jumps are, since the paper's two transforms are not work-conjugate.

use std::f64::consts::FRAC_PI_2;

use nalgebra::{Rotation2, Vector2, Vector3};

use super::Capability::Dilatancy;
use super::parameters::exceeds;
use super::returning::{Flow, Hyperbola, Trial};
use super::{Built, Key, Kind, Parameters, PointLaw, State};

#[rustfmt::skip]
pub(super) const KIND: Kind = Kind {
    name: "wu",
    title: "Wu, Farahat & Tanabe",
    supports: &[Dilatancy],
    keys: &[
        Key::ConcreteStrength, Key::CrackWidth, Key::AggregateSize, Key::Cohesion, Key::Tension, Key::FirstFriction,
        Key::Friction, Key::Dilatancy, Key::Roughness, Key::AggregateShare, Key::MortarStiffness, Key::AggregateWear,
    ],
    presets: &[
        ("fixed-width", &[25.0, 0.5, 16.0, 25.0, 25.0 / 12.0, 0.364, 0.8391, 0.5774, 0.1763, 0.5, 0.9, 1.0]),
        ("variable-width", &[25.0, 0.5, 16.0, 25.0, 25.0 / 12.0, 0.122_785, 0.8391, 0.5774, 0.1763, 0.5, 0.9, 1.0]),
    ],
    build,
};

struct Wu {
    /// KN and KI.
    stiffness: [f64; 2],
    /// The slip δ₁ at which the faces bear fully, and K₀ / τu.
    engagement: [f64; 2],
    cohesion: f64,
    tension: f64,
    /// φ₀, φ and ψ.
    angles: [f64; 3],
    /// The first slope of the mortar's asperities, and αn.
    slopes: [f64; 2],
    /// For each family: its share of the area, the factor on its stiffness, and its wear per unit of work.
    families: [[f64; 3]; 2],
}

fn build(given: &Parameters) -> Built {
    let (strength, width) = (
        given.positive(Key::ConcreteStrength)?,
        given.positive(Key::CrackWidth)?,
    );
    let (size, share) = (
        given.positive(Key::AggregateSize)?,
        given.positive(Key::AggregateShare)?,
    );
    let mortar = given.positive(Key::MortarStiffness)?;
    exceeds(1.0, share, Key::AggregateShare, "must be less than 1")?;
    exceeds(
        1.0,
        (1.0 - share) * mortar,
        Key::MortarStiffness,
        "leaves the aggregate no stiffness; lower it",
    )?;
    exceeds(
        size,
        2.0 * width,
        Key::CrackWidth,
        "must be under half of `aggregate_size`, for the faces to meet",
    )?;
    let stiffness = [
        0.0072 * strength * width.powf(-1.878),
        8.6 * (strength / 25.0).powf(0.6) * width.powf(-0.96),
    ];
    let (full, ultimate) = (
        1.42 * (size / 16.0).powf(-1.2) * width.powf(1.31),
        0.25 * strength * 0.01 / (0.01 + (width / size).powi(2)),
    );
    let rate = (0..60).fold(stiffness[1] / ultimate, |rate, _| {
        stiffness[1] * (1.0 + (rate * full).tanh()) / ultimate
    });
    let angle = |key| given.positive(key).map(f64::atan);
    Ok(Box::new(Wu {
        stiffness,
        engagement: [full, rate],
        cohesion: given.positive(Key::Cohesion)?,
        tension: given.positive(Key::Tension)?,
        angles: [
            angle(Key::FirstFriction)?,
            angle(Key::Friction)?,
            angle(Key::Dilatancy)?,
        ],
        slopes: [given.given(Key::Roughness)?.atan(), 2.0 * width / size],
        families: [
            [1.0 - share, mortar, 1.0],
            [
                share,
                (1.0 - (1.0 - share) * mortar) / share,
                given.positive(Key::AggregateWear)?,
            ],
        ],
    }))
}

fn hardened(wear: f64) -> f64 {
    (1.0 - (1.0 - wear.min(1.0)).powi(2)).sqrt()
}

impl Wu {
    /// The yield surface, and its potential.
    fn surfaces(&self, wear: f64) -> [Hyperbola; 2] {
        let (cohesion, apex) = (
            self.cohesion * (-wear * wear).exp(),
            self.tension * (1.0 - wear).max(0.0),
        );
        let slope = |last: f64| (self.angles[0] + (last - self.angles[0]) * hardened(wear)).tan();
        [self.angles[1], self.angles[2]].map(|last| Hyperbola {
            cohesion,
            slope: slope(last),
            apex,
        })
    }

    /// From the crack's axes to a family's, in which slip presses its contacts shut.
    fn axes(&self, family: usize, wear: f64, slip: f64) -> Rotation2<f64> {
        let aggregate = (FRAC_PI_2 - self.slopes[1]) * (1.0 - hardened(wear));
        Rotation2::new([self.slopes[0] * (-wear).exp(), aggregate][family].copysign(slip))
    }

    /// The mean shear stiffness between two slips.
    fn shear_stiffness(&self, slips: [f64; 2]) -> f64 {
        let [full, rate] = self.engagement;
        self.stiffness[1]
            / (rate * ((slips[0] + slips[1]).abs() / 2.0 - full).min(0.0))
                .cosh()
                .min(1e3)
                .powi(2)
    }
}

impl PointLaw for Wu {
    fn stiffness(&self) -> [f64; 2] {
        [self.stiffness[0].max(self.stiffness[1]); 2]
    }

    fn step(&self, from: &State, jump: Vector3<f64>) -> Option<State> {
        let (mut state, mut traction) = (State { jump, ..*from }, Vector2::zeros());
        for (family, &[share, factor, rate]) in self.families.iter().enumerate() {
            let [normal, shear, before] = [0, 1, 2].map(|part| from.history[3 * family + part]);
            let stiffness = [
                self.stiffness[0],
                self.shear_stiffness([from.jump.y, jump.y]),
            ]
            .map(|own| factor * own);
            let change = self.axes(family, before, jump.y) * (jump - from.jump).xy();
            let elastic = Vector3::new(
                normal / stiffness[0] + change.x,
                shear / stiffness[1] + change.y,
                0.0,
            );
            let (trial, wear) = (Trial::new(stiffness, elastic), |flow: &Flow| {
                before + rate * flow.work()
            });
            let excess = |flow: &Flow| self.surfaces(wear(flow))[0].excess(&flow.to);
            let flow = trial
                .onto_hyperbola(self.surfaces(before)[1], excess)?
                .unwrap_or(trial.flow(0.0, 0.0));
            let local = flow.to.traction().xy();
            state.history[3 * family..][..3].copy_from_slice(&[local.x, local.y, wear(&flow)]);
            traction += self.axes(family, wear(&flow), jump.y).inverse() * local * share;
        }
        Some(State {
            traction: traction.push(0.0),
            ..state
        })
    }

    fn range(&self, state: &State) -> [f64; 2] {
        [f64::NEG_INFINITY, self.surfaces(state.history[2])[0].apex]
    }

    fn shear_strength(&self, state: &State, normal: f64) -> f64 {
        self.surfaces(state.history[2])[0].height(normal)
    }

    fn damage(&self, State { history, .. }: &State) -> [f64; 3] {
        let mean = |lost: fn(f64) -> f64| {
            self.families[0][0] * lost(history[2]) + self.families[1][0] * lost(history[5])
        };
        [
            mean(|wear| wear.min(1.0)),
            mean(|wear| 1.0 - (-wear * wear).exp()),
            0.0,
        ]
    }

    /// That of the mortar's contacts, in their own axes.
    fn bearing(&self, state: &State) -> [f64; 2] {
        [state.history[0], state.history[1].abs()]
    }

    fn stored(&self, State { history, jump, .. }: &State) -> f64 {
        let stiffness = [self.stiffness[0], self.shear_stiffness([jump.y; 2])];
        let own = |(family, [share, factor, _]): (usize, &[f64; 3])| {
            share / factor
                * (history[3 * family].powi(2) / stiffness[0]
                    + history[3 * family + 1].powi(2) / stiffness[1])
        };
        self.families.iter().enumerate().map(own).sum::<f64>() / 2.0
    }
}
