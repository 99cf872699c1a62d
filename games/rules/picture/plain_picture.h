/* The picture of a game that does not draw itself, made of what a seat observes. Random games show
 * what the cells mean. It is C, because the page's WebAssembly has it too. */
#pragma once

#include <evomcts/evomcts_game.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

/* The random games have so many plies in all, and each at most so many. */
enum { SurveyPlies = 3000, LongestSurveyed = 300 };
enum { MostKinds = 256, Movers = 9, MostDrawnCells = 4096 };

/* A lettering names the cells as in "a1". It is a sum of these. */
enum { FlipsRows = 1, FlipsColumns = 2, Transposes = 4, SkipsI = 8, Letterings = 16 };
enum { NoLettering = -1, NoOwner = -1 };

/* It begins zeroed, but for the first two members. */
typedef struct {
  /* Only its players, board, names and whether it has guess() are read. */
  const evomcts_game* game;
  int viewer;
  /* How often each kind has come into a cell, by the mover's seat + 1, and whether it ever went. */
  int arrivals[MostKinds][Movers];
  bool leaves[MostKinds];
  /* How often each cell has changed or was pointed at. */
  int uses[MostDrawnCells];
  /* Of the viewer's moves on the board: how many each lettering fits, and the early ones' rows. */
  int own_moves, fits[Letterings], early_moves, early_rows;
  /* With hidden hands, a cell may be a card, which has the name of the move that points at it. */
  char cards[MostDrawnCells][8];
  bool cards_clash;
} Survey;

/* A move by a seat or by EVOMCTS_CHANCE, with its cells in its mover's view. */
typedef struct {
  int ply, mover, from, to;
  const char* notation;
} SurveyedMove;

/* A board that is too large is left out. */
static inline int drawn_cells(const evomcts_game* game) {
  return game->rows * game->columns <= MostDrawnCells ? game->rows * game->columns : 0;
}

/* Without a row or a column, which is then -1, it is the label of the other. */
static inline void letter_cell(char* name, const evomcts_game* game, int lettering, int row,
                               int column) {
  if (row >= 0 && (lettering & FlipsRows)) row = game->rows - 1 - row;
  if (column >= 0 && (lettering & FlipsColumns)) column = game->columns - 1 - column;
  const bool turned = lettering & Transposes;
  evomcts_name_cell(name, turned ? column : row, turned ? row : column,
                    lettering & SkipsI ? EVOMCTS_GO_BOARD : 0);
}

static inline bool mentions(const char* notation, const evomcts_game* game, int lettering,
                            int cell) {
  char name[8];
  letter_cell(name, game, lettering, cell / game->columns, cell % game->columns);
  const char* found = strstr(notation, name);
  return found != NULL && (found[strlen(name)] < '0' || found[strlen(name)] > '9');
}

static inline void note_card(Survey* survey, int cell, const char* notation) {
  char* card = survey->cards[cell];
  const size_t known = strlen(card), given = strlen(notation);
  if (given >= sizeof survey->cards[0] ||
      strncmp(card, notation, known < given ? known : given) != 0) {
    survey->cards_clash = true;
  } else if (known == 0 || given < known) {
    memcpy(card, notation, given + 1);
  }
}

static inline void note_own_move(Survey* survey, SurveyedMove move, const uint8_t* before,
                                 const uint8_t* after) {
  const evomcts_game* game = survey->game;
  unsigned fitting = 0;
  int last = EVOMCTS_NO_CELL;
  for (int cell = 0; cell < drawn_cells(game); cell++) {
    if (move.to >= 0 ? cell != move.to : before[cell] == after[cell]) continue;
    last = cell;
    for (int lettering = 0; lettering < Letterings; lettering++) {
      fitting |= (unsigned)mentions(move.notation, game, lettering, cell) << lettering;
    }
  }
  if (last == EVOMCTS_NO_CELL) return;
  survey->uses[last]++;
  survey->own_moves++;
  for (int lettering = 0; lettering < Letterings; lettering++) {
    survey->fits[lettering] += fitting >> lettering & 1;
  }
  survey->early_moves += move.ply < 4;
  survey->early_rows += move.ply < 4 ? last / game->columns : 0;
  if (game->guess != NULL && move.from < 0 && move.to >= 0) note_card(survey, last, move.notation);
}

/* The cells are those that the viewer observes. */
static inline void note_move(Survey* survey, SurveyedMove move, const uint8_t* before,
                             const uint8_t* after) {
  for (int cell = 0; cell < drawn_cells(survey->game); cell++) {
    if (before[cell] == after[cell]) continue;
    survey->arrivals[after[cell]][1 + move.mover]++;
    survey->leaves[before[cell]] = true;
    survey->uses[cell]++;
  }
  if (move.mover == survey->viewer) note_own_move(survey, move, before, after);
}

/* The one that nearly all moves agree with. */
static inline int lettering_of(const Survey* survey) {
  int best = 0;
  for (int other = 1; other < Letterings; other++) {
    if (survey->fits[other] > survey->fits[best]) best = other;
  }
  return 10 * survey->fits[best] > 9 * survey->own_moves ? best : NoLettering;
}

static inline int arrivals_of(const Survey* survey, int kind) {
  int all = 0;
  for (int mover = 0; mover < Movers; mover++) all += survey->arrivals[kind][mover];
  return all;
}

/* The seat whose moves nearly always bring it. */
static inline int owner_of(const Survey* survey, int kind) {
  for (int seat = 0; survey->game->players > 1 && seat < survey->game->players; seat++) {
    if (5 * survey->arrivals[kind][1 + seat] > 4 * arrivals_of(survey, kind)) return seat;
  }
  return NoOwner;
}

static inline int colour_of_kind(const Survey* survey, int kind) {
  const int owner = owner_of(survey, kind);
  return owner == NoOwner ? EVOMCTS_GOLD : EVOMCTS_SEAT + owner;
}

/* What never comes or goes is no piece, but shapes the board. */
static inline bool is_ground(const Survey* survey, int kind) {
  return kind > 0 && !survey->leaves[kind] && arrivals_of(survey, kind) == 0;
}

/* Whether its colour is all that it takes to tell it from the other kinds. */
static inline bool is_told_by_colour(const Survey* survey, int kind) {
  const int owner = owner_of(survey, kind);
  for (int other = 1; other < survey->game->kinds; other++) {
    if (other != kind && !is_ground(survey, other) && owner_of(survey, other) == owner)
      return false;
  }
  return true;
}

static inline const char* card_in(const Survey* survey, int cell) {
  return survey->cards_clash || lettering_of(survey) != NoLettering ? "" : survey->cards[cell];
}

/* Its label is the last word of its kind's name if that is short, and else the kind's number. */
static inline void add_piece(const Survey* survey, int kind, const char* card, double x, double y,
                             evomcts_picture* picture) {
  evomcts_shape* piece = evomcts_add(picture, EVOMCTS_PIECE, x, y, colour_of_kind(survey, kind));
  const char* word = survey->game->kind_names != NULL ? survey->game->kind_names[kind] : "";
  if (strrchr(word, '_') != NULL) word = strrchr(word, '_') + 1;
  if (is_told_by_colour(survey, kind)) {
    EVOMCTS_LABEL(piece, "%s", card);
  } else if (survey->game->guess == NULL && *word != '\0' && strlen(word) <= 6) {
    EVOMCTS_LABEL(piece, "%s", word);
  } else {
    EVOMCTS_LABEL(piece, "%.8s%s%d", card, *card != '\0' ? ":" : "", kind);
  }
}

/* The viewer's home, where its first moves end, lies at the bottom. */
static inline int style_of(const Survey* survey) {
  if (survey->game->grid == EVOMCTS_HEXES) return EVOMCTS_HEX_BOARD;
  const double middle = 0.5 * (survey->game->rows - 1) * survey->early_moves;
  return survey->early_rows < 0.75 * middle ? 0 : EVOMCTS_DOWNWARDS;
}

static inline void add_coordinate(const Survey* survey, int row, int column,
                                  evomcts_picture* picture) {
  evomcts_shape* label = evomcts_add_at(picture, EVOMCTS_TEXT, row, column, style_of(survey));
  if (lettering_of(survey) == NoLettering) {
    EVOMCTS_LABEL(label, "%d", row < 0 ? column : row);
  } else {
    letter_cell(label->text, survey->game, lettering_of(survey), row, column);
  }
}

/* The cells come first, in order. One that is off the board is clear. */
static inline void add_plain_board(const Survey* survey, const uint8_t* cells,
                                   evomcts_picture* picture) {
  const evomcts_game* game = survey->game;
  const int count = drawn_cells(game), lettering = lettering_of(survey);
  const int kind = game->grid == EVOMCTS_HEXES ? EVOMCTS_HEX : EVOMCTS_CELL;
  /* A cell that was not used may be a rare one, unless all the others were used often. */
  bool is_thorough = true;
  for (int cell = 0; cell < count; cell++)
    is_thorough &= survey->uses[cell] == 0 || survey->uses[cell] > 3;
  for (int cell = 0; cell < count; cell++) {
    const int row = cell / game->columns, column = cell % game->columns;
    evomcts_shape* shape = evomcts_add_at(picture, kind, row, column, style_of(survey));
    if (survey->uses[cell] == 0 && is_thorough) shape->colour = EVOMCTS_SHADED;
    if (is_ground(survey, cells[cell])) {
      shape->colour = survey->uses[cell] == 0 ? EVOMCTS_CLEAR : EVOMCTS_GREEN;
    }
    EVOMCTS_LABEL(shape, "%s", card_in(survey, cell));
    EVOMCTS_NAME(shape, "#%d", cell);
    if (lettering != NoLettering) letter_cell(shape->name, game, lettering, row, column);
  }
  for (int row = 0; count > 0 && row < game->rows; row++) add_coordinate(survey, row, -1, picture);
  for (int column = 0; count > 0 && column < game->columns; column++) {
    add_coordinate(survey, -1, column, picture);
  }
}

/* The board, and below it a key to the kinds that have numbers, and the game's numbers. */
static inline void add_plain_picture(const Survey* survey, const uint8_t* cells,
                                     const float* numbers, evomcts_picture* picture) {
  enum { MostLines = 200 };
  const evomcts_game* game = survey->game;
  add_plain_board(survey, cells, picture);
  double x = 0, y = 0;
  for (int i = 0; i < picture->count; i++) {
    x += picture->shapes[i].x / picture->count;
    if (picture->shapes[i].y > y) y = picture->shapes[i].y;
  }
  for (int cell = 0; cell < drawn_cells(game); cell++) {
    if (cells[cell] == 0 || is_ground(survey, cells[cell])) continue;
    const evomcts_shape* under = &picture->shapes[cell];
    add_piece(survey, cells[cell], under->text, under->x, under->y, picture);
  }
  y += 0.4;
  for (int kind = 1; game->guess != NULL && game->kind_names != NULL && kind < game->kinds;
       kind++) {
    EVOMCTS_SAY(picture, x, y += 0.5, EVOMCTS_SHADED, "%d is %s", kind, game->kind_names[kind]);
  }
  for (int i = 0; i < game->numbers && i < MostLines; i++) {
    evomcts_shape* line = evomcts_add(picture, EVOMCTS_TEXT, x, y += 0.5, EVOMCTS_LIGHT);
    if (game->number_names != NULL) {
      EVOMCTS_LABEL(line, "%.48s: %g", game->number_names[i], numbers[i]);
    } else {
      EVOMCTS_LABEL(line, "number%d: %g", i, numbers[i]);
    }
  }
}
