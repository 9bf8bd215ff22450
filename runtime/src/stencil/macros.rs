//! The macro's public face. It passes `$crate` on, so that the dependency can be renamed.

/// Declares a finite difference: `stencil!(pub Name = request)`.
///
/// The request is a `finite_difference`, a `partial_difference` or a `laplacian`. `Name` is a unit
/// struct with `OFFSETS`, `WEIGHTS`, `DERIVATIVE`, `ORDER` and these functions:
///
/// | Function | Gives |
/// |---|---|
/// | `at(data, h)` | the derivative at one point |
/// | `apply(u, h, out)`, or `apply(u, shape, h, out)` on a grid | it at every point, one-sided at the edges |
/// | `on(length or shape, h, edges)` | a [`Grid`](crate::stencil::Grid), which can be the matrix of an iteration |
///
/// The last two need whole offsets.
///
/// ```
/// derivant::stencil!(pub D2 = finite_difference(derivative = 2, offsets = [-1, 0, 1]));
///
/// let cubes = [0.0, 1.0, 8.0, 27.0, 64.0];
/// let mut curvature = [0.0; 5];
/// D2::apply(&cubes, 1.0, &mut curvature)?;
/// assert_eq!(curvature, [0.0, 6.0, 12.0, 18.0, 24.0]);
/// # Ok::<(), derivant::stencil::Error>(())
/// ```
#[macro_export]
macro_rules! stencil {
    ($($input:tt)*) => { $crate::__macros::declare! { stencil $crate; $($input)* } };
}
