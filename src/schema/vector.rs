//! Points, forces and couples, which have as many components as their model has dimensions.

use std::borrow::Cow;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Serialize};

use crate::geometry::plane::Point;
use crate::geometry::space::Point3;

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(from = "Vec<f64>", into = "Vec<f64>")]
pub(crate) struct Vector {
    /// In the plane, its third component is 0.
    pub value: Point3,
    /// How many the document gave: 2 or 3.
    pub components: usize,
}

impl From<Vec<f64>> for Vector {
    fn from(numbers: Vec<f64>) -> Self {
        Self {
            value: Point3::from_fn(|axis, _| numbers.get(axis).copied().unwrap_or(0.0)),
            components: numbers.len().min(3),
        }
    }
}

impl From<Vector> for Vec<f64> {
    fn from(vector: Vector) -> Self {
        vector.value.as_slice()[..vector.components].to_vec()
    }
}

impl From<Point> for Vector {
    fn from(point: Point) -> Self {
        Self {
            value: point.push(0.0),
            components: 2,
        }
    }
}

impl From<[f64; 2]> for Vector {
    fn from(point: [f64; 2]) -> Self {
        Point::from(point).into()
    }
}

impl From<Point3> for Vector {
    fn from(value: Point3) -> Self {
        Self {
            value,
            components: 3,
        }
    }
}

impl From<Vector> for Point {
    fn from(vector: Vector) -> Self {
        vector.value.xy()
    }
}

impl JsonSchema for Vector {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> Cow<'static, str> {
        "Vector".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({
            "type": "array",
            "items": { "type": "number" },
            "minItems": 2,
            "maxItems": 3,
        })
    }
}

/// A moment: one number in the plane, and a vector in space.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
#[serde(untagged)]
pub(crate) enum Couple {
    Plane(f64),
    Space([f64; 3]),
}

impl Couple {
    /// A plane couple lies along z, though it still counts as a vector of the plane.
    pub fn vector(self) -> Vector {
        match self {
            Self::Plane(moment) => Vector {
                value: Point3::z() * moment,
                components: 2,
            },
            Self::Space(moment) => Point3::from(moment).into(),
        }
    }
}

impl JsonSchema for Couple {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> Cow<'static, str> {
        "Couple".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({
            "type": ["number", "array"],
            "items": { "type": "number" },
            "minItems": 3,
            "maxItems": 3,
        })
    }
}
