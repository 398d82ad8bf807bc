//! `module_path`: a module's full path, from the crate root down.
use unstub::{Mirror, helper, synthesize};

use std::rc::Rc;

#[derive(Debug, Mirror)]
enum Module {
    Root,
    Child { parent: Rc<Module>, name: String },
}

use Module::Root;

#[helper]
fn sub(parent: Module, name: &str) -> Module {
    Module::Child { parent: Rc::new(parent), name: name.into() }
}

#[synthesize]
impl Module {
    #[synthesize(examples = [
        Root.module_path() == "crate",
        sub(Root, "net").module_path() == "crate::net",
        sub(sub(Root, "ui"), "menu").module_path() == "crate::ui::menu",
        sub(sub(sub(Root, "db"), "pool"), "tests").module_path() == "crate::db::pool::tests",
    ])]
    pub fn module_path(&self) -> String {
        todo!()
    }
}
