//! The constants of an implicit Runge-Kutta method: its table, the modes that split its linear
//! systems, and its error estimate.

use super::terms::{Constants, entry_name, float, slice};
use super::{Kernel, counted, number};
use crate::analysis::ode::Tableau;
use crate::analysis::ode::dense::Dense;
use crate::analysis::ode::modes::{Complex, Mode, modes};
use crate::error::Result;
use crate::exact::Ball;
use crate::syntax::Expr;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

fn value(ball: &Ball) -> Result<Expr> {
    Ok(ball.bounds()?.0.into())
}

fn mode(mode: &Mode) -> Result<TokenStream> {
    let pair = |Complex(re, im): &Complex| {
        let (re, im) = (float(&value(re)?)?, float(&value(im)?)?);
        Ok(quote!([#re, #im]))
    };
    let all = |vector: &[Complex]| vector.iter().map(pair).collect::<Result<Vec<_>>>();
    let (value, right, left) = (pair(&mode.value)?, all(&mode.right)?, all(&mode.left)?);
    Ok(quote!(kernel::Mode::new(#value, &[#(#right),*], &[#(#left),*])))
}

/// -λ times each Lagrange polynomial at 0. With λ on f(t, y), these weigh the gap between f and the
/// collocation polynomial's slope at the start of the step, which is Hairer and Wanner's estimate.
fn gap_at_start(nodes: &[Expr], filter: &Expr) -> Vec<Expr> {
    let weight = |(i, node): (usize, &Expr)| {
        let others = nodes.iter().enumerate().filter(|(j, _)| *j != i);
        let factors = others.map(|(_, other)| other.clone() / (other.clone() - node.clone()));
        -Expr::product(factors.chain([filter.clone()]).collect())
    };
    nodes.iter().enumerate().map(weight).collect()
}

pub(super) fn kernel(tableau: &Tableau, name: &Ident, path: &TokenStream) -> Result<Kernel> {
    let (butcher, dense, stages) = (&tableau.butcher, Dense::of(tableau)?, tableau.stages());
    let mut constants = Constants::default();
    let mut row = |values: &[Expr], name: &dyn Fn(usize) -> String| -> Result<TokenStream> {
        let entries =
            values.iter().enumerate().map(|(j, value)| constants.declare(&name(j), value));
        entries.collect::<Result<Vec<_>>>().map(|entries| quote!(&[#(#entries),*]))
    };
    let a = butcher.a.iter().enumerate().map(|(i, values)| row(values, &|j| entry_name(i, j)));
    let a = a.collect::<Result<Vec<_>>>()?;
    let b = row(&butcher.weights[0], &|j| format!("B{}", j + 1))?;
    let c = row(tableau.nodes(), &|j| format!("C{}", j + 1))?;

    let (mut blocks, mut filter, mut systems) = (Vec::new(), None, "stage by stage".to_owned());
    for block in butcher.blocks() {
        let entries: Vec<_> = block.clone().map(|i| butcher.a[i][block.clone()].to_vec()).collect();
        let split = if block.len() > 1 { modes(&entries)?.unwrap_or_default() } else { Vec::new() };
        let real: Vec<_> =
            split.iter().filter(|mode| crate::exact::Ring::is_zero(&mode.value.1)).collect();
        let single = (block.len() == 1).then(|| entries[0][0].clone());
        let eigenvalue = real.last().map(|mode| value(&mode.value.0)).transpose()?.or(single);
        filter = eigenvalue.filter(|value| !value.is_zero()).or(filter);
        if block.len() > 1 {
            systems = match split.len() {
                0 => format!("on {} stages at once", block.len()),
                all => format!(
                    "split into {} and {}",
                    counted(real.len(), "real system"),
                    counted(all - real.len(), "complex one")
                ),
            };
        }
        let (start, end) = (number(block.start), number(block.end));
        let split = split.iter().map(mode).collect::<Result<Vec<_>>>()?;
        blocks.push(quote!(kernel::Block::new(#start..#end, &[#(#split),*])));
    }

    let collocates = tableau.orders.stage_order as usize >= stages && blocks.len() == 1;
    let (order, embedded) = (tableau.order(), tableau.estimates()?.into_iter().next());
    let (error, estimate, how) = match (embedded, &filter) {
        (Some(weights), _) => {
            let (weights, own) =
                (row(&weights, &|j| format!("E{}", j + 1))?, tableau.orders.rows[1].order);
            (
                Some(quote!(const ERROR: &'static [f64] = #weights;)),
                own.min(order),
                format!("by an embedded row of order {own}"),
            )
        }
        (None, Some(filter)) if collocates && butcher.closes_at_end() => {
            let (weights, start) = (slice(&gap_at_start(tableau.nodes(), filter))?, float(filter)?);
            let items =
                quote!(const ERROR: &'static [f64] = #weights; const ERROR_AT_START: f64 = #start;);
            (Some(items), stages as u32, format!("to order {stages} from the slope at the start"))
        }
        _ => (None, order, "by step doubling".to_owned()),
    };
    let filter = filter.filter(|_| error.is_some()).as_ref().map(float).transpose()?;
    let filter = filter.map(|value| quote!(const FILTER: f64 = #value;));
    let extrapolates = (collocates && stages <= 7 && butcher.closes_at_end()).then(|| {
        quote!(
            const EXTRAPOLATES: bool = true;
        )
    });
    let rows = dense.weights.iter().map(|row| slice(row)).collect::<Result<Vec<_>>>()?;
    let (estimate, constants, stepper) =
        (number(estimate as usize), constants.items, quote!(kernel::implicit::<#path, _>));
    Ok(Kernel {
        items: quote! {
            #constants

            impl kernel::Implicit for #name {
                const A: &'static [&'static [f64]] = &[#(#a),*];
                const B: &'static [f64] = #b;
                const C: &'static [f64] = #c;
                const BLOCKS: &'static [kernel::Block] = &[#(#blocks),*];
                const DENSE: &'static [&'static [f64]] = &[#(#rows),*];
                const ESTIMATE: u32 = #estimate;
                #error
                #filter
                #extrapolates
            }
        },
        stepper: if error.is_some() {
            quote!(#stepper(y))
        } else {
            quote!(kernel::doubled(y, #stepper))
        },
        order,
        facts: vec![
            format!(
                "A step solves by simplified Newton iteration, {systems}, and allocates nothing."
            ),
            format!("Its error is estimated {how}. Dense output has order {}.", dense.order),
        ],
    })
}
