//! `chain_of_command`: the names of everyone above an employee, nearest first.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
struct Employee {
    name: String,
    manager: Option<Box<Employee>>,
}

#[helper]
fn boss(name: &str) -> Employee {
    Employee { name: name.to_string(), manager: None }
}

#[helper]
fn under(name: &str, manager: Employee) -> Employee {
    Employee { name: name.to_string(), manager: Some(Box::new(manager)) }
}

#[synthesize(examples = [
    chain_of_command(&boss("Ada")) == Vec::<String>::new(),
    chain_of_command(&under("Bo", boss("Cy"))) == vec!["Cy"],
    chain_of_command(&under("Di", under("Ed", under("Flo", boss("Al")))))
        == vec!["Ed", "Flo", "Al"],
])]
fn chain_of_command(employee: &Employee) -> Vec<String> {
    todo!()
}
