//! The types of the standard library that unstub knows.

use unstub_core::{Collect, FloatType, IntType};
use unstub_print::model::{
    Adt, AdtId, Field, FnKind, FnTrait, FnType, PointerKind, RustType, Shape, TypeParam, Variant,
};

/// `Option`, `Result` and `Ordering`, in the order of [`AdtId`]'s constants.
pub(super) fn enums() -> [Adt; 3] {
    let variant = |&(name, param): &(&str, Option<usize>)| Variant {
        name: name.into(),
        shape: param.map_or(Shape::Unit, |_| Shape::Tuple),
        non_exhaustive: false,
        fields: param.into_iter().map_vec(|index| Field {
            name: None,
            ty: RustType::Param(index),
            visible: true,
        }),
    };
    let adt = |name: &str, generics: &[&str], variants: &[(&str, Option<usize>)]| Adt {
        name: name.into(),
        definition: None,
        is_struct: false,
        generics: generics.iter().map_vec(|&name| name.into()),
        lifetimes: 0,
        non_exhaustive: false,
        variants: variants.iter().map_vec(variant),
    };
    let orderings = [("Less", None), ("Equal", None), ("Greater", None)];
    [
        adt("Option", &["T"], &[("None", None), ("Some", Some(0))]),
        adt("Result", &["T", "E"], &[("Ok", Some(0)), ("Err", Some(1))]),
        adt("Ordering", &[], &orderings),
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
    let mut pointer = |kind| RustType::Pointer(kind, Box::new(argument()));
    let (home, ty) = match name {
        "Box" => ("boxed", pointer(PointerKind::Box)),
        "Rc" => ("rc", pointer(PointerKind::Rc)),
        "Arc" => ("sync", pointer(PointerKind::Arc)),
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
        "HashMap" | "BTreeMap" => "a `Vec` or a slice of pairs",
        "HashSet" | "BTreeSet" | "VecDeque" | "LinkedList" | "BinaryHeap" => "a `Vec` or a slice",
        "Cow" | "Path" | "PathBuf" | "OsStr" | "OsString" => "`&str` or `String`",
        "Duration" | "Instant" | "SystemTime" => "a number of seconds or milliseconds",
        "Range" | "RangeInclusive" => "a pair of numbers",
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
