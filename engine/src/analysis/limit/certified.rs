//! What a trapped orbit says of each sequence: a closed form, certified digits, or a cycle.

use super::finding::{Block, Finding, Judge};
use super::fixed::FixedPoints;
use super::numeric::{Fate, Flow, Trap, simplest};
use super::scalar::Map;
use super::spectrum::Speed;
use super::system::{State, System};
use super::{Value, radical};
use crate::error::Result;
use crate::exact::{Ball, Poly, Precision, Ring, Surd};

pub fn settle(
    block: &Block,
    fixed: &FixedPoints,
    precision: Precision,
    judge: Judge,
) -> Result<Option<Vec<Finding>>> {
    match (Flow::fate(judge.system, &block.closure), block.closure.as_slice()) {
        (Fate::Trapped(trap), _) if trap.period == 1 => {
            converges(block, &trap, fixed, precision, judge).map(Some)
        }
        (Fate::Trapped(trap), _) => cycles(block, &trap, judge.system).map(Some),
        (Fate::Beyond(bound), &[k]) => {
            let finding = Map::of(judge.system, k).escapes(
                &Surd::from(&bound),
                Some(bound.sign() as i64),
                judge,
            )?;
            Ok(finding.map(|finding| vec![finding]))
        }
        (Fate::Beyond(_), _) => Ok(Some(block.each(|_| {
            Finding::undecided(
                "it appears to diverge: terms pass 1e1000, but nothing shows that they stay large",
            )
        }))),
        (Fate::Lost, _) => Ok(None),
    }
}

fn place(block: &Block, k: usize) -> usize {
    block.closure.iter().position(|&j| j == k).unwrap_or_default()
}

fn cycles(block: &Block, trap: &Trap, system: &System) -> Result<Vec<Finding>> {
    let flow = Flow::new(system, &block.closure, 256)?;
    let mut cycle = vec![flow.limit(trap)?];
    for k in 1..trap.period {
        cycle.push(flow.step(&cycle[k - 1])?.0);
    }
    Ok(block.each(|k| {
        let terms: Vec<_> = cycle.iter().map(|state| &state[place(block, k)]).collect();
        if terms.iter().all(|x| (*x - terms[0]).sign().is_none_or(|sign| sign.is_eq())) {
            return Finding::undecided(format!("the recurrence tends to a cycle of period {}, along which this sequence may be constant", trap.period));
        }
        let digits = |x: &&Ball| x.round(Precision::Digits(6)).map_or("about 0".to_owned(), |x| x.to_string());
        let shown: Vec<_> = terms.iter().take(8).map(digits).collect();
        let more = if terms.len() > shown.len() { ", ..." } else { "" };
        Finding::no_limit(format!("it tends to a cycle of period {}: {}{more}", trap.period, shown.join(", ")))
    }))
}

fn converges(
    block: &Block,
    trap: &Trap,
    fixed: &FixedPoints,
    precision: Precision,
    judge: Judge,
) -> Result<Vec<Finding>> {
    let system = judge.system;
    let reason = format!("by step {} it is inside a box in which the map contracts", trap.step);
    let flow = Flow::new(system, &block.closure, 256)?;
    let balls = flow.limit(trap)?;

    // The box has one fixed point, so an exact one inside it is the limit.
    let guess: State = block.closure.iter().copied().zip(simplest(&balls)?).collect();
    let stays = system
        .step(&guess)
        .is_ok_and(|next| next.iter().all(|(k, x)| x.equals(&guess[k]) == Ok(true)));
    let inside =
        |point: &&State| point.iter().all(|(&k, x)| trap.holds(place(block, k), x.enclose(256)));
    if let Some(point) = fixed.points.iter().chain(stays.then_some(&guess)).find(inside) {
        let speed = block.speed_at(point, system)?;
        return Ok(
            block.each(|k| judge.converges(point[&k].clone(), speed.clone(), reason.clone()))
        );
    }

    let mut findings = Vec::new();
    for &k in &block.members {
        let i = place(block, k);
        let (mut speed, mut reason, mut exact) =
            (Speed::AtMost(flow.rate(&balls)?), reason.clone(), None);
        let equation =
            fixed.unsolved.iter().map(|(_, poly)| poly).find(|poly| changes_sign(poly, &balls[i]));
        if let Some(equation) = equation.filter(|_| block.closure.len() == 1) {
            speed = order(&Map::of(system, k), equation)?.unwrap_or(speed);
            reason += &format!("; it is a root of {}", system.show_equation(equation, k));
            exact = radical::roots(equation, system)?
                .into_iter()
                .find(|root| trap.holds(i, root.enclose(256)));
        }
        let digits = || {
            precision.round(|bits| {
                Ok(Flow::new(system, &block.closure, bits)?.limit(trap)?.swap_remove(i))
            })
        };
        findings.push(match exact.map(Value::Exact).or_else(|| digits().ok().map(Value::Rounded)) {
            Some(value) => Finding::numeric(value, speed, reason),
            None => Finding::undecided("it converges, but its digits could not be certified: the limit may be exactly zero, or on a tie"),
        });
    }
    Ok(findings)
}

/// Whether the polynomial is shown to have a root in the ball.
fn changes_sign(poly: &Poly<Surd>, ball: &Ball) -> bool {
    let sign = |x| poly.at(&Surd::from(&x)).enclose(1024).ok()?.sign();
    let ends = ball.bounds().ok().and_then(|(low, high)| sign(low).zip(sign(high)));
    ends.is_some_and(|(low, high)| low != high)
}

/// The order of convergence to a root of `equation`, if the map's derivative vanishes at them all.
fn order(map: &Map, equation: &Poly<Surd>) -> Result<Option<Speed>> {
    let mut slope = map.num.derivative() * &map.den - &(map.den.derivative() * &map.num);
    let mut order = 1;
    while !slope.is_zero() {
        let (quotient, remainder) = slope.div_rem(equation)?;
        if !remainder.is_zero() {
            break;
        }
        (slope, order) = (quotient, order + 1);
    }
    Ok((order > 1).then_some(Speed::Superlinear(Some(order))))
}
