//! Draws a patch of running bond, in the axes of its bed joints, with each part's damage and slip.

use super::AlgebraicCell;
use super::loaded::{JointValues, PartDamage};
use crate::analyses::homogenization::cell::response::Response;
use crate::base::certificate::Certificate;
use crate::base::words::figure;
use crate::geometry::plane::Point;
use crate::present::checks::checks;
use crate::present::drawing::{Drawing, Layer};
use crate::present::presentation::{Figure, Presentation, fact};
use crate::present::style;
use crate::schema::units::Units;

/// Slip under this share of a joint's thickness is round-off.
const LEAST_SLIP: f64 = 1e-7;
const COURSES: u8 = 4;
const UNITS: u8 = 2;

pub(super) const MOMENTS: [&str; 2] = ["at the greatest stress", "at the end"];

/// The curve and its check. A later, higher peak rests on joints that are already damaged, so the first one leads.
pub(super) fn curve(response: &Response, certificate: &Certificate, units: &Units) -> Presentation {
    let mut shown = crate::analyses::homogenization::cell::response_view::present(response, units);
    shown.checks = checks(certificate);

    if let Some(first) = response.first_peak_stress {
        let [first, greatest] = [first, response.peak_stress]
            .map(|stress| format!("{} {}", figure(stress, 4), units.stress));
        let ending = if response.complete {
            ""
        } else {
            " The curve is incomplete."
        };
        shown.sentence = format!(
            "σ{} first peaks at {first}, and reaches {greatest} only once damaged.{ending}",
            response.driven
        );
        shown.facts.push(fact("Greatest stress", greatest));
        shown.headline = first;
        "first peak stress".clone_into(&mut shown.caption);
    }
    shown
}

pub(super) fn drawing(
    moment: &str,
    cell: &AlgebraicCell,
    damage: &PartDamage,
    slip: Option<&JointValues>,
    units: &Units,
) -> Figure {
    let (size, joint) = (cell.unit_size, cell.joint);
    let pitch = size.add_scalar(joint);
    let corner = Point::new(
        f64::from(UNITS) * pitch.x + joint,
        f64::from(COURSES) * pitch.y,
    );
    let (mut field, mut values) = (Layer::new("Damage", style::FIELD), Vec::new());
    let (mut outline, mut sliding) = (
        Layer::new("Edge of a unit", style::OUTLINE),
        Layer::new("Slip", style::SLIDING),
    );
    let slid = |pick: &dyn Fn(&JointValues) -> f64| {
        slip.is_some_and(|slip| pick(slip).abs() > LEAST_SLIP * joint)
    };
    for course in 0..COURSES {
        for column in 0..=UNITS {
            // Each tile is a head joint, the unit to its right, and the bed joint above both.
            let origin = Point::new(
                f64::from(column) - f64::from(course % 2) / 2.0,
                f64::from(course),
            )
            .component_mul(&pitch);
            let at = |x: f64, y: f64| {
                (origin + Point::new(x, y))
                    .sup(&Point::zeros())
                    .inf(&corner)
            };
            let patch = |[left, right]: [f64; 2], [low, high]: [f64; 2]| {
                Some([
                    at(left, low),
                    at(right, low),
                    at(right, high),
                    at(left, high),
                ])
                .filter(|ends| ends[0].x < ends[1].x)
            };
            let (half, course, bed) = (pitch.x / 2.0, [0.0, size.y], [size.y, pitch.y]);
            let JointValues {
                bed_joints: [a, b],
                head_joints,
            } = damage.joints;
            let crossing = a.max(b).max(head_joints);
            let parts = [
                ([joint, pitch.x], course, damage.units, false),
                (
                    [0.0, joint],
                    course,
                    head_joints,
                    slid(&|slip| slip.head_joints),
                ),
                ([0.0, joint], bed, crossing, false),
                ([joint, half], bed, b, slid(&|slip| slip.bed_joints[1])),
                ([half, half + joint], bed, crossing, false),
                (
                    [half + joint, pitch.x],
                    bed,
                    a,
                    slid(&|slip| slip.bed_joints[0]),
                ),
            ];
            for (xs, ys, value, slides) in parts {
                let Some(ends @ [p, q, r, s]) = patch(xs, ys) else {
                    continue;
                };
                field.push_still(ends);
                values.push(value);
                if slides {
                    let line = if ys == bed {
                        [p + s, q + r]
                    } else {
                        [p + q, r + s]
                    };
                    sliding.push_still(line.map(|sum| sum / 2.0));
                }
            }
            if let Some([p, q, r, s]) = patch([joint, pitch.x], course) {
                outline.push_still([p, q, r, s, p]);
            }
        }
    }
    field.colour_by(&values, [0.0, 1.0]);
    let layers = vec![field, outline, sliding];
    Figure::Drawing(Drawing::new(
        &format!("The cell {moment}"),
        Point::zeros(),
        units.length,
        layers,
    ))
}

pub(super) fn damage_fact(moment: &str, damage: &PartDamage) -> (String, String) {
    let JointValues {
        bed_joints: [a, b],
        head_joints,
    } = damage.joints;
    let words = format!(
        "units {:.2}, head joints {head_joints:.2}, bed joints {a:.2} and {b:.2}",
        damage.units
    );
    fact(&format!("Damage {moment}"), words)
}
