//! The page of an open lab: puts the toolbar, the picture and the panels together.

use std::time::Instant;

use imgui::WindowFlags;

use super::comparison::ComparisonPanel;
use super::layout::{Area, Layout, Panels};
use super::listings::ListingsPane;
use super::markdown::{self, Block};
use super::options::OptionsPanel;
use super::picture::{self, PicturePanel};
use super::steps::StepsPanel;
use super::task::{self, Tab};
use super::toolbar::{self, Subject};
use super::{Action, Notice, Widgets, lab_ui, lesson, readouts, snapshots, status};
use crate::app::compositor::Showing;
use crate::app::inspector::Inspector;
use crate::app::player::Player;
use crate::app::watch::ExerciseWatch;
use crate::lab::Entry;

const PADDING: [f32; 2] = [14.0, 10.0];

pub struct LabPage {
    pub notice: Option<Notice>,
    /// While it is open, it takes the place of the lesson.
    pub inspector: Option<Inspector>,
    lesson: Vec<Block>,
    tab: Tab,
    steps: StepsPanel,
    comparison: ComparisonPanel,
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
            inspector: None,
            tab: Tab::Task,
            steps: StepsPanel::default(),
            lesson: markdown::parse(lab.about.lesson),
            options: OptionsPanel::default(),
            picture: PicturePanel::default(),
            listings: ListingsPane::default(),
            lesson_is_beside: previous.as_ref().is_none_or(|page| page.lesson_is_beside),
            lesson_is_in_front: previous.as_ref().is_some_and(|page| page.lesson_is_in_front),
            comparison: previous.map_or_else(ComparisonPanel::new, |page| page.comparison),
            is_tabbed: false,
        }
    }

    pub fn toggle_lesson(&mut self) {
        if self.inspector.take().is_some() {
            return self.reveal_side();
        }
        *if self.is_tabbed { &mut self.lesson_is_in_front } else { &mut self.lesson_is_beside } ^=
            true;
    }

    pub fn toggle_inspector(&mut self, player: &mut Player) {
        if self.inspector.take().is_none() {
            (self.inspector, self.steps) = (Some(Inspector::new()), StepsPanel::default());
            player.paused = true;
            self.reveal_side();
        }
    }

    pub fn is_choosing(&self) -> bool {
        self.options.is_choosing()
    }

    pub fn list_exercises(&mut self) {
        self.inspector = None;
        self.tab = if self.tab == Tab::All { Tab::Task } else { Tab::All };
        self.reveal_side();
    }

    /// Shows the panel of the lesson, the task or the inspector.
    pub fn reveal_side(&mut self) {
        (self.lesson_is_beside, self.lesson_is_in_front) = (true, true);
    }

    /// Returns what was clicked, and what the picture is if there is room for one.
    pub fn show(
        &mut self,
        widgets: &Widgets,
        player: &mut Player,
        watch: Option<&ExerciseWatch>,
    ) -> (Option<Action>, Option<Showing>) {
        self.notice.take_if(|notice| notice.expires.is_some_and(|at| at <= Instant::now()));
        let Layout { toolbar, mut picture_area, panels } =
            Layout::new(widgets.io().display_size, widgets.scale, self.lesson_is_beside);
        self.is_tabbed = matches!(panels, Panels::Tabbed(_));
        let (options, lesson) = match panels {
            Panels::Apart { options, lesson } => (options, lesson),
            Panels::Tabbed(mut area) => {
                let side = watch.map_or("Lesson", |_| "Exercise");
                self.tabs(
                    widgets,
                    area.cut_top(widgets.px(40.0)),
                    if self.inspector.is_some() { "Frame" } else { side },
                );
                if self.lesson_is_in_front {
                    (Area::default(), area)
                } else {
                    (area, Area::default())
                }
            }
        };

        // With the lab in their names, the panels remember how far each lab's was scrolled.
        let lab = player.view.lab;
        let shown = widgets.panel(
            &format!("options of {}", lab.name()),
            options,
            PADDING,
            WindowFlags::NO_BRING_TO_FRONT_ON_FOCUS,
            || {
                if !self.is_tabbed {
                    widgets.heading("Options");
                }
                if let Some(outcome) = self.options.show(widgets, player) {
                    self.notice = outcome.err().map(Notice::problem);
                }
                lab_ui::show(widgets, player);
                readouts::show(widgets, player.readouts());
            },
        );
        if shown.is_none() {
            lab_ui::show_windows(widgets, player);
        }
        let chosen = self.show_side(widgets, lesson, lab, watch);

        let subject = Subject {
            title: match watch {
                Some(watch) => watch.exercise.title.clone(),
                None => format!("{:02}  {}", lab.number(), lab.about.title),
            },
            is_exercise: watch.is_some(),
            is_inspected: self.inspector.is_some(),
            lesson_is_shown: (!self.is_tabbed && watch.is_none())
                .then_some(self.lesson_is_beside && self.inspector.is_none()),
        };
        let action = toolbar::show(widgets, toolbar, &subject).or(chosen);
        status::show(widgets, &mut picture_area, player, &mut self.notice);
        (action, self.show_picture_area(widgets, picture_area, player, watch.is_some()))
    }

    fn show_side(
        &mut self,
        widgets: &Widgets,
        area: Area,
        lab: Entry,
        watch: Option<&ExerciseWatch>,
    ) -> Option<Action> {
        match (&mut self.inspector, watch) {
            (Some(inspector), _) => self.steps.show(widgets, area, inspector),
            (None, Some(watch)) => {
                return task::show(widgets, area, watch, &mut self.tab, &self.lesson);
            }
            (None, None) => {
                let (name, scrolls) =
                    (format!("lesson of {}", lab.name()), WindowFlags::ALWAYS_VERTICAL_SCROLLBAR);
                widgets
                    .panel(&name, area, PADDING, scrolls, || lesson::show(widgets, &self.lesson));
            }
        }
        None
    }

    fn show_picture_area(
        &mut self,
        widgets: &Widgets,
        mut area: Area,
        player: &mut Player,
        compares: bool,
    ) -> Option<Showing> {
        let listings = self.inspector.as_ref().map_or(player.readouts(), |own| &own.listings);
        let saved = self.listings.show(widgets, &mut area, &player.view.lab.about.slug(), listings);
        self.notice = saved.or(self.notice.take());
        player.view.hover = None;
        self.picture.takes_game_input = self.inspector.is_none();
        match &mut self.inspector {
            Some(inspector) => snapshots::show(widgets, area, inspector, &mut self.picture, player),
            None if compares => self.comparison.show(widgets, area, player),
            None => {
                picture::show_complaint(widgets, area, player);
                self.picture.show(widgets, "picture", area, player).map(Showing::Picture)
            }
        }
    }

    fn tabs(&mut self, widgets: &Widgets, area: Area, side: &str) {
        widgets.panel("tabs", area, [PADDING[0], 8.0], WindowFlags::NO_SCROLLBAR, || {
            let width = ((widgets.content_region_avail()[0] - widgets.px(8.0)) / 2.0).max(1.0);
            for (label, is_lesson) in [("Options", false), (side, true)] {
                if widgets.toggle(label, self.lesson_is_in_front == is_lesson, width) {
                    self.lesson_is_in_front = is_lesson;
                }
                widgets.same_line();
            }
        });
    }
}
