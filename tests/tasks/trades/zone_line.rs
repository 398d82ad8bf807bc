//! `zone_line`: a DNS record as a line of a zone file.
use unstub::{Mirror, synthesize};

#[derive(Debug, Mirror)]
enum Record {
    A(String),
    Cname(String),
    Mx { priority: u16, host: String },
    Txt(String),
}

#[synthesize(examples = [
    zone_line("www", &Record::A("10.0.0.7".into())) == "www IN A 10.0.0.7",
    zone_line("db", &Record::A("192.168.4.2".into())) == "db IN A 192.168.4.2",
    zone_line("blog", &Record::Cname("pages.test".into())) == "blog IN CNAME pages.test.",
    zone_line("@", &Record::Mx { priority: 10, host: "mail.test".into() }) == "@ IN MX 10 mail.test.",
    zone_line("eu", &Record::Mx { priority: 5, host: "relay".into() }) == "eu IN MX 5 relay.",
    zone_line("key", &Record::Txt("v=1".into())) == "key IN TXT \"v=1\"",
])]
fn zone_line(name: &str, record: &Record) -> String {
    todo!()
}
