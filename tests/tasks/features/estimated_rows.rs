//! `estimated_rows`: an upper bound on the rows that a query plan yields.
use unstub::{Mirror, helper, synthesize};

use std::sync::Arc;

#[derive(Debug, Mirror)]
enum Plan {
    Scan { rows: u64 },
    Limit(u64, Arc<Plan>),
    Union(Arc<Plan>, Arc<Plan>),
    Cross(Arc<Plan>, Arc<Plan>),
}

use Plan::{Cross, Limit, Union};

#[helper]
fn scan(rows: u64) -> Arc<Plan> {
    Arc::new(Plan::Scan { rows })
}

#[synthesize(examples = [
    estimated_rows(&Plan::Scan { rows: 120 }) == 120,
    estimated_rows(&Limit(10, scan(75))) == 10,
    estimated_rows(&Limit(50, scan(8))) == 8,
    estimated_rows(&Union(scan(30), scan(12))) == 42,
    estimated_rows(&Cross(scan(6), scan(7))) == 42,
    estimated_rows(&Cross(Arc::new(Union(scan(2), scan(9))), Arc::new(Limit(5, scan(40))))) == 55,
    estimated_rows(&Limit(90, Arc::new(Union(Arc::new(Cross(scan(3), scan(8))), scan(4))))) == 28,
])]
fn estimated_rows(plan: &Plan) -> u64 {
    todo!()
}
