#include "games/rules/python/interpreter.hpp"

#include <fmt/format.h>

#include <cstdlib>
#include <cstring>

#include "base/text.hpp"
#include "games/rules/python/sources.hpp"
#include "games/rules/soundness.hpp"

namespace evomcts::python {
namespace {

/// Each message begins with its whole length.
using Length = std::uint32_t;

std::string chosen_python() {
  const char* chosen = std::getenv("PYTHON");
  return chosen != nullptr && !trim(chosen).empty() ? chosen : "python3";
}

std::vector<std::string> python_command() {
  // The order of a set of texts must be the same in every process. The worker's source stays out of
  // the list of processes.
  return {"env",
          "PYTHONHASHSEED=0",
          "EVOMCTS_WORKER=" + joined({kRulesSource, kWorkerSource}),
          chosen_python(),
          "-uc",
          "import os; exec(os.environ.pop('EVOMCTS_WORKER'))"};
}

bool is_whole(const std::string& message) {
  Length length = 0;
  if (message.size() <= sizeof length) return false;
  std::memcpy(&length, message.data(), sizeof length);
  return message.size() >= length;
}

}  // namespace

Interpreter::Interpreter()
    : process_(python_command(), ChildProcess::Errors::Shown), clock_(process_.id()) {}

std::string Interpreter::ask(std::string_view head, std::string_view body) {
  const auto length = static_cast<Length>(sizeof(Length) + head.size() + body.size());
  message_.assign(reinterpret_cast<const char*>(&length), sizeof length).append(head).append(body);
  bool is_alive = process_.id() != 0 && process_.write_all(message_);
  for (message_.clear(); is_alive && !is_whole(message_);) is_alive = process_.read_more(message_);
  if (!is_alive && has_answered_) throw BrokenRule("Python " + process_.ending());
  if (!is_alive) {
    throw BrokenRule(fmt::format(
        "needs Python 3.9 or later, but '{}' does not run it. Set PYTHON to choose another",
        chosen_python()));
  }
  has_answered_ = true;
  std::string answer = message_.substr(sizeof length + 1);
  if (message_[sizeof length] == 0) throw BrokenRule(answer);
  return answer;
}

}  // namespace evomcts::python
