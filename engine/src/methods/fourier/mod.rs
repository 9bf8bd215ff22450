//! Fourier transforms.

use super::{Arguments, Family, Parameter as P};
use crate::analysis::Shape;
use crate::analysis::fourier::{Convolution, MAX_LENGTH, Transform};
use crate::error::{Error, Result};
use crate::syntax::Scope;

const LONGER: &str = "a longer transform is a job for the crate rustfft";
const LENGTH: P = P::count("length", 1, MAX_LENGTH as u32).beyond(LONGER);

#[rustfmt::skip]
pub(super) static FAMILIES: &[Family] = &[
    Family::new("dft", &[LENGTH],
        |arguments| Ok(Box::new(Transform::new(arguments.count("length")))),
        "The discrete Fourier transform as straight-line code, with its twiddles and its cost"),
    Family::new("cyclic_convolution",
        &[P::row("filter", MAX_LENGTH).beyond(LONGER), LENGTH.optional()],
        convolution,
        "Cyclic convolution with a real filter, padded with zeros to the length, and its spectrum"),
];

fn convolution(arguments: &Arguments) -> Result<Box<dyn Shape>> {
    let filter = arguments.row("filter");
    let length = arguments.value("length").map_or(filter.len(), |_| arguments.count("length"));
    let message = match filter.len() {
        0 => "the filter is empty".to_owned(),
        entries if entries > length => {
            format!("the filter has {entries} entries, more than the length of {length}")
        }
        _ => {
            let scope = Scope::new(arguments.budget.clone());
            return Ok(Box::new(Convolution::new(&filter, length, &scope)?));
        }
    };
    Err(Error::input(message).at(arguments.place("filter")))
}
