//! An evaluator of series in orthogonal polynomials.

use crate::analysis::quadrature::Recurrence;
use crate::emit::Declaration;
use crate::emit::constants::literal;
use crate::emit::items::{array, count, declared, floats, quoted};
use crate::error::Result;
use crate::methods::Method;
use crate::syntax::Expr;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// A unit struct with the recurrence of a family of polynomials, and `evaluate`.
pub fn series(method: &Method, declaration: &Declaration) -> Result<TokenStream> {
    let family = method.shape_as::<Recurrence>("a family of orthogonal polynomials")?;
    let (steps, runtime) = (family.steps()?, &declaration.runtime);
    let first = literal(floats(std::slice::from_ref(&steps.first))?[0]);
    let mut items = count("DEGREE", "The highest degree.", family.n);
    for (name, row) in [("A", &steps.slope), ("B", &steps.offset), ("C", &steps.back)] {
        items.extend(array(name, &format!("`{name}[k]` in the recurrence"), row, &floats(row)?));
    }
    let (terms, too_many) = (
        Literal::usize_unsuffixed(family.n + 1),
        format!("at most {} coefficients fit", family.n + 1),
    );
    let (module, check) =
        (quote!(#runtime::quadrature), quote!(const { assert!(N <= #terms, #too_many) };));
    // With nothing to add, a step is one operation shorter.
    let maker = match steps.offset.iter().all(Expr::is_zero) {
        true => quote!(symmetric(#first, &Self::A, &Self::C)),
        false => quote!(new(#first, &Self::A, &Self::B, &Self::C)),
    };
    items.extend(quote! {
        #[doc = " The polynomials as a value, which takes a slice of any length."]
        pub const FAMILY: #module::Polynomials<'static> = #module::Polynomials::#maker;

        #[doc = " The sum of `coefficients[k] P(k)(x)`, by Clenshaw's recurrence."]
        #[inline]
        pub fn evaluate<const N: usize>(coefficients: &[f64; N], x: f64) -> f64 {
            #check
            Self::FAMILY.evaluate(coefficients, x)
        }

        #[doc = " The same sum, and its derivative."]
        #[inline]
        pub fn evaluate_with_derivative<const N: usize>(coefficients: &[f64; N], x: f64) -> (f64, f64) {
            #check
            Self::FAMILY.evaluate_with_derivative(coefficients, x)
        }

        #[doc = " The value of each polynomial."]
        pub fn basis(x: f64) -> [f64; #terms] {
            Self::FAMILY.basis(x)
        }
    });
    let summary = format!(
        "Series in the {} polynomials of `{}`.\n\nThey are orthogonal on `{}` for the weight `{}`, and `P(k+1) = (A[k] x + B[k]) P(k) - C[k] P(k-1)`.",
        family.scale_name(),
        quoted(method),
        family.weight.support,
        family.weight.density
    );
    Ok(declared(declaration, &summary, items))
}
