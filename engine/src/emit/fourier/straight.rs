//! A transform's graph as straight-line code.
//!
//! A multiple that is only ever added joins those sums, which are then fused multiply-adds. Entries
//! are loaded just before their first use and stored as soon as they are ready.

use crate::analysis::Value;
use crate::analysis::fourier::{Graph, Node, Transform};
use crate::emit::constants::{doc, literal, nearest};
use crate::error::Result;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

struct Writer<'a> {
    graph: &'a Graph,
    /// The name of each node that has been computed.
    names: Vec<Option<Ident>>,
    temporaries: usize,
    body: TokenStream,
}

impl Writer<'_> {
    fn name(&mut self, node: usize) -> Ident {
        if let Some(name) = &self.names[node] {
            return name.clone();
        }
        // Only inputs are used before they have a name.
        let (name, place) = (format_ident!("x{node}"), Literal::usize_unsuffixed(node));
        self.body.extend(quote!(let #name = data.load(#place);));
        self.names[node].insert(name).clone()
    }

    fn sum(&mut self, left: usize, right: usize, turns: usize) -> TokenStream {
        let a = self.name(left);
        if let (Node::Scale { of, constant }, None) = (self.graph.nodes[right], &self.names[right])
        {
            let (b, constant) = (self.name(of), constant_name(constant));
            let sign = (turns >= 2).then(|| quote!(-));
            let method = [quote!(add_scaled), quote!(add_i_scaled)][turns % 2].clone();
            return quote!(#a.#method(#sign Self::#constant, #b));
        }
        let b = self.name(right);
        match turns {
            0 => quote!(#a + #b),
            1 => quote!(#a.add_i(#b)),
            2 => quote!(#a - #b),
            _ => quote!(#a.sub_i(#b)),
        }
    }

    fn store(&mut self, k: usize) {
        let (name, place) = (self.name(self.graph.outputs[k]), Literal::usize_unsuffixed(k));
        self.body.extend(quote!(data.store(#place, #name);));
    }
}

fn constant_name(place: usize) -> Ident {
    format_ident!("C{}", place + 1)
}

/// The constants, and the statements that use them.
pub(super) fn code(Transform { circle, graph }: &Transform) -> Result<(TokenStream, TokenStream)> {
    let mut is_needed = vec![false; graph.nodes.len()];
    for node in &graph.nodes {
        if let Node::Sum { left: operand, .. } | Node::Scale { of: operand, .. } = *node {
            is_needed[operand] = true;
        }
    }
    let names = vec![None; graph.nodes.len()];
    let mut writer = Writer { graph, names, temporaries: 0, body: quote!() };
    // An output is finished as soon as it can be, which frees its operands' registers.
    let mut order = Vec::from_iter(0..graph.nodes.len());
    order.sort_by_key(|&place| match graph.nodes[place] {
        Node::Sum { left, right, turns: 1 | 3 } => left.max(right),
        _ => place,
    });
    for place in order {
        let value = match graph.nodes[place] {
            Node::Sum { left, right, turns } => writer.sum(left, right, turns),
            Node::Scale { of, constant } if is_needed[place] => {
                let (x, constant) = (writer.name(of), constant_name(constant));
                quote!(#x.scale(Self::#constant))
            }
            _ => continue,
        };
        let output = graph.outputs.iter().position(|&output| output == place);
        writer.temporaries += usize::from(output.is_none());
        let name =
            output.map_or(format_ident!("t{}", writer.temporaries), |k| format_ident!("y{k}"));
        writer.body.extend(quote!(let #name = #value;));
        writer.names[place] = Some(name);
        output.into_iter().for_each(|k| writer.store(k));
    }
    if graph.length == 1 {
        writer.store(0);
    }
    let item = |(place, terms): (usize, &Vec<(usize, bool)>)| {
        let [formula, value] = [true, false].map(|is_formula| circle.sum(terms, is_formula));
        let (name, doc) = (constant_name(place), doc(&format!("`{formula}`.")));
        let value = literal(nearest(&Value::Exact(value))?);
        Ok(quote!(#doc const #name: f64 = #value;))
    };
    Ok((graph.constants.iter().enumerate().map(item).collect::<Result<_>>()?, writer.body))
}
