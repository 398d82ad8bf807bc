//! `citation`: a reference in author-year style.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
struct Work {
    authors: Vec<String>,
    year: u16,
    title: String,
    pages: Option<(u32, u32)>,
}

#[helper]
fn work(authors: &[&str], year: u16, title: &str, pages: Option<(u32, u32)>) -> Work {
    Work {
        authors: authors.iter().map(|a| a.to_string()).collect(),
        year,
        title: title.into(),
        pages,
    }
}

#[synthesize(examples = [
    citation(&work(&["Ames"], 1999, "Tides", None)) == "Ames (1999). Tides.",
    citation(&work(&["Bell", "Cho"], 2004, "On Salt", None)) == "Bell & Cho (2004). On Salt.",
    citation(&work(&["Dunn"], 2011, "Reefs", Some((3, 17)))) == "Dunn (2011). Reefs, pp. 3-17.",
    citation(&work(&["Eng", "Fox", "Gil"], 1987, "Kelp", Some((40, 52)))) == "Eng & Fox & Gil (1987). Kelp, pp. 40-52.",
])]
fn citation(work: &Work) -> String {
    todo!()
}
