//! Writes a mesh of polygons with named fields, in VTK's legacy text format.

use crate::geometry::space::Point3;

#[derive(Default)]
pub(crate) struct Mesh {
    pub points: Vec<Point3>,
    /// Each polygon's corners, by their places in `points`.
    pub polygons: Vec<Vec<usize>>,
    /// Each has a value for every point.
    pub point_fields: Vec<Field>,
    /// Each has a value for every polygon.
    pub cell_fields: Vec<Field>,
}

pub(crate) struct Field {
    /// One word, since the format separates by spaces.
    name: &'static str,
    values: Values,
}

enum Values {
    Integers(Vec<usize>),
    Vectors(Vec<Point3>),
}

impl Field {
    pub fn integers(name: &'static str, values: impl IntoIterator<Item = usize>) -> Self {
        let values = Values::Integers(values.into_iter().collect());
        Self { name, values }
    }

    pub fn vectors(name: &'static str, values: impl IntoIterator<Item = Point3>) -> Self {
        let values = Values::Vectors(values.into_iter().collect());
        Self { name, values }
    }

    fn write_values(&self, text: &mut String) {
        match &self.values {
            Values::Integers(values) => {
                text.extend(values.iter().map(|value| format!("{value}\n")))
            }
            Values::Vectors(values) => text.extend(values.iter().map(vector_line)),
        }
    }
}

impl Mesh {
    /// Adds a polygon that shares no point with another, so that it can move apart from them.
    pub fn add_separate_polygon(&mut self, corners: impl IntoIterator<Item = Point3>) {
        let first = self.points.len();
        self.points.extend(corners);
        self.polygons.push((first..self.points.len()).collect());
    }

    /// `title` is one line.
    pub fn to_vtk(&self, title: &str) -> String {
        let mut text = format!("# vtk DataFile Version 3.0\n{title}\nASCII\nDATASET POLYDATA\n");
        self.write_geometry(&mut text);
        self.write_point_fields(&mut text);
        self.write_cell_fields(&mut text);
        text
    }

    fn write_geometry(&self, text: &mut String) {
        *text += &format!("POINTS {} double\n", self.points.len());
        text.extend(self.points.iter().map(vector_line));

        // Each polygon is the number of its corners and then the corners. The heading counts both.
        let entries: usize = self.polygons.iter().map(|corners| 1 + corners.len()).sum();
        *text += &format!("POLYGONS {} {entries}\n", self.polygons.len());
        for corners in &self.polygons {
            *text += &corners.len().to_string();
            text.extend(corners.iter().map(|corner| format!(" {corner}")));
            text.push('\n');
        }
    }

    /// As attributes, so that a viewer can warp the mesh by the first vector.
    fn write_point_fields(&self, text: &mut String) {
        *text += &format!("POINT_DATA {}\n", self.points.len());
        for field in &self.point_fields {
            let name = field.name;
            *text += &match field.values {
                Values::Integers(_) => format!("SCALARS {name} int\nLOOKUP_TABLE default\n"),
                Values::Vectors(_) => format!("VECTORS {name} double\n"),
            };
            field.write_values(text);
        }
    }

    /// As field data, since by default a reader takes only the first of several scalars or vectors.
    fn write_cell_fields(&self, text: &mut String) {
        let count = self.polygons.len();
        *text += &format!("CELL_DATA {count}\n");
        *text += &format!("FIELD results {}\n", self.cell_fields.len());
        for field in &self.cell_fields {
            let name = field.name;
            *text += &match field.values {
                Values::Integers(_) => format!("{name} 1 {count} int\n"),
                Values::Vectors(_) => format!("{name} 3 {count} double\n"),
            };
            field.write_values(text);
        }
    }
}

/// With enough digits to read back the same numbers.
fn vector_line(vector: &Point3) -> String {
    format!("{:?} {:?} {:?}\n", vector.x, vector.y, vector.z)
}
