//! A wall of courses, with openings under lintels.

use std::ops::Range;

use super::{Parts, rectangle};
use crate::base::error::{Error, Result};
use crate::geometry::plane::Point;
use crate::structure::keys::blocks::{Case, Load, MAX_BLOCKS};
use crate::structure::keys::template::{LateralLoad, Wall, WallBond};

/// A mason would not cut a piece shorter than this share of a unit; it joins its neighbour.
pub(super) const SHORTEST_PIECE: f64 = 0.2;

/// An opening, moved to the bed joints.
pub(super) struct Hole {
    x: [f64; 2],
    courses: Range<usize>,
}

pub(super) fn courses(wall: &Wall) -> f64 {
    nearest(wall.height / wall.unit_height).max(1.0)
}

/// The height of a course, and the lowest and highest corners of each opening as it is built.
pub(crate) fn as_built(wall: &Wall) -> Result<(f64, Vec<[Point; 2]>)> {
    let courses = courses(wall);
    let corner = |x: f64, course: usize| Point::new(x, wall.height * course as f64 / courses);
    let corners = |hole: &Hole| {
        [
            corner(hole.x[0], hole.courses.start),
            corner(hole.x[1], hole.courses.end),
        ]
    };
    Ok((
        wall.height / courses,
        holes(wall, courses)?.iter().map(corners).collect(),
    ))
}

/// From the bottom, the extents of each course's units and lintels.
pub(crate) fn laid(wall: &Wall) -> Result<Vec<Vec<[f64; 2]>>> {
    let courses = courses(wall);
    if courses * (wall.length / wall.unit_length + 1.0) > MAX_BLOCKS as f64 {
        return Err(Error::input(
            "template",
            format!("the wall would have over {MAX_BLOCKS} blocks; use larger units"),
        ));
    }
    let holes = holes(wall, courses)?;
    Ok((0..courses as usize)
        .map(|course| pieces(wall, &holes, course))
        .collect())
}

pub(super) fn parts(wall: &Wall) -> Result<Parts> {
    let level = |course: usize| wall.height * course as f64 / courses(wall);
    let mut parts = Parts::default();
    for (course, pieces) in laid(wall)?.into_iter().enumerate() {
        for (index, x) in pieces.into_iter().enumerate() {
            parts.add_block(
                format!("{}-{}", course + 1, index + 1),
                rectangle(x, [level(course), level(course + 1)]),
                false,
            );
        }
    }
    parts.add_ground([0.0, wall.length], 0.0, wall.length.max(wall.height));
    let along_top = |case, intensity: [f64; 2]| {
        let (from, to) = ([0.0, wall.height].into(), [wall.length, wall.height].into());
        (wall.top_load > 0.0).then_some(Load::Line {
            case,
            from,
            to,
            intensity: intensity.into(),
            end_intensity: None,
            block: None,
        })
    };
    parts
        .loads
        .extend(along_top(Case::Dead, [0.0, -wall.top_load]));
    match wall.load {
        LateralLoad::Sideways => {
            parts.add_sideways_load();
            parts
                .loads
                .extend(along_top(Case::Live, [wall.top_load, 0.0]));
        }
        LateralLoad::Top => {
            parts.add_point_load(Case::Live, Point::new(0.0, wall.height), [1.0, 0.0], None)
        }
        LateralLoad::None => {}
    }
    Ok(parts)
}

pub(super) fn holes(wall: &Wall, courses: f64) -> Result<Vec<Hole>> {
    let mut holes: Vec<Hole> = Vec::new();
    for (index, opening) in wall.openings.iter().enumerate() {
        let [sill, head] = [opening.y, opening.y + opening.height]
            .map(|y| nearest(y / wall.height * courses) as usize);
        let hole = Hole {
            x: [opening.x, opening.x + opening.width],
            courses: sill..head,
        };
        let clashes = |other: &Hole| {
            other.x[0] <= hole.x[1]
                && hole.x[0] <= other.x[1]
                && other.courses.start <= head
                && sill <= other.courses.end
        };
        let problem = if hole.x[1] >= wall.length {
            "reaches the end of the wall; move it left, narrow it or lengthen the wall".to_owned()
        } else if head as f64 >= courses {
            "leaves no course for its lintel; lower it or raise the wall".to_owned()
        } else if sill == head {
            "is lower than one course; make it taller".to_owned()
        } else if let Some(other) = holes.iter().position(clashes) {
            format!("meets openings[{other}] or its lintel; move them apart")
        } else {
            holes.push(hole);
            continue;
        };
        return Err(Error::input(
            format!("template.openings[{index}]"),
            format!("the opening {problem}"),
        ));
    }
    Ok(holes)
}

/// The extents of the units and lintels in one course, from the left.
pub(super) fn pieces(wall: &Wall, holes: &[Hole], course: usize) -> Vec<[f64; 2]> {
    let mut gaps: Vec<&Hole> = holes
        .iter()
        .filter(|hole| hole.courses.start <= course && course <= hole.courses.end)
        .collect();
    gaps.sort_by(|a, b| a.x[0].total_cmp(&b.x[0]));
    let is_lintel = |hole: &Hole| hole.courses.end == course;
    let (bearing, shortest) = (
        wall.lintel_bearing.unwrap_or(wall.unit_length / 2.0),
        SHORTEST_PIECE * wall.unit_length,
    );
    let shift = if wall.bond == WallBond::Running && course.is_multiple_of(2) {
        0.5
    } else {
        0.0
    };
    let mut pieces = Vec::new();
    let mut lintel_start = 0.0;
    // Each stretch of masonry lies between two gaps or ends of the wall.
    for index in 0..=gaps.len() {
        let sides = [
            index.checked_sub(1).map(|before| gaps[before]),
            gaps.get(index).copied(),
        ];
        let (from, to) = (
            sides[0].map_or(0.0, |hole| hole.x[1]),
            sides[1].map_or(wall.length, |hole| hole.x[0]),
        );
        let lintels = sides.map(|side| f64::from(side.is_some_and(is_lintel)));
        let count = lintels[0] + lintels[1];
        let filled = count > 0.0 && to - from - count * bearing < shortest;
        let seat = if filled { (to - from) / count } else { bearing };
        let (from, to) = (from + lintels[0] * seat, to - lintels[1] * seat);
        if lintels[0] > 0.0 {
            pieces.push([lintel_start, from]);
        }
        lintel_start = to;
        if !filled {
            let joints = ((from / wall.unit_length) as usize..)
                .map(|unit| (unit as f64 + shift) * wall.unit_length);
            let joints = joints
                .skip_while(|&x| x < from + shortest)
                .take_while(|&x| x <= to - shortest);
            let cuts: Vec<f64> = [from].into_iter().chain(joints).chain([to]).collect();
            pieces.extend(cuts.windows(2).map(|cut| [cut[0], cut[1]]));
        }
    }
    pieces
}

/// The nearest whole number. Halfway goes up, even where round-off in some units puts it just below.
fn nearest(count: f64) -> f64 {
    (count + 1e-9).round()
}
