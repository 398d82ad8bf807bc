//! `profile_from_row`: turns a database row into a public profile, dropping private columns.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
struct Row {
    id: u128,
    login: String,
    nickname: Option<String>,
    email: String,
    posts: u32,
}

#[derive(Debug, PartialEq, Mirror)]
struct UserId(u128);

#[derive(Debug, PartialEq, Mirror)]
struct Profile {
    id: UserId,
    name: String,
    has_posted: bool,
}

#[helper]
fn row(id: u128, login: &str, nickname: Option<String>, email: &str, posts: u32) -> Row {
    Row { id, login: login.into(), nickname, email: email.into(), posts }
}

#[helper]
fn profile(id: u128, name: &str, has_posted: bool) -> Profile {
    Profile { id: UserId(id), name: name.into(), has_posted }
}

#[synthesize]
impl From<Row> for Profile {
    #[synthesize(examples = [
        Profile::from(row(7, "ann", None, "a@x.test", 0)) == profile(7, "ann", false),
        Profile::from(row(31, "bob", None, "b@y.test", 1)) == profile(31, "bob", true),
        Profile::from(row(5, "cy", Some("Cyan".into()), "c@z.test", 48))
            == profile(5, "Cyan", true),
        Profile::from(row(90, "di", Some("D".into()), "d@w.test", 0)) == profile(90, "D", false),
    ])]
    fn from(row: Row) -> Self {
        todo!()
    }
}
