//! Exercises on what no pass can show: a lab's data, or the order of its OpenGL 1.x calls.
//!
//! Each adapter edits a field of the open lab, or has a `draw` of its own that is put together from
//! the lab's functions. So the lab itself reads as if there were no exercise.

use super::exercise::Task;
use super::forms::{Calls, Layout, Strips, TomlTask, keys_of};
use crate::gl::overrides::AttributePointer;
use crate::helpers::props::buffer_diagram::ArrayLayout;
use crate::helpers::props::snowmen::PARTS;
use crate::helpers::props::strips::StripMesh;
use crate::lab::{Lab, Variation};
use crate::labs::l02_primitives::{self as l02, Buffers};
use crate::labs::{
    l03_indexed_mesh as l03, l36_immediate_mode as l36, l37_submission as l37,
    l38_selection as l38, l39_feedback as l39,
};
use crate::retro::{Array, FeedbackType, Pointer, Primitive, RenderMode};

/// The student sets the keys that `starter` has.
pub(super) fn find(name: &str, starter: &str) -> Box<dyn Task> {
    let keys = keys_of(starter);
    match name {
        "blocked-layout" => buffer_layout(Buffers::Blocked, keys),
        "interleaved-layout" => buffer_layout(Buffers::Interleaved, keys),
        "cube-indices" => TomlTask::boxed(l03::CUBE_FACES.map(Vec::from).into(), keys, cube),
        "wheel-calls" => TomlTask::boxed(WHEEL_CALLS.into(), keys, wheel_calls),
        "array-pointers" => {
            let arrays = [0, 12, 24].map(|offset| ArrayLayout { size: 3, stride: 36, offset });
            TomlTask::boxed(named(&keys, &arrays), keys, array_pointers)
        }
        "name-calls" => TomlTask::boxed(NAME_CALLS.into(), keys, name_calls),
        "feedback-calls" => TomlTask::boxed(FEEDBACK_CALLS.into(), keys, feedback_calls),
        _ => panic!("there is no adapter `{name}`"),
    }
}

fn named(names: &[String], arrays: &[ArrayLayout]) -> Layout {
    let pointer = |(location, &ArrayLayout { size, stride, offset })| AttributePointer {
        location,
        components: size,
        stride,
        offset,
    };
    names.iter().cloned().zip((0..).zip(arrays).map(pointer)).collect()
}

fn buffer_layout(kind: Buffers, keys: Vec<String>) -> Box<dyn Task> {
    TomlTask::boxed(named(&keys, &l02::LAYOUTS[kind as usize]), keys, move |answer: Layout| {
        let layout = [0, 1].map(|input| {
            let AttributePointer { components, stride, offset, .. } = answer[input].1;
            // OpenGL reads a stride of 0 as tightly packed, and so must the lab's diagram.
            let stride = if stride == 0 { components * size_of::<f32>() } else { stride };
            ArrayLayout { size: components, stride, offset }
        });
        Variation::edited(move |lab: &mut l02::Primitives, gl| {
            lab.shapes[kind as usize] = l02::Shape::new(gl, kind, layout)?;
            Ok(())
        })
    })
}

fn cube(strips: Strips) -> Variation {
    Variation::edited(move |lab: &mut l03::IndexedMesh, _| {
        lab.cube = StripMesh::cube(strips.clone());
        Ok(())
    })
}

const WHEEL_CALLS: [&str; 3] = ["glTranslatef", "glRotatef(steer)", "glRotatef(spin)"];

fn wheel_calls(calls: Calls) -> Variation {
    Variation::drawn_by(move |lab: &mut l36::ImmediateMode, frame, options| {
        let pops_matrix: bool = frame.option("pop-matrix")?;
        let trace = frame.retro_pass("car", &mut lab.gl, |gl| {
            l36::begin_frame(gl, frame, options);
            for wheel in l36::wheels(frame, options) {
                if pops_matrix {
                    gl.push_matrix();
                }
                for &call in &calls {
                    match call {
                        "glTranslatef" => gl.translate(wheel.x, l36::WHEEL_RADIUS, wheel.z),
                        "glRotatef(steer)" => gl.rotate(wheel.steer, 0.0, 1.0, 0.0),
                        _ => gl.rotate(wheel.spin, 0.0, 0.0, 1.0),
                    }
                }
                l36::draw_wheel(gl, options);
                if pops_matrix {
                    gl.pop_matrix();
                }
            }
            gl.take_trace()
        })?;
        lab.report(frame, options, &trace);
        Ok(())
    })
}

/// The lab gives the readouts. Its picture is then replaced by one from the student's pointers.
fn array_pointers(layout: Layout) -> Variation {
    Variation::drawn_by(move |lab: &mut l37::Submission, frame, options| {
        lab.draw(frame, options)?;
        let [vertex, normal, color] = [0, 1, 2].map(|array| layout[array].1);
        let pointer = |array: AttributePointer| {
            Pointer::to(lab.mesh.shared.clone()).stride(array.stride).offset(array.offset)
        };
        Ok(frame.retro_pass("your pointers", &mut lab.gl, |gl| {
            l37::set_scene(gl, frame);
            gl.vertex_pointer(vertex.components as _, pointer(vertex));
            gl.normal_pointer(pointer(normal));
            gl.color_pointer(color.components as _, pointer(color));
            for array in [Array::VertexArray, Array::NormalArray, Array::ColorArray] {
                gl.enable_client_state(array);
            }
            gl.draw_elements(Primitive::Triangles, &lab.mesh.indices);
        })?)
    })
}

/// What is done for each part of a snowman.
const NAME_CALLS: [&str; 4] = ["glPushName(0)", "glLoadName(part)", "draw", "glPopName"];

fn name_calls(calls: Calls) -> Variation {
    Variation::drawn_by(move |lab: &mut l38::Selection, frame, options| {
        let region = lab.pick_region(frame, options);
        let count = frame.retro_pass("select", &mut lab.gl, |gl| {
            l38::begin_selection(gl, frame, options, &region);
            for (snowman, parts) in (0..).zip(lab.parts.chunks(PARTS)) {
                gl.push_name(snowman);
                for (name, part) in (0..).zip(parts) {
                    for &call in &calls {
                        match call {
                            "glPushName(0)" => gl.push_name(0),
                            "glLoadName(part)" => gl.load_name(name),
                            "glPopName" => gl.pop_name(),
                            _ => part.object.draw_retro(gl),
                        }
                    }
                }
                gl.pop_name();
            }
            gl.render_mode(RenderMode::Render)
        })?;
        lab.show_hits(frame, options, &region, count)
    })
}

const FEEDBACK_CALLS: [&str; 5] = [
    "glViewport",
    "glFeedbackBuffer",
    "glRenderMode(GL_FEEDBACK)",
    "draw",
    "glRenderMode(GL_RENDER)",
];

fn feedback_calls(calls: Calls) -> Variation {
    Variation::drawn_by(move |lab: &mut l39::Feedback, frame, options| {
        let ([width, height], buffer) = (options.page(frame), frame.option("buffer")?);
        let mut count = 0;
        frame.retro_pass("feedback", &mut lab.gl, |gl| {
            for &call in &calls {
                match call {
                    "glViewport" => gl.viewport(0, 0, width, height),
                    "glFeedbackBuffer" => _ = gl.feedback_buffer(buffer, FeedbackType::XyzColor),
                    "glRenderMode(GL_FEEDBACK)" => _ = gl.render_mode(RenderMode::Feedback),
                    "glRenderMode(GL_RENDER)" => count = gl.render_mode(RenderMode::Render),
                    _ => l39::draw_scene(gl, frame, options, &lab.knot),
                }
            }
        })?;
        lab.show_feedback(frame, options, count)
    })
}
