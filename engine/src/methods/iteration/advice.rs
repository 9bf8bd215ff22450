//! Which iterations apply to a symmetric matrix with its spectrum in one or two intervals.

use super::{algebra, reduction};
use crate::analysis::Shape;
use crate::analysis::iteration::{Advice, Algebra, Candidate, Iteration, exceeds};
use crate::error::{Error, Result};
use crate::methods::{Arguments, Request};
use crate::syntax::Expr;
use std::any::Any;

const NAMES: [&str; 4] = ["lo", "gap_lo", "gap_hi", "hi"];

/// The least magnitude in an indefinite spectrum.
const LEAST: &str = "min(-gap_lo, gap_hi)";

struct List {
    algebra: Algebra,
    /// The ends of the spectrum, of -A if `mirrored`.
    ends: Vec<(String, Expr)>,
    mirrored: bool,
    reduction: Expr,
    candidates: Vec<Candidate>,
}

impl List {
    fn number(&self, formula: &str) -> Result<Expr> {
        self.algebra.simplified(&formula.parse::<Expr>()?.unplaced()?.substitute(&self.ends)?)
    }

    fn is_positive(&self, formula: &str) -> Result<bool> {
        exceeds(&self.number(formula)?, &Expr::int(0))
    }

    /// Adds `family`, which iterates on the polynomial `matrix` in A. An argument is `name = value`.
    fn add(
        &mut self,
        family: &str,
        arguments: &[&str],
        matrix: &[&str],
        remark: &str,
    ) -> Result<()> {
        let written =
            arguments.iter().flat_map(|text| text.split_once(" = ")).map(|(name, value)| {
                Ok(match name {
                    "parameters" => format!("{name} = {value}"),
                    _ => format!("{name} = {}", self.number(value)?),
                })
            });
        let written = written.collect::<Result<Vec<_>>>()?.join(", ");
        let whole = format!("{family}({written}, reduction = {})", self.reduction);
        let method = whole.parse::<Request>().and_then(|request| request.derive());
        let shape: Box<dyn Any> = method.map_err(Error::unplaced)?.shape;
        let Ok(iteration) = shape.downcast::<Iteration>() else { return Ok(()) };
        let mut eigenvalue = matrix.iter().map(|c| self.number(c)).collect::<Result<Vec<_>>>()?;
        let mut request = match (family, iteration.scheme.cycle(), eigenvalue.len()) {
            ("chebyshev_cycle", Some(n), _) => format!("{family}({written}, n = {n})"),
            ("chebyshev", _, 3) => {
                let (least, norm) = (self.number(LEAST)?, self.number("hi")?);
                format!("normal_chebyshev(least = {least}, norm = {norm})")
            }
            (.., 3) => format!("{family}({written}) on A^2"),
            _ => format!("{family}({written})"),
        };
        if self.mirrored && eigenvalue.len() == 2 {
            eigenvalue[1] = -eigenvalue[1].clone();
            request += " on -A";
        }
        let remark = remark.to_owned();
        self.candidates.push(Candidate { request, iteration: *iteration, eigenvalue, remark });
        Ok(())
    }

    fn definite(&mut self, gap: bool) -> Result<()> {
        const A: &[&str] = &["0", "1"];
        const B: &[&str] = &["1", "-2/(lo + hi)"];
        let ends = ["lo = lo", "hi = hi"];
        self.add("chebyshev", &ends, A, "keeps two iterates")?;
        // The gap must lie about the middle. Either it is narrowed, or the outer ends are moved.
        let inner = "min(lo + hi - 2*gap_lo, 2*gap_hi - lo - hi)";
        let narrowed = gap && self.is_positive(inner)?;
        let mut shapes = Vec::from_iter(narrowed.then_some(ends));
        let moved = ["lo = min(lo, gap_lo + gap_hi - hi)", "hi = max(hi, gap_lo + gap_hi - lo)"];
        if gap
            && self.is_positive("gap_lo + gap_hi - hi")?
            && self.is_positive("abs(gap_lo + gap_hi - lo - hi)")?
        {
            shapes.push(moved);
        }
        for [lo, hi] in shapes {
            let ends = [lo, "gap_lo = gap_lo", "gap_hi = gap_hi", hi];
            self.add("gap_chebyshev", &ends, A, "keeps two iterates")?;
            self.add("gap_stationary", &ends, A, "keeps two iterates; two constants")?;
        }
        self.add("chebyshev_cycle", &ends, A, "stops only at the end of a cycle")?;
        self.add("stationary", &ends, A, "keeps two iterates; one constant")?;
        if narrowed {
            let near = format!("s_min = ({inner}/(lo + hi))^2");
            let ends = [&near, "s_max = ((hi - lo)/(hi + lo))^2", "parameters = best"];
            let remark = format!("run it with for_system({})", self.number("2/(lo + hi)")?);
            self.add("two_parameter_sor", &ends, B, &remark)?;
        }
        self.add("richardson", &ends, A, "one constant")
    }

    fn indefinite(&mut self) -> Result<()> {
        const SQUARE: &[&str] = &["0", "0", "1"];
        let ends = [&format!("lo = {LEAST}^2"), "hi = hi^2"];
        self.add(
            "chebyshev",
            &ends,
            SQUARE,
            "a function of the runtime: chebyshev on A^2 x = A d",
        )?;
        if self.is_positive("hi + lo")? && self.is_positive(&format!("-lo - {LEAST}"))? {
            let ends = [&format!("m = {LEAST}"), "big_m = hi", "big_n = -lo"];
            self.add("indefinite_cycle", &ends, &["0", "1"], "stops only at the end of a cycle")?;
        }
        self.add("richardson", &ends, SQUARE, "the cycle of two steps")
    }
}

pub(super) fn advice(arguments: &Arguments) -> Result<Box<dyn Shape>> {
    let given: Vec<_> = NAMES.into_iter().filter(|name| arguments.value(name).is_some()).collect();
    let values = given.iter().map(|name| arguments.formula(name)).collect::<Result<Vec<_>>>()?;
    let reduction = reduction(arguments)?;
    if let Some(name) = values.iter().chain([&reduction]).flat_map(Expr::symbols).next() {
        return Err(Error::input(format!("`{name}` has no value, and a ranking needs one"))
            .with_help("write advice(lo, hi) or advice(lo, gap_lo, gap_hi, hi) with numbers"));
    }
    if let Some(x) = values.iter().chain([&reduction]).find(|x| !x.is_closed_form()) {
        let error = Error::input(format!("{} has no closed form", x.brief()));
        return Err(error.with_help("write a decimal"));
    }
    let spectrum: Vec<_> =
        values.chunks(2).map(|ends| [ends[0].clone(), ends[1].clone()]).collect();
    let zero = Expr::int(0);
    for [low, high] in &spectrum {
        if !exceeds(low, &zero)? && !exceeds(&zero, high)? {
            let error = Error::input(format!(
                "[{}, {}] holds 0, where every error polynomial is 1",
                low.brief(),
                high.brief()
            ));
            return Err(error.with_help(
                "give two intervals that leave 0 out, or use me_t, which needs only a bound on the norm",
            ));
        }
    }

    // The end that is farther from zero is made the positive one.
    let mirrored = exceeds(&-values[0].clone(), &values[values.len() - 1])?;
    let seen: Vec<_> = match mirrored {
        true => values.iter().rev().map(|end| -end.clone()).collect(),
        false => values,
    };
    let ends = given.iter().map(|name| (*name).to_owned()).zip(seen).collect();
    let algebra = algebra(arguments)?;
    let mut list = List { algebra, ends, mirrored, reduction, candidates: Vec::new() };
    let definite = list.is_positive("lo")?;
    match definite {
        true => list.definite(spectrum.len() == 2 && list.is_positive("gap_hi - gap_lo")?)?,
        false => list.indefinite()?,
    }
    Ok(Box::new(Advice::new(spectrum, list.reduction, definite, list.candidates)?))
}
