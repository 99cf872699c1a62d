#include "cli/completion.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "arena/players/players.hpp"
#include "base/shipped.hpp"
#include "cli/output.hpp"

namespace evomcts::cli {
namespace {

constexpr std::string_view kScript = R"script(_evomcts_complete() {{
  # The line is split here, because the shell would also split a spec at ':' and '='.
  local line=${{COMP_LINE:0:COMP_POINT}} words choices=
  read -ra words <<<"$line"
  [[ $line == *' ' ]] && words+=('')
  local place=$((${{#words[@]}} - 1))
  local word=${{words[place]}}
  [[ $word == -* ]] && place=option
  case ${{words[1]}}:$place in
    *:1) choices={commands} ;;
{cases}  esac
  COMPREPLY=($(compgen -W "$choices" -- "$word"))
  [[ $word == *from=* ]] && COMPREPLY=($(compgen -W {runs} -- "${{word##*from=}}"))
  return 0
}}
complete -o default -F _evomcts_complete {program}
)script";

std::string quoted_list(const std::vector<std::string>& words) {
  return shell_word(fmt::to_string(fmt::join(words, " ")));
}

std::vector<std::string> names_of(const auto& items) {
  std::vector<std::string> names;
  names.reserve(items.size());
  for (const auto& item : items) names.emplace_back(item.name);
  return names;
}

std::vector<std::string> choices_for(const std::string& command, const std::string& operand,
                                     const Catalogue& catalogue) {
  if (operand == "GAME") return names_of(catalogue);
  if (operand == "PLAYER" || operand == "OPPONENT") return names_of(presets());
  if (operand != "CONFIG") return {};
  return shipped_names(command == "evolve" ? Shipped::EvolutionConfig : Shipped::Tournament);
}

}  // namespace

std::string completion_script(const std::string& program, const std::vector<Syntax>& commands,
                              const Catalogue& catalogue) {
  std::string cases;
  for (const auto& [name, operands, options] : commands) {
    cases += fmt::format("    {}:option) choices={} ;;\n", name, quoted_list(options));
    for (std::size_t i = 0; i < operands.size(); ++i) {
      const std::vector<std::string> choices = choices_for(name, operands[i], catalogue);
      if (!choices.empty())
        cases += fmt::format("    {}:{}) choices={} ;;\n", name, i + 2, quoted_list(choices));
    }
  }
  return fmt::format(kScript, fmt::arg("commands", quoted_list(names_of(commands))),
                     fmt::arg("cases", cases),
                     fmt::arg("runs", quoted_list(shipped_names(Shipped::Run))),
                     fmt::arg("program", shell_word(std::filesystem::path(program).filename())));
}

}  // namespace evomcts::cli
