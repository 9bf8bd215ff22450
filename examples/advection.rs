//! Carries a square pulse round a ring by u_t + u_x = 0, just inside and just outside the Courant
//! limit that is derived for each scheme.

use derivant::stencil::{Edges, Error};

const POINTS: usize = 200;
const STEPS: usize = 1000;

derivant::stencil!(Backward = finite_difference(1, [-1, 0]));
derivant::stencil!(Centred = finite_difference(1, [-1, 0, 1]));
derivant::stencil!(Second = finite_difference(2, [-1, 0, 1]));

const UPWIND: f64 = derivant::constant!(upwind.limit);
const LAX_WENDROFF: f64 = derivant::constant!(lax_wendroff.limit);
const RK4: f64 = derivant::constant!(stable_step(finite_difference(1, [-1, 0, 1]), rk4).limit);

type Level = [f64; POINTS];
type Step = fn(&Level, f64) -> Result<Level, Error>;

fn plus(u: &Level, factor: f64, v: &Level) -> Level {
    std::array::from_fn(|i| u[i] + factor * v[i])
}

/// With a spacing of 1, the step in time is the Courant number `nu`.
fn upwind(u: &Level, nu: f64) -> Result<Level, Error> {
    let mut slope = [0.0; POINTS];
    Backward::on(POINTS, 1.0, Edges::Periodic)?.apply(u, &mut slope)?;
    Ok(plus(u, -nu, &slope))
}

fn lax_wendroff(u: &Level, nu: f64) -> Result<Level, Error> {
    let [mut slope, mut curvature] = [[0.0; POINTS]; 2];
    Centred::on(POINTS, 1.0, Edges::Periodic)?.apply(u, &mut slope)?;
    Second::on(POINTS, 1.0, Edges::Periodic)?.apply(u, &mut curvature)?;
    Ok(plus(&plus(u, -nu, &slope), nu * nu / 2.0, &curvature))
}

/// On a linear problem the classical method is the Taylor polynomial of degree 4.
fn rk4(u: &Level, nu: f64) -> Result<Level, Error> {
    let centred = Centred::on(POINTS, 1.0, Edges::Periodic)?;
    let (mut stage, mut slope) = (*u, [0.0; POINTS]);
    for k in [4.0, 3.0, 2.0, 1.0] {
        centred.apply(&stage, &mut slope)?;
        stage = plus(u, -nu / k, &slope);
    }
    Ok(stage)
}

/// The factor by which the 2-norm has changed at the end.
fn growth(step: Step, nu: f64) -> Result<f64, Error> {
    let norm = |u: &Level| u.iter().map(|u| u * u).sum::<f64>().sqrt();
    let pulse: Level = std::array::from_fn(|i| f64::from(i < 41));
    let end = (0..STEPS).try_fold(pulse, |u, _| step(&u, nu))?;
    Ok(norm(&end) / norm(&pulse))
}

fn main() -> Result<(), Error> {
    let schemes: [(&str, Step, f64); 3] = [
        ("upwind", upwind, UPWIND),
        ("Lax-Wendroff", lax_wendroff, LAX_WENDROFF),
        ("centred, RK4", rk4, RK4),
    ];
    println!("growth in {STEPS} steps  limit  1% inside  1% outside");
    for (name, step, limit) in schemes {
        let (inside, outside) = (growth(step, 0.99 * limit)?, growth(step, 1.01 * limit)?);
        println!("{name:<20} {limit:>6.4} {inside:>10.4} {outside:>11.2e}");
        assert!(inside <= 1.0 && outside > 1e6);
    }
    Ok(())
}
