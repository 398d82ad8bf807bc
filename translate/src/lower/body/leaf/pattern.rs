//! Patterns.

use quote::ToTokens;
use syn::punctuated::Punctuated;
use syn::{Expr, Pat, PatIdent, PatRange, PatSlice, PatStruct, RangeLimits, Token, UnOp};
use unstub_core::{Collect, Int, Literal, Pattern, Var, Variant};
use unstub_print::model::{RustType, Shape, reference};

use super::literal::{Constant, associated_constant, constant_of};
use crate::diagnostic::Diagnostic;
use crate::lower::body::base::{Access, Depth, LEVELS_PER_EXPRESSION, Locals, has_cfg};
use crate::lower::body::infer::{Meaning, Resolver, Typer, check_shape, field_index};
use crate::lower::chain::Chain;
use crate::lower::{Lowering, bare, count};
use crate::source::tokens::plain;
use crate::source::{DefId, Item, MAX_NESTING, text};

/// Where in a pattern one is.
#[derive(Clone, Copy)]
struct Position {
    /// The first local that the whole pattern binds. Alternatives share theirs.
    first_local: usize,
    /// Whether a reference was passed through, so that names bind references.
    is_borrowed: bool,
}

/// Lowers patterns, and declares the names that they bind.
pub struct Patterns<'p, 't, 's> {
    pub typer: &'p mut Typer<'t, 's>,
    pub locals: &'p mut Locals,
    pub depth: Depth,
}

impl<'t, 's> Patterns<'_, 't, 's> {
    fn resolver(&mut self) -> Resolver<'_, 't, 's> {
        Resolver::new(self.typer, self.locals)
    }

    /// A pattern for values of type `ty`.
    pub fn lower(&mut self, pattern: &Pat, ty: &RustType) -> Lowering<Pattern> {
        let position = Position {
            first_local: self.locals.len(),
            is_borrowed: false,
        };
        self.subpattern(pattern, ty, position)
    }

    fn subpattern(&mut self, pattern: &Pat, ty: &RustType, at: Position) -> Lowering<Pattern> {
        let is_reference = matches!(self.typer.types().head(ty), RustType::Ref(..));
        let inside = Position {
            is_borrowed: at.is_borrowed || is_reference,
            ..at
        };
        let target = &self.typer.types().peel(ty).clone();
        match pattern {
            Pat::Wild(_) => Ok(Pattern::Wild),
            Pat::Paren(inner) => self.subpattern(&inner.pat, ty, at),
            Pat::Type(annotated) => {
                let written = self.typer.written_type(&annotated.ty)?;
                self.typer.demand(ty, &written, &annotated.ty)?;
                self.subpattern(&annotated.pat, &written, at)
            }
            Pat::Reference(inner) => {
                let ty = match self.typer.types().head(ty) {
                    RustType::Ref(_, to) => (**to).clone(),
                    ty => ty.clone(),
                };
                let is_borrowed = false;
                self.subpattern(&inner.pat, &ty, Position { is_borrowed, ..at })
            }
            Pat::Or(cases) => {
                let lower = |case| self.subpattern(case, ty, at);
                Ok(Pattern::Or(cases.cases.iter().try_map_vec(lower)?))
            }
            Pat::Ident(name) => self.name_pattern(name, ty, at),
            Pat::Lit(literal) => self.literal_pattern(&literal.lit, false, target, pattern),
            Pat::Path(path) => self.path_pattern(path.qself.as_ref(), &path.path, target),
            Pat::Range(range) => self.range_pattern(range, target),
            Pat::Tuple(tuple) => {
                let types = match target {
                    RustType::Tuple(types) => types.clone(),
                    _ => tuple.elems.iter().map_vec(|_| self.typer.fresh()),
                };
                self.typer
                    .demand(target, &RustType::Tuple(types.clone()), pattern)?;
                let items = self.positional(&tuple.elems, &types, inside, pattern);
                items.map(Pattern::Tuple)
            }
            Pat::TupleStruct(variant) => {
                let constructor =
                    self.resolver()
                        .constructor(variant.qself.as_ref(), &variant.path, target)?;
                check_shape(self.typer, &constructor, Shape::Tuple, pattern)?;
                let types = constructor.field_types(self.typer.model());
                let fields = self.positional(&variant.elems, &types, inside, pattern)?;
                Ok(Pattern::ctor(constructor.variant, fields))
            }
            Pat::Struct(variant) => self.struct_pattern(variant, target, inside),
            Pat::Slice(slice) => self.slice_pattern(slice, target, inside),
            _ => Err(
                Diagnostic::at(pattern, "unstub does not support this kind of pattern")
                    .help("use variants, literals, ranges, tuples, slices and names"),
            ),
        }
    }

    fn name_pattern(
        &mut self,
        pattern: &PatIdent,
        ty: &RustType,
        at: Position,
    ) -> Lowering<Pattern> {
        let name = plain(&pattern.ident);
        let is_variant = matches!(self.typer.types().peel(ty),
            RustType::Adt(adt, _) if self.typer.catalog().variant(*adt, &name).is_some());
        // Rust would bind a misspelt variant as a name, and warn. Here it would match everything.
        if pattern.subpat.is_none() && (is_variant || name.starts_with(char::is_uppercase)) {
            let target = self.typer.types().peel(ty).clone();
            return self.path_pattern(None, &pattern.ident.clone().into(), &target);
        }
        let bound = match at.is_borrowed || pattern.by_ref.is_some() {
            true => reference(ty.clone()),
            false => ty.clone(),
        };
        let var = match self.locals.find(&name) {
            Some(index) if index >= at.first_local => Var(index as u32),
            _ => self
                .locals
                .declare(name, bound, pattern.mutability.is_some()),
        };
        if pattern.by_ref.is_some() && pattern.mutability.is_some() {
            self.locals[var.0 as usize].access = Access::Alias(None);
        }
        Ok(match &pattern.subpat {
            Some((_, inner)) if !matches!(**inner, Pat::Rest(_)) => {
                Pattern::At(var, Box::new(self.subpattern(inner, ty, at)?))
            }
            _ => Pattern::Bind(var),
        })
    }

    fn literal_pattern(
        &mut self,
        literal: &syn::Lit,
        negated: bool,
        ty: &RustType,
        place: &dyn ToTokens,
    ) -> Lowering<Pattern> {
        Ok(
            match constant_of(self.typer, literal, negated, ty, place)? {
                Constant::Scalar(literal) => Pattern::Literal(literal),
                Constant::Truth(truth) => Pattern::ctor(Variant(truth.into()), Vec::new()),
                Constant::Bytes(bytes) => Pattern::Seq(
                    bytes.into_iter().map_vec(Pattern::Literal),
                    None,
                    Vec::new(),
                ),
                Constant::Numeral(chain, number) => {
                    linked(&chain, vec![Pattern::Wild; number], None, place)?
                }
                Constant::Undecided => Pattern::Wild,
            },
        )
    }

    fn path_pattern(
        &mut self,
        qself: Option<&syn::QSelf>,
        path: &syn::Path,
        ty: &RustType,
    ) -> Lowering<Pattern> {
        match self.resolver().meaning(qself, path, ty)? {
            Meaning::Constructor(constructor) => {
                check_shape(self.typer, &constructor, Shape::Unit, path)?;
                self.typer.demand(ty, &constructor.ty(), path)?;
                Ok(Pattern::ctor(constructor.variant, Vec::new()))
            }
            Meaning::Associated(Some(owner)) => {
                let (literal, found) = associated_constant(self.typer, &owner, path)?;
                self.typer.demand(ty, &found, path)?;
                Ok(Pattern::Literal(literal))
            }
            Meaning::Constant(id) => self.named_constant(id, ty, path),
            _ => Err(Diagnostic::at(
                path,
                format!("`{}` is not a variant or a constant", text(path)),
            )
            .help("bind a name, and compare it in a guard")),
        }
    }

    /// A marked constant, which can be a pattern if its value is written as one.
    fn named_constant(&mut self, id: DefId, ty: &RustType, path: &syn::Path) -> Lowering<Pattern> {
        let Item::Const(constant) = &self.typer.source()[id].item else {
            unreachable!("a constant's definition is a `const`");
        };
        let declared = self.typer.declared(id)?.signature.result.clone();
        self.typer.demand(ty, &declared, path)?;
        self.depth.descend(LEVELS_PER_EXPRESSION, path)?;
        let outer = std::mem::replace(&mut self.typer.scope().definition, id);
        let pattern = self.constant_pattern(&constant.expr, &declared);
        self.typer.scope().definition = outer;
        self.depth.ascend(LEVELS_PER_EXPRESSION);
        pattern.map_err(|_| {
            let message = "unstub does not support a computed constant as a pattern";
            Diagnostic::at(path, message)
                .help(format!("compare in a guard: `x if x == {}`", text(path)))
        })
    }

    fn constant_pattern(&mut self, expr: &Expr, ty: &RustType) -> Lowering<Pattern> {
        match bare(expr) {
            Expr::Lit(literal) => self.literal_pattern(&literal.lit, false, ty, expr),
            Expr::Path(path) => self.path_pattern(path.qself.as_ref(), &path.path, ty),
            Expr::Unary(unary) if matches!(unary.op, UnOp::Neg(_)) => match bare(&unary.expr) {
                Expr::Lit(literal) => self.literal_pattern(&literal.lit, true, ty, expr),
                _ => Err(not_constant(expr)),
            },
            _ => Err(not_constant(expr)),
        }
    }

    fn range_pattern(&mut self, range: &PatRange, ty: &RustType) -> Lowering<Pattern> {
        let mut ends = [None, None];
        for (end, written) in ends.iter_mut().zip([&range.start, &range.end]) {
            if let Some(expr) = written
                && let Pattern::Literal(literal) = self.constant_pattern(expr, ty)?
            {
                *end = Some(literal);
            }
        }
        let (least, greatest) = match self.typer.settled(ty) {
            None => return Ok(Pattern::Wild),
            Some(RustType::Int(ty)) => (Literal::Int(ty.min_value()), Literal::Int(ty.max_value())),
            Some(RustType::Char) => (Literal::Char('\0'), Literal::Char(char::MAX)),
            Some(_) => {
                let message = format!(
                    "unstub does not support a range pattern on `{}`",
                    self.typer.describe(ty)
                );
                return Err(Diagnostic::at(range, message).help("compare in a guard, with `if`"));
            }
        };
        let [low, high] = ends;
        let high = match (high, range.limits) {
            (Some(end), RangeLimits::HalfOpen(_)) => predecessor(&end),
            (high, _) => Some(high.unwrap_or(greatest)),
        };
        Ok(high.map_or(Pattern::Or(Vec::new()), |high| {
            Pattern::Range(low.unwrap_or(least), high)
        }))
    }

    /// The patterns between parentheses, with `..` written out.
    fn positional(
        &mut self,
        written: &Punctuated<Pat, Token![,]>,
        types: &[RustType],
        at: Position,
        place: &Pat,
    ) -> Lowering<Vec<Pattern>> {
        let rest = written.iter().position(|it| matches!(it, Pat::Rest(_)));
        let given = written.len() - usize::from(rest.is_some());
        if given > types.len() || (given < types.len() && rest.is_none()) {
            let message = format!(
                "this pattern has {}, but the value has {}",
                count(given, "field"),
                types.len()
            );
            return Err(Diagnostic::at(place, message)
                .help("write one pattern for each field, or `..` for the rest"));
        }
        let mut patterns = Vec::new();
        for (index, pattern) in written.iter().enumerate() {
            if rest == Some(index) {
                patterns.resize(index + types.len() - given, Pattern::Wild);
            } else {
                patterns.push(self.subpattern(pattern, &types[patterns.len()], at)?);
            }
        }
        Ok(patterns)
    }

    fn struct_pattern(
        &mut self,
        pattern: &PatStruct,
        ty: &RustType,
        at: Position,
    ) -> Lowering<Pattern> {
        let constructor = self
            .resolver()
            .constructor(pattern.qself.as_ref(), &pattern.path, ty)?;
        let types = constructor.field_types(self.typer.model());
        let mut fields = vec![Pattern::Wild; types.len()];
        for field in &pattern.fields {
            let index = match field_index(self.typer, &constructor, &field.member) {
                Err(_) if has_cfg(&field.attrs) => continue,
                index => index?,
            };
            fields[index] = self.subpattern(&field.pat, &types[index], at)?;
        }
        Ok(Pattern::ctor(constructor.variant, fields))
    }

    fn slice_pattern(
        &mut self,
        slice: &PatSlice,
        ty: &RustType,
        at: Position,
    ) -> Lowering<Pattern> {
        let chain = Chain::list(self.typer.model(), ty);
        let (item, rest_type) = match &chain {
            Some(chain) => (chain.items[0].clone(), ty.clone()),
            None => {
                let item = self.typer.fresh();
                let whole = RustType::Slice(Box::new(item.clone()));
                self.typer.demand(ty, &whole, slice)?;
                (item, whole)
            }
        };
        let (mut first, mut rest, mut last) = (Vec::new(), None, Vec::new());
        for pattern in &slice.elems {
            let is_rest = |(_, inner): &(_, Box<Pat>)| matches!(**inner, Pat::Rest(_));
            match (pattern, &rest) {
                (Pat::Rest(_), None) => rest = Some(Pattern::Wild),
                (Pat::Ident(name), None) if name.subpat.as_ref().is_some_and(is_rest) => {
                    rest = Some(self.subpattern(pattern, &rest_type, at)?);
                }
                (_, None) => first.push(self.subpattern(pattern, &item, at)?),
                (_, Some(_)) => last.push(self.subpattern(pattern, &item, at)?),
            }
        }
        let Some(chain) = chain else {
            return Ok(Pattern::Seq(first, rest.map(Box::new), last));
        };
        self.typer.note_shorthand();
        let (outer, inner) = match chain.starts_outside() || rest.is_none() {
            true => (first, last),
            false => (last, first),
        };
        if !inner.is_empty() {
            let message = "a pattern cannot reach the far end of a linked list";
            return Err(
                Diagnostic::at(slice, message).help("put `..` where the rest of the list is")
            );
        }
        linked(&chain, outer, rest, slice)
    }
}

/// The pattern that has a link for each item, and then `rest` or the end.
fn linked(
    chain: &Chain,
    mut items: Vec<Pattern>,
    rest: Option<Pattern>,
    place: &dyn ToTokens,
) -> Lowering<Pattern> {
    if items.len() > MAX_NESTING {
        let message = "this is nested too deeply for unstub";
        return Err(Diagnostic::at(place, message)
            .note(format!("the limit on nesting is {MAX_NESTING} levels"))
            .help("use a smaller pattern, or compare with `==`"));
    }
    if chain.starts_outside() {
        items.reverse();
    }
    let end = rest.unwrap_or_else(|| Pattern::ctor(chain.end, Vec::new()));
    Ok(items.into_iter().fold(end, |rest, item| {
        let item = (!chain.items.is_empty()).then_some(item);
        Pattern::ctor(chain.link, chain.fields(item, rest))
    }))
}

fn predecessor(literal: &Literal) -> Option<Literal> {
    match literal {
        Literal::Int(int) => {
            let one = Int::wrapping(int.ty(), 1);
            int.checked(one, i128::checked_sub, u128::checked_sub)
                .map(Literal::Int)
        }
        Literal::Char(character) => ('\0'..*character).next_back().map(Literal::Char),
        _ => None,
    }
}

fn not_constant(expr: &Expr) -> Diagnostic {
    Diagnostic::at(expr, "expected a literal or a constant").help("compare in a guard, with `if`")
}
