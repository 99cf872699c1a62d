/* The kernel is the search and the value, written once in C99. It takes from its host only
 *
 *   positions of the game, with Side, Pick, Description and what a seat sees of them
 *   random numbers, logarithms, sorting and allocation
 *   an evolved formula's opinion of moves, and a heuristic's of positions
 *   the arithmetic of a value's layers and perceptrons, and cell_sets.h for the size of the board
 *   the types Visit, Step and Extra, to which a host may add members of its own
 *
 * There are two hosts, which give the same answers: hosted.hpp in evomcts itself, and standalone/
 * in an exported player. Playouts are the host's too. The search pauses for them. */
#pragma once

#ifndef EVOMCTS_HOSTED
#include "standalone/layers.h"
#include "standalone/merit.h"
#include "standalone/visits.h"
#endif /* EVOMCTS_HOSTED */
