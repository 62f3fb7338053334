//! Calls a GLSL function on the GPU: each vertex is one call, and transform feedback stores its
//! result. Nothing is drawn.

use super::interface::Interface;
use super::shader_text::{self, Edit, ShaderText};
use super::table::Table;
use super::textures;
use crate::exercises::outline::Outline;
use crate::gl::shader::Overrun;
use crate::gl::{
    Attribute, Buffer, Context, DrawState, Format, Framebuffer, Primitive, Program, Result,
    Shaders, Size, Varyings, VertexArray,
};

const FILE: &str = "probe.vert";
/// Each further batch is four times as large. So an endless loop is found after few calls.
const FIRST_BATCH: usize = 16;

/// The bits of `probe_events` in `glsl/probe/start.glsl`.
#[derive(Clone, Copy)]
pub(super) enum Event {
    EndlessLoop = 1,
    NoReturn = 2,
    Discarded = 4,
}

pub(super) struct Results {
    /// After an endless loop, the remaining cases have no row.
    pub values: Table,
    pub events: Vec<u8>,
}

impl Results {
    pub fn has(&self, case: usize, event: Event) -> bool {
        self.events[case] & event as u8 != 0
    }

    pub fn cases_with(&self, event: Event) -> Vec<usize> {
        (0..self.events.len()).filter(|&case| self.has(case, event)).collect()
    }
}

/// A vertex shader whose outputs `probe_out0`, `probe_out1`, … are read back.
pub(super) struct FeedbackProgram {
    gl: Context,
    program: Program,
    outputs: usize,
    target: Framebuffer,
}

impl FeedbackProgram {
    pub fn new(gl: &Context, text: ShaderText, outputs: usize) -> Result<Self> {
        let limit = Overrun::LeftOut.limit();
        let shaders = Shaders::default().with("guard/limit.glsl", limit).with(FILE, text.code);
        let names = Vec::from_iter((0..outputs).map(|number| format!("probe_out{number}")));
        let names = Vec::from_iter(names.iter().map(String::as_str));
        let program = Program::with_feedback(gl, &shaders, &[FILE], Varyings::Interleaved(&names))?;
        for (uniform, name) in
            text.samplers.iter().filter(|(own, _)| program.has_uniform(&own.name))
        {
            program.set(&uniform.name, &textures::make(gl, &uniform.type_name, name)?)?;
        }
        let target = Framebuffer::new(gl, Size::new(1, 1), &[Format::Rgba8])?;
        Ok(Self { gl: gl.clone(), program, outputs, target })
    }

    /// The outputs of one vertex for each row of `attributes`, whose width is a multiple of 4.
    pub fn run(&self, attributes: &Table) -> Result<Vec<f32>> {
        let inputs = Buffer::new(&self.gl, &Vec::from_iter(attributes.rows().flatten().copied()))?;
        let array = VertexArray::new(&self.gl)?;
        for location in 0..attributes.width() / 4 {
            let attribute = Attribute::floats(location as u32, 4).offset(16 * location);
            array.set_attribute(attribute.stride(4 * attributes.width()), &inputs)?;
        }
        let outputs = Buffer::new(&self.gl, &vec![0.0f32; 4 * self.outputs * attributes.len()])?;
        let (points, state) = (array.vertices(Primitive::Points), DrawState::overlay());
        self.target.pass("probe", |pass| {
            pass.capture(
                &self.program,
                points,
                &state.rasterizer_discard(),
                &[outputs.for_feedback()],
            )
        })?;
        outputs.read()
    }
}

pub(super) struct Probe {
    program: FeedbackProgram,
    result_width: usize,
}

impl Probe {
    /// For the exercise's function in `outline`, with these `edits` to its code.
    pub fn new(
        gl: &Context,
        interface: &Interface,
        outline: &Outline,
        edits: &[Edit],
    ) -> Result<Self> {
        let (text, result_width) =
            (shader_text::probe(interface, outline, edits), interface.compared().end);
        Ok(Self {
            program: FeedbackProgram::new(gl, text, (1 + result_width).div_ceil(4))?,
            result_width,
        })
    }

    pub fn run(&self, inputs: &Table) -> Result<Results> {
        let mut results = Results { values: Table::new(self.result_width), events: Vec::new() };
        let mut batch = FIRST_BATCH;
        while results.events.len() < inputs.len()
            && results.cases_with(Event::EndlessLoop).is_empty()
        {
            let rows = inputs.rows().skip(results.events.len()).take(batch);
            let outputs =
                self.program.run(&Table::from_rows(inputs.width().next_multiple_of(4), rows))?;
            for row in outputs.chunks(4 * self.program.outputs) {
                results.events.push(row[0] as u8);
                results.values.push(&row[1..]);
            }
            batch *= 4;
        }
        Ok(results)
    }
}
