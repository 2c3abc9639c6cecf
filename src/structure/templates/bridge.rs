//! An arch bridge: its masonry, and the surface that its fill rests on.

use super::fill::{Deck, Facet};
use super::ring::Curve;
use super::{Parts, rectangle};
use crate::base::error::{Error, Result};
use crate::base::words::figure;
use crate::geometry::plane::Point;
use crate::structure::Description;
use crate::structure::keys::blocks::MAX_BLOCKS;
use crate::structure::keys::bridge::Bridge;
use crate::structure::keys::template::Ring;

pub(super) fn parts(bridge: &Bridge, description: &Description) -> Result<Parts> {
    let Bridge {
        ring, rings, spans, ..
    } = bridge;
    if (ring.voussoirs * rings * spans) as usize > MAX_BLOCKS {
        return Err(Error::input(
            "template",
            format!("the bridge would have over {MAX_BLOCKS} blocks; use fewer voussoirs"),
        ));
    }
    // Between rings, a curved face would be many short joints in place of one.
    let curve = Curve::new(&Ring {
        straight_sided: ring.straight_sided || *rings > 1,
        ..ring.clone()
    })?;
    let offset = |layer: u32| ring.thickness * f64::from(layer) / f64::from(*rings);
    let pitch = ring.span + bridge.pier_width();
    let heel = curve.point(0.0, ring.thickness) + Point::x() * ring.span / 2.0;
    if *spans > 1 && bridge.pier_width() < -2.0 * heel.x {
        let message = format!(
            "must be at least {} to seat both rings; widen the pier",
            figure(-2.0 * heel.x, 4)
        );
        return Err(Error::input("template.pier_width", message));
    }
    let mut parts = Parts::default();
    let mut facets = Vec::new();
    for span in 0..*spans {
        let start = f64::from(span) * pitch;
        let placed = |point: Point| point + Point::x() * (start + ring.span / 2.0);
        let id = |span: u32, layer: u32, voussoir: u32| {
            format!("span-{}-ring-{}-{}", span + 1, layer + 1, voussoir + 1)
        };
        if span > 0 {
            let top = add_pier(
                &mut parts,
                bridge,
                span,
                [start - bridge.pier_width(), start],
                heel,
            );
            let ends = [
                Point::new(start - bridge.pier_width() - heel.x, heel.y),
                heel + Point::x() * start,
            ];
            facets.push(Facet {
                ends,
                block: Some(top),
                facing: None,
            });
        }
        for voussoir in 0..ring.voussoirs {
            for layer in 0..*rings {
                let outline = curve.voussoir(voussoir, [offset(layer), offset(layer + 1)]);
                parts.add_block(
                    id(span, layer, voussoir),
                    outline.into_iter().map(placed),
                    false,
                );
            }
            for chord in curve.face(voussoir, ring.thickness).windows(2) {
                let neighbour = if chord[1].y > chord[0].y {
                    span.checked_sub(1)
                } else {
                    Some(span + 1)
                };
                let facing = neighbour
                    .filter(|other| other < spans)
                    .map(|other| id(other, rings - 1, ring.voussoirs - 1 - voussoir));
                facets.push(Facet {
                    ends: [chord[0], chord[1]].map(placed),
                    block: Some(id(span, rings - 1, voussoir)),
                    facing,
                });
            }
        }
    }
    let margin = 0.12 * ring.span - heel.x;
    let depth = if *spans > 1 {
        pier_height(bridge)
    } else {
        0.06 * ring.span
    };
    let abutment = [
        Point::new(-margin, -depth),
        Point::new(0.0, -depth),
        Point::zeros(),
        heel,
        Point::new(-margin, heel.y),
    ];
    let mirrored = |point: Point| Point::new(bridge.length() - point.x, point.y);
    parts.add_block("left-abutment", abutment, true);
    parts.add_block("right-abutment", abutment.map(mirrored), true);
    if *spans > 1 {
        parts.add_ground(
            [
                0.06 * ring.span - margin,
                bridge.length() + margin - 0.06 * ring.span,
            ],
            -depth,
            ring.span,
        );
    }
    facets.insert(
        0,
        Facet {
            ends: [abutment[4], heel],
            block: None,
            facing: None,
        },
    );
    facets.push(Facet {
        ends: [heel, abutment[4]].map(mirrored),
        block: None,
        facing: None,
    });
    let road = curve.point(0.5, ring.thickness).y + bridge.fill.depth;
    Deck {
        bridge,
        description,
        facets,
        road,
    }
    .add_to(&mut parts);
    Ok(parts)
}

fn pier_height(bridge: &Bridge) -> f64 {
    bridge.pier_height.unwrap_or(bridge.ring.span / 2.0)
}

/// Returns the id of its top block, which has a skewback on each side.
fn add_pier(parts: &mut Parts, bridge: &Bridge, number: u32, x: [f64; 2], heel: Point) -> String {
    let courses = bridge.pier_courses;
    let level =
        |course: u32| -pier_height(bridge) * f64::from(courses - course) / f64::from(courses);
    let id = |course: u32| format!("pier-{number}-{}", course + 1);
    for course in 0..courses {
        let mut outline = rectangle(x, [level(course), level(course + 1)]).to_vec();
        if course + 1 == courses {
            outline.splice(
                3..3,
                [
                    Point::new(x[1] + heel.x, heel.y),
                    Point::new(x[0] - heel.x, heel.y),
                ],
            );
        }
        parts.add_block(id(course), outline, false);
    }
    id(courses - 1)
}
