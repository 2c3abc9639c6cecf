//! A scene as a flat drawing, for paper: its blocks at the height of their motion, painted from the
//! back.

use super::drawing::{Drawing, Layer};
use super::scene::Scene;
use super::style::{Shape, channels, hex, on_light};
use crate::geometry::cyclic::around;
use crate::geometry::plane::Point;
use crate::geometry::space::Point3;

/// Towards the eye, as the page's view starts.
const EYE: Point3 = Point3::new(0.55, -1.0, 0.5);
/// Towards the light.
const LIGHT: Point3 = Point3::new(-0.2, -0.5, 0.84);
/// A face's brightness is the first of these, plus the second times the cosine to the light.
const AMBIENT_LIGHT: f64 = 0.8;
const DIRECT_LIGHT: f64 = 0.22;

/// The axes of the view, as unit vectors.
struct View {
    right: Point3,
    up: Point3,
    towards_eye: Point3,
}

/// A face that is turned towards the eye.
struct VisibleFace {
    outline: Vec<Point>,
    /// The mean of its corners, along the line to the eye.
    nearness: f64,
    colour: String,
    /// The layer of the drawing that it goes in.
    layer: usize,
}

impl View {
    fn new() -> Self {
        let towards_eye = EYE.normalize();
        let right = Point3::z().cross(&towards_eye).normalize();
        Self {
            right,
            up: towards_eye.cross(&right),
            towards_eye,
        }
    }

    fn project(&self, points: &[Point3]) -> Vec<Point> {
        let flat = |point: &Point3| Point::new(point.dot(&self.right), point.dot(&self.up));
        points.iter().map(flat).collect()
    }

    /// `None` if the face is turned away.
    fn visible(&self, corners: &[Point3], fill: &str, layer: usize) -> Option<VisibleFace> {
        let normal = around(corners)
            .map(|[a, b]| a.cross(&b))
            .sum::<Point3>()
            .normalize();
        let brightness = AMBIENT_LIGHT + DIRECT_LIGHT * normal.dot(&LIGHT);
        let distances = corners.iter().map(|corner| corner.dot(&self.towards_eye));
        (normal.dot(&self.towards_eye) > 0.0).then(|| VisibleFace {
            outline: self.project(corners),
            nearness: distances.sum::<f64>() / corners.len() as f64,
            colour: hex(channels(fill).map(|channel| (f64::from(channel) * brightness) as u8)),
            layer,
        })
    }
}

impl Scene {
    /// Joints and forces are left out, since they lie inside the blocks.
    pub(super) fn projected(&self) -> Drawing {
        let view = View::new();
        let mut layers = self.painted_faces(&view);
        for layer in &self.layers {
            if layer.style.shape == Shape::Arrow || layer.label == "Tie" {
                let mut flat = Layer::new(&layer.label, layer.style);
                for line in moved_items(layer) {
                    flat.push_still(view.project(&line));
                }
                layers.push(flat);
            }
        }
        Drawing::new(&self.title, Point::zeros(), &self.unit, layers)
    }

    /// A layer of supports and one of blocks, each with its farthest faces first.
    fn painted_faces(&self, view: &View) -> Vec<Layer> {
        let mut layers: Vec<Layer> = Vec::new();
        let mut faces = Vec::new();
        for solid in self
            .layers
            .iter()
            .filter(|layer| layer.style.shape == Shape::Area)
        {
            // Free blocks are sorted together, and after the supports that they stand on.
            let label = if solid.label == "Support" {
                "Support"
            } else {
                "Block"
            };
            match layers.last_mut() {
                Some(last) if last.label == "Block" => last.style = solid.style,
                _ => layers.push(Layer::new(label, solid.style)),
            }

            let fill = solid.style.fill.map_or("#ffffff", on_light);
            for corners in moved_items(solid) {
                faces.extend(view.visible(&corners, fill, layers.len() - 1));
            }
        }

        faces.sort_by(|a, b| a.nearness.total_cmp(&b.nearness));
        for face in faces {
            layers[face.layer].push_still(face.outline);
            layers[face.layer].colours.push(face.colour);
        }
        layers
    }
}

/// The points of each item of a layer in space, at the height of their motion.
fn moved_items(layer: &Layer) -> impl Iterator<Item = Vec<Point3>> {
    let pairs = layer.points.chunks(3).zip(layer.motion.chunks(3));
    let mut points = pairs
        .map(|(point, motion)| Point3::from_fn(|axis, _| point[axis] + f64::from(motion[axis])));
    layer
        .counts
        .iter()
        .map(move |&count| points.by_ref().take(count as usize).collect())
}
