//! Runs steps. Each has a handler, which performs it and ends by calling the next step's.
//!
//! With optimisation those calls are jumps, which a processor predicts far better than one shared `match`. Nothing
//! depends on that: a handler is given only a short slice of the steps, and returns when it has used that up.

use std::cell::Cell;
use std::marker::PhantomData;

use super::Fast;
use super::actions::{Action, Outcome, Perform, Visitor};
use super::step::{At, Frame, Step, ZERO};
use crate::target::svm::machine::{Registers, Stop};

/// The most steps before handlers return. The steps end with as many spare ones, so that any slice can be this long.
pub const BURST: usize = 512;

pub type Handler = for<'a> fn(&mut Run<'a>, &'a [Step], &'a Frame);

pub struct Run<'a> {
    fast: &'a Fast,
    /// Those of `fast`, a load nearer.
    steps: &'a [Step],
    pub data: &'a [Cell<i64>],
    pub arrays: &'a mut [Vec<i32>],
    pub memory: &'a mut [u8],
    pub fp: usize,
    /// Where to go on from, once the handlers have returned.
    resume: Option<(usize, &'a Frame)>,
    end: Result<Registers, Stop>,
}

pub enum Next<'a> {
    Following,
    Jump(usize, &'a Frame),
    HandedOver,
}

impl Fast {
    /// Runs from `pc` for as long as it can.
    pub fn run(
        &self,
        registers: Registers,
        data: &mut [i64],
        arrays: &mut [Vec<i32>],
        memory: &mut [u8],
    ) -> Result<Registers, Stop> {
        let data = Cell::from_mut(data).as_slice_of_cells();
        let mut run = Run {
            fast: self,
            steps: &self.steps,
            data,
            arrays,
            memory,
            fp: registers.fp,
            resume: None,
            end: Ok(registers),
        };
        if let Next::Jump(step, frame) = run.take_over(registers) {
            run.resume = Some((step, frame));
        }
        while let Some((step, frame)) = run.resume.take() {
            #[cfg(any(fuzzing, clippy))]
            crate::fuzzing::leash::step();
            (self.steps[step].handler)(&mut run, &self.steps[step..][..BURST], frame);
        }
        run.end
    }
}

impl<'a> Run<'a> {
    #[inline(always)]
    pub fn frame_at(&self, fp: usize) -> Option<&'a Frame> {
        let frame: &Frame = self.data.get(fp..)?.first_chunk()?;
        frame[usize::from(ZERO)].set(0);
        Some(frame)
    }

    /// Goes on from `pc`, if the steps there expect these registers.
    #[inline(always)]
    pub fn take_over(&mut self, registers @ Registers { pc, sp, fp }: Registers) -> Next<'a> {
        if let Some(&Some((step, place))) = self.fast.starts.get(pc)
            && sp.wrapping_sub(fp) == usize::from(place.depth)
            && (if place.is_outermost { fp == 0 } else { fp >= self.fast.globals })
            && let Some(frame) = self.frame_at(fp)
        {
            self.fp = fp;
            return Next::Jump(step as usize, frame);
        }
        self.hand_over(registers)
    }

    #[inline(always)]
    pub fn hand_over(&mut self, registers: Registers) -> Next<'a> {
        self.end = Ok(registers);
        Next::HandedOver
    }

    fn position(&self, step: &Step) -> usize {
        self.steps.element_offset(step).expect("handlers are given only the program's steps")
    }

    pub fn address(&self, step: &Step) -> usize {
        self.fast.addresses[self.position(step)]
    }

    /// `steps` starts with the one that has had this outcome, and has at least one more.
    #[inline(always)]
    fn go_on(&mut self, outcome: Outcome<'a>, steps: &'a [Step], frame: &'a Frame) {
        match outcome {
            Ok(Next::Following) => (steps[1].handler)(self, &steps[1..], frame),
            Ok(Next::Jump(target, frame)) => {
                let steps = &self.steps[target..target + steps.len() - 1];
                (steps[0].handler)(self, steps, frame)
            }
            Ok(Next::HandedOver) => {}
            Err(why) => self.fail(&steps[0], why),
        }
    }

    #[cold]
    #[inline(never)]
    fn pause(&mut self, steps: &'a [Step], frame: &'a Frame) {
        self.resume = Some((self.position(&steps[0]), frame));
    }

    #[cold]
    #[inline(never)]
    fn fail(&mut self, step: &Step, why: &'static str) {
        self.end = Err(Stop { why, pc: self.address(step), fp: self.fp });
    }
}

fn one<'a, A: Perform>(run: &mut Run<'a>, steps: &'a [Step], frame: &'a Frame) {
    let [step, _, ..] = steps else { return run.pause(steps, frame) };
    let outcome = A::perform(At { step, frame }, run);
    run.go_on(outcome, steps, frame)
}

fn two<'a, A: Perform, B: Perform>(run: &mut Run<'a>, steps: &'a [Step], frame: &'a Frame) {
    let [first, second, _, ..] = steps else { return run.pause(steps, frame) };
    match A::perform(At { step: first, frame }, run) {
        Ok(Next::Following) => {
            let outcome = B::perform(At { step: second, frame }, run);
            run.go_on(outcome, &steps[1..], frame)
        }
        outcome => run.go_on(outcome, steps, frame),
    }
}

/// Two common actions in a row have one handler for both, which saves a jump.
pub fn handler(action: Action, following: Option<Action>) -> Handler {
    action.visit(Before(following))
}

struct Before(Option<Action>);
struct After<A>(PhantomData<A>);

impl Visitor for Before {
    fn common<A: Perform>(self) -> Handler {
        self.0.map_or(one::<A>, |following| following.visit(After::<A>(PhantomData)))
    }

    fn rare<A: Perform>(self) -> Handler {
        one::<A>
    }
}

impl<A: Perform> Visitor for After<A> {
    fn common<B: Perform>(self) -> Handler {
        two::<A, B>
    }

    fn rare<B: Perform>(self) -> Handler {
        one::<A>
    }
}
