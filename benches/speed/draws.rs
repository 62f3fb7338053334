//! 10,000 draws through the wrappers, against the same draws in carefully written raw glow.
//!
//! The raw side uses the very same objects, looks its uniforms up beforehand, and makes no
//! redundant call.

#![allow(unsafe_code)]

use std::hint::black_box;
use std::num::NonZeroU32;
use std::time::Instant;

use glow::HasContext;
use rasterlab::gl::*;
use rasterlab::glm::{self, Mat4, Vec3};
use rasterlab::prelude::shapes;
use rasterlab::scene::Mesh;

use crate::median;
use crate::support::{self, driver};

const DRAWS: usize = 10_000;
const ROUNDS: usize = 301;

/// One draw: its uniforms, if it sets any, its mesh and its state.
struct Item {
    uniforms: Option<(Mat4, Vec3)>,
    mesh: usize,
    is_blended: bool,
}

struct Scene {
    gl: Context,
    raw: glow::Context,
    target: Framebuffer,
    program: Program,
    meshes: Vec<Mesh>,
    arrays: Vec<glow::VertexArray>,
}

pub fn report() {
    let scene = Scene::new();
    let uniforms = |index: usize| {
        Some((glm::translation(&Vec3::repeat(index as f32)), Vec3::repeat(index as f32)))
    };
    let workloads: [(&str, &dyn Fn(usize) -> Item); 3] = [
        ("a matrix and a color", &|index| Item {
            uniforms: uniforms(index),
            mesh: 0,
            is_blended: false,
        }),
        ("those, the mesh, and every 8th time the state", &|index| Item {
            uniforms: uniforms(index),
            mesh: index % 4,
            is_blended: index / 8 % 2 == 1,
        }),
        ("nothing", &|_| Item { uniforms: None, mesh: 0, is_blended: false }),
    ];

    println!(
        "\n| what changes between the {DRAWS} draws | raw glow | wrappers | ratio |\n|---|---|---|---|"
    );
    for (name, item) in workloads {
        let mut items: Vec<Item> = (0..DRAWS).map(item).collect();
        // Ending as it began keeps the wrappers' idea of the state true across the raw turns.
        items[DRAWS - 1] = item(0);
        let time = |draw: fn(&Scene, &[Item])| {
            let start = Instant::now();
            draw(&scene, black_box(&items));
            scene.gl.finish();
            start.elapsed().as_secs_f64()
        };
        let (wrapped, raw): (Vec<f64>, Vec<f64>) =
            (0..ROUNDS).map(|_| (time(Scene::wrapped), time(Scene::raw))).unzip();
        let ratio = median(wrapped.iter().zip(&raw).map(|(wrapped, raw)| wrapped / raw).collect());
        println!(
            "| {name} | {:.2} ms | {:.2} ms | {ratio:.2} |",
            median(raw) * 1e3,
            median(wrapped) * 1e3
        );
    }
}

impl Scene {
    fn new() -> Self {
        let gl = support::gl();
        let cube = |_| {
            let mesh = Mesh::new(&gl, &shapes::cuboid(1.0, 1.0, 1.0)).unwrap();
            (mesh, glow::NativeVertexArray(bound(&gl, glow::VERTEX_ARRAY_BINDING)))
        };
        let (meshes, arrays) = (0..4).map(cube).unzip();
        Self {
            raw: driver::raw(&gl),
            target: Framebuffer::new(&gl, Size::new(64, 64), &[Format::Rgba8, Format::Depth24])
                .unwrap(),
            program: Program::new(
                &gl,
                &Shaders::default(),
                &["common/object.vert", "common/lit.frag"],
            )
            .unwrap(),
            meshes,
            arrays,
            gl,
        }
    }

    fn wrapped(&self, items: &[Item]) {
        let states = [DrawState::opaque(), DrawState::blended()];
        let draws = |pass: &Pass| {
            for item in items {
                if let Some((model, color)) = &item.uniforms {
                    self.program.set("u_model", model)?.set("u_color", color)?;
                }
                pass.draw(
                    &self.program,
                    self.meshes[item.mesh].triangles(),
                    &states[usize::from(item.is_blended)],
                )?;
            }
            Ok(())
        };
        self.target.pass("draws", draws).unwrap();
    }

    /// Runs after `wrapped`, which has left the framebuffer, program, first mesh and state set.
    fn raw(&self, items: &[Item]) {
        let raw = &self.raw;
        // SAFETY: the objects are alive, and each mesh has 36 indices.
        unsafe {
            let program = glow::NativeProgram(
                NonZeroU32::new(raw.get_parameter_i32(glow::CURRENT_PROGRAM) as u32).unwrap(),
            );
            let [model_at, color_at] =
                ["u_model", "u_color"].map(|name| raw.get_uniform_location(program, name).unwrap());
            let (mut mesh, mut is_blended) = (0, false);
            for item in items {
                if let Some((model, color)) = &item.uniforms {
                    raw.uniform_matrix_4_f32_slice(Some(&model_at), false, model.as_slice());
                    raw.uniform_3_f32_slice(Some(&color_at), color.as_slice());
                }
                if item.mesh != mesh {
                    mesh = item.mesh;
                    raw.bind_vertex_array(Some(self.arrays[mesh]));
                }
                if item.is_blended != is_blended {
                    is_blended = item.is_blended;
                    if is_blended {
                        raw.enable(glow::BLEND)
                    } else {
                        raw.disable(glow::BLEND)
                    }
                    raw.depth_mask(!is_blended);
                }
                raw.draw_elements(glow::TRIANGLES, 36, glow::UNSIGNED_INT, 0);
            }
            assert_eq!(raw.get_error(), glow::NO_ERROR);
        }
    }
}

fn bound(gl: &Context, binding: u32) -> NonZeroU32 {
    NonZeroU32::new(driver::integer(gl, binding) as u32).unwrap()
}
