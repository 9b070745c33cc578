#include "freivalds/challenge/scheme.hpp"

#include <stdexcept>
#include <string>

namespace freivalds {

std::string_view name(Scheme scheme) {
  constexpr std::array<std::string_view, all_schemes.size()> names{"auto", "binary", "sign", "uniform",
                                                                   "powers"};
  return names.at(static_cast<std::size_t>(scheme));
}

Scheme parse_scheme(std::string_view text) {
  std::string known;
  for (const Scheme scheme : all_schemes) {
    if (name(scheme) == text) return scheme;
    known.append(known.empty() ? "" : ", ").append(name(scheme));
  }
  throw std::invalid_argument("unknown scheme '" + std::string{text} + "'; the schemes are " + known);
}

}  // namespace freivalds
