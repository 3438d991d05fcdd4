//! Tarjan's strongly connected components, without recursion. The cost is linear.

use crate::{Budget, Result};

/// For each of `count` nodes, the number of its component. An edge never leads to a later component.
/// `successor(node, k)` is the target of the node's k-th edge.
pub(crate) fn components(
    count: usize,
    successor: impl Fn(usize, usize) -> Option<usize>,
    budget: &mut Budget,
) -> Result<Vec<usize>> {
    const UNSET: usize = usize::MAX;
    let (mut numbers, mut found) = (vec![UNSET; count], 0);
    // A node's place on the stack of open nodes serves as its visiting number.
    let (mut open, mut lowest) = (Vec::new(), vec![UNSET; count]);
    for root in 0..count {
        let mut path = Vec::new();
        let mut entering = Some(root).filter(|&root| lowest[root] == UNSET);
        loop {
            budget.spend(6)?;
            if let Some(node) = entering.take() {
                lowest[node] = open.len();
                path.push((node, open.len(), 0));
                open.push(node);
            }
            let Some((node, place, tried)) = path.last_mut() else { break };
            match successor(*node, *tried) {
                Some(next) if lowest[next] == UNSET => entering = Some(next),
                Some(next) => {
                    *tried += 1;
                    if numbers[next] == UNSET {
                        lowest[*node] = lowest[*node].min(lowest[next]);
                    }
                }
                None => {
                    if lowest[*node] == *place {
                        open.drain(*place..).for_each(|member| numbers[member] = found);
                        found += 1;
                    }
                    path.pop();
                }
            }
        }
    }
    Ok(numbers)
}
