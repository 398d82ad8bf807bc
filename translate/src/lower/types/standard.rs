//! The types of the standard library that unstub knows.

use unstub_core::{Collect, FloatType, IntType};
use unstub_print::model::{
    Adt, AdtId, CollectionKind, Field, FnKind, FnTrait, FnType, PointerKind, RustType, Shape,
    TypeParam, Variant, reference,
};

/// The standard enums and structs, in the order of [`AdtId`]'s constants.
pub(super) fn definitions() -> [Adt; 6] {
    let field = |name: Option<&str>, ty| Field {
        name: name.map(String::from),
        ty,
        visible: true,
    };
    let holding = |ty| vec![field(None, ty)];
    let adt = |name: &str, generics: &[&str], variants: Vec<(&str, Vec<Field>)>| Adt {
        name: name.into(),
        definition: None,
        is_struct: variants.len() == 1,
        generics: generics.iter().map_vec(|&name| name.into()),
        lifetimes: usize::from(name == "Cow"),
        has_constants: false,
        traits: Default::default(),
        non_exhaustive: false,
        variants: variants
            .into_iter()
            .enumerate()
            .map_vec(|(position, (name, fields))| Variant {
                name: name.into(),
                position,
                shape: match fields.first() {
                    None => Shape::Unit,
                    Some(Field { name: None, .. }) => Shape::Tuple,
                    Some(_) => Shape::Named,
                },
                non_exhaustive: false,
                deprecated: false,
                fields,
            }),
    };
    let param = RustType::Param;
    let ends = ["start", "end"].map(|name| field(Some(name), param(0)));
    [
        adt(
            "Option",
            &["T"],
            vec![("None", vec![]), ("Some", holding(param(0)))],
        ),
        adt(
            "Result",
            &["T", "E"],
            vec![("Ok", holding(param(0))), ("Err", holding(param(1)))],
        ),
        adt(
            "Ordering",
            &[],
            vec![("Less", vec![]), ("Equal", vec![]), ("Greater", vec![])],
        ),
        adt("Range", &["T"], vec![("Range", ends.into())]),
        adt("PhantomData", &[], vec![("PhantomData", vec![])]),
        adt(
            "Cow",
            &[],
            vec![
                ("Borrowed", holding(reference(RustType::Str))),
                ("Owned", holding(RustType::String)),
            ],
        ),
    ]
}

/// The standard type of this name, with a way to get each of its arguments.
///
/// `module` is the segment before the name, which tells `cmp::Ordering` from `atomic::Ordering`.
pub(super) fn named(
    module: Option<&str>,
    name: &str,
    argument: &mut dyn FnMut() -> RustType,
) -> Option<RustType> {
    if let Some(kind) = collection(name) {
        let is_home = |module| {
            matches!(module, "collections" | "std" | "core")
                || module.starts_with("hash_")
                || module.starts_with("btree_")
        };
        if !module.is_none_or(is_home) {
            return None;
        }
        let item = if kind.is_map() {
            RustType::Tuple(vec![argument(), argument()])
        } else {
            argument()
        };
        return Some(RustType::Collection(kind, Box::new(item)));
    }
    let mut pointer = |kind| RustType::Pointer(kind, Box::new(argument()));
    let (home, ty) = match name {
        "Box" => ("boxed", pointer(PointerKind::Box)),
        "Rc" => ("rc", pointer(PointerKind::Rc)),
        "Arc" => ("sync", pointer(PointerKind::Arc)),
        "Cow" => ("borrow", pointer(PointerKind::Cow)),
        "Range" => ("ops", RustType::Adt(AdtId::RANGE, vec![argument()])),
        "Vec" => ("vec", RustType::Vec(Box::new(argument()))),
        "String" => ("string", RustType::String),
        "Option" => ("option", RustType::Adt(AdtId::OPTION, vec![argument()])),
        "Result" => {
            let arguments = vec![argument(), argument()];
            ("result", RustType::Adt(AdtId::RESULT, arguments))
        }
        "Ordering" => ("cmp", RustType::Adt(AdtId::ORDERING, Vec::new())),
        _ => ("primitive", primitive(name)?),
    };
    let is_home = |module| module == home || matches!(module, "std" | "core");
    module.is_none_or(is_home).then_some(ty)
}

fn collection(name: &str) -> Option<CollectionKind> {
    Some(match name {
        "VecDeque" => CollectionKind::VecDeque,
        "BTreeSet" => CollectionKind::BTreeSet,
        "HashSet" => CollectionKind::HashSet,
        "BTreeMap" => CollectionKind::BTreeMap,
        "HashMap" => CollectionKind::HashMap,
        _ => return None,
    })
}

fn primitive(name: &str) -> Option<RustType> {
    Some(match name {
        "bool" => RustType::Bool,
        "char" => RustType::Char,
        "str" => RustType::Str,
        "f32" | "f64" => RustType::Float(FloatType::named(name)?),
        _ => RustType::Int(IntType::named(name)?),
    })
}

/// What to use in place of a standard type that unstub cannot look into.
pub(super) fn replacement(name: &str) -> Option<&'static str> {
    Some(match name {
        "HashMap" => "a `HashMap` with the default hasher",
        "HashSet" => "a `HashSet` with the default hasher",
        "LinkedList" | "BinaryHeap" => "a `Vec` or a `VecDeque`",
        "Path" | "PathBuf" | "OsStr" | "OsString" => "`&str` or `String`",
        "Duration" | "Instant" | "SystemTime" => "a number of seconds or milliseconds",
        "RangeInclusive" => "a `Range` or a pair of numbers",
        "Cell" | "RefCell" | "Mutex" | "RwLock" => "the value inside it",
        _ => return None,
    })
}

/// `fn(params) -> result`.
pub fn fn_type(params: Vec<RustType>, result: RustType) -> RustType {
    RustType::Function(Box::new(FnType {
        kind: FnKind::Pointer,
        calls: FnTrait::Fn,
        copy: true,
        params,
        result,
    }))
}

/// Whether a path is written so that it must be one of the standard library.
pub(super) fn is_in_std(path: &syn::Path) -> bool {
    let homes = ["std", "core", "alloc", "io", "fmt"];
    path.segments.len() > 1 && homes.iter().any(|home| path.segments[0].ident == home)
}

/// The traits that give a value's text.
pub const DISPLAYING: [&str; 2] = ["Display", "ToString"];

/// The traits that only numbers are known to have.
pub const ARITHMETIC: [&str; 8] = ["Add", "Sub", "Mul", "Div", "Rem", "Neg", "Sum", "Product"];

/// Whether a parameter is bounded by one of these traits, under any path.
pub fn has_bound(param: &TypeParam, traits: &[&str]) -> bool {
    param.bound_texts.iter().any(|bound| {
        let path = bound.split('<').next().unwrap_or(bound);
        traits.contains(&path.rsplit(':').next().unwrap_or(path))
    })
}
