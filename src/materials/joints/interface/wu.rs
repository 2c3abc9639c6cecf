//! Wu, Farahat & Tanabe (1993): a rough crack in concrete, where contacts of mortar and of
//! aggregate share one jump.
//!
//! Each family of contacts is elastic and plastic in its own axes, which are tilted by θ, and wears
//! with its plastic work: dω = β (σ dupn + τ dups).
//!
//! ```text
//! surface   √(τ² + (C − χ tan φ*)²) ≤ C − σ tan φ*        flow: the same, with ψ* for φ*
//!
//! C = C₀ e^(−ω²)      χ = ft max(1 − ω, 0)      h = √(2ω − ω²), up to ω = 1
//! φ* = φ₀ + (φ − φ₀) h      ψ* = φ₀ + (ψ − φ₀) h
//! θ = α₀ e^−ω for the mortar      θ = (π/2 − αn) (1 − h) for the aggregate
//! ```
//!
//! ω is the wear, and h the hardening that it brings. C and χ are the worn cohesion and tensile
//! strength. φ* and ψ* are the angles of friction and dilatancy, which go from φ₀ to φ and ψ. α₀ is
//! the first slope of the mortar's asperities, and αn the angle at which the aggregate first bears.
//!
//! The crack's traction is the mean of the two families', by their shares of its area. Tractions
//! are turned as the jumps are, since the paper's two transforms are not work-conjugate. The
//! surface that the law reports is that of the mortar's contacts, in their own axes.

use std::f64::consts::FRAC_PI_2;

use nalgebra::{Rotation2, Vector2, Vector3};

use super::history::PackedHistory;
use super::key::Key;
use super::kind::Capability::Dilatancy;
use super::kind::Kind;
use super::law::{Damage, NormalRange, PointLaw, State, Stiffness, StressPoint};
use super::parameters::{Fault, Parameters, require_above};
use super::presets;
use super::return_mapping::{Return, return_to_hyperbola};
use super::surfaces::{Cone, Hyperbola};
use super::traction::{Flow, Traction};

/// β of the mortar, in mm/N, as the paper suggests it.
const MORTAR_WEAR_RATE: f64 = 1.0;
/// The factor on fc in the crack's ultimate shear τu, for which the paper gives 0.2 to 0.3.
const ULTIMATE_SHEAR_FACTOR: f64 = 0.25;
/// Substitutions towards the fixed point K₀, which are enough to reach round-off.
const ENGAGEMENT_ITERATIONS: usize = 60;
/// A limit on the cosh in the shear stiffness. Faces that have not yet met keep 1 / this² of KI,
/// since the law divides by that stiffness.
const MAX_COSH: f64 = 1e3;

pub(super) const KIND: Kind = Kind {
    name: "wu",
    title: "Wu, Farahat & Tanabe",
    supports: &[Dilatancy],
    keys: &[
        Key::ConcreteStrength,
        Key::CrackWidth,
        Key::AggregateSize,
        Key::Cohesion,
        Key::Tension,
        Key::FirstFriction,
        Key::Friction,
        Key::Dilatancy,
        Key::Roughness,
        Key::AggregateShare,
        Key::MortarStiffness,
        Key::AggregateWear,
    ],
    presets: presets::wu::PRESETS,
    build,
};

struct Wu {
    stiffness: CrackStiffness,
    /// C₀.
    cohesion: f64,
    /// ft.
    tensile_strength: f64,
    /// φ₀.
    initial_angle: f64,
    /// φ.
    friction_angle: f64,
    /// ψ.
    dilatancy_angle: f64,
    mortar: Family,
    aggregate: Family,
}

/// The elastic stiffness of the whole crack. In shear it is KI sech²(K₀ (us − δ₁) / τu) up to δ₁.
struct CrackStiffness {
    /// KN.
    normal: f64,
    /// KI.
    engaged_shear: f64,
    /// δ₁, the slip at which the faces bear fully.
    engagement_slip: f64,
    /// K₀ / τu.
    engagement_rate: f64,
}

/// One family of contacts.
struct Family {
    asperities: Asperities,
    /// Its share of the crack's area.
    area_share: f64,
    /// Its stiffness over that of the crack.
    stiffness_factor: f64,
    /// β.
    wear_rate: f64,
}

enum Asperities {
    /// With α₀, their slope before any wear.
    Mortar { initial_slope: f64 },
    /// With αn, which is twice the crack's width over the aggregate's size.
    Aggregate { contact_angle: f64 },
}

/// The state of one family, with its tractions in its own axes.
#[derive(Clone, Copy)]
pub(super) struct Contacts {
    pub normal: f64,
    pub shear: f64,
    /// ω.
    pub wear: f64,
}

#[derive(Clone, Copy)]
pub(super) struct History {
    pub mortar: Contacts,
    aggregate: Contacts,
}

impl From<PackedHistory> for History {
    fn from(packed: PackedHistory) -> Self {
        let [mortar @ .., _, _, _] = packed.unpack::<6>();
        let [_, _, _, aggregate @ ..] = packed.unpack::<6>();
        let contacts = |[normal, shear, wear]: [f64; 3]| Contacts {
            normal,
            shear,
            wear,
        };
        Self {
            mortar: contacts(mortar),
            aggregate: contacts(aggregate),
        }
    }
}

impl From<History> for PackedHistory {
    fn from(History { mortar, aggregate }: History) -> Self {
        Self::pack([
            mortar.normal,
            mortar.shear,
            mortar.wear,
            aggregate.normal,
            aggregate.shear,
            aggregate.wear,
        ])
    }
}

fn build(given: &Parameters) -> Result<Box<dyn PointLaw>, Fault> {
    let concrete_strength = given.positive(Key::ConcreteStrength)?;
    let crack_width = given.positive(Key::CrackWidth)?;
    let aggregate_size = given.positive(Key::AggregateSize)?;
    let aggregate_share = given.positive(Key::AggregateShare)?;
    let mortar_factor = given.positive(Key::MortarStiffness)?;

    // The families' stiffness factors average to 1 over the crack's area, so the aggregate has
    // whatever share of the crack's stiffness the mortar leaves.
    let mortar_share = 1.0 - aggregate_share;
    let mortar_stiffness_share = mortar_share * mortar_factor;
    require_above(
        1.0,
        aggregate_share,
        Key::AggregateShare,
        "must be less than 1",
    )?;
    let remedy = "leaves the aggregate no stiffness; lower it";
    require_above(1.0, mortar_stiffness_share, Key::MortarStiffness, remedy)?;

    let remedy = "must be under half of `aggregate_size`, for the faces to meet";
    require_above(aggregate_size, 2.0 * crack_width, Key::CrackWidth, remedy)?;

    Ok(Box::new(Wu {
        stiffness: CrackStiffness::new(concrete_strength, crack_width, aggregate_size),
        cohesion: given.positive(Key::Cohesion)?,
        tensile_strength: given.positive(Key::Tension)?,
        initial_angle: given.positive(Key::FirstFriction)?.atan(),
        friction_angle: given.positive(Key::Friction)?.atan(),
        dilatancy_angle: given.positive(Key::Dilatancy)?.atan(),
        mortar: Family {
            asperities: Asperities::Mortar {
                initial_slope: given.required(Key::Roughness)?.atan(),
            },
            area_share: mortar_share,
            stiffness_factor: mortar_factor,
            wear_rate: MORTAR_WEAR_RATE,
        },
        aggregate: Family {
            asperities: Asperities::Aggregate {
                contact_angle: 2.0 * crack_width / aggregate_size,
            },
            area_share: aggregate_share,
            stiffness_factor: (1.0 - mortar_stiffness_share) / aggregate_share,
            wear_rate: given.positive(Key::AggregateWear)?,
        },
    }))
}

impl CrackStiffness {
    /// The paper's empirical fits, in mm and MPa. They are relative to a concrete of 25 MPa with
    /// aggregate of 16 mm.
    fn new(concrete_strength: f64, crack_width: f64, aggregate_size: f64) -> Self {
        let normal = 0.0072 * concrete_strength * crack_width.powf(-1.878);
        let engaged_shear = 8.6 * (concrete_strength / 25.0).powf(0.6) * crack_width.powf(-0.96);
        let engagement_slip = 1.42 * (aggregate_size / 16.0).powf(-1.2) * crack_width.powf(1.31);
        let relative_width = crack_width / aggregate_size;
        let ultimate_shear =
            ULTIMATE_SHEAR_FACTOR * concrete_strength * 0.01 / (0.01 + relative_width.powi(2));

        // K₀ is given only implicitly, by K₀ = KI (1 + tanh(K₀ δ₁ / τu)).
        let mut engagement_rate = engaged_shear / ultimate_shear;
        for _ in 0..ENGAGEMENT_ITERATIONS {
            let k0 = engaged_shear * (1.0 + (engagement_rate * engagement_slip).tanh());
            engagement_rate = k0 / ultimate_shear;
        }
        Self {
            normal,
            engaged_shear,
            engagement_slip,
            engagement_rate,
        }
    }

    /// The shear stiffness at a slip, which grows to KI as the faces engage.
    fn shear(&self, slip: f64) -> f64 {
        let short_of_engaged = (slip.abs() - self.engagement_slip).min(0.0);
        let cosh = (self.engagement_rate * short_of_engaged).cosh();
        self.engaged_shear / cosh.min(MAX_COSH).powi(2)
    }
}

/// h, which rises along a quarter of a circle.
fn hardening(wear: f64) -> f64 {
    (1.0 - (1.0 - wear.min(1.0)).powi(2)).sqrt()
}

impl Family {
    /// From the crack's axes to this family's, which tilt so that slip presses its contacts shut.
    fn axes(&self, wear: f64, slip: f64) -> Rotation2<f64> {
        let tilt = match self.asperities {
            Asperities::Mortar { initial_slope } => initial_slope * (-wear).exp(),
            Asperities::Aggregate { contact_angle } => {
                (FRAC_PI_2 - contact_angle) * (1.0 - hardening(wear))
            }
        };
        Rotation2::new(tilt.copysign(slip))
    }

    /// Its part of the crack's traction, in the crack's axes.
    fn crack_traction(&self, contacts: Contacts, slip: f64) -> Vector2<f64> {
        let local = Vector2::new(contacts.normal, contacts.shear);
        self.axes(contacts.wear, slip).inverse() * local * self.area_share
    }
}

impl Wu {
    /// The surface and the potential of a family whose wear is ω.
    fn cone(&self, wear: f64) -> Cone {
        let cohesion = self.cohesion * (-wear * wear).exp();
        let apex = self.tensile_strength * (1.0 - wear).max(0.0);
        let hardening_to = |final_angle: f64| {
            let angle = self.initial_angle + (final_angle - self.initial_angle) * hardening(wear);
            Hyperbola {
                cohesion,
                slope: angle.tan(),
                apex,
            }
        };
        Cone {
            surface: hardening_to(self.friction_angle),
            potential: hardening_to(self.dilatancy_angle),
        }
    }

    /// Takes one family's contacts from one jump to the next, in the axes that they start with.
    fn step_family(
        &self,
        family: &Family,
        before: Contacts,
        from: Vector3<f64>,
        to: Vector3<f64>,
    ) -> Option<Contacts> {
        // The stiffness changes with the slip, so the trial is incremental: the old traction, plus
        // the increment of the jump times the stiffness at the step's middle. The old traction
        // enters as the elastic jump that would give it.
        let stiffness = Stiffness {
            normal: family.stiffness_factor * self.stiffness.normal,
            shear: family.stiffness_factor * self.stiffness.shear((from.y + to.y) / 2.0),
        };
        let increment = family.axes(before.wear, to.y) * (to - from).xy();
        let elastic_opening = before.normal / stiffness.normal + increment.x;
        let elastic_slip = before.shear / stiffness.shear + increment.y;
        let trial = Traction::elastic(stiffness, Vector3::new(elastic_opening, elastic_slip, 0.0));

        // The surface wears during the return, but the potential stays as it was before.
        let wear = |flow: &Flow| before.wear + family.wear_rate * flow.work();
        let excess = |flow: &Flow| self.cone(wear(flow)).surface.excess(&flow.traction);
        let flow = match return_to_hyperbola(&trial, self.cone(before.wear).potential, excess)? {
            Return::Elastic => trial.no_flow(),
            Return::Plastic(flow) => flow,
        };

        let traction = flow.traction.vector();
        Some(Contacts {
            normal: traction.x,
            shear: traction.y,
            wear: wear(&flow),
        })
    }

    fn mortar_surface(&self, state: &State) -> Hyperbola {
        self.cone(History::from(state.history).mortar.wear).surface
    }
}

impl PointLaw for Wu {
    /// The contacts are tilted, so either of their stiffnesses can act in either direction.
    fn elastic_stiffness(&self) -> Stiffness {
        let greater = self.stiffness.normal.max(self.stiffness.engaged_shear);
        Stiffness {
            normal: greater,
            shear: greater,
        }
    }

    fn step(&self, from: &State, jump: Vector3<f64>) -> Option<State> {
        let before = History::from(from.history);
        let mortar = self.step_family(&self.mortar, before.mortar, from.jump, jump)?;
        let aggregate = self.step_family(&self.aggregate, before.aggregate, from.jump, jump)?;

        let mut traction = Vector2::zeros();
        traction += self.mortar.crack_traction(mortar, jump.y);
        traction += self.aggregate.crack_traction(aggregate, jump.y);
        Some(State {
            jump,
            traction: traction.push(0.0),
            // Unused by this law, which keeps each family's tractions in its history instead.
            plastic: from.plastic,
            history: History { mortar, aggregate }.into(),
        })
    }

    fn normal_range(&self, state: &State) -> NormalRange {
        NormalRange {
            min: f64::NEG_INFINITY,
            max: self.mortar_surface(state).apex,
        }
    }

    fn shear_strength(&self, state: &State, normal: f64) -> f64 {
        self.mortar_surface(state).height(normal)
    }

    fn strength_lost(&self, state: &State) -> Damage {
        let History { mortar, aggregate } = state.history.into();
        let mean_over_area = |lost: fn(f64) -> f64| {
            self.mortar.area_share * lost(mortar.wear)
                + self.aggregate.area_share * lost(aggregate.wear)
        };
        Damage {
            tension: mean_over_area(|wear| wear.min(1.0)),
            cohesion: mean_over_area(|wear| 1.0 - (-wear * wear).exp()),
            compression: 0.0,
        }
    }

    fn stress_point(&self, state: &State) -> StressPoint {
        let mortar = History::from(state.history).mortar;
        StressPoint {
            normal: mortar.normal,
            shear: mortar.shear.abs(),
        }
    }

    /// Each family's σ² / 2kn + τ² / 2ks on its own stiffnesses, times its share of the area.
    fn stored(&self, state: &State) -> f64 {
        let History { mortar, aggregate } = state.history.into();
        let shear_stiffness = self.stiffness.shear(state.jump.y);
        let twice_energy = |family: &Family, contacts: Contacts| {
            let in_opening = contacts.normal.powi(2) / self.stiffness.normal;
            let in_slip = contacts.shear.powi(2) / shear_stiffness;
            family.area_share / family.stiffness_factor * (in_opening + in_slip)
        };
        (twice_energy(&self.mortar, mortar) + twice_energy(&self.aggregate, aggregate)) / 2.0
    }
}
