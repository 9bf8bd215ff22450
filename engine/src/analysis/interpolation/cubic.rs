//! The cubic spline through data, held by its slopes s at the knots.
//!
//! A piece of width h whose chord has the slope d has the second derivative -(2/h)(2s + s' - 3d) at
//! its start, and (2/h)(2s + s' - 3d) at its end, where s is the slope there and s' the other. So
//! the second derivative is continuous where the terms (2s + s' - 3d)/h of the two pieces sum to
//! zero, and vanishes at an end where the one term does.

use super::nodes::{ascending, compare, symbol_note};
use super::numbers::{self, Derivation, Rows, derive, derive_row};
use crate::analysis::quadrature::Outcome;
use crate::analysis::{Property, Shape};
use crate::error::{Error, Result};
use crate::exact::{Field, Precision};
use crate::syntax::Expr;
use std::cmp::Ordering;

#[derive(Clone, Copy, PartialEq)]
pub enum Ends {
    Natural,
    Clamped,
    Periodic,
}

pub struct CubicSpline {
    pub knots: Vec<Expr>,
    pub ends: Ends,
    pub values: Option<Vec<Expr>>,
    /// The slopes at clamped ends, if there are values.
    pub end_slopes: Vec<Expr>,
}

/// What is derived from the knots, and but for the first two from the values and the end slopes.
#[derive(Clone, Copy)]
enum Part {
    Widths,
    Weights,
    Slopes,
    Pieces,
}

/// `row -= factor · other`, skipping the zeros.
fn subtract<T: Field>(row: &mut [T], factor: &T, other: &[T]) {
    for (entry, x) in row.iter_mut().zip(other).filter(|(_, x)| !x.is_zero()) {
        *entry = entry.clone() - &(factor.clone() * x);
    }
}

/// The slope at each knot. Each of `chords` is a row, so that many sets of data are solved at once.
/// The slopes of clamped ends follow those of the chords.
fn slopes<T: Field>(ends: Ends, widths: &[T], chords: &[Vec<T>]) -> Outcome<Rows<T>> {
    let pieces = widths.len();
    let unknowns = pieces + usize::from(ends != Ends::Periodic);
    let mut rows = vec![vec![T::int(0); unknowns + chords[0].len()]; unknowns];
    for (i, width) in widths.iter().enumerate() {
        let (scale, j) = (width.inverse()?, (i + 1) % unknowns);
        for (own, other) in [(i, j), (j, i)] {
            let row = &mut rows[own];
            row[own] = T::int(2) * &scale + &row[own];
            row[other] = scale.clone() + &row[other];
            subtract(&mut row[unknowns..], &(T::int(-3) * &scale), &chords[i]);
        }
    }
    for (knot, slope) in [0, pieces].into_iter().zip(&chords[pieces..]) {
        let unit = (0..unknowns).map(|k| T::int(i64::from(k == knot)));
        rows[knot] = unit.chain(slope.iter().cloned()).collect();
    }
    // The diagonal dominates, so elimination needs no exchanges.
    let clear = |rows: &mut Rows<T>, k: usize, others: std::ops::Range<usize>| {
        let pivot = rows[k].clone();
        for row in rows[others].iter_mut().filter(|row| !row[k].is_zero()) {
            let factor = std::mem::replace(&mut row[k], T::int(0));
            subtract(&mut row[k + 1..], &factor, &pivot[k + 1..]);
        }
    };
    for k in 0..unknowns {
        let scale = rows[k][k].inverse()?;
        rows[k].iter_mut().filter(|x| !x.is_zero()).for_each(|x| *x = scale.clone() * x);
        clear(&mut rows, k, k + 1..unknowns);
    }
    (0..unknowns).rev().for_each(|k| clear(&mut rows, k, 0..k));
    Ok((0..=pieces).map(|k| rows[k % unknowns][unknowns..].to_vec()).collect())
}

impl Derivation for (Part, Ends) {
    fn run<T: Field>(&self, given: &[Vec<T>]) -> Outcome<Rows<T>> {
        let steps = |row: &[T]| row.windows(2).map(|x| x[1].clone() - &x[0]).collect::<Vec<_>>();
        let (&(part, ends), widths) = (self, steps(&given[0]));
        match part {
            Part::Widths => return Ok(vec![widths]),
            Part::Weights => {
                let n = widths.len() + if ends == Ends::Clamped { 2 } else { 0 };
                let unit = |i| (0..n).map(|j| T::int(i64::from(i == j))).collect();
                return slopes(ends, &widths, &(0..n).map(unit).collect::<Rows<T>>());
            }
            Part::Slopes | Part::Pieces => {}
        }
        let rises = steps(&given[1]);
        let chords = rises.iter().zip(&widths).map(|(rise, width)| rise.over(width));
        let chords = chords.collect::<Outcome<Vec<_>>>()?;
        let data: Rows<T> = chords.iter().chain(&given[2]).map(|d| vec![d.clone()]).collect();
        let s = slopes(ends, &widths, &data)?.concat();
        let piece = |i: usize| {
            let (start, end) = (s[i].clone() - &chords[i], s[i + 1].clone() - &chords[i]);
            let cubic = (end + &start).over(&widths[i])?;
            let square = match (i, ends) {
                (0, Ends::Natural) => T::int(0),
                _ => -(start.over(&widths[i])? + &cubic),
            };
            Ok(vec![given[1][i].clone(), s[i].clone(), square, cubic.over(&widths[i])?])
        };
        match part {
            Part::Pieces => (0..widths.len()).map(piece).collect(),
            _ => Ok(vec![s]),
        }
    }
}

impl Ends {
    pub fn name(self) -> &'static str {
        ["natural", "clamped", "periodic"][self as usize]
    }
}

impl CubicSpline {
    pub fn checked(self) -> Result<Self> {
        if self.knots.len() < 2 {
            return Err(Error::input("too few knots: a spline needs 2 or more"));
        }
        if let Some(k) = ascending(&self.knots)?.iter().position(|is_wide| !is_wide) {
            let knot = &self.knots[k + 1];
            return Err(
                Error::input(format!("the knot {} is repeated", knot.brief())).at(knot.span())
            );
        }
        if let (Ends::Periodic, Some([first, .., last])) = (self.ends, self.values.as_deref())
            && compare(last, first)? != Some(Ordering::Equal)
        {
            let message = format!(
                "periodic data must end with their first value {}, not {}",
                first.brief(),
                last.brief()
            );
            return Err(Error::input(message).at(last.span()));
        }
        Ok(self)
    }

    pub fn widths(&self) -> Result<Vec<Expr>> {
        derive_row(&[&self.knots], (Part::Widths, self.ends))
    }

    /// The slopes at the knots, in terms of those of the chords and of clamped ends.
    pub fn weights(&self) -> Result<Rows> {
        derive(&[&self.knots], (Part::Weights, self.ends))
    }
}

impl Shape for CubicSpline {
    fn kind(&self) -> &'static str {
        "cubic-spline"
    }

    fn keys(&self) -> Vec<&'static str> {
        match self.values {
            Some(_) => vec!["knots", "values", "slopes", "pieces", "ends"],
            None => vec!["knots", "weights", "ends"],
        }
    }

    fn other_keys(&self) -> Vec<&'static str> {
        vec!["weights"]
    }

    fn property(&self, key: &str, precision: Option<Precision>) -> Result<Property> {
        let data = [&self.knots, self.values.as_deref().unwrap_or_default(), &self.end_slopes];
        match key {
            "knots" => numbers::row(&self.knots, precision),
            "values" => numbers::row(data[1], precision),
            "slopes" => numbers::row(&derive_row(&data, (Part::Slopes, self.ends))?, precision),
            "pieces" => numbers::matrix(&derive(&data, (Part::Pieces, self.ends))?, precision),
            "weights" => numbers::matrix(&self.weights()?, precision),
            _ => Ok(Property::Text(self.ends.name().to_owned())),
        }
    }

    fn notes(&self) -> Result<Vec<String>> {
        let mut notes = match self.values {
            Some(_) => {
                vec!["from knots[i] to knots[i + 1], s(x) = sum of pieces[i][k] (x - knots[i])^k"]
            }
            None => vec![
                "s'(knots[i]) = sum of weights[i][j] d[j]",
                "d[j] = (values[j + 1] - values[j]) / (knots[j + 1] - knots[j])",
            ],
        };
        if self.values.is_none() && self.ends == Ends::Clamped {
            notes.push("the last two d[j] are the slopes at the ends");
        }
        let symbols = symbol_note(&self.knots, "the knots must ascend");
        Ok(notes.into_iter().map(String::from).chain(symbols).collect())
    }
}
