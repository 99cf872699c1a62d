#include <malloc.h>

#include <new>

#include "mcts/mast.hpp"
#include "tests/arena/support.hpp"
#include "tests/c_games/heap.hpp"
#include "tests/random_programs.hpp"

namespace {
thread_local std::size_t allocations = 0;

void* counted(std::size_t size, std::size_t alignment) {
  ++allocations;
  if (void* memory = memalign(alignment, size)) return memory;
  throw std::bad_alloc();
}
}  // namespace

// For the whole test program. The forms for arrays come down to these, or else stay a matching set.
void* operator new(std::size_t size) { return counted(size, alignof(std::max_align_t)); }
void* operator new(std::size_t size, std::align_val_t alignment) {
  return counted(size, static_cast<std::size_t>(alignment));
}
void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  ++allocations;
  return std::malloc(size);
}
void operator delete(void* memory, std::align_val_t /*alignment*/) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t /*size*/, std::align_val_t /*alignment*/) noexcept {
  std::free(memory);
}
void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t /*size*/) noexcept { std::free(memory); }

namespace evomcts {
namespace {

TEST(Playouts, AllocateNothingInAnyGame) {
  using Kind = mcts::PlayoutPolicy::Kind;
  for (const GameEntry& entry : builtin_games()) {
    const Domain domain = game(entry.name);
    FormulaFiles files = some_formula(domain);
    const auto program = load_formula("f", *domain.start, files).program;
    const mcts::kernel::Mast mast{{}, 16};
    const auto learnt = domain.start->contest().is_duel() ? random_policy(*domain.start) : nullptr;
    for (const Kind kind : {Kind::Random, Kind::Evolved, Kind::Guided, Kind::Mast, Kind::Learnt}) {
      if (kind == Kind::Learnt && !learnt) continue;
      for (const mcts::PlayoutNeeds needs :
           {mcts::PlayoutNeeds{.cutoff = kind == Kind::Guided ? 4 : 0},
            mcts::PlayoutNeeds{.cutoff = 10, .margin = true, .margins_on_the_way = true}}) {
        const std::size_t at_first = allocations;
        const mcts::PlayoutPolicy policy{
            .kind = kind, .program = program, .learnt = learnt, .sharpness = 1};
        const auto playouts = domain.make_playouts(policy, needs);
        mcts::Leaf leaf;
        leaf.position = random_position(domain, 2, Random(1));
        leaf.steps.reserve(5);
        leaf.mast = &mast;

        const std::size_t before = allocations;
        ASSERT_GT(before, at_first) << "the counter is not in place";
        playouts->run(std::array{&leaf});
        EXPECT_EQ(allocations, before) << entry.name;
      }
    }
  }
}

TEST(CGames, AllocateNothingOnceTheirStatesAreMade) {
  using Kind = mcts::PlayoutPolicy::Kind;
  const Domain domain = game(kHeap);
  FormulaFiles files = some_formula(domain);
  const auto program = load_formula("f", *domain.start, files).program;
  Columns columns(program->slots(), 1);
  for (const Kind kind : {Kind::Random, Kind::Evolved, Kind::Guided}) {
    const mcts::PlayoutPolicy policy{.kind = kind, .program = program};
    const auto playouts = domain.make_playouts(policy, {});
    mcts::Leaf leaf;
    leaf.position = domain.start->clone();
    const auto simulate = [&] {
      leaf.position->assign(*domain.start);
      leaf.position->play(leaf.position->pick(leaf.random).move);
      float sign = 0;
      leaf.position->observe_moves(std::array{leaf.position->move_at(0)}, columns, &sign);
      playouts->run(std::array{&leaf});
    };
    simulate();
    const std::size_t before = allocations;
    simulate();
    EXPECT_EQ(allocations, before);
  }
}

}  // namespace
}  // namespace evomcts
