//! For each set of Earley's chart and each variable, the items that wait for it.
//!
//! The set being built has a list for each variable. When it is finished they move, end to end, into one vector.

use std::ops::Range;

use super::Variable;
use super::forest::NodeId;

pub(super) struct Waiting {
    open: Vec<Vec<NodeId>>,
    /// The variables that the open set has predicted, as a list and as flags.
    predicted: Vec<Variable>,
    is_predicted: Vec<bool>,
    items: Vec<NodeId>,
    /// By set, and within a set by variable.
    groups: Vec<Group>,
    first_groups: Vec<u32>,
}

/// The items of one finished set that wait for one variable.
pub(super) struct Group {
    variable: Variable,
    pub places: Range<u32>,
    /// Once known: the waiting item at the top of the chain that a span sets off here.
    pub top: Option<NodeId>,
}

impl Waiting {
    pub fn new(variable_count: usize) -> Self {
        Self {
            open: vec![Vec::new(); variable_count],
            predicted: Vec::new(),
            is_predicted: vec![false; variable_count],
            items: Vec::new(),
            groups: Vec::new(),
            first_groups: vec![0],
        }
    }

    /// Notes that the open set predicts `variable`, and says whether that is news.
    pub fn predict(&mut self, variable: Variable) -> bool {
        let is_new = !std::mem::replace(&mut self.is_predicted[variable.index()], true);
        self.predicted.extend(is_new.then_some(variable));
        is_new
    }

    pub fn in_open_set(&mut self, variable: Variable) -> &mut Vec<NodeId> {
        &mut self.open[variable.index()]
    }

    pub fn finish_set(&mut self) {
        self.predicted.sort_unstable();
        for variable in self.predicted.drain(..) {
            self.is_predicted[variable.index()] = false;
            let start = self.items.len() as u32;
            self.items.append(&mut self.open[variable.index()]);
            self.groups.push(Group { variable, places: start..self.items.len() as u32, top: None });
        }
        self.first_groups.push(self.groups.len() as u32);
    }

    /// The group for `variable` in a finished set.
    #[inline]
    pub fn group(&mut self, set: u32, variable: Variable) -> Option<&mut Group> {
        let (first, end) = (self.first_groups[set as usize], *self.first_groups.get(set as usize + 1)?);
        let groups = &mut self.groups[first as usize..end as usize];
        groups.binary_search_by_key(&variable, |group| group.variable).ok().map(|index| &mut groups[index])
    }

    #[inline]
    pub fn item(&self, place: u32) -> NodeId {
        self.items[place as usize]
    }
}
