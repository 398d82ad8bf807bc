//! Random datatypes, and a stub with a random signature over them.

use fastrand::Rng;

/// Types with a value of each. The last makes the type that holds it borrow.
const RARER: [(&str, &str); 9] = [
    ("bool", "true"),
    ("char", "'a'"),
    ("i64", "1"),
    ("f64", "1.0"),
    ("&'static str", "\"a\""),
    ("Box<str>", "\"a\".into()"),
    ("Rc<str>", "\"a\".into()"),
    ("Box<[u32]>", "vec![1u32].into()"),
    ("&'a str", "\"a\""),
];

/// Standard types around another, with a value of each.
const COLLECTIONS: [(&str, &str); 8] = [
    ("BTreeMap<u32, @>", "BTreeMap::from([(1, @)])"),
    ("HashMap<String, @>", "HashMap::from([(\"a\".into(), @)])"),
    ("HashMap<u32, u32>", "HashMap::new()"),
    ("BTreeSet<u32>", "BTreeSet::new()"),
    ("HashSet<String>", "HashSet::new()"),
    ("VecDeque<@>", "VecDeque::from([@])"),
    ("Cow<'static, str>", "\"a\".into()"),
    ("Range<u32>", "Range { start: 1, end: 2 }"),
];

/// Helpers with `&mut` parameters and iterators.
const EFFECTS: [&str; 4] = [
    "fn bump(n: &mut u32, by: u32) { *n += by; }",
    "fn shift(text: &mut String) -> u32 { text.push('x'); text.len() as u32 }",
    "fn upto(n: u32) -> impl Iterator<Item = u32> { 0..n % 4 }",
    "fn total(numbers: impl Iterator<Item = u32>) -> u32 { numbers.fold(0, |sum, n| sum / 2 + n) }",
];

/// What every file imports.
pub const IMPORTS: &str = "use std::{borrow::Cow, collections::*, ops::Range, rc::Rc};";

/// A type as it is written, with one value of it.
#[derive(Clone)]
struct Written {
    ty: String,
    sample: String,
    /// Whether it mentions the stub's type parameter.
    is_generic: bool,
}

/// The text of a file with one stub, `f`, in pieces.
pub struct Source {
    /// Type definitions, without attributes.
    pub types: Vec<String>,
    /// Functions that the stub may use, without attributes.
    pub helpers: Vec<String>,
    pub signature: String,
    example: String,
}

fn written(ty: &str, sample: &str) -> Written {
    let (ty, sample) = (ty.into(), sample.into());
    Written {
        ty,
        sample,
        is_generic: false,
    }
}

impl Written {
    fn wrap(&self, ty: &str, sample: &str) -> Self {
        Self {
            ty: ty.replace('@', &self.ty),
            sample: sample.replace('@', &self.sample),
            ..*self
        }
    }
}

struct Generator<'r> {
    rng: &'r mut Rng,
    declared: Vec<Written>,
    has_param: bool,
    /// Whether types may hold references.
    borrows: bool,
    /// Whether the signature may have collections, `&mut` and `impl Trait`.
    is_rich: bool,
}

impl Source {
    pub fn random(rng: &mut Rng, is_rich: bool) -> Self {
        let (has_param, borrows) = (rng.u8(..3) == 0, rng.bool());
        let mut generator = Generator {
            rng,
            declared: Vec::new(),
            has_param,
            borrows,
            is_rich,
        };
        let types = ["Atom", "Item", "Tree"].map(|name| generator.definition(name));
        generator.stub(types.into())
    }

    /// A file whose stub changes a `State`, and lends a part of it.
    pub fn of_lender(rng: &mut Rng) -> Self {
        let mut generator = Generator {
            rng,
            declared: Vec::new(),
            has_param: false,
            borrows: false,
            is_rich: false,
        };
        let mut types = vec![generator.definition("Item")];
        let Written { ty, sample, .. } = generator.owned(1);
        let items = ["Vec", "VecDeque"][rng.usize(..2)];
        let map = ["BTreeMap", "HashMap"][rng.usize(..2)];
        types.push(format!("struct State {{ plain: {ty}, items: {items}<{ty}>, slot: Option<{ty}>, map: {map}<u32, {ty}> }}"));
        let (result, lent) = match rng.u8(..3) {
            0 => (format!("Option<&'s mut {ty}>"), "Some(value)"),
            _ => (format!("&'s mut {ty}"), "value"),
        };
        let state = format!(
            "State {{ plain: {sample}, items: {items}::new(), slot: None, map: {map}::new() }}"
        );
        Self {
            types,
            helpers: vec!["fn half(n: u32) -> u32 { n / 2 }".into()],
            signature: format!("fn f<'s>(state: &'s mut State, key: u32, new: {ty}) -> {result}"),
            example: format!(
                "{{ let mut s = {state}; let is_lent = matches!(f(&mut s, 1, {sample}), {lent}); is_lent && s.items.len() == 1 }}"
            ),
        }
    }

    /// A file whose stub takes two sequences of an `Item` or a `T`.
    pub fn of_sequences(signature: &str) -> Self {
        Self {
            types: vec!["struct Item(String);".into()],
            helpers: vec![
                "fn half(n: u32) -> u32 { n / 2 }".into(),
                "fn weigh(_: &Item) -> u32 { 1 }".into(),
            ],
            signature: signature.into(),
            example: "f([], []) == []".into(),
        }
    }

    /// The file as a user would write it.
    pub fn with_stub(&self) -> String {
        let types = self
            .types
            .iter()
            .map(|ty| format!("#[derive(Mirror)] {ty}\n"));
        let helpers = self
            .helpers
            .iter()
            .map(|helper| format!("#[helper] {helper}\n"));
        let items: String = types.chain(helpers).collect();
        let Self {
            example, signature, ..
        } = self;
        format!(
            "{IMPORTS}\n{items}#[synthesize(examples = [{example}], using = [{}])] {signature};",
            Vec::from_iter(
                self.helpers.iter().filter_map(|helper| helper
                    .split_once('(')?
                    .0
                    .rsplit(' ')
                    .next())
            )
            .join(", ")
        )
    }
}

impl Generator<'_> {
    /// A type that owns its contents.
    fn owned(&mut self, depth: u8) -> Written {
        if self.is_rich && depth > 0 && self.rng.u8(..3) == 0 {
            let (ty, sample) = COLLECTIONS[self.rng.usize(..COLLECTIONS.len())];
            let inner = if ty.contains('@') {
                self.owned(depth - 1)
            } else {
                written("", "")
            };
            return inner.wrap(ty, sample);
        }
        match self.rng.u8(..if depth == 0 { 9 } else { 16 }) {
            0 | 1 => written("u32", "1"),
            2 => written("String", "\"a\".into()"),
            3 => {
                let (ty, sample) =
                    RARER[self.rng.usize(..RARER.len() - usize::from(!self.borrows))];
                written(ty, sample)
            }
            4 | 5 if self.has_param => Written {
                is_generic: true,
                ..written("T", "1u8")
            },
            4..=8 => self
                .rng
                .choice(&self.declared)
                .cloned()
                .unwrap_or(written("usize", "1")),
            9 | 10 => self.owned(depth - 1).wrap("Option<@>", "Some(@)"),
            11 | 12 => self.owned(depth - 1).wrap("Vec<@>", "vec![@]"),
            13 => self.owned(depth - 1).wrap("Result<@, String>", "Ok(@)"),
            14 if self.rng.bool() => self.owned(depth - 1).wrap("Box<@>", "Box::new(@)"),
            14 => self.owned(depth - 1).wrap("Rc<@>", "Rc::new(@)"),
            _ => {
                let (first, second) = (self.owned(depth - 1), self.owned(0));
                let pair = first.wrap(
                    &format!("(@, {})", second.ty),
                    &format!("(@, {})", second.sample),
                );
                Written {
                    is_generic: first.is_generic || second.is_generic,
                    ..pair
                }
            }
        }
    }

    fn definition(&mut self, name: &str) -> String {
        let is_struct = name != "Tree" && self.rng.u8(..3) == 0;
        let (mut variants, mut sample, mut is_generic) = (Vec::new(), String::new(), false);
        for index in 0..if is_struct { 1 } else { self.rng.usize(2..=4) } {
            let count = self.rng.usize(usize::from(is_struct)..=2);
            let mut fields: Vec<_> = (0..count).map(|_| self.owned(1)).collect();
            // The first variant is never recursive, so that the type has a value.
            for _ in 0..if name == "Tree" && index > 0 {
                self.rng.usize(..=2)
            } else {
                0
            } {
                let links = [
                    "Box<Self>",
                    "Box<Self>",
                    "Rc<Self>",
                    "Vec<Self>",
                    "Option<Box<Self>>",
                ];
                fields.push(written(links[self.rng.usize(..links.len())], ""));
            }
            is_generic |= fields.iter().any(|field| field.is_generic);
            let is_named = self.rng.u8(..3) == 0;
            let list = |text: fn(&Written) -> &str| {
                let labels = ["size", "r#type", "left", "out"].map(|label| {
                    if is_named {
                        format!("{label}: ")
                    } else {
                        String::new()
                    }
                });
                let items: Vec<_> = fields
                    .iter()
                    .zip(labels)
                    .map(|(field, label)| label + text(field))
                    .collect();
                match (items.join(", "), is_named) {
                    (items, _) if items.is_empty() => items,
                    (items, true) => format!(" {{ {items} }}"),
                    (items, false) => format!("({items})"),
                }
            };
            let variant = if is_struct {
                ""
            } else {
                ["Leaf", "Node", "Branch", "Wrapped"][index]
            };
            if index == 0 {
                sample = format!(
                    "{name}{}{variant}{}",
                    if is_struct { "" } else { "::" },
                    list(|field| &field.sample)
                );
            }
            variants.push(format!("{variant}{}", list(|field| &field.ty)));
        }
        let ty = match (variants.concat().contains("'a"), is_generic) {
            (true, true) => format!("{name}<'a, T>"),
            (true, false) => format!("{name}<'a>"),
            (false, true) => format!("{name}<T>"),
            (false, false) => name.into(),
        };
        self.declared.push(Written {
            is_generic,
            ..written(&ty, &sample)
        });
        match &variants[0] {
            fields if is_struct => format!(
                "struct {ty}{fields}{}",
                if fields.ends_with(')') { ";" } else { "" }
            ),
            _ => format!("enum {ty} {{ {} }}", variants.join(", ")),
        }
    }

    /// `value`, borrowed for `lifetime`.
    fn borrowed(value: &Written, lifetime: &str) -> Written {
        match value
            .ty
            .strip_prefix("Vec<")
            .and_then(|rest| rest.strip_suffix('>'))
        {
            Some(element) => value.wrap(&format!("&{lifetime}[{element}]"), "&@"),
            None if value.ty == "String" => value.wrap(&format!("&{lifetime}str"), "\"a\""),
            None => value.wrap(&format!("&{lifetime}@"), "&(@)"),
        }
    }

    fn stub(mut self, types: Vec<String>) -> Source {
        let (item, tree) = (self.declared[1].clone(), self.declared[2].clone());
        let mut params = vec![match self.rng.u8(..5) {
            0 => self.owned(1).wrap("Vec<@>", "vec![@]"),
            1 => self.owned(2),
            _ => tree.clone(),
        }];
        for _ in 0..self.rng.usize(..=2) {
            params.push(self.owned(1));
        }
        let mut result = match self.rng.u8(..4) {
            0 => params[0].clone(),
            _ => self.owned(2),
        };
        let lends = self.rng.u8(..5) == 0;
        if lends {
            let part = if self.rng.bool() {
                written("String", "")
            } else {
                self.owned(0)
            };
            let (ty, sample) =
                [("Option<@>", "Some(@)"), ("Vec<@>", "vec![@]"), ("@", "@")][self.rng.usize(..3)];
            result = Self::borrowed(&part, "'a ").wrap(ty, sample);
        }
        let mut statements = String::new();
        if self.is_rich && !lends {
            match self.rng.u8(..8) {
                0..=3 => result = written("()", "()"),
                4 => result = self.owned(0).wrap("impl Iterator<Item = @>", ""),
                _ => {}
            }
        }
        for (index, param) in params.iter_mut().enumerate() {
            if self.is_rich
                && !lends
                && !result.ty.starts_with("impl")
                && self.rng.u8(..if index == 0 { 5 } else { 20 }) < 4
            {
                statements += &format!("let mut v{index} = {}; ", param.sample);
                *param = param.wrap("&mut @", &format!("&mut v{index}"));
            } else if self.is_rich && index > 0 && self.rng.u8(..3) == 0 {
                *param = match self.rng.u8(..4) {
                    0 => written("impl Into<String>", "\"a\""),
                    1 => written("impl AsRef<str>", "\"a\""),
                    2 => param.wrap("impl IntoIterator<Item = @>", "vec![@]"),
                    _ => param.wrap("impl Iterator<Item = @>", "vec![@].into_iter()"),
                };
            } else if lends && index == 0 {
                *param = Self::borrowed(param, "'a ");
            } else if self.rng.bool() {
                *param = Self::borrowed(param, "");
                let views = [
                    ("Option<@>", "Some(@)"),
                    ("Vec<@>", "vec![@]"),
                    ("(@, u32)", "(@, 1)"),
                ];
                if let Some((ty, sample)) = views.get(self.rng.usize(..12)) {
                    *param = param.wrap(ty, sample);
                }
            }
        }
        let functions = [
            ("impl Fn(u32) -> u32", "half"),
            ("impl FnMut(u32) -> u32", "half"),
            ("&dyn Fn(u32) -> u32", "&half"),
            ("fn(u32) -> u32", "half"),
        ];
        params.extend(
            functions
                .get(self.rng.usize(..12))
                .map(|(ty, sample)| written(ty, sample)),
        );

        let bounds = ["T", "T: Clone", "T: PartialEq", "T: Ord + Copy"][self.rng.usize(..4)];
        let is_generic = params.iter().chain([&result]).any(|ty| ty.is_generic);
        let has_lifetime = params
            .iter()
            .chain([&result])
            .any(|param| param.ty.contains("'a"));
        // A `const fn` cannot drop what it owns.
        let is_const = self.rng.u8(..3) == 0
            && !self.is_rich
            && params
                .iter()
                .all(|param| param.ty.starts_with('&') || param.ty == "u32");
        let generics: Vec<_> = has_lifetime
            .then_some("'a")
            .into_iter()
            .chain(is_generic.then_some(bounds))
            .collect();
        let declared: Vec<_> = params
            .iter()
            .zip(["input", "left", "n", "g"])
            .map(|(param, name)| format!("{name}: {}", param.ty))
            .collect();
        let samples: Vec<_> = params.into_iter().map(|param| param.sample).collect();
        let weighed = if item.ty.contains('<') {
            "String"
        } else {
            &item.ty
        };
        let mut source = Source {
            types,
            helpers: vec![
                "const fn half(n: u32) -> u32 { n / 2 }".into(),
                format!(
                    "fn weigh(_: {}{weighed}, n: u32) -> u32 {{ n / 3 }}",
                    if self.rng.bool() { "&" } else { "" }
                ),
            ],
            signature: format!(
                "{}fn f<{}>({}) -> {}",
                if is_const { "const " } else { "" },
                generics.join(", "),
                declared.join(", "),
                result.ty
            ),
            example: format!("f({}) == {}", samples.join(", "), result.sample),
        };
        if self.is_rich {
            source.example = format!("{{ {statements}f({}); true }}", samples.join(", "));
            source.signature = source.signature.replace(") -> ()", ")");
            source.helpers.extend(EFFECTS.map(String::from));
        }
        source
    }
}
