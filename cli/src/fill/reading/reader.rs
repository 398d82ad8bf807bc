//! Goes through one test, statement by statement.

use std::rc::Rc;

use quote::ToTokens;
use syn::visit::Visit;
use syn::visit_mut::VisitMut;
use syn::{Expr, FnArg, ItemFn, Pat, Stmt};
use unstub_translate::diagnostic::Place;
use unstub_translate::source::tokens::plain;

use super::simplify::{Simplifier, ascribe};
use super::variables::{Environment, names_in};
use super::{Assertion, Form, bare, by_name, cases, condition, mutation, sides, table, unborrowed};
use crate::fill::code::{Code, ItemId, References, Resolver, ScopeId, Test, last_name};

/// Blocks, loops, macros and calls nest no deeper, which ends a function that calls itself.
const DEEPEST: usize = 24;

/// The statements of one test that are followed, with its loops and calls written out.
const MOST_STATEMENTS: usize = 5_000;

pub struct Reader<'a> {
    code: &'a mut Code,
    wanted: &'a [ItemId],
    frame: Frame,
    depth: usize,
    statements: usize,
    assertions: Vec<Assertion>,
    references: References,
}

/// The state of one function that is being read.
struct Frame {
    scope: ScopeId,
    variables: Environment,
    /// The outermost macro that is being expanded.
    site: Option<Place>,
}

impl<'a> Reader<'a> {
    /// A test's assertions, and all that it mentions.
    pub fn read(
        code: &'a mut Code,
        wanted: &'a [ItemId],
        test: &Test,
    ) -> (Vec<Assertion>, References) {
        let mut reader = Reader {
            code,
            wanted,
            frame: Frame::new(test.scope),
            depth: 0,
            statements: 0,
            assertions: Vec::new(),
            references: References::default(),
        };
        match cases::of(&test.function) {
            Some(cases) => cases.iter().for_each(|case| reader.case(test, case)),
            None => reader.case_without_arguments(test),
        }
        (reader.assertions, reader.references)
    }

    fn case_without_arguments(&mut self, test: &Test) {
        let result = self.function(test.scope, &test.function, &[]);
        if let Some(result) = result.filter(|_| !test.function.sig.inputs.is_empty()) {
            let reason = "a test framework checks its result".to_owned();
            let references = References::of(result.to_token_stream());
            self.record(Place::of(&test.function.sig), references, Err(reason));
        }
    }

    fn case(&mut self, test: &Test, case: &cases::Case) {
        let given = Vec::from_iter(case.arguments.iter().map(|it| self.close(it, &[]).0));
        let result = self.function(test.scope, &test.function, &given);
        if let (Some(result), Some(expected)) = (result, &case.result) {
            self.assert(&super::compare(&result, true, expected), case.place);
        }
    }

    /// Reads a function that is given these arguments, and gives its result if that is plain.
    fn function(&mut self, scope: ScopeId, function: &ItemFn, given: &[Expr]) -> Option<Expr> {
        let outer = std::mem::replace(&mut self.frame, Frame::new(scope));
        for (index, input) in function.sig.inputs.iter().enumerate() {
            if let FnArg::Typed(input) = input {
                self.bind(&input.pat, given.get(index).cloned());
            }
        }
        let result = self.block(&function.block.stmts);
        self.frame = outer;
        let leaves_early = super::has_word(&function.block.to_token_stream(), |w| w == "return");
        result.filter(|_| !leaves_early)
    }

    /// Reads statements, and gives the value of the last if it has one.
    fn block(&mut self, statements: &[Stmt]) -> Option<Expr> {
        let (scope, variables) = (self.frame.scope, self.frame.variables.len());
        let value = self.statements(statements.to_vec());
        self.frame.variables.truncate(variables);
        self.frame.scope = scope;
        value
    }

    fn statements(&mut self, mut statements: Vec<Stmt>) -> Option<Expr> {
        self.frame.scope = self.code.load_block(self.frame.scope, &mut statements);
        statements.retain(|statement| self.code.compiles(self.frame.scope, statement));
        self.depth += 1;
        let mut value = None;
        for statement in &statements {
            self.statements += 1;
            value = match statement {
                _ if !self.has_room() => self.opaque(statement, "its test is too long to follow"),
                Stmt::Local(local) => self.local(local, statement),
                Stmt::Macro(call) => self.macro_call(&call.mac, statement),
                Stmt::Expr(expr, end) => self.expr(expr, statement).filter(|_| end.is_none()),
                Stmt::Item(_) => None,
            };
        }
        self.depth -= 1;
        value
    }

    fn has_room(&self) -> bool {
        self.depth <= DEEPEST && self.statements <= MOST_STATEMENTS
    }

    fn local(&mut self, local: &syn::Local, statement: &Stmt) -> Option<Expr> {
        let changed = self.changed_by(statement);
        match &local.init {
            Some(init) if changed.is_empty() => {
                self.list_assertions(
                    &Stmt::Expr((*init.expr).clone(), None),
                    "it is in a closure",
                );
                let value = self.close(&init.expr, &[]).0;
                self.bind(&local.pat, Some(value));
            }
            Some(_) => {
                let steps = self.steps_through(statement, &changed);
                self.bind(&local.pat, None);
                let names = names_in(&local.pat).into_iter();
                let names = Vec::from_iter(names.map(|name| plain(&name.ident)).chain(changed));
                self.frame.variables.change(&names, Some(steps));
            }
            None => self.bind(&local.pat, None),
        }
        None
    }

    fn macro_call(&mut self, call: &syn::Macro, statement: &Stmt) -> Option<Expr> {
        if let Some(condition) = condition::of_macro(call) {
            self.assert(&condition, Place::of(call));
            return None;
        }
        if let Some(statements) = self.code.expand_statements(self.frame.scope, call) {
            let outer = self.frame.site;
            self.frame.site.get_or_insert(Place::of(call));
            let value = self.statements(statements);
            self.frame.site = outer;
            return value;
        }
        let name = last_name(&call.path);
        let is_known = ["vec", "format", "matches", "write", "writeln", "panic"];
        if !is_known.contains(&&*name) && !condition::PRINTS.contains(&&*name) {
            self.unread(call, format!("unstub does not know what `{name}!` checks"));
        }
        self.plain(statement)
    }

    fn expr(&mut self, expr: &Expr, statement: &Stmt) -> Option<Expr> {
        match bare(expr) {
            Expr::Macro(call) => self.macro_call(&call.mac, statement),
            Expr::Block(inner) => self.block(&inner.block.stmts),
            Expr::Unsafe(inner) => self.block(&inner.block.stmts),
            Expr::ForLoop(each) if self.is_telling(&each.body) => {
                self.repeat(&each.pat, &each.expr, &each.body.stmts)
            }
            Expr::MethodCall(call) if call.method == "for_each" && self.is_telling(&call.args) => {
                match call.args.first() {
                    Some(Expr::Closure(each)) if each.inputs.len() == 1 => {
                        let body = Stmt::Expr((*each.body).clone(), Some(Default::default()));
                        self.repeat(&each.inputs[0], &call.receiver, &[body])
                    }
                    _ => self.plain(statement),
                }
            }
            Expr::Assign(assign) => match bare(&assign.left) {
                Expr::Path(left) if left.path.get_ident().is_some() => {
                    let value = self.close(&assign.right, &[]).0;
                    (self.frame.variables).assign(&left.path.segments[0].ident, value);
                    None
                }
                _ => self.plain(statement),
            },
            _ if condition::may_fail(expr) && !matches!(bare(expr), Expr::Call(_)) => {
                match condition::of_branches(expr) {
                    Some(condition) => self.assert(&condition, Place::of(expr)),
                    None => return self.opaque(statement, "unstub cannot tell when it is reached"),
                }
                None
            }
            _ => self.plain(statement),
        }
    }

    /// Whether a loop with this body is worth writing out. One that only builds a value is not.
    fn is_telling(&self, body: &dyn ToTokens) -> bool {
        let block = syn::parse2(quote::quote!({ #body }));
        let changes = |block| !self.changed_by(&Stmt::Expr(block, None)).is_empty();
        condition::may_fail(body) || !block.is_ok_and(changes)
    }

    fn repeat(&mut self, pattern: &Pat, table: &Expr, body: &[Stmt]) -> Option<Expr> {
        let table = self.close(table, &[]).0;
        let tokens = quote::quote!(#(#body)*);
        let jumps = super::has_word(&tokens, |word| word == "break" || word == "continue");
        let items = table::items(self.code, &table).filter(|_| !jumps);
        let rounds = match items {
            Some(items) => items.into_iter().map(Some).collect(),
            None => vec![None],
        };
        for item in rounds {
            let variables = self.frame.variables.len();
            let changed = self.changed_by(&syn::parse_quote!({ #tokens }));
            let lost = if item.is_none() { &changed[..] } else { &[] };
            self.frame.variables.change(lost, None);
            self.bind(pattern, item);
            self.block(body);
            self.frame.variables.truncate(variables);
            self.frame.variables.change(lost, None);
        }
        None
    }

    /// A statement with no assertion of its own. It may change variables, or give a value.
    fn plain(&mut self, statement: &Stmt) -> Option<Expr> {
        let changed = self.changed_by(statement);
        if !changed.is_empty() {
            let steps = self.steps_through(statement, &changed);
            self.frame.variables.change(&changed, Some(steps));
            return None;
        }
        let expr = match statement {
            Stmt::Expr(expr, _) => expr.clone(),
            Stmt::Macro(call) => syn::parse2(call.mac.to_token_stream()).ok()?,
            _ => return None,
        };
        self.list_assertions(statement, "it is in a closure");
        Some(self.close(&expr, &[]).0)
    }

    /// A statement that is not followed. What it changes is unknown from here on.
    fn opaque(&mut self, statement: &Stmt, reason: &str) -> Option<Expr> {
        let references = self.mentions(statement);
        self.references.extend(&references);
        self.list_assertions(statement, reason);
        let changed = self.changed_by(statement);
        self.frame.variables.change(&changed, None);
        if let Stmt::Local(local) = statement {
            self.bind(&local.pat, None);
        }
        None
    }

    fn assert(&mut self, whole: &Expr, place: Place) {
        for condition in condition::parts(whole) {
            let changed = self.changed_by(&Stmt::Expr(condition.clone(), None));
            let (closed, used) = self.close(&condition, &[]);
            let references = References::of(closed.to_token_stream());
            let is_wanted = self.names_wanted(&references);
            let mut forms = vec![Form::new(Vec::new(), closed)];
            let mut groups = self.frame.variables.histories(&used);
            groups.extend((!changed.is_empty()).then(|| changed.clone()));
            for names in groups.iter().filter(|_| is_wanted) {
                let steps = self.frame.variables.steps_to(names);
                forms.insert(0, Form::new(steps, self.close(&condition, names).0));
            }
            // Steps that need not stand before the call are better inside its arguments.
            let inlined_first = usize::from(changed.is_empty());
            forms.rotate_right(inlined_first);
            let forms = match &references.unknown {
                Some(name) => Err(format!(
                    "the source does not spell out the value of `{name}`"
                )),
                None if is_wanted => Ok(forms),
                None => Ok(Vec::new()),
            };
            self.record(place, references, forms);
            self.learn(&condition, &changed);
        }
    }

    /// Takes note of what an assertion has done to variables, and of what it says they are.
    fn learn(&mut self, condition: &Expr, changed: &[String]) {
        let (left, right) = sides(condition).unwrap_or((condition, condition));
        if !changed.is_empty() {
            let changes = |side: &&Expr| {
                !self
                    .changed_by(&Stmt::Expr((*side).clone(), None))
                    .is_empty()
            };
            let side = Some(right).filter(changes).unwrap_or(left);
            let steps = self.steps_through(&syn::parse_quote!(let _ = #side;), changed);
            return self.frame.variables.change(changed, Some(steps));
        }
        // A later call then starts from this value, and not from the result of an earlier call.
        if let (Expr::Path(variable), Some(_)) = (unborrowed(left), sides(condition))
            && let Some(name) = variable.path.get_ident()
        {
            let [old, new] = [left, right].map(|side| self.close(unborrowed(side), &[]).0);
            let is_open =
                |value: &Expr| self.names_wanted(&References::of(value.to_token_stream()));
            let is_mutable = !self.frame.variables.mutable(vec![plain(name)]).is_empty();
            if is_mutable && is_open(&old) && !is_open(&new) {
                self.frame.variables.assign(name, new);
            }
        }
    }

    fn names_wanted(&self, references: &References) -> bool {
        let mut wanted = self.wanted.iter();
        wanted.any(|&id| self.code.is_named_in(id, references))
    }

    fn record(&mut self, place: Place, references: References, forms: Result<Vec<Form>, String>) {
        self.references.extend(&references);
        self.assertions.push(Assertion {
            test: None,
            place,
            site: self.frame.site.unwrap_or(place),
            references,
            forms,
        });
    }

    fn unread(&mut self, call: &syn::Macro, reason: String) {
        let references = self.mentions(&syn::parse_quote!(#call;));
        self.record(Place::of(call), references, Err(reason));
    }

    /// Lists the assertions inside a statement as unread.
    fn list_assertions(&mut self, statement: &Stmt, reason: &str) {
        struct Macros(Vec<syn::Macro>);
        impl Visit<'_> for Macros {
            fn visit_macro(&mut self, call: &syn::Macro) {
                self.0.push(call.clone());
            }
        }
        let mut macros = Macros(Vec::new());
        macros.visit_stmt(statement);
        macros
            .0
            .retain(|call| last_name(&call.path).contains("assert"));
        // The call may stand outside the assertion, as what a loop goes over or a `match` looks at.
        let around = (!macros.0.is_empty()).then(|| self.mentions(statement));
        for (call, references) in macros.0.iter().zip(around.iter().cycle()) {
            self.record(Place::of(call), references.clone(), Err(reason.to_owned()));
        }
    }

    /// What a statement that is not followed may call.
    fn mentions(&mut self, statement: &Stmt) -> References {
        let (mut statement, values) = (statement.clone(), self.frame.variables.values(&[]));
        Resolver::new(self.code, self.frame.scope, &values).visit_stmt_mut(&mut statement);
        by_name(self.code, self.wanted, &statement.to_token_stream())
    }

    fn changed_by(&self, statement: &Stmt) -> Vec<String> {
        let names = mutation::changed_by(self.code, statement);
        self.frame.variables.mutable(names)
    }

    /// The steps that declare some variables, and then change them by this statement.
    fn steps_through(&mut self, statement: &Stmt, changed: &[String]) -> Rc<Vec<Stmt>> {
        let mut statement = match statement.clone() {
            Stmt::Expr(expr, None) => Stmt::Expr(expr, Some(Default::default())),
            other => other,
        };
        let values = self.frame.variables.values(changed);
        Resolver::new(self.code, self.frame.scope, &values).visit_stmt_mut(&mut statement);
        Simplifier::new(&mut |_, _| None).visit_stmt_mut(&mut statement);
        (self.references).extend(&References::of(statement.to_token_stream()));
        let mut steps = self.frame.variables.steps_to(changed);
        steps.push(statement);
        Rc::new(steps)
    }

    fn bind(&mut self, pattern: &Pat, mut value: Option<Expr>) {
        let (mut pattern, none) = (pattern.clone(), Default::default());
        Resolver::new(self.code, self.frame.scope, &none).visit_pat_mut(&mut pattern);
        if let (Pat::Type(typed), Some(value)) = (&pattern, &mut value) {
            ascribe(value, &typed.ty);
        }
        self.frame.variables.bind(&pattern, value.as_ref());
    }

    /// An expression that means the same anywhere, apart from the variables that are `kept`, and
    /// the variables that were in it.
    fn close(&mut self, expr: &Expr, kept: &[String]) -> (Expr, Vec<String>) {
        let (mut expr, values) = (expr.clone(), self.frame.variables.values(kept));
        let mut resolver = Resolver::new(self.code, self.frame.scope, &values);
        resolver.visit_expr_mut(&mut expr);
        let mut used = resolver.used;
        used.sort();
        used.dedup();
        (self.references).extend(&References::of(expr.to_token_stream()));
        Simplifier::new(&mut |id, given| self.call(id, &given)).visit_expr_mut(&mut expr);
        (expr, used)
    }

    /// Follows a call of one of the tests' own functions, if it asserts, makes a table of cases or
    /// leads to a wanted function. Any other is left for unstub to run.
    fn call(&mut self, id: ItemId, given: &[Expr]) -> Option<Expr> {
        let entry = &self.code[id];
        let is_followed = entry.is_for_tests && self.has_room() && !self.wanted.contains(&id);
        let (scope, function) = (
            entry.scope,
            entry.function().filter(|_| is_followed)?.clone(),
        );
        let resolved = self.code.resolved(id);
        let reached = self.code.reach(&resolved.references, None);
        let asserts = |id: &ItemId| {
            let body = self.code[*id]
                .function()
                .filter(|_| self.code[*id].is_for_tests);
            body.is_some_and(|function| condition::may_fail(&function.block))
        };
        let is_wrapper = self.wanted.iter().any(|wanted| reached.contains(wanted));
        let is_check = reached.iter().chain([&id]).any(asserts);
        if !is_wrapper && !is_check && !given.is_empty() {
            return None;
        }
        let value = self.function(scope, &function, given)?;
        (is_wrapper || table::items(self.code, &value).is_some()).then_some(value)
    }
}

impl Frame {
    fn new(scope: ScopeId) -> Self {
        Frame {
            scope,
            variables: Environment::default(),
            site: None,
        }
    }
}

impl Form {
    fn new(steps: Vec<Stmt>, condition: Expr) -> Self {
        Form {
            steps: Rc::new(steps),
            condition,
            is_guess: false,
        }
    }
}
