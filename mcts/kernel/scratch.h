/* ---- The positions and lists that a search works in ---- */
#pragma once

#include "basics.h"
#include "memory.h"

typedef struct {
  uint32_t* moves;
  uint32_t count, room;
} MoveList;

/* Each member is made when it is first needed. */
typedef struct {
  Host* host;
  Memory* memory;
  Position *next, *reply;
  MoveList list, replies;
  Keyed* keyed;
  uint32_t keyed_room;
} Scratch;

/* A sealed memory has room for the moves of any position. */
static inline void list_into(Scratch* scratch, MoveList* list, const Position* position) {
  if (list->room == 0 && !RESERVE(scratch->memory, list->moves, list->room, 64)) return;
  list->count = list_moves(position, list->moves, list->room);
  if (list->count > list->room && RESERVE(scratch->memory, list->moves, list->room, list->count)) {
    list_moves(position, list->moves, list->room);
  }
}

static inline Keyed* room_to_sort(Scratch* scratch, uint32_t count) {
  (void)RESERVE(scratch->memory, scratch->keyed, scratch->keyed_room, count);
  return scratch->keyed;
}

/* Gives the position after the move, which it keeps in `place`. */
static inline Position* play_into(Scratch* scratch, Position** place, const Position* position,
                                  uint32_t move) {
  if (*place == NULL) *place = new_position(scratch->host);
  assign(*place, position);
  play(*place, move);
  return *place;
}
