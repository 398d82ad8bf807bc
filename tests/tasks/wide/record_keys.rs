//! Fields that are reached by a name, a variant or a position.
use unstub::{Mirror, synthesize};

#[derive(Debug, Clone, Default, PartialEq, Mirror)]
struct Stock {
    bolts: u32,
    nuts: u32,
    washers: u32,
    pins: u32,
    clips: u32,
}

#[derive(Debug, Clone, Default, PartialEq, Mirror)]
struct Query {
    owner: Option<String>,
    page: Option<u16>,
    archived: Option<bool>,
    sort: Option<String>,
    depth: Option<u32>,
}

#[derive(Debug, Clone, Default, PartialEq, Mirror)]
struct Rights {
    read: bool,
    write: bool,
    share: bool,
    audit_log: bool,
    invite: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Mirror)]
enum Key {
    Owner,
    Page,
    Archived,
    Sort,
    Depth,
}

#[synthesize(examples = [
    { let mut s = Stock { nuts: 4, pins: 2, ..Default::default() }; add(&mut s, "nuts", 3); s == Stock { nuts: 7, pins: 2, ..Default::default() } },
    { let mut s = Stock { bolts: 1, ..Default::default() }; add(&mut s, "bolts", 8); s == Stock { bolts: 9, ..Default::default() } },
    { let mut s = Stock { pins: 2, ..Default::default() }; add(&mut s, "glue", 5); s == Stock { pins: 2, ..Default::default() } },
])]
fn add(stock: &mut Stock, part: &str, count: u32) {
    todo!()
}

#[synthesize(examples = [
    take(&Stock { bolts: 9, pins: 4, ..Default::default() }, &Stock { bolts: 2, pins: 1, ..Default::default() }) == Some(Stock { bolts: 7, pins: 3, ..Default::default() }),
    take(&Stock { nuts: 1, ..Default::default() }, &Stock { nuts: 2, ..Default::default() }) == None,
])]
fn take(have: &Stock, need: &Stock) -> Option<Stock> {
    todo!()
}

#[synthesize(examples = [
    total(&[Stock { bolts: 2, pins: 1, ..Default::default() }, Stock { bolts: 5, nuts: 4, ..Default::default() }, Stock { pins: 8, ..Default::default() }]) == Stock { bolts: 7, nuts: 4, pins: 9, ..Default::default() },
])]
fn total(all: &[Stock]) -> Stock {
    todo!()
}

#[synthesize(examples = [
    plenty(&Stock { bolts: 9, nuts: 4, pins: 6, ..Default::default() }, 5) == ["bolts", "pins"],
    plenty(&Stock { clips: 3, nuts: 2, ..Default::default() }, 2) == ["clips"],
])]
fn plenty(stock: &Stock, limit: u32) -> Vec<&'static str> {
    todo!()
}

#[synthesize(examples = [
    text(&Query { page: Some(2), ..Default::default() }, "page") == Some("2"),
    text(&Query { owner: Some("me"), ..Default::default() }, "owner") == Some("me"),
    text(&Query { page: Some(2), ..Default::default() }, "size") == None,
])]
fn text(query: &Query, key: &str) -> Option<String> {
    todo!()
}

#[synthesize(examples = [
    without(Query { page: Some(1), depth: Some(3), ..Default::default() }, Key::Page) == Query { depth: Some(3), ..Default::default() },
    without(Query { owner: Some("me"), page: Some(2), ..Default::default() }, Key::Owner) == Query { page: Some(2), ..Default::default() },
])]
fn without(query: Query, key: Key) -> Query {
    todo!()
}

#[synthesize(examples = [
    from_bits(1) == Rights { read: true, ..Default::default() },
    from_bits(22) == Rights { write: true, share: true, invite: true, ..Default::default() },
])]
fn from_bits(bits: u8) -> Rights {
    todo!()
}

#[synthesize(examples = [
    flags(&Rights { read: true, audit_log: true, ..Default::default() }) == ["--read", "--audit-log"],
    flags(&Rights { share: true, ..Default::default() }) == ["--share"],
])]
fn flags(rights: &Rights) -> Vec<&'static str> {
    todo!()
}

#[synthesize(examples = [
    column(Key::Owner, "t") == "t.owner",
    column(Key::Sort, "users") == "users.sort",
])]
fn column(key: Key, table: &str) -> String {
    todo!()
}

#[synthesize(examples = [
    ahead(Key::Owner, 2) == Key::Archived,
    ahead(Key::Sort, 3) == Key::Page,
    ahead(Key::Page, 0) == Key::Page,
])]
fn ahead(key: Key, steps: usize) -> Key {
    todo!()
}

#[synthesize(examples = [mask(&[Key::Owner, Key::Archived]) == 5, mask(&[Key::Depth, Key::Page]) == 18])]
fn mask(keys: &[Key]) -> u8 {
    todo!()
}

#[synthesize(examples = [unmask(5) == [Key::Owner, Key::Archived], unmask(18) == [Key::Page, Key::Depth]])]
fn unmask(bits: u8) -> Vec<Key> {
    todo!()
}

#[synthesize(examples = [listed(&[Key::Owner, Key::Sort]) == "owner, sort", listed(&[Key::Page]) == "page"])]
fn listed(keys: &[Key]) -> String {
    todo!()
}

#[derive(Debug, Clone, Copy, PartialEq, Mirror)]
enum Part {
    Bolts,
    Nuts,
    Washers,
    Pins,
    Clips,
}

#[synthesize(examples = [
    count(&Stock { bolts: 2, nuts: 4, ..Default::default() }, Part::Bolts) == 2,
    count(&Stock { pins: 7, nuts: 9, ..Default::default() }, Part::Pins) == 7,
])]
fn count(stock: &Stock, part: Part) -> u32 {
    todo!()
}
