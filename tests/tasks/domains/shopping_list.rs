//! `shopping_list`: the ingredients of some recipes that the pantry lacks, in order.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
struct Recipe {
    title: String,
    ingredients: Vec<String>,
}

#[helper]
fn words(items: &[&str]) -> Vec<String> {
    items.iter().map(|item| item.to_string()).collect()
}

#[helper]
fn recipe(title: &str, ingredients: &[&str]) -> Recipe {
    Recipe { title: title.to_string(), ingredients: words(ingredients) }
}

#[synthesize(examples = [
    shopping_list(&[], &words(&["salt"])) == words(&[]),
    shopping_list(&[recipe("toast", &["bread", "jam"])], &[]) == words(&["bread", "jam"]),
    shopping_list(&[recipe("cake", &["egg", "flour", "milk"])], &words(&["oil", "flour"]))
        == words(&["egg", "milk"]),
    shopping_list(
        &[recipe("soup", &["leek", "salt"]), recipe("pilaf", &["rice", "leek", "peas"])],
        &words(&["salt", "rice"]),
    ) == words(&["leek", "leek", "peas"]),
])]
fn shopping_list(recipes: &[Recipe], pantry: &[String]) -> Vec<String> {
    todo!()
}
