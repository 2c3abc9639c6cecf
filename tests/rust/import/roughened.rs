//! Walls and arches of known blocks, drawn as a survey would show them.

use std::f64::consts::PI;

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;
use serde_json::{Value, json};

use super::drawings::{Entities, free_blocks, tidied};
use crate::common::*;

type Point = nalgebra::Vector2<f64>;
/// Convex, and anticlockwise.
type Stone = Vec<Point>;

/// In metres.
const NOISE: f64 = 0.002;
const POINT_SPACING: f64 = 0.04;

struct Known {
    kind: &'static str,
    stones: Vec<Stone>,
    supports: Vec<Stone>,
}

fn slab([left, right]: [f64; 2], [bottom, top]: [f64; 2]) -> Stone {
    [[left, bottom], [right, bottom], [right, top], [left, top]]
        .map(Point::from)
        .into()
}

fn on_level_ground(kind: &'static str, stones: Vec<Stone>) -> Known {
    Known {
        kind,
        stones,
        supports: vec![slab([-10.0, 10.0], [-1.0, 0.0])],
    }
}

/// Stones of about this length, which break joint with those of the next course.
fn course(
    random: &mut Pcg32,
    [left, right]: [f64; 2],
    heights: [f64; 2],
    length: f64,
    is_odd: bool,
) -> Vec<Stone> {
    let count = ((right - left) / length).round().max(1.0);
    let step = (right - left) / count;
    let mut perpends = vec![left];
    for index in 0..count as usize - usize::from(!is_odd) {
        let offset = if is_odd { 0.5 } else { 1.0 };
        perpends.push(left + step * (index as f64 + offset + random.random_range(-0.1..0.1)));
    }
    perpends.push(right);
    perpends
        .windows(2)
        .map(|ends| slab([ends[0], ends[1]], heights))
        .collect()
}

fn ashlar_wall(random: &mut Pcg32) -> Known {
    let length = random.random_range(0.45..0.7);
    let width = length * f64::from(random.random_range(2..=4));
    let mut stones = Vec::new();
    let mut level = 0.0;
    for number in 0..random.random_range(6..=10) {
        let top = level + random.random_range(0.25..0.35);
        stones.extend(course(
            random,
            [0.0, width],
            [level, top],
            length,
            number % 2 == 1,
        ));
        level = top;
    }
    on_level_ground("wall", stones)
}

fn wall_with_door(random: &mut Pcg32) -> Known {
    let pier = random.random_range(0.9..1.3);
    let door = random.random_range(0.8..1.2);
    let height = random.random_range(0.28..0.35);
    let width = 2.0 * pier + door;
    let levels = |number: usize| [number as f64 * height, (number + 1) as f64 * height];

    let mut stones = Vec::new();
    for number in 0..6 {
        stones.extend(course(
            random,
            [0.0, pier],
            levels(number),
            0.55,
            number % 2 == 1,
        ));
        stones.extend(course(
            random,
            [pier + door, width],
            levels(number),
            0.55,
            number % 2 == 1,
        ));
    }
    let lintel = [0.6 * pier, width - 0.6 * pier];
    stones.extend([[0.0, lintel[0]], lintel, [lintel[1], width]].map(|ends| slab(ends, levels(6))));
    stones.extend(course(random, [0.0, width], levels(7), 0.55, true));
    on_level_ground("door", stones)
}

/// A ring of a half-angle, whose centre is at `centre`, with a block beyond each springing.
fn ring(
    centre: Point,
    [inner, outer]: [f64; 2],
    half_angle: f64,
    count: usize,
) -> (Vec<Stone>, Vec<Stone>) {
    let voussoir = |index: f64| {
        let at = |radius: f64, index: f64| {
            let angle = PI / 2.0 - half_angle + 2.0 * half_angle * index / count as f64;
            centre + radius * Point::new(angle.cos(), angle.sin())
        };
        vec![
            at(inner, index),
            at(outer, index),
            at(outer, index + 1.0),
            at(inner, index + 1.0),
        ]
    };
    (
        (0..count).map(|index| voussoir(index as f64)).collect(),
        vec![voussoir(-1.0), voussoir(count as f64)],
    )
}

fn arch(random: &mut Pcg32) -> Known {
    let radius = random.random_range(1.2..2.5);
    let thickness = radius * random.random_range(0.2..0.28);
    let half_angle = if random.random() {
        PI / 2.0
    } else {
        random.random_range(1.15..1.45)
    };
    let (stones, supports) = ring(
        Point::zeros(),
        [radius, radius + thickness],
        half_angle,
        random.random_range(9..=17),
    );
    Known {
        kind: "arch",
        stones,
        supports,
    }
}

fn arch_on_piers(random: &mut Pcg32) -> Known {
    let radius = random.random_range(1.0..1.5);
    let thickness = radius * random.random_range(0.25..0.3);
    let pier = thickness + random.random_range(0.35..0.6);
    let height = random.random_range(0.35..0.45);
    let centre = Point::new(0.0, 3.0 * height);
    let (mut stones, _) = ring(
        centre,
        [radius, radius + thickness],
        PI / 2.0,
        random.random_range(9..=13),
    );
    for number in [0.0, 1.0, 2.0] {
        let levels = [number * height, (number + 1.0) * height];
        stones.extend([
            slab([-radius - pier, -radius], levels),
            slab([radius, radius + pier], levels),
        ]);
    }
    on_level_ground("piers", stones)
}

/// The part of a stone for which `normal · (x − through)` is at most 0.
fn clipped(stone: &Stone, through: Point, normal: Point) -> Stone {
    let mut kept = Stone::new();
    for [start, end] in edges(stone) {
        let [before, after] = [start, end].map(|at| normal.dot(&(at - through)));
        if before <= 0.0 {
            kept.push(start);
        }
        if before * after < 0.0 {
            kept.push(start.lerp(&end, before / (before - after)));
        }
    }
    kept
}

fn edges(stone: &Stone) -> impl Iterator<Item = [Point; 2]> {
    stone
        .iter()
        .zip(stone.iter().cycle().skip(1))
        .map(|(&start, &end)| [start, end])
}

/// The Voronoi cells of points in rough courses, stretched so that the stones lie on their longer sides.
fn rubble_wall(random: &mut Pcg32) -> Known {
    let columns = random.random_range(3..=5);
    let rows = random.random_range(6..=9);
    let size = Point::new(
        random.random_range(0.35..0.5),
        random.random_range(0.22..0.3),
    );
    let mut seeds = Vec::new();
    for row in 0..rows {
        for column in 0..columns {
            let middle = Point::new(
                f64::from(column) + 0.35 + 0.3 * f64::from(row % 2),
                f64::from(row) + 0.5,
            );
            seeds.push(middle + Point::from_fn(|_, _| random.random_range(-0.25..0.25)));
        }
    }
    let cell = |seed: &Point| {
        let others = seeds.iter().filter(|&other| other != seed);
        let whole = slab([0.0, f64::from(columns)], [0.0, f64::from(rows)]);
        let cell = others.fold(whole, |cell, other| {
            clipped(&cell, seed.lerp(other, 0.5), other - seed)
        });
        cell.iter()
            .map(|corner| corner.component_mul(&size))
            .collect()
    };
    on_level_ground("rubble", seeds.iter().map(cell).collect())
}

fn outward([start, end]: [Point; 2]) -> Point {
    Point::new(end.y - start.y, start.x - end.x).normalize()
}

/// A stone with half a joint taken off each face that meets another, its corners rounded, and noise on every point.
fn surveyed(stone: &Stone, all: &[Stone], joint: f64, random: &mut Pcg32) -> Vec<[f64; 2]> {
    let radius = random.random_range(0.01..0.025);
    let is_inside = |other: &Stone, at: Point| {
        edges(other).all(|edge| outward(edge).dot(&(at - edge[0])) < 0.0)
    };
    let mut core = stone.clone();
    for edge in edges(stone) {
        let beyond =
            [0.1, 0.5, 0.9].map(|share| edge[0].lerp(&edge[1], share) + 1e-6 * outward(edge));
        let is_joint = all
            .iter()
            .any(|other| beyond.iter().any(|&at| is_inside(other, at)));
        let depth = radius + if is_joint { joint / 2.0 } else { 0.0 };
        core = clipped(&core, edge[0] - depth * outward(edge), outward(edge));
    }

    let sides: Vec<[Point; 2]> = edges(&core)
        .filter(|[start, end]| (end - start).norm() > 1e-9)
        .collect();
    let mut points = Vec::new();
    for (&side, &next) in sides.iter().zip(sides.iter().cycle().skip(1)) {
        let steps = ((side[1] - side[0]).norm() / POINT_SPACING)
            .round()
            .max(1.0);
        points.extend(
            (0..=steps as usize)
                .map(|step| side[0].lerp(&side[1], step as f64 / steps) + radius * outward(side)),
        );
        points.push(side[1] + radius * (outward(side) + outward(next)).normalize());
    }
    // No surveyor picks points as close together as their error.
    points.dedup_by(|next, last| (*next - *last).norm() < 4.0 * NOISE);
    if (points[0] - points[points.len() - 1]).norm() < 4.0 * NOISE {
        points.pop();
    }
    points
        .iter()
        .map(|at| (at + Point::from_fn(|_, _| random.random_range(-NOISE..NOISE))).into())
        .collect()
}

/// With a frame and two axes, which are on layers of their own in half of the drawings, and no ground.
fn drawing(known: &Known, random: &mut Pcg32) -> String {
    let joint = random.random_range(0.005..0.02);
    let mut entities = Entities::default();
    for stone in &known.stones {
        entities.outline("0", &surveyed(stone, &known.stones, joint, random));
    }

    let corners = || known.stones.iter().flatten();
    let low = corners().fold(Point::repeat(f64::MAX), |low, at| low.inf(at));
    let high = corners().fold(Point::repeat(f64::MIN), |high, at| high.sup(at));
    let middle = low.lerp(&high, 0.5);
    let [frame, axes] = if random.random() {
        ["FRAME", "AXES"]
    } else {
        ["0", "0"]
    };
    entities.rectangle(
        frame,
        [low.x - 1.0, high.x + 1.0],
        [low.y - 1.0, high.y + 1.0],
    );
    entities.line(axes, [middle.x, low.y - 0.4], [middle.x, high.y + 0.4]);
    entities.line(axes, [low.x - 0.4, middle.y], [high.x + 0.4, middle.y]);
    entities.file()
}

fn exact(known: &Known) -> Value {
    let block = |(number, stone): (usize, &Stone)| {
        let corners: Vec<[f64; 2]> = stone.iter().map(|&at| at.into()).collect();
        json!({ "id": number.to_string(), "polygon": corners, "fixed": number >= known.stones.len() })
    };
    let blocks = known
        .stones
        .iter()
        .chain(&known.supports)
        .enumerate()
        .map(block)
        .collect();
    with(&model(blocks), json!({ "joints/friction": 0.6 }))
}

/// The kind of each of some drawings, and its multiplier over that of its known blocks.
fn ratios(seed: u64, count: usize) -> Vec<(&'static str, f64)> {
    let makers = [
        ashlar_wall,
        rubble_wall,
        arch,
        wall_with_door,
        rubble_wall,
        arch_on_piers,
        rubble_wall,
    ];
    let mut random = Pcg32::seed_from_u64(seed);
    let mut ratios = Vec::new();
    while ratios.len() < count {
        let known = makers[ratios.len() % makers.len()](&mut random);
        // Some random rubble cannot stand dry, and so has no multiplier to compare with.
        let Some(right) = analyze(&exact(&known))["multiplier"].as_f64() else {
            continue;
        };

        let (document, notes) = tidied(drawing(&known, &mut random));
        assert_eq!(free_blocks(&document), known.stones.len(), "{notes}");
        ratios.push((
            known.kind,
            analyze(&document)["multiplier"].as_f64().unwrap_or(0.0) / right,
        ));
    }
    ratios
}

#[test]
fn fifty_roughened_walls_and_arches_give_nearly_the_multipliers_of_their_blocks() {
    let (rubble, squared): (Vec<_>, Vec<_>) = ratios(1675, 50)
        .into_iter()
        .partition(|(kind, _)| *kind == "rubble");
    println!("squared: {squared:.3?}\nrubble: {rubble:.3?}");

    assert!(squared.iter().all(|(_, ratio)| (ratio - 1.0).abs() <= 0.03));
    assert!(rubble.iter().all(|(_, ratio)| *ratio <= 1.05));
    assert!(10 * rubble.iter().filter(|(_, ratio)| *ratio >= 0.75).count() >= 9 * rubble.len());
}
