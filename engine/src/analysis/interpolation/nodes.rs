//! The order of nodes, decided exactly or not at all.

use crate::analysis::quadrature::{Arithmetic, Exact};
use crate::error::{Error, ErrorKind, Result};
use crate::exact::{Ball, Ring};
use crate::syntax::Expr;
use std::cmp::Ordering;

/// The precisions at which two numbers are told apart.
const BITS: [u64; 3] = [96, 512, 4096];

/// How `a` compares with `b`, or `None` if that depends on their symbols.
pub fn compare(a: &Expr, b: &Expr) -> Result<Option<Ordering>> {
    if let (Some(a), Some(b)) = (a.to_rational(), b.to_rational()) {
        return Ok(Some(a.cmp(&b)));
    }
    let (gap, exact) = (a.clone() - b.clone(), Exact::thrifty());
    let sign = |bits| gap.enclose(bits).ok()?.sign();
    if let Some(sign) = sign(BITS[0]) {
        return Ok(Some(sign));
    }
    let known = match exact.value(&gap) {
        Ok(value) if value.is_zero() => Some(Ordering::Equal),
        Ok(value) if !value.is_number() => return Ok(None),
        Ok(value) => BITS.iter().find_map(|&bits| value.enclose(bits).ok()?.sign()),
        Err(_) => BITS.into_iter().find_map(sign),
    };
    known.map(Some).ok_or_else(|| {
        let message = format!("{} and {} could not be told apart", a.brief(), b.brief());
        Error::new(ErrorKind::Undecided, message).at(a.span())
    })
}

/// The places of the distinct nodes, ascending if all are numbers, and of those that repeat one.
pub(super) fn sorted(nodes: &[Expr]) -> Result<(Vec<usize>, Vec<usize>)> {
    let balls: Option<Vec<Ball>> = nodes.iter().map(|x| x.enclose(BITS[0]).ok()).collect();
    let order = |i: usize, j: usize| match balls.as_ref().and_then(|x| (&x[i] - &x[j]).sign()) {
        Some(sign) => Ok(Some(sign)),
        None => compare(&nodes[i], &nodes[j]),
    };
    let is_numeric = nodes.iter().all(|x| x.symbols().is_empty());
    let (mut distinct, mut repeats) = (Vec::new(), Vec::new());
    'nodes: for i in 0..nodes.len() {
        let (mut low, mut high) = (0, distinct.len());
        while low < high {
            let probe = if is_numeric { (low + high) / 2 } else { low };
            match order(i, distinct[probe])? {
                Some(Ordering::Equal) => {
                    repeats.push(i);
                    continue 'nodes;
                }
                Some(Ordering::Less) if is_numeric => high = probe,
                _ => low = probe + 1,
            }
        }
        distinct.insert(low, i);
    }
    Ok((distinct, repeats))
}

/// The places of the nodes, ascending if all are numbers, unless there are none or one repeats.
pub(super) fn distinct(nodes: &[Expr]) -> Result<Vec<usize>> {
    let (order, repeats) = sorted(nodes)?;
    match repeats.first().map(|&k| &nodes[k]) {
        Some(node) => Err(Error::input(format!("the node {} is repeated", node.brief()))
            .at(node.span())
            .with_help("to match derivatives, give hermite_interpolation the multiplicities")),
        None if nodes.is_empty() => Err(Error::input("there are no nodes")),
        None => Ok(order),
    }
}

/// Whether each knot is above the one before, and not equal to it. Symbols are taken to ascend.
pub fn ascending(knots: &[Expr]) -> Result<Vec<bool>> {
    let step = |pair: &[Expr]| match compare(&pair[1], &pair[0])? {
        Some(Ordering::Less) => {
            let [before, after] = [0, 1].map(|k| pair[k].brief());
            Err(Error::input(format!("{after} follows {before}, but the list must ascend"))
                .at(pair[1].span()))
        }
        order => Ok(order != Some(Ordering::Equal)),
    };
    knots.windows(2).map(step).collect()
}

/// What a table assumes of the symbols among `nodes`, if there are any.
pub(super) fn symbol_note(nodes: &[Expr], assumption: &str) -> Option<String> {
    nodes.iter().any(|node| !node.symbols().is_empty()).then(|| assumption.to_owned())
}
