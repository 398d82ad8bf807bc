//! `where_clause`: renders a database filter as SQL.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
enum Filter {
    IsNull(String),
    Equals(String, String),
    Not(Box<Filter>),
    And(Box<Filter>, Box<Filter>),
}

#[helper]
fn null(column: &str) -> Filter {
    Filter::IsNull(column.to_string())
}

#[helper]
fn equals(column: &str, param: &str) -> Filter {
    Filter::Equals(column.to_string(), param.to_string())
}

#[helper]
fn not(filter: Filter) -> Filter {
    Filter::Not(Box::new(filter))
}

#[helper]
fn and(a: Filter, b: Filter) -> Filter {
    Filter::And(Box::new(a), Box::new(b))
}

#[synthesize(examples = [
    where_clause(&null("email")) == "email IS NULL",
    where_clause(&null("deleted_at")) == "deleted_at IS NULL",
    where_clause(&equals("id", "user")) == "id = :user",
    where_clause(&equals("city", "town")) == "city = :town",
    where_clause(&not(null("phone"))) == "NOT (phone IS NULL)",
    where_clause(&and(null("a"), equals("b", "x"))) == "a IS NULL AND b = :x",
    where_clause(&not(and(equals("k", "v"), not(null("z"))))) == "NOT (k = :v AND NOT (z IS NULL))",
])]
fn where_clause(filter: &Filter) -> String {
    todo!()
}
