//! Horizontal places for a tidy tree, after Reingold and Tilford.
//!
//! From the leaves up, sibling subtrees are pushed together until their contours touch, and the parent is
//! centred over its first and last child. Packing from the left and from the right and taking the mean
//! spreads small subtrees evenly between large ones. The cost is O(nodes × depth), without recursion.

/// The least space between neighbours on a level.
const GAP: f64 = 12.0;

/// How far something reaches to the left and to the right of a node's centre.
#[derive(Clone, Copy)]
pub(super) struct Reach {
    pub left: f64,
    pub right: f64,
}

/// The reach of a subtree on each level, from its root down.
pub(super) type Contour = Vec<Reach>;

/// The x of every node. `contours` starts as each node's own reach, on as many levels as it takes up.
pub(super) fn centres(children: &[Vec<usize>], mut contours: Vec<Contour>) -> Vec<f64> {
    let mut x = vec![0.0; children.len()];
    for (parent, family) in children.iter().enumerate().rev() {
        let subtrees: Vec<Contour> =
            family.iter().map(|&child| std::mem::take(&mut contours[child])).collect();
        let mirrored =
            |contour: &Contour| contour.iter().map(|r| Reach { left: r.right, right: r.left }).collect();
        let from_left = pack(&subtrees);
        let from_right = pack(&subtrees.iter().rev().map(mirrored).collect::<Vec<_>>());
        let mean: Vec<f64> =
            from_left.iter().zip(from_right.iter().rev()).map(|(l, r)| (l - r) / 2.0).collect();
        let (Some(first), Some(last)) = (mean.first(), mean.last()) else { continue };
        let mut below = Contour::new();
        for ((&child, subtree), offset) in family.iter().zip(&subtrees).zip(&mean) {
            x[child] = offset - (first + last) / 2.0;
            absorb(&mut below, subtree, x[child]);
        }
        contours[parent].extend(below);
    }
    // So far each place is relative to the parent's.
    for (parent, family) in children.iter().enumerate() {
        for &child in family {
            x[child] += x[parent];
        }
    }
    x
}

/// The offsets of `subtrees`, each as far left as those before it allow.
fn pack(subtrees: &[Contour]) -> Vec<f64> {
    let mut packed = Contour::new();
    let place = |subtree: &Contour| {
        let needs = packed.iter().zip(subtree).map(|(before, next)| before.right + GAP + next.left);
        let offset = needs.fold(0.0, f64::max);
        absorb(&mut packed, subtree, offset);
        offset
    };
    subtrees.iter().map(place).collect()
}

fn absorb(whole: &mut Contour, part: &Contour, offset: f64) {
    for (level, reach) in part.iter().enumerate() {
        let (left, right) = (reach.left - offset, reach.right + offset);
        match whole.get_mut(level) {
            Some(known) => *known = Reach { left: known.left.max(left), right: known.right.max(right) },
            None => whole.push(Reach { left, right }),
        }
    }
}
