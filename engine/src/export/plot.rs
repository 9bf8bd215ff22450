//! A method's figure as SVG.

use crate::analysis::figure::Figure;
use crate::error::{Error, Result};
use crate::methods::Method;
use plotters::prelude::*;

const HEIGHT: u32 = 520;
const MARGIN: u32 = 16;
const LABELS: u32 = 56;
/// Okabe and Ito's colours, which stay apart under the common kinds of colour blindness.
const COLOURS: [RGBColor; 6] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
];

impl Method {
    /// The method's plot as SVG, such as its region of stability.
    pub fn plot(&self) -> Result<String> {
        let figure = self.shape.figure()?.ok_or_else(|| {
            Error::input(format!("a method of the kind `{}` has no plot", self.shape.kind()))
        })?;
        let mut svg = String::new();
        draw(&figure, self.request(), &mut svg)
            .map_err(|error| Error::input(format!("the plot could not be drawn: {error}")))?;
        Ok(svg)
    }
}

fn draw(
    figure: &Figure,
    request: &str,
    svg: &mut String,
) -> std::result::Result<(), Box<dyn std::error::Error>> {
    let [(x_label, x), (y_label, y)] = figure.axes.clone();
    let ratio = if figure.to_scale { (x.end - x.start) / (y.end - y.start) } else { 1.5 };
    let width = (f64::from(HEIGHT) * ratio) as u32;
    let border = 2 * MARGIN + LABELS;
    let area = SVGBackend::with_string(svg, (width + border, HEIGHT + border + 2 * MARGIN));
    let area = area.into_drawing_area();
    area.fill(&WHITE)?;
    let request: String = request.chars().filter(|c| !c.is_control()).take(60).collect();
    let (heading, body) = area.split_vertically(2 * MARGIN);
    heading.titled(&format!("{request}: {}", figure.title), ("sans-serif", 18))?;

    let mut chart = ChartBuilder::on(&body)
        .margin(MARGIN)
        .x_label_area_size(LABELS)
        .y_label_area_size(LABELS)
        .build_cartesian_2d(x, y)?;
    let fill = COLOURS[0].mix(0.2).filled();
    chart.draw_series(figure.shaded.iter().map(|points| Polygon::new(points.clone(), fill)))?;
    let mut mesh = chart.configure_mesh();
    mesh.max_light_lines(0)
        .label_style(("sans-serif", 15))
        .x_desc(x_label)
        .y_desc(y_label)
        .draw()?;
    for (curve, colour) in figure.curves.iter().zip(COLOURS.iter().cycle()) {
        let style = colour.stroke_width(2);
        chart
            .draw_series(curve.pieces.iter().map(|piece| PathElement::new(piece.clone(), style)))?
            .label(&curve.label)
            .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style));
    }
    let mut legend = chart.configure_series_labels();
    legend.position(SeriesLabelPosition::UpperRight).label_font(("sans-serif", 15));
    legend.background_style(WHITE.mix(0.85)).draw()?;
    Ok(area.present()?)
}
