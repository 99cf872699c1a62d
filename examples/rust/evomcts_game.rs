//! The interface of evomcts_game.h, which tells what each member means. A game is a `cdylib` that
//! exports `evomcts_open_game`.
#![allow(dead_code)]

use std::os::raw::{c_char, c_int, c_void};
use std::ptr::{null, null_mut};

pub const ABI: u32 = 3;
pub const CHANCE: c_int = -1;
pub const NO_CELL: c_int = -1;
pub const NOTATION_SIZE: usize = 32;
pub const TEXT_SIZE: usize = 64;
pub const MOST_SHAPES: usize = 16384;

pub const SQUARES: c_int = 0;
pub const HEXES: c_int = 1;

pub const MIRROR_COLUMNS: u32 = 1;
pub const MIRROR_ROWS: u32 = 2;
pub const TRANSPOSE: u32 = 4;
pub const HALF_TURN: u32 = 8;

#[repr(C)]
#[derive(Clone, Copy)]
pub enum Kind { Cell, Hex, Crossing, Piece, Card, Die, Text }

/// As numbers. A player's is `Colour::Seat as c_int + player`.
#[repr(C)]
#[derive(Clone, Copy)]
pub enum Colour { Light, Shaded, Dark, Red, Gold, Green, Clear, Seat }

#[repr(C)]
pub struct Shape {
    pub kind: Kind,
    pub colour: c_int,
    pub x: f32,
    pub y: f32,
    pub width: f32,
    pub height: f32,
    pub text: [u8; TEXT_SIZE],
    pub name: [u8; NOTATION_SIZE],
}

#[repr(C)]
pub struct Picture {
    shapes: *mut Shape,
    count: c_int,
}

impl Picture {
    /// A full picture takes no more.
    pub fn add(&mut self, shape: Shape) {
        if (self.count as usize) < MOST_SHAPES {
            unsafe { self.shapes.add(self.count as usize).write(shape) };
            self.count += 1;
        }
    }
}

/// The rules on states of the type `S`. A state comes zeroed, and is copied byte for byte unless
/// `copy` is set, so zeros must be a valid `S`. A panic ends the program.
#[repr(C)]
pub struct Game<S> {
    pub abi: u32,
    pub name: *const c_char,
    pub players: c_int,
    pub state_size: usize,
    pub max_moves: c_int,
    pub rows: c_int,
    pub columns: c_int,
    pub kinds: c_int,
    pub numbers: c_int,
    pub start: Option<unsafe extern "C" fn(game: &Game<S>, state: &mut S)>,
    pub to_move: Option<unsafe extern "C" fn(state: &S) -> c_int>,
    pub moves: Option<unsafe extern "C" fn(state: &S, moves: *mut u32) -> c_int>,
    pub play: Option<unsafe extern "C" fn(state: &mut S, code: u32)>,
    pub result: Option<unsafe extern "C" fn(state: &S, player: c_int) -> f32>,
    pub observe: Option<unsafe extern "C" fn(state: &S, player: c_int, cells: *mut u8, numbers: *mut f32)>,
    pub grid: c_int,
    pub symmetries: u32,
    pub kind_names: *const *const c_char,
    pub number_names: *const *const c_char,
    pub notation: Option<unsafe extern "C" fn(state: &S, code: u32, text: *mut c_char)>,
    pub move_cells: Option<unsafe extern "C" fn(state: &S, code: u32, from: &mut c_int, to: &mut c_int)>,
    pub weight: Option<unsafe extern "C" fn(state: &S, outcome: u32) -> u32>,
    pub score: Option<unsafe extern "C" fn(state: &S, player: c_int) -> f32>,
    pub guess: Option<unsafe extern "C" fn(state: &mut S, player: c_int, seed: u64)>,
    pub copy: Option<unsafe extern "C" fn(to: *mut S, from: &S)>,
    pub destroy: Option<unsafe extern "C" fn(state: *mut S)>,
    pub context: *mut c_void,
    pub next_player: Option<unsafe extern "C" fn(state: &S) -> c_int>,
    /// `evaluate`, `priority` and `features`, which only games in C++ have.
    pub reserved: [usize; 3],
    pub draw: Option<unsafe extern "C" fn(state: &S, viewer: c_int, picture: &mut Picture)>,
}

// evomcts only ever reads it.
unsafe impl<S> Sync for Game<S> {}

impl<S> Game<S> {
    /// To fill in the members that a game leaves out: `Game { players: 2, ..Game::EMPTY }`.
    pub const EMPTY: Self = Game {
        abi: ABI,
        name: null(),
        players: 0,
        state_size: std::mem::size_of::<S>(),
        max_moves: 0,
        rows: 0,
        columns: 0,
        kinds: 0,
        numbers: 0,
        start: None,
        to_move: None,
        moves: None,
        play: None,
        result: None,
        observe: None,
        grid: SQUARES,
        symmetries: 0,
        kind_names: null(),
        number_names: null(),
        notation: None,
        move_cells: None,
        weight: None,
        score: None,
        guess: None,
        copy: None,
        destroy: None,
        context: null_mut(),
        next_player: None,
        reserved: [0; 3],
        draw: None,
    };
}
