#include "cli/engine/protocols.hpp"

#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <iostream>

namespace evomcts::cli {

std::optional<std::string> next_command() {
  constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
  std::string line;
  if (!std::getline(std::cin, line)) return std::nullopt;
  if (line.starts_with(kByteOrderMark)) line.erase(0, kByteOrderMark.size());
  std::erase_if(line,
                [](unsigned char letter) { return letter != '\t' && std::iscntrl(letter) != 0; });
  return line;
}

void send_answer(const std::string& text) {
  std::fputs((text + "\n").c_str(), stdout);
  std::fflush(stdout);
}

std::optional<double> number_in(const std::string& word) {
  char* end = nullptr;
  const double number = std::strtod(word.c_str(), &end);
  if (word.empty() || *end != '\0' || !std::isfinite(number)) return std::nullopt;
  return number;
}

}  // namespace evomcts::cli
