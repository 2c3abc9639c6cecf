//! A scene as a flat drawing, for paper: its blocks at the height of their motion, painted from the back.

use super::drawing::{Drawing, Layer};
use super::scene::Scene;
use super::style::Shape;
use crate::geometry::plane::Point;
use crate::geometry::space::{Point3, around};

/// Towards the eye, as the page's view starts.
const EYE: [f64; 3] = [0.55, -1.0, 0.5];
const LIGHT: [f64; 3] = [-0.2, -0.5, 0.84];

fn items(layer: &Layer) -> impl Iterator<Item = Vec<Point3>> {
    let pairs = layer.points.chunks(3).zip(layer.motion.chunks(3));
    let mut places =
        pairs.map(|(at, motion)| Point3::from_fn(|axis, _| at[axis] + f64::from(motion[axis])));
    layer
        .counts
        .iter()
        .map(move |&count| places.by_ref().take(count as usize).collect())
}

fn shaded(colour: &str, light: f64) -> String {
    let [_, channels @ ..] = u32::from_str_radix(&colour[1..], 16)
        .unwrap_or(0)
        .to_be_bytes();
    let [red, green, blue] =
        channels.map(|channel| (f64::from(channel) * (0.8 + 0.22 * light)) as u8);
    format!("#{red:02x}{green:02x}{blue:02x}")
}

impl Scene {
    /// Joints and forces are left out, since they lie inside the blocks.
    pub fn projected(&self) -> Drawing {
        let eye = Point3::from(EYE).normalize();
        let right = Point3::z().cross(&eye).normalize();
        let seen = |at: &Point3| Point::new(at.dot(&right), at.dot(&eye.cross(&right)));
        let (mut faces, mut layers) = (Vec::new(), Vec::<Layer>::new());
        for layer in self
            .layers
            .iter()
            .filter(|layer| layer.style.shape == Shape::Area)
        {
            // Free blocks are sorted together, and after the supports that they stand on.
            if layers.is_empty() || layers.len() == 1 && layers[0].label == "Support" {
                layers.push(Layer::new("", layer.style));
            }
            let sheet = layers.len() - 1;
            layers[sheet].label = if layer.label == "Support" {
                "Support"
            } else {
                "Block"
            }
            .to_owned();
            layers[sheet].style = layer.style;
            for face in items(layer) {
                let normal: Point3 = around(&face)
                    .map(|[a, b]| a.cross(&b))
                    .sum::<Point3>()
                    .normalize();
                let depth = face.iter().map(|at| at.dot(&eye)).sum::<f64>() / face.len() as f64;
                let colour = shaded(
                    layer.style.fill.map_or("#ffffff", |fill| fill[0]),
                    normal.dot(&Point3::from(LIGHT)),
                );
                faces.extend((normal.dot(&eye) > 0.0).then_some((depth, sheet, face, colour)));
            }
        }
        faces.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (_, sheet, face, colour) in faces {
            layers[sheet].push_still(face.iter().map(seen));
            layers[sheet].colours.push(colour);
        }
        for layer in self
            .layers
            .iter()
            .filter(|layer| layer.style.shape == Shape::Arrow || layer.label == "Tie")
        {
            let mut flat = Layer::new(&layer.label, layer.style);
            items(layer).for_each(|line| flat.push_still(line.iter().map(seen)));
            layers.push(flat);
        }
        Drawing::new(&self.title, Point::zeros(), &self.unit, layers)
    }
}
