//! The boundary paths of a HATCH, in its own plane.

use std::f64::consts::TAU;

use super::course::{Corner, Course, Path, Spline, ellipse, limited, polyline, straight, through};
use super::pairs::{Cursor, Record};
use crate::base::error::Result;
use crate::geometry::plane::{Point, encloses, left, signed_area};
use crate::geometry::space::Point3;

/// Flags of a boundary path.
const POLYLINE: u32 = 2;
const TEXT_BOX: u32 = 8;
/// Past this many paths, a hatch shows mortar or many stones, and none is an opening.
const MAX_ISLANDS: usize = 200;
/// A path is tested at its middle, and this share of the way from there to a corner, since the
/// corner itself may lie on the outer path.
const NEAR_THE_EDGE: f64 = 0.9;
/// An edge is turned only if that cuts its gap to this share.
const PLAINLY_NEARER: f64 = 0.5;
/// A gap under this share of a chord is closed by moving its end. A wider one gets its own chord.
const SNAP: f64 = 0.01;
/// The ends of a chord.
const START: usize = 0;
const END: usize = 1;

pub(super) fn boundaries(record: Record) -> Result<Vec<Path>> {
    let mut cursor = Cursor::after(record, 91);
    let mut courses = Vec::new();
    let mut chords = 0;
    for _ in 0..record.number(91, 0.0)? as usize {
        let flags = cursor.seek(92)? as u32;
        let course = if flags & POLYLINE != 0 {
            polyline_path(&mut cursor)?
        } else {
            edge_path(&mut cursor, record)?
        };
        chords += course.len();
        record.check_parts(chords)?;
        if flags & TEXT_BOX == 0 {
            courses.push(course);
        }
    }

    let islands = islands(&courses);
    let path = |(course, island)| Path { course, island };
    Ok(courses.into_iter().zip(islands).map(path).collect())
}

/// A path within another is a hole in it. But where the holes take up most of it, the hatch is the
/// mortar.
fn islands(courses: &[Course]) -> Vec<bool> {
    let mut islands = vec![false; courses.len()];
    if courses.len() > MAX_ISLANDS {
        return islands;
    }
    let rings: Vec<Vec<Point>> = courses
        .iter()
        .map(|course| course.iter().map(|chord| chord.ends[0].xy()).collect())
        .collect();
    let areas: Vec<f64> = rings.iter().map(|ring| signed_area(ring).abs()).collect();
    for (outer, ring) in rings.iter().enumerate() {
        let is_inside = |&inner: &usize| {
            let middle = rings[inner].iter().sum::<Point>() / rings[inner].len() as f64;
            areas[inner] < areas[outer]
                && encloses(ring, middle)
                && encloses(ring, middle.lerp(&rings[inner][0], NEAR_THE_EDGE))
        };
        let inside: Vec<usize> = (0..rings.len()).filter(is_inside).collect();
        if inside.iter().map(|&inner| areas[inner]).sum::<f64>() < areas[outer] / 2.0 {
            for &inner in inside.iter() {
                islands[inner] = true;
            }
        }
    }
    islands
}

fn point(cursor: &mut Cursor, x: u16) -> Result<Point3> {
    Ok(Point3::new(cursor.seek(x)?, cursor.seek(x + 10)?, 0.0))
}

fn polyline_path(cursor: &mut Cursor) -> Result<Course> {
    let mut corners = Vec::new();
    for _ in 0..cursor.seek(93)? as usize {
        corners.push(Corner {
            at: point(cursor, 10)?,
            bulge: cursor.take(42)?.unwrap_or(0.0),
        });
    }
    Ok(limited(polyline(corners, true)))
}

fn edge_path(cursor: &mut Cursor, record: Record) -> Result<Course> {
    let mut course = Course::new();
    for number in 0..cursor.seek(93)? as usize {
        let mut edge = match cursor.seek(72)? as u32 {
            1 => straight(&[point(cursor, 10)?, point(cursor, 11)?]),
            2 => circular_edge(cursor)?,
            3 => elliptic_edge(cursor)?,
            _ => spline_edge(cursor)?,
        };

        // Programs disagree on which way an edge runs, so each is turned to meet the one before.
        // The first can be judged only by the second.
        let nearest = |side| gap(&course, side, &edge, START).min(gap(&course, side, &edge, END));
        if number == 1 && nearest(START) < PLAINLY_NEARER * nearest(END) {
            reverse(&mut course);
        }
        if gap(&course, END, &edge, END) < PLAINLY_NEARER * gap(&course, END, &edge, START) {
            reverse(&mut edge);
        }
        course.extend(edge);
        record.check_parts(course.len())?;
    }

    // A boundary is closed, even where its edges miss one another.
    let starts: Vec<Point3> = course.iter().map(|chord| chord.ends[0]).collect();
    for (chord, &next) in course.iter_mut().zip(starts.iter().cycle().skip(1)) {
        if (chord.ends[1] - next).norm() < SNAP * (chord.ends[1] - chord.ends[0]).norm() {
            chord.ends[1] = next;
        }
    }
    let bridged = course.iter().zip(starts.iter().cycle().skip(1));
    Ok(bridged
        .flat_map(|(&chord, &next)| [chord].into_iter().chain(straight(&[chord.ends[1], next])))
        .collect())
}

/// The distance from one end of a course to one end of another. Zero if either is empty.
fn gap(course: &Course, side: usize, other: &Course, other_side: usize) -> f64 {
    let end = |course: &Course, side: usize| {
        let chord = if side == START {
            course.first()
        } else {
            course.last()
        };
        chord.map(|chord| chord.ends[side])
    };
    end(course, side)
        .zip(end(other, other_side))
        .map_or(0.0, |(from, to)| (from - to).norm())
}

fn reverse(course: &mut Course) {
    course.reverse();
    for chord in course.iter_mut() {
        chord.ends.reverse();
    }
}

/// The angles of an edge in radians, anticlockwise. A clockwise edge stores each as a whole turn
/// less the angle.
fn angles(cursor: &mut Cursor) -> Result<[f64; 2]> {
    let [start, end] = [cursor.seek(50)?, cursor.seek(51)?].map(f64::to_radians);
    Ok(if cursor.take(73)? == Some(0.0) {
        [TAU - end, TAU - start]
    } else {
        [start, end]
    })
}

fn circular_edge(cursor: &mut Cursor) -> Result<Course> {
    let centre = point(cursor, 10)?;
    let radius = cursor.seek(40)?;
    Ok(ellipse(
        centre,
        [radius * Point3::x(), radius * Point3::y()],
        angles(cursor)?,
    ))
}

fn elliptic_edge(cursor: &mut Cursor) -> Result<Course> {
    let centre = point(cursor, 10)?;
    let major = point(cursor, 11)?;
    let ratio = cursor.seek(40)?;

    // Unlike an ELLIPSE, the edge gives true angles. Each becomes the parameter that is nearest to
    // it.
    let parameter = |angle: f64| {
        let principal = angle.sin().atan2(ratio * angle.cos());
        principal + TAU * ((angle - principal) / TAU).round()
    };
    Ok(ellipse(
        centre,
        [major, (ratio * left(major.xy())).push(0.0)],
        angles(cursor)?.map(parameter),
    ))
}

fn spline_edge(cursor: &mut Cursor) -> Result<Course> {
    let mut spline = Spline {
        degree: cursor.seek(94)? as usize,
        ..Spline::default()
    };
    let knots = cursor.seek(95)? as usize;
    let controls = cursor.seek(96)? as usize;
    for _ in 0..knots {
        spline.knots.push(cursor.seek(40)?);
    }
    for _ in 0..controls {
        spline.controls.push(point(cursor, 10)?);
        spline.weights.extend(cursor.take(42)?);
    }
    if let Some(chords) = spline.chords() {
        return Ok(limited(chords));
    }

    let mut fit_points = Vec::new();
    for _ in 0..cursor.take(97)?.unwrap_or(0.0) as usize {
        fit_points.push(point(cursor, 11)?);
    }
    Ok(limited(through(fit_points, [None; 2], false)))
}
