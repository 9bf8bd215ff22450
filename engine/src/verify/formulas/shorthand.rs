//! What `let` defines, and writing it out.

use super::binding::{Binder, bind, is_free};
use crate::error::{Error, Result};
use crate::syntax::notation::{self, call};
use crate::syntax::{Expr, Kind};

/// The call that gives a value to the variable of a property's own formula, such as the z of a
/// stability function. Its name is this and the variable, and it takes the property and the value.
pub const OWN: &str = "#own ";

#[derive(Clone, Debug)]
pub struct Shorthand {
    pub name: String,
    pub parameters: Option<Vec<String>>,
    pub body: Expr,
}

/// The definitions in force, latest first.
#[derive(Clone, Debug, Default)]
pub struct Shorthands(Vec<Shorthand>);

/// A parameter's name within a body. No symbol has it, so neither captures the other.
fn hidden(name: &str) -> String {
    format!("#{name}")
}

impl Shorthands {
    pub fn define(&mut self, Shorthand { name, parameters, body }: Shorthand) -> Result<()> {
        let names = parameters.as_deref().unwrap_or_default();
        let renames: Vec<_> = names.iter().map(|p| (p.clone(), Expr::symbol(&hidden(p)))).collect();
        let mut body = self.expand(&bind(&body, &renames)?)?;
        if body.contains(&|part| matches!(part.kind(), Kind::Call(own, _) if *own == name))
            && !["T", "U"].contains(&&*name)
        {
            let error = Error::input("a definition cannot name itself");
            return Err(
                error.with_help("give a closed form, and claim that it meets the recurrence")
            );
        }
        if let Some(own) = names.iter().find(|name| is_free(&body, name)) {
            let error = Error::input(format!("an earlier definition has its own `{own}`"));
            return Err(error.with_help(format!("give that definition the argument `{own}`")));
        }
        let is_used = self.0.iter().any(|earlier| is_free(&earlier.body, &name));
        if parameters.is_none() && self.value(&name).is_none() && is_used {
            let error = Error::input(format!("`{name}` is already a symbol in a definition"));
            return Err(error.with_help("put this `let` first"));
        }
        for name in names {
            body = reaching_properties(&body, name)?;
        }
        let parameters = parameters.map(|names| names.iter().map(|name| hidden(name)).collect());
        self.0.insert(0, Shorthand { name, parameters, body });
        Ok(())
    }

    /// What a name with no arguments stands for.
    pub fn value(&self, name: &str) -> Option<&Expr> {
        let shorthand = self.0.iter().find(|shorthand| shorthand.name == name)?;
        shorthand.parameters.is_none().then_some(&shorthand.body)
    }

    /// The expression with each shorthand written out.
    pub fn expand(&self, expr: &Expr) -> Result<Expr> {
        self.within(expr, &[])
    }

    fn within(&self, expr: &Expr, bound: &[&str]) -> Result<Expr> {
        if let Some(binder) = Binder::of(expr) {
            let body = self.within(binder.body, &[bound, &[binder.variable]].concat())?;
            let expanded = binder.with(body, binder.variable, |x| self.within(x, bound))?;
            return Ok(expanded.with_span(expr.span()));
        }
        let expr = expr.map_children(|child| self.within(child, bound))?;
        let (name, arguments) = match expr.kind() {
            Kind::Symbol(name) if !bound.contains(&&**name) => (name, None),
            Kind::Call(name, arguments) if !notation::is_built_in(name) => (name, Some(arguments)),
            _ => return Ok(expr),
        };
        let Some(shorthand) = self.0.iter().find(|shorthand| shorthand.name == *name) else {
            return Ok(expr);
        };
        match (&shorthand.parameters, arguments) {
            (None, None) => Ok(shorthand.body.clone().with_span(expr.span())),
            (Some(parameters), Some(arguments))
                if parameters.len() == arguments.len()
                    && arguments.iter().all(|a| a.name.is_none()) =>
            {
                let values = arguments.iter().map(|a| a.value.clone());
                let values: Vec<_> = parameters.iter().cloned().zip(values).collect();
                let body =
                    apart(&shorthand.body, &values).map_err(|error| error.at(expr.span()))?;
                Ok(bind(&body, &values)?.with_span(expr.span()))
            }
            (parameters, _) => {
                let count = parameters.as_ref().map_or(0, Vec::len);
                Err(Error::input(format!("`{name}` takes {count} unnamed argument(s)"))
                    .at(expr.span()))
            }
        }
    }
}

/// Lets a parameter reach into each property that it is not an argument of.
fn reaching_properties(expr: &Expr, parameter: &str) -> Result<Expr> {
    match expr.kind() {
        Kind::Property(..) if expr.mentions(&hidden(parameter)) => Ok(expr.clone()),
        Kind::Property(..) => {
            let values = [expr.clone(), Expr::symbol(&hidden(parameter))];
            Ok(call(&format!("{OWN}{parameter}"), values).with_span(expr.span()))
        }
        _ if Binder::of(expr).is_some_and(|binder| binder.variable == parameter) => {
            Ok(expr.clone())
        }
        _ => expr.map_children(|child| reaching_properties(child, parameter)),
    }
}

/// A body whose bound variables keep apart from the symbols of `values`.
///
/// A variable that occurs only through an argument, as in `let I(f) = integral(f, x, 0, 1)`, can
/// only be meant to bind it. Otherwise an index is renamed, and any other variable is in doubt.
fn apart(body: &Expr, values: &[(String, Expr)]) -> Result<Expr> {
    let body = body.map_children(|child| apart(child, values))?;
    let Some(binder) = Binder::of(&body) else { return Ok(body) };
    let variable = binder.variable;
    let enters = |(parameter, value): &(String, Expr)| {
        is_free(value, variable) && binder.body.mentions(parameter)
    };
    if !(is_free(binder.body, variable) && values.iter().any(enters)) {
        return Ok(body);
    }
    if !["sum", "product"].contains(&binder.name) {
        let message = format!(
            "an argument has `{variable}`, which `{}` binds in the definition",
            binder.name
        );
        return Err(Error::input(message).with_help("use another letter in one of the two"));
    }
    let taken = |name: &String| body.mentions(name) || values.iter().any(|v| v.1.mentions(name));
    let fresh =
        (1..).map(|n| format!("{variable}{n}")).find(|name| !taken(name)).unwrap_or_default();
    let renamed = bind(binder.body, &[(variable.to_owned(), Expr::symbol(&fresh))])?;
    Ok(binder.with(renamed, &fresh, |x| Ok(x.clone()))?.with_span(body.span()))
}
