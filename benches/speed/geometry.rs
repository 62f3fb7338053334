//! Our BVH against parry3d's, sweep-and-prune against all pairs, and particles against their draw.

use std::hint::black_box;
use std::time::Instant;

use parry3d::math::Vector;
use parry3d::query::RayCast;
use parry3d::shape::TriMesh;
use rasterlab::geometry::shapes;
use rasterlab::glm::Vec3;
use rasterlab::helpers::algorithms::bounds::Aabb;
use rasterlab::helpers::algorithms::bvh::MeshBvh;
use rasterlab::helpers::algorithms::noise::random;
use rasterlab::helpers::algorithms::rays::Ray;
use rasterlab::helpers::algorithms::sweep_and_prune::{SweepAndPrune, all_pairs};

use crate::median;
use crate::support::{Bench, readout};

const ROUNDS: usize = 5;

fn timed<T>(work: impl FnOnce() -> T) -> (f64, T) {
    let start = Instant::now();
    let result = black_box(work());
    (start.elapsed().as_secs_f64(), result)
}

/// From −1 to 1.
fn scattered(number: u32, stream: u32) -> Vec3 {
    Vec3::from_fn(|axis, _| 2.0 * random(number, stream + axis as u32) - 1.0)
}

pub fn report() {
    println!(
        "\n| triangles | our build | 200,000 rays: ours | parry3d | ratio |\n|---|---|---|---|---|"
    );
    let [small, large] = [100_000, 1_000_000].map(rays);
    println!("| ten times as many | {:.1} × | | | |", large / small);
    sweep();
    particles();
}

/// Returns the seconds of our build.
fn rays(count: u32) -> f64 {
    let sides = (count / 10).isqrt();
    let mesh = shapes::knot(0.3, count / 2 / sides, sides);
    let triangles = Vec::from_iter(
        mesh.triangles.iter().map(|own| own.map(|index| mesh.vertices[index as usize].position)),
    );
    let vector = |own: Vec3| Vector::from_array(own.into());
    let theirs = TriMesh::new(
        mesh.vertices.iter().map(|own| vector(own.position)).collect(),
        mesh.triangles,
    )
    .unwrap();
    let builds = [(); ROUNDS].map(|()| timed(|| MeshBvh::new(&triangles)).0);
    let ours = MeshBvh::new(&triangles);

    // From all around, through the knot's own space.
    let ray = |number| {
        let origin = scattered(number, 0).normalize() * 4.0;
        (origin, (scattered(number, 3) * 1.2 - origin).normalize())
    };
    let rays = Vec::from_iter((0..200_000).map(ray));
    let rounds = [(); ROUNDS].map(|()| {
        let own = timed(|| {
            rays.iter()
                .filter_map(|&(origin, way)| Some(f64::from(ours.hit(&Ray::new(origin, way))?.0)))
                .sum::<f64>()
        });
        let cast = |&(origin, way): &(Vec3, Vec3)| {
            theirs.cast_local_ray(
                &parry3d::query::Ray::new(vector(origin), vector(way)),
                f32::MAX,
                true,
            )
        };
        let other = timed(|| rays.iter().filter_map(cast).map(f64::from).sum::<f64>());
        assert!((own.1 / other.1 - 1.0).abs() < 1e-3, "the two find different hits");
        [own.0, other.0]
    });
    let (build, [own, other]) =
        (median(builds.into()), [0, 1].map(|side| median(rounds.map(|own| own[side]).into())));
    println!(
        "| {count} | {:.0} ms | {:.0} ms | {:.0} ms | {:.2} |",
        build * 1e3,
        own * 1e3,
        other * 1e3,
        own / other
    );
    build
}

/// In a cube of side 2, each moves by up to a tenth of its own width in a frame.
fn sweep() {
    let at = |frame: u8| {
        let body = |number| {
            Aabb::around(
                scattered(number, 0) + scattered(number, 3) * 0.002 * f32::from(frame),
                Vec3::repeat(0.01),
            )
        };
        Vec::from_iter((0..10_000).map(body))
    };
    let mut sweep = SweepAndPrune::new(&at(0));
    let frames = Vec::from_iter((1..=15).map(at).map(|boxes| {
        let (swept, all) = (timed(|| sweep.pairs(&boxes)), timed(|| all_pairs(&boxes)));
        assert_eq!(swept.1.len(), all.1.len());
        [swept.0, all.0, all.1.len() as f64]
    }));
    let [swept, all, pairs] =
        [0, 1, 2].map(|figure| median(frames.iter().map(|own| own[figure]).collect()));
    println!(
        "\n10,000 bodies, {pairs} pairs: sweep-and-prune {:.2} ms, all pairs {:.1} ms, {:.1} times as fast",
        swept * 1e3,
        all * 1e3,
        all / swept
    );
}

fn particles() {
    println!("\n| 100,000 particles | update and upload | draw |\n|---|---|---|");
    let mut bench = Bench::open("particles", 1280, 720);
    for effect in ["fountain", "bees", "stars", "fire"] {
        bench.set(&format!("count=100000 effect={effect}"));
        let frames = [(); 9].map(|()| {
            bench.view.time += 0.02;
            let picture = bench.render();
            ["update-ms", "draw-ms"]
                .map(|name| readout(&picture, name).to_string().parse::<f64>().unwrap())
        });
        let [update, draw] = [0, 1].map(|part| median(frames.map(|own| own[part]).into()));
        println!("| {effect} | {update:.1} ms | {draw:.1} ms |");
    }
}
