//! Radau IIA beside CVODE.

use crate::harness::growth;
use crate::ode::{Slope, chain};
use crate::peer::{Peer, cmake};
use crate::problems::{Problem, hires, robertson};
use derivant::Tolerance;

derivant::ode!(Radau = radau_iia(3));
derivant::ode!(Reference = radau_iia(5));

/// Debian 12 builds CVODE with no optimisation, so only one built from source is a fair peer.
fn cvode() -> Option<(&'static str, Peer)> {
    let Some(source) = std::env::var_os("SUNDIALS_SOURCE") else {
        println!(
            "CVODE is the system's. For equal flags, set SUNDIALS_SOURCE to the source of SUNDIALS 7."
        );
        let libraries = ["-lsundials_cvode", "-lsundials_nvecserial"];
        return Some((
            "system CVODE",
            Peer::compiled("cvode.cpp", &[], &libraries, "libsundials-dev")?,
        ));
    };
    let unused = [
        "BUILD_ARKODE",
        "BUILD_CVODES",
        "BUILD_IDA",
        "BUILD_IDAS",
        "BUILD_KINSOL",
        "EXAMPLES_ENABLE_C",
        "EXAMPLES_INSTALL",
    ]
    .map(|part| format!("{part}=OFF"));
    let built = cmake(source.as_ref(), "sundials", &unused.each_ref().map(String::as_str));
    let prefix =
        built.map_err(|cause| println!("CVODE: not run ({cause}). It needs cmake.")).ok()?;
    let arguments = [
        &format!("-I{prefix}/include"),
        &format!("-L{prefix}/lib"),
        "-lsundials_cvode",
        "-lsundials_core",
    ];
    Some(("CVODE", Peer::compiled("cvode.cpp", &[], &arguments, "cmake")?))
}

fn race<const N: usize>(problem: &Problem<N>, f: impl Slope<N>, (name, cvode): &mut (&str, Peer)) {
    let span = || 0.0..=problem.end;
    let exact = Reference::solve(f, span(), problem.starts[0], problem.tolerance(1e-13));
    let ours = &mut problem
        .each(|y, tolerance| Radau::solve(f, span(), y, problem.tolerance(tolerance)).unwrap().y);
    let row = (problem.name, *name, Some(1.0));
    problem.race(row, &exact.unwrap().y, ours, &mut problem.asking(cvode));
}

pub fn run() {
    if let Some(cvode) = &mut cvode() {
        race(&Problem::new("Robertson", 1e5, [1.0, 0.0, 0.0], 1e-5, 1e-6), robertson, cvode);
        let start = [1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0057];
        race(&Problem::new("HIRES", 321.8122, start, 1e-5, 1e-4), hires, cvode);
    }
    growth("a chain of decays by Radau, unknowns", 50, |size| {
        Radau::solve(chain, 0.0..=10.0, vec![1.0; size], Tolerance::absolute(1e-7)).unwrap()
    });
}
