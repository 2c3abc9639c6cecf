//! The questions that a document can ask.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::schema::hint;
use crate::structure::keys::side::Side;

/// The question to answer.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(tag = "type", rename_all = "kebab-case")]
pub(crate) enum Analysis {
    /// In 3D: the collapse multiplier for every direction of the horizontal live load, and the least of them.
    #[schemars(title = "Weakest direction", transform = hint::needs(&["space"]))]
    DirectionSweep(DirectionOptions),
    /// The multiple of the live load at which the blocks collapse.
    #[schemars(title = "Collapse load", transform = hint::needs(&["blocks", "space"]))]
    Limit(LimitOptions),
    /// The angle at which the structure collapses on a tilting table, under its dead load.
    #[schemars(title = "Tilt angle", transform = hint::needs(&["blocks"]))]
    Tilt(TiltOptions),
    /// The least and greatest horizontal thrust on the supports, under the dead load.
    #[schemars(title = "Thrust", transform = hint::needs(&["blocks"]))]
    Thrust(ThrustOptions),
    /// The thinnest ring that stands, and the geometric factor of safety.
    #[schemars(title = "Minimum thickness", transform = hint::needs(&["arch"]))]
    MinimumThickness(ThicknessOptions),
    /// The collapse multiplier over a range of one of the template's numbers.
    #[schemars(title = "Sweep", transform = hint::needs(&["template"]))]
    Sweep(SweepOptions),
    /// How far the collapse multiplier moves when the stones' corners are disturbed by the survey's accuracy.
    #[schemars(title = "Survey spread", transform = hint::needs(&["drawing"]))]
    SurveySpread(SpreadOptions),
    /// The least collapse multiplier as the axles cross a bridge.
    #[schemars(title = "Moving load", transform = hint::needs(&["bridge"]))]
    MovingLoad(MovingLoadOptions),
    /// The strongest layout of an arch's strips for each length of strip.
    #[schemars(title = "Strip layouts", transform = hint::needs(&["strips"]))]
    StripLayouts(LayoutOptions),
    /// The multiplier against the displacement, from the first movement to collapse.
    #[schemars(title = "Pushover", transform = hint::needs(&["blocks"]))]
    Pushover(super::pushover::PushoverOptions),
    /// The same on deformable joints, which may be bonded.
    #[schemars(title = "Cohesive pushover", transform = hint::needs(&["blocks"]))]
    CohesivePushover(super::pushover::CohesiveOptions),
    /// The cracks and reactions as a support settles or spreads, up to collapse.
    #[schemars(title = "Support movement", transform = hint::needs(&["blocks"]))]
    SupportMovement(super::pushover::SupportOptions),
    /// The safety indexes of the mechanism against earthquakes.
    #[schemars(title = "Seismic check", transform = hint::needs(&["blocks"]))]
    SeismicCheck(super::pushover::SeismicOptions),
    /// The force and the cracks as a wall of elastic units and softening joints is sheared in its plane.
    #[schemars(title = "Mesoscale wall", transform = hint::needs(&["wall"]))]
    MesoscaleWall(Box<super::mesoscale::MesoscaleOptions>),
    /// Such a wall bending out of its plane between two floors, or buckling.
    #[schemars(title = "One-way wall", transform = hint::needs(&["block"]))]
    OneWayWall(super::mesoscale::OneWayOptions),
    /// What one point of a joint does in a test.
    #[schemars(title = "Joint test", transform = hint::needs(&["joint-test"]))]
    JointTest(super::joint_test::JointTestOptions),
    /// The elastic stiffness of the masonry as one material.
    #[schemars(title = "Stiffness", transform = hint::needs(&["cell"]))]
    CellStiffness(super::stiffness::StiffnessOptions),
    /// The stresses in the wall's plane at which the masonry fails.
    #[schemars(title = "In-plane strength", transform = hint::needs(&["cell"]))]
    CellStrength(super::cell_strength::StrengthOptions),
    /// The moments at which the masonry fails out of its plane.
    #[schemars(title = "Bending strength", transform = hint::needs(&["cell"]))]
    CellBending(super::cell_strength::BendingOptions),
    /// Bounds on the collapse load of a wall of the homogenised material, in its plane.
    #[schemars(title = "Homogenised wall", transform = hint::needs(&["wall"]))]
    WallInPlane(super::homogenised_wall::InPlaneOptions),
    /// An upper bound on the pressure that a wall of the homogenised material carries.
    #[schemars(title = "Out of plane", transform = hint::needs(&["wall"]))]
    WallOutOfPlane(super::homogenised_wall::PanelOptions),
    /// Luciano & Sacco's cell, whose joints crack one family at a time.
    #[schemars(title = "Crack states", transform = hint::needs(&["cell"]))]
    CellCracking(super::cracking::CrackingOptions),
    /// Zucchini & Lourenço's cell with damage and friction.
    #[schemars(title = "Damage and friction", transform = hint::needs(&["cell"]))]
    CellDamage(super::damage::DamageOptions),
    /// Moreno Regan's cell with Mazars damage.
    #[schemars(title = "Mazars damage", transform = hint::needs(&["cell"]))]
    CellMazars(super::damage::MazarsOptions),
    /// The stiffness of a stack of layers.
    #[schemars(title = "Layered stiffness", transform = hint::needs(&["layers"]))]
    LayeredStiffness(super::layers::LayeredStiffnessOptions),
    /// A stack of layers that yield.
    #[schemars(title = "Layered plasticity", transform = hint::needs(&["layers"]))]
    LayeredPlasticity(super::layers::LayeredPlasticityOptions),
}

#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct LimitOptions {
    /// Whether to try the live loads with their horizontal parts reversed too, and give the worse result.
    #[serde(skip_serializing_if = "crate::schema::defaults::is_default")]
    #[schemars(extend("default" = false, "x-initial" = true), transform = hint::number().unless(&["direction-sweep", "moving-load"]))]
    pub both_ways: bool,
    /// Non-associative flow is true Coulomb friction, and the safer. Associative flow lifts a
    /// joint as it slides, which can overestimate the collapse load.
    pub flow: Flow,
    /// The angle at which a sliding joint lifts, if less than its friction angle.
    #[schemars(transform = hint::degrees().at_least(0.0).below(90.0).advanced().when("flow", &["non-associative"]))]
    pub dilation_angle: f64,
    /// How long to search for lower states of collapse. The default is 1, and 0 stops at the first.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(title = "Search effort", transform = hint::number().between(0.0, 100.0).assumed(1.0).slider(0.0, 10.0).advanced().when("flow", &["non-associative"]))]
    pub effort: Option<f64>,
    /// In 3D: how shear and bending weaken a joint in torsion.
    #[serde(skip_serializing_if = "crate::schema::defaults::is_default")]
    #[schemars(extend("default" = "piecewise-linear"), transform = hint::needs(&["space"]))]
    pub torsion: TorsionRule,
    /// The most passes of the iteration on the effective area. The default is 100.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::number().between(1.0, 1000.0).advanced().when("torsion", &["effective-area"]))]
    pub passes: Option<u32>,
    /// In 3D: the joint whose interaction curves to give, by its place in the result's `joints`, from 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(title = "Curves of joint number", transform = hint::number().between(0.0, 1e9).advanced().needs(&["space"]))]
    pub joint: Option<u32>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum TorsionRule {
    /// Orduña & Lourenço's joint.
    #[default]
    PiecewiseLinear,
    /// Portioli's iteration on the area that bears.
    EffectiveArea,
    /// The first pass of that iteration, in which bending does not weaken a joint.
    FullArea,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct DirectionOptions {
    /// The number of evenly spaced directions. The default is 16.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::number().between(2.0, 360.0).assumed(16.0))]
    pub directions: Option<u32>,
    #[serde(flatten)]
    pub limit: LimitOptions,
}

/// How joints slide.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Flow {
    #[default]
    NonAssociative,
    Associative,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct TiltOptions {
    /// The side that goes down. With `both_ways`, the other side is tried too.
    pub towards: Side,
    #[serde(flatten)]
    pub limit: LimitOptions,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct ThrustOptions {
    /// The id of one fixed block. By default, all support to the right of the centre of weight.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::number().advanced())]
    pub support: Option<String>,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct ThicknessOptions {
    /// The multiple of the live load that the arch must carry as well as its dead load.
    #[schemars(transform = hint::number().at_least(0.0))]
    pub live_factor: f64,
    /// Whether it must carry that with its horizontal parts reversed too.
    #[serde(skip_serializing_if = "crate::schema::defaults::is_default")]
    #[schemars(extend("default" = false, "x-initial" = true))]
    pub both_ways: bool,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct SweepOptions {
    /// A key of the template, such as `span` or `fill.friction_angle`, or one such as
    /// `joints.friction`. The default is an arch's `thickness`, and otherwise the `height`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(length(max = 100), transform = hint::number().template_key())]
    pub parameter: Option<String>,
    /// The first value. The default is half the document's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from: Option<f64>,
    /// The last value. The default is one and a half times the document's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub to: Option<f64>,
    /// The number of values. The default is 21.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::number().between(2.0, 1000.0).advanced())]
    pub points: Option<u32>,
    #[serde(flatten)]
    pub limit: LimitOptions,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct SpreadOptions {
    /// How far a corner may be from where it was drawn. The default is the document's `survey_accuracy`, or else
    /// a two-hundredth of a stone's size.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::length().positive())]
    pub accuracy: Option<f64>,
    /// The number of disturbed models. The default is 20.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::number().between(1.0, 1000.0).assumed(20.0))]
    pub trials: Option<u32>,
    #[serde(flatten)]
    pub limit: LimitOptions,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct MovingLoadOptions {
    /// The number of evenly spaced positions, before closing in on the worst. The default is 24 a span.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::number().between(4.0, 1000.0).advanced())]
    pub positions: Option<u32>,
    #[serde(flatten)]
    pub limit: LimitOptions,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub(crate) struct LayoutOptions {
    /// The number of evenly spread joints at which a strip may start or end. The default is 10.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schemars(transform = hint::number().between(2.0, 25.0).advanced())]
    pub stations: Option<u32>,
    #[serde(flatten)]
    pub limit: LimitOptions,
}
