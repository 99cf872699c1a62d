//! The players take one to three stones from a heap of 21, and the last to take wins.
//!
//!     rustc -O --crate-type cdylib heap.rs && evomcts play ./libheap.so uct
mod evomcts_game;

use evomcts_game::{Colour, Game, Kind, Picture, Shape};
use std::os::raw::{c_char, c_int};

#[repr(C)]
pub struct Heap {
    stones: u32,
    turn: c_int,
}

extern "C" fn start(_: &Game<Heap>, heap: &mut Heap) {
    heap.stones = 21;
}

extern "C" fn to_move(heap: &Heap) -> c_int {
    heap.turn
}

unsafe extern "C" fn moves(heap: &Heap, list: *mut u32) -> c_int {
    let count = heap.stones.min(3);
    for take in 1..=count {
        *list.add(take as usize - 1) = take;
    }
    count as c_int
}

extern "C" fn play(heap: &mut Heap, take: u32) {
    heap.stones -= take;
    heap.turn = 1 - heap.turn;
}

extern "C" fn result(heap: &Heap, player: c_int) -> f32 {
    if player == heap.turn { 0.0 } else { 1.0 }
}

unsafe extern "C" fn observe(heap: &Heap, _: c_int, _: *mut u8, numbers: *mut f32) {
    *numbers = heap.stones as f32;
}

extern "C" fn draw(heap: &Heap, _: c_int, picture: &mut Picture) {
    for stone in 0..heap.stones {
        picture.add(Shape {
            kind: Kind::Piece,
            colour: Colour::Gold as c_int,
            x: (stone % 7) as f32,
            y: -((stone / 7) as f32),
            width: 0.8,
            height: 0.8,
            text: [0; evomcts_game::TEXT_SIZE],
            name: [0; evomcts_game::NOTATION_SIZE],
        });
    }
}

static GAME: Game<Heap> = Game {
    name: b"heap\0".as_ptr() as *const c_char,
    players: 2,
    max_moves: 3,
    numbers: 1,
    start: Some(start),
    to_move: Some(to_move),
    moves: Some(moves),
    play: Some(play),
    result: Some(result),
    observe: Some(observe),
    draw: Some(draw),
    ..Game::EMPTY
};

#[no_mangle]
pub unsafe extern "C" fn evomcts_open_game(options: *const c_char) -> *const Game<Heap> {
    if *options == 0 { &GAME } else { std::ptr::null() }
}
