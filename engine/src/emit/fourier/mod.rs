//! Fourier transforms, and convolutions by way of them.

mod straight;

use super::constants::{doc, literal, nearest};
use super::items::{array, count, floats, quoted, unit_struct};
use super::{Declaration, Macro};
use crate::analysis::fourier::{Convolution, Graph, Transform};
use crate::error::{Error, Result};
use crate::exact::Precision;
use crate::methods::Method;
use crate::syntax::Expr;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

pub(super) static MACROS: &[Macro] = &[Macro {
    name: "fourier",
    kinds: &["fourier", "convolution"],
    examples: &["dft(1)", "cyclic_convolution([1])"],
    emit: fourier,
}];

fn cost(graph: &Graph) -> String {
    let (additions, multiplications) = (graph.additions(), graph.multiplications());
    format!(
        "by {}, in {} real operations: {additions} additions and {multiplications} multiplications",
        graph.algorithm(),
        additions + multiplications
    )
}

fn batch(name: TokenStream, meaning: &str, call: TokenStream) -> TokenStream {
    let doc = doc(&format!(
        "{meaning} each run of `LENGTH` numbers in place, with vector instructions.\n\n\
         # Errors\n\nIf the data are not a whole number of runs. Nothing has then been written."
    ));
    quote! {
        #doc
        #[inline]
        pub fn #name(data: &mut [fourier::Complex64], arithmetic: kernel::Arithmetic)
            -> core::result::Result<(), fourier::Error> {
            #call
        }
    }
}

fn transform(Transform { graph, .. }: &Transform) -> (String, TokenStream) {
    let n = Literal::usize_unsuffixed(graph.length);
    let meaning = "The real additions and multiplications of `forward`.";
    let mut items = count("OPERATIONS", meaning, graph.additions() + graph.multiplications());
    items.extend(quote! {
        #[doc = " Transforms in place: `X[k] = Σ x[j] exp(-2πi jk/LENGTH)`."]
        #[inline]
        pub fn forward(data: &mut [fourier::Complex64; #n]) {
            kernel::once::<Self, _, #n>(kernel::Forward, data);
        }

        #[doc = " Undoes `forward`, the division by `LENGTH` included."]
        #[inline]
        pub fn inverse(data: &mut [fourier::Complex64; #n]) {
            kernel::once::<Self, _, #n>(kernel::Inverse, data);
        }

        #[doc = " The trigonometric polynomial through samples at the angles `2πj/LENGTH`."]
        #[inline]
        pub fn interpolate(samples: &[f64; #n]) -> fourier::Interpolant<#n> {
            kernel::interpolant(samples, Self::forward)
        }
    });
    for (name, meaning, task) in [
        (quote!(forward_batch), "Transforms", quote!(Forward)),
        (quote!(inverse_batch), "Applies `inverse` to", quote!(Inverse)),
    ] {
        let call = quote!(kernel::batch::<Self, _, #n>(kernel::#task, data, arithmetic));
        items.extend(batch(name, meaning, call));
    }
    (format!("the discrete Fourier transform {}.", cost(graph)), items)
}

fn convolution(convolution: &Convolution) -> Result<(String, TokenStream)> {
    let Convolution { transform: Transform { graph, .. }, filter, .. } = convolution;
    if let Some(symbol) = filter.iter().flat_map(Expr::symbols).next() {
        let message = format!("the filter depends on `{symbol}`");
        return Err(Error::input(message).with_help("give it a number"));
    }
    let n = Literal::usize_unsuffixed(graph.length);
    let parts = |is_imaginary| {
        let values = convolution.spectrum(is_imaginary, graph.length, Some(Precision::F64))?;
        values.iter().map(|value| nearest(value).map(literal)).collect::<Result<Vec<_>>>()
    };
    let (re, im) = (parts(false)?, parts(true)?);
    let meaning = "The real additions and multiplications of `convolve`.";
    let mut items = count("OPERATIONS", meaning, convolution.operations());
    items.extend(array("FILTER", "The filter", filter, &floats(filter)?));
    let task = quote!(kernel::Convolve(&Self::GAINS));
    items.extend(quote! {
        #[doc = " The filter's transform over `LENGTH`, each part the nearest `f64`."]
        const GAINS: [[f64; 2]; #n] = [#([#re, #im]),*];

        #[doc = " Convolves in place: `y[k] = Σ FILTER[j] x[(k - j) mod LENGTH]`."]
        #[inline]
        pub fn convolve(data: &mut [fourier::Complex64; #n]) {
            kernel::once::<Self, _, #n>(#task, data);
        }

        #[doc = " The same for real data."]
        #[inline]
        pub fn convolve_real(data: &mut [f64; #n]) {
            let mut complex = data.map(fourier::Complex64::from);
            Self::convolve(&mut complex);
            *data = complex.map(|z| z.re);
        }
    });
    let call = quote!(kernel::batch::<Self, _, #n>(#task, data, arithmetic));
    items.extend(batch(quote!(convolve_batch), "Convolves", call));
    Ok((format!("convolution by two Fourier transforms. Each is {}.", cost(graph)), items))
}

fn fourier(method: &Method, declaration: &Declaration) -> Result<TokenStream> {
    let Declaration { name, runtime, .. } = declaration;
    let (shape, (summary, items)) = match method.shape_as::<Convolution>("") {
        Ok(shape) => (&shape.transform, convolution(shape)?),
        Err(_) => {
            let shape = method.shape_as("a Fourier transform or a convolution")?;
            (shape, transform(shape))
        }
    };
    let request = quoted(method);
    let unit_struct = unit_struct(declaration, &format!("`{request}`: {summary}"));
    let length = count("LENGTH", "The length.", shape.graph.length);
    let (constants, body) = straight::code(shape)?;
    Ok(quote! {
        #unit_struct

        #[allow(dead_code, clippy::approx_constant)]
        const _: () = {
            use #runtime::fourier::{self, kernel};

            impl #name {
                #length
                #items
                #constants
            }

            impl kernel::Transform for #name {
                #[inline(always)]
                fn run<V: kernel::Lanes>(mut data: impl kernel::Data<V>) {
                    #body
                }
            }
        };
    })
}
