//! Makes a support of a ground that is drawn as a line.

use super::curve::Curve;
use super::leftovers::Leftovers;
use super::region::{Region, Source};
use crate::base::words::counted;
use crate::geometry::plane::{Area, Line, Point, bounds, left, median};
use crate::import::options::Role;

/// The support is this share of the masonry's size deep.
const DEPTH: f64 = 0.06;
/// An unnamed ground line runs past the masonry on both sides by this share of its width.
const OVERHANG: f64 = 0.02;
/// It lies within this share of a typical curve's size from the lowest masonry.
const AT_THE_BASE: f64 = 0.1;
/// A stone of which less than this share is above the ground is buried.
const BURIED: f64 = 0.02;
/// More lines than this draw something else than a ground, such as its hatching.
const MAX_LINES: usize = 2000;
/// A stone that loses less than this share of its area only touched the ground.
const HAIR: f64 = 1e-6;

/// Marks a line that runs along the foot of all the masonry, and past it on both sides. Returns
/// whether there is one.
pub(super) fn mark_unnamed(curves: &mut [&mut Curve]) -> bool {
    if curves.iter().any(|curve| curve.role == Role::Support) {
        return false;
    }
    let width = |curve: &Curve| curve.bounds[1].x - curve.bounds[0].x;
    let is_level = |curve: &Curve| {
        !curve.is_closed() && curve.bounds[1].y - curve.bounds[0].y < width(curve) / 2.0
    };

    // The only candidate is the widest of the lowest level lines.
    let floor = curves
        .iter()
        .filter(|curve| is_level(curve))
        .map(|curve| curve.bounds[0].y)
        .fold(f64::INFINITY, f64::min);
    let usual = median(curves.iter().map(|curve| curve.size()));
    let is_lowest = |&number: &usize| {
        is_level(curves[number]) && curves[number].bounds[0].y <= floor + AT_THE_BASE * usual
    };
    let widest = (0..curves.len())
        .filter(is_lowest)
        .max_by(|&a, &b| width(curves[a]).total_cmp(&width(curves[b])));
    let Some(line) = widest else { return false };

    // A long straight line may be an axis, and says nothing of where the masonry is.
    let is_masonry = |&(number, curve): &(usize, &&mut Curve)| {
        number != line && (curve.line().is_none() || curve.size() < 2.0 * usual)
    };
    let [low, high] = bounds(
        curves
            .iter()
            .enumerate()
            .filter(is_masonry)
            .flat_map(|(_, curve)| curve.bounds),
        0.0,
    );

    let [line_low, line_high] = curves[line].bounds;
    let runs_past = (low.x - line_low.x).min(line_high.x - high.x) >= OVERHANG * (high.x - low.x);
    let is_at_base =
        (line_low.y - AT_THE_BASE * usual..=line_high.y + AT_THE_BASE * usual).contains(&low.y);
    if runs_past && is_at_base {
        curves[line].role = Role::Support;
    }
    curves[line].role == Role::Support
}

/// Each run of lines becomes the face of a support, on the side away from the masonry. What lies in
/// it is cut away.
pub(super) fn add_supports(
    lines: &[&Curve],
    tolerance: f64,
    regions: &mut Vec<Region>,
    leftovers: &mut Leftovers,
    notes: &mut Vec<String>,
) {
    let stones = || regions.iter().filter(|region| region.role == Role::Stone);
    let [low, high] = bounds(stones().flat_map(|region| region.area.bounds(0.0)), 0.0);
    let reach = median(stones().map(|region| region.area.breadth()));
    let runs = if lines.len() <= MAX_LINES && stones().next().is_some() {
        runs(lines, tolerance)
    } else {
        Vec::new()
    };

    let mut made = 0;
    let mut trimmed = 0;
    let mut used = 0;
    for Run { points, members } in runs {
        let middle = points[0].lerp(&points[1], 0.5);
        let covers = |region: &Region| region.role == Role::Support && region.area.contains(middle);
        if regions.iter().any(covers) {
            continue;
        }

        // The strokes of a ground's hatching are short, or touch no stone.
        let touched = stones_near(&points, reach, regions);
        let Some(area) = support(&points, &touched, DEPTH * (high - low).max()) else {
            continue;
        };

        trimmed += cut_away(&area, regions, leftovers);
        regions.push(Region {
            area,
            role: Role::Support,
            source: Source::Outline,
            layer: lines[members[0]].layer,
        });
        made += 1;
        used += members.len();
    }

    leftovers
        .skipped
        .add("line of a support that bears no stone", lines.len() - used);
    if used < lines.len() {
        leftovers
            .lines
            .extend(lines.iter().map(|line| line.points()));
    }
    if made > 0 {
        notes.push(ground_note(made, trimmed));
    }
}

fn ground_note(made: usize, trimmed: usize) -> String {
    let cut = if trimmed > 0 {
        format!(
            " It cuts off what lies below it of {}.",
            counted(trimmed, "stone")
        )
    } else {
        String::new()
    };
    format!(
        "The ground is drawn as {}, which became the face of a support.{cut}",
        counted(made, "line")
    )
}

/// A point in each stone whose box comes within `reach` of the box around a run.
fn stones_near(run: &[Point], reach: f64, regions: &[Region]) -> Vec<Point> {
    let [low, high] = bounds(run.iter().copied(), reach);
    let is_near = |region: &&Region| {
        let [stone_low, stone_high] = region.area.bounds(0.0);
        region.role == Role::Stone && stone_low <= high && stone_high >= low
    };
    regions
        .iter()
        .filter(is_near)
        .map(|region| region.area.inner_point())
        .collect()
}

/// Lines that are joined end to end.
struct Run {
    points: Vec<Point>,
    /// The numbers of the lines.
    members: Vec<usize>,
}

/// The runs, starting from the longest line.
fn runs(lines: &[&Curve], tolerance: f64) -> Vec<Run> {
    let mut waiting: Vec<usize> = (0..lines.len()).collect();
    waiting.sort_by(|&a, &b| lines[a].size().total_cmp(&lines[b].size()));

    let mut runs = Vec::new();
    while let Some(first) = waiting.pop() {
        let mut run = lines[first].points();
        let mut members = vec![first];

        // Grow it from one end, and then from the other.
        for _ in 0..2 {
            run.reverse();
            loop {
                let end = run[run.len() - 1];
                let meets = |at: &Point| (at - end).norm() <= tolerance;
                let Some(next) = waiting
                    .iter()
                    .rposition(|&line| lines[line].ends().iter().any(meets))
                else {
                    break;
                };
                members.push(waiting.remove(next));
                let mut points = lines[members[members.len() - 1]].points();
                if !meets(&points[0]) {
                    points.reverse();
                }
                run.extend(&points[1..]);
            }
        }
        runs.push(Run {
            points: run,
            members,
        });
    }
    runs
}

/// `stones` are points of the stones that are near the line.
fn support(run: &[Point], stones: &[Point], depth: f64) -> Option<Area> {
    if stones.is_empty() {
        return None;
    }
    let chord = Line::between(run[0], *run.last()?)?;

    // A ground lies below its line. The face of an abutment may be steep, and then the stones tell
    // its side.
    let inwards = if chord.direction.x.abs() > chord.direction.y.abs() {
        -Point::y()
    } else {
        let stones_on_left: f64 = stones.iter().map(|&at| chord.offset(at).signum()).sum();
        -left(chord.direction) * stones_on_left.signum()
    };
    let deepest = run
        .iter()
        .map(|at| at.dot(&inwards))
        .fold(f64::NEG_INFINITY, f64::max)
        + depth;
    let back = [run[run.len() - 1], run[0]]
        .map(|end| end - end.dot(&inwards) * inwards + deepest * inwards);
    Some(Area::new(run.iter().copied().chain(back).collect()))
}

/// Cuts the stones back to a support's face, and drops those below it. Returns the number that lost
/// more than a hair.
fn cut_away(support: &Area, regions: &mut Vec<Region>, leftovers: &mut Leftovers) -> usize {
    // The stones of a foundation may reach below the support too.
    let [low, high] = support.bounds(0.0);
    let mut trimmed = 0;
    regions.retain_mut(|region| {
        let [line_low, line_high] = region.area.bounds(0.0);
        if region.role != Role::Stone
            || line_low.y >= high.y
            || line_low.x >= high.x
            || line_high.x <= low.x
        {
            return true;
        }
        let floor = line_low.y.min(low.y) - (high.y - low.y);
        let deepened = |at: &Point| {
            if at.y == low.y && is_level_below(support) {
                Point::new(at.x, floor)
            } else {
                *at
            }
        };
        let below: Vec<Point> = support.outline.iter().map(deepened).collect();

        let whole = region.area.area();
        let rest = region
            .area
            .without(&below)
            .into_iter()
            .next()
            .filter(|rest| rest.area() > BURIED * whole);
        let Some(rest) = rest else {
            leftovers.skipped.add("stone below the ground line", 1);
            leftovers.lines.push(
                region
                    .area
                    .outline
                    .iter()
                    .chain(region.area.outline.first())
                    .copied()
                    .collect(),
            );
            return false;
        };
        trimmed += usize::from(rest.area() < (1.0 - BURIED) * whole);
        if rest.area() < (1.0 - HAIR) * whole {
            region.area = rest;
        }
        true
    });
    trimmed
}

fn is_level_below(support: &Area) -> bool {
    let lowest = support.bounds(0.0)[0].y;
    support
        .outline
        .iter()
        .filter(|corner| corner.y == lowest)
        .count()
        == 2
}
