//! Derivant beside its peers. `run`, next to the manifest, builds this in each way and calls it
//! with the names of groups.

#[cfg(feature = "engine")]
mod build;
#[cfg(feature = "engine")]
mod derivation;
mod ensemble;
mod fourier;
mod harness;
mod iteration;
mod ode;
mod peer;
mod problems;
mod quadrature;
mod stiff;

use std::process::ExitCode;

const GROUPS: &[(&str, fn())] = &[
    ("ode", ode::explicit),
    ("ensemble", ensemble::run),
    ("threads", ensemble::threads),
    ("stiff", stiff::run),
    ("iteration", iteration::run),
    ("quadrature", quadrature::run),
    ("fourier", fourier::run),
    #[cfg(feature = "engine")]
    ("derivation", derivation::run),
    #[cfg(feature = "gmp")]
    ("gmp", derivation::with_gmp),
    #[cfg(feature = "engine")]
    ("build", build::run),
];

fn main() -> ExitCode {
    for name in std::env::args().skip(1) {
        let Some((_, run)) = GROUPS.iter().find(|group| group.0 == name) else {
            eprintln!("this build has no group {name}");
            return ExitCode::from(2);
        };
        println!("\n## {name}, {}", if cfg!(native) { "native" } else { "no flags" });
        run();
    }
    ExitCode::SUCCESS
}
