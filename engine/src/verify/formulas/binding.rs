//! Free and bound variables: the k of a sum is not the k outside it.

use crate::error::Result;
use crate::syntax::notation::{BINDERS, call};
use crate::syntax::{Expr, Kind};

/// A call that binds a variable in its body, and not in the rest of its arguments.
pub struct Binder<'a> {
    pub name: &'a str,
    pub body: &'a Expr,
    pub variable: &'a str,
    pub rest: Vec<&'a Expr>,
}

impl<'a> Binder<'a> {
    pub fn of(expr: &'a Expr) -> Option<Self> {
        let Kind::Call(name, arguments) = expr.kind() else { return None };
        let [body, variable, rest @ ..] = &arguments[..] else { return None };
        let Kind::Symbol(variable) = variable.value.kind() else { return None };
        let rest = rest.iter().map(|argument| &argument.value).collect();
        BINDERS.contains(&&**name).then_some(Self { name, body: &body.value, variable, rest })
    }

    /// The same call with another body and variable, and with `f` applied to the rest.
    pub fn with(
        &self,
        body: Expr,
        variable: &str,
        f: impl Fn(&Expr) -> Result<Expr>,
    ) -> Result<Expr> {
        let rest = self.rest.iter().map(|x| f(x)).collect::<Result<Vec<_>>>()?;
        call(self.name, [body, Expr::symbol(variable)].into_iter().chain(rest)).within_limits()
    }
}

pub fn is_free(expr: &Expr, name: &str) -> bool {
    match (Binder::of(expr), expr.kind()) {
        (Some(Binder { body, variable, rest, .. }), _) => {
            variable != name && is_free(body, name) || rest.iter().any(|x| is_free(x, name))
        }
        (_, Kind::Symbol(own)) => own == name,
        _ => expr.children().into_iter().any(|child| is_free(child, name)),
    }
}

/// Puts values for free symbols, all at once. Each value takes its symbol's place in the text.
pub fn bind(expr: &Expr, values: &[(String, Expr)]) -> Result<Expr> {
    match (Binder::of(expr), expr.kind()) {
        _ if values.is_empty() => Ok(expr.clone()),
        (Some(binder), _) => {
            let outer: Vec<_> = values.iter().filter(|v| v.0 != binder.variable).cloned().collect();
            let bound =
                binder.with(bind(binder.body, &outer)?, binder.variable, |x| bind(x, values));
            Ok(bound?.with_span(expr.span()))
        }
        (_, Kind::Symbol(name)) => {
            let value = values.iter().find(|v| v.0 == *name).map_or(expr, |v| &v.1);
            Ok(value.clone().with_span(value.span().or(expr.span())))
        }
        _ => expr.map_children(|child| bind(child, values)),
    }
}
