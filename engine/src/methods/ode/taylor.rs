//! The request for a Taylor-series method, which names its system.

use crate::analysis::Shape;
use crate::analysis::ode::Taylor;
use crate::error::{Error, Result};
use crate::methods::Arguments;
use crate::syntax::Kind;

pub(super) fn derive(arguments: &Arguments) -> Result<Box<dyn Shape>> {
    let (state, rates) = (arguments.row("state"), arguments.row("rates"));
    if state.is_empty() || state.len() != rates.len() {
        return Err(Error::input(format!(
            "there are {} unknowns and {} rates",
            state.len(),
            rates.len()
        ))
        .at(arguments.place("rates"))
        .with_help("write taylor(order = 12, state = [x, v], rates = [v, -sin(x)])"));
    }
    let mut names = vec!["t".to_owned()];
    for symbol in state.iter().chain(&arguments.row("parameters")) {
        match symbol.kind() {
            Kind::Symbol(name) if !names.contains(name) => names.push(name.clone()),
            _ => {
                return Err(Error::input(format!("{} is not a new name", symbol.brief()))
                    .at(symbol.span())
                    .with_help("name each unknown and parameter once; `t` is time"));
            }
        }
    }
    for rate in &rates {
        if let Some(name) = rate.symbols().iter().find(|name| !names.contains(name)) {
            return Err(
                Error::unknown("name", name, names.iter().map(String::as_str)).at(rate.span())
            );
        }
    }
    let parameters = names.split_off(state.len() + 1);
    Ok(Box::new(Taylor {
        order: arguments.count("order") as u32,
        state: names.split_off(1),
        parameters,
        rates,
    }))
}
