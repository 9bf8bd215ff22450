//! Formulas as straight-line code, in which each distinct part is computed once.
//!
//! Sums and products keep the order in which they were written. No user's name becomes an
//! identifier: unknowns and parameters are entries of arrays.

use crate::analysis::Value;
use crate::emit::constants::{literal, nearest};
use crate::error::{Error, Result};
use crate::exact::{Int, Rational, Ring};
use crate::syntax::{Expr, Kind};
use proc_macro2::{Literal, Punct, Spacing, TokenStream, TokenTree};
use quote::{format_ident, quote};
use std::collections::HashMap;

/// The most operations in one function.
const MAX_NODES: usize = 5000;

/// The highest whole power that is taken by multiplying.
const MAX_PRODUCT: u64 = 128;

/// The most operations that are written in one statement.
const MAX_INLINE: usize = 8;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Node {
    /// An unknown, by its place if there are several.
    Unknown(Option<usize>),
    Parameter(usize),
    /// The bits of the nearest `f64`, and whether that is the number itself.
    Constant(u64, bool),
    Negative(usize),
    Binary(char, usize, usize),
    Call(&'static str, Vec<usize>),
}

/// How tightly a piece of code binds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Sum,
    Product,
    Sign,
    Atom,
}

#[derive(Clone)]
struct Piece {
    code: TokenStream,
    binding: Binding,
    operations: usize,
}

impl Piece {
    fn atom(code: TokenStream) -> Self {
        Self { code, binding: Binding::Atom, operations: 0 }
    }

    fn opens_with_minus(&self) -> bool {
        matches!(self.code.clone().into_iter().next(), Some(TokenTree::Punct(_)))
    }

    fn bracketed(&self, is_needed: bool) -> TokenStream {
        let code = &self.code;
        if is_needed { quote!((#code)) } else { quote!(#code) }
    }
}

/// The statements, an expression for each result, and their cost in words.
pub(super) struct Code {
    pub statements: TokenStream,
    pub results: Vec<TokenStream>,
    pub cost: String,
}

pub(super) struct Tape<'a> {
    unknowns: Vec<(&'a str, Node)>,
    parameters: &'a [String],
    nodes: Vec<Node>,
    places: HashMap<Node, usize>,
}

fn is_float(value: &Rational) -> bool {
    let bits = value.denom().bits();
    value.numer().bits() <= 53 && bits < 1000 && *value.denom() == Int::from(1) << (bits - 1)
}

impl<'a> Tape<'a> {
    pub fn scalar(unknown: &'a str, parameters: &'a [String]) -> Self {
        let unknowns = vec![(unknown, Node::Unknown(None))];
        Self { unknowns, ..Self::vector(&[], parameters) }
    }

    pub fn vector(unknowns: &'a [String], parameters: &'a [String]) -> Self {
        let each = unknowns.iter().enumerate().map(|(k, name)| (&**name, Node::Unknown(Some(k))));
        Self { unknowns: each.collect(), parameters, nodes: Vec::new(), places: HashMap::new() }
    }

    fn node(&mut self, node: Node) -> usize {
        let swapped = match node {
            Node::Binary(mark @ ('+' | '*'), a, b) => self.places.get(&Node::Binary(mark, b, a)),
            _ => None,
        };
        if let Some(&place) = swapped.or_else(|| self.places.get(&node)) {
            return place;
        }
        self.places.insert(node.clone(), self.nodes.len());
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    fn call(&mut self, name: &'static str, arguments: &[usize]) -> usize {
        self.node(Node::Call(name, arguments.to_vec()))
    }

    /// `sum + term`, as a subtraction if the term is written with a minus.
    fn plus(&mut self, sum: usize, term: &Expr) -> Result<usize> {
        let (mark, size) = term.after_minus().map_or(('+', term.clone()), |size| ('-', size));
        let size = self.value(&size)?;
        Ok(self.node(Node::Binary(mark, sum, size)))
    }

    fn whole_power(&mut self, base: usize, n: i64) -> usize {
        let node = match n {
            1 => return base,
            _ if n % 2 == 0 => Node::Call("square", vec![self.whole_power(base, n / 2)]),
            _ => Node::Binary('*', self.whole_power(base, n - 1), base),
        };
        self.node(node)
    }

    /// A root of odd order is real for a negative base, as it is everywhere in the engine.
    fn power(&mut self, base: &Expr, exponent: &Expr) -> Result<usize> {
        let (base, fraction) = (self.value(base)?, exponent.to_rational());
        let small = fraction.as_ref().and_then(|e| e.numer().to_i64().zip(e.denom().to_i64()));
        let (root, p) = match small {
            Some((0, _)) => return self.value(&Expr::int(1)),
            Some((p, 1)) if p.unsigned_abs() <= MAX_PRODUCT => (base, p),
            Some((p @ -8..=8, 2)) => (self.call("sqrt", &[base]), p),
            Some((p @ -8..=8, 3)) => (self.call("cbrt", &[base]), p),
            _ => {
                let is_odd = |n: &Int| n.residue(2) == 1;
                let parities = fraction.map(|e| [is_odd(e.numer()), is_odd(e.denom())]);
                let exponent = self.value(exponent)?;
                return Ok(match parities {
                    Some([true, true]) => self.call("odd_pow", &[base, exponent]),
                    Some([false, true]) => {
                        let size = self.call("abs", &[base]);
                        self.call("pow", &[size, exponent])
                    }
                    _ => self.call("pow", &[base, exponent]),
                });
            }
        };
        let power = self.whole_power(root, p.abs());
        let one = self.value(&Expr::int(1))?;
        Ok(if p < 0 { self.node(Node::Binary('/', one, power)) } else { power })
    }

    pub fn value(&mut self, expr: &Expr) -> Result<usize> {
        if self.nodes.len() > MAX_NODES {
            return Err(Error::limit(format!(
                "the code is past the limit of {MAX_NODES} operations"
            )));
        }
        let node = match expr.kind() {
            _ if !expr.contains(&|part| matches!(part.kind(), Kind::Symbol(_))) => {
                let value = nearest(&Value::Exact(expr.clone())).map_err(|e| e.at(expr.span()))?;
                Node::Constant(value.to_bits(), expr.to_rational().as_ref().is_some_and(is_float))
            }
            Kind::Symbol(name) => {
                let unknown = self.unknowns.iter().find(|u| u.0 == name).map(|u| u.1.clone());
                let parameter = self.parameters.iter().position(|p| p == name).map(Node::Parameter);
                unknown
                    .or(parameter)
                    .ok_or_else(|| Error::input(format!("`{name}` has no value")))?
            }
            Kind::Negative(inner) => Node::Negative(self.value(inner)?),
            Kind::Sum(terms) => {
                let first = self.value(&terms[0])?;
                return terms[1..].iter().try_fold(first, |sum, term| self.plus(sum, term));
            }
            Kind::Product(factors) => {
                let first = self.value(&factors[0])?;
                return factors[1..].iter().try_fold(first, |product, factor| {
                    let factor = self.value(factor)?;
                    Ok(self.node(Node::Binary('*', product, factor)))
                });
            }
            Kind::Quotient(a, b) => Node::Binary('/', self.value(a)?, self.value(b)?),
            Kind::Power(base, exponent) => return self.power(base, exponent),
            Kind::Apply(function, x) => Node::Call(function.name(), vec![self.value(x)?]),
            Kind::Max(a, b) => Node::Call("max", vec![self.value(a)?, self.value(b)?]),
            _ => return Err(Error::input(format!("{} is not a number", expr.brief()))),
        };
        Ok(self.node(node))
    }

    /// Horner's rule in the sole unknown, with no addition of zero or multiplication by one.
    pub fn horner(&mut self, coefficients: &[Expr]) -> Result<usize> {
        let Some((leading, others)) = coefficients.split_last() else {
            return self.value(&Expr::int(0));
        };
        let (x, one) = (self.node(Node::Unknown(None)), self.value(&Expr::int(1))?);
        others.iter().try_rfold(self.value(leading)?, |sum, coefficient| {
            let product = if sum == one { x } else { self.node(Node::Binary('*', sum, x)) };
            match coefficient.to_rational().is_some_and(|c| c.is_zero()) {
                true => Ok(product),
                false => self.plus(product, coefficient),
            }
        })
    }

    /// The code for some values: in `f64`, or in any `T: Real` if it `is_generic`.
    pub fn code(&self, results: &[usize], is_generic: bool) -> Code {
        let mut uses = vec![0; self.nodes.len()];
        results.iter().for_each(|&result| uses[result] += 1);
        let (mut arithmetic, mut calls) = (0, 0);
        for (place, node) in self.nodes.iter().enumerate().rev() {
            let operands = match node {
                _ if uses[place] == 0 => continue,
                Node::Negative(a) => vec![*a],
                Node::Binary(_, a, b) => vec![*a, *b],
                Node::Call(_, arguments) => arguments.clone(),
                _ => continue,
            };
            operands.into_iter().for_each(|operand| uses[operand] += 1);
            match node {
                Node::Binary(..) | Node::Call("square", _) => arithmetic += 1,
                Node::Call(..) => calls += 1,
                _ => {}
            }
        }
        let (mut statements, mut pieces, mut named) = (quote!(), Vec::new(), 0_usize);
        for (node, uses) in self.nodes.iter().zip(uses) {
            let mut piece = node.piece(&pieces, is_generic);
            if uses > 1 && piece.operations > 0 || uses == 1 && piece.operations >= MAX_INLINE {
                named += 1;
                let (name, code) = (format_ident!("t{named}"), piece.code);
                statements.extend(quote!(let #name = #code;));
                piece = Piece::atom(quote!(#name));
            }
            pieces.push(piece);
        }
        let results = results.iter().map(|&result| pieces[result].code.clone()).collect();
        let plural = |count| if count == 1 { "" } else { "s" };
        let cost = format!(
            "{arithmetic} arithmetic operation{} and {calls} function call{}",
            plural(arithmetic),
            plural(calls)
        );
        Code { statements, results, cost }
    }
}

impl Node {
    /// Its code, given that of the nodes before it.
    fn piece(&self, pieces: &[Piece], is_generic: bool) -> Piece {
        let index = |k: &usize| Literal::usize_unsuffixed(*k);
        match self {
            Self::Unknown(place) => {
                let place = place.iter().map(index);
                Piece::atom(quote!(x #([#place])*))
            }
            Self::Parameter(place) => {
                let place = index(place);
                let code = quote!(parameters[#place]);
                Piece::atom(if is_generic { quote!(T::exact(#code)) } else { code })
            }
            Self::Constant(bits, is_exact) => match (literal(f64::from_bits(*bits)), is_generic) {
                (value, true) if *is_exact => Piece::atom(quote!(T::exact(#value))),
                (value, true) => Piece::atom(quote!(T::near(#value))),
                (value, false) => Piece { binding: Binding::Sign, ..Piece::atom(value) },
            },
            Self::Negative(a) => {
                // The sign of a product may as well go on its first factor.
                let (a, binding) = (&pieces[*a], pieces[*a].binding.min(Binding::Sign));
                let is_bare = a.binding > Binding::Sum && !a.opens_with_minus();
                let code = a.bracketed(!is_bare);
                let binding = if is_bare { binding } else { Binding::Sign };
                Piece { code: quote!(-#code), binding, operations: a.operations + 1 }
            }
            Self::Binary(mark, a, b) => {
                let (a, b) = (&pieces[*a], &pieces[*b]);
                let binding =
                    if matches!(mark, '+' | '-') { Binding::Sum } else { Binding::Product };
                let (left, right) =
                    (a.bracketed(a.binding < binding), b.bracketed(b.binding <= binding));
                let mark = Punct::new(*mark, Spacing::Alone);
                let operations = a.operations + b.operations + 1;
                Piece { code: quote!(#left #mark #right), binding, operations }
            }
            Self::Call(name, arguments) => {
                let (name, each) = (format_ident!("{name}"), arguments.iter().map(|&a| &pieces[a]));
                let operations = 1 + each.clone().map(|piece| piece.operations).sum::<usize>();
                let arguments = each.map(|piece| &piece.code);
                Piece { operations, ..Piece::atom(quote!(kernel::#name(#(#arguments),*))) }
            }
        }
    }
}
