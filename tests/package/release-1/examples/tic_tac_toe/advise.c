/* Picks a move with an exported champion alone, and no search: advise xx.oo.... */
#include <stdio.h>
#include <string.h>

#include "champion.h"

static int lines(const char* board, char mark, int count) {
  static const char* const all[] = {"012", "345", "678", "036", "147", "258", "048", "246"};
  int found = 0;
  for (int line = 0; line < 8; ++line) {
    int marks = 0, empty = 0;
    for (const char* square = all[line]; *square; ++square) {
      marks += board[*square - '0'] == mark;
      empty += board[*square - '0'] == '.';
    }
    found += marks == count && marks + empty == 3;
  }
  return found;
}

/* The features of tic_tac_toe.hpp by name, so that any champion fits. x is to move. */
static float feature(const char* name, const char* board) {
  int row = 0, column = 0;
  if (sscanf(name, "IsFriendlyPiece(%d,%d)", &row, &column) == 2)
    return board[3 * row + column] == 'x';
  if (sscanf(name, "IsEmptySquare(%d,%d)", &row, &column) == 2)
    return board[3 * row + column] == '.';
  if (strcmp(name, "OwnPairs") == 0) return lines(board, 'x', 2);
  return lines(board, 'o', strcmp(name, "EnemyPairs") == 0 ? 2 : 3);
}

/* What the position is worth to o, once x has played there. */
static float value_after(const char* board, int move) {
  char turned[9];
  float inputs[CHAMPION_INPUT_COUNT + 1];
  for (int i = 0; i < 9; ++i)
    turned[i] = i == move || board[i] == 'x' ? 'o' : board[i] == 'o' ? 'x' : '.';
  for (int i = 0; i < CHAMPION_INPUT_COUNT; ++i)
    inputs[i] = feature(champion_input_names[i], turned);
  return champion_evaluate(inputs);
}

int main(int argc, char** argv) {
  if (argc != 2 || strlen(argv[1]) != 9 || strchr(argv[1], '.') == NULL) {
    fputs("usage: advise BOARD, nine of x, o and '.', row by row, with x to move\n", stderr);
    return 2;
  }
  int best = -1;
  for (int move = 0; move < 9; ++move) {
    if (argv[1][move] != '.') continue;
    if (best < 0 || value_after(argv[1], move) < value_after(argv[1], best)) best = move;
  }
  printf("%c%d\n", 'a' + best % 3, 1 + best / 3);
  return 0;
}
