//! The stub and its local functions, and which of them is being written.

use crate::model::RustType;
use crate::rust::plan::{Lending, Plan, Routine};
use crate::rust::write::base::loans::Contract;
use unstub_core::{Collect, FunctionId, Var};

pub struct Functions {
    plan: Plan,
    /// The name and signature of each, which its first call decides.
    signatures: Vec<Option<(Var, Contract)>>,
    current: FunctionId,
    /// The variables that stand for its parameters. A loop has its own.
    params: Vec<Var>,
    /// The `Formatter` of a `fmt`.
    formatter: Option<Var>,
}

impl Functions {
    pub fn new(plan: Plan, formatter: Option<Var>) -> Self {
        let signatures = plan.routines.iter().map_vec(|_| None);
        Self {
            plan,
            signatures,
            current: FunctionId::MAIN,
            params: Vec::new(),
            formatter,
        }
    }

    pub fn routine(&self, id: FunctionId) -> &Routine {
        &self.plan.routines[id.0]
    }

    /// Whether a local function borrows this parameter, even if its caller could give it away.
    pub fn lends(&self, id: FunctionId, param: usize) -> bool {
        self.plan.lends(id, param)
    }

    /// Starts on a function. Tells whether it may have borrowed what the stub owns.
    pub fn enter(&mut self, id: FunctionId) -> bool {
        self.current = id;
        !self.is_in_stub() && matches!(self.plan.lending, Lending::Whole | Lending::Everything)
    }

    pub fn current(&self) -> FunctionId {
        self.current
    }

    pub fn is_in_stub(&self) -> bool {
        self.current == FunctionId::MAIN
    }

    pub fn signature(&self, id: FunctionId) -> Option<&(Var, Contract)> {
        self.signatures.get(id.0)?.as_ref()
    }

    pub fn decide(&mut self, id: FunctionId, name: Var, contract: Contract) {
        self.signatures[id.0] = Some((name, contract));
    }

    /// The functions that have been called.
    pub fn called(&self) -> Vec<FunctionId> {
        let all = (0..self.signatures.len()).map(FunctionId);
        all.filter(|&id| self.signature(id).is_some()).collect_vec()
    }

    /// What the function being written returns.
    pub fn result(&self) -> RustType {
        let own = self.signature(self.current);
        own.map(|own| own.1.result.clone()).unwrap_or_default()
    }

    pub fn start_loop(&mut self, params: Vec<Var>) {
        self.params = params;
    }

    pub fn loop_params(&self) -> &[Var] {
        &self.params
    }

    pub fn formatter(&self) -> Option<Var> {
        self.formatter
    }
}
