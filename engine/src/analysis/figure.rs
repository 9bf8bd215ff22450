//! What a method's plot shows, apart from how it is drawn. A figure is for the eye, so it is
//! computed in floating point.

use std::ops::Range;

pub type Point = (f64, f64);

pub struct Figure {
    pub title: String,
    /// The label and the range of the horizontal axis, and of the vertical one.
    pub axes: [(&'static str, Range<f64>); 2],
    /// Whether a unit is as long on one axis as on the other.
    pub to_scale: bool,
    /// Polygons that are filled.
    pub shaded: Vec<Vec<Point>>,
    pub curves: Vec<Curve>,
}

pub struct Curve {
    /// Its entry in the legend.
    pub label: String,
    /// Lines through points, each drawn on its own.
    pub pieces: Vec<Vec<Point>>,
}
