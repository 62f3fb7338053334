//! Occlusion queries.

use super::answer::Answer;
use super::prelude::*;
use crate::retro::names;
use crate::retro::objects::Names;
use crate::retro::record::Reason;
use crate::retro::submit::Counter;

#[derive(Default)]
pub struct Queries {
    pub active: Option<Counter>,
    active_name: u32,
    all: Names<Counter>,
    /// The core query objects that no counter is using.
    pub spare: Vec<crate::gl::Query>,
}

/// # Occlusion queries
impl Gl {
    /// `glGenQueries`.
    pub fn gen_queries(&mut self, count: u32) -> Vec<u32> {
        self.immediate(call!(glGenQueries, count, Omitted), |machine| {
            Ok(machine.queries.all.reserve(count)?.collect())
        })
    }

    /// `glDeleteQueries`.
    pub fn delete_queries(&mut self, names: &[u32]) {
        self.immediate(call!(glDeleteQueries, names.len(), *names), |machine| {
            if names.contains(&machine.queries.active_name) {
                machine.end_batch(Reason::Call("glDeleteQueries"));
                (machine.queries.active, machine.queries.active_name) = (None, 0);
            }
            names.iter().for_each(|name| _ = machine.queries.all.0.remove(name));
            Ok(())
        });
    }

    /// `glIsQuery`.
    pub fn is_query(&mut self, name: u32) -> bool {
        self.immediate(call!(glIsQuery, name), |machine| {
            Ok(matches!(machine.queries.all.0.get(&name), Some(Some(_))))
        })
    }

    /// `glBeginQuery`: counts the samples that pass the depth and stencil tests from now on.
    pub fn begin_query(&mut self, target: QueryTarget, name: u32) {
        self.command(call!(glBeginQuery, target, name), move |machine| {
            require(name != 0 && machine.queries.active.is_none(), Error::InvalidOperation)?;
            machine.end_batch(Reason::Call("glBeginQuery"));
            machine.queries.all.0.insert(name, Some(Counter::default()));
            (machine.queries.active, machine.queries.active_name) =
                (Some(Counter::default()), name);
            Ok(())
        });
    }

    /// `glEndQuery`.
    pub fn end_query(&mut self, target: QueryTarget) {
        self.command(call!(glEndQuery, target), |machine| {
            require(machine.queries.active.is_some(), Error::InvalidOperation)?;
            machine.end_batch(Reason::Call("glEndQuery"));
            let Queries { active, active_name, all, .. } = &mut machine.queries;
            all.0.insert(std::mem::take(active_name), active.take());
            Ok(())
        });
    }

    /// `glGetQueryiv`.
    pub fn get_query(&mut self, target: QueryTarget, parameter: u32) -> Answer {
        self.immediate(call!(glGetQueryiv, target, parameter, Omitted), |machine| match parameter {
            names::CURRENT_QUERY => Ok(machine.queries.active_name.into()),
            names::QUERY_COUNTER_BITS => Ok(32.into()),
            _ => Err(Error::InvalidEnum),
        })
    }

    /// `glGetQueryObjectuiv`. It waits for the result, which is therefore always available.
    pub fn get_query_object(&mut self, name: u32, parameter: u32) -> Answer {
        self.immediate(call!(glGetQueryObjectuiv, name, parameter, Omitted), |machine| {
            require(name != machine.queries.active_name, Error::InvalidOperation)?;
            let counter = machine.queries.all.0.get_mut(&name).and_then(Option::as_mut);
            let total = counter.ok_or(Error::InvalidOperation)?.total(&mut machine.queries.spare);
            match (parameter, machine.driven(total)?) {
                (names::QUERY_RESULT, total) => Ok(u32::try_from(total).unwrap_or(u32::MAX).into()),
                (names::QUERY_RESULT_AVAILABLE, _) => Ok(true.into()),
                _ => Err(Error::InvalidEnum),
            }
        })
    }
}
