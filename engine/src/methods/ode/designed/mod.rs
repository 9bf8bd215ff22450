//! Methods that someone designed. They are data, so each one's order is checked whenever it is
//! asked for. A file in this folder holds the arguments of `runge_kutta`, with its authors' numbers
//! and each row of A on an indented line.

use crate::analysis::Shape;
use crate::analysis::audit::{Audit, Finding, Sheet};
use crate::analysis::ode::butcher::WEIGHTS;
use crate::analysis::ode::{Butcher, Tableau};
use crate::analysis::printed::Leeway;
use crate::error::{Error, Result};
use crate::methods::diagnosis::objection;
use crate::methods::{Arguments, Family};
use crate::syntax::{Expr, Parser};

/// The table that some named arguments give, and the orders that they state.
fn table(value: impl Fn(&str) -> Option<Expr>) -> Result<(Butcher, [Option<u32>; 2])> {
    let items = |list: &Expr| list.children().into_iter().cloned().collect::<Vec<_>>();
    let row = |name: &str| value(name).as_ref().map(items);
    let a = row("A").unwrap_or_default().iter().map(items).collect();
    let butcher = Butcher::new(a, WEIGHTS.into_iter().map_while(row).collect(), row("c"))?;
    if let Some(order) = value("embedded_order").filter(|_| butcher.weights.len() < 2) {
        return Err(Error::input("there is no `b_embedded` to have this order").at(order.span()));
    }
    let order = |name| u32::try_from(value(name)?.to_rational()?.to_int()?.to_i64()?).ok();
    Ok((butcher, ["order", "embedded_order"].map(order)))
}

fn require(tableau: &Tableau, stated: [Option<u32>; 2]) -> Result<()> {
    for ((found, stated), name) in tableau.orders.rows.iter().zip(stated).zip(WEIGHTS) {
        if let Some(order) = stated.filter(|&order| found.order < order) {
            return Err(Error::input(format!("`{name}` has order {}, not {order}", found.order)));
        }
    }
    Ok(())
}

/// A table that lacks a stated order is an error. One that is only suspect can still be analysed.
pub(super) fn own(arguments: &Arguments) -> Result<Box<dyn Shape>> {
    let (butcher, stated) = table(|name| arguments.value(name).cloned())?;
    let mut tableau = Tableau::assess(&butcher, &stated, Leeway::Loose)?;
    if tableau.symbol().is_none() {
        let sheet = Sheet::runge_kutta(&butcher, &[]).stating(&stated);
        // What holds exactly does not depend on the leeway that the digits are given.
        let audit = match tableau.rounding {
            None => Audit::given(&sheet, Finding::of(&tableau)),
            Some(_) => Audit::of(&sheet),
        };
        tableau.objection = objection(&sheet, audit?)?;
    }
    require(&tableau, stated).map_err(|error| tableau.objection.clone().unwrap_or(error))?;
    Ok(Box::new(tableau))
}

fn read(text: &str) -> Result<(Butcher, [Option<u32>; 2])> {
    let text = text.trim_end().trim_end_matches(',');
    let named = Parser::whole(text, 0..text.len(), |parser| parser.separated(Parser::binding))?;
    table(|name| named.iter().find(|(key, _)| key.0 == name).map(|x| x.1.clone()))
}

fn published(text: &str, credit: &str) -> Result<Box<dyn Shape>> {
    let (butcher, stated) = read(text)?;
    let mut tableau = Tableau::assess(&butcher, &stated, Leeway::Loose)?;
    require(&tableau, stated)?;
    tableau.notes.push(credit.to_owned());
    Ok(Box::new(tableau))
}

/// The tables of so many stages, or of one more, as they are published.
pub(in crate::methods) fn of_size(stages: usize) -> impl Iterator<Item = (&'static str, Butcher)> {
    let sized = FAMILIES.iter().zip(TEXTS).filter(move |(_, text)| {
        (stages..=stages + 1).contains(&text.lines().filter(|line| line.starts_with(' ')).count())
    });
    sized.filter_map(|(family, text)| Some((family.name, read(text).ok()?.0)))
}

macro_rules! designed {
    ($($name:literal: $help:literal,)*) => {
        static TEXTS: &[&str] = &[$(include_str!(concat!($name, ".txt"))),*];
        pub(in crate::methods) static FAMILIES: &[Family] = &[$(
            Family::new($name, &[], |_| published(include_str!(concat!($name, ".txt")), $help), $help)
        ),*];
    };
}

designed! {
    "bogacki_shampine": "Bogacki and Shampine's 3(2) pair",
    "fehlberg_5": "Fehlberg's 4(5) pair, advancing with order 5",
    "fehlberg_8": "Fehlberg's 7(8) pair, advancing with order 8",
    "cash_karp": "Cash and Karp's 5(4) pair",
    "dormand_prince_5": "Dormand and Prince's 5(4) pair, as in DOPRI5",
    "dormand_prince_8": "Dormand and Prince's 8(5, 3) method, as in Hairer and Wanner's DOP853",
    "prince_dormand_8": "Prince and Dormand's 8(7) pair",
    "tsitouras_5": "Tsitouras's 5(4) pair",
    "verner_6": "Verner's most efficient 6(5) pair",
    "verner_6_decimal": "Verner's most efficient method of order 6 with his other embedded row, to 40 digits",
    "verner_7": "Verner's most efficient 7(6) pair",
    "verner_8": "Verner's most efficient 8(7) pair",
    "verner_9": "Verner's most efficient 9(8) pair",
    "cooper_verner_8": "Cooper and Verner's method of order 8 in 11 stages",
    "feagin_10": "Feagin's 10(8) pair",
    "feagin_12": "Feagin's 12(10) pair",
    "feagin_14": "Feagin's 14(12) pair",
    "ssprk_4": "Ketcheson's strong-stability-preserving method of order 4 in 10 stages",
    "tr_bdf2": "TR-BDF2 (Bank and others), with Hosea and Shampine's estimate of order 3",
    "sdirk_4": "Hairer and Wanner's L-stable singly diagonally implicit 4(3) pair",
    "esdirk_4": "The implicit half of Kennedy and Carpenter's ARK4(3)6L[2]SA",
}
