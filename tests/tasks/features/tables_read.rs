//! `tables_read`: every table that a query reads, subqueries included, from left to right.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
struct Query {
    from: String,
    filter: Option<Filter>,
}

#[derive(Debug, Mirror)]
enum Filter {
    NotNull(String),
    Exists(Box<Query>),
    And(Box<Filter>, Box<Filter>),
}

#[helper]
fn all(from: &str) -> Query {
    Query { from: from.into(), filter: None }
}

#[helper]
fn only(from: &str, filter: Filter) -> Query {
    Query { from: from.into(), filter: Some(filter) }
}

#[helper]
fn exists(query: Query) -> Filter {
    Filter::Exists(Box::new(query))
}

#[helper]
fn and(a: Filter, b: Filter) -> Filter {
    Filter::And(Box::new(a), Box::new(b))
}

#[synthesize(examples = [
    tables_read(&all("users")) == vec!["users"],
    tables_read(&only("posts", Filter::NotNull("title".into()))) == vec!["posts"],
    tables_read(&only("shops", exists(all("sales")))) == vec!["shops", "sales"],
    tables_read(&only("c", and(exists(all("a")), exists(all("b"))))) == vec!["c", "a", "b"],
    tables_read(&only("x", and(exists(only("y", exists(all("x")))), exists(all("w")))))
        == vec!["x", "y", "x", "w"],
])]
fn tables_read(query: &Query) -> Vec<&str> {
    todo!()
}
