//! The questions that a document can ask.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::analyses::bridge::moving_load::options::MovingLoadOptions;
use crate::analyses::collapse::direction_sweep::options::DirectionOptions;
use crate::analyses::collapse::minimum_thickness::options::ThicknessOptions;
use crate::analyses::collapse::options::LimitOptions;
use crate::analyses::collapse::survey_spread::options::SpreadOptions;
use crate::analyses::collapse::sweep::options::SweepOptions;
use crate::analyses::collapse::thrust::options::ThrustOptions;
use crate::analyses::collapse::tilt::options::TiltOptions;
use crate::analyses::strengthening::options::LayoutOptions;
use crate::schema::hint;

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
    Pushover(crate::analyses::pushover::rigid::options::PushoverOptions),
    /// The same on deformable joints, which may be bonded.
    #[schemars(title = "Cohesive pushover", transform = hint::needs(&["blocks"]))]
    CohesivePushover(crate::analyses::pushover::cohesive::options::CohesiveOptions),
    /// The cracks and reactions as a support settles or spreads, up to collapse.
    #[schemars(title = "Support movement", transform = hint::needs(&["blocks"]))]
    SupportMovement(crate::analyses::pushover::support_movement::options::SupportOptions),
    /// The safety indexes of the mechanism against earthquakes.
    #[schemars(title = "Seismic check", transform = hint::needs(&["blocks"]))]
    SeismicCheck(crate::analyses::seismic::options::SeismicOptions),
    /// The force and the cracks as a wall of elastic units and softening joints is sheared in its plane.
    #[schemars(title = "Mesoscale wall", transform = hint::needs(&["wall"]))]
    MesoscaleWall(Box<crate::analyses::mesoscale::in_plane::options::MesoscaleOptions>),
    /// Such a wall bending out of its plane between two floors, or buckling.
    #[schemars(title = "One-way wall", transform = hint::needs(&["block"]))]
    OneWayWall(crate::analyses::mesoscale::one_way::options::OneWayOptions),
    /// What one point of a joint does in a test.
    #[schemars(title = "Joint test", transform = hint::needs(&["joint-test"]))]
    JointTest(crate::analyses::joint_test::options::JointTestOptions),
    /// The elastic stiffness of the masonry as one material.
    #[schemars(title = "Stiffness", transform = hint::needs(&["cell"]))]
    CellStiffness(crate::analyses::homogenization::stiffness::options::StiffnessOptions),
    /// The stresses in the wall's plane at which the masonry fails.
    #[schemars(title = "In-plane strength", transform = hint::needs(&["cell"]))]
    CellStrength(crate::analyses::homogenization::strength::in_plane::options::StrengthOptions),
    /// The moments at which the masonry fails out of its plane.
    #[schemars(title = "Bending strength", transform = hint::needs(&["cell"]))]
    CellBending(crate::analyses::homogenization::strength::bending::options::BendingOptions),
    /// Bounds on the collapse load of a wall of the homogenised material, in its plane.
    #[schemars(title = "Homogenised wall", transform = hint::needs(&["wall"]))]
    WallInPlane(crate::analyses::homogenization::wall::in_plane::options::InPlaneOptions),
    /// An upper bound on the pressure that a wall of the homogenised material carries.
    #[schemars(title = "Out of plane", transform = hint::needs(&["wall"]))]
    WallOutOfPlane(crate::analyses::homogenization::wall::out_of_plane::options::PanelOptions),
    /// Luciano & Sacco's cell, whose joints crack one family at a time.
    #[schemars(title = "Crack states", transform = hint::needs(&["cell"]))]
    CellCracking(crate::analyses::homogenization::cracking::options::CrackingOptions),
    /// Zucchini & Lourenço's cell with damage and friction.
    #[schemars(title = "Damage and friction", transform = hint::needs(&["cell"]))]
    CellDamage(crate::analyses::homogenization::damage::options::DamageOptions),
    /// Moreno Regan's cell with Mazars damage.
    #[schemars(title = "Mazars damage", transform = hint::needs(&["cell"]))]
    CellMazars(crate::analyses::homogenization::damage::options::MazarsOptions),
    /// The stiffness of a stack of layers.
    #[schemars(title = "Layered stiffness", transform = hint::needs(&["layers"]))]
    LayeredStiffness(crate::analyses::homogenization::layered::stiffness::options::LayeredStiffnessOptions),
    /// A stack of layers that yield.
    #[schemars(title = "Layered plasticity", transform = hint::needs(&["layers"]))]
    LayeredPlasticity(crate::analyses::homogenization::layered::plasticity::options::LayeredPlasticityOptions),
}
