//! A method's figure as SVG.

use crate::analysis::figure::{Figure, Point};
use crate::error::{Error, Result};
use crate::methods::Method;
use plotters::coord::Shift;
use plotters::prelude::*;
use std::ops::Range;

/// `plotters` rounds to whole units, which makes curves ragged. So a pixel is this many units.
const PIXEL: u32 = 8;

const HEIGHT: u32 = 480 * PIXEL;
const MARGIN: u32 = 24 * PIXEL;
const LABELS: u32 = 64 * PIXEL;
const LINE: u32 = 24 * PIXEL;
const FONT: u32 = 15 * PIXEL;
/// The room that a character of the heading takes, at most.
const LETTER: u32 = 9 * PIXEL;

/// Okabe and Ito's colours, which stay apart under the common kinds of colour blindness.
const COLOURS: [RGBColor; 7] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
];

type Drawn = std::result::Result<(), Box<dyn std::error::Error>>;

impl Method {
    /// The method's plot as SVG, such as its region of stability.
    pub fn plot(&self) -> Result<String> {
        let figure = self.shape.figure()?.ok_or_else(|| {
            Error::input(format!("a method of the kind `{}` has no plot", self.shape.kind()))
        })?;
        let [x, y] = figure.axes.each_ref().map(|(_, range)| range.end - range.start);
        let resolved = |(_, range): &(_, Range<f64>)| {
            let (length, reach) = (range.end - range.start, range.start.abs().max(range.end.abs()));
            (1e-100..1e100).contains(&length) && length > 1e-9 * reach
        };
        if !figure.axes.iter().all(resolved) {
            return Err(Error::input("the plot's range is too narrow or too wide to draw"));
        }
        let ratio = if figure.to_scale { (x / y).clamp(0.1, 10.0) } else { 1.6 };
        let width = (f64::from(HEIGHT) * ratio) as u32 + 2 * MARGIN + LABELS;
        let height = HEIGHT + MARGIN + LABELS + (3 + figure.curves.len() as u32) * LINE;

        let mut svg = String::new();
        draw(
            &figure,
            self.request(),
            &SVGBackend::with_string(&mut svg, (width, height)).into_drawing_area(),
        )
        .map_err(|error| Error::input(format!("the plot could not be drawn: {error}")))?;
        let size = |unit| format!(r#"width="{}" height="{}""#, width / unit, height / unit);
        Ok(svg.replacen(&size(1), &size(PIXEL), 1))
    }
}

/// The heading is above the chart and the legend below it, where they hide nothing.
fn draw(figure: &Figure, request: &str, area: &DrawingArea<SVGBackend, Shift>) -> Drawn {
    area.fill(&WHITE)?;
    let font = TextStyle::from(("sans-serif", FONT * 5 / 4));
    let room = ((area.dim_in_pixel().0 - 2 * MARGIN) / LETTER) as usize;
    let mut shown: String = request.chars().filter(|c| !c.is_control()).take(room).collect();
    shown += if request.chars().count() > room { "..." } else { "" };
    for (line, text) in (0..).zip([&figure.title, &shown]) {
        area.draw_text(text, &font, (MARGIN as i32, (LINE / 2 + line * LINE) as i32))?;
    }

    let (body, legend) = area.margin(2 * LINE, 0, 0, 0).split_vertically(HEIGHT + MARGIN + LABELS);
    let [(x_label, x), (y_label, y)] = figure.axes.clone();
    let mut chart = ChartBuilder::on(&body)
        .margin(MARGIN)
        .margin_bottom(0)
        .x_label_area_size(LABELS)
        .y_label_area_size(LABELS)
        .build_cartesian_2d(x.clone(), y.clone())?;
    let fill = RGBColor(220, 235, 245).filled();
    chart.draw_series(figure.shaded.iter().map(|points| Polygon::new(points.clone(), fill)))?;
    chart
        .configure_mesh()
        .max_light_lines(0)
        .bold_line_style(BLACK.mix(0.15).stroke_width(PIXEL))
        .axis_style(BLACK.stroke_width(PIXEL))
        .set_all_tick_mark_size(5 * PIXEL)
        .label_style(font.clone())
        .x_label_formatter(&|value| tick(*value, &x))
        .y_label_formatter(&|value| tick(*value, &y))
        .x_desc(x_label)
        .y_desc(y_label)
        .draw()?;

    // The first curve is drawn last, on top.
    for (row, curve) in figure.curves.iter().enumerate().rev() {
        let style = COLOURS[row % COLOURS.len()].stroke_width(3 * PIXEL / 2);
        let pieces = curve.pieces.iter().flat_map(|piece| clipped(piece, [&x, &y]));
        chart.draw_series(pieces.map(|piece| PathElement::new(piece, style)))?;

        let (left, top, line) =
            ((MARGIN + LABELS) as i32, (LINE / 2 + row as u32 * LINE) as i32, LINE as i32);
        let level = top + FONT as i32 / 2;
        legend.draw(&PathElement::new([(left, level), (left + line, level)], style))?;
        legend.draw_text(&curve.label, &font, (left + 3 * line / 2, top))?;
    }
    Ok(area.present()?)
}

/// A tick's label, without the noise in the last digits of a float.
fn tick(value: f64, range: &Range<f64>) -> String {
    let length = range.end - range.start;
    let value = if value.abs() < 1e-6 * length { 0.0 } else { value };
    let value: f64 = format!("{value:.10e}").parse().unwrap_or(value);
    match value.abs() {
        0.0 | 1e-4..1e6 => value.to_string(),
        _ => format!("{value:e}"),
    }
}

/// The parts of a line that are inside the axes. `plotters` would draw the rest along their edges.
fn clipped(line: &[Point], [x, y]: [&Range<f64>; 2]) -> Vec<Vec<Point>> {
    let (mut parts, mut joined) = (Vec::<Vec<Point>>::new(), false);
    for pair in line.windows(2) {
        let ((x0, y0), (dx, dy)) = (pair[0], (pair[1].0 - pair[0].0, pair[1].1 - pair[0].1));
        let (mut enter, mut leave) = (0.0_f64, if (dx + dy).is_finite() { 1.0_f64 } else { -1.0 });
        for (start, change, range) in [(x0, dx, x), (y0, dy, y)] {
            let [a, b] = [range.start, range.end].map(|edge| (edge - start) / change);
            if change != 0.0 {
                (enter, leave) = (enter.max(a.min(b)), leave.min(a.max(b)));
            } else if !(range.start..=range.end).contains(&start) {
                leave = -1.0;
            }
        }
        let at = |t: f64| (x0 + t * dx, y0 + t * dy);
        match parts.last_mut().filter(|_| joined) {
            _ if enter > leave => {}
            Some(part) => part.push(at(leave)),
            None => parts.push(vec![at(enter), at(leave)]),
        }
        joined = enter <= leave && leave == 1.0;
    }
    parts
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_line_that_leaves_the_axes_is_cut_in_two() {
        let line = [(0.0, 0.0), (1.0, 2.0), (2.0, 2.0), (3.0, 0.0), (4.0, 0.5), (5.0, f64::NAN)];
        assert_eq!(
            super::clipped(&line, [&(0.0..9.0), &(0.0..1.0)]),
            [vec![(0.0, 0.0), (0.5, 1.0)], vec![(2.5, 1.0), (3.0, 0.0), (4.0, 0.5)]]
        );
    }
}
