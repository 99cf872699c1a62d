#include "games/rules/python/python_game.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstring>
#include <list>

#include "base/hash.hpp"
#include "games/rules/c/c_game.hpp"
#include "games/rules/python/interpreter.hpp"

// A state is Python's answer about a position, which holds the pickled state for later questions.
// So any thread's process can go on from it, and copying it needs no Python at all.
namespace evomcts::python {
namespace {

/// The first three are answered with a position. A view has the scores if there are any, the
/// numbers and the cells. Cells and names are those of all moves, and results are asked for if a
/// game is cut off.
enum class Question : std::uint32_t { Start, Play, Guess, View, Cells, Names, Results, Shapes };

constexpr int kNobody = -1;
constexpr int kNextPlayer = -2;

/// The pickled state follows it.
struct [[gnu::packed]] Request {
  Question question;
  /// A move, or the player who guesses.
  std::uint32_t code = 0;
  /// With a position: whose view is to come along, which may be kNobody or kNextPlayer.
  std::int32_t viewer = kNobody;
  std::uint64_t seed = 0;
};

/// After it come the pickled state, the moves, chance's weights or the results, and any view.
struct Head {
  std::int32_t mover, next_player, viewer;
  std::uint32_t moves, pickled;
};

template <class T>
T item_in(std::string_view bytes, std::size_t index = 0) {
  T item;
  std::memcpy(&item, bytes.data() + index * sizeof item, sizeof item);
  return item;
}

struct Answer {
  std::string bytes;
  /// Of a position's pickled state.
  std::uint64_t digest = 0;

  [[nodiscard]] Head head() const { return item_in<Head>(bytes); }
  [[nodiscard]] std::string_view pickled() const {
    return std::string_view(bytes).substr(sizeof(Head), head().pickled);
  }
  [[nodiscard]] std::string_view from_moves() const {
    return std::string_view(bytes).substr(sizeof(Head) + head().pickled);
  }
  /// The last, if it is none of them.
  [[nodiscard]] std::uint32_t index_of(Move move) const {
    std::uint32_t index = 0;
    while (index + 1 < head().moves && item_in<Move>(from_moves(), index) != move) ++index;
    return index;
  }
};
using AnswerPtr = std::shared_ptr<const Answer>;

struct PythonGame : std::enable_shared_from_this<PythonGame> {
  evomcts_game game{};
  /// The first message to each process, and the answer, into which the names point.
  std::string greeting;
  std::string outline;
  std::array<std::vector<const char*>, 2> names;
};

/// One thread's process for one game, and what it has answered of late. A search asks for the same
/// positions again on each way down its tree.
class Oracle {
 public:
  explicit Oracle(const PythonGame& game) : outline(python_.ask(game.greeting, "")) {}

  static Oracle& of(const PythonGame& game);

  AnswerPtr ask(Request request, const Answer* about) {
    constexpr std::size_t kMostRemembered = 2048;
    const bool gives_position = request.question <= Question::Guess;
    std::uint64_t key = about != nullptr ? about->digest : 0;
    key = mix(mix(key + static_cast<int>(request.question)) + request.code) + request.seed;
    key = mix(key + (gives_position ? 0 : request.viewer));
    auto& [known, remembered] = memory_[key % memory_.size()];
    if (remembered && known == key) return remembered;

    if (gives_position && ++unused_views > 2) request.viewer = kNobody;
    auto answer = std::make_shared<Answer>(
        Answer{python_.ask({reinterpret_cast<const char*>(&request), sizeof request},
                           about != nullptr ? about->pickled() : "")});
    if (gives_position) answer->digest = hash(answer->pickled());
    if (answer->bytes.size() <= kMostRemembered)
      std::tie(known, remembered) = std::pair(key, answer);
    return answer;
  }

 private:
  Interpreter python_;
  std::vector<std::pair<std::uint64_t, AnswerPtr>> memory_{1 << 14};

 public:
  std::string outline;
  /// A value wants each new position's view, and a playout none. So a view comes along while views
  /// are in use, and for the seat that last had to ask.
  std::uint64_t unused_views = 0;
  bool views_next_player = true;
};

Oracle& Oracle::of(const PythonGame& game) {
  struct Lease {
    std::weak_ptr<const PythonGame> owner;
    const PythonGame* game;
    pid_t process;
    std::unique_ptr<Oracle> oracle;

    // In a bot's copy of this process, the original's Python is not this one's to use or end.
    ~Lease() {
      if (process != getpid()) std::ignore = oracle.release();
    }
  };
  thread_local std::list<Lease> leases;
  const pid_t process = getpid();
  leases.remove_if([&](const Lease& one) { return one.owner.expired() || one.process != process; });
  const auto found = std::ranges::find(leases, &game, &Lease::game);
  if (found != leases.end()) return *found->oracle;
  auto oracle = std::make_unique<Oracle>(game);
  Lease& lease = leases.emplace_back();
  std::tie(lease.owner, lease.game, lease.process) =
      std::tuple(game.weak_from_this(), &game, process);
  return *(lease.oracle = std::move(oracle));
}

/// Zeroed memory is one without a position.
struct State {
  const PythonGame* game;
  AnswerPtr position;
};

const State& state_in(const void* state) { return *static_cast<const State*>(state); }
const Answer& answer_in(const void* state) { return *state_in(state).position; }

AnswerPtr ask(const void* state, Request request) {
  const auto& [game, position] = state_in(state);
  try {
    return Oracle::of(*game).ask(request, position.get());
  } catch (const BrokenRule& fault) {
    const ForeignCall::Subject* subject = ForeignCall::subject();
    if (subject == nullptr) throw;
    throw WrongAnswer(fault.what(), subject->place());
  }
}

void go_on(void* state, Request request) {
  State& own = *static_cast<State*>(state);
  const bool for_next = Oracle::of(*own.game).views_next_player || !own.position;
  request.viewer = for_next ? kNextPlayer : std::max(kNobody, own.position->head().mover);
  own.position = ask(state, request);
}

/// `holder` keeps its bytes alive.
std::string_view view_in(const void* state, int viewer, AnswerPtr& holder) {
  const Head head = answer_in(state).head();
  Oracle& oracle = Oracle::of(*state_in(state).game);
  oracle.unused_views = 0;
  if (head.viewer == viewer) {
    const std::size_t lists = head.mover == EVOMCTS_CHANCE ? 2 : 1;
    return answer_in(state).from_moves().substr(lists * head.moves * sizeof(Move));
  }
  if (head.viewer != kNobody) oracle.views_next_player = viewer == head.next_player;
  holder = ask(state, {.question = Question::View, .viewer = viewer});
  return holder->bytes;
}

void set_required(evomcts_game& game) {
  game.state_size = sizeof(State);
  game.start = [](const evomcts_game* opened, void* state) {
    go_on(new (state) State{static_cast<const PythonGame*>(opened->context), nullptr},
          {Question::Start});
  };
  game.copy = [](void* to, const void* from) {
    if (state_in(to).game == nullptr) new (to) State{};
    *static_cast<State*>(to) = state_in(from);
  };
  game.destroy = [](void* state) {
    if (state_in(state).game != nullptr) state_in(state).~State();
  };
  game.to_move = [](const void* state) { return answer_in(state).head().mover; };
  game.moves = [](const void* state, Move* moves) {
    const int count = static_cast<int>(answer_in(state).head().moves);
    const int listed = std::min(count, state_in(state).game->game.max_moves);
    std::memcpy(moves, answer_in(state).from_moves().data(), listed * sizeof(Move));
    return count;
  };
  game.play = [](void* state, Move move) { go_on(state, {Question::Play, move}); };
  game.result = [](const void* state, int player) {
    const Answer& position = answer_in(state);
    if (position.head().moves == 0) return item_in<float>(position.from_moves(), player);
    return item_in<float>(ask(state, {Question::Results})->bytes, player);
  };
  game.observe = [](const void* state, int player, std::uint8_t* cells, float* numbers) {
    const evomcts_game& own = state_in(state).game->game;
    AnswerPtr holder;
    std::string_view view = view_in(state, player, holder);
    view.remove_prefix(own.score != nullptr ? own.players * sizeof(float) : 0);
    view.remove_prefix(view.copy(reinterpret_cast<char*>(numbers), own.numbers * sizeof(float)));
    std::ranges::copy(view, cells);
  };
  game.notation = [](const void* state, Move move, char* text) {
    const AnswerPtr names = ask(state, {Question::Names});
    const char* name = names->bytes.c_str();
    for (std::uint32_t i = answer_in(state).index_of(move); i > 0; --i)
      name += std::strlen(name) + 1;
    // One letter too many shows that it is too long.
    text[std::string_view(name).copy(text, EVOMCTS_NOTATION_SIZE)] = '\0';
  };
}

void add_shapes(const void* state, int viewer, evomcts_picture* picture) {
  const AnswerPtr shapes = ask(state, {.question = Question::Shapes, .viewer = viewer});
  for (std::size_t i = 0; i < shapes->bytes.size() / sizeof(evomcts_shape); ++i) {
    auto shape = item_in<evomcts_shape>(shapes->bytes, i);
    evomcts_shape& usual = *evomcts_add(picture, shape.kind, 0, 0, 0);
    usual = *evomcts_resize(&shape, shape.width != 0 ? shape.width : usual.width,
                            shape.height != 0 ? shape.height : usual.height);
  }
}

/// `members` has a bit for each of OPTIONAL in evomcts_rules.py.
void set_optional(evomcts_game& game, int members) {
  enum Member { Notation, MoveCells, Weight, Score, Guess, NextPlayer, Draw };
  const auto offer = [&](Member member, auto& pointer, auto function) {
    if ((members >> member & 1) != 0) pointer = function;
  };
  offer(MoveCells, game.move_cells, [](const void* state, Move move, int* from, int* to) {
    const AnswerPtr cells = ask(state, {Question::Cells});
    const std::uint32_t index = answer_in(state).index_of(move);
    *from = item_in<int>(cells->bytes, 2 * index);
    *to = item_in<int>(cells->bytes, 2 * index + 1);
  });
  offer(Weight, game.weight, [](const void* state, Move outcome) {
    const Answer& position = answer_in(state);
    return item_in<std::uint32_t>(position.from_moves(),
                                  position.head().moves + position.index_of(outcome));
  });
  offer(Score, game.score, [](const void* state, int player) {
    const Head head = answer_in(state).head();
    AnswerPtr holder;
    const bool has_mover = head.moves > 0 && head.next_player >= 0;
    const int viewer = head.viewer != kNobody ? head.viewer : has_mover ? head.next_player : 0;
    return item_in<float>(view_in(state, viewer, holder), player);
  });
  offer(Guess, game.guess, [](void* state, int player, std::uint64_t seed) {
    go_on(state,
          {.question = Question::Guess, .code = static_cast<std::uint32_t>(player), .seed = seed});
  });
  offer(NextPlayer, game.next_player,
        [](const void* state) { return answer_in(state).head().next_player; });
  offer(Draw, game.draw, add_shapes);
}

/// The outline has the sizes, and then the name and two lists of names, each with a 0 after it.
void read_outline(PythonGame& python) {
  evomcts_game& game = python.game;
  const auto sizes = item_in<std::array<int, 9>>(python.outline);
  std::tie(game.players, game.max_moves, game.rows, game.columns, game.kinds, game.numbers,
           game.grid, game.symmetries) =
      std::tuple(sizes[0], sizes[1], sizes[2], sizes[3], sizes[4], sizes[5], sizes[6], sizes[7]);
  set_optional(game, sizes[8]);
  char* text = &python.outline[sizeof sizes];
  game.name = text;
  text += std::strlen(text);
  for (std::vector<const char*>& names : python.names) {
    if (*++text != '\0') names.push_back(text);
    for (; *text != '\0'; ++text) {
      if (*text != '\n') continue;
      *text = '\0';
      names.push_back(text + 1);
    }
  }
  game.kind_names = python.names[0].empty() ? nullptr : python.names[0].data();
  game.number_names = python.names[1].empty() ? nullptr : python.names[1].data();
}

}  // namespace

std::shared_ptr<evomcts_game> open_game(std::string_view bundle, const std::string& options) {
  const auto python = std::make_shared<PythonGame>();
  python->greeting = options + std::string(bundle.substr(bundle.find('\0')));
  python->outline = Oracle::of(*python).outline;
  python->game.abi = EVOMCTS_GAME_ABI;
  python->game.context = python.get();
  set_required(python->game);
  read_outline(*python);
  return {python, &python->game};
}

}  // namespace evomcts::python
