//! The inspector's side panel: the frame's passes, and the steps of each.

use imgui::{ListClipper, SliderFlags, WindowFlags};

use super::Widgets;
use super::layout::Area;
use crate::app::inspector::Inspector;

#[derive(Default)]
pub struct StepsPanel {
    /// The step that was last scrolled into view.
    seen: Option<usize>,
}

/// By the number of its step, or of the first step of its pass.
#[derive(Clone, Copy, PartialEq)]
enum Row {
    Pass(usize),
    Step(usize),
}

impl StepsPanel {
    pub fn show(&mut self, widgets: &Widgets, mut area: Area, inspector: &mut Inspector) {
        let count = inspector.steps().len();
        widgets.panel(
            "stepper",
            area.cut_top(widgets.px(42.0)),
            [14.0, 8.0],
            WindowFlags::NO_SCROLLBAR,
            || {
                for (label, by, help) in
                    [("↑", -1, "The step before (Up)"), ("↓", 1, "The next step (Down)")]
                {
                    if widgets.button(label) {
                        inspector.step_by(by);
                    }
                    widgets.explain(|| widgets.text(help));
                    widgets.same_line();
                }
                let mut number = inspector.chosen.saturating_add(1).min(count) as i32;
                widgets.set_next_item_width(-1.0);
                let slider = widgets
                    .slider_config("##step", 1, count.max(1) as i32)
                    .flags(SliderFlags::ALWAYS_CLAMP);
                if slider.display_format(format!("step %d of {count}")).build(&mut number) {
                    inspector.chosen = number.max(1) as usize - 1;
                }
            },
        );
        let clicked = widgets.panel(
            "steps",
            area,
            [14.0, 4.0],
            WindowFlags::ALWAYS_VERTICAL_SCROLLBAR,
            || self.list(widgets, inspector),
        );
        if let Some(step) = clicked.flatten() {
            (inspector.chosen, self.seen) = (step, Some(step));
        }
    }

    fn list(&mut self, widgets: &Widgets, inspector: &Inspector) -> Option<usize> {
        let (steps, mut rows, mut clicked) = (inspector.steps(), Vec::new(), None);
        for (index, step) in steps.iter().enumerate() {
            rows.extend(
                (index == 0 || steps[index - 1].pass.0 != step.pass.0).then_some(Row::Pass(index)),
            );
            rows.push(Row::Step(index));
        }
        let height = widgets.text_line_height_with_spacing();
        if let Some(row) = rows.iter().position(|&row| row == Row::Step(inspector.chosen))
            && self.seen.replace(inspector.chosen) != Some(inspector.chosen)
        {
            let (top, room) = (row as f32 * height, widgets.window_size()[1] - 3.0 * height);
            widgets.set_scroll_y(widgets.scroll_y().max(top - room).min(top - height));
        }
        for row in ListClipper::new(rows.len() as i32).items_height(height).begin(widgets).iter() {
            match rows[row as usize] {
                Row::Pass(first) => widgets.heading(&steps[first].pass.1),
                Row::Step(index) => {
                    let label = format!("  {}  {}", index + 1, steps[index].summary);
                    if widgets.selectable_config(label).selected(index == inspector.chosen).build()
                    {
                        clicked = Some(index);
                    }
                }
            }
        }
        clicked
    }
}
