//! A transform's graph as straight-line code.
//!
//! A multiple that is only ever added joins those sums, which are then fused multiply-adds. Entries
//! are loaded just before their first use and stored as soon as they are ready, two neighbours at a
//! time, since vectors are filled and emptied that way.

use crate::analysis::Value;
use crate::analysis::fourier::{Graph, Node, Transform};
use crate::emit::constants::{doc, literal, nearest};
use crate::error::Result;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

struct Writer<'a> {
    graph: &'a Graph,
    /// The angles of the constants, ascending.
    angles: Vec<usize>,
    /// The name of each node that has been computed.
    names: Vec<Option<Ident>>,
    temporaries: usize,
    body: TokenStream,
}

impl Writer<'_> {
    fn constant(&self, angle: usize) -> Ident {
        format_ident!("C{}", self.angles.partition_point(|&other| other <= angle))
    }

    /// The places that are loaded and stored together with `k`.
    fn neighbours(&self, k: usize) -> std::ops::Range<usize> {
        k / 2 * 2..(k / 2 * 2 + 2).min(self.graph.length)
    }

    fn name(&mut self, node: usize) -> Ident {
        if let Some(name) = &self.names[node] {
            return name.clone();
        }
        // Only inputs are used before they have a name.
        let places = self.neighbours(node);
        let names: Vec<_> = places.clone().map(|k| format_ident!("x{k}")).collect();
        let start = Literal::usize_unsuffixed(places.start);
        self.body.extend(match &names[..] {
            [last] => quote!(let #last = data.load(#start);),
            _ => quote!(let [#(#names),*] = data.load_pair(#start);),
        });
        places.zip(names).for_each(|(k, name)| self.names[k] = Some(name));
        self.name(node)
    }

    fn sum(&mut self, left: usize, right: usize, turns: usize) -> TokenStream {
        let a = self.name(left);
        if let (Node::Scale { of, angle }, None) = (self.graph.nodes[right], &self.names[right]) {
            let (b, constant) = (self.name(of), self.constant(angle));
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
        let (places, outputs) = (self.neighbours(k), &self.graph.outputs);
        let names: Option<Vec<_>> =
            places.clone().map(|k| self.names[outputs[k]].clone()).collect();
        let start = Literal::usize_unsuffixed(places.start);
        self.body.extend(names.map(|names| match &names[..] {
            [last] => quote!(data.store(#start, #last);),
            _ => quote!(data.store_pair(#start, [#(#names),*]);),
        }));
    }
}

/// The constants, and the statements that use them.
pub(super) fn code(Transform { circle, graph }: &Transform) -> Result<(TokenStream, TokenStream)> {
    let (mut angles, mut is_needed) = (Vec::new(), vec![false; graph.nodes.len()]);
    for node in &graph.nodes {
        match *node {
            Node::Input(_) => {}
            Node::Sum { left, .. } => is_needed[left] = true,
            Node::Scale { of, angle } => {
                is_needed[of] = true;
                angles.push(angle);
            }
        }
    }
    angles.sort_unstable();
    angles.dedup();
    let names = vec![None; graph.nodes.len()];
    let mut writer = Writer { graph, angles, names, temporaries: 0, body: quote!() };
    // An output is finished as soon as it can be, which frees its operands' registers.
    let mut order = Vec::from_iter(0..graph.nodes.len());
    order.sort_by_key(|&place| match graph.nodes[place] {
        Node::Sum { left, right, turns: 1 | 3 } => left.max(right),
        _ => place,
    });
    for place in order {
        let value = match graph.nodes[place] {
            Node::Sum { left, right, turns } => writer.sum(left, right, turns),
            Node::Scale { of, angle } if is_needed[place] => {
                let (x, constant) = (writer.name(of), writer.constant(angle));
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
        writer.name(0);
        writer.store(0);
    }
    let constant = |&angle: &usize| {
        let (name, doc) =
            (writer.constant(angle), doc(&format!("`{}`.", circle.cosine(angle, true))));
        let value = literal(nearest(&Value::Exact(circle.cosine(angle, false)))?);
        Ok(quote!(#doc const #name: f64 = #value;))
    };
    let constants = writer.angles.iter().map(constant).collect::<Result<_>>()?;
    Ok((constants, writer.body))
}
