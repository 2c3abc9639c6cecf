//! A one-way wall as a stack of half units: its loads, its joints and its supports.
//!
//! Everything is in the document's units of length and force. The template is the wall's section,
//! so its `width` is the wall's thickness, and the document's `thickness` is the wall's length.

use std::f64::consts::PI;

use nalgebra::Vector3;

use super::options::{Base, OneWayLoad, OneWayOptions};
use crate::analyses::pushover::cohesive::prop::Prop;
use crate::analyses::pushover::structure::Control;
use crate::blocks::plane::Joint;
use crate::geometry::plane::Point;
use crate::materials::joints::Section;
use crate::materials::joints::interface::PointLaw;
use crate::structure::Description;
use crate::structure::build::Model;
use crate::structure::keys::blocks::{Case, JointProperties, Joints, Load};
use crate::structure::templates::{LateralLoad, SingleBlock, Template};

/// An axial load is at least this share of the thickness off centre, since a perfect wall would
/// never bow.
const IMPERFECTION: f64 = 1e-3;
/// A support is this many times as stiff as a unit is along the wall's height.
const PROP_STIFFNESS: f64 = 10.0;

pub(super) struct Strip<'a> {
    pub description: &'a Description,
    pub template: &'a SingleBlock,
    pub options: &'a OneWayOptions,
    /// That of the bed joints.
    pub law: &'a dyn PointLaw,
}

impl<'a> Strip<'a> {
    /// The wall in half units, under a live load of one unit of force.
    pub fn in_half_units(&self) -> Description {
        let template = Template::Block(SingleBlock {
            courses: self.half_count(),
            load: LateralLoad::None,
            ..*self.template
        });

        // The model needs some properties for its joints in order to be built. Any will do, since
        // `sections` takes their place.
        let joints = Joints {
            common: JointProperties {
                friction: Some(1.0),
                ..Default::default()
            },
            ..Default::default()
        };
        Description {
            template: Some(template),
            loads: self.live_loads(),
            joints,
            ..self.description.clone()
        }
    }

    /// The section of each joint of the model of those half units.
    pub fn sections(&self, model: &Model) -> Vec<Section<'a>> {
        let section = |joint: &Joint| {
            let height = (joint.midpoint() + model.assembly.origin).y;
            let halves_below = (2.0 * height / self.course_height()).round() as u32;
            if halves_below == 0 && self.options.base == Base::Pinned {
                // The props carry the wall instead.
                Section::Elastic(Vector3::zeros())
            } else if halves_below % 2 == 1 {
                // This joint is at the middle of a unit.
                self.unit_section()
            } else {
                self.bed_section()
            }
        };
        model.assembly.joints.iter().map(section).collect()
    }

    /// The top is held sideways, and a pinned base both ways.
    pub fn props(&self, model: &Model) -> Vec<Prop> {
        // A multiple of a course's axial stiffness, E A / h.
        let stiffness = PROP_STIFFNESS * self.young() * self.template.width * self.length()
            / self.course_height();
        let prop = |block: usize, height: f64, direction: Point| Prop {
            point: Control {
                block,
                at: self.on_axis(model, height),
                direction,
            },
            stiffness,
        };

        let top_block = self.half_count() as usize - 1;
        let mut props = vec![prop(top_block, self.template.height, Point::x())];
        if self.options.base == Base::Pinned {
            props.push(prop(0, 0.0, Point::x()));
            props.push(prop(0, 0.0, Point::y()));
        }
        props
    }

    /// The deflection at mid-height, the way that the wall bows.
    pub fn control(&self, model: &Model) -> Control {
        // An axial load bows the wall away from the side that it stands on.
        let way = match self.options.load {
            OneWayLoad::Pressure | OneWayLoad::Line => 1.0,
            OneWayLoad::Axial => -self.eccentricity().signum(),
        };
        Control {
            // The top one of the lower half of the blocks.
            block: self.template.courses as usize - 1,
            at: self.on_axis(model, self.template.height / 2.0),
            direction: way * Point::x(),
        }
    }

    /// Of the uncracked wall between two hinges. The units and the joints are springs in series.
    pub fn euler_load(&self) -> f64 {
        let units = self.description.units;
        let [normal_stiffness, _] = self.law.stiffness();
        let joint_stiffness =
            units.force_per_area(normal_stiffness / units.in_millimetres("stress/length"));

        // 1 / E′ = 1 / E + 1 / (kₙ h), and then P = π² E′ I / H².
        let compliance = 1.0 / self.young() + 1.0 / (joint_stiffness * self.course_height());

        let second_moment = self.length() * self.template.width.powi(3) / 12.0;
        let rigidity = second_moment / compliance;
        PI * PI * rigidity / self.template.height.powi(2)
    }

    /// The pressure of a force that is spread over the wall's face, in the document's unit of
    /// stress.
    pub fn pressure(&self, force: f64) -> f64 {
        let face = self.length() * self.template.height;
        force / face / self.description.units.force_per_area(1.0)
    }

    fn live_loads(&self) -> Vec<Load> {
        let SingleBlock { width, height, .. } = *self.template;
        let halves = self.half_count();
        match self.options.load {
            OneWayLoad::Pressure => {
                let share = Point::new(1.0 / f64::from(halves), 0.0);
                (1..=halves)
                    .map(|half| live_load(half, None, share))
                    .collect()
            }
            // The line lies on a joint, so the blocks below and above it share the load.
            OneWayLoad::Line => {
                let middle = Some(Point::new(width / 2.0, height / 2.0));
                let share = Point::new(0.5, 0.0);
                vec![
                    live_load(halves / 2, middle, share),
                    live_load(halves / 2 + 1, middle, share),
                ]
            }
            OneWayLoad::Axial => {
                let at = Point::new((0.5 + self.eccentricity()) * width, height);
                vec![live_load(halves, Some(at), Point::new(0.0, -1.0))]
            }
        }
    }

    /// How far an axial load is to the right of the middle, as a share of the wall's thickness. One
    /// that is all but central is put to the left, so that the wall bows to the right.
    fn eccentricity(&self) -> f64 {
        let given = self.template.top_load_position - 0.5;
        if given.abs() >= IMPERFECTION {
            given
        } else {
            -IMPERFECTION
        }
    }

    /// The stiffnesses of one course of units as a beam: G A / h, E A / h and E I / h.
    fn unit_section(&self) -> Section<'a> {
        let axial = self.young() * self.area() / self.course_height();

        // G / E = 1 / (2 (1 + ν)), and I / A = t² / 12 for a wall of thickness t.
        let shear_per_axial = 0.5 / (1.0 + self.options.unit.poisson);
        let bending_per_axial = self.template.width.powi(2) / 12.0;
        Section::Elastic(axial * Vector3::new(shear_per_axial, 1.0, bending_per_axial))
    }

    fn bed_section(&self) -> Section<'a> {
        let units = self.description.units;
        let one_megapascal = units.force_per_area(1.0 / units.stress.size());
        Section::Layered {
            law: self.law,
            length: self.template.width,
            force: one_megapascal * self.area(),
            millimetres: units.in_millimetres("length"),
        }
    }

    /// The point at some height on the wall's axis, in the model's coordinates.
    fn on_axis(&self, model: &Model, height: f64) -> Point {
        Point::new(self.template.width / 2.0, height) - model.assembly.origin
    }

    fn half_count(&self) -> u32 {
        2 * self.template.courses
    }

    fn course_height(&self) -> f64 {
        self.template.height / f64::from(self.template.courses)
    }

    fn length(&self) -> f64 {
        self.description.out_of_plane()
    }

    /// That of a bed joint.
    fn area(&self) -> f64 {
        self.template.width * self.length()
    }

    /// The units' modulus, as a force per area.
    fn young(&self) -> f64 {
        self.description
            .units
            .force_per_area(self.options.unit.young)
    }
}

/// A force on a half unit, counted from 1 at the bottom. With no point it acts at the centroid.
fn live_load(half: u32, at: Option<Point>, force: Point) -> Load {
    Load::Point {
        case: Case::Live,
        at: at.map(|at| [at.x, at.y].into()),
        force: [force.x, force.y].into(),
        block: Some(format!("block-{half}")),
    }
}
