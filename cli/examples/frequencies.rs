//! Counts how Rust programmers build small functions, and prints `core/src/score/counts.rs`.
//!
//! ```sh
//! cargo run -p cargo-unstub --example frequencies -- 20:REFERENCE_BODIES 1:CRATE 1:CRATE ..
//! ```
//!
//! Each argument is a weight and a folder of Rust files.

use quote::ToTokens;
use std::collections::BTreeMap;
use std::path::Path;
use syn::visit::{self, Visit};
use syn::{BinOp, Block, Expr, Pat, Signature, Stmt, UnOp};
use unstub_core::score::{Kind, Place};

/// A longer function is no boilerplate.
const MOST_TOKENS: usize = 200;
/// Of a longer match only so many arms count, or a few tables would outweigh all else.
const MOST_ARMS: usize = 3;
/// A rarer method is not listed.
const FEWEST_USES: u32 = 4;
/// A rarer pair of methods is not listed.
const FEWEST_CHAINS: u32 = 10;
/// The methods of an iterator that the calculus knows by the name that a slice has for them.
const ALIASES: [(&str, &str); 3] = [("count", "len"), ("next", "first"), ("nth", "get")];
/// These only move, borrow or convert, and the calculus has no term for them.
const TRANSPARENT: &str = "as_deref as_mut as_ref as_slice as_str clone cloned collect copied into into_iter \
    iter iter_mut to_owned to_vec Box::new Rc::new Arc::new String::from";

#[derive(Default)]
struct Counts {
    weight: u32,
    function: String,
    kinds: [[u32; 8]; 10],
    /// The terms of recursive functions alone, which tell how often a recursive call is made where one can be.
    recursive: [[u32; 8]; 10],
    spellings: BTreeMap<String, u32>,
    /// Each method, with the method that makes its receiver, or else nothing.
    chains: BTreeMap<(String, String), u32>,
    /// Unused, and in all.
    parameters: [u32; 2],
    fields: [u32; 2],
}

fn text(tokens: &impl ToTokens) -> String {
    tokens.to_token_stream().to_string()
}

fn is_transparent(name: &str) -> bool {
    TRANSPARENT.split(' ').any(|known| known == name)
}

/// The operation that a call is, by its word, and what it is called on.
fn link(expr: &Expr) -> Option<(String, &Expr)> {
    let Expr::MethodCall(call) = expr else {
        return None;
    };
    let name = call.method.to_string();
    if is_transparent(&name) {
        return link(&call.receiver);
    }
    let alias = ALIASES.iter().find(|alias| alias.0 == name);
    let name = alias.map_or(name, |alias| alias.1.into());
    is_spelling(&name).then_some((name, &call.receiver))
}

impl Counts {
    fn function(&mut self, signature: &Signature, body: &Block) {
        let spelled = text(body);
        if spelled.split(' ').count() > MOST_TOKENS
            || signature.inputs.is_empty()
            || spelled.contains("todo")
        {
            return;
        }
        self.function = signature.ident.to_string();
        for input in &signature.inputs {
            let input = text(input);
            let name = input
                .split(':')
                .next()
                .unwrap_or_default()
                .split_whitespace()
                .last();
            let is_used = name.is_some_and(|name| spelled.contains(name));
            self.parameters[0] += self.weight * u32::from(!is_used);
            self.parameters[1] += self.weight;
        }
        let before = self.kinds;
        self.block(body, Place::Body);
        let added = |place: usize, kind: usize| self.kinds[place][kind] - before[place][kind];
        if (0..10).any(|place| added(place, Kind::Recur as usize) > 0) {
            for (place, row) in self.recursive.iter_mut().enumerate() {
                (0..8).for_each(|kind| row[kind] += added(place, kind));
            }
        }
    }

    fn block(&mut self, block: &Block, place: Place) {
        for statement in &block.stmts {
            match statement {
                Stmt::Expr(expr, _) => self.expr(expr, place),
                Stmt::Local(local) => local
                    .init
                    .iter()
                    .for_each(|init| self.expr(&init.expr, Place::Scrutinee)),
                _ => {}
            }
        }
    }

    fn node<'e>(
        &mut self,
        place: Place,
        kind: Kind,
        children: impl IntoIterator<Item = (&'e Expr, Place)>,
    ) {
        self.kinds[place as usize][kind as usize] += self.weight;
        children
            .into_iter()
            .for_each(|(child, place)| self.expr(child, place));
    }

    fn operation<'e>(
        &mut self,
        place: Place,
        spelling: &str,
        operands: impl IntoIterator<Item = &'e Expr>,
    ) {
        *self.spellings.entry(spelling.into()).or_default() += self.weight;
        let places = [Place::Receiver]
            .into_iter()
            .chain(std::iter::repeat(Place::Operand));
        self.node(place, Kind::Op, operands.into_iter().zip(places));
    }

    fn pattern(&mut self, pattern: &Pat) {
        let fields: Vec<&Pat> = match pattern {
            Pat::TupleStruct(tuple) => tuple.elems.iter().collect(),
            Pat::Struct(named) => named.fields.iter().map(|field| &*field.pat).collect(),
            _ => Vec::new(),
        };
        for field in fields {
            self.fields[0] += self.weight * u32::from(matches!(field, Pat::Wild(_) | Pat::Rest(_)));
            self.fields[1] += self.weight;
        }
    }

    fn expr(&mut self, expr: &Expr, place: Place) {
        let at = |place: Place| move |expr| (expr, place);
        match expr {
            Expr::Paren(inner) => self.expr(&inner.expr, place),
            Expr::Reference(inner) => self.expr(&inner.expr, place),
            Expr::Try(inner) => self.expr(&inner.expr, place),
            Expr::Assign(assign) => self.expr(&assign.right, place),
            Expr::Return(inner) => inner.expr.iter().for_each(|expr| self.expr(expr, place)),
            Expr::Block(inner) => self.block(&inner.block, place),
            Expr::ForLoop(inner) => self.block(&inner.body, Place::Closure),
            Expr::Closure(inner) => self.expr(&inner.body, Place::Closure),
            Expr::Field(field) if !matches!(*field.base, Expr::Path(_)) => {
                self.expr(&field.base, place)
            }
            Expr::Field(_) => self.node(place, Kind::Name, []),
            Expr::Lit(_) => self.node(place, Kind::Constant, []),
            Expr::Path(path) if text(path).starts_with(char::is_uppercase) => {
                self.node(place, Kind::Constant, [])
            }
            Expr::Path(_) => self.node(place, Kind::Name, []),
            Expr::Tuple(tuple) => {
                self.node(place, Kind::Build, tuple.elems.iter().map(at(Place::Field)))
            }
            Expr::Array(array) => {
                self.node(place, Kind::Build, array.elems.iter().map(at(Place::Field)))
            }
            Expr::Struct(named) => {
                self.node(
                    place,
                    Kind::Build,
                    named.fields.iter().map(|field| (&field.expr, Place::Field)),
                );
            }
            Expr::Match(choice) => {
                choice.arms.iter().for_each(|arm| self.pattern(&arm.pat));
                let arms = choice
                    .arms
                    .iter()
                    .step_by(choice.arms.len().div_ceil(MOST_ARMS).max(1))
                    .map(|arm| (&*arm.body, Place::Arm));
                self.node(
                    place,
                    Kind::Match,
                    arms.chain([(&*choice.expr, Place::Scrutinee)]),
                );
            }
            Expr::If(choice) => {
                match &*choice.cond {
                    Expr::Let(test) => {
                        self.node(place, Kind::Match, [(&*test.expr, Place::Scrutinee)])
                    }
                    condition => self.node(place, Kind::If, [(condition, Place::Condition)]),
                }
                self.block(&choice.then_branch, Place::Arm);
                choice
                    .else_branch
                    .iter()
                    .for_each(|(_, other)| self.expr(other, Place::Arm));
            }
            Expr::Unary(unary) => match unary.op {
                UnOp::Not(_) => self.operation(place, "!", [&*unary.expr]),
                UnOp::Neg(_) if !matches!(*unary.expr, Expr::Lit(_)) => {
                    self.operation(place, "neg", [&*unary.expr])
                }
                _ => self.expr(&unary.expr, place),
            },
            Expr::Binary(binary) => {
                // The calculus writes `a > b` as `b < a`, and `a += b` as `a + b`.
                let spelling = match binary.op {
                    BinOp::Gt(_) | BinOp::Lt(_) => "<".into(),
                    BinOp::Ge(_) | BinOp::Le(_) => "<=".into(),
                    BinOp::Eq(_) | BinOp::Ne(_) => text(&binary.op),
                    other => text(&other).replace('=', ""),
                };
                self.operation(place, &spelling, [&*binary.left, &*binary.right]);
            }
            Expr::Cast(cast) => self.operation(place, "as", [&*cast.expr]),
            Expr::Index(index) => self.operation(place, "index", [&*index.expr, &*index.index]),
            Expr::Macro(call) if call.mac.path.is_ident("matches") => {
                self.node(place, Kind::Match, [])
            }
            Expr::Macro(call) if call.mac.path.is_ident("vec") => self.node(place, Kind::Build, []),
            Expr::Macro(call) if call.mac.path.is_ident("format") => {
                self.operation(place, "concat", [])
            }
            Expr::Call(call) => {
                let path = text(&call.func).replace(' ', "");
                let name = path.rsplit(':').next().unwrap_or_default();
                match name {
                    _ if is_transparent(&path) => {
                        call.args.iter().for_each(|inner| self.expr(inner, place))
                    }
                    _ if path == self.function => self.node(
                        place,
                        Kind::Recur,
                        call.args.iter().map(at(Place::Recursion)),
                    ),
                    _ if name.starts_with(char::is_uppercase) => {
                        self.node(place, Kind::Build, call.args.iter().map(at(Place::Field)));
                    }
                    _ => self.node(place, Kind::Call, call.args.iter().map(at(Place::Argument))),
                }
            }
            Expr::MethodCall(call) => {
                let (name, operands) = (
                    call.method.to_string(),
                    [&*call.receiver].into_iter().chain(&call.args),
                );
                if let Some((outer, receiver)) = link(expr).filter(|_| !is_transparent(&name)) {
                    let inner = link(receiver).map(|inner| inner.0).unwrap_or_default();
                    *self.chains.entry((outer, inner)).or_default() += self.weight;
                }
                if is_transparent(&name) {
                    self.expr(&call.receiver, place);
                } else if name == self.function
                    && !matches!(*call.receiver, Expr::Field(_) | Expr::MethodCall(_))
                {
                    self.node(place, Kind::Recur, operands.map(at(Place::Recursion)));
                } else if is_spelling(&name) {
                    self.operation(place, &name, operands);
                } else {
                    self.node(place, Kind::Call, operands.map(at(Place::Argument)));
                }
            }
            _ => {}
        }
    }
}

fn is_spelling(name: &str) -> bool {
    let mut ops = unstub_core::Op::ALL.iter();
    ops.any(|&op| unstub_core::score::spelling(op) == name)
}

impl Visit<'_> for Counts {
    fn visit_item_fn(&mut self, item: &syn::ItemFn) {
        self.function(&item.sig, &item.block);
    }

    fn visit_impl_item_fn(&mut self, item: &syn::ImplItemFn) {
        self.function(&item.sig, &item.block);
    }
}

fn count(path: &Path, counts: &mut Counts) -> std::io::Result<()> {
    if path.is_dir() {
        return path
            .read_dir()?
            .try_for_each(|entry| count(&entry?.path(), counts));
    }
    if path.extension().is_some_and(|extension| extension == "rs")
        && let Ok(file) = syn::parse_file(&std::fs::read_to_string(path)?)
    {
        visit::visit_file(counts, &file);
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut counts = Counts::default();
    for argument in std::env::args().skip(1) {
        let (weight, folder) = argument.split_once(':').ok_or("expected WEIGHT:FOLDER")?;
        counts.weight = weight.parse()?;
        count(Path::new(folder), &mut counts)?;
    }
    println!(
        "//! Written by `cli/examples/frequencies.rs`. `docs/score.md` lists what was counted.\n"
    );
    println!("/// For each place, the terms of each kind in it.");
    println!("pub const KINDS: [[u32; 8]; 10] = {:?};\n", counts.kinds);
    println!("/// The same, in recursive functions.");
    println!(
        "pub const RECURSIVE_KINDS: [[u32; 8]; 10] = {:?};\n",
        counts.recursive
    );
    println!("/// Those that are unused, and all.");
    println!("pub const PARAMETERS: [u32; 2] = {:?};", counts.parameters);
    println!("/// The same, for the fields in patterns.");
    println!("pub const FIELDS: [u32; 2] = {:?};\n", counts.fields);
    println!("/// The uses of each operator and method, sorted.\n#[rustfmt::skip]");
    println!("pub const SPELLINGS: &[(&str, u32)] = &[");
    counts.spellings.retain(|_, uses| *uses >= FEWEST_USES);
    print_entries(
        counts.spellings.iter().map(|entry| format!("{entry:?},")),
        5,
    );
    println!(
        "\n/// A method, the one that makes its receiver, how often it does, and all uses of the first."
    );
    println!("#[rustfmt::skip]\npub const CHAINS: &[(&str, &str, u32, u32)] = &[");
    let chains = || counts.chains.iter();
    let common = chains().filter(|(pair, uses)| !pair.1.is_empty() && **uses >= FEWEST_CHAINS);
    let entries = common.map(|((outer, inner), uses)| {
        let alike = chains().filter(|other| other.0.0 == *outer);
        let all: u32 = alike.map(|other| other.1).sum();
        format!("{:?},", (outer, inner, uses, all))
    });
    print_entries(entries, 3);
    Ok(())
}

fn print_entries(entries: impl Iterator<Item = String>, in_a_line: usize) {
    for line in Vec::from_iter(entries).chunks(in_a_line) {
        println!("    {}", line.join(" "));
    }
    println!("];");
}
