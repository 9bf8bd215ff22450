//! The code that `quadrature!` and `series!` emit.

mod adaptive;
mod fixed;
