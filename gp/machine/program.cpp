#include "gp/machine/program.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

#include "gp/machine/circuit.hpp"

namespace evomcts::gp {
namespace {

/// Hands out the register freed last, which is the likeliest to be in the cache.
class RegisterPool {
 public:
  explicit RegisterPool(int first) : first_(first), end_(first) {}

  int take() {
    if (free_.empty()) return end_++;
    const int index = free_.back();
    free_.pop_back();
    return index;
  }
  void release(int index) {
    if (index >= first_) free_.push_back(index);
  }
  [[nodiscard]] int end() const { return end_; }

 private:
  int first_;
  int end_;
  std::vector<int> free_;
};

std::vector<int> count_uses(const Circuit& circuit) {
  std::vector<int> uses(circuit.gates.size());
  for (const Gate& gate : circuit.gates) {
    for (const Wire input : gate.used_inputs()) ++uses[input.gate];
  }
  return uses;
}

/// The gates after the unit, level by level and like ops together, so that few instructions wait
/// for the one before. Gates move only within a window, which keeps the live registers few.
std::vector<int> schedule(const Circuit& circuit) {
  constexpr int kWindow = 64;
  std::vector<int> order(circuit.gates.size() - 1);
  std::iota(order.begin(), order.end(), Wire::kUnit + 1);
  std::vector<int> levels(circuit.gates.size());
  for (const int i : order) {
    for (const Wire input : circuit.gates[i].used_inputs()) {
      levels[i] = std::max(levels[i], levels[input.gate] + 1);
    }
  }
  std::ranges::sort(
      order, {}, [&](int i) { return std::tuple(i / kWindow, levels[i], circuit.gates[i].op, i); });
  return order;
}

/// Nothing if the pattern contradicts itself.
std::optional<Image> image_of(const Pattern& pattern, const PrimitiveSet& set) {
  Image image;
  for (const auto [place, wanted] : set.grid().tests(pattern)) {
    const Feature& feature = set.features()[place];
    const int plane = feature.slot == set.grid().planes()[0] ? 0 : 1;
    const std::uint64_t square = bit(feature.bit);
    const std::uint64_t value = wanted ? square : 0;
    if (((image.wanted[plane] ^ value) & image.mask[plane] & square) != 0) return std::nullopt;
    image.mask[plane] |= square;
    image.wanted[plane] |= value;
  }
  return image;
}

void add_images(const Gate& gate, const PrimitiveSet& set, Instruction& count, Bytecode& code) {
  code.image_planes = set.grid().planes();
  count.first_image = code.images.size();
  for (const Pattern& pattern : gate.images) {
    if (const auto image = image_of(pattern, set)) code.images.push_back(*image);
  }
  count.images = code.images.size() - count.first_image;
}

}  // namespace

Program::Program(NativeCode code) : native_(std::make_shared<NativeCode>(std::move(code))) {
  for (const Feature& input : native_->inputs) slots_.add(input);
}

Program compile(const Tree& tree, const PrimitiveSet& set) {
  const Circuit circuit = simplify(tree, set);
  std::vector<int> uses_left = count_uses(circuit);
  std::vector<std::uint16_t> registers(circuit.gates.size(), Operand::kOnes);
  const auto operand = [&](Wire wire) {
    return Operand{wire.scale, registers[wire.gate], wire.negated};
  };
  // By type.
  std::array pools{RegisterPool(Operand::kFirstScratch), RegisterPool(0)};

  Bytecode code;
  Slots slots;
  for (const int i : schedule(circuit)) {
    const Gate& gate = circuit.gates[i];
    Instruction instruction{gate.op};
    if (gate.feature >= 0) {
      const Feature& feature = set.features()[gate.feature];
      slots.add(feature);
      if (gate.op == Op::Number) {
        registers[i] = feature.slot;
        continue;
      }
      instruction.plane = feature.slot;
      instruction.bit = feature.bit;
    }
    if (gate.op == Op::Count) {
      add_images(gate, set, instruction, code);
      slots.planes |= bit(code.image_planes[0]) | bit(code.image_planes[1]);
    }
    const Signature& form = signature(gate.op);
    for (std::size_t j = 0; j < gate.used_inputs().size(); ++j) {
      const Wire input = gate.inputs[j];
      instruction.inputs[j] = operand(input);
      if (--uses_left[input.gate] == 0) pools[form.arguments[j]].release(registers[input.gate]);
    }
    instruction.target = registers[i] = pools[form.result].take();
    code.instructions.push_back(instruction);
  }
  code.result = operand(circuit.output);
  code.float_registers = pools[kFloat].end();
  code.boolean_registers = pools[kBoolean].end();
  return {std::move(code), slots};
}

int cost_of(const Program& program, const PrimitiveSet& set) {
  int cost = program.size() + static_cast<int>(program.bytecode().images.size());
  Slots left = program.slots();
  for (const Feature& feature : set.features()) {
    if (feature.kind != Feature::Kind::Number || !left.has_number(feature.slot)) continue;
    cost += feature.cost;
    left.numbers ^= bit(feature.slot);
  }
  return cost;
}

}  // namespace evomcts::gp
