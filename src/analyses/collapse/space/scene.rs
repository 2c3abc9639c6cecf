//! Draws one state of a block model in space.

use super::state::SolidState;
use crate::analyses::collapse::plane::drawing::displacements;
use crate::blocks::limit::JointState;
use crate::blocks::plane::FAINTEST_FORCE;
use crate::geometry::space::{Frame, Point3, extent};
use crate::present::drawing::Layer;
use crate::present::scene::{Faces, Scene};
use crate::present::style;
use crate::schema::units::Units;
use crate::structure::build::{Applied, LinkRole};
use crate::structure::keys::blocks::Case;

/// The length of a load's arrow, as a share of the structure's size.
const ARROW: f64 = 0.16;
const MAX_ARROWS: usize = 200;

/// The joints can be selected, as rows of the presentation's table number `table`.
pub(crate) fn draw(title: &str, state: &SolidState, units: &Units, table: usize) -> Scene {
    let (solid, system) = (&state.model.solid, state.model.solid.system());
    let frame = extent(
        solid
            .blocks
            .iter()
            .filter(|block| !block.body.fixed)
            .flat_map(|block| block.shape.bounds),
        0.0,
    );
    let size = (frame[1] - frame[0]).max();
    let moved = displacements(&system, state.verdict.velocities(), size);
    let on = |block: usize, at: Point3| (at, system.blocks[block].velocity_at(&moved[block], at));
    let mut faces = Faces::new();
    for (index, block) in solid.blocks.iter().enumerate() {
        for facet in &block.shape.facets {
            faces.add(
                index,
                block.body.fixed,
                block.body.held.contains(&true),
                facet.corners.iter().map(|&at| on(index, at)),
            );
        }
    }
    let mut all = Layer {
        table: Some(table),
        ..Layer::new("", style::UNSEEN)
    };
    let kinds = [
        ("Hinge", style::HINGED),
        ("Sliding or twisting", style::SLID),
        ("Open joint", style::PARTED),
        ("Crushing", style::CRUSHED),
    ];
    let mut states = kinds.map(|(label, style)| Layer::new(label, style));
    let mut thrust = Layer::new("Thrust, wider where greater", style::FORCE_PATH);
    let forces = state
        .verdict
        .forces()
        .map_or(&[][..], |forces| &forces.joints);
    let largest = forces
        .iter()
        .map(|force| force.xyz().norm())
        .fold(0.0, f64::max);
    for (index, (joint, found)) in solid.joints.iter().zip(&state.joints).enumerate() {
        let [a, b] = joint.blocks;
        let hull = joint
            .patch
            .hull
            .iter()
            .chain(joint.patch.hull.first())
            .map(|&corner| joint.frame.place(corner));
        let outline = hull.map(|at| (at, on(a, at).1.lerp(&on(b, at).1, 0.5)));
        all.push_solid(outline.clone());
        let order = [
            JointState::Hinge,
            JointState::Sliding,
            JointState::Open,
            JointState::Crushing,
        ];
        order
            .iter()
            .position(|&state| state == found.state)
            .into_iter()
            .for_each(|kind| states[kind].push_solid(outline.clone()));
        let Some(force) = forces
            .get(index)
            .filter(|force| joint.local(force).normal > FAINTEST_FORCE * largest)
        else {
            continue;
        };
        let local = joint.local(force);
        let centre = joint
            .frame
            .place(local.tilt / local.normal.max(joint.patch.gauge(local.tilt)));
        for block in joint
            .blocks
            .into_iter()
            .filter(|&block| !system.blocks[block].fixed)
        {
            thrust.push_solid([centre, system.blocks[block].centroid].map(|at| on(block, at)));
            thrust
                .weights
                .push((force.xyz().norm() / largest).powf(0.7) as f32);
        }
    }
    let mut ties = Layer::new("Tie", style::TIE);
    for (link, _) in solid
        .links
        .iter()
        .zip(&state.model.roles)
        .filter(|(_, role)| **role == LinkRole::Tie)
    {
        ties.push_solid(
            link.anchors
                .iter()
                .map(|anchor| on(anchor.block, anchor.at)),
        );
    }
    let arrows = [
        (Case::Dead, "Dead load", style::DEAD_LOAD),
        (Case::Live, "Live load", style::LIVE_LOAD),
    ]
    .map(|(case, label, style)| {
        let mut layer = Layer::new(label, style);
        let loads: Vec<&Applied> = state
            .model
            .applied
            .iter()
            .filter(|load| load.case == case)
            .collect();
        arrows(&loads, frame)
            .iter()
            .for_each(|line| layer.push_solid(line.iter().map(|&at| (at, Point3::zeros()))));
        layer
    });
    faces.with(
        title,
        extent(frame, 0.1 * size),
        units,
        [all, thrust, ties]
            .into_iter()
            .chain(states)
            .chain(arrows)
            .collect(),
    )
}

/// Lines that end in a head. The body loads together get three, above the structure.
fn arrows(loads: &[&Applied], [low, high]: [Point3; 2]) -> Vec<Vec<Point3>> {
    let length = ARROW * (high - low).max();
    let spread: Point3 = loads
        .iter()
        .filter(|load| load.spread)
        .map(|load| load.force)
        .sum();
    let mut lines = Vec::new();
    if let Some(way) = spread.try_normalize(0.0) {
        let (top, aside) = (
            low.lerp(&high, 0.5).xy().push(high.z + 0.5 * length),
            Frame::new(low, way).axes,
        );
        let aside = Point3::z()
            .cross(&way)
            .try_normalize(1e-9)
            .unwrap_or(aside[0])
            * length;
        lines.extend([-1.0, 0.0, 1.0].map(|step| {
            [-0.5, 0.5]
                .map(|end| top + aside * step + way * length * end)
                .to_vec()
        }));
    }
    let local: Vec<_> = loads.iter().filter(|load| !load.spread).collect();
    for load in local.iter().step_by(local.len() / MAX_ARROWS + 1) {
        lines.extend(
            load.force
                .try_normalize(0.0)
                .map(|way| vec![load.at - way * length, load.at]),
        );
        lines.extend(load.couple.try_normalize(0.0).map(|axis| {
            let [first, second, _] = Frame::new(load.at, axis).axes;
            (0..=18)
                .map(|step| (f64::from(step) * 0.26).sin_cos())
                .map(|(y, x)| load.at + (first * x + second * y) * 3.0 * length)
                .collect()
        }));
    }
    lines
}
