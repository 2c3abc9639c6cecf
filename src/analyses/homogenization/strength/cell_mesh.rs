//! One period of masonry as a meshed sheet.

use std::sync::Arc;

use super::masonry::{Masonry, Scale, UniaxialStrengths};
use crate::analyses::homogenization::cell::pattern::{JointLines, Part, Pattern};
use crate::fem::bounds::{Criterion, Mesh, Region, Sheet, Topology, Unit};
use crate::geometry::plane::Point;

/// Grid lines closer than this share of the period are one line.
const COINCIDENT: f64 = 1e-7;
/// A span between two faces that is under this many joint thicknesses is the joint itself.
const JOINT_SPAN: f64 = 1.5;
/// A span of up to this many joint thicknesses is too short to be graded, and is divided evenly.
const SHORT_SPAN: f64 = 6.0;
/// At level 1, a graded span's first line is this many joint thicknesses from the face.
const FIRST_LINE_THICKNESSES: f64 = 2.0;
/// Beside joints of no thickness, that distance is the span divided by this.
const FIRST_LINE_DIVISOR: f64 = 5.0;

/// One period, with lengths divided by its longer side.
pub(super) fn periodic_sheet(masonry: &Masonry, scale: Scale, refinement: u32) -> Sheet {
    let pattern = &masonry.pattern;
    let size = pattern.size().max();
    let law = masonry.scaled_law(scale);
    let scaled = |strength: f64| strength / scale.stress;
    let unit_criterion = with_strengths(Criterion::default(), masonry.unit.map(scaled));
    let mortar_criterion = with_strengths(law.as_mortar(), masonry.mortar.map(scaled));

    // Rigid units need no lines but their faces, which is what level 0 gives.
    let level = if masonry.is_meshed() { refinement } else { 0 };
    let scaled_lines = |joints: JointLines, period: f64| -> Vec<f64> {
        let lines = grid_lines(&joints.mid_lines, joints.thickness, period, level);
        lines.into_iter().map(|line| line / size).collect()
    };
    let xs = scaled_lines(pattern.head_joint_lines(), pattern.size().x);
    let ys = scaled_lines(pattern.bed_joint_lines(), pattern.size().y);

    // Each rectangle of the grid is a region of its own.
    let mut regions = Vec::new();
    let mesh = Mesh::crossed(&xs, &ys, |centre| {
        let region = match pattern.part_at(centre * size) {
            Part::HeadJoint if masonry.unfilled => return None,
            Part::HeadJoint | Part::BedJoint => Region {
                criterion: mortar_criterion.clone(),
                unit: None,
            },
            Part::Unit => {
                let mut unit = unit_at(pattern, centre * size);
                unit.centre /= size;
                Region {
                    criterion: unit_criterion.clone(),
                    unit: Some(unit),
                }
            }
        };
        regions.push(region);
        Some(regions.len() - 1)
    });

    // An empty head joint of no thickness leaves no gap in the mesh, so its faces must be parted.
    let mut sheet = Sheet::new(mesh, regions, law, Topology::Periodic);
    if masonry.unfilled {
        sheet.open_joints(|edge| edge.normal().y == 0.0);
    }
    sheet
}

/// A criterion with a material's own strengths added. `None` if the material is then rigid.
fn with_strengths(
    mut criterion: Criterion,
    strengths: UniaxialStrengths,
) -> Option<Arc<Criterion>> {
    criterion.add_uniaxial(strengths.tension, strengths.compression);
    let can_yield = !criterion.circles.is_empty();
    can_yield.then(|| Arc::new(criterion))
}

/// The unit at a point: its number within the period, and the centre of that copy of it.
fn unit_at(pattern: &Pattern, point: Point) -> Unit {
    let courses = &pattern.courses;
    let courses_up = (point.y / pattern.course_height()).round();
    let course = courses_up.rem_euclid(courses.len() as f64) as usize;

    // The unit lies between the nearest head joints, and is numbered after the one on its left.
    // This gives a joint's index and distance, looking left for a `sign` of 1 and right for −1.
    let nearest_joint = |sign: f64| {
        let distance = |joint: &f64| (sign * (point.x - joint)).rem_euclid(pattern.width);
        let distances = courses[course].iter().map(distance).enumerate();
        distances
            .min_by(|(_, a), (_, b)| a.total_cmp(b))
            .unwrap_or_default()
    };
    let (left_joint, to_left) = nearest_joint(1.0);
    let (_, to_right) = nearest_joint(-1.0);

    let units_below: usize = courses[..course].iter().map(Vec::len).sum();
    Unit {
        index: units_below + left_joint,
        centre: Point::new(
            point.x + (to_right - to_left) / 2.0,
            courses_up * pattern.course_height(),
        ),
    }
}

/// The grid's lines along one axis, for joints of one `thickness` whose mid-lines are at `middles`.
///
/// There is a line on each face of a joint. Those between close in on the faces, where the forces
/// between rocking units gather and the stress in thick joints turns its corners. A higher `level`
/// gives more of them.
fn grid_lines(middles: &[f64], thickness: f64, period: f64, level: u32) -> Vec<f64> {
    // The grid runs from the first face to its copy one period on.
    let faces_of =
        |middle: &f64| [-0.5, 0.5].map(|side| (middle + side * thickness).rem_euclid(period));
    let mut faces: Vec<f64> = middles.iter().flat_map(faces_of).collect();
    faces.sort_by(f64::total_cmp);
    faces.push(faces[0] + period);
    faces.dedup_by(|next, previous| *next - *previous <= COINCIDENT * period);

    let mut lines = vec![faces[0]];
    for span in faces.windows(2) {
        let (from, to) = (span[0], span[1]);
        let length = to - from;
        if length < JOINT_SPAN * thickness {
            lines.extend(even_lines(from, length, level.div_ceil(2)));
        } else if length <= SHORT_SPAN * thickness {
            lines.extend(even_lines(from, length, 2 * level));
        } else {
            let offsets = graded_offsets(length, thickness, level);
            lines.extend(offsets.iter().map(|offset| from + offset));
            lines.extend(offsets.iter().rev().map(|offset| to - offset));
        }
        lines.push(to);
    }
    lines
}

/// The lines that cut a span into equal pieces.
fn even_lines(from: f64, length: f64, pieces: u32) -> impl Iterator<Item = f64> {
    (1..pieces).map(move |piece| from + length * f64::from(piece) / f64::from(pieces))
}

/// `level` distances from a face, which grow geometrically towards the middle of the span.
fn graded_offsets(length: f64, thickness: f64, level: u32) -> Vec<f64> {
    let at_level_one = if thickness > 0.0 {
        FIRST_LINE_THICKNESSES * thickness
    } else {
        length / FIRST_LINE_DIVISOR
    };
    let nearest = at_level_one / f64::from(level);
    let growth_to_middle = length / 2.0 / nearest;
    (0..level)
        .map(|line| nearest * growth_to_middle.powf(f64::from(line) / f64::from(level)))
        .collect()
}
