//! A model in standard form: in its own axes and units, rounded, and with its parts in order of place.
//!
//! A search among many states magnifies any difference in round-off until it ends somewhere else. So it is made on the
//! standard form, which is the same to the last bit however the model was written down. What it finds is taken back to
//! the model as given, and checked there.

use std::cmp::Ordering;

use crate::blocks::mechanics::{
    Anchor, Axes, Body, Forces, Interface, Link, OBLIQUE, Screw, System, join, part,
};
use crate::geometry::space::Point3;

/// All fixed blocks become one, which comes first.
const GROUND: usize = 0;

pub(super) struct Standard<'a, const D: usize> {
    pub given: &'a System<'a, D>,
    axes: Axes,
    /// The standard index of each given block.
    indices: Vec<usize>,
    blocks: Vec<Body<D>>,
    /// Each with its index as given.
    joints: Vec<(usize, Box<dyn Interface<D>>)>,
    links: Vec<(usize, Link)>,
}

fn by_place(a: Point3, b: Point3) -> Ordering {
    OBLIQUE.dot(&a).total_cmp(&OBLIQUE.dot(&b))
}

fn standard_body<const D: usize>(body: &Body<D>, axes: &Axes) -> Body<D> {
    let (along, about) = part(&Screw::from(body.held.map(f64::from)));
    let held: Screw<D> = join(axes.turned(along), axes.turned(about));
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

fn standard_link(link: &Link, axes: &Axes, indices: &[usize]) -> Link {
    let standard = |anchor: &Anchor| Anchor {
        block: indices[anchor.block],
        at: axes.place(anchor.at),
        direction: axes.direction(anchor.direction),
    };
    let mut anchors: Vec<Anchor> = link.anchors.iter().map(standard).collect();
    anchors.sort_by_key(|anchor| anchor.block);
    Link {
        anchors,
        range: link.range.map(|force| axes.force(force)),
    }
}

impl<'a, const D: usize> Standard<'a, D> {
    pub fn of(given: &'a System<'a, D>) -> Self {
        let axes = Axes::of(given);

        let mut free: Vec<_> = given
            .free_blocks()
            .map(|(index, body)| (index, standard_body(body, &axes)))
            .collect();
        free.sort_by(|a, b| by_place(a.1.centroid, b.1.centroid));
        let mut indices = vec![GROUND; given.blocks.len()];
        let mut blocks = vec![Body::ground()];
        for (index, body) in free {
            indices[index] = blocks.len();
            blocks.push(body);
        }

        let joints = given
            .joints
            .iter()
            .map(|joint| joint.standard(&axes, joint.blocks().map(|block| indices[block])));
        let mut joints: Vec<_> = joints.enumerate().collect();
        joints.sort_by(|(_, a), (_, b)| {
            by_place(a.centre(), b.centre()).then(a.blocks().cmp(&b.blocks()))
        });

        let mut links: Vec<_> = given
            .links
            .iter()
            .map(|link| standard_link(link, &axes, &indices))
            .enumerate()
            .collect();
        let place = |link: &Link| {
            link.anchors
                .iter()
                .map(|anchor| anchor.at + anchor.direction)
                .sum()
        };
        links.sort_by(|(_, a), (_, b)| by_place(place(a), place(b)));

        Self {
            given,
            axes,
            indices,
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
                .map(|(_, joint)| joint.as_ref())
                .collect(),
            links: self.links.iter().map(|(_, link)| link.clone()).collect(),
        }
    }

    /// Forces and velocities of the standard form, as those of the model.
    pub fn restored(
        &self,
        forces: &Forces<D>,
        velocities: &[Screw<D>],
    ) -> (Forces<D>, Vec<Screw<D>>) {
        let Axes {
            length_unit,
            force_unit,
            ..
        } = self.axes;

        let mut given = Forces {
            joints: forces.joints.clone(),
            links: forces.links.clone(),
        };
        for ((index, _), force) in self.joints.iter().zip(&forces.joints) {
            // A standard joint has its lower block first, and the force is that on the second.
            let [first, second] = self.given.joints[*index]
                .blocks()
                .map(|block| self.indices[block]);
            let unit = if first > second {
                -force_unit
            } else {
                force_unit
            };
            given.joints[*index] = self.axes.restored(force, unit, unit * length_unit);
        }
        for ((index, _), force) in self.links.iter().zip(&forces.links) {
            given.links[*index] = force * force_unit;
        }

        let velocity = |&index: &usize| {
            self.axes
                .restored(&velocities[index], 1.0, length_unit.recip())
        };
        (given, self.indices.iter().map(velocity).collect())
    }
}
