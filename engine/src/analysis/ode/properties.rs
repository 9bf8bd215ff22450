//! What a Runge-Kutta method can be asked.

use super::butcher::{Exact, WEIGHTS};
use super::dense::{self, Dense};
use super::region;
use super::stability::{Angle, Stability};
use super::tableau::{OPAQUE_DIGITS, Rounding, Tableau};
use super::trees::{Forest, MAX_ORDER, Weights};
use crate::analysis::figure::Figure;
use crate::analysis::number::{decimal, legible};
use crate::analysis::{Doubt, Property, Shape, Value};
use crate::error::{Error, ErrorKind, Result};
use crate::exact::{Ball, Fault, Field, Int, Poly, Precision, Rational, RealRoot, Ring, Surd};
use crate::syntax::{Batch, Expr, Function};

/// The highest order whose conditions are written out. Through it there are 7,813.
pub const MAX_WRITTEN_ORDER: u32 = 12;

/// The order conditions, a record each.
pub fn conditions(order: u32) -> Result<Property> {
    if order > MAX_WRITTEN_ORDER {
        return Err(Error::limit(format!(
            "the conditions of order {order} are past the limit of order {MAX_WRITTEN_ORDER}"
        )));
    }
    let (mut forest, mut records) = (Forest::new(false), Vec::new());
    for n in 1..=order {
        for tree in forest.of_order(n).unwrap_or_default() {
            let (weight, value) = forest.condition(tree);
            records.push(vec![
                ("order", Property::Count(n)),
                ("weight", Property::number(weight, None)?),
                ("value", Property::number(value, None)?),
            ]);
        }
    }
    Ok(Property::Records(records))
}

/// A real root as a fraction if it is a simple one, and otherwise as certified digits.
pub fn root_value(root: RealRoot, label: &str) -> Expr {
    match root.to_rational() {
        Some(value) => value.into(),
        None => Batch::new(move |bits| Ok(vec![root.polished(bits)])).entry(0, label.to_owned()),
    }
}

pub fn unbounded() -> Property {
    Property::Text("infinite".to_owned())
}

impl Tableau {
    pub(super) fn stability(&self) -> &Stability {
        &self.stability_and_resolution().0
    }

    fn is_resolved(&self) -> bool {
        self.rounding.is_none() || self.butcher.is_explicit() || self.stability_and_resolution().1
    }

    fn stability_and_resolution(&self) -> &(Stability, bool) {
        self.stability.get_or_init(|| {
            let exact = Stability::new(match &self.exact {
                Exact::Integers(form) => {
                    form.stability().map(|poly| poly.map(|c| c.clone().into()))
                }
                Exact::Surds(form) => form.stability(),
            });
            match &self.rounding {
                Some(rounding) if !self.butcher.is_explicit() => {
                    let blurred = Stability::new(rounding.form.stability());
                    (exact.cleaned(&blurred), blurred.is_resolved())
                }
                _ => (exact, true),
            }
        })
    }

    fn numeric_stability(&self) -> Result<&Stability> {
        if !self.is_resolved() {
            return Err(Error::new(
                ErrorKind::Undecided,
                "the digits are too few to settle stability",
            ));
        }
        let stability = self.stability();
        if !stability.is_numeric() {
            let symbol = self.symbol().unwrap_or_default();
            return Err(Error::input(format!("stability depends on `{symbol}`"))
                .with_help("give it a number"));
        }
        Ok(stability)
    }

    /// The coefficients of P and of Q.
    fn stability_rows(&self) -> Result<[Vec<Expr>; 2]> {
        let row = |poly: &Poly<Surd>| -> Result<Vec<Expr>> {
            let written = self.scope.closed_forms(poly.coefficients())?.into_iter();
            Ok(written.map(|c| legible(c, "a coefficient of R")).collect())
        };
        let [p, q] = self.stability().reduced()?;
        Ok([row(&p)?, row(&q)?])
    }

    /// R as a formula in z, or as text if its coefficients had to be rounded.
    fn stability_function(&self, precision: Option<Precision>) -> Result<Property> {
        let rows = self.stability_rows()?;
        let exact = precision.is_none() && rows.iter().flatten().all(Expr::is_closed_form);
        let term = |(c, k): (&Expr, u32)| -> Result<Expr> {
            let mut c = c.clone();
            if !exact
                && c.symbols().is_empty()
                && c.to_rational().is_none_or(|x| x.to_int().is_none())
            {
                c = c.round(precision.unwrap_or(Value::DIGITS))?.to_string().parse()?;
            }
            let (size, power) = (c.after_minus().unwrap_or(c.clone()), Expr::symbol("z").power(k));
            let term = match size.to_rational().filter(|_| exact || size == Expr::int(1)) {
                _ if k == 0 => size,
                Some(x) if x == Rational::int(1) => power,
                Some(x) if x.numer().is_one() => power / Rational::from(x.denom().clone()).into(),
                _ => Expr::product(vec![size, power]),
            };
            Ok(if c.after_minus().is_some() { -term } else { term })
        };
        let sum = |row: &[Expr]| {
            let live = row.iter().zip(0..).filter(|(c, _)| !c.is_zero());
            live.map(term).collect::<Result<_>>().map(Expr::sum)
        };
        let (p, q) = (sum(&rows[0])?, sum(&rows[1])?);
        let function = if rows[1].len() == 1 { p } else { p / q };
        if exact {
            Property::number(function, None)
        } else {
            Ok(Property::Text(function.to_string()))
        }
    }

    fn has_error_norm(&self) -> bool {
        self.order() < if self.orders.sums_agree { MAX_ORDER - 1 } else { 10 }
            && self.orders.rows[0].sharp
    }

    /// The 2-norm of the error coefficients of the first order that fails.
    fn error_norm(&self) -> Result<Expr> {
        let (order, timed) = (self.order() + 1, !self.orders.sums_agree);
        let factorial = Int::factorial(order);
        let small = self.rounding.is_none() && order <= 6 && self.stages() <= 7;
        if (small || self.symbol().is_some())
            && let Some(values) = self.butcher.values(&self.scope)?
        {
            let form = self.butcher.with(&values).form(Surd::int(1));
            let sum = Weights::new(&form, timed).error_squared(order).ok_or(Fault::TooLarge)?;
            let square = sum.over(&factorial.power(2).into())?;
            let norm = match square.to_rational() {
                Some(_) => self.scope.closed_form(&self.scope.tower.sqrt(&square)?)?,
                None => Function::Sqrt.of(self.scope.closed_form(&square)?),
            };
            return Ok(legible(norm, "error_norm"));
        }
        let butcher = self.butcher.clone();
        let norm = Batch::new(move |bits| {
            let form = butcher.measured(&[], bits + 48)?;
            let sum = Weights::new(&form, timed).error_squared(order).ok_or(Fault::TooLarge)?;
            Ok(vec![sum.ball()?.sqrt()?.over(&Ball::from(factorial.clone()))?])
        });
        Ok(norm.entry(0, "error_norm".to_owned()))
    }

    fn is_symmetric(&self) -> Result<bool> {
        let written: Vec<_> = (0..self.stages()).collect();
        let mut ascending = written.clone();
        ascending
            .sort_by_cached_key(|&i| self.nodes()[i].enclose(64).and_then(|x| x.bounds()).ok());
        let holds = |order: &[usize]| match (&self.rounding, &self.exact) {
            (Some(rounding), _) => rounding.form.is_symmetric(order),
            (_, Exact::Integers(form)) => form.is_symmetric(order),
            (_, Exact::Surds(form)) => form.is_symmetric(order),
        };
        Ok(!self.butcher.is_explicit() && (holds(&written)? || holds(&ascending)?))
    }

    fn is_symplectic(&self) -> Result<bool> {
        Ok(!self.butcher.is_explicit()
            && match (&self.rounding, &self.exact) {
                (Some(rounding), _) => rounding.form.is_symplectic(),
                (_, Exact::Integers(form)) => form.is_symplectic(),
                (_, Exact::Surds(form)) => form.is_symplectic(),
            }?)
    }

    pub fn structure(&self) -> &'static str {
        match self.butcher.blocks().iter().all(|block| block.len() == 1) {
            true if self.butcher.is_explicit() => "explicit",
            true => "diagonally implicit",
            false => "implicit",
        }
    }

    /// Refuses digits that nobody knows, in place of padding with zeros.
    fn check_digits(&self, key: &str, precision: Option<Precision>) -> Result<()> {
        let is_entry = ["A", "c"].contains(&key) || WEIGHTS.contains(&key);
        let known = match self.rounding.as_ref().map(|rounding| rounding.printed) {
            Some(Some(printed)) if is_entry => printed.max(17),
            Some(None) if !is_entry => OPAQUE_DIGITS / 2,
            _ => return Ok(()),
        };
        match precision {
            Some(Precision::Digits(wanted)) if wanted > known => {
                Err(Error::input(format!("`{key}` is known to {known} digits, not {wanted}"))
                    .with_help(
                        "`derivant refine` finds a nearby table that meets the conditions to more",
                    ))
            }
            _ => Ok(()),
        }
    }

    fn dense_property(&self, key: &str, precision: Option<Precision>) -> Result<Property> {
        let dense = Dense::of(self)?;
        if !dense.is_exact && matches!(precision, Some(Precision::Digits(n)) if n > dense::DIGITS) {
            return Err(Error::limit(format!(
                "this dense output is found to {} digits",
                dense::DIGITS
            )));
        }
        match key {
            "dense" => Property::matrix(&dense.weights, precision),
            "dense_A" => Property::matrix(&dense.rows, precision),
            "dense_c" => Property::row(&dense.nodes, precision),
            _ => Ok(Property::Count(dense.order)),
        }
    }
}

impl Shape for Tableau {
    fn kind(&self) -> &'static str {
        "runge-kutta"
    }

    fn keys(&self) -> Vec<&'static str> {
        let embedded = self.butcher.weights.len() > 1;
        let pair = ["b_embedded", "embedded_order"].into_iter().filter(|_| embedded);
        ["A", "b", "c", "order"].into_iter().chain(pair).collect()
    }

    fn analysis_keys(&self) -> Vec<&'static str> {
        let numeric =
            self.is_resolved() && (self.symbol().is_none() || self.stability().is_numeric());
        let keys = [
            (&["stages", "structure", "order"][..], true),
            (&["embedded_order"], self.butcher.weights.len() > 1),
            (&["digits"], self.rounding.is_some()),
            (&["stage_order"], true),
            (&["error_norm"], self.has_error_norm()),
            (&["fsal", "symmetric", "symplectic", "stability_function"], true),
            (&["a_stable", "l_stable", "a_alpha", "real_interval"], numeric),
        ];
        keys.into_iter().filter(|(_, shown)| *shown).flat_map(|(keys, _)| keys).copied().collect()
    }

    fn other_keys(&self) -> Vec<&'static str> {
        let mut keys = vec!["stability_numerator", "stability_denominator", "conditions"];
        keys.extend(["dense", "dense_order", "dense_A", "dense_c"]);
        keys.extend(WEIGHTS[2..].iter().filter(|_| self.butcher.weights.len() > 2));
        keys
    }

    fn property(&self, key: &str, precision: Option<Precision>) -> Result<Property> {
        self.check_digits(key, precision)?;
        if let Some(row) = WEIGHTS.iter().position(|name| *name == key) {
            return Property::row(&self.butcher.weights[row], precision);
        }
        let (butcher, scope) = (&self.butcher, &*self.scope);
        Ok(match key {
            "A" => Property::matrix(&butcher.a, precision)?,
            "c" => Property::row(self.nodes(), precision)?,
            "stages" => Property::Count(self.stages() as u32),
            "structure" => Property::Text(self.structure().to_owned()),
            "order" => Property::Count(self.order()),
            "embedded_order" => Property::Count(self.orders.rows[1].order),
            "digits" => Property::Count(self.rounding.as_ref().map_or(0, |r| r.digits)),
            "stage_order" => Property::Count(self.orders.stage_order),
            "error_norm" => Property::number(self.error_norm()?, precision)?,
            "fsal" => Property::Flag(butcher.opens_at_start() && butcher.closes_at_end()),
            "symmetric" => Property::Flag(self.is_symmetric()?),
            "symplectic" => Property::Flag(self.is_symplectic()?),
            "stability_function" => self.stability_function(precision)?,
            "stability_numerator" => Property::row(&self.stability_rows()?[0], precision)?,
            "stability_denominator" => Property::row(&self.stability_rows()?[1], precision)?,
            "a_stable" => Property::Flag(self.numeric_stability()?.is_a_stable(scope)?),
            "l_stable" => Property::Flag(self.numeric_stability()?.is_l_stable(scope)?),
            "a_alpha" => match self.numeric_stability()?.angle(scope)? {
                Angle::Degrees(angle) => Property::number(angle, precision)?,
                Angle::Undecided => Property::Text("undecided".to_owned()),
            },
            "real_interval" => match self.numeric_stability()?.real_interval(scope)? {
                Some(root) => Property::number(root_value(root, key), precision)?,
                None => unbounded(),
            },
            "conditions" => conditions(self.order())?,
            _ => self.dense_property(key, precision)?,
        })
    }

    fn doubt(&self, key: &str) -> Option<Doubt> {
        let is_bound = |row: usize| !self.orders.rows[row].sharp;
        let is_stability = key.starts_with("stability") || key == "real_interval";
        match (key, self.rounding.as_ref().map(|rounding| rounding.printed)) {
            ("A" | "c" | "stages" | "structure" | "digits" | "fsal", _) => None,
            _ if WEIGHTS.contains(&key) => None,
            (_, Some(None)) => Some(Doubt::Inexact),
            ("order", _) if is_bound(0) => Some(Doubt::Inexact),
            ("embedded_order", _) if is_bound(1) => Some(Doubt::Inexact),
            ("dense" | "dense_A", _) if !Dense::of(self).is_ok_and(|dense| dense.is_exact) => {
                Some(Doubt::Inexact)
            }
            _ if is_stability && self.butcher.is_explicit() => None,
            (_, printed) => printed.map(|_| Doubt::Printed),
        }
    }

    fn notes(&self) -> Result<Vec<String>> {
        let mut notes = self.notes.clone();
        notes.extend(self.rounding.as_ref().map(
            |Rounding { digits, printed, .. }| match printed {
                Some(_) => {
                    format!("the entries meet the order conditions to {digits} digits, not exactly")
                }
                None => {
                    format!("the order conditions were checked to {digits} digits, not exactly")
                }
            },
        ));
        if !self.orders.rows[0].sharp {
            notes.push("the order is at least this; the next one could not be tested".to_owned());
        }
        if self.symbol().is_some() {
            notes.push("this holds for all but special values of the symbols".to_owned());
        }
        Ok(notes)
    }

    fn analysis_notes(&self) -> Result<Vec<String>> {
        let mut notes = self.notes()?;
        if self.rounding.is_some() {
            notes.push(
                "what vanishes to those digits is taken as zero, so no yes here is a proof"
                    .to_owned(),
            );
        }
        notes.push(region::READING.to_owned());
        Ok(notes)
    }

    fn objection(&self) -> Option<&Error> {
        self.objection.as_ref()
    }

    fn figure(&self) -> Result<Option<Figure>> {
        let stability = self.numeric_stability()?;
        let unit = stability.q.coefficient(0).enclose(64)?;
        let floats = |poly: &Poly<Surd>| -> Result<Vec<f64>> {
            let float = |c: &Surd| {
                let value = c.enclose(256)?.over(&unit)?.midpoint().bounds()?.0;
                Ok(decimal(&value, 17).to_string().parse().unwrap_or(0.0))
            };
            poly.coefficients().iter().map(float).collect()
        };
        let negated = floats(&stability.p)?.iter().map(|c| -c).collect();
        Ok(Some(region::figure(&[negated, floats(&stability.q)?])))
    }
}
