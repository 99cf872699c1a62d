#pragma once

#include <string>
#include <string_view>

#include "base/clock.hpp"
#include "base/process.hpp"

namespace evomcts::python {

/// A Python process that runs a game for one thread. A process each, since one Python runs only one
/// thread at a time, and so any Python will do, with whatever packages it has.
class Interpreter {
 public:
  /// $PYTHON, or else python3.
  Interpreter();

  /// The answer to the two parts as one message. Throws a BrokenRule with what Python has said of a
  /// fault, or if it has ended.
  std::string ask(std::string_view head, std::string_view body);

 private:
  ChildProcess process_;
  HelperClock clock_;
  std::string message_;
  bool has_answered_ = false;
};

}  // namespace evomcts::python
