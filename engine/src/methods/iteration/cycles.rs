//! Iterations whose steps are x += (d - Ax)/γ: Richardson's, Jacobi's, the Chebyshev cycle, and
//! Bukhnikashvili's cycle (2002) for an indefinite spectrum.

use super::{algebra, iteration, reduction};
use crate::analysis::iteration::{Algebra, Bound, Cycle, Envelope, Nodes, Order, Steps, exceeds};
use crate::analysis::{Property, Shape, Value};
use crate::error::{Error, Result};
use crate::exact::{Precision, Ring, Signs, Surd};
use crate::methods::Arguments;
use crate::syntax::{Expr, Relation};

pub(super) const MAX_NODES: u32 = 4096;
pub(super) const MAX_REPEATS: u32 = 10_000;

/// The highest power that is multiplied out.
const MAX_EXPANDED: usize = 32;

fn exact(number: Expr) -> Property {
    Property::Number(Value::Exact(number))
}

fn cycle(algebra: Algebra, steps: Steps, rate: Expr, spectrum: Vec<[Expr; 2]>) -> Cycle {
    Cycle { algebra, steps, rate, spectrum, named: vec![], by_diagonal: false, notes: vec![] }
}

fn interval(arguments: &Arguments, low: &str, high: &str) -> Result<[Expr; 2]> {
    Ok([arguments.formula(low)?, arguments.formula(high)?])
}

/// The best factor makes 1 - factor·x as negative at `hi` as it is positive at `lo`.
pub(super) fn richardson(arguments: &Arguments) -> Result<Box<dyn Shape>> {
    let algebra = algebra(arguments)?;
    let factor = Algebra::linear_root("(1 - factor*lo) + (1 - factor*hi)", "factor")?;
    let of = |text: String| algebra.simplified(&arguments.formula(&text)?);
    let (gamma, rate) = (of(format!("1/({factor})"))?, of(format!("1 - ({factor})*lo"))?);
    let named = vec![("factor", exact(of(factor.to_string())?))];
    let (steps, spectrum) = (Steps::Runs(vec![(gamma, 1)]), vec![interval(arguments, "lo", "hi")?]);
    iteration(Cycle { named, ..cycle(algebra, steps, rate, spectrum) }, arguments)
}

pub(super) fn jacobi(arguments: &Arguments) -> Result<Box<dyn Shape>> {
    let algebra = algebra(arguments)?;
    let spectrum = interval(arguments, "1 - rho", "1 + rho")?;
    let rate = algebra.simplified(&(Expr::int(1) - spectrum[0].clone()))?;
    let plain = cycle(algebra, Steps::Runs(vec![(Expr::int(1), 1)]), rate, vec![spectrum]);
    iteration(Cycle { by_diagonal: true, ..plain }, arguments)
}

pub(super) fn chebyshev(arguments: &Arguments) -> Result<Box<dyn Shape>> {
    let algebra = algebra(arguments)?;
    let value = |text| algebra.value(&arguments.formula(text)?);
    let (middle, half) = (value("(lo + hi)/2")?, value("(hi - lo)/2")?);
    let each = || super::chebyshev::for_system(arguments)?.rate();
    let mut notes = Vec::new();
    let count = match arguments.count("n") {
        0 => {
            needs_numbers(arguments, "n", "lo + hi + reduction")?;
            let needed = Envelope::new(each()?, Bound::Chebyshev);
            let needed = needed.steps_needed(&reduction(arguments)?)?.unwrap_or(u64::MAX);
            let cycles = needed.div_ceil(MAX_NODES.into());
            notes.push(match cycles {
                1 => "n is the least that gives the reduction once through".to_owned(),
                _ => format!("the reduction takes several cycles, since n is at most {MAX_NODES}"),
            });
            if cycles == 1 { needed as usize } else { MAX_NODES as usize }
        }
        count => count,
    };
    let stable = arguments.word("order") == "stable";
    notes.push(
        match (stable, count.is_power_of_two()) {
            (true, true) => "the steps are in Lebedev and Finogenov's order",
            (true, false) => "the steps are in Leja's order",
            _ => "the steps ascend, an order in which rounding ruins a long cycle",
        }
        .to_owned(),
    );
    let order = if stable { Order::Stable } else { Order::Natural };
    let nodes = Nodes { middle, half, count, order };
    let rate = if count <= MAX_EXPANDED || nodes.half.is_zero() {
        let Nodes { middle, half, .. } = &nodes;
        let at = |offset: &Surd| nodes.homogeneous(offset.clone(), half.clone());
        algebra.formula(&if half.is_zero() { half.clone() } else { at(half) / at(middle) })?
    } else {
        Bound::Chebyshev.after(&each()?, count as u32)
    };
    let (named, spectrum) =
        (vec![("n", Property::Count(count as u32))], interval(arguments, "lo", "hi")?);
    let plain = cycle(algebra, Steps::Nodes(nodes), rate, vec![spectrum]);
    iteration(Cycle { named, notes, ..plain }, arguments)
}

/// Fails if `parameters` hold a symbol, so that `choice` cannot be made.
fn needs_numbers(arguments: &Arguments, choice: &str, parameters: &str) -> Result<()> {
    let mut symbols = arguments.formula(parameters)?.symbols();
    symbols.retain(|name| name != "reduction" || arguments.value(name).is_some());
    symbols.first().map_or(Ok(()), |name| {
        Err(Error::input(format!("`{name}` has no value, so `{choice}` cannot be chosen"))
            .with_help(format!("give `{choice}`, or a number for `{name}`")))
    })
}

/// One step with γ = a and k with γ = M have the polynomial P(x) = (1 - x/a)(1 - x/M)ᵏ.
///
/// With P(m) = P(-m), its one maximum between a and M lies between -m and m. So while a < -N,
/// P is greatest on the spectrum at ±m. Both the rate and |a| fall as k grows.
pub(super) fn indefinite(arguments: &Arguments) -> Result<Box<dyn Shape>> {
    let mut algebra = algebra(arguments)?;
    let inverse = Algebra::linear_root("(1 - m*u)*right - (1 + m*u)*left", "u")?;
    let scratch = Algebra::new(&Relation::parse("m > 0, 0 < right < left")?, &arguments.budget)?;
    let general = |text: String| scratch.simplified(&text.parse()?);
    let size = general(format!("-1/({inverse})"))?;
    let peak = general(format!("(1 - m*({inverse}))*right"))?;
    let base = |text| algebra.simplified(&arguments.formula(text)?);
    let (m, left, right) = (base("m")?, base("1 + m/big_m")?, base("1 - m/big_m")?);
    let at = |formula: &Expr, k: usize| {
        let power = |base: &Expr| base.clone().power(k as u32);
        let values = [("m", m.clone()), ("left", power(&left)), ("right", power(&right))];
        formula.substitute(&values.map(|(name, value)| (name.to_owned(), value)))
    };
    let big_n = arguments.formula("big_n")?;
    // k = 1 has a = -M, so it is always allowed.
    let most_allowed = || {
        let (mut low, mut high) = (1, MAX_REPEATS as usize + 1);
        while high - low > 1 {
            let k = usize::midpoint(low, high);
            *(if exceeds(&at(&size, k)?, &big_n)? { &mut low } else { &mut high }) = k;
        }
        Result::Ok(low)
    };

    let numeric = needs_numbers(arguments, "k", "m + big_m + big_n");
    let (k, chosen) = match arguments.count("k") {
        0 => (numeric.clone().and_then(|()| most_allowed())?, true),
        k => (k, false),
    };
    let tidy = |algebra: &Algebra, formula: Expr| match k {
        ..=MAX_EXPANDED => algebra.simplified(&formula),
        _ => Ok(formula),
    };
    let size = tidy(&algebra, at(&size, k)?)?;
    let allowed = match numeric {
        Ok(()) => exceeds(&size, &big_n)?,
        Err(_) => algebra.grants(Relation::new(big_n.clone(), Signs::NEGATIVE, size.clone()))?,
    };
    if !allowed {
        let shown = size.round(Precision::Digits(6)).map_or(size.brief(), |x| x.to_string());
        let error = Error::input(format!(
            "k = {k} gives |a| = {shown}, which is not above big_n = {}, so the cycle can diverge",
            big_n.brief()
        ));
        let help = numeric.and_then(|()| most_allowed()).map_or_else(
            |_| "take a smaller k".to_owned(),
            |most| format!("take k <= {most}, or leave k out"),
        );
        return Err(error.at(arguments.place("k")).with_help(help));
    }

    let (a, rate) = (tidy(&algebra, -size)?, tidy(&algebra, at(&peak, k)?)?);
    let two_steps = arguments.formula("1 - m^2/((big_m^2 + m^2)/2)")?;
    let named = vec![
        ("a", exact(a.clone())),
        ("k", Property::Count(k as u32)),
        ("two_step_rate", exact(algebra.simplified(&two_steps)?)),
    ];
    let choice = match k == MAX_REPEATS as usize {
        true => "k is at its limit",
        false => "k is the greatest, and so the best, for which |a| > big_n",
    };
    let rival = "two_step_rate is that of the cycle +-sqrt((big_m^2 + m^2)/2)";
    let notes = chosen.then_some(choice).into_iter().chain([rival]).map(str::to_owned).collect();
    let steps = Steps::Runs(vec![(a, 1), (algebra.simplified(&arguments.formula("big_m")?)?, k)]);
    let spectrum = vec![interval(arguments, "-big_n", "-m")?, interval(arguments, "m", "big_m")?];
    iteration(Cycle { named, notes, ..cycle(algebra, steps, rate, spectrum) }, arguments)
}
