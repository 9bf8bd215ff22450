//! Error polynomials in floating point, for plots.

use crate::analysis::figure::{Curve, Figure};

const SAMPLES: u32 = 3000;

/// How many decades a plot shows below the lowest maximum on the spectrum.
const DEPTH: f64 = 2.0;

pub(crate) struct Sketch {
    /// What the polynomial's variable is.
    pub variable: &'static str,
    /// The intervals that hold its values, ascending.
    pub spectrum: Vec<[f64; 2]>,
    /// The products with the matrix that the polynomial costs.
    pub products: usize,
    /// The decimal logarithm of its magnitude.
    pub decades: Box<dyn Fn(f64) -> f64>,
}

fn across([low, high]: [f64; 2]) -> impl Iterator<Item = f64> {
    (0..=SAMPLES).map(move |k| low + (high - low) * f64::from(k) / f64::from(SAMPLES))
}

/// The plot of named polynomials in one variable, with the first one's spectrum shaded.
pub(super) fn figure(sketches: &[(String, Sketch)]) -> Option<Figure> {
    let Sketch { variable, spectrum, .. } = &sketches.first()?.1;
    let (low, high) = (spectrum.first()?[0], spectrum.last()?[1]);
    let margin = if low < high { (high - low) / 20.0 } else { low.abs().max(0.1) / 2.0 };
    let shown = [low - margin, high + margin];

    let highest = |sketch: &Sketch| {
        let values = spectrum.iter().flat_map(|&part| across(part)).map(&sketch.decades);
        Some(values.fold(f64::NEG_INFINITY, f64::max)).filter(|top| top.is_finite())
    };
    let maxima: Vec<_> = sketches.iter().filter_map(|(_, sketch)| highest(sketch)).collect();
    let bottom = maxima.iter().copied().fold(0.0, f64::min) - DEPTH;
    let top = maxima.iter().copied().fold(0.0, f64::max) - bottom / 10.0;

    let curves = sketches.iter().map(|(name, sketch)| {
        let point = |x| (x, (sketch.decades)(x).clamp(2.0 * bottom, top - bottom));
        let plural = if sketch.products == 1 { "" } else { "s" };
        Curve {
            label: format!("{name}, {} product{plural}", sketch.products),
            pieces: vec![across(shown).map(point).collect()],
        }
    });
    let band = |&[a, b]: &[f64; 2]| vec![(a, bottom), (b, bottom), (b, top), (a, top)];
    Some(Figure {
        title: "Error polynomials, with the spectrum shaded".to_owned(),
        axes: [(variable, shown[0]..shown[1]), ("log10 |error polynomial|", bottom..top)],
        to_scale: false,
        shaded: spectrum.iter().map(band).collect(),
        curves: curves.collect(),
    })
}
