#pragma once

#include <cstdint>
#include <vector>

#include "base/features.hpp"
#include "gp/machine/program.hpp"

namespace evomcts::gp {

/// Runs a program column by column, so that one dispatch serves all rows. It owns the registers, so
/// each thread needs its own.
class Evaluator {
 public:
  /// The program must outlive the evaluator.
  Evaluator(const Program& program, int max_rows);
  Evaluator(Program&& program, int max_rows) = delete;

  Evaluator(const Evaluator&) = delete;
  Evaluator& operator=(const Evaluator&) = delete;
  Evaluator(Evaluator&&) = default;
  Evaluator& operator=(Evaluator&&) = default;
  ~Evaluator() = default;

  /// The values of the first `rows` rows, until the next call; aligned to 64 bytes and padded to
  /// Columns::kBlock. The columns must hold the program's slots. Does not allocate.
  const float* run(const Columns& columns, int rows);

 private:
  struct alignas(64) Block {
    float rows[Columns::kBlock];
  };

  const Program* program_;
  int capacity_;
  /// The result, the ones, the scratch floats and then the booleans, one bit a row.
  std::vector<Block> memory_;
  /// By register. Those of the number columns are set by each run.
  std::vector<float*> floats_;
  std::uint8_t* booleans_;
  std::vector<float> native_inputs_;
};

}  // namespace evomcts::gp
