//! The page of an open lab: puts the toolbar, the picture and the panels together.

use std::time::Instant;

use imgui::WindowFlags;

use super::layout::{Area, Layout, Panels};
use super::listings::ListingsPane;
use super::markdown::{self, Block};
use super::options::OptionsPanel;
use super::picture::PicturePanel;
use super::{Action, Kit, Notice, lesson, readouts, status, toolbar};
use crate::app::player::Player;
use crate::gl::Rect;
use crate::lab::Entry;

const PADDING: [f32; 2] = [14.0, 10.0];

pub struct LabPage {
    pub notice: Option<Notice>,
    lesson: Vec<Block>,
    options: OptionsPanel,
    picture: PicturePanel,
    listings: ListingsPane,
    /// In a wide window, the lesson is beside the picture unless the user hides it.
    lesson_is_beside: bool,
    /// In a small one, it is behind the options unless the user brings it forward.
    lesson_is_in_front: bool,
    is_tabbed: bool,
}

impl LabPage {
    /// Keeps the user's arrangement of the `previous` page.
    pub fn new(lab: Entry, previous: Option<Self>) -> Self {
        Self {
            notice: None,
            lesson: markdown::parse(lab.about.lesson),
            options: OptionsPanel::default(),
            picture: PicturePanel::default(),
            listings: ListingsPane::default(),
            lesson_is_beside: previous.as_ref().is_none_or(|page| page.lesson_is_beside),
            lesson_is_in_front: previous.is_some_and(|page| page.lesson_is_in_front),
            is_tabbed: false,
        }
    }

    pub fn toggle_lesson(&mut self) {
        *if self.is_tabbed { &mut self.lesson_is_in_front } else { &mut self.lesson_is_beside } ^=
            true;
    }

    /// Returns what was clicked, and where the picture goes if there is room for one.
    pub fn show(&mut self, kit: &Kit, player: &mut Player) -> (Option<Action>, Option<Rect>) {
        self.notice.take_if(|notice| notice.expires.is_some_and(|at| at <= Instant::now()));
        let Layout { toolbar, mut stage, panels } =
            Layout::new(kit.io().display_size, kit.scale, self.lesson_is_beside);
        self.is_tabbed = matches!(panels, Panels::Tabbed(_));
        let (options, lesson) = match panels {
            Panels::Apart { options, lesson } => (options, lesson),
            Panels::Tabbed(mut area) => {
                self.tabs(kit, area.cut_top(kit.px(40.0)));
                if self.lesson_is_in_front {
                    (Area::default(), area)
                } else {
                    (area, Area::default())
                }
            }
        };

        // With the lab in their names, the panels remember how far each lab's was scrolled.
        let lab = player.view.lab;
        kit.panel(
            &format!("options of {}", lab.name()),
            options,
            PADDING,
            WindowFlags::empty(),
            || {
                if !self.is_tabbed {
                    kit.heading("Options");
                }
                if let Some(outcome) = self.options.show(kit, &mut player.view) {
                    self.notice = outcome.err().map(Notice::problem);
                }
                readouts::show(kit, player.readouts());
            },
        );
        let scrolls = WindowFlags::ALWAYS_VERTICAL_SCROLLBAR;
        kit.panel(&format!("lesson of {}", lab.name()), lesson, PADDING, scrolls, || {
            lesson::show(kit, &self.lesson)
        });

        let lesson_button = (!self.is_tabbed).then_some(self.lesson_is_beside);
        let action = toolbar::show(kit, toolbar, lab, lesson_button);
        status::show(kit, &mut stage, player, &mut self.notice);
        let saved = self.listings.show(kit, &mut stage, &lab.about.slug(), player.readouts());
        self.notice = saved.or(self.notice.take());
        (action, self.picture.show(kit, stage, player))
    }

    fn tabs(&mut self, kit: &Kit, area: Area) {
        kit.panel("tabs", area, [PADDING[0], 8.0], WindowFlags::NO_SCROLLBAR, || {
            let width = ((kit.content_region_avail()[0] - kit.px(8.0)) / 2.0).max(1.0);
            for (label, is_lesson) in [("Options", false), ("Lesson", true)] {
                if kit.toggle(label, self.lesson_is_in_front == is_lesson, width) {
                    self.lesson_is_in_front = is_lesson;
                }
                kit.same_line();
            }
        });
    }
}
