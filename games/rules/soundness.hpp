#pragma once

#include <cmath>
#include <cstdint>
#include <string_view>

#include "base/error.hpp"
#include "games/rules/description.hpp"

// What every game's answers must keep to, whoever asks: the checker, or the wrapper of a C game.
// Each of these throws a BrokenRule that names the member at fault.
namespace evomcts {

class BrokenRule : public InputError {
 public:
  using InputError::InputError;
};

void require_within(std::string_view member, std::int64_t value, std::int64_t low,
                    std::int64_t high);

void require_sound(const GameDescription& description);
/// Of what observe() has written.
void require_sound(const GameDescription& description, const std::uint8_t* cells,
                   const float* numbers);
void require_sound(const GameDescription& description, MoveCells cells);
void require_sound_result(float result, int player);
void require_sound_score(float score, int player);
/// The same test alone, for a search that asks at every leaf.
inline bool is_sound_score(float score) { return score >= 0 && std::isfinite(score); }

}  // namespace evomcts
