//! A bounding volume hierarchy divides the items: each is in one leaf, and boxes may overlap.

use rasterlab::glm::{Vec2, Vec3};

use super::bounds::Aabb;
use super::rays::Ray;
use super::tree::Tree;

/// The places along an axis at which a split is tried.
const BINS: usize = 16;
const LEAF: usize = 4;

type Item = (Aabb, u32);

fn bounds_of(items: &[Item]) -> Aabb {
    items.iter().fold(Aabb::EMPTY, |all, (own, _)| all.joined(own))
}

/// Splits the items in two, and then each part, where a ray can expect the fewest tests.
pub fn top_down(boxes: impl Iterator<Item = Aabb>) -> Tree {
    let mut items = Vec::from_iter(boxes.zip(0..));
    let mut tree = Tree::new(bounds_of(&items));
    let mut waiting = vec![(0, &mut items[..])];
    while let Some((node, items)) = waiting.pop() {
        if items.len() <= LEAF {
            tree.fill(node, items.iter().map(|&(_, number)| number));
            continue;
        }
        // If all centers are in one place, any halves will do.
        let middle = partition(items).unwrap_or(items.len() / 2);
        let (left, right) = items.split_at_mut(middle);
        let first = tree.split(node, &[bounds_of(left), bounds_of(right)]).start;
        waiting.extend([(first + 1, right), (first, left)]);
    }
    tree
}

/// The surface area heuristic: a side costs its number of items times its box's area. Moves the
/// items of the cheapest split's first side to the front, and says how many they are.
fn partition(items: &mut [Item]) -> Option<usize> {
    let centers = Aabb::of(items.iter().map(|(own, _)| own.center()));
    let axis = centers.half().imax();
    let scale = BINS as f32 / (centers.high[axis] - centers.low[axis]);
    let bin_of =
        |own: &Aabb| (((own.center()[axis] - centers.low[axis]) * scale) as usize).min(BINS - 1);
    let mut bins = [(Aabb::EMPTY, 0); BINS];
    for (own, _) in items.iter() {
        let bin = &mut bins[bin_of(own)];
        *bin = (bin.0.joined(own), bin.1 + 1);
    }

    let mut costs = [0.0; BINS];
    let (mut left, mut right) = ((Aabb::EMPTY, 0), (Aabb::EMPTY, 0));
    for step in 1..BINS {
        for (side, bin, cut) in
            [(&mut left, step - 1, step), (&mut right, BINS - step, BINS - step)]
        {
            *side = (side.0.joined(&bins[bin].0), side.1 + bins[bin].1);
            costs[cut] += if side.1 == 0 { f32::INFINITY } else { side.0.area() * side.1 as f32 };
        }
    }
    let cut = (1..BINS)
        .filter(|&cut| costs[cut].is_finite())
        .min_by(|&a, &b| costs[a].total_cmp(&costs[b]))?;

    let mut middle = 0;
    for place in 0..items.len() {
        let is_left = bin_of(&items[place].0) < cut;
        items.swap(middle, place);
        middle += usize::from(is_left);
    }
    Some(middle)
}

/// Joins the two boxes that make the smallest box, again and again. Each looks for its partner only
/// among its neighbors along a curve that runs through all of space.
pub fn bottom_up(boxes: impl Iterator<Item = Aabb>) -> Tree {
    const NEIGHBORS: usize = 12;
    // The first are the items themselves, and each later one joins two earlier ones.
    let mut clusters = Vec::from_iter(boxes.map(|own| (own, None)));
    let whole = clusters.iter().fold(Aabb::EMPTY, |all, (own, _)| all.joined(own));
    let mut open = Vec::from_iter(0..clusters.len());
    open.sort_by_cached_key(|&own| morton_code(&whole, clusters[own].0.center()));
    while open.len() > 1 {
        let partner_of = |place: usize| {
            let others = (place.saturating_sub(NEIGHBORS)..open.len().min(place + NEIGHBORS + 1))
                .filter(|&other| other != place);
            // Among equals, two places that differ only in their last bit choose each other.
            let cost = |&other: &usize| {
                (
                    clusters[open[place]].0.joined(&clusters[open[other]].0).area().to_bits(),
                    other ^ place,
                )
            };
            others.min_by_key(cost).unwrap_or(place)
        };
        let partners = Vec::from_iter((0..open.len()).map(partner_of));
        let mut next = Vec::new();
        for (place, &partner) in partners.iter().enumerate() {
            let pair = [open[place], open[partner]];
            if partners[partner] != place {
                next.push(pair[0]);
            } else if place < partner {
                next.push(clusters.len());
                clusters.push((clusters[pair[0]].0.joined(&clusters[pair[1]].0), Some(pair)));
            }
        }
        open = next;
    }

    let (mut tree, mut waiting) = (Tree::new(whole), Vec::from_iter((0..).zip(open)));
    while let Some((node, cluster)) = waiting.pop() {
        match clusters[cluster].1 {
            Some(pair) => {
                waiting.extend(tree.split(node, &pair.map(|own| clusters[own].0)).zip(pair))
            }
            None => tree.fill(node, [cluster as u32].into_iter()),
        }
    }
    tree
}

/// The bits of its three coordinates, interleaved. Points with near codes are near each other.
fn morton_code(whole: &Aabb, point: Vec3) -> u32 {
    let cell = ((point - whole.low) * 511.0 / whole.half().max()).map(|own| own as u32);
    (0..30).map(|bit| (cell[bit % 3] >> (bit / 3) & 1) << bit).sum()
}

/// Triangles in a tree. They are stored in its order, so that those of a leaf lie together.
pub struct MeshBvh {
    pub tree: Tree,
    pub triangles: Vec<[Vec3; 3]>,
}

impl MeshBvh {
    pub fn new(triangles: &[[Vec3; 3]]) -> Self {
        let tree = top_down(triangles.iter().map(|&own| Aabb::of(own)));
        Self {
            triangles: tree.items.iter().map(|&number| triangles[number as usize]).collect(),
            tree,
        }
    }

    /// The nearest hit's t, its triangle's number, and its weights there.
    pub fn hit(&self, ray: &Ray) -> Option<(f32, usize, Vec2)> {
        let (t, place) = self.tree.nearest(
            ray,
            |_| (),
            |place| Some(ray.triangle(&self.triangles[place])?.0),
        )?;
        Some((t, self.tree.items[place] as usize, ray.triangle(&self.triangles[place])?.1))
    }
}
