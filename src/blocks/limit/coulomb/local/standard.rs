//! A model in standard form: in its own axes and units, rounded, and with its parts in order of
//! place.
//!
//! A search among many states magnifies any difference in round-off until it ends somewhere else.
//! So it is made on the standard form, which is the same to the last bit however the model was
//! written down. What it finds is taken back to the model as given, and checked there.

use std::cmp::Ordering;

use super::natural_axes::natural_axes;
use crate::blocks::mechanics::{
    Anchor, Axes, Body, Forces, Interface, Link, OBLIQUE, Screw, System, join_screw, split_screw,
};
use crate::geometry::space::Point3;

/// All fixed blocks become one, which comes first.
const GROUND: usize = 0;

pub(crate) struct Standard<'a, const D: usize> {
    pub given: &'a System<'a, D>,
    axes: Axes,
    /// The standard index of each given block.
    block_indices: Vec<usize>,
    blocks: Vec<Body<D>>,
    joints: Vec<Reordered<Box<dyn Interface<D>>>>,
    links: Vec<Reordered<Link>>,
}

/// A part in standard form, with the index that it has in the model as given.
struct Reordered<T> {
    given_index: usize,
    part: T,
}

impl<'a, const D: usize> Standard<'a, D> {
    pub fn new(given: &'a System<'a, D>) -> Self {
        let axes = natural_axes(given);

        let bodies = given
            .free_blocks()
            .map(|(index, body)| (index, standard_body(body, &axes)));
        let mut block_indices = vec![GROUND; given.blocks.len()];
        let mut blocks = vec![Body::ground()];
        for body in reordered(bodies, |a, b| by_place(a.centroid, b.centroid)) {
            block_indices[body.given_index] = blocks.len();
            blocks.push(body.part);
        }

        let joints = given.joints.iter().map(|joint| {
            let blocks = joint.blocks().map(|block| block_indices[block]);
            joint.in_axes(&axes, blocks)
        });
        let joints = reordered(joints.enumerate(), |a, b| {
            by_place(a.centre(), b.centre()).then(a.blocks().cmp(&b.blocks()))
        });

        let links = given
            .links
            .iter()
            .map(|link| standard_link(link, &axes, &block_indices));
        let links = reordered(links.enumerate(), |a, b| {
            by_place(link_place(a), link_place(b))
        });

        Self {
            given,
            axes,
            block_indices,
            blocks,
            joints,
            links,
        }
    }

    pub fn system(&self) -> System<'_, D> {
        System {
            blocks: self.blocks.clone(),
            joints: self
                .joints
                .iter()
                .map(|joint| joint.part.as_ref())
                .collect(),
            links: self.links.iter().map(|link| link.part.clone()).collect(),
        }
    }

    /// Forces of the standard form, as those of the model.
    pub fn restored_forces(&self, forces: &Forces<D>) -> Forces<D> {
        let Axes {
            length_unit,
            force_unit,
            ..
        } = self.axes;
        let mut restored = forces.clone();

        for (joint, force) in self.joints.iter().zip(&forces.joints) {
            // A standard joint has its lower block first, and the force is that on the second.
            let [a, b] = self.given.joints[joint.given_index].blocks();
            let is_reversed = self.block_indices[a] > self.block_indices[b];
            let unit = if is_reversed { -force_unit } else { force_unit };
            restored.joints[joint.given_index] =
                self.axes.restored(force, unit, unit * length_unit);
        }

        for (link, force) in self.links.iter().zip(&forces.links) {
            restored.links[link.given_index] = force * force_unit;
        }
        restored
    }

    /// A mechanism of the standard form, as that of the model with the same speeds.
    pub fn restored_velocities(&self, velocities: &[Screw<D>]) -> Vec<Screw<D>> {
        let spin_unit = self.axes.length_unit.recip();
        self.block_indices
            .iter()
            .map(|&index| self.axes.restored(&velocities[index], 1.0, spin_unit))
            .collect()
    }
}

/// Sorts parts that come with their given indices.
fn reordered<T>(
    parts: impl Iterator<Item = (usize, T)>,
    compare: impl Fn(&T, &T) -> Ordering,
) -> Vec<Reordered<T>> {
    let mut parts: Vec<_> = parts
        .map(|(given_index, part)| Reordered { given_index, part })
        .collect();
    parts.sort_by(|a, b| compare(&a.part, &b.part));
    parts
}

/// Along an oblique direction, so that the parts of a regular bond do not tie.
fn by_place(a: Point3, b: Point3) -> Ordering {
    OBLIQUE.dot(&a).total_cmp(&OBLIQUE.dot(&b))
}

/// A place to sort a link by. The directions tell apart links that hold the same points.
fn link_place(link: &Link) -> Point3 {
    link.anchors
        .iter()
        .map(|anchor| anchor.at + anchor.direction)
        .sum()
}

fn standard_body<const D: usize>(body: &Body<D>, axes: &Axes) -> Body<D> {
    // Each new axis lies along an old one, so restraints turn as a screw of ones and zeros does.
    let (held_along, held_about) = split_screw(&Screw::from(body.held.map(f64::from)));
    let held: Screw<D> = join_screw(axes.components(held_along), axes.components(held_about));
    Body {
        centroid: axes.place(body.centroid),
        radius: axes.length(body.radius),
        gyration_squared: axes.length(body.gyration_squared.sqrt()).powi(2),
        weight: axes.force(body.weight),
        fixed: false,
        held: std::array::from_fn(|freedom| held[freedom] != 0.0),
        dead: axes.load(&body.dead, body.radius),
        live: axes.load(&body.live, body.radius),
    }
}

fn standard_link(link: &Link, axes: &Axes, block_indices: &[usize]) -> Link {
    let standard_anchor = |anchor: &Anchor| Anchor {
        block: block_indices[anchor.block],
        at: axes.place(anchor.at),
        direction: axes.direction(anchor.direction),
    };
    let mut anchors: Vec<Anchor> = link.anchors.iter().map(standard_anchor).collect();
    anchors.sort_by_key(|anchor| anchor.block);
    Link {
        anchors,
        range: link.range.map(|force| axes.force(force)),
    }
}
