/* ---- Playouts. Those that evomcts compiles for each game are faster, and play the same. ---- */
#pragma once

#include "../mast.h"
#include "../policy.h"
#include "../rave.h"

/* The moves of a playout that are learnt from. */
typedef struct {
  Step steps[MostPlayed];
  uint32_t count;
} Steps;

/* What a playout chooses its moves by. A part that the search lacks is NULL. */
typedef struct {
  const Mast* mast;
  Rater* rater;
  Trail trail;
} Guide;

/* With replacement, and four from each random number. */
static inline void sample_moves(const Position* position, uint32_t* moves, uint32_t count,
                                Random* random) {
  uint64_t fraction = 0;
  for (uint32_t i = 0; i < count; i++) {
    if (i % 4 == 0) fraction = next_bits(random);
    moves[i] = move_at(position, take_digit(&fraction, count_moves(position)));
  }
}

/* The formula's best of some random moves. NaN is worse than everything else. */
static inline uint32_t best_candidate(const Position* position, Random* random) {
  const uint32_t count = (uint32_t)kSettings.candidates;
  uint32_t moves[MostRated], best = 0;
  float merits[MostRated];
  sample_moves(position, moves, count, random);
  rate_moves(position->host, position, moves, count, merits);
  for (uint32_t i = 1; i < count; i++) {
    if (merits[i] > merits[best] || (isnan(merits[best]) && !isnan(merits[i]))) best = i;
  }
  return moves[best];
}

static inline uint32_t draw_by_mast(const Position* position, const Mast* mast, Random* random) {
  const uint32_t size = count_moves(position), count = fewer(size, mast->sample);
  const uint32_t* moves = position->host->moves;
  uint32_t sample[MostSampled];
  float sums[MostSampled], total = 0;
  if (count <= 1) return moves[0];
  if (size > count) {
    sample_moves(position, sample, count, random);
    moves = sample;
  }
  for (uint32_t i = 0; i < count; i++)
    sums[i] = total += mast_weight(mast, position->side, moves[i]);
  return moves[draw_by_weight(sums, count, random)];
}

static inline uint32_t draw_likely_move(const Position* position, Guide* guide, Random* random) {
  const uint32_t size = count_moves(position), count = fewer(size, MostDrawnFrom);
  const uint32_t first = size > count ? below(random, size - count + 1) : 0;
  const Side side = position->side;
  Located moves[MostDrawnFrom];
  for (uint32_t i = 0; i < count; i++) moves[i] = locate(position, move_at(position, first + i));
  observe(position, NULL, side, cells_to_rate(guide->rater, side),
          numbers_to_rate(guide->rater, side));
  return draw_by_policy(guide->rater, side, moves, count, kSettings.sharpness, &guide->trail,
                        random);
}

static inline uint32_t playout_move(const Position* position, Guide* guide, Random* random) {
  if (kSettings.sharpness > 0) return draw_likely_move(position, guide, random);
  if (kSettings.candidates > 1) return best_candidate(position, random);
  return kSettings.mast ? draw_by_mast(position, guide->mast, random)
                        : draw_move(position, random).move;
}

/* Says whether the game has ended. */
static inline bool play_on(Position* leaf, Guide guide, Random random, Steps* steps) {
  for (int plies = 0;; plies++) {
    while (leaf->chance) play(leaf, draw_move(leaf, &random).move);
    if (count_moves(leaf) == 0) return true;
    if (kSettings.cutoff > 0 && plies == kSettings.cutoff) return false;
    const Step made = {playout_move(leaf, &guide, &random), leaf->side};
    if ((uses_amaf(&kSettings) || kSettings.mast) && steps->count < MostPlayed) {
      steps->steps[steps->count++] = made;
    }
    play(leaf, made.move);
  }
}

/* Writes each seat's reward. A playout that is cut off shares one win out among all. */
static inline void play_out(Position* leaf, Guide guide, Random random, Steps* steps,
                            double* rewards) {
  const bool ended = play_on(leaf, guide, random, steps);
  if (is_duel(&kSettings)) {
    rewards[0] = ended ? outcome_for(leaf, 0) : 0;
    rewards[1] = -rewards[0];
    return;
  }
  for (int seat = 0; seat < kSettings.players; seat++) {
    const float result =
        ended ? result_for_seat(leaf, (Side)seat) : 1 / (float)larger(2, kSettings.players);
    rewards[seat] = 2 * result - 1;
  }
}
