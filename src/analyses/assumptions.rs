//! What each analysis takes for granted, for whoever checks a report.

use super::catalogue::Analysis;
use super::collapse::options::Flow;
use crate::document::Document;
use crate::structure::keys::template::Template;

const RIGID: &str = "The blocks are rigid, the supports do not move, and displacements are small.";
const DUCTILE: &str = "Every strength is taken as ductile: it is kept in full while the masonry deforms.";
const LOADS: &str = "Self-weight and the dead loads act as given. A multiplier scales the live loads only.";
const COULOMB: &str =
    "Joints obey Coulomb friction with non-associative flow. The least state of collapse is searched for.";
const ASSOCIATIVE: &str = "Flow is associative: a joint lifts as it slides. Where joints slide, this can overestimate.";
const FILL: &str =
    "The fill weighs on the arch, spreads the axle loads, and resists with a share of its passive pressure.";
const PERIODIC: &str = "The masonry repeats one pattern, and the structure is large beside that pattern.";
const ELASTIC: &str = "Each part is linear, isotropic and perfectly bonded to the next.";
const ONE_POINT: &str =
    "The model describes one point of the material along the path given. It is no bound on a strength.";
const PLANE: &str = "The model is plane: nothing moves at right angles to the drawing.";
const TORSION: &str = "Joints are flat, and resist twisting by friction under a uniform pressure.";
const MOVING: &str = "The blocks are rigid, and move slowly enough that their inertia does not count.";
const DRY: &str = "Joints are dry. They open, slide and crush, and new ones form where blocks meet.";
const PAIRED: &str = "Each joint keeps its two blocks and its full length, however far it slides. None crushes.";
const GROUND_LEVEL: &str = "The mechanisms that start first are checked by NTC 2018 and its Circolare of 2019, with the ground's \
    spectrum. Those higher up are only screened by force, and joists that lose their bearing are not checked.";
const SCALED: &str = "The curve is for associative flow, brought down to the least multiplier under Coulomb friction.";
const MESOSCALE: &str =
    "The units are elastic and take in the mortar. All cracking, sliding and crushing is in the joints.";
const BEAM: &str = "A rigid beam loads the top. Displacements are small, and too slow for inertia to count.";
const ONE_WAY: &str = "The wall spans upwards only. Its top is held sideways, and is free to rise and to turn.";
const ONE_JOINT: &str = "The model describes one point of a joint, under uniform tractions.";
const NO_FACTORS: &str = "No partial factors are applied to loads or strengths.";

pub(crate) fn assumptions(document: &Document) -> Vec<&'static str> {
    let blocks =
        |flow: Flow| vec![RIGID, DUCTILE, if flow == Flow::Associative { ASSOCIATIVE } else { COULOMB }, LOADS];
    let mut listed = match document.analysis() {
        Analysis::Limit(options) => blocks(options.flow),
        Analysis::DirectionSweep(options) => blocks(options.limit.flow),
        Analysis::Tilt(options) => blocks(options.limit.flow),
        Analysis::Sweep(options) => blocks(options.limit.flow),
        Analysis::SurveySpread(options) => blocks(options.limit.flow),
        Analysis::MovingLoad(options) => blocks(options.limit.flow),
        Analysis::StripLayouts(options) => blocks(options.limit.flow),
        Analysis::Thrust(_) | Analysis::MinimumThickness(_) => blocks(Flow::Associative),
        Analysis::Pushover(_) | Analysis::SupportMovement(_) => vec![MOVING, DRY, ASSOCIATIVE, LOADS, PLANE],
        Analysis::SeismicCheck(_) => vec![GROUND_LEVEL, MOVING, DRY, SCALED, PLANE],
        Analysis::CohesivePushover(_) => vec![MOVING, PAIRED, LOADS, PLANE],
        Analysis::MesoscaleWall(_) => vec![MESOSCALE, BEAM, PLANE],
        Analysis::OneWayWall(_) => vec![MESOSCALE, ONE_WAY],
        Analysis::JointTest(_) => vec![ONE_JOINT],
        Analysis::CellStiffness(_) | Analysis::LayeredStiffness(_) => vec![PERIODIC, ELASTIC],
        Analysis::CellStrength(_) | Analysis::CellBending(_) => vec![PERIODIC, DUCTILE, ASSOCIATIVE],
        Analysis::WallInPlane(_) | Analysis::WallOutOfPlane(_) => vec![PERIODIC, DUCTILE, ASSOCIATIVE, LOADS],
        Analysis::CellCracking(_)
        | Analysis::CellDamage(_)
        | Analysis::CellMazars(_)
        | Analysis::LayeredPlasticity(_) => {
            vec![PERIODIC, ONE_POINT]
        }
    };
    listed.extend(matches!(document.template, Some(Template::Bridge(_))).then_some(FILL));
    listed.extend(listed.contains(&RIGID).then_some(if document.is_spatial() { TORSION } else { PLANE }));
    listed.push(NO_FACTORS);
    listed
}
