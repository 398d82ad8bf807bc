//! `open_tab`: adds a tab, and lends it.

use unstub::{Mirror, synthesize};

#[derive(Debug, Clone, PartialEq, Mirror)]
struct Window {
    opened: u32,
    tabs: Vec<String>,
}

#[synthesize]
impl Window {
    #[synthesize(examples = [
        { let mut w = Window { opened: 0, tabs: vec![] }; *w.open_tab("news".to_string()) == "news" && w == Window { opened: 1, tabs: vec!["news".to_string()] } },
        { let mut w = Window { opened: 7, tabs: vec!["mail".to_string(), "zoo".to_string()] }; *w.open_tab("map".to_string()) == "map" && w == Window { opened: 8, tabs: vec!["mail".to_string(), "zoo".to_string(), "map".to_string()] } },
    ])]
    fn open_tab(&mut self, title: String) -> &mut String {
        todo!()
    }
}
