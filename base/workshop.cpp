#include "base/workshop.hpp"

#include <cstdlib>
#include <system_error>

namespace evomcts {

Workshop::Workshop(const std::filesystem::path& parent) {
  std::string pattern = absolute(parent / "evomcts-XXXXXX");
  if (mkdtemp(pattern.data()) == nullptr) {
    throw std::system_error(errno, std::generic_category(),
                            "cannot make a folder in " + parent.string());
  }
  path_ = pattern;
}

Workshop::~Workshop() {
  std::error_code ignored;
  remove_all(path_, ignored);
}

}  // namespace evomcts
