//! What several analyses take for granted, in the words that a report gives to whoever checks it.

use crate::structure::Description;
use crate::structure::templates::Template;

pub(super) const RIGID: &str =
    "The blocks are rigid, the supports do not move, and displacements are small.";
pub(super) const DUCTILE: &str =
    "Every strength is taken as ductile: it is kept in full while the masonry deforms.";
pub(super) const LOADS: &str =
    "Self-weight and the dead loads act as given. A multiplier scales the live loads only.";
pub(super) const COULOMB: &str = "Joints obey Coulomb friction with non-associative flow. The least state of collapse is searched for.";
pub(super) const ASSOCIATIVE: &str =
    "Flow is associative: a joint lifts as it slides. Where joints slide, this can overestimate.";
const FILL: &str = "The fill weighs on the arch, spreads the axle loads, and resists with a share of its passive pressure.";
pub(super) const PERIODIC: &str =
    "The masonry repeats one pattern, and the structure is large beside that pattern.";
pub(super) const ELASTIC: &str = "Each part is linear, isotropic and perfectly bonded to the next.";
pub(super) const ONE_POINT: &str = "The model describes one point of the material along the path given. It is no bound on a strength.";
pub(super) const PLANE: &str = "The model is plane: nothing moves at right angles to the drawing.";
const TORSION: &str = "Joints are flat, and resist twisting by friction under a uniform pressure.";
pub(super) const MOVING: &str =
    "The blocks are rigid, and move slowly enough that their inertia does not count.";
pub(super) const DRY: &str =
    "Joints are dry. They open, slide and crush, and new ones form where blocks meet.";
pub(super) const MESOSCALE: &str = "The units are elastic and take in the mortar. All cracking, sliding and crushing is in the joints.";
const NO_FACTORS: &str = "No partial factors are applied to loads or strengths.";

/// An analysis's own assumptions, and then those that come of the structure.
pub(super) fn completed(
    mut listed: Vec<&'static str>,
    description: &Description,
) -> Vec<&'static str> {
    if matches!(description.template, Some(Template::Bridge(_))) {
        listed.push(FILL);
    }
    if listed.contains(&RIGID) {
        listed.push(if description.is_spatial() {
            TORSION
        } else {
            PLANE
        });
    }
    listed.push(NO_FACTORS);
    listed
}
