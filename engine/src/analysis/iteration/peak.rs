//! The certified maximum of a polynomial's magnitude on an interval.
//!
//! With t = middle + half·cos θ, a polynomial of degree n is a trigonometric one, f(θ), whose
//! slope vanishes at its maximum, even at an end of the interval. By Bernstein's inequality
//! |f″| ≤ n² max|f - c| for any constant c. So at a distance w from the maximum, |f| is at most
//! n²w² max|f - c|/2 below it. Cells of θ that this excludes are dropped, and the rest halved.

use crate::exact::{Ball, Fault, Field, Ring};
use crate::syntax::{Batch, Expr};

pub type Enclosure<T = Ball> = Result<T, Fault>;

/// The most bits that a maximum is refined to: about 1,200 digits.
const MAX_BITS: u64 = 4200;

/// A point on the unit circle.
#[derive(Clone)]
pub struct Angle {
    pub cos: Ball,
    sin: Ball,
}

impl Angle {
    /// (2j + 1)π/(2n) for j from 0, without end.
    pub fn odd_multiples(n: usize, bits: u64) -> Enclosure<impl Iterator<Item = Self>> {
        let (sin, cos) = Ball::pi(bits).over(&Ball::int(2 * n as i64))?.sin_cos()?;
        let first = Self { cos, sin };
        let step = first.plus(&first);
        Ok(std::iter::successors(Some(first), move |angle| Some(angle.plus(&step))))
    }

    fn plus(&self, other: &Self) -> Self {
        Self {
            cos: &self.cos * &other.cos - &self.sin * &other.sin,
            sin: &self.sin * &other.cos + &self.cos * &other.sin,
        }
    }

    fn half(&self) -> Enclosure<Self> {
        let cos = (&self.cos + Ball::int(1)).times_power_of_two(-1).sqrt()?;
        Ok(Self { sin: self.sin.over(&cos)?.times_power_of_two(-1), cos })
    }
}

fn greater(a: Ball, b: Ball) -> Ball {
    if a.largest().is_below(&b.largest()) { b } else { a }
}

/// The greatest |f| between `ends`, to about `bits` bits, for a polynomial of at most `degree`.
pub fn peak(
    f: impl Fn(&Ball) -> Enclosure,
    degree: usize,
    [low, high]: [&Ball; 2],
    bits: u64,
) -> Enclosure {
    let (middle, half) = ((low + high).times_power_of_two(-1), (high - low).times_power_of_two(-1));
    let at = |angle: &Angle| f(&(&middle + &half * &angle.cos));
    let count = 2 * degree.max(1);
    let mut cells: Vec<_> = Angle::odd_multiples(count, working(bits))?.take(count).collect();
    let mut values = cells.iter().map(at).collect::<Enclosure<Vec<_>>>()?;
    let mut width = cells[0].clone();

    // At first n²w²/2 = π²/32 < 1/3. So max|f - c| is under 3/2 of its greatest value at the
    // cells' centres, and the slack under half of that.
    let spread = values.iter().map(|value| (value - values[0].midpoint()).largest());
    let mut slack = spread.fold(Ball::int(0), greater).times_power_of_two(-1);
    let (mut best, mut halvings) = (Ball::int(0), 0);
    loop {
        let top = values.iter().map(Ball::abs).fold(Ball::int(0), greater);
        let ceiling = top.largest() + &slack;
        best = greater(best, top);
        let tight = slack.times_power_of_two(bits as i64).is_below(&best);
        if tight || halvings > bits / 2 + 8 || cells.len() > 4 * count + 256 {
            return Ok(best.hull(&ceiling));
        }
        width = width.half()?;
        let back = Angle { cos: width.cos.clone(), sin: -&width.sin };
        let open = cells.iter().zip(&values).filter(|(_, v)| !(v.abs() + &slack).is_below(&best));
        cells = open.flat_map(|(cell, _)| [cell.plus(&width), cell.plus(&back)]).collect();
        values = cells.iter().map(at).collect::<Enclosure<_>>()?;
        (slack, halvings) = (slack.times_power_of_two(-2), halvings + 1);
    }
}

/// The precision to work with, for a result of `bits` bits.
fn working(bits: u64) -> u64 {
    bits + 128
}

/// The error polynomial's maximum after `steps`, as a number that `enclose` refines on demand
/// from balls around `parameters`.
pub fn certified<const N: usize>(
    steps: usize,
    parameters: [Expr; N],
    enclose: impl Fn(&[Ball; N], u64) -> Enclosure + Send + Sync + 'static,
) -> crate::error::Result<Expr> {
    super::shape::require_numbers(&parameters, "this maximum has no closed form, so it needs one")?;
    let batch = Batch::new(move |bits| {
        if bits > MAX_BITS {
            return Err(Fault::TooLarge);
        }
        let mut balls = std::array::from_fn(|_| Ball::int(0));
        for (ball, parameter) in balls.iter_mut().zip(&parameters) {
            *ball = parameter.enclose(working(bits))?.with_precision(working(bits));
        }
        Ok(vec![enclose(&balls, bits)?])
    });
    Ok(batch.entry(0, format!("error_maxima[{steps}]")))
}

/// A 2 by 2 matrix, by rows.
pub type Square<T> = [[T; 2]; 2];

/// The `n`th power, by repeated squaring.
pub fn matrix_power<T: Ring>(matrix: &Square<T>, n: usize) -> Square<T> {
    let times = |a: &Square<T>, b: &Square<T>| {
        [0, 1].map(|i| [0, 1].map(|j| a[i][0].clone() * &b[0][j] + &(a[i][1].clone() * &b[1][j])))
    };
    match n {
        0 => [[1, 0], [0, 1]].map(|row| row.map(T::int)),
        1 => matrix.clone(),
        _ => {
            let half = matrix_power(matrix, n / 2);
            let square = times(&half, &half);
            if n % 2 == 1 { times(&square, matrix) } else { square }
        }
    }
}
