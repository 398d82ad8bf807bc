//! A table by variable.

use std::ops::Index;
use unstub_core::Var;

/// A value for some variables. Their numbers are dense, so this is a vector.
#[derive(Clone, Debug)]
pub struct VarMap<T>(Vec<Option<T>>);

impl<T> Default for VarMap<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> VarMap<T> {
    pub fn insert(&mut self, var: Var, value: T) {
        while self.0.len() <= var.0 as usize {
            self.0.push(None);
        }
        self.0[var.0 as usize] = Some(value);
    }

    pub fn get(&self, var: &Var) -> Option<&T> {
        self.0.get(var.0 as usize)?.as_ref()
    }

    pub fn get_mut(&mut self, var: &Var) -> Option<&mut T> {
        self.0.get_mut(var.0 as usize)?.as_mut()
    }
}

impl<T> Index<&Var> for VarMap<T> {
    type Output = T;

    fn index(&self, var: &Var) -> &T {
        self.get(var)
            .expect("a variable is declared before its use")
    }
}
