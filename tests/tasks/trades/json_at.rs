//! `json_at`: the value that a path of keys leads to.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, PartialEq, Mirror)]
enum Json {
    Null,
    Number(i64),
    Object(Vec<(String, Json)>),
}

#[helper]
fn object(fields: Vec<(&str, Json)>) -> Json {
    Json::Object(
        fields
            .into_iter()
            .map(|(k, v)| (k.to_string(), v))
            .collect(),
    )
}

#[helper]
fn field<'a>(json: &'a Json, key: &str) -> Option<&'a Json> {
    match json {
        Json::Object(fields) => fields.iter().find(|(k, _)| k == key).map(|(_, v)| v),
        _ => None,
    }
}

#[synthesize(using = [field], examples = [
    json_at(&Json::Number(4), &[]) == Some(&Json::Number(4)),
    json_at(&Json::Null, &["a"]) == None,
    json_at(&object(vec![("x", Json::Number(1)), ("y", Json::Number(2))]), &["y"]) == Some(&Json::Number(2)),
    json_at(&object(vec![("p", object(vec![("q", Json::Number(7))]))]), &["p", "q"]) == Some(&Json::Number(7)),
    json_at(&object(vec![("m", object(vec![("n", Json::Null)]))]), &["m", "z"]) == None,
])]
fn json_at<'a>(json: &'a Json, path: &[&str]) -> Option<&'a Json> {
    todo!()
}
