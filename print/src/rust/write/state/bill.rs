//! What the body costs so far, and what keeps it from compiling.

use crate::model::{Model, PointerKind, RustType};
use crate::rust::node::Node;
use crate::rust::price::{Price, Unprintable};
use crate::rust::shapes;
use crate::rust::write::base::loans::{Loan, borrowed_places};
use crate::rust::write::base::{Typing, Val, is_vague, types};
use unstub_core::Var;

/// Takes the charges and the faults, and counts the ways of writing that have been tried.
pub struct Bill<'b> {
    typing: Typing<'b>,
    price: Price,
    /// Whether the function being written may have borrowed what the stub owns.
    borrows_owned: bool,
    /// How many deref coercions have been relied on.
    coercions: usize,
    attempts: u64,
    /// How many more second tries there may be. It keeps nested tries from multiplying.
    retries: usize,
}

impl<'b> Bill<'b> {
    /// For a plan of so many nodes.
    pub fn new(typing: Typing<'b>, size: usize) -> Self {
        Self {
            typing,
            price: Price::default(),
            borrows_owned: false,
            coercions: 0,
            attempts: 0,
            retries: 100 + 4 * size,
        }
    }

    pub fn typing(&self) -> Typing<'b> {
        self.typing
    }

    pub fn model(&self) -> &'b Model {
        self.typing.model
    }

    /// Starts on a function, which may have borrowed what the stub owns.
    pub fn enter(&mut self, borrows_owned: bool) {
        self.borrows_owned = borrows_owned;
    }

    /// Sets the price so far aside, to learn that of one way of writing.
    pub fn open(&mut self) -> Price {
        self.attempts += 1;
        std::mem::take(&mut self.price)
    }

    /// The price since [`open`](Self::open) gave `outer`. It is not paid.
    pub fn close(&mut self, outer: Price) -> Price {
        std::mem::replace(&mut self.price, outer)
    }

    pub fn pay(&mut self, price: Price) {
        self.price.add(price);
    }

    /// Takes one of the second tries, if any is left.
    pub fn may_retry(&mut self) -> bool {
        let left = self.retries.checked_sub(1);
        self.retries = left.unwrap_or(0);
        left.is_some()
    }

    /// The whole price, and how many ways were tried.
    pub fn total(self) -> (Price, u64) {
        (self.price, self.attempts)
    }

    pub fn coercions(&self) -> usize {
        self.coercions
    }

    pub fn set_coercions(&mut self, count: usize) {
        self.coercions = count;
    }

    pub fn fault(&mut self, fault: Unprintable) {
        self.price.faults.push(fault);
    }

    pub fn unsupported(&mut self, what: &'static str) {
        self.fault(Unprintable::Unsupported(what));
    }

    pub fn inconvertible(&mut self, ty: &RustType) {
        self.fault(Unprintable::Inconvertible(self.model().describe(ty)));
    }

    pub fn lacks(&mut self, ty: &RustType, bound: &'static str) {
        self.fault(Unprintable::MissingBound(self.model().describe(ty), bound));
    }

    pub fn not_const(&mut self, what: &'static str) {
        if self.typing.is_const() {
            self.fault(Unprintable::NotConst(what));
        }
    }

    /// Refuses a value that borrows from a temporary, or from variables that end with its block.
    pub fn check_escape(&mut self, val: &Val, bound: &[Var]) {
        let dangles = |loan: &Loan| match loan {
            Loan::Temporary => true,
            Loan::Local(place) => bound.contains(&place.var),
            Loan::Lifetime(_) => false,
        };
        if val.loans.iter().any(dangles) {
            self.fault(Unprintable::Lifetime);
        }
    }

    /// Refuses a node that nothing around it gives a type, unless it has one of its own.
    pub fn check_inferable(&mut self, node: &Node) {
        if is_vague(self.model(), node) {
            self.unsupported("a constant whose type nothing tells");
        }
    }

    /// Refuses keys of a type parameter whose bounds do not let them be found.
    pub fn check_key(&mut self, ty: &RustType) {
        let Some(kind) = ty.collection().filter(|kind| kind.is_keyed()) else {
            return;
        };
        let (item, generics) = (shapes::element(ty), &self.model().stub.generics);
        let mut lacks = |ty: &RustType| match *ty {
            RustType::Param(at) if kind.is_hashed() => {
                let mut bounds = generics[at].bound_texts.iter();
                !generics[at].bounds.partial_eq || !bounds.any(|bound| bound.ends_with("Hash"))
            }
            RustType::Param(at) => !generics[at].bounds.ord,
            _ => false,
        };
        if let Some(key) = kind.arguments(&item)[0].find(&mut lacks) {
            self.lacks(key, if kind.is_hashed() { "Eq + Hash" } else { "Ord" });
        }
    }

    /// Pays for cloning a `ty` out of `source`. Tells whether that needs a trait of a user's type.
    pub fn charge_clone(&mut self, source: &Val, ty: &RustType) -> bool {
        self.not_const("clone");
        let owners = borrowed_places(&source.holder());
        let is_owned = !owners.is_empty() || self.borrows_owned;
        owners.iter().for_each(|place| self.contest(place.var));
        let (mut is_users, mut is_foreign, mut pending) = (false, false, vec![ty]);
        while let Some(ty) = pending.pop() {
            match ty {
                RustType::Ref(..) | RustType::Pointer(PointerKind::Rc | PointerKind::Arc, _) => {
                    continue;
                }
                _ if self.typing.is_copy(ty) => continue,
                RustType::Param(index) if self.model().stub.generics[*index].bounds.clone => {}
                RustType::Collection(kind, _) if kind.is_iterator() => self.lacks(ty, "Clone"),
                RustType::Param(_) | RustType::Function(_) => {
                    self.lacks(ty, "Clone");
                    continue;
                }
                RustType::Foreign(_) => is_foreign = true,
                RustType::Adt(id, _) => is_users |= types::is_users(*id),
                _ => {}
            }
            pending.extend(ty.children());
        }
        // A type that may be `Copy` most likely is, and then nothing is lost.
        let is_dear = is_foreign || is_users && is_owned && !self.typing.may_be_copy(ty);
        self.price.clones += u32::from(is_users || is_foreign);
        self.price.dear_clones += u32::from(is_dear);
        self.price.wasted_copies += u32::from(is_owned && !is_dear);
        is_users || is_foreign
    }

    /// Pays for making a `String` of the text `source`.
    pub fn charge_copy(&mut self, source: &Val) {
        self.price.wasted_copies += u32::from(!borrowed_places(&source.holder()).is_empty());
    }

    pub fn clones(&self) -> u32 {
        self.price.clones
    }

    /// Pays more if there are more clones than `before`, since they could have been the originals.
    pub fn regret_clones(&mut self, before: u32) {
        self.price.dear_clones += u32::from(self.price.clones > before);
    }

    /// Notes that a later use of `var` is in the way.
    pub fn contest(&mut self, var: Var) {
        self.price.contested.push(var);
    }

    /// Pays for `==` on a `ty`. Tells whether that needs a trait of a user's type.
    pub fn charge_comparison(&mut self, ty: &RustType) -> bool {
        fn is_users(ty: &RustType) -> bool {
            matches!(ty, RustType::Adt(id, _) if types::is_users(*id))
                || matches!(ty, RustType::Foreign(_))
                || ty.children().into_iter().any(is_users)
        }
        self.price.compares |= is_users(ty);
        is_users(ty)
    }

    /// Pays for `==` that is written part by part.
    pub fn charge_equality(&mut self) {
        self.price.compares = true;
    }
}
