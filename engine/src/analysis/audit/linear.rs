//! Multistep methods, quadrature rules and stencils. Each says that a weighted sum of values and
//! slopes of a function equals some functional of it, and has one condition for each polynomial
//! of a basis. Orthogonal polynomials keep every condition as sensitive as the first.

use super::sheet::{Finding, Layout, Sheet, Slot, TableKind, slots};
use crate::analysis::number::{Number, measure};
use crate::analysis::ode::Multistep;
use crate::analysis::ode::order::Order;
use crate::analysis::printed::{Leeway, Print};
use crate::error::{Error, Result};
use crate::exact::{Field, Int, Measured, Poly, Rational, Ring, Surd};
use crate::syntax::{Expr, Guards, Scope};
use std::rc::Rc;

/// The highest derivative that a stencil may stand for.
const MAX_DERIVATIVE: u32 = 200;

/// A weight function, as the monic recurrence of its orthogonal polynomials. β₀ is its mass.
pub struct Measure {
    pub alpha: Vec<Expr>,
    pub beta: Vec<Expr>,
}

/// `sign` times an entry times the function, or its slope, at a point.
struct Term {
    row: usize,
    entry: usize,
    sign: i64,
    point: usize,
    slope: bool,
}

/// p(k+1) = stretch (x - centre) p(k) - back p(k-1), and what the functional gives for p(k).
#[derive(Clone)]
struct Step<T> {
    centre: T,
    stretch: T,
    back: T,
    target: T,
}

pub struct Numbers<T> {
    steps: Vec<Step<T>>,
    shifts: Vec<T>,
}

pub struct Linear {
    terms: Vec<Term>,
    /// The entry that each point is shifted from, if any.
    anchors: Vec<Option<usize>>,
    numbers: Numbers<Expr>,
}

/// Chebyshev's polynomials on an interval, `count` of them.
fn chebyshev(centre: Rational, radius: &Rational, count: usize) -> Result<Vec<Step<Rational>>> {
    let inverse = radius.inverse()?;
    let step = |k: usize| Step {
        centre: centre.clone(),
        stretch: &inverse * Rational::int(if k == 0 { 1 } else { 2 }),
        back: Rational::int(1),
        target: Rational::int(0),
    };
    Ok((0..count).map(step).collect())
}

fn written(steps: Vec<Step<Rational>>) -> Vec<Step<Expr>> {
    let each = |Step { centre, stretch, back, target }: Step<Rational>| Step {
        centre: centre.into(),
        stretch: stretch.into(),
        back: back.into(),
        target: target.into(),
    };
    steps.into_iter().map(each).collect()
}

impl Sheet {
    fn linear(
        kind: TableKind,
        linear: Linear,
        slots: Vec<Slot>,
        entries: Vec<Expr>,
        offset: u32,
    ) -> Self {
        let stated = vec![None; 1 + linear.terms.iter().map(|term| term.row).max().unwrap_or(0)];
        Self {
            kind,
            layout: Rc::new(Layout::Linear(linear)),
            slots: slots.into(),
            entries,
            stated,
            offset,
        }
    }

    /// Both rows are oldest first, and as long as each other. `implied` says that alpha is not printed.
    pub fn multistep(alpha: Vec<Expr>, beta: Vec<Expr>, implied: bool) -> Result<Self> {
        let length = alpha.len();
        let radius = Rational::new(length.max(2) - 1, 2)?;
        let term = |entry| Term {
            row: 0,
            entry,
            sign: if entry < length { 1 } else { -1 },
            point: entry % length,
            slope: entry >= length,
        };
        let linear = Linear {
            terms: (0..2 * length).map(term).collect(),
            anchors: vec![None; length],
            numbers: Numbers {
                steps: written(chebyshev(radius.clone(), &radius, 2 * length)?),
                shifts: (0..length as i64).map(Expr::int).collect(),
            },
        };
        let slots = slots("alpha", length, implied).chain(slots("beta", length, false)).collect();
        Ok(Self::linear(TableKind::Multistep, linear, slots, [alpha, beta].concat(), 1))
    }

    /// The rows of weights are as long as the nodes, and the recurrence over twice as long.
    pub fn rule(
        nodes: Vec<Expr>,
        weights: Vec<Vec<Expr>>,
        implied: bool,
        weight: &Measure,
    ) -> Result<Self> {
        let (count, mut steps) = (nodes.len(), Vec::new());
        // Powers of two keep each polynomial near its norm, and the coefficients exact.
        let (mut size, mut exponents) = (0.0, [0, 0]);
        for (k, (alpha, beta)) in weight.alpha.iter().zip(&weight.beta).enumerate() {
            let next = weight.beta.get(k + 1).unwrap_or(beta);
            size +=
                measure(next, &Rational::int(0), 256)?.log_size().max(-300.0) * 10_f64.log2() / 2.0;
            let power = |from: i64| Rational::scaled(1.into(), 2, from - size.round() as i64);
            let back = beta.to_rational().map_or_else(
                || Expr::product(vec![beta.clone(), power(exponents[0]).into()]),
                |beta| (beta * power(exponents[0])).into(),
            );
            let target = if k == 0 { beta.clone() } else { Expr::int(0) };
            let back = if k == 0 { Expr::int(0) } else { back };
            steps.push(Step {
                centre: alpha.clone(),
                stretch: power(exponents[1]).into(),
                back,
                target,
            });
            exponents = [exponents[1], size.round() as i64];
        }
        let term = |k: usize| Term {
            row: k / count,
            entry: count + k,
            sign: 1,
            point: k % count,
            slope: false,
        };
        let linear = Linear {
            terms: (0..count * weights.len()).map(term).collect(),
            anchors: (0..count).map(Some).collect(),
            numbers: Numbers { steps, shifts: vec![Expr::int(0); count] },
        };
        let rows = ["weights", "weights_embedded"].into_iter().take(weights.len());
        let slots = slots("nodes", count, implied)
            .chain(rows.flat_map(|key| slots(key, count, false)))
            .collect();
        Ok(Self::linear(
            TableKind::Quadrature,
            linear,
            slots,
            [nodes, weights.concat()].concat(),
            1,
        ))
    }

    /// A cell's average is the difference of an antiderivative at its two faces.
    pub fn stencil(
        offsets: Vec<Expr>,
        weights: Vec<Expr>,
        derivative: u32,
        averages: bool,
        implied: bool,
    ) -> Result<Self> {
        if derivative > MAX_DERIVATIVE {
            return Err(Error::limit(format!(
                "the derivative is past the limit of {MAX_DERIVATIVE}"
            )));
        }
        let (count, derivative) = (offsets.len(), derivative + u32::from(averages));
        let reach = offsets
            .iter()
            .filter_map(|x| x.enclose(64).ok()?.largest().bounds().ok())
            .map(|ends| ends.1);
        let radius = Rational::from(reach.max().map_or(Int::int(0), |x| x.floor()) + Int::int(1));
        let mut steps = chebyshev(Rational::int(0), &radius, count + derivative as usize + 3)?;
        let (mut old, mut new) = (Poly::int(0), Poly::int(1));
        for step in &mut steps {
            step.target =
                new.coefficient(derivative as usize) * Rational::from(Int::factorial(derivative));
            let next = Poly::with_root(&step.centre).scale(&step.stretch) * &new - &old;
            let kept = next.coefficients().iter().take(derivative as usize + 1).cloned().collect();
            (old, new) = (new, Poly::new(kept));
        }
        let faces: &[i64] = if averages { &[1, -1] } else { &[0] };
        let each = || (0..count).flat_map(|j| faces.iter().map(move |&face| (j, face)));
        let term = |(point, (j, face)): (usize, (usize, i64))| Term {
            row: 0,
            entry: count + j,
            sign: face | 1,
            point,
            slope: false,
        };
        let shifts =
            each().map(|(_, face)| Ok(Rational::new(face, 2)?.into())).collect::<Result<_>>()?;
        let linear = Linear {
            terms: each().enumerate().map(term).collect(),
            anchors: each().map(|(j, _)| Some(j)).collect(),
            numbers: Numbers { steps: written(steps), shifts },
        };
        let slots =
            slots("offsets", count, implied).chain(slots("weights", count, false)).collect();
        Ok(Self::linear(TableKind::Stencil, linear, slots, [offsets, weights].concat(), derivative))
    }
}

impl Linear {
    /// The number of conditions that are known.
    pub fn depth(&self) -> u32 {
        self.numbers.steps.len() as u32
    }

    /// The constants of the first `count` conditions, in some arithmetic.
    pub fn numbers<T>(
        &self,
        count: u32,
        convert: impl Fn(&Expr) -> Result<T>,
    ) -> Result<Numbers<T>> {
        let step = |step: &Step<Expr>| {
            Ok(Step {
                centre: convert(&step.centre)?,
                stretch: convert(&step.stretch)?,
                back: convert(&step.back)?,
                target: convert(&step.target)?,
            })
        };
        Ok(Numbers {
            steps: self
                .numbers
                .steps
                .iter()
                .take(count as usize)
                .map(step)
                .collect::<Result<_>>()?,
            shifts: self.numbers.shifts.iter().map(&convert).collect::<Result<_>>()?,
        })
    }

    /// For each polynomial in turn, each row's residual, and the decimal logarithm of how far the
    /// entries' uncertainties could move it, to first order.
    pub fn residuals<'a, T: Number>(
        &'a self,
        x: &'a [T],
        numbers: &'a Numbers<T>,
    ) -> impl Iterator<Item = Vec<(T, f64)>> {
        let point = |(anchor, shift): (&Option<usize>, &T)| {
            anchor.map_or(shift.clone(), |k| x[k].clone() + shift)
        };
        let points: Vec<_> = self.anchors.iter().zip(&numbers.shifts).map(point).collect();
        let uncertain: Vec<_> = x.iter().map_while(Number::inexactness).collect();
        let with_slopes = !uncertain.is_empty() || self.terms.iter().any(|term| term.slope);
        let mut old = vec![[T::int(0), T::int(0)]; points.len()];
        let mut new = vec![[T::int(1), T::int(0)]; points.len()];
        numbers.steps.iter().enumerate().map(move |(k, step)| {
            let before = numbers.steps[..k].last();
            for (Step { centre, stretch, back, .. }, j) in
                before.into_iter().flat_map(|step| (0..points.len()).map(move |j| (step, j)))
            {
                let (gap, [p, slope]) = (points[j].clone() - centre, &new[j]);
                old[j][0] = gap.times(p) * stretch - &back.times(&old[j][0]);
                if with_slopes {
                    old[j][1] = (gap * slope + p) * stretch - &back.times(&old[j][1]);
                }
                std::mem::swap(&mut old[j], &mut new[j]);
            }
            let rows = 1 + self.terms.last().map_or(0, |term| term.row);
            let mut sums = vec![(-step.target.clone(), f64::NEG_INFINITY); rows];
            for term in &self.terms {
                let ((sum, bound), value) =
                    (&mut sums[term.row], &new[term.point][usize::from(term.slope)]);
                let product = x[term.entry].times(value);
                *sum = if term.sign < 0 { -product } else { product } + &*sum;
                if let Some([size, radius]) = uncertain.get(term.entry) {
                    let log = |value: &T| value.inexactness().map_or(0.0, |[size, _]| size);
                    let by_node = self.anchors[term.point]
                        .map(|node| size + uncertain[node][1] + log(&new[term.point][1]));
                    *bound =
                        by_node.into_iter().fold(log_sum(*bound, radius + log(value)), log_sum);
                }
            }
            sums
        })
    }

    /// The same in fixed point, where the bounds also cover its own rounding.
    pub fn measure<'a>(
        &'a self,
        x: &'a [Measured],
        numbers: &'a Numbers<Measured>,
        bits: u64,
    ) -> impl Iterator<Item = Vec<(Measured, f64)>> {
        let largest = x.iter().map(Measured::log_size).fold(0.0, f64::max);
        let rounding = largest + (36.0 - bits as f64) * 2_f64.log10();
        let covered = move |(sum, bound)| (sum, log_sum(bound, rounding) + 0.01);
        self.residuals(x, numbers).map(move |sums| sums.into_iter().map(covered).collect())
    }

    /// How many conditions each row is proved to meet, up to its entry in `most`.
    fn proved(&self, sheet: &Sheet, most: &[u32]) -> Result<Vec<u32>> {
        let fractions: Option<Vec<_>> = sheet.entries.iter().map(Expr::to_rational).collect();
        if let Some(mut alpha) = fractions.filter(|_| sheet.kind == TableKind::Multistep) {
            let (beta, balanced) =
                (alpha.split_off(sheet.size()), Rational::total(alpha.clone()).is_zero());
            return Ok(vec![if balanced { Multistep::new(alpha, beta)?.order + 1 } else { 0 }]);
        }
        let scope = Scope::new(Rc::default());
        let value = |x: &Expr| scope.value(x, Guards::Require);
        let x = sheet.entries.iter().map(value).collect::<Result<Vec<Surd>>>()?;
        let (numbers, mut levels) =
            (self.numbers(most.iter().copied().max().unwrap_or(0), value)?, vec![0; most.len()]);
        for (sums, k) in self.residuals(&x, &numbers).zip(0..) {
            for ((sum, _), level) in sums.iter().zip(&mut levels).filter(|(_, level)| **level == k)
            {
                *level += u32::from(sum.vanishes()?);
            }
            if levels.iter().all(|&level| level <= k) {
                break;
            }
        }
        Ok(levels)
    }

    pub fn find(&self, sheet: &Sheet, leeway: Leeway) -> Result<Finding> {
        // A formula without the new state is no method, though zeros meet every condition.
        if sheet.places("alpha").last().is_some_and(|&last| sheet.entries[last].is_zero()) {
            let rows = vec![Order { order: 0, sharp: true, residual: 0.0 }];
            return Ok(Finding { rows, sums_agree: true, digits: None });
        }
        let ((x, bits), printed) = (
            sheet.measured(leeway, 0)?,
            Print::of(&sheet.entries, leeway).map(|print| print.digits),
        );
        let numbers = self.numbers(self.depth(), |x| Ok(measure(x, &Rational::int(0), bits)?))?;
        let unit = numbers.steps.first().map_or(0.0, |step| step.target.log_size().max(0.0));
        let mut rows =
            vec![Order { order: 0, sharp: false, residual: f64::NEG_INFINITY }; sheet.stated.len()];
        for (sums, k) in self.measure(&x, &numbers, bits).zip(0..) {
            for (((sum, bound), row), stated) in
                sums.iter().zip(&mut rows).zip(&sheet.stated).filter(|((_, row), _)| row.order == k)
            {
                row.sharp = sum.log_size() > *bound;
                if !row.sharp && *bound < unit - 1.5 {
                    row.order += 1;
                    row.residual = row.residual.max(sum.log_size() - unit);
                } else if let Some(level) =
                    stated.filter(|&level| level < k && sum.log_size() < bound + 3.0)
                {
                    // The error crept past the rounding, so the last few conditions may only seem to hold.
                    (row.order, row.sharp) = (level, false);
                }
            }
            if rows.iter().all(|row| row.order <= k) {
                break;
            }
        }
        let levels: Vec<_> = rows.iter().map(|row| row.order).collect();
        let surds = printed.is_none() && sheet.entries.iter().all(|x| x.to_rational().is_some());
        let proved = match self.proved(sheet, &levels) {
            Err(error) if error.is_inconclusive() => None,
            proved => Some(proved?),
        };
        let known = self.numbers.steps.iter().all(|step| {
            [&step.centre, &step.back, &step.target].iter().all(|x| x.to_rational().is_some())
        });
        let exact = proved
            .filter(|proved| surds && known || proved.iter().zip(&levels).all(|(a, b)| a >= b));
        let worst = rows.iter().map(|row| row.residual).fold(f64::MIN, f64::max);
        let digits =
            exact.is_none().then(|| ((-worst).max(0.0) as u32).min(printed.unwrap_or(100)));
        for (row, level) in rows.iter_mut().zip(exact.unwrap_or_default()) {
            (row.sharp, row.order) = (row.sharp || level != row.order, level);
        }
        Ok(Finding { rows, sums_agree: true, digits })
    }
}

/// log(10^a + 10^b).
fn log_sum(a: f64, b: f64) -> f64 {
    let (low, high) = (a.min(b), a.max(b));
    if low > high - 20.0 { high + (1.0 + 10_f64.powf(low - high)).log10() } else { high }
}
