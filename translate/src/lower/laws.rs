//! The `properties` of a stub, and of the stubs that share them.

use std::sync::Arc;

use syn::{Expr, Pat};
use unstub_core::ordered::Sort;
use unstub_core::{
    Binding, Collect, Component, FunctionId, Given, Helper, HelperId, Lambda, Law, Role, Term,
    Unknown, Var,
};
use unstub_print::model::RustType;

use super::types::Instances;
use super::{Context, Lowering, bare, body};
use crate::diagnostic::Diagnostic;
use crate::limits::MAX_EXAMPLES;
use crate::source::{DefId, Item, Source, text};

/// A law as it was written.
pub struct Property {
    /// The closure, or the example of a stub that shares a law.
    pub expr: Expr,
    /// The pattern and the type of each input.
    pub params: Vec<(String, RustType)>,
}

/// The stubs that `stub` shares laws with, itself included, in the order in which they are solved.
fn group(source: &Source, stub: DefId) -> Vec<DefId> {
    let has_laws =
        |id: DefId| matches!(&source[id].item, Item::Stub(it) if !it.options.properties.is_empty());
    let reaches = |from: DefId, to: DefId| {
        let (mut seen, mut next) = (vec![from], 0);
        while let Some(&id) = seen.get(next).filter(|_| !seen.contains(&to)) {
            let links = source[id].links.iter().map(|link| *link.1);
            seen.extend(links.filter(|it| !seen.contains(it)).collect_vec());
            next += 1;
        }
        seen.contains(&to)
    };
    let all = source.definitions().map(|(id, _)| id);
    let shares =
        |&id: &DefId| has_laws(stub) && has_laws(id) && reaches(stub, id) && reaches(id, stub);
    let mut group = all.filter(shares).collect_vec();
    // Every expansion must choose alike, and the best shown stub leaves the others least open.
    group.order_by_key(|&id| {
        let own = source.stub_at(id);
        (
            own.body.is_none(),
            usize::MAX - own.options.examples.len(),
            text(&own.head.sig),
        )
    });
    group
}

impl Context<'_> {
    /// Lets written code and laws call the stub, as the main function of the program to be found.
    pub(super) fn open_stub(&mut self) {
        let stub = self.syntax();
        if stub.body.is_some() || !stub.options.properties.is_empty() {
            let arity = self.catalog.model.stub.params.len();
            self.forward(self.stub, FunctionId::MAIN, arity);
        }
    }

    fn forward(&mut self, stub: DefId, function: FunctionId, arity: usize) {
        let vars = (0..arity as u32).map(Var);
        let code = Helper::Function(Arc::new(Lambda {
            params: vars.clone().map_vec(Binding::erased),
            body: Term::Function(function).apply(vars.map_vec(Term::Var)),
        }));
        let id = self.helper(stub);
        self.unwritten.retain(|&it| it != stub);
        self.library.helpers[id.0] = code;
        self.forwards.push((id, function));
    }

    /// Makes the calls of stubs that are yet to be found plain to see.
    pub(super) fn call_directly(&self, code: &mut Term) {
        code.rewrite(&mut |term| {
            if let Some(found) = self.forwards.iter().find(|it| *term == Term::Helper(it.0)) {
                *term = Term::Function(found.1);
            }
        });
    }

    /// Adds the laws to `given`, with the stubs that share them and are solved later.
    pub(super) fn laws(
        &mut self,
        instances: &mut Instances,
        given: &mut Given,
    ) -> Lowering<Vec<Property>> {
        let (source, own) = (self.source, self.stub);
        if let Some(extra) = self.syntax().options.properties.get(MAX_EXAMPLES) {
            return Err(Diagnostic::at(extra, "this stub has too many properties")
                .note(format!("the limit is {MAX_EXAMPLES} properties"))
                .help("move some of them to a test"));
        }
        let group = group(source, own);
        let later = group
            .iter()
            .copied()
            .skip_while(|&id| id != own)
            .skip(1)
            .collect_vec();
        for &partner in &later {
            let declared = self.declared(partner)?;
            // Its type parameters are taken for the stub's own.
            let generics = self.catalog.model.stub.generics.len();
            let mut instance = |ty: &RustType| {
                let ty = ty.map_params(&mut |at| {
                    if at < generics {
                        RustType::Param(at)
                    } else {
                        RustType::default()
                    }
                });
                self.instance(instances, &ty)
            };
            let params = declared
                .signature
                .params
                .iter()
                .try_map_vec(|it| instance(&it.ty))?;
            let (result, arity) = (instance(&declared.signature.result)?, params.len());
            given.unknowns.push(Unknown {
                params,
                result,
                spare: Vec::new(),
                role: Role::Stub,
            });
            self.forward(partner, FunctionId(given.unknowns.len()), arity);
        }
        let mut written = Vec::new();
        let others = group.iter().copied().filter(|&id| id != own);
        for stub in [own].into_iter().chain(others) {
            let options = &source.stub_at(stub).options;
            let examples = options.examples.iter().filter(|_| later.contains(&stub));
            let examples = examples.map_vec(|example| syn::parse_quote!(|| #example));
            for expr in options.properties.iter().chain(&examples) {
                match self.law(instances, stub, expr) {
                    Ok((law, property)) => {
                        given.laws.push(law);
                        written.push(property);
                    }
                    Err(error) if stub == own => return Err(error),
                    // Its own expansion reports it.
                    Err(_) => {}
                }
            }
        }
        Ok(written)
    }

    fn law(
        &mut self,
        instances: &mut Instances,
        stub: DefId,
        expr: &Expr,
    ) -> Lowering<(Law, Property)> {
        let name = self.source[stub].item.name();
        let form = format!("write `|x: Type| {name}(x) == ..`");
        let Expr::Closure(closure) = bare(expr) else {
            return Err(
                Diagnostic::at(expr, "a property is a closure that must return `true`")
                    .help(form)
                    .help("or, if it is about one input, move it to `examples = [..]`"),
            );
        };
        let typed = closure.inputs.iter().try_map_vec(|input| match input {
            Pat::Type(typed) => Ok(typed),
            _ => Err(
                Diagnostic::at(input, "the parameter of a property needs a type")
                    .note("inputs are made from the type")
                    .help(format!("write `{}: Type`", text(input))),
            ),
        })?;
        let (mut code, types) = body::law(self, stub, expr, &typed)?;
        self.call_directly(&mut code);
        let Term::Lambda(test) = code else {
            unreachable!("a closure is a lambda")
        };
        let law = Law {
            params: types
                .iter()
                .try_map_vec(|ty| self.instance(instances, ty))?,
            test,
            inputs: Vec::new(),
            effort: 0,
        };
        let params = typed
            .iter()
            .map(|it| text(&it.pat))
            .zip(types)
            .collect_vec();
        let expr = if params.is_empty() {
            (*closure.body).clone()
        } else {
            expr.clone()
        };
        Ok((law, Property { expr, params }))
    }

    /// Refuses a helper in `using` that calls the stub, since nothing shows that this would end.
    pub(super) fn check_using(&self, components: &[Component]) -> Lowering<()> {
        let listed = components.iter().zip(&self.catalog.model.components);
        for (component, written) in listed.filter(|_| !self.forwards.is_empty()) {
            let (mut seen, mut next): (Vec<HelperId>, _) = (vec![component.helper], 0);
            while let Some(id) = seen.get(next).copied() {
                if let Helper::Function(code) = &self.library.helpers[id.0] {
                    code.body.walk(&mut |term| match term {
                        Term::Helper(id) if !seen.contains(id) => seen.push(*id),
                        _ => {}
                    });
                }
                next += 1;
            }
            if let Some(path) = self.syntax().options.using.get(written.position)
                && self.forwards.iter().any(|it| seen.contains(&it.0))
            {
                let name = &self.syntax().head.sig.ident;
                return Err(Diagnostic::at(
                    path,
                    format!("`{name}` is needed to synthesize itself"),
                )
                .note("this calls it in turn, or shares a property with it")
                .help(
                    "remove it from `using`: a body may recurse, and may define local functions",
                ));
            }
        }
        Ok(())
    }
}
