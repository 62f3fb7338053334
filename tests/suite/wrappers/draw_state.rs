//! Render state is a value: each draw gets its own, whatever came before.

use proptest::prelude::*;

use super::*;
use crate::support::seeded;

/// States with how many of the 16 pixels each paints red, at depth 0.5 over a depth of 0.75.
fn states() -> Vec<(DrawState, usize)> {
    let opaque = DrawState::opaque();
    vec![
        (opaque, 16),
        (DrawState::overlay(), 16),
        (DrawState::blended(), 16),
        (DrawState::hidden(), 0),
        (opaque.depth_test(Compare::Greater), 0),
        (opaque.color_mask([false, true, true, true]), 0),
        (opaque.stencil(Stencil::equal(1)), 0),
        (opaque.stencil(Stencil::equal(1).masks(2, 0)), 16),
        (opaque.stencil(Stencil::write(7)), 16),
        (opaque.blend(Blend::MULTIPLY), 0),
        (opaque.blend(Blend::ADD.equation(BlendEquation::Min)), 0),
        (opaque.cull(Face::Back), 16),
        (opaque.cull(Face::Back).front_face(Winding::Clockwise), 0),
        (opaque.cull(Face::Front), 0),
        (opaque.polygon_mode(PolygonMode::Line).cull(Face::FrontAndBack), 0),
        (opaque.polygon_offset(0.0, 6e6), 0),
        (opaque.clip_planes(1), 16),
        (opaque.scissor(Rect::new(1, 1, 2, 1)), 2),
    ]
}

#[test]
fn a_draw_and_a_clear_work_alike_after_any_other_draws() {
    let fixture = Fixture::new();
    proptest!(seeded(40), |(order in Just(states()).prop_shuffle())| {
        for (state, expected) in order {
            fixture.target.pass("clear", |pass| pass.clear(Clear::all([0.0; 3]).depth(0.75)))?;
            let whole = fixture.target.size().into();
            prop_assert_eq!(fixture.pixels(), [BLACK; 16]);
            prop_assert_eq!(fixture.target.read_stencil(whole)?, [0; 16]);
            prop_assert!(fixture.target.read_depth(whole)?.iter().all(|depth| (depth - 0.75).abs() < 1e-6));
            fixture.paint(0.0, state);
            prop_assert_eq!(fixture.red_pixels(), expected, "{:?}", state);
        }
    });
}

#[test]
fn a_clip_plane_cuts_where_its_distance_is_negative() {
    let fixture = Fixture::new();
    fixture.program.set("u_clips", true).unwrap();
    fixture.paint(0.0, DrawState::opaque().clip_planes(1));
    assert_eq!(fixture.pixels(), [BLACK, BLACK, RED, RED].repeat(4));
}

#[test]
fn polygon_mode_point_draws_the_corners_at_the_shaders_size() {
    let fixture = Fixture::new();
    let corners = Buffer::new(&fixture.gl, &[[-0.5f32, -0.5], [0.5, -0.5], [-0.5, 0.5]]).unwrap();
    let array = VertexArray::new(&fixture.gl)
        .unwrap()
        .attribute(Attribute::floats(0, 2), &corners)
        .unwrap();
    let state = DrawState::overlay().polygon_mode(PolygonMode::Point).sized_points();
    fixture.draw(array.triangles(), state).unwrap();
    assert_eq!((fixture.red_pixels(), fixture.pixels()[15]), (12, BLACK));
}

#[test]
fn state_that_has_not_changed_is_not_sent_again() {
    let fixture = Fixture::new();
    driver::mask_color(&fixture.gl);
    fixture.paint(0.0, DrawState::opaque());
    fixture.paint(0.0, DrawState::blended());
    assert_eq!(fixture.red_pixels(), 0, "glColorMask was sent again");
    fixture.paint(-0.5, DrawState::opaque().color_mask([true, false, false, true]));
    assert_eq!(fixture.red_pixels(), 16);
}

#[test]
fn half_red_over_half_green_over_blue() {
    let fixture = Fixture::new();
    fixture.target.pass("blue", |pass| pass.clear(Clear::color([0.0, 0.0, 1.0]))).unwrap();
    for color in [vec4(0.0, 1.0, 0.0, 0.5), vec4(1.0, 0.0, 0.0, 0.5)] {
        fixture.program.set("u_color", color).unwrap();
        fixture.paint(0.0, DrawState::blended());
    }
    let [red, green, blue, _] = fixture.pixels()[0];
    assert!(crate::support::pictures::distance([red, green, blue], [128, 64, 64]) <= 1);
}

#[test]
fn passes_can_nest_and_keep_their_own_target_and_viewport() {
    let (outer, inner) = (Fixture::new(), Fixture::new());
    let array = cover(&outer.gl, 0.0);
    let draws = |pass: &Pass| {
        let corner = pass.viewport(Rect::new(2, 2, 2, 2));
        inner.paint(0.0, DrawState::overlay());
        corner.draw(&outer.program, array.triangles(), &DrawState::overlay())
    };
    outer.target.pass("outer", draws).unwrap();
    assert_eq!((outer.red_pixels(), outer.pixels()[15], inner.red_pixels()), (4, RED, 16));
}
